"""What carries the unit: feet under the housing, rails under a flat one, or a torque-arm eye."""

from dataclasses import replace
from itertools import pairwise

from geargeom.spec.dimensions import Dimensions
from geargeom.spec.interface import BOTH_SHEETS, Hole, Mount, TorqueArm
from geargeom.spec.model import Note
from geargeom.spec.values import Box, Dim, Vec, X, Y, Z, assumed, weakest

from ..dims import require
from .draft import Draft

_FLAT_NOTE = (
    "The hole pattern is sound, but its place from the output shaft and the level of both shoulders are weak"
    " readings of this table. Have the maker confirm them before you drill or pour."
)


def add_support(draft: Draft) -> None:
    (_add_feet if draft.housing.on_feet else _add_eye)(draft)


def _rows(dims: Dimensions, base_length: Dim) -> list[Dim]:
    """Each further hole row's distance from the first. A table gives either these or one even pitch."""
    if "hole_pitch" not in dims:
        return [*filter(None, (dims.get("hole_row_1"), dims.get("hole_row_2"))), dims["hole_span"]]
    pitch = dims["hole_pitch"]
    margin = dims["hole_margin"]
    require(dims, 2 * dims["hole_diameter"].value < pitch.value, "the holes would run together", pitch, rule="holes")
    count = round((base_length.value - 2 * margin.value) / pitch.value)
    return [pitch, *(pitch * n for n in range(2, count + 1))]


def _add_feet(draft: Draft) -> None:
    dims = draft.dims
    housing = draft.housing
    up, across = (Y, Z) if housing.flat else (Z, Y)
    depth = dims["input_shoulder_height"] - housing.shoulder if housing.flat else housing.bottom
    offset = dims["hole_offset"]
    span_across = dims["hole_span_across"]
    width = dims["base_width"]
    diameter = dims["hole_diameter"]
    thickness = dims["foot_thickness"]
    pad_width = dims["pad_width"]
    if "base_length" in dims:
        length = dims["base_length"]
        behind = offset + dims["hole_margin"]
    else:
        length = housing.length
        behind = housing.rear
    rows = _rows(dims, length)
    xs = [-offset.value, *(row.value - offset.value for row in rows)]
    start = -behind.value
    end = length.value - behind.value
    edge = width.value / 2
    line = span_across.value / 2
    radius = diameter.value / 2

    in_order = all(b - a > 2 * radius for a, b in pairwise(xs))
    require(dims, in_order, "the hole rows are out of order", *rows, rule="holes")
    on_pad = start < xs[0] - radius and xs[-1] + radius < end
    require(dims, on_pad, "a hole would lie beyond the end of the base", offset, rows[-1], behind, length, rule="holes")
    on_pad = 0 < edge - pad_width.value < line - radius and line + radius < edge
    require(
        dims, on_pad, "the holes would not lie on the foot pads", span_across, width, pad_width, diameter, rule="holes"
    )

    def at(x: float, side: float, rise: float = 0) -> Vec:
        return X * x + across * side + up * (rise - depth.value)

    holes = tuple(Hole(at(x, side * line), diameter, thickness) for x in xs for side in (-1, 1))
    pads = tuple(
        Box(at(start, side * edge), at(end, side * (edge - pad_width.value), thickness.value)) for side in (-1, 1)
    )
    grade = weakest(offset.grade, span_across.grade, depth.grade, *(row.grade for row in rows))
    draft.mounts.append(Mount("foot", at(0, 0), -up, holes, grade, pads))
    draft.envelope.append(Box(at(start, -edge), at(end, edge, thickness.value)))
    draft.reach(-up, depth, at(start, -edge))
    draft.reach(-X, behind, at(start, -edge))
    draft.reach(X, length - behind, at(end, -edge))
    for side in (-1, 1):
        draft.reach(across * side, width / 2, at(start, side * edge))

    first = at(xs[0], -line)
    axis = at(0, 0, depth.value)
    draft.measure("hole span", rows[-1], first, at(xs[-1], -line), X, BOTH_SHEETS)
    draft.measure("hole span across", span_across, first, at(xs[0], line), across, BOTH_SHEETS)
    draft.measure("hole offset", offset, first, axis, X, BOTH_SHEETS)
    for number, row in enumerate(rows[:-1], 2):
        draft.measure(f"hole row {number}", row, first, at(xs[number - 1], -line), X, BOTH_SHEETS)
    corner = at(start, -edge)
    draft.measure("base length", length, corner, at(end, -edge), X, BOTH_SHEETS, interface=False)
    draft.measure("base width", width, corner, at(start, edge), across, BOTH_SHEETS, interface=False)
    draft.measure("pad width", pad_width, corner, at(start, pad_width.value - edge), across, ("foundation",), False)
    draft.measure("foot thickness", thickness, corner, at(start, -edge, thickness.value), up)
    if housing.flat:
        draft.note(_FLAT_NOTE, about_support=True)
    else:
        draft.measure("axis height", depth, corner, axis, Z)
    if "hole_row_1" in dims and "hole_row_2" in dims:
        text = (
            f"Eight foot holes is our reading, with {rows[0].letter} and {rows[1].letter} both measured from the first"
            " row. The unit may have only six: have the maker confirm the two inner rows."
        )
        draft.notes.append(Note.on_holes(text))


def _add_eye(draft: Draft) -> None:
    dims = draft.dims
    housing = draft.housing
    reach = dims["eye_reach"]
    drop = dims["eye_drop"]
    diameter = dims["eye_diameter"]
    width = dims["eye_width"]
    inside = 2 * diameter.value < drop.value < housing.bottom.value - diameter.value
    require(dims, inside, "the torque-arm eye would not lie on the lower housing", drop, diameter, housing.bottom)
    near_end = abs(reach.value - housing.front.value) < housing.front.value / 4
    require(dims, near_end, "the torque-arm eye would not lie at the end of the housing", reach, housing.front)
    centre = Vec(reach.value, 0, -drop.value)
    half = Y * (width.value / 2)
    outer = assumed(2 * diameter.value, "eye twice the diameter of its hole")
    grade = weakest(reach.grade, drop.grade)
    draft.arm = TorqueArm(centre, Y, diameter, width, outer, grade, dims.fit("torque_arm", diameter) or "")
    if reach.value + diameter.value > housing.front.value:  # the real casting may reach as far as the eye does
        tip = centre + X * diameter
        low, high = housing.corners(-housing.shoulder.value, housing.shoulder.value)
        draft.envelope.append(Box(low, replace(high, x=tip.x)))
        draft.reach(X, (reach + diameter).at_best("assumed"), tip + half)
    axis = Vec(0, 0, 0)
    draft.measure("torque arm reach", reach, axis, centre, X, BOTH_SHEETS)
    draft.measure("torque arm drop", drop, centre, axis, Z, BOTH_SHEETS)
    draft.measure("eye width", width, centre - half, centre + half, Y, BOTH_SHEETS)
    draft.note(
        "That the torque-arm eye lies below the axis is our reading, and that it lies in the centre plane is assumed."
        " Have the maker confirm both before you make the anchor.",
        about_support=True,
    )
