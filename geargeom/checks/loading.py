"""The torques that a unit's shafts are checked at, and the duty's torque against the unit's rating."""

from dataclasses import dataclass

from geargeom.catalog.registry import Catalogs
from geargeom.checks.strength import Load
from geargeom.checks.wording import needs_input
from geargeom.findings import Finding, failed, marginal, not_judged, passed
from geargeom.selection.rated import Rated, rating_of, strongest
from geargeom.spec.interface import Role
from geargeom.spec.make import type_of
from geargeom.spec.unit import Unit
from geargeom.standards.methods import Figures

RULE = "rated-torque"


@dataclass(frozen=True)
class ShaftDuty:
    """The torque at one shaft. `start` is the peak as a multiple of it, where the user knows."""

    role: Role
    torque_nm: float
    speed_rpm: float | None = None
    start: float | None = None


def unit_load(catalogs: Catalogs, unit: Unit, duty: ShaftDuty, figures: Figures) -> tuple[Load, Finding]:
    unit_type = type_of(catalogs, unit)
    if unit.ratio is None:
        rated = strongest(unit_type, unit.size, None, duty.speed_rpm)
    else:
        rated = rating_of(unit_type, unit.size, unit.ratio, duty.speed_rpm)
    rated_nm = _rated_torque(rated, duty.role)
    factor = (rated.rating and rated.rating.peak_factor) or None
    if duty.start is not None:
        peak, basis = duty.start * duty.torque_nm, f"{duty.start:g} × the torque, as given"
    else:
        whose = "the maker's starting limit" if factor else "assumed"
        factor = factor or figures.peak_torque_factor
        if unit.ratio is not None and rated_nm and rated_nm > duty.torque_nm:
            peak, basis = factor * rated_nm, f"{factor:g} × rated, {whose}"
        else:
            peak, basis = factor * duty.torque_nm, f"{factor:g} × the torque, assumed"
    load = Load(duty.torque_nm, peak, basis)
    return load, _against_rating(unit, rated, rated_nm, load, duty)


def _rated_torque(rated: Rated, role: Role) -> float | None:
    rating = rated.rating
    if rating is None or rating.torque_nm is None:
        return None
    return rating.torque_nm if role == "output" else rating.torque_nm / rating.ratio / (rating.efficiency or 1)


def _against_rating(unit: Unit, rated: Rated, rated_nm: float | None, load: Load, duty: ShaftDuty) -> Finding:
    if unit.ratio is None and (duty.role == "input" or not rated_nm or load.torque_nm <= rated_nm):
        return needs_input(RULE, "ratio", "The unit's rated torque depends on it.")
    if rated.rating is None or rated_nm is None:
        why = f"{unit.name} has no usable rating at ratio {rated.ratio:g} and {rated.speed_rpm:g} rpm"
        return not_judged(RULE, why, "ask the maker")
    ratio = f"ratio {rated.ratio:g}" + ("" if unit.ratio else ", its strongest,")
    text = (
        f"At {ratio} and {rated.speed_rpm:g} rpm the unit is rated {rated_nm:.0f} N·m at its {duty.role}, "
        f"against {load.torque_nm:.0f} N·m: a service factor of {rated_nm / load.torque_nm:.2f}."
    )
    text, source = " ".join((text, *rated.rating.warnings, *rated.rating.damaged)), rated.rating.source
    if load.torque_nm > rated_nm:
        return failed(RULE, text, source, "find a larger unit with `geargeom select`")
    limit = rated.rating.peak_factor
    if duty.start is not None and limit and load.peak_nm > limit * rated_nm:
        text += f" The peak of {load.peak_nm:.0f} N·m exceeds the maker's limit of {limit:g} × rated."
        return failed(RULE, text, source, "start more softly, or take a larger unit")
    return (
        marginal(RULE, text, source, "confirm the rating with the maker")
        if rated.rating.warnings or rated.rating.damaged
        else passed(RULE, text, source)
    )
