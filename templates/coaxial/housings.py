"""The output module of a coaxial unit: on feet, on a flange, or with an extender."""

import math
from dataclasses import dataclass, replace

from geargeom.spec.dimensions import Dimensions
from geargeom.spec.interface import BOTH_SHEETS, Flange, Hole, Measure, Mount
from geargeom.spec.model import Note
from geargeom.spec.values import ORIGIN, Box, Cylinder, Dim, Vec, X, Y, Z, weakest

from .body import PAD_SHARE, Case, Clearance, Reach, Share, on_axis, round_reaches

_NUT_RADIUS = 1.15  # free of the casting around a hole, in hole diameters
_NUT_ROOM = 2.5  # behind a flange, in hole diameters


@dataclass(frozen=True)
class Housing:
    shape: Case | Clearance
    shaft_length: Dim
    tip_to_input_face: Dim
    diameter: float  # of the face that takes the input module
    share: Share
    overall_height: Dim | None = None  # where it is printed

    @property
    def input_face_y(self) -> float:
        return self.shaft_length.value - self.tip_to_input_face.value


def _gear_case(dims: Dimensions, top: Dim | None = None, least_nose: float = 0) -> tuple[Housing, Case]:
    """The case that feet and flange share, with no mount yet."""
    diameter = dims["body_diameter"]
    depth = dims["bulge_depth"]
    shaft = dims["output_length"]
    overall = dims["tip_to_input_face"]
    length = overall.value - shaft.value
    radius = diameter.value / 2
    top = top or diameter / 2
    case = Case(radius, top.value, depth.value, -max(0.16 * length, least_nose), -0.93 * length, 0.8 * radius)
    side = Vec(radius, case.rear_y, 0)
    tip = on_axis(shaft.value)
    face = on_axis(-length)
    share = Share(
        envelope=(Box(Vec(-radius, -length, -depth.value), Vec(radius, 0, max(radius, top.value))),),
        measures=(
            Measure("housing length", overall, face, tip, Y, interface=False),
            Measure("body diameter", diameter, replace(side, x=-radius), side, X, "diameter", interface=False),
        ),
        notes=(),
        sides=(Reach(diameter / 2, side),),
        tops=(Reach(top, Vec(PAD_SHARE * radius, case.rear_y, top.value)),),
        bottoms=(Reach(depth, Vec(0, case.rear_y, -depth.value)),),
    )
    return Housing(case, shaft, overall, diameter.value, share), case


def on_feet(dims: Dimensions) -> Housing:
    height = dims["axis_height"]
    overall_height = dims["overall_height"]
    housing, case = _gear_case(dims, top=overall_height - height)
    across = dims["hole_pitch_across"]
    along = dims["hole_pitch_along"]
    offset = dims["shoulder_to_hole"]
    width, length, pad, thickness = (
        dims[role] for role in ("feet_width", "foot_length", "foot_width", "foot_thickness")
    )
    hole = dims["foot_hole"]

    sole = -height.value
    hole_x = across.value / 2
    edge = width.value / 2
    first = -offset.value
    second = -offset.value - along.value
    overhang = (length.value - along.value) / 2
    front = first + overhang
    rear = second - overhang
    pads = tuple(
        Box(Vec(hand * (edge - pad.value), rear, sole), Vec(hand * edge, front, sole + thickness.value))
        for hand in (-1, 1)
    )
    holes = tuple(Hole(Vec(x, y, sole), hole, thickness) for y in (first, second) for x in (-hole_x, hole_x))
    mount = Mount("foot", Vec(0, 0, sole), -Z, holes, weakest(across.grade, along.grade, offset.grade), pads)

    corner = Vec(edge, front, sole)
    measures = (
        Measure("axis height", height, corner, ORIGIN, Z),
        Measure("hole span", along, holes[3].centre, holes[1].centre, Y, sheets=BOTH_SHEETS),
        Measure("hole span across", across, holes[0].centre, holes[1].centre, X, sheets=BOTH_SHEETS),
        Measure("hole offset", offset, holes[1].centre, ORIGIN, Y, sheets=BOTH_SHEETS),
        Measure("base length", length, replace(corner, y=rear), corner, Y, sheets=BOTH_SHEETS),
        Measure("base width", width, replace(corner, x=-edge), corner, X, sheets=BOTH_SHEETS),
        Measure("foot width", pad, replace(corner, x=edge - pad.value), corner, X, sheets=BOTH_SHEETS),
        Measure("foot thickness", thickness, corner, corner + Z * thickness, Z),
    )
    notes = []
    if offset.uncertain:
        text = (
            f"The distance from the shoulder to the first holes ({offset.letter} = {offset.value:g}) is to be"
            f" confirmed: it and the foot thickness ({thickness.letter} = {thickness.value:g}) may be swapped."
            " Set out from the holes."
        )
        notes.append(Note.on_holes(text))
    if front > 0:
        text = f"Centred on their holes, the feet pass the shoulder by {front:g} mm: their outline is approximate."
        notes.append(Note(text, about_support=True))
    base = housing.share
    under = Box(Vec(-edge, rear, sole), Vec(edge, front, 0))  # the feet may be ribbed up to the axis
    pedestal = min(hole_x - _NUT_RADIUS * hole.value, 0.9 * case.radius)
    share = replace(
        base,
        envelope=(*base.envelope, under),
        measures=(*measures, *base.measures),
        notes=tuple(notes),
        sides=(Reach(width / 2, corner), *base.sides),
        bottoms=(Reach(height, corner), *base.bottoms),
        mounts=(mount,),
    )
    return replace(housing, shape=replace(case, pedestal=pedestal), share=share, overall_height=overall_height)


