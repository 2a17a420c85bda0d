"""Physics within one row of a rating table: power against torque, efficiency, and output speed."""

import math
from collections.abc import Mapping

from geargeom.catalog.table import Row, Table
from geargeom.inputs.quantities import KW_PER_CV, N_PER_KGF
from geargeom.lint.book import Book
from geargeom.lint.finding import Cell, graded

_KW = {"kw": 1.0, "cv": KW_PER_CV, "hp": 0.7457}
_NM = {"nm": 1.0, "danm": 10.0, "kgfm": N_PER_KGF, "knm": 1000.0}
_TOLERANCE = 0.03
_NOMINAL_RATIO = 0.08  # how far a real ratio, or a loaded motor's speed, may be from the nominal one


def _column(table: Table, stem: str, units: Mapping[str, float]) -> tuple[str, float]:
    """The first column that is `stem` with a known unit, and that unit in kW or N·m."""
    return next(((f"{stem}_{unit}", size) for unit, size in units.items() if f"{stem}_{unit}" in table.index), ("", 1))


def check_laws(book: Book, table: Table, strangeness: Mapping[Cell, float]) -> None:
    """Each law applies where the table has its columns."""
    numeric = set(book.numeric[table.name])
    (power, kw), (supplied, supplied_kw) = _column(table, "power", _KW), _column(table, "input_power", _KW)
    torque, nm = _column(table, "torque", _NM)
    (nominal, nominal_nm), (peak, peak_nm) = _column(table, "nominal_torque", _NM), _column(table, "max_torque", _NM)

    def miss(row: Row, law: Mapping[str, int], constant: float) -> float | None:
        """The logarithm of a product of cells that should be 1, each raised to its power in `law`."""
        if not numeric.issuperset(law):
            return None
        total = math.log(constant)
        for column, exponent in law.items():
            value = row.number(column)
            if not value or value < 0:
                return None
            total += exponent * math.log(value)
        return total

    def judge(rule: str, row: Row, law: Mapping[str, int], off: float | None, allowed: float, words: str) -> None:
        if off is None or abs(off) <= allowed:
            return
        cells = [Cell(row, column) for column in law if column not in table.keys]
        excess = abs(off) - allowed - sum(cell.rounding for cell in cells)
        if cells and excess > 0 and not any(cell.excuses for cell in cells):
            cell = max(cells, key=lambda cell: strangeness.get(cell, 0))
            terms = ", ".join(f"{column} = {row.text(column)}" for column in law)
            suggested = row.required(cell.column) * math.exp(-off / law[cell.column]) if allowed else None
            book.oddity(rule, graded(excess) if allowed else "error", cell, f"{words}: {terms}", suggested)

    if len(book.values(table)) == 1 and power:
        return
    for row in table:
        laws = [{torque: 1, power: -1, ratio: -1, "input_rpm": 1} for ratio in ("effective_ratio", "ratio")]
        found = [(off, law) for law in laws if (off := miss(row, law, nm / (9549.3 * kw))) is not None]
        if found:  # makers compute the torque with either ratio
            off, law = min(found, key=lambda pair: abs(pair[0]))
            allowed = _TOLERANCE if "effective_ratio" in numeric else _NOMINAL_RATIO
            judge("torque", row, law, off, allowed, "the output torque does not follow from power and speed")
        law = {power: 1, supplied: -1, "efficiency": -1}
        words = "output over input power is not the efficiency"
        judge("efficiency", row, law, miss(row, law, kw / supplied_kw), _TOLERANCE, words)
        for law, constant, rule, words in (
            ({power: 1, supplied: -1}, kw / supplied_kw, "efficiency", "more power comes out than goes in"),
            ({"efficiency": 1}, 1, "efficiency", "an efficiency is a fraction, at most 1"),
            ({nominal: 1, peak: -1}, nominal_nm / peak_nm, "torque", "the nominal torque exceeds the maximum"),
        ):
            judge(rule, row, law, max(miss(row, law, constant) or 0, 0), 0, words)
        law = {"output_rpm": 1, "ratio": 1, "input_rpm": -1}
        judge("speed", row, law, miss(row, law, 1), _NOMINAL_RATIO, "output speed times ratio is not the input speed")
        law = {"effective_ratio": 1, "ratio": -1}
        judge("speed", row, law, miss(row, law, 1), _NOMINAL_RATIO, "the real ratio is far from the nominal one")
