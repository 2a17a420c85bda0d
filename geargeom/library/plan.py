"""What a library should hold: each geometry's files, with the fingerprints that tell when they are stale."""

from dataclasses import asdict, dataclass, replace
from typing import Any, NamedTuple

from geargeom.catalog.folder import UnitType
from geargeom.library.fingerprints import Code, digest, text_digest
from geargeom.library.geometries import Geometry, Maker, Sides, Unbuilt
from geargeom.library.manifest import Listing, Prints
from geargeom.library.memo import Memo
from geargeom.output.formats import INTERFACE, format_names, format_of, is_sheet
from geargeom.output.metadata import mass_text, options_text
from geargeom.output.plan import FileOptions, file_names
from geargeom.spec.make import make_spec
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit
from geargeom.workers import reason_of


class Wanted(NamedTuple):
    path: str
    prints: Prints


def _tuples(value: Any) -> Any:
    """Undo JSON's lists, at any depth."""
    return tuple(map(_tuples, value)) if isinstance(value, list) else value


class Planned(NamedTuple):
    """One geometry. `unit` has the Unit's fields, and `files` has every format, asked for or not, by key."""

    name: str
    listing: Listing
    unit: dict[str, Any]
    files: dict[str, Wanted]

    def spec(self, maker: Maker) -> Spec[Any]:
        return make_spec(maker.catalogs, Unit(**{name: _tuples(value) for name, value in self.unit.items()}))


@dataclass
class Planner:
    """Plans a type at a time. A type whose tables and code are as the memo saw them is not worked out again."""

    code: Code
    memo: Memo
    options: FileOptions
    sides: Sides

    def __post_init__(self) -> None:
        self.planned: list[Planned] = []
        self.unbuilt: list[Unbuilt] = []
        self.spared: set[tuple[str, str, str]] = set()  # catalogue, type and size of each unexpected fault
        self.moved: dict[UnitType, set[str]] = {}  # the sizes whose Specs are not as the memo saw them
        sheets = self.options.sheets
        self._sheets = digest(replace(sheets, title_block=None), sheets.title_block and text_digest(sheets.title_block))
        self._asked = digest(self._sheets, self.options.detail, self.options.keep_out, self.sides)

    def _data(self, key: str, spec: str, rating: str) -> str:
        if is_sheet(key):
            return digest(spec, self._sheets, "" if key.startswith("drilling_") else rating)
        return spec if key == INTERFACE.name else digest(spec, self.options.detail, self.options.keep_out)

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

    def add(self, maker: Maker, unit_type: UnitType) -> None:
        slot = f"plan {maker.id}/{unit_type.id}"
        known = self.memo.facts.get(slot)
        if not (known and self._is_current(known, maker)):
            before = {name: entry["files"] for name, entry in known["entries"].items()} if known else {}
            known = self.memo.facts[slot] = self._work_out(maker, unit_type)
            moved = (entry for name, entry in known["entries"].items() if before.get(name) != entry["files"])
            self.moved[unit_type] = {entry["listing"].size for entry in moved} | {one.size for one in known["unbuilt"]}
        known["whole"] = maker.whole
        code = known["code"]
        for name, entry in known["entries"].items():
            wanted = {key: Wanted(name + end, Prints(data, **code[key])) for key, (end, data) in entry["files"].items()}
            self.planned.append(Planned(name, Listing(*entry["listing"]), entry["unit"], wanted))
        unbuilt = [Unbuilt(*row) for row in known["unbuilt"]]
        self.unbuilt += unbuilt
        self.spared.update((maker.id, unit_type.id, one.size) for one in unbuilt if not one.expected)
