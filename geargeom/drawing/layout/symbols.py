"""Symbols that keep their size on paper: a cutting plane, a centre of gravity and an angle. In layout units."""

import math
from dataclasses import dataclass

from geargeom.drawing.layout.board import Label
from geargeom.drawing.layout.dimensioning import ARROW
from geargeom.drawing.layout.room import Room, count
from geargeom.drawing.lettering import FIGURE
from geargeom.drawing.plane import Point, around, polar, scaled
from geargeom.drawing.shapes import Arc, Hatch, Line, Shape, Text, arrowhead, points_of

_STROKE = 2.5  # the heavy end of a cutting plane
_SIGHT = 4.0  # its arrow
_STEP = 1.0
_FARTHEST = 400
_TARGET = 1.5  # radius of the sign for a centre of gravity


@dataclass(frozen=True)
class CuttingPlane(Label):
    """Through `at` and across something of `radius`, seen in the direction `sight`. Its letter is `text`."""

    sight: Point = (1, 0)

    def _end(self, room: Room, way: Point) -> list[Shape]:
        """As near as it can be. Its strokes may cross a thin line, but no text or part, nor run along a line."""
        centre = scaled(self.at, room.scale)
        for step in range(1, _FARTHEST):
            inner = scaled(way, self.radius * room.scale + step * _STEP, centre)
            outer = scaled(way, _STROKE, inner)
            tail = scaled(self.sight, -_SIGHT, outer)
            x, y = scaled(way, 0.6 * FIGURE + 1, scaled(self.sight, -_SIGHT / 2, outer))
            letter = Text((x, y - FIGURE / 2), self.text, FIGURE, "centre")
            box = around(points_of(letter)).grown(0.3)
            strokes = around((inner, outer, tail)).grown(0.45)
            on_part = room.skyline.crossed(strokes.moved((0, 0), 1 / room.scale))
            in_line = count(
                around((outer, tail)).grown(1), room.horizontal if abs(self.sight[0]) > 0.5 else room.vertical
            )
            is_taken = on_part or in_line or count(strokes, room.texts)
            if room.free(box) and room.clear_of_parts(box) and not is_taken:
                break
        room.add(inner, outer, box, strokes)
        return [Line(inner, outer), Line(tail, outer, "DIMENSIONS"), arrowhead(outer, tail, ARROW), letter]

    def placed(self, room: Room) -> list[Shape]:
        way = (-self.sight[1], self.sight[0])
        a, b = (scaled(way, hand * self.radius * room.scale, scaled(self.at, room.scale)) for hand in (-1, 1))
        return [Line(a, b, "CENTRE"), *self._end(room, way), *self._end(room, scaled(way, -1))]


@dataclass(frozen=True)
class CentreOfGravity(Label):
    def placed(self, room: Room) -> list[Shape]:
        x, y = centre = scaled(self.at, room.scale)
        quarter = math.tan(math.pi / 8)
        fills = [Hatch(((x, y, 0), (x + r, y, quarter), (x, y + r, 0)), 0, layer="THIN") for r in (_TARGET, -_TARGET)]
        name = Label(self.text, self.at, _TARGET / room.scale, arrow=False)
        return [Arc(centre, _TARGET, layer="THIN"), *fills, *name.placed(room)]


@dataclass(frozen=True)
class Angle(Label):
    """An arc of `radius` about `at`, from the horizontal to `sweep` degrees, with its text on a leader."""

    sweep: float = 45

    def placed(self, room: Room) -> list[Shape]:
        arc = Arc(scaled(self.at, room.scale), self.radius * room.scale, 0, self.sweep, "DIMENSIONS")
        head = math.degrees(ARROW / arc.radius) * (1 if arc.radius * math.radians(self.sweep) > 2 * ARROW else -1)
        heads = [arrowhead(arc.at(end), arc.at(end + turn), ARROW) for end, turn in ((0, head), (self.sweep, -head))]
        name = Label(self.text, polar(self.at, self.radius, self.sweep / 2), arrow=False)
        return [arc, *heads, *name.placed(room)]
