"""Which way each shaft turns. A sense is as seen from the shaft's own end, looking at the unit."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from geargeom.catalog.constants import Constants
from geargeom.catalog.folder import UnitType
from geargeom.findings import Finding, not_published, passed
from geargeom.selection.duty import Duty, Rotation
from geargeom.spec.interface import Interface, Role
from geargeom.spec.model import Spec
from geargeom.spec.values import Vec, Y

IN_WORDS = {"cw": "clockwise", "ccw": "counter-clockwise", "both": "both ways"}
_GEARS = ("external", "right-hand worm", "left-hand worm", "bevel wheel right", "bevel wheel left")
_RULE = "input-rotation"


@dataclass(frozen=True)
class Turning:
    """A shaft with its sense. `outward` leads from the unit to whoever looks at that end."""

    role: Role
    at: Vec
    outward: Vec
    sense: Rotation | None  # None if the catalogue does not tell

    @property
    def spin(self) -> Vec:
        """The direction of its angular velocity, by the right-hand rule."""
        return self.outward if self.sense == "ccw" else -self.outward


def _turning(interface: Interface, role: Role, sense: Rotation | None) -> Turning | None:
    """A hollow output is seen from the machine's side, and a flanged input from the motor's."""
    if end := interface.shaft(role):
        return Turning(role, end.tip, end.direction, sense)
    if role == "input" and (mount := interface.motor_flange):
        return Turning(role, mount.origin, mount.normal, sense)
    if role == "input" and interface.motor:
        return Turning(role, interface.motor.face, interface.motor.direction, sense)
    if bore := interface.bore(role):
        return Turning(role, bore.entry, -bore.direction, sense)
    return None


def _gears(unit_type: UnitType) -> str:
    """As catalog.toml says, for the type or in `[selection]`. Parallel shafts have external gears otherwise."""
    constants = Constants.of_type(unit_type)
    gears = constants.section.get("gears", "external" if unit_type.layout == "parallel" else "")
    if gears not in ("", *_GEARS):
        raise constants.refusal("gears", f"one of {', '.join(_GEARS)}")
    return gears


def _spin_by_gears(unit_type: UnitType, output: Turning, shaft: Turning, right: Vec) -> tuple[Vec, str] | None:
    """With its reason. A bevel wheel may sit on either side of its pinion, and so may a second worm."""
    gears = _gears(unit_type)
    across = output.outward.cross(shaft.outward)
    if gears == "external" and across.length < 0.5:
        reason = f"each of its {unit_type.stages} stages reverses the sense"
        return output.spin * (-1) ** unit_type.stages, reason
    if gears.startswith("bevel") and across.length > 0.5:
        to_wheel = right if gears.endswith("right") else -right
        wheel = output.spin * (-1) ** (unit_type.stages - 1)
        reason = f"its bevel wheel lies on the {gears.split()[-1]}, and each other stage reverses the sense"
        return shaft.outward * -wheel.dot(to_wheel), reason  # one spin points at the pair's apex, and one away
    if gears.endswith("worm") and unit_type.stages == 1 and across.length > 0.5:
        to_worm = across * (shaft.at - output.at).dot(across)
        teeth = output.spin.cross(to_worm)  # a right-hand worm pushes the wheel's teeth against its own spin
        if teeth.length > 1e-6:
            return -teeth if gears.startswith("right") else teeth, f"it has a {gears}"
    return None


def _train(unit_type: UnitType, spec: Spec[Any] | None, duty: Duty) -> tuple[tuple[Turning, ...], str]:
    if spec is None or duty.rotation is None or unit_type.kind != "reducer":
        return (), ""
    output = _turning(spec.interface, "output", duty.rotation)
    unsettled = duty.rotation if duty.rotation == "both" else None
    shaft = _turning(spec.interface, "input", unsettled)
    if output and shaft is None and unit_type.layout == "coaxial":  # a gearmotor, which shows no input
        shaft = Turning("input", output.at, -output.outward, unsettled)
    right = spec.interface.turn(Y)
    found = _spin_by_gears(unit_type, output, shaft, right) if output and shaft and duty.rotation != "both" else None
    if found is None or shaft is None:
        return tuple(filter(None, (output, shaft))), ""
    spin, reason = found
    shaft = replace(shaft, sense="ccw" if spin.dot(shaft.outward) > 0 else "cw")
    return tuple(filter(None, (output, shaft))), reason


def turnings(unit_type: UnitType, spec: Spec[Any] | None, duty: Duty) -> tuple[Turning, ...]:
    """The output and the input of a reducer whose duty gives a rotation."""
    return _train(unit_type, spec, duty)[0]


def input_sense(shafts: tuple[Turning, ...]) -> Rotation | None:
    return next((one.sense for one in shafts if one.role == "input"), None)


def input_spin(shafts: tuple[Turning, ...]) -> Vec | None:
    """None unless the input turns one way only, and that is known."""
    return next((one.spin for one in shafts if one.role == "input" and one.sense in ("cw", "ccw")), None)


def rotation_findings(unit_type: UnitType, spec: Spec[Any] | None, duty: Duty) -> Iterator[Finding]:
    """A sense that is not known is a question for the maker. It is no condition, as a motor turns either way."""
    if duty.rotation not in ("cw", "ccw") or unit_type.kind != "reducer":
        return
    shafts, reason = _train(unit_type, spec, duty)
    asked = f"the output to turn {IN_WORDS[duty.rotation]}"
    if sense := input_sense(shafts):
        text = f"For {asked}, the input turns {IN_WORDS[sense]}, each seen from its own end: {reason}."
        yield passed(_RULE, text, Constants(unit_type.catalog).cite("gears"))
    else:
        text = f"The catalogue does not show how the gears lie: ask which way the input must turn for {asked}"
        yield not_published(_RULE, f"{text}, seen from its end.")
