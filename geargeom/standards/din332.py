"""DIN 332-2 threaded centre holes."""

from dataclasses import dataclass

from geargeom.standards._tables import row_for

SOURCE = "DIN 332-2"


@dataclass(frozen=True)
class CentreHole:
    """Diameters, then depths from the shaft's end face."""

    thread_mm: float
    drill_mm: float
    relief_mm: float
    cone_mm: float
    guard_mm: float
    thread_depth_mm: float
    drill_depth_mm: float
    relief_depth_mm: float
    cone_depth_mm: float

    @property
    def thread(self) -> str:
        return f"M{self.thread_mm:g}"


def centre_hole(diameter_mm: float) -> CentreHole | None:
    """The hole for a shaft end, or None beyond the table: model none then, and say so."""
    row = row_for("din332_2_centre_holes", diameter_mm)
    if row is None:
        return None
    diameters = ("d2_drill_mm", "d3_mm", "d4_mm", "d5_mm")
    depths = ("t1_thread_depth_mm", "t2_drill_depth_mm", "t3_mm", "t4_mm")
    return CentreHole(float(row["thread"][1:]), *(float(row[column]) for column in diameters + depths))
