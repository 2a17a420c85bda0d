"""Figures of our proposal for making a machine shaft and holding the unit on it. No maker prints these."""

from dataclasses import dataclass
from functools import cache

from geargeom.standards import din332
from geargeom.standards.tables import named_values, row_for


@dataclass(frozen=True)
class Rules:
    """The rows of machine_shaft.csv, which says what each means."""

    run_out_grade: float
    symmetry_grade: float
    seat_ra_um: float
    face_ra_um: float
    other_ra_um: float
    plate_thickness_factor: float
    plate_overlap_factor: float
    plate_overlap_min_mm: float
    tip_gap_mm: float
    thread_depth_factor: float
    engagement_factor: float


@cache
def rules() -> Rules:
    return Rules(**named_values("machine_shaft"))


def end_thread(diameter_mm: float) -> tuple[float, float] | None:
    """The thread in a shaft's tip and its depth: that of DIN 332-2, or beyond its table our own."""
    if hole := din332.centre_hole(diameter_mm):
        return float(hole.thread.removeprefix("M")), hole.thread_depth_mm
    row = row_for("large_end_threads", diameter_mm)
    return (float(row["thread_mm"]), rules().thread_depth_factor * float(row["thread_mm"])) if row else None
