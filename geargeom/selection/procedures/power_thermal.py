"""The power-thermal method: absorbed power × service factor against a rating, then bare power against heat.

Cooling is added and the size kept. Efficiency is reported, but never applied to the load.
"""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.table import Row, Table, key_text
from geargeom.errors import CatalogError
from geargeom.numbers import figure
from geargeom.selection.common import limit_check, start_check, unpublished_axial, unpublished_radial
from geargeom.selection.duty import Duty, torque_nm
from geargeom.selection.procedure import Assessment, Check, Demand, NotApplicable, Procedure, Rating, Step
from geargeom.selection.procedures.power_thermal_enquiry import enquiry_items
from geargeom.selection.procedures.power_thermal_factors import hour_columns, service_factor
from geargeom.selection.procedures.power_thermal_heat import Heat
from geargeom.selection.procedures.power_thermal_tables import (
    Curve,
    cite,
    constant,
    doubts,
    positive,
    rows_by_size,
    source_of,
)

_NO_RANGE = Check("speed range", "not-asked", "No lowest inverter speed was given.")


@dataclass(frozen=True, slots=True)
class _Series:
    """A type's tables and its own settings."""

    ratings: Table
    thermal: str  # the table's name, so that it is read only if a size gets that far; empty without one
    efficiency: float | None
    warnings: tuple[str, ...]
    pump_marks_lost: str  # where the key to the marks is printed; empty if they are not lost
    centre_distance: str  # the letter, in a single-stage type


