"""A sheet of text alone, set in columns. It keeps its lettering, and takes a larger paper where it must."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from geargeom.drawing.layout.entries import entries_of
from geargeom.drawing.layout.forms import filled_form, fixed_paper
from geargeom.drawing.lettering import width, wrapped
from geargeom.drawing.options import PAPERS, SheetOptions
from geargeom.drawing.plane import Rect
from geargeom.drawing.shapes import Line, Shape, Text, moved
from geargeom.drawing.sheet import Form, Panel, Placed, Sheet
from geargeom.drawing.words import has_mark
from geargeom.errors import CatalogError

_BODY = 2.5  # this and the next are heights of capitals
_TITLE = 3.5
_PITCH = 4.0
_MARGIN = 5.0
_NARROWEST = 115.0  # of a column
_WIDEST_VALUE = 42.0  # a longer value runs on in the text
_SLACK = 1.06  # a CAD program may set text a little wider than we measure it
_PENS = {"A1": 1.4, "A0": 2.0}


class Item(NamedTuple):
    """A line of the page. A `value` stands flush right."""

    text: str
    value: str = ""
    kind: Literal["title", "heading", "body"] = "body"


class _Block(NamedTuple):
    marks: list[Shape]  # about its top left corner
    height: float
    leads: bool  # it must not end a column


def _block(item: Item, room: float) -> _Block:
    is_long = width(item.value, _BODY) > _WIDEST_VALUE
    text = f"{item.text}: {item.value}" if is_long else item.text
    value = "" if is_long else item.value
    size = _TITLE if item.kind == "title" else _BODY
    y = {"title": -3.0, "heading": -2.0, "body": 0.0}[item.kind]
    marks: list[Shape] = []
    free = room / _SLACK - (width(value, _BODY) + 4 if value else 0)
    for line in wrapped(text.upper() if item.kind == "heading" else text, size, free):
        y -= _PITCH * size / _BODY
        marks.append(Text((0, y), line, size))
    if value:
        marks.append(Text((room, y), value, _BODY, "right"))
    y -= 1.4 * size / _BODY
    marks.append(Line((0, y), (room, y), "HATCH" if item.kind == "body" else "OUTLINE"))
    return _Block(marks, -y, item.kind != "body")


def _columns(form: Form, pen: float) -> Iterator[Rect]:
    """Each is the tallest stretch of its strip that the form leaves free."""
    area = form.space.moved((0, 0), 1 / pen).grown(-_MARGIN)
    taken = [rect.moved((0, 0), 1 / pen).grown(_MARGIN - 1) for rect in form.taken]
    count = max(1, int((area.width + _MARGIN) // (_NARROWEST + _MARGIN)))
    step = (area.width + 2 * _MARGIN) / count
    for left in (area.left + step * number for number in range(count)):
        right = left + step - 2 * _MARGIN
        stretches = []
        top = area.top
        for rect in sorted((one for one in taken if one.left < right and left < one.right), key=lambda one: -one.top):
            stretches.append(Rect(left, rect.top, right, top))
            top = min(top, rect.bottom)
        stretches.append(Rect(left, area.bottom, right, top))
        yield max(stretches, key=lambda stretch: stretch.top - stretch.bottom)


def _set(items: Sequence[Item], form: Form, pen: float) -> list[Placed] | None:
    """None if they do not fit."""
    columns = list(_columns(form, pen))
    blocks = [_block(item, columns[0].width) for item in items]
    placed: list[Placed] = []
    done = 0
    for column in columns:
        y = 0.0
        marks: list[Shape] = []
        while done < len(blocks):
            last = next((k for k in range(done, len(blocks)) if not blocks[k].leads), done)
            if y + sum(block.height for block in blocks[done : last + 1]) > column.top - column.bottom:
                break
            marks += moved(blocks[done].marks, (0, -y))
            y += blocks[done].height
            done += 1
        if marks:
            panel = Panel(f"column {len(placed) + 1}", marks=tuple(marks))
            placed.append(Placed(panel, (round(column.left * pen, 1), round(column.top * pen, 1))))
    return placed if done == len(blocks) else None


def _tries(options: SheetOptions) -> Iterator[tuple[str, SheetOptions]]:
    """The paper that was asked for, or A3, and then the larger ones. A company's whole sheet has just one size."""
    if fixed := fixed_paper(options):
        yield fixed, options
        options = replace(options, title_block=None)
    papers = list(PAPERS)
    yield from ((paper, options) for paper in papers[papers.index(options.sheet or "A3") :])


def text_page(items: Sequence[Item], fields: Mapping[str, str], options: SheetOptions) -> Sheet:
    """`fields` are the title block's own values."""
    entries = entries_of(fields, options, "-", any(has_mark(item.value) for item in items))
    for paper, own in _tries(options):
        form = filled_form(paper, entries, own)
        for pen in dict.fromkeys((_PENS.get(paper, 1.0), 1.0)):
            if panels := _set(items, form, pen):
                return form.sheet(entries.title, 1, pen, tuple(panels), own)
    raise CatalogError("The maker's instructions do not fit on one sheet of A0. Shorten its printed.csv.")
