"""A catalogue opened for lint: a fault is noted and stepped over, where the ordinary reader stops."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.legend import GRADES
from geargeom.catalog.table import STATUSES, UNUSABLE, Row, Table, key_text
from geargeom.errors import CatalogError, GeargeomError
from geargeom.findings import Finding, failed
from geargeom.inputs.delimited import readings
from geargeom.lint.finding import Cell, Place, Scope

RECORDS = ("errata", "legend", "identities", "fits")  # tables about the data, not of it
_TEXT_COLUMNS = frozenset({"size", "source_line", "discontinued", "id", "group", "name", "name_en", "frame"})
_REMARKS = re.compile(r"(remark|note|comment)s?", re.IGNORECASE)
_WHOLE_NUMBER = re.compile(r"[0-9]{1,15}")
_BY_NEIGHBOURS = ("progression", "order", "thermal", "missing")
_CHOICES = {"errata": ("status", STATUSES), "legend": ("grade", GRADES)}
_REQUIRED = {
    "errata": ("printed", "used", "status", "evidence"),
    "legend": ("role", "meaning", "grade"),
    "fits": ("up_to_mm", "class"),
}


class TrackedSection(dict[str, Any]):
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


def type_scope(type_id: str, size: str = "") -> Scope:
    return frozenset({(type_id, size)})


class LenientCatalog(Catalog):
    """Collects the findings on one maker. It raises only if catalog.toml cannot be read at all."""

    lenient = True

    def __init__(self, folder: Path, catalog_id: str) -> None:
        self.findings: dict[str | tuple[str, Cell], tuple[Finding, Place]] = {}  # by message, or by rule and cell
        self.deviations: dict[Cell, float] = {}  # how far each cell is from its neighbours, as a logarithm
        self.numeric: dict[str, tuple[str, ...]] = {}  # each table's columns of numbers
        self.unreadable_cells: set[Cell] = set()  # cells that hold no number; they read as ? from then on
        self.damaged_tables: set[str] = set()  # tables that lost a row or a cell in reading
        self._unreadable: set[str] = set()
        super().__init__(folder, catalog_id)
        self.types = {name: replace(t, settings=TrackedSection(t.settings)) for name, t in self.types.items()}
        self.selection = TrackedSection(self.selection)

    def refuse(self, fault: str) -> None:
        self.note(failed("settings", f"{self.path}: {fault}"), Place())

    def has(self, name: str) -> bool:
        """An unreadable errata.csv or legend.csv counts as absent, so that the other tables can still be checked."""
        return super().has(name) and (name not in RECORDS or self.open(name) is not None)

    def read_table(self, name: str) -> Table:
        if name in self._unreadable:
            raise Unreadable(name)
        try:
            table = super().read_table(name)
            table.require(*_REQUIRED.get(name, ()))
        except CatalogError as error:
            self._unreadable.add(name)
            self.note(failed("format", error.message), self.place_in(name))
            raise Unreadable(name) from None
        for rule, line, message in table.faults:
            self.damaged_tables.add(name)
            self.note(failed(rule, message), self.place_in(name, line))
        if name in _CHOICES:
            table.rows = tuple(row for row in table if self._is_choice(row, *_CHOICES[name]))
        elif name != "identities":
            self._read_numbers(table)
        return table

    def _is_choice(self, row: Row, column: str, choices: tuple[str, ...]) -> bool:
        try:
            return bool(row.choice(column, choices))
        except CatalogError as error:
            self.note(failed("format", error.message), self.place_in(row.table.name, row.line))
            return False

    def _read_numbers(self, table: Table) -> None:
        """A column is of numbers if most of it is, or if its name says so."""
        numeric = []
        for column, position in table.index.items():
            if column in _TEXT_COLUMNS or _REMARKS.fullmatch(column):
                continue
            filled = [row for row in table if row.cells[position] not in ("", UNUSABLE)]
            odd = [row for row in filled if not _WHOLE_NUMBER.fullmatch(row.cells[position])]
            words = sum(not readings(row.cells[position]) for row in odd)
            if 2 * words > len(filled) and not re.search(r"^ratio$|^power_|_rpm$|^factor$", column):
                continue
            numeric.append(column)
            for row in odd:
                try:
                    row.number(column)
                except CatalogError as error:
                    cell = Cell(row, column)
                    self.findings["cell", cell] = (failed("cell", error.message), self._place_of(cell))
                    self.unreadable_cells.add(cell)
                    self.damaged_tables.add(table.name)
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

    def place_in(self, table: str, line: int | None = None, size: str = "") -> Place:
        """A place in a table, which bears on the types that read it."""
        users = () if table in RECORDS else self.users.get(table, ())
        return Place(f"{table}.csv", line, frozenset((unit_type.id, size) for unit_type in users) or None)

    def _place_of(self, cell: Cell, suggested: float | None = None, also: Iterable[Row] = ()) -> Place:
        row, column = cell
        scope = _joined([self.place_in(r.table.name, size=key_text(r.text("size"))).scope for r in (row, *also)])
        return Place(f"{row.table.name}.csv", row.line, scope, row.label, column or None, cell.text or None, suggested)

    def likeliest(self, cells: Iterable[Cell]) -> Cell:
        """Of cells that break a rule together, the one that is furthest from its neighbours."""
        return max(cells, key=lambda cell: self.deviations.get(cell, 0))

    def note(self, finding: Finding, place: Place) -> None:
        """Report something about a file. The same words twice are one finding."""
        _, earlier = self.findings.get(finding.text, (finding, place))
        self.findings[finding.text] = (finding, place._replace(scope=_joined([place.scope, earlier.scope])))

    def report(self, finding: Finding, cell: Cell, suggested: float | None = None, also: Iterable[Row] = ()) -> None:
        """Report a cell, once for each rule. `also` are rows that may be at fault in its place."""
        earlier, _ = self.findings.get((finding.rule, cell), (None, None))
        if earlier is None or (earlier.status != "failed" and finding.status == "failed"):
            finding = replace(finding, text=f"{cell.row.place(cell.column)}: {finding.text}")
            self.findings[finding.rule, cell] = (finding, self._place_of(cell, suggested, also))

    def reported(self, rule: str) -> list[Cell]:
        """The cells on which `rule` has a finding."""
        return [cell for its_rule, cell in (key for key in self.findings if isinstance(key, tuple)) if its_rule == rule]

    def report_outlier(
        self, finding: Finding, cell: Cell, suggested: float | None, also: Iterable[Row] = (), remedy: str = ""
    ) -> None:
        """Report a value that looks wrong, with the line of errata.csv that would let it stand."""
        hint = ""
        if suggested is not None:
            suggested = float(f"{suggested:.{5 if finding.rule == 'identity' else 3}g}")
            hint = f" The {'neighbours' if finding.rule in _BY_NEIGHBOURS else 'other cells'} suggest {suggested:g}."
        value = cell.text.replace(",", ".")
        line = f"{cell.row.table.name},{cell.row.label},{cell.column},{value},{value},disputed,REASON"
        how = "update its row in errata.csv" if cell.row.erratum(cell.column) else f"add to errata.csv: {line}"
        meant = f" If {cell.text or 'that'} is meant, {remedy}{how}"
        self.report(replace(finding, text=f"{finding.text}.{hint}{meant}"), cell, suggested, also)

    @contextmanager
    def noting(self, rule: str, scope: Scope = None) -> Iterator[None]:
        """Turn a refusal inside the block into a finding, placed at the file of this maker whose path it quotes."""
        try:
            yield
        except Unreadable:
            pass
        except GeargeomError as error:
            named = re.search(rf"{re.escape(str(self.folder))}[/\\](\S+\.csv)(?:, line (\d+))?", error.message)
            file = named[1].replace("\\", "/") if named else "catalog.toml"
            self.note(failed(rule, error.message), Place(file, int(named[2]) if named and named[2] else None, scope))


def _joined(scopes: list[Scope]) -> Scope:
    return None if None in scopes else frozenset(pair for scope in scopes for pair in scope or ())
