"""catalog.toml: its format, its keys, and the plugins and tables that it names."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from difflib import get_close_matches
from fnmatch import fnmatchcase
from typing import Any

from geargeom import plugins
from geargeom.catalog.bands import banded_letters, differ_by_size
from geargeom.catalog.folder import BY_TORQUE, UnitType
from geargeom.catalog.registry import open_catalogs
from geargeom.errors import GeargeomError, did_you_mean
from geargeom.findings import Finding, failed, marginal
from geargeom.lint.lenient import LenientCatalog, type_scope

_TOP_KEYS = (
    "format",
    "maker",
    "addressee",
    "language",
    "source_es",
    "source_pt",
    "source",
    "colour",
    "procedure",
    "keys",
    "selection",
    "types",
)
_TYPE_KEYS = (
    *("description", "name", "aliases", "kind", "layout", "template", "procedure", "stages", "mountings"),
    *("outputs", "dimensions", "sizes", "ratings", "thermal", "not_selected", "gears", "backstop"),
)


def check_format(catalog: LenientCatalog, names: list[str]) -> None:
    """An earlier release must refuse what it would misread."""
    if catalog.settings["format"] != 1:
        return
    uses = [f"the procedure {one.procedure}" for one in catalog.types.values() if one.procedure in BY_TORQUE]
    for table in filter(None, map(catalog.open, names)):
        if table.units:
            uses.append("units in brackets")
        if any(map(differ_by_size, banded_letters(table).values())):
            uses.append("bands that overlap")
    if uses:
        catalog.note(marginal("settings", f"{catalog.path}: format 1 does not have {uses[0]}. Set `format = 2`."))


def check_type(catalog: LenientCatalog, unit_type: UnitType) -> bool:
    """Whether all that the type names exists, so that its procedure and template can be tried."""
    section = unit_type.settings
    faults = []
    for key, name in (("procedure", unit_type.procedure), ("template", unit_type.template)):
        known = plugins.registered("procedures" if key == "procedure" else "templates")
        if name not in known and (name or key == "procedure"):
            faults.append(f'{key} is "{name}".{did_you_mean(name, known)} Use one of {", ".join(sorted(known))}.')
    sizes = section.get("sizes", [])
    if not isinstance(sizes, list):
        faults.append('sizes must be a list of tables, such as ["a", "b"].')
        sizes = []
    if unit_type.template and not unit_type.dimensions:
        faults.append('a template needs dimensions. Add `dimensions = ["TABLE"]`.')
    wanted = [f"dimensions/{name}" for name in (*unit_type.dimensions, *sizes)]
    wanted += [f"{key}/{section[key]}" for key in ("ratings", "thermal") if key in section]
    if unit_type.kind == "reducer" and "ratings" not in section and "not_selected" not in section:
        wanted.append(f"ratings/{unit_type.id}")
    for name in wanted:
        if not catalog.has(name):
            hint = did_you_mean(name, catalog.table_names())
            faults.append(f"there is no {name}.csv.{hint} Add the file, or correct the name.")
    for fault in faults:
        catalog.note(failed("settings", f"{catalog.path}, [types.{unit_type.id}]: {fault}"), type_scope(unit_type.id))
    return not faults and all(catalog.open(name) for name in wanted)


def check_keys(catalog: LenientCatalog, types: Iterable[UnitType]) -> None:
    """Keys that nothing reads. Call it last: a key is known if a procedure or template asked for it."""
    type_keys, selection_keys = _keys_in_use(catalog)
    findings = [*_unread_keys(f"{catalog.path}, top level", catalog.settings, _TOP_KEYS, ())]
    findings += _unread_keys(f"{catalog.path}, [selection]", catalog.selection, (), selection_keys)
    for finding in findings:
        catalog.note(finding)
    asked = {key for unit_type in catalog.types.values() for key in getattr(unit_type.settings, "asked", ())}
    chosen = {unit_type.id for unit_type in types}
    sections = catalog.settings.get("types")
    for name, section in sections.items() if isinstance(sections, dict) else ():
        if isinstance(section, dict) and (name in chosen or name not in catalog.types):
            for finding in _unread_keys(f"{catalog.path}, [types.{name}]", section, {*_TYPE_KEYS, *asked}, type_keys):
                catalog.note(finding, type_scope(name) if name in chosen else None)
    patterns = catalog.settings.get("keys")
    names = catalog.table_names()
    for pattern in patterns if isinstance(patterns, dict) else ():
        if not any(fnmatchcase(name, pattern) for name in names):
            text = f'[keys]: "{pattern}" matches no table.{did_you_mean(pattern, names)} Correct it or remove it.'
            catalog.note(marginal("settings", f"{catalog.path}, {text}"))


def _keys_in_use(catalog: LenientCatalog) -> tuple[set[str], set[str]]:
    """What the installed catalogues say: some keys are read only for a duty or an option that lint does not try."""
    type_keys: set[str] = set()
    selection_keys = {str(t.settings.get("method", t.id)) for t in catalog.types.values()}
    procedures = {unit_type.procedure for unit_type in catalog.types.values()}
    installed = open_catalogs()
    for catalog_id in installed.ids:
        with suppress(GeargeomError):  # reported when that catalogue is linted
            other = installed[catalog_id]
            type_keys.update(key for unit_type in other.types.values() for key in unit_type.settings)
            if any(unit_type.procedure in procedures for unit_type in other.types.values()):
                selection_keys.update(other.selection)
    return type_keys, selection_keys


def _unread_keys(at: str, section: Mapping[str, Any], read: Iterable[str], seen: Collection[str]) -> Iterator[Finding]:
    given = set(section)
    read = {*read, *getattr(section, "asked", ())}
    for key in sorted(given - read):
        absent = (read if key in seen else {*read, *seen}) - given
        if near := get_close_matches(key.lower()[:80], sorted(absent), n=1, cutoff=0.88 if key in seen else 0.78):
            yield failed("settings", f"{at}: {key} is not a key, so it would be ignored. Did you mean {near[0]}?")
        elif key not in seen:
            yield marginal("settings", f"{at}: nothing reads {key}. Remove it, or make it a comment.")
