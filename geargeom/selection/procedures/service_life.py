"""Selection by load group, hours, starts and required life, from a power table printed for one input speed."""

from functools import cached_property
from typing import Any, get_args

from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.table import Row, cite_lines, key_text
from geargeom.errors import CatalogError
from geargeom.numbers import figure
from geargeom.selection.common import limit_check, start_check, unpublished_axial, unpublished_radial
from geargeom.selection.duty import Driver, Duty, torque_nm
from geargeom.selection.procedure import Assessment, Check, Demand, NotApplicable, Procedure, Rating, Step
from geargeom.selection.procedures.service_life_input import InputModule, choose_module, read_modules

_GIVE_FACTOR = "Agree a factor with the maker and give it as --service-factor."
_Bands = dict[str, list[tuple[float, float, str]]]  # by load group: upper end, factor, source


def _is_number(value: Any) -> bool:
    return isinstance(value, (int, float)) and value > 0


def _check_settings(catalog: Catalog) -> None:
    """Refuse a constant of the wrong kind here, where the message can name it."""
    for name, value in catalog.selection.items():
        if name in ("rated_from_rpm", "default_life_h", "loss_allowance", "oil_from_size"):
            sound, kind = _is_number(value), "a positive number"
        elif name == "motor_rpm":
            sound = isinstance(value, list) and len(value) == 2 and all(map(_is_number, value))
            kind = "the lowest and highest speed, such as [750, 3000]"
        elif name == "drivers":
            sound = isinstance(value, list) and all(driver in get_args(Driver) for driver in value)
            kind = f"a list from {', '.join(get_args(Driver))}"
        elif name == "lines":
            sound, kind = isinstance(value, dict), "a section"
        else:
            continue
        if not sound:
            raise CatalogError(f"{catalog.path}: {name} in [selection] is {value!r}. It must be {kind}.")


