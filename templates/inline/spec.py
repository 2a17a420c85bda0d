"""From an inline helical unit's rows to its Spec. The origin is at the output shoulder, and the unit lies behind it."""

from dataclasses import replace
from typing import Any

from geargeom.errors import NotOffered
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.features import shaft_end
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit
from geargeom.spec.values import ORIGIN, Box, Cylinder, Dim, Vec, X, Y, Z

from ..dims import require
from ..drafting import Reach
from ..one_piece.body import Body, Prism, Turned, rounded
from ..one_piece.draft import Draft
from ..one_piece.flanges import add_output_flange
from ..one_piece.forms import FREE_PADS, SAMPLES, begin, buildable, settle_position
from ..one_piece.inputs import Port, add_input, settle_input
from ..one_piece.supports import add_feet
from ..shafts import hub_room

_MOUNTINGS = ("foot", "flange")
_POSITIONS = {
    1: (Z, "level"),
    2: (Y, "output shaft up"),
    3: (-Z, "upside down"),
    4: (-Y, "output shaft down"),
    5: (X, "on a wall, underside to the right as seen from the output"),
    6: (-X, "on a wall, underside to the left as seen from the output"),
}
_SEAL_GAP = 2

__all__ = ["FREE_PADS", "SAMPLES", "make_spec", "variants"]


def variants(dims: Dimensions) -> list[dict[str, Any]]:
    return buildable(dims, _MOUNTINGS, make_spec)


def make_spec(unit: Unit, dims: Dimensions) -> Spec[Body]:
    draft = begin(unit, dims, _MOUNTINGS)
    if draft.options["output"] != "solid":
        raise NotOffered(f"{unit.name} is an inline unit, which has a solid output only.", "output")
    settle_input(draft)
    settle_position(draft, _POSITIONS)
    case = _read_case(draft)
    length = -case.low.y
    boss = min(case.high.x, case.high.z, -case.low.z)
    drop = dims.get("input_drop")
    level = -float(drop or 0)
    require(dims, case.low.z < level, "the input would lie under the housing", drop or dims["axis_height"])
    room = 2 * min(0.98 * case.high.x, 0.95 * (case.high.z - level), 0.95 * (level - case.low.z))
    on_feet = draft.options["mounting"] == "foot"
    front = _add_casting(draft, case, level, room, on_feet)
    if not on_feet:
        setback = dims.get("flange_setback")
        require(
            dims, float(setback or 0) < length / 2, "the flange would lie inside the housing", setback or dims["height"]
        )
        front = max(front, float(setback or 0) + 1)
        add_output_flange(
            draft, Y, -front, setback and replace(setback, value=-setback.value), boss, -_SEAL_GAP - float(setback or 0)
        )
    add_input(draft, Port(Z * level, -Y, length, room, drop, dims["housing_length"]))
    if drop:
        draft.measure("input drop", drop, Vec(0, -length, level), ORIGIN, Z)
    _add_output(draft, front, boss, on_feet)
    return draft.spec((Y, X, Z))


def _read_case(draft: Draft) -> Box:
    """The printed extents. How far the housing stands back from the shoulder is not among them."""
    dims = draft.dims
    length = dims["housing_length"]
    bottom = dims["axis_height"]
    height = dims["height"]
    width = dims["housing_width"]
    require(dims, bottom.value < height.value, "the output axis would lie above the housing", bottom, height)
    top = height - bottom
    case = Box(Vec(-width.value / 2, -length.value, -bottom.value), Vec(width.value / 2, 0, top.value))
    setback = dims.get("flange_setback") if draft.options["mounting"] == "flange" else None
    draft.envelope.append(Box(case.low, case.high - Y * float(setback or 0)))
    middle = -Y * (length.value / 2)
    for way, dim in ((X, width / 2), (-X, width / 2), (Z, top), (-Z, bottom)):
        draft.reach(way, dim, middle + way * dim)
    draft.measure("housing length", length, -Y * length, ORIGIN, Y, interface=False)
    draft.measure("housing width", width, middle + X * case.low.x, middle + X * case.high.x, X, interface=False)
    draft.measure("housing height", height, middle - Z * bottom, middle + Z * top, Z, interface=False)
    return case


def _add_casting(draft: Draft, case: Box, level: float, room: float, on_feet: bool) -> float:
    """A domed case with a flat on top, and a round face for the input. Returns how far its front stands back."""
    length = -case.low.y
    half = case.high.x
    top = case.high.z
    front = (0.16 if on_feet else 0.26) * length
    back = 0.88 * length
    floor = case.low.z * (0.95 if on_feet else 1)
    deck = 0.94 * top
    shoulder = 0.55 * min(half, deck)
    keel = min(0.3 * half, -0.5 * floor)
    side = [(half - keel, floor), (half, floor + 1.6 * keel), (half, deck - shoulder), (half - shoulder, deck)]
    outline = [*side, *((-x, z) for x, z in reversed(side))]
    lid = Box(Vec(-0.36 * half, -0.72 * length, 0), Vec(0.36 * half, -front - 0.1 * length, top))
    draft.casting += [
        Prism("y", -back, -front, rounded(outline, 0.8 * half)),
        Cylinder(Vec(0, -0.8 * length, level), Vec(0, -length, level), room),
        lid,
    ]
    if on_feet:
        base = add_feet(draft, -Y, Box(case.low, Vec(half, -front, top)), draft.dims["hole_offset"])
        wall = min(0.8 * half, base.high.x)
        rise = min(base.high.z + 0.03 * length, 0)
        draft.casting.append(Box(Vec(-0.7 * wall, base.low.y, floor), Vec(0.7 * wall, base.high.y, rise)))
        middle = (base.low.y + base.high.y) / 2
        toe = 0.97 * base.high.x
        gusset = [(-toe, base.high.z), (toe, base.high.z), (0.9 * half, 0), (-0.9 * half, 0)]
        draft.casting.append(Prism("y", middle - 0.025 * length, middle + 0.025 * length, rounded(gusset, 0)))
    return front


def _add_output(draft: Draft, front: float, boss: float, on_feet: bool) -> None:
    dims = draft.dims
    diameter = dims["output_diameter"]
    length = dims["output_length"]
    require(dims, diameter.value < 2 * boss, "the output is thicker than the housing", diameter, dims["housing_width"])
    end = shaft_end(dims, "output shaft", "output", ORIGIN, Y, diameter, length, length.grade)
    setback = 0 if on_feet else float(dims.get("flange_setback") or 0)
    draft.add_end(end, Dim(0, length.grade), _SEAL_GAP + setback)
    draft.reaches[-1] = Reach(Y, length, end.tip)
    if on_feet:
        seal = min(2.2 * diameter.value, 1.4 * boss)
        nose = ((_SEAL_GAP, 0.9 * seal), (0.3 * front + _SEAL_GAP, seal), (0.6 * front + _SEAL_GAP, seal))
        draft.casting.append(Turned(ORIGIN, -Y, (*nose, (front + _SEAL_GAP, 1.65 * boss))))
    draft.keep_outs.append(hub_room(end))
