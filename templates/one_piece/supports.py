"""What carries a one-piece housing: its feet, or a torque arm's eye."""

import math
from dataclasses import replace
from itertools import pairwise

from geargeom.spec.interface import BOTH_SHEETS, EYE_ROOM, Hole, Mount, Sheets, TorqueArm
from geargeom.spec.values import ORIGIN, Box, Cylinder, Dim, Vec, X, Y, Z, weakest

from ..dims import ours, require
from ..drafting import Reach, unsigned
from .block import Block
from .body import Pockets, Prism, meet, slab
from .draft import Draft

_EDGE = 1.5  # hole diameters from a hole's centre to the edge of a foot that is not dimensioned


def add_feet(draft: Draft, along: Vec, body: Box, first: Dim) -> Box:
    """Two rails under `body`, whose first row of holes is `first` along `along`. Returns the base that they span.

    A pocket in the casting gives each nut its room. On another mounting the feet are a spare face.
    """
    dims = draft.dims
    across = X + Y - unsigned(along)
    depth = dims["axis_height"]
    span = dims["hole_span_across"]
    tapped = "hole_thread" in dims
    hole = dims["hole_thread" if tapped else "hole_diameter"]
    size = hole.value
    rows = [*filter(None, (dims.get("hole_row_1"), dims.get("hole_row_2"))), dims["hole_span"]]
    places = [first.value, *(first.value + row.value for row in rows)]
    in_order = all(b - a > size for a, b in pairwise(places)) and span.value > size
    require(dims, in_order, "the foot holes would run together", *rows, span, hole, rule="holes")
    printed = dims.get("hole_depth" if tapped else "foot_thickness")
    thickness = printed or ours(min(round(1.5 * size), depth.value / 3))
    require(dims, thickness.value < depth.value, "the feet would reach the output axis", thickness, depth)

    line = span.value / 2
    width = dims.get("base_width")
    wall = body.high.dot(across)
    edge = width.value / 2 if width else _side_edge(line, wall, size)
    require(
        dims, line + size / 2 < edge, "the holes would not lie on the feet", span, width or span, hole, rule="holes"
    )
    margin = dims.get("hole_margin")
    length = dims.get("base_length")
    low, high = sorted(corner.dot(along) for corner in body.corners)
    if length:
        start = places[0] - float(margin or (length.value - rows[-1].value) / 2)
        end = start + length.value
        on_base = start < places[0] - size / 2 and places[-1] + size / 2 < end
        require(dims, on_base, "a hole would lie beyond the base", length, rows[-1], margin or hole, rule="holes")
    else:
        start = places[0] - _overhang(places[0] - low, size)
        end = places[-1] + _overhang(high - places[-1], size)

    def at(place: float, side: float, rise: float = 0) -> Vec:
        return along * place + across * side + Z * (rise - depth.value)

    inner = max(min(line - _EDGE * size, 0.7 * wall), 0.1 * line)
    pads = tuple(Box(at(start, side * inner), at(end, side * edge, thickness.value)) for side in (-1, 1))
    holes = tuple(Hole(at(place, side * line), hole, thickness, tapped) for place in places for side in (-1, 1))
    grade = weakest(first.grade, span.grade, depth.grade, *(row.grade for row in rows))
    carries = draft.options["mounting"] == "foot"
    draft.mounts.append(Mount("foot", at(0, 0), -Z, holes, grade, pads, use="support" if carries else "spare"))
    draft.casting += pads
    draft.reserved += pads
    base = Box(at(start, -edge), at(end, edge, thickness.value))
    draft.envelope.append(base)
    draft.pockets = Pockets(across, max(edge, wall), min(2.6 * size, 0.45 * depth.value - thickness.value))

    sheets: Sheets = BOTH_SHEETS if carries else ()  # the sheets draw no spare holes
    corner = at(start, -edge)
    origin = at(places[0], -line)
    draft.reaches.insert(0, Reach(-Z, depth, corner))  # of equal reaches, the first is dimensioned
    draft.measure("axis height", depth, corner, ORIGIN, Z)
    draft.measure("hole span", rows[-1], origin, at(places[-1], -line), along, sheets)
    draft.measure("hole span across", span, origin, at(places[0], line), across, sheets)
    draft.measure("hole offset", replace(first, value=abs(first.value)), origin, ORIGIN, along, sheets)
    for number, row in enumerate(rows[:-1], 2):
        draft.measure(f"hole row {number}", row, origin, at(places[number - 1], -line), along, sheets)
    if carries and not tapped:
        draft.measure("foot thickness", thickness, corner, at(start, -edge, thickness.value), Z)
    if length:
        draft.measure("base length", length, corner, at(end, -edge), along, sheets, interface=False)
    if width:
        draft.measure("base width", width, corner, at(start, edge), across, sheets, interface=False)
        for side in (-1, 1):
            draft.reach(across * side, width / 2, at(start, side * edge))
    return base


