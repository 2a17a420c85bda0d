"""An item of a drive that no catalogue of ours lists: a sprocket, brake, backstop, fluid or rigid coupling, or guard.

It is bought by its duty. Its shape and its mass are assumed, unless the drive file gives them.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from geargeom.drive.seating import Joint, Seating
from geargeom.findings import Finding
from geargeom.geometry.part import Finish
from geargeom.spec.interface import Mount, Role
from geargeom.spec.values import Cylinder, Dim, Vec, Volume


@dataclass(frozen=True)
class Component:
    """One solid: `volumes`, which do not overlap, less the `hollows` inside them and the `openings` through them."""

    name: str
    volumes: tuple[Volume, ...]
    hollows: tuple[Volume, ...] = ()
    openings: tuple[Volume, ...] = ()  # they take nothing off the mass
    finish: Finish = "steel"
    turns: bool = False
    fill: float = 1  # its mass over that of solid steel


@dataclass(frozen=True, eq=False)
class Accessory:
    """`name` is that of its line in the bill. One that is inside the reducer has no components."""

    name: str
    components: tuple[Component, ...]
    mass_kg: Dim
    centre: Vec  # of gravity
    size: tuple[Dim, ...] = ()  # a diameter and a length, or the three sides of a box
    kind: str = ""  # the key of the phrases that say what to buy
    duty: Mapping[str, float | str] = field(default_factory=dict)  # what it is bought by; the keys end in their units
    shaft: Role | None = None  # the reducer's shaft that carries its weight
    foot: Mount | None = None  # where it stands on the base frame or the swing base
    seating: Seating | None = None  # its hub on the reducer's shaft
    joint: Joint | None = None  # a coupling's two hubs
    findings: tuple[Finding, ...] = ()

    @property
    def volumes(self) -> tuple[Volume, ...]:
        return tuple(volume for component in self.components for volume in component.volumes)

    @property
    def swept(self) -> tuple[Cylinder, ...]:
        """Those of its volumes that turn."""
        turning = (volume for component in self.components if component.turns for volume in component.volumes)
        return tuple(volume for volume in turning if isinstance(volume, Cylinder))

    @property
    def is_guard(self) -> bool:
        return any(component.finish == "mesh" for component in self.components)
