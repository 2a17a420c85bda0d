"""Tables with a row per size: each column should grow in step with the rest of its row."""

import math
from itertools import pairwise
from statistics import median

from geargeom.catalog.table import Row, Table
from geargeom.lint.book import Book
from geargeom.lint.finding import Cell, graded

# All are logarithms of ratios. Sizes are rounded to stock figures, so a column is judged by its own other steps.
_SPIKE_FLOOR, _SPIKE_FACTOR = 0.09, 1.6  # a cell that is off from both neighbours
_END_FLOOR, _END_FACTOR = 0.28, 2.2  # the first or last cell, which has one
_GROSS = math.log(4.5)  # no column is this irregular: a decimal mark is lost
_FEWEST_ROWS = 5


def in_size_order(table: Table) -> list[Row]:
    """Numeric sizes rise, wherever a new row was put; named ones stay as they are in the file."""
    if all(part.replace(".", "", 1).isdecimal() for row in table for part in row.key):
        return sorted(table, key=lambda row: tuple(map(float, row.key)))
    return list(table)


def check_progression(book: Book, table: Table) -> dict[Cell, float]:
    """Report cells out of step. Returns how far each cell is from its neighbours, to help place other faults."""
    rows = in_size_order(table)
    logs = {
        column: [math.log(value) if (value := row.number(column)) and value > 0 else None for row in rows]
        for column in book.values(table)
    }
    scale = _row_scale(list(logs.values()), len(rows))
    strangeness: dict[Cell, float] = {}
    for column, values in logs.items():
        points = [(Cell(row, column), x, y) for row, x, y in zip(rows, scale, values, strict=True) if y is not None]
        if len(points) >= 3:
            strangeness |= _check_column(book, points)
        if len(table.keys) == 1:
            _check_gaps(book, rows, column, values)
    return strangeness


def _row_scale(columns: list[list[float | None]], count: int) -> list[float]:
    """How large each size is, from the median step of all columns: a size's name need not say."""
    scale = [0.0]
    for index in range(1, count):
        steps = [
            b - a for values in columns if (a := values[index - 1]) is not None and (b := values[index]) is not None
        ]
        scale.append(scale[-1] + (median(steps) if len(columns) >= 4 and steps else 0.0))
    return scale[:count]


def _check_column(book: Book, points: list[tuple[Cell, float, float]]) -> dict[Cell, float]:
    runs = [(b[1] - a[1], b[2] - a[2]) for a, b in pairwise(points)]
    slopes = [rise / run for run, rise in runs if abs(run) > 0.03]
    if slopes:
        slope = median(slopes)
        expected = [slope * run for run, _ in runs]
    else:
        expected = [median(rise for _, rise in runs)] * len(runs)
    misses = [rise - step for (_, rise), step in zip(runs, expected, strict=True)]
    steepness = min(max(median(slopes), 1), 2) if slopes else 1  # a mass varies more than a length
    strangeness, odd = {}, []
    for index, (cell, _, value) in enumerate(points):
        own = [misses[index - 1]] if index else []
        own += [-misses[index]] if index < len(misses) else []
        off = min(own, key=abs) if len(own) == 1 or own[0] * own[1] > 0 else 0.0
        strangeness[cell] = abs(off)
        if abs(off) <= _SPIKE_FLOOR or cell.explained:
            continue
        usual = max((abs(m) for i, m in enumerate(misses) if i not in (index - 1, index)), default=0.0)
        floor, factor = (_SPIKE_FLOOR, _SPIKE_FACTOR) if len(own) == 2 else (_END_FLOOR, _END_FACTOR)
        allowed = max(floor * steepness, factor * usual) + cell.rounding if len(points) >= _FEWEST_ROWS else _GROSS
        if len(own) == 2 or median(map(abs, misses)) < 0.2:
            allowed = min(allowed, _GROSS)
        beside = [points[i] for i in (index - 1, index + 1) if 0 <= i < len(points)]
        if abs(off) > allowed and not any(y == value or other.disputed for other, _, y in beside[: len(own) % 2]):
            odd.append((len(own), index, cell, beside, abs(off) - allowed, value - sum(own) / len(own)))
    spikes = {index for sides, index, *_ in odd if sides == 2}
    for sides, index, cell, beside, excess, suggested in odd:
        if sides == 2 or not spikes & {index - 1, index + 1}:
            near = " and ".join(f"{other.text} in row {'/'.join(other.row.key)}" for other, _, _ in beside)
            text = f"{cell.text} is out of step with {near}"
            book.oddity("progression", graded(excess), cell, text, math.exp(suggested))
    return strangeness


def _check_gaps(book: Book, rows: list[Row], column: str, values: list[float | None]) -> None:
    """The only empty cell of a column, between two filled ones, was probably cleared by accident."""
    empty = [index for index, row in enumerate(rows) if not row.text(column)]
    if len(empty) == 1 and 0 < (index := empty[0]) < len(rows) - 1:
        cell, before, after = Cell(rows[index], column), values[index - 1], values[index + 1]
        if before is not None and after is not None and not cell.explained:
            text = "the cell is empty, and no other in this column is"
            book.oddity("missing", "warning", cell, text, math.exp((before + after) / 2))


def check_factors(book: Book, table: Table) -> None:
    """Factors lie near 1, in no order that a table must keep: only a lost decimal mark can be told."""
    for column in book.values(table):
        cells = [(Cell(row, column), value) for row in table if (value := row.number(column))]
        usual = median(value for _, value in cells) if len(cells) > 2 else 0
        for cell, value in cells if 0.5 <= usual <= 2.5 and column.endswith(("factor", "h")) else ():
            if not 0.2 < value / usual < 4 and not cell.explained:
                shifted = value / 10 ** round(math.log10(abs(value) / usual))
                book.oddity("progression", "error", cell, f"{cell.text} is far from the usual {usual:g}", shifted)
