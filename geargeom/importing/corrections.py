"""Merges a new reading into a table that the user may have edited. Whatever differs from the last reading is theirs."""

import csv
import io
import re
from collections.abc import Collection, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from geargeom.catalog.table import UNUSABLE, RowKey, Table, key_text
from geargeom.importing.drafts import SOURCE, Cells, CitedPage, Draft, cited
from geargeom.inputs.delimited import readings
from geargeom.numbers import trimmed


class Merged(NamedTuple):
    table: Draft
    kept: int  # of the user's changes
    replaced: int  # rows that an earlier page gave other figures for


def read_rows(path: Path, name: str, keys: Sequence[str]) -> dict[RowKey, Cells]:
    """A table of the folder however it was saved, with its numbers spelt our way. Empty if there is none."""
    if not path.exists():
        return {}
    table = Table(path, name, keys=keys)
    rows = {}
    for row in table:
        table.get(*row.key)  # refuses a repeated row, which would be lost here
        cells = {column: row.text(column) for column in table.columns}
        for column, text in cells.items():
            if ("/" in name or column.endswith("_mm")) and not text.isdigit() and readings(text):
                cells[column] = trimmed(row.required(column), 6)
        rows[row.key] = cells
    return rows


def csv_bytes(columns: Sequence[str], rows: Iterable[Cells]) -> bytes:
    text = io.StringIO()
    writer = csv.DictWriter(text, columns, lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue().encode()


def _differ(one: Cells, other: Cells, column: str) -> bool:
    return key_text(one.get(column, "")) != key_text(other.get(column, ""))


def _natural(key: RowKey) -> list[list[tuple[float, str]]]:
    """Orders R9 before R17, and 9 before 11.2."""
    parts = (re.findall(r"([0-9]+(?:[.,][0-9]+)?)|([^0-9]+)", part) for part in key)
    return [[(float(number.replace(",", ".") or -1), text) for number, text in part] for part in parts]


def merge(
    fresh: Draft, last: dict[RowKey, Cells], current: dict[RowKey, Cells], pages: Collection[CitedPage]
) -> Merged:
    """The table to write. `last` is brought up to date.

    `pages` are those that were read now; an untouched row that they no longer give is removed.
    """
    rows = dict(current)
    kept = 0
    replaced = 0
    for key, cells in list(last.items()):
        if key not in fresh.rows and cited(cells) in pages:
            del last[key]
            if key in rows and not any(_differ(rows[key], cells, column) for column in {*cells, *rows[key]}):
                del rows[key]
    for key, read in fresh.rows.items():
        before = last.get(key, {})
        if before and key not in current:
            kept += 1  # the user removed the row, or corrected its key
        else:
            held = current.get(key, {})
            changed = {column: held.get(column, "") for column in {**before, **held} if _differ(held, before, column)}
            changed = {column: text for column, text in changed.items() if text != UNUSABLE or before}
            kept += sum(_differ(changed, read, column) for column in changed)
            if before and any(_differ(before, read, column) for column in SOURCE):  # another page has this row too
                sure = {name: text for name, text in held.items() if text and read.get(name, UNUSABLE) == UNUSABLE}
                changed = sure | changed
                replaced += any(_differ(held, read | changed, name) for name in held if name not in SOURCE)
            rows[key] = read | changed
        last[key] = read
    return Merged(Draft(fresh.keys, {key: rows[key] for key in sorted(rows, key=_natural)}), kept, replaced)
