"""Words to cells and lines, and what a cell's text is: a figure, a range, a dash or words."""

import re
import unicodedata
from bisect import bisect
from dataclasses import replace
from functools import lru_cache
from statistics import median
from typing import NamedTuple

from geargeom.importing.page import Box, Page, Word, around, joined
from geargeom.inputs.delimited import readings
from geargeom.inputs.sheets.footnotes import unmarked

_LIMIT = r"[±+−-]\s*[\d.,]+"
_FIGURE = re.compile(
    r"(?:(?:\d{1,2} ?[-x×] ?)?[Øø⌀∅Φφ]|M(?=\d)|[≈~])?\s*(?P<number>\d[\d.,'’ ]*?|[.,]\d+)"
    rf"\s*(?P<rest>(?:[A-Za-z]|js|JS) ?\d{{1,2}}|\((?:[A-Za-z]|js|JS)\d{{1,2}}\)|:1|\""
    rf"|(?:(?<= )0[ /]*)?{_LIMIT}(?:[ /]*{_LIMIT}|[ /]+0)?)?"
)
_THREAD = re.compile(r"(?:\d{1,2} ?[-x×] ?)?(M\d{1,2})(?: ?[x×*] ?\d[\d.,]*)*")
_PAIR = re.compile(r"(.+?) ?(?:[/×xX|] ?(.+)|[(\[](.+)[)\]])")
_FRACTION = re.compile(r"(?:(\d+)[ -])?(\d+)/(2|4|8|16|32|64)\"?")
AS_RATIO = ":1"  # the `rest` of a figure that is written as a ratio, either way round
_INVERSE = re.compile(r"1 ?[:/] ?(\d[\d.,]*)")
_RANGE = re.compile(r"(\d[\d.,]*)\s*(?:[-–—−÷…]|\.{2,3})\s*(\d[\d.,]*)")
_CLASS = re.compile(r"(?!M)(?:[A-Za-z]|js|JS)\d{1,2}|±[\d.,]*")
_SIGNS = ("/", "×", "x")  # between two figures of one cell
_DASH = re.compile(r"[-–—−_/.·•*]+|n/?a", re.IGNORECASE)


class Figure(NamedTuple):
    """A number as it is written, and what follows it, such as the `m6` of `45 m6`."""

    number: str
    rest: str


def _is_tolerance(size: str, limit: str) -> bool:
    """Whether what follows a minus sign is too small to end a range, as in `112-0.5`."""
    sizes = readings(size).values()
    limits = readings(limit).values()
    return bool(sizes and limits) and min(limits) <= min(2, min(sizes) / 8)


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
    found = _FIGURE.fullmatch(thread[1] if (thread := _THREAD.fullmatch(bare)) else bare)
    if range_in(bare) or (found and re.fullmatch(r"[xX] ?\d+", found["rest"] or "")):
        return None
    number = re.sub(r"(?<=[.,]) | (?=[.,])", "", found["number"]) if found else ""
    return Figure(number, re.sub("[ ()]", "", found["rest"] or "")) if found and readings(number) else None


def range_in(text: str) -> tuple[str, str] | None:
    found = _RANGE.fullmatch(unmarked(text[:40]))
    if not found or _is_tolerance(found[1], found[2]):
        return None
    return found[1].replace(",", "."), found[2].replace(",", ".")


@lru_cache(maxsize=8192)
def pair_in(text: str) -> tuple[str, str] | None:
    """The two figures of `1.1 / 45`, `25 × 50` or `4.72 (120)`. One may be a dash."""
    found = _PAIR.fullmatch(unmarked(text)) if len(text) < 40 else None
    halves = (found[1], found[2] or found[3]) if found else None
    is_pair = halves and any(map(figure_in, halves)) and all(figure_in(one) or is_dash(one) for one in halves)
    return halves if is_pair else None


def is_dash(text: str) -> bool:
    return bool(_DASH.fullmatch(text))


def is_figure(word: Word) -> bool:
    """Whether it is what a table's body holds. `M1` is more often a heading than a thread."""
    text = word.text
    return word.number is not None or bool((figure_in(text) or range_in(text) or pair_in(text)) and text[0] != "M")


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
    if right.text in _SIGNS or (left.text[-1] in _SIGNS and is_figure(right)):
        reach = 0.8
    elif is_figure(left) and is_figure(right):
        is_grouped = re.fullmatch(r"\d{1,3}( \d{3})+([.,]\d+)?", f"{left.text} {unmarked(right.text)}")
        is_fraction = left.text.isdigit() and _FRACTION.fullmatch(right.text)
        reach = 0.55 if is_grouped or is_fraction else -9
    elif is_figure(left):
        reach = 1.9 if _CLASS.fullmatch(right.text) and left.text[-1].isdigit() else 0.6
    else:
        reach = 0.6 if is_figure(right) else 0.8
    both = around((left.box, right.box))
    between = Box(left.box.right - 1, both.top, right.box.left + 1, both.bottom)
    return gap < reach and not (gap > 0.3 and page.has_upright_rule(between))


def _with_brackets(lines: list[Line], height: float) -> list[Line]:
    """A line of figures in brackets, each right under another figure, is the second line of those cells."""
    kept: list[Line] = []
    for line in lines:
        lower = [cell for cell in line.cells if re.fullmatch(r"[(\[]\d[\d.,]*[)\]]", cell.text)]
        near = [at for at in range(len(kept))[-2:] if line.y - kept[at].y < 2.5 * height and kept[at].figures[1:]]
        uppers = kept[near[-1]].figures if near and len(lower) > max(1, 0.6 * len(line.cells)) else []
        pairs = {upper: cell for upper in uppers for cell in lower if upper.box.overlap(cell.box) > 0}
        if pairs and len(pairs) == len(lower):
            whole = {upper: joined(upper, cell) for upper, cell in pairs.items()}
            cells = [whole.get(cell, cell) for one in (*kept[near[-1] :], line) for cell in one.cells]
            cells = sorted((cell for cell in cells if cell not in lower), key=lambda cell: cell.box.left)
            line = Line((kept[near[-1]].y + line.y) / 2, tuple(cells))
            del kept[near[-1] :]
        kept.append(line)
    return kept


def lines_of(page: Page, height: float) -> list[Line]:
    """The page's lines from the top, with the words of each cell joined."""
    lines = _level(list(page.words), height)
    if page.grey is None:
        return lines
    celled = []
    for line in lines:
        cells = [line.cells[0]]
        for word in line.cells[1:]:
            last = cells[-1]
            if _belong_together(page, last, word, height):
                other = f"{last.other or last.text} {word.other or word.text}" if last.other or word.other else ""
                parts = (*(last.parts or (last,)), word)
                cells[-1] = replace(joined(last, word), other=other, parts=parts)
            else:
                cells.append(word)
        celled.append(Line(line.y, tuple(cells)))
    return _with_brackets(celled, height)
