"""Item balloons, after ISO 6433, and the choice of the edge that each points at."""

import math
from collections.abc import Iterable, Mapping, Sequence

from geargeom.drawing.layout.board import Board, Label
from geargeom.drawing.layout.projection import project
from geargeom.drawing.layout.room import SIDES, Room
from geargeom.drawing.layout.views import View
from geargeom.drawing.shapes import Arc, Line, Point, Rect, Shape, Text, arrowhead, touches
from geargeom.geometry.part import Part

_RADIUS, _HEIGHT, _ARROW = 3.6, 3.5, 2.5  # layout units
_LEADERS = sorted(
    (length + 4 * (angle % 90 not in (30, 60)), length, angle)
    for length in (11, 15, 20, 26, 33, 42, 55, 70, 90, 120, 160, 220)
    for angle in range(15, 360, 15)
    if angle % 90
)
_EDGES_TRIED = 40  # the longest of an item


class BalloonBoard(Board):
    """A board on which every label is an item number in a circle."""

    def _leader(self, label: Label, room: Room, scale: float) -> list[Shape]:
        tip, options = (label.at[0] * scale, label.at[1] * scale), []
        for cost, length, angle in _LEADERS:
            centre, rim = (Arc(tip, reach).at(angle) for reach in (length, length - _RADIUS))
            box = Rect(*centre, *centre).grown(_RADIUS + 1)
            if room.free(box) and self.skyline.outside(box.moved((0, 0), 1 / scale)):
                options.append((cost + 5 * min(room.crossings(tip, rim), 1000), centre, rim, box))
        _, centre, rim, box = min(options)
        room.add(tip, rim)
        room.texts.append(box)
        number = Text((centre[0], centre[1] - _HEIGHT / 2), label.text, _HEIGHT, "centre")
        return [Line(tip, rim, "DIMENSIONS"), arrowhead(tip, rim, _ARROW), Arc(centre, _RADIUS, layer="TEXT"), number]


def _length(shape: Shape) -> float:
    if isinstance(shape, Arc):
        return shape.radius * math.radians(shape.sweep)
    return math.dist(shape.a, shape.b) if isinstance(shape, Line) else 0


def _points(shapes: Iterable[Shape]) -> Iterable[Point]:
    for shape in sorted(shapes, key=_length, reverse=True)[:_EDGES_TRIED]:
        for share in (0.3, 0.7):
            if isinstance(shape, Arc):
                yield shape.at(shape.start + share * shape.sweep)
            elif isinstance(shape, Line):
                yield (shape.a[0] + (shape.b[0] - shape.a[0]) * share, shape.a[1] + (shape.b[1] - shape.a[1]) * share)


def _depth(view: View, point: Point) -> float:
    """How far a leader must run over the parts to leave the figure."""
    places = ((side, *side.split(point)) for side in SIDES)
    return min(view.board.skyline.reach(side, t - 0.01, t + 0.01) - n for side, t, n in places)


def add_balloons(views: Sequence[View], items: Mapping[int, Sequence[Part]]) -> None:
    """One balloon for each item, on an edge that is seen and is no other item's, near the figure's rim.

    An item that is wholly hidden is drawn dashed in the first view.
    """
    alone = {number: project(parts, [view.camera for view in views]) for number, parts in items.items()}
    size = max(views[0].board.skyline.extent.width, views[0].board.skyline.extent.height)
    taken: list[tuple[View, Point]] = []
    for number, outlines in alone.items():
        options = []
        for index, (view, outline) in enumerate(zip(views, outlines, strict=True)):
            others = [shape for other, theirs in alone.items() if other != number for shape in theirs[index]]
            crowd = [at for where, at in taken if where is view]
            costs = [
                (
                    _depth(view, at) / size + 0.04 * index + sum(max(0, 0.12 - math.dist(at, c) / size) for c in crowd),
                    at,
                )
                for at in _points(outline)
            ]
            seen = (option for option in sorted(costs) if touches(view.outline, option[1]))
            for cost, at in seen:
                near = [touches(others, at, size * share) for share in (0.002, 0.012)]
                options.append((cost + near[0] + 0.08 * near[1], index, at))
                if not near[1]:
                    break
        if not options:
            views[0].board.shapes += [s._replace(layer="HIDDEN") for s in outlines[0] if _length(s) > size / 200]
            options = [(0, 0, next(iter(_points(outlines[0]))))]
        _, index, at = min(options)
        views[index].board.label(str(number), at)
        taken.append((views[index], at))
