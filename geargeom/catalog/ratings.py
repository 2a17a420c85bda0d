"""Tables of ratings and of thermal limits: their columns in the printed units, read at any input speed."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, cached_property
from typing import Literal, NamedTuple

from geargeom.catalog.erratum import Erratum
from geargeom.catalog.table import Row, Table, key_text
from geargeom.errors import CatalogError
from geargeom.inputs.quantities import KW_PER_CV, N_PER_KGF, N_PER_LBF
from geargeom.numbers import figure


class PrintedUnit(NamedTuple):
    symbol: str
    scale: float  # its size in kW, N·m or N


# By the end of a column's name.
POWER_UNITS = {"kw": PrintedUnit("kW", 1), "cv": PrintedUnit("CV", KW_PER_CV), "hp": PrintedUnit("hp", 0.7457)}
TORQUE_UNITS = {
    "nm": PrintedUnit("N·m", 1),
    "danm": PrintedUnit("daN·m", 10),
    "kgfm": PrintedUnit("kgf·m", N_PER_KGF),
    "knm": PrintedUnit("kN·m", 1000),
    "lbin": PrintedUnit("lb·in", N_PER_LBF * 0.0254),
    "lbft": PrintedUnit("lb·ft", N_PER_LBF * 0.3048),
}
FORCE_UNITS = {
    "n": PrintedUnit("N", 1),
    "kgf": PrintedUnit("kgf", N_PER_KGF),
    "dan": PrintedUnit("daN", 10),
    "kn": PrintedUnit("kN", 1000),
    "lbf": PrintedUnit("lbf", N_PER_LBF),
}

Beyond = Literal["", "below", "above"]


class Column(NamedTuple):
    name: str
    symbol: str = ""
    scale: float = 1


_EFFICIENCY = Column("efficiency")


def column_of(table: Table, stem: str, units: Mapping[str, PrintedUnit]) -> Column:
    """The table's column for a quantity. If it has none, the one in our own unit, whose cells then read as empty."""
    columns = [Column(f"{stem}_{suffix}", *unit) for suffix, unit in units.items()]
    return next((column for column in columns if column.name in table.index), columns[0])


def positive(row: Row, column: str) -> float:
    """A cell that a method multiplies or divides by."""
    value = row.required(column)
    if value <= 0:
        raise row.error(f"{row.place(column)} is {value:g}. Write a number above zero.")
    return value


def rows_by_speed(rows: Iterable[Row]) -> dict[float, Row]:
    """The slowest first. Each input speed may stand once."""
    found: dict[float, Row] = {}
    for row in rows:
        first = found.setdefault(positive(row, "input_rpm"), row)
        if first is not row:
            raise row.error(f"{row.place()} repeats line {first.line}. Remove one of them.")
    return dict(sorted(found.items()))


def source_of(rows: Iterable[Row]) -> str:
    """One citation for several rows of a table."""
    first, *others = rows
    if not others:
        return first.source
    citations = [row.citation() for row in (first, *others)]
    filed = dict.fromkeys(one.filed for one in citations)
    lines = {row.text("source_line") for row in (first, *others)}
    is_listed = len(lines) > 1 and all(lines)
    joined = citations[0]._replace(
        filed=first.table.pages.filed(" and ".join(sorted(lines))) if is_listed else "; ".join(filed),
        places=tuple(dict.fromkeys(place for one in citations for place in one.places)),
        rpm="/".join(dict.fromkeys(one.rpm for one in citations)),
        row=" and ".join(dict.fromkeys(one.row for one in citations)),
    )
    return joined.text


def next_to(printed: Sequence[float], value: float) -> Sequence[float]:
    """Of rising figures, the two that a value lies between; one alone if it is printed, or beyond their ends."""
    below = max(bisect_right(printed, value) - 1, 0)
    return printed[below : bisect_left(printed, value) + 1]


