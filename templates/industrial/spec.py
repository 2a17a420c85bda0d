"""From an industrial parallel-shaft unit's rows to its Spec: the one-piece block, with the input in a side wall."""

from typing import Any

from geargeom.spec.dimensions import Dimensions
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit
from geargeom.spec.values import Box, Vec, X, Y

from ..dims import require
from ..drafting import SIDES
from ..one_piece import industrial
from ..one_piece.block import input_level, measure_input_level, read_block
from ..one_piece.body import Body, chamfered
from ..one_piece.cooling import add_inputs
from ..one_piece.forms import FREE_PADS, SAMPLES, begin, buildable
from ..one_piece.inputs import Port, measure_centre_distance, settle_input
from ..one_piece.outputs import add_output, settle_sides

__all__ = ["FREE_PADS", "SAMPLES", "make_spec", "variants"]


def variants(dims: Dimensions) -> list[dict[str, Any]]:
    return buildable(dims, industrial.MOUNTINGS, make_spec)


def make_spec(unit: Unit, dims: Dimensions) -> Spec[Body]:
    draft = begin(unit, dims, industrial.MOUNTINGS)
    ways = settle_sides(draft)
    free = settle_input(draft) == "shaft"
    sides = ("right", "left") if ways[0].y < 0 else ("left", "right")
    signs = SIDES[draft.choose("input_side", (*sides, "both") if free else sides)]
    block = read_block(draft)
    distance = dims["centre_distance"]
    require(dims, distance.value < block.front, "the input would lie beyond the housing", distance, dims["rear_end"])
    axis = Vec(distance.value, 0, input_level(draft, block))
    cover = min(0.62 * block.boss, 0.5 * distance.value)
    industrial.add_casting(draft, block, cover, ways[0])

    half = min(0.72 * cover, 0.85 * (block.front - axis.x))
    face = industrial.add_side_covers(draft, block, 1.15 * cover, axis.x + half, axis.z, half)
    stand_in = block.shoulder.at_best("assumed")
    nearest = (dims.get("input_shoulder") or stand_in).value if free else face
    seat = face if nearest >= face else block.wall
    ports = [Port(axis, Y * sign, seat, 1.7 * half, distance, dims["housing_width"]) for sign in signs]
    add_inputs(draft, block, ports, stand_in)
    add_output(draft, block, ways, cover, octagonal=True)
    measure_centre_distance(draft, axis)
    measure_input_level(draft, block, axis)

    # The same casting serves the bevel units, so the seat of their pinion has a blind cover here, sunk in the wall.
    size = min(0.72 * block.wall, 0.5 * block.boss)
    corner = Vec(0, size, size)
    blind = Box(X * (block.front - 0.02 * block.boss) - corner, X * (block.front + 1) + corner)
    draft.dents.append(chamfered("x", blind, 0.55 * size))
    return draft.spec()
