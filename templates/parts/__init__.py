"""What a family's `solids` module builds with: primitives, and the parts that families share. Loads the CAD kernel."""

from geargeom.geometry.motors import motor
from geargeom.geometry.part import Part
from geargeom.geometry.profile import Circle, Corner, Length, Outline, Via, rectangle
from geargeom.geometry.shafts import machine_shaft, shaft_end
from geargeom.geometry.solids import (
    Solid,
    across,
    box,
    common,
    cut,
    cylinder,
    extruded,
    fuse,
    prism,
    revolved,
    stepped,
    volume,
)

from .bores import bore_clearance, bore_cutter, bored, hollow_shaft
from .covers import bearing_cover, fan_cowl, guard
from .mounts import flange, foot_pads, hole_cutters

__all__ = [
    "Circle",
    "Corner",
    "Length",
    "Outline",
    "Part",
    "Solid",
    "Via",
    "across",
    "bearing_cover",
    "bore_clearance",
    "bore_cutter",
    "bored",
    "box",
    "common",
    "cut",
    "cylinder",
    "extruded",
    "fan_cowl",
    "flange",
    "foot_pads",
    "fuse",
    "guard",
    "hole_cutters",
    "hollow_shaft",
    "machine_shaft",
    "motor",
    "prism",
    "rectangle",
    "revolved",
    "shaft_end",
    "stepped",
    "volume",
]
