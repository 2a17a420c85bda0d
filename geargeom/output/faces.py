"""Which faces of a solid a callout means. They are found by geometry, so any template's parts will do."""

import math
from typing import NamedTuple

from geargeom.geometry.kernel import cq

# isort: split
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_Cylinder, GeomAbs_Plane
from OCP.TopAbs import TopAbs_REVERSED

from geargeom.output.callouts import Callout, DatumFace, Diameter
from geargeom.spec.values import Vec

_NEAR_MM = 1e-3


class Round(NamedTuple):
    start: Vec
    end: Vec
    diameter: float
    inside: bool
    sweep: float  # radians

    def is_of(self, size: Diameter) -> bool:
        if self.inside != size.inside or not math.isclose(self.diameter, size.size.value, abs_tol=_NEAR_MM):
            return False
        length = (size.end - size.start).length
        axis = (size.end - size.start) * (1 / length)
        ends = (self.start - size.start, self.end - size.start)
        if any(end.cross(axis).length > _NEAR_MM for end in ends):
            return False
        along = [end.dot(axis) for end in ends]
        return min(max(along), length) - max(min(along), 0) > _NEAR_MM


class Flat(NamedTuple):
    face: cq.Face
    point: Vec
    normal: Vec

    def is_of(self, datum: DatumFace) -> bool:
        if self.normal.dot(datum.normal) < 1 - 1e-9 or abs((datum.points[0] - self.point).dot(self.normal)) > _NEAR_MM:
            return False
        box = self.face.BoundingBox()
        spans = ((box.xmin, box.xmax), (box.ymin, box.ymax), (box.zmin, box.zmax))
        return any(
            all(low - _NEAR_MM <= at <= high + _NEAR_MM for at, (low, high) in zip(point.xyz, spans, strict=True))
            for point in datum.points
        )


class Faces:
    """A solid's faces, by their places in the kernel's order."""

    def __init__(self, solid: cq.Shape) -> None:
        self.rounds: dict[int, Round] = {}
        self.flats: dict[int, Flat] = {}
        faces = solid.Faces()
        self.count = len(faces)
        for index, face in enumerate(faces):
            surface = BRepAdaptor_Surface(face.wrapped)
            kind = surface.GetType()
            if kind not in (GeomAbs_Cylinder, GeomAbs_Plane):
                continue
            frame = (surface.Cylinder() if kind == GeomAbs_Cylinder else surface.Plane()).Position()
            origin = Vec(*frame.Location().Coord())
            axis = Vec(*frame.Direction().Coord())
            flipped = (face.wrapped.Orientation() == TopAbs_REVERSED) == frame.Direct()
            if kind == GeomAbs_Plane:
                self.flats[index] = Flat(face, origin, -axis if flipped else axis)
            else:
                start = origin + axis * surface.FirstVParameter()
                end = origin + axis * surface.LastVParameter()
                sweep = surface.LastUParameter() - surface.FirstUParameter()
                self.rounds[index] = Round(start, end, 2 * surface.Cylinder().Radius(), flipped, sweep)

    def of(self, callout: Callout) -> tuple[int, ...]:
        if isinstance(callout, Diameter):
            return tuple(index for index, face in self.rounds.items() if face.is_of(callout))
        return tuple(index for index, face in self.flats.items() if face.is_of(callout))
