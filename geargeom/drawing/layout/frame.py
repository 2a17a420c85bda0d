"""The ISO 5457 frame and our ISO 7200 title block, in millimetres on the paper."""

from collections.abc import Mapping
from functools import cache
from itertools import pairwise

from geargeom.drawing.layout.room import sides
from geargeom.drawing.lettering import NOTE, width, wrapped
from geargeom.drawing.plane import Point, Rect
from geargeom.drawing.shapes import Arc, Line, Shape, Text, polyline, rectangle
from geargeom.drawing.sheet import Field, TitleBlock, drawing_space
from geargeom.drawing.words import Words

_ZONE = 50
_BAND = 5
_ZONE_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"
_WIDTH = 180
_ROW = 10

# Each field's cell: from and to across, row from the bottom, height of its text.
CELLS = {
    "PROJECT": (0, 70, 3, 2.5),
    "TITLE": (70, 180, 3, 3.5),
    "MAKER": (0, 40, 2, 2.5),
    "UNIT": (40, 70, 2, 2.5),
    "DESCRIPTION": (70, 180, 2, 2.5),
    "DRAWN_BY": (0, 40, 1, 2.5),
    "APPROVED_BY": (40, 70, 1, 2.5),
    "DOCUMENT_TYPE": (70, 128, 1, 2.5),
    "DRAWING_NUMBER": (128, 180, 1, 3.5),
    "OWNER": (0, 40, 0, 2.5),
    "SCALE": (70, 90, 0, 2.5),
    "UNITS": (90, 107, 0, 2.5),
    "PAPER": (107, 122, 0, 2.5),
    "REVISION": (122, 137, 0, 2.5),
    "DATE": (137, 166, 0, 2.5),
    "LANGUAGE": (166, 180, 0, 2.5),
}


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


def _value(text: str, cell: Rect, height: float) -> tuple[Text, ...]:
    """`text` as large as fits its cell: on one line if that can be read, else on two."""
    left = cell.left + 1.2
    room = (cell.width - 2.4) / 1.05
    single = min(height, room / (width(text, 1) or 1))
    if single >= NOTE:
        return (Text((left, cell.bottom + 1.8), text, round(single, 2), layer="TITLE"),)
    height = NOTE
    while len(lines := wrapped(text, height, room)) > 2:
        height *= 0.9
    return tuple(Text((left, cell.bottom + 3.9 - 2.8 * n), line, height, layer="TITLE") for n, line in enumerate(lines))


def _projection_symbol(centre: Point, third: bool) -> list[Shape]:
    """The cone of ISO 5456-2. Its narrow end points away from the circles in first angle, at them in third."""
    x, y = centre
    cone, rings = (x + 1, x - 5) if third else (x - 8, x + 5)
    outline = [(cone, y - 1.5), (cone + 7, y - 3), (cone + 7, y + 3), (cone, y + 1.5)]
    return [
        *polyline(outline, "TITLE", closed=True),
        Arc((rings, y), 1.5, layer="TITLE"),
        Arc((rings, y), 3, layer="TITLE"),
        Line((x - 9.5, y), (x + 9.5, y), "CENTRE"),
        Line((rings, y - 4), (rings, y + 4), "CENTRE"),
    ]


def title_block(values: Mapping[str, str], words: Words, projection: str) -> TitleBlock:
    whole = Rect(-_WIDTH, 0, 0, 4 * _ROW)
    shapes = polyline([(0, whole.top), (whole.left, whole.top), (whole.left, 0)], "FRAME")
    shapes += [Line((whole.left, _ROW * row), (0, _ROW * row), "TITLE") for row in (1, 2, 3)]
    fields = []
    for tag, (start, end, row, height) in CELLS.items():
        cell = Rect(start - _WIDTH, row * _ROW, end - _WIDTH, (row + 1) * _ROW)
        if end < _WIDTH:
            shapes.append(Line((cell.right, cell.bottom), (cell.right, cell.top), "TITLE"))
        shapes.append(Text((cell.left + 1.2, cell.top - 2.5), words(tag), 1.5, layer="TITLE"))
        fields.append(Field(tag, values.get(tag, ""), _value(values.get(tag, ""), cell, height)))
    shapes.append(Line((70 - _WIDTH, 0), (70 - _WIDTH, _ROW), "TITLE"))
    shapes += _projection_symbol((55 - _WIDTH, _ROW / 2), projection == "third")
    return TitleBlock(tuple(shapes), tuple(fields), whole)
