"""The IEC motor. The standard fixes its feet, flange and shaft; its body is assumed."""

import math
from dataclasses import dataclass, replace
from functools import partial

from geargeom.drive.given import given_in_file
from geargeom.drive.wanted_motor import WantedMotor, customary_motors
from geargeom.errors import InputError, NotOffered
from geargeom.findings import suffices
from geargeom.messages import mention
from geargeom.spec import space
from geargeom.spec.features import standard_key
from geargeom.spec.interface import Hole, Mount, ShaftEnd
from geargeom.spec.values import Box, Cylinder, Dim, Vec, Volume, assumed
from geargeom.standards import iec60072

_standard = partial(Dim, grade="printed", source=iec60072.SOURCE)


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
        return given_in_file(real.nominal_mm) if real else self._tabled(self.frame.shaft_diameter_mm, is_standard=True)

    @property
    def shaft_length(self) -> Dim:
        if self.wanted.shaft_length_mm:
            return given_in_file(self.wanted.shaft_length_mm)
        return self._tabled(self.frame.shaft_length_mm, self.shaft_diameter.value == self.frame.shaft_diameter_mm)


def choose_motor(wanted: WantedMotor, power_kw: float) -> Motor:
    """The frame comes from the 50 Hz table at 60 Hz too, where a frame gives no less."""
    enough = (one.frame for one in customary_motors(wanted.poles) if suffices(one.power_kw, power_kw))
    frame = wanted.frame or next(enough, None)
    if frame is None:
        fix = f"Give {mention('motor.frame')} and {mention('motor.power')}, as the motor's maker quotes them."
        raise InputError(f"{power_kw:g} kW is beyond the motor table. {fix}", "frame")
    height = frame.axis_height_mm
    feet = frame.shoulder_to_foot_mm + frame.foot_pitch_along_mm
    length = assumed(frame.usual_length_mm, "a usual motor")
    if wanted.length_mm:
        length = given_in_file(wanted.length_mm)
        if length.value < (least := math.ceil(feet + 2 * frame.foot_hole_mm)):
            problem = f"{mention('motor.length')} is too short for the feet of frame {frame.name}."
            raise NotOffered(f"{problem} Give {least} or more.")
    mass = assumed(frame.usual_mass_kg(length.value), "a usual motor")
    mass = given_in_file(wanted.mass_kg) if wanted.mass_kg else mass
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
