"""Quick primitives on Vec, Box and Cylinder. They make planes, cylinders and cones only, which every importer reads."""

from collections.abc import Sequence
from typing import Any, Literal

from geargeom.geometry.kernel import cq

# isort: split
from OCP.BRep import BRep_Builder
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common, BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakePolygon
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism, BRepPrimAPI_MakeRevol
from OCP.gp import gp_Ax1, gp_Ax3, gp_Dir, gp_Pln, gp_Pnt, gp_Vec
from OCP.ShapeUpgrade import ShapeUpgrade_UnifySameDomain
from OCP.TopoDS import TopoDS_Shell, TopoDS_Solid
from OCP.TopTools import TopTools_ListOfShape

from geargeom.errors import CatalogError
from geargeom.geometry.profile import Length, Outline, wire
from geargeom.geometry.reuse import MOST_FACES_KEPT, Kept, copied, edges_of, faces_of, imprint, solids_of
from geargeom.spec.values import Box, Vec, Volume, X, Y, Z

Solid = cq.Solid
_PLANES = {"x": (X, Y, Z), "y": (Y, X, Z), "z": (Z, X, Y)}
_BOOLEANS: Kept[cq.Shape] = Kept(128)


class ShapeError(CatalogError):
    """Dimensions that make no solid."""


def across(direction: Vec) -> Vec:
    """A unit vector square to `direction`: as near up as can be, or X for a vertical one."""
    hint = X if abs(direction.z) > 0.99 else Z
    square = hint - direction * hint.dot(direction)
    return square * (1 / square.length)


def box(extent: Box) -> Solid:
    return cq.Solid.makeBox(*extent.size.xyz, pnt=extent.low.xyz)


def cylinder(start: Vec, end: Vec, diameter: Length) -> Solid:
    axis = end - start
    return cq.Solid.makeCylinder(float(diameter) / 2, axis.length, start.xyz, axis.xyz)


def volume(space: Volume) -> Solid:
    return box(space) if isinstance(space, Box) else cylinder(space.start, space.end, space.diameter)


def revolved(origin: Vec, direction: Vec, profile: Sequence[tuple[Length, Length]], seam: Vec | None = None) -> Solid:
    """A closed polygon of (distance along `direction`, diameter), turned about the axis. `seam` is where it starts."""
    out = -across(direction) if seam is None else seam
    flat = [(float(along), float(diameter) / 2) for along, diameter in profile]
    flat = [point for i, point in enumerate(flat) if point != flat[i - 1]]
    polygon = BRepBuilderAPI_MakePolygon()
    for (a0, r0), (a, r), (a1, r1) in zip(flat[-1:] + flat[:-1], flat, flat[1:] + flat[:1], strict=True):
        if abs((a - a0) * (r1 - r) - (r - r0) * (a1 - a)) > 1e-9:  # a point on a straight run would split a face
            polygon.Add(gp_Pnt(*(origin + direction * a + out * r).xyz))
    polygon.Close()
    face = BRepBuilderAPI_MakeFace(polygon.Wire(), True).Face()
    return cq.Solid(BRepPrimAPI_MakeRevol(face, gp_Ax1(gp_Pnt(*origin.xyz), gp_Dir(*direction.xyz))).Shape())


def steps_profile(steps: Sequence[tuple[Length, Length]], start: float = 0) -> list[tuple[float, float]]:
    """(diameter, length) steps as the (distance, diameter) points that `revolved` takes."""
    points = []
    for diameter, length in steps:
        if float(length) > 0:
            points += [(start, float(diameter)), (start + float(length), float(diameter))]
            start += float(length)
    return points


def stepped(origin: Vec, direction: Vec, steps: Sequence[tuple[Length, Length]], bore: Length = 0) -> Solid:
    """Coaxial cylinders, each (diameter, length), end to end from `origin`."""
    points = steps_profile(steps)
    return revolved(origin, direction, [(0, bore), *points, (points[-1][0], bore)])


def extruded(origin: Vec, u: Vec, v: Vec, depth: Length, outline: Outline, holes: Sequence[Outline] = ()) -> Solid:
    """An outline on the plane of `u` and `v`, pushed along u × v. Holes in the sketch cost no boolean."""
    normal = u.cross(v)
    plane = gp_Pln(gp_Ax3(gp_Pnt(*origin.xyz), gp_Dir(*normal.xyz), gp_Dir(*u.xyz)))
    face = BRepBuilderAPI_MakeFace(plane, wire(origin, u, v, outline).wrapped, True)
    for hole in holes:
        face.Add(wire(origin, u, v, hole, clockwise=True).wrapped)
    return cq.Solid(BRepPrimAPI_MakePrism(face.Face(), gp_Vec(*(normal * depth).xyz)).Shape())


