"""What a shop cuts from stock: a length of channel, a plate, a lug or a pin. All lie along X, Y or Z."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from geargeom.loads.statics import volume_mm3
from geargeom.spec import space
from geargeom.spec.values import ORIGIN, Box, Cylinder, Vec, Volume, X, Y, Z, bounds
from geargeom.standards import steel
from geargeom.standards.steel import Channel

_FILLET_AREA = 1 - math.pi / 4  # of a root fillet, in squares of its radius
_FILLET_OFFSET = (10 - 3 * math.pi) / (12 - 3 * math.pi)  # of its centroid from the corner, in radii


class Lump(NamedTuple):
    """A mass at its centre. That of a hole is negative."""

    kg: float
    centre: Vec


def lumped(lumps: Iterable[Lump]) -> Lump:
    every = list(lumps)
    total = sum(lump.kg for lump in every)
    return Lump(total, sum((lump.centre * (lump.kg / total) for lump in every), ORIGIN))


def _lump(volume_mm3: float, centre: Vec) -> Lump:
    return Lump(volume_mm3 * steel.rules().density_kg_m3 * 1e-9, centre)


def filled(volume: Volume) -> Lump:
    return _lump(volume_mm3(volume), space.middle(volume))


def drilled_out(hole: Cylinder, box: Box) -> list[Lump]:
    """What a hole takes from a box whose face holds all of its rim."""
    if not space.meet(hole, box):
        return []
    ends = [Vec(*map(min, map(max, end.xyz, box.low.xyz), box.high.xyz)) for end in (hole.start, hole.end)]
    plug = filled(Cylinder(ends[0], ends[1], hole.diameter))
    return [Lump(-plug.kg, plug.centre)]


@dataclass(frozen=True)
class Bar:
    """A level channel with its web upright. `start` and `end` are on the top edge of the web's back."""

    name: str
    channel: Channel
    start: Vec
    end: Vec
    toes: Vec  # the way that its flanges point

    @property
    def length_mm(self) -> float:
        return (self.end - self.start).length

    @property
    def run(self) -> Vec:
        return (self.end - self.start) * (1 / self.length_mm)

    @property
    def section(self) -> str:
        return self.channel.name

    def _strip(self, near: float, far: float, upper: float, lower: float) -> Box:
        """Between two distances from the web's back, and two depths under the top."""
        return Box(self.start + self.toes * near - Z * upper, self.end + self.toes * far - Z * lower)

    @cached_property
    def bounds(self) -> Box:
        return self._strip(0, self.channel.width_mm, 0, self.channel.height_mm)

    @cached_property
    def volumes(self) -> tuple[Box, ...]:
        """The two flanges and the web."""
        height = self.channel.height_mm
        flange = self.channel.flange_mm
        flanges = (self._strip(0, self.channel.width_mm, at, at + flange) for at in (0, height - flange))
        return (*flanges, self._strip(0, self.channel.web_mm, flange, height - flange))

    @property
    def lumps(self) -> list[Lump]:
        channel = self.channel
        out = self.toes * (channel.web_mm + _FILLET_OFFSET * channel.root_mm)
        centre = (self.start + self.end) * 0.5 + out - Z * (channel.height_mm / 2)
        return [*map(filled, self.volumes), _lump(2 * _FILLET_AREA * channel.root_mm**2 * self.length_mm, centre)]


@dataclass(frozen=True)
class Plate:
    """A rectangle. Its thickness is its least size."""

    name: str
    bounds: Box

    @property
    def length_mm(self) -> float:
        return max(self.bounds.size.xyz)

    @property
    def section(self) -> str:
        thickness, width, _ = sorted(self.bounds.size.xyz)
        return _flat(thickness, width)

    @property
    def volumes(self) -> tuple[Box, ...]:
        return (self.bounds,)

    @property
    def lumps(self) -> list[Lump]:
        return [filled(self.bounds)]


@dataclass(frozen=True)
class Lug:
    """A flat bar from `root` that ends in a half round about `eye`. A link is as round about its root."""

    name: str
    eye: Vec  # this and the root lie in its middle plane
    root: Vec
    normal: Vec
    width_mm: float
    thickness_mm: float
    link: bool = False

    @property
    def reach_mm(self) -> float:
        return (self.eye - self.root).length

    @property
    def run(self) -> Vec:
        return (self.eye - self.root) * (1 / self.reach_mm)

    @property
    def length_mm(self) -> float:
        return self.reach_mm + self.width_mm * (1 if self.link else 0.5)

    @property
    def section(self) -> str:
        return _flat(self.thickness_mm, self.width_mm)

    def _shank(self, end: Vec, start: Vec) -> Box:
        corner = self.normal * (self.thickness_mm / 2) + self.normal.cross(self.run) * (self.width_mm / 2)
        return Box(start - corner, end + corner)

    @property
    def bounds(self) -> Box:
        tip = self.eye + self.run * (self.width_mm / 2)
        return self._shank(tip, tip - self.run * self.length_mm)

    @property
    def volumes(self) -> tuple[Box, ...]:
        return (self.bounds,)

    @property
    def lumps(self) -> list[Lump]:
        half_round = math.pi / 8 * self.width_mm**2 * self.thickness_mm
        out = self.run * (2 * self.width_mm / (3 * math.pi))
        centres = (self.eye + out, self.root - out) if self.link else (self.eye + out,)
        return [filled(self._shank(self.eye, self.root)), *(_lump(half_round, centre) for centre in centres)]


@dataclass(frozen=True)
class Pin:
    name: str
    body: Cylinder
    material: str

    @property
    def length_mm(self) -> float:
        return (self.body.end - self.body.start).length

    @property
    def section(self) -> str:
        return f"Ø{self.body.diameter:g}"

    @property
    def bounds(self) -> Box:
        return self.body.bounds

    @property
    def volumes(self) -> tuple[Cylinder, ...]:
        return (self.body,)

    @property
    def lumps(self) -> list[Lump]:
        return [filled(self.body)]


Blank = Bar | Plate | Lug | Pin


def _flat(thickness: float, width: float) -> str:
    return f"PL {round(thickness, 1):g} × {round(width, 1):g}"


def weighed(blank: Blank, holes: Mapping[Cylinder, Box]) -> Lump:
    """The finished part. Each hole comes with its bounds."""
    whole = blank.bounds
    near = [hole for hole, box in holes.items() if space.meet(box, whole)]
    plugs = (plug for hole in near for volume in blank.volumes for plug in drilled_out(hole, volume.bounds))
    return lumped((*blank.lumps, *plugs))


def extent(blanks: Iterable[Blank]) -> Box:
    return bounds(blank.bounds for blank in blanks)


def stretch(box: Box, axis: Vec) -> tuple[float, float]:
    """From where to where a box reaches along a direction."""
    low, high = sorted(corner.dot(axis) for corner in box.corners)
    return low, high


def shared_plan(first: Box, second: Box, low: float, high: float) -> Box:
    """Where two boxes overlap in plan, between two levels."""
    xs, ys = ((*stretch(first, axis), *stretch(second, axis)) for axis in (X, Y))
    return Box(Vec(max(xs[::2]), max(ys[::2]), low), Vec(min(xs[1::2]), min(ys[1::2]), high))
