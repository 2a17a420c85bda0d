"""One unit: its description for the page, and the job that makes its files."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from geargeom.catalog.legend import Grade
from geargeom.catalog.registry import Catalogs
from geargeom.commands.build import build, sheet_rating
from geargeom.commands.show import Shown, show, shown
from geargeom.drawing.options import RatingData
from geargeom.errors import NotOffered
from geargeom.inputs.fields import Field, Given
from geargeom.inputs.values import Text
from geargeom.order.enquiry import designation
from geargeom.order.form import spec_or_refusal
from geargeom.order.options import Option, options_of
from geargeom.output.arguments import file_options
from geargeom.output.bundle import Job
from geargeom.output.formats import file_title, format_names, media_type
from geargeom.output.metadata import doubts
from geargeom.output.plan import FileOptions, file_names, file_stem
from geargeom.selection.rated import rating_of
from geargeom.spec.arguments import UnitArguments, named_unit
from geargeom.spec.confirmed import confirmed_spec
from geargeom.spec.make import ratios_of, type_of
from geargeom.spec.model import Spec
from geargeom.spec.printed import Datum, facts_of, lubricant_of
from geargeom.spec.unit import Unit
from geargeom.spec.values import Dim
from geargeom.web.answers import Attachment, ToBuild, zipped
from geargeom.web.query import Query

UNIT = Query(show, UnitArguments)
FILE_KEY = Field(Text(), "a key of the unit's files, such as step; or zip, for all those of formats")
FILE = Query(build, file=FILE_KEY)


@dataclass(frozen=True)
class Figure:
    """A main dimension, named alike in every family. `letter` is its formula in the maker's letters."""

    name: str
    value_mm: float
    tolerance: str
    grade: Grade
    letter: str


@dataclass(frozen=True)
class Described(Shown):
    """`files` holds the name of each file that the unit has, and `file_titles` what it is, by key.

    `all_ratios` has those of every type that goes by this name, such as a worm unit's one and two stages.
    """

    maker: str
    designation: str
    options: tuple[Option, ...]
    figures: tuple[Figure, ...]
    to_confirm: tuple[str, ...]
    files: dict[str, str]
    file_titles: dict[str, str]
    all_ratios: tuple[float, ...]
    readings: dict[str, str]  # by argument, how it was read where that is not plain


def _named(catalogs: Catalogs, given: Given) -> tuple[Unit, Spec[Any]]:
    """The catalogue's own Spec is shared with selections, and with the other requests for this unit."""
    unit = named_unit(catalogs, given["unit"], given)
    if "confirmed" in given:
        return unit, confirmed_spec(catalogs, unit, given["confirmed"])
    built = spec_or_refusal(catalogs, unit)
    if not isinstance(built, Spec):
        raise built.with_traceback(None)
    return unit, built


def _main_dimensions(spec: Spec[Any]) -> Iterator[tuple[str, Dim, str]]:
    """Each with its name and its tolerance class."""
    for end in spec.interface.shafts:
        yield f"{end.name} diameter", end.diameter.at_best(end.tolerance_grade), end.tolerance
        yield f"{end.name} length", end.length, ""
    for bore in spec.interface.bores:
        yield f"{bore.name} bore", bore.seats[0].diameter, bore.seats[0].tolerance
        yield f"{bore.name} length", bore.length, ""
    yield from ((measure.name, measure.dim, "") for measure in spec.measures)
    if (support := spec.interface.support) and support.holes:
        yield "bolt thread" if support.holes[0].tapped else "bolt hole", support.holes[0].diameter, ""


def describe(catalogs: Catalogs, given: Given) -> Described:
    """A unit's rating, dimensions, options and files"""
    unit, spec = _named(catalogs, given)
    size = shown(catalogs, unit, given)
    unit_type = type_of(catalogs, unit)
    facts = facts_of(unit_type, spec.unit, rating_of(unit_type, unit.size, size.ratio, size.speed_rpm))
    in_this_form = replace(
        size,
        lubricant=lubricant_of(facts, spec.oil_l.value if spec.oil_l else None),
        data=tuple(map(Datum.of, facts)),
        mass_kg=spec.mass_kg.value if spec.mass_kg else None,
        oil_l=spec.oil_l.value if spec.oil_l else None,
        notes=tuple(dict.fromkeys([*size.notes, *spec.notes])),
        warnings=tuple(dict.fromkeys([*size.warnings, *spec.errata])),
    )
    files = file_names(spec, FileOptions(format_names()), unit.ratio)
    namesakes = catalogs.units(f"{unit.catalog}:{unit.name}")
    return Described(
        **vars(in_this_form),
        maker=spec.maker,
        designation=designation(spec.unit, unit.ratio),
        options=tuple(options_of(catalogs, unit, spec.unit.options)),
        figures=tuple(Figure(name, dim.value, fit, dim.grade, dim.letter) for name, dim, fit in _main_dimensions(spec)),
        to_confirm=tuple(f"{what}: {grade}" for grade, what in doubts(spec)),
        files=files,
        file_titles={key: file_title(key) for key in files},
        all_ratios=tuple(sorted({ratio for one in namesakes for ratio in ratios_of(*one)})),
        readings=UNIT.readings(given),
    )


def file_of(spec: Spec[Any], ratio: float | None, rating: RatingData, options: FileOptions, key: str) -> ToBuild:
    """The unit's file `key`, or for `zip` those of the options' formats."""
    if key == "zip":
        names = file_names(spec, options, ratio)

        def packed(files: Mapping[str, bytes]) -> Attachment:
            archive = zipped({name: files[one] for one, name in names.items()})
            return Attachment(archive, f"{file_stem(spec, ratio)}.zip")

        return ToBuild(Job(spec, rating, options, tuple(names)), packed)
    names = file_names(spec, replace(options, formats=format_names()), ratio)
    if key not in names:
        raise NotOffered(f"{spec.unit.name} has no file '{key[:40]}'. Choose from: {', '.join(names)}, zip.", "file")
    return ToBuild(Job(spec, rating, options, (key,)), lambda made: Attachment(made[key], names[key], media_type(key)))


def download(catalogs: Catalogs, given: Given) -> ToBuild:
    """One of the files that build would write, or a zip of them"""
    unit, spec = _named(catalogs, given)
    _, rating = sheet_rating(catalogs, unit, spec, given)
    return file_of(spec, unit.ratio, rating, file_options(given), given["file"])