def prism(
    axis: Literal["x", "y", "z"], start: Length, end: Length, outline: Outline, holes: Sequence[Outline] = ()
) -> Solid:
    """An outline in the other two coordinates, from `start` to `end` along `axis`."""
    along, u, v = _PLANES[axis]
    low, high = sorted((float(start), float(end)))
    return extruded(along * (high if axis == "y" else low), u, v, high - low, outline, holes)


def pierced(shape: Solid, plate: Solid) -> Solid:
    """`shape` with the holes of `plate`, an extrusion whose two ends lie inside flat faces of `shape`.

    The plate's hole walls are grafted on. A boolean takes a hundred times longer where the holes lie near a cone.
    """
    builder = BRep_Builder()
    shell = TopoDS_Shell()
    solid = TopoDS_Solid()
    builder.MakeShell(shell)
    walls = [cq.Face(face) for face in faces_of(plate.wrapped)]
    ends = {face: face.innerWires() for face in walls if face.wrapped.NbChildren() > 1}
    rims = {cq.Edge(edge) for wires in ends.values() for rim in wires for edge in edges_of(rim.wrapped)}
    for face in map(cq.Face, faces_of(shape.wrapped)):
        maker = BRepBuilderAPI_MakeFace(face.wrapped)
        for end, wires in ends.items():
            if face.geomType() == "PLANE" and abs((end.Center() - face.Center()).dot(end.normalAt())) < 1e-6:
                for rim in wires:
                    maker.Add(rim.wrapped)
        builder.Add(shell, maker.Face())
    for wall in walls:
        if wall not in ends and rims.intersection(map(cq.Edge, edges_of(wall.wrapped))):
            builder.Add(shell, wall.wrapped)
    shell.Closed(True)
    builder.MakeSolid(solid)
    builder.Add(solid, shell)
    return cq.Solid(solid)


def _boolean(kind: Any, first: cq.Shape, others: Sequence[cq.Shape], merge: bool) -> cq.Shape:
    """Worked out once for the same shapes. The first caller gets a copy too, so that all get the same."""
    if sum(len(faces_of(shape.wrapped)) for shape in (first, *others)) > MOST_FACES_KEPT:
        return _worked_out(kind(), first, others, merge)
    key = (kind, imprint(first, *others), merge)
    return copied(_BOOLEANS(key, lambda: copied(_worked_out(kind(), first, others, merge))))


def _worked_out(operation: Any, first: cq.Shape, others: Sequence[cq.Shape], merge: bool) -> cq.Shape:
    arguments = TopTools_ListOfShape()
    tools = TopTools_ListOfShape()
    arguments.Append(first.wrapped)
    for other in others:
        tools.Append(other.wrapped)
    operation.SetArguments(arguments)
    operation.SetTools(tools)
    operation.SetRunParallel(False)  # threads gain nothing at this size, and hang in process pools
    operation.SetNonDestructive(True)
    operation.SetToFillHistory(False)
    operation.SetCheckInverted(False)
    operation.Build()
    if not operation.IsDone():
        raise ShapeError("the kernel cannot join or cut its shapes")
    if not merge:
        return cq.Shape.cast(operation.Shape())
    merged = ShapeUpgrade_UnifySameDomain(operation.Shape(), True, True, False)
    merged.Build()
    return cq.Shape.cast(merged.Shape())


def _single(shape: cq.Shape) -> Solid:
    solids = solids_of(shape)
    if len(solids) != 1:
        raise ShapeError(f"a part that should be one solid comes out as {len(solids)}")
    return solids[0]


def union(shapes: Sequence[cq.Shape], merge: bool = True) -> cq.Shape:
    """All of `shapes` joined in one boolean; several solids where they do not touch."""
    return _boolean(BRepAlgoAPI_Fuse, shapes[0], shapes[1:], merge) if len(shapes) > 1 else shapes[0]


def union_of(spaces: Sequence[Volume]) -> cq.Shape:
    """The shape that simple volumes fill together, such as a Spec's envelope."""
    return union([volume(space) for space in spaces])


def fuse(*shapes: cq.Shape, merge: bool = True) -> Solid:
    """The one solid that `shapes` make together.

    Pass `merge=False` where an arc's face continues a full cylinder: OCCT merges the two into an invalid face.
    """
    return _single(union(shapes, merge))


def cut(shape: cq.Shape, *tools: cq.Shape, merge: bool = True) -> Solid:
    """`shape` less all `tools`, in one boolean. Pass `merge=False` where no two faces can end up in one plane."""
    return _single(_boolean(BRepAlgoAPI_Cut, shape, tools, merge) if tools else shape)


def remains(shape: cq.Shape, *tools: cq.Shape) -> list[Solid]:
    """The pieces, however many, that `tools` leave of `shape`."""
    return solids_of(_boolean(BRepAlgoAPI_Cut, shape, tools, False) if tools else shape)


def common(first: cq.Shape, second: cq.Shape) -> Solid:
    """What two shapes share."""
    return _single(_boolean(BRepAlgoAPI_Common, first, [second], True))
