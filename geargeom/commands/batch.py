"""`geargeom batch`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple, Unpack

from geargeom.batch.columns import Choices, read_choices
from geargeom.batch.drive_list import DriveList, read_drive_list, with_options
from geargeom.batch.empty_list import write_empty_list
from geargeom.batch.mentions import by_columns
from geargeom.batch.rows import Drive, select_on_all_cores, select_rows
from geargeom.batch.tables import FILES, PLANT_STATE, list_files, without_results
from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.commands.batch_result import Batch, batch_of
from geargeom.commands.batch_text import batch_text
from geargeom.errors import InputError
from geargeom.files import PathLike, check_closed, check_writable, write_files
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import Field, Given, Group, Typed, fields_of, under_one_name
from geargeom.inputs.sheets.grid import MAX_BYTES, MAX_ROWS
from geargeom.inputs.values import File, Percent, Switch, Text, Value
from geargeom.messages import COMMAND_LINE, Front, mention
from geargeom.order.request import RequestArguments
from geargeom.output.arguments import FILES as FILE_GROUP
from geargeom.output.arguments import FileArguments, file_options
from geargeom.output.plan import FileOptions
from geargeom.records import for_front
from geargeom.workers import JOBS, TIMEOUT, cores

if TYPE_CHECKING:
    from geargeom.plant.run import Asked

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
_COLUMN = Field(
    Value(metavar="HEADER=FLAG", repeated=True),
    "read a column as that flag, or as FLAG (UNIT); HEADER= leaves it unread",
)
_OUT = Field(File(metavar="DIR"), "write the list with its selections, spares, and a folder per tag", group=FILE_GROUP)
_LISTS_ONLY = Field(Switch(), "no folders: no models, drawings or reports", group=FILE_GROUP)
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


class Inputs(NamedTuple):
    """The `defaults` for duties stay as they were typed, as each row reads them with its own cells."""

    given: Given
    defaults: dict[str, Any]

    @staticmethod
    def of(arguments: Mapping[str, Any]) -> "Inputs":
        named = under_one_name(fields_of(batch), arguments)
        typed = {name: value for name, value in named.items() if value not in (None, (), [])}
        defaults = {name: typed.pop(name) for name in fields_of(RequestArguments) if name in typed}
        return Inputs(Given(fields_of(batch), typed), defaults)


def _refuse_idle(given: Given) -> None:
    """Options that would have no effect, such as one for files that would not be written."""
    if "tag" in given:
        raise InputError(f"Each row has its own tag, from the list's column. Leave {mention('tag')} out.", "tag")
    if given["drives"] and given["lists_only"]:
        fix = f"Drop {mention('lists_only')}, or to see the drives alone, {mention('out')} too."
        raise InputError(f"A plant's files are issued together. {fix}", "lists_only")
    idle = given.first_of(fields_of(FileArguments) if "out" in given else (*fields_of(FileArguments), "lists_only"))
    if idle and ("out" not in given or given["lists_only"]):
        fix = f"Drop {mention('lists_only')}" if "out" in given else f"Add {mention('out')} DIR"
        raise InputError(f"{mention(idle)} is about files that would not be written. {fix}, or leave it out.", idle)


def _places(given: Given) -> dict[str, Path]:
    """Where the lists go."""
    if "out" in given and not given["drives"] and (given["out"] / PLANT_STATE).is_file():
        fix = f"Add {mention('drives')}, or choose another {mention('out')}."
        raise InputError(f"{given['out']} holds a plant of whole drives. {fix}", "out")
    places = {key: check_writable(given["out"]) / name for key, name in FILES.items()} if "out" in given else {}
    if any(path.exists() and path.samefile(given["file"]) for path in places.values()):
        fix = f"Rename it, or choose another {mention('out')}."
        raise InputError(f"The results would overwrite {given['file']}. {fix}", "out")
    return places


def result_of(drives: DriveList, rows: Sequence[Drive], inputs: Inputs, base: Front) -> Batch:
    return batch_of(drives, rows, inputs.defaults, by_columns(drives, fields_of(batch), base, inputs.defaults), base)


def choices_of(given: Given) -> tuple[Choices, Choices]:
    """What the user says of columns: for the list's reader, and of the fields that only a whole drive has."""
    if not given["drives"]:
        return read_choices(given["column"] or ()), {}
    from geargeom.plant.columns import split_choices

    return split_choices(given["column"] or ())


