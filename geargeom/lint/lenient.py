"""A catalogue opened for lint: a fault is noted and stepped over, where the ordinary reader stops."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

from geargeom.catalog.erratum import STATUSES
from geargeom.catalog.folder import RECORDS, Catalog, UnitType
from geargeom.catalog.legend import GRADES
from geargeom.catalog.table import REMARKS, SOURCE_COLUMNS, UNUSABLE, Row, Table, key_text
from geargeom.catalog.traced import Tracked
from geargeom.errors import SETTINGS_FILE, CatalogError, DataError, GeargeomError, Location
from geargeom.findings import Finding, failed
from geargeom.inputs.delimited import readings
from geargeom.lint.finding import Cell, LintFinding, Scope
from geargeom.messages import filed

_TEXT_COLUMNS = frozenset({"size", *SOURCE_COLUMNS, "discontinued", "id", "group", "name", "name_en", "frame", "also"})
_TEXT_COLUMNS |= {"motor", "motor_frame", "load_class"}
_WHOLE_NUMBER = re.compile(r"[0-9]{1,15}")
_BY_NEIGHBOURS = ("progression", "order", "thermal", "missing")
_CHOICES = {"errata": ("status", STATUSES), "legend": ("grade", GRADES)}


class _Section(Tracked[Any]):
    """A section of catalog.toml, in which a misspelt key can be named. To look for a key is to ask for it."""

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
        self.findings: dict[str | tuple[str, Cell], tuple[LintFinding, Scope]] = {}  # by text, or by rule and cell
        self.deviations: dict[Cell, float] = {}  # how far each cell is from its neighbours, as a logarithm
        self.numeric: dict[str, tuple[str, ...]] = {}  # each table's columns of numbers
        self.unreadable_cells: set[Cell] = set()  # cells that hold no number; they read as ? from then on
        self.damaged_tables: set[str] = set()  # tables that lost a row or a cell in reading
        super().__init__(folder, catalog_id)
        self.types = {name: replace(t, settings=_Section(t.settings)) for name, t in self.types.items()}
        self.selection = _Section(self.selection)

    def refuse(self, fault: str) -> None:
        self.note(failed("settings", f"{self.path}: {fault}"))

    def has(self, name: str) -> bool:
        """An unreadable errata.csv or legend.csv counts as absent, so that the other tables can still be checked."""
        return super().has(name) and (name not in RECORDS or self.open(name) is not None)

    def read_table(self, name: str) -> Table:
        try:
            table = super().read_table(name)
            if name == "fits":
                table.require("up_to_mm", "class")
        except CatalogError as error:
            self.note(failed("format", error.message), self.scope_of(name), Location(f"{name}.csv"))
            raise Unreadable(name) from None
        for rule, fault in table.faults:
            self.damaged_tables.add(name)
            self.note(failed(rule, fault.message), self.scope_of(name), fault.location)
        if name in _CHOICES:
            table.rows = tuple(row for row in table if self._is_choice(row, *_CHOICES[name]))
        elif name not in ("identities", "printed", "pages", "words"):
            self._read_numbers(table)
        return table

    def _is_choice(self, row: Row, column: str, choices: tuple[str, ...]) -> bool:
        with self.noting():
            return bool(row.choice(column, choices))
        return False

    def _read_numbers(self, table: Table) -> None:
        """A column is of numbers if most of it is, or if its name says so."""
        numeric = []
        for column, position in table.index.items():
            if column in _TEXT_COLUMNS or REMARKS.fullmatch(column):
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
                    self._keep(failed("cell", error.message), cell)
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

    @cached_property
    def users(self) -> dict[str, list[UnitType]]:
        """The types that read each table, whether it exists or not: as their own or through a borrowed letter."""
        users: dict[str, list[UnitType]] = {}
        for unit_type in self.types.values():
            section = dict(unit_type.settings.items())  # a plain copy: these keys are not asked for
            sizes = section["sizes"] if isinstance(section.get("sizes"), list) else ()
            others = (value for key, value in section.items() if key not in ("ratings", "thermal", "method"))
            letters = (letter.letter for name in unit_type.dimensions for letter in self.legends.get(name, ()))
            lenders = (letter.rpartition(".")[0] for letter in letters if "." in letter)
            stems = (*unit_type.dimensions, *sizes, *(value for value in others if isinstance(value, str)), *lenders)
            for name in {unit_type.ratings_name, unit_type.thermal_name, *(f"dimensions/{stem}" for stem in stems)}:
                users.setdefault(name, []).append(unit_type)
        return users

    def scope_of(self, table: str, size: str = "") -> Scope:
        """A finding in a table bears on the types that read it."""
        users = () if table in RECORDS else self.users.get(table, ())
        return frozenset((unit_type.id, size) for unit_type in users) or None

    def _located(self, finding: Finding, at: Location, **cell: Any) -> LintFinding:
        message = filed(finding.message)
        return LintFinding(finding.rule, finding.severity, message, self.id, *at, **cell, status=finding.status)

    def _keep(self, finding: Finding, cell: Cell, suggested: float | None = None, also: Iterable[Row] = ()) -> None:
        row, column = cell
        scopes = [self.scope_of(one.table.name, key_text(one.text("size"))) for one in (row, *also)]
        about = {"row": row.label, "column": column or None, "value": cell.text or None, "suggested": suggested}
        self.findings[finding.rule, cell] = (self._located(finding, row.location, **about), _joined(scopes))

    def likeliest(self, cells: Iterable[Cell]) -> Cell:
        """Of cells that break a rule together, the one that is furthest from its neighbours."""
        return max(cells, key=lambda cell: self.deviations.get(cell, 0))

    def note(self, finding: Finding, scope: Scope = None, at: Location = SETTINGS_FILE, **cell: Any) -> None:
        """Report something about a file. The same words twice are one finding. `cell` are fields of LintFinding."""
        _, earlier = self.findings.get(finding.text, (None, scope))
        self.findings[finding.text] = (self._located(finding, at, **cell), _joined([scope, earlier]))

    def report(self, finding: Finding, cell: Cell, suggested: float | None = None, also: Iterable[Row] = ()) -> None:
        """Report a cell, once for each rule. `also` are rows that may be at fault in its place."""
        earlier, _ = self.findings.get((finding.rule, cell), (None, None))
        if earlier is None or (earlier.status != "failed" and finding.status == "failed"):
            self._keep(replace(finding, text=f"{cell.row.place(cell.column)}: {finding.text}"), cell, suggested, also)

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
    def noting(self, scope: Scope = None) -> Iterator[None]:
        """Turn a refusal inside the block into a finding, at the error's own location."""
        try:
            yield
        except Unreadable:
            pass
        except GeargeomError as error:
            at = error.location if isinstance(error, DataError) else SETTINGS_FILE
            self.note(failed("format", error.message), scope, at)


def _joined(scopes: list[Scope]) -> Scope:
    return None if None in scopes else frozenset(pair for scope in scopes for pair in scope or ())
