"""The industrial housing that the parallel and the bevel family share: a plain block with a lid and corner lugs."""

import math

from geargeom.spec.interface import KeepOut, Measure
from geargeom.spec.values import ORIGIN, Box, Cylinder, Dim, Vec, X, Y, Z

from ..dims import ours
from .block import Block
from .body import Piece, chamfered, meet, slab
from .draft import Draft
from .supports import add_block_feet, add_eye, eye_outside

MOUNTINGS = ("foot", "torque-arm", "flange")
_LINK_PLAY = 3  # round a link in the pocket behind a lug


def add_casting(draft: Draft, block: Block, cover: float, machine: Vec) -> None:
    """The block with its band of bearing seats, its corner lugs, its lid and its support."""
    dims = draft.dims
    on_arm = draft.options["mounting"] == "torque-arm"
    has_feet = draft.options["mounting"] == "foot" or "hole_span" in dims
    top = 0.88 * block.top  # the printed height takes in the lid and its plug
    wall = block.wall
    length = block.rear + block.front
    floor = -block.bottom * (0.97 if has_feet else 1)
    radius = 0.07 * block.boss
    lug = 0.3 * block.boss

    def part(x0: float, z0: float, x1: float, z1: float, half: float = wall) -> Box:
        return Box(Vec(x0, -half, z0), Vec(x1, half, z1))

    band = min(1.08 * cover, 0.9 * top, -0.9 * floor)
    draft.casting += [
        slab("y", part(-block.rear, floor, block.front, top, 0.9 * wall), radius),
        chamfered("y", part(-min(band, 0.95 * block.rear), -band, block.front - radius / 2, band), 0.5 * band),
    ]
    for x0, x1 in ((-block.rear, lug - block.rear), (block.front - lug, block.front)):
        draft.casting += [slab("y", part(x0, z0, x1, z0 + lug), radius) for z0 in (floor, top - lug)]
    if has_feet:
        add_block_feet(draft, block, dims["hole_offset"])
    lid = Box(
        Vec(0.1 * length - block.rear, -0.78 * wall, top),
        Vec(0.77 * length - block.rear, 0.78 * wall, 0.96 * block.top),
    )
    plug = Vec(min(max(0, lid.low.x + 0.1 * length), lid.high.x - 0.1 * length), 0, lid.high.z)
    breather = Cylinder(plug, plug + Z * (block.top - lid.high.z), min(0.14 * block.boss, wall))
    draft.pieces.append(Piece("inspection cover", (slab("z", lid, radius), breather)))
    if on_arm:
        _add_arm_lug(draft, block, machine, lug, floor)
    _add_corners(draft, block, lug, floor, top)
    _add_lug_holes(draft, block, floor, top)
    if dipstick := dims.optional("dipstick_room"):
        above = part(-block.rear, block.top, block.front, block.top + dipstick.value)
        draft.keep_outs.append(KeepOut("dipstick", above, f"{dipstick.letter} to draw it; we do not know its place"))


def _lug_thickness(draft: Draft, block: Block) -> Dim:
    printed = draft.dims.optional("lug_thickness")
    return printed if printed and printed.value < block.wall else ours(math.ceil(0.28 * block.wall))


def _add_arm_lug(draft: Draft, block: Block, machine: Vec, lug: float, floor: float) -> None:
    """The arm grips the corner's lug on the machine's side, unless the eye has a width and a place of its own.

    Where a foot leaves no pocket behind that lug, the eye runs through the whole housing.
    """
    dims = draft.dims
    place = {X: dims["eye_reach"], -Z: dims["eye_drop"]}
    eye = Vec(place[X].value, 0, -place[-Z].value)
    outer = eye_outside(draft, room=min(block.front - eye.x, block.bottom + eye.z))
    width = dims.get("eye_width")
    offset = dims.get("eye_offset")
    if width is None:
        width = _lug_thickness(draft, block)
        inner = Y * (block.wall - width.value)
        near = (Z - X) * (outer.value / 2 + _LINK_PLAY)
        pocket = Box(eye + near - inner, Vec(max(block.front, eye.x) + 1, 0, min(-block.bottom, eye.z) - 1) + inner)
        if any(meet([pocket], draft.reserved)):
            width = dims["housing_width"].at_best("inferred")
        else:
            offset = (dims["housing_width"] - width) / 2
            draft.cutters += [pocket, Cylinder(eye, eye - machine * block.wall, dims["eye_diameter"].value)]
    inside = Vec(min(eye.x, block.front - lug), 0, max(eye.z, floor + lug))
    add_eye(draft, block, place | ({machine: offset} if offset else {}), width, inside, lug / 2, outer=outer)


def _add_corners(draft: Draft, block: Block, lug: float, floor: float, top: float) -> None:
    """The pockets in the end walls, which leave a lug on each side."""
    half = block.wall - _lug_thickness(draft, block).value
    for x0, x1 in ((-block.rear - 1, 0.9 * lug - block.rear), (block.front - 0.9 * lug, block.front + 1)):
        for z0, z1 in ((floor - 1, floor + 1.3 * lug), (top - 1.3 * lug, top + 1)):
            draft.dents.append(Box(Vec(x0, -half, z0), Vec(x1, half, z1)))


def _add_lug_holes(draft: Draft, block: Block, floor: float, top: float) -> None:
    """The hole that a torque arm would take, and its likenesses in the other three corners."""
    reach, drop, size = (draft.dims.optional(f"eye_{role}") for role in ("reach", "drop", "diameter"))
    if not (reach and drop and size) or reach.value + size.value > block.front:
        return
    eye = Vec(reach.value, 0, -drop.value)
    for at in (Vec(x, 0, z) for x in (eye.x, block.front - eye.x - block.rear) for z in (eye.z, -eye.z)):
        hole = Cylinder(at - Y * block.wall, at + Y * block.wall, size.value)
        inside = floor + 0.7 * size.value < at.z < top - 0.7 * size.value
        if inside and not any(meet([hole], draft.taken)):
            draft.lug_holes.append(hole)
            if at == eye:
                rim = Z * (size.value / 2)
                draft.measure("lug hole reach", reach, ORIGIN, eye, X, interface=False)
                draft.measure("lug hole drop", drop, ORIGIN, eye, Z, interface=False)
                draft.measures.append(Measure("lug hole", size, eye - rim, eye + rim, Z, "diameter", interface=False))


def add_side_covers(draft: Draft, block: Block, start: float, end: float, level: float, half: float) -> float:
    """The long covers over the fast shafts' bearings. Returns the distance of their faces from the centre plane."""
    face = block.wall + 0.35 * (block.shoulder.value - block.wall)
    if face - block.wall < 1 or end - start < half:
        return block.wall
    for name, side in (("right", 1), ("left", -1)):
        extent = Box(Vec(start, side * block.wall, level - half), Vec(end, side * face, level + half))
        draft.pieces.append(Piece(f"bearing cover {name}", (chamfered("y", extent, 0.25 * half),)))
    return face
