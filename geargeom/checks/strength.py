"""Screening of shafts, keys and a shrink disc's grip under the load cases. It is no fatigue proof."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from geargeom.checks.wording import Criterion, cite
from geargeom.errors import InputError
from geargeom.findings import OUR_RULE, Finding, failed, not_judged, not_published
from geargeom.loads.shafts import ShaftCase
from geargeom.messages import mention
from geargeom.numbers import mm
from geargeom.spec.interface import ShrinkDisc
from geargeom.standards import methods
from geargeom.standards.methods import Figures

KEY_RULE = "key-pressure"
RULES = (KEY_RULE, "shaft-torsion", "shaft-bending", "shrink-disc")
_PEAKS = {"starting": "the peak", "stall": "a stall", "holding": "the holding torque"}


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


def hub_steel(name: str) -> Steel:
    """A steel of no stated grade is taken as that of a plain shaft."""
    return steel(name if methods.material(name).yield_mpa else methods.SHAFT_MATERIAL)


@dataclass(frozen=True)
class Load:
    """The cases on one shaft, the running one first.

    With no `shaft`, shaft and key are a maker's own and within that maker's limits, which cover a rare peak.
    """

    cases: tuple[ShaftCase, ...]
    shaft: Steel | None = field(default_factory=lambda: steel(methods.SHAFT_MATERIAL))
    key: Steel = field(default_factory=lambda: steel(methods.KEY_MATERIAL))
    reversing: bool = False
    figures: Figures = field(default_factory=methods.figures)
    start_input: str = "motor_start_torque"  # the input that sets the starting case

    @property
    def torque_nm(self) -> float:
        return self.cases[0].torque_nm

    @property
    def judged(self) -> tuple[ShaftCase, ...]:
        return tuple(case for case in self.cases if case.judged != "never")

    @property
    def peak_nm(self) -> float:
        """The greatest torque of any case but the stall, which sizes no part."""
        return max(case.torque_nm for case in self.cases if case.name != "stall")

    @property
    def shaft_steel(self) -> Steel:
        return self.shaft or steel(methods.SHAFT_MATERIAL)

    def steady(self) -> "Load":
        """With only the cases that count as running."""
        return replace(self, cases=tuple(case for case in self.cases if case.judged == "running"))

    def in_makers_steel(self) -> "Load":
        """On a shaft of the best steel that a maker is likely to use."""
        return replace(self, shaft=steel(methods.MAKERS_SHAFT_MATERIAL))


def plain_load(torque_nm: float, peak_factor: float | None = None) -> Load:
    """A torque with an assumed peak, which fails nothing, and the default materials."""
    factor = peak_factor or methods.figures().peak_torque_factor
    peak = ShaftCase("starting", "condition", factor * torque_nm, basis=f"{factor:g} × the torque, assumed")
    return Load((ShaftCase("running", "running", torque_nm), peak))


class _Reading(NamedTuple):
    """What one case makes of one rule."""

    case: ShaftCase
    value: float
    limit: float

    @property
    def usage(self) -> float:
        return self.value / self.limit


def _readings(
    cases: Sequence[ShaftCase], of: Callable[[ShaftCase], float], running: float, peak: float
) -> list[_Reading]:
    return [_Reading(case, of(case), running if case.judged == "running" else peak) for case in cases]


def _occasion(case: ShaftCase) -> str:
    bending = f" with M {case.bending_nm:.0f} N·m" if case.bending_nm else ""
    if case.name == "running":
        return f"{case.torque_nm:.0f} N·m{bending}"
    basis = f" ({case.basis})" if case.basis else ""
    if case.judged == "running":
        return f"a frequent start of {case.torque_nm:.0f} N·m{bending}, which counts as running{basis}"
    return f"{_PEAKS[case.name]} of {case.torque_nm:.0f} N·m{bending}{basis}"


def _listed(readings: Sequence[_Reading]) -> str:
    return " and ".join(f"{one.value:.0f} MPa at {_occasion(one.case)}" for one in readings)


def _verdict(check: Criterion, load: Load, text: str, readings: Sequence[_Reading], fails: Sequence[str]) -> Finding:
    """Beyond its limit, a case that is judged as one of `fails` is an error, and any other a warning."""
    over = [one for one in readings if one.usage > 1]
    failing = [one for one in over if one.case.judged in fails]
    shown = max(failing or over or readings[:1], key=lambda one: one.usage)
    check = replace(check, value=shown.value, limit=shown.limit)
    if not over:
        return check.passed(text)
    lesser = {
        "running": "",
        "starting": f"limit the starting torque ({mention(load.start_input)}), or ",
        "stall": "limit the torque at a jam, or ",
        "holding": "hold with less torque, or ",
    }
    fix = lesser[shown.case.name] + check.fix
    found = check.failed(text, fix) if failing else check.marginal(text, fix)
    return replace(found, margin=1 / shown.usage - 1)


def _within_table(found: Finding, load: Load, diameter_mm: float) -> Finding:
    most_mm = load.figures.yield_section_limit_mm
    if found.status == "failed" or not load.shaft_steel.tabulated or diameter_mm <= most_mm:
        return found
    why = f"{found.text.rstrip('.')}, but that strength holds only for sections up to {most_mm:g} mm"
    doubt = not_judged(found.rule, why, f"give the forging's own {mention('yield_strength')}")
    return doubt.about(found.value, found.unit, found.limit)


def key_pressure(
    load: Load, diameter_mm: float, flank_mm: float, straight_mm: float, hub: Steel | None = None
) -> Finding:
    """`flank_mm` is h − t1, the key's height in the hub; `straight_mm` its engaged length without the round ends."""
    rule = KEY_RULE
    figures = load.figures
    length = min(straight_mm, figures.key_bearing_length_factor * diameter_mm)
    if length <= 0 or flank_mm <= 0:
        return failed(rule, "No straight flank of the key bears in the hub.", OUR_RULE, "correct the key and keyway")
    weakest = min(filter(None, (load.shaft_steel, load.key, hub)), key=lambda material: material.yield_mpa)
    allowed = figures.key_pressure_factor * weakest.yield_mpa
    at_peak = figures.key_peak_factor * allowed
    cases = [replace(case, bending_nm=0) for case in load.judged if load.shaft or case.judged == "running"]
    readings = _readings(
        cases, lambda case: 2000 * case.torque_nm / (diameter_mm * flank_mm * length), allowed, at_peak
    )
    text = f"p = 2T / (d·(h − t1)·l) with d {mm(diameter_mm)}, h − t1 {mm(flank_mm)}, l {mm(length)} mm: "
    text += f"{_listed(readings)}; {allowed:.0f} MPa is allowed ({figures.key_pressure_factor:g} × {weakest})"
    if any(case.judged != "running" for case in cases):
        text += f", and {figures.key_peak_factor:g} times that at a rare peak"
    text += "."
    if load.reversing:
        text += " The rule does not cover a torque that reverses."
    stronger = "a stronger hub" if weakest is hub else "stronger shaft and key steel"
    check = Criterion(
        rule, OUR_RULE, readings[0].value, allowed, f"use a longer key, {stronger}, or a larger shaft", "MPa"
    )
    found = _verdict(check, load, text, readings, ("running",))
    if found.status == "passed" and load.reversing and load.shaft:
        found = check.marginal(text, "prove the key for reversing, or use an interference fit or a shrink disc")
    return _within_table(found, load, diameter_mm)


