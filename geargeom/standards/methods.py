"""Figures of our own screening rules for strength, heat and anchors. No maker prints these."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from geargeom.errors import InputError
from geargeom.standards.tables import named_values, numbers, rows

SHAFT_MATERIAL = "C45"
KEY_MATERIAL = "key-steel"
MAKERS_SHAFT_MATERIAL = "42CrMo4"  # the best that a maker's shaft is likely to be
WEAKEST_HUB_MATERIAL = "grey-iron"

# The figures that bear on a duty's loads, shafts, keys, bolts and steelwork.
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
    "frequent_starts",
    "holding_factor",
    "least_motor_reserve",
    "fluid_slip_percent",
    "bolt_running_factor",
    "bolt_peak_factor",
    "steel_running_factor",
    "steel_peak_factor",
    "running_span_ratio",
    "peak_span_ratio",
    "pin_bearing_factor",
    "lifting_factor",
    "bolt_stress_area_factor",
)
_OWN_INPUTS = ("frequent_starts", "holding_factor")  # figures that have an input of their name too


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
    frequent_starts: float
    holding_factor: float
    least_motor_reserve: float
    motor_rpm: float
    slowest_motor: float
    fastest_motor: float
    fluid_slip_percent: float
    bolt_running_factor: float
    bolt_peak_factor: float
    steel_running_factor: float
    steel_peak_factor: float
    running_span_ratio: float
    peak_span_ratio: float
    pin_bearing_factor: float
    lifting_factor: float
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


@dataclass(frozen=True)
class BoltClass:
    name: str
    yield_mpa: float


@cache
def bolt_classes() -> tuple[BoltClass, ...]:
    """The property classes that we propose, the weakest first."""
    return tuple(BoltClass(row["class"], float(row["yield_mpa"])) for row in rows("bolt_classes"))


@dataclass(frozen=True)
class Starter:
    """A row of motor_starts.csv. Torques are multiples of the motor's rated one."""

    meaning: str
    torque_factor: float
    run_up_factor: float
    longest_s: float | None
    limits_stall: bool


@cache
def starter(start: str | None) -> Starter:
    """With no kind of start, that of a direct one."""
    row = next(row for row in rows("motor_starts") if row["start"] == (start or "dol"))
    longest_s = float(row["longest_s"]) if row["longest_s"] else None
    factors = numbers(row, "torque_factor", "run_up_factor")
    return Starter(row["meaning"], factors[0], factors[1], longest_s, row["limits_stall"] == "yes")


@cache
def figures() -> Figures:
    return Figures(**named_values("methods"))


def figures_in(given: Mapping[str, Any]) -> Figures:
    """The figures, with the user's own in place of some."""
    own = {**(given.get("figure") or {}), **{name: given[name] for name in _OWN_INPUTS if name in given}}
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
