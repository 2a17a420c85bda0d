"""The rule that hubs and seats share: a tolerance zone against the class that is asked for."""

from collections.abc import Sequence

from geargeom.numbers import limit_mm
from geargeom.standards.iso286 import Fit, Limits


def describe_fit(fit: Fit) -> str:
    least, most = fit.min_clearance_um, fit.max_clearance_um
    if fit.kind == "transition":
        return f"a transition fit, from {-least:g} µm interference to {most:g} µm clearance"
    low, high = sorted((abs(least), abs(most)))
    amount = f"{low:g} µm" if low == high else f"{low:g} to {high:g} µm"
    return f"a clearance fit of {amount}" if fit.kind == "clearance" else f"an interference fit of {amount}"


def narrowest_holding(zone: Limits, accepted: Sequence[Limits]) -> Limits | None:
    holding = [limits for limits in accepted if limits.min_mm <= zone.min_mm and zone.max_mm <= limits.max_mm]
    return min(holding, key=lambda limits: limits.max_mm - limits.min_mm, default=None)


def describe_miss(zone: Limits, accepted: Sequence[Limits]) -> str:
    """How a zone leaves the accepted ones."""
    over = round((zone.max_mm - max(limits.max_mm for limits in accepted)) * 1000, 1)
    under = round((min(limits.min_mm for limits in accepted) - zone.min_mm) * 1000, 1)
    reach = "" if zone.upper_um == zone.lower_um else "up to "
    misses = [f"{reach}{miss:g} µm {word}" for miss, word in ((over, "oversize"), (under, "undersize")) if miss > 0]
    return " and ".join(misses) or "astride two classes"


def describe_range(limits: Limits) -> str:
    return f"{limit_mm(limits.min_mm)} to {limit_mm(limits.max_mm)} mm"
