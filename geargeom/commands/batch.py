"""`geargeom batch`."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Unpack

from geargeom.batch.columns import read_choices
from geargeom.batch.defaults import defaults_taken
from geargeom.batch.drive_list import DriveList, read_drive_list, with_options
from geargeom.batch.empty_list import write_empty_list
from geargeom.batch.rows import Drive, Spare, count_spares, select_rows
from geargeom.batch.tables import FILES, list_files, without_results
from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.checks.wording import first_few
from geargeom.commands import text
from geargeom.errors import InputError
from geargeom.files import PathLike, check_writable, write_files
from geargeom.findings import Finding
from geargeom.inputs.fields import Field, Given, fields_of, read_inputs
from geargeom.inputs.sheets.grid import MAX_BYTES, MAX_ROWS
from geargeom.inputs.values import File, Switch, Text, Value
from geargeom.messages import Front, counted, flag, mention
from geargeom.numbers import figure
from geargeom.order.model import Verdict
from geargeom.order.request import RequestArguments
from geargeom.order.views import Candidate, candidate_of, cautions, condition_texts, damage_line
from geargeom.output.arguments import FILES as FILE_GROUP
from geargeom.output.arguments import FileArguments, file_options
from geargeom.records import Record, for_front

EXAMPLES = """
geargeom batch examples/lists/quarry.csv
geargeom batch examples/lists/fabrica.csv --speed 1750 --ambient 35 --out outputs/fabrica
geargeom batch examples/lists/planta.xlsx --catalog soteco,tandem --out outputs/planta --lists-only
"""
_TAG_WIDTH = 32
_LIST = Field(
    File(),
    f"CSV, xlsx, xls or ods, of at most {MAX_ROWS} rows and {MAX_BYTES / 1e6:g} MB. Its columns are tag and the flags"
    " below; a flag given here is the default for empty cells",
)
_COLUMN = Field(Value(metavar="HEADER=FLAG", repeated=True), "read a column as that flag; HEADER= leaves it unread")
_OUT = Field(File(metavar="DIR"), "write the list with its selections, spares, and a folder per tag", group=FILE_GROUP)
_LISTS_ONLY = Field(Switch(), "no folders: no models, drawings or reports", group=FILE_GROUP)


class BatchArguments(RequestArguments, FileArguments, total=False):
    """A duty and a form, as defaults for every row, and the options for each tag's files."""


@dataclass(frozen=True)
class Row(Record):
    """One drive: `selected`, or else `error`. `row` is its number in the user's file."""

    row: int
    tag: str
    quantity: int
    verdict: Verdict
    conditions: tuple[str, ...]
    selected: Candidate | None
    error: str | None
    notes: tuple[str, ...]
    extra: dict[str, str]  # the cells of the columns that are not read
    files: dict[str, Path]
    findings: tuple[Finding, ...]  # of the fit checks, which are made with the files


@dataclass(frozen=True)
class Batch(Record):
    """`columns` gives the flag that each header was read as; None for one that is only carried through."""

    rows: tuple[Row, ...]
    spares: tuple[Spare, ...]
    columns: dict[str, str | None]
    files: dict[str, Path]
    notes: tuple[str, ...]
    warnings: tuple[str, ...] = ()  # about what may be part of a duty, and is not read; the notes begin with them
    defaults: tuple[str, ...] = ()  # what was taken where the list is silent

    @property
    def ok(self) -> bool:
        return all(row.verdict != "failed" for row in self.rows)

    def to_dict(self) -> dict[str, Any]:
        """A row has `selected` or `error`; both only if its files could not be made."""
        result = super().to_dict()
        result["rows"] = [{key: value for key, value in row.items() if value is not None} for row in result["rows"]]
        return result


def _front(drives: DriveList, defaults: Iterable[str]) -> Front:
    """A field goes by its column, and by its flag too if that was given."""
    names = {one.field: f"'{one.header}'" for one in reversed(drives.columns)}
    names |= {field: f"{names[field]} ({flag(field)})" for field in defaults if field in names}
    return Front(lambda field: names.get(field) or flag(field))


def _row(drives: DriveList, drive: Drive, front: Front) -> Row:
    """`selected` is just what `select` gives, so it alone names flags and not columns."""
    extra: dict[str, str] = {}
    for number, (column, cell) in enumerate(zip(drives.columns, drive.line.cells, strict=True), 1):
        if not column.field and cell.text:
            unique = column.header and column.header not in extra
            extra[column.header if unique else f"{column.header} (column {number})".strip()] = cell.text
    return Row(
        row=drive.line.number,
        tag=drive.tag,
        quantity=drive.quantity,
        verdict=drive.verdict,
        conditions=for_front(condition_texts(drive.order.conditions), front) if drive.order else (),
        selected=for_front(candidate_of(drive.order)) if drive.order else None,
        error=for_front(drive.error, front),
        notes=for_front(tuple(drive.notes), front),
        extra=extra,
        files=drive.files,
        findings=for_front(drive.findings, front),
    )


def _places(given: Given) -> dict[str, Path]:
    """Where the lists go. An option for files that would not be written is refused."""
    if "tag" in given:
        raise InputError(f"Each row has its own tag, from the list's column. Leave {mention('tag')} out.", "tag")
    idle = given.first_of(fields_of(FileArguments) if "out" in given else (*fields_of(FileArguments), "lists_only"))
    if idle and ("out" not in given or given["lists_only"]):
        fix = f"Drop {mention('lists_only')}" if "out" in given else f"Add {mention('out')} DIR"
        raise InputError(f"{mention(idle)} is about files that would not be written. {fix}, or leave it out.", idle)
    places = {key: check_writable(given["out"]) / name for key, name in FILES.items()} if "out" in given else {}
    if any(path.exists() and path.samefile(given["file"]) for path in places.values()):
        fix = f"Rename it, or choose another {mention('out')}."
        raise InputError(f"The results would overwrite {given['file']}. {fix}", "out")
    return places


