"""Points and rectangles in the plane. Angles are degrees, anticlockwise."""

import math
from collections.abc import Iterable
from typing import NamedTuple

Point = tuple[float, float]


def polar(centre: Point, radius: float, angle: float) -> Point:
    turn = math.radians(angle)
    return (centre[0] + radius * math.cos(turn), centre[1] + radius * math.sin(turn))


def bearing(centre: Point, point: Point) -> float:
    """The angle at which `point` lies from `centre`."""
    return math.degrees(math.atan2(point[1] - centre[1], point[0] - centre[0]))


def scaled(point: Point, scale: float, by: Point = (0, 0)) -> Point:
    """`point` scaled about the origin, then shifted."""
    return (point[0] * scale + by[0], point[1] * scale + by[1])


def between(a: Point, b: Point, share: float) -> Point:
    """The point at `share` of the way from `a` to `b`."""
    return (a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share)


class Rect(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def size(self) -> float:
        """The longer side."""
        return max(self.width, self.height)

    @property
    def centre(self) -> Point:
        return ((self.left + self.right) / 2, (self.bottom + self.top) / 2)

    @property
    def corners(self) -> list[Point]:
        return [(self.left, self.bottom), (self.right, self.bottom), (self.right, self.top), (self.left, self.top)]

    def grown(self, by: float) -> "Rect":
        return Rect(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def moved(self, by: Point, scale: float = 1) -> "Rect":
        x, y = by
        return Rect(self.left * scale + x, self.bottom * scale + y, self.right * scale + x, self.top * scale + y)

    def meets(self, other: "Rect") -> bool:
        left, bottom, right, top = self
        return left < other.right and other.left < right and bottom < other.top and other.bottom < top

    def cut_by(self, a: Point, b: Point) -> bool:
        """Whether the segment from `a` to `b` passes through."""
        x, y = a
        p, q = b
        left, bottom, right, top = self
        if (x <= left >= p) or (x >= right <= p) or (y <= bottom >= q) or (y >= top <= q):
            return False
        sides = [(p - x) * (v - y) - (q - y) * (u - x) for u, v in self.corners]
        return min(sides) <= 0 <= max(sides)


def around(points: Iterable[Point]) -> Rect:
    xs, ys = zip(*points, strict=True)
    return Rect(min(xs), min(ys), max(xs), max(ys))


def enclosing(rects: Iterable[Rect]) -> Rect:
    return around(corner for rect in rects for corner in rect.corners)
