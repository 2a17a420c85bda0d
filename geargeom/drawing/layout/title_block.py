"""Our ISO 7200 title block, with the revision table and the status stamp over it, in millimetres on the paper.

A value is never lettered smaller than 2.5 mm: a long one wraps, and its row grows.
"""

from collections.abc import Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

from geargeom.drawing.layout.entries import Entries
from geargeom.drawing.lettering import width, wrapped
from geargeom.drawing.plane import Point, Rect
from geargeom.drawing.shapes import Arc, Line, Shape, Text, polyline, rectangle
from geargeom.drawing.sheet import Field, TitleBlock
from geargeom.drawing.title_inputs import Revision
from geargeom.drawing.words import Words

WIDTH = 180
LABEL = 1.8  # this and the next two are heights of capitals
VALUE = 2.5
_LARGE = 3.5
_PITCH = 3.8  # of a value's lines
_PAD = 1.2
_SLACK = 1.05  # a CAD program may set text a little wider than we measure it
_MOST_REVISIONS = 6
SYMBOL = "PROJECTION"  # the tag of the cell that holds the projection symbol
_SYMBOL_WIDTH = 24


class Box(NamedTuple):
    """A cell of a row."""

    tag: str
    width: float
    height: float = VALUE  # of its value, if that fits on one line


_ROWS = (  # from the bottom
    (
        *(Box(SYMBOL, _SYMBOL_WIDTH), Box("SCALE", 16), Box("UNITS", 15), Box("PAPER", 15)),
        *(Box("REVISION", 22), Box("DATE", 43), Box("LANGUAGE", 15), Box("SHEET", 30)),
    ),
    (Box("DRAWN_BY", 35), Box("APPROVED_BY", 35), Box("TAG", 45, _LARGE), Box("DRAWING_NUMBER", 65, _LARGE)),
    (Box("MAKER", 35), Box("UNIT", 35), Box("DOCUMENT_TYPE", 54), Box("STATUS", 56)),
    (Box("OWNER", 70), Box("DESCRIPTION", 110)),
    (Box("PROJECT", 70), Box("TITLE", 110, _LARGE)),
)
_REVISION_SHARES = (0.08, 0.15, 0.47, 0.15, 0.15)  # of the table's width, for each part of a Revision


def _room(cell_width: float) -> float:
    return (cell_width - 2 * _PAD) / _SLACK


def _projection_symbol(centre: Point, third: bool) -> list[Shape]:
    """The cone of ISO 5456-2. Its narrow end points away from the circles in first angle, at them in third."""
    x, y = centre
    cone = x + 1 if third else x - 8
    rings = x - 5 if third else x + 5
    outline = [(cone, y - 1.4), (cone + 7, y - 2.8), (cone + 7, y + 2.8), (cone, y + 1.4)]
    return [
        *polyline(outline, "TITLE", closed=True),
        Arc((rings, y), 1.4, layer="TITLE"),
        Arc((rings, y), 2.8, layer="TITLE"),
        Line((x - 9.5, y), (x + 9.5, y), "CENTRE"),
        Line((rings, y - 3.4), (rings, y + 3.4), "CENTRE"),
    ]


