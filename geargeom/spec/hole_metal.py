"""The metal round a corrected hole: a foot's pad grows to hold it, and any other face refuses one that leaves it."""

import math
from collections.abc import Mapping
from dataclasses import replace

from geargeom.spec.certified import HoleRow
from geargeom.spec.holes import by_number, face_axes
from geargeom.spec.interface import Flange, Hole, Mount
from geargeom.spec.space import middle
from geargeom.spec.values import Box, Vec

_LEAST_RIM_MM = 0.5
_MOST_GROWTH = 4  # hole diameters; a hole further from its pad is a slip of sign or origin
_FIX = "Coordinates are those of the sheet's hole table. If they are right, confirm the letters of that face too."


def _overhang(pad: Box, mount: Mount, hole: Hole) -> float:
    """How far the hole's edge lies outside the pad; negative if it is inside."""
    offset = hole.centre - middle(pad)
    beyond = (abs(offset.dot(axis)) - abs(pad.size.dot(axis)) / 2 for axis in face_axes(mount.normal))
    return max(beyond) + hole.diameter.value / 2


def _grown(pad: Box, mount: Mount, hole: Hole) -> Box:
    """With a rim of half the hole's diameter, on the sides where it had none."""
    low = list(pad.low.xyz)
    high = list(pad.high.xyz)
    reach = hole.diameter.value / 2 + _LEAST_RIM_MM
    for index, at in enumerate(hole.centre.xyz):
        if not mount.normal.xyz[index]:
            low[index] = math.floor(at - hole.diameter.value) if at - reach < low[index] else low[index]
            high[index] = math.ceil(at + hole.diameter.value) if at + reach > high[index] else high[index]
    return Box(Vec(*low), Vec(*high))


def _flange_fault(flange: Flange, mount: Mount, hole: Hole) -> str:
    arm = hole.centre - mount.origin
    reach = hole.diameter.value / 2 + _LEAST_RIM_MM
    if arm.length + reach > flange.outer_diameter.value / 2:
        return f"would break out of its Ø{flange.outer_diameter.value:g} rim"
    flats = flange.across_flats
    if flats and max(map(abs, arm.xyz)) + reach > flats.value / 2:
        return f"would break out of its {flats.value:g} square"
    spigot = float(flange.spigot_diameter or 0)
    if arm.length - hole.diameter.value / 2 < spigot / 2:
        return f"would cut its Ø{spigot:g} spigot" if spigot else "would lie on its axis"
    return ""


def with_metal(mount: Mount, old: Mount, rows: Mapping[int, HoleRow], may_grow: bool) -> Mount:
    """`mount` with metal round each hole that its `rows` have moved, widened or added since it was `old`."""
    pads = list(mount.pads)
    before = by_number(old)
    for hole in mount.holes:
        was = before.get(hole.number)
        if was and was.centre == hole.centre and hole.diameter.value <= was.diameter.value:
            continue
        fault = _flange_fault(mount.flange, mount, hole) if mount.flange else ""
        if pads:
            index = min(range(len(pads)), key=lambda one: _overhang(old.pads[one], mount, hole))
            overhang = _overhang(old.pads[index], mount, hole)
            if overhang > (_MOST_GROWTH * hole.diameter.value if may_grow else -_LEAST_RIM_MM):
                whole = old.pads[index]
                spans = zip("XYZ", whole.low.xyz, whole.high.xyz, mount.normal.xyz, strict=True)
                extent = ", ".join(f"{axis} {low:g} to {high:g}" for axis, low, high, normal in spans if not normal)
                fault = f"would leave the metal, whose nearest pad spans {extent}"
            pads[index] = _grown(pads[index], mount, hole)
        if fault:
            raise rows[hole.number].error(f"hole {hole.number} of the {mount.name} {fault}. {_FIX}")
    return replace(mount, pads=tuple(pads))
