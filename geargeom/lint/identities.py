"""identities.csv: what holds over all sizes of a table, and which cell to blame where it does not."""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

from geargeom.catalog.table import Row, Table
from geargeom.delimited import readings
from geargeom.errors import did_you_mean
from geargeom.lint.book import Book
from geargeom.lint.expression import Rule, RuleError, parse
from geargeom.lint.finding import REVISION, Cell
from geargeom.records import Severity


@dataclass(frozen=True)
class Identity:
    """One rule on one table. `holders` has the table of each of the rule's names."""

    entry: Row
    rule: Rule
    table: Table
    holders: tuple[Table, ...]
    tolerance: float
    relative: bool

    def instances(self, keys: Collection[str] | None = None) -> Iterator[tuple[list[Cell], list[float]]]:
        """The cells and values of each row that has them all, or of those whose key starts with one of `keys`."""
        columns = [column for _, column in self.rule.names]
        for row in self.table if keys is None else (row for row in self.table if row.key[0] in keys):
            cells, values = [], []
            for holder, column in zip(self.holders, columns, strict=True):
                other = row if holder is self.table else holder.get(*map(row.text, holder.keys))
                value = None if other is None else other.number(column)
                if other is None or value is None:
                    break
                cells.append(Cell(other, column))
                values.append(value)
            else:
                yield cells, values

    def severity(self, values: list[float]) -> Severity | None:
        """None if the rule holds. A trend, or a likeness to another table, gives way to a small revision."""
        missed = self.rule.shortfall(values)
        if missed < 0 or (missed == 0 and self.rule.sign not in "<>"):
            return None
        scale = max(map(abs, self.rule.sides(values)))
        excess = missed - (self.tolerance * scale if self.relative else self.tolerance)
        if excess < 1e-9 and (self.tolerance or self.rule.sign not in "<>"):
            return None
        yielding = self.relative or any(holder is not self.table for holder in self.holders)
        return "warning" if yielding and excess <= REVISION * scale else "error"


def read_identities(book: Book) -> list[Identity]:
    """The rules that can be read; the others are reported."""
    existing = book.table_names()
    short = {name.rpartition("/")[2] for name in existing}
    found = []
    for entry in book.open("identities") or ():
        try:
            rule = parse(entry.text("rule"), short)
            tolerance = readings(entry.text("tolerance").removesuffix("%").strip() or "0")
            if not tolerance or min(tolerance.values()) < 0:
                raise RuleError(f"the tolerance '{entry.text('tolerance')[:40]}' is neither a number nor a percentage")
            relative = entry.text("tolerance").endswith("%")
            for name in entry.text("tables").split():
                table = _table(book, existing, "", name)
                holders = [_table(book, existing, name, other) if other else table for other, _ in rule.names]
                readable = tuple(holder for holder in holders if holder)
                if table and len(readable) == len(holders):
                    for holder, (_, column) in zip(readable, rule.names, strict=True):
                        _require(book, holder, column)
                    allowed = min(tolerance.values()) / (100 if relative else 1)
                    found.append(Identity(entry, rule, table, readable, allowed, relative))
        except RuleError as error:
            book.report("identity", "error", Cell(entry, "rule"), f"{error}. Correct the rule, or remove it.")
    return found


def _table(book: Book, existing: list[str], beside: str, name: str) -> Table | None:
    """A bare name is a table in the folder of `beside`, or else under dimensions/."""
    for path in (name if "/" in name else f"{beside.rpartition('/')[0]}/{name}", f"dimensions/{name}"):
        if path in existing:
            return book.open(path)
    hint = did_you_mean(name, [path.removeprefix("dimensions/") for path in existing])
    raise RuleError(f"there is no table {name}.{hint}".rstrip("."))


def _require(book: Book, table: Table, column: str) -> None:
    if column not in table.index:
        raise RuleError(f"{table.name}.csv has no column {column}.{did_you_mean(column, table.columns)}".rstrip("."))
    if column not in book.numeric[table.name] and not all(readings(row.text(column) or "0") for row in table):
        raise RuleError(f"column {column} of {table.name}.csv holds text")


def _votes(identities: list[Identity], suspects: set[Cell]) -> Counter[Cell]:
    """For each cell, the rules that it breaks, less the exact ones that it satisfies."""
    votes: Counter[Cell] = Counter()
    tables, keys = {cell.row.table for cell in suspects}, {cell.row.key[0] for cell in suspects}
    for identity in identities:
        for cells, values in () if tables.isdisjoint(identity.holders) else identity.instances(keys):
            if identity.severity(values):
                votes.update(cells)
            elif identity.rule.sign == "=" and not identity.tolerance:
                votes.subtract(cells)
    return votes


def check_identities(
    book: Book, identities: list[Identity], names: Collection[str], strangeness: Mapping[Cell, float]
) -> None:
    """Report each broken rule on its likeliest cell: the one that breaks most rules and is borne out by fewest.

    `strangeness` settles a tie, by how far each cell is from its neighbours.
    """
    broken = [
        (identity, cells, values, severity)
        for identity in identities
        if any(holder.name in names for holder in identity.holders)
        for cells, values in identity.instances()
        if (severity := identity.severity(values)) and not any(cell.explained for cell in cells)
    ]
    votes = _votes(identities, {cell for _, cells, _, _ in broken for cell in cells})
    for identity, cells, values, severity in sorted(broken, key=lambda item: item[0].rule.sign != "="):
        suspects = [cell for cell in cells if cell.column not in cell.row.table.keys] or cells
        blamed = max(suspects, key=lambda cell: (votes[cell], strangeness.get(cell, 0)))
        rule = identity.rule
        left, right = rule.sides(values)
        terms = ", ".join(
            f"{'' if cell.row.table is blamed.row.table else cell.row.table.name.rpartition('/')[2] + '.'}"
            f"{cell.column} = {cell.text}"
            for cell in cells
        )
        where = "" if identity.table is blamed.row.table else f" of {identity.table.name}"
        result = "it divides by zero" if math.isnan(left) else f"{left:.6g} against {right:.6g}"
        book.oddity(
            "identity",
            severity,
            blamed,
            f"the rule {rule.text}{where} (identities.csv, line {identity.entry.line}) fails with {terms}: {result}",
            rule.solved(values, cells.index(blamed)) if rule.sign == "=" else None,
            also=[cell.row for cell in suspects if votes[cell] == votes[blamed]],
            remedy="change the letters tied to it, or edit that rule, or ",
        )
