"""`batch`."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Unpack

from geargeom.batch.columns import read_choices
from geargeom.batch.drive_list import read_drive_list
from geargeom.batch.rows import Row, Spare, count_spares, select_rows
from geargeom.batch.tables import FILES, list_files, without_results
from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.errors import InputError
from geargeom.files import PathLike, check_writable, write_files
from geargeom.messages import mention
from geargeom.output.arguments import FileArguments, read_file_options, refuse_unknown
from geargeom.records import Record
from geargeom.selection.request import DUTY_FIELDS, DutyArguments


class BatchArguments(DutyArguments, FileArguments, total=False):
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
    file: PathLike,
    *,
    out: PathLike | None = None,
    lists_only: bool = False,
    worksheet: str | None = None,
    column: str | Sequence[str] = (),
    catalogs: PathLike | Catalogs | None = None,
    **arguments: Unpack[BatchArguments],
) -> Batch:
    """Select for each row of a CSV or xlsx drive list. A bad row gets its `error`, and the others go on.

    Into `out` go the list with its selections, the spares count and, unless `lists_only`, a folder per tag.
    """
    refuse_unknown(arguments, BatchArguments)
    given = {name: value for name, value in arguments.items() if value is not None}
    idle = [name for name in given if name not in DUTY_FIELDS] + ["lists_only"] * (lists_only and out is None)
    if idle and (out is None or lists_only):
        fix = "Add --out DIR" if out is None else "Drop --lists-only"
        raise InputError(
            f"{mention(idle[0])} is about files that would not be written. {fix}, or leave it out.", idle[0]
        )
    opened, options = open_catalogs(catalogs), read_file_options(given)
    drives = without_results(read_drive_list(file, read_choices(column), worksheet))
    files = {} if out is None else _places(file, out)
    rows = select_rows(opened, drives, {name: value for name, value in given.items() if name in DUTY_FIELDS})
    spares = count_spares(opened, rows)
    if out is not None:
        if not lists_only:
            from geargeom.api._design import deliver
            from geargeom.batch.folders import folder_names, write_folders

            folders = [Path(out, name) for name in folder_names(rows, FILES.values())]
            rows = write_folders(opened, rows, folders, options, deliver)
        write_files({files[key]: data for key, data in list_files(opened, drives, rows, spares).items()})
    columns = {one.header: one.field for one in drives.columns if one.header}
    return Batch(tuple(rows), spares, columns, files, drives.notes)
