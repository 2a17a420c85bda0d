"""The motor of an Order: which one it gets, and whether that suits the load and the unit."""

from collections.abc import Iterator
from functools import lru_cache

from geargeom.catalog.folder import UnitType
from geargeom.errors import InputError, NotOffered
from geargeom.findings import OUR_RULE, Finding, against, failed, not_published, suffices
from geargeom.messages import mention
from geargeom.numbers import figure
from geargeom.selection.common import STAGE_EFFICIENCY
from geargeom.selection.duty import Duty, in_frame, is_flanged, named_frame
from geargeom.selection.procedure import LOAD, Motor, Offer, Rating
from geargeom.selection.start import slip_of
from geargeom.standards import iec60072

_MOST_RAISED = 4  # times the standard motor: how far we go up to find one whose flange the unit has
_MOST_OVERSIZED = 10  # times the standard motor: a frame beyond this is a slip, unless its power is given too
_MOST_UPRATED = 1.6  # times a frame's customary power: what motor makers offer in it at most
_NAMED = ("motor_power", "motor_frame")


def efficiency_of(unit_type: UnitType, rating: Rating) -> float:
    if unit_type.kind == "coupling":
        return 1
    return rating.efficiency or STAGE_EFFICIENCY**unit_type.stages


@lru_cache(maxsize=256)
def _iec_motors(speed_rpm: float) -> tuple[Motor, ...]:
    """At a speed that the table lacks, the four-pole powers with no frame."""
    try:
        listed = iec60072.motors(iec60072.poles_for_speed(speed_rpm))
    except InputError:
        return tuple(Motor(one.power_kw) for one in iec60072.motors(4))
    return tuple(Motor(one.power_kw, one.frame.name, iec60072.SOURCE) for one in listed)


def _next_standard(power_kw: float, speed_rpm: float) -> Motor:
    beyond = (Motor(one.power_kw) for one in iec60072.motors(4))
    found = (one for motors in (_iec_motors(speed_rpm), beyond) for one in motors if suffices(one.power_kw, power_kw))
    return next(found, Motor(power_kw))


def _of_frame(duty: Duty, listed: tuple[Motor, ...], frame: str, standard: Motor, gearmotor: bool) -> Motor:
    """The weakest motor of a named frame that is enough; else its strongest, which then fails."""
    named = [one for one in listed if in_frame(one.frame, frame)]
    if not named:
        return Motor(duty.motor_kw or standard.power_kw, frame)
    wanted_kw = duty.motor_kw or standard.power_kw
    motor = next((one for one in named if suffices(one.power_kw, wanted_kw)), named[-1])
    gives = f"{mention('motor_frame')} {frame} is a motor of {figure(motor.power_kw)} kW"
    if duty.motor_kw is None:
        if motor.power_kw > _MOST_OVERSIZED * max(standard.power_kw, listed[0].power_kw):
            fix = f"Name a smaller frame, or give {mention('motor_power')} too if it is meant."
            raise NotOffered(f"{gives}, and the duty needs one of {standard.power_kw:g} kW. {fix}", "motor_frame")
        return motor if gearmotor else Motor(motor.power_kw, frame, motor.source)
    if gearmotor and motor == next((one for one in listed if suffices(one.power_kw, wanted_kw)), None):
        return motor
    if not gearmotor and wanted_kw <= _MOST_UPRATED * motor.power_kw:
        return Motor(wanted_kw, frame, motor.source)
    raise NotOffered(f"{gives}, and {mention('motor_power')} is {wanted_kw:g} kW. Leave one out.", "motor_frame")


def with_reserve(duty: Duty, drawn_kw: float) -> float:
    return drawn_kw * (1 + duty.motor_reserve / 100)


def reserve_warnings(duty: Duty, motor: Motor, drawn_kw: float) -> Iterator[str]:
    """A motor that falls short has its own finding."""
    least = duty.figures.least_motor_reserve
    reserve = 100 * (motor.power_kw / drawn_kw - 1)
    if suffices(motor.power_kw, drawn_kw) and not suffices(reserve, least):
        has = f"The {figure(motor.power_kw)} kW motor has {abs(reserve):.1f} % in reserve"
        fix = "Take a stronger one." if duty.motor_kw else f"{mention('motor_reserve')} chooses a stronger one."
        yield f"{has} over the {figure(drawn_kw)} kW drawn, which is under {least:g} %. {fix}"


