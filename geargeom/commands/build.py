"""`geargeom build`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Annotated, Any, Unpack

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.commands import text
from geargeom.drawing.options import RatingData
from geargeom.errors import InputError
from geargeom.files import PathLike, check_writable, write_files
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import Field, Given, Typed, read_inputs
from geargeom.inputs.values import Switch, Value
from geargeom.messages import mention
from geargeom.order.enquiry import designation
from geargeom.order.options import options_of
from geargeom.order.views import damage_line
from geargeom.output.arguments import OUT, FileArguments, file_options
from geargeom.output.bundle import make_files
from geargeom.output.formats import is_rated
from geargeom.output.metadata import doubts, settled_options
from geargeom.output.plan import DETAILS, file_names, file_stem, idle_notes, rating_data
from geargeom.records import IF_SET, Record, for_front
from geargeom.selection.procedure import Rating
from geargeom.selection.rated import Rated, rating_of, strongest
from geargeom.spec.arguments import RATIO, SPEED, UNIT, UnitArguments, input_speed, named_unit
from geargeom.spec.certified import Confirmation
from geargeom.spec.confirmed import confirmed_spec
from geargeom.spec.make import band_note, type_of
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit

EXAMPLES = """
geargeom build TDN 250 --ratio 14 --out outputs/tdn
geargeom build TDA 320 --ratio 14 --cooling fan --keep-out --formats step,pdf,png --out outputs/tda
geargeom build MAGMA 10 --ratio 40 --mounting torque-arm --output hollow --detail envelope --out outputs/magma
geargeom build A4 --bore 38 --bore 42 --out outputs/coupling
"""
_PEAK = Field(Value(), "for the foundation loads: times the rated torque, or a torque such as 30kNm", "Foundation peak")


class BuildArguments(UnitArguments, FileArguments, total=False):
    """The options of `build`."""


@dataclass(frozen=True)
class Offered(Record):
    """An input that shapes this unit's model, with its value as it is typed. With no `choices` it is a number."""

    name: str
    value: str | None
    choices: tuple[str, ...] | None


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
    damaged_cells: tuple[str, ...]  # those of the warnings that are about the catalogue's cells
    notes: tuple[str, ...]
    confirmed: tuple[Confirmation, ...] = field(default=(), metadata=IF_SET)
    offered: tuple[Offered, ...] = ()


def _offered(catalogs: Catalogs, unit: Unit, spec: Spec[Any], detail: str) -> tuple[Offered, ...]:
    options = options_of(catalogs, unit, spec.unit.options)
    own = (Offered(one.name, one.value, None if one.choices is None else tuple(one.choices)) for one in options)
    return (*own, Offered("detail", detail, DETAILS))


def _start_torque_nm(given: Given, rated: Rated) -> float | None:
    """A bare number is times the rated torque, as `build` knows of no motor; one with a unit is the torque itself."""
    name = "foundation_peak"
    typed = given["start_torque"]
    if typed is None:
        return None
    if isinstance(typed, str) and re.search(r"(?i)[nm]|lb|ft", typed):
        return q.quantity(typed, q.TORQUE, name, given.notes)
    fix = "give the torque with its unit, such as 30kNm."
    try:
        times = q.quantity(typed, q.START_TORQUE, name, given.notes)
    except InputError as error:
        raise InputError(f"{error.message} Or {fix}", name) from None
    if rated.rating is None or rated.rating.torque_nm is None:
        raise InputError(f"{mention(name)} is times the rated torque, and this unit has no usable rating: {fix}", name)
    given.notes.append(f"The starting torque is taken as {times:g} × the unit's rated output torque.")
    return times * rated.rating.torque_nm


def sheet_rating(catalogs: Catalogs, unit: Unit, spec: Spec[Any], given: Given) -> tuple[Rated, RatingData]:
    """The rating that the sheets give: that of the unit's ratio, or with none the strongest of its band."""
    unit_type = type_of(catalogs, unit)
    speed_rpm = input_speed(catalogs, unit, given)
    band = None if unit.ratio else spec.band
    if band:
        rated = strongest(unit_type, unit.size, band, speed_rpm)
    else:
        rated = rating_of(unit_type, unit.size, unit.ratio, speed_rpm, unit.options)
    try:
        peak_nm = _start_torque_nm(given, rated)
    except InputError as error:
        raise InputError(error.message, "start_torque") from None  # the field that a form has
    return rated, rating_data(rated, str(band or ""), peak_nm)