class PowerThermal(Procedure):
    """Needs only a table of ratings; each further table or constant turns on one more step or check."""

    def __init__(self, catalog: Catalog) -> None:
        super().__init__(catalog)
        settings = catalog.selection
        self._heat = Heat(catalog)
        self._peak = constant(catalog, settings, "peak_factor")
        self._tolerance = constant(catalog, settings, "ratio_tolerance", high=0.5)
        self._stage_efficiency = constant(catalog, settings, "stage_efficiency", high=1)
        self._splash = constant(catalog, settings, "pump_above_m_s")
        self._coldest = constant(catalog, settings, "consult_below_c", low=-60)
        self._warmest = constant(catalog, settings, "consult_above_c", low=-60)
        self._water = constant(catalog, settings, "cooling_water_max_c")
        self._loads_source = cite(catalog, settings.get("shaft_loads_line"))
        self._series = lru_cache(maxsize=None)(self._read_series)
        self._cells = lru_cache(maxsize=None)(_index)
        self._curve = lru_cache(maxsize=None)(self._read_curve)
        self._rated = lru_cache(maxsize=32_768)(self._rate)  # several types share a table of ratings
        self._ratios = lru_cache(maxsize=None)(self._read_ratios)
        self._factor = lru_cache(maxsize=1024)(service_factor)
        self._lubrication = lru_cache(maxsize=8192)(self._check_lubrication)

    def ratios(self, unit_type: UnitType, size: str | None = None) -> tuple[float, ...]:
        return self._ratios(unit_type, size)

    def rating(self, unit_type: UnitType, size: str, ratio: float, speed_rpm: float) -> Rating | None:
        series = self._series(unit_type)
        curve = self._curve(series.ratings, size, ratio)
        return self._rated(curve, ratio, speed_rpm, series.warnings, series.efficiency) if curve else None

    def _rate(
        self, curve: Curve, ratio: float, speed_rpm: float, standing: tuple[str, ...], efficiency: float | None
    ) -> Rating:
        reading = curve.at(speed_rpm)
        power, warnings = reading.power_kw, standing + (doubts(reading, "The rating") if reading.errata else ())
        if reading.outside:
            warnings += (f"No rating can be read at {figure(speed_rpm)} rpm; used: {reading.working}.",)
        return Rating(
            power_kw=power,
            torque_nm=None if power is None else torque_nm(power, speed_rpm / ratio),
            ratio=ratio,
            source=reading.source,
            working=reading.working,
            warnings=warnings,
            errata=tuple(map(str, reading.errata)),
            efficiency=efficiency,
            peak_factor=self._peak.value if self._peak else None,
        )

    def demand(self, unit_type: UnitType, ratio: float, duty: Duty, machine: Row | None) -> Demand:
        hottest = self._heat.hottest
        if hottest and duty.ambient_c > hottest.value:
            raise NotApplicable(
                f"The thermal factors end at {hottest.value:g} °C ({hottest.source})."
                f" Ask {self.catalog.maker} about {duty.ambient_c:g} °C."
            )
        warnings = self._climate(duty.ambient_c)
        steps: tuple[Step, ...]
        if duty.service_factor is None:
            found = self._factor(self.catalog, machine, duty.hours, duty.starts, duty.driver, duty.cylinders)
            factor, steps, warnings = found.value, found.steps, found.warnings + warnings
        else:
            factor, steps = duty.service_factor, (Step("service factor", duty.service_factor, "", "as given"),)
        required = duty.power_kw * factor
        working = f"{figure(duty.power_kw)} kW × {figure(factor)}"
        return Demand(
            factor, required, (*steps, Step("required power", required, "kW", working, self._formula)), warnings
        )

    def assess(
        self, unit_type: UnitType, size: str, ratio: float, duty: Duty, demand: Demand, rating: Rating
    ) -> Assessment:
        series = self._series(unit_type)
        curve = self._curve(series.ratings, size, ratio)
        assert curve is not None  # the size has a rating
        heat = self._heat.assess(self.catalog.table(series.thermal) if series.thermal else None, size, ratio, duty)
        oil = self._lubrication(unit_type, size, ratio, curve, duty.speed_rpm)
        checks = (
            *heat.checks,
            start_check(duty, rating, self._peak.source if self._peak else ""),
            unpublished_radial(duty, self._loads_source),
            unpublished_axial(duty, self._loads_source),
            _speed_range(curve, duty, demand),
            *oil.checks,
        )
        if duty.speed_rpm > curve.speeds[-1]:
            message = f"Ratings end at {curve.speeds[-1]:g} rpm: ask whether {figure(duty.speed_rpm)} rpm is allowed."
            checks += (Check("input speed", "not-published", message, source=rating.source),)
        if duty.double_input:
            checks += (Check("double input", "not-published", "No rating is printed for a through input shaft."),)
        warnings = heat.warnings + oil.warnings
        if duty.min_speed_rpm:
            warnings += doubts(curve.at(duty.min_speed_rpm), "The rating at the lowest speed")
        if self._water and "coil" in heat.cooling:
            warnings += (f"The coil needs water at {self._water.value:g} °C or less ({self._water.source}).",)
        return Assessment(checks, heat.steps + oil.steps, warnings, heat.cooling)

    def reference_speed(self, unit_type: UnitType) -> float:
        """The printed speed nearest to a four-pole motor's."""
        speeds = {key_text(row.text("input_rpm")): row for row in self._series(unit_type).ratings}
        printed = (positive(row, "input_rpm") for row in speeds.values())
        return min(printed, key=lambda speed: abs(speed - 1500), default=1500)

    def ratio_tolerance(self, unit_type: UnitType) -> float | None:
        return self._tolerance.value if self._tolerance else None

    def describe_machine(self, unit_type: UnitType, machine: Row) -> str:
        bands = [(limit, column) for limit, column in hour_columns(machine.table) if machine.text(column)]
        if all(machine.unusable(column) for _, column in bands):
            return "factor lost"
        return "f1 " + ", ".join(f"{machine.text(column)} up to {limit:g} h" for limit, column in bands)

    def enquiry(self, unit_type: UnitType, size: str, ratio: float, duty: Duty) -> tuple[tuple[str, str], ...]:
        return enquiry_items(self.catalog, ratio, duty)

    @cached_property
    def _formula(self) -> str:
        return cite(self.catalog, self.catalog.selection.get("formula_line"))

    def _climate(self, ambient_c: float) -> tuple[str, ...]:
        if self._coldest and ambient_c < self._coldest.value:
            side, limit = "below", self._coldest
        elif self._warmest and ambient_c > self._warmest.value:
            side, limit = "above", self._warmest
        else:
            return ()
        return (
            f"State the {ambient_c:g} °C on the order: {side} {limit.value:g} °C the oil may differ ({limit.source}).",
        )

    def _read_series(self, unit_type: UnitType) -> _Series:
        settings, catalog = unit_type.settings, self.catalog
        name = settings.get("ratings", unit_type.id)
        thermal = f"thermal/{settings.get('thermal', name)}"
        lost = settings.get("pump_marks_lost")
        return _Series(
            ratings=catalog.table(f"ratings/{name}"),
            thermal=thermal if "thermal" in settings or catalog.has(thermal) else "",
            efficiency=self._efficiency(unit_type),
            warnings=(str(settings["rating_warning"]),) if "rating_warning" in settings else (),
            pump_marks_lost=cite(catalog, lost) if lost else "",
            centre_distance=str(settings.get("centre_distance", "")) if unit_type.dimensions else "",
        )

    def _efficiency(self, unit_type: UnitType) -> float | None:
        own = constant(self.catalog, unit_type.settings, "efficiency", high=1)
        if own:
            return own.value
        for row in self.catalog.table("factors/efficiency") if self.catalog.has("factors/efficiency") else ():
            if row.text("layout") == unit_type.layout and row.number("stages") == unit_type.stages:
                return positive(row, "efficiency_percent") / 100
        return self._stage_efficiency.value**unit_type.stages if self._stage_efficiency else None

    def _read_ratios(self, unit_type: UnitType, size: str | None) -> tuple[float, ...]:
        cells = self._cells(self._series(unit_type).ratings)
        sizes = unit_type.sizes if size is None else (size,)
        return tuple(sorted({ratio for each in sizes for ratio in cells.get(each, ())}))

    def _read_curve(self, table: Table, size: str, ratio: float) -> Curve | None:
        rows = self._cells(table).get(size, {}).get(ratio)
        return Curve(rows) if rows else None

    def _check_lubrication(self, unit_type: UnitType, size: str, ratio: float, curve: Curve, rpm: float) -> Assessment:
        """Whether an oil pump is needed: by the mark on a cell next to this speed, or by the speed of the teeth."""
        series = self._series(unit_type)
        steps: tuple[Step, ...] = ()
        cells = curve.around(rpm)
        marked = [row for row in cells if row.text("pump").lower() not in ("", "0", "no")]
        reason, source = ("the rating is marked for it", source_of(marked)) if marked else ("", "")
        if self._splash and series.centre_distance:
            pinion_mm = 2 * positive(unit_type.size_rows[size], series.centre_distance) / (1 + ratio)
            speed = math.pi * pinion_mm * rpm / 60_000
            working = f"π × {figure(pinion_mm)} mm × {figure(rpm)} rpm, the pinion found from the centre distance"
            steps = (Step("pitch-line speed", speed, "m/s", working, self._splash.source),)
            if speed > self._splash.value:
                reason, source = f"the teeth run at {speed:.1f} m/s, above {self._splash.value:g}", self._splash.source
        if reason:
            message = f"Order it with an oil pump: {reason} ({source})."
            return Assessment((Check("lubrication", "passed", message, source=source),), steps, (message,))
        if series.pump_marks_lost:
            message = "Some ratings of this type need an oil pump, and their marks are lost: ask whether this one does."
            check = Check("lubrication", "not-published", message, source=series.pump_marks_lost)
            return Assessment((check,), steps, (message,))
        if "pump" in series.ratings.index and rpm <= curve.speeds[-1]:
            message = "The rating is not marked as needing an oil pump."
            return Assessment((Check("lubrication", "passed", message, source=source_of(cells)),), steps)
        return Assessment((), steps)