def motors_for(duty: Duty, offer: Offer, drawn_kw: float) -> list[Motor]:
    """The motors to try, the weakest first. There are several only where the unit may lack the first one's flange."""
    wanted_kw = duty.motor_kw or with_reserve(duty, drawn_kw)
    standard = _next_standard(wanted_kw, duty.speed_rpm)
    if not is_flanged(duty):
        return [Motor(duty.motor_kw or standard.power_kw, standard.frame if duty.driver == "electric" else None)]
    gearmotor = bool(offer.motors) and duty.options.get("input", "motor") == "motor"
    listed = offer.motors if gearmotor else _iec_motors(duty.speed_rpm)
    if frame := named_frame(duty):
        return [_of_frame(duty, listed, frame, standard, gearmotor)]
    enough = [one for one in listed if one.frame and suffices(one.power_kw, wanted_kw)]
    if not enough:
        lacking = f"No flange motor of {figure(wanted_kw)} kW is listed at {duty.speed_rpm:g} rpm."
        raise NotOffered(f"{lacking} Take {mention('input')} shaft, or name {mention('motor_frame')}.", "input")
    if duty.motor_kw:
        return [enough[0] if gearmotor else Motor(duty.motor_kw, enough[0].frame, enough[0].source)]
    return [one for one in enough if one.power_kw <= _MOST_RAISED * enough[0].power_kw]


def motor_findings(unit_type: UnitType, rating: Rating, duty: Duty, motor: Motor, drawn_kw: float) -> Iterator[Finding]:
    """For a motor that the user named or that is built on. Our own choice beside a free shaft needs no check."""
    frame = named_frame(duty)
    if frame and not motor.source and "motor_power" not in duty.given:
        text = f"We know no motor of frame {frame} at this speed, so {motor.power_kw:g} kW is assumed: confirm it."
        yield not_published("motor-frame", text, inputs=LOAD)
    if is_flanged(duty) or "motor_power" in duty.given:
        yield _drives_the_load(rating, duty, motor, drawn_kw)
        yield _suits_the_unit(unit_type, rating, duty, motor)
        if duty.motor_reserve:
            what = f"The power drawn with {duty.motor_reserve:g} % in reserve"
            wanted_kw = with_reserve(duty, drawn_kw)
            yield against("motor-reserve", what, wanted_kw, motor.power_kw, "kW", motor.source, _NAMED, reserve=False)


def _drives_the_load(rating: Rating, duty: Duty, motor: Motor, drawn_kw: float) -> Finding:
    rule = "motor-power"
    if suffices(motor.power_kw, drawn_kw):
        return against(rule, "The power drawn", drawn_kw, motor.power_kw, "kW", motor.source, _NAMED, reserve=False)
    text = f"The load draws {figure(drawn_kw)} kW, more than the {figure(motor.power_kw)} kW motor gives"
    if rating.efficiency is None and suffices(motor.power_kw * (1 - slip_of(duty)), duty.power_kw):
        text += f", at an assumed efficiency of {STAGE_EFFICIENCY} a stage. None is printed: ask for it."
        return not_published(rule, text, inputs=_NAMED)
    return failed(rule, f"{text}.", fix="take a stronger motor, or leave its power and frame out", inputs=_NAMED)


def _suits_the_unit(unit_type: UnitType, rating: Rating, duty: Duty, motor: Motor) -> Finding:
    """A jammed machine takes the motor's whole torque, so that must be within the unit's peak limit."""
    rule = "motor-torque"
    rated_kw = rating.power_kw or 0
    if rating.by_torque or not rating.peak_factor:  # a maker's limit on power is for the motor's power as it is
        rated_kw /= efficiency_of(unit_type, rating)
    factor = rating.peak_factor or duty.figures.peak_torque_factor
    what = f"Against {figure(factor)} × the rating, the motor's power"
    source = rating.source if rating.peak_factor else OUR_RULE
    finding = against(rule, what, motor.power_kw, factor * rated_kw, "kW", source, _NAMED, reserve=False)
    if finding.status == "failed" or rating.peak_factor or suffices(rated_kw, motor.power_kw):
        return finding
    text = f"The {figure(motor.power_kw)} kW motor can overload a unit that is rated for {figure(rated_kw)} kW."
    return not_published(rule, f"{text} No peak limit is printed: ask whether it takes that motor.", inputs=_NAMED)
