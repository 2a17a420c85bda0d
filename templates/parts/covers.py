"""Covers, guards and cowls. Their shapes are ours; each stays within the cylinder that it is given."""

import cmath
import math

from geargeom.geometry.part import Part
from geargeom.geometry.profile import Circle, Length, Outline, Via
from geargeom.geometry.solids import Solid, across, extruded, fuse, pierced, revolved
from geargeom.spec.values import Vec


def bearing_cover(
    face: Vec, direction: Vec, diameter: Length, height: Length, bore: Length = 0, bolts: int = 0
) -> Solid:
    """A rim and a raised middle, standing on `face`. Bolt heads on the rim stay within `height`."""
    outer = float(diameter)
    top = float(height)
    hole = float(bore)
    rim = 0.55 * top
    middle = max(0.68 * outer, (outer + 2 * hole) / 3)
    slope = min(top - rim, (middle - hole) / 4)
    profile = [(0, hole), (0, outer), (rim, outer), (rim, middle), (top, middle - 2 * slope), (top, hole)]
    cover = revolved(face, direction, profile)
    up = across(direction)
    heads = []
    for i in range(bolts):
        centre = cmath.rect((outer + middle) / 4, (i + 0.5) * math.tau / bolts)
        corners = (centre + cmath.rect((outer - middle) / 7, k * math.tau / 6) for k in range(6))
        outline = [(corner.real, corner.imag) for corner in corners]
        heads.append(extruded(face + direction * rim, up.cross(direction), up, 0.9 * (top - rim), outline))
    return fuse(cover, *heads)


def _sheet(diameter: float) -> float:
    return min(4.0, max(1.5, round(diameter / 100)))


def guard(origin: Vec, direction: Vec, diameter: Length, length: Length, name: str = "guard") -> Part:
    """A sheet-metal cup, open at `origin`. Its wall is 4 mm at most."""
    outer = float(diameter)
    depth = float(length)
    wall = _sheet(outer)
    inner = outer - 2 * wall
    profile = [(0, inner), (0, outer), (depth - wall, outer), (depth, inner), (depth, 0), (depth - wall, 0)]
    return Part(name, revolved(origin, direction, [*profile, (depth - wall, inner)]), "guard")


def _slot(inner: float, outer: float, start: float, end: float) -> Outline:
    middle = (start + end) / 2
    polar = ((inner, start), (outer, start), (outer, middle), (outer, end), (inner, end), (inner, middle))
    points = [cmath.rect(*place) for place in polar]
    return [Via(p.real, p.imag) if i % 3 == 2 else (p.real, p.imag) for i, p in enumerate(points)]


def fan_cowl(
    origin: Vec, direction: Vec, diameter: Length, length: Length, bore: Length = 0, name: str = "fan cowl"
) -> Part:
    """A cup, open at `origin`, with air slots in its end and a hole of `bore` for the shaft."""
    outer = float(diameter)
    depth = float(length)
    hole = float(bore)
    wall = _sheet(outer)
    taper = min(0.3 * depth, 0.06 * outer, (outer - hole) / 8)
    end = outer - 2 * taper
    floor = depth - wall
    outside = [(0, outer), (depth - taper, outer), (depth, end), (depth, hole)]
    inside = [(floor, hole), (floor, end - wall), (floor - taper + wall / 2, outer - 2 * wall), (0, outer - 2 * wall)]
    cup = revolved(origin, direction, outside + inside)
    first = max(hole / 2 + 3 * wall, 0.18 * end)
    last = end / 2 - 4 * wall
    if last - first < 2 * wall:
        return Part(name, cup, "guard")
    slots = [_slot(first, last, (i + 0.1) * math.tau / 6, (i + 0.9) * math.tau / 6) for i in range(6)]
    up = across(direction)
    plate = extruded(origin + direction * floor, up.cross(direction), up, wall, Circle(0, 0, end), slots)
    return Part(name, pierced(cup, plate), "guard")
