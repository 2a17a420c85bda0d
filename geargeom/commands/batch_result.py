"""What `batch` returns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from geargeom.batch.defaults import defaults_taken
from geargeom.batch.drive_list import DriveList
from geargeom.batch.rows import Drive, Spare, count_spares
from geargeom.findings import Finding
from geargeom.messages import Front
from geargeom.order.model import Verdict
from geargeom.order.views import Candidate
from geargeom.records import IF_SET, Record, for_front

if TYPE_CHECKING:
    from geargeom.drive.bill import Item
    from geargeom.loads.record import Loads
    from geargeom.plant.changes import Change
    from geargeom.plant.spares import Sharing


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
    warnings: tuple[Finding, ...] = field(default=(), metadata=IF_SET)  # the findings that are no conditions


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


def _row(drives: DriveList, drive: Drive, front: Front, base: Front) -> Row:
    """`selected` is just what `select` gives, so it alone names inputs as `base` does, and not by their columns."""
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
        selected=for_front(drive.selected, base),
        error=for_front(drive.error, front),
        notes=for_front(tuple(drive.notes), front),
        extra=extra,
        files=drive.files,
        findings=for_front(drive.findings, front),
        warnings=for_front(drive.warnings, front),
    )


def batch_of(drives: DriveList, rows: Sequence[Drive], defaults: Mapping[str, Any], front: Front, base: Front) -> Batch:
    """With no files but the rows' own. `front` names inputs by their columns, and `base` as the user gives them."""
    columns = {one.header: one.field for one in drives.columns if one.header}
    views = tuple(_row(drives, drive, front, base) for drive in rows)
    taken = tuple(defaults_taken(drives, defaults))
    said = for_front(((*drives.warnings, *drives.notes), drives.warnings, taken), base)
    return Batch(views, count_spares(rows), columns, {}, *said, built=tuple(row.tag for row in views if row.files))
