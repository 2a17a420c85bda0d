"""Figures of our own screening rules for strength, heat and anchors. No maker prints these."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from geargeom.errors import InputError
from geargeom.standards.tables import rows

SHAFT_MATERIAL = "C45"
KEY_MATERIAL = "key-steel"
MAKERS_SHAFT_MATERIAL = "42CrMo4"  # the best that a maker's shaft is likely to be
WEAKEST_HUB_MATERIAL = "grey-iron"

# The figures that bear on a duty's loads, shafts and keys.
LOAD_FIGURES = (
    "peak_torque_factor",
    "key_bearing_length_factor",
    "key_pressure_factor",
    "key_peak_factor",
    "torsion_safety_factor",
    "peak_safety_factor",
    "rotating_bending_factor",
    "yield_section_limit_mm",
    "chain_pull_factor",
    "gear_pull_factor",
    "v_belt_pull_factor",
    "flat_belt_pull_factor",
)


@dataclass(frozen=True)
class Figures:
    """The rows of methods.csv, which says what each means. Override with `dataclasses.replace`."""

    peak_torque_factor: float
    key_bearing_length_factor: float
    key_pressure_factor: float
    key_peak_factor: float
    torsion_safety_factor: float
    peak_safety_factor: float
    rotating_bending_factor: float
    chain_pull_factor: float
    gear_pull_factor: float
    v_belt_pull_factor: float
    flat_belt_pull_factor: float
    yield_section_limit_mm: float
    reference_temperature_c: float
    mounting_clearance_factor: float
    bolt_stress_area_factor: float
    anchor_embedment_factor: float
    anchor_edge_factor: float
    anchor_edge_min_mm: float
    grout_mm: float
    length_allowance_mm: float
    keyway_depth_allowance_mm: float
    hub_overhang_mm: float
    hub_key_cover_factor: float
    hub_gap_mm: float


@dataclass(frozen=True)
class Material:
    name: str
    yield_mpa: float | None
    expansion_um_per_m_k: float


@cache
def figures() -> Figures:
    return Figures(**{row["name"]: float(row["value"]) for row in rows("methods")})


def figures_in(given: Mapping[str, Any]) -> Figures:
    """The figures, with those of the user's input `figure` in place of some."""
    own = given.get("figure")
    return replace(figures(), **own) if own else figures()


def material(name: str) -> Material:
    for row in rows("materials"):
        if _plain(name) in map(_plain, (row["material"], *row["also"].split())):
            strength = float(row["yield_mpa"]) if row["yield_mpa"] else None
            return Material(row["material"], strength, float(row["expansion_um_per_m_k"]))
    known = ", ".join(row["material"] for row in rows("materials"))
    raise InputError(f"Unknown material {name!r}. Use one of {known}, or give its figures as numbers.")


def _plain(name: str) -> str:
    return re.sub(r"[\s_-]", "", name).lower()
