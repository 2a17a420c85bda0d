"""A named solid or mesh, with the cheap stand-ins that spare most exact work."""

from dataclasses import dataclass, replace
from functools import cached_property

import cadquery as cq
import numpy as np
import trimesh
from manifold3d import Manifold, ManifoldError, Mesh64
from numpy.typing import NDArray
from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepMesh import BRepMesh_IncrementalMesh

FACET_MM = 0.1  # how far the mesh of a solid may lie from its faces
_FACET_ANGLE_RAD = 0.5


@dataclass(frozen=True, eq=False)
class Body:
    name: str
    shape: cq.Shape | trimesh.Trimesh
    product: str = ""  # in an assembly, the name of the part that it is an instance of

    @cached_property
    def bounds(self) -> NDArray[np.float64]:
        """The low and the high corner of a box that is never too small."""
        if isinstance(self.shape, trimesh.Trimesh):
            return np.array(self.shape.bounds)
        box = Bnd_Box()
        BRepBndLib.Add_s(self.shape.wrapped, box, False)
        return np.array(box.Get()).reshape(2, 3)

    @cached_property
    def closed(self) -> bool:
        """Whether it has a well-defined inside. Booleans on anything else give nonsense."""
        if isinstance(self.shape, trimesh.Trimesh):
            return self.manifold is not None
        return bool(self.shape.Solids()) and self.shape.isValid()

    @cached_property
    def mesh(self) -> trimesh.Trimesh:
        """Its triangles. Those of a solid have their vertices merged along its edges."""
        if isinstance(self.shape, trimesh.Trimesh):
            return self.shape
        copy = self.shape.copy()  # meshing alters a shape, and this one is the caller's
        BRepMesh_IncrementalMesh(copy.wrapped, FACET_MM, False, _FACET_ANGLE_RAD, False)
        points, triangles = copy.tessellate(FACET_MM, _FACET_ANGLE_RAD)
        mesh = trimesh.Trimesh([point.toTuple() for point in points], triangles, process=False)
        mesh.merge_vertices(digits_vertex=6)
        return mesh

    @cached_property
    def manifold(self) -> Manifold | None:
        """The mesh in the form that booleans take, or None if it has holes."""
        if not len(self.mesh.faces):
            return None
        vertices = np.array(self.mesh.vertices, dtype=np.float64, order="C")
        try:
            solid = Manifold(Mesh64(vertices, np.array(self.mesh.faces, dtype=np.uint64, order="C")))
        except ManifoldError:
            return None
        return solid if solid.volume() > 0 else None

    def moved(self, location: cq.Location) -> "Body":
        """The body in another place. If it stays where it is, it keeps its stand-ins."""
        affine = location.wrapped.Transformation()
        matrix = np.array([*([affine.Value(row, column) for column in range(1, 5)] for row in (1, 2, 3)), [0, 0, 0, 1]])
        if np.array_equal(matrix, np.eye(4)):
            return self
        if isinstance(self.shape, trimesh.Trimesh):
            return replace(self, shape=self.shape.copy().apply_transform(matrix))
        return replace(self, shape=self.shape.moved(location))
