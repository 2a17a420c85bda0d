"""Forces, moments and masses of a rigid body. Forces are in N, moments in N·m and places in mm."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from geargeom.inputs.quantities import N_PER_KGF
from geargeom.spec.interface import Role
from geargeom.spec.space import middle
from geargeom.spec.values import ORIGIN, Box, Vec, Volume, Z

_SAMPLES = 24  # directions that are tried around a circle, before the best are refined
_REFINEMENTS = 30


@dataclass(frozen=True, slots=True)
class Wrench:
    """A force, and its moment about the origin together with any couple."""

    force: Vec = ORIGIN
    moment: Vec = ORIGIN

    @staticmethod
    def of_force(force: Vec, at: Vec) -> "Wrench":
        return Wrench(force, at.cross(force) * 0.001)

    def __add__(self, other: "Wrench") -> "Wrench":
        return Wrench(self.force + other.force, self.moment + other.moment)

    def __mul__(self, factor: float) -> "Wrench":
        return Wrench(self.force * factor, self.moment * factor)

    def moment_about(self, point: Vec) -> Vec:
        return self.moment - point.cross(self.force) * 0.001


@dataclass(frozen=True, slots=True)
class Mass:
    name: str
    kg: float
    centre: Vec
    shaft: Role | None = None  # the reducer's shaft that carries it alone, as a sprocket's does
    is_placed: bool = False  # its centre is from a certified drawing
    estimated: bool = False  # of the reducer or the motor: nobody printed it or gave it

    @property
    def weight(self) -> Wrench:
        return Wrench.of_force(Z * (-self.kg * N_PER_KGF), self.centre)


def weight_of(masses: Iterable[Mass]) -> Wrench:
    return sum((mass.weight for mass in masses), Wrench())


def centre_of_gravity(masses: Sequence[Mass]) -> Vec | None:
    total = sum(mass.kg for mass in masses)
    return sum((mass.centre * (mass.kg / total) for mass in masses), ORIGIN) if total else None


def volume_mm3(volume: Volume) -> float:
    if isinstance(volume, Box):
        return math.prod(volume.size.xyz)
    return math.pi / 4 * volume.diameter**2 * (volume.end - volume.start).length


@lru_cache(maxsize=8192)
def _filled(volume: Volume) -> Mass:
    return Mass("", volume_mm3(volume), middle(volume))


def centroid(volumes: Iterable[Volume]) -> Vec:
    """The centre of gravity of volumes that are filled evenly."""
    return centre_of_gravity([_filled(one) for one in volumes]) or ORIGIN


def across(vector: Vec, axis: Vec) -> Vec:
    """The part of `vector` that is square to the unit vector `axis`."""
    return vector - axis * vector.dot(axis)


def longest(fixed: Vec, cosine: Vec, sine: Vec) -> tuple[float, float]:
    """The greatest length of fixed + cosine·cos θ + sine·sin θ, and that θ in radians."""
    if not (cosine.length or sine.length):
        return fixed.length, 0.0

    def length(angle: float) -> float:
        c = math.cos(angle)
        s = math.sin(angle)
        return math.hypot(*(f + a * c + b * s for f, a, b in zip(fixed.xyz, cosine.xyz, sine.xyz, strict=True)))

    def refined(angle: float) -> float:
        reach = step
        for _ in range(_REFINEMENTS):
            reach /= 2
            angle = max((angle, angle - reach, angle + reach), key=length)
        return angle

    step = math.tau / _SAMPLES
    lengths = [length(index * step) for index in range(_SAMPLES)]
    peaks = [i for i, value in enumerate(lengths) if lengths[i - 1] <= value >= lengths[(i + 1) % _SAMPLES]]
    highest = sorted(peaks, key=lambda i: -lengths[i])[:2]  # an ellipse has no more than two farthest points
    best = max((refined(index * step) for index in highest), key=length)
    return length(best), best
