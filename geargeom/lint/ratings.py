"""Rating and thermal tables as a whole: smoothness, order along each key, and missing rows."""

import math
from collections.abc import Iterator
from itertools import combinations, pairwise
from statistics import median

from geargeom.catalog.table import Row, Table, is_numeral
from geargeom.catalog.thermal import COOLING_WORDS
from geargeom.findings import marginal
from geargeom.lint.finding import Cell, graded
from geargeom.lint.lenient import LenientCatalog

_COOLINGS = ("", *COOLING_WORDS)
# A cell may be off by this much, or by a multiple of what nearly all cells of its own table keep to.
_FLOOR = 0.06
_QUANTILE = 0.95
_FACTOR = 2.0
_AT_EDGE = 1.5  # times as much for a cell with neighbours on few sides
_GROSS = math.log(3)
_FEWEST_CELLS = 12
_RISE_WITH_RATIO = 0.035  # real ratios differ from the nominal ones by this much
_USUAL = 0.9  # an order that depends on the design is asked only of a table that keeps it in this share of its steps


def _ordered(table: Table, position: int) -> list[str]:
    """The values of one key column, lowest first."""
    found = list(dict.fromkeys(row.key[position] for row in table))
    if all(value in _COOLINGS for value in found):
        return sorted(found, key=_COOLINGS.index)
    return sorted(found, key=float) if all(map(is_numeral, found)) else found


class Axes:
    """Numbers each row so that a step along key column `n` adds `strides[n]`. A spare place ends each line."""

    def __init__(self, table: Table) -> None:
        self.names = table.keys
        self.labels = [_ordered(table, position) for position in range(len(table.keys))]
        self.strides = [math.prod(len(labels) + 2 for labels in self.labels[:n]) for n in range(len(self.labels))]
        ranks = [{label: rank for rank, label in enumerate(labels)} for labels in self.labels]
        self.rows: dict[int, Row] = {
            sum(rank[part] * stride for rank, part, stride in zip(ranks, row.key, self.strides, strict=True)): row
            for row in table
        }


class Grid:
    """`logs` holds the cells that may vouch for others: not the unusable, the disputed or those found at fault."""

    def __init__(self, axes: Axes, column: str) -> None:
        self.axes = axes
        self.column = column
        self.logs = {
            place: math.log(value)
            for place, row in axes.rows.items()
            if (value := row.number(column)) and value > 0 and Cell(row, column).erratum_status != "disputed"
        }
        strides = [stride for stride, labels in zip(axes.strides, axes.labels, strict=True) if len(labels) > 1]
        reach = (1, -1, 2, -2) if len(strides) == 2 else (1, -1)
        self.corners = [(a * i, b * j) for a, b in combinations(strides, 2) for i in reach for j in reach]

    def cell(self, place: int) -> Cell:
        return Cell(self.axes.rows[place], self.column)

    def estimates(self, place: int) -> list[float]:
        """What each three neighbours make of a place, lowest first: it is to one as the second is to the third."""
        logs = self.logs
        return sorted(
            logs[place + a] + logs[place + b] - logs[place + a + b]
            for a, b in self.corners
            if place + a + b in logs and place + a in logs and place + b in logs
        )

    def off(self, place: int) -> float | None:
        """How far a cell lies outside the middle third of its estimates."""
        estimates = self.estimates(place)
        if not estimates:
            return None
        trim = len(estimates) // 3
        return max(estimates[trim] - self.logs[place], self.logs[place] - estimates[-1 - trim], 0.0)

    def suggestion(self, place: int) -> float | None:
        estimates = self.estimates(place)
        return math.exp(median(estimates)) if estimates else None


def check_grid(catalog: LenientCatalog, table: Table) -> None:
    """Report cells out of step or out of order, and note how far each cell is from its neighbours."""
    axes = Axes(table)
    for column in catalog.values(table):
        grid = Grid(axes, column)
        offs = {place: off for place in grid.logs if (off := grid.off(place)) is not None}
        catalog.deviations |= {grid.cell(place): off for place, off in offs.items()}
        _check_smoothness(catalog, grid, offs)
        if column.startswith("power_"):
            _check_order(catalog, grid, offs, thermal=table.name.startswith("thermal/"))
    if table.name.startswith("ratings/"):
        _check_missing(catalog, table, axes)


