"""Keyed shafts from their Interface records: a unit's shaft ends, and the machine shaft that a hollow unit needs."""

import math

from geargeom.geometry.part import Part
from geargeom.geometry.profile import Length, rectangle
from geargeom.geometry.solids import Solid, across, cut, extruded, revolved, steps_profile
from geargeom.spec.interface import Bore, Key, MachineShaft, ShaftEnd
from geargeom.spec.values import Vec
from geargeom.standards import din332

_Profile = list[tuple[float, float]]
_DRILL_POINT = math.tan(math.radians(30)) / 2  # depth of a 120° point per mm of diameter


def _centre_hole(diameter: float, tip: float) -> _Profile:
    """The DIN 332 hole from the end face inward, at its tapping drill's size; none beyond the standard's table."""
    hole = din332.centre_hole(diameter)
    if hole is None or hole.drill_depth_mm + hole.drill_mm > tip:
        return [(tip, 0)]
    return [
        (tip, hole.cone_mm),
        (tip - hole.cone_depth_mm, hole.relief_mm),
        (tip - hole.relief_depth_mm, hole.relief_mm),
        (tip - hole.relief_depth_mm, hole.drill_mm),
        (tip - hole.drill_depth_mm, hole.drill_mm),
        (tip - hole.drill_depth_mm - hole.drill_mm * _DRILL_POINT, 0),
    ]


def _key(key: Key, shoulder: Vec, direction: Vec, diameter: float) -> Solid:
    """A round-ended key in its place. It stands proud of the shaft, so it is also the cutter of its keyway."""
    floor = shoulder + key.side * (diameter / 2 - key.shaft_depth.value)
    half = key.width.value / 2
    start = key.start.value
    outline = rectangle(start, -half, start + key.length.value, half, half)
    return extruded(floor, direction, key.side.cross(direction), key.height, outline)


def _shaft(
    name: str, origin: Vec, direction: Vec, outer: _Profile, inner: _Profile, key: Key | None, key_seat: float
) -> list[Part]:
    seam = -(key.side if key else across(direction))  # clear of the keyway
    back = [(outer[0][0], 0.0)]
    plain = revolved(origin, direction, [*back, *outer, (outer[-1][0], 0)], seam)
    shape = revolved(origin, direction, [*back, *outer, *inner], seam)
    if key is None:
        return [Part(name, shape, "steel", plain)]
    solid = _key(key, origin, direction, key_seat)
    return [Part(name, cut(shape, solid, merge=False), "steel", plain), Part(f"{name} key", solid, "dark", drawn=False)]


def shaft_end(end: ShaftEnd, neck: Length = 0, neck_diameter: Length | None = None) -> list[Part]:
    """The shaft end and its key. `neck` is the stretch behind the shoulder, by default a little thicker."""
    diameter = end.diameter.value
    length = end.length.value
    chamfer = 0.5 if diameter <= 30 else 1.0 if diameter <= 80 else 2.0
    if end.key:
        chamfer = max(0.0, min(chamfer, (length - end.key.start.value - end.key.length.value) / 2))
    neck_diameter = math.ceil(diameter * 1.1) if neck_diameter is None else neck_diameter
    behind = steps_profile([(neck_diameter, neck)], -float(neck))
    outer = [*behind, (0, diameter), (length - chamfer, diameter), (length, diameter - 2 * chamfer)]
    return _shaft(end.name, end.shoulder, end.direction, outer, _centre_hole(diameter, length), end.key, diameter)


def machine_shaft(shaft: MachineShaft, bore: Bore) -> list[Part]:
    """The machine's shaft and key, in place in `bore`, with a stub behind the shoulder.

    The shoulder is left sharp, as the maker's radius is only an upper limit.
    """
    stub = shaft.shoulder_diameter.value / 2
    outer = steps_profile([(shaft.shoulder_diameter, stub), *((s.diameter, s.length) for s in shaft.seats)], -stub)
    tip, diameter = outer.pop()
    chamfer = shaft.chamfer.value
    outer += [(tip - chamfer, diameter), (tip, diameter - 2 * chamfer)]
    inner: _Profile = [(tip, 0)]
    if shaft.end_thread and shaft.end_thread_depth:
        thread = shaft.end_thread.value
        floor = tip - shaft.end_thread_depth.value
        inner = [(tip, thread), (floor, thread), (floor - thread * _DRILL_POINT, 0)]
    return _shaft("machine shaft", bore.entry, bore.direction, outer, inner, shaft.key, shaft.seats[0].diameter.value)
