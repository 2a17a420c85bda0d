"""What any unit's Interface must satisfy, whatever its family."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from geargeom.spec.interface import Bore, Hole, Interface, Key, MachineShaft, Mount
from geargeom.spec.values import Box, Dim, Vec
from geargeom.standards import keys

_SLACK = 0.01  # mm
_RIM = [(math.cos(math.pi * n / 4), math.sin(math.pi * n / 4)) for n in range(8)]


@dataclass(frozen=True)
class Misfit:
    """`dims` are the dimensions that may be to blame; `suggested` is for the first. `placed` adds the hole pattern."""

    rule: str
    text: str
    dims: tuple[Dim, ...]
    suggested: float | None = None
    placed: bool = False


def misfits(interface: Interface) -> Iterator[Misfit]:
    for mount in interface.mounts:
        yield from _holes(mount)
    for end in interface.shafts:
        yield from _key(end.name, end.key, end.diameter, end.length)
    for bore in interface.bores:
        widest = max((seat.diameter for seat in bore.seats), key=float)
        if widest.value >= bore.outer_diameter.value:
            text = f"the {bore.name} is bored {widest.value:g} in an outer diameter of {bore.outer_diameter.value:g}"
            yield Misfit("bore", text, (widest, bore.outer_diameter))
        yield from _key(bore.name, bore.key, bore.seats[0].diameter, bore.length)
    if interface.machine_shaft and (hollow := interface.bore("output")):
        yield from _machine_shaft(interface.machine_shaft, hollow)
    if (arm := interface.arm) and arm.diameter.value >= arm.outer_diameter.value:
        text = f"the torque arm's hole of {arm.diameter.value:g} is wider than its eye"
        yield Misfit("holes", text, (arm.diameter, arm.outer_diameter))


def _on_pads(hole: Hole, pads: tuple[Box, ...], normal: Vec) -> bool:
    """Whether the hole's rim lies on one pad or another all the way round: pads may meet in an L."""
    u, v = (axis for axis, along in enumerate(normal.xyz) if abs(along) < 0.5)
    radius = hole.diameter.value / 2 - _SLACK
    rim = ((hole.centre.xyz[u] + radius * cos, hole.centre.xyz[v] + radius * sin) for cos, sin in _RIM)
    outlines = [(pad.low.xyz, pad.high.xyz) for pad in pads]
    return all(any(low[u] <= x <= high[u] and low[v] <= y <= high[v] for low, high in outlines) for x, y in rim)


def _holes(mount: Mount) -> Iterator[Misfit]:
    for hole in mount.holes if mount.pads else ():
        if not _on_pads(hole, mount.pads, mount.normal):
            at = ", ".join(f"{value:g}" for value in hole.centre.xyz)
            text = f"the hole of {hole.diameter.value:g} at ({at}) in the {mount.name} is not wholly on a pad"
            yield Misfit("holes", text, (hole.diameter,), placed=True)
            break
    for a, b in combinations(mount.holes, 2):
        if math.dist(a.centre.xyz, b.centre.xyz) < (a.diameter.value + b.diameter.value) / 2:
            yield Misfit("holes", f"two holes in the {mount.name} run into each other", (a.diameter,), placed=True)
            break
    if (flange := mount.flange) and mount.holes:
        bolt = mount.holes[0].diameter
        circle = flange.bolt_circle
        outer = flange.outer_diameter
        holes = f"holes of {bolt.value:g} on a circle of {circle.value:g}"
        if circle.value + bolt.value > outer.value + _SLACK:
            yield Misfit("holes", f"{holes} break out of the {mount.name} of {outer.value:g}", (circle, outer, bolt))
        if (spigot := flange.spigot_diameter) and circle.value - bolt.value < spigot.value - _SLACK:
            yield Misfit("holes", f"{holes} cut the spigot of {spigot.value:g}", (circle, spigot, bolt))


def _key(name: str, key: Key | None, diameter: Dim, room: Dim) -> Iterator[Misfit]:
    if key is None:
        return
    standard = keys.section(diameter.value).width_mm
    if key.width.value != standard and not 0.2 <= key.width.value / diameter.value <= 0.4:
        usual = f"{keys.name(diameter.value)} has {standard:g}"
        text = f"the {name} of {diameter.value:g} has a key {key.width.value:g} wide, where {usual}"
        yield Misfit("key", text, (key.width, diameter), standard)
    if key.start.value + key.length.value > room.value + _SLACK or key.start.value < 0:
        text = f"a key {key.length.value:g} long does not fit on the {name}, which is {room.value:g} long"
        yield Misfit("key", text, (key.length, room))
    if not 0 < key.shaft_depth.value < min(key.height.value, diameter.value / 2):
        text = f"the keyway of the {name} is {key.shaft_depth.value:g} deep for a key {key.height.value:g} high"
        yield Misfit("key", text, (key.shaft_depth, key.height, diameter))


def _machine_shaft(shaft: MachineShaft, bore: Bore) -> Iterator[Misfit]:
    seats, bored = ([seat for seat in part.seats if seat.tolerance] for part in (shaft, bore))
    for seat, hole in zip(seats, bored, strict=False):
        if abs(seat.diameter.value - hole.diameter.value) > _SLACK:
            text = f"a machine shaft of {seat.diameter.value:g} meets a bore of {hole.diameter.value:g}"
            yield Misfit("bore", text, (seat.diameter, hole.diameter), hole.diameter.value)
    if shaft.length.value > bore.length.value + _SLACK:
        text = f"the machine shaft is {shaft.length.value:g} long, and the bore only {bore.length.value:g}"
        yield Misfit("bore", text, (shaft.length, bore.length))
    if shaft.shoulder_diameter.value <= bore.seats[0].diameter.value:
        text = f"the machine shaft's shoulder of {shaft.shoulder_diameter.value:g} would pass into the bore"
        yield Misfit("bore", text, (shaft.shoulder_diameter, bore.seats[0].diameter))
    yield from _key("machine shaft", shaft.key, shaft.seats[0].diameter, shaft.length)
