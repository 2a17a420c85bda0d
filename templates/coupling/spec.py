"""From a coupling's dimension row to its Spec. A type names its form in catalog.toml."""

import math
import re
from dataclasses import replace
from typing import Any

from geargeom.errors import NotOffered
from geargeom.messages import mention
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.interface import Interface, KeepOut, Measure
from geargeom.spec.model import Note, Spec
from geargeom.spec.unit import Unit
from geargeom.spec.values import Cylinder, Dim, Y, assumed

from ..dims import as_ordered
from . import materials
from .axial import across, keeping, maker_of, require, span, swept
from .body import Body, Claw, FloatingGear, Gear, Star, Tyre
from .hubs import Hubs, bored_hubs

FIELDS = materials.FIELDS
_STEEL_KG_PER_MM3 = 7.85e-6


def make_spec(unit: Unit, dims: Dimensions) -> Spec[Body]:
    forms = {"star": _star, "claw": _claw, "tyre": _tyre, "gear": _gear, "floating-gear": _floating_gear}
    spec = materials.with_materials(maker_of(dims, forms)(unit, dims), dims)
    used = ("bores", "bore_profile", "length") if isinstance(spec.body, FloatingGear) else ("bores", "bore_profile")
    return replace(spec, unit=keeping(spec.unit, used))


def variants(dims: Dimensions) -> list[dict[str, Any]]:
    """One geometry a size: bores are the user's."""
    return [{}]


def _spec(
    dims: Dimensions, hubs: Hubs, body: Body, length: Dim, hub: Dim, gap: Dim, measures: list[Measure], note: Note
) -> Spec[Body]:
    """What every form has. `hub` is the diameter at both ends, and `gap` the distance between the shafts."""
    outer = dims["outer_diameter"]
    common = (
        span("overall length", length, hub),
        span("shaft gap", gap, 0),
        across("hub diameter", hub, length.value / 2),
    )
    return Spec(
        hubs.unit,
        Interface(bores=hubs.bores),
        body,
        (swept(outer, length),),
        (*common, *measures),
        mass_kg=dims.optional("mass"),
        notes=(*hubs.notes, note),
    )


def _star(unit: Unit, dims: Dimensions) -> Spec[Body]:
    length = dims["length"]
    outer = dims["outer_diameter"]
    hub = dims["hub_diameter"]
    star = dims["gap"]
    projection = dims["hub_projection"]
    bush = dims.get("bush_length")
    star_bore = dims["element_bore"]
    band = length - projection * 2
    require(
        dims, star.value < band.value < length.value, "the star must lie between the flanges, and they in the whole"
    )
    require(dims, max(hub.value, star_bore.value) < 0.8 * outer.value, "hub and star bore must lie inside the flange")
    require(dims, not bush or 2 * bush.value + star.value <= length.value, "the bushes must end before the star")
    hubs = bored_hubs(unit, dims, length, bush or (length - star) / 2, hub)
    sizes = (length, outer, hub, band, star, star_bore, dims["max_bore"], bush or 0)
    measures = [
        across("outer diameter", outer, -band.value / 2),
        span("band width", band, outer, interface=False),
        span("hub projection", projection, hub, -length.value / 2, interface=False),
    ]
    claws = "The claws and the outside of the bushes" if bush else "The claws"
    note = Note(f"{claws} are not dimensioned: their shape is ours.")
    return _spec(dims, hubs, Star(*map(float, sizes)), length, hub, length - bush * 2 if bush else star, measures, note)


def _claw(unit: Unit, dims: Dimensions) -> Spec[Body]:
    length, outer, hub, claws = (dims[role] for role in ("length", "outer_diameter", "hub_diameter", "claw_diameter"))
    depth = dims["bore_length"]
    ring = dims["ring_width"]
    claw_gap = dims["claw_gap"]
    band = dims.get("band_width")
    recess = dims.get("recess_diameter")
    count = round(dims["claw_count"].value)
    gap = length - depth * 2
    colour = materials.element_colour(unit, dims)
    require(dims, bool(re.fullmatch("(#[0-9a-fA-F]{6})?", colour)), 'element_colour must be written like "#e3b91c"')
    require(dims, hub.value <= claws.value < outer.value, "hub, claws and ring must nest")
    require(
        dims, claw_gap.value < ring.value < (band or length).value <= length.value, "the ring must lie on the claws"
    )
    require(dims, 2 <= count <= 64 and float(recess or 0) < claws.value, "it needs 2 to 64 claws outside the recess")
    hubs = bored_hubs(unit, dims, length, depth, hub)
    body = Claw(
        length=length.value,
        outer_diameter=outer.value,
        hub_diameter=hub.value,
        claw_diameter=claws.value,
        band_width=(band or length).value,
        ring_width=ring.value,
        claw_gap=claw_gap.value,
        claws=count,
        gap=gap.value,
        recess_diameter=float(recess or 0),
        max_bore=dims["max_bore"].value,
        element_colour=colour,
    )
    measures = [across("outer diameter", outer, -ring.value / 2), span("ring width", ring, outer, interface=False)]
    if band and claws.value > hub.value:
        measures += [across("claw diameter", claws, -band.value / 2), span("band width", band, claws, interface=False)]
    note = f"Set the claws {claw_gap.value:g} mm apart; the shafts are then {gap.value:g} mm apart."
    return _spec(dims, hubs, body, length, hub, gap, measures, Note(f"{note} The shape of the claws is ours."))


