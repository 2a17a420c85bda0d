"""Selecting a coupling by torque, bores and speed, each series in its own unit and with its own factors."""

import math
from dataclasses import replace

from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.table import Row
from geargeom.errors import CatalogError
from geargeom.numbers import figure
from geargeom.selection.common import limit_check, unpublished_axial, unpublished_radial
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import Assessment, Check, Demand, NotApplicable, Procedure, Rating, Step
from geargeom.selection.procedures.coupling_bores import bore_checks
from geargeom.selection.procedures.coupling_factors import factor_steps, load_row
from geargeom.selection.procedures.coupling_method import Method, is_enquiry, read_method


def _sizing_power(method: Method, duty: Duty) -> tuple[float, str]:
    if method.rated_on == "absorbed":
        return duty.power_kw, "the absorbed power"
    if duty.motor_kw:
        return duty.motor_kw, "the motor's power"
    return duty.power_kw, "the power given, taken as the motor's"


def _words(limit: str) -> str:
    return limit.replace("max_", "maximum ").replace("_", " ")


class CouplingTorque(Procedure):
    """Factored torque against one printed limit; the search sees both as power at the coupling's speed."""

    def __init__(self, catalog: Catalog) -> None:
        super().__init__(catalog)
        self._methods: dict[str, Method] = {}

    def _method(self, unit_type: UnitType) -> Method:
        name = str(unit_type.settings.get("method", unit_type.id))
        if name not in self._methods:
            self._methods[name] = read_method(self.catalog, name)
        return self._methods[name]

    def _row(self, unit_type: UnitType, size: str) -> Row | None:
        return self.catalog.table(unit_type.ratings_name).get(size)

    def _cite(self, line: float) -> str:
        return f"{self.catalog.source}, line {line:g}" if line else self.catalog.source

    def ratios(self, unit_type: UnitType, size: str | None = None) -> tuple[float, ...]:
        return ()

    def rating(self, unit_type: UnitType, size: str, ratio: float, speed_rpm: float) -> Rating | None:
        if "not_selected" in unit_type.settings:
            return self._unrated(unit_type, size)
        method, row = self._method(unit_type), self._row(unit_type, size)
        column = method.column(method.factored_limit)
        if row is None:
            return None
        row.table.require(column)
        torque, erratum = row.number(column), row.erratum(column)
        errata = (str(erratum),) if erratum else ()
        if torque is None:
            why = erratum.evidence if erratum else "Its torque is unusable."
            return Rating(None, None, 1, row.source, why, errata=errata) if row.unusable(column) else None
        working = f"{_words(method.factored_limit)} {torque:g} {method.symbol} × {speed_rpm:g} / {method.constant:g}"
        warnings = errata if erratum and erratum.status != "repaired" else ()
        power = torque * speed_rpm / method.constant
        source = row.source
        if nominal := row.number(method.column(method.unfactored_limit)):  # or the higher limit passes for the lower
            working += f"; its {_words(method.unfactored_limit)} is {nominal:g} {method.symbol}"
            source += f", {_words(method.factored_limit)}"
        return Rating(power, torque * method.newton_metres, 1, source, working, warnings, errata)

    def _unrated(self, unit_type: UnitType, size: str) -> Rating | None:
        """A series with no procedure has no rating to use, but its printed figures are still worth showing."""
        row = self._row(unit_type, size) if "ratings" in unit_type.settings else None
        if row is None:
            return None
        columns = [column for column in row.table.columns if column not in ("size", "source_line") and row.text(column)]
        figures = ", ".join(f"{column} {row.text(column)}" for column in columns)
        working = f"It is not selected: {unit_type.settings['not_selected']}. Its row has {figures}."
        errata = tuple(str(erratum) for column in columns if (erratum := row.erratum(column)))
        return Rating(None, None, 1, row.source, working, errata=errata)

    def demand(self, unit_type: UnitType, ratio: float, duty: Duty, machine: Row | None) -> Demand:
        if "not_selected" in unit_type.settings:
            raise NotApplicable(f"It is listed and built, but not selected: {unit_type.settings['not_selected']}.")
        method = self._method(unit_type)
        power, which = _sizing_power(method, duty)
        torque = method.constant * power / duty.speed_rpm
        working = f"{method.constant:g} × {figure(power)} kW / {duty.speed_rpm:g} rpm, from {which}"
        steps = [Step("torque", torque, method.symbol, working, self._cite(method.formula_line))]
        warnings: list[str] = []
        if duty.service_factor is None:
            factors, warnings = factor_steps(self.catalog, method, duty, machine)
            values = [step.value or 0 for step in factors]
            factor, working, source = math.prod(values), " × ".join(map(figure, values)), factors[0].source
            steps += factors
        else:
            factor, working, source = duty.service_factor, "as given", ""
        steps.append(Step("service factor", factor, "", working, source))
        working = f"{figure(torque)} × {figure(factor)}, against the {_words(method.factored_limit)}"
        steps.append(Step("factored torque", torque * factor, method.symbol, working, self._cite(method.rule_line)))
        if method.rated_on == "motor" and not duty.motor_kw:
            warnings.append("This series is sized on the motor: give --motor-power if it is above the power given.")
        return Demand(factor, power * factor, tuple(steps), tuple(warnings))

    def assess(
        self, unit_type: UnitType, size: str, ratio: float, duty: Duty, demand: Demand, rating: Rating
    ) -> Assessment:
        method, row = self._method(unit_type), self._row(unit_type, size)
        assert row is not None  # the size has a rating
        checks, warnings = bore_checks(unit_type, size, duty.shaft_diameters_mm)
        steps = []
        if method.unfactored_limit:
            torque = method.constant * _sizing_power(method, duty)[0] / duty.speed_rpm
            name = _words(method.unfactored_limit)
            checks.insert(0, _torque_check(name, "The torque before factors", torque, method, row, "unfactored_limit"))
            working = "the maker accepts either torque limit; both are required here, as this one ignores the factors"
            limit = row.number(method.column(method.unfactored_limit))
            steps.append(Step(name, limit, method.symbol, working, f"our rule; {self._cite(method.rule_line)}"))
        checks += [
            _speed_check(method, row, duty),
            _start_check(method, row, duty),
            self._ambient_check(method, duty),
            _inverter_check(duty),
            unpublished_radial(duty),
            unpublished_axial(duty),
        ]
        limits = (method.column(method.unfactored_limit), method.column(method.starting_limit), "max_rpm")
        warnings += [str(erratum) for column in dict.fromkeys(limits) if (erratum := row.erratum(column))]
        return Assessment(tuple(checks), tuple(steps), tuple(warnings))

    def _ambient_check(self, method: Method, duty: Duty) -> Check:
        if not method.ambient_c:
            return Check("thermal", "not-published", f"No temperature range is printed for {duty.ambient_c:g} °C.")
        (low, high), source = method.ambient_c, self._cite(method.ambient_line)
        if low <= duty.ambient_c <= high:
            return Check("thermal", "passed", f"{duty.ambient_c:g} °C is within {low:g} to {high:g} °C.", None, source)
        message = f"{duty.ambient_c:g} °C is outside {low:g} to {high:g} °C: {method.ambient_advice}."
        return Check("thermal", "failed", message, None, source)

    def machine_rows(self, unit_type: UnitType) -> tuple[Row, ...]:
        name = "" if "not_selected" in unit_type.settings else self._method(unit_type).machines
        return self.catalog.table(f"factors/{name}").rows if name else ()

    def describe_machine(self, unit_type: UnitType, machine: Row) -> str:
        row = load_row(self.catalog, self._method(unit_type), machine)
        drivers = (column for column in row.table.columns if column not in ("class", "source_line"))
        factors = ", ".join(f"{column.replace('_', ' ')} {row.text(column)}" for column in drivers)
        return f"class {machine.text('class')}: {factors}"

    def enquiry(self, unit_type: UnitType, size: str, ratio: float, duty: Duty) -> tuple[tuple[str, str], ...]:
        own = unit_type.settings.get("enquiry", [])
        if not is_enquiry(own):
            raise CatalogError(f'{self.catalog.path}: enquiry of {unit_type.id} must list ["item", "answer"] pairs.')
        shafts = [f"{diameter:g} mm" for diameter in duty.shaft_diameters_mm] or ["", ""]
        items = [("Driving shaft", shafts[0]), ("Driven shaft", shafts[-1])]
        return (*items, *((str(item), str(answer)) for item, answer in (*self._method(unit_type).enquiry, *own)))


