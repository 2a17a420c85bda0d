"""Opens a saved sheet of any format, within the limits."""

import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path

from geargeom.errors import InputError, did_you_mean
from geargeom.inputs.sheets.grid import MAX_BYTES, XLS, ZIP, Grid, read_csv
from geargeom.inputs.sheets.ods import OdsBook
from geargeom.inputs.sheets.shown import Worksheet
from geargeom.inputs.sheets.xls import VALUES_ONLY, ValuesBook, XlsBook
from geargeom.inputs.sheets.xlsx import XlsxBook
from geargeom.messages import mention

MAX_UNPACKED_BYTES = 40_000_000
_MAX_PARTS = 2000

_Book = XlsxBook | OdsBook | XlsBook | ValuesBook


def _zipped(path: Path, data: bytes) -> _Book:
    """An archive past the limits is refused, by the sizes that it declares: zipfile unpacks no more than those."""
    archive = zipfile.ZipFile(BytesIO(data))
    parts = archive.infolist()
    if len(parts) > _MAX_PARTS or sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
        limit = f"the limit of {MAX_UNPACKED_BYTES / 1e6:g} MB or {_MAX_PARTS} parts"
        raise InputError(f"{path} unpacks to more than {limit}. Save the list alone.", "file")
    if "content.xml" in archive.namelist():
        return OdsBook(archive)
    return ValuesBook(data) if "xl/workbook.bin" in archive.namelist() else XlsxBook(archive)


def _binary(data: bytes) -> _Book:
    try:
        return XlsBook(data)
    except Exception:  # noqa: BLE001 - xlrd is strict about records of formatting, and has no common exception
        return ValuesBook(data)


def _grid(book: _Book, sheet: Worksheet) -> Grid:
    book.fill(sheet)
    return sheet.grid()._replace(notes=(VALUES_ONLY,)) if isinstance(book, ValuesBook) else sheet.grid()


def _titles(path: Path, visible: Mapping[str, bool], wanted: str | None) -> list[str]:
    """The visible worksheets in their order, or the one that is named."""
    if not wanted:
        return [title for title in visible if visible[title]]
    titles = [title for title in visible if title.strip().casefold() == wanted.casefold()]
    if not titles:
        problem = f"{path} has no worksheet '{wanted[:40]}'.{did_you_mean(wanted, visible)}"
        raise InputError(f"{problem} It has {', '.join(visible)}.", "worksheet")
    return titles


@contextmanager
def _opened(path: Path) -> Iterator[_Book | None]:
    """None for a CSV file. That goes by what the file holds, as a name's ending is often wrong."""
    try:
        with path.open("rb") as opened:
            data = opened.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check its name and permissions.", "file") from None
    if not data.startswith((ZIP, XLS)):
        yield None
        return
    if len(data) > MAX_BYTES:
        raise InputError(f"{path} is larger than the limit of {MAX_BYTES / 1e6:g} MB. Save the list alone.", "file")
    try:
        yield _zipped(path, data) if data.startswith(ZIP) else _binary(data)
    except InputError:
        raise
    except Exception as error:  # a damaged workbook fails anywhere in the readers, with no common exception
        fix = "Save it again as xlsx or CSV, with no password."
        raise InputError(f"{path} cannot be read as an xlsx, xls or ods workbook. {fix}", "file") from error


def worksheet_titles(path: Path) -> list[str]:
    """Those that are visible; none for a CSV file."""
    with _opened(path) as book:
        return _titles(path, book.visible, None) if book else []


def read_grids(path: Path, worksheet: str | None) -> list[Grid]:
    """A workbook's worksheets, or a CSV file."""
    with _opened(path) as book:
        if book:
            return [_grid(book, Worksheet(path.name, title)) for title in _titles(path, book.visible, worksheet)]
    if worksheet:
        raise InputError(f"{path} is no workbook and has no worksheets. Drop {mention('worksheet')}.", "worksheet")
    return [read_csv(path)]
