"""From a row's cells and the flags that serve as defaults, to the request that `select` would make."""

import math
import re
from collections.abc import Mapping
from typing import Any

from geargeom.batch.columns import Column, is_unit, kind_of, request_fields
from geargeom.batch.drive_list import NUMBER_AND_UNIT, DriveList
from geargeom.catalog.registry import Catalogs
from geargeom.errors import InputError
from geargeom.inputs import quantities as q
from geargeom.inputs.delimited import readings
from geargeom.inputs.fields import Given, fields_of
from geargeom.inputs.sheets.grid import Cell, Line
from geargeom.inputs.values import Several
from geargeom.messages import mention
from geargeom.numbers import figure
from geargeom.order.request import Request, RequestArguments, read_request

_AGREEMENT = 0.05  # between two figures of one row that say the same thing, each rounded its own way
_IMPLIED = {"output_speed": "output_rpm", "torque": "torque_nm"}  # the Duty's own figure for such a second column


def _unambiguous(number: float, unit: str) -> str:
    text = f"{number:.12g}"
    return f"{text}0 {unit}".strip() if len(readings(text)) > 1 else f"{text} {unit}".strip()


def _typed(cell: Cell, column: Column, mark: str | None, notes: list[str]) -> str:
    """A cell as it would be typed after its flag. A figure's own unit goes before its header's."""
    kind = kind_of(column.field)
    if not kind:
        return cell.text
    if cell.number is not None:
        if cell.unit == "%" and kind.suffixes == q.FACTOR.suffixes:
            return _unambiguous(cell.number / 100, "")
        has_unit = is_unit(cell.unit, column.field) or (kind.unit and re.search(r"[^\W\d]|%", cell.unit))
        return _unambiguous(cell.number, cell.unit if has_unit else column.unit)
    match = NUMBER_AND_UNIT.fullmatch(text := cell.text.removeprefix("'")[:100])
    if not match:
        return text
    found = readings(match[1])
    if len(found) > 1 and mark and kind.low <= found[mark] <= kind.high:
        reason = f"the list's decimal mark is a {'comma' if mark == ',' else 'point'}"
        notes.append(f"{mention(column.field or '')} {match[1]} was read as {found[mark]:g}: {reason}.")
        return _unambiguous(found[mark], match[2] or column.unit)
    return text if match[2] else f"{text} {column.unit}".strip()


def _agree(field: str, *figures: float | str) -> bool:
    kind = kind_of(field)
    return kind is not None and math.isclose(*(q.quantity(one, kind, field) for one in figures), rel_tol=_AGREEMENT)


def _cells(drives: DriveList, line: Line, notes: list[str]) -> dict[str, Any]:
    given: dict[str, Any] = {}
    for column, cell in zip(drives.columns, line.cells, strict=True):
        field = column.field or ""
        if field not in request_fields() or cell.blank:
            continue
        if cell.fault:
            raise InputError(f"'{column.header}' {cell.fault}", field)
        if isinstance(value := request_fields()[field].value, Several):
            texts = re.split(f"[/{value.between}]", cell.text[:100])
            parts = [cell] if cell.number else [Cell(text.strip()) for text in texts]
            given.setdefault(field, []).extend(_typed(part, column, drives.decimal_mark, notes) for part in parts)
            continue
        typed = _typed(cell, column, drives.decimal_mark, notes)
        first = given.setdefault(field, typed)
        if first != typed and not _agree(field, first, typed):
            clash = f"Two columns give the {field.replace('_', ' ')}, as {first[:40]} and {typed[:40]}."
            fix = f'Correct one, or leave one unread with {mention("column")} "{column.header}=".'
            raise InputError(f"{clash} {fix}", field)
    return given


def _merged(cells: Mapping[str, Any], defaults: Mapping[str, Any]) -> dict[str, Any]:
    """A cell sets aside the defaults of its rivals. A default that only completes another field waits for that."""
    fields = fields_of(RequestArguments)
    settled = {fields[name].instead_of or name for name in cells}
    kept = {name: value for name, value in defaults.items() if (fields[name].instead_of or name) not in settled}
    present = {*kept, *cells}
    idle = [name for name in kept if fields[name].needs and present.isdisjoint(fields[name].needs)]
    return {name: value for name, value in kept.items() if name not in idle or fields[name].instead_of} | dict(cells)


def request_of(
    catalogs: Catalogs, drives: DriveList, line: Line, defaults: Mapping[str, Any], notes: list[str]
) -> Request:
    """Lists often give both ratio and output speed, or power and torque. Those must agree; the first is used."""
    if line.fault:
        raise InputError(line.fault)
    fields = fields_of(RequestArguments)
    typed = _merged(_cells(drives, line, notes), defaults)
    repeated = {name: typed.pop(name) for name in _IMPLIED if name in typed and fields[name].instead_of in typed}
    request = read_request(catalogs, Given(fields, typed))
    for name, second in repeated.items():
        implied = getattr(request.duty, _IMPLIED[name])
        if not _agree(name, second, implied):
            first = fields[name].instead_of
            clash = f"{mention(name)} is {second}, and {mention(first)} makes it {figure(implied)}"
            raise InputError(f"{clash} {fields[name].value.unit}. Correct or clear one of them.", first)
    return request
