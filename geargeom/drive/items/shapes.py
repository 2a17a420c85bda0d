"""What the accessories share: sizes that the file may set, rings along a shaft, keyed hubs, and their mass."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from geargeom.checks.hub import USUAL_HUB_CLASS
from geargeom.drive.accessory import Component
from geargeom.drive.given import given_in_file
from geargeom.drive.items.wanted import WantedItem
from geargeom.drive.seating import Seating
from geargeom.errors import NotOffered
from geargeom.loads.statics import volume_mm3
from geargeom.messages import mention
from geargeom.spec import space
from geargeom.spec.features import fitted_seat
from geargeom.spec.interface import Bore, ShaftEnd
from geargeom.spec.values import ORIGIN, Box, Cylinder, Dim, Vec, Volume, assumed
from geargeom.standards.drive_items import proportions

RULE = "usual proportions"
_MM3_PER_DM3 = 1e6


def sized(given: float | None, usual: float) -> Dim:
    """The file's figure, or else ours, rounded up to the millimetre."""
    return given_in_file(given) if given else assumed(math.ceil(usual - 1e-9), RULE)


def narrowed(width: Dim, room_mm: float) -> Dim:
    """An assumed width gives way to the room, as far as narrow ones are made."""
    if width.uncertain and proportions().least_width * width.value <= room_mm < width.value:
        return sized(None, math.floor(room_mm))
    return width


def outer_diameter(wanted: WantedItem, usual: float, least: float, around: str) -> Dim:
    """Refused if the file's is less than `least`, which is what it takes to go `around` something."""
    if wanted.diameter_mm and wanted.diameter_mm < least:
        problem = f"{mention(f'{wanted.section}.diameter')} is {wanted.diameter_mm:g}, too small for {around}."
        raise NotOffered(f"{problem} Give {math.ceil(least)} or more, or leave it out.", "diameter")
    return sized(wanted.diameter_mm, max(usual, least))


@dataclass(frozen=True)
class Axis:
    """A shaft's line. Distances run from `origin` along `out`."""

    origin: Vec
    out: Vec

    @staticmethod
    def of(end: ShaftEnd) -> "Axis":
        return Axis(end.shoulder, end.direction)

    @property
    def up(self) -> Vec:
        return space.upward(self.out)

    @property
    def side(self) -> Vec:
        return self.up.cross(self.out)

    def at(self, distance: float) -> Vec:
        return self.origin + self.out * distance

    def distance(self, point: Vec) -> float:
        return (point - self.origin).dot(self.out)

    def cylinder(self, start: float, stop: float, diameter: float) -> Cylinder:
        return Cylinder(self.at(start), self.at(stop), diameter)

    def box(self, along: tuple[float, float], across: tuple[float, float], height: tuple[float, float]) -> Box:
        """Between two distances along the axis, two toward its `side`, and two toward `up`."""
        corners = zip(along, across, height, strict=True)
        return Box(*(self.at(distance) + self.side * aside + self.up * above for distance, aside, above in corners))

    def reach(self, volumes: Sequence[Volume], within: Volume) -> float:
        """How far along the axis those volumes go that meet `within`; 0 if none does."""
        return max(0.0, space.reach((one for one in volumes if space.meet(one, within)), self.origin, self.out))


def seating_on(end: ShaftEnd, engaged_mm: float, hub_mm: float) -> Seating:
    """A hub that is bored and keyed to suit `end`, and covers `engaged_mm` of it from the tip."""
    length = assumed(engaged_mm, RULE)
    seat = fitted_seat(end.diameter, length, end.hub_tolerance, USUAL_HUB_CLASS)
    entry = end.tip - end.direction * engaged_mm
    bore = Bore("hub", end.role, entry, end.direction, length, (seat,), assumed(hub_mm, RULE), "assumed", end.key)
    return Seating(end, bore, engaged_mm)


def keyed_hub(name: str, seating: Seating, steps: Sequence[tuple[float, float]]) -> Component:
    """Cylinders, each (diameter, length), end to end from the bore's entry, with the bore and the keyway through."""
    end = seating.end
    axis = Axis(seating.bore.entry, end.direction)
    volumes = []
    stop = 0.0
    for diameter, length in steps:
        if length > 0:
            volumes.append(axis.cylinder(stop, stop + length, diameter))
            stop += length
    keyways = []
    if key := end.key:
        half = key.side.cross(end.direction) * (key.width.value / 2)
        top = end.diameter.value / 2 + max(key.hub_depth.value, key.height.value - key.shaft_depth.value)
        keyways.append(Box(axis.at(-1) - half, axis.at(stop + 1) + half + key.side * top))
    return Component(name, tuple(volumes), (axis.cylinder(0, stop, end.diameter.value),), tuple(keyways), turns=True)


def _masses(components: Sequence[Component]) -> list[tuple[float, Vec]]:
    """A hollow's is negative."""
    density = proportions().steel_kg_per_dm3 / _MM3_PER_DM3
    return [
        (sign * one.fill * density * volume_mm3(volume), space.middle(volume))
        for one in components
        for sign, volumes in ((1, one.volumes), (-1, one.hollows))
        for volume in volumes
    ]


def mass_of(components: Sequence[Component], given_kg: float | None = None) -> Dim:
    if given_kg:
        return given_in_file(given_kg)
    return assumed(max(0.1, round(sum(mass for mass, _ in _masses(components)), 1)), RULE)


def share_of(some: Sequence[Component], components: Sequence[Component]) -> float:
    """By mass."""
    return sum(mass for mass, _ in _masses(some)) / sum(mass for mass, _ in _masses(components))


def centre_of(components: Sequence[Component]) -> Vec:
    masses = _masses(components)
    return sum((at * mass for mass, at in masses), ORIGIN) * (1 / sum(mass for mass, _ in masses))