class Section(NamedTuple):
    """A shaft of `diameter_mm` at its least section, which is d − t1 at a keyway. `hole_mm` runs through it."""

    diameter_mm: float
    least_mm: float
    hole_mm: float = 0

    @property
    def modulus_mm3(self) -> float:
        """In bending; that in torsion is twice as much."""
        return math.pi * self.least_mm**3 / 32 * (1 - (self.hole_mm / self.least_mm) ** 4)

    def bending_mpa(self, case: ShaftCase) -> float:
        return 1000 * case.bending_nm / self.modulus_mm3

    def torsion_mpa(self, case: ShaftCase) -> float:
        return 500 * case.torque_nm / self.modulus_mm3

    def equivalent_mpa(self, case: ShaftCase) -> float:
        thrust = case.axial_n / (math.pi / 4 * (self.least_mm**2 - self.hole_mm**2))
        return math.hypot(self.bending_mpa(case) + thrust, math.sqrt(3) * self.torsion_mpa(case))

    def __str__(self) -> str:
        hole = f", divided by 1 − ({mm(self.hole_mm)}/d)⁴ for the hole" if self.hole_mm else ""
        return f"at the least section, d {mm(self.least_mm)} mm{hole}"


def shaft_screen(load: Load, section: Section) -> Iterator[Finding]:
    """In torsion alone; and where a case bends or pushes the shaft, with that too."""
    if section.least_mm <= section.hole_mm:
        yield failed("shaft-torsion", "The keyway is deeper than the shaft is thick.", OUR_RULE, "correct its depth")
        return
    yield torsion(load, section)
    if any(case.bending_nm or case.axial_n for case in load.judged):
        yield bending(load, section)


