"""Selecting a coupling by torque, bores and speed, each series in its own unit and with its own factors."""

from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Any

from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.ratings import TORQUE_UNITS
from geargeom.catalog.table import SOURCE_COLUMNS, Row
from geargeom.errors import CatalogError
from geargeom.findings import Finding, Inputs, against, failed, not_asked, not_published, passed
from geargeom.numbers import figure
from geargeom.selection.common import Service, ServiceFactor, starting_at, unpublished_axial, unpublished_radial
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import HEAT, LOAD, START, Assessment, Demand, NotApplicable, Procedure, Rating, Step
from geargeom.selection.procedures.coupling_bores import bore_checks, bush_items
from geargeom.selection.procedures.coupling_checks import GIVE_MOTOR, motor_sizing_power, speed_check, speed_range_check
from geargeom.selection.procedures.coupling_elastomer import (
    element_conditions,
    element_for,
    temperatures_c,
    torque_factor,
)
from geargeom.selection.procedures.coupling_method import Method, is_enquiry, load_row, read_method, service_factor
from geargeom.selection.procedures.coupling_options import ELASTOMER, HUB_MATERIAL, elastomers, hub_materials, ordered

_NAMES = {"nominal_torque": "nominal", "max_torque": "maximum"}  # of the printed torques, the lower first


def _sizing_power(method: Method, duty: Duty) -> tuple[float, str]:
    """The power that the series is sized on, and in words. It is never less than the absorbed power."""
    if method.rated_on == "absorbed":
        return duty.power_kw, "the absorbed power"
    return motor_sizing_power(duty)


def _words(limit: str) -> str:
    return limit.replace("max_", "maximum ").replace("_", " ")


