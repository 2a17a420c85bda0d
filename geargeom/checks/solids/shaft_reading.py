"""Measure a modelled shaft, wherever it lies: its axis, the end that goes in, and its seats, shoulder and keyway."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import cadquery as cq
from OCP.gp import gp_Cylinder, gp_Pln
from OCP.ShapeAnalysis import ShapeAnalysis_CanonicalRecognition

from geargeom.checks.hollow import GivenShaft
from geargeom.checks.sizes import SAME_NOMINAL_MM, KeySize, Size
from geargeom.checks.solids.body import Body
from geargeom.spec.interface import MachineShaft
from geargeom.standards.iso286 import Limits

_FORM_MM = 0.002  # how far a spline face may stray and still be a plane or a cylinder
_SAME_PLACE_MM = 0.01
_PARALLEL = 1e-4  # sine of the angle
_DECIMALS = 4
_AT_NOMINAL_MM = 0.0005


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
        return parallel and (other.origin - self.origin).cross(self.direction).Length < _SAME_PLACE_MM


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


def _surveys(body: Body) -> Iterator[Survey]:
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
    outer, inner, rings, blends = (list[Step]() for _ in range(4))
    along = []
    for face in _localised(shape, frame).Faces():
        box = face.BoundingBox()
        start = round(box.zmin, _DECIMALS)
        end = round(box.zmax, _DECIMALS)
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
            if abs(known.diameter - step.diameter) < _FORM_MM and step.start <= known.end + _SAME_PLACE_MM:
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
            yield Flat(side, *(round(figure, _DECIMALS) for figure in figures))


@dataclass(frozen=True)
class Journal:
    """The end that goes into the unit. `depth` is how far, from its tip."""

    survey: Survey
    depth: float
    steps: tuple[Step, ...]
    flat: Flat | None
    given: GivenShaft


def find_journal(bodies: Iterable[Body], needed: MachineShaft) -> Journal | None:
    """Of every end of every turned body, the one that is most like the needed shaft."""
    journals = [_journal(end, needed) for body in bodies if body.closed for end in _surveys(body) if end.steps]
    return min(journals, key=lambda journal: _mismatch(journal, needed), default=None)


def _mismatch(journal: Journal, needed: MachineShaft) -> float:
    given = journal.given
    tip = needed.seats[-1].diameter.value
    return (
        4 * abs(given.seats[0].nominal_mm - tip) / tip
        + min(1.0, abs(journal.depth - needed.length.value) / needed.length.value)
        + (0 if given.shoulder_mm else 0.5)
        + (0.5 if given.no_keyway == bool(needed.key) else 0)
    )


def _journal(end: Survey, needed: MachineShaft) -> Journal:
    shoulder = _shoulder(end, needed)
    depth = shoulder.start if shoulder else min(end.length, needed.length.value)
    steps = tuple(step for step in end.steps if step.shared(0, depth) > _SAME_PLACE_MM) or end.steps[:1]
    fitted = [seat for seat in needed.seats if seat.tolerance]
    spans = [(0.0, fitted[-1].length.value), (depth - fitted[0].length.value, depth)][: len(fitted)]
    seats = [max(steps, key=lambda step: step.shared(*span)).diameter for span in spans]
    if fitted[0].diameter.value == fitted[-1].diameter.value:
        seats = list(dict.fromkeys(seats))
    flats = [flat for flat in end.flats if flat.start < depth - _SAME_PLACE_MM and flat.radius > seats[0] / 4]
    flat = max(flats, key=lambda flat: flat.end - flat.start, default=None)
    in_line = [other for other in flats if flat and other.side.dot(flat.side) > 0.999]
    sunk = seats[0] / 2 - flat.radius if flat else 0.0
    corner = max((blend.diameter for blend in end.blends if abs(blend.end - depth) < _SAME_PLACE_MM), default=0.0)
    rise = max(0.0, corner - max(step.diameter for step in steps)) / 2  # above the seat; an undercut gives 0
    given = GivenShaft(
        seats=tuple(_size(diameter) for diameter in seats),
        length_mm=depth if shoulder or end.length < needed.length.value else None,
        shoulder_mm=shoulder.diameter if shoulder else 0.0,
        fillet_mm=round(rise, 3) if shoulder else None,
        key=KeySize(flat.width) if flat else None,
        keyway_length_mm=sum(other.end - other.start for other in in_line) if flat else None,
        keyway_depth_mm=round(sunk, 4) if sunk > 0 else None,
        least_diameter_mm=min(step.diameter for step in steps),
        hollow_diameter_mm=end.hollow_diameter,
        no_keyway=flat is None,
    )
    return Journal(end, depth, steps, flat, given)


def _size(diameter: float) -> Size:
    """A model drawn at a whole size says nothing of its tolerance."""
    whole = round(diameter)
    return Size(whole) if abs(diameter - whole) < _AT_NOMINAL_MM else Size(diameter, Limits(diameter, 0, 0))


def _shoulder(end: Survey, needed: MachineShaft) -> Step | None:
    """The face too large to enter that is nearest its proper place, with the diameter behind its chamfer."""
    entry = needed.seats[0].diameter.value + SAME_NOMINAL_MM
    rings = [ring for ring in end.rings if ring.diameter > entry and ring.start > end.steps[0].start]
    ring = min(rings, key=lambda ring: abs(ring.start - needed.length.value), default=None)
    if ring is None:
        return None
    behind = next((step for step in end.steps if step.start >= ring.start - _SAME_PLACE_MM), ring)
    chamfered = 0 <= (behind.diameter - ring.diameter) / 2 <= needed.chamfer.value + _SAME_PLACE_MM
    return Step(behind.diameter if chamfered else ring.diameter, ring.start, ring.start)
