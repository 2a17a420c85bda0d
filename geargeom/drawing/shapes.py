"""The few plane shapes that every sheet is made of. Angles are degrees, anticlockwise."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

from geargeom.drawing.lettering import DESCENT, width
from geargeom.drawing.plane import Point, Rect, around, bearing, between, polar, scaled

Vertex = tuple[float, float, float]  # x, y, and the bulge of the edge that starts here: tan(sweep / 4)
Align = Literal["left", "centre", "right"]
ALIGNS: tuple[Align, ...] = ("left", "centre", "right")


class Line(NamedTuple):
    a: Point
    b: Point
    layer: str = "OUTLINE"


class Arc(NamedTuple):
    """An arc, or with the default sweep a circle."""

    centre: Point
    radius: float
    start: float = 0
    sweep: float = 360
    layer: str = "OUTLINE"

    def at(self, angle: float) -> Point:
        return polar(self.centre, self.radius, angle)


class Text(NamedTuple):
    """One line of plain text. `at` is on the baseline, and `height` is that of a capital."""

    at: Point
    text: str
    height: float
    align: Align = "left"
    angle: float = 0
    layer: str = "TEXT"
    stretch: float = 1  # the width factor of its letters

    @property
    def length(self) -> float:
        return width(self.text, self.height) * self.stretch

    @property
    def start(self) -> float:
        """Where the text begins along its baseline, from `at`."""
        return -self.length * ALIGNS.index(self.align) / 2


class Hatch(NamedTuple):
    """A cut face inside `loop`. A `spacing` of 0 fills it."""

    loop: tuple[Vertex, ...]
    spacing: float
    angles: tuple[float, ...] = (45,)  # two make a cross-hatch
    layer: str = "HATCH"


class Triangle(NamedTuple):
    """A filled triangle, such as an arrowhead."""

    corners: tuple[Point, ...]
    layer: str = "DIMENSIONS"


Shape = Line | Arc | Text | Hatch | Triangle


def polyline(points: Sequence[Point], layer: str = "OUTLINE", closed: bool = False) -> list[Shape]:
    return [Line(a, b, layer) for a, b in pairwise([*points, points[0]] if closed else points) if a != b]


def rectangle(rect: Rect, layer: str = "OUTLINE") -> list[Shape]:
    return polyline(rect.corners, layer, closed=True)


def straight(points: Iterable[Point]) -> tuple[Vertex, ...]:
    """A loop with no curved edge."""
    return tuple((x, y, 0.0) for x, y in points)


def edges(loop: Sequence[Vertex], layer: str = "OUTLINE") -> list[Shape]:
    """A closed loop as lines and arcs."""
    found: list[Shape] = []
    for (x, y, bulge), (p, q, _) in pairwise([*loop, loop[0]]):
        if (x, y) == (p, q):
            continue
        if not bulge:
            found.append(Line((x, y), (p, q), layer))
            continue
        reach = (1 / bulge - bulge) / 4
        centre = ((x + p) / 2 - (q - y) * reach, (y + q) / 2 + (p - x) * reach)
        first = (x, y) if bulge > 0 else (p, q)
        start = bearing(centre, first) % 360
        found.append(Arc(centre, math.dist(centre, first), start, math.degrees(4 * math.atan(abs(bulge))), layer))
    return found


def slot(a: Point, b: Point, radius: float) -> list[Shape]:
    """A round-ended slot whose tips are at `a` and `b`."""
    length = math.dist(a, b)
    u, v = (b[0] - a[0]) / length * radius, (b[1] - a[1]) / length * radius
    x1, y1 = a[0] + u, a[1] + v
    x2, y2 = b[0] - u, b[1] - v
    return edges(((x1 + v, y1 - u, 0), (x2 + v, y2 - u, 1), (x2 - v, y2 + u, 0), (x1 - v, y1 + u, 1)))


def arrowhead(tip: Point, towards: Point, length: float, layer: str = "DIMENSIONS") -> Triangle:
    """An arrowhead at `tip`, whose tail lies on the way to `towards`."""
    distance = math.dist(tip, towards)
    u, v = (towards[0] - tip[0]) / distance * length, (towards[1] - tip[1]) / distance * length
    x, y = tip[0] + u, tip[1] + v
    return Triangle((tip, (x - v / 6, y + u / 6), (x + v / 6, y - u / 6)), layer)


def arrowheads(a: Point, b: Point, length: float, layer: str = "DIMENSIONS") -> list[Shape]:
    return [arrowhead(a, b, length, layer), arrowhead(b, a, length, layer)]


def points_of(shape: Shape, step: float = 15) -> list[Point]:
    """Points along a shape, a curve's at most `step` degrees apart and through its extremes. Text gives its corners."""
    if isinstance(shape, Line):
        return [shape.a, shape.b]
    if isinstance(shape, Arc):
        end = shape.start + shape.sweep
        inner = range(math.floor(shape.start / step) + 1, math.ceil(end / step))
        return [shape.at(angle) for angle in (shape.start, *(k * step for k in inner), end)]
    if isinstance(shape, Triangle):
        return list(shape.corners)
    if isinstance(shape, Hatch):
        points: list[Point] = []
        for edge in edges(shape.loop):
            run = points_of(edge, step)
            last = points[-1] if points else shape.loop[0][:2]
            points += run if math.dist(run[0], last) <= math.dist(run[-1], last) else run[::-1]
        return points
    start = shape.start
    cos, sin = polar((0, 0), 1, shape.angle)
    corners = Rect(start, -DESCENT * shape.height, start + shape.length, shape.height).corners
    return [(shape.at[0] + u * cos - v * sin, shape.at[1] + u * sin + v * cos) for u, v in corners]


