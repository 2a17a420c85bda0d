"""One CSV table of a catalogue. Every value can say which file, line and source line it came from."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Literal

from geargeom.errors import CatalogError, DamagedData, InputError, did_you_mean
from geargeom.files import read_text
from geargeom.inputs import delimited

UNUSABLE = "?"
Status = Literal["repaired", "derived", "disputed", "unusable"]
STATUSES: tuple[Status, ...] = ("repaired", "derived", "disputed", "unusable")
RowKey = tuple[str, ...]
Faults = list[tuple[str, int, str]]

# The only headers of a dimension table that are words; all others are letters, whose case is their meaning.
_WORDS = frozenset({"size", "frame", "mass_kg", "oil_l", "source_line", "discontinued"})
_COMMENT = re.compile(r"#(?!\S*[!?]$|N/?[ADV]$)")  # a spreadsheet's #REF! or #N/A is a damaged row, not a comment


@lru_cache(maxsize=65536)
def cite_lines(source: str, lines: str) -> str:
    """`source` with one line or several; with none, the source alone."""
    return f"{source}, line{'' if lines.isdigit() else 's'} {lines}" if lines else source


def key_text(value: str | float) -> str:
    """One spelling for a key: `08`, `8,0` and 8.0 are all `8`."""
    if not isinstance(value, str):
        return f"{value:.10g}"
    found = delimited.readings(value)
    return f"{min(found.values()):.10g}" if found else value


def _refuse(faults: Faults | None, rule: str, line: int, message: str) -> None:
    if faults is None:
        raise CatalogError(message)
    faults.append((rule, line, message))


@dataclass(frozen=True)
class Erratum:
    """Why a cell differs from the print, or why it is kept although it is odd."""

    table: str
    row: str
    column: str
    printed: str
    used: str
    status: Status
    evidence: str

    def __str__(self) -> str:
        change = "" if self.printed == self.used else f"printed {self.printed or 'nothing'}, "
        return f"{self.table} {self.row} {self.column} is {self.status} ({change}used {self.used}): {self.evidence}"


class Row:
    """A row of a table. `line` is its line in the file."""

    __slots__ = ("cells", "key", "line", "table")

    def __init__(self, table: Table, line: int, cells: list[str], key: RowKey) -> None:
        self.table, self.line, self.cells, self.key = table, line, cells, key

    def text(self, column: str) -> str:
        """The cell as written; empty if the table has no such column."""
        index = self.table.index.get(column)
        return "" if index is None else self.cells[index]

    def unusable(self, column: str) -> bool:
        return self.text(column) == UNUSABLE

    def number(self, column: str) -> float | None:
        """The cell's number; None if it is empty or unusable."""
        text = self.text(column)
        if text.isascii() and text.isdigit() and len(text) < 16:
            return float(text)
        if not text or text == UNUSABLE:
            return None
        found = delimited.readings(text)
        if len(found) == 1:
            return next(iter(found.values()))
        if not found:
            raise CatalogError(
                f"{self.place(column)}: '{text[:40]}' is not a number."
                " Write a number, ? for an unusable cell, or nothing where it is not offered."
            )
        if self.table.decimal_mark is None:
            both = " or ".join(f"{value:g}" for value in found.values())
            raise CatalogError(f"{self.place(column)}: '{text}' could be {both}. Save it without thousands marks.")
        return found[self.table.decimal_mark]

    def required(self, column: str) -> float:
        """The cell's number, where nothing can be done without it."""
        value = self.number(column)
        if value is not None:
            return value
        if self.unusable(column):
            raise DamagedData(f"{self.place(column)} is unusable. {self.erratum(column) or ''}".strip())
        self.table.require(column)
        raise CatalogError(f"{self.place(column)} is empty. Fill it in.")

    def erratum(self, column: str) -> Erratum | None:
        return self.table.errata.get((self.key, column))

    def place(self, column: str = "") -> str:
        """File, line, row and column, for a message."""
        place = f"{self.table.path}, line {self.line} (row {'/'.join(self.key)})"
        return f"{place}, column {column}" if column else place

    @property
    def source(self) -> str:
        """Where the row is printed; for a table that cites no source, where it is in the file."""
        lines = self.text("source_line")
        if not lines:
            return f"{self.table.source}, {self.table.name}.csv row {'/'.join(self.key)}"
        return cite_lines(self.table.source, lines)


