"""The casting's likeness. No table gives these proportions; they keep it within the printed extents."""

import math
from itertools import accumulate, pairwise

from geargeom.spec.interface import KeepOut
from geargeom.spec.values import ORIGIN, Box, Vec, X, Y, Z

from ..dims import require
from .body import Bearing, Casing, Corner
from .draft import Draft
from .housing import NUT_ROOM

_STAGE_STEP = 0.71  # each stage's centre distance over that of the next slower one
_EYE_ROOM = 1.3  # hole diameters from the eye's centre to the casing, for the arm's fork
_SERVICE = "breather, dipstick and lifting lugs are not dimensioned: a tenth of the height, and at least 50 mm"

Axis = tuple[float, float]  # x, z


def gear_axes(span: float, stages: int) -> list[Axis]:
    """The output's axis and one more for each of `stages`, in the split plane. The last is `span` away."""
    steps = [_STAGE_STEP**stage for stage in range(stages)]
    return [(0.0, 0.0), *((round(span * x / sum(steps)), 0.0) for x in accumulate(steps[:-1])), (span, 0.0)]


def _bearings(draft: Draft, axes: list[Axis], input_diameter: float | None, front: float) -> tuple[Bearing, ...]:
    """Bosses that suit their shafts and keep clear of one another. With `input_diameter`, the last is the input's."""
    output = draft.bores[0].outer_diameter if draft.bores else draft.shafts[0].diameter
    radius = (0.72 if draft.bores else 1.12) * output.value
    gaps = [math.dist(a, b) for a, b in pairwise(axes)]
    found = []
    for i, (x, z) in enumerate(axes):
        is_input = input_diameter is not None and i == len(axes) - 1
        wanted = 1.3 * input_diameter if is_input and input_diameter else radius * 0.74**i
        room = [0.53 * gap for gap in gaps[i : i + 1]] + [0.43 * gap for gap in gaps[max(i - 1, 0) : i]]
        size = round(2 * min(wanted, *room, 0.9 * (front - x), 0.8 * draft.housing.top.value))
        name = "input" if is_input else f"intermediate {i}" if i else "output"
        shaft = input_diameter if is_input else None if i else output.value
        span = draft.dims.get("centre_distance") or draft.housing.front
        fault = f"the housing has no room for the {name} bearing"
        require(draft.dims, size > 1.2 * (shaft or 5), fault, output, span, draft.housing.front, draft.housing.top)
        found.append(Bearing(name, x, z, size))
    return tuple(found)


def eye_ledge(draft: Draft) -> float | None:
    """The level of the casing's underside above the torque-arm eye, if there is one."""
    return draft.arm.centre.z + round(_EYE_ROOM * draft.arm.diameter.value) if draft.arm else None


def _underside(draft: Draft, rear: float, front: float, flat_depth: float) -> list[Corner]:
    """The lower outline, from the front wall to the rear one."""
    housing = draft.housing
    ledge = eye_ledge(draft)
    if draft.arm and ledge is not None:
        low = -housing.bottom.value
        notch = min(draft.arm.centre.x - (ledge - draft.arm.centre.z), front - 10)
        heel = max(notch - (ledge - low), 0.3 * notch)
        return [(front, ledge, 0), (notch, ledge, 0), (heel, low, 0), (rear, low, 0.8 * min(-rear, -low))]
    if housing.flat:
        return [(front, -flat_depth, 0.6 * flat_depth), (rear, -flat_depth, 0.6 * flat_depth)]
    pad = draft.mounts[0].pads[0]
    low = pad.low.z + round(0.4 * pad.size.z)
    overhang = front - pad.high.x
    nose = [(front, low + min(overhang, 0.2 * -low), 0), (pad.high.x, low, 0)] if overhang > 0 else [(front, low, 0)]
    return [*nose, (rear, low, 0)]


