"""The parallel key of a shaft: to ASME B17.1 if its diameter is an inch size, and else to DIN 6885."""

from geargeom.standards import asme_b17_1, din6885
from geargeom.standards.din6885 import KeySection

SOURCES = (din6885.SOURCE, asme_b17_1.SOURCE)


def name(diameter_mm: float) -> str:
    return asme_b17_1.NAME if asme_b17_1.covers(diameter_mm) else "DIN 6885"


def section(diameter_mm: float) -> KeySection:
    return (asme_b17_1.section if asme_b17_1.covers(diameter_mm) else din6885.section)(diameter_mm)


def depth_tolerance_mm(diameter_mm: float) -> float:
    """How much deeper a shaft's keyway may be. It may never be shallower."""
    return asme_b17_1.DEPTH_TOLERANCE_MM if asme_b17_1.covers(diameter_mm) else din6885.depth_tolerance_mm(diameter_mm)
