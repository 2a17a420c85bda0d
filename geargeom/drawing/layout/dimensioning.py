"""Stacking linear dimensions around a figure: the shortest nearest, and no text on any line or part."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from geargeom.drawing.layout.room import FAR, TOP, Room, Side, Skyline, count
from geargeom.drawing.lettering import DESCENT, FIGURE, width
from geargeom.drawing.shapes import Line, Point, Rect, Shape, Text, around, arrowhead, points_of
from geargeom.drawing.sheet import Dimension
from geargeom.drawing.words import MARKS, Words
from geargeom.spec.values import Dim

ARROW, OVERRUN, OFFSET, LIFT = 2.5, 1.5, 1.0, 1.0  # arrowhead; extension line's two ends; text above its line
_FIRST_ROW, _ROW = 8.0, 6.0
_AIR = 0.6  # kept free around text
_CROSSING = 5.0  # what one crossed line costs, against a millimetre of distance


@dataclass(frozen=True)
class Wanted:
    """A dimension that has a side but no row yet. `a` and `b` are in true millimetres."""

    name: str
    dim: Dim
    a: Point
    b: Point
    side: Side
    prefix: str = ""
    suffix: str = ""
    decimals: int = 2

    @property
    def ends(self) -> tuple[float, float]:
        first, second = self.side.split(self.a)[0], self.side.split(self.b)[0]
        return (min(first, second), max(first, second))


def label_of(words: Words, dim: Dim, prefix: str, suffix: str, decimals: int) -> tuple[str, str]:
    """A dimension's whole text, and what follows its number."""
    after = MARKS.get(dim.grade, "") + suffix
    return prefix + words.number(dim.value, decimals) + after, after


class Stack:
    """Places the dimensions of one figure at one scale."""

    def __init__(self, wanted: Sequence[Wanted], skyline: Skyline, room: Room, scale: float, words: Words) -> None:
        self.skyline, self.room, self.scale, self.words = skyline, room, scale, words
        self.centres = [*room.level, *room.plumb]
        self.waiting = sorted(wanted, key=lambda one: one.ends[1] - one.ends[0])
        # Extension lines that are yet to be drawn run without end, so that no text is put in their way.
        self.rays = [[one.side.rect(t, t, n, FAR) for t, n in self._feet(one)] for one in self.waiting]
        self.rows: list[tuple[bool, Rect]] = []

    def _feet(self, one: Wanted) -> list[tuple[float, float]]:
        """Where the extension lines start: at the dimension's points, or at the end of a centre line through one."""
        feet = []
        for x, y in (one.a, one.b):
            t, n = one.side.split((x * self.scale, y * self.scale))
            for line in self.centres:
                (t0, n0), (t1, n1) = sorted((one.side.split(line[:2]), one.side.split(line[2:])))
                if abs(t0 - t) < 0.01 and abs(t1 - t) < 0.01 and min(n0, n1) <= n <= max(n0, n1):
                    n = max(n0, n1) - OFFSET
            feet.append((t, n))
        return feet

    def placed(self) -> Iterator[Dimension]:
        for index, one in enumerate(self.waiting):
            later = list(zip(self.waiting[index:], self.rays[index:], strict=True))
            across = [ray for other, rays in later if other.side.vertical == one.side.vertical for ray in rays]
            along = [ray for other, rays in later if other.side.vertical != one.side.vertical for ray in rays]
            yield self._place(one, across, along)

    def _text_places(self, one: Wanted, half: float, across: list[Rect]) -> list[tuple[float, float]]:
        """Where the text's middle could be, each with its cost: central, between lines, or beyond either end."""
        low, high = (end * self.scale for end in one.ends)
        middle, beyond = (low + high) / 2, half + (1 if _arrows_fit(low, high) else ARROW + 1)
        lines = (*across, *(self.room.level if one.side.vertical else self.room.plumb))
        stops = sorted({round(line[1 if one.side.vertical else 0], 3) for line in lines})
        places = [middle, high + beyond, low - beyond]
        for before, after in pairwise([-FAR, *stops, FAR]):
            if after - before >= 2 * half + 0.2:
                places.append(min(max(middle, before + half + 0.1), after - half - 0.1))
                if low - 0.01 <= before and after <= high + 0.01:
                    places[-1] = (before + after) / 2 if after - before < 6 * half else places[-1]
        costs = {}
        for t in places:
            if low + half <= t <= high - half:
                costs[t] = 0 if t == middle else 1 + 0.05 * abs(t - middle)
            elif t >= high + beyond - 0.01 or t <= low - beyond + 0.01:
                costs[t] = 7 + 0.7 * (max(t - high, low - t) - beyond)
        last = max(high, stops[-1]) + beyond + 0.1
        costs.setdefault(last, 7 + 0.7 * (last - high - beyond))
        return sorted((cost, t) for t, cost in costs.items())

    def _place(self, one: Wanted, across: list[Rect], along: list[Rect]) -> Dimension:
        side, room, scale = one.side, self.room, self.scale
        text, after = label_of(self.words, one.dim, one.prefix, one.suffix, one.decimals)
        half = width(text, FIGURE) / 2 + _AIR
        feet = self._feet(one)
        low, high = (end * scale for end in one.ends)
        tail = 0 if _arrows_fit(low, high) else ARROW + 1.5
        outward = (side.sign > 0) != side.vertical  # text stands above a line, or to its left
        near, far = LIFT - DESCENT * FIGURE, LIFT + FIGURE + _AIR
        band = (near, far) if outward else (-far, -near)
        parallel, square = (room.plumb, room.level) if side.vertical else (room.level, room.plumb)
        rows = [row for vertical, row in self.rows if vertical == side.vertical]
        edge, foot = self.skyline.reach(side) * scale + _FIRST_ROW, max(n for _, n in feet)

        best = (math.inf, 0.0, 0.0, 0.0, 0.0)
        for shift, t in self._text_places(one, half, across):
            if shift >= best[0]:
                break
            start, end = min(low - tail, t - half), max(high + tail, t + half)
            clear = max(foot, self.skyline.reach(side, (start + 0.1) / scale, (end - 0.1) / scale) * scale)
            first = math.ceil((clear + _FIRST_ROW - 1.5 - edge) / _ROW)
            for n in (edge + _ROW * k for k in range(first, max(first, 0) + len(self.waiting) + 8)):
                cost = shift + n - foot
                if cost >= best[0]:
                    break
                box = side.rect(t - half, t + half, n + band[0], n + band[1])
                line = side.rect(start + 0.1, end - 0.1, n - 0.6, n + 0.6)
                lane = side.rect(start + 0.1, end - 0.1, n - 1.6, n + 1.6)
                if count(line, rows) or count(line, room.texts) or count(lane, parallel) or count(lane, along):
                    continue
                if count(box, across) or count(box, along) or not room.free(box):
                    continue
                crossed: float = count(line, square)
                crossed += sum(count(side.rect(u, u, v, n), rows) for u, v in feet) / 2
                best = min(best, (cost + _CROSSING * crossed, t, n, start, end))
        _, t, n, start, end = best

        strokes: list[Shape] = [
            Line(side.point(u, v + OFFSET), side.point(u, n + OVERRUN), "DIMENSIONS") for u, v in feet
        ]
        strokes.append(Line(side.point(start, n), side.point(end, n), "DIMENSIONS"))
        for line_drawn in strokes:
            room.add(*points_of(line_drawn))
        inward = -1 if tail else 1
        strokes += [
            arrowhead(side.point(u, n), side.point(u + k, n), ARROW) for u, k in ((low, inward), (high, -inward))
        ]
        at = side.point(t, n + (LIFT if outward else -LIFT))
        label = Text(at, text, FIGURE, "centre", 90 * side.vertical, "DIMENSIONS")
        room.texts.append(side.rect(t - half, t + half, n + band[0], n + band[1]))
        self.rows.append((side.vertical, side.rect(start + 0.1, end - 0.1, n - _ROW + 1, n + _ROW - 1)))
        through = side.point(feet[1][0], n)
        return Dimension(
            one.name, one.dim, one.a, one.b, label.angle, through, one.prefix, after, one.decimals, label, (*strokes,)
        )


