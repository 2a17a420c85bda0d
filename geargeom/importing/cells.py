"""Words to cells and lines, and what a cell's text is: a figure, a range, a dash or words."""

import re
import unicodedata
from bisect import bisect
from functools import lru_cache
from statistics import median
from typing import NamedTuple

from geargeom.importing.page import Box, Page, Word, around
from geargeom.inputs.delimited import readings

_MARK = r"(?:\s*(?:\*+\)?|\(\d\)|[¹²³⁴⁵⁶⁷⁸⁹]+⁾?\)?)|\s+\d\))+$"  # of a footnote
_FIGURE = re.compile(
    r"(?:[Øø⌀∅Φφ]|M(?=\d)|[≈~])?\s*(?P<number>\d[\d.,'’ ]*?|[.,]\d+)"
    r"\s*(?P<rest>(?:[A-Za-z]|js|JS) ?\d{1,2}|[±+]\s*[\d.,]+|:1|\")?"
)
_FRACTION = re.compile(r"(?:(\d+)[ -])?(\d+)/(2|4|8|16|32|64)\"?")
AS_RATIO = ":1"  # the `rest` of a figure that is written as a ratio, either way round
_INVERSE = re.compile(r"1 ?[:/] ?(\d[\d.,]*)")
_RANGE = re.compile(r"(\d[\d.,]*)\s*(?:[-–—−÷…]|\.{2,3})\s*(\d[\d.,]*)")
_CLASS = re.compile(r"(?!M)(?:[A-Za-z]|js|JS)\d{1,2}|±[\d.,]*")
_DASH = re.compile(r"[-–—−_/.·•*]+|n/?a", re.IGNORECASE)


class Figure(NamedTuple):
    """A number as it is written, and what follows it, such as the `m6` of `45 m6`."""

    number: str
    rest: str


def unmarked(text: str) -> str:
    """Without footnote marks."""
    return re.sub(_MARK, "", text).strip() or text


@lru_cache(maxsize=8192)
def figure_in(text: str) -> Figure | None:
    if len(text) > 30:
        return None
    bare = unicodedata.normalize("NFKC", unmarked(text))
    if (share := _FRACTION.fullmatch(bare)) and int(share[2]) < int(share[3]):
        return Figure(f"{int(share[1] or 0) + int(share[2]) / int(share[3]):.6f}", "")
    if (inverse := _INVERSE.fullmatch(bare)) and readings(inverse[1]):
        return Figure(inverse[1], AS_RATIO)
    if re.fullmatch(r"\d([.,]\d+)?[eE][+-]\d\d?", bare):
        return Figure(f"{float(bare.replace(',', '.')):.6f}", "")
    found = _FIGURE.fullmatch(bare)
    number = re.sub(r"(?<=[.,]) | (?=[.,])", "", found["number"]) if found else ""
    return Figure(number, (found["rest"] or "").replace(" ", "")) if found and readings(number) else None


def range_in(text: str) -> tuple[str, str] | None:
    found = _RANGE.fullmatch(unmarked(text[:40]))
    return (found[1].replace(",", "."), found[2].replace(",", ".")) if found else None


def is_dash(text: str) -> bool:
    return bool(_DASH.fullmatch(text))


def is_figure(word: Word) -> bool:
    """Whether it is what a table's body holds. `M1` is more often a heading than a thread."""
    return word.number is not None or bool((figure_in(word.text) and word.text[0] != "M") or range_in(word.text))


def text_height(page: Page) -> float:
    return median([word.box.height for word in page.words if is_figure(word)] or [10])


class Line(NamedTuple):
    """Cells that stand level, from left to right."""

    y: float
    cells: tuple[Word, ...]

    @property
    def figures(self) -> list[Word]:
        return [cell for cell in self.cells if is_figure(cell)]


def _level(words: list[Word], height: float) -> list[Line]:
    """Figures set the lines, so that a label between two rows cannot join them."""
    groups: list[list[Word]] = []
    for word in sorted(filter(is_figure, words), key=lambda word: word.box.y):
        if not groups or word.box.y - median(one.box.y for one in groups[-1]) > 0.5 * height:
            groups.append([])
        groups[-1].append(word)
    levels = {median(one.box.y for one in group): group for group in groups}
    known = sorted(levels)
    for word in sorted((word for word in words if not is_figure(word)), key=lambda word: -word.box.width):
        place = bisect(known, word.box.y)
        near = min(known[max(place - 1, 0) : place + 1], key=lambda y: abs(y - word.box.y), default=-1e9)
        if abs(near - word.box.y) > 0.6 * height:
            near = word.box.y
            known.insert(place, near)
        levels.setdefault(near, []).append(word)
    return [Line(y, tuple(sorted(group, key=lambda word: word.box.left))) for y, group in sorted(levels.items())]


def _belong_together(page: Page, left: Word, right: Word, height: float) -> bool:
    gap = -left.box.overlap(right.box) / max(height, min(left.box.height, right.box.height))
    if is_figure(left) and is_figure(right):
        is_grouped = re.fullmatch(r"\d{1,3}( \d{3})+", f"{left.text} {right.text}")
        reach = 0.55 if is_grouped or _FRACTION.fullmatch(right.text) else -9
    elif is_figure(left):
        reach = 1.9 if _CLASS.fullmatch(right.text) and left.text[-1].isdigit() else 0.6
    else:
        reach = 0.6 if is_figure(right) else 0.8
    both = around((left.box, right.box))
    between = Box(left.box.right - 1, both.top, right.box.left + 1, both.bottom)
    return gap < reach and not (gap > 0.3 and page.has_upright_rule(between))


def lines_of(page: Page, height: float) -> list[Line]:
    """The page's lines from the top, with the words of each cell joined."""
    lines = _level(list(page.words), height)
    if page.grey is None:
        return lines
    joined = []
    for line in lines:
        cells = [line.cells[0]]
        for word in line.cells[1:]:
            last = cells[-1]
            if _belong_together(page, last, word, height):
                box = around((last.box, word.box))
                other = f"{last.other or last.text} {word.other or word.text}" if last.other or word.other else ""
                cells[-1] = Word(f"{last.text} {word.text}", box, last.doubt or word.doubt, other=other)
            else:
                cells.append(word)
        joined.append(Line(line.y, tuple(cells)))
    return joined
