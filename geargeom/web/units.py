"""One unit: its description for the page, and the job that makes its files."""

import io
import zipfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from geargeom import api
from geargeom.catalog.legend import Grade
from geargeom.catalog.registry import Catalogs
from geargeom.commands.build import build, sheet_rating
from geargeom.commands.show import Shown
from geargeom.errors import NotOffered
from geargeom.inputs.fields import Given, fields_of
from geargeom.order.enquiry import designation
from geargeom.output.arguments import file_options
from geargeom.output.bundle import Job
from geargeom.output.formats import format_names
from geargeom.output.metadata import doubts
from geargeom.output.plan import FileOptions, file_names, file_stem
from geargeom.spec.arguments import named_unit
from geargeom.spec.make import make_spec
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit
from geargeom.spec.values import Dim
from geargeom.web.options import Option, options_of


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
    """`files` holds the name of each file that the unit has, by key."""

    maker: str
    designation: str
    options: tuple[Option, ...]
    figures: tuple[Figure, ...]
    to_confirm: tuple[str, ...]
    files: dict[str, str]


class Order(NamedTuple):
    """What to build, what each file is called, and what the download is called."""

    job: Job
    names: dict[str, str]
    download: str


def unit_of(catalogs: Catalogs, arguments: Mapping[str, Any], notes: list[str] | None = None) -> Unit:
    return named_unit(catalogs, arguments["unit"], _given(arguments, notes))


def _given(arguments: Mapping[str, Any], notes: list[str] | None = None) -> Given:
    fields = fields_of(build)
    return Given(fields, {name: value for name, value in arguments.items() if name in fields}, notes)


def _figures(spec: Spec[Any]) -> Iterator[Figure]:
    def figure(name: str, dim: Dim, tolerance: str = "") -> Figure:
        return Figure(name, dim.value, tolerance, dim.grade, dim.letter)

    for end in spec.interface.shafts:
        yield figure(f"{end.name} diameter", end.diameter.at_best(end.tolerance_grade), end.tolerance)
        yield figure(f"{end.name} length", end.length)
    for bore in spec.interface.bores:
        yield figure(f"{bore.name} bore", bore.seats[0].diameter, bore.seats[0].tolerance)
        yield figure(f"{bore.name} length", bore.length)
    yield from (figure(measure.name, measure.dim) for measure in spec.measures)
    support = spec.interface.support
    if support and support.holes:
        yield figure("bolt thread" if support.holes[0].tapped else "bolt hole", support.holes[0].diameter)


def describe(catalogs: Catalogs, arguments: dict[str, Any]) -> Described:
    notes: list[str] = []
    unit = unit_of(catalogs, arguments, notes)
    shown: Shown = api.show(
        arguments["unit"], ratio=arguments.get("ratio"), speed=arguments.get("speed"), catalogs=catalogs
    )
    spec = make_spec(catalogs, unit)
    shown = replace(
        shown,
        mass_kg=spec.mass_kg.value if spec.mass_kg else None,  # those of this form, not of the bare size
        oil_l=spec.oil_l.value if spec.oil_l else None,
        notes=tuple(dict.fromkeys([*shown.notes, *notes, *spec.notes])),
        warnings=tuple(dict.fromkeys([*shown.warnings, *spec.errata])),
    )
    return Described(
        **vars(shown),
        maker=spec.maker,
        designation=designation(spec.unit, unit.ratio),
        options=options_of(catalogs, unit, spec),
        figures=tuple(_figures(spec)),
        to_confirm=tuple(f"{what}: {grade}" for grade, what in doubts(spec)),
        files=file_names(spec, FileOptions(format_names()), unit.ratio),
    )


def order(catalogs: Catalogs, arguments: dict[str, Any]) -> Order:
    """The same files that `build` would write."""
    unit, options, key = unit_of(catalogs, arguments), file_options(_given(arguments)), arguments["file"]
    spec = make_spec(catalogs, unit)
    _, rating = sheet_rating(catalogs, unit, spec, _given(arguments))
    if key == "zip":
        names, download = file_names(spec, options, unit.ratio), f"{file_stem(spec, unit.ratio)}.zip"
    else:
        offered = file_names(spec, replace(options, formats=format_names()), unit.ratio)
        if key not in offered:
            raise NotOffered(f"{unit.name} has no file '{key[:40]}'. Choose from: {', '.join(offered)}, zip.", "file")
        names, download = {key: offered[key]}, offered[key]
    return Order(Job(spec, rating, options, tuple(names)), names, download)


def zipped(names: Mapping[str, str], files: Mapping[str, bytes]) -> bytes:
    """The same bytes for the same files: the entries carry no clock."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for key, name in names.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, files[key], zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
