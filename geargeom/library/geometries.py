"""Every distinct geometry of a type, and which tables it took to find them."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

from geargeom.catalog import bodies
from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.registry import Catalogs
from geargeom.catalog.table import Table
from geargeom.drawing.options import RatingData
from geargeom.errors import CatalogError, DamagedData, NotOffered
from geargeom.files import safe_name
from geargeom.library.fingerprints import digest, files_under, text_digest
from geargeom.lint.finding import LintFinding
from geargeom.output.plan import file_stem, rating_data
from geargeom.selection.procedure import procedure_of
from geargeom.selection.rated import strongest
from geargeom.spec.make import make_spec, variants
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit
from geargeom.workers import reason_of

Sides = Mapping[str, Sequence[str]]  # "output_side" or "input_side" to the sides asked for


class Geometry(NamedTuple):
    """`name` is its place in a library, `soteco/TDN/TDN-250_i7.1-11.2_foot`. `unit` gives the Spec again."""

    name: str
    unit: Unit
    spec: Spec[Any]


class Unbuilt(NamedTuple):
    """A size with a variant that has no Spec. `expected` if the catalogue itself says so, by `?` or an empty cell."""

    size: str
    unit: str
    reason: str
    expected: bool


def _folder(unit_type: UnitType) -> str:
    return f"{safe_name(unit_type.catalog.id)}/{safe_name(unit_type.id)}"


class _Watched(Catalog):
    def __init__(self, folder: Path, catalog_id: str) -> None:
        self.asked: set[str] = set()
        super().__init__(folder, catalog_id)

    def has(self, name: str) -> bool:
        self.asked.add(name)
        return super().has(name)

    def table(self, name: str) -> Table:
        self.asked.add(name)
        return super().table(name)


@dataclass
class Maker:
    """A catalogue folder as it is on disk now, whatever this process has read of it before."""

    folder: Path
    id: str
    _speeds: dict[str, float] = field(default_factory=dict, init=False)
    _ratings: dict[object, RatingData] = field(default_factory=dict, init=False)

    @cached_property
    def catalog(self) -> _Watched:
        return _Watched(self.folder, self.id)

    @cached_property
    def catalogs(self) -> Catalogs:
        return Catalogs(only={self.id: self.catalog})

    @cached_property
    def files(self) -> dict[str, str]:
        """The fingerprint of each table, of catalog.toml, and of the maker's own models."""
        found = files_under(self.folder)
        paths = (path for path in found if path.suffix in (".csv", ".toml") or path.parent.name == bodies.FOLDER)
        return {path.relative_to(self.folder).as_posix(): text_digest(path) for path in paths}

    @cached_property
    def whole(self) -> str:
        return digest(self.files)

    def stamp(self, tables: Sequence[str]) -> str:
        """Changes with any of `tables`, their errata, the legend, the settings or the maker's models."""
        own = {name: self.files.get(f"{name}.csv") for name in ("legend", *tables)}
        errata = sorted((one for one in self.catalog.errata if one.table in own), key=lambda one: one.table)
        models = {name: mark for name, mark in self.files.items() if name.startswith(f"{bodies.FOLDER}/")}
        return digest(own, errata, self.files.get("catalog.toml"), models)

    def watch(self) -> None:
        """Start afresh to note the tables that are asked for. A procedure's index would hide some, so it goes."""
        self.catalog.asked.clear()
        self.catalog.procedures.clear()
        self._speeds.clear()
        self._ratings.clear()
        for unit_type in self.catalog.types.values():
            for cached in ("size_rows", "sizes", "discontinued"):
                vars(unit_type).pop(cached, None)

    def tables_read(self) -> list[str]:
        return sorted(self.catalog.asked - {"errata", "legend"})

    def rating(self, spec: Spec[Any]) -> RatingData:
        """The figures for a library's sheets: those of the band's highest rated torque."""
        unit_type = self.catalog.types[spec.unit.type]
        if unit_type.id not in self._speeds:  # a procedure may search its whole table for this
            self._speeds[unit_type.id] = procedure_of(unit_type).reference_speed(unit_type)
        key = (unit_type.id, spec.unit.size, spec.band)
        if key not in self._ratings:
            rated = strongest(unit_type, spec.unit.size, spec.band, self._speeds[unit_type.id])
            self._ratings[key] = rating_data(rated, str(spec.band or ""))
        return self._ratings[key]

    def _sided(self, unit: Unit, sides: Sides) -> list[tuple[Unit, Spec[Any]]]:
        """The unit on each asked side that it offers; on its default sides if it offers none of them."""
        default = make_spec(self.catalogs, unit)
        asked = {option: values for option, values in sides.items() if getattr(default.unit, option)}
        found = []
        for values in product(*asked.values()) if asked else ():
            sided = unit.with_options(dict(zip(asked, values, strict=True)))
            with suppress(NotOffered):
                found.append((sided, make_spec(self.catalogs, sided)))
        return found or [(unit, default)]

    def geometries(self, unit_type: UnitType, sides: Sides | None = None) -> Iterator[Geometry | Unbuilt]:
        """A fault, even one in a plugin's code, costs only the variant that has it."""
        taken: dict[str, Unit] = {}

        def unbuilt(size: str, error: Exception) -> Unbuilt:
            return Unbuilt(size, unit_type.name(size), reason_of(error), isinstance(error, (DamagedData, NotOffered)))

        for size in unit_type.sizes:
            try:
                units = list(variants(unit_type, size))
            except Exception as error:  # noqa: BLE001
                yield unbuilt(size, error)
                continue
            for variant in units:
                try:
                    for unit, spec in self._sided(variant, sides or {}):
                        name = f"{_folder(unit_type)}/{file_stem(spec)}"
                        if taken.setdefault(name.casefold(), unit) is not unit:
                            raise CatalogError(f"Two geometries would both be filed as {name}. Rename one size.")
                        yield Geometry(name, unit, spec)
                except Exception as error:  # noqa: BLE001
                    yield unbuilt(size, error)


class Scope:
    """The types that a run works on. A wider choice also covers types and makers that exist no more."""

    def __init__(self, catalogs: Catalogs, catalog: str | None, type: str | None) -> None:
        self._chosen = catalogs.types(catalog, type)
        self.makers = {one.catalog.id: Maker(one.catalog.folder, one.catalog.id) for one in self._chosen}
        folders = {f"{_folder(one)}/" if type else f"{safe_name(one.catalog.id)}/" for one in self._chosen}
        self._folders = tuple(folders) if type or catalog else ("",)

    def types_of(self, maker: Maker) -> list[UnitType]:
        return [maker.catalog.types[one.id] for one in self._chosen if one.catalog.id == maker.id]

    def lint(self, maker: Maker, sizes: Mapping[UnitType, Collection[str]] | None = None) -> list[LintFinding]:
        """The findings in the chosen types. Every table is checked; of Specs, those of `sizes`, or with None all."""
        from geargeom.lint.run import lint_types

        return lint_types(self.types_of(maker), sizes)

    def covers(self, geometry_name: str) -> bool:
        return geometry_name.startswith(self._folders)
