"""A drive file's keys as the arguments of a route, such as `motor.power`, and the file that holds them."""

import json
from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path, PureWindowsPath
from typing import Any

from geargeom.drawing.options import SheetArguments, title_keys
from geargeom.drive.entries import entries_of
from geargeom.drive.file import entries_in
from geargeom.drive.keys import FORMAT, sections
from geargeom.errors import InputError
from geargeom.files import text_of, toml_of
from geargeom.inputs.delimited import one_way
from geargeom.inputs.fields import Field, Given, fields_of
from geargeom.messages import Front
from geargeom.web.query import Query, as_offered, is_offered

Entries = dict[str, dict[str, Any]]
_NAME = Path("The drive file")  # for refusals; a browser's own name for it never reaches the server
_SECTIONS = {
    section: {key: one for key, one in keys.items() if is_offered(key, as_offered(key, one)) and key != "format"}
    for section, keys in sections().items()
}


def _argument(section: str, key: str) -> str:
    return f"{section}.{key}" if section else key


def _title(section: str) -> str:
    return section.replace("_", " ").capitalize()


def _in_section(section: str, key: str, one: Field) -> Field:
    needs = tuple(_argument(section, other) for other in one.needs)
    renamed = one.renamed and _argument(section, one.renamed)
    one = as_offered(key, replace(one, name=key))
    return replace(one, name=_argument(section, key), names=one.label, needs=needs, renamed=renamed)


FIELDS: tuple[Field, ...] = tuple(
    _in_section(section, key, one) for section, keys in _SECTIONS.items() for key, one in keys.items()
)
_LABELS = {one.name: one.label for one in FIELDS}
SHEETS = Query(optional=[one for name, one in fields_of(SheetArguments).items() if name not in title_keys()])
CONFIRMED = "reducer.confirmed"


def _homes(name: str) -> list[str]:
    """The arguments that a refusal may mean, which names a key with or without its section."""
    name = {"motor_frame": "motor.frame", "hub_length": "shaft_length"}.get(name, name)
    keys = [argument for argument in _LABELS if name in (argument, argument.partition(".")[2])]
    return keys or [argument for argument in SHEETS.fields if argument == name]


def _label(name: str) -> str:
    argument = next(iter(_homes(name)), name)
    section, _, key = argument.rpartition(".")
    if name.startswith("["):
        return f"“{_title(name.strip('[]'))}”"
    if argument in SHEETS.fields:
        return SHEETS.front.name(argument)
    label = _LABELS.get(argument) or key.replace("_", " ").capitalize()
    stands_alone = section in ("", "duty") or argument == CONFIRMED
    return f"“{label}”" if stands_alone else f"“{label}” of the {_title(section).lower()}"


FRONT = Front(_label, has_terminal=False, cites_lines=False)


def blamed(name: str | None, given: Container[str]) -> str | None:
    """The argument that a refusal's field stands for; None where several sections could be meant."""
    homes = _homes(name or "")
    typed = [argument for argument in homes if argument in given]
    return None if len(typed) > 1 else next(iter(typed or homes), None)


def forms() -> tuple[dict[str, Any], ...]:
    """For the page: each section's fields, under their own keys."""
    queries = {
        section: Query(optional=[replace(one, name=key) for key, one in keys.items()])
        for section, keys in _SECTIONS.items()
    }
    return tuple(one | {"section": section} for section, query in queries.items() for one in query.form())


def entries_given(given: Given) -> Entries:
    tables: Entries = {section: {} for section in _SECTIONS}
    for argument in (one for one in _LABELS if one in given.typed):
        section, _, key = argument.rpartition(".")
        value = str(given[argument]) if argument == CONFIRMED else given.typed[argument]
        tables[section][key] = value[0] if isinstance(value, list) and len(value) == 1 else value
    return {section: entries_of(table, section) for section, table in tables.items()}


def confirmed_file(entries: Entries) -> Path | None:
    path = entries.get("reducer", {}).get("confirmed")
    return Path(path) if path else None


def beyond_the_file(given: Given) -> tuple[str, ...]:
    """The sheets' options that were given, which a drive file has no keys for."""
    shown = {name: given.shown(name) for name in SHEETS.fields if name in given}
    if "title_block" in given:
        shown["title_block"] = given["title_block"].name
    if "title_block_map" in given:
        shown["title_block_map"] = "; ".join(given.typed["title_block_map"])
    return tuple(f"{SHEETS.fields[name].label}: {text}" for name, text in shown.items())


def written(entries: Entries, beyond: Iterable[str] = ()) -> bytes:
    """The drive file. Every value is a text, as it was typed, and confirmed values are a file that lies beside it."""
    lines = [f"# Not a key of this file, so give it again: {json.dumps(one, ensure_ascii=False)}" for one in beyond]
    lines.append(f"format = {FORMAT}")
    if path := confirmed_file(entries):
        entries = entries | {"reducer": entries["reducer"] | {"confirmed": path.name}}
    for section, table in entries.items():
        lines += ["", f"[{section}]"] if section and table else []
        named = {_SECTIONS[section][key].renamed or key: value for key, value in table.items()}
        lines += (f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in named.items())
    return ("\n".join(lines) + "\n").replace("\x7f", "\\u007f").encode()


@dataclass(frozen=True)
class Opened:
    """A drive file as the arguments of the other routes. `confirmed` is the name of a file that it needs with it."""

    arguments: dict[str, str]
    confirmed: str | None


def _as_typed(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return "\n".join("|".join(map(str, row)) if isinstance(row, list) else str(row) for row in value)
    return one_way(str(value)) if isinstance(value, float) else str(value)


def opened(data: bytes) -> Opened:
    """A key that the page does not take is refused, and one that names a file is never followed."""
    entries: Mapping[str, Mapping[str, Any]] = entries_in(toml_of(text_of(data, _NAME), _NAME), _NAME)
    arguments = {_argument(section, key): value for section, table in entries.items() for key, value in table.items()}
    del arguments["format"]
    confirmed = PureWindowsPath(str(arguments.pop(CONFIRMED))).name[:100] or "?" if CONFIRMED in arguments else None
    if withheld := [argument for argument in arguments if argument not in _LABELS]:
        keys = " and ".join(argument.rpartition(".")[2] for argument in withheld)
        raise InputError(f"{_NAME} has {keys}, and the page changes no rule. Remove that.")
    return Opened({argument: _as_typed(value) for argument, value in arguments.items()}, confirmed)
