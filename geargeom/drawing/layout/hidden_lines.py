"""Hidden-line removal. Loads the CAD kernel.

The kernel gets only the faces that could be seen, and only together those parts that could hide one another. What it
finds for such a group is kept: a housing is then projected once for all the input shafts that stand clear of it.
"""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from typing import Any, NamedTuple

from geargeom.geometry.kernel import cq

# isort: split
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Builder
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepBndLib import BRepBndLib
from OCP.GeomAbs import GeomAbs_Circle, GeomAbs_Cone, GeomAbs_Cylinder, GeomAbs_Line, GeomAbs_Plane
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt, gp_Vec
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopoDS import TopoDS_Shell

from geargeom.drawing.layout.curves import lines_and_arcs
from geargeom.drawing.plane import Rect
from geargeom.drawing.shapes import Arc, Line
from geargeom.geometry.reuse import Kept, edges_of, faces_of, imprint
from geargeom.spec.values import ORIGIN, Vec

_EDGE_ON = 1e-6  # the cosine from which a face is turned toward the eye
_TOUCH_MM = 1e-3  # outlines that overlap by twice this only touch


class _Normals(NamedTuple):
    """The outward normals of a plane, a cylinder or a cone: `along + out`, turned about `axis` by up to `turn`."""

    axis: Vec
    along: float
    out: Vec = ORIGIN
    turn: float = 0
    is_bore: bool = False  # the whole inside of a hole, between two rims that are square to it

    def face(self, eye: Vec) -> bool:
        """Whether any of the face could be seen. A bore is not seen from the side."""
        end_on = self.axis.dot(eye)
        if not self.turn:
            return self.along * end_on >= _EDGE_ON
        if self.is_bore and abs(end_on) < _EDGE_ON:
            return False
        ahead = self.out.dot(eye)
        aside = self.axis.cross(self.out).dot(eye)
        least = max(0, abs(math.atan2(aside, ahead)) - self.turn)
        return self.along * end_on + math.hypot(ahead, aside) * math.cos(least) >= _EDGE_ON


class _Face(NamedTuple):
    """`middle` and `half` are those of a box that holds it. A freely curved face has no `normals`."""

    middle: Vec
    half: Vec
    normals: _Normals | None

    def outline(self, right: Vec, up: Vec) -> Rect:
        x = self.middle.dot(right)
        y = self.middle.dot(up)
        half = self.half
        wide = abs(half.x * right.x) + abs(half.y * right.y) + abs(half.z * right.z) - _TOUCH_MM
        high = abs(half.x * up.x) + abs(half.y * up.y) + abs(half.z * up.z) - _TOUCH_MM
        return Rect(x - wide, y - high, x + wide, y + high)


def _has_plain_rims(face: Any) -> bool:
    edges = edges_of(face)
    return len(edges) <= 3 and all(BRepAdaptor_Curve(one).GetType() in (GeomAbs_Circle, GeomAbs_Line) for one in edges)


def _normals(face: Any) -> _Normals | None:
    surface = BRepAdaptor_Surface(face, False)
    kind = surface.GetType()
    sense = -1 if face.Orientation() == TopAbs_REVERSED else 1
    if kind == GeomAbs_Plane:
        plane = surface.Plane()
        return _Normals(Vec(*plane.Axis().Direction().Coord()), sense if plane.Direct() else -sense)
    if kind not in (GeomAbs_Cylinder, GeomAbs_Cone):
        return None
    surface = BRepAdaptor_Surface(face)
    line = (surface.Cylinder() if kind == GeomAbs_Cylinder else surface.Cone()).Axis()
    axis = Vec(*line.Direction().Coord())
    turn = (surface.LastUParameter() - surface.FirstUParameter()) / 2
    point = gp_Pnt()
    round_it = gp_Vec()
    up_it = gp_Vec()
    midway = (surface.FirstVParameter() + surface.LastVParameter()) / 2
    surface.D1(surface.FirstUParameter() + turn, midway, point, round_it, up_it)
    normal = Vec(*round_it.Crossed(up_it).Coord()) * sense
    if not normal.length:
        return None
    normal *= 1 / normal.length
    out = normal - axis * normal.dot(axis)
    is_hollow = out.dot(Vec(*point.Coord()) - Vec(*line.Location().Coord())) < 0
    return _Normals(axis, normal.dot(axis), out, turn, is_hollow and turn > math.pi - 1e-9 and _has_plain_rims(face))


