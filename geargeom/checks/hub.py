"""A hub (coupling half, pulley, sprocket) on a solid shaft end."""

from collections.abc import Iterator
from dataclasses import dataclass

from geargeom.checks import heat, keys, strength
from geargeom.checks.sizes import KeySize, Size
from geargeom.checks.wording import cite, needs_input
from geargeom.checks.zones import describe_fit, describe_miss, describe_range, narrowest_holding
from geargeom.findings import OUR_RULE, Finding, failed, marginal, not_published, passed
from geargeom.numbers import mm
from geargeom.spec.interface import Key, ShaftEnd
from geargeom.standards import iso286, methods

USUAL_HUB_CLASS = "H7"


@dataclass(frozen=True)
class Hub:
    """None is not known. The hub starts `offset_mm` from the shaft's shoulder."""

    bore: Size | None = None
    length_mm: float | None = None
    key: KeySize | None = None
    outer_diameter_mm: float | None = None
    offset_mm: float = 0.0


def check_hub(
    end: ShaftEnd, hub: Hub, load: strength.Load | None = None, figures: methods.Figures | None = None
) -> list[Finding]:
    """Bore, fit, length, key and key pressure. It needs no unit, so it serves a motor's shaft as well."""
    figures = figures or methods.figures()
    found = [*_bore(end, hub.bore, figures), _length(end, hub, figures)]
    if end.key:
        found += [keys.size_rule(hub.key, end.key, end.name), _key_cover(end, end.key, hub, figures)]
        found.append(_key_pressure(end, end.key, hub, load, figures))
    elif hub.key:
        found.append(not_published("key-size", f"the maker shows no key on the {end.name}"))
    return found


def _bore(end: ShaftEnd, size: Size | None, figures: methods.Figures) -> Iterator[Finding]:
    nominal, source = end.diameter.value, cite(end.diameter)
    asked = iso286.limits(nominal, end.hub_tolerance or USUAL_HUB_CLASS)
    asks = f"the maker asks Ø{asked}" if end.hub_tolerance else f"the maker gives no class, and we assume Ø{asked}"
    if size is None:
        yield needs_input("hub-bore", "hub", f"For a hub on the {end.name}, {asks}.")
        return
    size = size.near(nominal)
    text = f"The hub's bore is Ø{mm(size.nominal_mm)} and the {end.name} Ø{mm(nominal)} {end.tolerance}."
    if abs(size.nominal_mm - nominal) > 1e-6:
        yield failed("hub-bore", text, source, f"bore the hub to Ø{asked}")
        return
    yield passed("hub-bore", text, source)
    if size.zone is None:
        yield needs_input("hub-fit", "hub", f"For it, {asks}.", " with the bore's class or measured size")
        return
    fit = iso286.Fit(size.zone, iso286.limits(nominal, end.tolerance))
    text = f"The bore is {size}; {asks}. On Ø{fit.shaft} it is {describe_fit(fit)}."
    if degrees := heat.mounting_temperature_c(fit, methods.material("steel").expansion_um_per_m_k, figures):
        text += f" A steel hub slides on at {degrees} °C."
    source += f"; the shaft's class is {end.tolerance_grade}; ISO 286"
    if narrowest_holding(size.zone, [asked]):
        yield passed("hub-fit", text, source)
    else:
        text += f" It is {describe_miss(size.zone, [asked])}."
        # With no rule from the maker, another class is the designer's choice, unless it can never grip.
        verdict = failed if end.hub_tolerance or fit.kind == "clearance" else marginal
        yield verdict("hub-fit", text, source, f"bore it to {describe_range(asked)}")


def _length(end: ShaftEnd, hub: Hub, figures: methods.Figures) -> Finding:
    rule, source = "hub-length", cite(end.length)
    if hub.length_mm is None:
        return needs_input(rule, "hub_length", f"The {end.name} is {mm(end.length)} mm long.")
    start = f" from {mm(hub.offset_mm)} mm off the shoulder" if hub.offset_mm else ""
    text = f"The hub is {mm(hub.length_mm)} mm long{start}, on a shaft end of {mm(end.length)}."
    overhang = hub.offset_mm + hub.length_mm - end.length.value
    if overhang <= figures.length_allowance_mm:
        return passed(rule, text, source)
    text += f" It stands {mm(overhang)} mm past the tip"
    fix = f"shorten or counterbore it by {mm(overhang)} mm"
    if overhang <= figures.hub_overhang_mm:
        return marginal(rule, f"{text}, which suits an end plate only.", f"{source}; {OUR_RULE}", fix)
    return failed(rule, f"{text}, so its bore is not fully engaged.", source, fix)


def _shared_mm(first: tuple[float, float], second: tuple[float, float]) -> float:
    return max(0.0, min(first[1], second[1]) - max(first[0], second[0]))


def hub_span(end: ShaftEnd, hub: Hub) -> tuple[float, float]:
    """From the shoulder. A hub of unknown length is taken to reach the tip."""
    return hub.offset_mm, hub.offset_mm + hub.length_mm if hub.length_mm else max(end.length.value, hub.offset_mm + 1)


def _key_cover(end: ShaftEnd, key: Key, hub: Hub, figures: methods.Figures) -> Finding:
    rule, source = "key-cover", cite(key.length, key.start)
    if hub.length_mm is None:
        return needs_input(rule, "hub_length", f"The key is {mm(key.length)} mm long.")
    covered = _shared_mm(hub_span(end, hub), (key.start.value, key.start.value + key.length.value))
    text = f"The hub covers {mm(covered)} of the key's {mm(key.length)} mm."
    if covered >= key.length.value - figures.length_allowance_mm:
        return passed(rule, text, source)
    fix = f"use a hub that reaches {mm(key.start + key.length)} mm from the shoulder"
    if covered < figures.hub_key_cover_factor * key.length.value:
        text += f" That is under {figures.hub_key_cover_factor:.0%}."
        return failed(rule, text, f"{source}; {OUR_RULE}", fix)
    return marginal(rule, text, source, f"{fix}, or guard the bare key and check the pressure with --torque")


def _key_pressure(end: ShaftEnd, key: Key, hub: Hub, load: strength.Load | None, figures: methods.Figures) -> Finding:
    """The shaft itself is the maker's, and its rating covers the torsion."""
    if load is None:
        return needs_input("key-pressure", "torque")
    length = min(key.length.value, (hub.key and hub.key.length_mm) or key.length.value)
    straight = (key.start.value + key.width.value / 2, key.start.value + length - key.width.value / 2)
    flank = key.height.value - key.shaft_depth.value
    return strength.key_pressure(load, end.diameter.value, flank, _shared_mm(hub_span(end, hub), straight), figures)
