"""The power-thermal method: absorbed power × service factor against a rating, then bare power against heat.

Cooling is added and the size kept. Efficiency is reported, but never applied to the load.
"""

import math
from functools import lru_cache

from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.ratings import next_to, positive, source_of
from geargeom.catalog.table import Row, cite_lines
from geargeom.errors import CatalogError
from geargeom.findings import not_published, passed
from geargeom.numbers import figure
from geargeom.selection.common import ANSWERS, Service, ServiceFactor, open_questions
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import Assessment, Demand, NotApplicable, Rating, Step
from geargeom.selection.procedures.power_thermal_factors import hour_columns, service_factor
from geargeom.selection.procedures.power_thermal_heat import Heat
from geargeom.selection.procedures.reducer import ReducerProcedure, joined

_USUAL_QUESTIONS = {
    "Driven machine": "machine",
    "Hours a day": "hours",
    "Starts an hour": "starts",
    "Ambient temperature": "ambient",
}


class PowerThermal(ReducerProcedure):
    asks_below_table = True

    def __init__(self, catalog: Catalog) -> None:
        super().__init__(catalog)
        self._heat = Heat(self.constants)
        self._splash = self.constants.get("pump_above_m_s")
        self._lubrication = lru_cache(maxsize=8192)(self._check_lubrication)

    def machine_factor(self, machine: Row, service: Service) -> ServiceFactor:
        return service_factor(self.catalog, machine, service)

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
        oil = self._lubrication(unit_type, size, ratio, duty.speed_rpm)
        return joined(heat, rated, oil, self._heat.climate(duty.ambient_c), cooling=heat.cooling)

    def describe_machine(self, unit_type: UnitType, machine: Row) -> str:
        bands = [(limit, column) for limit, column in hour_columns(machine.table) if machine.text(column)]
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

    def _check_lubrication(self, unit_type: UnitType, size: str, ratio: float, rpm: float) -> Assessment:
        """Whether an oil pump is needed: by the mark on a cell next to this speed, or by the speed of the teeth."""
        rule = "lubrication"
        curve = self.table(unit_type).curve(size, ratio)
        cells = [curve.rows[speed] for speed in next_to(curve.speeds, rpm)]
        marked = [row for row in cells if row.text("pump").lower() not in ("", "0", "no")]
        reason = "the rating is marked for it" if marked else ""
        source = source_of(marked or cells)
        steps: tuple[Step, ...] = ()
        letter = unit_type.settings.get("centre_distance")  # of a single-stage type
        if self._splash and letter and unit_type.dimensions:
            pinion_mm = 2 * positive(unit_type.size_rows[size], str(letter)) / (1 + ratio)
            speed = math.pi * pinion_mm * rpm / 60_000
            working = f"π × {figure(pinion_mm)} mm × {figure(rpm)} rpm, the pinion found from the centre distance"
            steps = (Step("pitch-line speed", speed, "m/s", working, self._splash.source),)
            if speed > self._splash.value:
                reason = f"the teeth run at {speed:.1f} m/s, above {self._splash.value:g}"
                source = self._splash.source
        if reason:
            check = passed(rule, f"It needs forced lubrication: {reason}.", source)
            return Assessment((check,), steps, (f"Order it with an oil pump ({source}).",))
        if key_line := unit_type.settings.get("pump_marks_lost"):
            text = "Some ratings of this type need an oil pump, and their marks are lost: ask whether this one does."
            check = not_published(rule, text, cite_lines(self.catalog.source, str(key_line)))
            return Assessment((check,), steps, (text,))
        if "pump" in cells[0].table.index and rpm <= curve.speeds[-1]:
            return Assessment((passed(rule, "The rating is not marked as needing an oil pump.", source),), steps)
        return Assessment((), steps)
