"""The user's list with its selections, and the spares count, as CSV and xlsx."""

from collections.abc import Sequence

from geargeom.batch.columns import Column, kind_of
from geargeom.batch.drive_list import SPARES_HEADER, DriveList
from geargeom.batch.mentions import in_files
from geargeom.batch.rows import Drive, count_spares
from geargeom.inputs.delimited import readings
from geargeom.inputs.sheets.grid import Cell, Line
from geargeom.order.views import cautions
from geargeom.output.spreadsheet import csv_bytes, xlsx_bytes
from geargeom.records import for_reader

FILES = {"list_csv": "selections.csv", "list_xlsx": "selections.xlsx", "spares_csv": "spares.csv"}
PLANT_STATE = "plant.json"


def _results(drive: Drive) -> dict[str, object]:
    """The columns that we add. Lists that we wrote are read again, so a new one goes last and none is renamed."""
    one = drive.selected
    faults = [finding.message for finding in drive.findings if finding.severity == "error"]
    return {
        "Selected unit": one and one.unit,
        "Selected maker": one and drive.maker,
        "Selected ratio": one and one.ratio,
        "Actual output (rpm)": one and round(one.output_rpm, 2),
        "Applied factor": one and round(one.service_factor, 3),
        "Rating needed (kW)": one and round(one.required_kw, 3),
        "Unit rating (kW)": one and round(one.rating_kw, 3),
        "Least margin (%)": one and round(one.margin * 100, 1),
        "Governed by": one and one.governed_by,
        "Cooling needed": one and one.cooling,
        "Motor taken (kW)": one and one.ratio and one.motor_kw,
        "Unit mass (kg)": one and one.mass_kg,
        "Order as": one and one.designation,
        "Ask the maker about": one and ", ".join(check.name for check in one.checks if check.status == "not-published"),
        "Selection error": " ".join(filter(None, (drive.error, *faults))),
        "Selection warnings": one and " ".join(cautions(one)),
        "Selection notes": " ".join(drive.notes),
        "Files folder": next((path.parent.name for path in drive.files.values()), None),
        "Selection verdict": drive.verdict,
        "Selection conditions": one and " ".join(drive.conditions),
    }


def without_results(drives: DriveList) -> DriveList:
    """A list that we wrote, less the columns that we added: it can be edited and run again."""
    is_ours = any(column.header == "Selected unit" for column in drives.columns)
    added = _results(Drive(Line(0, []), "")) if is_ours else {}
    kept = [k for k, column in enumerate(drives.columns) if column.header not in added]
    lines = (line._replace(cells=[line.cells[k] for k in kept]) for line in drives.lines)
    return drives._replace(columns=tuple(drives.columns[k] for k in kept), lines=tuple(lines))


def _original(cell: Cell, column: Column, as_typed: bool) -> object:
    """A tag is always text. A duty's figures become numbers in a workbook, where they can be read one way only."""
    if column.field == "tag" or cell.unit:
        return cell.text
    if cell.number is not None:
        return cell.text if cell.text.startswith("0") and cell.number >= 1 else float(cell.number)
    found = readings(cell.text) if kind_of(column.field) and not as_typed else {}
    return next(iter(found.values())) if len(found) == 1 and abs(*found.values()) < 1e15 else cell.text


def list_files(drives: DriveList, rows: Sequence[Drive]) -> dict[str, bytes]:
    """By the keys of FILES. The CSV files have the list's separator and decimal mark, to open as it does."""
    front = in_files(drives)
    results = [_results(drive) for drive in rows]

    def listing(as_typed: bool) -> list[list[object]]:
        table: list[list[object]] = [[*(column.header for column in drives.columns), *results[0]]]
        for drive, found in zip(rows, results, strict=True):
            cells = (_original(*pair, as_typed) for pair in zip(drive.line.cells, drives.columns, strict=True))
            table.append([*cells, *for_reader(tuple(found.values()), front)])
        return table

    makers = {drive.selected.catalog: drive.maker for drive in rows if drive.selected}
    spares: list[list[object]] = [[*SPARES_HEADER]]
    for one in count_spares(rows):
        spares.append([one.unit, makers[one.catalog], one.ratio, one.count, one.designation, ", ".join(one.tags)])
    return {
        "list_csv": csv_bytes(listing(as_typed=True), drives.separator, drives.decimal_mark),
        "list_xlsx": xlsx_bytes({"Selections": listing(as_typed=False), "Spares": spares}),
        "spares_csv": csv_bytes(spares, drives.separator, drives.decimal_mark),
    }
