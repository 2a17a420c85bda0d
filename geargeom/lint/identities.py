"""identities.csv: reading the rules, and finding the cells that each one ties together."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from geargeom.catalog.table import Row, Table, key_text
from geargeom.errors import did_you_mean
from geargeom.findings import Severity, failed
from geargeom.inputs.delimited import readings
from geargeom.lint.expression import Rule, RuleError, parse
from geargeom.lint.finding import REVISION, Cell
from geargeom.lint.lenient import LenientCatalog

Column = tuple[Table, str]  # the table that holds a name of a rule, and its column
_ROUNDING = 1  # mm; a rule with a wider tolerance is a trend
_ALIKE = parse("a = b", ())


class Instance(NamedTuple):
    """A rule applied to one set of cells."""

    identity: "Identity"
    cells: list[Cell]
    values: list[float]


@dataclass(frozen=True)
class Identity:
    """A formula on one table. `places` follow the rule's names."""

    entry: Row
    rule: Rule
    table: Table
    places: tuple[Column, ...]
    tolerance: float
    relative: bool

    @property
    def tables(self) -> set[Table]:
        return {table for table, _ in self.places}

    @property
    def strict(self) -> bool:
        """A trend, or a likeness to another table, gives way to a small revision. Geometry within a row does not."""
        return not self.relative and self.tolerance <= _ROUNDING and self.tables == {self.table}

    def instances(self, keys: Collection[str] | None = None) -> Iterator[Instance]:
        """Each row that has all the values; with `keys`, only those whose key starts with one of them."""
        for row in self.table if keys is None else (row for row in self.table if row.key[0] in keys):
            cells = []
            values = []
            for holder, column in self.places:
                other = row if holder is self.table else _counterpart(row, holder)
                value = None if other is None else other.number(column)
                if other is None or value is None:
                    break
                cells.append(Cell(other, column))
                values.append(value)
            else:
                yield Instance(self, cells, values)

    def severity(self, values: list[float]) -> Severity | None:
        """None if the rule holds."""
        missed = self.rule.shortfall(values)
        sharp = self.rule.sign in ("<", ">")
        if missed < 0 or (missed == 0 and not sharp):
            return None
        scale = max(map(abs, self.rule.sides(values)))
        excess = missed - (self.tolerance * scale if self.relative else self.tolerance)
        if excess < 1e-9 and (self.tolerance or not sharp):
            return None
        return "warning" if not self.strict and excess <= REVISION * scale else "error"


@dataclass(frozen=True)
class Dependence(Identity):
    """`Y by X`: rows that agree in X agree in Y, across all its tables. `members` has the places of Y and X in each."""

    members: tuple[tuple[Column, ...], ...]

    @property
    def tables(self) -> set[Table]:
        return {table for places in self.members for table, _ in places}

    @property
    def strict(self) -> bool:
        return False

    def instances(self, keys: Collection[str] | None = None) -> Iterator[Instance]:
        """Each cell paired with the next two of its group, so that an odd one breaks more pairs than its peers."""
        groups: dict[tuple[str, ...], list[tuple[Cell, float]]] = {}
        for (table, column), *givens in self.members:
            for row in table:
                rows = [(row if holder is table else _counterpart(row, holder), name) for holder, name in givens]
                given = tuple(key_text(other.text(name)) if other else "" for other, name in rows)
                if (value := row.number(column)) is not None and not {"", "?"} & set(given):
                    groups.setdefault(given, []).append((Cell(row, column), value))
        for group in groups.values():
            for index, (cell, value) in enumerate(group):
                for other, its_value in (group[(index + step) % len(group)] for step in (1, 2)[: len(group) - 1]):
                    yield Instance(self, [cell, other], [value, its_value])


def _counterpart(row: Row, table: Table) -> Row | None:
    return table.get(*row.key) if table.keys == row.table.keys else table.get(*map(row.text, table.keys))


def read_identities(catalog: LenientCatalog) -> list[Identity]:
    """The rules that can be read; the others are reported."""
    existing = catalog.table_names()
    found = []
    for entry in catalog.open("identities") or ():
        try:
            found += _read(catalog, existing, entry)
        except RuleError as error:
            catalog.report(failed("identity", f"{error}. Correct the rule, or remove it."), Cell(entry, "rule"))
    return found


def _read(catalog: LenientCatalog, existing: list[str], entry: Row) -> list[Identity]:
    text = entry.text("rule")
    given = entry.text("tolerance")
    relative = given.endswith("%")
    amounts = readings(given.removesuffix("%").strip() or "0").values()
    if not amounts or min(amounts) < 0:
        raise RuleError(f"the tolerance '{given[:40]}' is neither a number nor a percentage")
    tolerance = min(amounts) / (100 if relative else 1)
    dependence = re.fullmatch(r"([^\s.]+) by ([^=<>]+)", text)
    rule = _ALIKE if dependence else parse(text, {name.rpartition("/")[2] for name in existing})
    names = rule.names
    if dependence:
        names = tuple(word.rpartition(".")[::2] for word in [dependence[1], *dependence[2].split()])
    members = []
    for name in entry.text("tables").split():
        table, _ = _find_column(catalog, existing, [name if "/" in name else f"dimensions/{name}"], "") or (None, "")
        if table:
            folder, _, stem = table.name.rpartition("/")
            paths = [[f"{folder}/{other or stem}", f"dimensions/{other or stem}"] for other, _ in names]
            places = [
                _find_column(catalog, existing, path, column) for path, (_, column) in zip(paths, names, strict=True)
            ]
            if None not in places:
                members.append((table, tuple(place for place in places if place)))
    for _, own in members:
        for holder, column in own[:1] if dependence else own:
            if column not in catalog.numeric[holder.name] and not all(readings(r.text(column) or "0") for r in holder):
                raise RuleError(f"column {column} of {holder.name}.csv holds text")
    if dependence and members:
        return [Dependence(entry, rule, *members[0], tolerance, relative, tuple(own for _, own in members))]
    return [Identity(entry, rule, table, own, tolerance, relative) for table, own in members]


def _find_column(catalog: LenientCatalog, existing: list[str], paths: list[str], column: str) -> Column | None:
    """The first of `paths` that has the column. None if a table is unreadable, which is a finding of its own."""
    tables = [catalog.open(path) for path in paths if path in existing]
    if not tables:
        raise RuleError(f"there is no table {paths[-1]}.{did_you_mean(paths[-1], existing)}".rstrip("."))
    for table in tables:
        if table is None:
            return None
        if not column or column in table.index:
            return table, column
    hint = did_you_mean(column, table.columns if table else ())
    raise RuleError(f"{table.name if table else paths[0]}.csv has no column {column}.{hint}".rstrip("."))
