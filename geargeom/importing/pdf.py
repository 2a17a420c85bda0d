"""A PDF's pages: the words of their text layer, and their picture."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import pypdfium2
from PIL import Image

from geargeom.errors import InputError
from geargeom.importing.page import Box, Word, around

_LONG_SIDE = 2300  # pixels; about 200 to the inch on A4
_CAPITAL = 0.72  # the height of a digit, in font sizes
_MOST_CHARACTERS = 60_000


class _Letter(NamedTuple):
    text: str
    box: Box
    size: float  # the height of its line


def open_pdf(path: Path) -> Any:
    try:
        return pypdfium2.PdfDocument(path)
    except pypdfium2.PdfiumError:
        raise InputError(f"{path} cannot be read as a PDF. Save it again, with no password.", "files") from None


def picture(page: Any) -> Image.Image:
    return page.render(scale=_LONG_SIDE / max(page.get_size())).to_pil().convert("L")


def _characters(page: Any) -> Iterator[_Letter]:
    """Level characters where the picture shows them. A box is as wide as the advance and as tall as the glyph."""
    text = page.get_textpage()
    scale = _LONG_SIDE / max(page.get_size())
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
            yield _Letter(letter, advance._replace(top=glyph.top, bottom=glyph.bottom), advance.height)


def read_words(page: Any) -> tuple[Word, ...]:
    """Words go by where their letters stand, as a text layer's own spaces may fuse two columns or be missing."""
    runs: list[list[_Letter]] = [[]]
    for letter in _characters(page):
        if letter.text.isspace():
            runs.append([])
            continue
        if runs[-1]:
            last = runs[-1][-1]
            size = max(last.size, letter.size)
            is_next = -0.5 * size < letter.box.left - last.box.right < 0.15 * size
            is_mark = last.text.isdigit() and letter.text.isdigit() and letter.size < 0.8 * size
            if not is_next or is_mark or abs(letter.box.y - last.box.y) > _CAPITAL * size:
                runs.append([])
        runs[-1].append(letter)
    words = {}
    for run in filter(None, runs):
        word = Word("".join(letter.text for letter in run), around(letter.box for letter in run))
        words[word.text, round(word.box.x / 3), round(word.box.y / 3)] = word  # bold may be printed twice
    return tuple(words.values())


def is_mostly_picture(page: Any) -> bool:
    width, height = page.get_size()
    bounds = (image.get_bounds() for image in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]))
    return sum((right - left) * (top - bottom) for left, bottom, right, top in bounds) > 0.3 * width * height
