"""Flat outlines of lines and arcs, as wires on a plane."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from geargeom.geometry.kernel import cq
from geargeom.spec.values import Dim, Vec

Length = float | Dim
_Flat = complex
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


Corner = tuple[Length, Length] | tuple[Length, Length, Length]  # the third figure is a corner radius
Outline = Sequence[Corner | Via] | Circle


def rectangle(a0: Length, b0: Length, a1: Length, b1: Length, radius: Length = 0) -> list[Corner]:
    """The outline between two opposite corners. A radius of half its width makes a round-ended slot."""
    return [(a0, b0, radius), (a1, b0, radius), (a1, b1, radius), (a0, b1, radius)]


def _flat(item: Corner | Via) -> _Flat:
    return complex(float(item.a), float(item.b)) if isinstance(item, Via) else complex(float(item[0]), float(item[1]))


def _rounded(before: _Flat, corner: _Flat, after: _Flat, radius: float) -> list[tuple[_Flat, bool]]:
    back = (before - corner) / abs(before - corner)
    on = (after - corner) / abs(after - corner)
    if abs(back + on) < 1e-9:
        return [(corner, False)]
    sine = abs(back - on) / 2  # of half the corner's angle
    reach = radius * math.sqrt(1 - sine * sine) / sine
    middle = corner + (back + on) / abs(back + on) * (radius / sine - radius)
    return [(corner + back * reach, False), (middle, True), (corner + on * reach, False)]


def _path(outline: Sequence[Corner | Via]) -> list[tuple[_Flat, bool]]:
    """Points, each with whether it lies inside an arc; repeated ones are dropped."""
    points = [_flat(item) for item in outline]
    path: list[tuple[_Flat, bool]] = []
    for i, item in enumerate(outline):
        if not isinstance(item, Via) and len(item) == 3 and float(item[2]) > 0:
            path += _rounded(points[i - 1], points[i], points[(i + 1) % len(points)], float(item[2]))
        else:
            path.append((points[i], isinstance(item, Via)))
    return [step for i, step in enumerate(path) if abs(step[0] - path[i - 1][0]) > _SAME_MM]


def _edges(path: list[tuple[_Flat, bool]], place: Callable[[_Flat], cq.Vector]) -> list[cq.Edge]:
    runs: list[list[_Flat]] = []
    for i, (start, inside) in enumerate(path):
        second, arc = path[(i + 1) % len(path)]
        third, _ = path[(i + 2) % len(path)]
        if inside:
            continue
        run = [start, second, third] if arc else [start, second]
        if arc and runs and len(runs[-1]) == 3 and _concyclic(*runs[-1], second) and _concyclic(*runs[-1], third):
            runs[-1] = [runs[-1][0], start, third]  # two quarter circles make one face, not two
        else:
            runs.append(run)
    return [(cq.Edge.makeThreePointArc if len(run) == 3 else cq.Edge.makeLine)(*map(place, run)) for run in runs]


def _concyclic(*points: _Flat) -> bool:
    a, b, c, d = points
    return abs(a - d) > _SAME_MM and abs(((a - c) * (b - d) / ((a - d) * (b - c))).imag) < 1e-9


def wire(origin: Vec, u: Vec, v: Vec, outline: Outline, clockwise: bool = False) -> cq.Wire:
    """`outline` on the plane through `origin` whose axes are `u` and `v`, running the way that is asked."""

    def place(point: _Flat) -> cq.Vector:
        return cq.Vector((origin + u * point.real + v * point.imag).xyz)

    if isinstance(outline, Circle):
        normal = v.cross(u) if clockwise else u.cross(v)
        centre = place(complex(float(outline.a), float(outline.b)))
        edges = [cq.Edge.makeCircle(float(outline.diameter) / 2, centre, normal.xyz)]
    else:
        path = _path(outline)
        area = sum((path[i - 1][0].conjugate() * point).imag for i, (point, _) in enumerate(path))
        edges = _edges(path[::-1] if (area < 0) != clockwise else path, place)
    from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeWire

    maker = BRepBuilderAPI_MakeWire()
    for edge in edges:
        maker.Add(edge.wrapped)
    return cq.Wire(maker.Wire())