def _rating_warnings(rating: Rating, rated: Rated, spec: Spec[Any]) -> Iterator[str]:
    yield from rating.warnings
    for limit in rated.thermal:
        if limit.cooling == spec.unit.cooling:
            yield from limit.warnings
    if rating.power_kw is None:
        yield f"The rating is unusable, so the sheets give no torque loads. {rating.working}"


def build(
    unit: Annotated[str, UNIT],
    *,
    out: Annotated[PathLike, OUT],
    ratio: Annotated[Typed, RATIO] = None,
    speed: Annotated[Typed, SPEED] = None,
    foundation_peak: Annotated[Typed, _PEAK] = None,
    start_torque: Annotated[Typed, replace(_PEAK, renamed="foundation_peak")] = None,
    report: Annotated[bool, Field(Switch(), "also write an HTML page of what to confirm")] = False,
    catalogs: PathLike | Catalogs | None = None,
    **arguments: Unpack[BuildArguments],
) -> Built:
    """Write one unit's model and drawings into the folder `out`: all of them, or none.

    With no `ratio`, the files serve the lowest ratio band, and the sheets give the loads of its strongest ratio.
    """
    given = read_inputs(build, locals())
    opened = open_catalogs(catalogs)
    found = named_unit(opened, unit, given)
    spec = confirmed_spec(opened, found, given["confirmed"])
    rated, rating = sheet_rating(opened, found, spec, given)
    options = file_options(given)
    folder = check_writable(out)
    files = {key: folder / name for key, name in file_names(spec, options, found.ratio).items()}
    contents = make_files(spec, rating, options, [*files, "preview"] if "report" in given else files)
    title = designation(spec.unit, found.ratio)
    warnings: list[str] = []
    damaged = list(spec.errata)
    if rated.rating and any(map(is_rated, files)):
        warnings += _rating_warnings(rated.rating, rated, spec)
        damaged += rated.rating.damaged + rated.rating.errata
    elif idle := given.first_of(("speed", "start_torque")):
        given.notes.append(f"{mention(given.told_as(idle))} changes nothing, as no sheet with a rating is written.")
    cautions = tuple(dict.fromkeys([*warnings, *damaged]))
    if "report" in given:
        from geargeom.output.report.unit import unit_report

        contents["report"] = unit_report(
            title, type_of(opened, found), spec, rated, contents["preview"], cautions, files
        )
        files["report"] = folder / f"{file_stem(spec, found.ratio)}_report.html"
    offered = _offered(opened, found, spec, options.detail)
    write_files({path: contents[key] for key, path in files.items()})
    built = Built(
        unit=found.name,
        catalog=found.catalog,
        description=spec.description,
        designation=title,
        ratio=found.ratio,
        ratio_band=str(spec.band) if spec.band else None,
        options=settled_options(spec),
        files=files,
        to_confirm=tuple(f"{what}: {grade}" for grade, what in doubts(spec)),
        warnings=cautions,
        damaged_cells=tuple(dict.fromkeys(damaged)),
        notes=(*given.notes, *band_note(opened, found), *spec.notes, *idle_notes(options, spec)),
        confirmed=spec.confirmed,
        offered=offered,
    )
    return for_front(built)


def render(built: Built) -> str:
    warnings = [one for one in built.warnings if one not in built.damaged_cells]
    return text.paragraphs(
        text.wrapped(f"{built.designation}: {built.description}".rstrip(": ")),
        text.files(built.files),
        text.listed("Confirmed", [one.text for one in built.confirmed]),
        text.listed("Inferred or assumed; confirm with the maker", built.to_confirm),
        text.listed("Warnings", [*warnings, damage_line(built.damaged_cells)]),
        text.listed("Notes", built.notes),
    )
