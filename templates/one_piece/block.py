"""The printed extents of a housing whose output runs through its side walls."""

from dataclasses import dataclass

from geargeom.spec.values import ORIGIN, Box, Dim, Vec, X, Y, Z

from ..dims import require
from .draft import Draft


@dataclass(frozen=True)
class Block:
    """Distances from the output axis, and for `wall` and `shoulder` from the centre plane."""

    rear: float
    front: float
    bottom: float
    top: float
    wall: float
    shoulder: Dim  # of a solid output, or the end of a hollow one

    @property
    def boss(self) -> float:
        """The radius about the output axis that is surely housing."""
        return min(self.rear, self.front, self.bottom, self.top)

    def between(self, y0: float, y1: float) -> Box:
        return Box(Vec(-self.rear, y0, -self.bottom), Vec(self.front, y1, self.top))


def read_block(draft: Draft, length: Dim | None = None, rear: Dim | None = None) -> Block:
    """Dimension and enclose the housing. Its covers are not printed, so the envelope runs out to the shoulders."""
    dims = draft.dims
    length = length or dims["housing_length"]
    rear = rear or dims["rear_end"]
    bottom = dims["axis_height"]
    height = dims["height"]
    width = dims["housing_width"]
    hollow = draft.options["output"] == "hollow"
    shoulder = (dims.get("hollow_end") if hollow else None) or dims["shoulder"]
    require(dims, rear.value < length.value, "the output axis would lie beyond the housing", rear, length)
    require(dims, bottom.value < height.value, "the output axis would lie above the housing", bottom, height)
    require(dims, width.value <= 2 * shoulder.value, "the output would end inside the housing", shoulder, width)
    front = length - rear
    top = height - bottom
    block = Block(rear.value, front.value, bottom.value, top.value, width.value / 2, shoulder)
    box = block.between(-block.wall, block.wall)
    draft.envelope.append(block.between(-shoulder.value, shoulder.value))
    sole = Vec(0, -block.wall, -block.bottom)
    crown = Vec(0, 0, block.top)
    for way, dim, at in ((-X, rear, -X * rear), (X, front, X * front), (-Z, bottom, sole), (Z, top, crown)):
        draft.reach(way, dim, at)
    for side in (Y, -Y):
        draft.reach(side, width / 2, side * block.wall)
    draft.measure("housing length", length, -X * rear, X * front, X, interface=False)
    draft.measure("rear end", rear, -X * rear, ORIGIN, X, interface=False)
    draft.measure("housing width", width, Y * box.low.y, Y * box.high.y, Y, interface=False)
    draft.measure("housing height", height, sole, crown, Z, interface=False)
    return block


def input_level(draft: Draft, block: Block) -> float:
    """Of the input's axis, above the output's."""
    height = draft.dims.get("input_height")
    if height is None:
        return 0
    require(draft.dims, height.value < block.bottom + block.top, "the input would lie above the housing", height)
    return height.value - block.bottom


def measure_input_level(draft: Draft, block: Block, on_axis: Vec) -> None:
    if on_axis.z:
        sole = Vec(0, -block.wall, -block.bottom)
        draft.measure("input height", draft.dims["input_height"], sole, on_axis, Z)
        if not any(mount.pads for mount in draft.mounts):  # feet bring their own
            draft.measure("sole to axis", draft.dims["axis_height"], sole, ORIGIN, Z, interface=False)
