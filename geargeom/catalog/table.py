"""One CSV table of a catalogue. Every value can say which file, line and source line it came from."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TypeVar

from geargeom.catalog.erratum import Erratum
from geargeom.catalog.header_units import in_metric, split_unit
from geargeom.catalog.pages import Pages
from geargeom.citations import Citation, Place
from geargeom.errors import CatalogError, DamagedData, InputError, Location, did_you_mean
from geargeom.inputs import delimited
from geargeom.inputs.sheets.plain import read_lines

UNUSABLE = "?"
SOURCE_COLUMNS = ("source_line", "source_page", "source_file")  # they say where a row is printed
REMARKS = re.compile(r"(remark|note|comment)s?", re.IGNORECASE)  # the name of a column that is for people alone
RowKey = tuple[str, ...]
Word = TypeVar("Word", bound=str)

# The only headers of a dimension table that are words; all others are letters, whose case is their meaning.
_WORDS = frozenset({"size", "frame", "mass_kg", "oil_l", *SOURCE_COLUMNS, "discontinued"})
_COMMENT = re.compile(r"#(?!\S*[!?]$|N/?[ADV]$)")  # a spreadsheet's #REF! or #N/A is a damaged row, not a comment


@lru_cache(maxsize=65536)
def key_text(value: str | float) -> str:
    """One spelling for a key: `08`, `8,0` and 8.0 are all `8`."""
    if not isinstance(value, str):
        return f"{value:.10g}"
    found = delimited.readings(value)
    return f"{min(found.values()):.10g}" if found else value


def is_numeral(key: str) -> bool:
    """Whether a key, as `key_text` spells it, is a number and no name."""
    return key.replace(".", "", 1).isdecimal()


def _in_words(column: str) -> str:
    return column.removesuffix("_c").replace("_", " ")


class Contradiction(DamagedData):
    """Dimensions that together make no shape. `letters` names them, and `rule` is the rule that lint reports."""

    def __init__(self, message: str, letters: Sequence[str] = (), rule: str = "build") -> None:
        super().__init__(message)
        self.letters = letters
        self.rule = rule


@dataclass(eq=False, slots=True)
class Row:
    """A row of a table. `line` is its line in the file."""

    table: Table
    line: int
    cells: list[str]
    key: RowKey
    _source: str = ""

    @property
    def label(self) -> str:
        """Its key as messages and errata.csv write it, such as `250/14/1500`."""
        return "/".join(self.key)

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
            fix = "Write a number, ? for an unusable cell, or nothing where it is not offered."
            raise self.error(f"{self.place(column)}: '{text[:40]}' is not a number. {fix}")
        if self.table.decimal_mark is None:
            both = " or ".join(f"{value:g}" for value in found.values())
            raise self.error(f"{self.place(column)}: '{text}' could be {both}. Save it without thousands marks.")
        return found[self.table.decimal_mark]

    def metric(self, column: str) -> float | None:
        """The number in mm, kg or litres, where its header names another unit in brackets."""
        value = self.number(column)
        unit = self.table.units.get(column)
        return in_metric(value, unit) if value and unit else value

    def required(self, column: str) -> float:
        """The cell's number, where nothing can be done without it."""
        value = self.number(column)
        if value is not None:
            return value
        if self.unusable(column):
            raise DamagedData(f"{self.place(column)} is unusable. {self.erratum(column) or ''}".strip(), self.location)
        self.table.require(column)
        raise self.error(f"{self.place(column)} is empty. Fill it in.")

    def choice(self, column: str, choices: Sequence[Word]) -> Word:
        """The one of `choices` that the cell holds, in small or capital letters."""
        word = self.text(column)
        for choice in choices:
            if choice == word.lower():
                return choice
        hint = f"{did_you_mean(word, choices)} Use one of {', '.join(choices)}."
        raise self.error(f"{self.place(column)}: '{word[:40]}' is no {column}.{hint}")

    def erratum(self, column: str) -> Erratum | None:
        """With the lines that its evidence names as citations."""
        found = self.table.errata.get((self.key, column))
        return found and replace(found, evidence=self.table.pages.in_prose(found.evidence))

    def place(self, column: str = "") -> str:
        """File, line, row and column, for a message."""
        place = f"{self.table.path}, line {self.line} (row {self.label})"
        return f"{place}, column {column}" if column else place

    @property
    def location(self) -> Location:
        return Location(self.table.location.file, self.line)

    def error(self, message: str) -> CatalogError:
        """An error that is located at this row."""
        return CatalogError(message, self.location)

    @property
    def source(self) -> str:
        """Its citation, as text for a message or a Dim."""
        if not self._source:
            self._source = self.citation().text
        return self._source

    def citation(self) -> Citation:
        """Where the row is printed. Its own `source_page` and `source_file` come before pages.csv."""
        table = self.table
        pages = table.pages
        lines = self.text("source_line")
        filed = pages.filed(lines) if lines else f"{pages.source}, {table.name}.csv row {self.label}"
        page = self.text("source_page")
        file = self.text("source_file")
        places = (Place(page, ""),) if page else pages.places(lines, table.name)
        names = (file,) * len(pages.names) if file else pages.names
        if "size" in table.index:
            size, ratio, rpm = map(self.text, ("size", "ratio", "input_rpm"))
            return Citation(filed, names, places, table.name, size, ratio, rpm)
        name = self.text("name")
        keys = ((column, text) for column, text in zip(table.keys, self.key, strict=True) if text not in ("", "0"))
        row = f"“{name}”" if name else ", ".join(f"{_in_words(column)} {text}" for column, text in keys)
        if row.startswith("what "):  # a fit: the part that it is for
            row = row.removeprefix("what ").replace("_", " ")
        return Citation(filed, names, places, table.name, row=row.removeprefix("id "))

    def cell_source(self, column: str, lines: str = "") -> str:
        """The citation of one cell. `lines` are its own, where the row is gathered from several printed tables."""
        pages = self.table.pages
        cell = self.citation()._replace(column=_in_words(column), heading=pages.heading(self.table.name, column))
        return (cell._replace(filed=pages.filed(lines), places=pages.places(lines)) if lines else cell).text


