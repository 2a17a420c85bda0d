"""catalog.toml: its keys, and the plugins and tables that it names."""

from collections.abc import Collection, Iterable, Mapping
from difflib import get_close_matches
from fnmatch import fnmatchcase
from typing import Any

from geargeom import plugins
from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import open_catalogs
from geargeom.errors import GeargeomError, did_you_mean
from geargeom.lint.book import Book, Scope

TOP_KEYS = ("format", "maker", "source", "colour", "procedure", "keys", "selection", "types")
TYPE_KEYS = (
    *("description", "name", "aliases", "kind", "layout", "template", "procedure", "stages", "mountings"),
    *("outputs", "dimensions", "sizes", "ratings", "thermal", "not_selected"),
)


def check_type(book: Book, unit_type: UnitType) -> bool:
    """Whether all that the type names exists, so that its procedure and template can be tried."""
    scope, section = frozenset({(unit_type.id, "")}), unit_type.settings
    faults = []
    for group, name in (("procedures", unit_type.procedure), ("templates", unit_type.template)):
        if name or group == "procedures":
            known = plugins.registered("procedures" if group == "procedures" else "templates")
            if name not in known:
                listed = ", ".join(sorted(known))
                faults.append(f'{group[:-1]} is "{name}".{did_you_mean(name, known)} Use one of {listed}.')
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
        if not book.has(name):
            hint = did_you_mean(name, book.table_names())
            faults.append(f"there is no {name}.csv.{hint} Add the file, or correct the name.")
    for fault in faults:
        book.note("settings", "error", f"{book.path}, [types.{unit_type.id}]: {fault}", scope=scope)
    return not faults and all(book.open(name) for name in wanted)


def check_keys(book: Book, types: Iterable[UnitType]) -> None:
    """Keys that nothing reads. Call it last: a key is known if a procedure or template asked for it."""
    _check_section(book, book.settings, "top level", TOP_KEYS, (), None)
    type_keys, selection_keys = _keys_in_use(book)
    _check_section(book, book.selection, "[selection]", (), selection_keys, None)
    asked = {key for unit_type in book.types.values() for key in getattr(unit_type.settings, "asked", ())}
    chosen = {unit_type.id for unit_type in types}
    sections = book.settings.get("types")
    for name, section in sections.items() if isinstance(sections, dict) else ():
        if isinstance(section, dict) and (name in chosen or name not in book.types):
            scope = frozenset({(name, "")}) if name in chosen else None
            _check_section(book, section, f"[types.{name}]", {*TYPE_KEYS, *asked}, type_keys, scope)
    patterns, names = book.settings.get("keys"), book.table_names()
    for pattern in patterns if isinstance(patterns, dict) else ():
        if not any(fnmatchcase(name, pattern) for name in names):
            text = f'[keys]: "{pattern}" matches no table.{did_you_mean(pattern, names)} Correct it or remove it.'
            book.note("settings", "warning", f"{book.path}, {text}")


def _keys_in_use(book: Book) -> tuple[set[str], set[str]]:
    """What the installed catalogues say: some keys are read only for a duty or an option that lint does not try."""
    type_keys: set[str] = set()
    selection_keys = {str(t.settings.get("method", t.id)) for t in book.types.values()}
    procedures = {unit_type.procedure for unit_type in book.types.values()}
    installed = open_catalogs()
    for catalog_id in installed.ids:
        try:
            catalog = installed[catalog_id]
        except GeargeomError:
            continue  # reported when that catalogue is linted
        type_keys.update(key for unit_type in catalog.types.values() for key in unit_type.settings)
        if any(unit_type.procedure in procedures for unit_type in catalog.types.values()):
            selection_keys.update(catalog.selection)
    return type_keys, selection_keys


def _check_section(
    book: Book,
    section: Mapping[str, Any],
    where: str,
    read: Collection[str],
    seen: Collection[str],
    scope: Scope | None,
) -> None:
    given = set(section)
    read = {*read, *getattr(section, "asked", ())}
    for key in sorted(given - read):
        absent = (read if key in seen else {*read, *seen}) - given
        if near := get_close_matches(key.lower()[:80], sorted(absent), n=1, cutoff=0.88 if key in seen else 0.78):
            text = f"{key} is not a key, so it would be ignored. Did you mean {near[0]}?"
            book.note("settings", "error", f"{book.path}, {where}: {text}", scope=scope)
        elif key not in seen:
            text = f"nothing reads {key}. Remove it, or make it a comment."
            book.note("settings", "warning", f"{book.path}, {where}: {text}", scope=scope)
