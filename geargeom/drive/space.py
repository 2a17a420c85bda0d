"""Whether boxes and cylinders along X, Y or Z meet. Plain arithmetic, so that a layout needs no CAD kernel."""

import math
from collections.abc import Iterable

from geargeom.spec.values import Box, Cylinder, Vec, Volume

_TOUCH_MM = 1e-6


def _axis(cylinder: Cylinder) -> int:
    run = (cylinder.end - cylinder.start).xyz
    return max(range(3), key=lambda i: abs(run[i]))


def _off(cylinder: Cylinder, box: Box, i: int) -> float:
    """How far a cylinder's axis lies outside a box, along one coordinate."""
    at = cylinder.start.xyz[i]
    return max(0.0, box.low.xyz[i] - at, at - box.high.xyz[i])


def meet(a: Volume, b: Volume) -> bool:
    """Touching is not meeting."""
    first = a.bounds
    second = b.bounds
    for i in range(3):
        if min(first.high.xyz[i], second.high.xyz[i]) - max(first.low.xyz[i], second.low.xyz[i]) <= _TOUCH_MM:
            return False
    if isinstance(a, Box):
        return isinstance(b, Box) or meet(b, a)
    along = _axis(a)
    across = [i for i in range(3) if i != along]
    if isinstance(b, Box):
        return math.hypot(*(_off(a, b, i) for i in across)) < a.diameter / 2 - _TOUCH_MM
    apart = (a.start - b.start).xyz
    other = _axis(b)
    if other == along:
        return math.hypot(*(apart[i] for i in across)) < (a.diameter + b.diameter) / 2 - _TOUCH_MM
    chords = ((a.diameter / 2) ** 2 - _off(a, second, other) ** 2, (b.diameter / 2) ** 2 - _off(b, first, along) ** 2)
    return abs(apart[3 - along - other]) < sum(math.sqrt(max(0.0, chord)) for chord in chords) - _TOUCH_MM


def any_meet(first: Iterable[Volume], second: Iterable[Volume]) -> bool:
    others = list(second)
    return any(meet(a, b) for a in first for b in others)


def widened(cylinder: Cylinder, gap_mm: float) -> Cylinder:
    return Cylinder(cylinder.start, cylinder.end, cylinder.diameter + 2 * gap_mm)


def reach(volumes: Iterable[Volume], origin: Vec, direction: Vec) -> float:
    """How far the volumes go past `origin` along `direction`."""
    corners = (corner for volume in volumes for corner in volume.bounds.corners)
    return max(((corner - origin).dot(direction) for corner in corners), default=-math.inf)


def middle(volume: Volume) -> Vec:
    return (volume.bounds.low + volume.bounds.high) * 0.5
