"""`import` as a task. Each takes over the makers of an earlier one, and makes one of them afresh."""

import contextlib
import pickle
import shutil
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from geargeom.catalog.folder import Catalog
from geargeom.catalog.registry import Catalogs, maker_folders
from geargeom.commands.import_catalog import import_catalog
from geargeom.errors import GeargeomError, InputError
from geargeom.files import safe_name
from geargeom.importing.limits import MAX_PAGES
from geargeom.inputs.fields import Field, Given, MissingInput, fields_of
from geargeom.inputs.values import Text
from geargeom.messages import counted, mention
from geargeom.web import browsing, import_edits
from geargeom.web.answers import Workplace, zipped
from geargeom.web.import_result import Question, TableRead, TypeRead, questions, tables_read, type_read
from geargeom.web.query import Query
from geargeom.web.uploads import IMPORT_TASK, IMPORTED_CATALOGS, Uploaded

if TYPE_CHECKING:
    from geargeom.importing.recipe import Made, Recipe
    from geargeom.importing.shelf import Shelf

MOST_PAGES = 4 * MAX_PAGES  # of all the makers that a browser has imported
_FILES = Field(
    Uploaded("pages", repeated=True), f"at most {MAX_PAGES} pages at a time", "Catalogue pages", name="files"
)
_MAKER = Field(Text(40), "further pages under the same name join it", name="maker")
_EARLIER = Field(Uploaded(IMPORT_TASK), "the import that this one goes on from", name="earlier")
_OPTIONS = {name: one for name, one in fields_of(import_catalog).items() if name not in ("files", "out")}
IMPORT = Query(optional=(_FILES, _MAKER, *_OPTIONS.values(), _EARLIER, *import_edits.FIELDS))
_STATE = "makers.pickle"  # written by a task for the next; no upload can take its place
_SHELF = "pages"
_MAKERS = "makers"


@dataclass(frozen=True)
class Summary:
    """One imported maker. It is `in_use` if it has a type, and its folder can be read."""

    id: str
    name: str
    in_use: bool
    open: int
    unusable: int


@dataclass(frozen=True)
class PageRead:
    id: str
    file: str
    page: int


@dataclass(frozen=True)
class ImportResult:
    """All but `makers` is about `maker`. `zip` is a file of the task, and None if no row could be stored."""

    makers: tuple[Summary, ...]
    maker: str
    zip: str | None
    fault: str | None  # why a folder that was written is not in use
    doubts: tuple[Question, ...]
    tables: tuple[TableRead, ...]
    types: tuple[TypeRead, ...]
    layouts_assumed: tuple[str, ...]  # of these types
    pages: tuple[PageRead, ...]
    notes: tuple[str, ...]


def forms() -> dict[str, tuple[dict[str, Any], ...]]:
    unasked = [one.name for one in (_EARLIER, *import_edits.FIELDS)]
    return {"import": IMPORT.form(unasked), "import_type": Query(optional=import_edits.SETTINGS).form()}


def _name(catalogs: Catalogs, given: Given, known: Iterable[str]) -> str:
    """That of the maker's folder."""
    if not any(map(str.isalnum, given["maker"] or "")):
        raise MissingInput("Name the maker, in letters or digits.", "maker")
    name = safe_name(given["maker"])
    if name.lower() in catalogs.ids:
        fix = f"It stays as it is, so give yours another name, such as {name}-new."
        raise InputError(f"There is a catalogue '{name.lower()}' already. {fix}", "maker")
    return next((one for one in known if one.lower() == name.lower()), name)


def _add_pages(recipe: "Recipe", given: Given, shelf: "Shelf", workplace: Workplace) -> None:
    from geargeom.importing.recipe import Batch
    from geargeom.importing.run import read_choices

    choices = read_choices(given["column"] or ())
    try:
        pages = shelf.keep(given["files"], given["pages"] or (), workplace.tell)
    except InputError as error:
        raise InputError(error.message, error.field if error.field == "pages" else "files") from None
    inputs = (given[name] for name in ("size", "speed", "type", "layout", "template"))
    recipe.add(Batch(tuple(pages), choices, *inputs))


def _refuse_strays(given: Given, made: "Made", types: Iterable[TypeRead]) -> None:
    """Each change that was asked for now has found its place."""
    letters = {f"{one.table}/{one.letter}" for unit_type in types for one in unit_type.letters}
    settings = {f"{unit_type.id}/{key}" for unit_type in types for key in unit_type.settings}
    places = {"answer": {cell.id for cell in made.cells}, "role": letters, "grade": letters, "setting": settings}
    for name, known in places.items():
        for place in (place for place, _ in import_edits.pairs(given, name) if place not in known):
            raise InputError(f"{mention(name)} is for '{place[:60]}', which this maker lacks. Leave it out.", name)
    for unit_type in types:
        taken: dict[str, str] = {}
        for one in unit_type.letters:
            if one.role and taken.setdefault(one.role, one.letter) != one.letter:
                fault = f"{taken[one.role]} and {one.letter} of {unit_type.id} would both be {one.role}."
                raise InputError(f"{fault} Give it to one.", f"role.{one.table}/{one.letter}")


