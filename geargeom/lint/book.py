"""A catalogue opened for lint: a fault is noted and stepped over, where the ordinary reader stops."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.legend import GRADES
from geargeom.catalog.table import STATUSES, UNUSABLE, Row, Table, key_text
from geargeom.errors import CatalogError, GeargeomError, did_you_mean
from geargeom.findings import Severity
from geargeom.inputs.delimited import readings
from geargeom.lint.finding import Cell, LintFinding

T = TypeVar("T")
Scope = frozenset[tuple[str, str]]

RECORDS = ("errata", "legend", "identities", "fits")  # tables about the data, not of it
_TEXT_COLUMNS = frozenset({"size", "source_line", "discontinued", "id", "group", "name", "name_en", "frame"})
_REMARKS = re.compile(r"(remark|note|comment)s?", re.IGNORECASE)
_BY_NEIGHBOURS = ("progression", "order", "thermal", "missing")
_CHOICES = {"errata": ("status", STATUSES), "legend": ("grade", GRADES)}
_REQUIRED = {
    "errata": ("printed", "used", "status", "evidence"),
    "legend": ("role", "meaning", "grade"),
    "fits": ("up_to_mm", "class"),
}


class Watched(dict[str, Any]):
    """A section of catalog.toml that remembers the keys it was asked for, so that a misspelt one can be named."""

    def __init__(self, section: Mapping[str, Any]) -> None:
        super().__init__(section)
        self.asked: set[str] = set()

    def get(self, key: str, default: Any = None) -> Any:
        self.asked.add(key)
        return super().get(key, default)

    def __getitem__(self, key: str) -> Any:
        self.asked.add(key)
        return super().__getitem__(key)

    def __contains__(self, key: object) -> bool:
        self.asked.add(str(key))
        return super().__contains__(key)


class Unreadable(CatalogError):
    """A table whose fault has been reported already."""


class Book(Catalog):
    """Raises only if catalog.toml cannot be read at all."""

    def __init__(self, folder: Path, catalog_id: str) -> None:
        self.findings: dict[str | tuple[str, Cell], LintFinding] = {}
        self.numeric: dict[str, tuple[str, ...]] = {}  # each table's columns of numbers
        self.misread: set[Cell] = set()  # cells that hold no number; they read as ? from then on
        self.damaged: set[str] = set()  # tables that lost a row or a cell in reading
        self._unreadable: set[str] = set()
        super().__init__(folder, catalog_id)
        self.types = {name: replace(t, settings=Watched(t.settings)) for name, t in self.types.items() if t}
        self.selection = Watched(self.selection)

    def _setting(self, section: Mapping[str, Any], key: str, default: T) -> T:
        with self.noting("settings"):
            value = super()._setting(section, key, default)
            if key == "colour" and not re.fullmatch(r"#[0-9a-fA-F]{6}", str(value)):
                raise CatalogError(f'{self.path}: colour is "{value}". Write it like "#4a6f8a".')
            return value
        return default

    def _type(self, name: str, section: dict[str, Any]) -> Any:
        with self.noting("settings"):
            return super()._type(name, section)
        return None

    def has(self, name: str) -> bool:
        """An unreadable errata.csv or legend.csv counts as absent, so that the other tables can still be checked."""
        return super().has(name) and (name not in RECORDS or self.open(name) is not None)

    def read_table(self, name: str, text: str | None = None) -> Table:
        if name in self._unreadable:
            raise Unreadable(name)
        errata = None if name == "errata" else self._errata_by_table.get(name)
        faults: list[tuple[str, int, str]] = []
        try:
            table = Table(self.folder / f"{name}.csv", name, self.source, self.keys_of(name), errata, text, faults)
            table.require(*_REQUIRED.get(name, ()))
        except CatalogError as error:
            self._unreadable.add(name)
            self.note("format", "error", str(error), f"{name}.csv", scope=self.scope_of_table(name))
            raise Unreadable(name) from None
        for rule, line, message in faults:
            self.damaged.add(name)
            self.note(rule, "error", message, f"{name}.csv", line, self.scope_of_table(name))
        if name in _CHOICES:
            table.rows = tuple(row for row in table if self._is_choice(row, *_CHOICES[name]))
        elif name != "identities":
            self._read_numbers(table)
        return table

    def _is_choice(self, row: Row, column: str, choices: tuple[str, ...]) -> bool:
        word = row.text(column)
        if word.lower() not in choices:
            text = f"'{word[:40]}' is no {column}.{did_you_mean(word, choices)} Use one of {', '.join(choices)}."
            self.note("format", "error", f"{row.place(column)}: {text}", f"{row.table.name}.csv", row.line)
        return word.lower() in choices

    def _read_numbers(self, table: Table) -> None:
        """A column is of numbers if most of it is, or if its name says so."""
        numeric = []
        for column, position in table.index.items():
            if column in _TEXT_COLUMNS or _REMARKS.fullmatch(column):
                continue
            filled = [row for row in table if row.cells[position] not in ("", UNUSABLE)]
            odd = [row for row in filled if not _is_plain(row.cells[position])]
            words = sum(not readings(row.cells[position]) for row in odd)
            if 2 * words > len(filled) and not re.search(r"^ratio$|^power_|_rpm$|^factor$", column):
                continue
            numeric.append(column)
            for row in odd:
                try:
                    row.number(column)
                except CatalogError as error:
                    cell = Cell(row, column)
                    self.report("cell", "error", cell, str(error).removeprefix(f"{row.place(column)}: "))
                    self.misread.add(cell)
                    self.damaged.add(table.name)
                    row.cells[position] = UNUSABLE
        self.numeric[table.name] = tuple(numeric)

    def open(self, name: str) -> Table | None:
        """The table, or None if it is absent or unreadable."""
        try:
            return self.table(name) if super().has(name) else None
        except Unreadable:
            return None

    def values(self, table: Table) -> tuple[str, ...]:
        """The columns of numbers that are no part of the key."""
        return tuple(c for c in self.numeric.get(table.name, ()) if c not in table.keys and c != "ratio_to")

    def own_tables(self, unit_type: UnitType) -> set[str]:
        """The tables that a type's section names, whether they exist or not."""
        section = dict(unit_type.settings.items())
        ratings = section.get("ratings", unit_type.id)
        names = {f"dimensions/{name}" for name in unit_type.dimensions}
        names |= {f"ratings/{ratings}", f"thermal/{section.get('thermal', ratings)}"}
        if isinstance(section.get("sizes"), list):
            names |= {f"dimensions/{name}" for name in section["sizes"]}
        others = (value for key, value in section.items() if key not in ("ratings", "thermal", "method"))
        return names | {f"dimensions/{value}" for value in others if isinstance(value, str)}

    @cached_property
    def users(self) -> dict[str, list[UnitType]]:
        """The types that read each table, as their own or through a borrowed letter."""
        users: dict[str, list[UnitType]] = {}
        for unit_type in self.types.values():
            letters = (letter.letter for name in unit_type.dimensions for letter in self.legends.get(name, ()))
            lenders = {f"dimensions/{letter.rpartition('.')[0]}" for letter in letters if "." in letter}
            for name in self.own_tables(unit_type) | lenders:
                users.setdefault(name, []).append(unit_type)
        return users

    def scope_of_table(self, name: str, size: str = "") -> Scope | None:
        if name in RECORDS or name not in self.users:
            return None
        return frozenset((unit_type.id, size) for unit_type in self.users[name])

    def scope(self, rows: Iterable[Row]) -> Scope | None:
        """The types and sizes that read any of these rows."""
        found = [self.scope_of_table(row.table.name, key_text(row.text("size"))) for row in rows]
        return None if None in found else frozenset(pair for pairs in found for pair in pairs or ())

    def note(
        self,
        rule: str,
        severity: Severity,
        message: str,
        file: str = "catalog.toml",
        line: int | None = None,
        scope: Scope | None = None,
    ) -> None:
        """Report something about a file. The same words twice are one finding."""
        earlier = self.findings.get(message)
        if earlier:
            scope = None if scope is None or earlier._scope is None else scope | earlier._scope
        self.findings[message] = LintFinding(rule, severity, message, self.id, file, line, _scope=scope)

    def report(
        self,
        rule: str,
        severity: Severity,
        cell: Cell,
        text: str,
        suggested: float | None = None,
        also: Iterable[Row] = (),
    ) -> None:
        """Report a cell, once for each rule. `also` are rows that may be at fault in its place."""
        row, column = cell
        earlier = self.findings.get((rule, cell))
        if earlier is None or (earlier.severity != "error" and severity == "error"):
            place = (f"{row.table.name}.csv", row.line, "/".join(row.key), column or None, cell.text or None)
            self.findings[rule, cell] = LintFinding(
                rule, severity, f"{row.place(column)}: {text}", self.id, *place, suggested, (), self.scope([row, *also])
            )

    @property
    def reported(self) -> list[tuple[str, Cell]]:
        """The rule and cell of each finding that has a cell."""
        return [key for key in self.findings if not isinstance(key, str)]

    def oddity(
        self,
        rule: str,
        severity: Severity,
        cell: Cell,
        text: str,
        suggested: float | None,
        also: Iterable[Row] = (),
        remedy: str = "",
    ) -> None:
        """Report a value that looks wrong, with the line of errata.csv that would let it stand."""
        hint = ""
        if suggested is not None:
            suggested = float(f"{suggested:.{5 if rule == 'identity' else 3}g}")
            hint = f" The {'neighbours' if rule in _BY_NEIGHBOURS else 'other cells'} suggest {suggested:g}."
        value = cell.text.replace(",", ".")
        line = f"{cell.row.table.name},{'/'.join(cell.row.key)},{cell.column},{value},{value},disputed,REASON"
        how = "update its row in errata.csv" if cell.row.erratum(cell.column) else f"add to errata.csv: {line}"
        meant = f" If {cell.text or 'that'} is meant, {remedy}{how}"
        self.report(rule, severity, cell, f"{text}.{hint}{meant}", suggested, also)

    @contextmanager
    def noting(self, rule: str, scope: Scope | None = None) -> Iterator[None]:
        """Turn a refusal inside the block into a finding."""
        try:
            yield
        except Unreadable:
            pass
        except GeargeomError as error:
            message = str(error)
            named = re.search(rf"{re.escape(str(self.folder))}[/\\](\S+\.csv)(?:, line (\d+))?", message)
            file = named[1].replace("\\", "/") if named else "catalog.toml"
            self.note(rule, "error", message, file, int(named[2]) if named and named[2] else None, scope)


def _is_plain(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 16
