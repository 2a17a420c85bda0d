"""What a mount's holes take out of the castings. A certified drawing may move them, so they go by the Interface."""

from collections.abc import Iterator

from geargeom.spec.interface import Mount
from geargeom.spec.values import Box, Cylinder, Z

from .body import Pockets, Shape

_NUT_ROOM = 2.0  # hole diameters across; a nut's corners need 1.75 threads
_POCKET = 1.15  # hole diameters from a hole's centre to the wall of its pocket


def drillings(mount: Mount, pockets: Pockets | None) -> Iterator[Shape]:
    """Each hole, and room for its nut: over a foot, a pocket that is open to the side."""
    for hole in mount.holes:
        size = hole.diameter.value
        seat = hole.centre - mount.normal * hole.depth
        yield Cylinder(hole.centre + mount.normal * size, seat, size)
        if hole.tapped:
            continue
        if mount.pads and pockets:
            out = pockets.across if seat.dot(pockets.across) > 0 else -pockets.across
            inward = (out + Z.cross(out)) * (_POCKET * size)
            mouth = seat + out * (pockets.reach + size - seat.dot(out)) + Z.cross(out) * (_POCKET * size)
            yield Box(seat - inward, mouth + Z * max(size, pockets.height))
        else:
            yield Cylinder(seat, seat - mount.normal * size, _NUT_ROOM * size)
