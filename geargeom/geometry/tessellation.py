"""Triangles from solids, for meshes and pictures."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import accumulate, chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from geargeom.geometry.kernel import cq
from geargeom.geometry.reuse import copied, faces_of
from geargeom.processes import MAY_USE_THREADS

# isort: split
from OCP.BRep import BRep_Tool
from OCP.BRepLib import BRepLib_ToolTriangulatedShape
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location

CHORD_MM = 0.1  # the furthest that a triangle lies from its face
ANGLE_RAD = 0.3  # OCCT halves it along an edge, so a circle has at least 42 sides


@dataclass(frozen=True)
class Mesh:
    """Faces do not share vertices, so that each vertex has its face's true normal."""

    vertices: NDArray[np.float64]
    normals: NDArray[np.float64]
    triangles: NDArray[np.int64]


def _rows(read: Callable[[int], Any], count: int) -> NDArray[np.float64]:
    return np.fromiter(chain.from_iterable(read(i).Coord() for i in range(1, count + 1)), np.float64).reshape(-1, 3)


def _face_mesh(face: Any, with_normals: bool) -> Mesh | None:
    """None for a face that the kernel could not mesh."""
    location = TopLoc_Location()
    found = BRep_Tool.Triangulation_s(face, location)
    if found is None:
        return None
    points = _rows(found.Node, found.NbNodes())
    directions = np.zeros_like(points)
    if with_normals:
        BRepLib_ToolTriangulatedShape.ComputeNormals_s(face, found)
        directions = _rows(found.Normal, found.NbNodes())
    numbers = chain.from_iterable(found.Triangle(i).Get() for i in range(1, found.NbTriangles() + 1))
    corners = np.fromiter(numbers, np.int64).reshape(-1, 3) - 1
    if not location.IsIdentity():
        move = location.Transformation()
        matrix = np.array([[move.Value(row, column) for column in range(1, 5)] for row in range(1, 4)])
        points = points @ matrix[:, :3].T + matrix[:, 3]
        directions = directions @ matrix[:, :3].T
    if face.Orientation() == TopAbs_REVERSED:
        return Mesh(points, -directions, corners[:, ::-1])
    return Mesh(points, directions, corners)


def tessellate(
    shape: cq.Shape, chord_mm: float = CHORD_MM, angle_rad: float = ANGLE_RAD, with_normals: bool = True
) -> Mesh:
    """Mesh a copy: OCCT keeps triangles on the shape, where they would change later meshes and bounding boxes."""
    copy = copied(shape).wrapped
    BRepMesh_IncrementalMesh(copy, chord_mm, False, angle_rad, MAY_USE_THREADS.is_set())  # a face each: the same mesh
    meshes = [mesh for face in faces_of(copy) if (mesh := _face_mesh(face, with_normals))]
    if not meshes:
        return Mesh(np.empty((0, 3)), np.empty((0, 3)), np.empty((0, 3), np.int64))
    starts = accumulate((len(mesh.vertices) for mesh in meshes), initial=0)
    return Mesh(
        np.concatenate([mesh.vertices for mesh in meshes]),
        np.concatenate([mesh.normals for mesh in meshes]),
        np.concatenate([mesh.triangles + start for mesh, start in zip(meshes, starts, strict=False)]),
    )


def welded(mesh: Mesh) -> tuple[NDArray[np.float64], NDArray[np.int64]]:
    """The vertices and triangles of a closed mesh, whose faces share their vertices."""
    vertices = np.round(mesh.vertices, 6) + 0.0
    _, first, shared = np.unique(np.round(vertices, 5), axis=0, return_index=True, return_inverse=True)
    triangles = shared.reshape(-1)[mesh.triangles]
    whole = (triangles != np.roll(triangles, 1, axis=1)).all(axis=1)  # a cone's tip leaves triangles with no area
    return vertices[first], triangles[whole]
