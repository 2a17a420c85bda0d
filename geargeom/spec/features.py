"""Standard features that templates share: keys, shaft ends, and the machine shaft that we propose."""

import math
from dataclasses import astuple

from geargeom.catalog.header_units import is_in_inches
from geargeom.catalog.legend import Grade
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.interface import Bore, Key, MachineShaft, Role, Seat, ShaftEnd
from geargeom.spec.values import Box, Cylinder, Dim, Vec, Volume, Z, assumed
from geargeom.standards import asme_b17_1, din6885, keys


def standard_key(diameter: Dim, room: Dim, side: Vec = Z, length: Dim | None = None) -> Key:
    """The standard key for `diameter`, centred in `room`. By default the longest standard one that leaves 5 mm."""
    sizes = zip(astuple(keys.section(diameter.value)), ("b", "h", "t1", "t2"), strict=True)
    is_inch = asme_b17_1.covers(diameter.value)
    grade: Grade = "assumed" if is_inch or is_in_inches(diameter.value) else "printed"  # inch keys vary by maker
    source = asme_b17_1.SOURCE if is_inch else din6885.SOURCE
    width, height, shaft_depth, hub_depth = (Dim(value, grade, letter, source) for value, letter in sizes)
    longest = asme_b17_1.cut_length if is_inch else din6885.standard_length
    length = length or assumed(longest(room.value - 5), "the longest standard key that leaves 5 mm")
    start = assumed((room.value - length.value) / 2, "key centred on its seat")
    return Key(width, height, shaft_depth, hub_depth, length, start, side)


def usual_class(diameter: Dim) -> str:
    """Of a shaft end: k6 to 50 mm and m6 above. An inch shaft is never over its nominal size."""
    return "h6" if asme_b17_1.covers(diameter.value) else "k6" if diameter.value <= 50 else "m6"


def shaft_end(
    dims: Dimensions,
    name: str,
    role: Role,
    shoulder: Vec,
    direction: Vec,
    diameter: Dim,
    length: Dim,
    grade: Grade,
    key_side: Vec = Z,
    key_length: Dim | None = None,
) -> ShaftEnd:
    """A keyed shaft end in the maker's class, or where it gives none in the usual one."""
    printed = dims.fit("shaft_end", diameter)
    return ShaftEnd(
        name,
        role,
        shoulder,
        direction,
        diameter,
        length,
        tolerance=printed or usual_class(diameter),
        key=standard_key(diameter, length, key_side, key_length),
        grade=grade,
        tolerance_grade="printed" if printed else "assumed",
        hub_tolerance=dims.fit("hub", diameter) or "",
    )


def swept(end: ShaftEnd) -> Cylinder:
    """The space that a shaft end and its key sweep, for an envelope. It starts 1 mm in, so that it overlaps."""
    radius = end.diameter.value / 2
    if end.key:
        radius = math.hypot(radius + end.key.height.value - end.key.shaft_depth.value, end.key.width.value / 2)
    return Cylinder(end.shoulder - end.direction, end.tip, 2 * math.ceil(radius * 10) / 10)


def bore_spaces(bore: Bore) -> list[Volume]:
    """Its seats and its keyway."""
    spaces: list[Volume] = []
    at = bore.entry
    for seat in bore.seats:
        spaces.append(Cylinder(at, at + bore.direction * seat.length, seat.diameter.value))
        at += bore.direction * seat.length
    if key := bore.key:
        across = key.side.cross(bore.direction) * (key.width.value / 2)
        top = key.side * (bore.seats[0].diameter.value / 2 + key.hub_depth.value)
        spaces.append(Box(bore.entry - across, at + across + top))
    return spaces


def lining(bore: Bore) -> Cylinder:
    """A little more than a bore and its keyway sweep."""
    radius = max(seat.diameter.value for seat in bore.seats) / 2
    if key := bore.key:
        radius = math.hypot(radius + key.hub_depth.value, key.width.value / 2)
    return Cylinder(bore.entry, bore.entry + bore.direction * bore.length, 2 * radius + 0.6)


def fitted_seat(diameter: Dim, length: Dim, printed: str | None, usual: str) -> Seat:
    """A seat in the maker's class or, where it gives none, in the `usual` one, which is then assumed."""
    return Seat(diameter, length, printed or usual, "printed" if printed else "assumed")


def proposed_machine_shaft(bore: Bore, tolerances: tuple[str, ...] = (), note: str = "") -> MachineShaft:
    """A plain shaft that fills `bore`, for a maker that prints none. With no `tolerances` from the maker it is h6."""
    diameter = bore.seats[0].diameter
    rule = "our proposal: the maker prints no machine shaft"
    length = assumed(bore.length.value, rule)
    shoulder = min(5 * math.ceil(diameter.value * 1.15 / 5), bore.outer_diameter.value)
    key = standard_key(diameter, length, bore.key.side) if bore.key else None
    return MachineShaft(
        seats=(fitted_seat(diameter, length, next(iter(tolerances), None), "h6"),),
        length=length,
        shoulder_diameter=assumed(shoulder, rule),
        fillet=assumed(0.5 if diameter.value <= 30 else 1 if diameter.value <= 80 else 2, rule),
        chamfer=assumed(1 if diameter.value <= 50 else 2, rule),
        key=key,
        printed=False,
        tolerances=tolerances,
        tolerance_note=note,
    )
