"""What a row asks for: the entries of a drive file, the options for its files, and its place in the plant."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from geargeom.batch.further import PLACE, file_fields, further_fields
from geargeom.catalog.registry import Catalogs
from geargeom.drive.keys import COUPLING_OPTIONS, sections
from geargeom.errors import InputError
from geargeom.inputs.fields import Given, fields_of
from geargeom.library.fingerprints import Code, digest, files_under, text_digest
from geargeom.messages import mention
from geargeom.output.arguments import FileArguments, file_options
from geargeom.output.plan import FileOptions
from geargeom.spec.values import Vec

_FORMATS = "step,dxf,pdf"
_HOMES = {"motor_frame": "motor.frame", **{name: f"couplings.{name}" for name in COUPLING_OPTIONS}}
OF_THE_ISSUE = ("revision", "date")  # these go on what is issued, and cause no issue


class Place(NamedTuple):
    """The drive is turned anticlockwise about Z, and then its origin is moved to x, y, z."""

    x: float
    y: float
    z: float
    turn: float

    def turned(self, vector: Vec) -> Vec:
        cos = math.cos(math.radians(self.turn))
        sin = math.sin(math.radians(self.turn))
        x, y, z = vector.xyz
        return Vec(round(x * cos - y * sin, 12) + 0.0, round(x * sin + y * cos, 12) + 0.0, z)

    def __call__(self, point: Vec) -> Vec:
        return self.turned(point) + Vec(self.x, self.y, self.z)


def place_of(cells: Mapping[str, str]) -> Place | None:
    given = Given(PLACE, {name: cells[name] for name in PLACE if name in cells})
    if missing := given and next((name for name in "xy" if name not in given), None):
        raise InputError(f"Its place has no {mention(missing)}. Give both x and y, or no place at all.", missing)
    return Place(*(given[name] for name in PLACE)) if given else None


@dataclass(frozen=True)
class Sources:
    """All that drives are made from, besides their rows."""

    makers: tuple[tuple[str, Path], ...]
    confirmed: Path | None
    title_block: Path | None

    @staticmethod
    def of(catalogs: Catalogs, confirmed: Path | None, title_block: Path | None) -> "Sources":
        return Sources(tuple((name, catalogs.folder_of(name)) for name in catalogs.ids), confirmed, title_block)

    @cached_property
    def mark(self) -> str:
        """Changes with them, and with the code."""
        tables = [(name, path.name, text_digest(path)) for name, folder in self.makers for path in files_under(folder)]
        return digest(
            Code().whole(), tables, [path and text_digest(path) for path in (self.confirmed, self.title_block)]
        )


def causing_an_issue(typed: Mapping[str, Any]) -> list[tuple[str, str]]:
    """Of the options for files, in a form for a fingerprint. A title block counts by its contents, in Sources."""
    return sorted((name, str(value)) for name, value in typed.items() if name not in (*OF_THE_ISSUE, "title_block"))


def options_of(typed: Mapping[str, Any]) -> FileOptions:
    return file_options(Given(fields_of(FileArguments), {"formats": _FORMATS, **typed}))


@dataclass(frozen=True)
class Wanted:
    """One tag's drive, as typed. `name` is that of its folder, and `keys` go by `section.key`."""

    tag: str
    name: str
    keys: Mapping[str, Any]
    files: Mapping[str, Any]  # FileArguments
    own_revision: str = ""  # from its row

    def key(self, sources: Sources) -> str:
        """While this stays the same, so does the drive."""
        files = causing_an_issue(self.files)
        return digest(self.tag, self.name, sorted(self.keys.items()), files, self.own_revision, sources.mark)

    def by_section(self) -> dict[str, dict[str, Any]]:
        entries: dict[str, dict[str, Any]] = {}
        for name, value in self.keys.items():
            section, _, key = name.rpartition(".")
            entries.setdefault(section, {})[key] = value
        return entries

    def with_keys(self, keys: Mapping[str, Any]) -> "Wanted":
        """With those that it does not have yet."""
        return replace(self, keys={**keys, **self.keys})


def _home(name: str) -> str:
    homes = (f"{section}.{name}" for section in ("duty", "reducer") if name in sections()[section])
    if home := _HOMES.get(name) or next(homes, ""):
        return home
    raise InputError(f"{mention(name)} is for a coupling alone, and this row is a whole drive. Clear it.", name)


def _check_cell(field: str, text: str) -> None:
    """Here a refusal can still name the column."""
    try:
        further_fields()[field].value.read(text, field, [])
    except InputError as error:
        is_named = mention(field) in error.message
        raise InputError(error.message if is_named else f"{mention(field)}: {error.message}", field) from None


def wanted_of(
    tag: str, name: str, duty: Mapping[str, Any], cells: Mapping[str, str], flags: Mapping[str, Any]
) -> Wanted:
    """`duty` holds the row's RequestArguments and `cells` its further columns. `flags` are the defaults for files."""
    keys = {_home(field): value for field, value in duty.items() if field != "confirmed"}
    for field, text in cells.items():
        if field not in PLACE and field not in file_fields():
            _check_cell(field, text)
            keys[field] = text
    if "motor.power" in cells:
        keys.pop("duty.motor_power", None)  # which a flag gave
    files = {**flags, **{field: text for field, text in cells.items() if field in file_fields()}}
    options_of(files)  # refuses a bad cell
    return Wanted(tag, name, keys, files, cells.get("revision", ""))
