"""The thermal check of the power-thermal method: the least cooling that sheds the heat of the bare power."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

from geargeom.catalog.folder import Catalog
from geargeom.catalog.table import Row, Table
from geargeom.errors import CatalogError
from geargeom.findings import suffices
from geargeom.numbers import figure
from geargeom.selection.common import interpolate
from geargeom.selection.cooling import COOLINGS
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import Assessment, Check, Step
from geargeom.selection.procedures.power_thermal_tables import (
    Constant,
    Curve,
    constant,
    doubts,
    positive,
    rows_by_size,
    source_of,
)

_FACTOR_TABLES = {"factors/ambient": "f4 ambient", "factors/duty_cycle": "f5 duty cycle", "factors/heat": "ft heat"}
_WORDS = {"none": "natural cooling", "fan": "a fan", "coil": "a water coil", "fan+coil": "a fan and a water coil"}


def _cooling(row: Row) -> str:
    cooling = row.text("cooling").lower() or "none"
    if cooling not in _WORDS:
        raise CatalogError(f"{row.place('cooling')}: '{cooling[:40]}' is no cooling. Use {', '.join(_WORDS)}.")
    return cooling


class _Factor:
    """One cooling's factors over ambient temperature, duty cycle or both. Level beyond the table's ends."""

    def __init__(self, name: str, rows: list[Row]) -> None:
        self.name = name
        self._by_ambient, self._by_duty = (axis in rows[0].table.index for axis in ("ambient_c", "duty_percent"))
        self._cells: dict[float, dict[float, Row]] = {}
        for row in rows:
            duty = row.required("duty_percent") if self._by_duty else 0
            ambient = row.required("ambient_c") if self._by_ambient else 0
            if self._cells.setdefault(duty, {}).setdefault(ambient, row) is not row:
                raise CatalogError(f"{row.place()} repeats an earlier row. Remove one of them.")
        hottest = min(max(cells) for cells in self._cells.values())
        self.hottest = Constant(hottest, rows[-1].source) if self._by_ambient else None

    def at(self, ambient_c: float, duty_cycle: float) -> tuple[float, Step]:
        duties = _next_to(list(self._cells), duty_cycle)
        used = {d: {a: self._cells[d][a] for a in _next_to(list(self._cells[d]), ambient_c)} for d in duties}
        points = [
            (duty, interpolate([(a, positive(row, "factor")) for a, row in cells.items()], ambient_c))
            for duty, cells in used.items()
        ]
        value = interpolate(points, duty_cycle)
        rows = [row for cells in used.values() for row in cells.values()]
        given = [f"{ambient_c:g} °C"] * self._by_ambient + [f"running {duty_cycle:g} % of the hour"] * self._by_duty
        if len(rows) > 1:
            given.append("interpolated (our rule)")
        elif (self._by_duty and duty_cycle not in used) or (self._by_ambient and ambient_c not in used[duties[0]]):
            given.append("as at the table's end (our rule)")
        return value, Step(self.name, value, "", ", ".join(given), source_of(rows))


def _next_to(printed: list[float], x: float) -> list[float]:
    below = max((value for value in printed if value <= x), default=min(printed))
    return sorted({below, min((value for value in printed if value >= x), default=max(printed))})


@dataclass(frozen=True, slots=True)
class _Level:
    """What one size sheds with one cooling, on site."""

    cooling: str
    limit_kw: float
    source: str
    steps: tuple[Step, ...]
    warnings: tuple[str, ...]


class Heat:
    """A catalogue's thermal limits and their factors."""

    def __init__(self, catalog: Catalog) -> None:
        self.catalog = catalog
        reference = constant(catalog, catalog.selection, "thermal_ambient_c", low=-60)
        self._reference_c = reference.value if reference else 20
        self._rows = lru_cache(maxsize=None)(rows_by_size)
        self._curves = lru_cache(maxsize=None)(self._read_curves)
        self._corrections = lru_cache(maxsize=1024)(self._correct)
        self._level = lru_cache(maxsize=8192)(self._read_level)

    @cached_property
    def _factors(self) -> dict[str, list[_Factor]]:
        found: dict[str, list[_Factor]] = {}
        for name, label in _FACTOR_TABLES.items():
            if self.catalog.has(name):
                table = self.catalog.table(name)
                table.require("factor")
                for cooling, words in _WORDS.items():
                    rows = [row for row in table if "cooling" not in table.index or _cooling(row) == cooling]
                    if rows:
                        found.setdefault(cooling, []).append(_Factor(f"{label}, {words}", rows))
        return found

    @cached_property
    def hottest(self) -> Constant | None:
        """The highest ambient temperature that the factors cover."""
        ends = [factor.hottest for factors in self._factors.values() for factor in factors if factor.hottest]
        return min(ends, key=lambda end: end.value, default=None)

    def assess(self, table: Table | None, size: str, ratio: float, duty: Duty) -> Assessment:
        curves = self._curves(table, size, ratio) if table else {}
        steps: tuple[Step, ...] = ()
        warnings: tuple[str, ...] = ()
        last = None
        for cooling, curve in curves.items():
            level = self._level(curve, cooling, duty.speed_rpm, duty.ambient_c, duty.duty_cycle)
            if level is None:
                continue
            last = level
            steps += level.steps
            warnings += level.warnings
            if suffices(level.limit_kw, duty.power_kw):
                return Assessment((self._within(level, duty),), steps, warnings, cooling)
        if last is None:
            message = f"No usable thermal limit is printed for this size: ask about {figure(duty.power_kw)} kW."
            return Assessment((Check("thermal", "not-published", message),))
        message = (
            f"The absorbed power, {figure(duty.power_kw)} kW, exceeds the {figure(last.limit_kw)} kW allowed with"
            f" {_WORDS[last.cooling]}, and no higher limit is printed for this size and ratio:"
            " the maker must size an oil cooler or other cooling."
        )
        check = Check("thermal", "not-published", message, source=last.source)
        return Assessment((check,), steps, (*warnings, message), "external")

    def _within(self, level: _Level, duty: Duty) -> Check:
        message = (
            f"The absorbed power, {figure(duty.power_kw)} kW, is within the {figure(level.limit_kw)} kW allowed with"
            f" {_WORDS[level.cooling]}"
        )
        if duty.ambient_c > self._reference_c and not any(f.hottest for f in self._factors.get(level.cooling, ())):
            message += f" at {self._reference_c:g} °C, but no factor is printed for {duty.ambient_c:g} °C."
            return Check("thermal", "not-published", message, source=level.source)
        return Check("thermal", "passed", f"{message}.", level.limit_kw / duty.power_kw - 1, level.source)

    def _read_curves(self, table: Table, size: str, ratio: float) -> dict[str, Curve]:
        rows: dict[str, list[Row]] = {}
        for row in self._rows(table).get(size, ()):
            if (row.number("ratio_from") or ratio) <= ratio <= (row.number("ratio_to") or ratio):
                rows.setdefault(_cooling(row), []).append(row)
        return {cooling: Curve(rows[cooling]) for cooling in COOLINGS if cooling in rows}

    def _correct(self, cooling: str, ambient_c: float, duty_cycle: float) -> list[tuple[float, Step]]:
        return [factor.at(ambient_c, duty_cycle) for factor in self._factors.get(cooling, ())]

    def _read_level(self, curve: Curve, cooling: str, rpm: float, ambient_c: float, duty_cycle: float) -> _Level | None:
        reading = curve.at(rpm, thermal=True)
        if reading.power_kw is None:
            return None
        words, limit, terms = _WORDS[cooling], reading.power_kw, [figure(reading.power_kw)]
        notes = "".join(f"; repaired: {e.evidence}" for e in reading.errata[:1] if e.status == "repaired")
        steps = [Step(f"thermal rating, {words}", limit, "kW", reading.working + notes, reading.source)]
        for value, step in self._corrections(cooling, ambient_c, duty_cycle):
            limit *= value
            terms.append(figure(value))
            steps.append(step)
        steps.append(Step(f"thermal limit, {words}", limit, "kW", " × ".join(terms), reading.source))
        warnings = doubts(reading, f"The thermal limit with {words}")
        if reading.outside:
            warnings += (f"No thermal limit with {words} can be read at {figure(rpm)} rpm; used: {reading.working}.",)
        return _Level(cooling, limit, reading.source, tuple(steps), warnings)
