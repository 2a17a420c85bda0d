"""Tables and notes, as figures in layout units with their origin at the top left."""

from collections.abc import Collection, Sequence

from geargeom.drawing.lettering import HEADING, NOTE, width, wrapped
from geargeom.drawing.shapes import Line, Rect, Shape, Text, rectangle
from geargeom.drawing.sheet import Figure

_LINE, _PAD = 3.1, 1.4
_SLACK = 1.06  # a CAD program may set text a little wider than we measure it


def _heading(title: str) -> list[Shape]:
    return [Text((0, 1.6), title, HEADING)]


def _shared(needs: list[float], room: float) -> list[float]:
    """Column widths that fill `room`. If it is short, the widest columns give way and their text wraps."""
    if sum(needs) <= room:
        return [need + (room - sum(needs)) / len(needs) for need in needs]
    cap = room
    for index, need in enumerate(sorted(needs)):
        cap = room / (len(needs) - index)
        if need > cap:
            break
        room -= need
    return [min(need, cap) for need in needs]


def table(
    name: str,
    title: str,
    rows: Sequence[Sequence[str]],
    room: float,
    header: bool = True,
    numeric: Collection[int] = (),
    halves: bool = False,
) -> Figure:
    """A ruled table exactly `room` wide. The columns in `numeric` are set flush right; a double rule parts `halves`."""
    needs = [max(width(cell, NOTE) for cell in column) * _SLACK + 2 * _PAD + 0.01 for column in zip(*rows, strict=True)]
    widths = _shared(needs, room)
    lefts = [sum(widths[:index]) for index in range(len(widths) + 1)]
    marks, y = _heading(title), 0.0
    for index, row in enumerate(rows):
        cells = [wrapped(cell, NOTE, (each - 2 * _PAD) / _SLACK) for cell, each in zip(row, widths, strict=True)]
        for column, lines in enumerate(cells):
            flush = column in numeric
            x = lefts[column + 1] - _PAD if flush else lefts[column] + _PAD
            for number, line in enumerate(lines, 1):
                if line:
                    marks.append(Text((x, y - number * _LINE), line, NOTE, "right" if flush else "left"))
        y -= max(map(len, cells)) * _LINE + _PAD
        if index < len(rows) - 1:
            marks.append(Line((0, y), (room, y), "OUTLINE" if header and not index else "TABLES"))
    marks += [Line((x, 0), (x, y), "TABLES") for x in lefts[1:-1]]
    if halves:
        x = lefts[len(widths) // 2] + 0.6
        marks.append(Line((x, 0), (x, y), "TABLES"))
    return Figure(name, marks=(*marks, *rectangle(Rect(0, y, room, 0), "TABLES")))


def pairs(name: str, title: str, items: Sequence[tuple[str, str]], room: float) -> Figure:
    """Names and values, in two columns of each."""
    half = (len(items) + 1) // 2
    padded = [*items, ("", "")]
    return table(name, title, [(*padded[k], *padded[k + half]) for k in range(half)], room, header=False, halves=True)


def notes(name: str, title: str, paragraphs: Sequence[str], room: float) -> Figure:
    """Numbered paragraphs under a rule that is `room` wide."""
    marks, y = [*_heading(title), Line((0, 0), (room, 0), "TABLES")], 0.0
    for number, paragraph in enumerate(paragraphs, 1):
        marks.append(Text((3.4, y - _LINE), str(number), NOTE, "right"))
        for line in wrapped(paragraph, NOTE, (room - 5) / _SLACK):
            y -= _LINE
            marks.append(Text((5, y), line, NOTE))
        y -= 0.4
    return Figure(name, marks=tuple(marks))