class ServiceLife(Procedure):
    """The smallest size whose table power is at least f1 · f2 · f3 times the absorbed power."""

    def __init__(self, catalog: Catalog) -> None:
        super().__init__(catalog)
        _check_settings(catalog)
        self._rows: dict[str, dict[str, dict[float, Row]]] = {}
        self._ratios: dict[tuple[str, str | None], tuple[float, ...]] = {}
        self._modules: dict[str, tuple[InputModule, ...]] = {}

    def _setting(self, name: str, default: Any) -> Any:
        return self.catalog.selection.get(name, default)

    def _source(self, topic: str) -> str:
        return cite_lines(self.catalog.source, str(self._setting("lines", {}).get(topic, "")))

    def _table(self, unit_type: UnitType) -> dict[str, dict[float, Row]]:
        """The type's rating rows by size and ratio."""
        if unit_type.id not in self._rows:
            table = self.catalog.table(unit_type.ratings_name)
            table.require("size", "ratio", "input_rpm", "power_kw")
            rows: dict[str, dict[float, Row]] = {}
            for row in table:
                if not row.text("power_kw"):
                    continue
                first = rows.setdefault(key_text(row.text("size")), {}).setdefault(row.required("ratio"), row)
                if first is not row:
                    raise CatalogError(f"{row.place()} repeats line {first.line}. Give one rating per size and ratio.")
            self._rows[unit_type.id] = rows
        return self._rows[unit_type.id]

    def ratios(self, unit_type: UnitType, size: str | None = None) -> tuple[float, ...]:
        if (unit_type.id, size) not in self._ratios:
            found = {ratio for name, rows in self._table(unit_type).items() if size in (None, name) for ratio in rows}
            self._ratios[unit_type.id, size] = tuple(sorted(found))
        return self._ratios[unit_type.id, size]

    def reference_speed(self, unit_type: UnitType) -> float:
        speeds = (row.required("input_rpm") for rows in self._table(unit_type).values() for row in rows.values())
        return next(speeds, super().reference_speed(unit_type))

    def _share(self, table_rpm: float, speed_rpm: float) -> float:
        """The share of a printed power that holds at this speed: constant torque below the table, never more above."""
        return 1 if speed_rpm >= min(table_rpm, self._setting("rated_from_rpm", table_rpm)) else speed_rpm / table_rpm

    def rating(self, unit_type: UnitType, size: str, ratio: float, speed_rpm: float) -> Rating | None:
        rows = self._table(unit_type).get(size, {})
        row = rows.get(ratio)
        if row is None:
            return None
        printed, erratum, table_rpm = row.number("power_kw"), row.erratum("power_kw"), row.required("input_rpm")
        errata = (str(erratum),) if erratum else ()
        if printed is None:
            why = erratum.evidence if erratum else "The cell is marked unusable."
            sound = [other for other in rows if not rows[other].unusable("power_kw")]
            if sound:
                why += (
                    f" The nearest ratio at which this size is rated is {min(sound, key=lambda r: abs(r - ratio)):g}."
                )
            return Rating(None, None, ratio, row.source, why, errata=errata)

        share = self._share(table_rpm, speed_rpm)
        working = f"{printed:g} kW at {table_rpm:g} rpm"
        warnings = []
        if erratum and erratum.status != "repaired":
            warnings.append(f"The rating is {erratum.status}: {erratum.evidence}")
        if share < 1:
            working += f" × {speed_rpm:g}/{table_rpm:g} (our rule: constant torque)"
            warnings.append(f"No rating is printed at {speed_rpm:g} rpm: that of {table_rpm:g} rpm is scaled down.")
        elif speed_rpm > table_rpm:
            working += f", not raised for {speed_rpm:g} rpm (our rule)"
            warnings.append(
                f"No rating is printed above {table_rpm:g} rpm: its power is kept at {speed_rpm:g} rpm, not"
                " extrapolated. Have the maker confirm this speed."
            )
        elif speed_rpm < table_rpm:
            working += f", used as printed at {speed_rpm:g} rpm (our rule: the table assumes a loaded motor)"
        lowest, highest = self._setting("motor_rpm", (0, float("inf")))
        if not 0.9 * lowest <= speed_rpm <= highest:  # a loaded motor slips below its synchronous speed
            warnings.append(f"The maker offers motors of {lowest:g} to {highest:g} rpm ({self._source('motor_rpm')}).")
        power = printed * share
        return Rating(power, torque_nm(power, speed_rpm / ratio), ratio, row.source, working, tuple(warnings), errata)

    @cached_property
    def _bands(self) -> dict[str, _Bands]:
        tables: dict[str, _Bands] = {}
        for name, column in (("hours", "up_to_hours"), ("starts", "up_to_starts"), ("life", "up_to_life_hours")):
            groups = tables[name] = {}
            for row in self.catalog.table(f"factors/{name}"):
                band = (row.required(column), row.required("factor"), row.source)
                groups.setdefault(row.text("load_group"), []).append(band)
            for bands in groups.values():
                bands.sort()
        return tables

    def _factor(self, name: str, table: str, group: str, value: float, unit: str) -> Step:
        """The factor of the first band that reaches `value`. Bands are steps, so nothing is interpolated."""
        bands = self._bands[table].get(group)
        if not bands:
            where = f" for load group '{group}'" if group else ""
            raise CatalogError(f"{self.catalog.table(f'factors/{table}').path} has no rows{where}. Add them.")
        for limit, factor, source in bands:
            if value <= limit:
                working = f"{f'group {group}, ' if group else ''}{value:g} {unit}: the band up to {limit:g}"
                return Step(name, factor, "", working, source)
        raise NotApplicable(f"{self.catalog.maker}'s factors end at {bands[-1][0]:g} {unit}. {_GIVE_FACTOR}")

    def _life(self, duty: Duty) -> float:
        return duty.life_h or self._setting("default_life_h", 0) or self._bands["life"][""][-1][0]

    def demand(self, unit_type: UnitType, ratio: float, duty: Duty, machine: Row | None) -> Demand:
        steps: list[Step] = []
        warnings = []
        if duty.service_factor is not None or machine is None:
            if duty.service_factor is None:
                raise NotApplicable(f"{self.catalog.maker} lists no such machine. {_GIVE_FACTOR}")
            factor = duty.service_factor
            steps.append(Step("service factor", factor, "", "taken as given"))
            if duty.life_h:
                warnings.append(f"The service factor is taken as the total: it must cover {duty.life_h:g} h of life.")
        else:
            drivers = self._setting("drivers", ["electric"])
            if duty.driver not in drivers:
                raise NotApplicable(
                    f"{self.catalog.maker}'s factors hold only for these drivers: {', '.join(drivers)}"
                    f" ({self._source('drivers')}). {_GIVE_FACTOR}"
                )
            group, life = machine.text("load_group"), self._life(duty)
            f1 = self._factor("f1", "hours", group, duty.hours, "h a day")
            f2 = self._factor("f2", "starts", group, duty.starts, "starts/h")
            f3 = self._factor("f3", "life", "", life, "h of life")
            a, b, c = (step.value or 0 for step in (f1, f2, f3))
            factor = a * b * c
            product = f"f1 × f2 × f3 = {a:g} × {b:g} × {c:g}"
            steps += [
                Step("load group", None, "", f"{machine.text('name_en')}: group {group}", machine.source),
                f1,
                f2,
                f3,
                Step("service factor", factor, "", product, self._source("service_factor")),
            ]
            if not duty.life_h:
                warnings.append(f"No life was given, so {life:g} h is taken (our rule). Set it with --life.")
        required = duty.power_kw * factor
        working = f"{figure(duty.power_kw)} kW × {factor:.5g}"
        steps.append(Step("required power", required, "kW", working, self._source("required_power")))
        return Demand(factor, required, tuple(steps), tuple(warnings))

    def _module(self, unit_type: UnitType, duty: Duty) -> tuple[InputModule, Check, Step] | None:
        if unit_type.id not in self._modules:
            self._modules[unit_type.id] = read_modules(unit_type, self.reference_speed(unit_type))
        modules = self._modules[unit_type.id]
        if not modules:
            return None
        share = self._share(modules[0].speed_rpm, duty.speed_rpm)
        return choose_module(modules, duty, share, self._setting("loss_allowance", 1))

    def assess(
        self, unit_type: UnitType, size: str, ratio: float, duty: Duty, demand: Demand, rating: Rating
    ) -> Assessment:
        loads = self._source("shaft_loads")
        radial, axial = unpublished_radial(duty, loads), unpublished_axial(duty, loads)
        thermal = (
            f"No thermal limit is printed: ask about {figure(duty.power_kw)} kW at {duty.ambient_c:g} °C,"
            f" running {duty.duty_cycle:g} % of each hour."
        )
        checks = [
            Check("thermal", "not-published", thermal),
            start_check(duty, rating),
            radial,
            axial,
            self._speed_range(unit_type, size, ratio, duty, demand),
            self._life_check(duty),
        ]
        steps, warnings = [], []
        options: tuple[tuple[str, str], ...] = ()
        if "not-published" in (radial.status, axial.status) and "extender" in unit_type.mountings:
            warnings.append(
                "Only the maker can judge these shaft loads; it offers reinforced bearings or an extender for heavy"
                f" ones ({self._source('extender')})."
            )
        if chosen := self._module(unit_type, duty):
            module, check, step = chosen
            options = (("input", "shaft"), ("motor_frame", module.frame))
            checks.append(check)
            steps.append(step)
            if check.status != "passed":
                warnings.append(check.message)
        if lubricant := self._lubricant(size):
            steps.append(Step("lubricant", None, "", lubricant, self._source("lubricant")))
        return Assessment(tuple(checks), tuple(steps), tuple(warnings), options=options)

    def _speed_range(self, unit_type: UnitType, size: str, ratio: float, duty: Duty, demand: Demand) -> Check:
        """An inverter keeps the torque, so the demand falls with the speed and must stay under the rating there."""
        lowest = duty.min_speed_rpm
        rating = self.rating(unit_type, size, ratio, lowest) if lowest else None
        if not lowest or rating is None or rating.power_kw is None:
            return Check("speed range", "not-asked", "No inverter range was given.")
        what = f"At the lowest speed, {lowest:g} rpm, the required power"
        required = demand.required_kw * lowest / duty.speed_rpm
        return limit_check("speed range", what, required, rating.power_kw, "kW", "our rule: constant torque")

    def _life_check(self, duty: Duty) -> Check:
        if duty.service_factor is not None:
            return Check("life", "not-asked", "The service factor was given as a total, so no life factor is applied.")
        life = self._life(duty)
        covered = f"a theoretical life of {life:g} h, {life / duty.hours / 365:.1f} years at {duty.hours:g} h a day"
        if not duty.life_h:
            return Check("life", "not-asked", f"No life was given. The service factor covers {covered}.")
        source = self._factor("f3", "life", "", life, "h of life").source
        return Check("life", "passed", f"The service factor covers {covered}.", source=source)

    def _lubricant(self, size: str) -> str:
        oil_from = self._setting("oil_from_size", None)
        if oil_from is None or not size.isdecimal():
            return ""
        return "oil, which is not supplied" if int(size) >= oil_from else "grease, filled at the factory"

    def describe_machine(self, unit_type: UnitType, machine: Row) -> str:
        group = machine.text("load_group")
        factors = ", ".join(f"{factor:g} to {hours:g} h" for hours, factor, _ in self._bands["hours"].get(group, ()))
        return f"load group {group}; f1 {factors}"

    def enquiry(self, unit_type: UnitType, size: str, ratio: float, duty: Duty) -> tuple[tuple[str, str], ...]:
        items = []
        chosen, pattern = self._module(unit_type, duty), str(self._setting("designation", ""))
        if chosen and pattern:
            fields = {
                "size": size,
                "train": str(unit_type.settings.get("train", "")),
                "frame": chosen[0].frame if chosen[1].status == "passed" else "(special)",
                "ratio": f"{ratio:g}",
            }
            for name, value in fields.items():
                pattern = pattern.replace(f"{{{name}}}", value)
            note = self._setting("designation_note", "")
            items.append(("Order code", f"{pattern} ({note})" if note else pattern))
        motor = f", {duty.motor_kw:g} kW" if duty.motor_kw else ""
        pitch = f", pitch diameter {duty.pitch_diameter_mm:g} mm" if duty.pitch_diameter_mm else ""
        life = duty.life_h or (self._life(duty) if duty.service_factor is None else None)
        items += [
            ("Driving machine", f"{duty.driver}{motor}, {duty.speed_rpm:g} rpm"),
            ("Driven machine", duty.machine or ""),
            ("Connection to the driving machine", ""),
            ("Connection to the driven machine", f"{duty.element}{pitch}" if duty.element else ""),
            ("Required life", f"{life:g} h" if life else ""),
            ("Ambient temperature", f"{duty.ambient_c:g} °C"),
            ("Surroundings (damp, corrosive, dusty)", ""),
            ("Vibration", ""),
        ]
        if positions := [code for key in ("positions", "flange_positions") for code in unit_type.settings.get(key, ())]:
            items.append((f"Work position ({', '.join(positions)})", ""))
        return tuple(items)
