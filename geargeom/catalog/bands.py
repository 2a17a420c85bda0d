"""Ratio bands. A letter that depends on the ratio has a column per band, such as `d1@7.1-11.2`."""

import re
from dataclasses import dataclass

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


def split_column(column: str) -> tuple[str, Band | None]:
    """A column's letter, and its band if it has one."""
    match = _BANDED.fullmatch(column) if "@" in column else None
    if match is None:
        return column, None
    return match[1], Band(*(float(end.replace(",", ".")) for end in match.groups()[1:]))
