"""The private half of a one-piece housing's Spec: its castings as plain shapes, which `solids` joins and cuts."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from geargeom.geometry.part import Finish
from geargeom.spec.space import direction_of
from geargeom.spec.values import Box, Cylinder, Dim, Vec, Volume, X, Y, Z

Axis = Literal["x", "y", "z"]
Corner = tuple[float, float, float]  # two coordinates, and the radius that rounds it

AXES: dict[Axis, tuple[Vec, Vec, Vec]] = {"x": (X, Y, Z), "y": (Y, X, Z), "z": (Z, X, Y)}
_TOUCH = 1e-6


@dataclass(frozen=True)
class Prism:
    """An outline in the other two coordinates, from `start` to `end` along `axis`. Each extreme of it is a flat."""

    axis: Axis
    start: float
    end: float
    corners: tuple[Corner, ...]

    @property
    def bounds(self) -> Box:
        along, u, v = AXES[self.axis]
        us, vs, _ = zip(*self.corners, strict=True)
        return Box(along * self.start + u * min(us) + v * min(vs), along * self.end + u * max(us) + v * max(vs))


@dataclass(frozen=True)
class Turned:
    """A solid of revolution. `profile` is its outside, as (distance along `direction`, diameter)."""

    origin: Vec
    direction: Vec
    profile: tuple[tuple[float, float], ...]

    @property
    def bounds(self) -> Box:
        return hull(self).bounds


Shape = Box | Cylinder | Prism | Turned


@dataclass(frozen=True)
class Piece:
    """One part: `blanks` joined, less `cutters` and the mounts' holes."""

    name: str
    blanks: tuple[Shape, ...]
    cutters: tuple[Shape, ...] = ()
    finish: Finish = "paint"


@dataclass(frozen=True)
class MotorBody:
    """A gearmotor's motor, from the face that it is bolted to. `box_reach` runs from its axis toward `box_side`."""

    space: Cylinder
    box_side: Vec
    box_reach: float
    mass_kg: Dim | None


@dataclass(frozen=True)
class Pockets:
    """Over the foot holes. They open toward both ends of `across`, where the casting ends within `reach`."""

    across: Vec
    reach: float
    height: float


@dataclass(frozen=True)
class Body:
    pieces: tuple[Piece, ...]  # the housing first
    necks: tuple[float, ...]  # what shows of each shaft end behind its shoulder
    motor: MotorBody | None = None
    pockets: Pockets | None = None


def hull(shape: Shape) -> Volume:
    """The simple volume that holds a shape."""
    if isinstance(shape, Turned):
        places, diameters = zip(*shape.profile, strict=True)
        ends = (shape.origin + shape.direction * place for place in (min(places), max(places)))
        return Cylinder(next(ends), next(ends), max(diameters))
    return shape.bounds if isinstance(shape, Prism) else shape


def _reaches_into(round_one: Volume, other: Volume) -> bool:
    """Whether a cylinder's section meets `other`, seen along its axis. A box is taken to."""
    if not isinstance(round_one, Cylinder):
        return True
    way = direction_of(round_one)
    if isinstance(other, Cylinder) and (other.end - other.start).cross(way).length < _TOUCH:
        return (other.start - round_one.start).cross(way).length < (round_one.diameter + other.diameter) / 2 - _TOUCH
    box = other.bounds
    nearest = Vec(*map(min, map(max, round_one.start.xyz, box.low.xyz), box.high.xyz))
    return (nearest - round_one.start).cross(way).length < round_one.diameter / 2 - _TOUCH


@lru_cache(maxsize=512)
def _spans(shape: Shape) -> tuple[tuple[float, float], ...]:
    box = shape.bounds
    return tuple(zip(box.low.xyz, box.high.xyz, strict=True))


def meet(some: Iterable[Shape], others: Iterable[Shape]) -> Iterator[Shape]:
    """Those of `others` whose hulls share any volume with that of one of `some`. It errs toward yes."""
    boxes = [(one, _spans(one)) for one in some]
    for other in others:
        (x0, x1), (y0, y1), (z0, z1) = ((low + _TOUCH, high - _TOUCH) for low, high in _spans(other))
        near = (
            one
            for one, (x, y, z) in boxes
            if x[0] < x1 and x0 < x[1] and y[0] < y1 and y0 < y[1] and z[0] < z1 and z0 < z[1]
        )
        pairs = ((hull(one), hull(other)) for one in near)
        if any(_reaches_into(a, b) and _reaches_into(b, a) for a, b in pairs):
            yield other


def overlap(first: Shape, second: Shape) -> bool:
    return any(meet([first], [second]))


def rounded(points: list[tuple[float, float]], radius: float) -> tuple[Corner, ...]:
    """The polygon with its corners rounded by `radius`, or by less where an edge is too short for that."""
    places = [complex(*point) for point in points]
    places = [place for i, place in enumerate(places) if abs(place - places[i - 1]) > _TOUCH]
    corners = []
    for i, place in enumerate(places):
        back = places[i - 1] - place
        on = places[(i + 1) % len(places)] - place
        sine = abs(back / abs(back) - on / abs(on)) / 2  # of half the corner's angle
        if sine < 1 - _TOUCH:
            most = 0.45 * min(abs(back), abs(on)) * sine / math.sqrt(1 - sine**2)
            corners.append((place.real, place.imag, math.floor(10 * min(radius, most)) / 10))
    return tuple(corners)


def slab(axis: Axis, extent: Box, radius: float = 0) -> Prism:
    """A box whose edges along `axis` are rounded."""
    (start, end), (a0, a1), (b0, b1) = ((extent.low.dot(way), extent.high.dot(way)) for way in AXES[axis])
    return Prism(axis, start, end, rounded([(a0, b0), (a1, b0), (a1, b1), (a0, b1)], radius))


def chamfered(axis: Axis, extent: Box, chamfer: float) -> Prism:
    """A box whose edges along `axis` are cut off, as a bearing cover's are."""
    (start, end), (a0, a1), (b0, b1) = ((extent.low.dot(way), extent.high.dot(way)) for way in AXES[axis])
    cut = min(chamfer, 0.3 * (a1 - a0), 0.3 * (b1 - b0))
    lower = [(a0, b0 + cut), (a0 + cut, b0), (a1 - cut, b0), (a1, b0 + cut)]
    upper = [(a1, b1 - cut), (a1 - cut, b1), (a0 + cut, b1), (a0, b1 - cut)]
    return Prism(axis, start, end, tuple((a, b, 0) for a, b in (*lower, *upper)))
