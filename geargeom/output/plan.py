"""Which files a unit gets, and their names. Nothing here loads the CAD kernel or ezdxf."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from geargeom.drawing.options import RatingData, SheetOptions, sheet_kinds
from geargeom.drawing.remarks import sheet_remarks
from geargeom.files import safe_name
from geargeom.messages import mention
from geargeom.order.printed import Fitted
from geargeom.output.assembler import MAIN, STEP_SCHEMAS, File, Subject, plan_files
from geargeom.output.formats import INTERFACE, all_formats, format_of, is_rated, is_sheet
from geargeom.output.metadata import listed, settled_options
from geargeom.plugins import has_template_module
from geargeom.selection.rated import Rated
from geargeom.spec.model import Spec
from geargeom.spec.unit import OPTIONS

DETAILS = ("full", "envelope", "presentation")

# Per option: how a file name spells it, and the one value that goes without saying.
_IN_NAMES: dict[str, tuple[str, object]] = {
    "output": ("{}", "solid"),
    "output_side": ("out-{}", "right"),
    "input_side": ("in-{}", "left"),
    "position": ("pos{}", 1),
    "cooling": ("{}", "none"),
    "bores": ("bore{}", None),
    "input": ("{}", "shaft"),
    "motor_frame": ("IEC{}", None),
    "arm_angle": ("arm{}", 0),
    "length": ("L{}", None),
}


@dataclass(frozen=True)
class FileOptions:
    """What to write. `detail` and `keep_out` shape the models and the picture; the sheets always show full detail."""

    formats: tuple[str, ...] = ("step", "dxf")
    detail: str = "full"
    keep_out: bool = False
    sheets: SheetOptions = field(default_factory=SheetOptions)
    step_schema: str = STEP_SCHEMAS[0]
    fitted: tuple[Fitted, ...] = ()  # with a duty, the unit in its place: it then gets an installation sheet


def file_stem(spec: Spec[Any], ratio: float | None = None) -> str:
    """A name that no other geometry of the catalogue has, such as `TDN-250_i7.1-11.2_foot`.

    With a `ratio` it names that in place of the band, for sheets that give one ratio's figures.
    """
    words = [spec.unit.name]
    if ratio or spec.band:
        words.append(f"i{ratio:g}" if ratio else f"i{spec.band}")
    for option, value in settled_options(spec).items():
        label = "" if option in OPTIONS else f"{option.replace('_', '-')}-"  # a template's own option is named
        spelling, usual = _IN_NAMES.get(option, (label + "{}", None))
        if value != usual:
            words.append(spelling.format("-".join(map(str, value)) if isinstance(value, list) else value))
    return safe_name("_".join(words))


def unit_files(spec: Spec[Any], options: FileOptions, ratio: float | None = None) -> dict[str, File]:
    """The files that the unit gets, by their keys in a command's `files`."""
    stem = file_stem(spec, ratio)
    marks = {f"_{options.detail}": options.detail != FileOptions.detail, "_keep-out": options.keep_out}
    models = [Subject(MAIN, stem + "".join(mark for mark, applies in marks.items() if applies))]
    if spec.interface.machine_shaft:
        models.append(Subject("machine_shaft", f"{stem}_machine-shaft", workshop=True))
    sheets = [Subject(kind, f"{stem}_{kind.replace('_', '-')}", kind == "drilling") for kind in sheet_kinds(spec)]
    if options.fitted:
        sheets.append(Subject("installation", f"{stem}_installation"))
    files = plan_files(options.formats, stem, models, sheets)
    if "step" in files:
        return {"step": files["step"], INTERFACE.name: File(f"{stem}_interface.json", INTERFACE, ())} | files
    return files


def file_names(spec: Spec[Any], options: FileOptions, ratio: float | None = None) -> dict[str, str]:
    return {key: file.name for key, file in unit_files(spec, options, ratio).items()}


def model_settings(key: str, options: FileOptions) -> Hashable:
    """The options that shape a model's file, apart from those of the sheets."""
    return options.detail, options.keep_out, options.step_schema if format_of(key).name == "step" else ""


