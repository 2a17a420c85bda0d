"""Round faces that are bolted: the output flange, and what it shares with a motor's."""

import math
from dataclasses import replace

from geargeom.catalog.legend import Grade
from geargeom.spec.interface import BOTH_SHEETS, Flange, Hole, Measure, Mount, Use
from geargeom.spec.model import Note
from geargeom.spec.values import ORIGIN, Cylinder, Dim, Vec, X, Y, Z, assumed

from ..dims import ours, require
from .body import Piece
from .draft import Draft

_EIGHT_HOLES_OVER_MM = 400  # of the flange, as in IEC 60072


def seal_gap(room: float) -> float:
    """How far a shoulder stands out of its cover, given the `room` between it and the casting."""
    return room if room < 2 else min(round(room / 5, 1), 5.0)


def hole_circle(face: Vec, normal: Vec, circle: Dim, count: int) -> list[Vec]:
    """Evenly spaced, and off the centre lines."""
    across = normal.cross(Z)
    angles = ((i + 0.5) * math.tau / count for i in range(count))
    return [face + (across * math.cos(angle) + Z * math.sin(angle)) * (circle.value / 2) for angle in angles]


def add_flange_face(
    draft: Draft,
    name: str,
    face: Vec,
    normal: Vec,
    flange: Flange,
    hole: Dim,
    thickness: Dim,
    count: int,
    grade: Grade,
    use: Use,
) -> None:
    """The holes and the recess of a flange, with its diameters for the sheets. The caller casts the plate."""
    outer = flange.outer_diameter
    circle = flange.bolt_circle
    spigot = flange.spigot_diameter
    holds = float(spigot or 0) + hole.value < circle.value < outer.value - hole.value
    involved = filter(None, (circle, outer, spigot, hole))
    require(draft.dims, holds, f"the holes would not lie on the {name}", *involved, rule="holes")
    holes = tuple(Hole(at, hole, thickness) for at in hole_circle(face, normal, circle, count))
    draft.mounts.append(Mount(name, face, normal, holes, grade, flange=flange, use=use))
    in_plan = use == "support"
    if spigot and flange.spigot_height and flange.spigot_height.value < 0:
        draft.cutters.append(Cylinder(face + normal * flange.spigot_height, face, spigot.value))
        in_plan = False  # the mating flange has the spigot, which its section shows
    for what, dim in (("diameter", outer), ("bolt circle", circle), ("spigot", spigot)):
        if dim:
            sheets = BOTH_SHEETS if in_plan and dim is spigot else ("mounting",)  # the plan adds the others
            ends = (face - Z * (dim.value / 2), face + Z * (dim.value / 2))
            draft.measures.append(Measure(f"{name} {what}", dim, *ends, Z, "diameter", sheets))


def add_output_flange(draft: Draft, way: Vec, seat: float, level: Dim | None, boss: float, floor: float) -> None:
    """A flange on a neck from the casting's face, `seat` along `way`. With no `level` its face is at the origin.

    `boss` is the radius that the casting surely has, and `floor` is where the hollow around the shaft begins.
    """
    dims = draft.dims
    outer = dims["flange_diameter"]
    circle = dims["flange_circle"]
    hole = dims["flange_hole"]
    at = float(level or 0)
    room = at - seat
    require(dims, room > 0, "the flange would lie inside the housing", *filter(None, (level, outer)))
    thickness = dims.get("flange_thickness") or ours(min(round(1.1 * hole.value), room))
    recessed = "flange_recess" in dims
    spigot = dims["flange_recess" if recessed else "flange_spigot"]
    height = dims.get("flange_spigot_height") or ours(min(max(3, round(outer.value / 70)), thickness.value / 2))
    count = dims.get("flange_holes") or assumed(8 if outer.value > _EIGHT_HOLES_OVER_MM else 4, "as on an IEC flange")
    require(dims, count.value in range(3, 49), "a flange has 3 to 48 holes", count, rule="holes")
    if "flange_holes" not in dims:
        draft.notes.append(Note.on_holes(f"The number of flange holes is not printed: {count.value:g} are assumed."))
    fit = dims.fit("flange_recess" if recessed else "flange_spigot", spigot) or ""
    flange = Flange(outer, circle, spigot, height * -1 if recessed else height, fit)
    face = way * at
    grade = (level or outer).grade
    add_flange_face(draft, "flange", face, way, flange, hole, thickness, round(count.value), grade, "support")

    plate = Cylinder(face - way * thickness, face, outer.value)
    draft.claim("flange", "mounting", Cylinder(face - way * 0.1, face, outer.value))
    neck = max(circle.value - 2.2 * hole.value, 0.5 * circle.value)
    blanks = [plate, *([Cylinder(way * seat, plate.start, neck)] if thickness.value < room else [])]
    tip = face if recessed else face + way * height
    blanks += [] if recessed else [Cylinder(face, tip, spigot.value)]
    draft.pieces.append(Piece("output flange", tuple(blanks)))
    if floor < tip.dot(way):
        draft.cutters.append(Cylinder(way * floor, tip, min(0.86 * spigot.value, 0.86 * neck, 1.45 * boss)))
    for side in (X, -X, Z, -Z):
        draft.reach(side, outer / 2, face + side * (outer.value / 2))
    rim = Z * (outer.value / 2)
    draft.measure("flange thickness", thickness, plate.start + rim, face + rim, Y)
    if level:
        draft.measure("flange face", replace(level, value=abs(at)), ORIGIN, face + rim, Y, BOTH_SHEETS)
        draft.reach(way, level if recessed else level + height, tip + Z * (spigot.value / 2))
    draft.extra_masses.append(("flange", dims.optional("flange_mass")))
