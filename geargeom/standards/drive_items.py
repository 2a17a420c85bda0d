"""Usual proportions of the bought items of a drive. They give an envelope and a mass, and rate nothing."""

from dataclasses import dataclass
from functools import cache

from geargeom.standards.tables import named_values, numbers, rows


@dataclass(frozen=True)
class Proportions:
    """The rows of drive_items.csv, which says what each means."""

    steel_kg_per_dm3: float
    reducer_kg_per_dm3: float
    motor_girth: float
    motor_fan_cover: float
    motor_kg_per_dm3: float
    hub_diameter: float
    least_hub_diameter: float
    least_width: float
    wheel_overhang: float
    wheel_floor_gap_mm: float
    rigid_diameter: float
    rigid_flange: float
    rigid_gap: float
    fluid_diameter_mm: float
    fluid_reference_rpm: float
    fluid_length: float
    fluid_fill: float
    drum_rim: float
    drum_speed_m_s: float
    brake_height: float
    brake_arm: float
    brake_plate: float
    brake_thruster: float
    motor_brake_diameter_mm: float
    rear_length: float
    backstop_diameter_mm: float
    backstop_wall: float
    backstop_width: float
    backstop_arm: float
    holding_fill: float
    free_hub: float
    guard_clearance_mm: float
    guard_sheet_mm: float
    guard_foot_mm: float


@dataclass(frozen=True)
class Wheel:
    """A sprocket, pinion or pulley."""

    name: str
    outer_diameter: float  # in pitch diameters
    root_diameter: float  # likewise
    width: float  # in shaft diameters
    fill: float  # its rim's mass over that of a solid steel disc


@dataclass(frozen=True)
class Drum:
    """A brake drum, with the most torque that brakes for it usually give."""

    diameter_mm: float
    width_mm: float
    torque_nm: float


@cache
def proportions() -> Proportions:
    return Proportions(**named_values("drive_items"))


def wheel(element: str) -> Wheel:
    row = next(row for row in rows("drive_wheels") if row["element"] == element)
    return Wheel(row["name"], *numbers(row, "outer_diameter", "root_diameter", "width", "fill"))


def drums() -> tuple[Drum, ...]:
    """The smallest first."""
    return tuple(Drum(*numbers(row, "diameter_mm", "width_mm", "torque_nm")) for row in rows("brake_drums"))
