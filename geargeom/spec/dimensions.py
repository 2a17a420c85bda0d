"""One size's dimension rows, read through their legends. Templates see a catalogue through this alone."""

from __future__ import annotations

from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass

from geargeom.catalog.bands import Band, split_column
from geargeom.catalog.folder import UnitType
from geargeom.catalog.legend import Letter
from geargeom.catalog.table import Row, key_text
from geargeom.errors import CatalogError, DamagedData, Location, NotOffered
from geargeom.messages import mention, terminal_only
from geargeom.spec.certified import Confirmed
from geargeom.spec.values import Dim

_SHAFTS = ("shaft_end", "spigot", "flange_spigot")  # features of fits.csv that have a letter of their own
_HOLES = ("bore", "flange_recess", "torque_arm")


@dataclass(frozen=True)
class Cell:
    """Where a role is found. `name` is its letter, or `table.letter` if an earlier table uses that letter."""

    name: str
    legend: Letter
    row: Row
    column: str


class Dimensions:
    """The dimensions of one size in one ratio band, by role. Of several tables, the first that has a role gives it."""

    def __init__(self, unit_type: UnitType, size: str, band: Band | None, confirmed: Confirmed | None = None) -> None:
        self.type = unit_type
        self.size = size
        self.band = band
        self.confirmed = confirmed
        self.cells: dict[str, Cell] = {}
        self.read: dict[str, tuple[Cell, Dim]] = {}  # what the template used, by name
        self.named: set[str] = set()  # the sizes with no letter that it used
        self._names: set[str] = set()
        for name in unit_type.dimensions:
            table = unit_type.catalog.table(f"dimensions/{name}")
            if table.keys == ("size",) and (row := table.get(size)):
                self._add(name, row)

    def _add(self, table: str, row: Row) -> None:
        catalog = self.type.catalog
        for legend in catalog.legends.get(table, ()):
            holder: Row | None = row
            letter = legend.letter
            lender, _, borrowed = letter.rpartition(".")
            if lender and catalog.has(f"dimensions/{lender}"):
                holder = catalog.table(f"dimensions/{lender}").get(self.size)
                letter = borrowed
            column = None if holder is None else self._column(holder, letter)
            if holder and column and holder.text(column) and legend.role not in self.cells:
                qualified = legend.letter if letter != legend.letter else f"{table}.{letter}"
                name = qualified if letter in self._names else letter
                self._names.add(name)
                self.cells[legend.role] = Cell(name, legend, holder, column)

    def _column(self, row: Row, letter: str) -> str | None:
        if letter in row.table.index:
            return letter
        for column in row.table.columns:
            name, band = split_column(column)
            if name == letter and band and self.band and self.band.low in band and row.text(column):
                return column
        return None

    def dim(self, cell: Cell) -> Dim | None:
        """The cell's value, or the user's in its place; None if it is unusable."""
        value = cell.row.metric(cell.column)
        erratum = cell.row.erratum(cell.column)
        if self.confirmed and cell.name in self.confirmed.values:
            return self.confirmed.dim(cell.name, value, self.type.name(self.size), cell.legend.meaning or cell.name)
        if value is None:
            return None
        return Dim(value, cell.legend.grade, cell.name, cell.row.source, str(erratum or ""))

    def get(self, role: str) -> Dim | None:
        """None where the catalogue has no such dimension for this size. An unusable cell is refused."""
        cell = self.cells.get(role)
        if cell is None:
            return None
        dim = self.dim(cell)
        if dim is None:
            erratum = cell.row.erratum(cell.column)
            raise DamagedData(
                f"{self.type.name(self.size)} needs {cell.name} ({cell.legend.meaning}), which is unusable in"
                f" {cell.row.table.name}.csv, row {cell.row.label}{f': {erratum.evidence}' if erratum else '.'}"
                f" Ask the maker for it{terminal_only(' and give it with ' + mention('confirmed'))}."
            )
        self.read[cell.name] = (cell, dim)
        return dim

    def __getitem__(self, role: str) -> Dim:
        dim = self.get(role)
        if dim is not None:
            return dim
        catalog = self.type.catalog
        what = f"{role.replace('_', ' ')} for {self.type.name(self.size)}"
        if any(letter.role == role for letters in catalog.legends.values() for letter in letters):
            raise NotOffered(f"The catalogue prints no {what}. Choose another size or variant.")
        legend = Location("legend.csv")
        raise CatalogError(f"{catalog.folder / legend.file} gives no {what}. Add a row with the role {role}.", legend)

    def __contains__(self, role: str) -> bool:
        return role in self.cells

    def optional(self, role: str) -> Dim | None:
        """Like `get`, but None for an unusable cell too: for mass, oil and the like, which no interface rests on."""
        return self.get(role) if role in self.cells and self.dim(self.cells[role]) else None

    def rows(self, table: str) -> Iterator[Row]:
        """This size's rows of a table under dimensions/; all its rows if it has no size column."""
        found = self.type.catalog.table(f"dimensions/{table}")
        return (row for row in found if "size" not in found.index or key_text(row.text("size")) == self.size)

    def of(self, table: str, *key: str | float) -> Dimensions:
        """The roles of one row of a table that has its own key, such as a motor flange by size and frame."""
        row = self.type.catalog.table(f"dimensions/{table}").get(*key)
        if row is None:
            raise NotOffered(f"The catalogue's table {table} has no row {'/'.join(map(key_text, key))}.")
        other = copy(self)  # it shares `read` and `named`
        other.cells = {}
        other._names = set(self._names)
        other._add(table, row)
        return other

    def fit(self, what: str, diameter: Dim | float) -> str | None:
        """The maker's ISO class for `what` (shaft_end, bore …) at this diameter, from fits.csv.

        A row for the diameter's own letter, as `table.letter`, goes first if its class is of that kind of feature.
        """
        if isinstance(diameter, Dim) and diameter.letter in self.read and what in _SHAFTS + _HOLES:
            cell = self.read[diameter.letter][0]
            own = f"{cell.row.table.name.partition('/')[2]}.{split_column(cell.column)[0]}"
            row = self.type.catalog.fit(own, diameter.value)
            if row and row.text("class").islower() == (what in _SHAFTS):
                return row.text("class")
        row = self.type.catalog.fit(what, float(diameter))
        return row.text("class") if row else None

    def unlettered(self, name: str, ours: Dim) -> Dim:
        """A size that has no letter: `ours`, or what a certified drawing gives under `name`."""
        self.named.add(name)
        if self.confirmed and name in self.confirmed.values:
            return self.confirmed.dim(name, ours.value, self.type.name(self.size))
        return ours

    def amount(self, name: str, ours: Dim | None) -> Dim | None:
        """Like `unlettered`, for what we may have no figure for."""
        found = self.unlettered(name, ours or Dim(0, "assumed"))
        return found if found.grade == "confirmed" else ours

    @property
    def used(self) -> set[str]:
        """The letters and names that this variant has read."""
        return set(self.read) | self.named