def batch(
    file: Annotated[PathLike, _LIST],
    *,
    out: Annotated[PathLike | None, _OUT] = None,
    lists_only: Annotated[bool, _LISTS_ONLY] = False,
    worksheet: Annotated[str | None, Field(Text(metavar="NAME"), "by default the first that holds a list")] = None,
    column: Annotated[str | Sequence[str], _COLUMN] = (),
    new: Annotated[bool, Field(Switch(), "write an empty list of that name to start from, as xlsx or CSV")] = False,
    catalogs: PathLike | Catalogs | None = None,
    **arguments: Unpack[BatchArguments],
) -> Batch:
    """Select for each row of a drive list. A bad row gets its `error`, and the others go on.

    Into `out` go the list with its selections, the spares count and, unless `lists_only`, a folder per tag.
    """
    typed = {name: value for name, value in arguments.items() if value not in (None, (), [])}
    defaults = {name: typed.pop(name) for name in fields_of(RequestArguments) if name in typed}  # each row reads them
    given = read_inputs(batch, locals() | {"arguments": typed})
    if given["new"]:
        write_empty_list(given["file"], (*defaults, *given))
        return Batch((), (), {}, {"list": given["file"]}, ())
    options = file_options(given)
    drives = read_drive_list(given["file"], read_choices(column), given["worksheet"])
    drives = with_options(without_results(drives), defaults)
    files = _places(given)
    has_folders = bool(files) and not given["lists_only"]
    rows = select_rows(open_catalogs(catalogs), drives, defaults, has_folders)
    front = _front(drives, defaults)
    if has_folders:
        from geargeom.batch.folders import write_folders

        write_folders(rows, given["out"], options)
    if files:
        write_files({files[key]: data for key, data in list_files(drives, rows, front).items()})
    columns = {one.header: one.field for one in drives.columns if one.header}
    views = tuple(_row(drives, drive, front) for drive in rows)
    said = for_front(((*drives.warnings, *drives.notes), drives.warnings, tuple(defaults_taken(drives, defaults))))
    return Batch(views, count_spares(rows), columns, files, *said)


def _short(tag: str) -> str:
    return tag if len(tag) <= _TAG_WIDTH else f"{tag[: _TAG_WIDTH - 1]}…"


def _line(row: Row) -> tuple[object, ...]:
    one = row.selected
    if one is None:
        return (row.row, _short(row.tag), row.verdict, *[None] * 7)
    figures = map(figure, (one.output_rpm, one.required_kw, one.rating_kw))
    margin = f"{one.margin:.0%} {one.governed_by}"
    return (row.row, _short(row.tag), row.verdict, one.unit, one.ratio, *figures, margin, one.cooling)


def _grouped(remarks: Iterable[tuple[str, str]]) -> list[str]:
    """Each remark once, after the tags that have it."""
    tags = defaultdict(list)
    for tag, remark in remarks:
        tags[remark].append(_short(tag))
    return [f"{first_few(named, 8)}: {remark}" for remark, named in tags.items()]


def _warnings(rows: Sequence[Row]) -> Iterator[tuple[str, str]]:
    """The damaged cells of the whole list take one line."""
    chosen = [(row.tag, row.selected) for row in rows if row.selected]
    yield from ((tag, line) for tag, one in chosen for line in cautions(one) if line != damage_line(one.damaged_cells))
    damage = damage_line(list({note for _, one in chosen for note in one.damaged_cells}))
    yield from ((tag, damage) for tag, one in chosen if one.damaged_cells)


def render(result: Batch) -> str:
    rows = result.rows
    if not rows:
        return text.paragraphs(
            text.files(result.files), "Fill in a row for each drive, and run `geargeom batch` on it."
        )
    notes = result.notes[len(result.warnings) :]
    verdicts = Counter(row.verdict for row in rows)
    header = ("row", "tag", "verdict", "unit", "i", "rpm", "needs kW", "rated kW", "margin", "cooling")
    errors = [(_short(row.tag), row.error) for row in rows if row.error]
    errors += [(_short(row.tag), one.message) for row in rows for one in row.findings if one.severity == "error"]
    conditions = _grouped((row.tag, condition) for row in rows for condition in row.conditions)
    spares = [(one.count, one.designation, first_few(list(map(_short, one.tags)), 8)) for one in result.spares]
    read = ", ".join(f"'{header}' as {field.replace('_', '-')}" for header, field in result.columns.items() if field)
    carried = ", ".join(f"'{header}'" for header, field in result.columns.items() if not field)
    folders = sum(bool(row.files) for row in rows)
    return text.paragraphs(
        f"{counted(len(rows), 'row')}: {', '.join(f'{count} {name.upper()}' for name, count in verdicts.items())}.",
        text.listed("Warnings about the list", result.warnings),
        text.table(header, map(_line, rows)),
        text.section("Errors", text.table((), errors, "  ")),
        text.listed("Conditions, to settle with the maker before you order", conditions),
        text.listed("Warnings", _grouped(_warnings(rows))),
        text.section("Distinct units, for spares", text.table((), spares, "  ")),
        text.listed("Columns", [f"Read {read}.", carried and f"Carried through: {carried}."]),
        text.listed("Defaults taken", result.defaults),
        text.listed("Notes", [*notes, *_grouped((row.tag, note) for row in rows for note in row.notes)]),
        text.files(result.files) + (f"\n  and a folder for each of {counted(folders, 'tag')}" if folders else ""),
        f"Selected for {sum(bool(row.selected) for row in rows)} of {len(rows)} rows. Distinct units: {len(spares)}.",
    )
