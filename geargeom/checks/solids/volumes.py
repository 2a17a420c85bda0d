"""The simple volumes of a Spec as solids."""

from collections.abc import Iterable

import cadquery as cq

from geargeom.spec.values import Box, Volume


def solid(volume: Volume) -> cq.Solid:
    if isinstance(volume, Box):
        return cq.Solid.makeBox(*volume.size.xyz, pnt=volume.low.xyz)
    axis = volume.end - volume.start
    return cq.Solid.makeCylinder(volume.diameter / 2, axis.length, volume.start.xyz, axis.xyz)


def union(volumes: Iterable[Volume]) -> cq.Shape:
    first, *others = (solid(volume) for volume in volumes)
    return first.fuse(*others).clean() if others else first
