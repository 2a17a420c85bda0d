"""DIN 6885-1 parallel keys."""

from dataclasses import dataclass

from geargeom.errors import InputError
from geargeom.standards.tables import numbers, row_for, rows, span

SOURCE = "DIN 6885-1"


@dataclass(frozen=True)
class KeySection:
    """Width b, height h, and the keyway's depth in the shaft (t1) and in the hub (t2)."""

    width_mm: float
    height_mm: float
    shaft_depth_mm: float
    hub_depth_mm: float


def section(diameter_mm: float) -> KeySection:
    row = row_for("din6885_1_keys", diameter_mm)
    if row is None:
        raise InputError(f"{SOURCE} has keys for shafts {span('din6885_1_keys')}, not {diameter_mm:g} mm.")
    return KeySection(*numbers(row, "b_mm", "h_mm", "t1_shaft_mm", "t2_hub_mm"))


def depth_tolerance_mm(diameter_mm: float) -> float:
    """How much deeper than t1 a keyway may be. It may never be shallower."""
    row = row_for("din6885_1_depth_tolerance", diameter_mm)
    assert row is not None
    return float(row["t1_plus_mm"])


def standard_length(at_most_mm: float) -> float:
    """The longest standard key that is no longer than this."""
    lengths = [float(row["length_mm"]) for row in rows("din6885_1_lengths")]
    if at_most_mm < lengths[0]:
        raise InputError(f"No key fits {at_most_mm:g} mm: the shortest in {SOURCE} is {lengths[0]:g} mm.")
    return max(length for length in lengths if length <= at_most_mm)