def _side_edge(line: float, wall: float, hole: float) -> float:
    """Of a foot whose holes lie `line` from the centre plane: the housing's `wall` if that is near."""
    return wall if line + 0.7 * hole < wall < line + 3 * hole else line + _EDGE * hole


def _overhang(to_end: float, hole: float) -> float:
    """Of a foot beyond its last hole: to the housing's end if that is near."""
    return to_end if 0.7 * hole < to_end < 2.5 * hole else _EDGE * hole


def add_block_feet(draft: Draft, block: Block, offset: Dim) -> Box:
    """Feet whose first row lies `offset` behind the output axis."""
    return add_feet(draft, X, block.between(-block.wall, block.wall), replace(offset, value=-offset.value))


def eye_outside(draft: Draft, holes: float = 2, room: float = 0) -> Dim:
    """As printed, or so many `holes` across. An eye that lies `room` inside the printed box stays inside it."""
    hole = draft.dims["eye_diameter"].value
    most = math.floor(2 * room) if room > 0.6 * hole else math.inf
    return draft.dims.get("eye_outer_diameter") or ours(min(holes * hole, most))


def add_eye(
    draft: Draft,
    block: Block,
    place: dict[Vec, Dim],
    width: Dim,
    root: Vec,
    spread: float,
    direction: Vec = Y,
    outer: Dim | None = None,
) -> None:
    """An eye whose middle lies `place[way]` along each way, on a web that widens to `spread` at `root`."""
    dims = draft.dims
    diameter = dims["eye_diameter"]
    outer = outer or eye_outside(draft)
    require(dims, diameter.value < outer.value, "the torque arm's hole is wider than its eye", diameter, outer)
    centre = sum((way * dim for way, dim in place.items()), ORIGIN)
    half = direction * (width.value / 2)
    grade = weakest(*(dim.grade for dim in place.values()))
    draft.arm = TorqueArm(centre, direction, diameter, width, outer, grade, dims.fit("torque_arm", diameter) or "")
    hole = Cylinder(centre - half, centre + half, diameter.value)
    draft.claim("torque arm", "mounting", hole)
    draft.casting.append(Cylinder(hole.start, hole.end, outer.value))
    draft.cutters.append(hole)
    for side in (-1, 1):  # room for the links or buffers, where the eye is narrower than the housing
        face = centre + half * side
        depth = block.wall if direction == Y else max(block.bottom, block.top)
        room = Cylinder(face, face + direction * (side * depth), EYE_ROOM * outer.value)
        draft.cutters += [] if any(meet([room], draft.reserved)) else [room]
    other = Z if direction == Y else Y
    start = complex(root.x, root.dot(other))
    tip = complex(centre.x, centre.dot(other))
    if abs(tip - start) > 1:
        square = (tip - start) / abs(tip - start) * 1j
        narrow = 0.4 * outer.value
        points = (start + square * spread, tip + square * narrow, tip - square * narrow, start - square * spread)
        level = centre.dot(direction)
        thick = 0.3 * width.value
        corners = tuple((point.real, point.imag, 0) for point in points)
        web = Prism("y" if direction == Y else "z", level - thick, level + thick, corners)
        draft.casting.append(web)
        draft.reserved.append(web)
    names = {X: "torque arm reach", Y: "torque arm offset", Z: "torque arm drop"}
    for way, dim in place.items():
        axis = unsigned(way)
        if axis == direction:  # nothing marks the middle of the eye
            draft.measure("arm face", dim + width / 2, ORIGIN, centre + way * (width / 2), axis, BOTH_SHEETS)
        else:
            draft.measure(names[axis], dim, ORIGIN, centre, axis, BOTH_SHEETS)
    draft.measure("eye width", width, hole.start, hole.end, direction, BOTH_SHEETS)


def eye_width(draft: Draft) -> Dim:
    return draft.dims.get("eye_width") or ours(round(2 * draft.dims["eye_diameter"].value))


def add_bracket_arm(draft: Draft, block: Block, machine: Vec) -> None:
    """A torque arm under the housing, with its eye toward the machine if `eye_offset` says so."""
    dims = draft.dims
    ways = ((X, dims.get("eye_reach")), (machine, dims.get("eye_offset")), (-Z, dims["eye_drop"]))
    place = {way: dim for way, dim in ways if dim}
    width = eye_width(draft)
    spread = 0.8 * block.boss
    thick = 0.1 * block.bottom
    reach = machine * max(float(dims.get("eye_offset") or 0) + 0.35 * width.value, 0.8 * block.wall)
    corner = Vec(-1.1 * spread, 0, -block.bottom - thick) - machine * (0.8 * block.wall)
    draft.casting.append(slab("z", Box(corner, Vec(1.1 * spread, 0, -0.85 * block.bottom) + reach), thick))
    add_eye(draft, block, place, width, Vec(0, 0, -block.bottom), spread)
    draft.extra_masses.append(("torque arm", dims.optional("arm_mass")))
