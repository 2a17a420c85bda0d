"""Screening for key pressure, torsion and a shrink disc's grip. It is no fatigue proof."""

import math
from dataclasses import dataclass, field

from geargeom.checks.wording import cite
from geargeom.errors import InputError
from geargeom.findings import OUR_RULE, Finding, failed, marginal, not_judged, not_published, passed
from geargeom.numbers import mm
from geargeom.spec.interface import ShrinkDisc
from geargeom.standards import methods


@dataclass(frozen=True)
class Steel:
    """`tabulated` strengths hold only up to the table's section limit; the user's own hold at any size."""

    name: str
    yield_mpa: float
    tabulated: bool = True

    def __str__(self) -> str:
        return f"{self.name} {self.yield_mpa:g} MPa"


def steel(name: str) -> Steel:
    found = methods.material(name)
    if found.yield_mpa is None:
        raise InputError(f"The table has no yield strength for {found.name}. Give --yield-strength.", "material")
    return Steel(found.name, found.yield_mpa)


@dataclass(frozen=True)
class Load:
    """`peak_basis` says where the peak torque comes from."""

    torque_nm: float
    peak_nm: float
    peak_basis: str
    shaft: Steel = field(default_factory=lambda: steel(methods.SHAFT_MATERIAL))
    key: Steel = field(default_factory=lambda: steel(methods.KEY_MATERIAL))

    @property
    def peak(self) -> str:
        return f"the peak of {self.peak_nm:.0f} N·m ({self.peak_basis})"


def plain_load(torque_nm: float) -> Load:
    """A torque with the default peak and materials."""
    factor = methods.figures().peak_torque_factor
    return Load(torque_nm, factor * torque_nm, f"{factor:g} × the torque, assumed")


def key_pressure(
    load: Load, diameter_mm: float, flank_mm: float, straight_mm: float, figures: methods.Figures
) -> Finding:
    """`flank_mm` is h − t1, the key's height in the hub; `straight_mm` its engaged length without the round ends."""
    rule, fix = "key-pressure", "use a longer key, stronger shaft and key steel, or a larger shaft"
    length = min(straight_mm, figures.key_bearing_length_factor * diameter_mm)
    if length <= 0 or flank_mm <= 0:
        return failed(rule, "No straight flank of the key bears in the hub.", OUR_RULE, "correct the key and keyway")
    weaker = min(load.shaft, load.key, key=lambda material: material.yield_mpa)
    formula = f"p = 2T / (d·(h − t1)·l) with d {mm(diameter_mm)}, h − t1 {mm(flank_mm)}, l {mm(length)} mm"
    allowed = (figures.key_pressure_factor * weaker.yield_mpa, f"{figures.key_pressure_factor:g} × {weaker}")
    return _stress(rule, load, 2000 / (diameter_mm * flank_mm * length), formula, allowed, diameter_mm, figures, fix)


def torsion(load: Load, diameter_mm: float, least_mm: float, figures: methods.Figures, hole_mm: float = 0.0) -> Finding:
    rule, fix = "shaft-torsion", "use a stronger steel (--material 42CrMo4) or a larger unit"
    if least_mm <= hole_mm:
        return failed(rule, "The keyway is deeper than the shaft is thick.", OUR_RULE, "correct its depth")
    formula = f"τ = 16T / (π·d³) at the least section, d {mm(least_mm)} mm"
    if hole_mm:
        formula += f", divided by 1 − ({mm(hole_mm)}/d)⁴ for the hole"
    modulus = math.pi * least_mm**3 / 16 * (1 - (hole_mm / least_mm) ** 4)
    safety = figures.torsion_safety_factor
    allowed = (load.shaft.yield_mpa / math.sqrt(3) / safety, f"{load.shaft} / √3 / {safety:g}")
    return _stress(rule, load, 1000 / modulus, formula, allowed, diameter_mm, figures, fix)


def _stress(
    rule: str,
    load: Load,
    mpa_per_nm: float,
    formula: str,
    allowed: tuple[float, str],
    diameter_mm: float,
    figures: methods.Figures,
    fix: str,
) -> Finding:
    """Too much at the duty's torque is an error; only at the peak, a warning."""
    limit_mpa, basis = allowed
    running, peak = load.torque_nm * mpa_per_nm, load.peak_nm * mpa_per_nm
    text = (
        f"{formula}: {running:.0f} MPa at {load.torque_nm:.0f} N·m and {peak:.0f} MPa at {load.peak}; "
        f"{limit_mpa:.0f} MPa is allowed ({basis})"
    )
    if running > limit_mpa:
        return failed(rule, f"{text}.", OUR_RULE, fix)
    if load.shaft.tabulated and diameter_mm > figures.yield_section_limit_mm:
        why = f"{text}, but that strength holds only for sections up to {figures.yield_section_limit_mm:g} mm"
        return not_judged(rule, why, "give the forging's own --yield-strength")
    if peak > limit_mpa:
        return marginal(rule, f"{text}.", OUR_RULE, f"limit the starting torque (--start-torque), or {fix}")
    return passed(rule, f"{text}.", OUR_RULE)


def disc_capacity(load: Load, disc: ShrinkDisc) -> Finding:
    rule, capacity = "shrink-disc", disc.torque_nm
    if capacity is None:
        return not_published(
            rule, f"Not judged: the maker prints no torque for the shrink disc. Ask for one that holds {load.peak}."
        )
    text = f"The shrink disc holds {capacity.value:.0f} N·m, against {load.torque_nm:.0f} N·m and {load.peak}."
    if load.torque_nm > capacity.value:
        return failed(rule, f"{text} It would slip.", cite(capacity), "take a larger unit")
    if load.peak_nm > capacity.value:
        fix = f"limit starts to {capacity.value / load.torque_nm:.2f} × the torque, or take a larger unit"
        return marginal(rule, f"{text} It could slip at a start.", cite(capacity), fix)
    return passed(rule, text, cite(capacity))
