"""From an industrial bevel-helical unit's rows to its Spec: the one-piece block, with the input on its end."""

from typing import Any

from geargeom.spec.dimensions import Dimensions
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit
from geargeom.spec.values import X, Z

from ..one_piece import industrial
from ..one_piece.block import input_level, measure_input_level, read_block
from ..one_piece.body import Body
from ..one_piece.cooling import add_inputs
from ..one_piece.forms import FREE_PADS, SAMPLES, begin, buildable
from ..one_piece.inputs import Port, settle_input
from ..one_piece.outputs import add_output, settle_sides

__all__ = ["FREE_PADS", "SAMPLES", "make_spec", "variants"]


def variants(dims: Dimensions) -> list[dict[str, Any]]:
    return buildable(dims, industrial.MOUNTINGS, make_spec)


def make_spec(unit: Unit, dims: Dimensions) -> Spec[Body]:
    draft = begin(unit, dims, industrial.MOUNTINGS)
    ways = settle_sides(draft)
    settle_input(draft)
    block = read_block(draft)
    level = input_level(draft, block)
    cover = 0.62 * block.boss
    industrial.add_casting(draft, block, cover, ways[0])
    industrial.add_side_covers(draft, block, 1.15 * cover, block.front - 0.35 * block.boss, 0, 0.72 * cover)
    room = 2 * min(0.86 * block.wall, 0.55 * block.boss)
    port = Port(Z * level, X, block.front, room, dims.get("input_height"), dims["housing_length"])
    add_inputs(draft, block, [port])
    add_output(draft, block, ways, cover, octagonal=True)
    measure_input_level(draft, block, port.at(block.front))
    return draft.spec()
