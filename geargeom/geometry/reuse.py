"""Doing the kernel's work once for shapes that are alike, as the castings of a unit's variants are.

A result is kept under the imprint of the very shapes that it was made from, so no template has to say what its parts
depend on. A kept shape is only ever copied: meshing and booleans change shapes in place, and that would reach the
next unit.
"""

import hashlib
import io
from collections.abc import Callable, Hashable, Iterator
from functools import lru_cache
from typing import Any, Generic, TypeVar

from geargeom.geometry.kernel import cq

# isort: split
from OCP.BinTools import BinTools
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_SOLID
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS
from OCP.TopTools import TopTools_IndexedMapOfShape

T = TypeVar("T")
MOST_FACES_KEPT = 200  # more are a whole model, which seldom recurs and would fill the memory


class Kept(Generic[T]):
    """The `most` results that were used last. Nobody may change one."""

    def __init__(self, most: int) -> None:
        self._place: Callable[[Hashable], list[T]] = lru_cache(most)(lambda _: [])

    def __call__(self, key: Hashable, make: Callable[[], T]) -> T:
        place = self._place(key)
        if not place:
            place.append(make())
        return place[0]

    def known(self, key: Hashable) -> T | None:
        return next(iter(self._place(key)), None)


def copied(shape: cq.Shape) -> cq.Shape:
    """It shares nothing with `shape`, and has no triangles."""
    return cq.Shape.cast(BRepBuilderAPI_Copy(shape.wrapped, True, False).Shape())


def imprint(*shapes: cq.Shape) -> bytes:
    """The same only for shapes that are the same to the last bit, and share the same faces and edges."""
    stream = io.BytesIO()
    BinTools.Write_s(cq.Compound.makeCompound(shapes).wrapped, stream)
    return hashlib.sha256(stream.getvalue()).digest()


def _within(shape: Any, kind: Any) -> Iterator[Any]:
    """By number: CadQuery's own lists end on a C++ exception, which costs more than making a cylinder."""
    found = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(shape, kind, found)
    return map(found.FindKey, range(1, found.Extent() + 1))


def solids_of(shape: cq.Shape) -> list[cq.Solid]:
    return [cq.Solid(solid) for solid in _within(shape.wrapped, TopAbs_SOLID)]


def edges_of(shape: Any) -> list[Any]:
    """The kernel's own edges, of its own shape."""
    return [TopoDS.Edge(edge) for edge in _within(shape, TopAbs_EDGE)]


def faces_of(shape: Any) -> list[Any]:
    """The kernel's own faces, of its own shape."""
    return [TopoDS.Face(face) for face in _within(shape, TopAbs_FACE)]
