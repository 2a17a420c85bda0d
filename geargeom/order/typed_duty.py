"""From the inputs as they were typed to a Duty: what they imply, what is assumed, and what contradicts."""

import math
from dataclasses import replace
from typing import Any

from geargeom.errors import InputError
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import DUTY_GROUPS, Given, MissingInput
from geargeom.messages import mention, terminal_only
from geargeom.numbers import figure
from geargeom.selection.cooling import includes
from geargeom.selection.duty import Duty, power_kw
from geargeom.selection.procedure import Step
from geargeom.selection.traits import SQUARE, Traits
from geargeom.standards.methods import starter

REDUCTIONS = ("ratio", "output_speed", "belt_speed")
_FOR_REDUCERS = ("backstop", "holding_factor", "stall_torque", "motor_inertia", "run_up_torque")
_MOST_SLIP = 50


def _ratio(given: Given, speed_rpm: float, coupling: bool) -> float:
    if coupling:
        if name := given.first_of(REDUCTIONS):
            raise InputError(f"A coupling has no {mention(name)}. Leave it out; {mention('speed')} is its own.", name)
        return 1
    if given.one_of(*REDUCTIONS) == "ratio":
        return given["ratio"]
    output_rpm = given.within("output_speed", q.SPEED.within(q.SPEED.low, speed_rpm))
    if output_rpm is None:
        output_rpm = given["belt_speed"] * 60_000 / (math.pi * given["drum_diameter"])
        belt = f"{given['belt_speed']:g} m/s on a {given['drum_diameter']:g} mm drum"
        given.notes.append(f"{belt} is {figure(output_rpm)} rpm.")
    return speed_rpm / output_rpm


def _note_service(given: Given, needs_factor: bool) -> None:
    if not needs_factor and "hours" not in given:
        given.notes.append(f"Assumed 24 h a day; {mention('hours')} sets it.")
    if "service_factor" in given or not needs_factor:
        return
    if "machine" not in given:
        raise MissingInput(
            f"The duty needs {mention('service_factor')}, or {mention('machine')} with {mention('hours')} and"
            f" {mention('starts')}.{terminal_only(' `geargeom machines` lists them.')}",
            "service_factor",
        )
    for name, assumed in (("hours", "24 h a day"), ("starts", "one start an hour")):
        if name not in given:
            given.notes.append(f"Assumed {assumed}; {mention(name)} sets it.")


def _start_torque(given: Given) -> float | None:
    if "start_torque" in given or "start" not in given:
        return given["start_torque"]
    row = starter(given["start"])
    factor = row.torque_factor
    given.notes.append(
        f"Assumed {factor:g} × the motor's torque for a {row.meaning}; {mention('motor_start_torque')} sets it."
    )
    return factor


def _max_cooling(given: Given) -> str:
    allowed = given["max_cooling"] or "external"
    if not includes(allowed, given["cooling"] or "none"):
        clash = f"{mention('cooling')} is {given['cooling']}, and {mention('max_cooling')} allows only {allowed}"
        raise InputError(f"{clash}. Leave one out.", "cooling")
    return given["cooling"] or allowed


def _refuse_contradictions(given: Given, coupling: bool) -> None:
    if coupling and (name := given.first_of(_FOR_REDUCERS)):
        raise InputError(f"{mention(name)} is for a reducer, and does not bear on a coupling. Leave it out.", name)
    if "load_angle" in given and given["element"] == "coupling" and "radial_load" not in given:
        problem = f"A coupling does not pull, so {mention('load_angle')} has no load to aim."
        raise InputError(f"{problem} Give {mention('radial_load')}, or leave it out.", "load_angle")
    figures = given["figure"] or {}
    if twice := given.first_of(tuple(figures)):
        raise InputError(f"{mention(twice)} is given in {mention('figure')} too. Keep one.", twice)
    if figures.get("fluid_slip_percent", 0) > _MOST_SLIP:
        raise InputError(f"No fluid coupling slips by more than {_MOST_SLIP} %. Correct {mention('figure')}.", "figure")
    if "backstop" in given and given["rotation"] == "both":
        clash = f"{mention('backstop')} lets the output turn one way only, and {mention('rotation')} is both"
        raise InputError(f"{clash}. Leave one out; {mention('brake_torque')} holds a drive that reverses.", "backstop")


def read_duty(given: Given, options: dict[str, Any], coupling: bool, needs_factor: bool, traits: Traits) -> Duty:
    _refuse_contradictions(given, coupling)
    given.one_of("power", "torque")
    speed_rpm = given.within(given.one_of("speed"), q.SPEED if coupling else q.INPUT_SPEED) or 0
    ratio = _ratio(given, speed_rpm, coupling)
    _note_service(given, needs_factor)
    if given["element"] not in (None, "coupling"):
        given.one_of("radial_load", "element")
    driver, _, cylinders = given["driver"].partition("engine-")
    as_typed = {name: value for name, value in given.of(*DUTY_GROUPS).items() if name in Duty.__annotations__}
    absorbed_kw = given["power"] or power_kw(given["torque"], speed_rpm / ratio)
    as_typed |= {"power_kw": absorbed_kw, "speed_rpm": speed_rpm, "ratio": ratio}
    return replace(
        Duty(**as_typed),
        driver=driver or "engine",
        cylinders=int(cylinders) if cylinders else None,
        traits=traits,
        torque_law=given["torque_law"] or ("square" if SQUARE in traits else "constant"),
        start_torque=_start_torque(given),
        min_speed_rpm=given.within("min_speed", q.SPEED.within(speed_rpm / 200, speed_rpm)),
        shaft_diameters_mm=options.get("bores", ()) if coupling else (),
        double_input="double_input" in given or given["input_side"] == "both",
        max_cooling=_max_cooling(given),
        notes=tuple(given.notes),
        given=given,
        options=options,
    )


def typed_steps(given: Given, duty: Duty) -> tuple[Step, ...]:
    """From the load as it was typed to kW. A load in kW needs none."""
    name, kind = ("power", q.POWER) if "power" in given else ("torque", q.TORQUE)
    label = given.fields[name].label.lower()
    unit, size = q.unit_typed(given.typed[name], kind)
    steps = [Step(label, given[name] / size, unit, "as given")]
    if size != 1:
        steps.append(Step(label, given[name], kind.unit, f"{figure(given[name] / size)} × {figure(size, 5)}"))
    if name == "torque":
        working = f"{figure(given[name])} N·m × {figure(duty.output_rpm)} rpm / 9549"
        steps.append(Step("absorbed power", duty.power_kw, "kW", working))
    return tuple(steps) if len(steps) > 1 else ()
