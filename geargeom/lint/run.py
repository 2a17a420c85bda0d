"""The order of the checks on one maker, and the view of its findings."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from geargeom.catalog.folder import BY_TORQUE, RECORDS, UnitType
from geargeom.errors import CatalogError, GeargeomError
from geargeom.lint import settings, structure
from geargeom.lint.bodies import check_bodies
from geargeom.lint.by_torque import check_by_torque, torque_rated
from geargeom.lint.finding import LintFinding, Scope
from geargeom.lint.identities import Identity, check_identities, read_identities
from geargeom.lint.laws import check_laws
from geargeom.lint.lenient import LenientCatalog, type_scope
from geargeom.lint.printed import check_printed
from geargeom.lint.progression import check_factors, check_progression
from geargeom.lint.ratings import check_grid
from geargeom.lint.service_factors import check_service
from geargeom.lint.units import check_units
from geargeom.messages import spelt

Types = Collection[UnitType]
Sizes = Collection[str]
_RATED = ("ratings/", "thermal/")


def lint_types(types: Types, sizes: Mapping[UnitType, Sizes] | None = None) -> list[LintFinding]:
    """The findings that touch `types`, whose folders are read afresh.

    Making Specs is the slow part. With `sizes`, it is done for those alone; the tables are always checked whole.
    """
    findings = []
    for maker in dict.fromkeys(unit_type.catalog for unit_type in types):
        try:
            catalog = LenientCatalog(maker.folder, maker.id)
        except CatalogError as error:
            findings.append(unreadable_settings(maker.id, error.message))
            continue
        own = [unit_type for unit_type in types if unit_type.catalog is maker and unit_type.id in catalog.types]
        limits = None if sizes is None else {unit_type.id: sizes.get(unit_type, ()) for unit_type in own}
        findings += lint_maker(catalog, [catalog.types[unit_type.id] for unit_type in own], limits)
    return findings


def unreadable_settings(catalog_id: str, message: str) -> LintFinding:
    """The one finding on a maker that cannot be opened."""
    return LintFinding("settings", "error", spelt(message), catalog_id, "catalog.toml")


def tables_of(catalog: LenientCatalog, types: Types) -> list[str]:
    """The tables that these types read, and those that no type claims."""
    others = {name for name, users in catalog.users.items() if set(users).isdisjoint(types)}
    return [name for name in catalog.table_names() if name not in others]


def lint_maker(catalog: LenientCatalog, types: Types, sizes: Mapping[str, Sizes] | None = None) -> list[LintFinding]:
    """Errors first, then by file and line."""
    names = tables_of(catalog, types)
    sound = [unit_type for unit_type in types if settings.check_type(catalog, unit_type)]
    structure.check_legend(catalog, names)
    structure.check_fits(catalog)
    settings.check_format(catalog, names)
    check_tables(catalog, names, read_identities(catalog))
    for unit_type in sound:
        if unit_type.procedure in BY_TORQUE:
            with catalog.noting(type_scope(unit_type.id)):
                check_service(catalog, unit_type)
        check_units(catalog, unit_type, None if sizes is None else sizes[unit_type.id])
    check_printed(catalog, sound)
    check_bodies(catalog, types)
    settings.check_keys(catalog, types)
    return ordered_views(catalog, types)


def ordered_views(catalog: LenientCatalog, types: Types) -> list[LintFinding]:
    return sorted(views(catalog, types), key=lambda view: (view.severity != "error", view.file, view.line or 0))


def check_tables(catalog: LenientCatalog, names: Collection[str], identities: list[Identity]) -> None:
    """Every rule that needs no Spec."""
    structure.check_errata(catalog, names)
    for name in names:
        table = None if name in RECORDS else catalog.open(name)
        if table is None:
            continue
        structure.check_cells(catalog, table)
        if unit_type := torque_rated(catalog, table):
            with catalog.noting(catalog.scope_of(name)):
                check_by_torque(catalog, unit_type)
            structure.check_sizes(catalog, table)
            continue
        if name.startswith(_RATED) and len(table.keys) > 1:
            check_grid(catalog, table)
        elif name.startswith((*_RATED, "dimensions/")):
            check_progression(catalog, table)
        elif name.startswith("factors/"):
            check_factors(catalog, table)
        if name.startswith(_RATED):
            check_laws(catalog, table)
            structure.check_sizes(catalog, table)
    check_identities(catalog, identities, names)


def views(catalog: LenientCatalog, types: Types) -> Iterator[LintFinding]:
    """The findings that bear on any of `types`."""
    chosen = {unit_type.id for unit_type in types}
    for finding, scope in list(catalog.findings.values()):
        touched = chosen if scope is None else {type_id for type_id, _ in scope}
        if len(chosen) == len(catalog.types) or chosen & touched:
            yield replace(finding, units=tuple(dict.fromkeys(_unit_names(catalog, scope))))


def _unit_names(catalog: LenientCatalog, scope: Scope) -> Iterator[str]:
    """A type's id stands for all its sizes."""
    for name, size in sorted(scope or ()):
        try:
            if name in catalog.types and (not size or size in catalog.types[name].sizes):
                yield catalog.types[name].name(size) if size else name
        except (GeargeomError, TypeError):  # its sizes cannot be listed, which is a finding of its own
            yield name
