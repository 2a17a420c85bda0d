"""The [motor] section of a drive file, and what follows from it: speed, poles, frequency and frame."""

from dataclasses import dataclass, replace
from typing import Annotated, TypedDict

from geargeom.checks.arguments import SEATS
from geargeom.checks.sizes import Size
from geargeom.drive.given import given_in_file
from geargeom.errors import InputError
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import Field, Given, Typed
from geargeom.inputs.values import Choice, Quantity, Text
from geargeom.messages import mention
from geargeom.spec.features import standard_key
from geargeom.standards import iec60072

FREQUENCIES = (50, 60)
POLES = (4, 2, 6, 8)
_SPEED = mention("duty.speed")
_USUAL_SLIP = 0.03
_MOST_SLIP = 0.11
_POLES = Quantity(q.Kind("", {"p": 1, "poles": 1, "polos": 1}, 1, 100))
_FREQUENCY = Quantity(q.Kind("Hz", {"hz": 1}, 1, 1000))
_LENGTH = Quantity(q.LENGTH.within(100, 5000))
_MASS = Quantity(q.MASS.within(2, 20_000))


class MotorKeys(TypedDict):
    power: Annotated[Typed, Field(Quantity(q.POWER), "by default the next standard motor")]
    frame: Annotated[Typed, Field(Text(20), "an IEC frame; alone, it stands for its strongest customary motor")]
    poles: Annotated[Typed, Field(_POLES, "2, 4, 6 or 8; by default from the speed")]
    frequency: Annotated[Typed, Field(_FREQUENCY, "50 or 60; by default from the speed")]
    attitude: Annotated[str, Field(Choice(("upright", "level")), "of a flange motor")]
    length: Annotated[Typed, Field(_LENGTH, "of the real motor, from the shaft's shoulder")]
    mass: Annotated[Typed, Field(_MASS, "of the real motor")]
    shaft: Annotated[Typed, replace(SEATS, help="of the real motor, as 100 or 100m6; by default the frame's")]
    shaft_length: Annotated[Typed, Field(Quantity(q.LENGTH.within(20, 500)), "of the real motor, from shoulder to tip")]


@dataclass(frozen=True)
class WantedMotor:
    """What the drive file says of the motor. None is ours to choose."""

    speed_rpm: float
    poles: int
    frequency_hz: int
    power_kw: float | None = None
    frame: iec60072.Frame | None = None
    attitude: str | None = None  # of a flange motor: "upright" or "level"
    length_mm: float | None = None
    mass_kg: float | None = None
    shaft: Size | None = None
    shaft_length_mm: float | None = None


def _one_of(given: Given, key: str, offered: tuple[int, ...]) -> tuple[int, ...]:
    value = given[key]
    if value is not None and value not in offered:
        raise InputError(f"{key} is {value:g}. Choose from: {', '.join(map(str, sorted(offered)))}.", key)
    return offered if value is None else (int(value),)


def _supply(given: Given, speed_rpm: float | None) -> tuple[float, int, int]:
    """Speed, poles and frequency, each from the others."""
    frequencies = _one_of(given, "frequency", FREQUENCIES)
    counts = _one_of(given, "poles", POLES)
    options = [(120 * hertz / poles, poles, hertz) for hertz in frequencies for poles in counts]
    if speed_rpm is None:
        synchronous, poles, hertz = options[0]
        speed_rpm = 5 * round(synchronous * (1 - _USUAL_SLIP) / 5)
        given.notes.append(f"Assumed {speed_rpm} rpm, for {poles} poles at {hertz} Hz; {_SPEED} sets it.")
        return speed_rpm, poles, hertz
    for synchronous, poles, hertz in options:
        if 1 - _MOST_SLIP <= speed_rpm / synchronous <= 1:
            return speed_rpm, poles, hertz
    synchronous, poles, hertz = min(options, key=lambda option: abs(option[0] - speed_rpm))
    nearest = f"the nearest, {poles} poles at {hertz} Hz, runs just under {synchronous:g}"
    fix = f"Make {_SPEED} the nameplate's, and give an inverter's range with {mention('min_speed')}."
    raise InputError(f"No such motor runs at {speed_rpm:g} rpm: {nearest}. {fix}", "speed")


def customary_motors(poles: int) -> tuple[iec60072.Motor, ...]:
    try:
        return iec60072.motors(poles)
    except InputError:
        return ()


def customary_kw(frame: iec60072.Frame, poles: int) -> float | None:
    """The most that makers usually put in a frame."""
    return max((motor.power_kw for motor in customary_motors(poles) if motor.frame == frame), default=None)


def _shaft(given: Given) -> Size | None:
    if "shaft" not in given:
        return None
    seat: Size = given["shaft"][0]
    if len(given["shaft"]) > 1 or (seat.zone and not seat.zone.tolerance_class):
        raise InputError("shaft must be one nominal size, with its class if you know it, like 100m6.", "shaft")
    standard_key(
        given_in_file(seat.nominal_mm), given_in_file(given["shaft_length"] or 2 * seat.nominal_mm)
    )  # refuses an odd one
    return seat


def read_motor(given: Given, speed_rpm: float | None, power_kw: float | None) -> WantedMotor:
    """A frame alone stands for its strongest customary motor, which is the safe side for every starting check."""
    speed_rpm, poles, hertz = _supply(given, speed_rpm)
    power_kw = given["power"] or power_kw
    frame = iec60072.frame(given["frame"].replace("-", ""), poles) if "frame" in given else None
    if frame and power_kw is None:
        power_kw = customary_kw(frame, poles)
        if power_kw is None:
            raise InputError(f"The table has no {poles}-pole motor in frame {frame.name}. Give its power.", "power")
        taken = f"Frame {frame.name} is taken as a {power_kw:g} kW motor"
        given.notes.append(f"{taken}; {mention('motor.power')} sets it.")
    if frame is None and not customary_motors(poles):
        raise InputError(f"The table has no {poles}-pole motors. Give the motor's frame and power.", "frame")
    return WantedMotor(
        speed_rpm,
        poles,
        hertz,
        power_kw,
        frame,
        attitude=given["attitude"],
        length_mm=given["length"],
        mass_kg=given["mass"],
        shaft=_shaft(given),
        shaft_length_mm=given["shaft_length"],
    )
