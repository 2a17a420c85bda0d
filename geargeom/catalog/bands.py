"""Ratio bands. A letter that depends on the ratio has a column per band, such as `d1@7.1-11.2`."""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

from geargeom.catalog.table import Table

_BANDED = re.compile(r"(.+)@(\d+(?:[.,]\d+)?)-(\d+(?:[.,]\d+)?)")


@dataclass(frozen=True, order=True)
class Band:
    """The printed ratios from `low` to `high`, both included."""

    low: float
    high: float

    def __contains__(self, ratio: float) -> bool:
        return self.low <= ratio <= self.high

    def __str__(self) -> str:
        return f"{self.low:g}" if self.low == self.high else f"{self.low:g}-{self.high:g}"


@lru_cache(maxsize=4096)
def split_column(column: str) -> tuple[str, Band | None]:
    """A column's letter, and its band if it has one."""
    match = _BANDED.fullmatch(column) if "@" in column else None
    if match is None:
        return column, None
    return match[1], Band(*(float(end.replace(",", ".")) for end in match.groups()[1:]))


def banded_letters(table: Table) -> dict[str, dict[str, Band]]:
    """Each letter that has bands, with the band of each of its columns."""
    found: dict[str, dict[str, Band]] = {}
    for column in table.columns:
        letter, band = split_column(column)
        if band:
            found.setdefault(letter, {})[column] = band
    return found


def differ_by_size(columns: dict[str, Band]) -> bool:
    """Bands that overlap are those of different sizes."""
    return any(a.low <= b.high and b.low <= a.high for a, b in combinations(columns.values(), 2))


def bands_of_size(table: Table, size: str) -> dict[str, list[Band]]:
    """By letter. Where its bands differ by size, only those that this size fills in."""
    found = {}
    for letter, columns in banded_letters(table).items():
        row = table.get(size) if table.keys == ("size",) and differ_by_size(columns) else None
        found[letter] = [band for column, band in columns.items() if row is None or row.text(column)]
    return found
