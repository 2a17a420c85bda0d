"""Stacking linear dimensions around a panel: the shortest nearest, and no text on any line or part."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from geargeom.drawing.layout.room import CROSSING, FAR, TOP, Room, Side, count
from geargeom.drawing.lettering import DESCENT, FIGURE, width
from geargeom.drawing.plane import Point, Rect, around, bearing, between, polar, scaled
from geargeom.drawing.shapes import Line, Shape, Text, arrowhead, arrowheads, points_of
from geargeom.drawing.words import Words, mark_of
from geargeom.spec.values import Dim

ARROW = 2.5
OFFSET = 1.0  # from a part to its extension line
OVERRUN = 1.5  # of an extension line past the dimension line
LIFT = 1.0  # of the text above its line
_FIRST_ROW = 8.0
_ROW = 6.0
_AIR = 0.6  # kept free around text


class DimensionRequest(NamedTuple):
    """A dimension that has a side but no row yet. `a` and `b` are in true millimetres."""

    name: str
    dim: Dim
    a: Point
    b: Point
    words: Words
    side: Side
    prefix: str = ""
    suffix: str = ""
    decimals: int = 2

    @property
    def ends(self) -> list[float]:
        return sorted(self.side.split(end)[0] for end in (self.a, self.b))

    @property
    def text(self) -> str:
        return self.worded(self.words.number(self.dim.value, self.decimals))

    def worded(self, number: str) -> str:
        return self.prefix + number + mark_of(self.dim) + self.suffix

    def label(self, at: Point, angle: float) -> Text:
        return Text(at, self.text, FIGURE, "centre", angle, "DIMENSIONS")


class Dimension(NamedTuple):
    """A request as it is drawn, in layout units. It runs along its label."""

    request: DimensionRequest
    through: Point  # where the dimension line meets the extension line of `b`
    label: Text
    strokes: tuple[Shape, ...]  # lines and arrowheads


class Stack:
    """Places the dimensions of one panel at one scale."""

    def __init__(self, requests: Sequence[DimensionRequest], room: Room) -> None:
        self.room = room
        self.waiting = sorted(requests, key=lambda one: one.ends[1] - one.ends[0])
        self.feet = {one: self._feet(one) for one in requests}
        self.rows: dict[bool, list[Rect]] = {False: [], True: []}  # the horizontal ones and the vertical ones

    def _feet(self, one: DimensionRequest) -> list[tuple[float, float]]:
        """Where the extension lines start: at the dimension's points, or at the end of a centre line through one."""
        feet = []
        for end in (one.a, one.b):
            t, n = one.side.split(scaled(end, self.room.scale))
            for line in (*self.room.horizontal, *self.room.vertical):
                (t0, n0), (t1, n1) = sorted((one.side.split(line[:2]), one.side.split(line[2:])))
                if abs(t0 - t) < 0.01 and abs(t1 - t) < 0.01 and min(n0, n1) <= n <= max(n0, n1):
                    n = max(n0, n1) - OFFSET
            feet.append((t, n))
        return feet

    def placed(self) -> Iterator[Dimension]:
        # Extension lines that are yet to be drawn run without end, so that no text is put in their way.
        rays = [(one.side, [one.side.rect(t, t, n, FAR) for t, n in self.feet[one]]) for one in self.waiting]
        for index, one in enumerate(self.waiting):
            across = [ray for side, pair in rays[index:] if side.vertical == one.side.vertical for ray in pair]
            along = [ray for side, pair in rays[index:] if side.vertical != one.side.vertical for ray in pair]
            yield self._place(one, across, along)

    def _text_places(self, one: DimensionRequest, half: float, tail: float, across: list[Rect]) -> dict[float, float]:
        """Where the text's middle could be, each with its cost: central, between lines, or beyond either end."""
        low, high = (end * self.room.scale for end in one.ends)
        middle = (low + high) / 2
        beyond = half + (ARROW + 1 if tail else 1)
        lines = (*across, *(self.room.horizontal if one.side.vertical else self.room.vertical))
        stops = sorted({round(line[1 if one.side.vertical else 0], 3) for line in lines})
        places = [middle, high + beyond, low - beyond]
        for before, after in pairwise([-FAR, *stops, FAR]):
            if after - before >= 2 * half + 0.2:
                is_tight = low - 0.01 <= before and after <= high + 0.01 and after - before < 6 * half
                nearest = min(max(middle, before + half + 0.1), after - half - 0.1)
                places.append((before + after) / 2 if is_tight else nearest)
        costs = {}
        for t in places:
            if low + half <= t <= high - half:
                costs[t] = 0 if t == middle else 1 + 0.05 * abs(t - middle)
            elif t >= high + beyond - 0.01 or t <= low - beyond + 0.01:
                costs[t] = 7 + 0.7 * (max(t - high, low - t) - beyond)
        last = max(high, stops[-1]) + beyond + 0.1
        costs.setdefault(last, 7 + 0.7 * (last - high - beyond))
        return costs

    def _place(self, one: DimensionRequest, across: list[Rect], along: list[Rect]) -> Dimension:
        side = one.side
        room = self.room
        half = width(one.text, FIGURE) / 2 + _AIR
        feet = self.feet[one]
        low, high = (end * room.scale for end in one.ends)
        tail = 0 if high - low >= 2 * ARROW + 1 else ARROW + 1.5  # for arrows that do not fit between the ends
        outward = (side.sign > 0) != side.vertical  # text stands above a line, or to its left
        band = [(1 if outward else -1) * n for n in (LIFT - DESCENT * FIGURE, LIFT + FIGURE + _AIR)]
        parallel, square = (room.vertical, room.horizontal) if side.vertical else (room.horizontal, room.vertical)
        rows = self.rows[side.vertical]
        edge = room.skyline.reach(side) * room.scale + _FIRST_ROW
        foot = max(n for _, n in feet)

        least = math.inf
        places = []
        for shift, t in sorted((cost, t) for t, cost in self._text_places(one, half, tail, across).items()):
            if shift >= least:
                break
            start = min(low - tail, t - half)
            end = max(high + tail, t + half)
            clear = max(foot, room.reach(side, start + 0.1, end - 0.1))
            first = math.ceil((clear + _FIRST_ROW - 1.5 - edge) / _ROW)
            for n in (edge + _ROW * k for k in range(first, max(first, 0) + len(self.waiting) + 8)):
                cost = shift + n - foot
                if cost >= least:
                    break
                box = side.rect(t - half, t + half, n + min(band), n + max(band))
                line = side.rect(start + 0.1, end - 0.1, n - 0.6, n + 0.6)
                lane = side.rect(start + 0.1, end - 0.1, n - 1.6, n + 1.6)
                if count(line, rows) or count(line, room.texts) or count(lane, parallel) or count(lane, along):
                    continue
                if count(box, across) or count(box, along) or not room.free(box):
                    continue
                crossed = count(line, square) + sum(count(side.rect(u, u, v, n), rows) for u, v in feet) / 2
                least = min(least, cost + CROSSING * crossed)
                places.append((cost + CROSSING * crossed, t, n, start, end, box))
        _, t, n, start, end, box = min(places)

        lines = [Line(side.point(u, v + OFFSET), side.point(u, n + OVERRUN), "DIMENSIONS") for u, v in feet]
        lines.append(Line(side.point(start, n), side.point(end, n), "DIMENSIONS"))
        for a, b, _ in lines:
            room.add(a, b)
        room.texts.append(box)
        rows.append(side.rect(start + 0.1, end - 0.1, n - _ROW + 1, n + _ROW - 1))
        inward = -1 if tail else 1
        heads = (arrowhead(side.point(u, n), side.point(u + k, n), ARROW) for u, k in ((low, inward), (high, -inward)))
        label = one.label(side.point(t, n + (LIFT if outward else -LIFT)), 90 if side.vertical else 0)
        return Dimension(one, side.point(feet[1][0], n), label, (*lines, *heads))


