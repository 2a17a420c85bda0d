"""The user's list with its selections, and the spares count, as CSV and xlsx."""

import csv
import io
from collections.abc import Sequence
from dataclasses import replace

from geargeom.batch.columns import KINDS, Column
from geargeom.batch.drive_list import DriveList
from geargeom.batch.grid import Cell
from geargeom.batch.rows import Row, Spare
from geargeom.catalog.registry import Catalogs
from geargeom.inputs.delimited import readings
from geargeom.output.spreadsheet import csv_bytes, xlsx_bytes

FILES = {"list_csv": "selections.csv", "list_xlsx": "selections.xlsx", "spares_csv": "spares.csv"}
RESULTS = (
    "Selected unit",
    "Selected maker",
    "Selected ratio",
    "Actual output (rpm)",
    "Applied factor",
    "Rating needed (kW)",
    "Unit rating (kW)",
    "Least margin (%)",
    "Governed by",
    "Cooling needed",
    "Motor taken (kW)",
    "Unit mass (kg)",
    "Order as",
    "Ask the maker about",
    "Selection error",
    "Selection warnings",
    "Selection notes",
    "Files folder",
)

Table = list[list[object]]


def without_results(drives: DriveList) -> DriveList:
    """A list that we wrote, less the columns that we added: it can be edited and run again."""
    if not any(column.header == RESULTS[0] for column in drives.columns):
        return drives
    kept = [k for k, column in enumerate(drives.columns) if column.header not in RESULTS]
    entries = (replace(entry, cells=tuple(entry.cells[k] for k in kept)) for entry in drives.entries)
    notes = (note for note in drives.notes if not any(f"'{header}'" in note for header in RESULTS))
    return replace(drives, columns=tuple(drives.columns[k] for k in kept), entries=tuple(entries), notes=tuple(notes))


def _original(cell: Cell, column: Column, as_typed: bool) -> object:
    """A tag is always text. A duty's figures become numbers in a workbook, where they can be read one way only."""
    if column.field == "tag" or cell.unit:
        return cell.text
    if cell.number is not None:
        return cell.text if cell.text.startswith("0") and cell.number >= 1 else float(cell.number)
    found = readings(cell.text) if column.field in KINDS and not as_typed else {}
    return next(iter(found.values())) if len(found) == 1 and abs(*found.values()) < 1e15 else cell.text


def _results(catalogs: Catalogs, row: Row) -> list[object]:
    one, folder = row.selected, next((path.parent.name for path in row.files.values()), None)
    if one is None:
        return [*[None] * (len(RESULTS) - 4), row.error, None, " ".join(row.notes), None]
    faults = [finding.message for finding in row.findings if finding.severity == "error"]
    return [
        one.unit,
        catalogs[one.catalog].maker,
        one.ratio,
        round(one.output_rpm, 2),
        round(one.service_factor, 3),
        round(one.required_kw, 3),
        round(one.rating_kw, 3),
        round(one.margin * 100, 1),
        one.governed_by,
        one.cooling,
        one.motor_kw if one.ratio else None,
        one.mass_kg,
        one.designation,
        ", ".join(check.name for check in one.checks if check.status == "not-published"),
        " ".join(filter(None, (row.error, *faults))),
        " ".join(one.warnings),
        " ".join(row.notes),
        folder,
    ]


def _in_dialect(table: Table, drives: DriveList) -> bytes:
    """With the separator and the decimal mark of the user's file, so that it opens as that one does."""
    if drives.decimal_mark == ",":
        table = [[f"{v:.12g}".replace(".", ",") if isinstance(v, float) else v for v in row] for row in table]
    data = csv_bytes(table)
    if drives.separator in ("", ","):
        return data
    text = io.StringIO()
    csv.writer(text, delimiter=drives.separator).writerows(
        csv.reader(io.StringIO(data.decode("utf-8-sig"), newline=""))
    )
    return text.getvalue().encode("utf-8-sig")


def list_files(catalogs: Catalogs, drives: DriveList, rows: Sequence[Row], spares: Sequence[Spare]) -> dict[str, bytes]:
    """By the keys of FILES."""
    results = [_results(catalogs, row) for row in rows]

    def listing(as_typed: bool) -> Table:
        table: Table = [[*(column.header for column in drives.columns), *RESULTS]]
        for entry, found in zip(drives.entries, results, strict=True):
            cells = zip(entry.cells, drives.columns, strict=True)
            table.append([*(_original(cell, column, as_typed) for cell, column in cells), *found])
        return table

    counted: Table = [["Unit", "Maker", "Ratio", "Installed", "Order as", "Tags"]]
    counted += [[s.unit, catalogs[s.catalog].maker, s.ratio, s.count, s.designation, ", ".join(s.tags)] for s in spares]
    return {
        "list_csv": _in_dialect(listing(as_typed=True), drives),
        "list_xlsx": xlsx_bytes({"Selections": listing(as_typed=False), "Spares": counted}),
        "spares_csv": _in_dialect(counted, drives),
    }
