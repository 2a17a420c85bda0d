"""A replacement's files as bytes. This is the one module here that loads the CAD kernel."""

from collections.abc import Sequence

from geargeom.drawing.layout.compose import bare, compose
from geargeom.drawing.options import SheetOptions
from geargeom.drawing.words import MARKS
from geargeom.drawing.writers.dxf import to_dxf
from geargeom.files import safe_name
from geargeom.geometry.model import build_parts, placed
from geargeom.geometry.part import Part
from geargeom.geometry.profile import Circle, Outline, rectangle
from geargeom.geometry.solids import cut, cylinder, extruded
from geargeom.output.step import step_bytes
from geargeom.replacement.installed import Installed
from geargeom.replacement.overlay import overlay
from geargeom.replacement.plate import Plate
from geargeom.replacement.plate_drawing import plate_content, profile
from geargeom.replacement.substitutes import Substitute
from geargeom.spec.values import Turn


def plate_part(plate: Plate) -> Part:
    """In the old unit's frame. Threads are not modelled: a tapped hole is its pilot."""
    camera, thickness = plate.camera, plate.thickness.value
    origin = camera.eye * plate.face.origin.dot(camera.eye)
    holes: list[Outline] = [Circle(*hole.at, hole.diameter) for hole in plate.holes]
    holes += [rectangle(*plate.opening)] if plate.opening else []
    blank, recesses = extruded(origin, camera.right, camera.up, thickness, rectangle(*plate.outline), holes), []
    for hole in plate.holes:
        if hole.recess_depth:
            foot = origin + camera.right * hole.at[0] + camera.up * hole.at[1]
            levels = (-1, hole.recess_depth) if hole.from_below else (thickness - hole.recess_depth, thickness + 1)
            recesses.append(
                cylinder(foot + camera.eye * levels[0], foot + camera.eye * levels[1], hole.recess_diameter)
            )
    return Part(f"{plate.kind} plate", cut(blank, *recesses), "steel")


def _properties(plate: Plate, old: Installed, new: Substitute) -> dict[str, str]:
    unsure = [grade for grade in dict.fromkeys((plate.grade, plate.thickness.grade)) if grade in MARKS]
    caution = f"Rests on {' and '.join(unsure)} dimensions: confirm them before it is cut." if unsure else "None."
    return {"old unit": old.unit, "new unit": new.designation, "tapped holes": "Modelled as pilots.", "doubt": caution}


def replacement_files(
    old: Installed, new: Substitute, formats: Sequence[str], options: SheetOptions
) -> dict[str, tuple[str, bytes]]:
    """Each file's name and content, by its key."""
    placing, plate = new._placing, new._placing.plate
    stem = safe_name(f"{old.unit}_to_{new.unit}_i{new.ratio:g}")
    parts = placed(build_parts(placing.spec), Turn(), placing.shift)
    files: dict[str, tuple[str, bytes]] = {}
    under = (plate_part(plate),) if isinstance(plate, Plate) else ()
    if "step" in formats:
        properties = {"old unit": old.unit, "new unit": new.designation, "site work": new.site_work}
        files["step"] = f"{stem}.step", step_bytes(f"{new.unit} in place of {old.unit}", parts + under, properties)
        if isinstance(plate, Plate):
            data = step_bytes(f"{plate.kind} plate for {new.unit}", under, _properties(plate, old, new))
            files["adapter_step"] = f"{stem}_{plate.kind}.step", data
    if set(formats) == {"step"}:
        return files
    content = overlay(old, new, build_parts(old._spec) if old._spec else (), parts + under, options.projection)
    sheets = {"overlay": ("overlay", compose(content, options))}
    if isinstance(plate, Plate):
        sheets["adapter"] = plate.kind, compose(plate_content(plate, placing.pair, options.projection), options)
    if "dxf" in formats:
        files |= {f"{key}_dxf": (f"{stem}_{name}.dxf", to_dxf(sheet)) for key, (name, sheet) in sheets.items()}
        if isinstance(plate, Plate):
            outline = bare(profile(plate), f"{plate.kind} plate profile", options)
            files["adapter_profile_dxf"] = f"{stem}_{plate.kind}-profile.dxf", to_dxf(outline)
    if "svg" in formats:
        from geargeom.drawing.writers.svg import to_svg

        files |= {f"{key}_svg": (f"{stem}_{name}.svg", to_svg(sheet)) for key, (name, sheet) in sheets.items()}
    if "pdf" in formats:
        from geargeom.drawing.writers.pdf import to_pdf

        files["pdf"] = f"{stem}.pdf", to_pdf([sheet for _, sheet in sheets.values()])
    return files
