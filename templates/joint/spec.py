"""From the dimension row of a joint, a telescopic shaft or an accessory to its Spec."""

import math
from dataclasses import replace
from typing import Any

from geargeom.errors import NotOffered
from geargeom.messages import mention
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.interface import Bore, Flange, Hole, Interface, Measure, Mount, Seat
from geargeom.spec.model import Note, Spec
from geargeom.spec.unit import Unit
from geargeom.spec.values import Dim, Vec, Y, assumed

from ..coupling.axial import across, keeping, maker_of, require, span, swept
from ..dims import as_ordered
from .body import Bar, Body, Boot, Joint, Slide, Spline, SplineHub
from .ends import bored_ends


def make_spec(unit: Unit, dims: Dimensions) -> Spec[Body]:
    forms = {
        "single": _single,
        "double": _double,
        "telescopic": _telescopic,
        "boot": _boot,
        "spline-bar": _spline_bar,
        "spline-hub": _spline_hub,
    }
    return maker_of(dims, forms)(unit, dims)


def variants(dims: Dimensions) -> list[dict[str, Any]]:
    """One geometry a size: bores and lengths are the user's."""
    return [{}]


def _fork_depth(dims: Dimensions) -> float:
    """Ours: as deep as a joint needs to swing, stopping short of the floor of the bore."""
    diameter = dims["outer_diameter"].value
    room = dims["pivot_distance"].value - dims["bore_length"].value
    require(dims, room > 0.35 * diameter, "its bores must leave room for the forks")
    return min(0.38 * diameter, 0.9 * room)


def _joint(unit: Unit, dims: Dimensions, length: Dim, two: bool, slide: Slide | None = None) -> Spec[Body]:
    outer = dims["outer_diameter"]
    to_pivot = dims["pivot_distance"]
    fork = _fork_depth(dims)
    ends = bored_ends(unit, dims, length)
    half = length.value / 2
    spacing = length - to_pivot * 2
    measures = [
        span("overall length", length, outer),
        span("shaft gap", length - dims["bore_length"] * 2, 0),
        span("end to pivot", to_pivot, 0, -half),
        across("outer diameter", outer, half),
    ]
    if two:
        require(dims, spacing.value > 2 * fork, "its pivots must be far enough apart for the forks")
        measures.append(span("pivot spacing", spacing, 0))
    else:
        require(dims, abs(spacing.value) < 1e-6, "its pivot must be in the middle")
    pivots = (-spacing.value / 2, spacing.value / 2) if two else (0.0,)
    return Spec(
        keeping(ends.unit, ("bores", "bore_profile", "length") if slide else ("bores", "bore_profile")),
        Interface(bores=ends.bores),
        Joint(length.value, outer.value, pivots, fork, slide),
        (swept(outer, length),),
        tuple(measures),
        mass_kg=dims.optional("mass"),
        notes=(*ends.notes, Note("It is built straight. The forks are not dimensioned: their shape is ours.")),
    )


def _single(unit: Unit, dims: Dimensions) -> Spec[Body]:
    return _joint(unit, dims, dims["length"], two=False)


def _double(unit: Unit, dims: Dimensions) -> Spec[Body]:
    return _joint(unit, dims, dims["length"], two=True)


def _telescopic(unit: Unit, dims: Dimensions) -> Spec[Body]:
    closed = dims["closed_length"]
    opened = dims["open_length"]
    stroke = f"from {closed.value:g} mm closed to {opened.value:g} mm open"
    unit.offer("length")
    if unit.length is None:
        length = closed
        note = f"No length was given, so it is closed. Give {mention('length')}, {stroke}."
    elif closed.value <= unit.length <= opened.value:
        length = as_ordered(unit.length)
        note = f"It slides {stroke}."
    else:
        raise NotOffered(
            f"{unit.name} slides {stroke} ({closed.source}), and {mention('length')} is {unit.length:g}."
            " Choose another size.",
            "length",
        )
    joint, sleeve, shaft = (dims[role].value for role in ("joint_length", "sleeve_length", "shaft_length"))
    pivot = dims["pivot_distance"].value
    fork = _fork_depth(dims)
    require(dims, pivot + fork < joint < min(sleeve, shaft), "each half must be longer than its joint")
    require(dims, sleeve + joint <= length.value < sleeve + shaft, "its halves must overlap and not collide")
    profile = dims["shaft_hexagon"].value if "shaft_hexagon" in dims else _spline(dims)
    widest = profile.tip if isinstance(profile, Spline) else profile / math.cos(math.pi / 6)
    require(dims, widest < 0.8 * dims["outer_diameter"].value, "its sliding shaft must fit in the sleeve")
    slide = Slide(joint, sleeve, min(shaft, closed.value - pivot - 1.1 * fork), profile)  # it stops short of the fork
    spec = _joint(replace(unit, length=length.value), dims, length, two=True, slide=slide)
    half = span("sleeve half", dims["sleeve_length"], 0, -length.value / 2, interface=False)
    return replace(spec, measures=(*spec.measures, half), notes=(Note(note), *spec.notes))


