"""Linting whole catalogues: which makers and types are meant, and the result for all of them."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from geargeom.catalog.registry import Catalogs, maker_folders, open_catalogs
from geargeom.catalog.table import STATUSES
from geargeom.errors import CatalogError, InputError, NotOffered
from geargeom.files import PathLike
from geargeom.lint.finding import LintFinding
from geargeom.lint.lenient import RECORDS, LenientCatalog
from geargeom.lint.run import lint_maker, tables_of, unreadable_settings
from geargeom.messages import mention
from geargeom.records import Record


@dataclass(frozen=True)
class CellCounts(Record):
    """Cells by status. `cells` counts those that hold a number and are no key, and any other with an erratum."""

    catalog: str
    cells: int
    clean: int
    repaired: int
    derived: int
    disputed: int
    unusable: int


@dataclass(frozen=True)
class Linted(Record):
    """`ok` is true where no finding is an error. `catalogs` counts each maker's cells by status."""

    ok: bool
    findings: tuple[LintFinding, ...]
    catalogs: tuple[CellCounts, ...]


def lint_catalogs(
    folder: PathLike | None = None,
    catalog: str | None = None,
    type: str | None = None,
    catalogs: PathLike | Catalogs | None = None,
) -> Linted:
    """Check the makers in `folder`, or without one all that are in use. Bad data is a finding, not an exception."""
    if folder is not None and catalogs is not None:
        text = f"Give a folder to check it alone, or {mention('catalogs')} to check it with the bundled makers."
        raise InputError(text, "folder")
    source = open_catalogs(catalogs) if folder is None else Catalogs(only=maker_folders(folder))
    own = source.folder if folder is None else Path(folder)
    findings = [] if catalog or own is None else _folders_without_settings(own)
    makers = {}
    for name in dict.fromkeys(map(str.strip, catalog.lower().split(","))) if catalog else source.ids:
        try:
            makers[name] = LenientCatalog(source.folder_of(name), name)
        except CatalogError as error:
            findings.append(unreadable_settings(name, error.message))
    try:
        types = Catalogs(only=makers).types(None, type)
    except NotOffered:
        if not findings and not any(maker.findings for maker in makers.values()):
            raise
        type = None  # it may be one that could not be read
        types = Catalogs(only=makers).types()
    counts = []
    for maker in makers.values():
        chosen = [unit_type for unit_type in types if unit_type.catalog is maker]
        if chosen or not type:
            findings += lint_maker(maker, chosen)
            counts.append(_count_cells(maker, tables_of(maker, chosen)))
    return Linted(all(finding.severity != "error" for finding in findings), tuple(findings), tuple(counts))


def _count_cells(catalog: LenientCatalog, names: list[str]) -> CellCounts:
    counts: Counter[str] = Counter()
    for name in names:
        if name not in RECORDS and (table := catalog.open(name)):
            filled = {(row.key, column) for column in catalog.values(table) for row in table if row.text(column)}
            counts["clean"] += len(filled - table.errata.keys())
            counts.update(erratum.status for (key, _), erratum in table.errata.items() if table.get(*key))
    return CellCounts(catalog.id, counts.total(), **{status: counts[status] for status in ("clean", *STATUSES)})


def _folders_without_settings(root: Path) -> list[LintFinding]:
    """Folders that look like a maker, and that every command would pass over."""
    folders = sorted({path.parent for name in ("ratings", "dimensions") for path in root.glob(f"*/{name}")})
    return [
        unreadable_settings(folder.name.lower(), f"{folder} has no catalog.toml. Add one.")
        for folder in folders
        if not (folder / "catalog.toml").is_file()
    ]
