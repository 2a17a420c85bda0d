"""A replacement's files. This is the one module here that loads the CAD kernel."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from geargeom.drawing.layout.compose import bare, compose
from geargeom.drawing.options import SheetOptions
from geargeom.drawing.sheet import Sheet
from geargeom.drawing.sheets.confirmed import with_confirmed
from geargeom.drawing.words import MARKS, Words
from geargeom.geometry.model import build_parts, placed
from geargeom.geometry.part import Part
from geargeom.geometry.profile import Circle, Outline, rectangle
from geargeom.geometry.solids import cut, cylinder, extruded
from geargeom.output.assembler import MAIN, File, Model, assemble
from geargeom.output.equipment import Equipment, issue_texts, rating_figures
from geargeom.output.plan import rating_data
from geargeom.replacement.overlay import overlay
from geargeom.replacement.plan import ADAPTER, OVERLAY, PROFILE, file_stem
from geargeom.replacement.plate import Plate
from geargeom.replacement.plate_drawing import plate_content, profile
from geargeom.replacement.substitutes import Placing
from geargeom.spec.values import Turn


def _plate_part(plate: Plate) -> Part:
    """In the old unit's frame. Threads are not modelled: a tapped hole is its pilot."""
    camera = plate.camera
    thickness = plate.thickness.value
    origin = camera.eye * plate.face.origin.dot(camera.eye)
    holes: list[Outline] = [Circle(*hole.at, hole.diameter) for hole in plate.holes]
    holes += [rectangle(*plate.opening)] if plate.opening else []
    blank = extruded(origin, camera.right, camera.up, thickness, rectangle(*plate.outline), holes)
    recesses = []
    for hole in plate.holes:
        if hole.recess_depth:
            foot = origin + camera.right * hole.at[0] + camera.up * hole.at[1]
            levels = (-1, hole.recess_depth) if hole.from_below else (thickness - hole.recess_depth, thickness + 1)
            start, end = (foot + camera.eye * level for level in levels)
            recesses.append(cylinder(start, end, hole.recess_diameter))
    return Part(f"{plate.kind} plate", cut(blank, *recesses), "steel")


def _plate_model(new: Placing, plate: Plate, part: Part, names: dict[str, str]) -> Model:
    unsure = " and ".join(grade for grade in dict.fromkeys((plate.grade, plate.thickness.grade)) if grade in MARKS)
    doubt = f"Rests on {unsure} dimensions: confirm them before it is cut." if unsure else "None."
    properties = names | {"tapped holes": "Modelled as pilots.", "doubt": doubt}
    return Model(f"{plate.kind} plate for {new.unit}", (part,), properties)


def _models(new: Placing, options: SheetOptions) -> dict[str, Model]:
    parts = placed(build_parts(new.spec), Turn(), new.shift)
    names = {"old unit": new.old.unit, "new unit": new.designation}
    models = {}
    if isinstance(new.plate, Plate):
        parts += (_plate_part(new.plate),)
        models[ADAPTER] = _plate_model(new, new.plate, parts[-1], names)
    data = {**issue_texts(options), **rating_figures(new.spec, rating_data(new.order.rated))}
    equipment = partial(Equipment, "unit", options.tag, options.project, new.spec.maker, new.designation, data)
    title = f"{new.unit} in place of {new.old.unit}"
    models[MAIN] = Model(title, parts, names | {"site work": new.site.site_work}, equipment=equipment)
    return models


def _sheets(new: Placing, parts: Sequence[Part], options: SheetOptions) -> dict[str, Sheet]:
    old = new.old
    plate = new.plate if isinstance(new.plate, Plate) else None
    contents = {OVERLAY: overlay(new, build_parts(old.spec) if old.spec else (), parts, options.projection)}
    if old.spec:
        contents[OVERLAY] = with_confirmed(contents[OVERLAY], old.spec, Words(options.lang))
    if plate:
        contents[ADAPTER] = plate_content(plate, new.pair, options.projection)
    sheets = {key: compose(content, options.in_set(key, contents)) for key, content in contents.items()}
    if plate:
        sheets[PROFILE] = bare(profile(plate), f"{plate.kind} plate profile", options)
    return sheets


def contents_of(new: Placing, files: Mapping[str, File], wanted: SheetOptions) -> dict[str, bytes]:
    """The bytes of some of its planned files, by key."""
    options = replace(wanted, verdict=new.order.verdict)
    models = _models(new, options)
    return assemble(files, models.__getitem__, lambda _: _sheets(new, models[MAIN].parts, options), file_stem(new))