def make_casing(
    draft: Draft, axes: list[Axis], input_diameter: float | None = None, flush: bool = False, deck: float = 0
) -> Casing:
    """The casing round `axes`, after the support and the output have been added.

    A `flush` front wall is the end of the housing, to take a neck. The top stays flat as far as `deck`.
    """
    dims = draft.dims
    housing = draft.housing
    shoulder = housing.shoulder.value
    top = housing.top.value
    lip = round(0.08 * housing.rear.value)
    rear = lip - housing.rear.value
    front = housing.front.value - (0 if flush else lip)
    wall = round(0.76 * shoulder)
    if housing.on_feet:
        beside_nuts = int(dims["hole_span_across"].value / 2 - NUT_ROOM * dims["hole_diameter"].value)
        pad = draft.mounts[0].pads[0]
        if housing.flat:
            top = beside_nuts
        else:
            wall = min(wall, beside_nuts)
            rear = max(rear, pad.low.x)
            front = front if flush else min(front, max(pad.high.x, axes[-1][0] + 0.3 * top))
            front = pad.high.x if abs(front - pad.high.x) < lip / 2 and not flush else front
    require(dims, min(top, wall, -rear) > 10, "the housing has no room for gears", housing.top, housing.shoulder)
    bearings = _bearings(draft, axes, input_diameter, front)

    round_off = min(-rear, top) * (0.6 if housing.flat else 0.9)
    crown = min(max(round(0.25 * front), round(rear + round_off + 5), deck), front - 10)
    brow = top if housing.flat else max(round(0.68 * top), top - round(0.45 * (front - crown)))
    nose = 0.6 * top if housing.flat else round(min(0.3 * top, 0.5 * (front - crown)) * (0.4 if flush else 1))
    upper = [(rear, top, round_off), *([] if housing.flat else [(crown, top, 0.0)]), (front, brow, nose)]
    lower = _underside(draft, rear, front, top)

    boss = max(shoulder - max(8, round(0.1 * shoulder)), (wall + shoulder) / 2)
    half = min(max(6, round(0.055 * top)), *(round(0.3 * bearing.diameter) for bearing in bearings))
    flange = Box(Vec(-housing.rear.value, -boss, -half), Vec(housing.front.value, boss, half))
    keel = Vec(lower[-2][0], -wall, lower[-2][1])
    profile = (*upper, *lower)
    casing = Casing(
        profile, wall, boss, shoulder, flange, Vec(crown, -wall, top), Vec(front, -wall, brow), keel, bearings
    )
    _dimension(draft, casing)
    return casing


def _dimension(draft: Draft, casing: Casing) -> None:
    """The housing's share of the envelope, the measures and the service space."""
    dims = draft.dims
    housing = draft.housing
    flange = casing.split_flange
    shoulder = housing.shoulder
    rear = Vec(flange.low.x, flange.low.y, flange.high.z)
    front = Vec(flange.high.x, flange.low.y, flange.high.z)
    floor = draft.mounts[0].origin.y if housing.flat else -shoulder.value
    draft.envelope.insert(0, Box(*housing.corners(min(floor, -shoulder.value), shoulder.value)))
    draft.reach(-X, housing.rear, rear)
    draft.reach(X, housing.front, front)
    for way in (Y, -Y):
        draft.reach(way, shoulder, X * casing.bearings[1].x + way * shoulder)
    if "housing_length" in dims:
        draft.measure("housing length", housing.length, rear, front, X, interface=False)
    draft.measure("housing end", housing.rear, rear, ORIGIN, X, interface=False)

    height = dims["input_shoulder_height"] if housing.flat else housing.top + housing.bottom
    printed = None if housing.flat else dims.get("height")
    height = printed if printed and abs(printed.value - height.value) < 1e-6 else height
    clearance = max(50, round(0.1 * height.value))
    if housing.flat:
        space = Box(*housing.corners(shoulder.value, shoulder.value + clearance))
    else:
        low, high = housing.corners(-shoulder.value, shoulder.value)
        space = Box(Vec(low.x, low.y, high.z), high + Z * clearance)
        pad = draft.mounts[0].pads[0] if housing.on_feet else None
        sole = pad.low if pad else casing.keel
        draft.reach(Z, housing.top, casing.crown)
        draft.reach(-Z, housing.bottom, sole)
        draft.measure("housing height", height, sole, casing.crown, Z, interface=False)
        if not pad:
            draft.measure("housing depth", housing.bottom, sole, ORIGIN, Z, interface=False)
    draft.keep_outs.append(KeepOut("breather and lifting", space, _SERVICE))
