"""A list's cells before anything is known of their meaning, the limits on a list, and the CSV reader."""

import re
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from geargeom.errors import InputError
from geargeom.files import read_text
from geargeom.inputs import delimited

MAX_ROWS = 10_000
MAX_COLUMNS = 200
MAX_BYTES = 10_000_000
HEADER_WITHIN = 50  # rows that are not blank
ZIP = b"PK\x03\x04"  # how xlsx and ods files begin
XLS = b"\xd0\xcf\x11\xe0"
_BLANKS = ("", "-", "–", "—", "--", "n/a", "n.a.", "na", "n/d", "s/d")


class Cell(NamedTuple):
    """`text` is what the user sees. A workbook's numeric cell also has its `number`, and the `unit` that it shows."""

    text: str = ""
    number: float | None = None
    unit: str = ""
    fault: str = ""  # why it cannot be a duty's figure, to follow the column's name
    struck: str = ""  # what is struck out in it, and no part of `text`
    span: int = 0  # the columns that it is merged over
    continued: bool = False  # it is the lower part of a merged cell

    @property
    def blank(self) -> bool:
        """Empty, or filled with a dash or the like."""
        return self.text.lower() in _BLANKS


class Line(NamedTuple):
    """A row that is not blank, with the number that a spreadsheet shows for it."""

    number: int
    cells: list[Cell]
    fault: str = ""  # why its cells may not lie under their headers
    sheet: str = ""  # the title of its worksheet, where its number alone would not tell

    @property
    def place(self) -> str:
        return f"row {self.number} of '{self.sheet}'" if self.sheet else f"row {self.number}"

    @property
    def texts(self) -> list[str]:
        return [cell.text for cell in self.cells if cell.text]

    def with_width(self, width: int) -> "Line":
        return self._replace(cells=[*self.cells, *[Cell()] * width][:width])


class Grid(NamedTuple):
    """A CSV file, which has a `separator`, or one worksheet, which has a `title`."""

    name: str
    lines: list[Line]
    separator: str = ""
    title: str = ""
    notes: tuple[str, ...] = ()

    def has_open_quote(self, line: Line, named: int) -> bool:
        """Whether a cell holds what look like further rows of `named` cells."""
        further = (text for cell in line.cells for text in cell.text.split("\n")[1:])
        return bool(self.separator) and any(text.count(self.separator) >= max(named - 1, 2) for text in further)

    def stray_cells(self, line: Line, named: int, usual: int) -> str:
        """The fault of a CSV row with more cells than the header has `named`, or than is `usual`; else empty."""
        fault = f"It has {len(line.cells)} cells, and the header has {named}."
        beyond = any(cell.text for cell in line.cells[named:])
        if self.separator == "," and (beyond or len(line.cells) > max(named, usual)):
            return f'{fault} Put a decimal comma in quotes: "2,6".'
        return f"{fault} Remove the stray ones." if self.separator and beyond else ""


def past_limit(name: str, limit: str) -> InputError:
    return InputError(f"{name} has more than {limit}, which is the limit. Split the list, or shorten it.", "file")


def read_csv(path: Path) -> Grid:
    text = read_text(path, MAX_BYTES)
    if re.match(r"\s*(<\?xml|<!doctype|<html|<table|%PDF-)", text[:200], re.I):
        raise InputError(f"{path} is a web page, XML or PDF, and no sheet. Save the list as xlsx or CSV.", "file")
    filled = re.finditer(r"[^\s,;|][^\r\n]*", text)
    if next(islice(filled, 5 * MAX_ROWS, None), None):  # a cell may have several lines; the exact count comes later
        raise past_limit(path.name, f"{MAX_ROWS} rows")
    separator, rows = delimited.split(text, path.name)
    lines: list[Line] = []
    folded = 0
    for last_line, cells in rows:
        if any(cells[MAX_COLUMNS:]):
            raise past_limit(path.name, f"{MAX_COLUMNS} columns")
        folded += sum(cell.count("\n") for cell in cells)
        number = max(last_line - folded, lines[-1].number + 1 if lines else 1)
        lines.append(Line(number, [Cell(cell) for cell in cells[:MAX_COLUMNS]]))
    return Grid(path.name, lines, separator)
