"""The arguments by which the page changes an earlier import, each as PLACE=VALUE."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from geargeom.commands.import_catalog import import_catalog
from geargeom.errors import InputError
from geargeom.inputs.fields import Field, Given, fields_of
from geargeom.inputs.quantities import choice
from geargeom.inputs.values import Parsed, Value
from geargeom.messages import mention
from geargeom.web.units import UNIT

if TYPE_CHECKING:
    from geargeom.importing.recipe import Recipe

NONE = "none"  # takes back a role or a setting
_MANY = Value(repeated=True)
FIELDS = (
    Field(_MANY, "ID=FIGURE, as printed; ID=? leaves the doubt unusable, and ID= reopens it", name="answer"),
    Field(_MANY, f"TABLE/LETTER=ROLE, or {NONE}", name="role"),
    Field(_MANY, "TABLE/LETTER=printed or inferred", name="grade"),
    Field(_MANY, f"TYPE/KEY=VALUE, or {NONE}: layout, stages, template, outputs or mountings", name="setting"),
    Field(_MANY, "the id of a page that is to leave the maker", name="remove"),
)


def _several(name: str, *usual: str) -> Parsed:
    """A list of the choices of a unit's option."""
    known = UNIT.fields[name].value.choices

    def parse(typed: str, field: str) -> list[str]:
        return list(dict.fromkeys(choice(word, known, field) for word in typed.split(",")))

    return Parsed(parse, {one: one.replace(",", ", ") for one in (*known, *usual)})


_OF_COMMAND = fields_of(import_catalog)
_STAGES = {str(count): str(count) for count in range(1, 7)}
SETTINGS = (
    _OF_COMMAND["layout"],
    Field(
        Parsed(lambda typed, field: int(choice(typed, tuple(_STAGES), field)), _STAGES),
        "the assumed efficiency rests on them",
        "Gear stages",
        name="stages",
    ),
    _OF_COMMAND["template"],
    Field(_several("output", "solid,hollow"), "", "Output shafts", name="outputs"),
    Field(_several("mounting", "foot,flange", "flange,torque-arm", "foot,flange,torque-arm"), "", name="mountings"),
)


def pairs(given: Given, name: str) -> Iterator[tuple[str, str]]:
    for typed in given[name] or ():
        place, sign, value = (part.strip() for part in typed.partition("="))
        if not sign:
            raise InputError(f"{mention(name)} has '{typed[:40]}'. Write {given.fields[name].help}.", name)
        yield place, value


def _two(place: str) -> tuple[str, str]:
    first, _, second = place.partition("/")
    return first, second


def _setting(key: str, typed: str) -> Any:
    fields = {one.name: one for one in SETTINGS}
    value = fields[choice(key, tuple(fields), "setting")].value
    return None if typed == NONE and key != "layout" else value.read(typed, key, [])


def apply(recipe: "Recipe", given: Given) -> None:
    for cell, text in pairs(given, "answer"):
        recipe.answers[cell] = text
    for place, role in pairs(given, "role"):
        if not re.fullmatch(r"[a-z][a-z0-9_]{0,60}", role):
            raise InputError(f"'{role[:40]}' is no role. Choose one of the family's.", f"role.{place}")
        cells = recipe.legend.setdefault(_two(place), {})
        cells |= {"role": role, "meaning": role.replace("_", " ")}
        if role == NONE:
            del cells["role"], cells["meaning"]
    for place, grade in pairs(given, "grade"):
        recipe.legend.setdefault(_two(place), {})["grade"] = choice(grade, ("printed", "inferred"), "grade")
    for place, typed in pairs(given, "setting"):
        try:
            recipe.settings[_two(place)] = _setting(_two(place)[1], typed)
        except InputError as error:
            raise InputError(error.message, f"setting.{place}") from None
    pages = {kept.id for kept in recipe.pages}
    if unknown := set(given["remove"] or ()) - pages:
        raise InputError(f"This maker has no page '{min(unknown)[:40]}'. Take an id from its answer.", "remove")
    recipe.remove(set(given["remove"] or ()))
