"""How the bolts of a rigid base share a load."""

import math
from dataclasses import dataclass

from geargeom.loads.statics import Wrench, across
from geargeom.spec.interface import Mount
from geargeom.spec.values import ORIGIN, Vec, X, Y

_IN_LINE = 1e-9  # a second moment this small beside the other belongs to holes in one line


@dataclass(frozen=True, slots=True)
class BoltForce:
    """What one bolt puts on the support. A negative tension is the base pressing on the support there."""

    centre: Vec
    tension_n: float
    shear: Vec


@dataclass(frozen=True)
class BoltPattern:
    """`normal` points at the support. `axes` are the principal ones, and `squares_mm2` the Σx² along each."""

    centres: tuple[Vec, ...]
    normal: Vec
    centroid: Vec
    axes: tuple[Vec, Vec]
    squares_mm2: tuple[float, float]

    @staticmethod
    def of(mount: Mount) -> "BoltPattern":
        centres = tuple(hole.centre for hole in mount.holes)
        middle = sum(centres, ORIGIN) * (1 / len(centres))
        offsets = [centre - middle for centre in centres]
        u = across(X if abs(mount.normal.x) < 0.9 else Y, mount.normal)
        u *= 1 / u.length
        v = u.cross(mount.normal)
        product = sum(r.dot(u) * r.dot(v) for r in offsets)
        difference = sum(r.dot(u) ** 2 - r.dot(v) ** 2 for r in offsets)
        skew = abs(product) > _IN_LINE * sum(r.dot(r) for r in offsets)
        angle = math.atan2(2 * product, difference) / 2 if skew else 0.0
        first = u * math.cos(angle) + v * math.sin(angle)
        second = first.cross(mount.normal)
        squares = (sum(r.dot(first) ** 2 for r in offsets), sum(r.dot(second) ** 2 for r in offsets))
        return BoltPattern(centres, mount.normal, middle, (first, second), squares)

    @property
    def polar_mm2(self) -> float:
        """Σr²."""
        return sum(self.squares_mm2)

    @property
    def in_line(self) -> bool:
        """Holes in one line hold no moment about it, so their tension is not known."""
        return min(self.squares_mm2) <= _IN_LINE * self.polar_mm2

    def share(self, load: Wrench) -> tuple[BoltForce, ...]:
        """Tension N/n + M·x/Σx² about both principal axes; shear V/n + M·r/Σr², as vectors."""
        count = len(self.centres)
        moment = load.moment_about(self.centroid) * 1000
        pull = -load.force.dot(self.normal) / count
        slide = across(load.force, self.normal) * (1 / count)
        twist = self.normal * (moment.dot(self.normal) / self.polar_mm2) if self.polar_mm2 else ORIGIN
        gradient = ORIGIN
        for axis, square in zip(self.axes, self.squares_mm2, strict=True):
            if square > _IN_LINE * self.polar_mm2:
                gradient += axis * (moment.dot(self.normal.cross(axis)) / square)
        forces = []
        for centre in self.centres:
            offset = centre - self.centroid
            forces.append(BoltForce(centre, pull + gradient.dot(offset), slide + twist.cross(offset)))
        return tuple(forces)
