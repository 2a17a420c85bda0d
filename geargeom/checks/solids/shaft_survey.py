"""Measure a turned part, wherever it lies: its axis, and from each end its steps, grooves, keyways and other cuts."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import cadquery as cq
from OCP.gp import gp_Cylinder, gp_Pln
from OCP.ShapeAnalysis import ShapeAnalysis_CanonicalRecognition

from geargeom.checks.solids.body import Body

_FORM_MM = 0.002  # how far a spline face may stray and still be a plane or a cylinder
SAME_PLACE_MM = 0.01
_PARALLEL = 1e-4  # sine of the angle
_DECIMALS = 4
_TURNED = 0.01  # the most of a turned face's normal that points around the axis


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

    side: cq.Vector
    radius: float
    width: float
    start: float
    end: float
    offset: float = 0  # of its middle from the axis

    def holds(self, face: cq.Face) -> bool:
        """Whether the face is a wall or an end of this keyway."""
        box = _seen_from(face, self.side)
        slack = self.offset + SAME_PLACE_MM
        across = max(box.ymax, -box.ymin) < self.width / 2 + slack
        along = box.zmin > self.start - slack and box.zmax < self.end + slack
        return across and along and box.xmin > self.radius - SAME_PLACE_MM


class Cut(NamedTuple):
    """Where a face lies that is neither turned nor part of a keyway: a cross hole, a flat, a spline."""

    start: float
    end: float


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
    necks: tuple[Step, ...]  # outer tapers and rounded grooves, by their least diameter
    holes: tuple[Step, ...]  # on the axis
    cuts: tuple[Cut, ...]


class _Cylinder(NamedTuple):
    origin: cq.Vector
    direction: cq.Vector
    radius: float = 0.0
    outer: bool = True  # the metal is inside it

    def coaxial(self, other: "_Cylinder") -> bool:
        parallel = self.direction.cross(other.direction).Length < _PARALLEL
        return parallel and (other.origin - self.origin).cross(self.direction).Length < SAME_PLACE_MM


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


def _sample(face: cq.Face, share: float = 0.5) -> tuple[cq.Vector, cq.Vector]:
    """A point of the face's surface, and the normal there, which points out of the metal."""
    u0, u1, v0, v1 = face.uvBounds()
    normal, point = face.normalAt(u0 + share * (u1 - u0), v0 + share * (v1 - v0))
    return point, normal


def surveys(bodies: Iterable[Body]) -> list[Survey]:
    """Every end of every turned body."""
    return [end for body in bodies if body.closed for end in _ends(body) if end.steps]


def _ends(body: Body) -> Iterator[Survey]:
    """The part from each end of the axis that carries the most outer cylindrical area, if it has any."""
    assert isinstance(body.shape, cq.Shape)
    axes: list[_Cylinder] = []
    areas: defaultdict[int, float] = defaultdict(float)
    for face in body.shape.Faces():
        if (found := _cylinder(face)) and found.outer:
            if not any(axis.coaxial(found) for axis in axes):
                axes.append(found)
            areas[next(index for index, axis in enumerate(axes) if axis.coaxial(found))] += face.Area()
    if axes:
        main = axes[max(areas, key=areas.__getitem__)]
        yield from (_from_end(body, body.shape, main.origin, way) for way in (main.direction, -main.direction))


