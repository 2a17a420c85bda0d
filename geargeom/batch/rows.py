"""The selection for each row of a list, and the count of distinct units."""

import gc
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from geargeom.batch.drive_list import DriveList, Entry
from geargeom.batch.duties import cell_of, in_list_terms, quantity_of, request_of
from geargeom.catalog.registry import Catalogs
from geargeom.errors import DamagedData, InputError
from geargeom.findings import Finding
from geargeom.order.request import Request
from geargeom.order.search import search
from geargeom.order.views import Candidate, candidate_of, why_none
from geargeom.records import Record, for_front

_NAMED = 5  # rows that a note on a repeated tag names


@dataclass(frozen=True)
class Row(Record):
    """One drive: `selected`, or else `error`. `row` is its number in the user's file."""

    row: int
    tag: str
    quantity: int = 1
    selected: Candidate | None = None
    error: str | None = None
    notes: tuple[str, ...] = ()
    extra: dict[str, str] = field(default_factory=dict)  # the cells of the columns that are not read
    files: dict[str, Path] = field(default_factory=dict)
    findings: tuple[Finding, ...] = ()  # of the fit checks, which are made with the files
    _request: Request | None = field(default=None, repr=False, compare=False)


@dataclass(frozen=True)
class Spare(Record):
    """Drives that can share one spare: the same unit, ratio and form."""

    unit: str
    catalog: str
    ratio: float | None
    designation: str
    count: int
    tags: tuple[str, ...]


def _extra(drives: DriveList, entry: Entry) -> dict[str, str]:
    extra: dict[str, str] = {}
    for number, (column, cell) in enumerate(zip(drives.columns, entry.cells, strict=True), 1):
        if not column.field and cell.text:
            unique = column.header and column.header not in extra
            extra[column.header if unique else f"{column.header} (column {number})".strip()] = cell.text
    return extra


def _tag_notes(drives: DriveList, tags: Sequence[str]) -> list[list[str]]:
    rows: dict[str, list[int]] = {}
    for tag, entry in zip(tags, drives.entries, strict=True):
        rows.setdefault(tag.casefold(), []).append(entry.number)
    tagged = any(column.field == "tag" for column in drives.columns)

    def notes(tag: str) -> list[str]:
        same = rows[tag.casefold()]
        if not tag:
            return ["It has no tag, so it goes by its row."] * tagged
        listed = ", ".join(map(str, same[:_NAMED])) + " and more" * (len(same) > _NAMED)
        return [f"Rows {listed} have the same tag."] * (len(same) > 1)

    return [notes(tag) for tag in tags]


@contextmanager
def _uncollected() -> Iterator[None]:
    """Selection fills caches and makes no cycles, so the collector would spend a tenth of the time for nothing."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_uncollected()
def select_rows(catalogs: Catalogs, drives: DriveList, defaults: Mapping[str, Any]) -> list[Row]:
    """A bad row gets its error and the others go on. A default that no row can use is refused as a bad flag is."""
    tags = [cell_of(drives, entry, "tag").text for entry in drives.entries]
    rows, bad_flags = [], []
    for entry, tag, notes in zip(drives.entries, tags, _tag_notes(drives, tags), strict=True):
        row = Row(entry.number, tag or f"row {entry.number}", extra=_extra(drives, entry))
        try:
            request = request_of(catalogs, drives, entry, defaults, notes)
            quantity = quantity_of(drives, entry)
            outcome = search(request, only_best=True)
            notes += request.duty.notes
            selected = for_front(candidate_of(outcome.orders[0])) if outcome.by_type else None
            problem = None if selected else why_none(request, outcome)
            row = replace(row, quantity=quantity, selected=selected, _request=request)
        except (InputError, DamagedData) as error:
            problem, blamed = str(error), getattr(error, "field", None) or ""
            if blamed in defaults and not cell_of(drives, entry, blamed).text:
                bad_flags.append(error)
        problem = problem and f"Row {entry.number}: {in_list_terms(drives, problem, defaults)}"
        rows.append(replace(row, error=problem, notes=tuple(in_list_terms(drives, note, ()) for note in notes)))
    if len(bad_flags) == len(rows):
        raise bad_flags[0]
    return rows


def count_spares(catalogs: Catalogs, rows: Iterable[Row]) -> tuple[Spare, ...]:
    """The most used first."""
    counts: Counter[tuple[str, str, float | None, str]] = Counter()
    tags: dict[tuple[str, str, float | None, str], list[str]] = {}
    for row in rows:
        if one := row.selected:
            key = (one.unit, one.catalog, one.ratio, one.designation)
            counts[key] += row.quantity
            tags.setdefault(key, []).append(row.tag)
    return tuple(Spare(*key, count, tuple(tags[key])) for key, count in counts.most_common())
