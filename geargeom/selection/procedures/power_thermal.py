"""The power-thermal method: absorbed power × service factor against a rating, then bare power against heat.

Cooling is added and the size kept. Efficiency is reported, but never applied to the load.
"""

import math
from functools import lru_cache
from typing import NamedTuple

from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.ratings import next_to, positive, source_of
from geargeom.catalog.table import Row, Table
from geargeom.errors import CatalogError
from geargeom.findings import OUR_RULE, not_published, passed
from geargeom.numbers import figure
from geargeom.selection.common import (
    ANSWERS,
    GIVE_FACTOR,
    Service,
    ServiceFactor,
    band_over,
    hour_columns,
    joined,
    open_questions,
)
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import SERVICE, Assessment, Demand, NotApplicable, Rating, Step
from geargeom.selection.procedures.power_thermal_heat import Heat
from geargeom.selection.procedures.reducer import ReducerProcedure

_USUAL_QUESTIONS = {
    "Driven machine": "machine",
    "Hours a day": "hours",
    "Starts an hour": "starts",
    "Ambient temperature": "ambient",
}


class _Lubrication(NamedTuple):
    forced: bool | None  # None: the catalogue leaves it open
    assessment: Assessment


class PowerThermal(ReducerProcedure):
    asks_below_table = True

    def __init__(self, catalog: Catalog) -> None:
        super().__init__(catalog)
        self._heat = Heat(self.constants)
        self._splash = self.constants.get("pump_above_m_s")
        self._lubrication = lru_cache(maxsize=8192)(self._check_lubrication)

    def machine_factor(self, machine: Row, service: Service) -> ServiceFactor:
        """Driven machine (f1) × driver (f2) × starts (f3)."""
        catalog = self.catalog
        f1 = _machine_factor(catalog, machine, service.hours)
        f2, warnings = _driver_factor(catalog, service)
        if not catalog.has("factors/starts"):
            ignored = f"the {service.starts:g} an hour are not allowed for"
            warning = f"{catalog.maker} gives no factor for starts, so {ignored}."
            return ServiceFactor.product((f1, f2), catalog.source, ("machine", "hours", "driver"), (*warnings, warning))
        f3 = _starts_factor(catalog.table("factors/starts"), service.starts, f1.value or 0)
        return ServiceFactor.product((f1, f2, f3), catalog.source, SERVICE, warnings)

    def demand(self, unit_type: UnitType, ratio: float, duty: Duty, machine: Row | None) -> Demand:
        hottest = self._heat.hottest
        if hottest and duty.ambient_c > hottest.value:
            raise NotApplicable(
                f"The thermal factors end at {hottest.value:g} °C ({hottest.source})."
                f" Ask {self.catalog.maker} about {duty.ambient_c:g} °C."
            )
        factor = self.service_factor(duty, machine)
        required = duty.power_kw * factor.value
        working = f"{figure(duty.power_kw)} kW × {figure(factor.value)}"
        step = Step("required power", required, "kW", working, self.cite("formula"))
        return Demand(factor.value, required, (*factor.steps, step), factor.warnings, inputs=factor.inputs)

    def assess(
        self, unit_type: UnitType, size: str, ratio: float, duty: Duty, demand: Demand, rating: Rating
    ) -> Assessment:
        heat = self._heat.assess(unit_type, size, ratio, duty)
        rated = self.rated_checks(unit_type, size, ratio, duty, demand, rating)
        cooler = "external" in (heat.cooling, duty.options.get("cooling"))
        oil = self._lubrication(unit_type, size, ratio, duty.speed_rpm, cooler).assessment
        return joined(heat, rated, oil, self._heat.climate(duty.ambient_c), cooling=heat.cooling)

    def describe_machine(self, unit_type: UnitType, machine: Row) -> str:
        bands = [(limit, column) for limit, column in _hour_columns(machine.table) if machine.text(column)]
        if all(machine.unusable(column) for _, column in bands):
            return "factor lost"
        return "f1 " + ", ".join(f"{machine.text(column)} up to {limit:g} h" for limit, column in bands)

    def enquiry(self, unit_type: UnitType, size: str, ratio: float, duty: Duty) -> tuple[tuple[str, str], ...]:
        questions = self.catalog.selection.get("enquiry", _USUAL_QUESTIONS)
        if not isinstance(questions, dict) or any(answer not in ANSWERS for answer in questions.values()):
            raise CatalogError(
                f'{self.catalog.path}: [selection.enquiry] must hold lines like "Input speed" = "input_speed".'
                f' The answers are {", ".join(filter(None, ANSWERS))}, or "" for one that is left to the user.'
            )
        return open_questions(questions, duty)

    def needs_pump(self, unit_type: UnitType, size: str, ratio: float, speed_rpm: float, cooling: str) -> bool | None:
        return self._lubrication(unit_type, size, ratio, speed_rpm, cooling == "external").forced

    def _check_lubrication(
        self, unit_type: UnitType, size: str, ratio: float, rpm: float, cooler: bool
    ) -> _Lubrication:
        """An oil pump is needed by the mark on a cell next to this speed, by the speed of the teeth, or by a cooler."""
        rule = "lubrication"
        curve = self.table(unit_type).curve(size, ratio)
        cells = [curve.rows[speed] for speed in next_to(curve.speeds, rpm)]
        marked = [row for row in cells if row.text("pump").lower() not in ("", "0", "no")]
        reason = "the rating is marked for it" if marked else ""
        source = source_of(marked or cells)
        steps: tuple[Step, ...] = ()
        letter = unit_type.settings.get("centre_distance")  # of a single-stage type
        if self._splash and letter and unit_type.dimensions:
            row = unit_type.size_rows[size]
            positive(row, str(letter))  # refuses a cell that cannot be used
            pinion_mm = 2 * (row.metric(str(letter)) or 0) / (1 + ratio)
            speed = math.pi * pinion_mm * rpm / 60_000
            working = f"π × {figure(pinion_mm)} mm × {figure(rpm)} rpm, the pinion found from the centre distance"
            steps = (Step("pitch-line speed", speed, "m/s", working, self._splash.source),)
            if speed > self._splash.value:
                reason = f"the teeth run at {speed:.1f} m/s, above {self._splash.value:g}"
                source = self._splash.source
        if cooler and not reason:
            reason = "its oil must be pumped through the external cooler"
            source = OUR_RULE if (cited := self.cite("cooler_pump")) == self.catalog.source else cited
        if reason:
            check = passed(rule, f"It needs forced lubrication: {reason}.", source)
            return _Lubrication(True, Assessment((check,), steps, (f"Order it with an oil pump ({source}).",)))
        if key_line := unit_type.settings.get("pump_marks_lost"):
            text = "Some ratings of this type need an oil pump, and their marks are lost: ask whether this one does."
            check = not_published(rule, text, self.catalog.pages.cite(str(key_line)))
            return _Lubrication(None, Assessment((check,), steps, (text,)))
        if "pump" in cells[0].table.index and rpm <= curve.speeds[-1]:
            check = passed(rule, "The rating is not marked as needing an oil pump.", source)
            return _Lubrication(False, Assessment((check,), steps))
        return _Lubrication(None, Assessment((), steps))


