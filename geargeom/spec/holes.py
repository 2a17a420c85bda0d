"""The numbers of a face's holes, which the sheets print and a hole table goes by."""

import math

from geargeom.spec.interface import Hole, Mount
from geargeom.spec.values import Vec, X, Z


def face_axes(normal: Vec) -> tuple[Vec, Vec]:
    """Right and up when looking along `normal`: a floor with X to the right, a wall with Z up."""
    eye = -normal
    return (X, eye.cross(X)) if abs(eye.z) > 0.9 else (Z.cross(eye), Z)


def bolt_circle(mount: Mount) -> float | None:
    """The radius of a round pattern of holes."""
    radii = [(hole.centre - mount.origin).length for hole in mount.holes]
    return radii[0] if radii and not mount.pads and max(radii) - min(radii) < 0.01 else None


def by_number(mount: Mount) -> dict[int, Hole]:
    """Row by row on feet, in turn on a flange. Holes that a hole table has corrected keep the numbers they had."""
    if mount.holes and all(hole.number for hole in mount.holes):
        return {hole.number: hole for hole in sorted(mount.holes, key=lambda hole: hole.number)}
    in_turn = bolt_circle(mount) is not None

    def order(hole: Hole) -> tuple[float, float]:
        x, y = (round((hole.centre - mount.origin).dot(axis), 3) for axis in face_axes(mount.normal))
        return (math.atan2(y, x) % math.tau, 0) if in_turn else (y, x)

    return dict(enumerate(sorted(mount.holes, key=order), 1))
