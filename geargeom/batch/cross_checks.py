"""The figures of one row check each other: ratio and speeds, power and torque, the load and its motor."""

import math
import re
from collections.abc import Mapping
from typing import Any

from geargeom.batch.columns import Column, kind_of, with_choice
from geargeom.batch.words import has_word
from geargeom.errors import InputError
from geargeom.inputs import quantities as q
from geargeom.messages import mention
from geargeom.numbers import figure
from geargeom.selection.duty import Duty, power_kw

_AGREEMENT = 0.05  # between two figures of one row that say the same thing, each rounded its own way
_LEAST_LOAD = 0.25  # of its motor's power: under this, a unit is more likely wrong than the motor so large
_SLOWEST_MOTOR = 300  # rpm
_SAME_AS = {"output_speed": ("ratio",), "belt_speed": ("ratio", "output_speed"), "torque": ("power",)}


def _read(field: str, typed: Any) -> float:
    return q.quantity(typed, kind_of(field) or q.FACTOR, field)


def agree(field: str, *figures: float | str) -> bool:
    return kind_of(field) is not None and math.isclose(*(_read(field, one) for one in figures), rel_tol=_AGREEMENT)


def set_aside(typed: dict[str, Any], notes: list[str]) -> dict[str, Any]:
    """Take out the figures that only repeat another, for `check`. The motor's torque is the load if no other is."""
    repeated = {name: typed[name] for name, firsts in _SAME_AS.items() if name in typed and typed.keys() & firsts}
    has_speed = bool(typed.keys() & _SAME_AS["belt_speed"])
    if has_speed and "drum_diameter" in typed:
        repeated["drum_diameter"] = typed["drum_diameter"]
    for name in repeated:
        del typed[name]
    if "motor_torque" in typed:
        torque = typed.pop("motor_torque")
        if "speed" not in typed:
            raise InputError(f"The motor's torque needs {mention('speed')} with it. Add that.", "speed")
        repeated["motor_torque"] = power_kw(_read("motor_torque", torque), _read("speed", typed["speed"]))
        if not typed.keys() & {"power", "torque"}:
            typed["power"] = repeated.pop("motor_torque")
            notes.append(f"A torque of {torque} at the input is {figure(typed['power'])} kW, all taken as the load.")
    return repeated


def _refuse_swapped_speeds(speed: Any, output_speed: str) -> None:
    try:
        is_swapped = _read("speed", speed) < _read("output_speed", output_speed)
    except InputError:  # the request reads them with their own ranges
        return
    if is_swapped:
        clash = f"{mention('output_speed')} is {output_speed}, and {mention('speed')} only {speed}"
        raise InputError(f"{clash}. Correct one: they may be swapped.", "output_speed")


def refuse_doubts(typed: Mapping[str, Any], columns: Mapping[str | None, Column]) -> None:
    """Rows that can be read in two ways. `columns` are those that gave each field."""
    if "motor_power" in columns and not typed.keys() & {"power", "torque", "motor_torque"}:
        motor = columns["motor_power"]
        problem = f"'{motor.header}' is the motor's power, and the machine may absorb all of it or less."
        fix = f"Add the absorbed power, or read this column as that{with_choice(motor.called, 'power')}."
        raise InputError(f"{problem} {fix}", "power")
    if "ratio" in columns and re.fullmatch(r"0[.,][0-9]*[1-9][0-9]*", typed["ratio"]):
        inverse = figure(1 / float(typed["ratio"].replace(",", ".")))
        problem = f"{mention('ratio')} is {typed['ratio']}, which could mean a reduction of {inverse}, or a step up."
        raise InputError(f"{problem} Write input over output speed; the catalogues hold reducers only.", "ratio")
    if "speed" in typed and "output_speed" in columns:
        _refuse_swapped_speeds(typed["speed"], typed["output_speed"])
    speed = columns.get("speed")
    is_bare = speed and speed.rank >= 0 and speed.header != "speed" and not has_word(speed.header, "sides")
    if speed and is_bare and "ratio" in typed and "output_speed" not in typed:
        rpm = q.quantity(typed["speed"], q.INPUT_SPEED, "speed")
        if rpm < _SLOWEST_MOTOR:
            ratio = _read("ratio", typed["ratio"])
            either = f"the input's, for {figure(rpm / ratio)} rpm out, or the output's, from {figure(rpm * ratio)} rpm"
            fix = "Head the column 'Input speed' or 'Output speed'."
            raise InputError(f"'{speed.header}' is {rpm:g} rpm, which could be {either}. {fix}", "speed")


def _check_repeats(duty: Duty, repeated: Mapping[str, Any], notes: list[str]) -> None:
    implied = {"output_speed": duty.output_rpm, "torque": duty.torque_nm}
    if "drum_diameter" in repeated and "belt_speed" in repeated:
        implied["belt_speed"] = duty.output_rpm * math.pi * _read("drum_diameter", repeated["drum_diameter"]) / 60_000
    elif name := next((name for name in ("belt_speed", "drum_diameter") if name in repeated), None):
        notes.append(f"{mention(name)} is not used: it takes both belt speed and drum diameter to check the speed.")
    for name in repeated.keys() & implied.keys():
        if not agree(name, repeated[name], implied[name]):
            first = duty.given.keys() & _SAME_AS[name]
            clash = f"{mention(name)} is {repeated[name]}, and {mention(min(first))} makes it {figure(implied[name])}"
            raise InputError(f"{clash} {(kind_of(name) or q.FACTOR).unit}. Correct or clear one of them.", min(first))


def check(duty: Duty, repeated: Mapping[str, Any], notes: list[str]) -> None:
    """`repeated` is what `set_aside` gave; there, the motor's torque is a power."""
    _check_repeats(duty, repeated, notes)
    load = "power" if "power" in duty.given else "torque"
    absorbed = f"{mention(load)} makes the load {figure(duty.power_kw)} kW"
    if "motor_torque" in repeated and duty.power_kw > repeated["motor_torque"] * (1 + _AGREEMENT):
        clash = f"{absorbed}, and the torque at the input gives only {figure(repeated['motor_torque'])} kW"
        raise InputError(f"{clash}. Correct or clear one of them.", load)
    if duty.motor_kw is None:
        return
    motor = f"{mention('motor_power')} is {figure(duty.motor_kw)} kW"
    if duty.power_kw > duty.motor_kw * 1.001:
        fix = "Correct one: they may be swapped, or in different units."
        raise InputError(f"{absorbed}, and {motor}, which cannot drive it. {fix}", load)
    if duty.power_kw < _LEAST_LOAD * duty.motor_kw:
        notes.append(f"{absorbed}, and {motor}: check their units.")
