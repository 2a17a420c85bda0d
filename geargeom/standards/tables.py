"""Read the standards tables, once each."""

import csv
from functools import cache
from importlib import import_module
from pathlib import Path

Row = dict[str, str]


@cache
def rows(name: str) -> tuple[Row, ...]:
    folder = Path(next(iter(import_module("geargeom.catalogs").__path__)), "standards")
    with (folder / f"{name}.csv").open(encoding="utf-8-sig", newline="") as file:
        return tuple(csv.DictReader(file))


def named_values(name: str) -> dict[str, float]:
    """A table with the columns `name` and `value`."""
    return {row["name"]: float(row["value"]) for row in rows(name)}


def numbers(row: Row, *columns: str) -> list[float]:
    return [float(row[column]) for column in columns]


def covers(row: Row, size_mm: float) -> bool:
    """A size on a boundary belongs to the range below it."""
    return float(row["over_mm"]) < size_mm <= float(row["up_to_mm"])


def row_for(name: str, size_mm: float) -> Row | None:
    return next((row for row in rows(name) if covers(row, size_mm)), None)


def span(name: str) -> str:
    """The sizes that a table covers, worded for a refusal."""
    table = rows(name)
    return f"over {table[0]['over_mm']} up to {table[-1]['up_to_mm']} mm"
