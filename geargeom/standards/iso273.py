"""ISO 273 clearance holes. A thread is its nominal diameter: M24 is 24."""

from typing import Literal

from geargeom.errors import InputError
from geargeom.standards.tables import rows

SOURCE = "ISO 273"
Series = Literal["fine", "medium", "coarse"]


def _holes(series: Series) -> dict[float, float]:
    return {float(row["thread"][1:]): float(row[f"{series}_mm"]) for row in rows("iso273_clearance_holes")}


def clearance_hole(thread_mm: float, series: Series = "medium") -> float:
    holes = _holes(series)
    if thread_mm not in holes:
        known = ", ".join(f"M{thread:g}" for thread in holes)
        raise InputError(f"{SOURCE} has no hole for M{thread_mm:g}. Use one of {known}.")
    return holes[thread_mm]


def stock_bolt(hole_mm: float) -> float:
    """The largest first-choice thread that the hole clears. One too wide even for the coarse series is a fine hole."""
    stocked = [float(row["thread"][1:]) for row in rows("iso273_clearance_holes") if row["first_choice"] == "yes"]
    usual = bolt_for_hole(hole_mm)
    largest = usual if hole_mm <= clearance_hole(usual, "coarse") else bolt_for_hole(hole_mm, "fine")
    return max(thread for thread in stocked if thread <= largest)


def bolt_for_hole(hole_mm: float, series: Series = "medium") -> float:
    """The largest bolt that the hole clears."""
    holes = _holes(series)
    cleared = [thread for thread, hole in holes.items() if hole <= hole_mm]
    if not cleared:
        raise InputError(f"A {hole_mm:g} mm hole clears no bolt of {SOURCE}, which starts at M{min(holes):g}.")
    return max(cleared)
