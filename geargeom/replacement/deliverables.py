"""A replacement's files. This is the one module here that loads the CAD kernel."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from geargeom.drawing.layout.compose import bare, compose
from geargeom.drawing.sheet import Sheet
from geargeom.drawing.sheets.confirmed import with_confirmed
from geargeom.drawing.words import MARKS, Words
from geargeom.files import safe_name, write_files
from geargeom.geometry.model import build_parts, placed
from geargeom.geometry.part import Part
from geargeom.geometry.profile import Circle, Outline, rectangle
from geargeom.geometry.solids import cut, cylinder, extruded
from geargeom.output.assembler import MAIN, Model, Subject, assemble, plan_files
from geargeom.output.equipment import Equipment, issue_texts, rating_figures
from geargeom.output.plan import FileOptions, rating_data
from geargeom.replacement.overlay import overlay
from geargeom.replacement.plate import Plate
from geargeom.replacement.plate_drawing import plate_content, profile
from geargeom.replacement.substitutes import Placing
from geargeom.spec.values import Turn


def plate_part(plate: Plate) -> Part:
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


def write_replacement(new: Placing, wanted: FileOptions, folder: Path) -> dict[str, Path]:
    """Returns the paths by their keys in `files`."""
    old = new.old
    options = replace(wanted.sheets, verdict=new.order.verdict)
    plate = new.plate if isinstance(new.plate, Plate) else None
    stem = safe_name(f"{old.unit}_to_{new.unit}_i{new.order.unit.ratio:g}")
    parts = placed(build_parts(new.spec), Turn(), new.shift)
    model_files = [Subject(MAIN, stem)]
    sheet_files = [Subject("overlay", f"{stem}_overlay")]
    names = {"old unit": old.unit, "new unit": new.designation}
    models = {}
    if plate:
        parts += (plate_part(plate),)
        unsure = " and ".join(grade for grade in dict.fromkeys((plate.grade, plate.thickness.grade)) if grade in MARKS)
        doubt = f"Rests on {unsure} dimensions: confirm them before it is cut." if unsure else "None."
        properties = names | {"tapped holes": "Modelled as pilots.", "doubt": doubt}
        models["adapter"] = Model(f"{plate.kind} plate for {new.unit}", parts[-1:], properties)
        model_files.append(Subject("adapter", f"{stem}_{plate.kind}", workshop=True))
        sheet_files.append(Subject("adapter", f"{stem}_{plate.kind}"))
        sheet_files.append(Subject("adapter_profile", f"{stem}_{plate.kind}-profile", workshop=True))
    data = {**issue_texts(options), **rating_figures(new.spec, rating_data(new.order.rated))}
    equipment = partial(Equipment, "unit", options.tag, options.project, new.spec.maker, new.designation, data)
    title = f"{new.unit} in place of {old.unit}"
    models[MAIN] = Model(title, parts, names | {"site work": new.site.site_work}, equipment=equipment)

    def draw(_: set[str]) -> dict[str, Sheet]:
        old_parts = build_parts(old.spec) if old.spec else ()
        contents = {"overlay": overlay(new, old_parts, parts, options.projection)}
        if old.spec:
            contents["overlay"] = with_confirmed(contents["overlay"], old.spec, Words(options.lang))
        if plate:
            contents["adapter"] = plate_content(plate, new.pair, options.projection)
        sheets = {key: compose(content, options.in_set(key, contents)) for key, content in contents.items()}
        if plate:
            sheets["adapter_profile"] = bare(profile(plate), f"{plate.kind} plate profile", options)
        return sheets

    files = plan_files(wanted.formats, stem, model_files, sheet_files)
    paths = {key: folder / file.name for key, file in files.items()}
    write_files({paths[key]: data for key, data in assemble(files, models.__getitem__, draw, stem).items()})
    return paths