def _survey(face: Any) -> _Face:
    box = Bnd_Box()
    BRepBndLib.Add_s(face, box, False)
    x, y, z, p, q, r = box.Get()
    middle = Vec((x + p) / 2, (y + q) / 2, (z + r) / 2)
    return _Face(middle, Vec((p - x) / 2, (q - y) / 2, (r - z) / 2), _normals(face))


class _Front(NamedTuple):
    """The faces of a part that could be seen from one side: their places in the kernel's order, and on the sheet."""

    places: tuple[int, ...]
    outlines: tuple[Rect, ...]
    whole: Rect

    def overlaps(self, other: "_Front") -> bool:
        if not self.whole.meets(other.whole):
            return False
        near = [outline for outline in other.outlines if outline.meets(self.whole)]
        return any(outline.meets(theirs) for theirs in near for outline in self.outlines)


_SURVEYS: Kept[tuple[_Face, ...]] = Kept(256)
_FRONTS: Kept[_Front | None] = Kept(768)
_EDGES: Kept[tuple[Line | Arc, ...]] = Kept(512)


class Surveyed:
    """A part's shape, ready to be seen from any side."""

    def __init__(self, shape: cq.Shape) -> None:
        self._shape = shape
        self.imprint = imprint(shape)

    @cached_property
    def faces(self) -> list[Any]:
        return faces_of(self._shape.wrapped)

    def front(self, right: Vec, up: Vec) -> _Front | None:
        return _FRONTS((self.imprint, right, up), partial(self._front, right, up))

    def _front(self, right: Vec, up: Vec) -> _Front | None:
        eye = right.cross(up)
        faces = _SURVEYS(self.imprint, lambda: tuple(map(_survey, self.faces)))
        places = tuple(place for place, face in enumerate(faces) if not face.normals or face.normals.face(eye))
        if not places:
            return None
        outlines = tuple(faces[place].outline(right, up) for place in places)
        lefts, bottoms, rights, tops = zip(*outlines, strict=True)
        return _Front(places, outlines, Rect(min(lefts), min(bottoms), max(rights), max(tops)))


def _groups(fronts: dict[int, _Front]) -> list[list[int]]:
    """No front of one group overlaps one of another."""
    groups: list[list[int]] = []
    for number, front in fronts.items():
        met = [group for group in groups if any(front.overlaps(fronts[other]) for other in group)]
        joined = sorted([number, *(other for group in met for other in group)])
        groups = [*(group for group in groups if group not in met), joined]
    return groups


def _edges(group: Sequence[tuple[Surveyed, _Front]], right: Vec, up: Vec) -> tuple[Line | Arc, ...]:
    builder = BRep_Builder()
    shell = TopoDS_Shell()
    builder.MakeShell(shell)
    for part, front in group:
        for place in front.places:
            builder.Add(shell, part.faces[place])
    remover = HLRBRep_Algo()
    remover.Add(shell)
    remover.Projector(HLRAlgo_Projector(gp_Ax2(gp_Pnt(), gp_Dir(*right.cross(up).xyz), gp_Dir(*right.xyz))))
    remover.Update()
    remover.Hide()
    result = HLRBRep_HLRToShape(remover)
    found = (result.VCompound(), result.OutLineVCompound())
    return tuple(lines_and_arcs(edge for edges in found if not edges.IsNull() for edge in edges_of(edges)))


def visible(parts: Sequence[Surveyed], right: Vec, up: Vec) -> Iterator[Line | Arc]:
    """The edges and outlines that are seen with `right` and `up` on the sheet. Some may lie on others."""
    fronts = {number: front for number, part in enumerate(parts) if (front := part.front(right, up))}
    for numbers in _groups(fronts):
        key = (tuple(parts[number].imprint for number in numbers), right, up)
        yield from _EDGES(key, partial(_edges, [(parts[number], fronts[number]) for number in numbers], right, up))
