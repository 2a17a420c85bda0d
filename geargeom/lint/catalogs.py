"""Linting whole catalogues: which makers and types are meant, and the result for all of them."""

from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from geargeom import plugins
from geargeom.catalog.registry import Catalogs, maker_folders, open_catalogs
from geargeom.errors import GeargeomError, InputError, NotOffered, did_you_mean
from geargeom.files import PathLike
from geargeom.findings import no_errors
from geargeom.lint.book import Book
from geargeom.lint.census import Census, take_census
from geargeom.lint.finding import LintFinding
from geargeom.lint.run import lint_book, tables_of
from geargeom.records import Record


@dataclass(frozen=True)
class Linted(Record):
    """`ok` is true where no finding is an error. `catalogs` counts each maker's cells by status."""

    ok: bool
    findings: tuple[LintFinding, ...]
    catalogs: tuple[Census, ...]


def lint_catalogs(
    folder: PathLike | None = None,
    catalog: str | None = None,
    type: str | None = None,
    catalogs: PathLike | Catalogs | None = None,
) -> Linted:
    """Check the makers in `folder`, or without one all that are in use. Bad data is a finding, not an exception."""
    if folder is not None and catalogs is not None:
        raise InputError(
            "Give a folder to check it alone, or --catalogs to check it with the bundled makers.", "folder"
        )
    own = open_catalogs(catalogs).folder if folder is None else Path(folder)
    folders = {**(_installed() if folder is None else {}), **(maker_folders(own) if own else {})}
    findings = [] if catalog or own is None else _strays(own)
    books = []
    for name in _chosen(catalog, folders):
        try:
            books.append(Book(folders[name], name))
        except GeargeomError as error:
            findings.append(LintFinding("settings", "error", str(error), name, "catalog.toml"))
    try:
        types = Catalogs(only={book.id: book for book in books}).types(None, type)
    except NotOffered:
        if not findings and not any(book.findings for book in books):
            raise
        types, type = (
            Catalogs(only={book.id: book for book in books}).types(),
            None,
        )  # the type may be one that could not be read
    counts = []
    for book in books:
        chosen = [unit_type for unit_type in types if unit_type.catalog is book]
        if chosen or not type:
            findings += lint_book(book, chosen)
            counts.append(take_census(book, tables_of(book, chosen)))
    return Linted(no_errors(findings), tuple(findings), tuple(counts))


def _installed() -> dict[str, Path]:
    """The folders alone: opening them would stop at the first fault."""
    folders = {}
    for name, package in plugins.registered("catalogs").items():
        found = find_spec(package)
        folders[name] = Path(next(iter((found and found.submodule_search_locations) or [package])))
    return folders


def _chosen(catalog: str | None, folders: dict[str, Path]) -> list[str]:
    names = list(dict.fromkeys(name.strip() for name in catalog.lower().split(","))) if catalog else sorted(folders)
    for name in names:
        if name not in folders:
            listed = ", ".join(sorted(folders))
            hint = did_you_mean(name, folders)
            raise NotOffered(f"There is no catalogue '{name[:60]}'.{hint} The catalogues are {listed}.", "catalog")
    return names


def _strays(root: Path) -> list[LintFinding]:
    """Folders that look like a maker, and that every command would pass over."""
    folders = sorted({path.parent for name in ("ratings", "dimensions") for path in root.glob(f"*/{name}")})
    return [
        LintFinding("settings", "error", f"{folder} has no catalog.toml. Add one.", folder.name.lower(), "catalog.toml")
        for folder in folders
        if not (folder / "catalog.toml").is_file()
    ]
