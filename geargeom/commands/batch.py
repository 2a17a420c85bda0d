"""`geargeom batch`."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Unpack

from geargeom.batch.columns import read_choices
from geargeom.batch.defaults import defaults_taken
from geargeom.batch.drive_list import DriveList, read_drive_list, with_options
from geargeom.batch.empty_list import write_empty_list
from geargeom.batch.rows import Drive, Spare, count_spares, select_on_all_cores, select_rows
from geargeom.batch.tables import FILES, PLANT_STATE, list_files, without_results
from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.commands.batch_text import batch_text
from geargeom.errors import InputError
from geargeom.files import PathLike, check_closed, check_writable, write_files
from geargeom.findings import Finding
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import Field, Given, Group, Typed, fields_of, read_inputs
from geargeom.inputs.sheets.grid import MAX_BYTES, MAX_ROWS
from geargeom.inputs.values import File, Percent, Switch, Text, Value
from geargeom.messages import Front, flag, mention
from geargeom.order.model import Verdict
from geargeom.order.request import RequestArguments
from geargeom.order.views import Candidate
from geargeom.output.arguments import FILES as FILE_GROUP
from geargeom.output.arguments import FileArguments, file_options
from geargeom.records import IF_SET, Record, for_front
from geargeom.workers import JOBS, TIMEOUT, cores

if TYPE_CHECKING:
    from geargeom.drive.bill import Item
    from geargeom.loads.record import Loads
    from geargeom.plant.changes import Change
    from geargeom.plant.spares import Sharing

EXAMPLES = """
geargeom batch examples/lists/quarry.csv
geargeom batch examples/lists/fabrica.csv --speed 1750 --ambient 35 --out outputs/fabrica
geargeom batch examples/lists/planta.xlsx --catalog soteco,tandem --out outputs/planta --lists-only
geargeom batch examples/lists/sand-plant-A.csv --drives --out outputs/sand-plant
"""
_LIST = Field(
    File(),
    f"CSV, xlsx, xls or ods, of at most {MAX_ROWS} rows and {MAX_BYTES / 1e6:g} MB. Its columns are tag and the flags"
    " below; a flag given here is the default for empty cells",
)
_COLUMN = Field(Value(metavar="HEADER=FLAG", repeated=True), "read a column as that flag; HEADER= leaves it unread")
_OUT = Field(File(metavar="DIR"), "write the list with its selections, spares, and a folder per tag", group=FILE_GROUP)
_LISTS_ONLY = Field(Switch(), "no folders: no models, drawings or reports", group=FILE_GROUP)
# What a drive's messages mention, by the names of a list's columns.
_IN_A_LIST = {"motor.power": "motor_power", **dict.fromkeys(("hub_length", "shaft_length"), "machine.shaft_length")}
_PLANT = Group("A plant")
_DRIVES = Field(Switch(), "make each row a whole drive, with one load schedule, bill and set of sheets", group=_PLANT)
_SHARE = Field(
    Percent(q.PERCENT),
    "for fewer spares, give a tag another tag's reducer if that is at most so many per cent stronger than its own",
    group=_PLANT,
    needs=("drives",),
)
_JOBS = replace(JOBS, group=_PLANT, needs=("drives",))
_TIMEOUT = replace(TIMEOUT, help="for one drive", default=600, group=_PLANT, needs=("drives",))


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
    findings: tuple[Finding, ...]  # of the fit checks, which are made with the files; or a drive's errors and warnings
    arrangement: str | None = None  # this and the rest are a whole drive's
    revision: str | None = None
    parts: "tuple[Item, ...] | None" = None
    loads: "Loads | None" = None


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
    revision: str = field(default="", metadata=IF_SET)  # this and the rest are a plant's
    changes: "tuple[Change, ...]" = ()  # since the last run into the same folder
    built: tuple[str, ...] = ()  # the tags whose files this run made
    sharing: "tuple[Sharing, ...]" = ()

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

    def name(mentioned: str) -> str:
        field = mentioned if mentioned in names else _IN_A_LIST.get(mentioned, mentioned.removeprefix("duty."))
        field = own if (own := field.removeprefix("reducer.")) in fields_of(batch) and own != "ratio" else field
        return names.get(field) or (flag(field) if field in fields_of(batch) else f"'{field}'")

    return Front(name)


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
        conditions=for_front(drive.conditions, front),
        selected=for_front(drive.selected),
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
    if given["drives"] and given["lists_only"]:
        fix = f"Drop {mention('lists_only')}, or to see the drives alone, {mention('out')} too."
        raise InputError(f"A plant's files are issued together. {fix}", "lists_only")
    if "out" in given and not given["drives"] and (given["out"] / PLANT_STATE).is_file():
        fix = f"Add {mention('drives')}, or choose another {mention('out')}."
        raise InputError(f"{given['out']} holds a plant of whole drives. {fix}", "out")
    idle = given.first_of(fields_of(FileArguments) if "out" in given else (*fields_of(FileArguments), "lists_only"))
    if idle and ("out" not in given or given["lists_only"]):
        fix = f"Drop {mention('lists_only')}" if "out" in given else f"Add {mention('out')} DIR"
        raise InputError(f"{mention(idle)} is about files that would not be written. {fix}, or leave it out.", idle)
    places = {key: check_writable(given["out"]) / name for key, name in FILES.items()} if "out" in given else {}
    if any(path.exists() and path.samefile(given["file"]) for path in places.values()):
        fix = f"Rename it, or choose another {mention('out')}."
        raise InputError(f"The results would overwrite {given['file']}. {fix}", "out")
    return places


def _result(drives: DriveList, rows: Sequence[Drive], defaults: dict[str, Any], files: dict[str, Path]) -> Batch:
    front = _front(drives, defaults)
    columns = {one.header: one.field for one in drives.columns if one.header}
    views = tuple(_row(drives, drive, front) for drive in rows)
    said = for_front(((*drives.warnings, *drives.notes), drives.warnings, tuple(defaults_taken(drives, defaults))))
    return Batch(views, count_spares(rows), columns, files, *said, built=tuple(row.tag for row in views if row.files))


def _plant(catalogs: Catalogs, given: Given, column: str | Sequence[str], defaults: dict[str, Any]) -> Batch:
    from geargeom.plant.columns import split_choices, with_further
    from geargeom.plant.run import Asked, make_plant

    choices, further = split_choices(column)
    drives = read_drive_list(given["file"], read_choices(choices), given["worksheet"])
    drives = with_options(with_further(without_results(drives), further), defaults)
    files = _places(given)
    flags = {name: value for name, value in given.typed.items() if name in fields_of(FileArguments)}
    share = given["share"] / 100 if "share" in given else None
    asked = Asked(defaults, flags, given["out"], share, given["jobs"] or cores(), given["timeout"])
    plant = make_plant(catalogs, drives, asked, _front(drives, defaults))
    state = plant.state
    files |= {key: given["out"] / name for key, name in state.files.items()}
    result = _result(drives._replace(notes=(*drives.notes, *plant.notes)), plant.rows, defaults, files)
    views = list(result.rows)
    for k, entry in plant.entries.items():
        if (design := entry.design).selected:
            whole = replace(views[k], arrangement=design.arrangement, revision=entry.revision or None)
            views[k] = replace(whole, parts=for_front(design.parts), loads=design.loads)
    result = replace(result, rows=tuple(views), revision=state.revisions[-1].mark if state.revisions else "")
    return replace(result, changes=plant.changes, built=plant.built, sharing=plant.sharings)


def batch(
    file: Annotated[PathLike, _LIST],
    *,
    out: Annotated[PathLike | None, _OUT] = None,
    lists_only: Annotated[bool, _LISTS_ONLY] = False,
    worksheet: Annotated[str | None, Field(Text(metavar="NAME"), "by default each that holds a list")] = None,
    column: Annotated[str | Sequence[str], _COLUMN] = (),
    new: Annotated[bool, Field(Switch(), "write an empty list of that name to start from, as xlsx or CSV")] = False,
    drives: Annotated[bool, _DRIVES] = False,
    share: Annotated[Typed, _SHARE] = None,
    jobs: Annotated[Typed, _JOBS] = None,
    timeout: Annotated[Typed, _TIMEOUT] = None,
    catalogs: PathLike | Catalogs | None = None,
    **arguments: Unpack[BatchArguments],
) -> Batch:
    """Select for each row of a drive list. A bad row gets its `error`, and the others go on.

    Into `out` go the list with its selections, the spares count and, unless `lists_only`, a folder per tag.
    With `drives`, a plant's documents go there too, and a later run makes only what has changed.
    """
    typed = {name: value for name, value in arguments.items() if value not in (None, (), [])}
    defaults = {name: typed.pop(name) for name in fields_of(RequestArguments) if name in typed}  # each row reads them
    given = read_inputs(batch, locals() | {"arguments": typed})
    if given["new"]:
        write_empty_list(given["file"], (*defaults, *given))
        return Batch((), (), {}, {"list": given["file"]}, ())
    options = file_options(given)
    if given["drives"]:
        return _plant(open_catalogs(catalogs), given, column, defaults)
    listed = read_drive_list(given["file"], read_choices(column), given["worksheet"])
    listed = with_options(without_results(listed), defaults)
    files = _places(given)
    check_closed(files.values())
    has_folders = bool(files) and not given["lists_only"]
    if has_folders or isinstance(catalogs, Catalogs):
        rows = select_rows(open_catalogs(catalogs), listed, defaults, has_folders)
    else:
        rows = select_on_all_cores(catalogs, listed, defaults)
    front = _front(listed, defaults)
    if has_folders:
        from geargeom.batch.folders import write_folders

        write_folders(rows, given["out"], options)
    if files:
        write_files({files[key]: data for key, data in list_files(listed, rows, front).items()})
    return _result(listed, rows, defaults, files)


def render(result: Batch) -> str:
    return batch_text(result)
