"""`clash` of a unit with a STEP file of its surroundings."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product
from typing import TYPE_CHECKING, Any, cast

from geargeom.catalog.registry import Catalogs
from geargeom.checks.solids.model_file import lone_files
from geargeom.commands import clash as command
from geargeom.files import safe_name
from geargeom.inputs.fields import Field, Given, Group, fields_of
from geargeom.inputs.values import Choice, Quantity
from geargeom.spec.arguments import UNIT, UnitArguments
from geargeom.web.answers import Attachment
from geargeom.web.query import Query
from geargeom.web.uploads import Uploaded

if TYPE_CHECKING:
    from geargeom.checks.solids.interference import Interference

_DECLARED = fields_of(command.clash)
_PLACES = {"a": Group("Place the unit"), "b": Group("Place the surroundings")}
_VECTORS = tuple(f"{how}_{side}" for side, how in product(_PLACES, ("turn", "move")))
_AXES = "xyz"
_SURROUNDINGS = Field(Uploaded("step"), "the parts near the unit, as solids", "Surroundings as STEP")
PICTURE = Field(Choice(command.PICTURES), "the overlaps in red, with the parts around them")


def _axis_fields() -> Iterator[Field]:
    """A form has a box for each of a vector's three numbers."""
    for vector, axis in product(_VECTORS, _AXES):
        how, _, side = vector.partition("_")
        value = Quantity(cast(Quantity, _DECLARED[vector].value).kind)
        label = f"{'Turn about' if how == 'turn' else 'Move along'} {axis.upper()}"
        yield Field(value, "", label, name=f"{vector}_{axis}", group=_PLACES[side], default=0)


_OWN = (
    _DECLARED["clearance"],
    replace(_DECLARED["ignore"], names="Parts to leave out", help="a name on each line; * is a wildcard"),
    *_axis_fields(),
)
_OPTIONAL = (_DECLARED["ratio"], *_OWN)
CLASH = Query(keywords=UnitArguments, optional=_OPTIONAL, unit=UNIT, surroundings=_SURROUNDINGS)
FILE = Query(keywords=UnitArguments, optional=_OPTIONAL, unit=UNIT, surroundings=_SURROUNDINGS, file=PICTURE)


def form() -> tuple[dict[str, Any], ...]:
    return Query(optional=[replace(_SURROUNDINGS, name="surroundings"), *_OWN]).form()


@dataclass(frozen=True)
class Judged(command.ClashResult):
    verdict_line: str


@lru_cache(1)  # the picture is asked for right after the verdict
def _searched(catalogs: Catalogs, typed: tuple[tuple[str, Any], ...]) -> tuple[command.ClashResult, "Interference"]:
    given = Given(CLASH.fields, dict(typed))
    models = (command.unit_model(catalogs, given["unit"], given), given["surroundings"])
    given.update({vector: tuple(given[f"{vector}_{axis}"] for axis in _AXES) for vector in _VECTORS})
    with lone_files():
        return command.searched(models, given)


def _question(given: Given) -> tuple[tuple[str, Hashable], ...]:
    typed = ((name, value) for name, value in sorted(given.typed.items()) if name != "file")
    return tuple((name, tuple(value) if isinstance(value, list) else value) for name, value in typed)


def clash(catalogs: Catalogs, given: Given) -> Judged:
    """Whether a unit's envelope meets the parts of a STEP file"""
    result, _ = _searched(catalogs, _question(given))
    return Judged(**vars(result), verdict_line=command.verdict_line(result))


def picture(catalogs: Catalogs, given: Given) -> Attachment:
    """The picture of a search for clashes"""
    _, found = _searched(catalogs, _question(given))
    kind = given["file"]
    return Attachment(command.picture(found, kind), f"{safe_name(given['unit'])}_clash.{kind}")