def _shaft_fix(load: Load) -> str:
    best = steel(methods.MAKERS_SHAFT_MATERIAL)
    if load.shaft_steel.yield_mpa >= best.yield_mpa:
        return "use a thicker shaft"
    return f"use a stronger steel, such as {best.name}, or a thicker shaft"


def _allowed(load: Load, root: float) -> tuple[float, float, str]:
    """The running limit, the limit at a rare peak, and both in words. `root` is √3 for a shear stress, else 1."""
    figures = load.figures
    running = load.shaft_steel.yield_mpa / root / figures.torsion_safety_factor
    peak = load.shaft_steel.yield_mpa / root / figures.peak_safety_factor
    strength = f"{load.shaft_steel}{' / √3' if root > 1 else ''}"
    text = f"{running:.0f} MPa is allowed ({strength} / {figures.torsion_safety_factor:g})"
    if any(case.judged != "running" for case in load.judged):
        text += f", and {peak:.0f} MPa at a rare peak"
    return running, peak, text


def torsion(load: Load, section: Section) -> Finding:
    running, peak, allowed = _allowed(load, math.sqrt(3))
    readings = _readings([replace(case, bending_nm=0) for case in load.judged], section.torsion_mpa, running, peak)
    text = f"τ = 16T / (π·d³) {section}: {_listed(readings)}; {allowed}."
    check = Criterion("shaft-torsion", OUR_RULE, readings[0].value, running, _shaft_fix(load), "MPa")
    return _within_table(_verdict(check, load, text, readings, ("running", "peak")), load, section.diameter_mm)


def bending(load: Load, section: Section) -> Finding:
    """The equivalent stress of every case, and the rotating bending of those that count as running."""
    running, peak, allowed = _allowed(load, 1)
    factor = load.figures.rotating_bending_factor
    endurance = factor * load.shaft_steel.yield_mpa
    steady = load.steady().cases
    rotating = max((_Reading(case, section.bending_mpa(case), endurance) for case in steady), key=lambda one: one.value)
    equivalent = _readings(load.judged, section.equivalent_mpa, running, peak)
    thrust_n = max(case.axial_n for case in load.judged)
    thrust = f", and 4F / (π·d²) added to σ for a thrust of {thrust_n:.0f} N," if thrust_n else ""
    text = (
        f"Rotating bending σ = 32M / (π·d³) {section}: {rotating.value:.0f} MPa at {rotating.case.bending_nm:.0f} N·m; "
        f"{endurance:.0f} MPa is allowed ({factor:g} × {load.shaft_steel}). "
        f"With τ = 16T / (π·d³){thrust or ','} √(σ² + 3τ²) is {_listed(equivalent)}; {allowed}."
    )
    fix = f"bring the load nearer or give it a bearing of its own, or {_shaft_fix(load)}"
    check = Criterion("shaft-bending", OUR_RULE, rotating.value, endurance, fix, "MPa")
    return _within_table(
        _verdict(check, load, text, [rotating, *equivalent], ("running", "peak")), load, section.diameter_mm
    )


def disc_capacity(load: Load, disc: ShrinkDisc) -> Finding:
    occasions = " and ".join(_occasion(replace(case, bending_nm=0)) for case in load.judged)
    if disc.torque_nm is None:
        text = f"Not judged: the maker prints no torque for the shrink disc. Ask for one that holds {occasions}."
        return not_published("shrink-disc", text)
    holds_nm = disc.torque_nm.value
    readings = _readings(load.judged, lambda case: case.torque_nm, holds_nm, holds_nm)
    text = f"The shrink disc holds {holds_nm:.0f} N·m, against {occasions}."
    if over := [one.case for one in readings if one.usage > 1]:
        text += " It would slip." if over[0].judged == "running" else " It could slip at that peak."
    check = Criterion("shrink-disc", cite(disc.torque_nm), load.torque_nm, holds_nm, "take a larger unit", "N·m")
    return _verdict(check, load, text, readings, ("running",))
