"""The private half of a split housing's Spec. Its shapes are ours, within the printed extents."""

from dataclasses import dataclass

from geargeom.spec.values import Box, Cylinder, Vec

Corner = tuple[float, float, float]  # x, z and the radius that rounds it


@dataclass(frozen=True)
class Bearing:
    """A shaft's axis through both side walls, with the diameter of its bosses."""

    name: str
    x: float
    z: float
    diameter: float

    @property
    def cover_diameter(self) -> float:
        return round(0.94 * self.diameter)


@dataclass(frozen=True)
class Casing:
    """The casting. `wall`, `boss` and `shoulder` are distances from the centre plane."""

    profile: tuple[Corner, ...]
    wall: float
    boss: float
    shoulder: float
    split_flange: Box
    crown: Vec  # where the flat of the top ends and the slope toward the input begins
    brow: Vec  # where that slope would meet the front wall
    keel: Vec  # a corner of the underside
    bearings: tuple[Bearing, ...]  # the output's first

    @property
    def seal_gap(self) -> float:
        """How far a shaft's shoulder stands out of its cover."""
        return round((self.shoulder - self.boss) / 4, 1)


@dataclass(frozen=True)
class Neck:
    """The bevel pinion's bearing cartridge, bolted to the casing by a collar."""

    barrel: Cylinder
    collar_diameter: float


@dataclass(frozen=True)
class Lantern:
    """The tube from the input shoulder to the motor's flange."""

    tube: Cylinder
    flange_thickness: float


@dataclass(frozen=True)
class Body:
    casing: Casing
    neck: Neck | None = None
    cowl: Cylinder | None = None  # from its open end
    guard: Cylinder | None = None  # round the shrink disc, from the housing outward
    lantern: Lantern | None = None
