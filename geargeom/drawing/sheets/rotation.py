"""Arrows that show which way the shafts turn, and the rows that say it in words."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from geargeom.drawing.layout.board import Label
from geargeom.drawing.layout.room import Room
from geargeom.drawing.layout.views import View
from geargeom.drawing.lettering import FIGURE, width
from geargeom.drawing.plane import Point, Rect, polar, scaled
from geargeom.drawing.shapes import Arc, Line, Shape, Text, arrowhead
from geargeom.drawing.words import Words
from geargeom.order.rotation import Turning

# In layout units and degrees
_RADIUS = 4.5
_HEAD = 3.5
_SWEEP = 260
_GAP = 1.5
_REACHES = (14, 20, 28, 38, 50, 65, 85, 110, 150, 220, 320)
_BEARINGS = tuple(angle for angle in range(15, 360, 15) if angle % 90)


@dataclass(frozen=True)
class _Arrow(Label):
    """A round arrow under its name, on a leader to a shaft that is seen end on.

    It stands clear of the parts: around the shaft it would be lost among the circles of the covers.
    """

    heads: tuple[int, ...] = ()  # 1 points anticlockwise on the paper, and -1 clockwise

    def _box(self, centre: Point) -> Rect:
        x, y = centre
        half = max(_RADIUS, width(self.text, FIGURE) / 2)
        return Rect(x - half, y - _RADIUS, x + half, y + _RADIUS + _GAP + FIGURE).grown(1)

    def placed(self, room: Room) -> list[Shape]:
        shaft = scaled(self.at, room.scale)
        options = []
        for reach, angle in product(_REACHES, _BEARINGS):
            centre = polar(shaft, reach, angle)
            rim = polar(shaft, reach - _RADIUS - _GAP, angle)
            box = self._box(centre)
            name = box._replace(bottom=centre[1] + _RADIUS)
            if room.free(box) and room.clear_of_parts(box) and not name.cut_by(shaft, rim):
                options.append((reach + room.crossing_cost(shaft, rim), centre, rim))
        _, centre, rim = min(options)
        room.add(shaft, rim, self._box(centre))
        arc = Arc(centre, _RADIUS, 90 - _SWEEP / 2, _SWEEP, "OUTLINE")
        text = Text((centre[0], centre[1] + _RADIUS + _GAP), self.text, FIGURE, "centre")
        shapes: list[Shape] = [Line(shaft, rim, "DIMENSIONS"), arc, text]
        for way in self.heads:
            end = 90 + way * _SWEEP / 2
            shapes.append(arrowhead(arc.at(end), arc.at(end - way * math.degrees(_HEAD / _RADIUS)), _HEAD, "OUTLINE"))
        return shapes


def draw_rotation(views: Iterable[View], shafts: Sequence[Turning], words: Words) -> None:
    """An arrow for each shaft whose sense is known, in the view that sees it end on. The views may be a drive's."""
    listed = list(views)
    for shaft in shafts:
        view = next((view for view in listed if view.camera.end_on(shaft.outward)), None)
        if view and shaft.sense:
            way = 1 if shaft.spin.dot(view.camera.eye) > 0 else -1
            heads = (1, -1) if shaft.sense == "both" else (way,)
            view.labels.append(_Arrow(words(f"{shaft.role} rotation"), view.camera(shaft.at), heads=heads))


def rotation_rows(shafts: Sequence[Turning], backstop: bool, words: Words) -> Iterator[tuple[str, str]]:
    """For a data box."""
    for shaft in shafts:
        yield words(f"{shaft.role} rotation"), words(f"turns {shaft.sense or 'unknown'}")
    if backstop:
        yield words("backstop fitted"), words("backstop free" if shafts else "backstop sense open")


def rotation_notes(shafts: Sequence[Turning], words: Words) -> list[str]:
    return [words("rotation seen")] if shafts else []
