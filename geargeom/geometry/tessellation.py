"""Triangles from solids, for meshes and pictures."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from geargeom.geometry.kernel import cq
from geargeom.geometry.reuse import copied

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


def tessellate(shape: cq.Shape, chord_mm: float = CHORD_MM) -> Mesh:
    """Mesh a copy: OCCT keeps triangles on the shape, where they would change later meshes and bounding boxes."""
    copy = copied(shape)
    BRepMesh_IncrementalMesh(copy.wrapped, chord_mm, False, ANGLE_RAD, False)
    meshes = []
    count = 0
    for face in copy.Faces():
        location = TopLoc_Location()
        found = BRep_Tool.Triangulation_s(face.wrapped, location)
        BRepLib_ToolTriangulatedShape.ComputeNormals_s(face.wrapped, found)
        nodes = range(1, found.NbNodes() + 1)
        points = np.array([found.Node(i).Coord() for i in nodes])
        directions = np.array([found.Normal(i).Coord() for i in nodes])
        corners = np.array([found.Triangle(i).Get() for i in range(1, found.NbTriangles() + 1)]) + (count - 1)
        if not location.IsIdentity():
            move = location.Transformation()
            matrix = np.array([[move.Value(row, column) for column in range(1, 5)] for row in range(1, 4)])
            points = points @ matrix[:, :3].T + matrix[:, 3]
            directions = directions @ matrix[:, :3].T
        if face.wrapped.Orientation() == TopAbs_REVERSED:
            directions = -directions
            corners = corners[:, ::-1]
        meshes.append((points, directions, corners.astype(np.int64)))
        count += len(points)
    return Mesh(*(np.concatenate(arrays) for arrays in zip(*meshes, strict=True)))


def welded(mesh: Mesh) -> tuple[NDArray[np.float64], NDArray[np.int64]]:
    """The vertices and triangles of a closed mesh, whose faces share their vertices."""
    vertices = np.round(mesh.vertices, 6) + 0.0
    _, first, shared = np.unique(np.round(vertices, 5), axis=0, return_index=True, return_inverse=True)
    triangles = shared.reshape(-1)[mesh.triangles]
    whole = (triangles != np.roll(triangles, 1, axis=1)).all(axis=1)  # a cone's tip leaves triangles with no area
    return vertices[first], triangles[whole]
