"""Selection by load group, hours, starts and required life, for modular reducers and gearmotors."""

import math
from functools import cache
from typing import get_args

from geargeom.catalog.constants import is_number
from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.ratings import Reading
from geargeom.catalog.table import Row
from geargeom.errors import CatalogError
from geargeom.findings import Finding, not_asked, not_published, passed
from geargeom.messages import mention
from geargeom.numbers import figure
from geargeom.selection.common import NOTHING, Service, ServiceFactor, band_up_to, joined, open_questions
from geargeom.selection.duty import Driver, Duty
from geargeom.selection.procedure import HEAT, SERVICE, Assessment, Demand, Motor, NotApplicable, Rating, Step
from geargeom.selection.procedures.reducer import ReducerProcedure
from geargeom.selection.procedures.service_life_input import SLIP, InputSide

_AGREE_FACTOR = f"Agree a factor with the maker and give it as {mention('service_factor')}."
_UPPER_ENDS = {"hours": "up_to_hours", "starts": "up_to_starts", "life": "up_to_life_hours"}  # by table of factors
_QUESTIONS = {
    "Driver": "driver",
    "Driven machine": "machine",
    "Connection to the driving machine": "",
    "Connection to the driven machine": "element",
    "Required life": "life",
    "Ambient temperature": "ambient",
    "Surroundings (damp, corrosive, dusty)": "",
    "Vibration": "",
}


