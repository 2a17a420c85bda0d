"""Rolled channels, stock plate, and the figures of our own rules for welded steelwork."""

from dataclasses import dataclass
from functools import cache

from geargeom.standards.tables import named_values, numbers, rows

GRADE = "S235"
BUFFER_BOLT_CLASS = "8.8"  # in bolt_classes.csv
PIN_MATERIALS = ("C45", "42CrMo4")  # in materials.csv, the plainest first


@dataclass(frozen=True)
class Channel:
    """A channel with parallel flanges. The strong axis is the one that a load along the web bends it about."""

    name: str
    height_mm: float
    width_mm: float
    web_mm: float
    flange_mm: float
    root_mm: float
    mass_kg_m: float
    strong_inertia_mm4: float
    strong_modulus_mm3: float
    weak_inertia_mm4: float
    weak_modulus_mm3: float


@dataclass(frozen=True)
class Rules:
    """The rows of steelwork.csv, which says what each means."""

    density_kg_m3: float
    modulus_mpa: float
    buckling_imperfection: float
    washer_radius_factor: float
    toe_distance_factor: float
    spanner_radius_factor: float
    tapped_depth_factor: float
    pad_mm: float
    weld_gap_mm: float
    tie_pitch_mm: float
    anchor_pitch_mm: float
    least_anchor_mm: float
    lifting_hole_mm: float
    buffer_length_factor: float


@cache
def rules() -> Rules:
    return Rules(**named_values("steelwork"))


@cache
def channels() -> tuple[Channel, ...]:
    """The lightest first."""
    found = []
    for row in rows("upe_channels"):
        sizes = numbers(row, "h_mm", "b_mm", "tw_mm", "tf_mm", "r_mm", "mass_kg_m")
        bending = (float(row[column]) * 10 ** int(column[-1]) for column in ("iy_cm4", "wy_cm3", "iz_cm4", "wz_cm3"))
        found.append(Channel(row["name"], *sizes, *bending))
    return tuple(sorted(found, key=lambda channel: channel.mass_kg_m))


@cache
def plates() -> tuple[float, ...]:
    """The stock thicknesses, the thinnest first."""
    return tuple(float(row["thickness_mm"]) for row in rows("s235_plates"))


def stock_plate(least_mm: float) -> float:
    """The thinnest plate of at least `least_mm`, or the thickest that there is."""
    return next((thickness for thickness in plates() if thickness >= least_mm), plates()[-1])


def yield_mpa(thickness_mm: float) -> float:
    """Of a plate or a flange. It falls as the thickness grows."""
    return float(rows("s235_plates")[plates().index(stock_plate(thickness_mm))]["yield_mpa"])