def on_feature(one: DimensionRequest, room: Room) -> Dimension:
    """A vertical dimension drawn on the feature itself, with its text above the panel.

    Extension lines could not tell apart the seats of a shaft that differ by a millimetre.
    """
    start, end = (scaled(point, room.scale) for point in (one.a, one.b))
    x = start[0]
    left = x - LIFT - FIGURE - _AIR
    foot = room.reach(TOP, left, x + 0.01 * room.scale) + 2
    box = Rect(left, foot, x + _AIR, foot + (width(one.text, FIGURE) + 2 * _AIR))
    box = box.moved((0, max((taken.top - foot for taken in room.texts if taken.meets(box)), default=0)))
    room.add(start, (x, box.top), box)
    label = one.label((x - LIFT, box.centre[1]), 90)
    return Dimension(one, end, label, (Line(start, (x, box.top), "DIMENSIONS"), *arrowheads(start, end, ARROW)))


def aligned(one: DimensionRequest, room: Room) -> Dimension | None:
    """A dimension straight between its points, such as a diagonal. None if its text finds no free place along it."""
    one = one._replace(a=min(one.a, one.b), b=max(one.a, one.b))
    start, end = (scaled(point, room.scale) for point in (one.a, one.b))
    angle = bearing(one.a, one.b)
    margin = (width(one.text, FIGURE) / 2 + ARROW) / math.dist(start, end)
    for share in sorted((k / 40 for k in range(41)), key=lambda share: abs(share - 0.68)):
        label = one.label(polar(between(start, end, share), LIFT, angle + 90), angle)
        box = around(points_of(label)).grown(_AIR / 2)
        on_part = room.skyline.crossed(box.moved((0, 0), 1 / room.scale))
        if margin < share < 1 - margin and room.free(box) and not on_part:
            room.texts.append(box)
            return Dimension(one, end, label, (Line(start, end, "DIMENSIONS"), *arrowheads(start, end, ARROW)))
    return None
