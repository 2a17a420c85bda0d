"""A hub (coupling half, pulley, sprocket) on a solid shaft end: whether it fits, and whether it has room to turn.

Every axis in a Spec is parallel to X, Y or Z, so plain arithmetic decides, without the CAD kernel.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from geargeom.checks import keys, strength
from geargeom.checks.sizes import KeySize, Size
from geargeom.checks.strength import Load, Section, Steel
from geargeom.checks.wording import Criterion, cite, needs_input
from geargeom.checks.zones import describe_fit, judge_zone, mounting_temperature_c
from geargeom.findings import Finding, marginal, not_judged, not_published, note
from geargeom.messages import mention
from geargeom.numbers import mm, trimmed
from geargeom.spec.features import swept
from geargeom.spec.interface import Key, ShaftEnd
from geargeom.spec.model import Spec
from geargeom.spec.values import Box, Cylinder, Vec, Volume
from geargeom.standards import iso286, methods
from geargeom.standards.methods import Figures

USUAL_HUB_CLASS = "H7"
_TOUCH_MM = 1e-6
_ENVELOPE = "the unit's conservative envelope"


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
        load = replace(load, cases=tuple(case for case in load.cases if case.judged == "running"))
    length = min(key.length.value, (hub.key and hub.key.length_mm) or key.length.value)
    round_end = key.width.value / 2
    straight = hub.covered_mm(end, key.start.value + round_end, key.start.value + length - round_end)
    flank = key.height.value - key.shaft_depth.value
    return strength.key_pressure(load, end.diameter.value, flank, straight, hub.material)


def section_of(end: ShaftEnd) -> Section:
    return Section(end.diameter.value, end.diameter.value - (end.key.shaft_depth.value if end.key else 0))


def check_room(spec: Spec[object], end: ShaftEnd, hub: Hub, figures: Figures) -> list[Finding]:
    """Against the floor, the housing's envelope and the unit's other shafts."""
    axis = Cylinder(end.shoulder + end.direction * hub.offset_mm, end.shoulder + end.direction * hub.stop_mm(end), 0)
    others = [other for other in spec.interface.shafts if other != end]
    floor_mm, source = _floor(spec, axis)
    found = [_verdict(hub, "hub-floor", floor_mm, "floor", source, figures.hub_gap_mm)]
    found.append(_housing(spec, end, hub, axis))
    if nearest := min(others, key=lambda other: _room(axis, swept(other)), default=None):
        room = _room(axis, swept(nearest))
        found.append(_verdict(hub, "hub-neighbour", room, nearest.name, cite(nearest.diameter), figures.hub_gap_mm))
    return found


def _housing(spec: Spec[object], end: ShaftEnd, hub: Hub, axis: Cylinder) -> Finding:
    """Where the shaft leaves through a spigot or flange, the envelope is solid and the real opening unknown."""
    housing = [v for v in spec.envelope if not any(_wraps(v, shaft) for shaft in spec.interface.shafts)]
    pierced = [volume for volume in housing if _room(axis, volume) < end.diameter.value / 2]
    room = min((_room(axis, volume) for volume in housing if volume not in pierced), default=math.inf)
    verdict = _verdict(hub, "hub-housing", room, "housing", _ENVELOPE, 0.0)
    if not pierced or verdict.status == "failed":
        return verdict
    boxes = [volume.bounds for volume in pierced]
    depth = max((corner - end.shoulder).dot(end.direction) for box in boxes for corner in (box.low, box.high))
    across = min(max(size for i, size in enumerate(box.size.xyz) if i != _main_axis(end.direction)) for box in boxes)
    text = f"the housing reaches {mm(depth)} mm past the shoulder, {mm(across)} mm across"
    fix = f"start the hub there ({mention('hub_offset')} {mm(depth)})"
    if hub.outer_diameter_mm is None:
        return needs_input("hub-housing", "hub_diameter", f"Note that {text}.")
    if hub.outer_diameter_mm >= across:
        check = Criterion("hub-housing", _ENVELOPE, hub.outer_diameter_mm, across, fix)
        return check.failed(f"A hub of Ø{mm(hub.outer_diameter_mm)} cannot reach in: {text}.")
    return not_judged("hub-housing", f"{text}, and its opening is not dimensioned", f"{fix}, or ask the maker")


def _verdict(hub: Hub, rule: str, room_mm: float, what: str, source: str, gap_mm: float) -> Finding:
    """`room_mm` is the distance from the axis to `what`, and `gap_mm` the gap to keep."""
    if room_mm == math.inf:
        return note(rule, f"No {what} lies beside the hub, whatever its diameter.", source)
    largest = max(0, round(2 * (room_mm - gap_mm), 1))
    if hub.outer_diameter_mm is None:
        return needs_input(rule, "hub_diameter", f"The {what} leaves room for Ø{mm(largest)}.")
    gap = room_mm - hub.outer_diameter_mm / 2
    fix = f"keep the hub within Ø{mm(largest)}, or {'recess the floor' if rule == 'hub-floor' else 'move it outward'}"
    check = Criterion(rule, source, hub.outer_diameter_mm, largest, fix)
    text = f"The {what} is {trimmed(room_mm, 1)} mm from the axis, so a hub of Ø{mm(hub.outer_diameter_mm)}"
    if gap < -_TOUCH_MM:
        return check.failed(f"{text} cuts {trimmed(-gap, 1)} mm into it.")
    if gap < gap_mm:
        return check.by_our_rule.marginal(f"{text} clears it by {trimmed(gap, 1)} mm, less than {mm(gap_mm)}.")
    return check.passed(f"{text} clears it by {trimmed(gap, 1)} mm.")


def _floor(spec: Spec[object], axis: Cylinder) -> tuple[float, str]:
    """The distance to the support face, and its source. A face that the shaft passes through is the user's to open."""
    support = spec.interface.support
    if support is None or abs(support.normal.dot(axis.end - axis.start)) > _TOUCH_MM:
        return math.inf, ""
    heights = [m.dim for m in spec.measures if m.name in ("axis height", "input height")]
    room = (support.origin - axis.start).dot(support.normal)
    source = cite(*[dim for dim in heights if abs(dim.value - room) < _TOUCH_MM][:1]) or f"the {support.name}'s face"
    return room, source