def _index(table: Table) -> dict[str, dict[float, list[Row]]]:
    """A table of ratings by size and ratio."""
    table.require("ratio")
    ratios: dict[str, float] = {}
    found: dict[str, dict[float, list[Row]]] = {}
    for size, rows in rows_by_size(table).items():
        of_size = found[size] = {}
        for row in rows:
            text = row.text("ratio")
            if text not in ratios:
                ratios[text] = positive(row, "ratio")
            of_size.setdefault(ratios[text], []).append(row)
    if not found:
        raise CatalogError(f"{table.path} holds no ratings. Add a row for each size, ratio and input speed.")
    return found


def _speed_range(curve: Curve, duty: Duty, demand: Demand) -> Check:
    """An inverter holds the torque down to its lowest speed, and the rated torque may sag at any printed one."""
    lowest = duty.min_speed_rpm
    if lowest is None:
        return _NO_RANGE
    checks = []
    for rpm in (lowest, *(speed for speed in curve.speeds if lowest < speed < duty.speed_rpm)):
        reading = curve.at(rpm)
        if reading.power_kw is None:
            return Check("speed range", "failed", reading.working, source=reading.source)
        what = f"The required power at {figure(rpm)} rpm and constant torque"
        required = demand.required_kw * rpm / duty.speed_rpm
        checks.append(limit_check("speed range", what, required, reading.power_kw, "kW", reading.source))
    worst = min(checks, key=lambda check: check.margin or 0)
    if worst.status == "failed" or lowest >= curve.speeds[0]:
        return worst
    message = (
        f"No rating is printed below {curve.speeds[0]:g} rpm. The torque suffices if it holds there (our rule):"
        f" ask about the lubrication at {figure(lowest)} rpm."
    )
    return Check("speed range", "not-published", message, source=worst.source)
