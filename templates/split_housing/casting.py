"""The two halves of the housing. Every hole is in a sketch, so each half costs one boolean."""

from geargeom.spec.interface import Interface, TorqueArm
from geargeom.spec.values import Box, Vec

from ..parts import Circle, Corner, Part, Solid, Via, box, cylinder, foot_pads, fuse, prism
from .body import Bearing, Casing
from .housing import NUT_ROOM


def halves(casing: Casing, interface: Interface) -> list[Part]:
    """The castings below and above the split plane. Lying flat, they are side by side, with a foot each."""
    bore = interface.bore("output")
    hub = bore.outer_diameter.value / 2 if bore else 0.0
    pieces = {side: _half(casing, side, hub) for side in (-1, 1)}
    foot = interface.support
    flat = foot is not None and foot.normal.y != 0
    if foot:
        for pad, solid in zip(foot.pads, foot_pads(foot), strict=True):
            pieces[1 if flat and pad.low.z > 0 else -1] += [solid, *_riser(casing, pad, flat)]
        pieces[-1] += [] if flat else _ribs(casing, interface)
    if interface.arm:
        pieces[-1].append(_lug(casing, interface.arm))
    names = ("housing", "housing cover") if flat else ("lower housing", "upper housing")
    return [Part(name, fuse(*pieces[side])) for name, side in zip(names, (-1, 1), strict=True)]


def _arc(x: float, radius: float, side: int) -> list[Corner | Via]:
    """A half circle on the split plane, run toward -X."""
    return [(x + radius, 0), Via(x, side * radius), (x - radius, 0)]


def _boss(casing: Casing, bearing: Bearing, side: int, hub: float) -> Solid:
    if bearing.z:
        ends = (Vec(bearing.x, y, bearing.z) for y in (-casing.boss, casing.boss))
        return cylinder(next(ends), next(ends), bearing.diameter)
    inside = _arc(bearing.x, hub, side)[::-1] if hub else []
    return prism("y", -casing.boss, casing.boss, [*_arc(bearing.x, bearing.diameter / 2, side), *inside])


def _half(casing: Casing, side: int, hub: float) -> list[Solid]:
    """Shell, split flange and bosses. Round a hollow shaft of radius `hub`, shell and flange stop inside its boss."""
    corners = [corner for corner in casing.profile if corner[1] * side > 0][::side]  # from the rear to the front
    gap = (hub + casing.bearings[0].diameter / 2) / 2 if hub else 0.0
    joint = [(corners[-1][0], 0), *(_arc(0, gap, side) if hub else []), (corners[0][0], 0)]
    low, high = casing.split_flange.low, casing.split_flange.high
    runs = ((low.x, -gap), (gap, high.x)) if hub else ((low.x, high.x),)
    return [
        prism("y", -casing.wall, casing.wall, [*corners, *joint]),
        *(box(Box(Vec(start, low.y, 0), Vec(end, high.y, side * high.z))) for start, end in runs),
        *(
            _boss(casing, bearing, side, 0 if i else hub)
            for i, bearing in enumerate(casing.bearings)
            if bearing.z * side >= 0
        ),
    ]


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


def _ribs(casing: Casing, interface: Interface) -> list[Solid]:
    """A rib from each gear's boss down to the feet, wherever it leaves the nuts free."""
    foot = interface.mounts[0]
    half, floor = casing.split_flange.high.z * 0.6, foot.pads[0].high.z
    reach = min(casing.split_flange.high.y, foot.pads[-1].high.y) - 2
    ribs = []
    for bearing in casing.bearings:
        alone = sum(other.x == bearing.x for other in casing.bearings) == 1
        free = all(abs(hole.centre.x - bearing.x) > NUT_ROOM * hole.diameter.value + half for hole in foot.holes)
        if alone and free and bearing.name != "input" and bearing.x + half < foot.pads[0].high.x:
            top = 2 - 0.47 * bearing.diameter
            ribs.append(box(Box(Vec(bearing.x - half, -reach, floor - 2), Vec(bearing.x + half, reach, top))))
    return ribs


def _lug(casing: Casing, arm: TorqueArm) -> Solid:
    """A plate under the casing's ledge, round the torque arm's eye."""
    wall, ledge, _ = next(corner for corner in casing.profile if corner[1] < 0)
    radius, half = arm.outer_diameter.value / 2, arm.width.value / 2
    x, z = arm.centre.x, arm.centre.z
    overhang = min(max(x + radius - wall, 0), radius)
    outline = [(casing.keel.x, ledge), (x + radius, ledge, overhang), (x + radius, z - radius, radius)]
    eye = Circle(x, z, arm.diameter)
    return prism("y", -half, half, [*outline, (casing.keel.x, z - radius)], [eye])
