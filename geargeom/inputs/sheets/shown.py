"""From what a workbook stores to what it shows: number formats, struck and raised text, merged and hidden cells."""

import datetime
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from geargeom.inputs.sheets.grid import HEADER_WITHIN, MAX_COLUMNS, MAX_ROWS, Cell, Grid, Line, past_limit
from geargeom.messages import first_few

UNSAVED = "is a formula with no saved result. Open the file in a spreadsheet and save it."
_RAISED = str.maketrans("0123456789-−()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁽⁾")
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].')
_FIRST_DAY = datetime.datetime(1899, 12, 30)
_NAMED = 12  # rows, columns or cells in a note


class Run(NamedTuple):
    """A stretch of a cell's text in one font."""

    text: str
    struck: bool = False
    raised: bool = False


class _Format(NamedTuple):
    unit: str
    scale: float  # what is shown, over what is stored
    digits: int  # with leading zeros
    is_date: bool


@lru_cache(maxsize=1024)
def _format(style: str) -> _Format:
    style = style[:255].partition(";")[0]
    code = _LITERAL.sub("", style).replace("General", "0")
    if "%" in code:
        return _Format("%", 100, 0, False)
    unit = "".join("".join(parts) for parts in _LITERAL.findall(style)).strip()
    thousands = re.search(r"[0#](,+)\s*$", code)
    scale = 1000.0 ** -len(thousands[1]) if thousands else 1
    is_date = bool(re.search(r"[dmyhs]", code, re.I) and not re.search(r"[0#]", code.partition(".")[0]))
    return _Format("" if unit == "1:" else unit, scale, len(style) if re.fullmatch("0+", style) else 0, is_date)


def date_cell(text: str) -> Cell:
    text = text.removesuffix(" 00:00:00")
    return Cell(text, fault=f"holds a date or a time, {text}. Format the cell as a number and type it again.")


def switch_cell(is_on: bool) -> Cell:
    return Cell("yes" if is_on else "no")


def error_cell(text: str) -> Cell:
    return Cell(text, fault=f"holds the spreadsheet error {text}. Correct the cell.")


def number_cell(value: float, style: str = "") -> Cell:
    """With what its format adds: a per cent sign, a unit such as `0.0 "CV"`, thousands, or leading zeros."""
    shape = _format(style)
    if shape.is_date and 0 <= value < 2e6:
        moment = _FIRST_DAY + datetime.timedelta(seconds=round(value * 86400))
        return date_cell(str(moment.time() if value < 1 else moment))
    shown = round(value * shape.scale, 10) if shape.scale != 1 else value
    text = f"{shown:.15g}".zfill(shape.digits)
    return Cell(f"{text}%" if shape.unit == "%" else f"{text} {shape.unit}".strip(), shown, shape.unit)


def _raised(text: str) -> str:
    """A raised letter has no form of its own in plain text, and becomes an asterisk. `o` is a degree or an ordinal."""
    if text.strip() in ("o", "º", "°"):
        return "°"
    return re.sub(r"[^\W⁰¹²³⁴⁵⁶⁷⁸⁹]+", "*", text.translate(_RAISED))


def text_cell(runs: Iterable[Run]) -> Cell:
    """Struck text is left out, and raised text stays raised."""
    kept = []
    struck = []
    for run in runs:
        if run.struck:
            struck.append(run.text)
        else:
            kept.append(_raised(run.text) if run.raised else run.text)
    return Cell("".join(kept).strip().strip("\u200b\ufeff"), struck="".join(struck).strip())


def column_letters(column: int) -> str:
    """The first column is 0."""
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def _note(what: str, places: list[str]) -> list[str]:
    return [f"{what} {first_few(places, _NAMED)}."] if places else []


class Merged(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Worksheet:
    """What a format's reader fills in. Rows count from 1, and columns from 0."""

    file_name: str
    title: str
    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)
    merged: list[Merged] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)

    @property
    def name(self) -> str:
        return f"{self.file_name}, worksheet '{self.title}'"

    def put(self, row: int, column: int, cell: Cell) -> None:
        if not (cell.text or cell.struck):
            return
        if column >= MAX_COLUMNS:
            raise past_limit(self.name, f"{MAX_COLUMNS} columns")
        self.rows.setdefault(row, {})[column] = cell
        if len(self.rows) > MAX_ROWS + HEADER_WITHIN:
            raise past_limit(self.name, f"{MAX_ROWS} rows")

    def _spread_merged(self) -> None:
        """A merged cell holds for each of its rows, and knows how many columns it spans."""
        end = max(self.rows, default=0)
        budget = MAX_ROWS * MAX_COLUMNS
        for one in self.merged:
            cell = self.rows.get(one.top, {}).get(one.left)
            columns = range(one.left, min(one.right + 1, MAX_COLUMNS))
            shown = [column for column in columns if column not in self.hidden_columns]
            if cell is None or not shown:
                continue
            below = range(one.top, min(one.bottom, end) + 1)
            budget -= len(below)
            if budget < 0:
                raise ValueError("merged ranges overlap")
            rows = (row for row in below if row in self.rows and row not in self.hidden_rows)
            for place, row in enumerate(rows):
                self.rows[row][shown[0]] = cell._replace(span=len(shown), continued=place > 0)

    def grid(self) -> Grid:
        """Without what is hidden or struck out, which its notes name."""
        self._spread_merged()
        used = {column for cells in self.rows.values() for column in cells}
        shown = [column for column in range(max(used, default=0) + 1) if column not in self.hidden_columns]
        lines = []
        struck_rows = []
        struck_cells = []
        empty = Cell()
        for number in sorted(self.rows.keys() - self.hidden_rows):
            last = max(self.rows[number])
            cells = {column: self.rows[number].get(column, empty) for column in shown if column <= last}
            struck = [f"{column_letters(k)}{number} ('{cell.struck[:20]}')" for k, cell in cells.items() if cell.struck]
            if any(cell.text for cell in cells.values()):
                lines.append(Line(number, list(cells.values())))
                struck_cells += struck
            elif struck:
                struck_rows.append(str(number))
        notes = (
            *_note("Hidden, and not read: row", list(map(str, sorted(self.hidden_rows & self.rows.keys())))),
            *_note("Hidden, and not read: column", list(map(column_letters, sorted(self.hidden_columns & used)))),
            *_note("Struck out, and not read: row", struck_rows),
            *_note("Struck out, and not read: text in cell", struck_cells),
        )
        return Grid(self.name, lines, title=self.title, notes=notes)