def _spline(dims: Dimensions) -> Spline:
    root, tip, width, count = (dims[f"spline_{name}"].value for name in ("root", "tip", "width", "count"))
    teeth_fit = 3 <= count <= 64 and 0 < width < root * math.sin(math.pi / count)
    require(dims, root < tip and teeth_fit, "the teeth of its spline must fit round the root")
    return Spline(root, tip, width, round(count))


def _accessory(unit: Unit, body: Body, outer: Dim, length: Dim, measures: list[Measure], note: str) -> Spec[Body]:
    overall = span("overall length", length, 0)
    return Spec(
        keeping(unit, ()), Interface(), body, (swept(outer, length),), (overall, *measures), notes=(Note(note),)
    )


def _boot(unit: Unit, dims: Dimensions) -> Spec[Body]:
    length = dims["length"]
    neck = dims["neck_diameter"]
    outer = dims["outer_diameter"]
    require(dims, neck.value < 0.8 * outer.value, "its neck must lie well inside the bellows")
    measures = [across("outer diameter", outer, 0), across("neck diameter", neck, length.value / 2, interface=True)]
    note = "The wall and the folds are not dimensioned: their shape is ours."
    return _accessory(unit, Boot(length.value, neck.value, outer.value), outer, length, measures, note)


def _spline_bar(unit: Unit, dims: Dimensions) -> Spec[Body]:
    spline = _spline(dims)
    tip = dims["spline_tip"]
    longest = dims["max_length"]
    note = f"It has {spline.count} teeth, {spline.width:g} mm wide, on a {spline.root:g} mm root."
    unit.offer("length")
    if unit.length is None:
        length = assumed(10 * tip.value, "the bar is cut to order: ten diameters")
        advice = f"Give {mention('length')}, up to {longest.value:g}."
        note = f"No length was given, so it is cut to {length.value:g} mm. {advice} {note}"
    elif 0 < unit.length <= longest.value:
        length = as_ordered(unit.length)
    else:
        message = f"{unit.name} is made up to {longest.value:g} mm long ({longest.source}), not {unit.length:g}."
        raise NotOffered(f"{message} Give another {mention('length')}.", "length")
    measures = [across("tip diameter", tip, length.value / 2, interface=True)]
    spec = _accessory(unit, Bar(length.value, spline), tip, length, measures, note)
    per_metre = dims.optional("mass_per_metre")
    return replace(spec, unit=replace(spec.unit, length=length.value), mass_kg=per_metre and per_metre * length / 1000)


def _spline_hub(unit: Unit, dims: Dimensions) -> Spec[Body]:
    spline = _spline(dims)
    length = dims["length"]
    outer = dims["outer_diameter"]
    hub = dims.get("hub_diameter") or outer
    face = Y * (-length.value / 2)
    require(dims, spline.tip < hub.value <= outer.value, "its spline must leave a wall")
    body = SplineHub(length.value, hub.value, spline)
    measures = [across("outer diameter", outer, face.y)]
    note = f"The spline, {spline.count} × {spline.root:g} × {spline.tip:g}, is taken to run right through."
    mounts: tuple[Mount, ...] = ()
    if width := dims.get("flange_width"):
        mounts = (_flange(dims, face, hub, width),)
        require(dims, width.value < length.value, "its flange must be thinner than the whole")
        body = replace(body, flange_diameter=outer.value, flange_width=width.value)
        measures += [across("hub diameter", hub, -face.y), span("flange width", width, outer, face.y)]
        note += " The first hole is put in line with a tooth; the catalogue does not place it."
    seats = (Seat(dims["spline_tip"], length),)
    bore = Bore("splined bore", "input", face, Y, length, seats, hub, length.grade, profile="spline")
    spec = _accessory(unit, body, outer, length, measures, note)
    return replace(spec, interface=Interface(bores=(bore,), mounts=mounts))


def _flange(dims: Dimensions, face: Vec, hub: Dim, width: Dim) -> Mount:
    outer, circle, hole, count = (
        dims[role] for role in ("outer_diameter", "bolt_circle", "hole_diameter", "hole_count")
    )
    on_flange = hub.value + hole.value < circle.value < outer.value - hole.value
    require(dims, on_flange and 1 <= count.value < 2 * circle.value / hole.value, "its holes must lie on the flange")
    angles = (math.tau * index / round(count.value) for index in range(round(count.value)))
    centres = (face + Vec(round(math.sin(a), 12), 0, round(math.cos(a), 12)) * (circle.value / 2) for a in angles)
    holes = tuple(Hole(centre, hole, width) for centre in centres)
    return Mount("flange", face, -Y, holes, "assumed", flange=Flange(outer, circle), use="spare")