class CouplingTorque(Procedure):
    """Factored torque against one printed limit; the search sees both as power at the coupling's speed."""

    def __init__(self, catalog: Catalog) -> None:
        super().__init__(catalog)
        self._methods = cache(lambda name: read_method(catalog, name))
        self._factor = lru_cache(maxsize=1024)(service_factor)

    def method(self, unit_type: UnitType) -> Method:
        return self._methods(str(unit_type.settings.get("method", unit_type.id)))

    def row(self, unit_type: UnitType, size: str) -> Row | None:
        return self.catalog.table(unit_type.ratings_name).get(size)

    def _cite(self, line: float) -> str:
        return self.catalog.pages.cite(f"{line:g}" if line else "")

    def ratios(self, unit_type: UnitType, size: str | None = None) -> tuple[float, ...]:
        return ()

    def rating(self, unit_type: UnitType, size: str, ratio: float, speed_rpm: float) -> Rating | None:
        return self.rating_by_element(unit_type, size, speed_rpm, None)

    def rating_with(
        self, unit_type: UnitType, size: str, rating: Rating, speed_rpm: float, options: Mapping[str, Any]
    ) -> Rating:
        element = elastomers(unit_type).get(options.get(ELASTOMER, ""))
        raised = self.rating_by_element(unit_type, size, speed_rpm, element) if element else None
        return raised or rating

    def rating_by_element(self, unit_type: UnitType, size: str, speed_rpm: float, element: Row | None) -> Rating | None:
        if "not_selected" in unit_type.settings:
            return self._unrated(unit_type, size)
        method = self.method(unit_type)
        row = self.row(unit_type, size)
        column = method.column(method.factored_limit)
        if row is None:
            return None
        row.table.require(column)
        torque = row.number(column)
        erratum = row.erratum(column)
        errata = (str(erratum),) if erratum else ()
        if torque is None:
            why = erratum.evidence if erratum else "Its torque is unusable."
            return Rating(None, None, 1, row.source, why, errata=errata) if row.unusable(column) else None
        raised = torque_factor(element, method.factored_limit)
        if element and raised is None:
            return Rating(None, None, 1, element.source, f"No torque is printed with {element.text('name')}.")
        working = f"{_words(method.factored_limit)} {torque:g} {method.symbol}"
        source = row.cell_source(column)
        if element and raised and raised != 1:
            torque *= raised
            working += f" × {raised:g} for {element.text('name')} ({element.source})"
        working += f" × {speed_rpm:g} / {method.constant:g}"
        damaged = errata if erratum and erratum.status != "repaired" else ()
        power = torque * speed_rpm / method.constant
        if nominal := _limit(method, row, method.unfactored_limit, element):  # or the higher limit passes for the lower
            working += f"; its {_words(method.unfactored_limit)} is {nominal:g} {method.symbol}"
            source += f", {_words(method.factored_limit)}"
        scale = TORQUE_UNITS[method.torque_unit].scale
        named = ((name, _limit(method, row, limit, element)) for limit, name in _NAMES.items())
        torques = tuple((name, value * scale) for name, value in named if value)
        return Rating(power, torque * scale, 1, source, working, errata=errata, damaged=damaged, torques_nm=torques)

    def _unrated(self, unit_type: UnitType, size: str) -> Rating | None:
        """A series with no procedure has no rating to use, but its printed figures are still worth showing."""
        row = self.row(unit_type, size) if "ratings" in unit_type.settings else None
        if row is None:
            return None
        columns = [
            column for column in row.table.columns if column not in ("size", *SOURCE_COLUMNS) and row.text(column)
        ]
        figures = ", ".join(f"{column} {row.text(column)}" for column in columns)
        working = f"It is not selected: {unit_type.settings['not_selected']}. Its row has {figures}."
        errata = tuple(str(erratum) for column in columns if (erratum := row.erratum(column)))
        return Rating(None, None, 1, row.source, working, errata=errata)

    def demand(self, unit_type: UnitType, ratio: float, duty: Duty, machine: Row | None) -> Demand:
        if "not_selected" in unit_type.settings:
            raise NotApplicable(f"It is listed and built, but not selected: {unit_type.settings['not_selected']}.")
        method = self.method(unit_type)
        power, which = _sizing_power(method, duty)
        torque = method.constant * power / duty.speed_rpm
        working = f"{method.constant:g} × {figure(power)} kW / {duty.speed_rpm:g} rpm, from {which}"
        first = Step("torque", torque, method.symbol, working, self._cite(method.formula_line))
        if duty.service_factor is None:
            factor, steps, inputs, warnings, damaged = self._factor(self.catalog, method, Service.of(duty), machine)
        else:
            factor, steps, inputs, warnings, damaged = ServiceFactor.given(duty.service_factor)
        working = f"{figure(torque)} × {figure(factor)}, against the {_words(method.factored_limit)}"
        last = Step("factored torque", torque * factor, method.symbol, working, self._cite(method.rule_line))
        if method.rated_on == "motor" and power == duty.motor_kw:
            inputs += ("motor_power",)
        if method.rated_on == "motor" and not duty.motor_kw:
            warnings += (GIVE_MOTOR,)
        return Demand(factor, power * factor, (first, *steps, last), warnings, damaged, inputs)

    def assess(
        self, unit_type: UnitType, size: str, ratio: float, duty: Duty, demand: Demand, rating: Rating
    ) -> Assessment:
        method = self.method(unit_type)
        row = self.row(unit_type, size)
        assert row is not None  # the size has a rating
        bores = bore_checks(unit_type, size, duty.shaft_diameters_mm)
        element = element_for(unit_type, duty)
        checks = [
            *bores.checks,
            speed_check(row, duty, method.overspeed_advice if row.text("max_rpm") else ""),
            _start_check(method, row, element, duty),
            self._ambient_check(method, element, duty),
            *element_conditions(element),
            speed_range_check(duty),
            unpublished_radial(duty),
            unpublished_axial(duty),
        ]
        steps = list(bores.steps)
        if limit := method.unfactored_limit:
            power, _ = _sizing_power(method, duty)
            torque = method.constant * power / duty.speed_rpm
            rule = _words(limit).replace(" ", "-")
            checks.insert(
                0, _torque_check(rule, "The torque before factors", torque, method, row, element, limit, LOAD)
            )
            working = "the maker accepts either torque limit; both are required here, as this one ignores the factors"
            source = f"our rule; {self._cite(method.rule_line)}"
            steps.append(Step(_words(limit), _limit(method, row, limit, element), method.symbol, working, source))
        columns = (method.column(method.unfactored_limit), method.column(method.starting_limit), "max_rpm")
        damaged = [str(erratum) for column in dict.fromkeys(columns) if (erratum := row.erratum(column))]
        is_standard = element is ordered(elastomers(unit_type), {}, ELASTOMER)
        options = ((ELASTOMER, element.text("id").lower()),) if element and not is_standard else ()
        damaged = [*bores.damaged, *damaged]
        return Assessment(tuple(checks), tuple(steps), bores.warnings, options=options, damaged=tuple(damaged))

    def _ambient_check(self, method: Method, element: Row | None, duty: Duty) -> Finding:
        """The torques are continuous ratings, so within the range they hold for any duty cycle."""
        running = f"{duty.ambient_c:g} °C"
        if duty.duty_cycle < 100:
            running += f" at a duty cycle of {duty.duty_cycle:g} %"
        if not method.ambient_c and not element:
            return not_published("thermal", f"No temperature range is printed, so {running} is not checked.", "", HEAT)
        low, high = temperatures_c(element) if element else method.ambient_c
        source = element.source if element else self._cite(method.ambient_line)
        if element:
            running += f", with {element.text('name')},"
        if low <= duty.ambient_c <= high:
            return passed("thermal", f"{running} is within {low:g} to {high:g} °C.", source, HEAT)
        text = f"{duty.ambient_c:g} °C is outside {low:g} to {high:g} °C: {method.ambient_advice}."
        return failed("thermal", text, source, inputs=("ambient",))

    def machine_rows(self, unit_type: UnitType) -> tuple[Row, ...]:
        name = "" if "not_selected" in unit_type.settings else self.method(unit_type).machines
        return self.catalog.table(f"factors/{name}").rows if name else ()

    def describe_machine(self, unit_type: UnitType, machine: Row) -> str:
        row = load_row(self.catalog, self.method(unit_type), machine)
        drivers = (column for column in row.table.columns if column not in ("class", *SOURCE_COLUMNS))
        factors = ", ".join(f"{column.replace('_', ' ')} {row.text(column)}" for column in drivers)
        return f"class {machine.text('class')}: {factors}"

    def enquiry(self, unit_type: UnitType, size: str, ratio: float, duty: Duty) -> tuple[tuple[str, str], ...]:
        own = unit_type.settings.get("enquiry", [])
        if not is_enquiry(own):
            raise CatalogError(f'{self.catalog.path}: enquiry of {unit_type.id} must list ["item", "answer"] pairs.')
        items = [] if duty.shaft_diameters_mm else [("Driving shaft", ""), ("Driven shaft", "")]
        hubs = ordered(hub_materials(unit_type, size), duty.options, HUB_MATERIAL)
        for item, row in (("Hub material", hubs), ("Flexible element", element_for(unit_type, duty))):
            if row:
                items.append((item, row.text("name")))
        items += bush_items(unit_type, size, duty.shaft_diameters_mm)
        return (*items, *((str(item), str(answer)) for item, answer in (*self.method(unit_type).enquiry, *own)))


