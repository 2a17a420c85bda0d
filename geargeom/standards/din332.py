"""DIN 332-2 threaded centre holes."""

from dataclasses import dataclass

from geargeom.standards.tables import numbers, row_for


@dataclass(frozen=True)
class CentreHole:
    """The thread, the diameters, then the depths from the shaft's end face."""

    thread: str  # "M20"
    drill_mm: float
    relief_mm: float
    cone_mm: float
    thread_depth_mm: float
    drill_depth_mm: float
    relief_depth_mm: float
    cone_depth_mm: float


def centre_hole(diameter_mm: float) -> CentreHole | None:
    """The hole for a shaft end, or None beyond the table: model none then, and say so."""
    row = row_for("din332_2_centre_holes", diameter_mm)
    depths = ("t1_thread_depth_mm", "t2_drill_depth_mm", "t3_mm", "t4_mm")
    return CentreHole(row["thread"], *numbers(row, "d2_drill_mm", "d3_mm", "d4_mm", *depths)) if row else None
