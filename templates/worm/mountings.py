"""What bolts onto a small casting to carry it: a foot, a base flange, a pair of side feet or a torque arm."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from geargeom.spec.interface import BOTH_SHEETS, Flange, Hole, TorqueArm
from geargeom.spec.values import ORIGIN, Box, Cylinder, Dim, Vec, X, Y, Z, assumed, weakest

from . import housing
from .body import Arm, Base, Casting, Foot, SideFeet
from .draft import Draft, Span, circle


@dataclass(frozen=True)
class Accessory:
    """A mounting part, the normals of the faces that it covers, and the room that no motor flange may take."""

    body: Foot | SideFeet | Base | Arm | None = None
    taken: tuple[Vec, ...] = ()
    mass: Dim | None = None
    arm: TorqueArm | None = None
    room: Box | None = None


def _foot(draft: Draft, body: Casting) -> Accessory:
    """The one foot fits either plate. It goes on the wheel side when that is down."""
    dims = draft.dims
    length, width, thickness, hole = (dims[f"foot_{role}"] for role in ("length", "width", "thickness", "hole"))
    if draft.up == -Z:
        normal = Z
        face = body.top
        level = dims.get("foot_to_axis") or dims["axis_to_top"] + dims["foot_to_worm"] - dims["worm_to_face"]
    else:
        normal = -Z
        face = body.bottom
        level = dims["centre_distance"] + dims["foot_to_worm"]
    sole = normal * level
    upper = normal * (level - thickness)
    half = Vec(length.value / 2, width.value / 2, 0)
    inner = dims["foot_pitch_x"].value / 2 - 1.8 * hole.value
    pads = tuple(Box(sole + Vec(s * inner, -half.y, 0), upper + Vec(s * half.x, half.y, 0)) for s in (-1, 1))
    spans = (Span.centred(X, dims["foot_pitch_x"]), Span.centred(Y, dims["foot_pitch_y"]))
    draft.rectangle("foot", normal, level, spans, Hole(ORIGIN, hole, thickness), pads, "support")
    housing.outline(draft, normal, level, length, width)
    housing.input_height(draft, normal, level, dims.get("foot_input_height") or dims["foot_to_worm"])
    draft.measure("base thickness", thickness, sole - half, upper - half, Z, interface=False)
    draft.reach(normal, level, sole - half)
    for sign in (-1, 1):
        draft.reach(X * sign, length / 2, sole + half * sign)
        draft.reach(Y * sign, width / 2, sole + half * sign)
    room = Box(sole - half, normal * face + half)
    draft.envelope.append(Box(sole - half, normal * (face - 1) + half))
    seat = Vec(min(body.length / 2, half.x), body.width / 2, 0)
    foot = Foot(Box(sole - half, upper + half), Box(upper - seat, normal * face + seat))
    return Accessory(foot, (normal,), dims.optional("foot_mass"), room=room)


def _base(draft: Draft, body: Casting) -> Accessory:
    dims = draft.dims
    side = draft.side
    level = dims["base_face"]
    thickness = dims["base_thickness"]
    spigot_height = dims["base_spigot_height"]
    flange = Flange(
        dims["base_diameter"],
        dims["base_circle"],
        dims["base_spigot"],
        spigot_height,
        across_flats=dims.get("base_flats"),
    )
    face = side * level
    back = side * (level - thickness)
    holes = tuple(Hole(at, dims["base_hole"], thickness) for at in circle(face, X, flange.bolt_circle, 4, 45))
    draft.flange("base", face, side, flange, holes, "support")
    reach = (flange.across_flats or flange.outer_diameter) / 2
    draft.measure("mounting face", level, ORIGIN, face + Z * reach, Y)
    draft.measure("base thickness", thickness, back - X * reach, face - X * reach, Y, interface=False)
    draft.reach(side, level + spigot_height, side * (level + spigot_height) + Z * (dims["base_spigot"] / 2))
    for direction in (X, -X, Z, -Z):
        draft.reach(direction, reach, face + direction * reach)
    plate = Box(back - (X + Z) * reach, face + (X + Z) * reach)
    draft.envelope += [
        plate,
        Cylinder(ORIGIN, face, body.drum_diameter),
        Cylinder(back, side * (level + spigot_height), dims["base_spigot"].value),
    ]
    draft.note(
        "The base is read as a flange round the output shaft, on the output side; its spigot could be a recess.",
        about_support=True,
    )
    neck = Base(body.drum_diameter, dims["side_spigot"].value, thickness.value)
    return Accessory(neck, (side,), dims.optional("base_mass"), room=plate)


def _side_feet(draft: Draft, body: Casting) -> Accessory:
    """The worm stands upright on them, fan down. Their holes are not symmetric about the output axis."""
    dims = draft.dims
    level, length, width, pitch, thickness = (
        dims[f"side_foot_{role}"] for role in ("height", "length", "width", "pitch", "thickness")
    )
    edge = (length - pitch) / 2
    below = dims["side_foot_worm_holes"] + edge
    above = dims["side_foot_wheel_holes"] + edge
    sole = -X * level
    across = Y * (width / 2)
    pads = []
    uprights = []
    for normal, face, end in ((-Z, body.bottom, below), (Z, body.top, above)):
        pads.append(Box(sole - across + normal * face, sole + X * thickness + across + normal * end))
        foot_of_upright = sole + X * thickness + normal * face - Y * (body.width / 2)
        head = Vec(body.length / 2, body.width / 2, normal.z * (face + 0.6 * thickness.value))
        uprights.append(Box(foot_of_upright, head))
        draft.reach(normal, end, sole + across + normal * end)
    spans = (Span(Z, dims["side_foot_worm_holes"], pitch), Span.centred(Y, dims["side_foot_pitch_y"]))
    hole = Hole(ORIGIN, dims["side_foot_hole"], thickness)
    draft.rectangle("side feet", -X, level, spans, hole, tuple(pads), "support")
    corner = sole - across - Z * below
    draft.measure("base length", length, corner, corner + Z * length, Z, BOTH_SHEETS, interface=False)
    draft.measure("base width", width, corner, corner + Y * width, Y, BOTH_SHEETS, interface=False)
    draft.measure("base thickness", thickness, corner, corner + X * thickness, X, interface=False)
    draft.reach(-X, level, corner)
    for sign in (-1, 1):
        draft.reach(Y * sign, width / 2, sole + across * sign - Z * below)
    room = Box(corner, X * (body.length / 2) + across + Z * above)
    draft.envelope.append(room)
    return Accessory(SideFeet(tuple(uprights)), (Z, -Z), dims.optional("side_foot_mass"), room=room)


def _torque_arm(draft: Draft, body: Casting) -> Accessory:
    """It goes between the unit and the machine. At 0° it points away from the input, and it swings over the wheel."""
    dims = draft.dims
    side = draft.side
    angle = math.radians(draft.unit.arm_angle or 0)
    length, inner, outer, eye, bush = (dims[f"arm_{role}"] for role in ("length", "inner", "outer", "eye", "bush"))
    toward = Vec(round(-math.cos(angle), 9) + 0.0, 0, round(math.sin(angle), 9))
    at = toward * length
    grade = "assumed" if angle else weakest(length.grade, inner.grade, outer.grade)
    arm = TorqueArm(at + side * ((inner + outer) / 2), side, dims["arm_hole"], outer - inner, eye, grade)
    for axis, name in ((X, "arm length"), (Z, "arm rise")):
        share = toward.dot(axis)
        if share:
            offset = length if abs(share) == 1 else assumed(abs(at.dot(axis)), "the arm's length at the angle asked")
            direction = axis * math.copysign(1, share)
            draft.measure(name, offset, side * outer, at + side * outer, axis, BOTH_SHEETS)
            draft.reach(direction, offset + eye / 2, at + side * outer + direction * (eye / 2))
    draft.measure("arm face", inner, ORIGIN, at + side * inner, Y, BOTH_SHEETS)
    draft.measure("arm width", arm.width, at + side * inner, at + side * outer, Y, BOTH_SHEETS)
    draft.reach(side, outer, at + side * outer)
    # The bush's letter could be its length, so the envelope allows half of it on each side of the eye.
    near = side * (inner.value - bush.value / 2)
    far = side * (outer.value + bush.value / 2)
    ring = (X + Z) * (body.drum_diameter / 2)
    rim = (X + Z) * (eye / 2)
    low = Vec(min(-ring.x, at.x - rim.x), 0, -ring.z)
    high = Vec(max(ring.x, at.x + rim.x), 0, max(ring.z, at.z + rim.z))
    room = Box(low + side * inner, high + side * outer)
    draft.envelope += [
        room,
        Cylinder(ORIGIN, side * outer, body.drum_diameter),
        Cylinder(at + near, at + far, eye.value),
    ]
    if angle:
        draft.note(
            "The sense of the arm's angle is not printed: it is turned toward the wheel side.", about_support=True
        )
    ring_of_arm = Arm(
        body.drum_diameter,
        dims["side_spigot"].value,
        dims["arm_opening"].value,
        bush.value,
        housing.side_threads(dims, side),
        1.1 * dims["side_thread"].value,
    )
    return Accessory(ring_of_arm, (side,), dims.optional("arm_mass"), arm, room)


_MAKERS: dict[str | None, Callable[[Draft, Casting], Accessory]] = {
    "foot": _foot,
    "base": _base,
    "side-foot": _side_feet,
    "torque-arm": _torque_arm,
}


def accessory(draft: Draft, body: Casting) -> Accessory:
    """The part that the unit's mounting calls for; an empty one for a unit bolted by its own casting."""
    make = _MAKERS.get(draft.unit.mounting)
    return make(draft, body) if make else Accessory()
