"""Find the axis, steps and keyways of a turned part, wherever it lies."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import cadquery as cq
from OCP.gp import gp_Cylinder, gp_Pln
from OCP.ShapeAnalysis import ShapeAnalysis_CanonicalRecognition

from geargeom.checks.solids.body import Body

_FORM_MM = 0.002  # how far a spline face may stray and still be a plane or a cylinder
_ON_AXIS_MM = 0.01
_PARALLEL = 1e-4  # sine of the angle
_DECIMALS = 4


@dataclass(frozen=True)
class Step:
    """A stretch of one diameter. Places are distances from the tip."""

    diameter: float
    start: float
    end: float

    def shared(self, start: float, end: float) -> float:
        return max(0.0, min(self.end, end) - max(self.start, start))


@dataclass(frozen=True)
class Flat:
    """A face along the axis that looks away from it: a keyway's floor, or the top of a key modelled in one piece."""

    radius: float
    width: float
    start: float
    end: float
    side: cq.Vector


@dataclass(frozen=True)
class Survey:
    """A shaft seen from one end. `frame` has its origin at that tip and Z along the shaft."""

    body: Body
    frame: cq.Plane
    length: float
    steps: tuple[Step, ...]
    rings: tuple[Step, ...]  # flat faces that look toward the tip, by their outer diameter
    blends: tuple[Step, ...]  # fillets and chamfers, by their largest diameter
    flats: tuple[Flat, ...]
    hollow_diameter: float  # of a hole right through; 0 for a solid shaft


class _Cylinder(NamedTuple):
    origin: cq.Vector
    direction: cq.Vector
    radius: float = 0.0
    outer: bool = True  # the metal is inside it

    def coaxial(self, other: "_Cylinder") -> bool:
        parallel = self.direction.cross(other.direction).Length < _PARALLEL
        return parallel and (other.origin - self.origin).cross(self.direction).Length < _ON_AXIS_MM


def survey(body: Body) -> list[Survey]:
    """The part from each of its ends; nothing if it has no outer cylinder."""
    assert isinstance(body.shape, cq.Shape)
    axis = _main_axis(body.shape)
    if axis is None:
        return []
    return [_from_end(body, body.shape, axis.origin, direction) for direction in (axis.direction, -axis.direction)]


def _cylinder(face: cq.Face) -> _Cylinder | None:
    found = gp_Cylinder()
    if face.geomType() in ("PLANE", "CONE", "TORUS", "SPHERE") or _plane(face):
        return None
    if not ShapeAnalysis_CanonicalRecognition(face.wrapped).IsCylinder(_FORM_MM, found):
        return None
    origin = cq.Vector(found.Location())
    point, normal = _sample(face)
    return _Cylinder(origin, cq.Vector(found.Axis().Direction()), found.Radius(), (point - origin).dot(normal) > 0)


def _plane(face: cq.Face) -> bool:
    if face.geomType() in ("PLANE", "CYLINDER", "CONE", "TORUS", "SPHERE"):
        return face.geomType() == "PLANE"
    return bool(ShapeAnalysis_CanonicalRecognition(face.wrapped).IsPlane(_FORM_MM, gp_Pln()))


def _sample(face: cq.Face) -> tuple[cq.Vector, cq.Vector]:
    """A point of the face's surface, and the normal there, which points out of the metal."""
    u0, u1, v0, v1 = face.uvBounds()
    normal, point = face.normalAt((u0 + u1) / 2, (v0 + v1) / 2)
    return point, normal


def _main_axis(shape: cq.Shape) -> _Cylinder | None:
    """A cylinder on the axis that carries the most outer cylindrical area."""
    axes: list[_Cylinder] = []
    areas: defaultdict[int, float] = defaultdict(float)
    for face in shape.Faces():
        if (found := _cylinder(face)) and found.outer:
            if not any(axis.coaxial(found) for axis in axes):
                axes.append(found)
            areas[next(index for index, axis in enumerate(axes) if axis.coaxial(found))] += face.Area()
    return axes[max(areas, key=areas.__getitem__)] if axes else None


def _from_end(body: Body, shape: cq.Shape, origin: cq.Vector, direction: cq.Vector) -> Survey:
    extent = _localised(shape, cq.Plane(origin, normal=direction)).BoundingBox()
    frame = cq.Plane(origin + direction * extent.zmin, normal=direction)
    outer, inner, rings, blends = (list[Step]() for _ in range(4))
    along = []
    for face in _localised(shape, frame).Faces():
        box = face.BoundingBox()
        start, end = round(box.zmin, _DECIMALS), round(box.zmax, _DECIMALS)
        reach = (box.xmax, -box.xmin, box.ymax, -box.ymin)
        if found := _cylinder(face):
            if _Cylinder(cq.Vector(), cq.Vector(0, 0, 1)).coaxial(found):
                (outer if found.outer else inner).append(Step(round(2 * found.radius, _DECIMALS), start, end))
        elif not _plane(face):
            blends.append(Step(round(2 * max(reach), _DECIMALS), start, end))
        elif abs((normal := _sample(face)[1]).z) < _PARALLEL:
            along.append(face)
        elif normal.z < _PARALLEL - 1 and min(reach) > 0:
            rings.append(Step(round(2 * max(reach), _DECIMALS), start, start))
    through = sum(step.end - step.start for step in _joined(inner)) > extent.zlen / 2
    hollow = max(step.diameter for step in inner) if through else 0.0
    length = round(extent.zlen, _DECIMALS)
    return Survey(body, frame, length, _joined(outer), tuple(rings), tuple(blends), tuple(_flats(along)), hollow)


def _localised(shape: cq.Shape, frame: cq.Plane) -> cq.Shape:
    return shape.moved(frame.location.inverse)


def _joined(steps: list[Step]) -> tuple[Step, ...]:
    """Many CAD programs split a cylinder into halves, or at a keyway."""
    joined: list[Step] = []
    for step in sorted(steps, key=lambda step: step.start):
        for index, known in enumerate(joined):
            if abs(known.diameter - step.diameter) < _FORM_MM and step.start <= known.end + _ON_AXIS_MM:
                joined[index] = replace(known, end=max(known.end, step.end))
                break
        else:
            joined.append(step)
    return tuple(joined)


def _flats(faces: list[cq.Face]) -> Iterator[Flat]:
    """Flats centred on the axis. The width is taken between walls, as the floor's corners may be rounded."""
    samples = [(face, *_sample(face)) for face in faces]
    for face, point, side in samples:
        radius = point.dot(side)
        box = _localised(face, cq.Plane(cq.Vector(), xDir=side, normal=(0, 0, 1))).BoundingBox()
        if radius <= 0 or not box.ymin < 0 < box.ymax:
            continue
        walls = [
            abs(wall_point.dot(wall_normal))
            for wall, wall_point, wall_normal in samples
            if abs(wall_normal.dot(side)) < _PARALLEL
            and wall.Center().dot(side) > 0
            and box.zmin < wall.Center().z < box.zmax
        ]
        if walls:
            width = 2 * min(walls)
            rounding = max(0.0, width - box.ylen) / 2
            figures = (radius, width, box.zmin - rounding, box.zmax + rounding)
            radius, width, start, end = (round(figure, _DECIMALS) for figure in figures)
            yield Flat(radius, width, start, end, side)