class Table:
    """Rows in file order, found by the values of their key columns.

    If `lenient`, a ragged or repeated row is not refused. It is left out, and added to `faults` with its rule for lint.
    """

    def __init__(
        self,
        path: Path,
        name: str,
        source: str | Pages = "",
        keys: Sequence[str] = (),
        errata: Mapping[tuple[RowKey, str], Erratum] | None = None,
        lenient: bool = False,
        split: tuple[str, list[delimited.Line]] | None = None,
    ) -> None:
        """`split` is the separator and the lines of a table that is only a part of its file."""
        self.path = path
        self.name = name
        self.location = Location(f"{name}.csv")
        self.pages = Pages(source) if isinstance(source, str) else source
        self.errata = errata or {}
        self.faults: list[tuple[str, CatalogError]] = []
        self._lenient = lenient
        try:
            self._separator, lines = split or read_lines(path)
        except InputError as error:
            raise CatalogError(error.message, self.location) from None
        lines = [line for line in lines if not _COMMENT.match(line.cells[0])]
        header, *body = lines[self._find_header(lines, keys) :]
        self.columns = tuple(self._folded(cell) for cell in header.cells if cell)
        self.index = {self._folded(cell): position for position, cell in enumerate(header.cells) if cell}
        self.units = {self._folded(cell): unit for cell in header.cells if (unit := split_unit(cell)[1])}
        if len(self.index) < len(self.columns):
            twice = next(column for column in self.columns if self.columns.count(column) > 1)
            fix = "Letters differ by case (h, H): restore the original header."
            raise self._error(header.number, f"column {twice} appears twice. {fix}")
        self.keys = tuple(keys) or (("size",) if "size" in self.index else self.columns[:1])
        self.rows = tuple(self._read_rows(header.cells, body))
        self._settle_keys()
        if lenient:
            self.rows = tuple(self._by_key.values())

    def _error(self, line: int, fault: str) -> CatalogError:
        return CatalogError(f"{self.path}, line {line}: {fault}", Location(self.location.file, line))

    def _refuse(self, rule: str, error: CatalogError) -> None:
        if not self._lenient:
            raise error
        self.faults.append((rule, error))

    def _folded(self, header: str) -> str:
        header = split_unit(header)[0]
        word = header.lower().replace(" ", "_")
        if word in _WORDS:
            return word
        if self.name.startswith("dimensions/") or (len(header) < 4 and word not in ("id", "row", "en", "es", "pt")):
            return header
        return word if header.isupper() or header.istitle() or header == header.capitalize() else header

    def _find_header(self, lines: list[delimited.Line], keys: Sequence[str]) -> int:
        """The first line that names the keys; with none declared, the first that is as full as the table."""
        filled = [sum(map(bool, cells)) for _, cells in lines[:25]]
        for position, count in enumerate(filled):
            names = {self._folded(cell) for cell in lines[position].cells}
            if set(keys) <= names if keys else count == max(filled) or "source_line" in names:
                return position
        wanted = f" with the columns {', '.join(keys)}" if keys else ""
        raise self._error(lines[0].number if lines else 1, f"found no header row{wanted}. Add one.")

    def _read_rows(self, header: list[str], lines: list[delimited.Line]) -> Iterator[Row]:
        width = max(self.index.values()) + 1
        positions = [self.index[key] for key in self.keys]
        for line, cells in lines:
            if len(cells) < width or any(cells[width:]):
                fix = "Look for a lost or extra separator, or an unquoted decimal comma."
                self._refuse("format", self._error(line, f"{len(cells)} cells under {width} columns. {fix}"))
            elif cells != header:
                yield Row(self, line, cells, tuple([key_text(cells[position]) for position in positions]))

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
        found: dict[RowKey, Row] = {}
        for row in self.rows:
            if found.setdefault(row.key, row) is not row:
                message = (
                    f"{row.place()} repeats line {found[row.key].line}. Remove one of them; if the key is more than"
                    f" {'/'.join(self.keys)}, name its columns under [keys] in catalog.toml."
                )
                self._refuse("duplicate", row.error(message))
        return found

    def get(self, *key: str | float) -> Row | None:
        """The row with these key values."""
        return self._by_key.get(tuple([key_text(part) for part in key]))

    def require(self, *columns: str) -> None:
        for column in columns:
            if column not in self.index:
                hint = did_you_mean(column, self.columns)
                raise CatalogError(f"{self.path} has no column {column}.{hint} Add it.", self.location)

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)
