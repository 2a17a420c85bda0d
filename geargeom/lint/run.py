"""The order of the checks, and the way in for `lint` and `regen`."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from geargeom.catalog.folder import UnitType
from geargeom.errors import GeargeomError
from geargeom.lint import settings, structure
from geargeom.lint.blame import check_identities
from geargeom.lint.book import RECORDS, Book
from geargeom.lint.finding import Cell, LintFinding
from geargeom.lint.identities import Identity, read_identities
from geargeom.lint.laws import check_laws
from geargeom.lint.progression import check_factors, check_progression
from geargeom.lint.ratings import check_grid
from geargeom.lint.units import check_units

_RATED = ("ratings/", "thermal/")


def lint_types(types: Iterable[UnitType], sizes: Mapping[UnitType, Collection[str]] | None = None) -> list[LintFinding]:
    """The findings that touch `types`, whose folders are read afresh.

    Making Specs is the slow part. With `sizes`, it is done for those alone; the tables are always checked whole.
    """
    findings, types = [], list(types)
    for catalog in dict.fromkeys(unit_type.catalog for unit_type in types):
        try:
            book = Book(catalog.folder, catalog.id)
        except GeargeomError as error:
            findings.append(LintFinding("settings", "error", str(error), catalog.id, "catalog.toml"))
            continue
        own = [unit_type for unit_type in types if unit_type.catalog is catalog and unit_type.id in book.types]
        limits = None if sizes is None else {unit_type.id: sizes.get(unit_type, ()) for unit_type in own}
        findings += lint_book(book, [book.types[unit_type.id] for unit_type in own], limits)
    return findings


def tables_of(book: Book, types: Collection[UnitType]) -> list[str]:
    """The tables that these types read, and those that no type claims."""
    return [name for name in book.table_names() if name not in book.users or set(book.users[name]) & set(types)]


def lint_book(
    book: Book, types: Collection[UnitType], sizes: Mapping[str, Collection[str]] | None = None
) -> list[LintFinding]:
    """Errors first, then by file and line."""
    names = tables_of(book, types)
    sound = [unit_type for unit_type in types if settings.check_type(book, unit_type)]
    structure.check_legend(book, names)
    structure.check_fits(book)
    strangeness: dict[Cell, float] = {}
    check_tables(book, names, read_identities(book), strangeness)
    for unit_type in sound:
        check_units(book, unit_type, None if sizes is None else sizes[unit_type.id], strangeness)
    settings.check_keys(book, types)
    whole = len(types) == len(book.types)
    found = [_with_units(book, f) for f in book.findings.values() if whole or any(map(f.touches, types))]
    return sorted(found, key=lambda f: (f.severity != "error", f.file, f.line or 0))


def check_tables(
    book: Book, names: Collection[str], identities: list[Identity], strangeness: dict[Cell, float]
) -> None:
    """Every rule that needs no Spec. Adds to `strangeness` how far each cell is from its neighbours."""
    structure.check_errata(book, names)
    for name in names:
        table = None if name in RECORDS else book.open(name)
        if table is None:
            continue
        structure.check_cells(book, table)
        if name.startswith(_RATED) and len(table.keys) > 1:
            strangeness |= check_grid(book, table)
        elif name.startswith((*_RATED, "dimensions/")):
            strangeness |= check_progression(book, table)
        elif name.startswith("factors/"):
            check_factors(book, table)
        if name.startswith(_RATED):
            check_laws(book, table, strangeness)
            structure.check_sizes(book, table)
    check_identities(book, identities, names, strangeness)


def _with_units(book: Book, finding: LintFinding) -> LintFinding:
    """Name the units that a finding touches; a type's id stands for all its sizes."""
    names = []
    for name, size in sorted(finding._scope or ()):
        if name in book.types:
            try:
                if not size or size in book.types[name].sizes:
                    names.append(book.types[name].name(size) if size else name)
            except (GeargeomError, TypeError):  # its sizes cannot be listed, which is a finding of its own
                names.append(name)
    return replace(finding, units=tuple(dict.fromkeys(names)))
