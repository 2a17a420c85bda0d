"""Selection on output power, as worm makers rate: load class, service factor, then motor and radial load.

A worm loses up to three quarters of its input, so reading the input row would undersize the unit.
"""

from functools import lru_cache

from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.ratings import Reading
from geargeom.catalog.table import Row
from geargeom.findings import Finding, not_published
from geargeom.inputs.quantities import KW_PER_CV
from geargeom.numbers import figure
from geargeom.selection.common import GIVE_FACTOR, Service, ServiceFactor, band_up_to, joined, open_questions
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import HEAT, SERVICE, Assessment, Demand, NotApplicable, Rating, Step
from geargeom.selection.procedures.reducer import ReducerProcedure

_ORDINARY_AMBIENT_C = 30  # above this, the lack of an ambient factor is worth a word
_QUESTIONS = {
    "Driven machine": "machine",
    "Driver": "driver",
    "Hours a day": "hours",
    "Starts an hour": "starts",
    "Radial load on the input shaft, if any": "",
}


def _both_units(power_kw: float) -> str:
    return f"{figure(power_kw)} kW ({figure(power_kw / KW_PER_CV)} CV)"


class OutputPower(ReducerProcedure):
    """Reads the type's ratings, factors/machines and factors/service; factors/elements, radial and viscosity if any."""

    rated_side = "output power: "

    def __init__(self, catalog: Catalog) -> None:
        super().__init__(catalog)
        self._frequent_starts = self.constants.value("frequent_starts_per_hour", above=-1)
        self._double_input_share = self.constants.value("double_input_factor", above=-1)
        self._double_input_from_size = self.constants.value("double_input_from_size", above=-1)
        self._oil_limit_c = self.constants.value("oil_limit_c", above=-1)
        self._coldest_c = self.constants.value("ambient_min_c", above=-273)
        self._hottest_c = self.constants.value("ambient_max_c", above=-273)
        self._cold_oil_below_c = self.constants.value("cold_oil_below_c", above=-273)
        self._advice = lru_cache(maxsize=1024)(self._advise)

    def reference_speed(self, unit_type: UnitType) -> float:
        return self.table(unit_type).speeds[-1]

    def speed_warnings(self, reading: Reading, speed_rpm: float) -> tuple[str, ...]:
        warnings = super().speed_warnings(reading, speed_rpm)
        if reading.beyond == "below":
            warnings += ("A worm's efficiency falls at low speed, so the motor may need more than is stated.",)
        return warnings

    def describe_machine(self, unit_type: UnitType, machine: Row) -> str:
        load_class = machine.text("load_class")
        least = machine.number("min_hours") or 0
        rows = [row for row in self._service_rows("electric") if row.required("up_to_hours") >= least]
        factors = ", ".join(f"{row.text(load_class)} up to {row.text('up_to_hours')} h" for row in rows)
        return f"class {load_class}: {factors}"

    def _service_rows(self, driver: str) -> list[Row]:
        table = self.catalog.table("factors/service")
        table.require("driver", "up_to_hours")
        return sorted((row for row in table if row.text("driver") == driver), key=lambda r: r.required("up_to_hours"))

    def machine_factor(self, machine: Row, service: Service) -> ServiceFactor:
        frequent = self._frequent_starts is not None and service.starts > self._frequent_starts
        steady = service.driver in ("electric", "steam-turbine")
        inputs = SERVICE if steady and self._frequent_starts is not None else ("machine", "hours", "driver")
        driver = "electric-frequent-starts" if frequent else "electric"
        sources = []
        warnings = []
        if not steady:
            driver = "single-cylinder" if service.cylinders == 1 else "multi-cylinder"
            if service.driver == "water-turbine":
                warnings = ["No factor is printed for a water turbine: that of a hydraulic motor is used (our rule)."]
            if frequent:
                warnings.append(f"Only electric motors have a factor for starts: ask about {service.starts:g} an hour.")
        load_class = machine.text("load_class")
        hours = max(service.hours, machine.number("min_hours") or 0)
        row = band_up_to(self._service_rows(driver), "up_to_hours", hours)
        if row is None or machine.unusable("load_class") or row.unusable(load_class):
            raise NotApplicable(
                f"{self.catalog.maker} has no usable service factor for {machine.text('name_en')} with this driver at"
                f" {hours:g} h a day. {GIVE_FACTOR}"
            )
        factor = row.required(load_class)
        driver += f" ({service.starts:g} starts an hour)" if "starts" in inputs else f" ({service.driver_words})"
        working = f"class {load_class}, driver {driver}, up to {row.text('up_to_hours')} h a day"
        if frequent and steady:
            working += f", as over {self._frequent_starts:g} an hour is frequent ({self.cite('frequent_starts')})"
        if hours > service.hours:
            working += ", the row that this machine always takes"
            sources.append(self.cite("min_hours"))
        steps = (
            Step("load class", None, "", f"{load_class}: {machine.text('name_en')}", machine.source),
            Step("service factor", factor, "", working, "; ".join((row.cell_source(load_class), *sources))),
        )
        return ServiceFactor(factor, steps, inputs, tuple(warnings))

    def demand(self, unit_type: UnitType, ratio: float, duty: Duty, machine: Row | None) -> Demand:
        if self._hottest_c is not None and duty.ambient_c > self._hottest_c:
            raise NotApplicable(f"{self.catalog.maker}'s tables end at {self._hottest_c:g} °C ambient. Ask the maker.")
        factor, steps, inputs, warnings, _ = self.service_factor(duty, machine)
        required = duty.power_kw * factor
        working = f"Pe = Pc × FS = {figure(duty.power_kw)} × {factor:g} = {_both_units(required)}, on the output side"
        steps += (Step("equivalent power", required, "kW", working, self.cite("equivalent_power")),)
        if duty.double_input:
            share = self._double_input_share
            if not share:
                raise NotApplicable(f"{self.catalog.maker} prints no rating for a double input shaft.")
            working = f"a double input shaft leaves {share:.0%} of the rating: {figure(required)} / {share:g}"
            required /= share
            steps += (Step("rating needed", required, "kW", working, self.cite("double_input")),)
            inputs += ("double_input",)
        return Demand(factor, required, steps, warnings, inputs=inputs)

    def assess(
        self, unit_type: UnitType, size: str, ratio: float, duty: Duty, demand: Demand, rating: Rating
    ) -> Assessment:
        working = f"this size's own ratio, for the nominal {ratio:g}"
        steps = [Step("effective ratio", rating.ratio, "", working, self.cite("output_speed"))]
        motor_kw = None
        if rating.efficiency:
            equivalent = duty.power_kw * demand.service_factor
            motor_kw = equivalent / rating.efficiency
            working = (
                f"Pm = Pe / η = {figure(equivalent)} / {rating.efficiency:.3g} = {_both_units(motor_kw)};"
                f" the load alone draws {figure(duty.power_kw / rating.efficiency)} kW"
            )
            steps.append(Step("efficiency", rating.efficiency, "", "output over input power", rating.source))
            steps.append(Step("motor power", motor_kw, "kW", working, self.cite("motor")))
        checks = [self._thermal(duty, rating)]
        smallest = self._double_input_from_size
        if duty.double_input and smallest and size.isdecimal() and int(size) < smallest:
            text = f"A double input shaft is rated from size {smallest:g}: ask whether this size has one."
            checks.append(not_published("double-input", text, self.cite("double_input"), ("double_input",)))
        warnings: tuple[str, ...] = ()
        if duty.min_speed_rpm:
            warnings = ("On an inverter the oil bath and any built-in fan slow down too: state the lowest speed.",)
        rated = self.rated_checks(unit_type, size, ratio, duty, demand, rating)
        advice = self._advice(size, duty.min_speed_rpm or duty.speed_rpm, duty.ambient_c)
        return joined(Assessment(tuple(checks), tuple(steps), warnings), rated, advice, motor_kw=motor_kw)

    def _thermal(self, duty: Duty, rating: Rating) -> Finding:
        text = "No thermal limit is printed."
        if rating.efficiency:
            oil = f" with its oil no hotter than {self._oil_limit_c:g} °C" if self._oil_limit_c else ""
            loss = figure(duty.power_kw * (1 / rating.efficiency - 1))
            text += f" The unit must shed {loss} kW at {duty.ambient_c:g} °C{oil}."
        if self._coldest_c is not None and duty.ambient_c < self._coldest_c:
            text += f" No oil is listed below {self._coldest_c:g} °C: ask the maker for one."
        elif duty.ambient_c > _ORDINARY_AMBIENT_C:
            text += f" No ambient factor is printed: ask whether the rating holds at {duty.ambient_c:g} °C."
        return not_published("thermal", text, self.cite("oil_limit"), HEAT)

    def _advise(self, size: str, slowest_rpm: float, ambient_c: float) -> Assessment:
        """The grade of oil, and that a worm is no brake."""
        oils = (row for row in self.catalog.rows("factors/viscosity") if row.key[0] == size)
        oil = band_up_to(oils, "up_to_input_rpm", slowest_rpm)
        cold = self._cold_oil_below_c is not None and ambient_c < self._cold_oil_below_c
        steps = []
        if oil and (grade := oil.number("iso_vg_cold" if cold else "iso_vg")):
            steps.append(Step("oil", grade, "ISO VG", f"for {figure(slowest_rpm)} rpm at {ambient_c:g} °C", oil.source))
        working = "never guaranteed: fit a backstop or a brake if the load must not run back"
        return Assessment((), (*steps, Step("self-locking", None, "", working, self.cite("self_locking"))))

    def enquiry(self, unit_type: UnitType, size: str, ratio: float, duty: Duty) -> tuple[tuple[str, str], ...]:
        position = {} if "position" in duty.options else {"Work position": ""}
        return open_questions(_QUESTIONS | position, duty)
