"""A standard motor's body. It is a likeness within a given cylinder: makers' bodies differ."""

import cmath
import math

from geargeom.geometry.part import Part
from geargeom.geometry.profile import Corner, Length, rectangle
from geargeom.geometry.solids import across, extruded, revolved
from geargeom.spec.values import Vec, Z

_FINS = 12


def _stator(core: float, tips: float, deck: float) -> list[Corner]:
    """A finned section with a flat deck on top, `deck` wide on each side, at the height `core`."""
    first = math.asin(deck / core)
    points = [complex(deck, core), complex(-deck, core)]
    pitch = (math.tau - 2 * first) / _FINS
    for i in range(_FINS):
        angle = math.pi / 2 + first + (i + 0.5) * pitch
        points += map(cmath.rect, (core, tips, core), (angle - 0.4 * pitch, angle, angle + 0.4 * pitch))
    return [(point.real, point.imag) for point in points]


def motor(
    face: Vec,
    direction: Vec,
    diameter: Length,
    length: Length,
    flange_diameter: Length = 0,
    flange_thickness: Length = 0,
    box_side: Vec = Z,
    box_reach: Length = 0,
) -> list[Part]:
    """End shield, finned stator and fan cover from `face` along `direction`; a terminal box if `box_reach` is given."""
    outer = float(diameter)
    total = float(length)
    plate = float(flange_thickness)
    up = box_side if abs(box_side.dot(direction)) < 1e-9 else across(direction)
    u = up.cross(direction)
    core = 0.42 * outer
    front = plate + 0.1 * (total - plate)
    back = 0.72 * total
    rim = [(0, float(flange_diameter)), (plate, float(flange_diameter))] if plate else []
    shield = [(0, 0), *rim, (plate, 0.7 * outer), ((plate + front) / 2, 0.9 * outer), (front, 0.9 * outer), (front, 0)]
    cover = [(back, 0), (back, outer), (0.94 * total, outer), (total, 0.8 * outer), (total, 0)]
    stator = extruded(face + direction * front, u, up, back - front, _stator(core, 0.495 * outer, 0.2 * outer))
    parts = [
        Part("motor end shield", revolved(face, direction, shield), "motor"),
        Part("motor", stator, "motor"),
        Part("motor fan cover", revolved(face, direction, cover), "motor"),
    ]
    if float(box_reach) > core:
        side = min(0.4 * outer, 0.7 * (back - front))
        start = front + 0.12 * (back - front)
        outline = rectangle(start, -side / 2, start + side, side / 2, side / 10)
        terminals = extruded(face + up * core, direction, u, float(box_reach) - core, outline)
        parts.append(Part("motor terminal box", terminals, "motor"))
    return parts