def file_settings(key: str, rating: RatingData, options: FileOptions) -> Hashable:
    """All that a file's bytes depend on, besides its Spec."""
    rated = (rating, options.sheets, options.fitted) if is_rated(key) else None
    return rated, None if is_sheet(key) else model_settings(key, options)


def _beyond_a_model(sheets: SheetOptions) -> SheetOptions:
    """Less those that a rated model takes."""
    return replace(sheets, tag="", project="", revision="", anchor=None, embedment=None, grout=None)


def idle_notes(options: FileOptions, spec: Spec[Any], others: Iterable[str] = ()) -> list[str]:
    """Says which of the user's choices reach no file, or not as given. `others` are further texts on the sheets."""
    models = [name for name, kind in all_formats().items() if kind.source == "solids"]
    drawings = [name for name in all_formats() if name not in models]
    notes = []
    has_rated_model = any(all_formats()[name].rated for name in options.formats)
    sheets = _beyond_a_model(options.sheets) if has_rated_model else options.sheets
    if sheets != SheetOptions() and not set(options.formats) & set(drawings):
        which = (
            "drawing flags, apart from the tag, project, revision and anchors," if has_rated_model else "drawing flags"
        )
        notes.append(f"The {which} change nothing, as {mention('formats')} has no {listed(drawings, 'or')}.")
    if set(options.formats) & set(drawings):
        notes += sheet_remarks(options.sheets, options.formats, [*others, spec.maker, spec.unit.name, spec.description])
    if options.detail != FileOptions.detail and not set(options.formats) & set(models):
        notes.append(f"{mention('detail')} changes nothing, as {mention('formats')} has no {listed(models, 'or')}.")
    elif options.detail == "presentation" and not has_template_module(spec.template, "trim"):
        notes.append(f"{mention('detail')} presentation adds nothing: we have no fittings for {spec.unit.name}.")
    elif options.detail == "presentation":
        notes.append("Parts named indicative are ours, for show. The maker gives neither their sizes nor their places.")
    if options.step_schema != FileOptions.step_schema and "step" not in options.formats:
        notes.append(f"{mention('step_schema')} changes nothing, as {mention('formats')} has no step.")
    elif options.step_schema != FileOptions.step_schema and options.detail == "envelope":
        notes.append(f"An envelope has no fitted faces, so it carries no PMI. For that, leave {mention('detail')} out.")
    if options.keep_out and not spec.interface.keep_outs:
        notes.append(f"{mention('keep_out')} adds nothing: we know of no service space for this unit.")
    elif options.keep_out:
        showing = listed([name.upper() for name in models if all_formats()[name].keep_outs])
        notes.append(f"The keep-out spaces are assumed. They are in {showing} files only.")
    return notes


def installation_notes(options: FileOptions, units: Sequence[Fitted]) -> tuple[str, ...]:
    """Says where the installation sheet is not on the paper or in the frame that was asked for."""
    sheets = options.sheets
    is_drawn = any(all_formats()[name].source != "solids" for name in options.formats)
    if not is_drawn or not (sheets.sheet or sheets.title_block):
        return ()
    from geargeom.drawing.sheets.installation import departure

    return tuple(filter(None, (departure(units, sheets),)))


def rating_data(rated: Rated, band: str = "", start_torque_nm: float | None = None) -> RatingData:
    """A rating as the sheets take it. Give `band` for sheets that serve a whole band, with its strongest ratio."""
    rating = rated.rating
    if rating is None:
        return RatingData(rated.ratio, band, start_torque_nm=start_torque_nm)
    return RatingData(
        ratio=rated.ratio,
        band=band,
        power_kw=rating.power_kw,
        speed_rpm=rated.speed_rpm,
        torque_nm=rating.torque_nm,
        torques_nm=rating.torques_nm,
        peak_factor=rating.peak_factor,
        start_torque_nm=start_torque_nm,
        source=rating.source,
        efficiency=rating.efficiency,
        thermal_kw=tuple((limit.cooling, limit.power_kw) for limit in rated.thermal),
        thermal_ambient_c=rated.thermal[0].ambient_c if rated.thermal else None,
    )
