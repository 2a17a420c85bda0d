"""What a library should hold: each geometry's files, with the fingerprints that tell when they are stale."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from geargeom.catalog.folder import UnitType
from geargeom.errors import CatalogError
from geargeom.library.fingerprints import Code, digest, text_digest
from geargeom.library.geometries import Geometry, Maker, Scope, Sides, Unbuilt
from geargeom.library.manifest import Claim, Listing
from geargeom.library.memo import Memo
from geargeom.lint.finding import LintFinding
from geargeom.output.bundle import Job
from geargeom.output.formats import INTERFACE, format_names, format_of, is_rated, is_sheet
from geargeom.output.metadata import mass_text, options_text
from geargeom.output.plan import FileOptions, file_names, model_settings
from geargeom.spec.make import make_spec
from geargeom.spec.unit import Unit
from geargeom.workers import Pool, reason_of


def has_errors(findings: Iterable[LintFinding]) -> bool:
    return any(finding.severity == "error" for finding in findings)


def _tuples(value: Any) -> Any:
    """Undo JSON's lists, at any depth."""
    return tuple(map(_tuples, value)) if isinstance(value, list) else value


class Planned(NamedTuple):
    """One geometry. `unit` has the Unit's fields, and `files` has every format, asked for or not, by key."""

    name: str
    listing: Listing
    unit: dict[str, Any]
    files: dict[str, Claim]


@dataclass
class Planner:
    """Plans a type at a time. A type whose tables and code are as the memo saw them is not worked out again."""

    root: Path
    scope: Scope
    options: FileOptions
    sides: Sides

    def __post_init__(self) -> None:
        self.code = Code()
        self.memo = Memo(self.root, self.code.whole())
        self.planned: list[Planned] = []
        self.unbuilt: list[Unbuilt] = []
        self.spared: set[tuple[str, str, str]] = set()  # catalogue, type and size of each unexpected fault
        sheets = self.options.sheets
        self._sheets = digest(replace(sheets, title_block=None), sheets.title_block and text_digest(sheets.title_block))
        self._asked = digest(
            self._sheets, self.options.detail, self.options.keep_out, self.sides, self.options.step_schema
        )

    def _data(self, key: str, spec: str, rating: str) -> str:
        if is_sheet(key):
            return digest(spec, self._sheets, "" if key.startswith("drilling_") else rating)
        if is_rated(key):
            return digest(spec, self._sheets, rating, model_settings(key, self.options))
        return spec if key == INTERFACE.name else digest(spec, model_settings(key, self.options))

    def _entry(self, maker: Maker, geometry: Geometry) -> dict[str, Any]:
        """What the memo keeps of a geometry. Each file has the end of its name, and the fingerprint of its data."""
        name, unit, spec = geometry
        stem = name.rpartition("/")[2]
        spec_print = digest(spec)
        rating_print = digest(maker.rating(spec))
        names = file_names(spec, replace(self.options, formats=format_names()))
        described = (spec.maker, spec.description, str(spec.band or ""), options_text(spec), mass_text(spec))
        return {
            "listing": Listing(maker.id, unit.type, unit.size, unit.name, *described),
            "unit": {field: value for field, value in asdict(unit).items() if value not in (None, ())},
            "files": {key: [names[key].removeprefix(stem), self._data(key, spec_print, rating_print)] for key in names},
        }

    def _work_out(self, maker: Maker, unit_type: UnitType) -> dict[str, Any]:
        maker.watch()
        entries = {}
        unbuilt = []
        for found in maker.geometries(unit_type, self.sides):
            if isinstance(found, Unbuilt):
                unbuilt.append(found)
                continue
            try:
                entries[found.name] = self._entry(maker, found)
            except Exception as error:  # noqa: BLE001
                unbuilt.append(Unbuilt(found.unit.size, found.unit.name, reason_of(error), expected=False))
        tables = maker.tables_read()
        keys = sorted({key for entry in entries.values() for key in entry["files"]})
        return {
            "asked": self._asked,
            "tables": tables,
            "stamp": maker.stamp(tables),
            "code": {key: self.code.of(unit_type.template, format_of(key)) for key in keys},
            "entries": entries,
            "unbuilt": list(dict.fromkeys(unbuilt)),
        }

    def _is_current(self, known: dict[str, Any], maker: Maker) -> bool:
        if known["asked"] != self._asked or not all(Unbuilt(*row).expected for row in known["unbuilt"]):
            return False
        return bool(known["whole"] == maker.whole or known["stamp"] == maker.stamp(known["tables"]))

    def _add_type(self, maker: Maker, unit_type: UnitType, moved: dict[UnitType, set[str]]) -> None:
        """`moved` gets the sizes whose Specs are not as the memo saw them."""
        slot = f"plan {maker.id}/{unit_type.id}"
        known = self.memo.facts.get(slot)
        if not (known and self._is_current(known, maker)):
            before = {name: entry["files"] for name, entry in known["entries"].items()} if known else {}
            known = self.memo.facts[slot] = self._work_out(maker, unit_type)
            changed = (entry for name, entry in known["entries"].items() if before.get(name) != entry["files"])
            moved[unit_type] = {entry["listing"].size for entry in changed} | {one.size for one in known["unbuilt"]}
        known["whole"] = maker.whole
        code = known["code"]
        for name, entry in known["entries"].items():
            files = {k: Claim(name + end, name, k, "", data, **code[k]) for k, (end, data) in entry["files"].items()}
            self.planned.append(Planned(name, Listing(*entry["listing"]), entry["unit"], files))
        unbuilt = [Unbuilt(*row) for row in known["unbuilt"]]
        self.unbuilt += unbuilt
        self.spared.update((maker.id, unit_type.id, one.size) for one in unbuilt if not one.expected)

    def _add_maker(self, maker: Maker, pool: Pool | None) -> list[LintFinding]:
        """Plan a maker's chosen types, and return lint's findings. What has passed lint is not checked again."""
        slot = f"lint {maker.id}"
        types = self.scope.types_of(maker)
        whole, passed = self.memo.facts.get(slot, (None, []))
        if whole != maker.whole:
            passed = []
            if pool and whole:  # an edit since the last run, which will most likely need the kernel
                pool.warm()
        moved: dict[UnitType, set[str]] = {}
        try:
            for unit_type in types:
                self._add_type(maker, unit_type, moved)
        except CatalogError:
            if has_errors(findings := self.scope.lint(maker)):  # these name every fault, not just the first
                return findings
            raise
        unchecked = [unit_type.id for unit_type in types if unit_type.id not in passed]
        findings = self.scope.lint(maker, moved) if moved or unchecked else []
        if not has_errors(findings):
            self.memo.facts[slot] = (maker.whole, sorted(passed + unchecked))
        return findings

    def plan(self, pool: Pool | None) -> tuple[LintFinding, ...]:
        return tuple(one for maker in self.scope.makers.values() for one in self._add_maker(maker, pool))

    def job(self, one: Planned, keys: tuple[str, ...]) -> Job:
        maker = self.scope.makers[one.listing.catalog]
        spec = make_spec(maker.catalogs, Unit(**{name: _tuples(value) for name, value in one.unit.items()}))
        return Job(spec, maker.rating(spec), self.options, keys)