def _from_end(body: Body, shape: cq.Shape, origin: cq.Vector, direction: cq.Vector) -> Survey:
    extent = _localised(shape, cq.Plane(origin, normal=direction)).BoundingBox()
    frame = cq.Plane(origin + direction * extent.zmin, normal=direction)
    outer, inner, rings, blends, necks = (list[Step]() for _ in range(5))
    axis = cq.Edge.makeLine((0, 0, -1), (0, 0, extent.zlen + 1))
    along = []
    milled = []
    for face in _localised(shape, frame).Faces():
        box = face.BoundingBox()
        start = round(box.zmin, _DECIMALS)
        end = round(box.zmax, _DECIMALS)
        reach = (box.xmax, -box.xmin, box.ymax, -box.ymin)
        if found := _cylinder(face):
            if _Cylinder(cq.Vector(), cq.Vector(0, 0, 1)).coaxial(found):
                (outer if found.outer else inner).append(Step(round(2 * found.radius, _DECIMALS), start, end))
            else:
                milled.append(face)
        elif not _plane(face):
            blends.append(Step(round(2 * max(reach), _DECIMALS), start, end))
            if not _is_turned(face):
                milled.append(face)
            elif _looks_outward(face):
                necks.append(Step(round(2 * face.distance(axis), _DECIMALS), start, end))
        elif abs((normal := _sample(face)[1]).z) < _PARALLEL:
            along.append(face)
        elif normal.z < _PARALLEL - 1 and min(reach) > 0:
            rings.append(Step(round(2 * max(reach), _DECIMALS), start, start))
        elif abs(normal.z) < 1 - _PARALLEL:
            milled.append(face)
    flats = tuple(_flats(along))
    cut = [face.BoundingBox() for face in (*along, *milled) if not any(flat.holds(face) for flat in flats)]
    return Survey(
        body=body,
        frame=frame,
        length=round(extent.zlen, _DECIMALS),
        steps=_joined(outer),
        rings=tuple(rings),
        blends=tuple(blends),
        flats=flats,
        necks=tuple(necks),
        holes=_joined(inner),
        cuts=tuple(Cut(round(box.zmin, _DECIMALS), round(box.zmax, _DECIMALS)) for box in cut),
    )


def _is_turned(face: cq.Face) -> bool:
    """Whether it is a surface of revolution about Z."""
    samples = (_sample(face, share) for share in (0.2, 0.5, 0.9))
    return all(abs(point.cross(normal).z) <= _TURNED * math.hypot(point.x, point.y) for point, normal in samples)


def _looks_outward(face: cq.Face) -> bool:
    point, normal = _sample(face)
    return point.x * normal.x + point.y * normal.y > 0


def _seen_from(face: cq.Face, side: cq.Vector) -> cq.BoundBox:
    """Its box, with X toward `side`."""
    return _localised(face, cq.Plane(cq.Vector(), xDir=side, normal=(0, 0, 1))).BoundingBox()


def _localised(shape: cq.Shape, frame: cq.Plane) -> cq.Shape:
    return shape.moved(frame.location.inverse)


def _joined(steps: list[Step]) -> tuple[Step, ...]:
    """Many CAD programs split a cylinder into halves, or at a keyway."""
    joined: list[Step] = []
    for step in sorted(steps, key=lambda step: step.start):
        for index, known in enumerate(joined):
            if abs(known.diameter - step.diameter) < _FORM_MM and step.start <= known.end + SAME_PLACE_MM:
                joined[index] = replace(known, end=max(known.end, step.end))
                break
        else:
            joined.append(step)
    return tuple(joined)


def _flats(faces: list[cq.Face]) -> Iterator[Flat]:
    """Flats across the axis. The width is taken between their walls, as the floor's corners may be rounded."""
    samples = [(face, *_sample(face)) for face in faces]
    for face, point, side in samples:
        radius = point.dot(side)
        box = _seen_from(face, side)
        if radius <= 0 or not box.ymin < 0 < box.ymax:
            continue
        across = cq.Vector(0, 0, 1).cross(side)
        walls = [
            wall_point.dot(across)
            for wall, wall_point, wall_normal in samples
            if abs(wall_normal.dot(side)) < _PARALLEL
            and wall.Center().dot(side) > 0
            and (wall.Center().dot(side) - radius) * wall_point.dot(wall_normal) < 0  # sunk, or a key's own flanks
            and box.zmin < wall.Center().z < box.zmax
        ]
        left = min((wall for wall in walls if wall > 0), default=None)
        right = max((wall for wall in walls if wall < 0), default=None)
        if left and right:
            width = left - right
            rounding = max(0.0, width - box.ylen) / 2
            figures = (radius, width, box.zmin - rounding, box.zmax + rounding, abs(left + right) / 2)
            yield Flat(side, *(round(figure, _DECIMALS) for figure in figures))
