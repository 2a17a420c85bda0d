"""A drawing board for one panel: put geometry on it, say what to dimension and label, then draw it to any scale."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from geargeom.drawing.layout.dimensioning import ARROW, DimensionRequest, Stack, aligned, on_feature
from geargeom.drawing.layout.room import TOP, Room, Side, Skyline, sides
from geargeom.drawing.lettering import DESCENT, FIGURE, HEADING, width
from geargeom.drawing.plane import Point, Rect, between, polar, scaled
from geargeom.drawing.proposals import as_proposal
from geargeom.drawing.shapes import Hatch, Line, Shape, Text, Vertex, arrowhead, arrowheads, edges
from geargeom.drawing.sheet import Panel
from geargeom.drawing.words import Words, exact_decimals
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
    """Text on a leader that points at `at`, or at the circle of `radius` around it."""

    text: str
    at: Point
    radius: float = 0
    arrow: bool = True

    def placed(self, room: Room) -> list[Shape]:
        """Drawn on the shortest leader that crosses the fewest lines."""
        length = width(self.text, FIGURE) + 1.5
        centre = scaled(self.at, room.scale)
        least = math.inf
        best = None
        for cost, reach, angle in _LEADERS:
            if cost >= least:
                break
            tip, knee = (polar(centre, self.radius * room.scale + out, angle) for out in (0, reach))
            end = (knee[0] + (length if knee[0] > tip[0] else -length), knee[1])
            box = Rect(min(knee[0], end[0]), knee[1], max(knee[0], end[0]), knee[1] + FIGURE + 1).grown(0.8)
            if room.free(box) and room.clear_of_parts(box) and (total := cost + room.crossing_cost(tip, knee)) < least:
                least = total
                best = (tip, knee, end, box)
        if best is None:
            raise ValueError(f"no room for the label {self.text!r}")
        tip, knee, end, box = best
        room.add(tip, knee, box)
        text = Text((box.centre[0], knee[1] + DESCENT * FIGURE + 0.2), self.text, FIGURE, "centre")
        head = [arrowhead(tip, knee, ARROW)] if self.arrow else []
        return [Line(tip, knee, "DIMENSIONS"), Line(knee, end, "DIMENSIONS"), *head, text]


class Board:
    """Everything given to it is in true millimetres. Add all geometry first, then dimensions and labels."""

    def __init__(self, name: str, words: Words, shapes: Iterable[Shape] = (), caption: str | None = None) -> None:
        """The caption is `name` in the sheet's language, unless one is given."""
        self.name = name
        self.words = words
        self.caption = words.name(name) if caption is None else caption
        self.shapes = list(shapes)
        self.centres: list[Line] = []
        self.dimensions: list[DimensionRequest] = []
        self.seats: list[DimensionRequest] = []
        self.labels: list[Label] = []
        self.forces: list[tuple[Point, Point]] = []  # a point and a direction, for an arrow in both senses
        self.solid: list[Rect] | None = None  # if given, labels may stand in any gap but these; else only outside
        self._hatches: list[Hatch] = []
        self._diagonals: list[DimensionRequest] = []

    @cached_property
    def skyline(self) -> Skyline:
        return Skyline(self.shapes)

    def cut(self, loop: Sequence[Vertex], angle: float = 45, pitch: float = 1) -> None:
        """A hatched face with its outline. `pitch` is times the usual spacing."""
        self.shapes += edges(loop)
        self.hatch(loop, (angle,), pitch)

    def hatch(self, loop: Sequence[Vertex], angles: tuple[float, ...] = (45,), pitch: float = 1) -> None:
        self._hatches.append(Hatch(tuple(loop), pitch * _HATCH, angles))

    def centre_line(self, a: Point, b: Point) -> None:
        """A centre line. It joins any that it overlaps, and is drawn a little past its ends."""
        a, b = sorted((round(x, 4) + 0.0, round(y, 4) + 0.0) for x, y in (a, b))
        for other in list(self.centres):
            in_line = any(a[axis] == b[axis] == other.a[axis] == other.b[axis] for axis in (0, 1))
            if in_line and a <= other.b and other.a <= b:
                self.centres.remove(other)
                a = min(a, other.a)
                b = max(b, other.b)
        if a != b:
            self.centres.append(Line(a, b, "CENTRE"))

    def cross(self, at: Point, radius: float) -> None:
        self.centre_line((at[0] - radius, at[1]), (at[0] + radius, at[1]))
        self.centre_line((at[0], at[1] - radius), (at[0], at[1] + radius))

    def axis(self, at: Point, vertical: bool) -> None:
        """A centre line through `at` that crosses all the parts."""
        out = {side: side.split(at)[1] + max(0, self.skyline.depth(side, at)) for side in sides(not vertical)}
        self.centre_line(*(side.point(side.split(at)[0], n) for side, n in out.items()))

    def datum_axes(self) -> None:
        """Centre lines that cross on the origin."""
        self.axis((0, 0), vertical=False)
        self.axis((0, 0), vertical=True)

    def cost(self, a: Point, b: Point, side: Side) -> float:
        """How ill `side` suits a dimension, in sizes of the panel: far to reach, over the parts, or crowded."""
        (low, n), (high, m) = sorted((side.split(a), side.split(b)))
        out = max(n, m, self.skyline.reach(side, low + 0.01, high - 0.01))
        over = sum(max(0, self.skyline.depth(side, end)) for end in (a, b))
        spans = [other.ends for other in self.dimensions if other.side == side]
        crowd = sum(start < high - 0.01 and low < end - 0.01 for start, end in spans)
        tangles = sum(start < low < end < high or low < start < high < end for start, end in spans)
        distance = (0.4 * (2 * out - n - m) + over) / self.skyline.extent.size
        return distance + 0.11 * crowd + 0.1 * tangles + 0.02 * len(spans)

    def dimension(
        self, name: str, dim: Dim, a: Point, b: Point, side: Side, prefix: str = "", suffix: str = "", decimals: int = 2
    ) -> None:
        if dim.value > 0.005:
            decimals = exact_decimals(dim, decimals) if suffix else decimals
            self.dimensions.append(DimensionRequest(name, dim, a, b, self.words, side, prefix, suffix, decimals))

    def seat(self, name: str, dim: Dim, x: float, suffix: str = "") -> None:
        """The diameter at `x` of something turned about the X axis, drawn across it."""
        radius = dim.value / 2
        ends = ((x, -radius), (x, radius))
        self.seats.append(DimensionRequest(name, dim, *ends, self.words, TOP, "Ø", suffix, exact_decimals(dim)))

    def diagonal(self, name: str, dim: Dim, a: Point, b: Point) -> None:
        """A dimension straight between two points. Where the scale leaves no room for its text it is a plain line."""
        self._diagonals.append(DimensionRequest(name, dim, a, b, self.words, TOP, decimals=1))

    def label(self, text: str, at: Point, radius: float = 0, arrow: bool = True) -> None:
        """Add a `Label`, unless it is there already."""
        if not any(other.text == text and math.dist(other.at, at) < 0.01 for other in self.labels):
            self.labels.append(Label(text, at, radius, arrow))

    def propose(self) -> None:
        """All that is on it so far is one proposal, so its assumed dimensions lose their mark. Say so in a note."""
        for requests in (self.dimensions, self.seats, self._diagonals):
            requests[:] = [one._replace(dim=as_proposal(one.dim)) for one in requests]

    def panel(self, scale: float, caption: str) -> Panel:
        """The panel at `scale` layout units per millimetre."""
        room = Room(self.skyline, scale, self.solid)
        shapes = [*self.shapes, *(hatch._replace(spacing=hatch.spacing / scale) for hatch in self._hatches)]
        for a, b, layer in self.centres:
            share = min(_OVERSHOOT / scale, math.dist(a, b) / 2) / math.dist(a, b)
            line = Line(between(a, b, -share), between(b, a, -share), layer)
            shapes.append(line)
            room.add(scaled(line.a, scale), scaled(line.b, scale))
        marks: list[Shape] = []
        for at, direction in self.forces:
            a, b = (scaled(direction, reach, scaled(at, scale)) for reach in (-16, 16))
            marks += [Line(a, b, "OUTLINE"), *arrowheads(a, b, 4, "OUTLINE")]
            room.add(a, b)
        lines = [(scaled(one.a, scale), scaled(one.b, scale)) for one in self._diagonals]
        room.slanted += lines
        stack = Stack(self.dimensions, room)
        dimensions = [*(on_feature(seat, room) for seat in self.seats), *stack.placed()]
        for diagonal, ends in zip(self._diagonals, lines, strict=True):
            room.slanted.remove(ends)
            if found := aligned(diagonal, room):
                dimensions.append(found)
            else:
                marks.append(Line(*ends, "DIMENSIONS"))
            room.add(*ends)
        marks += [shape for label in self.labels for shape in label.placed(room)]
        panel = Panel(self.name, scale, tuple(shapes), tuple(marks), tuple(dimensions))
        title = Text((self.skyline.extent.centre[0] * scale, panel.extent.top + 4.5), caption, HEADING, "centre")
        return replace(panel, marks=(*marks, title)) if caption else panel
