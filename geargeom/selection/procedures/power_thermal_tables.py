"""Reading a power-thermal catalogue: its constants, and its powers at any input speed."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from geargeom.catalog.folder import Catalog
from geargeom.catalog.table import Erratum, Row, Table, key_text
from geargeom.errors import CatalogError
from geargeom.inputs.quantities import KW_PER_CV
from geargeom.numbers import figure

_KW_PER = {"power_kw": 1.0, "power_cv": KW_PER_CV, "power_hp": 0.7457}


@dataclass(frozen=True, slots=True)
class Constant:
    """A figure from the maker's text, written in catalog.toml as `2` or as `{ value = 2, line = 309 }`."""

    value: float
    source: str


def cite(catalog: Catalog, line: object) -> str:
    return f"{catalog.source}, line {line}" if line else catalog.source


def constant(
    catalog: Catalog, section: Mapping[str, Any], key: str, low: float = 0, high: float = math.inf
) -> Constant | None:
    entry = section.get(key)
    if entry is None:
        return None
    value, line = (entry.get("value"), entry.get("line")) if isinstance(entry, dict) else (entry, None)
    if isinstance(value, bool) or not isinstance(value, (int, float)) or not low < value <= high:
        bounds = f"above {low:g}" + (f" and at most {high:g}" if math.isfinite(high) else "")
        raise CatalogError(f"{catalog.path}: {key} is {entry!r}. It must be a number {bounds}.")
    return Constant(value, cite(catalog, line))


def positive(row: Row, column: str) -> float:
    """A cell that the method multiplies or divides by."""
    value = row.required(column)
    if value <= 0:
        raise CatalogError(f"{row.place(column)} is {value:g}. Write a number above zero.")
    return value


def power_column(table: Table) -> str:
    column = next((name for name in _KW_PER if name in table.index), "power_kw")
    table.require("size", "input_rpm", column)
    return column


def rows_by_size(table: Table) -> dict[str, list[Row]]:
    """The rows that offer something. Numbers are left unread, since one duty needs few of them."""
    column = power_column(table)
    found: dict[str, list[Row]] = {}
    for row in table:
        if row.text(column):
            found.setdefault(key_text(row.text("size")), []).append(row)
    return found


def source_of(rows: Iterable[Row]) -> str:
    """One citation for several rows of a table."""
    by_source = {row.source: row for row in rows}
    lines = [row.text("source_line") for row in by_source.values()]
    if len(lines) > 1 and all(lines):
        return f"{next(iter(by_source.values())).table.source}, lines {' and '.join(sorted(lines))}"
    return "; ".join(by_source)


@dataclass(frozen=True, slots=True)
class Reading:
    """A power at one speed, and how it follows from the cells. Without a power, `working` says why."""

    power_kw: float | None
    working: str
    rows: tuple[Row, ...]
    source: str
    errata: tuple[Erratum, ...]
    outside: bool  # the speed is not between sound cells, so the figure rests on our rule alone


class Curve:
    """The cells of one size at its printed input speeds."""

    def __init__(self, rows: list[Row]) -> None:
        self._column = power_column(rows[0].table)
        by_speed: dict[float, Row] = {}
        for row in rows:
            first = by_speed.setdefault(positive(row, "input_rpm"), row)
            if first is not row:
                raise CatalogError(f"{row.place()} repeats line {first.line}. Remove one of them.")
        self._rows = dict(sorted(by_speed.items()))
        self.speeds = tuple(self._rows)
        self._origins: dict[tuple[float, ...], tuple[tuple[Row, ...], str, tuple[Erratum, ...]]] = {}
        self._sound = {
            speed: positive(row, self._column) * _KW_PER[self._column]
            for speed, row in self._rows.items()
            if not row.unusable(self._column)
        }

    def around(self, rpm: float) -> list[Row]:
        """The printed cells next to a speed, sound or not: one if it is printed or beyond the table, else two."""
        below = max((speed for speed in self.speeds if speed <= rpm), default=self.speeds[0])
        above = min((speed for speed in self.speeds if speed >= rpm), default=self.speeds[-1])
        return [self._rows[speed] for speed in sorted({below, above})]

    def at(self, rpm: float, *, thermal: bool = False) -> Reading:
        """Never more than a cell gives: power is held above the table, and falls with speed below it.

        A thermal limit falls more slowly than speed, so below an undamaged table it follows the table's own slope.
        """
        sound = self._sound
        if rpm in sound:
            return self._reading(sound[rpm], f"{figure(sound[rpm])} kW at {rpm:g} rpm", rpm)
        faster = [speed for speed in sound if speed > rpm]
        if not faster:
            top = self.speeds[-1]
            if top not in sound:
                return self._lost(min((speed for speed in self.speeds if speed >= rpm), default=top))
            working = f"{figure(sound[top])} kW at {top:g} rpm, not raised for {figure(rpm)} rpm (our rule)"
            return self._reading(sound[top], working, top, outside=True)
        high = faster[0]
        low = max((speed for speed in self.speeds if speed <= rpm), default=None)
        if low is not None and low in sound:
            return self._reading(self._line(low, high, rpm), f"between {self._pair(low, high)}", low, high)
        scaled = sound[high] * rpm / high
        if thermal and high == self.speeds[0] and len(faster) > 1:
            power = min(max(self._line(high, faster[1], rpm), scaled), sound[high])
            working = f"continued down from {self._pair(high, faster[1])}"
            return self._reading(power, working, high, faster[1], outside=True)
        how = "in proportion to speed" if thermal else "at constant torque"
        working = f"{figure(sound[high])} kW × {figure(rpm)} / {high:g} rpm, {how} (our rule)"
        return self._reading(scaled, working, high, outside=True)

    def _line(self, low: float, high: float, rpm: float) -> float:
        return self._sound[low] + (self._sound[high] - self._sound[low]) * (rpm - low) / (high - low)

    def _pair(self, *speeds: float) -> str:
        return " and ".join(f"{figure(self._sound[speed])} kW at {speed:g} rpm" for speed in speeds) + " (our rule)"

    def _reading(self, power_kw: float | None, working: str, *speeds: float, outside: bool = False) -> Reading:
        if speeds not in self._origins:
            rows = tuple(self._rows[speed] for speed in speeds)
            errata = tuple(filter(None, (row.erratum(self._column) for row in rows)))
            self._origins[speeds] = rows, source_of(rows), errata
        return Reading(power_kw, working, *self._origins[speeds], outside)

    def _lost(self, speed: float) -> Reading:
        erratum = self._rows[speed].erratum(self._column)
        why = erratum.evidence if erratum else "The table has ? for it."
        return self._reading(None, f"The figure for {speed:g} rpm is unusable. {why}", speed)


def doubts(reading: Reading, what: str) -> tuple[str, ...]:
    """A warning for each derived or disputed cell behind a figure. A repaired cell needs only its note."""
    return tuple(
        dict.fromkeys(
            f"{what} rests on a {erratum.status} figure, {erratum.used}. {erratum.evidence}"
            for erratum in reading.errata
            if erratum.status in ("derived", "disputed")
        )
    )