def settled(drives: DriveList, inputs: Inputs) -> DriveList:
    """With the columns that the header alone does not settle."""
    drives = without_results(drives)
    if inputs.given["drives"]:
        from geargeom.plant.columns import with_further

        drives = with_further(drives, choices_of(inputs.given)[1])
    return with_options(drives, inputs.defaults)


def read_list(inputs: Inputs) -> DriveList:
    given = inputs.given
    return settled(read_drive_list(given["file"], choices_of(given)[0], given["worksheet"]), inputs)


def checked_options(given: Given) -> FileOptions:
    """A title block that cannot be read is refused once, and not for each row."""
    options = file_options(given)
    if options.sheets.title_block:
        from geargeom.drawing.layout.company.template import read_template

        read_template(options.sheets.title_block, options.sheets.sheet)
    return options


def asked_of(inputs: Inputs) -> "Asked":
    from geargeom.plant.run import Asked

    given = inputs.given
    flags = {name: value for name, value in given.typed.items() if name in fields_of(FileArguments)}
    share = given["share"] / 100 if "share" in given else None
    return Asked(inputs.defaults, flags, given["out"], share, given["jobs"] or cores(), given["timeout"])


def _plant(catalogs: Catalogs, drives: DriveList, inputs: Inputs, base: Front) -> Batch:
    from geargeom.plant.run import make_plant

    files = _places(inputs.given)
    plant = make_plant(catalogs, drives, asked_of(inputs))
    state = plant.state
    files |= {key: inputs.given["out"] / name for key, name in state.files.items()}
    result = result_of(drives._replace(notes=(*drives.notes, *plant.notes)), plant.rows, inputs, base)
    views = list(result.rows)
    for k, entry in plant.entries.items():
        if (design := entry.design).selected:
            whole = replace(views[k], arrangement=design.arrangement, revision=entry.revision or None)
            views[k] = replace(whole, parts=for_front(design.parts, base), loads=design.loads)
    result = replace(result, rows=tuple(views), revision=state.revisions[-1].mark if state.revisions else "")
    return replace(result, files=files, changes=plant.changes, built=plant.built, sharing=plant.sharings)


def run_list(
    catalogs: PathLike | Catalogs | None, drives: DriveList, inputs: Inputs, base: Front = COMMAND_LINE
) -> Batch:
    """All that `batch` does once the list is read. `base` names the inputs that no column gives."""
    given, defaults = inputs
    options = checked_options(given)
    if given["drives"]:
        return _plant(open_catalogs(catalogs), drives, inputs, base)
    files = _places(given)
    check_closed(files.values())
    has_folders = bool(files) and not given["lists_only"]
    if has_folders or isinstance(catalogs, Catalogs):
        rows = select_rows(open_catalogs(catalogs), drives, defaults, has_folders)
    else:
        rows = select_on_all_cores(catalogs, drives, defaults)
    if has_folders:
        from geargeom.batch.folders import write_folders

        write_folders(rows, given["out"], options)
    if files:
        write_files({files[key]: data for key, data in list_files(drives, rows).items()})
    return replace(result_of(drives, rows, inputs, base), files=files)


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
    own = {name: value for name, value in locals().items() if name in fields_of(batch)}
    inputs = Inputs.of(own | arguments)
    if inputs.given["new"]:
        write_empty_list(inputs.given["file"], (*inputs.defaults, *inputs.given))
        return Batch((), (), {}, {"list": inputs.given["file"]}, ())
    _refuse_idle(inputs.given)
    return run_list(catalogs, read_list(inputs), inputs)


def render(result: Batch) -> str:
    return batch_text(result)
