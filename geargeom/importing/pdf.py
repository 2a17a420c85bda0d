"""A PDF's pages: the words of their text layer, and their picture."""

import ctypes
import math
import re
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

import pypdfium2
from PIL import Image

from geargeom.errors import InputError
from geargeom.importing.page import Box, Word, around

_LONG_SIDE = 2300  # pixels; about 200 to the inch on A4
_MOST_CHARACTERS = 60_000
_LOWEST_WORD = 0.55  # of its line's height: a word of small letters stands level with the others
_RAISED = str.maketrans("0123456789()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾")


class _Letter(NamedTuple):
    text: str
    box: Box
    size: float  # the height of its line
    baseline: float


def open_pdf(path: Path) -> Any:
    try:
        return pypdfium2.PdfDocument(path)
    except pypdfium2.PdfiumError:
        raise InputError(f"{path} cannot be read as a PDF. Save it again, with no password.", "files") from None


def _scale(page: Any) -> float:
    return float(_LONG_SIDE / max(page.get_size()))


def picture(page: Any) -> Image.Image:
    return page.render(scale=_scale(page)).to_pil().convert("L")


def _characters(page: Any) -> Iterator[_Letter]:
    """Level characters where the picture shows them. A box is as wide as the advance and as tall as the glyph."""
    text = page.get_textpage()
    scale = _scale(page)
    left, bottom, right, top = page.get_bbox()
    turn = page.get_rotation()

    def shown(x: float, y: float) -> tuple[float, float]:
        places = {0: (x - left, top - y), 90: (y - bottom, x - left), 180: (right - x, y - bottom)}
        across, down = places.get(turn, (top - y, right - x))
        return across * scale, down * scale

    def placed(edges: tuple[float, ...]) -> Box:
        return around(Box(*corner, *corner) for corner in (shown(*edges[:2]), shown(*edges[2:])))

    for index in range(min(text.count_chars(), _MOST_CHARACTERS)):
        code = pypdfium2.raw.FPDFText_GetUnicode(text, index)
        letter = "-" if code == 2 else chr(code)  # PDFium's mark for a hyphen at the end of a line
        if pypdfium2.raw.FPDFText_IsGenerated(text, index) == 1 or not (letter.isprintable() or letter.isspace()):
            continue
        angle = math.degrees(pypdfium2.raw.FPDFText_GetCharAngle(text, index)) + turn
        if abs((angle + 180) % 360 - 180) < 25:
            advance = placed(text.get_charbox(index, loose=True))
            glyph = placed(text.get_charbox(index))
            if not letter.isalnum():
                glyph = Box(0, advance.y, 0, advance.y)
            x = ctypes.c_double()
            y = ctypes.c_double()
            pypdfium2.raw.FPDFText_GetCharOrigin(text, index, x, y)
            box = advance._replace(top=glyph.top, bottom=glyph.bottom)
            yield _Letter(letter, box, advance.height, shown(x.value, y.value)[1])


def _word(run: list[_Letter]) -> Word:
    """It stands on the baseline of its large letters. A footnote's number stays raised, and a tolerance apart."""
    main = max(run, key=lambda letter: round(letter.size))
    text = ""
    for shift, letters in groupby(run, lambda letter: round((main.baseline - letter.baseline) / (0.2 * main.size))):
        part = "".join(letter.text for letter in letters)
        if shift > 0 and text and re.fullmatch(r"(\(?[1-9]\)?,?)+", part):
            part = part.replace(",", "").translate(_RAISED)
        elif shift and text[-1:].isdigit() and re.match(r"[\d+−-]", part):
            part = f" {part}"
        text += part
    level = [letter for letter in run if abs(letter.baseline - main.baseline) < 0.1 * main.size]
    top = min(main.baseline - _LOWEST_WORD * main.size, *(letter.box.top for letter in level))
    return Word(text, around(letter.box for letter in run)._replace(top=top, bottom=main.baseline))


def _follows(run: list[_Letter], letter: _Letter) -> bool:
    """Whether it is the word's next letter, an index, or the lower of two limits that stand over each other."""
    last = run[-1]
    main = max(run, key=lambda one: one.size)
    size = max(main.size, letter.size)
    is_small = max(last.size, letter.size) < 0.9 * size
    is_stacked = is_small and letter.baseline > last.baseline + 0.3 * size and letter.box.left > run[0].box.right - 1
    gap = letter.box.left - last.box.right
    return (gap > -0.5 * size or is_stacked) and gap < 0.15 * size and abs(letter.baseline - main.baseline) < 0.6 * size


def read_words(page: Any) -> tuple[Word, ...]:
    """Words go by where their letters stand, as a text layer's own spaces may fuse two columns or be missing."""
    runs: list[list[_Letter]] = [[]]
    for letter in _characters(page):
        if letter.text.isspace():
            runs.append([])
            continue
        if runs[-1] and not _follows(runs[-1], letter):
            runs.append([])
        runs[-1].append(letter)
    words = {}
    for run in filter(None, runs):
        word = _word(run)
        words[word.text, round(word.box.x / 3), round(word.box.y / 3)] = word  # bold may be printed twice
    return tuple(words.values())


def is_mostly_picture(page: Any) -> bool:
    width, height = page.get_size()
    bounds = (image.get_bounds() for image in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]))
    return sum((right - left) * (top - bottom) for left, bottom, right, top in bounds) > 0.3 * width * height
