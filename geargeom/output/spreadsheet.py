"""Tables as CSV and xlsx. Text stays text: no cell of ours can become a formula when the file is opened."""

import csv
import io
import re
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime

from geargeom.messages import spelt

Rows = Iterable[Sequence[object]]  # the header first; None is an empty cell

_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff]")  # not for a file
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")
_NUMBER = re.compile(r"[+-]?[0-9]+([.,][0-9]+)?")
_LONGEST_CELL = 32_767  # characters, which is Excel's limit
_LONGEST_NAME = 31  # likewise, for a sheet
_WIDEST_COLUMN = 60
_EPOCH = datetime(2000, 1, 1)  # in place of the clock, so that one table always gives the same bytes


def _value(cell: object) -> str | float | None:
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, float) and abs(cell) < 1e15:
        return int(rounded) if (rounded := round(cell, 6)).is_integer() else rounded
    return cell if cell is None or isinstance(cell, int) else _CONTROL.sub(" ", spelt(str(cell)))


def _csv_cell(cell: object, decimal_mark: str | None) -> str | float | None:
    value = _value(cell)
    if isinstance(cell, float) and decimal_mark == ",":
        return f"{cell:.12g}".replace(".", ",")
    if isinstance(value, str) and _FORMULA.match(value) and not _NUMBER.fullmatch(value):
        return f"'{value}"
    return value


def csv_bytes(rows: Rows, separator: str = ",", decimal_mark: str | None = None) -> bytes:
    """UTF-8 with the mark that Excel needs to read it as such. Text that starts like a formula gets an apostrophe."""
    text = io.StringIO()
    cells = ([_csv_cell(cell, decimal_mark) for cell in row] for row in rows)
    csv.writer(text, delimiter=separator or ",").writerows(cells)
    return text.getvalue().encode("utf-8-sig")


def xlsx_bytes(sheets: Mapping[str, Rows]) -> bytes:
    """A workbook with a sheet for each name. The header row is bold and stays in view."""
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter
    from openpyxl.writer.excel import ExcelWriter

    bold = Font(bold=True)
    folded = Alignment(wrap_text=True, vertical="top")
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(re.sub(r"[\[\]:*?/\\']", " ", _CONTROL.sub(" ", name))[:_LONGEST_NAME])
        widths: dict[int, int] = {}
        for number, row in enumerate(rows, 1):
            for column, value in enumerate(map(_value, row), 1):
                if value is None or value == "":
                    continue
                cell = sheet.cell(number, column, value)
                length = len(str(value))
                if isinstance(value, str):
                    cell.value = value[:_LONGEST_CELL]
                    cell.data_type = "s"
                    if _FORMULA.match(value):
                        cell.quotePrefix = True  # still text after the user has edited the cell
                if number == 1:
                    cell.font = bold
                if length > _WIDEST_COLUMN:
                    cell.alignment = folded
                widths[column] = max(widths.get(column, 0), min(length, _WIDEST_COLUMN))
        for column, width in widths.items():
            sheet.column_dimensions[get_column_letter(column)].width = width + 2
        sheet.freeze_panes = "A2"
    book.properties.creator = "geargeom"
    book.properties.created = book.properties.modified = _EPOCH
    stamped = io.BytesIO()
    result = io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(stamped, "w")).save()
    with zipfile.ZipFile(stamped) as source, zipfile.ZipFile(result, "w") as target:
        for member in source.namelist():
            target.writestr(zipfile.ZipInfo(member, _EPOCH.timetuple()[:6]), source.read(member), zipfile.ZIP_DEFLATED)
    return result.getvalue()
