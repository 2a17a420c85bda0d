"""Checking the identities, and choosing the cell to blame where one is broken."""

import math
from collections import Counter
from collections.abc import Collection, Iterator

from geargeom.findings import failed, marginal
from geargeom.lint.finding import Cell
from geargeom.lint.identities import Dependence, Identity, Instance
from geargeom.lint.lenient import LenientCatalog

_SLIP = 1.15  # a rule bears a cell out if it would notice a change this large


def check_identities(catalog: LenientCatalog, identities: list[Identity], names: Collection[str]) -> None:
    """Report each broken rule on its likeliest cell: the one that breaks most rules and satisfies fewest.

    Of several such cells, the one that is furthest from its neighbours is taken.
    """
    read = (identity for identity in identities if any(table.name in names for table in identity.tables))
    broken = [
        instance
        for identity in read
        for instance in identity.instances()
        if identity.severity(instance.values) and not any(cell.excuses for cell in instance.cells)
    ]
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
    for identity in identities:
        if not tables.isdisjoint(identity.tables):
            yield from identity.instances(keys)


def _withdraw_confirmed_outliers(
    catalog: LenientCatalog, identities: list[Identity], involved: Collection[Cell]
) -> None:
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
    terms = ", ".join(
        f"{f'{table}.' if table else ''}{column} = {cell.text}"
        for (table, column), cell in zip(identity.rule.names, cells, strict=True)
    )
    left, right = identity.rule.sides(values)
    result = "it divides by zero" if math.isnan(left) else f"{left:.6g} against {right:.6g}"
    return f"{rule} fails in {identity.table.name} with {terms}: {result}"
