"""Screening for key pressure, torsion and a shrink disc's grip. It is no fatigue proof."""

import math
from dataclasses import dataclass, field, replace

from geargeom.checks.wording import Criterion, cite
from geargeom.errors import InputError
from geargeom.findings import OUR_RULE, Finding, failed, not_judged, not_published
from geargeom.messages import mention
from geargeom.numbers import mm
from geargeom.spec.interface import ShrinkDisc
from geargeom.standards import methods
from geargeom.standards.methods import Figures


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
        text = f"The table has no yield strength for {found.name}. Give {mention('yield_strength')}."
        raise InputError(text, "material")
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


def plain_load(torque_nm: float, peak_factor: float | None = None) -> Load:
    """A torque with an assumed peak and the default materials."""
    factor = peak_factor or methods.figures().peak_torque_factor
    return Load(torque_nm, factor * torque_nm, f"{factor:g} × the torque, assumed")


def key_pressure(load: Load, diameter_mm: float, flank_mm: float, straight_mm: float, figures: Figures) -> Finding:
    """`flank_mm` is h − t1, the key's height in the hub; `straight_mm` its engaged length without the round ends."""
    rule = "key-pressure"
    length = min(straight_mm, figures.key_bearing_length_factor * diameter_mm)
    if length <= 0 or flank_mm <= 0:
        return failed(rule, "No straight flank of the key bears in the hub.", OUR_RULE, "correct the key and keyway")
    weaker = min(load.shaft, load.key, key=lambda material: material.yield_mpa)
    formula = f"p = 2T / (d·(h − t1)·l) with d {mm(diameter_mm)}, h − t1 {mm(flank_mm)}, l {mm(length)} mm"
    pressure = load.torque_nm * (2000 / (diameter_mm * flank_mm * length))
    fix = "use a longer key, stronger shaft and key steel, or a larger shaft"
    check = Criterion(rule, OUR_RULE, pressure, figures.key_pressure_factor * weaker.yield_mpa, fix, "MPa")
    return _stress(check, load, formula, f"{figures.key_pressure_factor:g} × {weaker}", diameter_mm, figures)


def torsion(load: Load, diameter_mm: float, least_mm: float, figures: Figures, hole_mm: float = 0.0) -> Finding:
    if least_mm <= hole_mm:
        return failed("shaft-torsion", "The keyway is deeper than the shaft is thick.", OUR_RULE, "correct its depth")
    formula = f"τ = 16T / (π·d³) at the least section, d {mm(least_mm)} mm"
    if hole_mm:
        formula += f", divided by 1 − ({mm(hole_mm)}/d)⁴ for the hole"
    modulus = math.pi * least_mm**3 / 16 * (1 - (hole_mm / least_mm) ** 4)
    allowed = load.shaft.yield_mpa / math.sqrt(3) / figures.torsion_safety_factor
    fix = "use a stronger steel, such as 42CrMo4, or a larger unit"
    check = Criterion("shaft-torsion", OUR_RULE, 1000 * load.torque_nm / modulus, allowed, fix, "MPa")
    return _stress(check, load, formula, f"{load.shaft} / √3 / {figures.torsion_safety_factor:g}", diameter_mm, figures)


def _stress(check: Criterion, load: Load, formula: str, basis: str, diameter_mm: float, figures: Figures) -> Finding:
    """Too much at the duty's torque is an error; only at the peak, a warning. `basis` explains the limit."""
    peak = check.value * (load.peak_nm / load.torque_nm) if load.torque_nm else 0.0
    text = (
        f"{formula}: {check.value:.0f} MPa at {load.torque_nm:.0f} N·m and {peak:.0f} MPa at {load.peak}; "
        f"{check.limit:.0f} MPa is allowed ({basis})"
    )
    if check.value > check.limit:
        return check.failed(f"{text}.")
    if load.shaft.tabulated and diameter_mm > figures.yield_section_limit_mm:
        why = f"{text}, but that strength holds only for sections up to {figures.yield_section_limit_mm:g} mm"
        return check.with_figures(not_judged(check.rule, why, f"give the forging's own {mention('yield_strength')}"))
    if peak > check.limit:
        fix = f"limit the starting torque ({mention('start_torque')}), or {check.fix}"
        return replace(check, value=peak).marginal(f"{text}.", fix)
    return check.passed(f"{text}.")


def disc_capacity(load: Load, disc: ShrinkDisc) -> Finding:
    if disc.torque_nm is None:
        text = f"Not judged: the maker prints no torque for the shrink disc. Ask for one that holds {load.peak}."
        return not_published("shrink-disc", text)
    check = Criterion("shrink-disc", cite(disc.torque_nm), load.torque_nm, disc.torque_nm.value, unit="N·m")
    text = f"The shrink disc holds {check.limit:.0f} N·m, against {load.torque_nm:.0f} N·m and {load.peak}."
    if load.torque_nm > check.limit:
        return check.failed(f"{text} It would slip.", "take a larger unit")
    if load.peak_nm > check.limit:
        fix = f"limit starts to {check.limit / load.torque_nm:.2f} × the torque, or take a larger unit"
        return replace(check, value=load.peak_nm).marginal(f"{text} It could slip at a start.", fix)
    return check.passed(text)
