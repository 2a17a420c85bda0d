"""A unit's envelope as a body, and bodies moved to where the user wants them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import cadquery as cq
import numpy as np

from geargeom.checks.solids.body import Body
from geargeom.geometry import solids
from geargeom.spec.interface import Bore
from geargeom.spec.model import Spec
from geargeom.spec.values import ORIGIN, Box, Cylinder, Vec, Volume


@dataclass(frozen=True)
class Placement:
    """Turn about the fixed X, then Y, then Z axis, in degrees; then move."""

    move: Vec = ORIGIN
    turn: Vec = ORIGIN

    def __call__(self, bodies: Iterable[Body]) -> list[Body]:
        if self == Placement():
            return list(bodies)
        location = cq.Location(*self.move.xyz, *self.turn.xyz)
        affine = location.wrapped.Transformation()
        matrix = np.array([*([affine.Value(row, column) for column in range(1, 5)] for row in (1, 2, 3)), [0, 0, 0, 1]])
        return [
            Body(
                b.name,
                b.shape.moved(location) if isinstance(b.shape, cq.Shape) else b.shape.copy().apply_transform(matrix),
            )
            for b in bodies
        ]


def envelope_body(spec: Spec[object]) -> Body:
    """The conservative envelope, with its bores open: a shaft that is meant to be there is no clash."""
    shape = solids.union_of(spec.envelope)
    reach = spec.bounds.size.length
    tools = [solids.volume(volume) for bore in spec.interface.bores for volume in _openings(spec, bore, reach)]
    return Body(spec.unit.name, shape.cut(*tools).clean() if tools else shape)


def _openings(spec: Spec[object], bore: Bore, reach: float) -> Iterator[Volume]:
    at = bore.entry
    if shaft := spec.interface.machine_shaft:
        # The envelope may stand out past the entry, where the shoulder and its fillet go.
        yield Cylinder(at - bore.direction * reach, at, max(shaft.shoulder_diameter.value, bore.outer_diameter.value))
        yield Cylinder(at, at + bore.direction * shaft.fillet, bore.seats[0].diameter.value + 2 * shaft.fillet.value)
    for seat in bore.seats:
        yield Cylinder(at, at + bore.direction * seat.length, seat.diameter.value)
        at += bore.direction * seat.length
    if key := bore.key:
        across = key.side.cross(bore.direction) * (key.width.value / 2)
        top = key.side * (bore.seats[0].diameter.value / 2 + key.hub_depth.value)
        yield Box(bore.entry - across, at + across + top)
