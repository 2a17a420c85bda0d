"""Proof that the holes of a hole table came out in the solids: open, with metal round them."""

import math
from collections.abc import Sequence
from typing import Any

from geargeom.errors import InputError
from geargeom.geometry.part import Part
from geargeom.geometry.solids import across
from geargeom.spec.interface import Hole, Mount
from geargeom.spec.model import Spec
from geargeom.spec.values import Vec

_PROBE = 0.25  # mm past a surface


def _fault(mount: Mount, hole: Hole, parts: Sequence[Part]) -> str:
    solids = [(solid, solid.BoundingBox()) for part in parts for solid in part.shape.Solids()]

    def is_metal(at: Vec) -> bool:
        return any(
            solid.isInside(at.xyz)
            for solid, box in solids
            if box.xmin <= at.x <= box.xmax and box.ymin <= at.y <= box.ymax and box.zmin <= at.z <= box.zmax
        )

    u = across(mount.normal)
    v = u.cross(mount.normal)
    ring = [u * math.cos(k * math.tau / 8) + v * math.sin(k * math.tau / 8) for k in range(8)]
    radius = hole.diameter.value / 2
    mouth = hole.centre - mount.normal * _PROBE
    if not all(is_metal(mouth + out * (radius + _PROBE)) for out in ring):
        return "would leave the metal"
    far = hole.centre - mount.normal * (hole.depth.value + (-_PROBE if hole.tapped else _PROBE))
    if any(is_metal(at + out * (radius - _PROBE)) for at in (mouth, far) for out in ring):
        return "would be closed by the housing"
    return ""


def require_holes(spec: Spec[Any], parts: Sequence[Part]) -> None:
    """Refuse a corrected hole that is not in the parts as the Interface has it."""
    for mount in (mount for mount in spec.interface.mounts if mount.corrected):
        for hole in mount.holes:
            is_corrected = hole.drawing or "confirmed" in (hole.diameter.grade, hole.depth.grade)
            if is_corrected and (fault := _fault(mount, hole, parts)):
                raise InputError(
                    f"Confirmed hole {hole.number} of the {mount.name} of {spec.unit.name} {fault}. Check its place"
                    " and size against the sheet's hole table, or confirm the housing's letters too.",
                    "confirmed",
                )
