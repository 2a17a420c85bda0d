"""From a row's cells and the flags that serve as defaults, to the request that `select` would make."""

import math
import re
from collections.abc import Container, Mapping
from typing import Any

from geargeom.batch.columns import DUTY_FIELDS, KINDS, Column, is_unit, translated
from geargeom.batch.drive_list import NUMBER_AND_UNIT, DriveList, Entry
from geargeom.batch.grid import Cell
from geargeom.catalog.registry import Catalogs
from geargeom.errors import InputError
from geargeom.inputs import quantities as q
from geargeom.inputs.delimited import readings
from geargeom.inputs.fields import Given, fields_of
from geargeom.messages import mention, spelt
from geargeom.numbers import figure
from geargeom.order.request import Request, RequestArguments, read_request

_AGREEMENT = 0.05  # between two figures of one row that say the same thing, each rounded its own way
_QUANTITY = q.Kind("", {"x": 1, "off": 1, "pcs": 1, "ud": 1, "uds": 1, "un": 1}, 1, 999)
# A cell of one of these sets aside the defaults of the others.
_RIVALS = (
    {"power", "torque"},
    {"ratio", "output_speed", "belt_speed", "shaft_diameter"},
    {"service_factor", "machine"},
    {"radial_load", "element"},
    {"start", "start_torque"},
)
# A default of the first is for the rows that have one of the others.
_COMPANIONS = {
    "drum_diameter": {"belt_speed"},
    "pitch_diameter": {"element"},
    "load_distance": {"radial_load", "element"},
}


def _spelt(number: float, unit: str) -> str:
    """So that it can be read one way only."""
    text = f"{number:.12g}"
    return f"{text}{'0' * (len(readings(text)) > 1)} {unit}".strip()


def _figure(cell: Cell, column: Column, mark: str | None, notes: list[str]) -> str:
    """A numeric cell as it would be typed after its flag. Its own unit goes before its header's."""
    field = column.field or ""
    if cell.number is not None:
        if cell.unit == "%" and KINDS[field] is q.FACTOR:
            return _spelt(cell.number / 100, "")
        foreign = not is_unit(cell.unit, field) and not (KINDS[field].unit and re.search(r"[^\W\d]|%", cell.unit))
        return _spelt(cell.number, column.unit if foreign else cell.unit)
    match = NUMBER_AND_UNIT.fullmatch(text := cell.text.removeprefix("'")[:100])
    if not match:
        return text
    found, unit = readings(match[1]), match[2] or column.unit
    if len(found) > 1 and mark and KINDS[field].low <= found[mark] <= KINDS[field].high:
        name = "comma" if mark == "," else "point"
        notes.append(f"{mention(field)} {match[1]} was read as {found[mark]:g}: the list's decimal mark is a {name}.")
        return _spelt(found[mark], unit)
    return text if match[2] else f"{text} {unit}".strip()


def _agree(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=_AGREEMENT)


def _cells(drives: DriveList, entry: Entry, notes: list[str]) -> dict[str, Any]:
    given: dict[str, Any] = {}
    for column, cell in zip(drives.columns, entry.cells, strict=True):
        field = column.field
        if field not in DUTY_FIELDS or cell.blank:
            continue
        if cell.fault:
            raise InputError(f"'{column.header}' {cell.fault}", field)
        if field == "shaft_diameter":
            parts = [cell] if cell.number else [Cell(text.strip()) for text in re.split("[+/;]", cell.text[:100])]
            given.setdefault(field, []).extend(_figure(part, column, drives.decimal_mark, notes) for part in parts)
            continue
        value = _figure(cell, column, drives.decimal_mark, notes) if field in KINDS else translated(field, cell.text)
        first = given.setdefault(field, value)
        if first != value and not (
            field in KINDS and _agree(*(q.quantity(v, KINDS[field], field) for v in (first, value)))
        ):
            raise InputError(
                f"Two columns give the {field.replace('_', ' ')}, as {first[:40]} and {value[:40]}. Correct one, or"
                f' leave one unread with --column "{column.header}=".',
                field,
            )
    return given


def _merged(given: Mapping[str, Any], defaults: Mapping[str, Any]) -> dict[str, Any]:
    displaced = {field for rivals in _RIVALS if not rivals.isdisjoint(given) for field in rivals}
    merged = {**{field: value for field, value in defaults.items() if field not in displaced}, **given}
    idle = {field for field, others in _COMPANIONS.items() if field not in given and others.isdisjoint(merged)}
    return {field: value for field, value in merged.items() if field not in idle}


def request_of(
    catalogs: Catalogs, drives: DriveList, entry: Entry, defaults: Mapping[str, Any], notes: list[str]
) -> Request:
    """Lists often give both ratio and output speed, or power and torque. Those must agree; the first is used."""
    if entry.fault:
        raise InputError(entry.fault)
    arguments = _merged(_cells(drives, entry, notes), defaults)
    pairs = (("ratio", "output_speed"), ("power", "torque"))
    repeated = {second: (first, arguments.pop(second)) for first, second in pairs if {first, second} <= set(arguments)}
    request = read_request(catalogs, Given(fields_of(RequestArguments), arguments))
    for field, (first, typed) in repeated.items():
        implied = request.duty.torque_nm if field == "torque" else request.duty.output_rpm
        if not _agree(implied, q.quantity(typed, KINDS[field], field)):
            raise InputError(
                f"{mention(field)} is {typed}, and {mention(first)} makes it {figure(implied)} {KINDS[field].unit}."
                " Correct or clear one of them.",
                first,
            )
    return request


def cell_of(drives: DriveList, entry: Entry, field: str) -> Cell:
    """The first cell of a field that is not blank."""
    cells = (cell for column, cell in zip(drives.columns, entry.cells, strict=True) if column.field == field)
    return next((cell for cell in cells if not cell.blank), Cell())


def quantity_of(drives: DriveList, entry: Entry) -> int:
    """How many drives the row stands for."""
    count = q.quantity(cell_of(drives, entry, "quantity").text or 1, _QUANTITY, "quantity")
    if not count.is_integer():
        raise InputError(f"--quantity is {count:g}. Give a whole number.", "quantity")
    return int(count)


def in_list_terms(drives: DriveList, message: str, defaults: Container[str]) -> str:
    """A message about flags, with each flag that the list has a column for named by that column."""

    def renamed(match: re.Match[str]) -> str:
        field = match[1].replace("-", "_")
        header = next((column.header for column in drives.columns if column.field == field), None)
        if header is None:
            return match[0]
        return f"'{header}' ({match[0]})" if field in defaults else f"'{header}'"

    return re.sub(r"(?<![\w'-])--([a-z][a-z-]*[a-z])", renamed, spelt(message))
