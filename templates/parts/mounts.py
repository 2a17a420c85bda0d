"""Feet and flanges, from their Interface records."""

import math
from typing import Literal

from geargeom.geometry.profile import Circle, Length, Outline, Via, rectangle
from geargeom.geometry.solids import ShapeError, Solid, across, cut, cylinder, extruded, fuse, prism, stepped
from geargeom.spec.interface import Hole, Mount

_AXES: tuple[Literal["x", "y", "z"], ...] = ("x", "y", "z")


def _cutter(mount: Mount, hole: Hole) -> Solid:
    return cylinder(hole.centre, hole.centre - mount.normal * hole.depth, hole.diameter)


def hole_cutters(mount: Mount) -> list[Solid]:
    """A cylinder per hole, from the face to the hole's depth. A thread is shown at its nominal diameter."""
    return [_cutter(mount, hole) for hole in mount.holes]


def foot_pads(mount: Mount, radius: Length = 0) -> list[Solid]:
    """The mount's pads, each with the holes that lie in it. `radius` rounds their corners."""
    up = max(range(3), key=lambda i: abs(mount.normal.xyz[i]))
    a, b = (i for i in range(3) if i != up)
    pads = []
    found = 0
    for pad in mount.pads:
        low = pad.low.xyz
        high = pad.high.xyz
        own = [hole for hole in mount.holes if all(low[i] < hole.centre.xyz[i] < high[i] for i in (a, b))]
        found += len(own)
        blind = [hole for hole in own if hole.depth.value < mount.thickness]
        holes = [Circle(hole.centre.xyz[a], hole.centre.xyz[b], hole.diameter) for hole in own if hole not in blind]
        solid = prism(_AXES[up], low[up], high[up], rectangle(low[a], low[b], high[a], high[b], radius), holes)
        pads.append(cut(solid, *(_cutter(mount, hole) for hole in blind)) if blind else solid)
    if found < len(mount.holes):
        raise ShapeError(f"a hole of the {mount.name} lies outside its pad")
    return pads


def _flange_outline(outer: float, flats: float) -> Outline:
    """A circle, or what a square of `flats` leaves of it."""
    radius = outer / 2
    half = flats / 2
    if half >= radius:
        return Circle(0, 0, outer)
    if half * math.sqrt(2) <= radius:
        return rectangle(-half, -half, half, half)
    edge = math.sqrt(radius**2 - half**2)
    diagonal = radius / math.sqrt(2)
    quarter = (complex(half, edge), complex(diagonal, diagonal), complex(edge, half))
    points = [point * 1j**turn for turn in range(4) for point in quarter]
    return [Via(p.real, p.imag) if i % 3 == 1 else (p.real, p.imag) for i, p in enumerate(points)]


def flange(mount: Mount, thickness: Length, bore: Length = 0) -> Solid:
    """The plate behind a flange's face, with its holes and its spigot or recess."""
    sizes = mount.flange
    if sizes is None:
        raise ValueError(f"the mount '{mount.name}' is no flange")
    up = across(mount.normal)
    u = up.cross(mount.normal)
    depth = float(thickness)
    through = [hole for hole in mount.holes if hole.depth.value >= depth]
    holes = [Circle((h.centre - mount.origin).dot(u), (h.centre - mount.origin).dot(up), h.diameter) for h in through]
    outline = _flange_outline(sizes.outer_diameter.value, float(sizes.across_flats or sizes.outer_diameter))
    if float(bore) > 0:
        holes.append(Circle(0, 0, bore))
    plate = extruded(mount.origin, u, up, -depth, outline, holes)
    tools = [_cutter(mount, hole) for hole in mount.holes if hole not in through]
    spigot = float(sizes.spigot_diameter or 0)
    height = float(sizes.spigot_height or 0)
    if spigot > float(bore) and height > 0:
        plate = fuse(plate, stepped(mount.origin, mount.normal, [(spigot, height)], bore))
    elif spigot > float(bore) and height < 0:
        tools.append(cylinder(mount.origin, mount.origin + mount.normal * height, spigot))
    return cut(plate, *tools)