def _limit(method: Method, row: Row, limit: str, element: Row | None) -> float | None:
    """A printed torque, in the series' unit, as it is with this element."""
    printed = row.number(method.column(limit))
    factor = torque_factor(element, limit)
    return printed * factor if printed and factor else None


def _torque_check(
    rule: str, what: str, torque: float, method: Method, row: Row, element: Row | None, limit: str, inputs: Inputs
) -> Finding:
    column = method.column(limit)
    row.table.require(column)
    allowed = _limit(method, row, limit, element)
    if allowed is not None:
        return against(rule, what, torque, allowed, method.symbol, row.cell_source(column), inputs)
    if row.unusable(column):
        return failed(rule, f"Its limit is unusable. {row.erratum(column) or ''}".strip(), row.source, inputs=inputs)
    text = f"No limit is printed for this size: ask about {figure(torque)} {method.symbol}."
    return not_published(rule, text, inputs=inputs).about(torque, method.symbol)


def _start_check(method: Method, row: Row, element: Row | None, duty: Duty) -> Finding:
    """Our rule: the motor's starting torque must stay within the coupling's peak torque."""
    rule = "starting-torque"
    if duty.start_torque is None:
        limit = _limit(method, row, method.starting_limit, element)
        allowed = f"It may reach {limit:g} {method.symbol}" if limit else "No peak torque is printed"
        return not_asked(rule, f"No start was given. {allowed}.", row.source if limit else "")
    motor, _ = motor_sizing_power(duty)
    torque = duty.start_torque * method.constant * motor / duty.speed_rpm
    if not method.starting_limit:
        text = f"No peak torque is printed: ask about {duty.start_torque:g} × the motor's"
        text += f", {figure(torque)} {method.symbol}."
        return not_published(rule, text, inputs=START).about(torque, method.symbol)
    what = starting_at(duty, motor)
    return _torque_check(rule, what, torque, method, row, element, method.starting_limit, START)