class Stack:
    """Rows of one width, each laid on top of the last, about their bottom right corner."""

    def __init__(self, wide: float, words: Words, projection: str) -> None:
        self.wide = wide
        self.words = words
        self.projection = projection
        self.top = 0.0
        self.shapes: list[Shape] = []
        self.fields: list[Field] = []

    @property
    def extent(self) -> Rect:
        return Rect(-self.wide, 0, 0, self.top)

    def _rule(self, widths: Sequence[float], high: float) -> list[Rect]:
        """Add a row of empty cells."""
        bottom = self.top
        self.top += high
        edges = list(accumulate(widths, initial=-self.wide))
        self.shapes += [Line((x, bottom), (x, self.top), "TITLE") for x in edges[1:-1]]
        self.shapes.append(Line((-self.wide, self.top), (0, self.top), "TITLE"))
        return [Rect(left, bottom, left + wide, self.top) for left, wide in zip(edges, widths, strict=False)]

    def outline(self, layer: str) -> None:
        """Around all rows so far."""
        self.shapes += rectangle(self.extent, layer)

    def row(self, boxes: Sequence[Box], values: Mapping[str, str]) -> None:
        """Labelled values."""
        texts = [values.get(box.tag, "") for box in boxes]
        fit = [width(text, box.height) <= _room(box.width) for box, text in zip(boxes, texts, strict=True)]
        heights = [box.height if fits else VALUE for box, fits in zip(boxes, fit, strict=True)]
        lines = [wrapped(text, VALUE, _room(box.width)) for box, text in zip(boxes, texts, strict=True)]
        high = 5.5 + max(height + (len(own) - 1) * _PITCH for height, own in zip(heights, lines, strict=True))
        cells = self._rule([box.width for box in boxes], high)
        for box, cell, text, height, own in zip(boxes, cells, texts, heights, lines, strict=True):
            if box.tag == SYMBOL:
                self.shapes += _projection_symbol(cell.centre, self.projection == "third")
                continue
            left = cell.left + _PAD
            self.shapes.append(Text((left, cell.top - 0.8 - LABEL), self.words(box.tag), LABEL, layer="TITLE"))
            first = cell.top - 4 - height
            shown = (Text((left, first - n * _PITCH), line, height, layer="TITLE") for n, line in enumerate(own))
            self.fields.append(Field(box.tag, text, tuple(shown)))

    def flow(self, values: Mapping[str, str]) -> None:
        """`values` and the projection symbol, in as few rows as hold them."""
        rows = [[Box(SYMBOL, _SYMBOL_WIDTH)]]
        needs = {tag: max(width(text, VALUE), width(self.words(tag), LABEL)) for tag, text in values.items()}
        for tag, need in needs.items():
            box = Box(tag, min(self.wide, need * _SLACK + 2 * _PAD + 0.1))
            row = next((row for row in rows if sum(one.width for one in row) + box.width <= self.wide), None)
            if row is None:
                rows.append([box])
            else:
                row.append(box)
        for row in rows:
            spare = (self.wide - sum(box.width for box in row)) / len(row)
            self.row([box._replace(width=box.width + spare) for box in row], values)

    def _table_row(self, texts: Sequence[str], widths: Sequence[float], height: float) -> None:
        lines = [wrapped(text, height, _room(wide)) for text, wide in zip(texts, widths, strict=True)]
        cells = self._rule(widths, height + 2.4 + (max(map(len, lines)) - 1) * _PITCH)
        for cell, own in zip(cells, lines, strict=True):
            for n, line in enumerate(filter(None, own)):
                at = (cell.left + _PAD, cell.top - 1.1 - height - n * _PITCH)
                self.shapes.append(Text(at, line, height, layer="TITLE"))

    def revisions(self, rows: Sequence[Revision]) -> None:
        """The table grows upward from its heading. Of a long history it shows the latest rows, and counts the rest."""
        if not rows:
            return
        widths = [share * self.wide for share in _REVISION_SHARES]
        self._table_row([self.words(f"revision {name}") for name in Revision._fields], widths, LABEL)
        if len(rows) > _MOST_REVISIONS:
            self._table_row([self.words("revisions earlier", count=len(rows) - _MOST_REVISIONS)], [self.wide], VALUE)
        for row in rows[-_MOST_REVISIONS:]:
            self._table_row(row, widths, VALUE)
        self.outline("TITLE")

    def stamp(self, texts: Sequence[str]) -> None:
        """The status in a heavy box, over what holds it back."""
        if not texts:
            return
        status, *holds = texts
        room = _room(self.wide) - 4
        lines = [(line, 5.0) for line in wrapped(status.upper(), 5, room)]
        lines += [(line, VALUE) for hold in holds for line in wrapped(hold, VALUE, room)]
        bottom = self.top + 2 if self.top else 0
        self.top = bottom + 2.6 + sum(1.6 * height for _, height in lines)
        self.shapes += rectangle(Rect(-self.wide, bottom, 0, self.top), "FRAME")
        y = self.top - 2.4
        for line, height in lines:
            self.shapes.append(Text((-self.wide / 2, y - height), line, height, "centre", layer="TITLE"))
            y -= 1.6 * height


def title_block(entries: Entries, words: Words, projection: str) -> TitleBlock:
    stack = Stack(WIDTH, words, projection)
    for row in _ROWS:
        stack.row(row, entries.values)
    stack.outline("FRAME")
    stack.revisions(entries.revisions)
    stack.stamp(entries.stamp)
    return TitleBlock(tuple(stack.shapes), tuple(stack.fields), stack.extent)
