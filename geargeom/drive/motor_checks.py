"""A drive's motor against its load, its frame and the reducer."""

from collections.abc import Iterator

from geargeom.drive.layout import Layout
from geargeom.drive.wanted_motor import customary_kw
from geargeom.findings import Finding, failed, marginal, not_judged, not_published, passed
from geargeom.messages import mention
from geargeom.numbers import figure, mm
from geargeom.standards import iec60072


def motor_findings(layout: Layout) -> Iterator[Finding]:
    """Its power, its frame and its flange."""
    motor = layout.motor
    if not any(one.rule == "motor-power" for one in layout.order.checks):  # the Order chose it so
        text = f"The load draws {figure(layout.order.drawn_kw)} kW, and the motor gives {figure(motor.power_kw)}."
        yield passed("motor-power", text, "the absorbed power over the reducer's efficiency")
    usual = customary_kw(motor.frame, motor.wanted.poles)
    if usual and motor.power_kw > usual * motor.wanted.frequency_hz / 50 + 1e-9:
        text = f"Frame {motor.frame.name} customarily gives {usual:g} kW at 50 Hz, not {figure(motor.power_kw)}."
        yield marginal("motor-frame", text, "a motor maker's table", "check the frame on the nameplate")
    if (mount := layout.spec.interface.motor_flange) and (flange := mount.flange):
        b5 = motor.frame.flange
        spigots = (flange.spigot_diameter, b5.spigot_mm)
        sizes = {"bolt circle": (flange.bolt_circle, b5.pitch_circle_mm), "spigot": spigots}
        text = f"The reducer's flange against the B5 flange of frame {motor.frame.name}: "
        text += "; ".join(f"{name} {mm(dim)} and {mm(wanted)}" for name, (dim, wanted) in sizes.items() if dim) + "."
        if all(dim is None or dim.value == wanted for dim, wanted in sizes.values()):
            yield passed("motor-flange", text, iec60072.SOURCE)
        else:
            yield failed("motor-flange", text, iec60072.SOURCE, "ask the maker for a flange to suit")
    if layout.joint("input") is None:
        end = f"Ø{mm(motor.shaft_diameter)} × {mm(motor.shaft_length)}"
        text = f"The maker joins the motor's shaft, {end}, inside the unit, and prints no sizes to check it against."
        yield not_published("motor-shaft", text)


def motor_shaft_doubts(layout: Layout) -> Iterator[Finding]:
    motor = layout.motor
    frame = motor.frame
    end = f"Ø{mm(motor.shaft_diameter)} × {mm(motor.shaft_length)}"
    tabled = (frame.shaft_diameter_mm, frame.shaft_length_mm)
    if layout.joint("input") is None and (motor.shaft_diameter.value, motor.shaft_length.value) != tabled:
        why = f"the maker joins the motor, for the usual shaft of frame {frame.name}, and this one is {end}"
        yield not_judged("motor-shaft", why, "tell the maker")
    elif motor.shaft_diameter.uncertain or motor.shaft_length.uncertain:
        cause = "differs between makers" if frame.shaft_varies else "is not the one that is given"
        fix = f"give {mention('motor.shaft')} and {mention('motor.shaft_length')} before the coupling is bored"
        text = f"The shaft of frame {frame.name} {cause}, so {end} is assumed."
        yield marginal("motor-shaft", text, iec60072.SOURCE, fix)
