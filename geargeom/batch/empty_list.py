"""An empty drive list to start from."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from geargeom.batch.columns import request_fields
from geargeom.batch.mentions import by_labels
from geargeom.errors import InputError
from geargeom.files import write_files
from geargeom.inputs.fields import Field
from geargeom.messages import mention, spelt
from geargeom.output.spreadsheet import csv_bytes, xlsx_bytes

_USUAL = (
    *("machine", "power", "motor_power", "speed", "output_speed", "hours", "starts", "ambient", "start"),
    *("min_service_factor", "layout", "mounting", "output_side", "backstop"),
)


def _header(field: Field) -> str:
    return f"{field.label} ({field.value.unit})" if field.value.unit else field.label


def empty_list(is_csv: bool) -> bytes:
    """The usual columns. A workbook has a second worksheet, which explains these and all others."""
    fields = request_fields()
    header = ["Tag", "Quantity", *(_header(fields[name]) for name in _USUAL), "Remarks"]
    reader = by_labels(fields)
    guide = [["A column's header", "What it holds"]]
    for name in (*_USUAL, *(name for name in fields if name not in _USUAL)):
        guide.append([_header(fields[name]), spelt(replace(fields[name], renamed="").description, reader)])
    return csv_bytes([header]) if is_csv else xlsx_bytes({"Drives": [header], "Columns": guide})


def write_empty_list(path: Path, given: Iterable[str]) -> None:
    if idle := next((name for name in given if name not in ("file", "new")), None):
        raise InputError(f"{mention('new')} only writes an empty list. Leave {mention(idle)} out.", idle)
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"An empty list is written as xlsx or CSV, and {path.name} is neither. Rename it.", "file")
    if path.exists():
        raise InputError(f"{path} is there already, and is not overwritten. Give another name.", "file")
    write_files({path: empty_list(path.suffix.lower() == ".csv")})
