"""A standard motor's body. It is a likeness within a given cylinder: makers' bodies differ."""

import cmath
import math

from geargeom.geometry.part import Part
from geargeom.geometry.profile import Circle, Corner, Length, Via, rectangle
from geargeom.geometry.solids import Solid, across, extruded, fuse, revolved
from geargeom.spec.values import Vec, Z

_FINS = 12
_TRUE_FINS = 14  # on each side
_GRILLE = 11  # openings across the fan cover


def _stator(core: float, tips: float, deck: float) -> list[Corner]:
    """A finned section with a flat deck on top, `deck` wide on each side, at the height `core`."""
    first = math.asin(deck / core)
    points = [complex(deck, core), complex(-deck, core)]
    pitch = (math.tau - 2 * first) / _FINS
    for i in range(_FINS):
        angle = math.pi / 2 + first + (i + 0.5) * pitch
        points += map(cmath.rect, (core, tips, core), (angle - 0.4 * pitch, angle, angle + 0.4 * pitch))
    return [(point.real, point.imag) for point in points]


def _finned(core: float, tips: float, deck: float) -> list[Corner | Via]:
    """The same section with thin fins on a round core. The underside has none, as it lies between the feet."""
    first = math.pi / 2 + math.asin(deck / core)
    pitch = (math.radians(240) - first) / _TRUE_FINS
    side: list[tuple[float, float]] = []
    for i in range(_TRUE_FINS):
        angle = first + (i + 0.7) * pitch
        for radius, share in ((core, -0.22), (tips, -0.1), (tips, 0.1), (core, 0.22)):
            point = cmath.rect(radius, angle + share * pitch)
            side.append((point.real, point.imag))
    side.insert(0, (-deck, core))
    return [*side, Via(0, -core), *((-a, b) for a, b in reversed(side))]


def _grilled(start: Vec, direction: Vec, up: Vec, diameter: float, length: float, taper: float) -> Solid:
    """The fan cover as a sheet-metal cup, closed toward the stator, with a square grille in its end."""
    wall = 0.01 * diameter
    end = 0.8 * diameter
    bore = 0.96 * end
    outside = [(0, 0), (0, diameter), (length - taper, diameter), (length, end)]
    cup = revolved(start, direction, [*outside, (length, bore), (0.3 * length, bore), (0.3 * length, 0)])
    pitch = 0.9 * end / _GRILLE
    steps = [(i - (_GRILLE - 1) / 2) * pitch for i in range(_GRILLE)]
    half = 0.38 * pitch
    centres = ((a, b) for a in steps for b in steps if math.hypot(abs(a) + half, abs(b) + half) < 0.465 * end)
    holes = [rectangle(a - half, b - half, a + half, b + half) for a, b in centres]
    floor = start + direction * (length - wall)
    return fuse(cup, extruded(floor, up.cross(direction), up, wall, Circle(0, 0, bore), holes), merge=False)


def motor(
    face: Vec,
    direction: Vec,
    diameter: Length,
    length: Length,
    flange_diameter: Length = 0,
    flange_thickness: Length = 0,
    box_side: Vec = Z,
    box_reach: Length = 0,
    fine: bool = False,
) -> list[Part]:
    """End shield, finned stator and fan cover from `face` along `direction`; a terminal box if `box_reach` is given.

    A `fine` one has true fins and a grille, within the same cylinder.
    """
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
    section = (_finned if fine else _stator)(core, 0.495 * outer, 0.2 * outer)
    stator = extruded(face + direction * front, u, up, back - front, section)
    if fine:
        fan_cover = _grilled(face + direction * back, direction, up, outer, total - back, 0.06 * total)
    else:
        fan_cover = revolved(face, direction, cover)
    parts = [
        Part("motor end shield", revolved(face, direction, shield), "motor"),
        Part("motor", stator, "motor"),
        Part("motor fan cover", fan_cover, "motor"),
    ]
    if float(box_reach) > core:
        side = min(0.4 * outer, 0.7 * (back - front))
        start = front + 0.12 * (back - front)
        outline = rectangle(start, -side / 2, start + side, side / 2, side / 10)
        terminals = extruded(face + up * core, direction, u, float(box_reach) - core, outline)
        parts.append(Part("motor terminal box", terminals, "motor"))
    return parts