def _tyre(unit: Unit, dims: Dimensions) -> Spec[Body]:
    length, outer, hub, gap = (dims[role] for role in ("length", "outer_diameter", "hub_diameter", "gap"))
    require(dims, 2 * hub.value < outer.value, "the tyre must be over twice the hub's diameter")
    require(dims, 0 < 3 * gap.value < min(length.value, outer.value / 2), "the gap must lie well inside the tyre")
    hubs = bored_hubs(unit, dims, length, (length - gap) / 2, hub)
    body = Tyre(length.value, outer.value, hub.value, gap.value)
    note = Note("The tyre's width and its clamp rings are not dimensioned, so the envelope takes the whole length.")
    return _spec(dims, hubs, body, length, hub, gap, [across("outer diameter", outer, 0)], note)


def _gear_body(dims: Dimensions, sleeve_length: float) -> Gear:
    roles = ("outer_diameter", "sleeve_diameter", "hub_diameter", "flange_width")
    outer, sleeve, hub, flanges = (dims[role].value for role in roles)
    body = Gear(outer, sleeve, hub, flanges, sleeve_length, dims["bore_length"].value, dims["gap"].value)
    require(dims, hub < sleeve < outer, "hub, sleeve and flange must nest")
    require(
        dims, body.gap < flanges < 1.6 * sleeve_length, "the flanges must be wider than the gap, inside the sleeves"
    )
    require(dims, sleeve_length <= body.hub_length + body.gap / 2, "a sleeve must end on its hub")
    return body


def _gear(unit: Unit, dims: Dimensions) -> Spec[Body]:
    outer, hub, depth, gap = (dims[role] for role in ("outer_diameter", "hub_diameter", "bore_length", "gap"))
    sleeves = dims["sleeve_length"]
    sleeve = dims["sleeve_diameter"]
    flanges = dims["flange_width"]
    length = dims["length"]
    require(dims, math.isclose(length.value, 2 * depth.value + gap.value), "its length must be two hubs and the gap")
    body = _gear_body(dims, sleeves.value / 2)
    measures = [
        across("outer diameter", outer, -flanges.value / 2),
        across("sleeve diameter", sleeve, -sleeves.value / 2),
        span("flange width", flanges, outer, interface=False),
        span("sleeve length", sleeves, sleeve, interface=False),
    ]
    note = Note("The flange bolts and the teeth are not dimensioned: their shape is ours.")
    spec = _spec(dims, bored_hubs(unit, dims, length, depth, hub), body, length, hub, gap, measures, note)
    if (room := dims.get("sleeve_clearance")) is None:
        return spec
    reason = f"room to draw back each sleeve and align the hubs, {room.value:g} mm from the centre"
    keep_out = KeepOut("sleeve withdrawal", swept(outer, room * 2), reason)
    return replace(spec, interface=replace(spec.interface, keep_outs=(keep_out,)))


def _floating_gear(unit: Unit, dims: Dimensions) -> Spec[Body]:
    """The rigid hubs are taken to sit on the machines, and the toothed hubs on the floating shaft."""
    outer = dims["outer_diameter"]
    sleeve = dims["sleeve_diameter"]
    rigid = dims["rigid_length"]
    end_length = rigid + dims["gap"] + dims["bore_length"]
    end = _gear_body(dims, dims["sleeve_reach"].value - rigid.value - dims["gap"].value / 2)
    require(dims, end.flange_width < 1.6 * rigid.value, "a rigid hub must be longer than its flange")
    shortest = 2 * (end.gap + end.hub_length)
    note = Note(
        "The rigid hubs are taken to sit on the machines. Their outside, the floating shaft and the flange bolts are"
        " not dimensioned: they are ours. The floating shaft's critical speed limits the speed; ask the maker."
    )
    unit.offer("length")
    if unit.length is None:
        gap = assumed(50 * math.ceil(2 * shortest / 50), "no spacer length is printed: twice the shortest, rounded up")
        taken = f"No length was given, so the shaft ends are put {gap.value:g} mm apart."
        note = Note(f"{taken} Give {mention('length')}. {note}", on_sheet=f"{taken} {note}")
    elif unit.length > shortest:
        gap = as_ordered(unit.length)
    else:
        raise NotOffered(
            f"{unit.name} needs more than {shortest:g} mm between the shaft ends, where its toothed hubs meet, and"
            f" {mention('length')} is {unit.length:g}. Give a longer one, or take a coupling with no floating shaft.",
            "length",
        )
    length = gap + rigid * 2
    hub = sleeve.at_best("assumed")
    shaft = (dims.get("sure_bore") or dims["max_bore"]).value
    require(dims, shaft < end.hub_diameter, "its largest bore must be less than its hub diameter")
    hubs = bored_hubs(replace(unit, length=gap.value), dims, length, rigid, hub, "rigid_")
    measures = [
        across("outer diameter", outer, (end.gap - gap.value - end.flange_width) / 2),
        span("end length", end_length, 0, -length.value / 2, interface=False),
    ]
    spec = _spec(dims, hubs, FloatingGear(end, rigid.value, gap.value, shaft), length, hub, gap, measures, note)
    tip = length.value / 2
    inner = length.value / 2 - end_length.value
    ends = (Cylinder(Y * (sign * tip), Y * (sign * inner), outer.value) for sign in (-1, 1))
    shaft_mass = _STEEL_KG_PER_MM3 * math.pi / 4 * shaft**2 * (gap.value - 2 * end.gap)
    mass = spec.mass_kg and spec.mass_kg + assumed(round(shaft_mass, 1), "a solid steel floating shaft")
    return replace(spec, envelope=(*ends, swept(dims["hub_diameter"], length)), mass_kg=mass)
