"""What a model must show if it is of the unit that the table describes."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from geargeom.bodies.survey import Array, Cylinders
from geargeom.spec.interface import Bore, Interface, Mount, ShaftEnd
from geargeom.spec.values import Vec

PARALLEL = 1 - 1e-6  # the cosine between two directions that are one
_THREAD_CORE = 0.75  # a tapped hole may be drawn as small as its core
_NEAR_SIZES = (0.6, 1.6)  # a diameter further from the table's is of something else


@dataclass(frozen=True)
class Circle:
    """A cylinder from `start` to `end`. A model that differs in a `binding` feature is not of this unit."""

    name: str
    start: Vec
    end: Vec
    diameter: float
    inside: bool
    binding: bool = True
    pattern: str = ""  # the face, if it is one of a face's holes
    tapped: bool = False

    @property
    def middle(self) -> Array:
        return np.array(((self.start + self.end) * 0.5).xyz)

    @property
    def length(self) -> float:
        return (self.end - self.start).length

    @property
    def axis(self) -> Array:
        return np.array((self.end - self.start).xyz) / self.length

    def misses(self, diameters: Array) -> Array:
        """How far each diameter is from this one."""
        least = self.diameter * (_THREAD_CORE if self.tapped else 1)
        return np.abs(diameters - np.clip(diameters, least, self.diameter))

    def likely(self, cylinders: Cylinders) -> NDArray[np.intp]:
        """The rows that could be this feature, the nearest in size first."""
        share = cylinders.diameters / self.diameter
        near = np.flatnonzero((cylinders.inside == self.inside) & (_NEAR_SIZES[0] < share) & (share < _NEAR_SIZES[1]))
        return near[np.argsort(self.misses(cylinders.diameters[near]), kind="stable")]


@dataclass(frozen=True)
class Face:
    """A flat face round `point`, no wider than `widest`. `seat` is the cylinder that it is the shoulder of."""

    name: str
    point: Vec
    normal: Vec
    widest: float = math.inf
    binding: bool = True
    seat: Circle | None = None


Feature = Circle | Face


def _shaft(end: ShaftEnd) -> Iterator[Feature]:
    diameter = end.diameter.value
    seat = Circle(end.name, end.shoulder + end.direction * (end.length.value / 2), end.tip, diameter, inside=False)
    yield seat
    yield Face(f"tip of the {end.name}", end.tip, end.direction, 1.6 * diameter)
    yield Face(f"shoulder of the {end.name}", end.shoulder, end.direction, seat=seat)


def _bore(bore: Bore) -> Iterator[Feature]:
    fitted = [seat for seat in bore.seats if seat.tolerance] or bore.seats
    at = bore.entry
    for seat in bore.seats:
        end = at + bore.direction * seat.length
        if seat in fitted:
            place = "" if len(fitted) < 2 else " at the entry" if at == bore.entry else " at the far end"
            inset = (end - at) * 0.1
            diameter = seat.diameter
            name = f"bore of the {bore.name}{place}"
            yield Circle(name, at + inset, end - inset, diameter.value, True, diameter.grade != "assumed")
        at = end
    yield Face(f"entry of the {bore.name}", bore.entry, -bore.direction)
    yield Face(f"far end of the {bore.name}", bore.entry + bore.direction * bore.length, bore.direction)


def _mount(mount: Mount) -> Iterator[Feature]:
    """All of the support binds, as concrete is poured by it. Of a motor's flange, what is printed does."""
    is_support = mount.use == "support"
    binding = is_support or (mount.use == "motor" and mount.grade != "assumed")
    point = mount.holes[0].centre if mount.holes else mount.origin
    yield Face(f"face of the {mount.name}", point, mount.normal, binding=binding)
    for hole in mount.holes:
        far = hole.centre - mount.normal * hole.depth
        sure = is_support or (binding and hole.diameter.grade != "assumed")
        yield Circle(f"{mount.name} hole", hole.centre, far, hole.diameter.value, True, sure, mount.name, hole.tapped)
    if (flange := mount.flange) and (spigot := flange.spigot_diameter) and (height := float(flange.spigot_height or 0)):
        top = mount.origin + mount.normal * height
        sure = binding and spigot.grade != "assumed"
        yield Circle(f"spigot of the {mount.name}", mount.origin, top, spigot.value, height < 0, sure)


def features_of(interface: Interface) -> tuple[Feature, ...]:
    """The first is the output's shaft end or bore."""
    ends: list[ShaftEnd | Bore] = [*interface.shafts, *interface.bores]
    ends.sort(key=lambda one: one.role != "output")
    found = [feature for one in ends for feature in (_shaft(one) if isinstance(one, ShaftEnd) else _bore(one))]
    found += [feature for mount in interface.mounts for feature in _mount(mount)]
    if arm := interface.arm:
        half = arm.direction * (arm.width.value / 2)
        found.append(Circle("eye of the torque arm", arm.centre - half, arm.centre + half, arm.diameter.value, True))
    return tuple(found)
