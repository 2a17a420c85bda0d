"""The worksheets of an xlsx file, as the user sees them."""

import datetime
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from geargeom.batch.grid import HEADER_WITHIN, MAX_BYTES, MAX_COLUMNS, MAX_ROWS, Cell, Grid, Line, too_long, too_wide
from geargeom.errors import GeargeomError, InputError, did_you_mean

MAX_UNPACKED_BYTES = 40_000_000
_MAX_PARTS = 2000
_LAST_ROW = 1_048_576  # of any spreadsheet
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_VALUE = re.compile(rb"</(?:\w+:)?(?:v|is|f)>")
_ROW_END = re.compile(rb"</(?:\w+:)?row>")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})([0-9]{1,7}):[A-Z]{1,3}([0-9]{1,7})"')
_UNSAVED = "is a formula with no saved result. Open the file in a spreadsheet and save it."


@contextmanager
def _refusing(path: Path) -> Iterator[None]:
    """A damaged workbook fails anywhere in zipfile, the XML parser or openpyxl, with no common exception."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions that we do not read
            yield
    except GeargeomError:
        raise
    except Exception as error:
        raise InputError(f"{path} cannot be read as an xlsx workbook. Save it again as xlsx or CSV.", "file") from error


def _check_size(path: Path, archive: zipfile.ZipFile) -> None:
    """By the sizes that the archive declares; zipfile unpacks no more than those."""
    parts = archive.infolist()
    if path.stat().st_size > MAX_BYTES:
        raise InputError(f"{path} is larger than the limit of {MAX_BYTES / 1e6:g} MB. Save the list alone.", "file")
    if len(parts) > _MAX_PARTS or sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
        raise InputError(
            f"{path} unpacks to more than the limit of {MAX_UNPACKED_BYTES / 1e6:g} MB or {_MAX_PARTS} parts."
            f" Save the list alone, with at most {MAX_ROWS} rows.",
            "file",
        )
    for part in parts:
        if part.filename.startswith("xl/worksheets/") and part.filename.endswith(".xml"):
            rows = _ROW_END.split(archive.read(part))
            if len(rows) > MAX_ROWS and sum(bool(_VALUE.search(row)) for row in rows) > MAX_ROWS + HEADER_WITHIN:
                raise too_long(f"A worksheet of {path.name}")


def _number(value: float, style: str) -> Cell:
    """A number with what its format adds: a per cent sign, a unit such as `0.0 "CV"`, or leading zeros."""
    style = re.sub(r"\[.*?\]|[_*].", "", style.partition(";")[0])
    unit = "".join(quoted or escaped for quoted, escaped in re.findall(r'"([^"]*)"|\\(.)', style)).strip()
    if "%" in re.sub(r'"[^"]*"|\\.', "", style):
        return Cell(f"{value * 100:.12g}%", round(value * 100, 10), "%")
    text = f"{value:.15g}".zfill(len(style) if re.fullmatch("0+", style) else 0)
    return Cell(f"{text} {unit}".strip(), value, unit)


def _cell(cell: Any, formula: Any) -> Cell:
    value = cell.value
    if value is None:
        unsaved = formula is not None and formula.data_type == "f" and cell.data_type == "n"
        return Cell(str(getattr(formula.value, "text", formula.value)), fault=_UNSAVED) if unsaved else Cell()
    if cell.data_type == "e":
        return Cell(str(value), fault=f"holds the spreadsheet error {value}. Correct the cell.")
    if isinstance(value, bool):
        return Cell("yes" if value else "no")
    if isinstance(value, (int, float)):
        return _number(value, cell.number_format or "")
    if isinstance(value, (datetime.date, datetime.time, datetime.timedelta)):
        text = str(value).removesuffix(" 00:00:00")
        return Cell(text, fault=f"holds a date or a time, {text}. Format the cell as a number and type it again.")
    return Cell(str(value).strip().strip("\u200b\ufeff"))


def _rows(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # some programs declare them wrongly
    return sheet.iter_rows()


def _fill_merged(lines: list[Line], xml: bytes) -> None:
    """A cell that is merged downward holds for each of its rows."""
    from openpyxl.utils import column_index_from_string

    by_number, budget = dict(lines), MAX_ROWS * MAX_COLUMNS
    for letters, first, last in _MERGED.findall(xml):
        column, top = column_index_from_string(letters.decode()) - 1, by_number.get(int(first), [])
        below = range(int(first) + 1, min(int(last), lines[-1].number) + 1) if column < len(top) else range(0)
        budget -= len(below)
        if budget < 0:
            raise ValueError("merged ranges overlap")
        for cells in filter(None, map(by_number.get, below)):
            cells += [Cell()] * (column + 1 - len(cells))
            cells[column] = top[column]


def _grid(path: Path, sheet: Any, xml: bytes) -> Grid:
    from openpyxl import load_workbook

    name, lines = f"{path.name}, worksheet '{sheet.title}'", []
    with path.open("rb") as file:  # results and formulas need a pass each
        formulas = _rows(load_workbook(file, read_only=True)[sheet.title]) if _FORMULA.search(xml) else iter(())
        for number, row in zip(range(1, _LAST_ROW + 1), _rows(sheet), strict=False):
            twins = next(formulas, ())
            if any(cell.value is not None for cell in row[MAX_COLUMNS:]):
                raise too_wide(name)
            cells = [_cell(cell, twins[k] if twins else None) for k, cell in enumerate(row[:MAX_COLUMNS])]
            if any(cell.text for cell in cells):
                lines.append(Line(number, cells))
    if lines:
        _fill_merged(lines, xml)
    return Grid(name, lines)


def read_workbook(path: Path, worksheet: str | None = None) -> list[Grid]:
    """The visible worksheets in their order, or the one that is named."""
    with _refusing(path), zipfile.ZipFile(path) as archive, path.open("rb") as file:
        _check_size(path, archive)
        from openpyxl import load_workbook

        with closing(load_workbook(file, read_only=True, data_only=True, keep_links=False)) as book:
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            if worksheet is not None:
                sheets = [sheet for sheet in book.worksheets if sheet.title.casefold() == worksheet.casefold()]
                if not sheets:
                    raise InputError(
                        f"{path} has no worksheet '{worksheet[:40]}'.{did_you_mean(worksheet, book.sheetnames)}"
                        f" It has {', '.join(book.sheetnames)}.",
                        "worksheet",
                    )
            return [_grid(path, sheet, archive.read(sheet._worksheet_path)) for sheet in sheets]