def _arrows_fit(low: float, high: float) -> bool:
    return high - low >= 2 * ARROW + 1


def on_feature(one: Wanted, skyline: Skyline, room: Room, scale: float, words: Words) -> Dimension:
    """A vertical dimension drawn on the feature itself, with its text above the figure.

    Extension lines could not tell apart the seats of a shaft that differ by a millimetre.
    """
    start, end = sorted((x * scale, y * scale) for x, y in (one.a, one.b))
    text, after = label_of(words, one.dim, one.prefix, one.suffix, one.decimals)
    x, length = start[0], width(text, FIGURE) + 2 * _AIR
    left = x - LIFT - FIGURE - _AIR
    foot = skyline.reach(TOP, left / scale, x / scale + 0.01) * scale + 2
    box = Rect(left, foot, x + _AIR, foot + length)
    box = box.moved((0, max((taken.top - foot for taken in room.texts if taken.meets(box)), default=0)))
    room.add(start, (x, box.top))
    room.texts.append(box)
    label = Text((x - LIFT, box.centre[1]), text, FIGURE, "centre", 90, "DIMENSIONS")
    strokes = (Line(start, (x, box.top), "DIMENSIONS"), arrowhead(start, end, ARROW), arrowhead(end, start, ARROW))
    return Dimension(one.name, one.dim, one.a, one.b, 90, end, one.prefix, after, one.decimals, label, strokes)


def aligned(
    name: str, dim: Dim, a: Point, b: Point, skyline: Skyline, room: Room, scale: float, words: Words
) -> Dimension | None:
    """A dimension straight from `a` to `b`, such as a diagonal. None if its text finds no free place along it."""
    a, b = sorted((a, b))
    start, end = (a[0] * scale, a[1] * scale), (b[0] * scale, b[1] * scale)
    turn = math.atan2(b[1] - a[1], b[0] - a[0])
    text, after = label_of(words, dim, "", "", 1)
    margin = (width(text, FIGURE) / 2 + ARROW) / math.dist(start, end)
    for share in sorted((k / 40 for k in range(41)), key=lambda share: abs(share - 0.68)):
        x, y = start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share
        at = (x - LIFT * math.sin(turn), y + LIFT * math.cos(turn))
        label = Text(at, text, FIGURE, "centre", math.degrees(turn), "DIMENSIONS")
        box = around(points_of(label)).grown(_AIR / 2)
        if margin < share < 1 - margin and room.free(box) and not skyline.crossed(box.moved((0, 0), 1 / scale)):
            room.add(start, end)
            room.texts.append(box)
            strokes = (Line(start, end, "DIMENSIONS"), arrowhead(start, end, ARROW), arrowhead(end, start, ARROW))
            return Dimension(name, dim, a, b, label.angle, end, "", after, 1, label, strokes)
    return None
