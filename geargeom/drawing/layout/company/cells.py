"""The ruled cells of a drawn form, in millimetres."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from geargeom.drawing.plane import Point, Rect
from geargeom.drawing.shapes import Line, Shape, Text, extent

_SHORTEST = 4.5  # a shorter stroke is part of a letter or a symbol
_SLOP = 0.3  # how far a rule may be out of true


class Rule(NamedTuple):
    """A horizontal line at the height `place`, or a vertical one."""

    place: float
    low: float
    high: float


def _joined(pieces: Iterable[Rule]) -> list[Rule]:
    in_line: dict[float, list[Rule]] = defaultdict(list)
    for piece in sorted(pieces, key=lambda piece: piece.low):
        found = in_line[round(piece.place, 1)]
        if found and piece.low <= found[-1].high + _SLOP:
            found[-1] = found[-1]._replace(high=max(found[-1].high, piece.high))
        else:
            found.append(piece)
    return sorted(rule for found in in_line.values() for rule in found if rule.high - rule.low >= _SHORTEST)


def middle(text: Text) -> Point:
    """A point that is in the text's cell, even if the text is empty or runs out of the cell."""
    return extent([text._replace(text=text.text.strip()[:3] or "n")]).centre


class Grid:
    def __init__(self, shapes: Iterable[Shape]) -> None:
        ends = [(shape.a, shape.b) for shape in shapes if isinstance(shape, Line)]
        self.verticals = _joined(Rule(a[0], *sorted((a[1], b[1]))) for a, b in ends if abs(a[0] - b[0]) < _SLOP)
        self.horizontals = _joined(Rule(a[1], *sorted((a[0], b[0]))) for a, b in ends if abs(a[1] - b[1]) < _SLOP)

    def cell(self, point: Point) -> Rect | None:
        """Between the nearest rules on all four sides, if there are such."""
        x, y = point
        xs = [rule.place for rule in self.verticals if rule.low - _SLOP <= y <= rule.high + _SLOP]
        ys = [rule.place for rule in self.horizontals if rule.low - _SLOP <= x <= rule.high + _SLOP]
        column = bisect(xs, x)
        row = bisect(ys, y)
        if 0 < column < len(xs) and 0 < row < len(ys):
            return Rect(xs[column - 1], ys[row - 1], xs[column], ys[row])
        return None

    def right_of(self, cell: Rect) -> Rect | None:
        return self.cell((cell.right + 1.5, cell.centre[1]))

    def stacked(self, cell: Rect, up: bool) -> Rect | None:
        """The cell of the same column that is next over or under `cell`."""
        found = self.cell((cell.centre[0], cell.top + 1.5 if up else cell.bottom - 1.5))
        return found if found and same_column(found, cell) else None


def same_column(one: Rect, other: Rect) -> bool:
    return abs(one.left - other.left) < 1 and abs(one.right - other.right) < 1


def same_row(one: Rect, other: Rect) -> bool:
    return abs(one.bottom - other.bottom) < 1 and abs(one.top - other.top) < 1
