"""The ISO 5457 frame, in millimetres on the paper."""

from functools import cache
from itertools import pairwise

from geargeom.drawing.layout.room import sides
from geargeom.drawing.plane import Point
from geargeom.drawing.shapes import Line, Shape, Text, rectangle
from geargeom.drawing.sheet import drawing_space

_ZONE = 50
_BAND = 5
_ZONE_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"


@cache
def frame(size: Point) -> tuple[Shape, ...]:
    """The border with its centring marks and grid references."""
    space = drawing_space(size)
    shapes = [*rectangle(space, "FRAME"), *rectangle(space.grown(_BAND), "TITLE")]
    for vertical in (False, True):
        low, high = (space.bottom, space.top) if vertical else (space.left, space.right)
        middle = size[vertical] / 2
        steps = round(middle / _ZONE)
        cuts = [low, *(middle + _ZONE * k for k in range(1 - steps, steps)), high]
        for side in sides(vertical):
            edge = max(side.split(corner)[1] for corner in space.corners)
            for index, (cut, after) in enumerate(pairwise(cuts)):
                if index:
                    a, b = (side.point(cut, n) for n in (edge, edge + _BAND))
                    shapes.append(Line(a, b, "FRAME" if cut == middle else "TITLE"))
                x, y = side.point((cut + after) / 2, edge + _BAND / 2)
                name = _ZONE_LETTERS[len(cuts) - 2 - index] if vertical else str(index + 1)
                shapes.append(Text((x, y - 1.25), name, 2.5, "centre", layer="TITLE"))
    return tuple(shapes)
