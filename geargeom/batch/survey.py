"""How each column of a list was read, for a user to check and correct; also where the list itself is refused."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from geargeom.batch.cells import own_unit
from geargeom.batch.columns import Choices, Column, is_unit, kind_of, unit_size
from geargeom.batch.layout import Table, find_tables, score
from geargeom.batch.sheet_list import DriveList, joined_tables, settled_columns
from geargeom.batch.stacked import columns_of, is_wordy
from geargeom.batch.unread import left_unread
from geargeom.inputs.sheets.grid import HEADER_WITHIN, Cell, Grid
from geargeom.inputs.sheets.workbook import read_grids

_SAMPLES = 3
_LONGEST_SAMPLE = 40
_USUAL_UNITS = (
    *("kW", "W", "CV", "hp", "N·m", "kN·m", "daN·m", "kgf·m", "lbf·ft", "lbf·in", "N", "kN", "daN", "kgf", "lbf"),
    *("mm", "cm", "m", "in", "ft", "m/s", "m/min", "fpm", "°C", "°F", "kg", "t", "lb", "kg·m²", "lb·ft²"),
    *("rpm", "h", "°", "%"),
)


@dataclass(frozen=True)
class Surveyed:
    """With no `field` a column is unread, unless it gives the units of the column `units_of`."""

    called: str  # in a choice of `column`
    header: str
    samples: tuple[str, ...]
    field: str | None
    unit: str  # of its bare figures
    unit_from: str  # header, column, cells, default or wrong; empty if it has no unit
    units: tuple[str, ...]  # the usual ones of its field
    units_of: str
    doubtful: bool  # it is unread and may matter, or its header has a wrong unit


def _likeliest_table(grid: Grid, chosen: Choices) -> list[Table]:
    """Where no header names a duty: under the fullest row of words."""
    wordy = [at for at, line in enumerate(grid.lines[:HEADER_WITHIN]) if is_wordy(line)]
    if not wordy:
        return []
    at = max(wordy, key=lambda at: len(grid.lines[at].texts))
    header = grid.lines[at : at + 1]
    return [Table(header, columns_of(header, chosen), below=grid.lines[at + 1 :])]


def draft_list(path: Path, chosen: Choices, worksheet: str | None) -> DriveList:
    """The tables of a list that is refused, with their rows unsorted."""
    grids = read_grids(path, worksheet)
    sheets = [tables for grid in grids if (tables := find_tables(grid, chosen)[1])]
    sheets = sheets or [tables for grid in grids if (tables := _likeliest_table(grid, chosen))]
    parts = []
    for table in max(sheets, key=lambda tables: max(score(one.columns) for one in tables), default=[]):
        own = settled_columns(table)
        parts.append((own, [line.with_width(len(own)) for line in table.below if len(line.texts) > 1]))
    columns, lines = joined_tables(parts)
    return DriveList(tuple(columns), tuple(lines), None, "", ())


def _units(field: str | None) -> tuple[str, ...]:
    """One of each size."""
    sizes: dict[float, str] = {}
    for unit in _USUAL_UNITS:
        if is_unit(unit, field):
            sizes.setdefault(unit_size(unit, field), unit)
    return tuple(sizes.values())


def _unit(one: Column, cells: list[Cell]) -> tuple[str, str]:
    """And what states it."""
    kind = kind_of(one.field)
    if not (kind and kind.unit):
        return "", ""
    if one.wrong_unit:
        return one.wrong_unit, "wrong"
    if one.units_from is not None:
        return one.unit, "column"
    if cells and all(is_unit(own_unit(cell), one.field) for cell in cells):
        return one.unit, "cells"
    return (one.unit, "header") if one.unit else (kind.unit, "default")


def surveyed(drives: DriveList) -> Iterator[Surveyed]:
    """The list's own columns that have a header or a cell."""
    columns = drives.columns
    filled = [drives.distinct(k) for k in range(len(columns))]
    warnings, notes = left_unread(columns, filled)
    units_of = {one.units_from: one.header for one in columns}
    for k, (one, cells) in enumerate(zip(columns, filled, strict=True)):
        if one.called and (one.header or cells):
            samples = tuple(cell.text[:_LONGEST_SAMPLE] for cell in cells[:_SAMPLES])
            read = (one.field, *_unit(one, cells), _units(one.field), units_of.get(k, ""))
            yield Surveyed(one.called, one.header, samples, *read, k in warnings or k in notes or bool(one.wrong_unit))
