"""Physics within one row of a rating table: power against torque, efficiency, and output speed."""

import math
from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import NamedTuple

from geargeom.catalog.ratings import POWER_UNITS, TORQUE_UNITS, column_of
from geargeom.catalog.table import Row, Table
from geargeom.catalog.torque_tables import efficiency_from
from geargeom.lint.finding import Cell, graded
from geargeom.lint.lenient import LenientCatalog

TOLERANCE = 0.03
NOMINAL_RATIO = 0.08  # how far a real ratio, or a loaded motor's speed, may be from the nominal one


class Law(NamedTuple):
    """`constant` times the cells, each raised to its exponent, is 1. With no `tolerance`, it is at most 1."""

    rule: str
    text: str
    exponents: Mapping[str, int]
    constant: float = 1
    tolerance: float = 0

    def miss(self, row: Row) -> float | None:
        """The logarithm of that product; None if a cell is absent or not above zero."""
        total = math.log(self.constant)
        for column, exponent in self.exponents.items():
            value = row.number(column)
            if not value or value < 0:
                return None
            total += exponent * math.log(value)
        return total if self.tolerance else max(total, 0)


def _laws(table: Table, has_real_ratio: bool) -> Iterator[Law]:
    """Laws with the same text are alternatives, of which a row must meet one."""
    power, _, kw = column_of(table, "power", POWER_UNITS)
    supplied, _, supplied_kw = column_of(table, "input_power", POWER_UNITS)
    torque, _, nm = column_of(table, "torque", TORQUE_UNITS)
    nominal, _, nominal_nm = column_of(table, "nominal_torque", TORQUE_UNITS)
    peak, _, peak_nm = column_of(table, "max_torque", TORQUE_UNITS)
    text = "the output torque does not follow from power and speed"
    tolerance = TOLERANCE if has_real_ratio else NOMINAL_RATIO
    for ratio in ("effective_ratio", "ratio"):  # makers compute the torque with either
        exponents = {torque: 1, power: -1, ratio: -1, "input_rpm": 1}
        yield Law("torque", text, exponents, efficiency_from(nm, 1, kw), tolerance)
    text = "output over input power is not the efficiency"
    yield Law("efficiency", text, {power: 1, supplied: -1, "efficiency": -1}, kw / supplied_kw, TOLERANCE)
    yield Law("efficiency", "more power comes out than goes in", {power: 1, supplied: -1}, kw / supplied_kw)
    yield Law("efficiency", "an efficiency is a fraction, at most 1", {"efficiency": 1})
    yield Law("torque", "the nominal torque exceeds the maximum", {nominal: 1, peak: -1}, nominal_nm / peak_nm)
    text = "output speed times ratio is not the input speed"
    yield Law("speed", text, {"output_rpm": 1, "ratio": 1, "input_rpm": -1}, tolerance=NOMINAL_RATIO)
    text = "the real ratio is far from the nominal one"
    yield Law("speed", text, {"effective_ratio": 1, "ratio": -1}, tolerance=NOMINAL_RATIO)


def check_laws(catalog: LenientCatalog, table: Table) -> None:
    """Each law applies where the table has its columns."""
    numeric = set(catalog.numeric[table.name])
    if len(catalog.values(table)) == 1 and column_of(table, "power", POWER_UNITS).name in table.index:
        return
    laws = [law for law in _laws(table, "effective_ratio" in numeric) if numeric.issuperset(law.exponents)]
    for row in table:
        check_row(catalog, row, laws)


def check_row(catalog: LenientCatalog, row: Row, laws: list[Law], keys_too: bool = False) -> None:
    """With `keys_too`, an output speed in the key counts as a rounded figure, and is blamed if no other can be."""
    for _, alternatives in groupby(laws, lambda law: law.text):
        if met := [law for law in alternatives if law.miss(row) is not None]:
            _judge(catalog, row, min(met, key=lambda law: abs(law.miss(row) or 0)), keys_too)


def _judge(catalog: LenientCatalog, row: Row, law: Law, keys_too: bool) -> None:
    off = law.miss(row) or 0
    cells = [Cell(row, column) for column in law.exponents if column not in row.table.keys]
    printed = [Cell(row, "output_rpm")] if keys_too and "output_rpm" in law.exponents else []
    excess = abs(off) - law.tolerance - sum(cell.rounding for cell in {*cells, *printed})
    cells = cells or printed
    if cells and excess > 0 and not any(cell.excuses for cell in cells):
        cell = catalog.likeliest(cells)
        terms = ", ".join(f"{column} = {row.text(column)}" for column in law.exponents)
        suggested = row.required(cell.column) * math.exp(-off / law.exponents[cell.column]) if law.tolerance else None
        finding = graded(law.rule, f"{law.text}: {terms}", excess if law.tolerance else math.inf)
        catalog.report_outlier(finding, cell, suggested)
