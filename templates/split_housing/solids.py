"""The parts of a split-housing unit, of either family."""

import math
from dataclasses import replace

from geargeom.spec.interface import Mount, ShaftEnd
from geargeom.spec.model import Spec
from geargeom.spec.space import direction_of
from geargeom.spec.values import Cylinder, Vec, X, Y

from ..parts import (
    Circle,
    Outline,
    Part,
    Via,
    bearing_cover,
    extruded,
    fan_cowl,
    flange,
    hollow_shaft,
    rectangle,
    revolved,
    shaft_end,
    stepped,
)
from .body import Bearing, Body, Casing, Lantern, Neck
from .casting import halves

_AIR = 4  # on the diameter, between a cowl and what passes through it


def parts(spec: Spec[Body]) -> list[Part]:
    body = spec.body
    interface = spec.interface
    casing = body.casing
    found = [*halves(casing, interface), *_lid(casing)]
    # A lantern stands on the input's cover, which then reaches the shoulder.
    gaps = {end.name: 0 if body.lantern and end.role == "input" else casing.seal_gap for end in interface.shafts}
    found += [_cover(spec, bearing, side, gaps) for bearing in casing.bearings for side in (-1, 1)]
    if body.neck:
        found.append(_neck(body.neck, gaps["input shaft"]))
    for end in interface.shafts:
        through_cowl = abs(end.shoulder.y) - casing.shoulder if end.direction.y else 0
        found += shaft_end(end, gaps[end.name] + through_cowl, _journal(end))
    for bore in interface.bores:
        found += hollow_shaft(bore)
    if body.guard:
        found.append(_guard(body.guard, interface.bores[0].outer_diameter.value))
    if body.cowl:
        found += _fan(spec, body.cowl)
    if body.lantern:
        found += _lantern(body.lantern, interface.mounts[-1], interface.shafts[-1])
    return found


def _journal(end: ShaftEnd) -> float:
    """The diameter behind a shaft's shoulder."""
    return math.ceil(1.15 * end.diameter.value)


def _run_of(space: Cylinder) -> tuple[Vec, float]:
    """A cylinder's direction and length."""
    return direction_of(space), (space.end - space.start).length


def _cover(spec: Spec[Body], bearing: Bearing, side: int, gaps: dict[str, float]) -> Part:
    """A blind cover ends in the plane of the shoulders. One with a shaft through it stops short of that."""
    casing = spec.body.casing
    way = Y * side
    name = f"{bearing.name} cover {'right' if side > 0 else 'left'}"
    face = Vec(bearing.x, side * casing.boss, bearing.z)
    diameter = bearing.cover_diameter
    height = casing.shoulder - casing.boss
    place = (bearing.x, bearing.z, way)
    end = next((e for e in spec.interface.shafts if (e.shoulder.x, e.shoulder.z, e.direction) == place), None)
    bore = spec.interface.bore("output") if bearing.name == "output" else None
    if end:
        return Part(name, bearing_cover(face, way, diameter, height - gaps[end.name]))
    if bore:
        shaft_end_y = max(side * bore.entry.y, side * (bore.entry + bore.direction * bore.length).y)
        if shaft_end_y <= casing.shoulder:  # else the disc's guard sits on this cover
            height = max(shaft_end_y - casing.boss - casing.seal_gap, 1)
        return Part(name, bearing_cover(face, way, diameter, height, bore.outer_diameter))
    dome = [(0, 0), (0, diameter), (0.55 * height, diameter), (height, 0.72 * diameter), (height, 0)]
    return Part(name, revolved(face, way, dome))


def _lid(casing: Casing) -> list[Part]:
    """The inspection cover, low enough on the slope to stay under the top. A flat or short top has none."""
    slope = casing.brow - casing.crown
    down = slope * (1 / slope.length)
    start = 0.22 * slope.length
    end = 0.7 * slope.length
    thickness = min(0.6 * casing.split_flange.high.z, -down.z * start)
    if thickness < 2 or slope.length < casing.wall:
        return []
    outline = rectangle(start, -0.6 * casing.wall, end, 0.6 * casing.wall)
    return [Part("inspection cover", extruded(replace(casing.crown, y=0), down, Y, thickness, outline))]


def _neck(neck: Neck, seal_gap: float) -> Part:
    way, length = _run_of(neck.barrel)
    barrel = neck.barrel.diameter
    end = length - seal_gap
    collar = min(0.12 * neck.collar_diameter, 0.4 * end)
    nose = min(0.1 * barrel, 0.25 * end)
    profile = [(0, neck.collar_diameter), (collar, neck.collar_diameter), (collar, barrel), (end - nose, barrel)]
    return Part("bevel neck", revolved(neck.barrel.start, way, [(0, 0), *profile, (end, barrel - 2 * nose), (end, 0)]))


def _guard(space: Cylinder, hub: float) -> Part:
    """A sleeve, open at its outer end, whose back plate sits on the bearing cover."""
    way, length = _run_of(space)
    outer = space.diameter
    profile = [(0, hub + _AIR), (0, outer), (length, outer), (length, outer - 6), (2, outer - 6), (2, hub + _AIR)]
    return Part("shrink disc guard", revolved(space.start, way, profile), "guard")


def _fan(spec: Spec[Body], space: Cylinder) -> list[Part]:
    """The cowl, and as a disc the space that the impeller sweeps. On a neck, that lies beyond the collar."""
    way, length = _run_of(space)
    through = [_journal(end) for end in spec.interface.shafts if end.role == "input" and end.direction == way]
    inner = spec.body.neck.barrel.diameter if spec.body.neck else max(through, default=0)
    start = 0.5 * length if spec.body.neck else 0
    impeller = stepped(space.start + way * start, way, [(0.86 * space.diameter - 10, 0.85 * length - start)], inner)
    return [fan_cowl(space.start, way, space.diameter, length, inner and inner + _AIR), Part("fan", impeller, "dark")]


def _lantern(lantern: Lantern, face: Mount, end: ShaftEnd) -> list[Part]:
    """A foot ring, two curved cheeks with the coupling's windows between them, and the motor's flange."""
    up, height = _run_of(lantern.tube)
    outer = lantern.tube.diameter / 2
    plate = lantern.flange_thickness
    start = lantern.tube.start
    across = up.cross(X)
    inner = 0.88 * outer
    ring = extruded(start, X, across, plate, Circle(0, 0, 2 * outer), [Circle(0, 0, 1.4 * end.diameter.value)])
    found = [Part("lantern foot", ring), Part("lantern flange", flange(face, plate, 2 * inner))]
    cos = math.cos(math.radians(55))
    sin = math.sin(math.radians(55))
    for name, side in (("front", 1), ("rear", -1)):
        a = side * outer
        b = side * inner
        outline: Outline = [
            (a * cos, a * sin),
            Via(a, 0),
            (a * cos, -a * sin),
            (b * cos, -b * sin),
            Via(b, 0),
            (b * cos, b * sin),
        ]
        found.append(Part(f"lantern {name}", extruded(start + up * plate, X, across, height - 2 * plate, outline)))
    return found
