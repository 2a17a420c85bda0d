"""The forms in which one size of reducer can serve an arrangement: mounting, input, work position and sides."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import Any

from geargeom.catalog.registry import Catalogs
from geargeom.drive.file import Arrangement, DriveFile
from geargeom.drive.motor import Motor
from geargeom.errors import NotOffered
from geargeom.selection.cooling import includes
from geargeom.shortlist.candidate import Candidate
from geargeom.shortlist.form import spec_or_reason
from geargeom.spec.interface import Interface
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit
from geargeom.spec.values import Vec, Y, Z

ARM = "torque-arm"
_FLANGE_INPUTS = ("motor", "lantern", "compact")
_POSITIONS = (None, 1, 2, 3, 4, 5, 6)
_NO_FIX = re.compile(r" Leave --motor-frame out\.$")  # that flag is ours here, not the user's
_SIDES = (None, "left", "right")


def toward_machine(interface: Interface) -> Vec:
    if end := interface.shaft("output"):
        return end.direction
    bore = interface.bore("output")
    return -bore.direction if bore else interface.turn(Y)


def toward_motor(interface: Interface) -> Vec:
    """A motor that is built in lies behind the output."""
    flange, end = interface.motor_flange, interface.shaft("input")
    return flange.normal if flange else end.direction if end else -toward_machine(interface)


def _way(direction: Vec) -> str:
    return "up" if direction.z > 0.9 else "down" if direction.z < -0.9 else "level"


def _unsuited(spec: Spec[Any], arrangement: Arrangement, file: DriveFile) -> str | None:
    interface, support = spec.interface, spec.interface.support
    output, motor = _way(toward_machine(interface)), _way(toward_motor(interface))
    free = file.unit or "position" in file.form or len(file.request.types) == 1
    axis = file.machine.axis or (None if free else "level")
    if axis not in (None, output):
        return f"Its output is {output}, and [machine] axis is {axis}."
    if not (interface.arm or (support and support.holes)):
        return "The catalogue does not dimension how it is held in this form."
    if arrangement == "flange-motor":
        wanted = {"upright": ("up",), "level": ("level",), None: ("up", "level")}[file.motor.attitude]
        fixed = "position" in file.form and file.motor.attitude is None
        return (
            None if motor in wanted or fixed else f"Its input is {motor}, not {file.motor.attitude or 'up or level'}."
        )
    if motor != "level" or output != "level":
        return "A motor on feet needs both its shafts level; a flange motor does not."
    if arrangement == "base-frame" and not (support and support.pads and support.normal == -Z):
        return "It has no feet underneath to stand on a base frame."
    return None


def _awkwardness(spec: Spec[Any]) -> tuple[bool, bool, bool]:
    """Best is a unit that stands on the floor, on through bolts, in its first work position."""
    support = spec.interface.support
    on_wall, tapped = bool(support and support.normal != -Z), bool(support and support.holes[0].tapped)
    return on_wall, spec.unit.position not in (None, 1), tapped


def _cooling(file: DriveFile, candidate: Candidate) -> None:
    needs, asked = candidate.cooling, file.form.get("cooling", candidate.cooling)
    if not includes(asked, needs):
        raise NotOffered(f"It needs cooling ({needs}) for this duty, and [reducer] cooling is {asked}.", "cooling")


def _units(file: DriveFile, arrangement: Arrangement, candidate: Candidate, motor: Motor) -> Iterator[Unit]:
    base, mountings = replace(candidate._unit, **file.form), candidate._carrier.type.mountings
    inputs: list[dict[str, Any]] = [{"input": "shaft"}]
    if arrangement == "flange-motor":
        kinds = [file.form["input"]] if "input" in file.form else _FLANGE_INPUTS
        names = dict.fromkeys((motor.frame.name, f"{motor.frame.axis_height_mm:g}"))
        inputs = [{"input": kind, "motor_frame": name} for kind in kinds for name in names]
    footed = [mounting for mounting in mountings if mounting != ARM] or mountings
    held = [base.mounting] if base.mounting else footed
    for mounting, options in product(held, inputs):
        yield replace(base, mounting=mounting, **options)


def _with(catalogs: Catalogs, file: DriveFile, unit: Unit, **choices: tuple[Any, ...]) -> Iterator[Spec[Any]]:
    """The Spec of each offered combination of those `choices` that the file leaves open."""
    open_choices = {name: values for name, values in choices.items() if name not in file.form}
    for values in product(*open_choices.values()):
        changes = {name: value for name, value in zip(open_choices, values, strict=True) if value is not None}
        spec = spec_or_reason(catalogs, replace(unit, **changes))
        if not isinstance(spec, str):
            yield spec


def forms(
    catalogs: Catalogs, file: DriveFile, arrangement: Arrangement, candidate: Candidate, motor: Motor
) -> list[Unit]:
    """The unit in its best form, then the same with its shafts on the other sides. Refused if no form suits."""
    _cooling(file, candidate)
    suited: list[Spec[Any]] = []
    refusals, reasons = [], []
    for unit in _units(file, arrangement, candidate, motor):
        if isinstance(plain := spec_or_reason(catalogs, unit), str):
            refusals.append(plain)
            continue
        for spec in _with(catalogs, file, unit, position=_POSITIONS):
            if reason := _unsuited(spec, arrangement, file):
                reasons.append(reason)
            else:
                suited.append(spec)
    if not suited:
        telling = [_NO_FIX.sub("", text) for text in refusals if "is not offered with --input" not in text]
        raise NotOffered([*reasons, *telling, "The catalogue prints no motor flange for it."][0])
    best = replace(min(suited, key=_awkwardness).unit, ratio=candidate.ratio)
    bores = (None, (file.machine.seats[-1].nominal_mm,)) if file.machine.seats and best.output == "hollow" else (None,)
    others = _with(catalogs, file, best, bores=bores, output_side=_SIDES, input_side=_SIDES)
    units = [replace(spec.unit, ratio=candidate.ratio) for spec in others if not _unsuited(spec, arrangement, file)]
    apart = sorted(dict.fromkeys(units), key=lambda unit: unit.input_side == unit.output_side)
    return apart or [best]
