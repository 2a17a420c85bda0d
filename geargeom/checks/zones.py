"""Tolerance zones and fits: in words, against the class that is asked for, and at temperature."""

import math
from collections.abc import Sequence

from geargeom.checks.sizes import Part
from geargeom.findings import Finding, failed, passed
from geargeom.numbers import limit_mm
from geargeom.standards import methods
from geargeom.standards.iso286 import Fit, Limits


def describe_fit(fit: Fit) -> str:
    least = fit.min_clearance_um
    if fit.kind == "transition":
        return f"a transition fit, from {-least:g} µm interference to {fit.max_clearance_um:g} µm clearance"
    low, high = sorted((abs(least), abs(fit.max_clearance_um)))
    amount = f"{low:g} µm" if low == high else f"{low:g} to {high:g} µm"
    return f"a clearance fit of {amount}" if fit.kind == "clearance" else f"an interference fit of {amount}"


def judge_zone(rule: str, text: str, source: str, zone: Limits, accepted: Sequence[Limits], part: Part) -> Finding:
    """Passed if an accepted zone holds it; else how it leaves them. Metal can be cut off a part, but not on."""
    if any(limits.min_mm <= zone.min_mm and zone.max_mm <= limits.max_mm for limits in accepted):
        return passed(rule, text, source)
    over = round((zone.max_mm - max(limits.max_mm for limits in accepted)) * 1000, 1)
    under = round((min(limits.min_mm for limits in accepted) - zone.min_mm) * 1000, 1)
    reach = "" if zone.upper_um == zone.lower_um else "up to "
    misses = [f"{reach}{miss:g} µm {word}" for miss, word in ((over, "oversize"), (under, "undersize")) if miss > 0]
    text += f" It is {' and '.join(misses) or 'astride two classes'}."
    if part == "shaft":
        reachable = [limits for limits in accepted if zone.min_mm >= limits.min_mm]
        remedy = "finish it" if reachable else "build it up or replace it, and finish it"
    else:
        reachable = [limits for limits in accepted if zone.max_mm <= limits.max_mm]
        remedy = "bore it" if reachable else "bush or replace the hub, and bore it"
    return failed(rule, text, source, f"{remedy} to {describe_range((reachable or accepted)[0])}")


def describe_range(limits: Limits) -> str:
    return f"{limit_mm(limits.min_mm)} to {limit_mm(limits.max_mm)} mm"


def warmed(zone: Limits, expansion_um_per_m_k: float, temperature_c: float) -> Limits:
    rise = temperature_c - methods.figures().reference_temperature_c
    growth_um = round(zone.nominal_mm / 1000 * expansion_um_per_m_k * rise, 1)
    return Limits(zone.nominal_mm, round(zone.upper_um + growth_um, 1), round(zone.lower_um + growth_um, 1))


def mounting_temperature_c(fit: Fit, hub_expansion_um_per_m_k: float, figures: methods.Figures) -> int | None:
    """How hot a hub must be to slide over the tightest shaft at room temperature; None if it goes on cold."""
    if fit.min_clearance_um >= 0:
        return None
    diameter_mm = fit.hole.nominal_mm
    growth_um = -fit.min_clearance_um + figures.mounting_clearance_factor * diameter_mm * 1000
    return math.ceil(figures.reference_temperature_c + growth_um / (diameter_mm / 1000 * hub_expansion_um_per_m_k))
