"""Which forms of a worm unit exist, and the defaults of those that the user leaves open."""

import re
from typing import Any

from geargeom.errors import NotOffered
from geargeom.messages import mention
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.unit import Side, Unit
from geargeom.spec.values import X, Y, Z

UP = {1: Z, 2: -Z, 3: Y, 4: -Y, 5: X, 6: -X}  # the unit's own direction that points up in each work position
_NEEDS = {"foot": "foot_hole", "base": "base_hole", "side-foot": "side_foot_hole", "torque-arm": "arm_hole"}
_FLANGES = ("lantern", "compact")


def mountings(dims: Dimensions) -> list[str]:
    """Those of the type that this size has a table for."""
    return [name for name in dims.type.mountings if name not in _NEEDS or _NEEDS[name] in dims]


def outputs(dims: Dimensions, mounting: str) -> list[str]:
    return ["hollow"] if mounting == "torque-arm" else list(dims.type.outputs)


def frames(dims: Dimensions, flange: str) -> list[str]:
    """The motor frames that this size takes with a lantern or a compact flange, smallest first."""
    table = dims.type.settings.get(flange)
    return sorted((row.key[-1] for row in dims.rows(table)), key=float) if table else []


def variants(dims: Dimensions) -> list[dict[str, Any]]:
    """Each mounting with each output and each kind of input."""
    inputs = ["shaft", *(flange for flange in _FLANGES if frames(dims, flange))]
    return [
        {"mounting": mounting, "output": output, "input": kind}
        for mounting in mountings(dims)
        for output in outputs(dims, mounting)
        for kind in inputs
    ]


def _input(unit: Unit, dims: Dimensions) -> tuple[str, str | None]:
    """The kind of input and its frame. A frame alone takes the first flange that has it; a flange, its largest."""
    offered = {flange: found for flange in _FLANGES if (found := frames(dims, flange))}
    kind = unit.choose("input", ["shaft", *offered])
    if unit.motor_frame is None or unit.input == "shaft":
        return kind, offered[kind][-1] if kind in offered else None
    height = re.sub(r"(?i)^\s*(?:IEC)?\s*(\d+)\s*[SML]?\s*$", r"\1", unit.motor_frame)
    for flange, found in offered.items():
        if height in found and unit.input in (None, flange):
            return flange, height
    choices = "; ".join(f"{flange} {', '.join(found)}" for flange, found in offered.items()) or "none"
    raise NotOffered(
        f"{unit.name} has no {unit.input or 'motor'} flange for frame {unit.motor_frame}. Its frames are: {choices}.",
        "motor_frame",
    )


def settled(unit: Unit, dims: Dimensions) -> Unit:
    """`unit` with every option that applies chosen, and the others None."""
    mounting = unit.choose("mounting", mountings(dims))
    if mounting == "torque-arm" and unit.output == "solid":
        raise NotOffered(
            f"A torque arm needs the hollow shaft. Give {mention('output')} hollow, or another mounting.", "output"
        )
    output = unit.choose("output", outputs(dims, mounting))
    sides: list[Side] = ["right", "left", "both"] if output == "solid" else ["right", "left"]
    output_side = unit.choose("output_side", sides)
    if unit.input_side == "both":
        raise NotOffered("The catalogue dimensions no double input shaft. Ask the maker for a drawing.", "input_side")
    input_sides: list[Side] = ["right", "left"] if output_side == "left" else ["left", "right"]
    angle = None
    if mounting == "torque-arm":
        angle = unit.choose("arm_angle", range(0, 180, max(1, round(dims["arm_step"].value))))
    kind, frame = _input(unit, dims)
    if frame:
        unit.offer("motor_frame", frames(dims, kind))
    return unit.with_only(
        mounting=mounting,
        output=output,
        output_side=output_side,
        input_side=unit.choose("input_side", input_sides) if dims.type.stages > 1 else None,
        position=unit.choose("position", sorted(UP, key=lambda p: p != 5) if mounting == "side-foot" else list(UP)),
        hollow=unit.choose("hollow", ["keyed"]) if output == "hollow" else None,
        input=kind,
        motor_frame=frame,
        arm_angle=angle,
    )
