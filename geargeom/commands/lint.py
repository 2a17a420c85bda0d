"""`geargeom lint`."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import astuple, dataclass
from pathlib import Path
from typing import Annotated

from geargeom.catalog.erratum import STATUSES
from geargeom.catalog.folder import RECORDS
from geargeom.catalog.registry import Catalogs, maker_folders, open_catalogs
from geargeom.commands import text
from geargeom.commands.reach import unreached
from geargeom.errors import CatalogError, InputError, NotOffered
from geargeom.files import PathLike
from geargeom.inputs.fields import Field
from geargeom.inputs.values import File
from geargeom.lint.finding import LintFinding
from geargeom.lint.lenient import LenientCatalog
from geargeom.lint.printed import note_unreached
from geargeom.lint.run import lint_maker, ordered_views, tables_of, unreadable_settings
from geargeom.messages import counted, mention
from geargeom.records import Record
from geargeom.selection.arguments import CATALOG, TYPE

EXAMPLES = """
geargeom lint
geargeom lint examples/catalogs
geargeom lint --catalogs my-catalogs --type TDN,TDA
"""
_MOST_SHOWN = 100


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


def lint(
    folder: Annotated[PathLike | None, Field(File(metavar="FOLDER"), "check only this maker, or these makers")] = None,
    *,
    catalog: Annotated[str | None, CATALOG] = None,
    type: Annotated[str | None, TYPE] = None,
    catalogs: PathLike | Catalogs | None = None,
) -> Linted:
    """Check the makers in `folder`, or without one all that are in use. Bad data is a finding, not an exception."""
    if folder is not None and catalogs is not None:
        message = f"Give a folder to check it alone, or {mention('catalogs')} to check it with the bundled makers."
        raise InputError(message, "folder")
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
            found = lint_maker(maker, chosen)
            is_own = own is not None and maker.id in maker_folders(own)
            if is_own and all(finding.severity != "error" for finding in found):
                note_unreached(maker, unreached(maker.folder, maker.id))
                found = ordered_views(maker, chosen)
            findings += found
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
    bare = (folder for folder in folders if not (folder / "catalog.toml").is_file())
    return [unreadable_settings(folder.name.lower(), f"{folder} has no catalog.toml. Add one.") for folder in bare]


def listing(findings: Sequence[LintFinding]) -> str:
    """A finding a line, unfolded, so that a path or a row for errata.csv can be copied whole."""
    ordered = sorted(findings, key=lambda finding: finding.severity != "error")
    lines = [f"{f.severity} [{f.rule}] {text.cell(f.message)}" for f in ordered[:_MOST_SHOWN]]
    if len(ordered) > _MOST_SHOWN:
        lines.append(f"... and {len(ordered) - _MOST_SHOWN} more; `geargeom lint --json` lists them all.")
    return "\n".join(lines)


def render(result: Linted) -> str:
    errors = sum(finding.severity == "error" for finding in result.findings)
    summary = f"{counted(errors, 'error')}, {counted(len(result.findings) - errors, 'warning')}"
    header = ("catalogue", "cells", "clean", "repaired", "derived", "disputed", "unusable")
    census = text.table(header, map(astuple, result.catalogs)) if result.catalogs else ""
    return text.paragraphs(listing(result.findings), census, f"{'Passed' if result.ok else 'Failed'}: {summary}.")
