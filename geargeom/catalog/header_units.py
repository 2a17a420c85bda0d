"""A column that is not metric names its unit in brackets, such as `d1[in]@7.1-11.2`."""

import re

from geargeom.inputs.quantities import LENGTH

# The size of each in mm, kg or litres. Quarts and gallons are those of the US.
SCALES = {
    "mm": 1,
    "in": LENGTH.suffixes["in"],
    "kg": 1,
    "lb": 0.45359237,
    "l": 1,
    "qt": 0.946352946,
    "gal": 3.785411784,
}
_BRACKETED = re.compile(rf" ?\[({'|'.join(SCALES)})\]", re.IGNORECASE)


def split_unit(header: str) -> tuple[str, str]:
    """The column's name, and its unit if it gives one."""
    found = _BRACKETED.search(header) if "[" in header else None
    return (header.replace(found[0], "", 1), found[1].lower()) if found else (header, "")


def in_metric(value: float, unit: str) -> float:
    """A length is exact. A mass or a fill of oil is no more than three figures."""
    converted = value * SCALES[unit]
    return float(f"{converted:.3g}") if unit in ("lb", "qt", "gal") else round(converted, 4)


def is_in_inches(diameter_mm: float) -> bool:
    """A whole number of sixteenths of an inch, and no whole number of millimetres."""
    sixteenths = 16 * diameter_mm / SCALES["in"]
    return abs(sixteenths - round(sixteenths)) < 1e-4 and diameter_mm != round(diameter_mm)
