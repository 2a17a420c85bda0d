"""The Order for each row of a list, and the rows that can share a spare."""

import gc
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

from geargeom.batch.columns import QUANTITY, SHEET_FIELDS
from geargeom.batch.drive_list import DriveList
from geargeom.batch.duties import request_of
from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.errors import DamagedData, GeargeomError, InputError
from geargeom.files import PathLike
from geargeom.findings import Finding
from geargeom.inputs.fields import Given
from geargeom.inputs.sheets.grid import Line
from geargeom.messages import first_few
from geargeom.order.model import Verdict, verdict_of
from geargeom.order.request import Request
from geargeom.order.search import Outcome, search
from geargeom.order.views import Candidate, candidate_of, why_none
from geargeom.records import Record
from geargeom.workers import Pool, cores

_ROWS_A_SHARE = 300  # for fewer, a worker takes longer to start than it saves
_HEAD_START = 150  # rows that this process selects while a worker starts and sends its answer
_TIME_LIMIT_S = 3600


@dataclass
class Drive:
    """What becomes of one row. It has `selected` or an `error`; both only if its files could not be made."""

    line: Line
    tag: str
    quantity: int = 1
    title_values: dict[str, Any] = field(default_factory=dict)  # the SheetOptions that its row gives
    outcome: Outcome = field(default_factory=Outcome)  # empty where a worker has made the choice
    selected: Candidate | None = None
    maker: str = ""
    conditions: tuple[str, ...] = ()
    error: str | None = None
    notes: list[str] = field(default_factory=list)
    files: dict[str, Path] = field(default_factory=dict)
    findings: tuple[Finding, ...] = ()  # of the fit checks, which are made with the files
    warnings: tuple[Finding, ...] = ()  # those of a whole drive's findings that are no conditions
    bad_flag: GeargeomError | None = None  # its error, if a default is to blame for it

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.findings, self.conditions) if self.selected and not self.error else "failed"

    def take(self, outcome: Outcome) -> None:
        self.outcome = outcome
        order = outcome.orders[0]
        self.selected = candidate_of(order)
        self.maker = order.type.catalog.maker
        self.conditions = self.selected.conditions

    def refuse(self, reason: str) -> None:
        self.error = f"{self.line.place.replace('row', 'Row', 1)}: {reason}"


Use = Callable[[Drive, Request], None]


@dataclass(frozen=True)
class Spare(Record):
    """Drives that can share one spare: the same unit, ratio and form."""

    unit: str
    catalog: str
    ratio: float | None
    designation: str
    count: int
    tags: tuple[str, ...]


def _tagged(drives: DriveList) -> Iterator[Drive]:
    numbers = defaultdict(list)
    for line in drives.lines:
        numbers[drives.text(line, "tag").casefold()].append(str(line.number))
    for line in drives.lines:
        tag = drives.text(line, "tag")
        drive = Drive(line, tag or line.place)
        if tag and len(numbers[tag.casefold()]) > 1:
            drive.notes.append(f"Rows {first_few(numbers[tag.casefold()], 5)} have the same tag.")
        elif not tag and any(column.field == "tag" for column in drives.columns):
            drive.notes.append("It has no tag, so it goes by its row.")
        yield drive


def _title_values(drives: DriveList, drive: Drive) -> dict[str, Any]:
    """A cell that is too long for the title block is said, and does not stop its row."""
    values: dict[str, Any] = {}
    for name in SHEET_FIELDS:
        try:
            values |= Given(SHEET_FIELDS, {name: drives.text(drive.line, name)})
        except InputError as error:
            drive.notes.append(f"{error.message} It is not on the sheets.")
    return values


def _try_each(
    catalogs: Catalogs, drives: DriveList, defaults: Mapping[str, Any], rows: list[Drive], use: Use
) -> list[Drive]:
    for drive in rows:
        gc.freeze()  # selection fills caches and makes no cycles, so the collector need not walk them again and again
        try:
            request = request_of(catalogs, drives, drive.line, defaults, drive.notes)
            drive.quantity = QUANTITY.read(drives.text(drive.line, "quantity") or 1, "quantity", [])
            use(drive, request)
        except (InputError, DamagedData) as error:
            drive.refuse(error.message)
            if (blamed := getattr(error, "field", "")) in defaults and not drives.text(drive.line, blamed):
                drive.bad_flag = error.with_traceback(None)
    gc.unfreeze()
    return rows


def _unless_all_blame_a_flag(rows: list[Drive]) -> list[Drive]:
    bad_flags = [drive.bad_flag for drive in rows if drive.bad_flag]
    if len(bad_flags) == len(rows):
        raise bad_flags[0]
    return rows


def each_request(catalogs: Catalogs, drives: DriveList, defaults: Mapping[str, Any], use: Use) -> list[Drive]:
    """A bad row gets its error and the others go on. A default that no row can use is refused as a bad flag is."""
    return _unless_all_blame_a_flag(_try_each(catalogs, drives, defaults, list(_tagged(drives)), use))


def _select(drives: DriveList, for_folders: bool, drive: Drive, request: Request) -> None:
    drive.title_values = _title_values(drives, drive) if for_folders else {}
    outcome = search(replace(request, needs_model=for_folders), only_best=not for_folders)
    drive.notes += request.duty.notes
    if not outcome.by_type:
        raise InputError(why_none(request, outcome))
    drive.take(outcome)


def select_rows(catalogs: Catalogs, drives: DriveList, defaults: Mapping[str, Any], for_folders: bool) -> list[Drive]:
    """A folder needs a unit that can be built, and its report shows the other types too."""
    return each_request(catalogs, drives, defaults, partial(_select, drives, for_folders))


def select_share(
    folder: PathLike | None, drives: DriveList, defaults: Mapping[str, Any], rows: list[Drive]
) -> list[Drive]:
    """The rows come back without their Orders, which hold whole catalogues."""
    selected = _try_each(open_catalogs(folder), drives, defaults, rows, partial(_select, drives, False))
    return [replace(drive, outcome=Outcome()) for drive in selected]


def select_on_all_cores(folder: PathLike | None, drives: DriveList, defaults: Mapping[str, Any]) -> list[Drive]:
    """For a list that gets no folders. This process takes the first share, and any that a worker fails on."""
    rows = list(_tagged(drives))
    count = max(1, min(cores(), len(rows) // _ROWS_A_SHARE))
    job = partial(select_share, folder, drives._replace(footnotes=dict(drives.footnotes)), defaults)
    head = (len(rows) + _HEAD_START * (count - 1)) // count
    shares = [rows[head + k :: count - 1] for k in range(count - 1)]
    with ThreadPoolExecutor(count) as threads, closing(Pool(count, _TIME_LIMIT_S, preload=__name__)) as pool:
        running = [threads.submit(pool.run_one, partial(job, share)) for share in shares]
        rows[:head] = job(rows[:head])
        for k, (share, future) in enumerate(zip(shares, running, strict=True)):
            outcome = future.result()
            rows[head + k :: count - 1] = job(share) if outcome.failure else outcome.result
    return _unless_all_blame_a_flag(rows)


def count_spares(rows: Iterable[Drive]) -> tuple[Spare, ...]:
    """The most used first."""
    groups = defaultdict(list)
    for drive in rows:
        if one := drive.selected:
            groups[one.unit, one.catalog, one.ratio, one.designation].append(drive)
    spares = (Spare(*key, sum(d.quantity for d in like), tuple(d.tag for d in like)) for key, like in groups.items())
    return tuple(sorted(spares, key=lambda spare: -spare.count))
