"""Arrows that show which way the shafts turn, and the rows that say it in words."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from geargeom.drawing.layout.board import Label
from geargeom.drawing.layout.room import Room
from geargeom.drawing.layout.views import View
from geargeom.drawing.plane import polar, scaled
from geargeom.drawing.shapes import Arc, Shape, arrowhead
from geargeom.drawing.words import Words
from geargeom.order.rotation import Turning

# In layout units and degrees. The two arrows face apart, so that those of coaxial shafts do not meet.
_CLEAR = 2.5
_LEAST_RADIUS = 5.0
_HEAD = 3.0
_SWEEP = 130
_MIDDLES = {"output": 90, "input": 270}


@dataclass(frozen=True)
class _Arrow(Label):
    """An arc about a shaft that is seen end on, with its name on a leader."""

    middle: float = 90
    heads: tuple[int, ...] = ()  # 1 points anticlockwise on the paper, and -1 clockwise

    def placed(self, room: Room) -> list[Shape]:
        radius = max(self.radius * room.scale + _CLEAR, _LEAST_RADIUS)
        arc = Arc(scaled(self.at, room.scale), radius, self.middle - _SWEEP / 2, _SWEEP, "OUTLINE")
        shapes: list[Shape] = [arc]
        for way in self.heads:
            end = self.middle + way * _SWEEP / 2
            shapes.append(arrowhead(arc.at(end), arc.at(end - way * math.degrees(_HEAD / radius)), _HEAD, "OUTLINE"))
        on_arc = polar(self.at, radius / room.scale, self.middle - _SWEEP / 6)
        return [*shapes, *Label(self.text, on_arc, arrow=False).placed(room)]


def draw_rotation(views: Iterable[View], shafts: Sequence[Turning], words: Words) -> None:
    """An arrow about each shaft whose sense is known, in the view that sees it end on. The views may be a drive's."""
    listed = list(views)
    for shaft in shafts:
        view = next((view for view in listed if view.camera.end_on(shaft.outward)), None)
        if view and shaft.sense:
            way = 1 if shaft.spin.dot(view.camera.eye) > 0 else -1
            heads = (1, -1) if shaft.sense == "both" else (way,)
            name = words(f"{shaft.role} rotation")
            at = view.camera(shaft.at)
            view.labels.append(_Arrow(name, at, shaft.diameter_mm / 2, middle=_MIDDLES[shaft.role], heads=heads))


def rotation_rows(shafts: Sequence[Turning], backstop: bool, words: Words) -> Iterator[tuple[str, str]]:
    """For a data box."""
    for shaft in shafts:
        yield words(f"{shaft.role} rotation"), words(f"turns {shaft.sense or 'unknown'}")
    if backstop:
        yield words("backstop fitted"), words("backstop free" if shafts else "backstop sense open")


def rotation_notes(shafts: Sequence[Turning], words: Words) -> list[str]:
    return [words("rotation seen")] if shafts else []
