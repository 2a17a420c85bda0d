"""From a helical-bevel unit's rows to its Spec: a tall housing round the wheel, sloping down to the input's face."""

from typing import Any

from geargeom.spec.dimensions import Dimensions
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit
from geargeom.spec.values import Box, Cylinder, Vec, X, Y, Z

from ..one_piece.block import Block, input_level, measure_input_level, read_block
from ..one_piece.body import Body, Corner, Prism, rounded, slab
from ..one_piece.draft import Draft
from ..one_piece.forms import FREE_PADS, RIGHT_ANGLE_POSITIONS, SAMPLES, begin, buildable, settle_position
from ..one_piece.inputs import Port, add_input, settle_input
from ..one_piece.outputs import add_output, settle_sides
from ..one_piece.supports import add_block_feet, add_bracket_arm

_MOUNTINGS = ("foot", "flange", "torque-arm")

__all__ = ["FREE_PADS", "SAMPLES", "make_spec", "variants"]


def variants(dims: Dimensions) -> list[dict[str, Any]]:
    return buildable(dims, _MOUNTINGS, make_spec)


def make_spec(unit: Unit, dims: Dimensions) -> Spec[Body]:
    draft = begin(unit, dims, _MOUNTINGS)
    ways = settle_sides(draft)
    settle_input(draft)
    settle_position(draft, RIGHT_ANGLE_POSITIONS)
    block = read_block(draft)
    level = input_level(draft, block)
    room = 2 * min(0.97 * block.wall, 0.9 * (block.bottom + level), 0.9 * (block.top - level))
    mounting = draft.options["mounting"]
    _add_casting(draft, block, level, room, mounting == "foot")
    port = Port(Z * level, X, block.front, room, dims.get("input_height"), dims["housing_length"])
    add_input(draft, port)
    add_output(draft, block, ways, 0.68 * block.boss)
    if mounting == "torque-arm":
        add_bracket_arm(draft, block, ways[0])
    measure_input_level(draft, block, port.at(block.front))
    return draft.spec()


def _add_casting(draft: Draft, block: Block, level: float, room: float, on_feet: bool) -> None:
    wall = 0.84 * block.wall
    nose = 0.88 * block.front
    floor = -block.bottom * (0.96 if on_feet else 1)
    brow = min(level + 0.55 * room, 0.8 * block.top)
    slope = min(0.55 * block.rear, 0.55 * block.top)
    outline = [
        (-block.rear, floor),
        (nose, floor),
        (nose, brow),
        (0.45 * nose, block.top),
        (slope - block.rear, block.top),
        (-block.rear, block.top - slope),
    ]
    draft.casting += [
        Prism("y", -wall, wall, _corners(outline, block.boss)),
        Cylinder(-Y * block.wall, Y * block.wall, 1.6 * block.boss),
        Cylinder(Vec(0.6 * nose, 0, level), Vec(block.front, 0, level), room),
    ]
    rib = 0.05 * block.boss
    for x in (-0.45 * block.boss, 0.45 * block.boss):
        draft.casting.append(Box(Vec(x - rib, -0.95 * block.wall, floor + rib), Vec(x + rib, 0.95 * block.wall, 0)))
    if on_feet:
        base = add_block_feet(draft, block, draft.dims["hole_offset"])
        web = Box(Vec(base.low.x, -0.6 * wall, floor), Vec(base.high.x, 0.6 * wall, base.high.z + rib))
        draft.casting.append(slab("y", web))


def _corners(outline: list[tuple[float, float]], boss: float) -> tuple[Corner, ...]:
    """Tight at the sole, and generous over the wheel."""
    tight = rounded(outline, 0.08 * boss)
    return (*tight[:2], *rounded(outline, 0.7 * boss)[2:])