def _torque_check(name: str, what: str, torque: float, method: Method, row: Row, key: str) -> Check:
    column = method.column(getattr(method, key))
    row.table.require(column)
    limit = row.number(column)
    if limit is not None:
        return limit_check(name, what, torque, limit, method.symbol, row.source)
    if row.unusable(column):
        return Check(name, "failed", f"Its limit is unusable. {row.erratum(column) or ''}".strip(), source=row.source)
    return Check(
        name, "not-published", f"No limit is printed for this size: ask about {figure(torque)} {method.symbol}."
    )


def _speed_check(method: Method, row: Row, duty: Duty) -> Check:
    limit = row.number("max_rpm")
    if row.unusable("max_rpm"):
        return Check("speed", "failed", "Its speed limit is unusable.", source=row.source)
    if limit is None:
        message = f"No speed limit is printed: ask about {duty.speed_rpm:g} rpm."
        return Check("speed", "not-published", message, source=row.source)
    check = limit_check("speed", "The speed", duty.speed_rpm, limit, "rpm", row.source)
    advice = f" {method.overspeed_advice}" if check.status == "failed" and method.overspeed_advice else ""
    return replace(check, message=check.message + advice, margin=None)  # margins rank strength, which speed is not


def _start_check(method: Method, row: Row, duty: Duty) -> Check:
    """Our rule: the motor's starting torque must stay within the coupling's peak torque."""
    name = "starting torque"
    if duty.start_torque is None:
        limit = row.number(method.column(method.starting_limit))
        allowed = f"It may reach {limit:g} {method.symbol}" if limit else "No peak torque is printed"
        return Check(name, "not-asked", f"No start was given. {allowed}.", source=row.source if limit else "")
    if not method.starting_limit:
        return Check(
            name, "not-published", f"No peak torque is printed: ask about {duty.start_torque:g} × the motor's."
        )
    motor = duty.motor_kw or duty.power_kw
    torque = duty.start_torque * method.constant * motor / duty.speed_rpm
    what = f"Starting at {duty.start_torque:g} × the torque of a {figure(motor)} kW motor"
    return _torque_check(name, what, torque, method, row, "starting_limit")


def _inverter_check(duty: Duty) -> Check:
    if duty.min_speed_rpm is None:
        return Check("speed range", "not-asked", "No lowest speed was given.")
    return Check("speed range", "passed", f"The limits are torques, which hold down to {duty.min_speed_rpm:g} rpm.")
