"""Rating and thermal tables as a whole: smoothness, order along each key, and missing rows."""

import math
from dataclasses import replace
from itertools import pairwise
from statistics import median

from geargeom.catalog.table import Table
from geargeom.lint.book import Book
from geargeom.lint.finding import Cell, graded
from geargeom.lint.grid import Axes, Grid

# A cell may be off by this much, or by a multiple of what nearly all cells of its own table keep to.
_FLOOR, _QUANTILE, _FACTOR = 0.06, 0.95, 2.0
_AT_EDGE = 1.5  # times as much for a cell with neighbours on few sides
_GROSS = math.log(3)
_FEWEST_CELLS = 12
_RISE_WITH_RATIO = 0.035  # real ratios differ from the nominal ones by this much
_USUAL = 0.9  # an order that depends on the design is asked only of a table that keeps it in this share of its steps


def check_grid(book: Book, table: Table) -> dict[Cell, float]:
    """Returns how far each cell is from its neighbours, to help place other faults."""
    axes = Axes(table)
    strangeness: dict[Cell, float] = {}
    for column in book.values(table):
        grid = Grid(axes, column)
        offs = {place: off for place in grid.logs if (off := _off(grid, place)) is not None}
        strangeness |= {grid.cell(place): off for place, off in offs.items()}
        _check_smoothness(book, grid, offs)
        if column.startswith("power_"):
            _check_order(book, grid, offs, thermal=table.name.startswith("thermal/"))
    if table.name.startswith("ratings/"):
        _check_missing(book, table, axes)
    return strangeness


def _off(grid: Grid, place: int) -> float | None:
    """How far a cell lies outside the middle third of its estimates."""
    estimates = grid.estimates(place)
    if not estimates:
        return None
    trim, value = min(len(estimates) // 3, (len(estimates) - 1) // 2), grid.logs[place]
    return max(estimates[trim] - value, value - estimates[-1 - trim], 0.0)


def _suggestion(grid: Grid, place: int) -> float | None:
    estimates = grid.estimates(place)
    return math.exp(median(estimates)) if estimates else None


def _check_smoothness(book: Book, grid: Grid, offs: dict[int, float]) -> None:
    """The worst cell goes first and then vouches for no other, so one slip is one finding."""
    if not offs:
        return
    usual = sorted(offs.values())[int(_QUANTILE * (len(offs) - 1))]
    scatter = min(max(_FLOOR, _FACTOR * usual), _GROSS) if len(offs) >= _FEWEST_CELLS else _GROSS
    suspects = [place for place, off in offs.items() if off > scatter]
    for place in sorted(suspects, key=lambda place: (-round(offs[place] / scatter), -len(grid.estimates(place)))):
        cell, count = grid.cell(place), len(grid.estimates(place))
        allowed = min(scatter * (_AT_EDGE if 2 * count <= grid.most_estimates else 1), _GROSS) + cell.rounding
        excess = (_off(grid, place) or 0) - allowed
        if excess > 0 and not cell.explained:
            text = f"{cell.text} is out of step with the cells around it"
            book.oddity("progression", graded(excess), cell, text, _suggestion(grid, place))
            del grid.logs[place]


def _check_order(book: Book, grid: Grid, offs: dict[int, float], thermal: bool) -> None:
    """Power rises with size, speed and cooling, and in most designs falls with ratio."""
    for axis, name in enumerate(grid.axes.names):
        if name not in ("size", "input_rpm", "cooling", "ratio"):
            continue
        pairs = [
            pair for line in grid.axes.lines(axis) for pair in pairwise(place for place in line if place in grid.logs)
        ]
        if name == "cooling":
            pairs = _cooling_pairs(grid, axis)
        sign, allowed = (-1, _RISE_WITH_RATIO) if name == "ratio" else (1, 0.0)
        falls = [(a, b, fall) for a, b in pairs if (fall := sign * (grid.logs[a] - grid.logs[b])) > allowed + 1e-9]
        if name == "ratio" and len(falls) > max(2, (1 - _USUAL) * len(pairs) / 5):
            continue
        for a, b, fall in falls:
            first, second = grid.cell(a), grid.cell(b)
            excess = fall - allowed - (first.rounding + second.rounding if name == "ratio" else 0)
            if excess > 0 and not first.excuses and not second.excuses:
                place, other = (a, second) if offs.get(a, 0) > offs.get(b, 0) else (b, first)
                cell, word = grid.cell(place), "speed" if name == "input_rpm" else name
                text = (
                    f"power should {'fall' if sign < 0 else 'rise'} with {word}, but it is {cell.text} here and"
                    f" {other.text} in row {'/'.join(other.row.key)}"
                )
                rule = "thermal" if thermal else "order"
                book.oddity(rule, graded(excess), cell, text, _suggestion(grid, place), also=[other.row])


def _cooling_pairs(grid: Grid, axis: int) -> list[tuple[int, int]]:
    """A fan and a coil each beat no cooling and lose to both together; neither need beat the other."""
    pairs = []
    for line in grid.axes.lines(axis):
        places = [place for place in line if place in grid.logs]
        for index, a in enumerate(places):
            pairs += [
                (a, b)
                for b in places[index + 1 :]
                if {grid.axes.rows[a].key[axis], grid.axes.rows[b].key[axis]} != {"fan", "coil"}
            ]
    return pairs


def _check_missing(book: Book, table: Table, axes: Axes) -> None:
    """A row that is absent although the rows on both sides of it along some key, and one beside it, are there."""
    column = next((name for name in book.values(table) if name.startswith("power_")), None)
    if column is None or table.name in book.damaged:
        return
    holes: dict[int, tuple[int, int]] = {}
    for place in axes.rows:
        for axis, stride in enumerate(axes.strides):
            if place + stride not in axes.rows and place + 2 * stride in axes.rows:
                holes.setdefault(place + stride, (place, axis))
    grid = Grid(axes, column) if holes else None
    for hole, (before, axis) in holes.items():
        row = axes.rows[before]
        key = list(row.key)
        key[axis] = axes.labels[axis][axes.labels[axis].index(key[axis]) + 1]
        if grid and len(grid.estimates(hole)) >= 2:
            suggested = float(f"{_suggestion(grid, hole):.3g}")
            text = (
                f"{table.path}, after line {row.line}: row {'/'.join(key)} is missing, between two that are there."
                f" The neighbours suggest {column} {suggested:g}. If it is not offered, add it with {column} empty."
            )
            scope = book.scope_of_table(table.name, key[axes.names.index("size")] if "size" in axes.names else "")
            book.note("missing", "warning", text, f"{table.name}.csv", row.line, scope)
            book.findings[text] = replace(book.findings[text], row="/".join(key), column=column, suggested=suggested)
