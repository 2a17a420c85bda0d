"""`geargeom batch`."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Unpack

from geargeom.batch.columns import DUTY_FIELDS, read_choices
from geargeom.batch.drive_list import read_drive_list
from geargeom.batch.grid import MAX_BYTES, MAX_ROWS
from geargeom.batch.rows import Row, Spare, count_spares, select_rows
from geargeom.batch.tables import FILES, list_files, without_results
from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.commands import text
from geargeom.errors import InputError
from geargeom.files import PathLike, check_writable, write_files
from geargeom.inputs.fields import Field, read_inputs
from geargeom.inputs.values import File, Switch, Text, Value
from geargeom.messages import mention
from geargeom.numbers import figure
from geargeom.order.request import RequestArguments
from geargeom.output.arguments import FILES as FILE_GROUP
from geargeom.output.arguments import FileArguments, file_options
from geargeom.records import Record

EXAMPLES = """
geargeom batch examples/lists/quarry.csv
geargeom batch examples/lists/fabrica.csv --speed 1750 --ambient 35 --out outputs/fabrica
geargeom batch examples/lists/planta.xlsx --catalog soteco,tandem --out outputs/planta --lists-only
"""
_TAG_WIDTH = 32
_TAGS_NAMED = 8
_LIST = Field(
    File(),
    f"CSV or xlsx, of at most {MAX_ROWS} rows and {MAX_BYTES / 1e6:g} MB. Its columns are tag and the flags"
    " below; a flag given here is the default for empty cells",
)
_COLUMN = Field(Value(metavar="HEADER=FLAG", repeated=True), "read a column as that flag; HEADER= leaves it unread")
_OUT = Field(File(metavar="DIR"), "write the list with its selections, spares, and a folder per tag", group=FILE_GROUP)


class BatchArguments(RequestArguments, FileArguments, total=False):
    """A duty's flags, as defaults for every row, and the options for each tag's files."""


@dataclass(frozen=True)
class Batch(Record):
    """`columns` gives the flag that each header was read as; None for one that is only carried through."""

    rows: tuple[Row, ...]
    spares: tuple[Spare, ...]
    columns: dict[str, str | None]
    files: dict[str, Path]
    notes: tuple[str, ...]

    @property
    def ok(self) -> bool:
        return not any(row.error or any(one.severity == "error" for one in row.findings) for row in self.rows)

    def to_dict(self) -> dict[str, Any]:
        """A row has `selected` or `error`; both only if its files could not be made."""
        result = super().to_dict()
        result["rows"] = [{key: value for key, value in row.items() if value is not None} for row in result["rows"]]
        return result


def _places(file: PathLike, out: PathLike) -> dict[str, Path]:
    folder = check_writable(out)
    places = {key: folder / name for key, name in FILES.items()}
    if any(path.exists() and path.samefile(file) for path in places.values()):
        raise InputError(f"The results would overwrite {file}. Rename it, or choose another --out.", "out")
    return places


def batch(
    file: Annotated[PathLike, _LIST],
    *,
    out: Annotated[PathLike | None, _OUT] = None,
    lists_only: Annotated[
        bool, Field(Switch(), "no folders: no models, drawings or reports", group=FILE_GROUP)
    ] = False,
    worksheet: Annotated[str | None, Field(Text(metavar="NAME"), "by default the first that holds a list")] = None,
    column: Annotated[str | Sequence[str], _COLUMN] = (),
    catalogs: PathLike | Catalogs | None = None,
    **arguments: Unpack[BatchArguments],
) -> Batch:
    """Select for each row of a CSV or xlsx drive list. A bad row gets its `error`, and the others go on.

    Into `out` go the list with its selections, the spares count and, unless `lists_only`, a folder per tag.
    """
    read = read_inputs(batch, locals())
    given = {name: value for name, value in arguments.items() if value is not None}
    idle = [name for name in given if name not in DUTY_FIELDS] + ["lists_only"] * (lists_only and out is None)
    if idle and (out is None or lists_only):
        fix = "Add --out DIR" if out is None else "Drop --lists-only"
        raise InputError(
            f"{mention(idle[0])} is about files that would not be written. {fix}, or leave it out.", idle[0]
        )
    opened, options = open_catalogs(catalogs), file_options(read)
    drives = without_results(read_drive_list(file, read_choices(column), worksheet))
    files = {} if out is None else _places(file, out)
    rows = select_rows(opened, drives, {name: value for name, value in given.items() if name in DUTY_FIELDS})
    spares = count_spares(opened, rows)
    if out is not None:
        if not lists_only:
            from geargeom.batch.folders import folder_names, write_folders

            folders = [Path(out, name) for name in folder_names(rows, FILES.values())]
            rows = write_folders(opened, rows, folders, options)
        write_files({files[key]: data for key, data in list_files(opened, drives, rows, spares).items()})
    columns = {one.header: one.field for one in drives.columns if one.header}
    return Batch(tuple(rows), spares, columns, files, drives.notes)


def _short(tag: str) -> str:
    return tag if len(tag) <= _TAG_WIDTH else f"{tag[: _TAG_WIDTH - 1]}…"


def _tags(tags: Sequence[str]) -> str:
    more = f" and {len(tags) - _TAGS_NAMED} more" if len(tags) > _TAGS_NAMED else ""
    return ", ".join(map(_short, tags[:_TAGS_NAMED])) + more


def _line(row: Row) -> tuple[object, ...]:
    one = row.selected
    if one is None:
        return (row.row, _short(row.tag), *[None] * 7, "error, see below")
    return (
        row.row,
        _short(row.tag),
        one.unit,
        one.ratio,
        figure(one.output_rpm),
        figure(one.required_kw),
        figure(one.rating_kw),
        f"{one.margin:.0%} {one.governed_by}",
        one.cooling,
        ", ".join(check.name for check in one.checks if check.status == "not-published"),
    )


def _grouped(remarks: Iterable[tuple[str, str]]) -> list[str]:
    """Each remark once, after the tags that have it."""
    tags: dict[str, list[str]] = {}
    for tag, remark in remarks:
        tags.setdefault(remark, []).append(tag)
    return [f"{_tags(named)}: {remark}" for remark, named in tags.items()]


def _columns(result: Batch) -> str:
    read = [f"'{header}' as {field.replace('_', '-')}" for header, field in result.columns.items() if field]
    carried = [f"'{header}'" for header, field in result.columns.items() if not field]
    return text.bullets([f"Read {', '.join(read)}.", *([f"Carried through: {', '.join(carried)}."] if carried else [])])


def render(result: Batch) -> str:
    rows = result.rows
    header = ("row", "tag", "unit", "i", "rpm", "needs kW", "rated kW", "margin", "cooling", "ask the maker about")
    errors = [(_short(row.tag), row.error) for row in rows if row.error]
    errors += [(_short(row.tag), one.message) for row in rows for one in row.findings if one.severity == "error"]
    warnings = _grouped((row.tag, warning) for row in rows if row.selected for warning in row.selected.warnings)
    notes = [*result.notes, *_grouped((row.tag, note) for row in rows for note in row.notes)]
    spares = [(spare.count, spare.designation, _tags(spare.tags)) for spare in result.spares]
    files, folders = [f"  {path}" for path in result.files.values()], sum(bool(row.files) for row in rows)
    selected = sum(bool(row.selected) for row in rows)
    return text.paragraphs(
        text.table(header, map(_line, rows)),
        text.section("Distinct units, for spares", text.table((), spares, "  ")),
        text.section("Columns", _columns(result)),
        text.section("Warnings", text.bullets(warnings)),
        text.section("Notes", text.bullets(notes)),
        text.section("Errors", text.table((), errors, "  ")),
        text.section("Files", "\n".join(files + [f"  and a folder for each of {folders} tags"] * bool(folders))),
        f"Selected for {selected} of {len(rows)} rows. Distinct units: {len(result.spares)}.",
    )
