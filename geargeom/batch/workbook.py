"""Worksheets as the user sees them. openpyxl reads xlsx; calamine, which sees values alone, reads the other formats."""

import datetime
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Mapping
from io import BytesIO
from itertools import islice
from pathlib import Path
from typing import Any

from geargeom.batch.grid import HEADER_WITHIN, MAX_BYTES, MAX_COLUMNS, MAX_ROWS, Cell, Grid, Line, past_limit, read_csv
from geargeom.errors import InputError, did_you_mean
from geargeom.messages import mention

MAX_UNPACKED_BYTES = 40_000_000
_MAX_PARTS = 2000
_LAST_ROW = 1_048_576  # of any spreadsheet
_ZIP = b"PK\x03\x04"
_XLS = b"\xd0\xcf\x11\xe0"
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_VALUE = re.compile(rb"</(?:\w+:)?(?:v|is|f)>")
_ROW_END = re.compile(rb"</(?:\w+:)?row>")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})([0-9]{1,7}):[A-Z]{1,3}([0-9]{1,7})"')
_UNSAVED = "is a formula with no saved result. Open the file in a spreadsheet and save it."
_VALUES_ONLY = (
    "In an xls, ods or Strict xlsx file we cannot see hidden or struck cells, nor a unit or a per cent sign in a cell's"
    " format, and an error value may count as empty. Check the list for these, or save it as plain xlsx."
)


def _is_plain_xlsx(path: Path, archive: zipfile.ZipFile) -> bool:
    """An archive past the limits is refused, by the sizes that it declares: zipfile unpacks no more than those."""
    parts = archive.infolist()
    if len(parts) > _MAX_PARTS or sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
        limit = f"the limit of {MAX_UNPACKED_BYTES / 1e6:g} MB or {_MAX_PARTS} parts"
        raise InputError(f"{path} unpacks to more than {limit}. Save the list alone.", "file")
    for name in archive.namelist():
        rows = _ROW_END.split(archive.read(name)) if name.startswith("xl/worksheets/") else []
        if len(rows) > MAX_ROWS and sum(bool(_VALUE.search(row)) for row in rows) > MAX_ROWS + HEADER_WITHIN:
            raise past_limit(f"A worksheet of {path.name}", f"{MAX_ROWS} rows")
    return "_rels/.rels" in archive.namelist() and b"purl.oclc.org/ooxml" not in archive.read("_rels/.rels")


def _cell(value: object, style: str = "") -> Cell:
    """A number comes with what its format adds: a per cent sign, a unit such as `0.0 "CV"`, or leading zeros."""
    if isinstance(value, bool):
        return Cell("yes" if value else "no")
    if isinstance(value, (datetime.date, datetime.time, datetime.timedelta)):
        text = str(value).removesuffix(" 00:00:00")
        return Cell(text, fault=f"holds a date or a time, {text}. Format the cell as a number and type it again.")
    if not isinstance(value, (int, float)):
        return Cell(str(value or "").strip().strip("\u200b\ufeff"))
    style = re.sub(r"\[.*?\]|[_*].", "", style.partition(";")[0])
    unit = "".join(quoted or escaped for quoted, escaped in re.findall(r'"([^"]*)"|\\(.)', style)).strip()
    if "%" in re.sub(r'"[^"]*"|\\.', "", style):
        return Cell(f"{value * 100:.12g}%", round(value * 100, 10), "%")
    text = f"{value:.15g}".zfill(len(style) if re.fullmatch("0+", style) else 0)
    return Cell(f"{text} {unit}".strip(), value, unit)


def _grid(path: Path, title: str, rows: Iterable[list[Cell]], merged: Iterable[tuple[int, int, int]]) -> Grid:
    """A cell that is merged downward holds for each of its rows. `merged` has its column, first and last row."""
    name = f"{path.name}, worksheet '{title}'"
    filled = {}
    for number, cells in enumerate(islice(rows, _LAST_ROW), 1):
        if any(cell.text for cell in cells[MAX_COLUMNS:]):
            raise past_limit(name, f"{MAX_COLUMNS} columns")
        if any(cell.text for cell in cells):
            filled[number] = cells[:MAX_COLUMNS]
    end = max(filled, default=0)
    budget = MAX_ROWS * MAX_COLUMNS
    for column, first, last in merged:
        below = range(first + 1, min(last, end) + 1) if column <= len(filled.get(first, ())) else range(0)
        budget -= len(below)
        if budget < 0:
            raise ValueError("merged ranges overlap")
        for cells in filter(None, map(filled.get, below)):
            cells += [Cell()] * (column - len(cells))
            cells[column - 1] = filled[first][column - 1]
    return Grid(name, [Line(number, cells) for number, cells in filled.items()], title=title)


