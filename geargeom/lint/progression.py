"""Tables with a row per size: each column should grow in step with the rest of its row."""

import math
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from geargeom.catalog.table import Row, Table, is_numeral
from geargeom.findings import failed, marginal
from geargeom.lint.finding import Cell, graded
from geargeom.lint.lenient import LenientCatalog

# All are logarithms of ratios. Sizes are rounded to stock figures, so a column is judged by its own other steps.
_SPIKE_FLOOR = 0.09  # a cell that is off from both neighbours
_SPIKE_FACTOR = 1.6
_END_FLOOR = 0.28  # the first or last cell, which has one
_END_FACTOR = 2.2
_GROSS = math.log(4.5)  # no column is this irregular: a decimal mark is lost
_FEWEST_ROWS = 5


class Point(NamedTuple):
    """A cell's value against the scale of its row, both as logarithms."""

    cell: Cell
    scale: float
    value: float


def in_size_order(table: Table) -> list[Row]:
    """Numeric sizes rise, wherever a new row was put; named ones stay as they are in the file."""
    if all(is_numeral(part) for row in table for part in row.key):
        return sorted(table, key=lambda row: tuple(map(float, row.key)))
    return list(table)


def check_progression(catalog: LenientCatalog, table: Table) -> None:
    """Report cells out of step, and note how far each cell is from its neighbours."""
    rows = in_size_order(table)
    logs = {
        column: [math.log(value) if (value := row.number(column)) and value > 0 else None for row in rows]
        for column in catalog.values(table)
    }
    scale = _row_scale(list(logs.values()), len(rows))
    for column, values in logs.items():
        cells = (Cell(row, column) for row in rows)
        points = [Point(cell, x, y) for cell, x, y in zip(cells, scale, values, strict=True) if y is not None]
        if len(points) >= 3:
            _check_column(catalog, points)
        if len(table.keys) == 1:
            _check_gaps(catalog, rows, column, values)


def _row_scale(columns: list[list[float | None]], count: int) -> list[float]:
    """How large each size is, from the median step of all columns: a size's name need not say."""
    scale = [0.0]
    for index in range(1, count):
        pairs = (values[index - 1 : index + 1] for values in columns)
        steps = [b - a for a, b in pairs if a is not None and b is not None]
        scale.append(scale[-1] + (median(steps) if len(columns) >= 4 and steps else 0.0))
    return scale[:count]


def _check_column(catalog: LenientCatalog, points: list[Point]) -> None:
    steps = [(b.scale - a.scale, b.value - a.value) for a, b in pairwise(points)]
    slopes = [rise / run for run, rise in steps if abs(run) > 0.03]
    typical = median(slopes or (rise for _, rise in steps))
    misses = [rise - (typical * run if slopes else typical) for run, rise in steps]
    steepness = min(max(typical, 1), 2) if slopes else 1  # a mass varies more than a length
    spikes: set[int] = set()
    for index in (*range(1, len(steps)), 0, len(steps)):  # the ends last: a spike beside one explains it
        cell, _, value = points[index]
        offs = {i: misses[i] if i < index else -misses[index] for i in (index - 1, index + 1) if 0 <= i < len(points)}
        off = min(map(abs, offs.values())) if min(offs.values()) * max(offs.values()) > 0 else 0.0
        catalog.deviations[cell] = off
        if off <= _SPIKE_FLOOR or cell.erratum_status:
            continue
        inner = len(offs) == 2
        beside = [points[i].cell for i in offs]
        flat = any(points[i].value == value for i in offs)
        if not inner and (flat or spikes & offs.keys() or any(c.erratum_status == "disputed" for c in beside)):
            continue
        usual = max((abs(miss) for i, miss in enumerate(misses) if i not in (index - 1, index)), default=0.0)
        floor, factor = (_SPIKE_FLOOR, _SPIKE_FACTOR) if inner else (_END_FLOOR, _END_FACTOR)
        allowed = max(floor * steepness, factor * usual) + cell.rounding if len(points) >= _FEWEST_ROWS else _GROSS
        if inner or median(map(abs, misses)) < 0.2:
            allowed = min(allowed, _GROSS)
        if off > allowed:
            spikes.add(index)
            text = f"{cell.text} is out of step with " + " and ".join(f"{c.text} in row {c.row.label}" for c in beside)
            suggested = math.exp(value - sum(offs.values()) / len(offs))
            catalog.report_outlier(graded("progression", text, off - allowed), cell, suggested)


def _check_gaps(catalog: LenientCatalog, rows: list[Row], column: str, values: list[float | None]) -> None:
    """The only empty cell of a column, between two filled ones, was probably cleared by accident."""
    empty = [index for index, row in enumerate(rows) if not row.text(column)]
    if len(empty) == 1 and 0 < (index := empty[0]) < len(rows) - 1:
        cell = Cell(rows[index], column)
        before, _, after = values[index - 1 : index + 2]
        if before is not None and after is not None and not cell.erratum_status:
            text = "the cell is empty, and no other in this column is"
            catalog.report_outlier(marginal("missing", text), cell, math.exp((before + after) / 2))


def check_factors(catalog: LenientCatalog, table: Table) -> None:
    """Factors lie near 1, in no order that a table must keep: only a lost decimal mark can be told."""
    for column in catalog.values(table):
        cells = [(Cell(row, column), value) for row in table if (value := row.number(column))]
        usual = median(value for _, value in cells) if len(cells) > 2 else 0
        for cell, value in cells if 0.5 <= usual <= 2.5 and column.endswith(("factor", "h")) else ():
            if not 0.2 < value / usual < 4 and not cell.erratum_status:
                shifted = value / 10 ** round(math.log10(abs(value) / usual))
                text = f"{cell.text} is far from the usual {usual:g}"
                catalog.report_outlier(failed("progression", text), cell, shifted)
