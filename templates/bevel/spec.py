"""From a bevel-helical unit's rows to its Spec: the split housing, with the input in a neck on its end or its top."""

from geargeom.spec.dimensions import Dimensions
from geargeom.spec.features import shaft_end
from geargeom.spec.interface import BOTH_SHEETS, ShaftEnd
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit
from geargeom.spec.values import ORIGIN, Cylinder, Dim, Vec, X, Y, Z, weakest

from ..dims import require
from ..split_housing.assembly import FORM_IN_DESCRIPTION, FREE_PADS, begin, measure_input_level
from ..split_housing.body import Body, Casing, Neck
from ..split_housing.casing import eye_ledge, gear_axes, make_casing
from ..split_housing.draft import Draft
from ..split_housing.housing import thickest_input
from ..split_housing.options import add_cowl, add_lantern, variants, wants_cowl, wants_lantern

__all__ = ["FORM_IN_DESCRIPTION", "FREE_PADS", "make_spec", "variants"]


_LAST_STAGE = 0.85  # the slowest stage's centre distance, as a share of the housing behind the output axis
_NECK_ENVELOPE = 4  # input diameters


def make_spec(unit: Unit, dims: Dimensions) -> Spec[Body]:
    draft = begin(unit, dims, ("level", "input-up"))
    return draft.spec((_level if draft.housing.attitude == "level" else _upright)(draft))


def _add_input(draft: Draft, root: Vec, way: Vec, shoulder: Dim, room: float, place: Dim) -> ShaftEnd:
    """The neck from `root` on the casing, where it has `room` for its collar's radius, and the end beyond it."""
    dims = draft.dims
    thickest = thickest_input(draft.dims)
    length = shoulder.value - root.dot(way)
    collar = round(min(3.8 * thickest, 1.94 * room))
    fits = length > 5 and collar > 1.6 * thickest
    require(dims, fits, "the input's neck has no room", shoulder, dims["input_diameter"], draft.housing.length)
    at = root + way * length
    grade = weakest(shoulder.grade, place.grade)
    key_side = X if way == Z else Z
    end = shaft_end(
        dims, "input shaft", "input", at, way, dims["input_diameter"], dims["input_length"], grade, key_side
    )
    draft.add_shaft(end, shoulder)
    draft.neck = Neck(Cylinder(root, at, round(0.78 * collar)), collar)
    above_floor = 2 * (draft.housing.bottom.value + root.z)
    draft.envelope.append(Cylinder(root - way, at, min(_NECK_ENVELOPE * thickest, above_floor)))
    return end


def _level(draft: Draft) -> Casing:
    dims = draft.dims
    housing = draft.housing
    in_line = max(1, dims.type.stages - (2 if housing.input_drop else 1))
    span = min(_LAST_STAGE * housing.rear.value * (1, 1.71, 2.21)[min(in_line, 3) - 1], 0.75 * housing.front.value)
    axes = gear_axes(round(span), in_line)
    if housing.input_drop:
        axes.append((round(span), housing.input_z))
    casing = make_casing(draft, axes, flush=True)

    root = Vec(housing.front.value, 0, housing.input_z)
    wall_foot = min(z for x, z, _ in casing.profile if x == root.x)
    room = min(casing.wall, root.z - (eye_ledge(draft) or wall_foot), 0.8 * casing.brow.z - root.z)
    with_fan = wants_cowl(draft)
    shoulder = dims["fan_reach" if with_fan else "input_shoulder"]
    end = _add_input(draft, root, X, shoulder, room, shoulder)
    draft.measure("input shoulder", shoulder, ORIGIN, end.shoulder, X, BOTH_SHEETS)
    measure_input_level(draft, end.tip)
    if with_fan:
        _add_fan(draft, root, end)
    if wants_lantern(draft):
        require(dims, False, "only an upright input takes a lantern", dims["lantern_diameter"])
    return casing


def _add_fan(draft: Draft, root: Vec, end: ShaftEnd) -> None:
    diameter = draft.dims["fan_diameter"]
    reach = draft.dims["fan_reach"]
    drop = draft.housing.input_drop
    lug = draft.arm.centre.x + draft.arm.outer_diameter.value / 2 if draft.arm else 0
    start = Vec(max(root.x, lug), 0, root.z)
    add_cowl(draft, Cylinder(start, end.shoulder, diameter.value))
    draft.add_round("fan diameter", start, diameter, {Z: drop and drop * -1, Y: None})
    draft.note(
        f"With the fan, we read {reach.letter} = {reach.value:g} as the place of the input shoulder. It may be only"
        " the cowl's face: have the maker confirm it before you place the motor."
    )


def _upright(draft: Draft) -> Casing:
    dims = draft.dims
    housing = draft.housing
    distance = dims["centre_distance"]
    height = dims["input_shoulder_height"]
    reach = 1.9 * thickest_input(dims)
    casing = make_casing(draft, gear_axes(distance.value, max(1, dims.type.stages - 1)), deck=distance.value + reach)
    root = Vec(distance.value, 0, housing.top.value)
    shoulder = height - housing.bottom
    end = _add_input(draft, root, Z, shoulder, min(casing.wall, casing.crown.x - root.x), distance)
    pad = draft.mounts[0].pads[0]
    draft.measure("centre distance", distance, ORIGIN, end.shoulder, X, BOTH_SHEETS)
    draft.measure("input shoulder height", height, Vec(pad.high.x, pad.low.y, pad.low.z), end.shoulder, Z)
    if wants_cowl(draft):
        require(dims, False, "only a level input takes a fan cowl", dims["fan_diameter"])
    if wants_lantern(draft):
        add_lantern(draft, end, shoulder)
    return casing