def _wraps(volume: Volume, end: ShaftEnd) -> bool:
    """Whether this volume of the envelope is only there to hold that shaft end."""
    box = volume.bounds
    around = Cylinder(end.shoulder, end.tip, 1.5 * swept(end).diameter).bounds
    along = _main_axis(end.direction)
    across = {0, 1, 2} - {along}
    slim = all(around.low.xyz[i] <= box.low.xyz[i] <= box.high.xyz[i] <= around.high.xyz[i] for i in across)
    return slim and box.low.xyz[along] - _TOUCH_MM <= end.tip.xyz[along] <= box.high.xyz[along] + _TOUCH_MM


def _main_axis(direction: Vec) -> int:
    return max(range(3), key=lambda i: abs(direction.xyz[i]))


def _room(axis: Cylinder, volume: Volume) -> float:
    """The largest radius about a stretch of axis that stays out of a volume."""
    along = _main_axis(axis.end - axis.start)
    box = volume.bounds
    reach = Box(axis.start, axis.end)
    if min(reach.high.xyz[along], box.high.xyz[along]) - max(reach.low.xyz[along], box.low.xyz[along]) <= _TOUCH_MM:
        return math.inf
    across = [i for i in range(3) if i != along]
    point = axis.start.xyz
    if isinstance(volume, Cylinder) and all(abs((volume.end - volume.start).xyz[i]) < _TOUCH_MM for i in across):
        return max(0.0, math.hypot(*(point[i] - volume.start.xyz[i] for i in across)) - volume.diameter / 2)
    return math.hypot(*(max(0.0, box.low.xyz[i] - point[i], point[i] - box.high.xyz[i]) for i in across))