def _hour_columns(table: Table) -> list[tuple[float, str]]:
    """The machine table's bands of daily hours, shortest first."""
    bands = list(hour_columns(table).items())
    if not bands:
        fix = "Add one per band of hours, such as up_to_24h."
        raise CatalogError(f"{table.path} has no column of factors. {fix}", table.location)
    return bands


def _machine_factor(catalog: Catalog, machine: Row, hours: float) -> Step:
    name = machine.text("name_en") or machine.text("name") or machine.key[0]
    covering = [(limit, column) for limit, column in _hour_columns(machine.table) if hours <= limit]
    for limit, column in covering:
        if machine.unusable(column):
            raise NotApplicable(f"The factor for '{name}' is lost ({machine.source}). {GIVE_FACTOR}")
        if machine.text(column):
            printed = f" ({machine.text('name')})" if machine.text("name") not in ("", name) else ""
            rule = "" if (limit, column) == covering[0] else "; none is printed for fewer hours (our rule)"
            working = f"{name}{printed}, up to {limit:g} h a day{rule}"
            return Step("f1 driven machine", positive(machine, column), "", working, machine.cell_source(column))
    raise NotApplicable(f"{catalog.maker} has no factor for '{name}' at {hours:g} h a day. {GIVE_FACTOR}")


def _driver_factor(catalog: Catalog, service: Service) -> tuple[Step, tuple[str, ...]]:
    """The factor, and a warning if the driver lies beyond the table."""
    if not catalog.has("factors/drivers"):
        if service.driver == "electric":
            return Step("f2 driver", 1, "", "electric", "our rule: ratings are for an electric motor"), ()
        raise NotApplicable(f"{catalog.maker} has no factors for drivers other than an electric motor. {GIVE_FACTOR}")
    table = catalog.table("factors/drivers")
    table.require("driver", "factor")
    rows = [row for row in table if row.text("driver").lower() == service.driver]
    rows = [row for row in rows if (row.number("cylinders_from") or 0) <= (service.cylinders or 1)]
    working = service.driver_words
    if not rows:
        raise NotApplicable(f"{catalog.maker} has no factor for this driver ({working}). {GIVE_FACTOR}")
    row = max(rows, key=lambda row: row.number("cylinders_from") or 0)
    warnings: tuple[str, ...] = ()
    if (most := row.number("cylinders_to")) and service.cylinders and service.cylinders > most:
        working += f", taken as {most:g} cylinders, where the table ends (our rule)"
        warnings = (
            f"{catalog.maker}'s factors for engines end at {most:g} cylinders, and that factor is used (our rule):"
            f" have the maker confirm it for {service.cylinders} ({row.source}).",
        )
    return Step("f2 driver", positive(row, "factor"), "", working, row.source), warnings


def _starts_factor(table: Table, starts: float, f1: float) -> Step:
    """An f1 between two bands takes the lower band, whose factor is the harsher."""
    table.require("starts_over", "factor")
    over = band_over(table, "starts_over", starts).required("starts_over")
    cells = {row.number("machine_factor_from") or 0: row for row in table if row.required("starts_over") == over}
    band = max((band for band in cells if band <= f1), default=min(cells))
    working = f"{starts:g} an hour" + (f", in the column for f1 from {band:g}" if band else "")
    return Step("f3 starts", positive(cells[band], "factor"), "", working, cells[band].source)
