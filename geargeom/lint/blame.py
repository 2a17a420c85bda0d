"""Checking the identities, and choosing the cell to blame where one is broken."""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Mapping

from geargeom.lint.book import Book
from geargeom.lint.finding import Cell
from geargeom.lint.identities import Dependence, Identity, Instance

_SLIP = 1.15  # a rule bears a cell out if it would notice a change this large


def check_identities(
    book: Book, identities: list[Identity], names: Collection[str], strangeness: Mapping[Cell, float]
) -> None:
    """Report each broken rule on its likeliest cell: the one that breaks most rules and satisfies fewest.

    `strangeness` settles a tie, by how far each cell is from its neighbours.
    """
    broken = [
        (identity, cells, values, severity)
        for identity in identities
        if any(table.name in names for table in identity.tables)
        for cells, values in identity.instances()
        if (severity := identity.severity(values)) and not any(cell.excuses for cell in cells)
    ]
    involved = {cell for _, cells, _, _ in broken for cell in cells}
    _acquit(book, identities, involved)
    votes: Counter[Cell] = Counter()
    tied: set[Cell] = set()  # cells that satisfy an exact rule of their own row
    for identity, (cells, values) in _around(identities, involved):
        if identity.severity(values):
            votes.update(cells)
        elif identity.rule.sign == "=" and not identity.tolerance:
            votes.subtract(cells)
            tied.update(cells if identity.strict else ())
    for identity, cells, values, severity in sorted(
        broken, key=lambda item: (item[0].rule.sign != "=", item[0].tolerance)
    ):
        suspects = [cell for cell in cells if cell.column not in cell.row.table.keys] or cells
        blamed = max(suspects, key=lambda cell: (votes[cell], strangeness.get(cell, 0)))
        # One slip cannot keep its row's own sums right, so this was changed on purpose, with the letters tied to it.
        deliberate = blamed in tied and identity.rule.sign == "=" and not identity.strict
        book.oddity(
            "identity",
            "warning" if deliberate else severity,
            blamed,
            _wording(identity, (cells, values), blamed),
            identity.rule.solved(values, cells.index(blamed)) if identity.rule.sign == "=" else None,
            also=[cell.row for cell in suspects if votes[cell] == votes[blamed]],
            remedy="change the cells tied to it, or edit that rule, or ",
        )


def _around(identities: list[Identity], cells: Collection[Cell]) -> Iterator[tuple[Identity, Instance]]:
    """The instances of every rule that may hold one of `cells`."""
    tables, keys = {cell.row.table for cell in cells}, {cell.row.key[0] for cell in cells}
    for identity in identities if cells else ():
        if not tables.isdisjoint(identity.tables):
            yield from ((identity, instance) for instance in identity.instances(keys))


def _acquit(book: Book, identities: list[Identity], involved: Collection[Cell]) -> None:
    """A cell that is out of step, breaks no rule and is borne out by one is the maker's own irregularity."""
    odd = {cell for rule, cell in book.reported if rule == "progression" and cell not in involved}
    for identity, (cells, values) in _around(identities, odd):
        for index, cell in enumerate(cells):
            if cell in odd and identity.rule.sign == "=" and not identity.severity(values):
                slips = ([*values[:index], values[index] * by, *values[index + 1 :]] for by in (_SLIP, 1 / _SLIP))
                if any(map(identity.severity, slips)):
                    book.findings.pop(("progression", cell), None)


def _wording(identity: Identity, instance: Instance, blamed: Cell) -> str:
    cells, values = instance
    rule = f"the rule {identity.entry.text('rule')} (identities.csv, line {identity.entry.line})"
    if isinstance(identity, Dependence):
        other = next(cell for cell in cells if cell != blamed)
        there = f"{other.row.table.name} {'/'.join(other.row.key)}"
        return f"{rule} fails: it is {blamed.text} here and {other.text} in {there}"
    terms = ", ".join(
        f"{f'{table}.' if table else ''}{column} = {cell.text}"
        for (table, column), cell in zip(identity.rule.names, cells, strict=True)
    )
    left, right = identity.rule.sides(values)
    result = "it divides by zero" if math.isnan(left) else f"{left:.6g} against {right:.6g}"
    return f"{rule} fails in {identity.table.name} with {terms}: {result}"
