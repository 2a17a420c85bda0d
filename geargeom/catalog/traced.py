"""A catalogue that remembers which columns of its tables were read."""

import re
from pathlib import Path
from typing import Any

from geargeom.catalog.bands import split_column
from geargeom.catalog.folder import Catalog
from geargeom.catalog.table import SOURCE_COLUMNS, Table

REMARKS = re.compile(r"(remark|note|comment)s?", re.IGNORECASE)  # the name of a column that is for people alone
_ABOUT_THE_DATA = ("errata", "legend", "identities", "fits", "pages", "words")


class _Positions(dict[str, int]):
    """A table's `index`. No cell can be had without asking it for the column's position."""

    def __init__(self, index: dict[str, int]) -> None:
        super().__init__(index)
        self.asked: set[str] = set()

    def get(self, column: str, default: Any = None) -> Any:
        self.asked.add(column)
        return super().get(column, default)

    def __getitem__(self, column: str) -> int:
        self.asked.add(column)
        return super().__getitem__(column)


class TracedCatalog(Catalog):
    def __init__(self, folder: Path, catalog_id: str | None = None) -> None:
        super().__init__(folder, catalog_id)
        self._positions: dict[str, _Positions] = {}
        self._filled: dict[str, list[str]] = {}

    def read_table(self, name: str) -> Table:
        table = super().read_table(name)
        values = (column for column in table.columns if column not in SOURCE_COLUMNS and not REMARKS.fullmatch(column))
        self._filled[name] = [column for column in values if any(row.text(column) for row in table)]
        table.index = self._positions[name] = _Positions(table.index)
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
