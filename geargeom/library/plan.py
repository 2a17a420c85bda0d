"""What a library should hold: each geometry's files, with the fingerprints that tell when they are stale."""

from dataclasses import asdict, dataclass, replace
from functools import cache
from typing import Any, NamedTuple

from geargeom.catalog.folder import UnitType
from geargeom.library.fingerprints import Code, digest, text_digest
from geargeom.library.geometries import Geometry, Maker, Sides, Unbuilt, reason_of
from geargeom.library.manifest import Listing, Prints
from geargeom.library.memo import Memo
from geargeom.output.metadata import options_text
from geargeom.output.plan import FORMATS, FileOptions, file_names, is_sheet
from geargeom.spec.make import make_spec
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit


@cache
def kind_of(key: str) -> str:
    """`mounting_dxf` is a `dxf`."""
    return key.rpartition("_")[2]


@cache
def format_of(key: str) -> str:
    """The word of `--formats` that asks for a file."""
    return "step" if key == "interface" else kind_of(key)


class Wanted(NamedTuple):
    path: str
    prints: Prints


class Planned(NamedTuple):
    """One geometry. `files` has every format, asked for or not, by key."""

    name: str
    listing: Listing
    unit: dict[str, Any]
    files: dict[str, Wanted]

    def spec(self, maker: Maker) -> Spec[Any]:
        return make_spec(maker.catalogs, Unit(**{**self.unit, "bores": tuple(self.unit.get("bores", ()))}))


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
            return digest(spec, self._sheets, "" if key == "drilling_dxf" else rating)
        return spec if key == "interface" else digest(spec, self.options.detail, self.options.keep_out)

    def _entry(self, maker: Maker, geometry: Geometry) -> list[Any]:
        spec, unit = geometry.spec, geometry.unit
        mass = spec.mass_kg
        listing = Listing(
            catalog=maker.id,
            type=unit.type,
            size=unit.size,
            unit=unit.name,
            maker=spec.maker,
            description=spec.description,
            band=str(spec.band or ""),
            form=options_text(spec),
            mass=f"{mass.value:g} kg" + f" ({mass.grade})" * mass.uncertain if mass else "",
        )
        prints = digest(spec), digest(maker.rating(spec))
        names, stem = file_names(spec, replace(self.options, formats=FORMATS)), geometry.name.rpartition("/")[2]
        files = {key: [name.removeprefix(stem), self._data(key, *prints)] for key, name in names.items()}
        return [geometry.name, listing, {k: v for k, v in asdict(unit).items() if v not in (None, ())}, files]

    def _work_out(self, maker: Maker, unit_type: UnitType) -> dict[str, Any]:
        maker.watch()
        entries, unbuilt = [], []
        for found in maker.geometries(unit_type, self.sides):
            if isinstance(found, Unbuilt):
                unbuilt.append(found)
                continue
            try:
                entries.append(self._entry(maker, found))
            except Exception as error:  # noqa: BLE001
                unbuilt.append(Unbuilt(found.unit.size, found.unit.name, reason_of(error), expected=False))
        tables, kinds = maker.tables_read(), sorted({kind_of(key) for entry in entries for key in entry[3]})
        return {
            "asked": self._asked,
            "tables": tables,
            "stamp": maker.stamp(tables),
            "code": {kind: self.code.of(unit_type.template, kind) for kind in kinds},
            "entries": entries,
            "unbuilt": list(dict.fromkeys(unbuilt)),
        }

    def _is_current(self, known: dict[str, Any], maker: Maker) -> bool:
        if known["asked"] != self._asked or not all(Unbuilt(*row).expected for row in known["unbuilt"]):
            return False
        return bool(known["whole"] == maker.whole or known["stamp"] == maker.stamp(known["tables"]))

    def add(self, maker: Maker, type_id: str) -> None:
        slot, unit_type = f"plan {maker.id}/{type_id}", maker.catalog.types[type_id]
        known = self.memo.facts.get(slot)
        if not (known and self._is_current(known, maker)):
            before = {entry[0]: entry[3] for entry in known["entries"]} if known else {}
            known = self.memo.facts[slot] = self._work_out(maker, unit_type)
            sizes = {listing.size for name, listing, _, files in known["entries"] if before.get(name) != files}
            self.moved[unit_type] = sizes | {one.size for one in known["unbuilt"]}
        known["whole"] = maker.whole
        code = known["code"]
        for name, listing, unit, files in known["entries"]:
            wanted = {key: Wanted(name + end, Prints(data, *code[kind_of(key)])) for key, (end, data) in files.items()}
            self.planned.append(Planned(name, Listing(*listing), unit, wanted))
        for one in (Unbuilt(*row) for row in known["unbuilt"]):
            self.unbuilt.append(one)
            if not one.expected:
                self.spared.add((maker.id, type_id, one.size))