class Reading(NamedTuple):
    """A power at one speed, and how it follows from the cells. Without a power, `working` says why."""

    power_kw: float | None
    working: str
    rows: tuple[Row, ...]  # the slower first
    source: str
    errata: tuple[Erratum, ...]
    beyond: Beyond = ""  # the speed is not between sound cells, so the figure rests on our rule alone
    share: float = 0  # how far the speed lies from the first row towards the second

    def value(self, column: Column) -> float | None:
        """Another column of the same rows, in kW, N·m or N; None if a cell is missing. It is not scaled for speed."""
        if column.name not in self.rows[0].table.index:
            return None
        slow = self.rows[0].number(column.name)
        fast = self.rows[-1].number(column.name) if self.share else slow
        return None if slow is None or fast is None else (slow + (fast - slow) * self.share) * column.scale

    def damaged(self, what: str) -> tuple[str, ...]:
        """A warning for each derived or disputed cell. A repaired cell needs only its note."""
        warnings = (
            f"{what} rests on a {erratum.status} figure, {erratum.used} for {erratum.column}. {erratum.evidence}"
            for erratum in self.errata
            if erratum.status in ("derived", "disputed")
        )
        return tuple(dict.fromkeys(warnings))


class PowerTable:
    """Powers by size and input speed. Numbers are read when they are asked for, since one duty needs few of them.

    `power` is on the side on which the maker rates. Where `input_power` stands beside it, that side is the output,
    and the two give the efficiency. `interpolation` cites the maker's leave to read between its speeds.
    """

    def __init__(self, table: Table, interpolation: str = "", stem: str = "power") -> None:
        self.table = table
        self.interpolation = interpolation
        self.power = column_of(table, stem, POWER_UNITS)
        self.input_power = column_of(table, "input_power", POWER_UNITS)
        self.torque = column_of(table, "torque", TORQUE_UNITS)
        self.radial_load = column_of(table, "radial_load", FORCE_UNITS)
        table.require("size", "input_rpm", self.power.name)
        rated = (self.power.name, self.input_power.name, self.torque.name, "effective_ratio", _EFFICIENCY.name)
        self.rated_columns = [name for name in rated if name in table.index]

    def grouped(self, column: str) -> dict[str, list[Row]]:
        """The rows that offer something, by the text of one column."""
        power = self.table.index[self.power.name]
        place = self.table.index[column]
        groups: dict[str, list[Row]] = {}
        for row in self.table.rows:
            if row.cells[power]:
                groups.setdefault(row.cells[place], []).append(row)
        return groups

    @cached_property
    def by_size(self) -> dict[str, list[Row]]:
        return _by_size(row for row in self.table if row.text(self.power.name))

    @cached_property
    def speeds(self) -> list[float]:
        return sorted(positive(rows[0], "input_rpm") for rows in self.grouped("input_rpm").values())


def _by_size(rows: Iterable[Row]) -> dict[str, list[Row]]:
    found: dict[str, list[Row]] = {}
    for row in rows:
        found.setdefault(key_text(row.text("size")), []).append(row)
    return found


