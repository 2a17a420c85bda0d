"""Reads xls with xlrd, which sees fonts and hidden cells; and with calamine, which sees values alone, what is left."""

import datetime
from io import BytesIO, StringIO
from typing import Any

from geargeom.inputs.sheets import shown
from geargeom.inputs.sheets.grid import MAX_COLUMNS, MAX_ROWS, Cell, past_limit
from geargeom.inputs.sheets.shown import Merged, Run, Worksheet

VALUES_ONLY = (
    "In this kind of workbook we cannot see hidden or struck cells, nor a unit or a per cent sign in a cell's"
    " format, and an error value may count as empty. Check the list for these, or save it as xlsx."
)
_SUPERSCRIPT = 1  # a font's escapement


class XlsBook:
    def __init__(self, data: bytes) -> None:
        import xlrd

        self._book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=StringIO())
        self.visible = {one.name: not one.visibility for one in self._book.sheets()}

    def _text(self, text: str, fonts: list[tuple[int, int]]) -> Cell:
        """`fonts` has the place at which each begins, and its number."""
        ends = [start for start, _ in fonts[1:]] + [len(text)]
        runs = []
        for (start, number), end in zip(fonts, ends, strict=True):
            font = self._book.font_list[number]
            runs.append(Run(text[start:end], bool(font.struck_out), font.escapement == _SUPERSCRIPT))
        return shown.text_cell(runs)

    def _cell(self, stored: Any, fonts: list[tuple[int, int]]) -> Cell:
        import xlrd

        style = self._book.xf_list[stored.xf_index]
        if stored.ctype == xlrd.XL_CELL_TEXT:
            return self._text(stored.value, [(0, style.font_index), *fonts])
        if stored.ctype == xlrd.XL_CELL_ERROR:
            cell = shown.error_cell(xlrd.error_text_from_code[stored.value])
        elif stored.ctype == xlrd.XL_CELL_BOOLEAN:
            cell = shown.switch_cell(bool(stored.value))
        elif stored.ctype == xlrd.XL_CELL_DATE:
            cell = shown.number_cell(stored.value, "d")
        else:
            cell = shown.number_cell(stored.value, self._book.format_map[style.format_key].format_str or "")
        return Cell(struck=cell.text) if self._book.font_list[style.font_index].struck_out else cell

    def fill(self, sheet: Worksheet) -> None:
        stored = self._book.sheet_by_name(sheet.title)
        for row in range(stored.nrows):
            for column, cell in enumerate(stored.row(row)):
                if cell.value != "":
                    sheet.put(row + 1, column, self._cell(cell, stored.rich_text_runlist_map.get((row, column), [])))
        sheet.hidden_rows.update(row + 1 for row, info in stored.rowinfo_map.items() if info.hidden)
        sheet.hidden_columns.update(column for column, info in stored.colinfo_map.items() if info.hidden)
        sheet.merged += (Merged(top + 1, left, end, stop - 1) for top, end, left, stop in stored.merged_cells)


def _value_cell(value: object) -> Cell:
    if isinstance(value, bool):
        return shown.switch_cell(value)
    if isinstance(value, (datetime.date, datetime.time, datetime.timedelta)):
        return shown.date_cell(str(value))
    return shown.number_cell(value) if isinstance(value, (int, float)) else shown.text_cell([Run(str(value))])


class ValuesBook:
    """An xlsb file, or an xls file whose formatting is damaged."""

    def __init__(self, data: bytes) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        self._book = CalamineWorkbook.from_filelike(BytesIO(data))
        sheets = [one for one in self._book.sheets_metadata if one.typ == SheetTypeEnum.WorkSheet]
        self.visible = {one.name: one.visible == SheetVisibleEnum.Visible for one in sheets}

    def fill(self, sheet: Worksheet) -> None:
        stored = self._book.get_sheet_by_name(sheet.title)
        last_row, last_column = stored.end or (0, 0)
        if last_column >= MAX_COLUMNS or last_row >= 5 * MAX_ROWS:  # blank rows count here; the exact count comes later
            raise past_limit(sheet.name, f"{MAX_COLUMNS} columns" if last_column >= MAX_COLUMNS else f"{MAX_ROWS} rows")
        for row, values in enumerate(stored.to_python(skip_empty_area=False), 1):
            for column, value in enumerate(values):
                sheet.put(row, column, _value_cell(value))
        ranges = stored.merged_cell_ranges or ()
        sheet.merged += (Merged(top + 1, left, bottom + 1, right) for (top, left), (bottom, right) in ranges)
