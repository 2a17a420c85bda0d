"""Tables and notes, as panels in layout units with their origin at the top left."""

from collections.abc import Collection, Sequence
from itertools import accumulate, zip_longest
from typing import NamedTuple

from geargeom.drawing.lettering import HEADING, NOTE, width, wrapped
from geargeom.drawing.plane import Rect
from geargeom.drawing.shapes import Align, Line, Shape, Text, rectangle
from geargeom.drawing.sheet import Panel
from geargeom.messages import spelt

_LINE = 3.8
_PAD = 1.3
_INDENT = 6.5
_SLACK = 1.02  # a CAD program may set text a little wider than we measure it


def _shared(needs: list[float], room: float) -> list[float]:
    """Column widths that fill `room`. If it is short, the widest columns give way and their text wraps."""
    if sum(needs) <= room:
        return [need + (room - sum(needs)) / len(needs) for need in needs]
    ordered = sorted(needs)
    cap = max((room - sum(ordered[:kept])) / (len(needs) - kept) for kept in range(len(needs)))
    return [min(need, cap) for need in needs]


class Table(NamedTuple):
    """A ruled table. The columns in `numeric` are set flush right, and a double rule parts `halves`."""

    title: str
    rows: Sequence[Sequence[str]]
    numeric: Collection[int] = ()
    header: bool = True
    halves: bool = False

    def parted(self) -> tuple["Table", ...]:
        """In two, each with the header, for a paper that is too low for it."""
        head = self.rows[: self.header]
        body = self.rows[self.header :]
        half = len(body) // 2
        return tuple(self._replace(rows=[*head, *part]) for part in (body[:half], body[half:])) if half else ()

    def panel(self, room: float) -> Panel:
        """Exactly `room` wide."""
        columns = zip(*self.rows, strict=True)
        widths = _shared([max(width(c, NOTE) for c in column) * _SLACK + 2 * _PAD + 0.01 for column in columns], room)
        insides = [(each - 2 * _PAD) / _SLACK for each in widths]
        lefts = [0, *accumulate(widths)]
        marks: list[Shape] = [Text((0, 1.6), self.title, HEADING)]
        y = 0.0
        for index, row in enumerate(self.rows):
            cells = [wrapped(spelt(cell), NOTE, inside) for cell, inside in zip(row, insides, strict=True)]
            for column, lines in enumerate(cells):
                align: Align = "right" if column in self.numeric else "left"
                x = lefts[column + 1] - _PAD if align == "right" else lefts[column] + _PAD
                marks += [Text((x, y - n * _LINE), line, NOTE, align) for n, line in enumerate(lines, 1) if line]
            y -= max(map(len, cells)) * _LINE + _PAD
            if index < len(self.rows) - 1:
                marks.append(Line((0, y), (room, y), "OUTLINE" if self.header and not index else "TABLES"))
        double = [lefts[len(widths) // 2] + 0.6] if self.halves else []
        marks += [Line((x, 0), (x, y), "TABLES") for x in (*lefts[1:-1], *double)]
        return Panel(self.title, marks=(*marks, *rectangle(Rect(0, y, room, 0), "TABLES")))


def side_by_side(rows: Sequence[tuple[str, ...]]) -> list[tuple[str, ...]]:
    """The second half of `rows` beside the first."""
    half = (len(rows) + 1) // 2
    return [left + right for left, right in zip_longest(rows[:half], rows[half:], fillvalue=("",) * len(rows[0]))]


def pairs(title: str, items: Sequence[tuple[str, str]]) -> Table:
    """Names and values, in two columns of each."""
    return Table(title, side_by_side(items), header=False, halves=True)


class SourceNote(str):
    """A note that says where figures come from. It is on the sheet only if the user asks for sources."""


class Notes(NamedTuple):
    """Numbered paragraphs under a rule."""

    title: str
    rows: Sequence[str]
    first: int = 1  # the number of the first

    def uncited(self) -> "Notes":
        return self._replace(rows=[row for row in self.rows if not isinstance(row, SourceNote)])

    def parted(self) -> tuple["Notes", ...]:
        """In two, for a paper that is too low for it."""
        half = len(self.rows) // 2
        rest = Notes(self.title, self.rows[half:], self.first + half)
        return (self._replace(rows=self.rows[:half]), rest) if half else ()

    def panel(self, room: float) -> Panel:
        marks: list[Shape] = [Text((0, 1.6), self.title, HEADING), Line((0, 0), (room, 0), "TABLES")]
        y = 0.0
        for number, paragraph in enumerate(self.rows, self.first):
            marks.append(Text((_INDENT - 2, y - _LINE), str(number), NOTE, "right"))
            for line in wrapped(spelt(paragraph), NOTE, (room - _INDENT) / _SLACK):
                y -= _LINE
                marks.append(Text((_INDENT, y), line, NOTE))
            y -= 0.7
        return Panel(self.title, marks=tuple(marks))
