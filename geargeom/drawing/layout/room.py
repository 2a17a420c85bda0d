"""What is already taken around one panel, so that a dimension or a label can find a free place."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from geargeom.drawing.plane import Point, Rect, around, between
from geargeom.drawing.shapes import Arc, Line, Shape, points_of

Floats = NDArray[np.float64]
FAR = 1e6
CROSSING = 5.0  # what one crossed line costs, against a millimetre of distance


class Side(NamedTuple):
    """One side of a panel. Along it a place is `t`; away from the panel it is `n`."""

    vertical: bool
    sign: int

    def split(self, point: Point) -> tuple[float, float]:
        return (point[1], self.sign * point[0]) if self.vertical else (point[0], self.sign * point[1])

    def outermost(self, points: Iterable[Point]) -> Point:
        return max(points, key=lambda point: self.split(point)[1])

    def point(self, t: float, n: float) -> Point:
        return (self.sign * n, t) if self.vertical else (t, self.sign * n)

    def rect(self, t0: float, t1: float, n0: float, n1: float) -> Rect:
        low, high = (n0, n1) if self.sign > 0 else (-n1, -n0)
        return Rect(low, t0, high, t1) if self.vertical else Rect(t0, low, t1, high)


TOP = Side(False, 1)
BOTTOM = Side(False, -1)
LEFT = Side(True, -1)
RIGHT = Side(True, 1)
SIDES = (BOTTOM, TOP, LEFT, RIGHT)


def sides(vertical: bool) -> tuple[Side, Side]:
    """The two sides on which a vertical or a horizontal dimension can stand."""
    return (LEFT, RIGHT) if vertical else (BOTTOM, TOP)


class Skyline:
    """How far the parts reach toward each side, in true millimetres. It serves every scale."""

    def __init__(self, shapes: Iterable[Shape]) -> None:
        runs = (points_of(s) if isinstance(s, Arc) else _steps(s) for s in shapes if isinstance(s, (Line, Arc)))
        ends = np.array([value for run in runs for a, b in pairwise(run) for value in (*a, *b)]).reshape(-1, 2, 2)
        self._left, self._bottom = ends.min(axis=1).T
        self._right, self._top = ends.max(axis=1).T
        self.extent = Rect(*map(float, (self._left.min(), self._bottom.min(), self._right.max(), self._top.max())))
        self.reach = cache(self._reach)
        self._sides = {
            TOP: _farthest_first(self._left, self._right, self._top),
            BOTTOM: _farthest_first(self._left, self._right, -self._bottom),
            RIGHT: _farthest_first(self._bottom, self._top, self._right),
            LEFT: _farthest_first(self._bottom, self._top, -self._left),
        }

    def _reach(self, side: Side, t0: float = -FAR, t1: float = FAR) -> float:
        """The farthest `n` between `t0` and `t1`."""
        low, high, out = self._sides[side]
        within = (high > t0) & (low < t1)
        first = within.argmax()
        return float(out[first]) if within[first] else -FAR

    def depth(self, side: Side, point: Point) -> float:
        """How far the parts reach past `point` toward `side`; negative if they end before it."""
        t, n = side.split(point)
        return self.reach(side, t - 0.01, t + 0.01) - n

    def crossed(self, rect: Rect) -> bool:
        across = (self._right > rect.left) & (self._left < rect.right)
        return bool((across & (self._top > rect.bottom) & (self._bottom < rect.top)).any())


def _farthest_first(low: Floats, high: Floats, out: Floats) -> tuple[Floats, Floats, Floats]:
    order = np.argsort(-out, kind="stable")
    return low[order], high[order], out[order]


def _steps(line: Line) -> list[Point]:
    """A slanted line in pieces, whose boxes follow it."""
    count = 1 if min(abs(line.b[0] - line.a[0]), abs(line.b[1] - line.a[1])) < 2 else 8
    return [between(line.a, line.b, k / count) for k in range(count + 1)]


@dataclass
class Room:
    """The parts at one scale and the annotation so far, in layout units."""

    skyline: Skyline
    scale: float
    solid: list[Rect] | None  # if given, a label may stand in any gap but these; else only outside the parts
    texts: list[Rect] = field(default_factory=list)
    horizontal: list[Rect] = field(default_factory=list)  # lines
    vertical: list[Rect] = field(default_factory=list)
    slanted: list[tuple[Point, Point]] = field(default_factory=list)

    def add(self, a: Point, b: Point, *texts: Rect) -> None:
        """Take the room of a line and of its text."""
        rect = around((a, b))
        self.texts += texts
        if rect.height < 1e-6:
            self.horizontal.append(rect)
        elif rect.width < 1e-6:
            self.vertical.append(rect)
        else:
            self.slanted.append((a, b))

    def reach(self, side: Side, t0: float, t1: float) -> float:
        """How far the parts reach toward `side`, between `t0` and `t1`."""
        return self.skyline.reach(side, t0 / self.scale, t1 / self.scale) * self.scale

    def clear_of_parts(self, rect: Rect) -> bool:
        """Whether `rect` is in a gap that `solid` allows, or with no `solid` can be pulled away to some side."""
        true = rect.moved((0, 0), 1 / self.scale)
        if self.solid is not None:
            return not self.skyline.crossed(true) and not count(true, self.solid)
        spans = ((side, side.split(true[:2]), side.split(true[2:])) for side in SIDES)
        return any(self.skyline.reach(side, t0, t1) < min(n0, n1) for side, (t0, n0), (t1, n1) in spans)

    def free(self, rect: Rect) -> bool:
        """Whether text may stand in `rect`."""
        if count(rect, self.texts) or count(rect, self.horizontal) or count(rect, self.vertical):
            return False
        return not any(rect.cut_by(a, b) for a, b in self.slanted)

    def crossing_cost(self, a: Point, b: Point) -> float:
        """What a leader costs for the lines that it would cross. Crossing text is the last resort."""
        if any(text.cut_by(a, b) for text in self.texts):
            return 1000 * CROSSING
        reach = around((a, b)).grown(0.01)
        near = (line for line in (*self.horizontal, *self.vertical) if reach.meets(line))
        return CROSSING * sum(line.grown(0.01).cut_by(a, b) for line in near)


def count(rect: Rect, others: Iterable[Rect]) -> int:
    """How many of `others` meet `rect`."""
    left, bottom, right, top = rect
    return len([1 for a, b, c, d in others if left < c and a < right and bottom < d and b < top])
