"""`geargeom import`."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from geargeom import plugins
from geargeom.catalog.folder import LAYOUTS
from geargeom.commands import text
from geargeom.errors import InputError
from geargeom.files import PathLike, check_writable
from geargeom.importing.doubts import Doubt
from geargeom.importing.limits import MAX_PAGES, MAX_PIXELS
from geargeom.inputs.fields import Field, Typed, read_inputs
from geargeom.inputs.quantities import INPUT_SPEED
from geargeom.inputs.values import Choice, File, Parsed, Quantity, Text, Value
from geargeom.messages import counted, mention
from geargeom.records import Record, for_front

EXAMPLES = """
geargeom import examples/pages/corvus.pdf --out outputs/makers/corvus --layout parallel
geargeom import catalogue.pdf --pages 212-215 --type R --layout coaxial --out my-catalogs/acme
geargeom import page.png --column "Mab=torque_nm kNm" --out my-catalogs/acme
"""
_MOST_SHOWN = 20


def _page_numbers(typed: Any, name: str) -> tuple[int, ...]:
    spelt = ",".join(map(str, typed)) if isinstance(typed, list | tuple | range) else str(typed)
    numbers: list[int] = []
    for part in spelt.split(","):
        found = re.fullmatch(r"\s*([0-9]{1,6})\s*(?:[-–]\s*([0-9]{1,6}))?\s*", part)
        if not found or not 0 < int(found[1]) <= int(found[2] or found[1]):
            raise InputError(f"{mention(name)} has '{part[:20]}'. Write pages from 1 up, like 3,7-9.", name)
        numbers += range(int(found[1]), int(found[2] or found[1]) + 1)
        if len(numbers) > MAX_PAGES:
            raise InputError(f"{mention(name)} names over {MAX_PAGES} pages, the limit. Import them in parts.", name)
    return tuple(dict.fromkeys(numbers))


_FILES = Field(
    Value(metavar="FILE", count="+"),
    f"PDF, pictures, workbooks or CSV; at most {MAX_PAGES} pages, and {MAX_PIXELS / 1e6:g} million pixels a picture",
)
_OUT = Field(File(metavar="DIR"), "the maker's folder; corrections that you made in it are kept")
_PAGES = Field(Parsed(_page_numbers, metavar="3,7-9"), "of each file, counted from its first page or worksheet")
_TYPE = Field(Text(40, metavar="NAME"), "the series; by default the letters of each size, or else the folder's name")
_TEMPLATE = Field(
    Choice(lambda: tuple(plugins.registered("templates"))), "the housing family that the model takes", "Housing family"
)
_COLUMN = Field(
    Value(metavar="HEADER=NAME", repeated=True),
    "as M2=torque_nm kNm: read a column as size, ratio and so on, or as a letter, perhaps in a unit. M2= skips it",
    "Columns",
)


@dataclass(frozen=True)
class ImportedTable(Record):
    """`columns` says what each heading was read as. A row has a key for each name, and `printed` by heading."""

    file: str
    page: int
    kind: str
    columns: dict[str, str | None]
    rows: tuple[dict[str, Any], ...]


@dataclass(frozen=True)
class Imported(Record):
    """`ok` is false if no row could be stored; then nothing is written."""

    ok: bool
    tables: tuple[ImportedTable, ...]
    doubts: tuple[Doubt, ...]
    types: tuple[str, ...]
    files: dict[str, Path]
    notes: tuple[str, ...]


def import_catalog(
    files: Annotated[PathLike | Sequence[PathLike], _FILES],
    *,
    out: Annotated[PathLike, _OUT],
    pages: Annotated[str | int | Sequence[int] | None, _PAGES] = None,
    type: Annotated[str | None, _TYPE] = None,
    layout: Annotated[str | None, Field(Choice(LAYOUTS), "of the shafts")] = None,
    template: Annotated[str | None, _TEMPLATE] = None,
    column: Annotated[str | Sequence[str], _COLUMN] = (),
    size: Annotated[str | None, Field(Text(40, metavar="NAME"), "for ratings whose page names no size")] = None,
    speed: Annotated[Typed, Field(Quantity(INPUT_SPEED), "at the input, for ratings whose page states none")] = None,
) -> Imported:
    """Read the tables of a maker's pages into its folder. An unsure cell is None here and `?` there, with a doubt."""
    given = read_inputs(import_catalog, locals())
    from geargeom.importing import run

    paths = [Path(one) for one in files] if isinstance(files, list | tuple) else [Path(str(files))]
    if not paths or "out" not in given:
        raise InputError(f"Name at least one file, and the maker's folder with {mention('out')}.", "files")
    folder = check_writable(given["out"])
    reader = run.read_pages(paths, given["pages"] or (), run.read_choices(column), given["size"], given["speed"])
    stored = run.store(reader, folder, given["type"], given["layout"], given["template"])
    tables = tuple(
        ImportedTable(one.page.file, one.page.number, one.kind, one.columns, run.plain_rows(one))
        for one in reader.tables
    )
    notes = for_front((*given.notes, *stored.notes))
    return Imported(bool(stored.files), tables, stored.doubts, stored.types, stored.files, notes)


def _doubt(doubt: Doubt) -> str:
    ratio = f", i {doubt.ratio:g}" if doubt.ratio else ""
    size = f", size {doubt.size}" if doubt.size else ""
    return f"{doubt.file}, page {doubt.page}{size}{ratio}, {doubt.column} '{doubt.printed}': {doubt.reason}"


def render(result: Imported) -> str:
    rows = [
        (one.file, one.page, one.kind, len(one.rows), " ".join(dict.fromkeys(filter(None, one.columns.values()))))
        for one in result.tables
    ]
    doubts = [_doubt(doubt) for doubt in result.doubts[:_MOST_SHOWN]]
    if len(result.doubts) > _MOST_SHOWN:
        doubts.append(f"... and {len(result.doubts) - _MOST_SHOWN} more, on the review page.")
    imported = ", ".join(result.types) or counted(len(result.tables), "table")
    summary = f"Imported {imported}, with {counted(len(result.doubts), 'doubt')}."
    return text.paragraphs(
        text.table(("file", "page", "kind", "rows", "columns"), rows) if rows else "",
        text.listed("Doubts", doubts),
        text.listed("Notes", result.notes),
        text.files(result.files) if result.files else "",
        summary if result.ok else "Nothing was imported.",
    )