def hatch_lines(hatch: Hatch) -> Iterator[tuple[Point, Point]]:
    outline = points_of(hatch, 3)
    for angle in hatch.angles:
        cos, sin = polar((0, 0), 1, angle)
        turned = [(x * cos + y * sin, y * cos - x * sin) for x, y in (*outline, outline[0])]
        levels = [v / hatch.spacing for _, v in turned]
        for v in (k * hatch.spacing for k in range(math.ceil(min(levels)), math.ceil(max(levels)))):
            cuts = sorted(a + (c - a) * (v - b) / (d - b) for (a, b), (c, d) in pairwise(turned) if (b > v) != (d > v))
            for start, end in zip(cuts[::2], cuts[1::2], strict=True):
                yield (start * cos - v * sin, start * sin + v * cos), (end * cos - v * sin, end * sin + v * cos)


@lru_cache(maxsize=4096)  # a sheet's texts are measured for each paper that is tried, and recur on other sheets
def _extremes(shape: Shape) -> tuple[Point, ...]:
    return tuple(points_of(shape, 90))


def extent(shapes: Iterable[Shape]) -> Rect:
    points: list[Point] = []
    for shape in shapes:
        points += (shape.a, shape.b) if isinstance(shape, Line) else _extremes(shape)
    return around(points)


def moved(shapes: Iterable[Shape], by: Point = (0, 0), scale: float = 1) -> list[Shape]:
    """`shapes` scaled about the origin, then shifted."""
    found: list[Shape] = []
    for s in shapes:
        if isinstance(s, Line):
            found.append(Line(scaled(s.a, scale, by), scaled(s.b, scale, by), s.layer))
        elif isinstance(s, Arc):
            found.append(Arc(scaled(s.centre, scale, by), s.radius * scale, s.start, s.sweep, s.layer))
        elif isinstance(s, Text):
            found.append(Text(scaled(s.at, scale, by), s.text, s.height * scale, s.align, s.angle, s.layer, s.stretch))
        elif isinstance(s, Hatch):
            loop = tuple((*scaled((x, y), scale, by), bulge) for x, y, bulge in s.loop)
            found.append(Hatch(loop, s.spacing * scale, s.angles, s.layer))
        else:
            found.append(Triangle(tuple(scaled(corner, scale, by) for corner in s.corners), s.layer))
    return found


def on_layer(shapes: Iterable[Shape], layer: str) -> list[Shape]:
    return [shape._replace(layer=layer) for shape in shapes]


def touches(shapes: Iterable[Shape], point: Point, within: float = 0.05) -> bool:
    """Whether a line or an arc passes through `point`."""
    x, y = point
    for shape in shapes:
        if isinstance(shape, Line):
            p, q = shape.a
            r, s = shape.b
            if (x < p - within and x < r - within) or (x > p + within and x > r + within):
                continue
            share = ((x - p) * (r - p) + (y - q) * (s - q)) / ((r - p) ** 2 + (s - q) ** 2 or 1)
            if math.dist(between(shape.a, shape.b, min(1, max(0, share))), point) <= within:
                return True
        elif isinstance(shape, Arc) and abs(math.dist(shape.centre, point) - shape.radius) <= within:
            past_start = (bearing(shape.centre, point) - shape.start + 0.01) % 360
            if past_start <= shape.sweep + 0.02:
                return True
    return False
