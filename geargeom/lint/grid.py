"""One column of a rating or thermal table, as logarithms on a grid of size, ratio and speed."""

import math
from collections.abc import Iterator
from itertools import combinations

from geargeom.catalog.table import Row, Table
from geargeom.lint.finding import Cell

_COOLINGS = ("", "none", "fan", "coil", "fan+coil")


def _ordered(table: Table, position: int) -> list[str]:
    """The values of one key column, lowest first."""
    found = list(dict.fromkeys(row.key[position] for row in table))
    if all(value in _COOLINGS for value in found):
        return sorted(found, key=_COOLINGS.index)
    return sorted(found, key=float) if all(value.replace(".", "", 1).isdecimal() for value in found) else found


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

    def lines(self, axis: int) -> Iterator[list[int]]:
        """The places of the rows that differ only along one axis, in its order."""
        stride = self.strides[axis]
        span = len(self.labels[axis]) + 2
        lines: dict[int, list[int]] = {}
        for place in sorted(self.rows):
            lines.setdefault(place - place // stride % span * stride, []).append(place)
        return iter(lines.values())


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
