"""Whether boxes and cylinders along X, Y or Z meet. Plain arithmetic, with no CAD kernel."""

import math
from collections.abc import Iterable
from itertools import product

from geargeom.spec.values import Box, Cylinder, Vec, Volume, X, Z

TOUCH_MM = 1e-6


def main_axis(direction: Vec) -> int:
    """0, 1 or 2, for the one of X, Y and Z that it runs along."""
    return max(range(3), key=lambda i: abs(direction.xyz[i]))


def upward(axis: Vec) -> Vec:
    """Square to `axis`: up, or X where the axis itself is upright."""
    return X if abs(axis.z) > 0.9 else Z


def direction_of(cylinder: Cylinder) -> Vec:
    """From its start toward its end, at unit length."""
    axis = cylinder.end - cylinder.start
    return axis * (1 / axis.length)


def _axis(cylinder: Cylinder) -> int:
    return main_axis(cylinder.end - cylinder.start)


def _off(cylinder: Cylinder, box: Box, i: int) -> float:
    """How far a cylinder's axis lies outside a box, along one coordinate."""
    at = cylinder.start.xyz[i]
    return max(0.0, box.low.xyz[i] - at, at - box.high.xyz[i])


def meet(a: Volume, b: Volume) -> bool:
    """Touching is not meeting."""
    return _meet(a, a.bounds, b, b.bounds)


def _meet(a: Volume, first: Box, b: Volume, second: Box) -> bool:
    """`first` and `second` are their bounds."""
    for i in range(3):
        if min(first.high.xyz[i], second.high.xyz[i]) - max(first.low.xyz[i], second.low.xyz[i]) <= TOUCH_MM:
            return False
    if isinstance(a, Box):
        return isinstance(b, Box) or _meet(b, second, a, first)
    along = _axis(a)
    across = [i for i in range(3) if i != along]
    if isinstance(b, Box):
        return math.hypot(*(_off(a, b, i) for i in across)) < a.diameter / 2 - TOUCH_MM
    apart = (a.start - b.start).xyz
    other = _axis(b)
    if other == along:
        return math.hypot(*(apart[i] for i in across)) < (a.diameter + b.diameter) / 2 - TOUCH_MM
    chords = ((a.diameter / 2) ** 2 - _off(a, second, other) ** 2, (b.diameter / 2) ** 2 - _off(b, first, along) ** 2)
    return abs(apart[3 - along - other]) < sum(math.sqrt(max(0.0, chord)) for chord in chords) - TOUCH_MM


def any_meet(first: Iterable[Volume], second: Iterable[Volume]) -> bool:
    others = [(b, b.bounds) for b in second]
    return any(_meet(*own, *other) for own in ((a, a.bounds) for a in first) for other in others)


def free_radius(axis: Cylinder, volume: Volume) -> float:
    """The largest radius about a stretch of axis that stays out of a volume; infinite if that is not beside it."""
    along = _axis(axis)
    box = volume.bounds
    run = Box(axis.start, axis.end)
    if min(run.high.xyz[along], box.high.xyz[along]) - max(run.low.xyz[along], box.low.xyz[along]) <= TOUCH_MM:
        return math.inf
    across = [i for i in range(3) if i != along]
    if isinstance(volume, Cylinder) and all(abs((volume.end - volume.start).xyz[i]) < TOUCH_MM for i in across):
        apart = (axis.start - volume.start).xyz
        return max(0.0, math.hypot(*(apart[i] for i in across)) - volume.diameter / 2)
    return math.hypot(*(_off(axis, box, i) for i in across))


def widened(cylinder: Cylinder, gap_mm: float) -> Cylinder:
    return Cylinder(cylinder.start, cylinder.end, cylinder.diameter + 2 * gap_mm)


def reach(volumes: Iterable[Volume], origin: Vec, direction: Vec) -> float:
    """How far the volumes go past `origin` along `direction`."""
    corners = (corner for volume in volumes for corner in volume.bounds.corners)
    return max(((corner - origin).dot(direction) for corner in corners), default=-math.inf)


def all_corners(box: Box) -> list[Vec]:
    return [Vec(*corner) for corner in product(*zip(box.low.xyz, box.high.xyz, strict=True))]


def middle(volume: Volume) -> Vec:
    box = volume.bounds
    return (box.low + box.high) * 0.5
