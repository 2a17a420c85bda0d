"""ASME B17.1 parallel keys, for inch shafts: square to 6 1/2 in, and rectangular above. The figures are from memory."""

import math

from geargeom.catalog.header_units import SCALES
from geargeom.standards.din6885 import KeySection
from geargeom.standards.tables import Row, numbers, rows

NAME = "ASME B17.1"
SOURCE = f"{NAME}, from memory"
INCH_MM = SCALES["in"]
DEPTH_TOLERANCE_MM = 0.015 * INCH_MM  # how much deeper a shaft's keyway may be
_TOP_CLEARANCE_MM = 0.005 * INCH_MM
_LENGTH_STEP_MM = INCH_MM / 8


def _nominal_in(diameter_mm: float) -> float | None:
    """Whole sixteenths, which a table may have rounded to two or three decimals: 1.44 and 1.438 are 1 7/16."""
    inches = diameter_mm / INCH_MM
    nominal = round(16 * inches) / 16
    is_metric = diameter_mm == round(diameter_mm) and diameter_mm % (5 * INCH_MM)  # 127 and 254 are no metric sizes
    printed = (nominal, *(math.floor(nominal * scale + half) / scale for scale in (100, 1000) for half in (0.49, 0.51)))
    return nominal if not is_metric and any(abs(inches - one) < 1e-5 for one in printed) else None


def _row(diameter_mm: float) -> Row | None:
    inches = _nominal_in(diameter_mm) or 0
    table = rows("asme_b17_1_keys")
    return next((row for row in table if float(row["over_in"]) < inches <= float(row["up_to_in"])), None)


def covers(diameter_mm: float) -> bool:
    """Whether this is an inch shaft that the table reaches."""
    return _row(diameter_mm) is not None


def _figures_mm(diameter_mm: float, *columns: str) -> list[float]:
    row = _row(diameter_mm)
    assert row is not None  # only what it `covers` is asked for
    return [round(value * INCH_MM, 5) for value in numbers(row, *columns)]


def section(diameter_mm: float) -> KeySection:
    """Half the key's height is sunk at its flanks. The depths are from the shaft's crown, as DIN gives them."""
    width, height = _figures_mm(diameter_mm, "width_in", "height_in")
    crown = (diameter_mm - math.sqrt(diameter_mm**2 - width**2)) / 2
    return KeySection(width, height, round(height / 2 + crown, 3), round(height / 2 - crown + _TOP_CLEARANCE_MM, 3))


def width_tolerance_mm(diameter_mm: float) -> float:
    """How much wider than the key a keyway may be, in class 1."""
    return _figures_mm(diameter_mm, "width_plus_in")[0]


def cut_length(at_most_mm: float) -> float:
    """Keys are cut from bar: we take whole eighths of an inch."""
    return round(max(1, math.floor(at_most_mm / _LENGTH_STEP_MM + 1e-9)) * _LENGTH_STEP_MM, 4)


def in_inches(length_mm: float) -> str:
    """`2 3/8`, to the nearest 1/32."""
    whole, rest = divmod(round(32 * length_mm / INCH_MM), 32)
    common = math.gcd(rest, 32)
    return " ".join(filter(None, (str(whole or ""), f"{rest // common}/{32 // common}" if rest else "")))