def _check_smoothness(catalog: LenientCatalog, grid: Grid, offs: dict[int, float]) -> None:
    """The worst cell goes first and then vouches for no other, so one slip is one finding."""
    if not offs:
        return
    usual = sorted(offs.values())[int(_QUANTILE * (len(offs) - 1))]
    scatter = min(max(_FLOOR, _FACTOR * usual), _GROSS) if len(offs) >= _FEWEST_CELLS else _GROSS
    suspects = [place for place, off in offs.items() if off > scatter]
    for place in sorted(suspects, key=lambda place: (-round(offs[place] / scatter), -len(grid.estimates(place)))):
        cell = grid.cell(place)
        at_edge = 2 * len(grid.estimates(place)) <= len(grid.corners)
        allowed = min(scatter * (_AT_EDGE if at_edge else 1), _GROSS) + cell.rounding
        excess = (grid.off(place) or 0) - allowed
        if excess > 0 and not cell.erratum_status:
            text = f"{cell.text} is out of step with the cells around it"
            catalog.report_outlier(graded("progression", text, excess), cell, grid.suggestion(place))
            del grid.logs[place]


def _check_order(catalog: LenientCatalog, grid: Grid, offs: dict[int, float], thermal: bool) -> None:
    """Power rises with size, speed and cooling, and in most designs falls with ratio."""
    for axis, name in enumerate(grid.axes.names):
        if name not in ("size", "input_rpm", "cooling", "ratio"):
            continue
        pairs = list(_ordered_pairs(grid, axis))
        sign, allowed = (-1, _RISE_WITH_RATIO) if name == "ratio" else (1, 0.0)
        falls = [(a, b, fall) for a, b in pairs if (fall := sign * (grid.logs[a] - grid.logs[b])) > allowed + 1e-9]
        if name == "ratio" and len(falls) > max(2, (1 - _USUAL) * len(pairs) / 5):
            continue
        for a, b, fall in falls:
            cell, other = map(grid.cell, (a, b))
            excess = fall - allowed - (cell.rounding + other.rounding if name == "ratio" else 0)
            if excess > 0 and not cell.excuses and not other.excuses:
                place = a if offs.get(a, 0) > offs.get(b, 0) else b
                if place == b:
                    cell, other = other, cell
                trend = f"{'fall' if sign < 0 else 'rise'} with {'speed' if name == 'input_rpm' else name}"
                text = f"power should {trend}, but it is {cell.text} here and {other.text} in row {other.row.label}"
                rule = "thermal" if thermal else "order"
                catalog.report_outlier(graded(rule, text, excess), cell, grid.suggestion(place), also=[other.row])


def _ordered_pairs(grid: Grid, axis: int) -> Iterator[tuple[int, int]]:
    """Each place with the next. A fan and a coil each beat no cooling and lose to both; neither need beat the other."""
    stride = grid.axes.strides[axis]
    span = len(grid.axes.labels[axis]) + 2
    lines: dict[int, list[int]] = {}  # the places of the rows that differ only along this axis, in its order
    for place in sorted(grid.axes.rows):
        lines.setdefault(place - place // stride % span * stride, []).append(place)
    for line in lines.values():
        places = [place for place in line if place in grid.logs]
        for pair in combinations(places, 2) if grid.axes.names[axis] == "cooling" else pairwise(places):
            if {grid.axes.rows[place].key[axis] for place in pair} != {"fan", "coil"}:
                yield pair


def _check_missing(catalog: LenientCatalog, table: Table, axes: Axes) -> None:
    """A row that is absent although the rows on both sides of it along some key, and one beside it, are there."""
    column = next((name for name in catalog.values(table) if name.startswith("power_")), None)
    if column is None or table.name in catalog.damaged_tables:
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
            suggested = float(f"{grid.suggestion(hole):.3g}")
            text = (
                f"{table.path}, after line {row.line}: row {'/'.join(key)} is missing, between two that are there."
                f" The neighbours suggest {column} {suggested:g}. If it is not offered, add it with {column} empty."
            )
            scope = catalog.scope_of(table.name, key[axes.names.index("size")] if "size" in axes.names else "")
            finding = marginal("missing", text)
            catalog.note(finding, scope, row.location, row="/".join(key), column=column, suggested=suggested)
