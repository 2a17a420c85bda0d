"""A catalogue that remembers which columns of its tables were read."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar

from geargeom.catalog.bands import split_column
from geargeom.catalog.folder import RECORDS, Catalog
from geargeom.catalog.table import REMARKS, SOURCE_COLUMNS, Table

V = TypeVar("V")
_ABOUT_THE_DATA = frozenset(RECORDS) - {"printed"}


class Tracked(dict[str, V]):
    """Remembers the keys whose values it was asked for."""

    def __init__(self, items: Mapping[str, V]) -> None:
        super().__init__(items)
        self.asked: set[str] = set()

    def get(self, key: str, default: Any = None) -> Any:
        self.asked.add(key)
        return super().get(key, default)

    def __getitem__(self, key: str) -> V:
        self.asked.add(key)
        return super().__getitem__(key)


class TracedCatalog(Catalog):
    """No cell can be had without asking its table's `index` for the column's position."""

    def __init__(self, folder: Path, catalog_id: str | None = None) -> None:
        super().__init__(folder, catalog_id)
        self._positions: dict[str, Tracked[int]] = {}
        self._filled: dict[str, list[str]] = {}

    def read_table(self, name: str) -> Table:
        table = super().read_table(name)
        values = (column for column in table.columns if column not in SOURCE_COLUMNS and not REMARKS.fullmatch(column))
        self._filled[name] = [column for column in values if any(row.text(column) for row in table)]
        table.index = self._positions[name] = Tracked(table.index)
        return table

    def unread(self) -> dict[str, list[str] | None]:
        """By table: its columns that hold something and were not read; None if nothing of it was.

        Keys count with their table, and the bands of a letter as one.
        """
        found: dict[str, list[str] | None] = {}
        for name in self.table_names():
            if name in _ABOUT_THE_DATA:
                continue
            keys = self.table(name).keys
            read = {split_column(column)[0] for column in self._positions[name].asked}
            left = [
                column for column in self._filled[name] if column not in keys and split_column(column)[0] not in read
            ]
            if left or (not read and self._filled[name]):
                found[name] = left if read else None
        return found
