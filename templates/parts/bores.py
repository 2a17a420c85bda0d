"""Hollow shafts and hub bores, from their Interface records."""

import math

from geargeom.geometry.part import Finish, Part
from geargeom.geometry.profile import Circle, Length, Outline, Via, rectangle
from geargeom.geometry.solids import Solid, across, cut, cylinder, extruded, fuse, revolved, stepped, steps_profile
from geargeom.spec.interface import Bore, Key


def _seats(bore: Bore) -> list[tuple[float, float]]:
    """The bore as profile points. The last seat runs on to the bore's end."""
    points = steps_profile([(seat.diameter, seat.length) for seat in bore.seats])
    return [*points[:-1], (bore.length.value, points[-1][1])]


def _along(bore: Bore, outline: Outline, holes: tuple[Outline, ...] = ()) -> Solid:
    """A section through the whole bore; its second coordinate points at the key."""
    side = bore.key.side if bore.key else across(bore.direction)
    return extruded(bore.entry, side.cross(bore.direction), side, bore.length, outline, holes)


def _keyed_section(diameter: float, key: Key) -> Outline:
    radius = diameter / 2
    half = key.width.value / 2
    edge = math.sqrt(radius**2 - half**2)
    top = radius + key.hub_depth.value
    return [(half, edge), (half, top), (-half, top), (-half, edge), Via(0, -radius)]


def _keyway(bore: Bore, key: Key) -> Solid:
    half = key.width.value / 2
    return _along(bore, rectangle(-half, 0, half, bore.seats[0].diameter.value / 2 + key.hub_depth.value))


def bore_cutter(bore: Bore, keyway: bool = True) -> Solid:
    """What a bore takes out of its hub, from the entry to its length. A spline is shown at its given diameter."""
    diameter = bore.seats[0].diameter.value
    key = bore.key if keyway else None
    sides = {"square": 4, "hexagon": 6}.get(bore.profile)
    if sides:
        reach = diameter / 2 / math.cos(math.pi / sides)
        angles = ((2 * i + 1) * math.pi / sides for i in range(sides))
        return _along(bore, [(reach * math.sin(angle), reach * math.cos(angle)) for angle in angles])
    if key and len(bore.seats) == 1:
        return _along(bore, _keyed_section(diameter, key))
    seats = revolved(bore.entry, bore.direction, [(0, 0), *_seats(bore), (bore.length, 0)])
    return fuse(seats, _keyway(bore, key)) if key else seats


def bored(name: str, blank: Solid, *bores: Bore, finish: Finish = "steel") -> Part:
    """`blank` with its bores. A hub's keyway has straight edges only, so it needs no separate outline."""
    return Part(name, cut(blank, *map(bore_cutter, bores)), finish)


def bore_clearance(bore: Bore) -> Solid:
    """The space of a hollow shaft, to cut out of its housing."""
    return cylinder(bore.entry, bore.entry + bore.direction * bore.length, bore.outer_diameter)


def _shrink_disc(bore: Bore, outer: float, width: float, seat: float) -> Part:
    """Two thrust rings with the gap that their bolts close."""
    waist = (outer + seat) / 2
    ring = 0.44 * width
    steps = [(outer, ring), (waist, width - 2 * ring), (outer, ring)]
    start = bore.entry + bore.direction * (bore.length.value - width)
    return Part("shrink disc", stepped(start, bore.direction, steps, seat), "dark")


def hollow_shaft(bore: Bore, disc_seat: Length | None = None) -> list[Part]:
    """The hollow shaft, and its shrink disc if it has one: on the far end, on the diameter `disc_seat`."""
    length = bore.length.value
    outer = bore.outer_diameter.value
    seat = float(outer if disc_seat is None else disc_seat)
    width = bore.disc.width.value if bore.disc else 0.0
    profile = [*steps_profile([(outer, length - width), (seat, width)]), *reversed(_seats(bore))]
    shape = plain = revolved(bore.entry, bore.direction, profile, -bore.key.side if bore.key else None)
    if bore.key and len(bore.seats) == 1 and not bore.disc:
        shape = _along(bore, Circle(0, 0, outer), (_keyed_section(bore.seats[0].diameter.value, bore.key),))
    elif bore.key:
        shape = cut(plain, _keyway(bore, bore.key), merge=False)
    shaft = Part(bore.name, shape, "steel", plain)
    return [shaft, _shrink_disc(bore, bore.disc.outer_diameter.value, width, seat)] if bore.disc else [shaft]
