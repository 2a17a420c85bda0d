"""The catalogues and their tables, for reading."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache

from geargeom.catalog.bands import split_column
from geargeom.catalog.erratum import STATUSES, Status
from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs
from geargeom.catalog.table import Row, key_text
from geargeom.errors import NotOffered, did_you_mean
from geargeom.inputs.fields import Field, Given
from geargeom.inputs.values import Text
from geargeom.spec.make import ratios_of
from geargeom.web.query import Query

TABLE = Query(catalog=Field(Text(), "a maker's id"), table=Field(Text(), "one of those that /api/catalogs lists"))


@dataclass(frozen=True)
class Size:
    unit: str
    size: str
    lowest_ratio: float | None  # it tells apart the types that share a unit's name
    discontinued: bool


@dataclass(frozen=True)
class Series:
    id: str
    description: str
    kind: str
    outputs: tuple[str, ...]
    sizes: tuple[Size, ...]


@dataclass(frozen=True)
class Maker:
    """`errata` counts them by status; the table named errata holds them."""

    id: str
    maker: str
    source: str
    types: tuple[Series, ...]
    tables: tuple[str, ...]
    errata: dict[str, int]


@dataclass(frozen=True)
class Makers:
    catalogs: tuple[Maker, ...]


@dataclass(frozen=True)
class Column:
    """A printed letter has a meaning and a grade."""

    name: str
    meaning: str | None
    grade: str | None


@dataclass(frozen=True)
class Mark:
    """An erratum, at its place in `rows`."""

    row: int
    column: int
    status: Status
    printed: str
    evidence: str


@dataclass(frozen=True)
class RowUnit:
    """A unit that a row is about, at the row's ratio or else its lowest."""

    unit: str
    ratio: float | None


@dataclass(frozen=True)
class Contents:
    """Cells as the catalogue writes them: `?` is unusable, and an empty one is not offered."""

    columns: tuple[Column, ...]
    rows: tuple[tuple[str, ...], ...]
    errata: tuple[Mark, ...]
    units: tuple[tuple[RowUnit, ...], ...]  # for each row


def _series(unit_type: UnitType) -> Series:
    sizes = tuple(
        Size(unit_type.name(size), size, min(ratios_of(unit_type, size), default=None), size in unit_type.discontinued)
        for size in unit_type.sizes
    )
    return Series(unit_type.id, unit_type.description, unit_type.kind, unit_type.outputs, sizes)


def makers(catalogs: Catalogs, given: Given) -> Makers:
    """The makers, with their types, sizes and tables"""
    found = []
    for one in catalogs:
        errata = {str(status): sum(erratum.status == status for erratum in one.errata) for status in STATUSES}
        types = tuple(map(_series, one.types.values()))
        found.append(Maker(one.id, one.maker, one.source, types, tuple(one.table_names()), errata))
    return Makers(tuple(found))


def _units_of(rows: Iterable[Row], types: list[UnitType]) -> Iterator[tuple[RowUnit, ...]]:
    """For each row."""

    @cache
    def by_ratio(size: str) -> list[tuple[str, dict[str, float]]]:
        own = (one for one in types if size in one.size_rows)
        return [(one.name(size), {f"{ratio:g}": ratio for ratio in ratios_of(one, size)}) for one in own]

    for row in rows:
        units = by_ratio(key_text(row.text("size")))
        printed = key_text(row.text("ratio"))
        yield tuple(RowUnit(name, ratios.get(printed) or min(ratios.values(), default=None)) for name, ratios in units)


def contents(catalogs: Catalogs, given: Given) -> Contents:
    """One table of a catalogue, with its legend and errata"""
    catalog = catalogs[given["catalog"]]
    name = given["table"]
    names = catalog.table_names()
    if name not in names:  # the name is only ever compared, so it cannot lead out of the folder
        raise NotOffered(f"{catalog.maker} has no table '{name[:60]}'.{did_you_mean(name, names)}", "table")
    table = catalog.table(name)
    folder, _, short = name.partition("/")
    legend = catalog.legends.get(short, ()) if folder == "dimensions" else ()
    meanings = {one.letter: (one.meaning, one.grade) for one in legend}
    columns = (Column(column, *meanings.get(split_column(column)[0], (None, None))) for column in table.columns)
    marks = (
        Mark(down, across, erratum.status, erratum.printed, erratum.evidence)
        for down, row in enumerate(table)
        for across, column in enumerate(table.columns)
        if (erratum := row.erratum(column))
    )
    types = [
        one
        for one in catalog.types.values()
        if name in one.rated_tables or (folder == "dimensions" and short in one.dimensions)
    ]
    rows = tuple(tuple(map(row.text, table.columns)) for row in table)
    return Contents(tuple(columns), rows, tuple(marks), tuple(_units_of(table, types)))