def _types(folder: Path, downloads: Path) -> tuple[TypeRead, ...]:
    """Raises what would stop the page's other views."""
    from geargeom.importing.record import read_history

    catalog = Catalog(folder)
    browsing.makers(Catalogs(only={catalog.id: catalog}), Given({}, {}))
    owners = read_history(folder).series
    tables = [(owner, name.partition("/")[2]) for name, owner in owners.items() if name.startswith("dimensions/")]
    return tuple(
        type_read(one, [name for owner, name in tables if owner == one.id], downloads) for one in catalog.types.values()
    )


def _made(name: str, recipe: "Recipe", given: Given, shelf: "Shelf", downloads: Path) -> ImportResult:
    """Within the folder of makers, so that no message and no file has the server's path."""
    from geargeom.importing.recipe import drop_family

    folder = Path(name)
    made = recipe.make(folder, shelf, "files" in given)
    types: tuple[TypeRead, ...] = ()
    fault = None
    try:
        types = _types(folder, downloads) if (folder / "catalog.toml").exists() else ()
    except GeargeomError as error:
        fault = error.message
    if not (fault or given["remove"]):
        _refuse_strays(given, made, types)
    files = {path.as_posix(): path.read_bytes() for path in sorted(folder.rglob("*")) if path.is_file()}
    if files:
        (downloads / f"{name}.zip").write_bytes(zipped(files))
    for one in (one for one in types if one.settings["template"] and not one.is_built):
        drop_family(folder, one.id)  # for the other views; the zip is as the command leaves it
    notes = [*given.notes, *made.notes]
    if lost := {cell for cell, text in recipe.answers.items() if text} - {cell.id for cell in made.cells}:
        notes.append(f"Not used: {counted(len(lost), 'answer')} of yours, to cells that are no longer read so.")
    doubts = tuple(questions(made.cells, made.tables, downloads))
    states = [one.state for one in doubts]
    return ImportResult(
        makers=(Summary(name.lower(), name, bool(types), states.count("open"), states.count("unusable")),),
        maker=name,
        zip=f"{name}.zip" if files else None,
        fault=fault,
        doubts=doubts,
        tables=tuple(tables_read(made.tables, downloads)),
        types=types,
        layouts_assumed=made.layouts_assumed,
        pages=tuple(PageRead(kept.id, kept.file, kept.number) for kept in recipe.pages),
        notes=tuple(notes),
    )


def _taken_over(earlier: Path | None, folder: Path) -> "dict[str, tuple[Recipe, Summary]]":
    for name in (_SHELF, _MAKERS):
        shutil.copytree(earlier / name, folder / name) if earlier else (folder / name).mkdir()
    return pickle.loads((earlier / _STATE).read_bytes()) if earlier else {}


def _hand_on(makers: "dict[str, tuple[Recipe, Summary]]", catalogs: Catalogs, folder: Path) -> None:
    (folder / _STATE).write_bytes(pickle.dumps(makers))
    needed = {kept.id for recipe, _ in makers.values() for kept in recipe.pages}
    for path in [path for path in (folder / _SHELF).iterdir() if path.name not in needed]:
        path.unlink()
    own = maker_folders(catalogs.folder) if catalogs.folder else {}
    own |= {name: folder / _MAKERS / name for name, (_, summary) in makers.items() if summary.in_use}
    for name, source in own.items():
        shutil.copytree(source, folder / IMPORTED_CATALOGS / name, ignore=shutil.ignore_patterns(".*"))


def run(catalogs: Catalogs, given: Given, workplace: Workplace) -> ImportResult:
    """Read catalogue pages into a maker, or settle the doubts of an earlier import"""
    from geargeom.importing.recipe import Recipe
    from geargeom.importing.shelf import Shelf

    makers = _taken_over(given["earlier"], workplace.folder)
    name = _name(catalogs, given, makers)
    if name not in makers and "files" not in given:
        raise MissingInput("There are no pages yet. Drop a PDF, a picture or a workbook.", "files")
    if "files" not in given and (option := given.first_of(_OPTIONS)):
        raise InputError(f"{mention(option)} is about pages. Send them with it, or leave it out.", "files")
    recipe = makers[name][0] if name in makers else Recipe()
    shelf = Shelf(workplace.folder / _SHELF)
    import_edits.apply(recipe, given)
    if "files" in given:
        _add_pages(recipe, given, shelf, workplace)
    else:
        workplace.tell(0, 0, "Checking the tables")
    if len(recipe.pages) + sum(len(other.pages) for one, (other, _) in makers.items() if one != name) > MOST_PAGES:
        fix = "Download the makers that are finished, and remove their pages."
        raise InputError(f"Your makers would have over {MOST_PAGES} pages, the limit. {fix}", "files")
    with contextlib.chdir(workplace.folder / _MAKERS):
        shutil.rmtree(name, ignore_errors=True)
        result = _made(name, recipe, given, shelf, workplace.downloads)
    makers[name] = recipe, result.makers[0]
    makers = {one: held for one, held in makers.items() if held[0].batches}
    _hand_on(makers, catalogs, workplace.folder)
    return replace(result, makers=tuple(summary for _, summary in makers.values()))
