"""The user's files as pages, and the limits on them. A file goes by what it holds, not by its name's ending."""

import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from PIL import Image, ImageOps

from geargeom.errors import InputError
from geargeom.importing import ink, ocr, pdf
from geargeom.importing.cells import figure_in
from geargeom.importing.limits import MAX_BYTES, MAX_PAGES, MAX_PIXELS
from geargeom.importing.page import Box, Page, Word
from geargeom.inputs.sheets.grid import Grid
from geargeom.inputs.sheets.workbook import read_grids
from geargeom.messages import counted, mention

_PICTURES = ("PNG", "JPEG", "WEBP", "TIFF", "BMP", "GIF")
_SIGNATURES = re.compile(rb"\x89PNG|\xff\xd8\xff|RIFF....WEBP|II\*\0|MM\0\*|BM....\0\0\0\0|GIF8[79]a", re.DOTALL)
_LONG_SIDES = (1600, 2600)  # pixels; a picture is scaled into this range
_FEWEST_FIGURES = 12  # a PDF page with fewer in its text layer, and a picture on it, is taken for a scan


class Source(NamedTuple):
    """A page that is yet to be read."""

    path: Path
    number: int
    read: Callable[[], Page]
    notes: tuple[str, ...] = ()  # on what a worksheet hides

    @property
    def place(self) -> str:
        return f"{self.path.name}, page {self.number}"


def _scanned(name: str, number: int, image: Image.Image) -> Page:
    scale = min(max(max(image.size), _LONG_SIDES[0]), _LONG_SIDES[1]) / max(image.size)
    size = (max(round(image.width * scale), 32), max(round(image.height * scale), 32))
    grey = np.array(ink.upright(image.resize(size, Image.Resampling.LANCZOS)))
    return Page(name, number, ocr.read_words(grey), grey, scanned=True)


def _pdf_page(path: Path, document: Any, number: int) -> Page:
    try:
        page = document[number - 1]
        words = pdf.read_words(page)
        image = pdf.picture(page)
    except RuntimeError:
        raise InputError(f"Page {number} of {path} is damaged. Save the PDF again.", "files") from None
    figures = sum(word.text[0].isdigit() for word in words)
    is_blank = image.getextrema()[0] == image.getextrema()[1]
    if not is_blank and (not words or (figures < _FEWEST_FIGURES and pdf.is_mostly_picture(page))):
        return _scanned(path.name, number, image)
    return Page(path.name, number, words, np.array(image))


def _damaged(path: Path) -> InputError:
    return InputError(f"{path} is a damaged picture. Save it again as PNG or JPEG.", "files")


def _open_picture(path: Path) -> Image.Image:
    too_large = InputError(f"{path} has over {MAX_PIXELS / 1e6:g} million pixels. Scan it at 200 or 300 dpi.", "files")
    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(path, formats=_PICTURES)
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, ValueError):
        raise _damaged(path) from None
    if image.width * image.height > MAX_PIXELS:
        image.close()
        raise too_large
    return image


def _picture_page(path: Path, number: int) -> Page:
    with _open_picture(path) as image:
        try:
            image.seek(number - 1)
            turned = ImageOps.exif_transpose(image)
            if turned.mode.startswith("I"):
                turned = Image.fromarray((np.array(turned) >> 8).astype(np.uint8))
            grey = Image.alpha_composite(Image.new("RGBA", turned.size, "white"), turned.convert("RGBA")).convert("L")
        except (OSError, ValueError, SyntaxError):
            raise _damaged(path) from None
    return _scanned(path.name, number, grey)


def _sheet_page(name: str, number: int, grid: Grid) -> Page:
    """Cells are set out on a regular grid, so that a worksheet is read as any other page is."""
    words = []
    for line in grid.lines:
        for column, cell in enumerate(line.cells):
            box = Box(100 * column, 15 * line.number, 100 * column + 60, 15 * line.number + 10)
            if cell.text:
                doubt = f"The cell {cell.fault}" if cell.fault else ""
                texts = [" ".join(text.split()) for text in cell.text.strip().splitlines()]
                sign = " / " if all(figure_in(text) for text in texts) else " "  # figures over each other stay apart
                words.append(Word(sign.join(filter(None, texts)), box, doubt, cell.number))
    return Page(name, number, tuple(words), title=grid.title)


def _sources(path: Path) -> list[Source]:
    try:
        with path.open("rb") as file:
            start = file.read(1024)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check its name and permissions.", "files") from None
    if path.stat().st_size > MAX_BYTES:
        raise InputError(f"{path} is larger than {MAX_BYTES / 1e6:g} MB. Save the wanted pages alone.", "files")
    if b"%PDF-" in start:
        document = pdf.open_pdf(path)
        return [Source(path, at, partial(_pdf_page, path, document, at)) for at in range(1, len(document) + 1)]
    if _SIGNATURES.match(start):
        with _open_picture(path) as image:
            frames = getattr(image, "n_frames", 1) if image.format == "TIFF" else 1
        return [Source(path, at, partial(_picture_page, path, at)) for at in range(1, frames + 1)]
    return [
        Source(path, at, partial(_sheet_page, path.name, at, grid), tuple(f"{grid.name}: {n}" for n in grid.notes))
        for at, grid in enumerate(read_grids(path, None), 1)
    ]


def _chosen(path: Path, pages: Sequence[int]) -> Iterator[Source]:
    sources = _sources(path)
    for number in pages or range(1, len(sources) + 1):
        if number > len(sources):
            fix = f"{mention('pages')} counts from the file's first page, whatever is printed on it."
            raise InputError(f"{path} has {counted(len(sources), 'page')}, and no page {number}. {fix}", "pages")
        yield sources[number - 1]


def open_sources(paths: Sequence[Path], pages: Sequence[int]) -> list[Source]:
    """The chosen pages of each file. What is past a limit is refused before any page is read."""
    sources = [source for path in dict.fromkeys(paths) for source in _chosen(path, pages)]
    if len(sources) > MAX_PAGES:
        fix = f"Choose some with {mention('pages')}; further ones can go into the same folder later."
        raise InputError(f"These are {len(sources)} pages, and the limit is {MAX_PAGES} at a time. {fix}", "pages")
    return sources
