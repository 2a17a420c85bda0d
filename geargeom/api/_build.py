"""`build`."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Unpack

from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.drawing.options import RatingData
from geargeom.errors import InputError
from geargeom.files import PathLike, check_writable, write_files
from geargeom.inputs import quantities as q
from geargeom.output.arguments import (
    FileArguments,
    UnitArguments,
    read_file_options,
    read_unit_options,
    refuse_unknown,
)
from geargeom.output.bundle import make_files
from geargeom.output.formats import is_sheet
from geargeom.output.metadata import doubts, settled_options
from geargeom.output.plan import file_names, file_stem, idle_notes, rating_data
from geargeom.records import Record
from geargeom.selection.rated import Rated, rating_of, strongest
from geargeom.shortlist.enquiry import designation
from geargeom.spec.confirmed import confirmed_spec
from geargeom.spec.make import band_note, find_unit, type_of
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit


class BuildArguments(UnitArguments, FileArguments, total=False):
    """The options of `build`."""


@dataclass(frozen=True)
class Built(Record):
    """The files of one unit. `options` are as settled, defaults included."""

    unit: str
    catalog: str
    description: str
    designation: str
    ratio: float | None
    ratio_band: str | None
    options: dict[str, Any]
    files: dict[str, Path]
    to_confirm: tuple[str, ...]
    warnings: tuple[str, ...]
    notes: tuple[str, ...]


def _start_torque_nm(value: q.Number | None, rated: Rated, notes: list[str]) -> float | None:
    """A bare number is times the rated torque, as `build` knows of no motor; one with a unit is the torque itself."""
    if value is None:
        return None
    if isinstance(value, str) and re.search(r"(?i)[nm]|lb", value):
        return q.quantity(value, q.TORQUE, "start_torque", notes)
    try:
        times = q.quantity(value, q.START_TORQUE, "start_torque", notes)
    except InputError as error:
        raise InputError(f"{error} Or give the torque with its unit, such as 30kNm.", "start_torque") from None
    if rated.rating is None or rated.rating.torque_nm is None:
        raise InputError(
            "--start-torque is times the rated torque, and this unit has no usable rating."
            " Give the torque with its unit, such as 30kNm.",
            "start_torque",
        )
    notes.append(f"The starting torque is taken as {times:g} × the unit's rated output torque.")
    return times * rated.rating.torque_nm


def build_rating(
    unit_type: UnitType, unit: Unit, spec: Spec[Any], speed: q.Number | None, start: q.Number | None, notes: list[str]
) -> tuple[Rated, RatingData]:
    """The rating that the sheets give: that of the unit's ratio, or with none the strongest of its band."""
    speed_rpm = q.optional(speed, q.SPEED if unit_type.kind == "coupling" else q.INPUT_SPEED, "speed", notes)
    band = None if unit.ratio else spec.band
    if band:
        rated = strongest(unit_type, unit.size, band, speed_rpm)
    else:
        rated = rating_of(unit_type, unit.size, unit.ratio, speed_rpm)
    return rated, rating_data(rated, str(band or ""), _start_torque_nm(start, rated, notes))


def _report(title: str, spec: Spec[Any], files: dict[str, Path], png: bytes, warnings: list[str]) -> bytes:
    from geargeom.output.report import page, sections

    return page.page(
        title,
        page.picture(png, title),
        page.section("Notes", page.bullets(spec.notes)),
        sections.confirm_section(spec),
        sections.errata_section(warnings),
        sections.files_section(files),
    )


def build(
    unit: str,
    *,
    out: PathLike,
    ratio: q.Number | None = None,
    speed: q.Number | None = None,
    start_torque: q.Number | None = None,
    report: bool = False,
    catalogs: PathLike | Catalogs | None = None,
    **arguments: Unpack[BuildArguments],
) -> Built:
    """Write one unit's model and drawings into the folder `out`: all of them, or none.

    With no `ratio`, the files serve the lowest ratio band, and the sheets give the loads of its strongest ratio.
    """
    refuse_unknown(arguments, BuildArguments)
    opened, notes = open_catalogs(catalogs), list[str]()
    found = find_unit(opened, unit, q.optional(ratio, q.RATIO, "ratio", notes), **read_unit_options(arguments, notes))
    options, unit_type = read_file_options(arguments), type_of(opened, found)
    spec = confirmed_spec(opened, found, arguments.get("confirmed"))
    rated, rating = build_rating(unit_type, found, spec, speed, start_torque, notes)
    folder = check_writable(out)

    files = {key: folder / name for key, name in file_names(spec, options, found.ratio).items()}
    contents = make_files(spec, rating, options, dict.fromkeys([*files, *["preview"] * report]))
    title, warnings = designation(spec.unit, found.ratio), list(spec.errata)
    if rated.rating and any(map(is_sheet, files)):
        warnings += rated.rating.warnings + rated.rating.errata
        if rated.rating.power_kw is None:
            warnings.append(f"The rating is unusable, so the sheets give no torque loads. {rated.rating.working}")
    if report:
        contents["report"] = _report(title, spec, files, contents["preview"], warnings)
        files["report"] = folder / f"{file_stem(spec, found.ratio)}_report.html"
    write_files({path: contents[key] for key, path in files.items()})
    notes += [*band_note(opened, found), *spec.notes, *idle_notes(options, bool(spec.interface.keep_outs))]
    return Built(
        unit=found.name,
        catalog=found.catalog,
        description=spec.description,
        designation=title,
        ratio=found.ratio,
        ratio_band=str(spec.band) if spec.band else None,
        options=settled_options(spec),
        files=files,
        to_confirm=tuple(f"{what}: {grade}" for grade, what in doubts(spec)),
        warnings=tuple(dict.fromkeys(warnings)),
        notes=tuple(notes),
    )
