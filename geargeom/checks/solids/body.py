"""A named solid or mesh, with the cheap stand-ins that spare most exact work."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import cadquery as cq
import numpy as np
from manifold3d import Manifold, ManifoldError, Mesh64
from numpy.typing import NDArray
from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib

from geargeom.geometry.reuse import solids_of
from geargeom.geometry.tessellation import tessellate, welded

if TYPE_CHECKING:
    import trimesh

FACET_MM = 0.1  # how far the mesh of a solid may lie from its faces
_FACET_ANGLE_RAD = 0.5


@dataclass(frozen=True, eq=False)
class Body:
    name: str
    shape: "cq.Shape | trimesh.Trimesh"
    product: str = ""  # in an assembly, the name of the part that it is an instance of

    @cached_property
    def bounds(self) -> NDArray[np.float64]:
        """The low and the high corner of a box that is never too small."""
        if not isinstance(self.shape, cq.Shape):
            return np.array(self.shape.bounds)
        box = Bnd_Box()
        BRepBndLib.Add_s(self.shape.wrapped, box, False)
        return np.array(box.Get()).reshape(2, 3)

    @cached_property
    def closed(self) -> bool:
        """Whether it has a well-defined inside. Booleans on anything else give nonsense."""
        if not isinstance(self.shape, cq.Shape):
            return self.manifold is not None
        return bool(solids_of(self.shape)) and self.shape.isValid()

    @cached_property
    def _facets(self) -> tuple[NDArray[np.float64], NDArray[np.int64]]:
        """Vertices and triangles. Those of a solid are merged along its edges."""
        if isinstance(self.shape, cq.Shape):
            return welded(tessellate(self.shape, FACET_MM, _FACET_ANGLE_RAD, with_normals=False))
        return self.shape.vertices, self.shape.faces

    @cached_property
    def mesh(self) -> "trimesh.Trimesh":
        import trimesh  # late: it loads much of SciPy, and the solids of a drive are judged without it

        return trimesh.Trimesh(*self._facets, process=False) if isinstance(self.shape, cq.Shape) else self.shape

    @cached_property
    def manifold(self) -> Manifold | None:
        """The mesh in the form that booleans take, or None if it has holes."""
        vertices, triangles = self._facets
        if not len(triangles):
            return None
        vertices = np.array(vertices, np.float64, order="C")
        try:
            solid = Manifold(Mesh64(vertices, np.array(triangles, np.uint64, order="C")))
        except ManifoldError:
            return None
        return solid if solid.volume() > 0 else None

    def moved(self, location: cq.Location) -> "Body":
        """The body in another place. If it stays where it is, it keeps its stand-ins."""
        affine = location.wrapped.Transformation()
        matrix = np.array([*([affine.Value(row, column) for column in range(1, 5)] for row in (1, 2, 3)), [0, 0, 0, 1]])
        if np.array_equal(matrix, np.eye(4)):
            return self
        if not isinstance(self.shape, cq.Shape):
            return replace(self, shape=self.shape.copy().apply_transform(matrix))
        return replace(self, shape=self.shape.moved(location))
