"""The thermal check of the power-thermal method: the cheapest cooling that sheds the heat of the bare power."""

import math
from collections.abc import Sequence
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from geargeom.catalog.constants import Constant, Constants
from geargeom.catalog.folder import UnitType
from geargeom.catalog.ratings import Curve, next_to, positive, source_of
from geargeom.catalog.table import Row
from geargeom.catalog.thermal import COOLING_WORDS, cooling_of, has_thermal, reference_ambient_c, thermal_curves
from geargeom.findings import Finding, Inputs, against, not_published, suffices
from geargeom.numbers import figure
from geargeom.selection.common import NOTHING, joined
from geargeom.selection.cooling import COOLINGS, includes
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import HEAT, LOAD, Assessment, Step

_FACTOR_TABLES = {"factors/ambient": "f4 ambient", "factors/duty_cycle": "f5 duty cycle", "factors/heat": "ft heat"}


@cache
def _in_order(allowed: str) -> list[str]:
    """The coolings that `allowed` includes, the cheapest first, and then the others."""
    return sorted(COOLINGS, key=lambda cooling: not includes(allowed, cooling))


def _weights(printed: Sequence[float], value: float) -> dict[float, float]:
    """The share of each printed figure in a linear interpolation, which is level beyond their ends."""
    around = next_to(sorted(printed), value)
    if len(around) == 1:
        return {around[0]: 1}
    low, high = around
    return {low: (high - value) / (high - low), high: (value - low) / (high - low)}


class _Factor:
    """One cooling's factors over ambient temperature, duty cycle or both."""

    def __init__(self, name: str, rows: list[Row]) -> None:
        self.name = name
        self._by_ambient = "ambient_c" in rows[0].table.index
        self._by_duty = "duty_percent" in rows[0].table.index
        self._cells: dict[float, dict[float, Row]] = {}
        for row in rows:
            duty = row.required("duty_percent") if self._by_duty else 100
            ambient = row.required("ambient_c") if self._by_ambient else 0
            if self._cells.setdefault(duty, {}).setdefault(ambient, row) is not row:
                raise row.error(f"{row.place()} repeats an earlier row. Remove one of them.")
        hottest = min(max(cells) for cells in self._cells.values())
        self.hottest = Constant(hottest, rows[-1].source) if self._by_ambient else None
        self.longest_duty = max(self._cells)

    def at(self, ambient_c: float, duty_cycle: float) -> Step:
        shares = {
            self._cells[duty][ambient]: duty_share * ambient_share
            for duty, duty_share in _weights(list(self._cells), duty_cycle).items()
            for ambient, ambient_share in _weights(list(self._cells[duty]), ambient_c).items()
        }
        first = next(iter(shares))
        asked = {"duty_percent": duty_cycle, "ambient_c": ambient_c}
        given = [f"{ambient_c:g} °C"] if self._by_ambient else []
        if self._by_duty:
            given.append(f"running {duty_cycle:g} % of the hour")
        if len(shares) > 1:
            given.append("interpolated (our rule)")
        elif any(first.number(column) not in (None, value) for column, value in asked.items()):
            given.append("as at the table's end (our rule)")
        value = sum(positive(row, "factor") * share for row, share in shares.items())
        return Step(self.name, value, "", ", ".join(given), source_of(shares))


class _Limit(NamedTuple):
    """What one size sheds with one cooling, on site."""

    cooling: str
    power_kw: float
    source: str
    working: Assessment


