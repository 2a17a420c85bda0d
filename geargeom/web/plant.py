"""A drive list, by the code of `batch`: each row's verdict, and the set of files as a task."""

import shutil
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from geargeom.batch.drive_list import DriveList
from geargeom.batch.empty_list import empty_list
from geargeom.batch.rows import Spare, select_rows
from geargeom.batch.tables import FILES, list_files
from geargeom.catalog.registry import Catalogs
from geargeom.commands.batch import (
    BatchArguments,
    Inputs,
    asked_of,
    batch,
    checked_options,
    read_list,
    result_of,
    run_list,
)
from geargeom.commands.batch_result import Batch, Row
from geargeom.commands.batch_text import row_errors, row_warnings, sharing_line
from geargeom.errors import InputError
from geargeom.inputs.fields import Field, Given, MissingInput, fields_of
from geargeom.inputs.values import Switch
from geargeom.library.progress import tell, watched
from geargeom.messages import mention
from geargeom.order.model import Verdict
from geargeom.order.views import damage_line
from geargeom.web.answers import Attachment, Workplace, write_zip
from geargeom.web.query import Query
from geargeom.web.uploads import Uploaded
from geargeom.workers import cores

MOST_ROWS = 2000
MOST_IN_A_SET = 200
_MOST_WORKERS = 4  # of about 700 MB each
_ALONE = ("list_xlsx", "loads_xlsx", "bom_xlsx", "pdf")  # beside the zip
_BATCH = fields_of(batch)
_OWN = (
    Field(
        Uploaded("list"), "a row for each drive, under headings such as tag, power and speed", "Drive list", name="file"
    ),
    _BATCH["worksheet"],
    replace(_BATCH["column"], names="Your correction", help="HEADER=INPUT, HEADER=INPUT (UNIT), or HEADER= for unread"),
    replace(_BATCH["drives"], names="Whole drives"),
    replace(_BATCH["share"], names="Share reducers, up to"),
)
# A default stands alone: what it needs, or what rivals it, may be in a column.
_DEFAULTS = (
    replace(one, needs=(), either="", instead_of="") for name, one in fields_of(BatchArguments).items() if name != "tag"
)
LIST = Query(optional=(*_OWN, *_DEFAULTS))
_NO_FILES = Field(Switch(), "judge the rows, and make no files", name="verdicts_only")
PLANT = Query(optional=(*LIST.fields.values(), _NO_FILES))


@dataclass(frozen=True)
class Judged:
    """One row. It has no `verdict` while its whole drive is still to be checked."""

    place: str
    tag: str
    quantity: int
    verdict: Verdict | None
    errors: tuple[str, ...]
    conditions: tuple[str, ...]
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    arrangement: str | None
    unit: str | None = None
    designation: str | None = None
    ratio: float | None = None
    output_rpm: float | None = None
    margin: float | None = None
    governed_by: str | None = None


@dataclass(frozen=True)
class Verdicts:
    """`files` has the names for /api/task-file. `too_long` says why this list can have no set, if it cannot."""

    rows: tuple[Judged, ...]
    warnings: tuple[str, ...]
    defaults: tuple[str, ...]
    notes: tuple[str, ...]
    spares: tuple[Spare, ...]
    sharing: tuple[str, ...]
    too_long: str
    files: dict[str, str]


def inputs_of(typed: Mapping[str, object]) -> Inputs:
    if "file" not in typed:
        raise MissingInput(f"This needs a {mention('file')}. Send one.", "file")
    return Inputs.of(typed)


def _too_long(drives: DriveList, most: int, what: str) -> str:
    problem = f"The list has {len(drives.lines)} rows, and the page {what} at most {most}."
    return f"{problem} Split it, or choose one worksheet." if len(drives.lines) > most else ""


def _too_long_for_a_set(drives: DriveList) -> str:
    return _too_long(drives, MOST_IN_A_SET, "makes files or whole drives for")


