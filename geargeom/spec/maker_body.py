"""The maker's own model in the place of a template's body, where the folder has one for this very form."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from geargeom.catalog.bodies import StoredBody, stored_bodies
from geargeom.catalog.folder import UnitType
from geargeom.marks import shape_mark
from geargeom.records import plain
from geargeom.spec.features import bore_spaces
from geargeom.spec.interface import OVERALL_SIZES, Measure
from geargeom.spec.model import MakerBody, Note, Spec
from geargeom.spec.values import Box, Dim, Vec, X, Y, Z


def form_of(options: Mapping[str, Any]) -> dict[str, Any]:
    """The options that shape a body. The Interface tells what a position or a bore changes, and a coil is inside."""
    form = {name: value for name, value in plain(options).items() if name not in ("position", "bores", "cooling")}
    return form | ({"cooling": "fan"} if "fan" in options.get("cooling", "") else {})


def interface_mark(spec: Spec[Any]) -> str:
    """Changes with any place or size that a maker's model is checked against. Stored records hold it."""
    face = spec.unturned().interface
    ends = [(end.shoulder, end.tip, end.diameter.value) for end in face.shafts]
    bores = [bore_spaces(bore) for bore in face.bores]
    mounts = [
        (mount.origin, mount.normal, [(hole.centre, hole.diameter.value) for hole in mount.holes])
        for mount in face.mounts
    ]
    spigots = [float(mount.flange.spigot_diameter or 0) for mount in face.mounts if mount.flange]
    arm = face.arm and (face.arm.centre, face.arm.direction, face.arm.diameter.value)
    return shape_mark(ends, bores, mounts, spigots, arm)


def _measures(spec: Spec[Any], stored: StoredBody) -> Iterator[Measure]:
    """The overall sizes are the model's. Other sizes of the template's body would end on nothing."""
    extremes = [spec.interface.turn(Vec(*point)) for point in stored.extremes]
    for measure in spec.measures:
        if measure.name in OVERALL_SIZES and measure.axis in (X, Y, Z):
            low = min(extremes, key=measure.axis.dot)
            high = max(extremes, key=measure.axis.dot)
            length = Dim(round((high - low).dot(measure.axis), 1), "printed", source=stored.source)
            yield replace(measure, dim=length, a=low, b=high)
        elif measure.interface:
            yield measure
        elif "foundation" in measure.sheets:
            yield replace(measure, sheets=("foundation",))


def _standing_in(unit_type: UnitType, spec: Spec[Any], stored: StoredBody) -> Spec[Any]:
    turn = spec.interface.turn
    beyond = (Box(turn(Vec(*low)), turn(Vec(*high))) for low, high in stored.beyond)
    text = "The body is the maker's own model, checked against the catalogue's interface dimensions."
    return replace(
        spec,
        maker_body=MakerBody(stored.source, stored.sha256, stored.parts, stored.step_path(unit_type.catalog)),
        envelope=(*spec.envelope, *beyond),
        measures=tuple(_measures(spec, stored)),
        notes=(*spec.notes, Note.with_advice(text, f"It comes from {stored.source}.")),
    )


def with_maker_body(unit_type: UnitType, spec: Spec[Any]) -> Spec[Any]:
    """A model of another form, or one that was checked against other dimensions, is never used."""
    unit = spec.unit
    of_size = [one for one in stored_bodies(unit_type.catalog) if (one.type, one.size) == (unit.type, unit.size)]
    if not of_size:
        return spec
    of_form = [one for one in of_size if form_of(one.options) == form_of(unit.options)]
    of_band = [one for one in of_form if not (one.ratio and spec.band) or one.ratio in spec.band]
    mark = interface_mark(spec)
    if stored := next((one for one in (*of_band, *of_form) if one.interface == mark), None):
        return _standing_in(unit_type, spec, stored)
    why = "was checked against other dimensions" if of_band else "is of another form or ratio band"
    note = Note(f"The body is ours, as the maker's model of {unit.name} in its folder {why}.", on_sheet="")
    return replace(spec, notes=(*spec.notes, note))
