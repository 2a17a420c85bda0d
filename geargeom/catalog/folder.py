"""One maker's catalogue folder. Tables are read when first asked for."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cache, cached_property
from pathlib import Path
from typing import Any, TypeVar

from geargeom.catalog.erratum import STATUSES, Erratum
from geargeom.catalog.legend import GRADES, Letter
from geargeom.catalog.pages import Pages, Part
from geargeom.catalog.table import UNUSABLE, Row, RowKey, Table, is_numeral, key_text
from geargeom.citations import LANGUAGES, Place
from geargeom.errors import CatalogError, InputError
from geargeom.files import read_toml

IMPORT_RECORD = "import.json"
FORMATS = (1, 2)
BY_TORQUE = ("output-torque", "gearmotor")  # the procedures that format 2 brought; their tables need no [keys]
LAYOUTS = ("parallel", "right-angle", "coaxial")
T = TypeVar("T")

_FIXED_KEYS = {
    "errata": ("table", "row", "column"),
    "legend": ("tables", "letter"),
    "identities": ("tables", "rule"),
    "printed": ("id",),
    "pages": ("table", "from_line"),
    "words": ("en",),
    "fits": ("what", "over_mm"),
}
RECORDS = tuple(_FIXED_KEYS)  # the tables that every maker may have, and that hold no grid of figures
_KEYS_BY_TORQUE = {  # of these columns, those that the table has
    "ratings/*": ("size", "ratio", "motor_kw", "motor_hp", "motor_cv", "input_rpm", "output_rpm"),
    "thermal/*": ("size", "cooling", "ratio_from", "input_rpm"),
    "factors/service": ("load_class", "up_to_hours", "up_to_starts"),
    "factors/service_driver": ("driver", "up_to_cylinders"),
    "factors/ambient": ("cooling", "ambient_c", "duty_percent"),
    "factors/duty_cycle": ("cooling", "ambient_c", "duty_percent"),
    "factors/heat": ("cooling", "ambient_c", "duty_percent"),
}
_REQUIRED = {
    "errata": ("printed", "used", "status", "evidence"),
    "legend": ("role", "meaning", "grade"),
    "printed": ("topic", "en"),
    "pages": ("page", "title"),
}


@dataclass(frozen=True, eq=False)
class UnitType:
    """A series of sizes. `settings` is its whole section of catalog.toml, for procedures and templates."""

    catalog: Catalog
    id: str
    description: str
    pattern: str
    aliases: tuple[str, ...]
    kind: str
    layout: str
    template: str  # empty for a type that is selected but not built
    procedure: str
    stages: int
    mountings: tuple[str, ...]
    outputs: tuple[str, ...]
    dimensions: tuple[str, ...]
    settings: Mapping[str, Any]

    @property
    def ratings_name(self) -> str:
        """The name of its table of ratings."""
        return f"ratings/{self.settings.get('ratings', self.id)}"

    @property
    def thermal_name(self) -> str:
        """The name of its table of thermal limits, which need not exist."""
        return f"thermal/{self.settings.get('thermal', self.settings.get('ratings', self.id))}"

    @property
    def rated_tables(self) -> tuple[str, str]:
        return self.ratings_name, self.thermal_name

    def name(self, size: str) -> str:
        return self.pattern.format(size=size)

    @cached_property
    def size_rows(self) -> dict[str, Row]:
        """Each size, smallest first, with its first row: of the dimension table, or without one of the ratings."""
        names = [f"dimensions/{name}" for name in self.settings.get("sizes", self.dimensions[:1])]
        rows: dict[str, Row] = {}
        for name in names or [self.ratings_name]:
            table = self.catalog.table(name)
            table.require("size")
            for row in table:
                rows.setdefault(key_text(row.text("size")), row)
        rows.pop(UNUSABLE, None)
        if all(map(is_numeral, rows)):
            return dict(sorted(rows.items(), key=lambda item: float(item[0])))
        return rows

    @cached_property
    def sizes(self) -> tuple[str, ...]:
        return tuple(self.size_rows)

    @cached_property
    def discontinued(self) -> frozenset[str]:
        """Sizes that still build, and can be replaced, but are never selected."""
        unmarked = ("", "no", "false", "0")
        return frozenset(s for s, row in self.size_rows.items() if row.text("discontinued").lower() not in unmarked)


class Catalog:
    """A maker. The folder's name is its id."""

    lenient = False  # whether its tables step over a faulty row

    def __init__(self, folder: Path, catalog_id: str | None = None) -> None:
        self.folder = folder
        self.id = (catalog_id or folder.name).lower()
        self.path = folder / "catalog.toml"
        try:
            self.settings = read_toml(self.path)
        except InputError as error:
            raise CatalogError(error.message) from None
        if self.settings.get("format") not in FORMATS:
            raise CatalogError(
                f"{self.path}: format is {self.settings.get('format')!r}, and this release reads format 1"
                " and 2. Set `format = 2`, or upgrade geargeom if the folder comes from a later release."
            )
        self.maker = self._setting(self.settings, "maker", self.id)
        self.addressee = self._setting(self.settings, "addressee", self.maker)  # of an enquiry
        self.source = self._setting(self.settings, "source", f"{self.maker} catalogue")
        names = (self._setting(self.settings, f"source_{lang}", self.source) for lang in LANGUAGES[1:])
        self.pages = Pages(self.source, *names, read=self._parts)
        self.language = self._setting(self.settings, "language", "en")  # in which the maker is written to
        if self.language not in LANGUAGES:
            self.refuse(f'language is "{self.language}". Use one of {", ".join(LANGUAGES)}.')
        self.colour = self._setting(self.settings, "colour", "#7d8b96")
        if not re.fullmatch(r"#[0-9a-fA-F]{6}", self.colour):
            self.refuse(f'colour is "{self.colour}". Write it like "#4a6f8a".')
        self.selection: dict[str, Any] = self._setting(self.settings, "selection", {})
        sections: dict[str, Any] = self._setting(self.settings, "types", {})
        found = (self._type(name, self._setting(sections, name, {})) for name in sections)
        self.types = {unit_type.id: unit_type for unit_type in found if unit_type}
        if not sections:
            raise CatalogError(f"{self.path} names no types. Add a [types.NAME] section for each series.")
        self._tables: dict[str, Table] = {}
        self._usual_keys = cache(self._read_usual_keys)
        self.procedures: dict[str, Any] = {}  # kept here by the selection layer, so they live as long as the tables

    def refuse(self, fault: str) -> None:
        """Stop at a fault of catalog.toml. Lint overrides this, to note the fault and go on."""
        raise CatalogError(f"{self.path}: {fault}")

    def _setting(self, section: Mapping[str, Any], key: str, default: T) -> T:
        value = section.get(key, default)
        if isinstance(value, type(default)):
            return value
        kinds = {str: "text in quotes", list: 'a list such as ["a", "b"]', int: "a whole number", dict: "a section"}
        self.refuse(f"{key} is {value!r}. It must be {kinds[type(default)]}.")
        return default

    def _type(self, name: str, section: dict[str, Any]) -> UnitType | None:
        def words(key: str, default: list[str]) -> tuple[str, ...]:
            return tuple(map(str, self._setting(section, key, default)))

        kind = self._setting(section, "kind", "reducer")
        layout = self._setting(section, "layout", "coaxial" if kind == "coupling" else "")
        pattern = self._setting(section, "name", f"{name} {{size}}")
        fault = ""
        if kind not in ("reducer", "coupling"):
            fault = f'kind of {name} is "{kind}". Use "reducer" or "coupling".'
        elif layout not in LAYOUTS:
            fault = f'layout of {name} is "{layout}". Use one of {", ".join(LAYOUTS)}.'
        elif not re.fullmatch(r"[^{}]*\{size(:0>\d)?\}[^{}]*", pattern):
            fault = f'name of {name} is "{pattern}". It must hold {{size}} once.'
        if fault:
            self.refuse(fault)
            return None
        return UnitType(
            catalog=self,
            id=name,
            description=self._setting(section, "description", ""),
            pattern=pattern,
            aliases=words("aliases", []),
            kind=kind,
            layout=layout,
            template=self._setting(section, "template", ""),
            procedure=self._setting(section, "procedure", self._setting(self.settings, "procedure", "")),
            stages=self._setting(section, "stages", 1),
            mountings=words("mountings", ["foot"] if kind == "reducer" else []),
            outputs=words("outputs", ["solid"] if kind == "reducer" else []),
            dimensions=words("dimensions", []),
            settings=section,
        )

    def keys_of(self, name: str) -> tuple[str, ...]:
        """The key columns declared for a table; empty where the first column is the key."""
        declared: dict[str, Any] = self._setting(self.settings, "keys", {})
        pattern = name if name in declared else next((glob for glob in declared if fnmatchcase(name, glob)), None)
        if pattern:
            return tuple(self._setting(declared, pattern, [""]))
        return _FIXED_KEYS.get(name) or self._usual_keys(name)

    def _read_usual_keys(self, name: str) -> tuple[str, ...]:
        """Those that the procedures of format 2 imply. They depend on the table's header."""
        wanted = next((keys for glob, keys in _KEYS_BY_TORQUE.items() if fnmatchcase(name, glob)), ())
        users = [one for one in self.types.values() if name.startswith("factors/") or name in one.rated_tables]
        procedures = {one.procedure for one in users}.intersection(BY_TORQUE)
        if not (wanted and procedures):
            return ()
        if name.startswith("ratings/") and "gearmotor" not in procedures:
            return ("size", "ratio", "input_rpm")
        try:
            header = Table(
                self.folder / f"{name}.csv", name, keys=wanted[:1] if wanted[0] == "size" else (), lenient=True
            )
        except CatalogError:  # it is reported when the table is read
            return ()
        return tuple(key for key in wanted if key in header.index)

    def has(self, name: str) -> bool:
        return name in self._tables or (self.folder / f"{name}.csv").is_file()

    def table(self, name: str) -> Table:
        """The table at `name`, its path in the folder without `.csv`."""
        if name not in self._tables:
            self._tables[name] = self.read_table(name)
        return self._tables[name]

    def rows(self, name: str) -> tuple[Row, ...]:
        """The rows of a table that the maker need not have."""
        return self.table(name).rows if self.has(name) else ()

    def read_table(self, name: str) -> Table:
        """Read a table afresh from its file."""
        errata = None if name in ("errata", "pages") else self._errata_by_table.get(name)
        table = Table(self.folder / f"{name}.csv", name, self.pages, self.keys_of(name), errata, self.lenient)
        table.require(*_REQUIRED.get(name, ()))
        return table

    def _parts(self) -> list[Part]:
        return [
            Part(row.text("table"), row.number("from_line"), Place(row.text("page"), row.text("title")))
            for row in self.rows("pages")
        ]

    def table_names(self) -> list[str]:
        return sorted(path.relative_to(self.folder).as_posix()[:-4] for path in self.folder.rglob("[!.~]*.csv"))

    @cached_property
    def errata(self) -> tuple[Erratum, ...]:
        found = []
        for row in self.rows("errata"):
            status = row.choice("status", STATUSES)
            name, key, column, printed, used = map(row.text, ("table", "row", "column", "printed", "used"))
            found.append(Erratum(name, key, column, printed, used, status, row.text("evidence")))
        return tuple(found)

    @cached_property
    def is_imported(self) -> bool:
        return (self.folder / IMPORT_RECORD).is_file()

    @cached_property
    def contradicted(self) -> tuple[Erratum, ...]:
        return tuple(one for one in self.errata if one.is_contradicted)

    @cached_property
    def _errata_by_table(self) -> dict[str, dict[tuple[RowKey, str], Erratum]]:
        grouped: dict[str, dict[tuple[RowKey, str], Erratum]] = {}
        splits = {name: max(len(self.keys_of(name)) - 1, 0) for name in {erratum.table for erratum in self.errata}}
        for erratum in self.errata:
            key = tuple(map(key_text, erratum.row.split("/", splits[erratum.table])))
            grouped.setdefault(erratum.table, {})[key, erratum.column] = erratum
        return grouped

    @cached_property
    def legends(self) -> dict[str, list[Letter]]:
        """The letters of each table under dimensions/."""
        legends: dict[str, list[Letter]] = {}
        for row in self.rows("legend"):
            grade = row.choice("grade", GRADES)
            evidence = self.pages.in_prose(row.text("evidence"))
            letter = Letter(row.text("letter"), row.text("role"), row.text("meaning"), grade, evidence)
            for name in row.text("tables").split():
                legends.setdefault(name, []).append(letter)
        return legends

    def fit(self, what: str, diameter: float) -> Row | None:
        """The row of fits.csv that gives the maker's ISO class for `what` at this diameter."""
        for row in self.rows("fits"):
            if row.text("what") == what and (row.number("over_mm") or 0) < diameter <= (row.number("up_to_mm") or 1e9):
                return row
        return None
