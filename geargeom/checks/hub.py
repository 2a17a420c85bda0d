"""A hub (coupling half, pulley, sprocket) on a solid shaft end: its bore, its length and its key."""

from collections.abc import Iterator
from dataclasses import dataclass

from geargeom.checks import keys, strength
from geargeom.checks.sizes import KeySize, Size
from geargeom.checks.strength import Load, Section, Steel
from geargeom.checks.wording import Criterion, cite, needs_input
from geargeom.checks.zones import describe_fit, judge_zone, mounting_temperature_c
from geargeom.findings import Finding, marginal, not_published
from geargeom.messages import mention
from geargeom.numbers import mm
from geargeom.spec.interface import Key, ShaftEnd
from geargeom.standards import iso286, methods
from geargeom.standards.methods import Figures

USUAL_HUB_CLASS = "H7"


@dataclass(frozen=True)
class Hub:
    """None is not known. The hub starts `offset_mm` from the shaft's shoulder."""

    bore: Size | None = None
    length_mm: float | None = None
    key: KeySize | None = None
    outer_diameter_mm: float | None = None
    offset_mm: float = 0.0
    material: Steel | None = None

    def stop_mm(self, end: ShaftEnd) -> float:
        """From the shoulder. A hub of unknown length is taken to reach the tip."""
        return self.offset_mm + self.length_mm if self.length_mm else max(end.length.value, self.offset_mm + 1)

    def covered_mm(self, end: ShaftEnd, start_mm: float, stop_mm: float) -> float:
        """How much of a stretch of the shaft end lies under the hub."""
        return max(0.0, min(self.stop_mm(end), stop_mm) - max(self.offset_mm, start_mm))


def check_hub(end: ShaftEnd, hub: Hub, load: Load | None = None, figures: Figures | None = None) -> list[Finding]:
    """Bore, fit, length, key and key pressure. It needs no unit, so it serves a motor's shaft as well."""
    figures = figures or (load.figures if load else methods.figures())
    found = [*_bore(end, hub, figures), _length(end, hub, figures)]
    if end.key:
        found += [keys.size_rule(hub.key, end.key, end.name), _key_cover(end, end.key, hub, figures)]
        found.append(key_pressure_on(end, end.key, hub, load) if load else needs_input("key-pressure", "torque"))
    elif hub.key:
        found.append(not_published("key-size", f"the maker shows no key on the {end.name}"))
    return found


def _bore(end: ShaftEnd, hub: Hub, figures: Figures) -> Iterator[Finding]:
    size = hub.bore
    nominal = end.diameter.value
    asked = iso286.limits(nominal, end.hub_tolerance or USUAL_HUB_CLASS)
    asks = f"the maker asks Ø{asked}" if end.hub_tolerance else f"the maker gives no class, and we assume Ø{asked}"
    if size is None:
        yield needs_input("hub-bore", "hub", f"For a hub on the {end.name}, {asks}.")
        return
    size = size.near(nominal)
    text = f"The hub's bore is Ø{mm(size.nominal_mm)} and the {end.name} Ø{mm(nominal)} {end.tolerance}."
    check = Criterion("hub-bore", cite(end.diameter), size.nominal_mm, nominal)
    if abs(size.nominal_mm - nominal) > 1e-6:
        remedy = "bore the hub" if size.nominal_mm < nominal else "bush or replace the hub, and bore it"
        yield check.failed(text, f"{remedy} to Ø{asked}")
        return
    yield check.passed(text)
    if size.zone is None:
        yield needs_input("hub-fit", "hub", f"For it, {asks}.", " with the bore's class or measured size")
        return
    fit = iso286.Fit(size.zone, iso286.limits(nominal, end.tolerance))
    text = f"The bore is {size}; {asks}. On Ø{fit.shaft} it is {describe_fit(fit)}."
    metal = methods.material(hub.material.name if hub.material and hub.material.tabulated else "steel")
    if degrees := mounting_temperature_c(fit, metal.expansion_um_per_m_k, figures):
        text += f" A {metal.name} hub slides on at {degrees} °C."
    source = f"{check.source}; the shaft's class is {end.tolerance_grade}; ISO 286"
    found = judge_zone("hub-fit", text, source, size.zone, [asked], "hole")
    # With no rule from the maker, another class is the designer's choice, unless it can never grip.
    by_choice = found.status == "failed" and not end.hub_tolerance and fit.kind != "clearance"
    yield marginal(found.rule, found.text, source, found.fix) if by_choice else found


def _length(end: ShaftEnd, hub: Hub, figures: Figures) -> Finding:
    if hub.length_mm is None:
        return needs_input("hub-length", "hub_length", f"The {end.name} is {mm(end.length)} mm long.")
    start = f" from {mm(hub.offset_mm)} mm off the shoulder" if hub.offset_mm else ""
    text = f"The hub is {mm(hub.length_mm)} mm long{start}, on a shaft end of {mm(end.length)}."
    overhang = hub.offset_mm + hub.length_mm - end.length.value
    fix = f"shorten or counterbore it by {mm(overhang)} mm"
    check = Criterion("hub-length", cite(end.length), hub.length_mm, end.length.value - hub.offset_mm, fix)
    if overhang <= figures.length_allowance_mm:
        return check.passed(text)
    text += f" It stands {mm(overhang)} mm past the tip"
    if overhang <= figures.hub_overhang_mm:
        return check.by_our_rule.marginal(f"{text}, which suits an end plate only.")
    return check.failed(f"{text}, so its bore is not fully engaged.")


def _key_cover(end: ShaftEnd, key: Key, hub: Hub, figures: Figures) -> Finding:
    if hub.length_mm is None:
        return needs_input("key-cover", "hub_length", f"The key is {mm(key.length)} mm long.")
    covered = hub.covered_mm(end, key.start.value, key.start.value + key.length.value)
    fix = f"use a hub that reaches {mm(key.start + key.length)} mm from the shoulder"
    check = Criterion("key-cover", cite(key.length, key.start), covered, key.length.value, fix)
    text = f"The hub covers {mm(covered)} of the key's {mm(key.length)} mm."
    if covered >= key.length.value - figures.length_allowance_mm:
        return check.passed(text)
    if covered < figures.hub_key_cover_factor * key.length.value:
        return check.by_our_rule.failed(f"{text} That is under {figures.hub_key_cover_factor:.0%}.")
    return check.marginal(text, f"{fix}, or guard the bare key and check the pressure with {mention('torque')}")


def key_pressure_on(end: ShaftEnd, key: Key, hub: Hub, load: Load) -> Finding:
    """A shaft whose very diameter is assumed stands in for a maker's own, so no rare peak is judged on it."""
    if end.diameter.grade == "assumed":
        load = load.steady()
    length = min(key.length.value, (hub.key and hub.key.length_mm) or key.length.value)
    round_end = key.width.value / 2
    straight = hub.covered_mm(end, key.start.value + round_end, key.start.value + length - round_end)
    flank = key.height.value - key.shaft_depth.value
    return strength.key_pressure(load, end.diameter.value, flank, straight, hub.material)


def section_of(end: ShaftEnd) -> Section:
    return Section(end.diameter.value, end.diameter.value - (end.key.shaft_depth.value if end.key else 0))
