"""Whether a hub on a shaft end has room to turn: over the floor, beside the housing, and beside other shafts."""

import math

from geargeom.checks.hub import Hub
from geargeom.checks.wording import Criterion, cite, needs_input
from geargeom.findings import Finding, not_judged, note
from geargeom.messages import mention
from geargeom.numbers import mm, trimmed
from geargeom.spec.features import swept
from geargeom.spec.interface import ShaftEnd
from geargeom.spec.model import Spec
from geargeom.spec.space import TOUCH_MM, free_radius, main_axis, reach
from geargeom.spec.values import Cylinder, Volume
from geargeom.standards.methods import Figures

_ENVELOPE = "the unit's conservative envelope"


def check_room(spec: Spec[object], end: ShaftEnd, hub: Hub, figures: Figures) -> list[Finding]:
    axis = Cylinder(end.shoulder + end.direction * hub.offset_mm, end.shoulder + end.direction * hub.stop_mm(end), 0)
    others = [other for other in spec.interface.shafts if other != end]
    floor_mm, source = _floor(spec, axis)
    found = [_verdict(hub, "hub-floor", floor_mm, "floor", source, figures.hub_gap_mm)]
    found.append(_housing(spec, end, hub, axis))
    if nearest := min(others, key=lambda other: free_radius(axis, swept(other)), default=None):
        room = free_radius(axis, swept(nearest))
        found.append(_verdict(hub, "hub-neighbour", room, nearest.name, cite(nearest.diameter), figures.hub_gap_mm))
    return found


def _housing(spec: Spec[object], end: ShaftEnd, hub: Hub, axis: Cylinder) -> Finding:
    """Where the shaft leaves through a spigot or flange, the envelope is solid and the real opening unknown."""
    housing = [v for v in spec.envelope if not any(_wraps(v, shaft) for shaft in spec.interface.shafts)]
    pierced = [volume for volume in housing if free_radius(axis, volume) < end.diameter.value / 2]
    room = min((free_radius(axis, volume) for volume in housing if volume not in pierced), default=math.inf)
    verdict = _verdict(hub, "hub-housing", room, "housing", _ENVELOPE, 0.0)
    if not pierced or verdict.status == "failed":
        return verdict
    boxes = [volume.bounds for volume in pierced]
    depth = reach(pierced, end.shoulder, end.direction)
    across = min(max(size for i, size in enumerate(box.size.xyz) if i != main_axis(end.direction)) for box in boxes)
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
    if gap < -TOUCH_MM:
        return check.failed(f"{text} cuts {trimmed(-gap, 1)} mm into it.")
    if gap < gap_mm:
        return check.by_our_rule.marginal(f"{text} clears it by {trimmed(gap, 1)} mm, less than {mm(gap_mm)}.")
    return check.passed(f"{text} clears it by {trimmed(gap, 1)} mm.")


def _floor(spec: Spec[object], axis: Cylinder) -> tuple[float, str]:
    """The distance to the support face, and its source. A face that the shaft passes through is the user's to open."""
    support = spec.interface.support
    if support is None or abs(support.normal.dot(axis.end - axis.start)) > TOUCH_MM:
        return math.inf, ""
    heights = [m.dim for m in spec.measures if m.name in ("axis height", "input height")]
    room = (support.origin - axis.start).dot(support.normal)
    source = cite(*[dim for dim in heights if abs(dim.value - room) < TOUCH_MM][:1]) or f"the {support.name}'s face"
    return room, source


def _wraps(volume: Volume, end: ShaftEnd) -> bool:
    """Whether this volume of the envelope is only there to hold that shaft end."""
    box = volume.bounds
    around = Cylinder(end.shoulder, end.tip, 1.5 * swept(end).diameter).bounds
    along = main_axis(end.direction)
    across = {0, 1, 2} - {along}
    slim = all(around.low.xyz[i] <= box.low.xyz[i] <= box.high.xyz[i] <= around.high.xyz[i] for i in across)
    return slim and box.low.xyz[along] - TOUCH_MM <= end.tip.xyz[along] <= box.high.xyz[along] + TOUCH_MM
