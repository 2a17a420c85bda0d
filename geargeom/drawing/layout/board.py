"""A drawing board for one figure: put geometry on it, say what to dimension and label, then draw it to any scale."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from geargeom.drawing.layout.dimensioning import ARROW, Stack, Wanted, aligned, on_feature
from geargeom.drawing.layout.room import BOTTOM, LEFT, RIGHT, SIDES, TOP, Room, Side, Skyline
from geargeom.drawing.lettering import DESCENT, FIGURE, HEADING, width
from geargeom.drawing.shapes import (
    Arc,
    Hatch,
    Line,
    Point,
    Rect,
    Shape,
    Text,
    Vertex,
    arrowhead,
    edges,
    moved,
    points_of,
)
from geargeom.drawing.sheet import Figure
from geargeom.drawing.words import Words
from geargeom.spec.values import Dim

_OVERSHOOT = 2.0  # of a centre line
_HATCH = 1.8
_LEADERS = sorted(
    (length + 4.0 * (angle % 90 != 45), length, angle)
    for length in (6, 9, 13, 18, 24, 32, 42, 55, 70, 90, 120, 160, 220, 320, 450)
    for angle in (45, 135, 225, 315, 20, 70, 110, 160, 200, 250, 290, 340)
)


@dataclass(frozen=True)
class Label:
    text: str
    at: Point
    radius: float
    arrow: bool


class Board:
    """Everything given to it is in true millimetres. Add all geometry first, then dimensions and labels."""

    def __init__(self, name: str, words: Words, shapes: Iterable[Shape] = (), caption: str = "") -> None:
        self.name, self.words, self.caption = name, words, caption
        self.shapes = list(shapes)
        self.centres: list[Line] = []
        self.wanted: list[Wanted] = []
        self.seats: list[Wanted] = []
        self.solid: list[Rect] | None = None  # if given, labels may stand in any gap but these; else only outside
        self._hatches: list[Hatch] = []
        self._diagonals: list[tuple[str, Dim, Point, Point]] = []
        self._labels: list[Label] = []
        self._forces: list[tuple[Point, Point]] = []

    @cached_property
    def skyline(self) -> Skyline:
        return Skyline(self.shapes)

    def cut(self, loop: Sequence[Vertex], angle: float = 45, pitch: float = 1, crossed: bool = False) -> None:
        """A hatched face with its outline. `pitch` is times the usual spacing."""
        self.shapes += edges(loop)
        self.hatch(loop, angle, pitch, crossed)

    def hatch(self, loop: Sequence[Vertex], angle: float = 45, pitch: float = 1, crossed: bool = False) -> None:
        self._hatches.append(Hatch(tuple(loop), pitch * _HATCH, angle, crossed))

    def centre_line(self, a: Point, b: Point) -> None:
        """A centre line. It joins any that it overlaps, and is drawn a little past its ends."""
        a, b = sorted((round(x, 4) + 0.0, round(y, 4) + 0.0) for x, y in (a, b))
        for other in list(self.centres):
            for axis in (0, 1):
                in_line = a[axis] == b[axis] == other.a[axis] == other.b[axis]
                if in_line and a <= other.b and other.a <= b and other in self.centres:
                    self.centres.remove(other)
                    a, b = min(a, other.a), max(b, other.b)
        if a != b:
            self.centres.append(Line(a, b, "CENTRE"))

    def cross(self, at: Point, radius: float) -> None:
        self.centre_line((at[0] - radius, at[1]), (at[0] + radius, at[1]))
        self.centre_line((at[0], at[1] - radius), (at[0], at[1] + radius))

    def cost(self, a: Point, b: Point, side: Side) -> float:
        """How ill `side` suits a dimension, in sizes of the figure: far to reach, over the parts, or crowded."""
        skyline = self.skyline
        (low, n), (high, m) = sorted((side.split(a), side.split(b)))
        out = max(n, m, skyline.reach(side, low + 0.01, high - 0.01))
        over = sum(max(0, skyline.reach(side, t - 0.01, t + 0.01) - v) for t, v in ((low, n), (high, m)))
        spans = [other.ends for other in self.wanted if other.side == side]
        crowd = sum(start < high - 0.01 and low < end - 0.01 for start, end in spans)
        tangles = sum(start < low < end < high or low < start < high < end for start, end in spans)
        size = max(skyline.extent.width, skyline.extent.height)
        return (0.4 * (2 * out - n - m) + over) / size + 0.11 * crowd + 0.1 * tangles + 0.02 * len(spans)

    def best_side(self, a: Point, b: Point, vertical: bool) -> tuple[float, Side]:
        return min(((self.cost(a, b, s), s) for s in SIDES if s.vertical == vertical), key=lambda pair: pair[0])

    def dimension(
        self, name: str, dim: Dim, a: Point, b: Point, side: Side | bool, prefix: str = "", suffix: str = ""
    ) -> None:
        """A dimension on `side`; given True or False, on the better side for a vertical or a horizontal one."""
        chosen = side if isinstance(side, Side) else self.best_side(a, b, side)[1]
        if dim.value > 0.005:
            self.wanted.append(Wanted(name, dim, a, b, chosen, prefix, suffix))

    def seat(self, name: str, dim: Dim, x: float, suffix: str = "") -> None:
        """The diameter at `x` of something turned about the X axis, drawn across it."""
        self.seats.append(Wanted(name, dim, (x, -dim.value / 2), (x, dim.value / 2), TOP, "Ø", suffix))

    def diagonal(self, name: str, dim: Dim, a: Point, b: Point) -> None:
        """A dimension straight between two points. Where the scale leaves no room for its text it is a plain line."""
        self._diagonals.append((name, dim, a, b))

    def label(self, text: str, at: Point, radius: float = 0, arrow: bool = True) -> None:
        """Text on a leader that points at `at`, or at the circle of `radius` around it."""
        if not any(other.text == text and math.dist(other.at, at) < 0.01 for other in self._labels):
            self._labels.append(Label(text, at, radius, arrow))

    def force(self, at: Point, direction: Point) -> None:
        """A double arrow through `at`, for a force in either sense."""
        self._forces.append((at, direction))

    def figure(self, scale: float, caption: str | None = None) -> Figure:
        """The figure at `scale` layout units per millimetre."""
        room = Room()
        shapes = [*self.shapes, *(hatch._replace(spacing=hatch.spacing / scale) for hatch in self._hatches)]
        for line in self.centres:
            shapes.append(_lengthened(line, min(_OVERSHOOT / scale, math.dist(line.a, line.b) / 2)))
            room.add(*points_of(moved(shapes[-1:], scale=scale)[0]))
        marks: list[Shape] = []
        for (x, y), (u, v) in self._forces:
            a, b = ((x * scale + k * u, y * scale + k * v) for k in (-16, 16))
            marks += [Line(a, b, "OUTLINE"), arrowhead(a, b, 4, "OUTLINE"), arrowhead(b, a, 4, "OUTLINE")]
            room.add(a, b)
        lines = [((a[0] * scale, a[1] * scale), (b[0] * scale, b[1] * scale)) for _, _, a, b in self._diagonals]
        room.slanted += lines
        stack = Stack(self.wanted, self.skyline, room, scale, self.words)
        dimensions = [*(on_feature(seat, self.skyline, room, scale, self.words) for seat in self.seats)]
        dimensions += stack.placed()
        for diagonal, ends in zip(self._diagonals, lines, strict=True):
            room.slanted.remove(ends)
            found = aligned(*diagonal, self.skyline, room, scale, self.words)
            if found:
                dimensions.append(found)
            else:
                marks.append(Line(*ends, "DIMENSIONS"))
                room.add(*ends)
        for label in self._labels:
            marks += self._leader(label, room, scale)
        figure = Figure(self.name, scale, tuple(shapes), tuple(marks), tuple(dimensions))
        caption = self.caption if caption is None else caption
        if not caption:
            return figure
        title = Text((self.skyline.extent.centre[0] * scale, figure.extent.top + 4.5), caption, HEADING, "centre")
        return replace(figure, marks=(*marks, title))

    def _leader(self, label: Label, room: Room, scale: float) -> list[Shape]:
        length = width(label.text, FIGURE) + 1.5
        best: tuple[float, Point, Point, Point, Rect] | None = None
        for cost, reach, angle in _LEADERS:
            if best and cost >= best[0]:
                break
            centre = (label.at[0] * scale, label.at[1] * scale)
            tip, knee = (Arc(centre, label.radius * scale + out).at(angle) for out in (0, reach))
            end = (knee[0] + (length if knee[0] > tip[0] else -length), knee[1])
            box = Rect(min(knee[0], end[0]), knee[1], max(knee[0], end[0]), knee[1] + FIGURE + 1).grown(0.8)
            if room.free(box) and self._open(box.moved((0, 0), 1 / scale)):
                cost += 5 * min(room.crossings(tip, knee), 1000)
                if not best or cost < best[0]:
                    best = (cost, tip, knee, end, box)
        if best is None:
            raise ValueError(f"no room for the label {label.text!r} on {self.name}")
        _, tip, knee, end, box = best
        room.add(tip, knee)
        room.texts.append(box)
        text = Text((box.centre[0], knee[1] + DESCENT * FIGURE + 0.2), label.text, FIGURE, "centre")
        head = [arrowhead(tip, knee, ARROW)] if label.arrow else []
        return [Line(tip, knee, "DIMENSIONS"), Line(knee, end, "DIMENSIONS"), *head, text]

    def _open(self, rect: Rect) -> bool:
        if self.solid is None:
            return self.skyline.outside(rect)
        return not self.skyline.crossed(rect) and not any(rect.meets(solid) for solid in self.solid)

    def through(self, at: Point, vertical: bool) -> tuple[Point, Point]:
        """The ends of the line through `at` that crosses the whole figure."""
        ends = []
        for side in (BOTTOM, TOP) if vertical else (LEFT, RIGHT):
            t, n = side.split(at)
            ends.append(side.point(t, max(n, self.skyline.reach(side, t - 0.01, t + 0.01))))
        return ends[0], ends[1]


def _lengthened(line: Line, by: float) -> Line:
    (x, y), (p, q) = line.a, line.b
    share = by / math.dist(line.a, line.b)
    return Line((x - (p - x) * share, y - (q - y) * share), (p + (p - x) * share, q + (q - y) * share), line.layer)
