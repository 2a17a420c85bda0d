"""The inputs of an industrial housing, with the fan and its hood that one of them may carry."""

from geargeom.errors import NotOffered
from geargeom.spec.interface import KeepOut
from geargeom.spec.values import ORIGIN, Box, Cylinder, Dim, Z

from ..dims import ours, require
from ..drafting import settle_cooling
from .block import Block
from .body import Axis, Piece, overlap, slab
from .draft import Draft
from .inputs import Port, add_input, add_input_shaft

_SHEET = 3  # the hood's wall


def add_inputs(draft: Draft, block: Block, ports: list[Port], shoulder_of: Dim | None = None) -> None:
    """The input at each port, and the fan on the first. `shoulder_of` stands in where no input shoulder is printed."""
    dims = draft.dims
    port = ports[0]
    if draft.options["input"] != "shaft":
        if "fan" in (draft.asked.cooling or ""):
            raise NotOffered(f"{draft.asked.name} has no room for a fan beside a flanged motor.", "cooling")
        settle_cooling(draft, drawn=False)
        add_input(draft, port)
        return
    shoulder = dims["input_shoulder"] if shoulder_of is None else dims.get("input_shoulder") or shoulder_of
    if settle_cooling(draft, "fan_reach" in dims and "fan_half_width" in dims):
        moved = dims.get("fan_input_shoulder") or shoulder
        nose = 0.5 * (shoulder.value - port.seat)
        add_input_shaft(draft, port, moved, length=dims.get("fan_input_length"), nose=nose)
        _add_hood(draft, block, port, moved.value)
    else:
        add_input_shaft(draft, port, shoulder)
    for other in ports[1:]:
        add_input_shaft(draft, other, shoulder, "second input shaft")


def _add_hood(draft: Draft, block: Block, port: Port, shoulder: float) -> None:
    """The sheet that guides the fan's air. A coupling's hub reaches the shoulder through its opening."""
    dims = draft.dims
    reach = dims["fan_reach"]
    half = dims["fan_half_width"]
    above = dims.get("fan_above") or half
    below = dims.get("fan_below") or half
    over_output = port.way.y and port.datum.x - half.value < 0.65 * block.boss
    start = max(port.seat, block.shoulder.value) if over_output else port.seat
    require(dims, reach.value > start + _SHEET, "the fan's hood would lie inside the housing", reach, block.shoulder)
    least = min(half.value, above.value, below.value)
    opening = dims.get("fan_opening") or ours(min(3 * dims["input_diameter"].value, 1.5 * least))
    require(dims, opening.value < 2 * (least - _SHEET), "the hood's opening is wider than the hood", opening, half)
    across = Z.cross(port.way)

    def extent(near: float, far: float, inset: float = 0) -> Box:
        low = port.at(near) - across * (half.value - inset) - Z * (below.value - inset)
        return Box(low, port.at(far) + across * (half.value - inset) + Z * (above.value - inset))

    face = port.at(reach)
    hood = extent(start, reach.value)
    outside = [one for one in draft.claimed if not one[0].endswith("input shaft")]
    if taken := next((name for name, space in outside if overlap(hood, space)), None):
        raise NotOffered(f"The fan's hood of {draft.asked.name} would run into the {taken}.", "cooling")
    axis: Axis = "y" if port.way.y else "x"
    cutters = (
        slab(axis, extent(start, reach.value - _SHEET, _SHEET), 0.15 * least),
        Cylinder(port.datum, face, opening.value),
    )
    draft.hood = Piece("fan hood", (slab(axis, hood, 0.15 * least + _SHEET),), cutters, "guard")
    draft.claimed.append(("fan's hood", hood))
    back = dims.get("fan_back") if port.way.y else None
    near = min(shoulder, reach.value)
    draft.envelope.append(extent(-back.value if back else start - 1, near))
    if near < reach.value:
        free = 0.35 * opening.value  # half the side of a square inside the opening
        whole = extent(near - 1, reach.value)
        for way in (across, -across, Z, -Z):
            far, short = sorted(whole.corners, key=lambda corner: -corner.dot(way))
            draft.envelope.append(Box(far, short + way * ((face - short).dot(way) + free)))
    intake = Cylinder(face, face + port.way * (least / 2), 2 * least)
    draft.keep_outs.append(KeepOut("fan intake", intake, "free air for a quarter of the hood's width"))
    edge = face + Z * above
    draft.reach(port.way, reach, edge)
    for way, dim in ((Z, above), (-Z, below), (across, half), (-across, half)):
        draft.reach(way, port.beside(way, dim), face + way * dim)
    draft.measure("fan reach", reach, ORIGIN, edge, port.way, interface=False)
    draft.note(
        f"A hub on the input must pass the hood's opening of {opening.value:g} mm, and leave the air its way in."
    )
