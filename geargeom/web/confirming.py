"""A file of confirmed values: which units it has rows for, and a starter to fill in."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from geargeom.catalog.legend import UNCERTAIN
from geargeom.catalog.registry import Catalogs
from geargeom.errors import NotOffered
from geargeom.files import safe_name
from geargeom.inputs import delimited
from geargeom.inputs.fields import Given
from geargeom.inputs.sheets.plain import read_lines
from geargeom.order.options import typed_options
from geargeom.output.spreadsheet import csv_bytes
from geargeom.spec.arguments import CONFIRMED, RATIO, UNIT, named_unit
from geargeom.spec.confirmed import ConfirmedFile
from geargeom.spec.confirmed_tables import FORM_COLUMNS, read_rows
from geargeom.spec.make import find_unit, make_spec
from geargeom.spec.model import Spec
from geargeom.web.answers import Attachment
from geargeom.web.query import Query

COVERAGE = Query(optional=[replace(RATIO, name="ratio")], confirmed=CONFIRMED, unit=UNIT)
_HOLE_NOTE = "number and frame as in the hole table of the foundation sheet"
Rows = list[list[str]]


@dataclass(frozen=True)
class Coverage:
    """`applies`: the file has a value for `unit` at this ratio. `units` are all for which it has one, at any ratio."""

    unit: str
    applies: bool
    units: tuple[str, ...]


def coverage(catalogs: Catalogs, given: Given) -> Coverage:
    """Whether a file of confirmed values has any for a unit. The other routes refuse one that has none"""
    file = ConfirmedFile(catalogs, given["confirmed"])
    unit = find_unit(catalogs, given["unit"], given["ratio"])
    return Coverage(unit.name, file.of(unit) is not None, file.units)


def _open_letters(spec: Spec[Any], about: dict[str, str]) -> Iterator[dict[str, str]]:
    for letter, meaning, dim in spec.to_confirm:
        if dim.uncertain:
            note = f"{meaning}. Ours is {dim.value:g} ({dim.grade})"
            yield about | {"letter": letter, "value": "", "drawing": "", "note": note}


def _open_holes(spec: Spec[Any], about: dict[str, str]) -> Iterator[dict[str, str]]:
    """They are tied to this form, as the frame turns with it."""
    support = spec.interface.support
    if not support or support.grade not in UNCERTAIN or any(one.hole for one in spec.confirmed):
        return
    form = {name: value for name, value in typed_options(spec.unit.options).items() if name in FORM_COLUMNS}
    blanks = dict.fromkeys(("X", "Y", "Z", "diameter", "drawing"), "")
    for number in range(1, len(support.holes) + 1):
        yield about | {"hole": str(number)} | blanks | form | {"note": _HOLE_NOTE}


def _new_table(questions: list[dict[str, str]], key: str, earlier: Path | None) -> Rows:
    """With its header, less the questions that the `earlier` file has."""
    asked = {(row.text("unit"), row.text("ratio"), row.text(key)) for row in read_rows(earlier)} if earlier else set()
    new = [one for one in questions if (one["unit"], one["ratio"], one[key]) not in asked]
    return [list(new[0]), *(list(one.values()) for one in new)] if new else []


def starter(catalogs: Catalogs, given: Given) -> Attachment:
    """A CSV of the unit's inferred and assumed dimensions to fill in, under the rows of the file that was sent"""
    unit = named_unit(catalogs, given["unit"], given)
    earlier = given["confirmed"]
    spec = make_spec(catalogs, unit, ConfirmedFile(catalogs, earlier).of(unit) if earlier else None)
    name = unit.name if len({one.catalog.id for one, _ in catalogs.units(unit.name)}) == 1 else given["unit"]
    about = {"unit": name, "ratio": delimited.one_way(f"{unit.ratio or spec.band.low:g}") if spec.band else ""}
    separator, lines = read_lines(earlier) if earlier else (",", [])
    rows = [list(line.cells) for line in lines]
    rows += _new_table(list(_open_letters(spec, about)), "letter", earlier)
    rows += _new_table(list(_open_holes(spec, about)), "hole", earlier)
    if not rows:
        raise NotOffered(f"{unit.name} has no letter or hole that is inferred or assumed, so there is none to list.")
    return Attachment(csv_bytes(rows, separator), f"{safe_name(unit.name)}_confirmed.csv")
