"""The numbers and the revisions of a plant's sheets."""

import re
from collections.abc import Sequence
from dataclasses import replace

from geargeom.batch.names import LONGEST
from geargeom.drawing.options import SheetOptions
from geargeom.drawing.title_inputs import Revision
from geargeom.drawing.words import Words

_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"  # I and O would read as figures
_LONGEST_REMARK = 120


def numbered(sheets: SheetOptions, tag: str, name: str) -> SheetOptions:
    """Each sheet gets a number that no other in the plant has."""
    sheets = sheets.in_plant(tag[:LONGEST], name)
    number = sheets.drawing_number
    return replace(sheets, drawing_number=number if "{sheet}" in number else f"{number}-{{sheet}}")


def _after(mark: str) -> str:
    """B after A, AA after Z, 1 after 0 and P02 after P01."""
    if counted := re.fullmatch(r"(.*?)([0-9]+)", mark):
        return f"{counted[1]}{int(counted[2]) + 1:0{len(counted[2])}}"
    if not mark:
        return _LETTERS[0]
    if not (mark[-1].isascii() and mark[-1].isalpha()):
        return mark + _LETTERS[0]
    later = [letter for letter in _LETTERS if letter > mark[-1].upper()]
    return mark[:-1] + later[0] if later else _after(mark[:-1]) + _LETTERS[0]


def next_mark(history: Sequence[Revision], asked: str) -> str:
    """The one that is asked for, unless that has been used."""
    used = {one.mark for one in history}
    mark = asked if asked and asked not in used else _after(history[-1].mark if history else "")
    while mark in used:
        mark = _after(mark)
    return mark


def _shortened(remark: str) -> str:
    """To whole changes, where there are several."""
    start = remark[: _LONGEST_REMARK - 2]
    return remark if len(remark) <= _LONGEST_REMARK else f"{start.rpartition('; ')[0] or start} …"


def revised(history: tuple[Revision, ...], sheets: SheetOptions, remark: str) -> tuple[Revision, ...]:
    """With one more row. The rows that the user gives are those from before the plant's first issue."""
    words = Words(sheets.lang)
    text = (remark if sheets.lang == "en" else words("plant revised")) if history else words("plant first issue")
    if not history and sheets.revisions and sheets.revision in ("", sheets.revisions[-1].mark):
        return sheets.revisions
    history = history or sheets.revisions
    mark = next_mark(history, sheets.revision)
    row = Revision(mark, sheets.date, _shortened(text), sheets.drawn_by, sheets.approved_by)
    return (*history, row)


def at_revision(sheets: SheetOptions, history: tuple[Revision, ...]) -> SheetOptions:
    earlier = (row for row in sheets.revisions if all(row.mark != own.mark for own in history))
    return replace(sheets, revisions=(*earlier, *history), revision=history[-1].mark, date=history[-1].date)
