"""The sprocket, pinion or pulley on the output shaft, with the middle of its rim where the load acts."""

import math
from collections.abc import Iterator

from geargeom.drive.accessory import Accessory, Component
from geargeom.drive.couplings import hub_findings, shaft_load
from geargeom.drive.items.shapes import Axis, centre_of, keyed_hub, mass_of, narrowed, outer_diameter, seating_on, sized
from geargeom.drive.items.wanted import WantedItem
from geargeom.drive.junctions import covered_mm, housing_beside
from geargeom.errors import NotOffered
from geargeom.findings import OUR_RULE, Finding, failed, marginal, passed
from geargeom.messages import mention
from geargeom.numbers import mm
from geargeom.order.model import Order
from geargeom.spec.interface import ShaftEnd
from geargeom.standards import drive_items, methods

_DISTANCE = mention("duty.load_distance")


def _hub_diameter(usual: drive_items.Wheel, pitch_mm: float, end: ShaftEnd) -> float:
    """No larger than the root circle. Refused if that leaves no wall over the keyway."""
    figures = drive_items.proportions()
    root = usual.root_diameter * pitch_mm
    least = figures.least_hub_diameter * end.diameter.value
    if root < least:
        problem = f"A {usual.name} of pitch diameter {mm(pitch_mm)} cannot be bored Ø{mm(end.diameter)}."
        fix = f"Make {mention('duty.pitch_diameter')} {math.ceil(least / usual.root_diameter)} or more."
        raise NotOffered(f"{problem} {fix}", "pitch_diameter")
    return math.floor(min(root, figures.hub_diameter * end.diameter.value))


def _overhang(name: str, end: ShaftEnd, distance_mm: float) -> Iterator[Finding]:
    past = distance_mm - end.length.value
    if past <= 0:
        return
    text = f"The {name}'s middle is {mm(past)} mm past the tip of a shaft end {mm(end.length)} mm long"
    nearer = f"make {_DISTANCE} {mm(end.length)} or less"
    if past > drive_items.proportions().wheel_overhang * end.diameter.value:
        fix = f"{nearer}, or couple the reducer to a countershaft that has its own bearings"
        yield failed("wheel-overhang", f"{text}, which no hub can carry.", OUR_RULE, fix)
    else:
        fix = f"{nearer}, or shrink the hub on and hold it with an end plate"
        yield marginal("wheel-overhang", f"{text}, so it has an extended hub.", OUR_RULE, fix)


def _housing_gap(name: str, distance_mm: float, width_mm: float, housing_mm: float, is_narrow: bool) -> Finding:
    """`housing_mm` is how far from the shoulder the reducer reaches, within the wheel's diameter."""
    least = methods.figures().hub_gap_mm
    gap = distance_mm - width_mm / 2 - housing_mm
    text = f"The {name}, {mm(width_mm)} mm wide and {mm(distance_mm)} mm from the shoulder,"
    if gap < least - 1e-6:
        fix = f"make {_DISTANCE} {math.ceil(distance_mm + least - gap)} or more, or take a smaller {name}"
        return failed("wheel-housing", f"{text} does not clear the reducer by {mm(least)} mm.", OUR_RULE, fix)
    text += f" clears the reducer by {mm(gap)} mm."
    if is_narrow:
        fix = f"give its real {mention('element.width')}, or a greater {_DISTANCE}"
        return marginal("wheel-housing", f"{text} No wider one fits, and a usual one is wider.", OUR_RULE, fix)
    return passed("wheel-housing", text, OUR_RULE)


def wheel(order: Order, end: ShaftEnd, wanted: WantedItem) -> Accessory:
    """Its hub takes the whole free shaft end. A rim of assumed width is narrowed where that clears the housing."""
    duty = order.duty
    assert duty.element and duty.pitch_diameter_mm  # the one needs the other
    usual = drive_items.wheel(duty.element)
    name = usual.name
    pitch = duty.pitch_diameter_mm
    hub_mm = _hub_diameter(usual, pitch, end)
    outer = outer_diameter(wanted, usual.outer_diameter * pitch, pitch, f"a pitch diameter of {mm(pitch)}")
    distance = end.length.value / 2 if duty.load_distance_mm is None else duty.load_distance_mm
    axis = Axis.of(end)
    gap = methods.figures().hub_gap_mm
    full_width = sized(wanted.length_mm, usual.width * end.diameter.value)
    passage = axis.cylinder(0, distance + full_width.value / 2, outer.value + 2 * gap)
    housing_mm = axis.reach(housing_beside(order.model, end), passage)
    width = narrowed(full_width, 2 * (distance - housing_mm - gap))

    start = covered_mm(order.model, end)
    seating = seating_on(end, end.length.value - start, hub_mm)
    hub = keyed_hub("hub", seating, [(hub_mm, max(end.length.value, distance) - start)])
    faces = (distance - width.value / 2, distance + width.value / 2)
    disc = axis.cylinder(*faces, outer.value)
    rim = Component("rim", (disc,), (axis.cylinder(*faces, hub_mm),), finish="dark", turns=True, fill=usual.fill)
    load = shaft_load(order, "output")
    return Accessory(
        name,
        (hub, rim),
        mass_of((hub, rim), wanted.mass_kg),
        centre_of((hub, rim)),
        size=(outer, width),
        kind="wheel",
        duty={
            "element": duty.element,
            "pitch_diameter_mm": pitch,
            "bore_mm": end.diameter.value,
            "load_distance_mm": distance,
            "torque_nm": load.torque_nm,
            "peak_torque_nm": load.peak_nm,
            "speed_rpm": duty.output_rpm,
        },
        shaft="output",
        seating=seating,
        findings=(
            _housing_gap(name, distance, width.value, housing_mm, width != full_width),
            *_overhang(name, end, distance),
            *hub_findings(name, seating, load),
        ),
    )