class Curve:
    """The cells of one size at its printed input speeds."""

    def __init__(self, table: PowerTable, rows: list[Row]) -> None:
        self.table = table
        self.rows = rows_by_speed(rows)
        self.speeds = list(self.rows)
        column = table.power.name
        sound = (speed for speed in self.speeds if not self.rows[speed].unusable(column))
        self._printed = {speed: positive(self.rows[speed], column) for speed in sound}
        self._cells = {rpm: f"{power:g} {table.power.symbol} at {rpm:g} rpm" for rpm, power in self._printed.items()}
        self._origins: dict[tuple[float, ...], tuple[tuple[Row, ...], str, tuple[Erratum, ...]]] = {}

    def at(self, rpm: float, *, thermal: bool = False, held_from_rpm: float | None = None) -> Reading:
        """Never more than a cell gives: power is held above the table, and falls with speed below it.

        A thermal limit falls more slowly than speed, so below an undamaged table it follows the table's own slope.
        From `held_from_rpm` up to the slowest printed speed, that speed's power holds: a loaded motor slips.
        """
        printed = self._printed
        if rpm in printed:
            return self._reading(printed[rpm], self._cells[rpm], rpm)
        faster = [speed for speed in printed if speed > rpm]
        if not faster:
            return self._above(rpm)
        high = faster[0]
        low = next_to(self.speeds, rpm)[0]
        if low < rpm and low in printed:
            rule = "" if self.table.interpolation else " (our rule)"
            working = f"between {self._cells[low]} and {self._cells[high]}{rule}"
            return self._reading(self._line(low, high, rpm), working, low, high, share=(rpm - low) / (high - low))
        if high == self.speeds[0] and held_from_rpm and rpm >= held_from_rpm:
            rule = "our rule: the table assumes a loaded motor"
            working = f"{self._cells[high]}, used as printed at {rpm:g} rpm ({rule})"
            return self._reading(printed[high], working, high)
        scaled = printed[high] * rpm / high
        if high == self.speeds[0] and thermal and len(faster) > 1:
            power = min(max(self._line(high, faster[1], rpm), scaled), printed[high])
            working = f"continued down from {self._cells[high]} and {self._cells[faster[1]]} (our rule)"
            return self._reading(power, working, high, faster[1], beyond="below")
        how = "in proportion to speed" if thermal else "at constant torque"
        working = f"{self._cells[high]} × {figure(rpm)} / {high:g}, {how} (our rule)"
        return self._reading(scaled, working, high, beyond="below")

    def _above(self, rpm: float) -> Reading:
        top = self.speeds[-1]
        if top in self._printed:
            working = f"{self._cells[top]}, not raised for {figure(rpm)} rpm (our rule)"
            return self._reading(self._printed[top], working, top, beyond="above")
        lost = next_to(self.speeds, rpm)[-1]
        erratum = self.rows[lost].erratum(self.table.power.name)
        why = erratum.evidence if erratum else "The table has ? for it."
        return self._reading(None, f"The figure for {lost:g} rpm is unusable. {why}", lost)

    def _line(self, low: float, high: float, rpm: float) -> float:
        return self._printed[low] + (self._printed[high] - self._printed[low]) * (rpm - low) / (high - low)

    def _reading(
        self, power: float | None, working: str, *speeds: float, beyond: Beyond = "", share: float = 0
    ) -> Reading:
        if speeds not in self._origins:
            rows = tuple([self.rows[speed] for speed in speeds])
            errata = [erratum for row in rows for name in self.table.rated_columns if (erratum := row.erratum(name))]
            leave = f"; {self.table.interpolation}" if share and self.table.interpolation else ""
            self._origins[speeds] = rows, source_of(rows) + leave, tuple(errata)
        return Reading(power and power * self.table.power.scale, working, *self._origins[speeds], beyond, share)


class RatingTable(PowerTable):
    """A reducer's ratings. Each size has its own printed ratios, and may have an `effective_ratio` for each."""

    def __init__(self, table: Table, interpolation: str = "") -> None:
        super().__init__(table, interpolation)
        table.require("ratio")
        self.has_effective_ratios = "effective_ratio" in table.index
        self._rows: dict[float, list[Row]] = {}
        for rows in self.grouped("ratio").values():
            self._rows.setdefault(positive(rows[0], "ratio"), []).extend(rows)
        if not self._rows:
            fix = "Add a row for each size, ratio and input speed."
            raise CatalogError(f"{table.path} holds no ratings. {fix}", table.location)
        self.ratios = sorted(self._rows)
        self.sizes_at = cache(self._sizes_at)
        self.curve = cache(self._curve)

    def _sizes_at(self, ratio: float) -> dict[str, list[Row]]:
        """The sizes that are offered at a printed ratio, with their rows."""
        return _by_size(self._rows.get(ratio, ()))

    def _curve(self, size: str, ratio: float) -> Curve:
        return Curve(self, self.sizes_at(ratio)[size])

    def real_ratio(self, size: str, ratio: float) -> float:
        """The size's effective ratio, where one is printed."""
        rows = self.sizes_at(ratio)[size] if self.has_effective_ratios else ()
        return next(filter(None, (row.number("effective_ratio") for row in rows)), ratio)

    def efficiency(self, reading: Reading) -> float | None:
        """As printed, or else the output over the input power."""
        drawn = reading.value(self.input_power)
        return reading.value(_EFFICIENCY) or (drawn and (reading.value(self.power) or 0) / drawn)

    def ratios_within(self, lowest: float, highest: float) -> list[float]:
        """The printed ratios at which the real ratio of some size may lie in the range."""
        return [ratio for ratio, (least, most) in self._spans.items() if least <= highest and lowest <= most]

    @cached_property
    def _spans(self) -> dict[float, tuple[float, float]]:
        """The least and the greatest real ratio at each printed one."""
        if not self.has_effective_ratios:
            return {ratio: (ratio, ratio) for ratio in self.ratios}
        real = {ratio: [self.real_ratio(size, ratio) for size in self.sizes_at(ratio)] for ratio in self.ratios}
        return {ratio: (min(ratios), max(ratios)) for ratio, ratios in real.items()}
