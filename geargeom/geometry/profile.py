"""Flat outlines of lines and arcs, as wires on a plane."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from geargeom.geometry.kernel import cq
from geargeom.spec.values import Dim, Vec

# isort: split
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeWire

Length = float | Dim
_SAME_MM = 1e-6  # points nearer than this are one point


@dataclass(frozen=True)
class Via:
    """A point on the arc that joins its two neighbours in an outline."""

    a: Length
    b: Length


@dataclass(frozen=True)
class Circle:
    """A round outline or hole."""

    a: Length
    b: Length
    diameter: Length


Corner = tuple[Length, Length] | tuple[Length, Length, Length]  # the third number is a corner radius
Outline = Sequence[Corner | Via] | Circle


def rectangle(a0: Length, b0: Length, a1: Length, b1: Length, radius: Length = 0) -> list[Corner]:
    """The outline between two opposite corners. A radius of half its width makes a round-ended slot."""
    return [(a0, b0, radius), (a1, b0, radius), (a1, b1, radius), (a0, b1, radius)]


class _Point(NamedTuple):
    at: complex
    on_arc: bool = False  # it lies inside the arc that joins its neighbours


def _flat(item: Corner | Via | Circle) -> complex:
    return complex(*map(float, item[:2] if isinstance(item, Sequence) else (item.a, item.b)))


def _rounded(before: complex, corner: complex, after: complex, radius: float) -> list[_Point]:
    back = (before - corner) / abs(before - corner)
    on = (after - corner) / abs(after - corner)
    if abs(back + on) < 1e-9:
        return [_Point(corner)]
    sine = abs(back - on) / 2  # of half the corner's angle
    reach = radius * math.sqrt(1 - sine * sine) / sine
    middle = corner + (back + on) / abs(back + on) * (radius / sine - radius)
    return [_Point(corner + back * reach), _Point(middle, on_arc=True), _Point(corner + on * reach)]


def _path(outline: Sequence[Corner | Via]) -> list[_Point]:
    """The outline with its corners rounded. Repeated points are dropped."""
    points = [_flat(item) for item in outline]
    path: list[_Point] = []
    for i, item in enumerate(outline):
        if not isinstance(item, Via) and len(item) == 3 and (radius := float(item[2])) > 0:
            path += _rounded(points[i - 1], points[i], points[(i + 1) % len(points)], radius)
        else:
            path.append(_Point(points[i], isinstance(item, Via)))
    return [point for i, point in enumerate(path) if abs(point.at - path[i - 1].at) > _SAME_MM]


def _runs(path: list[_Point]) -> list[list[complex]]:
    """The edges of a closed path: two points for a line, and three for an arc."""
    runs: list[list[complex]] = []
    for start, second, third in zip(path, path[1:] + path[:1], path[2:] + path[:2], strict=True):
        if start.on_arc:
            continue
        if not second.on_arc:
            runs.append([start.at, second.at])
        elif runs and len(runs[-1]) == 3 and _concyclic(*runs[-1], second.at) and _concyclic(*runs[-1], third.at):
            runs[-1][1:] = start.at, third.at  # two quarter circles make one face, not two
        else:
            runs.append([start.at, second.at, third.at])
    return runs


def _concyclic(*points: complex) -> bool:
    a, b, c, d = points
    return abs(a - d) > _SAME_MM and abs(((a - c) * (b - d) / ((a - d) * (b - c))).imag) < 1e-9


def wire(origin: Vec, u: Vec, v: Vec, outline: Outline, clockwise: bool = False) -> cq.Wire:
    """`outline` on the plane through `origin` whose axes are `u` and `v`, running the way that is asked."""

    def place(point: complex) -> cq.Vector:
        return cq.Vector((origin + u * point.real + v * point.imag).xyz)

    if isinstance(outline, Circle):
        normal = v.cross(u) if clockwise else u.cross(v)
        edges = [cq.Edge.makeCircle(float(outline.diameter) / 2, place(_flat(outline)), normal.xyz)]
    else:
        path = _path(outline)
        area = sum((path[i - 1].at.conjugate() * point.at).imag for i, point in enumerate(path))
        runs = _runs(path[::-1] if (area < 0) != clockwise else path)
        edges = [(cq.Edge.makeThreePointArc if len(run) == 3 else cq.Edge.makeLine)(*map(place, run)) for run in runs]
    maker = BRepBuilderAPI_MakeWire()  # edge by edge: `cq.Wire.assembleEdges` gives other bytes in a STEP
    for edge in edges:
        maker.Add(edge.wrapped)
    return cq.Wire(maker.Wire())
