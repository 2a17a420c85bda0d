"""A hub (coupling half, pulley, sprocket) on a solid shaft end."""

from collections.abc import Iterator
from dataclasses import dataclass

from geargeom.checks import heat, keys, strength
from geargeom.checks.sizes import KeySize, Size
from geargeom.checks.wording import Criterion, cite, needs_input
from geargeom.checks.zones import describe_fit, describe_miss, describe_range
from geargeom.findings import Finding, failed, marginal, not_published, passed
from geargeom.messages import mention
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
        yield check.failed(text, f"bore the hub to Ø{asked}")
        return
    yield check.passed(text)
    if size.zone is None:
        yield needs_input("hub-fit", "hub", f"For it, {asks}.", " with the bore's class or measured size")
        return
    fit = iso286.Fit(size.zone, iso286.limits(nominal, end.tolerance))
    text = f"The bore is {size}; {asks}. On Ø{fit.shaft} it is {describe_fit(fit)}."
    if degrees := heat.mounting_temperature_c(fit, methods.material("steel").expansion_um_per_m_k, figures):
        text += f" A steel hub slides on at {degrees} °C."
    source = f"{check.source}; the shaft's class is {end.tolerance_grade}; ISO 286"
    if miss := describe_miss(size.zone, [asked]):
        # With no rule from the maker, another class is the designer's choice, unless it can never grip.
        verdict = failed if end.hub_tolerance or fit.kind == "clearance" else marginal
        yield verdict("hub-fit", f"{text} It is {miss}.", source, f"bore it to {describe_range(asked)}")
    else:
        yield passed("hub-fit", text, source)


def _length(end: ShaftEnd, hub: Hub, figures: methods.Figures) -> Finding:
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


def hub_span(end: ShaftEnd, hub: Hub) -> tuple[float, float]:
    """From the shoulder. A hub of unknown length is taken to reach the tip."""
    return hub.offset_mm, hub.offset_mm + hub.length_mm if hub.length_mm else max(end.length.value, hub.offset_mm + 1)


def _covered_mm(end: ShaftEnd, hub: Hub, start_mm: float, stop_mm: float) -> float:
    """How much of a stretch of the shaft end lies under the hub."""
    hub_start, hub_stop = hub_span(end, hub)
    return max(0.0, min(hub_stop, stop_mm) - max(hub_start, start_mm))


def _key_cover(end: ShaftEnd, key: Key, hub: Hub, figures: methods.Figures) -> Finding:
    if hub.length_mm is None:
        return needs_input("key-cover", "hub_length", f"The key is {mm(key.length)} mm long.")
    covered = _covered_mm(end, hub, key.start.value, key.start.value + key.length.value)
    fix = f"use a hub that reaches {mm(key.start + key.length)} mm from the shoulder"
    check = Criterion("key-cover", cite(key.length, key.start), covered, key.length.value, fix)
    text = f"The hub covers {mm(covered)} of the key's {mm(key.length)} mm."
    if covered >= key.length.value - figures.length_allowance_mm:
        return check.passed(text)
    if covered < figures.hub_key_cover_factor * key.length.value:
        return check.by_our_rule.failed(f"{text} That is under {figures.hub_key_cover_factor:.0%}.")
    return check.marginal(text, f"{fix}, or guard the bare key and check the pressure with {mention('torque')}")


def _key_pressure(end: ShaftEnd, key: Key, hub: Hub, load: strength.Load | None, figures: methods.Figures) -> Finding:
    """The shaft itself is the maker's, and its rating covers the torsion."""
    if load is None:
        return needs_input("key-pressure", "torque")
    length = min(key.length.value, (hub.key and hub.key.length_mm) or key.length.value)
    straight = _covered_mm(
        end, hub, key.start.value + key.width.value / 2, key.start.value + length - key.width.value / 2
    )
    flank = key.height.value - key.shaft_depth.value
    return strength.key_pressure(load, end.diameter.value, flank, straight, figures)
