"""printed.csv, and the tables and columns that reach no output."""

from collections.abc import Collection, Mapping

from geargeom.catalog.folder import UnitType
from geargeom.catalog.printed import TABLE, TOPICS, conditions_of, facts_in, is_for
from geargeom.catalog.table import Row
from geargeom.errors import CatalogError, GeargeomError, Location
from geargeom.findings import failed, marginal
from geargeom.lint.lenient import LenientCatalog, Unreadable


def check_printed(catalog: LenientCatalog, types: Collection[UnitType]) -> None:
    """Each row can be read for every size of its types."""
    for entry in catalog.open(TABLE) or ():
        try:
            entry.choice("topic", TOPICS)
            list(conditions_of(entry))
            _check_entry(catalog, entry, [one for one in types if is_for(entry, one)])
        except Unreadable:
            continue
        except GeargeomError as error:
            if not isinstance(error, CatalogError) or (error.location and error.location.file == f"{TABLE}.csv"):
                catalog.note(failed("printed", error.message), at=entry.location)
            elif entry.text("table"):
                catalog.note(failed("printed", f"{entry.place()}: {error.message}"), at=entry.location)


def _check_entry(catalog: LenientCatalog, entry: Row, types: Collection[UnitType]) -> None:
    if not any(is_for(entry, one) for one in catalog.types.values()):
        text = f"{entry.place('types')}: it names no type. Use {', '.join(catalog.types)}, or nothing for all."
        catalog.note(marginal("printed", text), at=entry.location)
    for unit_type in types:
        for size in unit_type.sizes:
            if facts_in(entry, unit_type, size, {}) and not entry.text("table"):
                return


def note_unreached(catalog: LenientCatalog, unread: Mapping[str, list[str] | None]) -> None:
    """`unread` is by table, as `TracedCatalog.unread` gives it."""
    for name, columns in unread.items():
        path = catalog.folder / f"{name}.csv"
        if columns is None:
            text = f"{path} reaches no output. Name it in catalog.toml or in {TABLE}.csv, or remove it."
        else:
            fix = f"Correct the header, show it through a row of {TABLE}.csv, or remove it."
            text = f"{path}: column {', '.join(columns)} reaches no output. {fix}"
        catalog.note(marginal("unused", text), catalog.scope_of(name), Location(f"{name}.csv"))