def _titles(path: Path, visible: Mapping[str, bool], wanted: str | None) -> list[str]:
    """The visible worksheets in their order, or the one that is named."""
    titles = [title for title in visible if (title.casefold() == wanted.casefold() if wanted else visible[title])]
    if wanted and not titles:
        problem = f"{path} has no worksheet '{wanted[:40]}'.{did_you_mean(wanted, visible)}"
        raise InputError(f"{problem} It has {', '.join(visible)}.", "worksheet")
    return titles


def _xlsx_cell(cell: Any, formula: Any) -> Cell:
    if cell.value is None:
        unsaved = formula is not None and formula.data_type == "f" and cell.data_type == "n"
        return Cell(str(getattr(formula.value, "text", formula.value)), fault=_UNSAVED) if unsaved else Cell()
    if cell.data_type == "e":
        return Cell(str(cell.value), fault=f"holds the spreadsheet error {cell.value}. Correct the cell.")
    return _cell(cell.value, cell.number_format or "")


def _xlsx_rows(results: Any, formulas: Any) -> Iterator[list[Cell]]:
    """A worksheet's saved results and its formulas need a pass each."""
    for sheet in filter(None, (results, formulas)):
        sheet.reset_dimensions()  # some programs declare them wrongly
    twin_rows = iter(formulas or ())
    for row in results:
        twins = next(twin_rows, ())
        beyond = [_cell(cell.value) for cell in row[MAX_COLUMNS:] if cell.value is not None]
        yield [_xlsx_cell(cell, twins[k] if twins else None) for k, cell in enumerate(row[:MAX_COLUMNS])] + beyond


def _by_openpyxl(path: Path, data: bytes, worksheet: str | None) -> Iterator[Grid]:
    from openpyxl.reader.excel import ExcelReader, load_workbook
    from openpyxl.utils import column_index_from_string

    reader = ExcelReader(BytesIO(data), read_only=True, data_only=True, keep_links=False)
    reader.read()
    parts = {sheet.name: relation.target for sheet, relation in reader.parser.find_sheets()}
    for title in _titles(path, {one.title: one.sheet_state == "visible" for one in reader.wb.worksheets}, worksheet):
        xml = reader.archive.read(parts[title])
        formulas = load_workbook(BytesIO(data), read_only=True)[title] if _FORMULA.search(xml) else None
        ranges = _MERGED.findall(xml)
        merged = ((column_index_from_string(letters.decode()), int(top), int(end)) for letters, top, end in ranges)
        yield _grid(path, title, _xlsx_rows(reader.wb[title], formulas), merged)


def _by_calamine(path: Path, data: bytes, worksheet: str | None) -> Iterator[Grid]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(BytesIO(data))
    sheets = [one for one in book.sheets_metadata if one.typ == SheetTypeEnum.WorkSheet]
    for title in _titles(path, {one.name: one.visible == SheetVisibleEnum.Visible for one in sheets}, worksheet):
        sheet = book.get_sheet_by_name(title)
        last_row, last_column = sheet.end or (0, 0)
        if last_column >= MAX_COLUMNS or last_row >= 5 * MAX_ROWS:  # blank rows count here; the exact count comes later
            raise past_limit(path.name, f"{MAX_COLUMNS} columns" if last_column >= MAX_COLUMNS else f"{MAX_ROWS} rows")
        rows = (list(map(_cell, row)) for row in sheet.to_python(skip_empty_area=False))
        merged = ((left + 1, top + 1, end + 1) for (top, left), (end, _) in sheet.merged_cell_ranges or ())
        yield _grid(path, title, rows, merged)._replace(notes=(_VALUES_ONLY,))


def read_grids(path: Path, worksheet: str | None) -> list[Grid]:
    """A workbook's worksheets, or a CSV file: by what the file holds, as a name's ending is often wrong."""
    try:
        with path.open("rb") as opened:
            data = opened.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check its name and permissions.", "file") from None
    if not data.startswith((_ZIP, _XLS)):
        if worksheet:
            raise InputError(f"{path} is no workbook and has no worksheets. Drop {mention('worksheet')}.", "worksheet")
        return [read_csv(path)]
    if len(data) > MAX_BYTES:
        raise InputError(f"{path} is larger than the limit of {MAX_BYTES / 1e6:g} MB. Save the list alone.", "file")
    try:
        is_plain = data.startswith(_ZIP) and _is_plain_xlsx(path, zipfile.ZipFile(BytesIO(data)))
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions that we do not read
            return list((_by_openpyxl if is_plain else _by_calamine)(path, data, worksheet))
    except InputError:
        raise
    except Exception as error:  # a damaged workbook fails anywhere in the readers, with no common exception
        fix = "Save it again as xlsx or CSV, with no password."
        raise InputError(f"{path} cannot be read as an xlsx, xls or ods workbook. {fix}", "file") from error
