"""Selection on output power, as worm makers rate: load class, service factor, then motor and radial load.

A worm loses up to three quarters of its input, so reading the input row would undersize the unit.
"""

from collections.abc import Iterator
from functools import cached_property

from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.table import Row, cite_lines
from geargeom.errors import CatalogError, DamagedData
from geargeom.inputs.quantities import KW_PER_CV
from geargeom.numbers import figure
from geargeom.selection.common import limit_check, start_check, unpublished_axial, unpublished_radial
from geargeom.selection.duty import Duty, torque_nm
from geargeom.selection.procedure import Assessment, Check, Demand, NotApplicable, Procedure, Rating, Step
from geargeom.selection.procedures.output_power_tables import Ratings

_ORDINARY_AMBIENT_C = 30  # above this, the lack of an ambient factor is worth a warning


def _both_units(power_kw: float) -> str:
    return f"{figure(power_kw)} kW ({figure(power_kw / KW_PER_CV)} CV)"


class OutputPower(Procedure):
    """Reads the type's ratings, factors/machines and factors/service; factors/elements, radial and viscosity if any."""

    def __init__(self, catalog: Catalog) -> None:
        super().__init__(catalog)
        self._tables: dict[str, Ratings] = {}
        self._lines: dict[str, str] = catalog.selection.get("lines", {})

    def _cite(self, rule: str) -> str:
        return cite_lines(self.catalog.source, str(self._lines.get(rule, "")))

    def _constant(self, name: str) -> float | None:
        value = self.catalog.selection.get(name)
        if value is not None and not isinstance(value, (int, float)):
            raise CatalogError(f"{self.catalog.path}: {name} is {value!r}. It must be a number.")
        return value

    def _ratings(self, unit_type: UnitType) -> Ratings:
        if unit_type.id not in self._tables:
            table = self.catalog.table(unit_type.ratings_name)
            leave = self._cite("interpolation") if "interpolation" in self._lines else "our rule: interpolation"
            self._tables[unit_type.id] = Ratings(table, leave)
        return self._tables[unit_type.id]

    def _row(self, table: str, key: str) -> Row | None:
        return self.catalog.table(table).get(key) if table in self._optional_tables else None

    @cached_property
    def _optional_tables(self) -> frozenset[str]:
        return frozenset(filter(self.catalog.has, ("factors/elements", "factors/radial", "factors/viscosity")))

    def ratios(self, unit_type: UnitType, size: str | None = None) -> tuple[float, ...]:
        return self._ratings(unit_type).ratios.get(size, ())

    def reference_speed(self, unit_type: UnitType) -> float:
        return self._ratings(unit_type).top_speed()

    def ratio_tolerance(self, unit_type: UnitType) -> float | None:
        """The effective ratio is a count of teeth, so it is exact."""
        return 0.0 if self._ratings(unit_type).has_effective_ratios else None

    def rating(self, unit_type: UnitType, size: str, ratio: float, speed_rpm: float) -> Rating | None:
        return self._ratings(unit_type).rating(size, ratio, speed_rpm)

    def describe_machine(self, unit_type: UnitType, machine: Row) -> str:
        load_class, least = machine.text("load_class"), machine.number("min_hours") or 0
        rows = [row for row in self._service.get("electric", ()) if row.required("up_to_hours") >= least]
        factors = ", ".join(f"{row.text(load_class)} up to {row.text('up_to_hours')} h" for row in rows)
        return f"class {load_class}: {factors}"

    @cached_property
    def _service(self) -> dict[str, list[Row]]:
        table = self.catalog.table("factors/service")
        table.require("driver", "up_to_hours")
        by_driver: dict[str, list[Row]] = {}
        for row in sorted(table, key=lambda row: row.required("up_to_hours")):
            by_driver.setdefault(row.text("driver"), []).append(row)
        return by_driver

    def _driver(self, duty: Duty) -> tuple[str, tuple[str, ...]]:
        """The group of the service table, with a warning where the table has no exact one."""
        limit = self._constant("frequent_starts_per_hour")
        frequent = limit is not None and duty.starts > limit
        if duty.driver in ("electric", "steam-turbine"):
            return "electric-frequent-starts" if frequent else "electric", ()
        warnings = []
        if duty.driver == "water-turbine":
            warnings.append("No factor is printed for a water turbine: that of a hydraulic motor is used (our rule).")
        if frequent:
            warnings.append(
                f"Frequent starts have a factor for electric motors only: ask about {duty.starts:g} an hour."
            )
        return "single-cylinder" if duty.cylinders == 1 else "multi-cylinder", tuple(warnings)

    def _service_factor(self, duty: Duty, machine: Row) -> tuple[float, list[Step], tuple[str, ...]]:
        load_class = machine.text("load_class")
        driver, warnings = self._driver(duty)
        hours = max(duty.hours, machine.number("min_hours") or 0)
        row = next((row for row in self._service.get(driver, ()) if hours <= row.required("up_to_hours")), None)
        if row is None or machine.unusable("load_class") or row.unusable(load_class):
            raise NotApplicable(
                f"{self.catalog.maker} has no usable service factor for {machine.text('name_en')} with this driver at"
                f" {hours:g} h a day. Give --service-factor."
            )
        factor = row.required(load_class)
        working = f"class {load_class}, driver {driver}, up to {row.text('up_to_hours')} h a day"
        sources = [row.source]
        if hours > duty.hours:
            working += ", the row that this machine always takes"
            sources.append(self._cite("min_hours"))
        if driver.endswith("frequent-starts"):
            sources.append(self._cite("frequent_starts"))
        steps = [
            Step("load class", None, "", f"{load_class}: {machine.text('name_en')}", machine.source),
            Step("service factor", factor, "", working, "; ".join(sources)),
        ]
        return factor, steps, warnings

    def demand(self, unit_type: UnitType, ratio: float, duty: Duty, machine: Row | None) -> Demand:
        hottest, coldest = self._constant("ambient_max_c"), self._constant("ambient_min_c")
        if hottest is not None and duty.ambient_c > hottest:
            raise NotApplicable(f"{self.catalog.maker}'s tables end at {hottest:g} °C ambient. Ask the maker.")
        warnings: tuple[str, ...] = ()
        if duty.service_factor is not None:
            factor = duty.service_factor
            steps = [Step("service factor", factor, "", "as given")]
        elif machine is not None:
            factor, steps, warnings = self._service_factor(duty, machine)
        else:
            raise NotApplicable("Give --machine or --service-factor.")
        if coldest is not None and duty.ambient_c < coldest:
            warnings += (f"No oil is listed below {coldest:g} °C: ask the maker for one.",)
        elif duty.ambient_c > _ORDINARY_AMBIENT_C:
            warnings += (f"No ambient factor is printed: ask whether the rating holds at {duty.ambient_c:g} °C.",)
        required = duty.power_kw * factor
        working = f"Pe = Pc × FS = {figure(duty.power_kw)} × {factor:g} = {_both_units(required)}, on the output side"
        steps.append(Step("equivalent power", required, "kW", working, self._cite("equivalent_power")))
        if duty.double_input:
            share = self._constant("double_input_factor")
            if not share:
                raise NotApplicable(f"{self.catalog.maker} prints no rating for a double input shaft.")
            working = f"a double input shaft leaves {share:.0%} of the rating: {figure(required)} / {share:g}"
            required /= share
            steps.append(Step("rating needed", required, "kW", working, self._cite("double_input")))
        return Demand(factor, required, tuple(steps), warnings)

    def assess(
        self, unit_type: UnitType, size: str, ratio: float, duty: Duty, demand: Demand, rating: Rating
    ) -> Assessment:
        table = self._ratings(unit_type)
        output_rpm = duty.speed_rpm / rating.ratio
        working = f"this size's own ratio, for the nominal {ratio:g}"
        steps = [Step("effective ratio", rating.ratio, "", working, self._cite("output_speed"))]
        motor_kw = None
        if rating.efficiency:
            equivalent = duty.power_kw * demand.service_factor
            motor_kw = equivalent / rating.efficiency
            working = (
                f"Pm = Pe / η = {figure(equivalent)} / {rating.efficiency:.3g} = {_both_units(motor_kw)};"
                f" the load alone draws {figure(duty.power_kw / rating.efficiency)} kW"
            )
            steps.append(Step("efficiency", rating.efficiency, "", "output over input power", rating.source))
            steps.append(Step("motor power", motor_kw, "kW", working, self._cite("motor")))
        radial, radial_steps, warnings = self._radial(table, size, ratio, duty, min(output_rpm, duty.output_rpm))
        if duty.min_speed_rpm:
            warnings += ("On an inverter the oil bath and any built-in fan slow down too: state the lowest speed.",)
        smallest = self._constant("double_input_from_size")
        if duty.double_input and smallest and size.isdecimal() and int(size) < smallest:
            warnings += (f"A double input shaft is rated from size {smallest:g}: ask whether this size has one.",)
        checks = (
            self._thermal(duty, rating),
            start_check(duty, rating),
            radial,
            unpublished_axial(duty),
            self._speed_range(table, size, ratio, duty, demand),
        )
        return Assessment(checks, (*steps, *radial_steps, *self._advice(size, duty)), warnings, motor_kw=motor_kw)

    def _thermal(self, duty: Duty, rating: Rating) -> Check:
        message = "No thermal limit is printed."
        if rating.efficiency:
            message += f" The unit must shed {figure(duty.power_kw * (1 / rating.efficiency - 1))} kW"
            oil = self._constant("oil_limit_c")
            message += f" at {duty.ambient_c:g} °C" + (f" with its oil no hotter than {oil:g} °C." if oil else ".")
        return Check("thermal", "not-published", message, source=self._cite("oil_limit"))

    def _speed_range(self, table: Ratings, size: str, ratio: float, duty: Duty, demand: Demand) -> Check:
        name, top = "speed range", table.top_speed(size, ratio)
        if duty.min_speed_rpm:
            slow = table.rating(size, ratio, duty.min_speed_rpm)
            if slow is None or slow.power_kw is None:
                return Check(name, "failed", f"The rating at {figure(duty.min_speed_rpm)} rpm is unusable.")
            needed = demand.required_kw * duty.min_speed_rpm / duty.speed_rpm
            what = f"The equivalent power at {figure(duty.min_speed_rpm)} rpm and constant torque"
            check = limit_check(name, what, needed, slow.power_kw, "kW", slow.source)
            if check.status == "failed" or duty.speed_rpm <= top:
                return check
        if duty.speed_rpm > top:
            message = f"Nothing is printed above {figure(top)} rpm: ask about {figure(duty.speed_rpm)} rpm."
            return Check(name, "not-published", message, source=self._cite("interpolation"))
        return Check(name, "not-asked", "No inverter range was given.")

    def _element_load(self, duty: Duty, output_rpm: float) -> Step | None:
        """The pull of a sprocket, gear or pulley, from the bare absorbed power."""
        row = self._row("factors/elements", duty.element or "")
        factor = row.number("factor") if row else None
        if row is None or factor is None or not duty.pitch_diameter_mm:
            return None
        torque = torque_nm(duty.power_kw, output_rpm)
        working = f"F = 2 T K / Dp = 2 × {figure(torque)} N·m × {factor:g} / {duty.pitch_diameter_mm:g} mm"
        load = 2000 * torque * factor / duty.pitch_diameter_mm
        return Step("radial load", load, "N", working, f"{self._cite('radial_load')}; {row.source}")

    def _radial(
        self, table: Ratings, size: str, ratio: float, duty: Duty, output_rpm: float
    ) -> tuple[Check, list[Step], tuple[str, ...]]:
        name, pull = "radial load", self._element_load(duty, output_rpm)
        load = max(duty.radial_load_n or 0, (pull and pull.value) or 0)
        if not load:
            return unpublished_radial(duty), [], ()
        steps = [pull] if pull else []
        try:
            printed = table.radial_load(size, ratio, duty.speed_rpm)
            if printed is None:
                message = f"No radial capacity is printed for this size: ask about {figure(load)} N."
                return Check(name, "not-published", message), steps, ()
            allowed, source, errata = printed
            working = " ".join(("CR, at the middle of a solid shaft end.", *errata))
            steps.append(Step("radial capacity", allowed, "N", working, f"{source}; {self._cite('radial_mid')}"))
            distance, constants = duty.load_distance_mm, self._row("factors/radial", size)
            if distance is None:
                what = "The radial load, taken at the middle of a solid shaft end"
                return limit_check(name, what, load, allowed, "N", source), steps, ()
            if constants is None:
                message = (
                    f"No rule is printed for a load off the middle: ask about {figure(load)} N at {distance:g} mm."
                )
                return Check(name, "not-published", message), steps, ()
            limits = list(self._limits_at(distance, allowed, constants, table.radial.scale))
        except DamagedData as error:
            return Check(name, "failed", str(error)), steps, ()
        warnings: tuple[str, ...] = ()
        if (length := constants.number("L")) and distance > length:
            warnings = (f"The radial load acts {distance:g} mm from the shoulder, beyond the {length:g} mm shaft end.",)
        lowest = min(limits, key=lambda step: step.value or 0)
        what = f"The radial load {distance:g} mm from the shoulder of a solid shaft end"
        return limit_check(name, what, load, lowest.value or 0, "N", lowest.source), steps + limits, warnings

    def _limits_at(self, distance: float, at_middle: float, constants: Row, newtons: float) -> Iterator[Step]:
        """The bearing's and the shaft's limit. `newtons` is the printed unit of force, in which c is given too."""
        a, b, c = map(constants.required, "abc")
        working = f"CR × a / (b + H) = {figure(at_middle)} × {a:g} / ({b:g} + {distance:g})"
        source = f"{self._cite('radial_bearing')}; {constants.source}"
        yield Step("radial limit of the bearing", at_middle * a / (b + distance), "N", working, source)
        if distance > 0:
            working = f"c / H = {figure(c * newtons)} N·mm / {distance:g}"
            source = f"{self._cite('radial_shaft')}; {constants.source}"
            yield Step("radial limit of the shaft", c * newtons / distance, "N", working, source)

    @cached_property
    def _oils(self) -> dict[str, list[Row]]:
        by_size: dict[str, list[Row]] = {}
        if "factors/viscosity" in self._optional_tables:
            for row in sorted(self.catalog.table("factors/viscosity"), key=lambda r: r.required("up_to_input_rpm")):
                by_size.setdefault(row.key[0], []).append(row)
        return by_size

    def _advice(self, size: str, duty: Duty) -> Iterator[Step]:
        speed, cold = duty.min_speed_rpm or duty.speed_rpm, self._constant("cold_oil_below_c")
        oil = next((row for row in self._oils.get(size, ()) if speed <= row.required("up_to_input_rpm")), None)
        column = "iso_vg_cold" if cold is not None and duty.ambient_c < cold else "iso_vg"
        if oil and (grade := oil.number(column)):
            yield Step("oil", grade, "ISO VG", f"for {figure(speed)} rpm at {duty.ambient_c:g} °C", oil.source)
        working = "never guaranteed: fit a backstop or a brake if the load must not run back"
        yield Step("self-locking", None, "", working, self._cite("self_locking"))

    def enquiry(self, unit_type: UnitType, size: str, ratio: float, duty: Duty) -> tuple[tuple[str, str], ...]:
        cylinders = f", {duty.cylinders} cylinders" if duty.cylinders else ""
        given = duty.service_factor is None  # hours and starts are mere defaults beside a given factor
        return (
            ("Driven machine", duty.machine or ""),
            ("Driver", f"{duty.driver}{cylinders}" if given else ""),
            ("Power absorbed", _both_units(duty.power_kw)),
            ("Input speed", f"{figure(duty.speed_rpm)} rpm"),
            ("Output speed", f"{figure(duty.output_rpm)} rpm"),
            ("Hours a day", f"{duty.hours:g}" if given else ""),
            ("Starts an hour", f"{duty.starts:g}" if given else ""),
            ("Work position", ""),
            ("Radial load on the input shaft, if any", ""),
        )