class Heat:
    """A catalogue's thermal limits and their factors. `load` names the power that they limit."""

    def __init__(self, constants: Constants, load: str = "absorbed power") -> None:
        self._load = load
        self.catalog = constants.catalog
        self._reference_c = reference_ambient_c(constants)
        self._coldest = constants.get("consult_below_c", above=-60)
        self._warmest = constants.get("consult_above_c", above=-60)
        self._water = constants.get("cooling_water_max_c")
        self._has = cache(self.catalog.has)
        self._curves = cache(thermal_curves)
        self._has_limits = cache(has_thermal)
        self._corrections = lru_cache(maxsize=1024)(self._correct)
        self._limit = lru_cache(maxsize=8192)(self._read_limit)

    @cached_property
    def _factors(self) -> dict[str, list[_Factor]]:
        found: dict[str, list[_Factor]] = {cooling: [] for cooling in COOLING_WORDS}
        for name in filter(self._has, _FACTOR_TABLES):
            table = self.catalog.table(name)
            table.require("factor")
            for cooling, words in COOLING_WORDS.items():
                if rows := [row for row in table if "cooling" not in table.index or cooling_of(row) == cooling]:
                    found[cooling].append(_Factor(f"{_FACTOR_TABLES[name]}, {words}", rows))
        return found

    @cached_property
    def hottest(self) -> Constant | None:
        """The highest ambient temperature that the factors cover."""
        ends = [factor.hottest for factors in self._factors.values() for factor in factors if factor.hottest]
        return min(ends, default=None)

    def climate(self, ambient_c: float) -> Assessment:
        """Outside its usual range the maker decides on the oil. The thermal factors judge heat; nothing judges cold."""
        advice = f"the maker decides on the oil: state the {ambient_c:g} °C on the order"
        if (limit := self._coldest) and ambient_c < limit.value:
            text = f"Below {limit.value:g} °C {advice}."
            return Assessment((not_published("ambient", text, limit.source, ("ambient",)),))
        if (limit := self._warmest) and ambient_c > limit.value:
            return Assessment((), warnings=(f"Above {limit.value:g} °C {advice} ({limit.source}).",))
        return NOTHING

    def assess(self, unit_type: UnitType, size: str, ratio: float, duty: Duty) -> Assessment:
        if "thermal" not in unit_type.settings and not self._has_limits(unit_type):
            text = f"No thermal limit is printed: ask about {figure(duty.power_kw)} kW."
            return Assessment((not_published("thermal", text, inputs=HEAT),))
        tried: list[_Limit] = []
        curves = self._curves(unit_type, size, ratio)
        for cooling in filter(curves.get, _in_order(duty.max_cooling)):
            if limit := self._limit(curves[cooling], cooling, duty.speed_rpm, duty.ambient_c, duty.duty_cycle):
                tried.append(limit)
                if suffices(limit.power_kw, duty.power_kw):
                    return self._assessment(self._within(limit, duty), tried, cooling)
        if not tried:
            text = f"No usable thermal limit is printed for this size: ask about {figure(duty.power_kw)} kW."
            return Assessment((not_published("thermal", text, inputs=LOAD + HEAT),))
        highest = max(tried, key=lambda limit: limit.power_kw)
        text = (
            f"The {self._load}, {figure(duty.power_kw)} kW, exceeds the {figure(highest.power_kw)} kW allowed"
            f" with {COOLING_WORDS[highest.cooling]}, and no higher limit is printed for this size and ratio:"
            " the maker must size an oil cooler or other cooling."
        )
        beyond = not_published("thermal", text, highest.source, LOAD + HEAT).about(None, "kW", highest.power_kw)
        return self._assessment(beyond, tried, "external")

    def _assessment(self, check: Finding, tried: list[_Limit], cooling: str) -> Assessment:
        warnings: tuple[str, ...] = ()
        if self._water and "coil" in cooling:
            warnings = (f"The coil needs water at {self._water.value:g} °C or less ({self._water.source}).",)
        return joined(*(limit.working for limit in tried), Assessment((check,), (), warnings), cooling=cooling)

    def _within(self, limit: _Limit, duty: Duty) -> Finding:
        """A limit with no factors holds for continuous running, and up to the ambient that it is printed for."""
        factors = self._factors[limit.cooling]
        if duty.ambient_c > self._reference_c and not any(factor.hottest for factor in factors):
            lacking = f"at {self._reference_c:g} °C, but no factor is printed for {duty.ambient_c:g} °C"
            inputs: Inputs = HEAT
        elif any(duty.duty_cycle > factor.longest_duty for factor in factors):
            lacking = f"for part of the hour, but no factor is printed for {duty.duty_cycle:g} % of it"
            inputs = LOAD + HEAT
        else:
            what = f"With {COOLING_WORDS[limit.cooling]} the {self._load}"
            return against("thermal", what, duty.power_kw, limit.power_kw, "kW", limit.source, HEAT)
        text = f"With {COOLING_WORDS[limit.cooling]}, {figure(limit.power_kw)} kW is allowed {lacking}."
        return not_published("thermal", text, limit.source, inputs)

    def _correct(self, cooling: str, ambient_c: float, duty_cycle: float) -> list[Step]:
        return [factor.at(ambient_c, duty_cycle) for factor in self._factors[cooling]]

    def _read_limit(self, curve: Curve, cooling: str, rpm: float, ambient_c: float, duty_cycle: float) -> _Limit | None:
        reading = curve.at(rpm, thermal=True)
        if reading.power_kw is None:
            return None
        words = COOLING_WORDS[cooling]
        notes = "".join(f"; repaired: {e.evidence}" for e in reading.errata[:1] if e.status == "repaired")
        printed = Step(f"thermal rating, {words}", reading.power_kw, "kW", reading.working + notes, reading.source)
        steps = (printed, *self._corrections(cooling, ambient_c, duty_cycle))
        terms = [step.value or 0 for step in steps]
        limit = math.prod(terms)
        steps += (Step(f"thermal limit, {words}", limit, "kW", " × ".join(map(figure, terms)), reading.source),)
        warnings: tuple[str, ...] = ()
        if reading.beyond:
            warnings = (f"No thermal limit with {words} can be read at {figure(rpm)} rpm; used: {reading.working}.",)
        damaged = reading.damaged(f"The thermal limit with {words}")
        return _Limit(cooling, limit, reading.source, Assessment((), steps, warnings, damaged=damaged))
