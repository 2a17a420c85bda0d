"""From a row's cells and the flags that serve as defaults, to the request that `select` would make."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from geargeom.batch import cross_checks
from geargeom.batch.cells import is_choice, is_lower_limit, load_in, own_unit, typed
from geargeom.batch.columns import Column, is_of_duty, value_of, with_choice
from geargeom.batch.descriptions import driven_machine
from geargeom.batch.drive_list import DriveList
from geargeom.batch.words import is_among
from geargeom.catalog.registry import Catalogs
from geargeom.errors import InputError
from geargeom.inputs.fields import Given, fields_of
from geargeom.inputs.sheets.grid import Cell, Line
from geargeom.inputs.values import Several
from geargeom.order.request import Request, RequestArguments, read_request


def _duty_cells(drives: DriveList, line: Line) -> Iterator[tuple[Column, Cell]]:
    """Each with its column as it holds for this row: with the row's own unit, and the field that the cell means."""
    for column, cell in zip(drives.columns, line.cells, strict=True):
        if cell.blank or not is_of_duty(column.field):
            continue
        if column.units_from is not None and not line.cells[column.units_from].blank:
            column = column._replace(unit=line.cells[column.units_from].text[:20])
        elif column.units_from is not None and not (column.unit or cell.unit or re.search(r"[^\W\d]", cell.text)):
            problem = f"'{column.header}' is {cell.text[:20]}, and its unit is left empty."
            raise InputError(f"{problem} Fill in '{drives.columns[column.units_from].header}'.", column.field)
        if column.field in ("power", "torque") and column.rank >= 0 and is_among(column.header, "loads"):
            column = column._replace(field=load_in(own_unit(cell) or column.unit))
            if not column.field:
                problem = f"'{column.header}' is {cell.text[:20]}, which could be a power or a torque."
                raise InputError(f"{problem} Give its unit, such as kW or Nm.", "power")
        elif column.field == "type" and is_choice(cell.text, "layout"):
            column = column._replace(field="layout")
        elif column.field == "service_factor" and is_lower_limit(cell) and drives.text(line, "machine"):
            column = column._replace(field="min_service_factor")
        yield column, cell


def _cells(drives: DriveList, line: Line, notes: list[str]) -> tuple[dict[str, Any], dict[str | None, Column]]:
    """What the row gives, and the column that gives each."""
    given: dict[str, Any] = {}
    sources: dict[str | None, Column] = {}
    style = drives.style
    for column, cell in _duty_cells(drives, line):
        field = column.field or ""
        source = sources.setdefault(field, column)
        if isinstance(value := value_of(field), Several):
            texts = re.split(f"[/{value.between}]", cell.text[:100])
            parts = [cell] if cell.number or cell.fault else [Cell(text.strip()) for text in texts]
            given.setdefault(field, []).extend(typed(part, column, style, notes) for part in parts)
            continue
        text = typed(cell, column, style, notes)
        first = given.setdefault(field, text)
        if first != text and not cross_checks.agree(field, first, text):
            both = f"'{source.header}' as {first[:40]} and '{column.header}' as {text[:40]}"
            fix = f"Correct one, or leave one unread{with_choice(column.called)}."
            raise InputError(f"Two columns give the {field.replace('_', ' ')}: {both}. {fix}", field)
    return given, sources


def _merged(cells: Mapping[str, Any], defaults: Mapping[str, Any]) -> dict[str, Any]:
    """A cell sets aside the defaults of its rivals. A default that only completes another field waits for that."""
    fields = fields_of(RequestArguments)
    settled = {fields[name].instead_of or name if name in fields else "power" for name in cells}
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
    cells, sources = _cells(drives, line, notes)
    if "machine" in cells and (machine := driven_machine(catalogs, cells["machine"])) != cells["machine"]:
        notes.append(f"'{cells['machine']}' was read as the driven machine '{machine}'.")
        cells["machine"] = machine
    figures = _merged(cells, defaults)
    cross_checks.refuse_doubts(figures, sources)
    repeated = cross_checks.set_aside(figures, notes)
    request = read_request(catalogs, Given(fields_of(RequestArguments), figures))
    cross_checks.check(request.duty, repeated, notes)
    return request
