"""What is already taken around one figure, so that a dimension or a label can find a free place."""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from geargeom.drawing.shapes import Arc, Line, Point, Rect, Shape, around, points_of

FAR = 1e6


class Side(NamedTuple):
    """One side of a figure. Along it a place is `t`; away from the figure it is `n`."""

    vertical: bool
    sign: int

    def split(self, point: Point) -> tuple[float, float]:
        return (point[1], self.sign * point[0]) if self.vertical else (point[0], self.sign * point[1])

    def point(self, t: float, n: float) -> Point:
        return (self.sign * n, t) if self.vertical else (t, self.sign * n)

    def rect(self, t0: float, t1: float, n0: float, n1: float) -> Rect:
        low, high = (n0, n1) if self.sign > 0 else (-n1, -n0)
        return Rect(low, t0, high, t1) if self.vertical else Rect(t0, low, t1, high)


TOP, BOTTOM, LEFT, RIGHT = Side(False, 1), Side(False, -1), Side(True, -1), Side(True, 1)
SIDES = (BOTTOM, TOP, LEFT, RIGHT)


class Skyline:
    """How far the parts reach toward each side, in true millimetres. It serves every scale."""

    def __init__(self, shapes: Iterable[Shape]) -> None:
        pieces = [
            (*a, *b)
            for shape in shapes
            if isinstance(shape, (Line, Arc))
            for a, b in pairwise(points_of(shape) if isinstance(shape, Arc) else _steps(shape))
        ]
        ends = np.array(pieces).reshape(-1, 2, 2)
        (self._left, self._bottom), (self._right, self._top) = ends.min(axis=1).T, ends.max(axis=1).T
        self.extent = Rect(*map(float, (self._left.min(), self._bottom.min(), self._right.max(), self._top.max())))
        self._known: dict[tuple[Side, float, float], float] = {}
        self._sides = {
            TOP: (self._left, self._right, self._top),
            BOTTOM: (self._left, self._right, -self._bottom),
            RIGHT: (self._bottom, self._top, self._right),
            LEFT: (self._bottom, self._top, -self._left),
        }

    def reach(self, side: Side, t0: float = -FAR, t1: float = FAR) -> float:
        """The farthest `n` between `t0` and `t1`."""
        if (side, t0, t1) not in self._known:
            low, high, out = self._sides[side]
            self._known[side, t0, t1] = float(out[(high > t0) & (low < t1)].max(initial=-FAR))
        return self._known[side, t0, t1]

    def outside(self, rect: Rect) -> bool:
        """Whether `rect` can be pulled away to some side without meeting a part."""
        return (
            self.reach(TOP, rect.left, rect.right) < rect.bottom
            or self.reach(BOTTOM, rect.left, rect.right) < -rect.top
            or self.reach(RIGHT, rect.bottom, rect.top) < rect.left
            or self.reach(LEFT, rect.bottom, rect.top) < -rect.right
        )

    def crossed(self, rect: Rect) -> bool:
        across = (self._right > rect.left) & (self._left < rect.right)
        return bool((across & (self._top > rect.bottom) & (self._bottom < rect.top)).any())


def _steps(line: Line) -> list[Point]:
    """A slanted line in pieces, whose boxes follow it."""
    (x, y), (p, q) = line.a, line.b
    count = 1 if min(abs(p - x), abs(q - y)) < 2 else 8
    return [(x + (p - x) * k / count, y + (q - y) * k / count) for k in range(count + 1)]


class Room:
    """The annotation so far, in layout units."""

    def __init__(self) -> None:
        self.texts: list[Rect] = []
        self.level: list[Rect] = []  # horizontal lines
        self.plumb: list[Rect] = []  # vertical lines
        self.slanted: list[tuple[Point, Point]] = []

    def add(self, a: Point, b: Point) -> None:
        rect = Rect(min(a[0], b[0]), min(a[1], b[1]), max(a[0], b[0]), max(a[1], b[1]))
        if rect.height < 1e-6:
            self.level.append(rect)
        elif rect.width < 1e-6:
            self.plumb.append(rect)
        else:
            self.slanted.append((a, b))

    def free(self, rect: Rect) -> bool:
        """Whether text may stand in `rect`."""
        if count(rect, self.texts) or count(rect, self.level) or count(rect, self.plumb):
            return False
        return not any(rect.cut_by(a, b) for a, b in self.slanted)

    def crossings(self, a: Point, b: Point) -> float:
        """How many lines a leader would cross; infinite if it would cross text."""
        if any(text.cut_by(a, b) for text in self.texts):
            return math.inf
        reach = around((a, b)).grown(0.01)
        return sum(line.grown(0.01).cut_by(a, b) for line in (*self.level, *self.plumb) if reach.meets(line))


def count(rect: Rect, others: Iterable[Rect]) -> int:
    left, bottom, right, top = rect
    return len([1 for a, b, c, d in others if left < c and a < right and bottom < d and b < top])
