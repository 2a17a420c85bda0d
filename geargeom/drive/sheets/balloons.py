"""The balloons of a general arrangement."""

import math
from collections.abc import Iterable, Mapping, Sequence

from geargeom.drawing.layout.board import Label
from geargeom.drawing.layout.dimensioning import ARROW
from geargeom.drawing.layout.projection import project
from geargeom.drawing.layout.room import SIDES, Room
from geargeom.drawing.layout.views import View
from geargeom.drawing.plane import Point, Rect, between, polar, scaled
from geargeom.drawing.shapes import Arc, Line, Shape, Text, arrowhead, touches
from geargeom.geometry.part import Part

_RADIUS = 4.0  # of a balloon, in layout units; it holds two digits
_HEIGHT = 3.5  # of its number
_LEADERS = sorted(
    (length + 4 * (angle % 90 not in (30, 60)), length, angle)
    for length in (11, 15, 20, 26, 33, 42, 55, 70, 90, 120, 160, 220)
    for angle in range(15, 360, 15)
    if angle % 90
)
_EDGES_TRIED = 40  # the longest of an item


class _Balloon(Label):
    """An item's number in a circle, after ISO 6433."""

    def placed(self, room: Room) -> list[Shape]:
        tip = scaled(self.at, room.scale)
        options: list[tuple[float, Point, Point, Rect]] = []
        for cost, length, angle in _LEADERS:
            if options and cost > min(options)[0]:  # the leaders come cheapest first
                break
            centre, rim = (polar(tip, reach, angle) for reach in (length, length - _RADIUS))
            box = Rect(*centre, *centre).grown(_RADIUS + 1)
            if room.free(box) and room.clear_of_parts(box):
                options.append((cost + room.crossing_cost(tip, rim), centre, rim, box))
        _, centre, rim, box = min(options)
        room.add(tip, rim, box)
        number = Text((centre[0], centre[1] - _HEIGHT / 2), self.text, _HEIGHT, "centre")
        return [Line(tip, rim, "DIMENSIONS"), arrowhead(tip, rim, ARROW), Arc(centre, _RADIUS, layer="TEXT"), number]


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
                yield between(shape.a, shape.b, share)


def add_balloons(views: Sequence[View], items: Mapping[int, Sequence[Part]]) -> None:
    """One balloon for each item, on an edge that is seen and is no other item's, near the panel's rim.

    An item that is wholly hidden is drawn dashed in the first view.
    """
    alone = {number: project(parts, [view.camera for view in views]) for number, parts in items.items()}
    size = views[0].skyline.extent.size
    for number, outlines in alone.items():
        options = []
        for index, (view, outline) in enumerate(zip(views, outlines, strict=True)):
            others = [shape for other, theirs in alone.items() if other != number for shape in theirs[index]]
            costs = []
            for at in _points(outline):
                depth = min(view.skyline.depth(side, at) for side in SIDES)  # what a leader must run over the parts
                crowding = sum(max(0, 0.12 - math.dist(at, label.at) / size) for label in view.labels)
                costs.append((depth / size + 0.04 * index + crowding, at))
            for cost, at in ((cost, at) for cost, at in sorted(costs) if touches(view.outline, at)):
                on_other, near_other = (touches(others, at, size * share) for share in (0.002, 0.012))
                options.append((cost + on_other + 0.08 * near_other, index, at))
                if not near_other:
                    break
        if not options:
            views[0].shapes += [s._replace(layer="HIDDEN") for s in outlines[0] if _length(s) > size / 200]
            options = [(0, 0, next(iter(_points(outlines[0]))))]
        _, index, at = min(options)
        views[index].labels.append(_Balloon(str(number), at))
