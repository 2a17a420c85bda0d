"""Selecting a universal joint or a telescopic shaft: its static torque, less a safety factor, at its working angle."""

import math
from collections.abc import Iterator
from functools import cache

from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.printed import printed_facts
from geargeom.catalog.table import Row
from geargeom.findings import OUR_RULE, Finding, against, not_asked, not_published, passed
from geargeom.inputs.quantities import KW_PER_CV
from geargeom.messages import mention
from geargeom.numbers import figure
from geargeom.selection.common import starting_at, unpublished_axial, unpublished_radial
from geargeom.selection.duty import Duty, power_kw, torque_nm
from geargeom.selection.procedure import HEAT, LOAD, START, Assessment, Demand, Procedure, Rating, Step
from geargeom.selection.procedures.coupling_checks import (
    GIVE_MOTOR,
    SMALLEST_BORE,
    motor_sizing_power,
    speed_check,
    speed_range_check,
)
from geargeom.selection.procedures.joint_bores import bore_check
from geargeom.selection.procedures.joint_method import JointMethod, has_two_joints

_STATIC = "static_torque_nm"
_ANGLE = ("angle",)


class JointTorque(Procedure):
    """The rating is the static torque over the least safety factor. A higher safety factor adds to the demand."""

    chosen_by = "angle"
    lists_machines = False
    needs_service_factor = False

    def __init__(self, catalog: Catalog) -> None:
        super().__init__(catalog)
        self._method = cache(JointMethod)

    def _row(self, unit_type: UnitType, size: str) -> Row | None:
        table = self.catalog.table(unit_type.ratings_name)
        table.require(_STATIC)
        return table.get(size)

    def ratios(self, unit_type: UnitType, size: str | None = None) -> tuple[float, ...]:
        return ()

    def _capacity(self, unit_type: UnitType) -> float:
        return self._method(unit_type).double_capacity.value if has_two_joints(unit_type) else 1

    def rating(self, unit_type: UnitType, size: str, ratio: float, speed_rpm: float) -> Rating | None:
        method = self._method(unit_type)
        row = self._row(unit_type, size)
        if row is None or not row.text(_STATIC):
            return None
        erratum = row.erratum(_STATIC)
        errata = (str(erratum),) if erratum else ()
        static_nm = row.number(_STATIC)
        if static_nm is None:
            why = erratum.evidence if erratum else "Its torque is unusable."
            return Rating(None, None, 1, row.source, why, errata=errata)
        capacity = self._capacity(unit_type)
        safety = method.safety.value
        working_nm = static_nm * capacity / safety
        two = f" × {capacity:g} for two joints" if has_two_joints(unit_type) else ""
        working = (
            f"static torque {static_nm:g} N·m{two} / safety factor {safety:g} = {figure(working_nm)} N·m,"
            f" up to {method.uniform_angle.value:g}°"
        )
        reading = (
            f"The catalogue does not say whether its static torques hold the safety factor of {safety:g} already."
            " We take the safe reading, that they do not, and apply it."
        )
        return Rating(
            power_kw(working_nm, speed_rpm),
            working_nm,
            1,
            row.cell_source(_STATIC),
            working,
            warnings=(reading,),
            errata=errata,
            damaged=errata if erratum and erratum.status != "repaired" else (),
            torques_nm=(("working", working_nm), ("static", static_nm)),
        )

    def demand(self, unit_type: UnitType, ratio: float, duty: Duty, machine: Row | None) -> Demand:
        method = self._method(unit_type)
        power, which = motor_sizing_power(duty)
        torque = torque_nm(power, duty.speed_rpm)
        formula = method.constants.cite("formula")
        angle = method.angle_factor(duty.given.get("angle"), has_two_joints(unit_type))
        driver = method.driver_factor(duty)
        safety = method.safety_factor(duty)
        steps = [Step("torque", torque, "N·m", f"{figure(power)} kW at {duty.speed_rpm:g} rpm, from {which}", formula)]
        inputs = ["hours", "rotation"]
        multipliers = []
        if driver:
            multipliers.append(driver)
            inputs.append("driver")
        if duty.service_factor is not None:
            working = "as given, and at least 1: it comes on top of the maker's factors"
            multipliers.append(Step("service factor", max(duty.service_factor, 1), "", working, "our rule"))
        factor = (safety.value or 1) / method.safety.value / (angle.value or 1)
        working = figure(torque)
        for step in multipliers:
            factor *= step.value or 1
            working += f" × {step.value:g}"
        working += f" / {angle.value:g} × {safety.value:g} / {method.safety.value:g}"
        working += f", against the working torque, which holds a safety factor of {method.safety.value:g}"
        steps += [*multipliers, angle, safety, Step("factored torque", torque * factor, "N·m", working, formula)]
        if power == duty.motor_kw:
            inputs.append("motor_power")
        warnings = () if duty.motor_kw else (GIVE_MOTOR,)
        return Demand(round(factor, 9), power * factor, tuple(steps), warnings, inputs=tuple(inputs))

    def assess(
        self, unit_type: UnitType, size: str, ratio: float, duty: Duty, demand: Demand, rating: Rating
    ) -> Assessment:
        row = self._row(unit_type, size)
        assert row is not None  # the size has a rating
        heat = f"No temperature range is printed, so {duty.ambient_c:g} °C is not checked."
        checks = (
            self._angle_check(unit_type, duty),
            bore_check(unit_type, size, duty),
            speed_check(row, duty, str(unit_type.settings.get("speed_advice", ""))),
            self._start_check(unit_type, row, duty),
            *self._steady_load(unit_type, duty),
            not_published("thermal", heat, inputs=HEAT),
            speed_range_check(duty),
            unpublished_radial(duty),
            unpublished_axial(duty),
        )
        rules = (one for one in printed_facts(unit_type, size, {}) if one.topic == "installation" and one.value is None)
        warnings = (
            *self._uneven_speed(unit_type, duty),
            *(f"{one.wording().rstrip('.')} ({one.source})." for one in rules),
        )
        return Assessment(checks, warnings=warnings if duty.shaft_diameters_mm else (SMALLEST_BORE, *warnings))

    def _angle_check(self, unit_type: UnitType, duty: Duty) -> Finding:
        """`demand` has refused an angle beyond the type's limit."""
        method = self._method(unit_type)
        angle = duty.given.get("angle")
        limit, source = method.max_angle
        if angle is None:
            text = f"No working angle was given. The size holds up to {method.uniform_angle.value:g}°"
            return not_published("angle", f"{text}: give {mention('angle')}.", inputs=LOAD)
        if angle > limit:
            text = f"{angle:g}° is more than one joint takes, {limit:g}°. The two must share it, {angle / 2:g}° each:"
            return not_published("angle", f"{text} have the maker confirm the layout.", source, _ANGLE)
        return passed("angle", f"{angle:g}° is within the {limit:g}° that a joint takes.", source, _ANGLE)

    def _start_check(self, unit_type: UnitType, row: Row, duty: Duty) -> Finding:
        """Our rule: the motor's starting torque, over K, must stay within the static torque."""
        rule = "starting-torque"
        angle = self._method(unit_type).angle_factor(duty.given.get("angle"), has_two_joints(unit_type))
        allowed_nm = row.required(_STATIC) * self._capacity(unit_type) * (angle.value or 1)
        source = f"{OUR_RULE}; {row.source}"
        if duty.start_torque is None:
            return not_asked(rule, f"No start was given. It may reach {figure(allowed_nm)} N·m at this angle.", source)
        power, _ = motor_sizing_power(duty)
        what = starting_at(duty, power)
        return against(
            rule, what, duty.start_torque * torque_nm(power, duty.speed_rpm), allowed_nm, "N·m", source, START
        )

    def _steady_load(self, unit_type: UnitType, duty: Duty) -> Iterator[Finding]:
        if duty.machine and duty.service_factor is None:
            text = f"The formula is for a steady load, and has no factor for '{duty.machine}'."
            advice = f"Give {mention('service_factor')} for its shocks, or ask the maker."
            source = self._method(unit_type).constants.cite("formula")
            yield not_published("machine", f"{text} {advice}", source, ("machine",))

    def _uneven_speed(self, unit_type: UnitType, duty: Duty) -> Iterator[str]:
        """Behind one joint the speed swings between cos and 1/cos of the angle."""
        angle = duty.given.get("angle") or 0
        if not has_two_joints(unit_type) and angle > self._method(unit_type).uniform_angle.value:
            cosine = math.cos(math.radians(angle))
            swing = f"{figure(duty.speed_rpm * cosine)} to {figure(duty.speed_rpm / cosine)} rpm"
            yield f"At {angle:g}° the speed behind a single joint swings from {swing}, twice a turn."

    def machine_rows(self, unit_type: UnitType) -> tuple[Row, ...]:
        return ()

    def describe_machine(self, unit_type: UnitType, machine: Row) -> str:
        return ""

    def enquiry(self, unit_type: UnitType, size: str, ratio: float, duty: Duty) -> tuple[tuple[str, str], ...]:
        items = [] if duty.shaft_diameters_mm else [("Driving shaft", ""), ("Driven shaft", "")]
        if "angle" not in duty.given:
            items.append(("Working angle", ""))
        items.append(("Power to transmit", f"{figure(motor_sizing_power(duty)[0] / KW_PER_CV)} CV"))
        items.append(("Safety factor on the static torque", f"{self._method(unit_type).safety_factor(duty).value:g}"))
        if unit_type.settings.get("form") == "telescopic":
            items.append(("Overall length in service, shortest and longest", ""))
        return tuple(items)