def on_flange(dims: Dimensions) -> Housing:
    outer = dims["flange_diameter"]
    circle = dims["flange_bolt_circle"]
    spigot = dims["flange_spigot"]
    hole = dims["flange_hole"]
    thickness = dims["flange_thickness"]
    spigot_height = dims["spigot_height"]
    housing, case = _gear_case(dims, least_nose=thickness.value + _NUT_ROOM * hole.value)

    count = 8 if outer.value > dims.type.settings.get("eight_holes_over_mm", math.inf) else 4
    angles = (math.tau * (k + 0.5) / count for k in range(count))
    holes = tuple(Hole(Vec(math.cos(a), 0, math.sin(a)) * (circle / 2), hole, thickness) for a in angles)
    flange = Flange(outer, circle, spigot, spigot_height, dims.fit("spigot", spigot) or "")
    mount = Mount("flange", ORIGIN, Y, holes, "assumed", flange=flange)

    side, top, bottom = round_reaches(outer, 0)
    lip = Vec(0, spigot_height.value, spigot.value / 2)
    measures = (
        Measure("flange diameter", outer, bottom.at, top.at, Z, "diameter", BOTH_SHEETS),
        Measure("bolt circle", circle, -Z * (circle / 2), Z * (circle / 2), Z, "diameter"),
        Measure("spigot diameter", spigot, replace(lip, z=-lip.z), lip, Z, "diameter", BOTH_SHEETS),
        Measure("spigot height", spigot_height, replace(lip, y=0), lip, Y),
        Measure("flange thickness", thickness, top.at - Y * thickness, top.at, Y),
    )
    base = housing.share
    plate = Cylinder(on_axis(-thickness.value), on_axis(spigot_height.value), outer.value)
    share = replace(
        base,
        envelope=(*base.envelope, plate),
        measures=(*measures, *base.measures),
        notes=(
            Note(
                f"As on an IEC B5 flange, the face is assumed level with the shaft's shoulder, and the {count} holes"
                f" {180 / count:g}° off the axes.",
                about_support=True,
            ),
        ),
        sides=(side, *base.sides),
        tops=(top, *base.tops),
        bottoms=(bottom, *base.bottoms),
        mounts=(mount,),
    )
    nose = min(case.nose_radius, circle.value / 2 - _NUT_RADIUS * hole.value)
    return replace(housing, shape=replace(case, nose_radius=nose), share=share)


def with_extender(dims: Dimensions) -> Housing:
    """The place of the extender's flange is lost, so this is a cylinder that holds every reading of the table."""
    shaft = dims["extender_output_length"]
    length = dims["extender_overall_length"]
    diameter = max(dims["flange_diameter"], dims["bulge_depth"] * 2, key=float).at_best("assumed")
    overall = (length + shaft).at_best("assumed")
    tip = on_axis(shaft.value)
    face = on_axis(-length.value)
    side, top, bottom = round_reaches(diameter, 0)
    share = Share(
        envelope=(Cylinder(face, tip, diameter.value),),
        measures=(
            Measure("clearance length", overall, face, tip, Y, interface=False),
            Measure("clearance diameter", diameter, bottom.at, top.at, Z, "diameter", interface=False),
        ),
        notes=(
            Note(
                "The extender is a clearance shape only: the place of its flange is lost from the catalogue, so no"
                f" mounting face or hole is given. The real unit may be {shaft.value:g} mm shorter. Ask the maker for"
                " its drawing.",
                about_support=True,
            ),
        ),
        sides=(side,),
        tops=(top,),
        bottoms=(bottom,),
    )
    return Housing(Clearance(diameter.value / 2), shaft, overall, dims["body_diameter"].value, share)
