"""The IEC motor. The standard fixes its feet, flange and shaft; its body is assumed."""

import math
from dataclasses import dataclass, replace
from functools import partial
from typing import Annotated, TypedDict

from geargeom.checks.arguments import SEATS
from geargeom.checks.sizes import Size
from geargeom.errors import InputError, NotOffered
from geargeom.findings import suffices
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import Field, Given, Typed
from geargeom.inputs.values import Choice, Quantity, Text
from geargeom.messages import mention
from geargeom.spec import space
from geargeom.spec.features import standard_key
from geargeom.spec.interface import Hole, Mount, ShaftEnd
from geargeom.spec.values import Box, Cylinder, Dim, Vec, Volume, assumed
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
_given = partial(Dim, grade="given", source="the drive file")
_standard = partial(Dim, grade="printed", source=iec60072.SOURCE)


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


def _customary(poles: int) -> tuple[iec60072.Motor, ...]:
    try:
        return iec60072.motors(poles)
    except InputError:
        return ()


def customary_kw(frame: iec60072.Frame, poles: int) -> float | None:
    """The most that makers usually put in a frame."""
    return max((motor.power_kw for motor in _customary(poles) if motor.frame == frame), default=None)


def _shaft(given: Given) -> Size | None:
    if "shaft" not in given:
        return None
    seat: Size = given["shaft"][0]
    if len(given["shaft"]) > 1 or (seat.zone and not seat.zone.tolerance_class):
        raise InputError("shaft must be one nominal size, with its class if you know it, like 100m6.", "shaft")
    standard_key(_given(seat.nominal_mm), _given(given["shaft_length"] or 2 * seat.nominal_mm))  # refuses an odd one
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
    if frame is None and not _customary(poles):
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


@dataclass(frozen=True)
class Motor:
    """`length` runs from the shaft's shoulder to the back of the fan cover."""

    wanted: WantedMotor
    power_kw: float
    frame: iec60072.Frame
    length: Dim
    mass_kg: Dim
    diameter_mm: float
    box_reach_mm: float  # from the axis to the top of the terminal box

    def _tabled(self, value: float, is_standard: bool) -> Dim:
        return _standard(value) if is_standard and not self.frame.shaft_varies else assumed(value, "a usual motor")

    @property
    def shaft_diameter(self) -> Dim:
        real = self.wanted.shaft
        return _given(real.nominal_mm) if real else self._tabled(self.frame.shaft_diameter_mm, is_standard=True)

    @property
    def shaft_length(self) -> Dim:
        if self.wanted.shaft_length_mm:
            return _given(self.wanted.shaft_length_mm)
        return self._tabled(self.frame.shaft_length_mm, self.shaft_diameter.value == self.frame.shaft_diameter_mm)


def choose_motor(wanted: WantedMotor, power_kw: float) -> Motor:
    """The frame comes from the 50 Hz table at 60 Hz too, where a frame gives no less."""
    enough = (one.frame for one in _customary(wanted.poles) if suffices(one.power_kw, power_kw))
    frame = wanted.frame or next(enough, None)
    if frame is None:
        fix = f"Give {mention('motor.frame')} and {mention('motor.power')}, as the motor's maker quotes them."
        raise InputError(f"{power_kw:g} kW is beyond the motor table. {fix}", "frame")
    height = frame.axis_height_mm
    feet = frame.shoulder_to_foot_mm + frame.foot_pitch_along_mm
    length = assumed(frame.usual_length_mm, "a usual motor")
    if wanted.length_mm:
        length = _given(wanted.length_mm)
        if length.value < (least := math.ceil(feet + 2 * frame.foot_hole_mm)):
            problem = f"{mention('motor.length')} is too short for the feet of frame {frame.name}."
            raise NotOffered(f"{problem} Give {least} or more.")
    mass = assumed(frame.usual_mass_kg(length.value), "a usual motor")
    mass = _given(wanted.mass_kg) if wanted.mass_kg else mass
    diameter = 2 * round(frame.usual_diameter_mm / 2)
    return Motor(wanted, power_kw, frame, length, mass, diameter, box_reach_mm=5 * round(0.3 * height) + 25)


def motor_shaft(motor: Motor, tip: Vec, direction: Vec, key_side: Vec) -> ShaftEnd:
    """In the class that is given, or the customary one: j6 to 28 mm, k6 to 50, m6 above."""
    diameter = motor.shaft_diameter
    length = motor.shaft_length
    zone = motor.wanted.shaft.zone if motor.wanted.shaft else None
    fit = (zone and zone.tolerance_class) or ("j6" if diameter.value <= 28 else "k6" if diameter.value <= 50 else "m6")
    key = standard_key(diameter, length, key_side)
    end = ShaftEnd("motor shaft", "output", tip - direction * length, direction, diameter, length, fit, key, "printed")
    return end if zone else replace(end, tolerance_grade="assumed")


@dataclass(frozen=True)
class PlacedMotor:
    """A motor whose body runs from `face` along `back`. It has a `shaft` only where we see what that enters."""

    motor: Motor
    face: Vec
    back: Vec
    shaft: ShaftEnd | None
    on_feet: bool

    @property
    def up(self) -> Vec:
        """Toward the terminal box."""
        return space.upward(self.back)

    @property
    def flange_thickness_mm(self) -> float:
        return 0 if self.on_feet else round(self.motor.frame.flange.outer_mm / 25) + 3

    @property
    def foot(self) -> Mount:
        """The two feet, as they would stand."""
        frame = self.motor.frame
        side = self.up.cross(self.back)
        height = frame.axis_height_mm
        hole = frame.foot_hole_mm
        thickness = round(0.12 * height)
        rim = round(1.6 * hole)
        under = self.face - self.up * height
        rows = (frame.shoulder_to_foot_mm, frame.shoulder_to_foot_mm + frame.foot_pitch_along_mm)
        half = frame.foot_pitch_across_mm / 2
        depth = assumed(thickness, "a usual motor")
        holes: list[Hole] = []
        pads = []
        for out in (-side, side):
            holes += [Hole(under + self.back * row + out * half, _standard(hole), depth) for row in rows]
            inner = under + self.back * (rows[0] - rim) + out * round(0.45 * height)
            pads.append(Box(inner, under + self.back * (rows[1] + rim) + out * (half + rim) + self.up * thickness))
        return Mount("motor feet", under, -self.up, tuple(holes), "printed", tuple(pads))

    @property
    def envelope(self) -> tuple[Volume, ...]:
        motor = self.motor
        end = self.face + self.back * motor.length
        side = self.up.cross(self.back) * (0.2 * motor.diameter_mm)
        terminals = Box(self.face - side, end + side + self.up * motor.box_reach_mm)
        flange = Cylinder(self.face, self.face + self.back * self.flange_thickness_mm, motor.frame.flange.outer_mm)
        return (Cylinder(self.face, end, motor.diameter_mm), terminals, *(self.foot.pads if self.on_feet else [flange]))