def _read(inputs: Inputs) -> DriveList:
    drives = read_list(inputs)
    if refusal := _too_long(drives, MOST_ROWS, "takes"):
        raise InputError(refusal, "file")
    return drives


def _judged(row: Row, place: str) -> Judged:
    one = row.selected
    warnings = filter(None, (*row_warnings(row), damage_line(one.damaged_cells if one else ())))
    said = (tuple(row_errors(row)), row.conditions, tuple(warnings), row.notes)
    judged = Judged(place, row.tag, row.quantity, row.verdict if one or row.error else None, *said, row.arrangement)
    names = ("unit", "designation", "ratio", "output_rpm", "margin", "governed_by")
    return replace(judged, **{name: getattr(one, name) for name in names}) if one else judged


def _verdicts(drives: DriveList, result: Batch) -> Verdicts:
    return Verdicts(
        rows=tuple(_judged(row, line.place) for row, line in zip(result.rows, drives.lines, strict=True)),
        warnings=result.warnings,
        defaults=result.defaults,
        notes=result.notes[len(result.warnings) :],
        spares=result.spares,
        sharing=tuple(map(sharing_line, result.sharing)),
        too_long=_too_long_for_a_set(drives),
        files={},
    )


def rows(catalogs: Catalogs, given: Given) -> Verdicts:
    """Each row of a drive list with its reducer and verdict; of whole drives, only those that cannot be read"""
    inputs = inputs_of(given.typed)
    drives = _read(inputs)
    if not given["drives"]:
        return _verdicts(drives, run_list(catalogs, drives, inputs, LIST.front))
    from geargeom.plant.run import read_rows

    checked_options(inputs.given)
    return _verdicts(drives, result_of(drives, read_rows(catalogs, drives, asked_of(inputs))[0], inputs, LIST.front))


def schedule(catalogs: Catalogs, given: Given) -> Attachment:
    """A drive list with the reducer of each row, as a workbook"""
    if given["drives"]:
        raise InputError("The schedule of whole drives comes with their set. Make that.", "drives")
    inputs = inputs_of(given.typed)
    drives = _read(inputs)
    selected = select_rows(catalogs, drives, inputs.defaults, for_folders=False)
    return Attachment(list_files(drives, selected)["list_xlsx"], FILES["list_xlsx"])


def new_list(catalogs: Catalogs, given: Given) -> Attachment:
    """An empty drive list to start from"""
    return Attachment(empty_list(is_csv=False), "drive-list.xlsx")


def _offered(result: Batch, out: Path, archive: Path) -> dict[str, str]:
    """Put the zip in place, and beside it the documents that are wanted alone. The hidden files serve a next run."""
    tell("Packing the files")
    paths = {path.relative_to(out).as_posix(): path for path in out.rglob("*") if path.is_file()}
    with archive.open("wb") as file:
        write_zip(file, ((name, paths[name].read_bytes()) for name in sorted(paths) if not name.startswith(".")))
    alone = {key: result.files[key] for key in _ALONE if key in result.files}
    return {"zip": archive.name} | {key: path.rename(archive.with_name(path.name)).name for key, path in alone.items()}


def whole_set(catalogs: Catalogs, given: Given, workplace: Workplace) -> Verdicts:
    """All that batch writes for a drive list, as one zip"""
    out = workplace.folder / "set"
    typed = {name: value for name, value in given.typed.items() if name != _NO_FILES.name}
    typed |= {} if given[_NO_FILES.name] else {"out": out}
    typed |= {"jobs": min(cores(), _MOST_WORKERS)} if given["drives"] else {}
    inputs = inputs_of(typed)
    try:
        with watched(workplace.tell):
            tell("Reading the list")
            drives = read_list(inputs)
            if refusal := _too_long_for_a_set(drives):
                raise InputError(refusal, "file")
            result = run_list(catalogs, drives, inputs, LIST.front)
            archive = workplace.downloads / f"{given['file'].stem}.zip"
            return replace(_verdicts(drives, result), files=_offered(result, out, archive) if result.files else {})
    finally:
        shutil.rmtree(out, ignore_errors=True)
