"""A list's cells before anything is known of their meaning, the limits on a list, and the CSV reader."""

import re
from dataclasses import dataclass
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


_BLANKS = ("", "-", "–", "—", "--", "n/a", "n.a.", "na", "n/d", "s/d")


class Cell(NamedTuple):
    """`text` is what the user sees. A workbook's numeric cell also has its `number`, and the `unit` that it shows."""

    text: str = ""
    number: float | None = None
    unit: str = ""
    fault: str = ""  # why it cannot be a duty's figure, to follow the column's name

    @property
    def blank(self) -> bool:
        """Empty, or filled with a dash or the like."""
        return self.text.lower() in _BLANKS


class Line(NamedTuple):
    """A row that is not blank, with the number that a spreadsheet shows for it."""

    number: int
    cells: list[Cell]


@dataclass(frozen=True)
class Grid:
    """A CSV file, or one worksheet."""

    name: str
    lines: list[Line]
    separator: str = ""  # empty for a worksheet


def too_long(name: str) -> InputError:
    return InputError(f"{name} has more than {MAX_ROWS} rows, which is the limit. Split it into several lists.", "file")


def too_wide(name: str) -> InputError:
    return InputError(f"{name} has more than {MAX_COLUMNS} columns, which is the limit. Delete some.", "file")


def read_csv(path: Path) -> Grid:
    text = read_text(path, MAX_BYTES)
    filled = re.finditer(r"[^\s,;|][^\r\n]*", text)
    if next(islice(filled, 5 * MAX_ROWS, None), None):  # a cell may have several lines; the exact count comes later
        raise too_long(path.name)
    separator, rows = delimited.split(text, path.name)
    lines, folded = list[Line](), 0
    for last_line, cells in rows:
        if any(cells[MAX_COLUMNS:]):
            raise too_wide(path.name)
        folded += sum(cell.count("\n") for cell in cells)
        number = max(last_line - folded, lines[-1].number + 1 if lines else 1)
        lines.append(Line(number, [Cell(cell) for cell in cells[:MAX_COLUMNS]]))
    return Grid(path.name, lines, separator)
