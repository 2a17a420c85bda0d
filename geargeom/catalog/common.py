"""Tables that belong to no maker: the names of driven machines, and motor starts."""

from functools import cache
from importlib import import_module
from pathlib import Path

from geargeom.catalog.table import Table


@cache
def common_table(name: str) -> Table:
    folder = Path(import_module("geargeom.catalogs").__path__[0], "common")
    return Table(folder / f"{name}.csv", name, "our table")
