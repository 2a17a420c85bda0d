"""The rule that hubs and seats share: a tolerance zone against the class that is asked for."""

from collections.abc import Sequence

from geargeom.numbers import limit_mm
from geargeom.standards.iso286 import Fit, Limits


def describe_fit(fit: Fit) -> str:
    if fit.kind == "transition":
        return (
            f"a transition fit, from {-fit.min_clearance_um:g} µm interference to {fit.max_clearance_um:g} µm clearance"
        )
    low, high = sorted((abs(fit.min_clearance_um), abs(fit.max_clearance_um)))
    amount = f"{low:g} µm" if low == high else f"{low:g} to {high:g} µm"
    return f"a clearance fit of {amount}" if fit.kind == "clearance" else f"an interference fit of {amount}"


def describe_miss(zone: Limits, accepted: Sequence[Limits]) -> str:
    """How a zone leaves the accepted ones; empty if one of them holds it."""
    if any(limits.min_mm <= zone.min_mm and zone.max_mm <= limits.max_mm for limits in accepted):
        return ""
    over = round((zone.max_mm - max(limits.max_mm for limits in accepted)) * 1000, 1)
    under = round((min(limits.min_mm for limits in accepted) - zone.min_mm) * 1000, 1)
    reach = "" if zone.upper_um == zone.lower_um else "up to "
    misses = [f"{reach}{miss:g} µm {word}" for miss, word in ((over, "oversize"), (under, "undersize")) if miss > 0]
    return " and ".join(misses) or "astride two classes"


def describe_range(limits: Limits) -> str:
    return f"{limit_mm(limits.min_mm)} to {limit_mm(limits.max_mm)} mm"
