"""Fits at temperature, by linear expansion."""

import math

from geargeom.standards import methods
from geargeom.standards.iso286 import Fit, Limits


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
