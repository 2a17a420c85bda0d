"""From a square worm unit's rows to its Spec. The worm lies over the wheel."""

from dataclasses import replace
from typing import Any

from geargeom.spec.dimensions import Dimensions
from geargeom.spec.interface import Flange, Hole, Mount
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit
from geargeom.spec.values import ORIGIN, Box, Cylinder, Vec, X, Y, Z

from ..dims import ours, require
from ..one_piece.block import Block, read_block
from ..one_piece.body import Body, Prism, chamfered, meet, rounded
from ..one_piece.draft import Draft
from ..one_piece.flanges import hole_circle
from ..one_piece.forms import FREE_PADS, RIGHT_ANGLE_POSITIONS, SAMPLES, begin, buildable, settle_position
from ..one_piece.holes import drillings
from ..one_piece.inputs import Port, add_input, settle_input
from ..one_piece.outputs import add_output, settle_sides
from ..one_piece.supports import add_block_feet, add_eye, eye_width

_MOUNTINGS = ("foot", "flange", "torque-arm")
_ARM_WAYS = {0: -X, 90: Z, 180: X, 270: -Z}  # by its angle: away from the input, then over the worm
_FINS = 5

__all__ = ["FREE_PADS", "SAMPLES", "make_spec", "variants"]


def variants(dims: Dimensions) -> list[dict[str, Any]]:
    return buildable(dims, _MOUNTINGS, make_spec)


def make_spec(unit: Unit, dims: Dimensions) -> Spec[Body]:
    draft = begin(unit, dims, _MOUNTINGS)
    ways = settle_sides(draft)
    settle_input(draft)
    settle_position(draft, RIGHT_ANGLE_POSITIONS)
    length = dims["housing_length"]
    block = read_block(draft, length, dims.get("rear_end") or length / 2)
    distance = dims["centre_distance"]
    require(dims, distance.value < block.top, "the worm would lie above the housing", distance, dims["height"])
    axis = Z * distance
    barrel = 2 * min(0.92 * (block.top - axis.z), 0.8 * block.wall, 0.8 * axis.z)
    drum = _drum(dims, block)
    _add_casting(draft, block, axis, barrel, drum)
    mounting = draft.options["mounting"]
    if mounting == "foot" or "hole_span" in dims:
        span = dims["hole_span"]
        add_block_feet(draft, block, dims.get("hole_offset") or span / 2)
    add_input(draft, Port(axis, X, block.front, barrel, distance, length))
    add_output(draft, block, ways, _add_side_faces(draft, block, ways[0], drum) or 0.75 * drum)
    if mounting == "torque-arm":
        _add_arm(draft, block, ways[0])
    draft.measure("centre distance", distance, ORIGIN, axis, Z)
    return draft.spec()


def _drum(dims: Dimensions, block: Block) -> float:
    """The radius of the round side faces, which hold the tapped holes if there are any."""
    holes = dims["side_circle"].value / 2 + 0.8 * dims["side_thread"].value if "side_circle" in dims else 0
    return min(max(0.88 * block.boss, holes), 0.995 * block.boss)


def _add_casting(draft: Draft, block: Block, axis: Vec, barrel: float, drum: float) -> None:
    """A narrow core with the wheel's drum and a finned head for the worm, between four full-width corners."""
    wall = block.wall
    corner = 0.36 * block.boss
    inset = 0.05 * block.boss
    crown = block.top - inset
    core = 0.62 * wall
    side = [(core, inset - block.bottom)]
    low = 1.03 * drum
    pitch = (crown - low) / _FINS
    for z in (low + (i + 0.3) * pitch for i in range(_FINS if pitch > 2 else 0)):
        side += [(core, z), (0.9 * wall, z), (0.9 * wall, z + 0.4 * pitch), (core, z + 0.4 * pitch)]
    side.append((core, crown))
    section = rounded([*side, *((-y, z) for y, z in reversed(side))], 0)
    half = Vec(0, 1, 1) * (barrel / 2)
    draft.casting += [
        Prism("x", inset - block.rear, block.front - inset, section),
        Cylinder(-Y * wall, Y * wall, 2 * drum),
        chamfered("x", Box(axis - X * block.rear - half, axis + X * block.front + half), 0.2 * barrel),
    ]
    for x in (-block.rear, block.front - corner):
        for z in (-block.bottom, block.top - corner):
            post = Box(Vec(x, -wall, z), Vec(x + corner, wall, z + corner))
            draft.casting.append(chamfered("y", post, inset))
    end = axis - X * block.rear
    draft.dents.append(Cylinder(end - X, end + X * (inset / 2), 0.7 * barrel))


def _add_side_faces(draft: Draft, block: Block, machine: Vec, drum: float) -> float | None:
    """The tapped holes round the output, on each side that no flange or arm takes. Returns the covers' radius."""
    dims = draft.dims
    if "side_circle" not in dims:
        return None
    circle = dims["side_circle"]
    thread = dims["side_thread"]
    count = dims["side_holes"]
    require(dims, count.value in range(3, 49), "a face has 3 to 48 holes", count, rule="holes")
    require(dims, circle.value + thread.value < 2 * drum, "the side's holes would miss it", circle, rule="holes")
    depth = ours(min(1.5 * thread.value, 0.35 * block.wall))
    for name, side in (("right flange", Y), ("left flange", -Y)):
        if side != machine or draft.options["mounting"] == "foot":
            face = side * block.wall
            holes = tuple(Hole(at, thread, depth, True) for at in hole_circle(face, side, circle, round(count.value)))
            flange = Flange(ours(2 * drum), circle)
            draft.mounts.append(Mount(name, face, side, holes, circle.grade, flange=flange, use="spare"))
            rims = [Cylinder(hole.centre, hole.centre - side * depth, 1.4 * thread.value) for hole in holes]
            if draft.pockets and any(meet(rims, drillings(draft.mounts[0], draft.pockets))):
                draft.pockets = replace(draft.pockets, height=0)  # just a nut high
    return circle.value / 2 - thread.value


def _add_arm(draft: Draft, block: Block, machine: Vec) -> None:
    """A plate on the machine's side. With no `eye_offset`, its eye lies as near the housing as it can."""
    dims = draft.dims
    angle = draft.options["arm_angle"] = draft.asked.choose("arm_angle", list(_ARM_WAYS))
    width = eye_width(draft)
    offset = dims.get("eye_offset") or ours(block.wall + 0.3 * width.value)
    way = _ARM_WAYS[angle]
    ring = 0.8 * block.boss
    low = min(offset.value - 0.3 * width.value, 0.9 * block.wall)
    high = max(offset.value - 0.2 * width.value, block.wall)
    draft.casting.append(Cylinder(machine * low, machine * high, 2 * ring))
    add_eye(draft, block, {way: dims["arm_length"], machine: offset}, width, way * (0.6 * ring), 0.75 * ring)
    draft.extra_masses.append(("torque arm", dims.optional("arm_mass")))