class Table:
    """Rows in file order, found by the values of their key columns.

    Given a list of `faults`, a ragged or repeated row is left out and added to it (rule, line, message), not raised.
    """

    def __init__(
        self,
        path: Path,
        name: str,
        source: str = "",
        keys: Sequence[str] = (),
        errata: Mapping[tuple[RowKey, str], Erratum] | None = None,
        text: str | None = None,
        faults: Faults | None = None,
    ) -> None:
        self.path, self.name, self.source, self.errata = path, name, source, errata or {}
        try:
            self._separator, lines = delimited.split(read_text(path) if text is None else text, str(path))
        except InputError as error:
            raise CatalogError(str(error)) from None
        lines = [line for line in lines if not _COMMENT.match(line[1][0])]
        start = self._find_header(lines, keys)
        header = [self._folded(cell) for cell in lines[start][1]]
        self.columns = tuple(column for column in header if column)
        self.index = {column: position for position, column in enumerate(header) if column}
        if len(self.index) < len(self.columns):
            twice = next(column for column in self.columns if self.columns.count(column) > 1)
            raise CatalogError(
                f"{path}, line {lines[start][0]}: column {twice} appears twice."
                " Letters differ by case (h, H): restore the original header."
            )
        self.keys = tuple(keys) or (("size",) if "size" in self.index else self.columns[:1])
        self.rows = self._read_rows(lines[start][1], lines[start + 1 :], faults)
        self._settle_keys()
        if faults is not None:
            self._by_key = self._indexed(faults)
            self.rows = tuple(self._by_key.values())

    def _folded(self, header: str) -> str:
        word = header.lower().replace(" ", "_")
        if word in _WORDS:
            return word
        if self.name.startswith("dimensions/") or (len(header) < 4 and word not in ("id", "row")):
            return header
        return word if header.isupper() or header.istitle() or header == header.capitalize() else header

    def _find_header(self, lines: list[delimited.Line], keys: Sequence[str]) -> int:
        """The first line that names the keys; with none declared, the first that is as full as the table."""
        filled = [sum(map(bool, cells)) for _, cells in lines[:25]]
        for position, count in enumerate(filled):
            names = {self._folded(cell) for cell in lines[position][1]}
            if set(keys) <= names if keys else count == max(filled) or "source_line" in names:
                return position
        wanted = f" with the columns {', '.join(keys)}" if keys else ""
        raise CatalogError(f"{self.path}, line {lines[0][0] if lines else 1}: found no header row{wanted}. Add one.")

    def _read_rows(self, header: list[str], lines: list[delimited.Line], faults: Faults | None) -> tuple[Row, ...]:
        width, positions = max(self.index.values()) + 1, [self.index[key] for key in self.keys]
        rows = []
        for line, cells in lines:
            if len(cells) < width or any(cells[width:]):
                message = (
                    f"{self.path}, line {line}: {len(cells)} cells under {width} columns."
                    " Look for a lost or extra separator, or an unquoted decimal comma."
                )
                _refuse(faults, "format", line, message)
            elif cells != header:
                rows.append(Row(self, line, cells, tuple([key_text(cells[position]) for position in positions])))
        return tuple(rows)

    def _settle_keys(self) -> None:
        """A key such as `1.500` rpm is read like any other number of the table, not as 1.5."""
        for place, column in enumerate(self.keys):
            position = self.index[column]
            texts = {row.cells[position] for row in self.rows}
            two_ways = {text for text in texts if not text.isdigit() and len(delimited.readings(text)) > 1}
            for row in (row for row in self.rows if row.cells[position] in two_ways) if two_ways else ():
                row.key = (*row.key[:place], key_text(row.required(column)), *row.key[place + 1 :])

    @cached_property
    def decimal_mark(self) -> str | None:
        """Settles the likes of `1.350`: what the other cells show, else what goes with the separator."""
        shown = delimited.decimal_mark(cell for row in self.rows for cell in row.cells)
        if shown or self._separator != ",":
            return shown
        return None if any("," in cell and delimited.readings(cell) for row in self.rows for cell in row.cells) else "."

    @cached_property
    def _by_key(self) -> dict[RowKey, Row]:
        return self._indexed(None)

    def _indexed(self, faults: Faults | None) -> dict[RowKey, Row]:
        found: dict[RowKey, Row] = {}
        for row in self.rows:
            if found.setdefault(row.key, row) is not row:
                message = (
                    f"{row.place()} repeats line {found[row.key].line}. Remove one of them; if the key is more than"
                    f" {'/'.join(self.keys)}, name its columns under [keys] in catalog.toml."
                )
                _refuse(faults, "duplicate", row.line, message)
        return found

    def get(self, *key: str | float) -> Row | None:
        """The row with these key values."""
        return self._by_key.get(tuple([key_text(part) for part in key]))

    def require(self, *columns: str) -> None:
        for column in columns:
            if column not in self.index:
                raise CatalogError(f"{self.path} has no column {column}.{did_you_mean(column, self.columns)} Add it.")

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)
