"""The torques that a unit's shafts are checked at, and the duty's torque against the unit's rating."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from geargeom.catalog.registry import Catalogs
from geargeom.checks.arguments import key_steel, shaft_steel
from geargeom.checks.hub import Hub
from geargeom.checks.strength import Load, plain_load, steel
from geargeom.checks.wording import Criterion, needs_input
from geargeom.findings import OUR_RULE, Finding, not_judged, note
from geargeom.inputs.fields import Given
from geargeom.loads.shafts import ShaftCase
from geargeom.messages import mention, terminal_only
from geargeom.selection.rated import Rated, rating_of, strongest
from geargeom.spec.interface import ShaftEnd
from geargeom.spec.make import type_of
from geargeom.spec.unit import Unit
from geargeom.standards import methods
from geargeom.standards.methods import Figures

RULE = "rated-torque"
_NEED_TORQUE = ("speed", "start_torque", "material", "yield_strength", "key_yield_strength", "hub_yield_strength")


def unit_load(catalogs: Catalogs, unit: Unit, given: Given, figures: Figures) -> tuple[Load | None, list[Finding]]:
    """The load on the shaft that is checked, and how it stands against the unit's rating."""
    shaft = shaft_steel(given)
    if "torque" not in given:
        idle = (given.told_as(name) for name in _NEED_TORQUE if name in given)
        return None, [note("reading", f"{mention(name)} is not used without {mention('torque')}.") for name in idle]
    torque_nm = given["torque"]
    start = given["start_torque"]
    unit_type = type_of(catalogs, unit)
    if unit.ratio is None:
        rated = strongest(unit_type, unit.size, None, given["speed"])
    else:
        rated = rating_of(unit_type, unit.size, unit.ratio, given["speed"])
    rating = rated.rating
    rated_nm = rating.torque_nm if rating else None
    if rating and rated_nm and given["on"] == "input":
        rated_nm = rated_nm / rating.ratio / (rating.efficiency or 1)
    printed = rating.peak_factor if rating else None
    if start is not None:
        peak = ShaftCase("starting", "peak", start * torque_nm, basis=f"{start:g} × the torque, as given")
    elif unit.ratio is not None and rated_nm and rated_nm > torque_nm:
        factor = printed or figures.peak_torque_factor
        whose = "the maker's starting limit" if printed else "assumed"
        peak = ShaftCase("starting", "condition", factor * rated_nm, basis=f"{factor:g} × rated, {whose}")
    else:
        peak = plain_load(torque_nm, printed or figures.peak_torque_factor).cases[1]
    cases = (ShaftCase("running", "running", torque_nm), peak)
    load = Load(cases, shaft, key_steel(given), figures=figures, start_input="peak_factor")
    return load, [_against_rating(unit, rated, rated_nm, load, given)]


def on_makers_key(load: Load, end: ShaftEnd, hub: Hub, given: Given) -> Load:
    """The maker's limits cover a peak on its own key. A given start is judged on a short hub or a named material."""
    is_short = hub.covered_mm(end, 0, end.length.value) < end.length.value - load.figures.length_allowance_mm
    names_steel = not given.keys().isdisjoint(("material", "yield_strength", "key_yield_strength"))
    is_weak = hub.material is not None and hub.material.yield_mpa < load.shaft_steel.yield_mpa
    if "start_torque" in given and (is_short or is_weak or names_steel):
        return load
    return replace(load, cases=load.cases[:1])


def hub_doubts(findings: Sequence[Finding], hub: Hub, figures: Figures) -> Iterator[Finding]:
    """A key pressure that passes on the shaft may still be too much for a hub whose material is not given."""
    if hub.material is not None:
        return
    weakest = steel(methods.WEAKEST_HUB_MATERIAL)
    allowed = figures.key_pressure_factor * weakest.yield_mpa
    for one in findings:
        if (one.rule, one.status) == ("key-pressure", "passed") and one.value and one.value > allowed:
            text = f"The key's {one.value:.0f} MPa needs a steel hub: one of {weakest.name} takes {allowed:.0f} MPa."
            check = Criterion("hub-material", OUR_RULE, one.value, allowed, f"give {mention('hub_material')}", "MPa")
            yield check.marginal(text)


def _against_rating(unit: Unit, rated: Rated, rated_nm: float | None, load: Load, given: Given) -> Finding:
    if unit.ratio is None and (given["on"] == "input" or not rated_nm or load.torque_nm <= rated_nm):
        return needs_input(RULE, "ratio", "The unit's rated torque depends on it.")
    if rated.rating is None or rated_nm is None:
        why = f"{unit.name} has no usable rating at ratio {rated.ratio:g} and {rated.speed_rpm:g} rpm"
        return not_judged(RULE, why, "ask the maker")
    ratio = f"ratio {rated.ratio:g}" + ("" if unit.ratio else ", its strongest,")
    text = (
        f"At {ratio} and {rated.speed_rpm:g} rpm the unit is rated {rated_nm:.0f} N·m at its {given['on']}, "
        f"against {load.torque_nm:.0f} N·m: a service factor of {rated_nm / load.torque_nm:.2f}."
    )
    doubts = (*rated.rating.warnings, *rated.rating.damaged)
    text = " ".join((text, *doubts))
    check = Criterion(RULE, rated.rating.source, load.torque_nm, rated_nm, unit="N·m")
    if load.torque_nm > rated_nm:
        return check.failed(text, f"find a larger unit{terminal_only(' with `geargeom select`')}")
    factor = rated.rating.peak_factor
    if "start_torque" in given and factor and load.peak_nm > factor * rated_nm:
        text += f" The peak of {load.peak_nm:.0f} N·m exceeds the maker's limit of {factor:g} × rated."
        check = replace(check, value=load.peak_nm, limit=factor * rated_nm)
        return check.failed(text, "start more softly, or take a larger unit")
    return check.marginal(text, "confirm the rating with the maker") if doubts else check.passed(text)
