"""The two halves of the housing. Every hole is in a sketch, so each half costs one boolean."""

import math

from geargeom.spec.interface import Interface, Mount, TorqueArm
from geargeom.spec.values import Box, Vec

from ..parts import Circle, Corner, Outline, Part, Solid, Via, box, foot_pads, fuse, prism
from .body import Bearing, Casing
from .housing import NUT_ROOM


def halves(casing: Casing, interface: Interface) -> list[Part]:
    """The castings below and above the split plane. Lying flat, they are side by side, with a foot each."""
    bore = interface.bore("output")
    hub = bore.outer_diameter.value / 2 if bore else 0.0
    foot = interface.support
    flat = foot is not None and foot.normal.y != 0
    ribs = _ribs(casing, foot) if foot and not flat else {}
    pieces = {-1: _half(casing, -1, hub, ribs), 1: _half(casing, 1, hub, {})}
    if foot:
        for pad, solid in zip(foot.pads, foot_pads(foot), strict=True):
            pieces[1 if flat and pad.low.z > 0 else -1] += [solid, *_riser(casing, pad, flat)]
    if interface.arm:
        pieces[-1].append(_lug(casing, interface.arm))
    names = ("housing", "housing cover") if flat else ("lower housing", "upper housing")
    return [Part(name, fuse(*pieces[side])) for name, side in zip(names, (-1, 1), strict=True)]


def _arc(x: float, radius: float, side: int) -> list[Corner | Via]:
    """A half circle on the split plane, run toward -X."""
    return [(x + radius, 0), Via(x, side * radius), (x - radius, 0)]


def _over_boss(bearing: Bearing, level: float, rib: Box | None) -> list[Corner | Via]:
    """The outline from the split flange's face at `level`, round a boss and its rib and back, toward +X."""
    radius = bearing.diameter / 2
    side = math.copysign(1, level)

    def on_boss(angle: float) -> tuple[float, float]:
        return bearing.x + radius * math.sin(angle), side * radius * math.cos(angle)

    wide = math.acos(abs(level) / radius)
    start = (on_boss(-wide)[0], level)
    end = (on_boss(wide)[0], level)
    if rib is None:
        return [start, Via(*on_boss(0)), end]
    narrow = math.asin(rib.size.x / 2 / radius)
    down = on_boss(-narrow)
    up = on_boss(narrow)
    middle = (wide + narrow) / 2
    return [
        start,
        Via(*on_boss(-middle)),
        down,
        (down[0], rib.low.z),
        (up[0], rib.low.z),
        up,
        Via(*on_boss(middle)),
        end,
    ]


def _half(casing: Casing, side: int, hub: float, ribs: dict[Bearing, Box]) -> list[Solid]:
    """The shell, and one wider outline for split flange, bosses and ribs. `hub` is a hollow shaft's radius."""
    corners = [corner for corner in casing.profile if corner[1] * side > 0][::side]  # from the rear to the front
    gap = (hub + casing.bearings[0].diameter / 2) / 2  # the shell stops inside the boss: no two faces coincide
    shell = [*corners, (corners[-1][0], 0), *(_arc(0, gap, side) if hub else []), (corners[0][0], 0)]
    rear = casing.split_flange.low.x
    front = casing.split_flange.high.x
    level = side * casing.split_flange.high.z
    bosses = [point for b in casing.bearings if not b.z for point in _over_boss(b, level, ribs.get(b))]
    band = [(rear, 0), (rear, level), *bosses, (front, level), (front, 0), *(_arc(0, hub, side) if hub else [])]
    dropped = [Circle(b.x, b.z, b.diameter) for b in casing.bearings if b.z * side > 0]
    outlines: list[Outline] = [band, *dropped]
    wide = (prism("y", -casing.boss, casing.boss, outline) for outline in outlines)
    return [prism("y", -casing.wall, casing.wall, shell), *wide]


def _riser(casing: Casing, pad: Box, flat: bool) -> list[Solid]:
    """What joins a pad to the casing, where the two do not meet by themselves."""
    if flat:
        inner, outer = (pad.low.z, casing.crown.z) if pad.low.z > 0 else (pad.high.z, -casing.crown.z)
        inner = inner if abs(inner) < 0.95 * abs(outer) else 0.9 * outer
        return [box(Box(Vec(pad.low.x, pad.low.y + pad.size.y / 2, inner), Vec(pad.high.x, -0.9 * casing.wall, outer)))]
    inner = min(pad.low.y, pad.high.y, key=abs)
    if abs(inner) < casing.wall:
        return []
    return [box(Box(Vec(pad.low.x, inner, casing.keel.z), Vec(pad.high.x, 0, pad.high.z)))]


def _ribs(casing: Casing, foot: Mount) -> dict[Bearing, Box]:
    """A rib from the output's boss down to the feet, if it leaves the nuts free."""
    output = casing.bearings[0]
    half = 0.6 * casing.split_flange.high.z
    pad = foot.pads[-1]
    free = all(abs(hole.centre.x) > NUT_ROOM * hole.diameter.value + half for hole in foot.holes)
    if not free or casing.boss >= pad.high.y or pad.high.z > -output.diameter / 2 - half:
        return {}
    return {output: Box(Vec(-half, -casing.boss, pad.high.z - 2), Vec(half, casing.boss, 0))}


def _lug(casing: Casing, arm: TorqueArm) -> Solid:
    """A plate under the casing's ledge, round the torque arm's eye."""
    wall, ledge, _ = next(corner for corner in casing.profile if corner[1] < 0)
    radius = arm.outer_diameter.value / 2
    half = arm.width.value / 2
    x, z = arm.centre.x, arm.centre.z
    overhang = min(max(x + radius - wall, 0), radius)
    outline: list[Corner] = [(casing.keel.x, ledge), (x + radius, ledge, overhang), (x + radius, z - radius, radius)]
    eye = Circle(x, z, arm.diameter)
    return prism("y", -half, half, [*outline, (casing.keel.x, z - radius)], [eye])
