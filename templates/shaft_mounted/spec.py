"""From a parallel shaft-mounted unit's rows to its Spec: a flat housing, with the input behind it.

In its own frame it lies on the narrow side that has the feet. In its first work position it stands upright.
"""

from typing import Any

from geargeom.catalog.constants import Constants
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit
from geargeom.spec.values import Box, Cylinder, Vec, X, Y, Z

from ..dims import require
from ..one_piece.block import Block, read_block
from ..one_piece.body import Body, Prism, rounded
from ..one_piece.draft import Draft
from ..one_piece.forms import FREE_PADS, SAMPLES, begin, buildable, settle_position
from ..one_piece.inputs import Port, add_input, measure_centre_distance, settle_input
from ..one_piece.outputs import add_output, settle_sides
from ..one_piece.supports import add_block_feet, add_eye, eye_outside, eye_width

_MOUNTINGS = ("torque-arm", "flange", "foot")
_EYE_AXES = {"along": Y, "across": Z}
_ON_ITS_FEET = 5
_BUFFER_SEAT = 3  # hole diameters across

__all__ = ["FREE_PADS", "SAMPLES", "make_spec", "variants"]


def variants(dims: Dimensions) -> list[dict[str, Any]]:
    return buildable(dims, _MOUNTINGS, make_spec)


def make_spec(unit: Unit, dims: Dimensions) -> Spec[Body]:
    draft = begin(unit, dims, _MOUNTINGS)
    (machine,) = settle_sides(draft, double=False)
    settle_input(draft)
    mounting = draft.options["mounting"]
    positions = {
        1: (X, "upright, the input above the output"),
        2: (machine, "lying flat, the motor below"),
        3: (-X, "upright, the input below the output"),
        4: (-machine, "lying flat, the motor above"),
        5: (Z, "level, on the narrow side that has the feet"),
        6: (-Z, "level, on the narrow side opposite the feet"),
    }
    settle_position(draft, positions, _ON_ITS_FEET if mounting == "foot" else 1)
    block = read_block(draft)
    distance = dims["centre_distance"]
    require(dims, distance.value < block.front, "the input would lie beyond the housing", distance, dims["rear_end"])
    axis = X * distance
    room = 2 * min(0.95 * (block.front - axis.x), 0.8 * block.bottom, 0.8 * block.top, 0.55 * axis.x)
    _add_casting(draft, block, axis, room, machine)
    if mounting == "foot":
        add_block_feet(draft, block, dims["hole_offset"])
    add_input(draft, Port(axis, -machine, block.wall, room, distance, dims["housing_width"]))
    add_output(draft, block, (machine,), min(0.66 * block.boss, 0.42 * axis.x))
    if mounting == "torque-arm":
        _add_lug(draft, block, machine)
    measure_centre_distance(draft, axis)
    return draft.spec()


def _add_casting(draft: Draft, block: Block, axis: Vec, room: float, machine: Vec) -> None:
    """Round at the wheel and narrower at the input, with a rail down each narrow side."""
    wall = 0.86 * block.wall
    low = -0.94 * block.bottom
    high = 0.94 * block.top
    heel = 0.5 * block.boss
    waist = 0.75 * axis.x
    outline = [
        (-block.rear, low + heel),
        (heel - block.rear, low),
        (waist, low),
        (block.front, 0.5 * low),
        (block.front, 0.5 * high),
        (waist, high),
        (heel - block.rear, high),
        (-block.rear, high - heel),
    ]
    draft.casting += [
        Prism("y", -wall, wall, rounded(outline, 0.7 * block.boss)),
        Cylinder(-Y * block.wall, Y * block.wall, 1.6 * block.boss),
        Cylinder(axis, axis - machine * block.wall, room),
        Box(Vec(0, 0, -0.06 * block.boss), axis + machine * (0.95 * block.wall) + Z * (0.06 * block.boss)),
    ]
    for near, far in ((0.8 * low, -block.bottom), (0.8 * high, block.top)):
        draft.casting.append(Box(Vec(-0.4 * block.rear, -0.75 * wall, near), Vec(0.9 * waist, 0.75 * wall, far)))


def _add_lug(draft: Draft, block: Block, machine: Vec) -> None:
    """Cast on beyond the input. Its hole runs along the output for a pin, or across it for rubber buffers."""
    dims = draft.dims
    word = dims.type.settings.get("eye_axis", "along")
    if not isinstance(word, str) or word not in _EYE_AXES:
        raise Constants(dims.type.catalog, dims.type.settings).refusal("eye_axis", " or ".join(_EYE_AXES))
    offset = dims.get("eye_offset")
    width = eye_width(draft)
    place = {X: dims["eye_reach"]} | ({machine: offset} if offset else {})
    level = min(float(offset or 0), 0.4 * block.wall)
    root = X * (0.85 * block.front) + machine * level
    spread = 0.4 * block.wall if word == "across" else 0.4 * block.boss
    if word == "along" and float(offset or 0) > 0.8 * block.wall:
        draft.casting.append(Cylinder(root, X * root.x + machine * float(offset or 0), spread))
    outer = eye_outside(draft, _BUFFER_SEAT) if word == "across" else None
    add_eye(draft, block, place, width, root, spread, _EYE_AXES[word], outer)