class ServiceLife(ReducerProcedure):
    """The smallest size whose table power is at least f1 · f2 · f3 times the absorbed power."""

    def __init__(self, catalog: Catalog) -> None:
        super().__init__(catalog)
        self._default_life_h = self.constants.value("default_life_h")
        self._oil_from_size = self.constants.value("oil_from_size")
        self._motor_rpm = speeds = catalog.selection.get("motor_rpm", [0, math.inf])
        if not (isinstance(speeds, list) and len(speeds) == 2 and all(map(is_number, speeds))):
            raise self.constants.refusal("motor_rpm", "the lowest and highest speed, such as [750, 3000]")
        self._drivers = catalog.selection.get("drivers", ["electric"])
        if not (isinstance(self._drivers, list) and all(driver in get_args(Driver) for driver in self._drivers)):
            raise self.constants.refusal("drivers", f"a list from {', '.join(get_args(Driver))}")
        self._input = cache(lambda unit_type: InputSide(unit_type, self.constants, self.reference_speed(unit_type)))
        self._bands = cache(self._read_bands)

    def motors(self, unit_type: UnitType, speed_rpm: float) -> tuple[Motor, ...]:
        return self._input(unit_type).motors(speed_rpm)

    def speed_warnings(self, reading: Reading, speed_rpm: float) -> tuple[str, ...]:
        warnings = super().speed_warnings(reading, speed_rpm)
        lowest, highest = self._motor_rpm
        if not SLIP * lowest <= speed_rpm <= highest:
            warnings += (f"The maker offers motors of {lowest:g} to {highest:g} rpm ({self.cite('motor_rpm')}).",)
        return warnings

    def _read_bands(self, name: str, group: str) -> list[Row]:
        """One load group's rows in a table of factors, rising."""
        table = self.catalog.table(f"factors/{name}")
        rows = [row for row in table if row.text("load_group") == group]
        if not rows:
            where = f" for load group '{group}'" if group else ""
            raise CatalogError(f"{table.path} has no rows{where}. Add them.", table.location)
        return sorted(rows, key=lambda row: row.required(_UPPER_ENDS[name]))

    def _factor(self, name: str, table: str, group: str, value: float, unit: str) -> Step:
        bands = self._bands(table, group)
        row = band_up_to(bands, _UPPER_ENDS[table], value)
        limit = (row or bands[-1]).required(_UPPER_ENDS[table])
        if row is None:
            raise NotApplicable(f"{self.catalog.maker}'s factors end at {limit:g} {unit}. {_AGREE_FACTOR}")
        working = f"{f'group {group}, ' if group else ''}{value:g} {unit}: the band up to {limit:g}"
        return Step(name, row.required("factor"), "", working, row.source)

    def _life(self, given_h: float | None) -> float:
        return given_h or self._default_life_h or self._bands("life", "")[-1].required(_UPPER_ENDS["life"])

    def machine_factor(self, machine: Row, service: Service) -> ServiceFactor:
        if service.driver not in self._drivers:
            raise NotApplicable(
                f"{self.catalog.maker}'s factors hold only for these drivers: {', '.join(self._drivers)}"
                f" ({self.cite('drivers')}). {_AGREE_FACTOR}"
            )
        group = machine.text("load_group")
        life = self._life(service.life_h)
        steps = (
            Step("load group", None, "", f"{machine.text('name_en')}: group {group}", machine.source),
            self._factor("f1", "hours", group, service.hours, "h a day"),
            self._factor("f2", "starts", group, service.starts, "starts/h"),
            self._factor("f3", "life", "", life, "h of life"),
        )
        assumed = f"No life was given, so {life:g} h is taken (our rule). Set it with {mention('life')}."
        warnings = () if service.life_h else (assumed,)
        return ServiceFactor.product(steps, self.cite("service_factor"), (*SERVICE, "life"), warnings)

    def demand(self, unit_type: UnitType, ratio: float, duty: Duty, machine: Row | None) -> Demand:
        factor, steps, inputs, warnings, _ = self.service_factor(duty, machine)
        if duty.life_h and duty.service_factor is not None:
            warnings += (f"The service factor is taken as the total: it must cover {duty.life_h:g} h of life.",)
        required = duty.power_kw * factor
        working = f"{figure(duty.power_kw)} kW × {factor:.5g}"
        steps += (Step("required power", required, "kW", working, self.cite("required_power")),)
        return Demand(factor, required, steps, warnings, inputs=inputs)

    def assess(
        self, unit_type: UnitType, size: str, ratio: float, duty: Duty, demand: Demand, rating: Rating
    ) -> Assessment:
        text = (
            f"No thermal limit is printed: ask about {figure(duty.power_kw)} kW at {duty.ambient_c:g} °C,"
            f" running {duty.duty_cycle:g} % of each hour."
        )
        thermal = Assessment((not_published("thermal", text, inputs=HEAT),))
        rated = self.rated_checks(unit_type, size, ratio, duty, demand, rating)
        warnings: tuple[str, ...] = ()
        loaded = duty.radial_load_n or duty.axial_load_n or duty.has_wheel
        if loaded and "extender" in unit_type.mountings:
            offer = "reinforced bearings or an extender for heavy shaft loads"
            warnings = (f"The maker offers {offer} ({self.cite('extender')}).",)
        life = Assessment((self._life_check(duty),), (), warnings)
        lubricant = NOTHING
        if self._oil_from_size is not None and size.isdecimal():
            kind = "oil, which is not supplied" if int(size) >= self._oil_from_size else "grease, filled at the factory"
            lubricant = Assessment((), (Step("lubricant", None, "", kind, self.cite("lubricant")),))
        return joined(thermal, rated, life, self._input(unit_type).assess(duty), lubricant)

    def _life_check(self, duty: Duty) -> Finding:
        if duty.service_factor is not None:
            return not_asked("life", "The service factor was given as a total, so no life factor is applied.")
        life = self._life(duty.life_h)
        covered = f"a theoretical life of {life:g} h, {life / duty.hours / 365:.1f} years at {duty.hours:g} h a day"
        if not duty.life_h:
            return not_asked("life", f"No life was given. The service factor covers {covered}.")
        source = self._factor("f3", "life", "", life, "h of life").source
        return passed("life", f"The service factor covers {covered}.", source, ("life",))

    def describe_machine(self, unit_type: UnitType, machine: Row) -> str:
        group = machine.text("load_group")
        rows = self._bands("hours", group)
        bands = ", ".join(f"{row.required('factor'):g} to {row.required('up_to_hours'):g} h" for row in rows)
        return f"load group {group}; f1 {bands}"

    def enquiry(self, unit_type: UnitType, size: str, ratio: float, duty: Duty) -> tuple[tuple[str, str], ...]:
        items = open_questions(_QUESTIONS, duty)
        if code := self._input(unit_type).order_code(size, ratio, duty):
            items = (("Order code", code), *items)
        positions = [name for key in ("positions", "flange_positions") for name in unit_type.settings.get(key, ())]
        return (*items, (f"Work position ({', '.join(positions)})", "")) if positions else items
