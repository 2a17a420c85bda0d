"""Settles what headings leave open, by n2 = n1 / i and P = T·n."""

import math
from collections.abc import Iterable
from itertools import pairwise, permutations
from statistics import median

from geargeom.importing.columns import Column
from geargeom.importing.grids import Grid
from geargeom.importing.numbers import value_of
from geargeom.importing.vocabulary import MEANINGS
from geargeom.selection.duty import power_kw

Figures = dict[int, float]  # by row
_EFFICIENCIES = (0.3, 1.08)  # from a slow worm to a helical stage whose figures are rounded
_MOTOR_SPEEDS = (300, 3700)
_UNITS = {"torque_nm": ("nm", "knm", "danm", "lbin", "lbft"), "power_kw": ("kw", "hp")}


def _figures(grid: Grid, column: Column, mark: str) -> Figures:
    values = {row: value_of(cell, mark) for row, cell in grid.cells[column.index].items()}
    return {row: value.number for row, value in values.items() if value and value.number}


def _steadiness(values: Iterable[float]) -> tuple[float, float]:
    """The median, and how far a row typically lies from the row before it, as a share."""
    listed = list(values)
    if len(listed) < 3:
        return 0, math.inf
    return median(listed), median(abs(math.log(b / a)) for a, b in pairwise(listed))


def _is_varied(figures: Figures) -> bool:
    return len(figures) >= 3 and max(figures.values()) > 1.3 * min(figures.values())


def _first(columns: list[Column], name: str) -> Column | None:
    return max((column for column in columns if column.name == name), key=lambda one: one.score, default=None)


def _settle_speed(columns: list[Column], figures: dict[int, Figures]) -> None:
    """Ratio and output speed are the two columns whose product stays at a motor's speed. One of them must be known."""
    ratio = _first(columns, "ratio") or _first(columns, "exact_ratio")
    speed = _first(columns, "output_rpm")
    known = ratio or speed
    if not known or (ratio and speed) or known.is_ranges or not _is_varied(figures[known.index]):
        return
    ours = figures[known.index]
    for column in (one for one in columns if one.name in ("", "input_rpm") and not one.is_given):
        theirs = figures[column.index]
        product, scatter = _steadiness(ours[row] * theirs[row] for row in ours if row in theirs)
        if scatter < 0.03 and _MOTOR_SPEEDS[0] < product < _MOTOR_SPEEDS[1] and _is_varied(theirs):
            column.name = "output_rpm" if ratio else "ratio"
            return


def _settle_unworded(columns: list[Column], figures: dict[int, Figures]) -> None:
    """In a language that we lack, speeds show only by their unit. The ratio is then the column with n1 = i · n2."""
    speeds = [one for one in columns if one.name == "output_rpm" and not one.is_given and not one.holds_for]
    if len(speeds) != 2:
        return
    slow, fast = sorted(speeds, key=lambda one: median(figures[one.index].values() or [0]))
    inputs = figures[fast.index]
    outputs = figures[slow.index]
    for column in (one for one in columns if one.name in ("", "ratio", "exact_ratio") and not one.is_given):
        ratios = figures[column.index]
        share, scatter = _steadiness(ratios[r] * outputs[r] / inputs[r] for r in ratios if r in inputs and r in outputs)
        if scatter < 0.03 and abs(share - 1) < 0.05 and _is_varied(ratios):
            fast.name = "input_rpm"
            column.name = column.name or "ratio"
            return


def _settle_ratios(columns: list[Column], figures: dict[int, Figures]) -> None:
    """Of two ratio columns, the exact one has the more digits."""
    ratios = [column for column in columns if column.name == "ratio" and not column.holds_for]
    if len(ratios) == 2 and not any(column.is_given for column in ratios):
        exact = max(ratios, key=lambda one: sum(len(f"{value:g}") for value in figures[one.index].values()))
        exact.name = "exact_ratio"


def _settle_load(columns: list[Column], figures: dict[int, Figures], rpm: Figures) -> None:
    """Torque and power are the columns, in the units, that give a steady and possible efficiency."""
    torque = _first(columns, "torque_nm")
    power = _first(columns, "power_kw") or _first(columns, "motor_kw")
    if (torque and power and torque.unit and power.unit) or not (torque or power):
        return
    free = [one for one in columns if not one.name and not one.is_given and not one.heading.own]
    fits = []
    for one, other in permutations([*free, *filter(None, (torque, power))], 2):
        if torque not in (None, one) or power not in (None, other):
            continue
        rows = [row for row in rpm if row in figures[one.index] and row in figures[other.index]]
        share, scatter = _steadiness(power_kw(figures[one.index][r], rpm[r]) / figures[other.index][r] for r in rows)
        for torque_unit in [one.unit] if one.unit else _UNITS["torque_nm"]:
            for power_unit in [other.unit] if other.unit else ["hp" if "lb" in torque_unit else "kw"]:
                scale = (MEANINGS["torque_nm"].scale(torque_unit) or 0) / (MEANINGS["power_kw"].scale(power_unit) or 1)
                if scatter < 0.05 and _EFFICIENCIES[0] < share * scale < _EFFICIENCIES[1]:
                    fits.append((one, torque_unit, other, power_unit, share * scale))
    likely = [fit for fit in fits if fit[-1] > 0.88] or fits  # a gear's efficiency, before a worm's
    if len(likely) == 1:
        one, one.unit, other, other.unit, _ = likely[0]
        one.name = "torque_nm"
        other.name = other.name or "power_kw"


def settle(grid: Grid, columns: list[Column], mark: str, input_rpm: float | None) -> None:
    """Names the columns that the figures identify, and finds the units that are not printed."""
    figures = {column.index: _figures(grid, column, mark) for column in columns}
    _settle_ratios(columns, figures)
    _settle_unworded(columns, figures)
    _settle_speed(columns, figures)
    speed = _first(columns, "output_rpm")
    ratio = _first(columns, "ratio")
    rpm = figures[speed.index] if speed else {}
    if ratio and not speed:
        inputs = figures[given.index] if (given := _first(columns, "input_rpm")) else {}
        speeds = {row: inputs.get(row, input_rpm) for row in figures[ratio.index]}
        rpm = {row: n1 / figures[ratio.index][row] for row, n1 in speeds.items() if n1}
    _settle_load(columns, figures, rpm)
    for column in columns:
        twins = (one.unit for one in columns if one.name == column.name and one.holds_for and one.unit)
        column.unit = column.unit or next(twins, "")
