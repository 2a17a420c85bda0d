"""identities.csv: reading the rules, checking them, and choosing the cell to blame where one is broken."""

import math
import re
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from geargeom.catalog.table import Row, Table, key_text
from geargeom.errors import did_you_mean
from geargeom.findings import Severity, failed, marginal
from geargeom.inputs.delimited import readings
from geargeom.lint.expression import Rule, RuleError, parse
from geargeom.lint.finding import REVISION, Cell
from geargeom.lint.lenient import LenientCatalog

Column = tuple[Table, str]  # the table that holds a name of a rule, and its column
_ROUNDING = 1  # mm; a rule with a wider tolerance is a trend
_ALIKE = parse("a = b", ())
_SLIP = 1.15  # a rule bears a cell out if it would notice a change this large


class Instance(NamedTuple):
    """A rule applied to one set of cells."""

    identity: "Identity"
    cells: list[Cell]
    values: list[float]


@dataclass(frozen=True)
class Identity:
    """A formula on one table. Each of `members` has the places of the rule's names, in their order."""

    entry: Row
    rule: Rule
    table: Table
    members: tuple[tuple[Column, ...], ...]
    tolerance: float
    relative: bool

    @property
    def tables(self) -> set[Table]:
        return {table for places in self.members for table, _ in places}

    @property
    def strict(self) -> bool:
        """A trend, or a likeness to another table, gives way to a small revision. Geometry within a row does not."""
        return not self.relative and self.tolerance <= _ROUNDING and self.tables == {self.table}

    def instances(self, keys: Collection[str] | None = None) -> Iterator[Instance]:
        """Each row that has all the values; with `keys`, only those whose key starts with one of them."""
        for row in self.table if keys is None else (row for row in self.table if row.key[0] in keys):
            cells = []
            values = []
            for holder, column in self.members[0]:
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


class Dependence(Identity):
    """`Y by X`: rows that agree in X agree in Y, across all its tables. `members` has the places of Y and X in each."""

    strict = False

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
        if found := _find_column(catalog, existing, [name if "/" in name else f"dimensions/{name}"], ""):
            table, _ = found
            folder, _, stem = table.name.rpartition("/")
            paths = {other: [f"{folder}/{other or stem}", f"dimensions/{other or stem}"] for other, _ in names}
            places = [_find_column(catalog, existing, paths[other], column) for other, column in names]
            if None not in places:
                members.append((table, tuple(filter(None, places))))
    for _, own in members:
        for holder, column in own[:1] if dependence else own:
            if column not in catalog.numeric[holder.name] and not all(readings(r.text(column) or "0") for r in holder):
                raise RuleError(f"column {column} of {holder.name}.csv holds text")
    if dependence and members:
        return [Dependence(entry, rule, members[0][0], tuple(own for _, own in members), tolerance, relative)]
    return [Identity(entry, rule, table, (own,), tolerance, relative) for table, own in members]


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


def check_identities(catalog: LenientCatalog, identities: list[Identity], names: Collection[str]) -> None:
    """Report each broken rule on its likeliest cell: the one that breaks most rules and satisfies fewest.

    Of several such cells, the one that is furthest from its neighbours is taken.
    """
    read = (identity for identity in identities if any(table.name in names for table in identity.tables))
    instances = (instance for identity in read for instance in identity.instances())
    broken = [one for one in instances if one.identity.severity(one.values) and not any(c.excuses for c in one.cells)]
    involved = {cell for instance in broken for cell in instance.cells}
    _withdraw_confirmed_outliers(catalog, identities, involved)
    votes: Counter[Cell] = Counter()
    tied: set[Cell] = set()  # cells that satisfy an exact rule of their own row
    for identity, cells, values in _around(identities, involved):
        if identity.severity(values):
            votes.update(cells)
        elif identity.rule.sign == "=" and not identity.tolerance:
            votes.subtract(cells)
            tied.update(cells if identity.strict else ())
    for instance in sorted(broken, key=lambda one: (one.identity.rule.sign != "=", one.identity.tolerance)):
        identity, cells, values = instance
        suspects = [cell for cell in cells if cell.column not in cell.row.table.keys] or cells
        most = max(votes[cell] for cell in suspects)
        suspects = [cell for cell in suspects if votes[cell] == most]
        blamed = catalog.likeliest(suspects)
        # One slip cannot keep its row's own sums right, so this was changed on purpose, with the letters tied to it.
        deliberate = blamed in tied and identity.rule.sign == "=" and not identity.strict
        verdict = marginal if deliberate or identity.severity(values) == "warning" else failed
        suggested = identity.rule.solved(values, cells.index(blamed)) if identity.rule.sign == "=" else None
        rows = [cell.row for cell in suspects]
        remedy = "change the cells tied to it, or edit that rule, or "
        catalog.report_outlier(verdict("identity", _wording(instance, blamed)), blamed, suggested, rows, remedy)


def _around(identities: list[Identity], cells: Collection[Cell]) -> Iterator[Instance]:
    """The instances of every rule that may hold one of `cells`."""
    tables = {cell.row.table for cell in cells}
    keys = {cell.row.key[0] for cell in cells}
    return (instance for identity in identities if tables & identity.tables for instance in identity.instances(keys))


def _withdraw_confirmed_outliers(catalog: LenientCatalog, identities: list[Identity], involved: set[Cell]) -> None:
    """A cell that is out of step, breaks no rule and is borne out by one is the maker's own irregularity."""
    odd = {cell for cell in catalog.reported("progression") if cell not in involved}
    for identity, cells, values in _around(identities, odd):
        for index, cell in enumerate(cells):
            if cell in odd and identity.rule.sign == "=" and not identity.severity(values):
                slips = ([*values[:index], values[index] * by, *values[index + 1 :]] for by in (_SLIP, 1 / _SLIP))
                if any(map(identity.severity, slips)):
                    catalog.findings.pop(("progression", cell), None)


def _wording(instance: Instance, blamed: Cell) -> str:
    identity, cells, values = instance
    rule = f"the rule {identity.entry.text('rule')} (identities.csv, line {identity.entry.line})"
    if isinstance(identity, Dependence):
        other = next(cell for cell in cells if cell != blamed)
        return f"{rule} fails: it is {blamed.text} here and {other.text} in {other.row.table.name} {other.row.label}"
    letters = (f"{table}.{column}" if table else column for table, column in identity.rule.names)
    terms = ", ".join(f"{letter} = {cell.text}" for letter, cell in zip(letters, cells, strict=True))
    left, right = identity.rule.sides(values)
    result = "it divides by zero" if math.isnan(left) else f"{left:.6g} against {right:.6g}"
    return f"{rule} fails in {identity.table.name} with {terms}: {result}"
