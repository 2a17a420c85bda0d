"""Flat curves as the lines and arcs that a draftsman can snap to."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from geargeom.drawing.plane import Point, bearing
from geargeom.drawing.shapes import Arc, Line, Shape

_FIT = 0.02  # mm that a line or an arc may stray from the curve it stands for
_SAME = 0.005  # mm within which two edges are one
_SAMPLES = 8


def lines_and_arcs(edges: Iterable[Any]) -> Iterator[Line | Arc]:
    """Of the kernel's edges in the XY plane."""
    from OCP import BRepAdaptor, GeomAbs

    for edge in edges:
        curve = BRepAdaptor.BRepAdaptor_Curve(edge)
        kind = curve.GetType()
        if kind == GeomAbs.GeomAbs_Line:
            yield Line(*_sampled(curve, 1))
        elif kind == GeomAbs.GeomAbs_Circle:
            centre = curve.Circle().Location().Coord()[:2]
            sweep = math.degrees(curve.LastParameter() - curve.FirstParameter())
            middle = bearing(centre, _sampled(curve, 2)[1])
            yield Arc(centre, curve.Circle().Radius(), (middle - sweep / 2) % 360, sweep)
        elif _flat(points := _sampled(curve, _SAMPLES)):
            yield _edge_on(curve, points)
        else:
            yield from fitted(_sampled(curve, 4 * _SAMPLES))


def _sampled(curve: Any, steps: int) -> list[Any]:
    first = curve.FirstParameter()
    last = curve.LastParameter()
    return [curve.Value(first + (last - first) * k / steps).Coord()[:2] for k in range(steps + 1)]


def _flat(points: Sequence[Point]) -> bool:
    x, y = points[0]
    p, q = max(points, key=lambda point: math.dist(point, points[0]))
    length = math.hypot(p - x, q - y)
    return all(abs((p - x) * (v - y) - (q - y) * (u - x)) <= _FIT * length for u, v in points)


def _edge_on(curve: Any, points: list[Point]) -> Line:
    """A circle seen from its edge. It may double back, so the line is a diagonal of its bounding box."""
    from OCP import Bnd, BndLib

    box = Bnd.Bnd_Box()
    BndLib.BndLib_Add3dCurve.AddOptimal_s(curve, 0, box)
    x, y, _ = box.CornerMin().Coord()
    p, q, _ = box.CornerMax().Coord()
    return Line((x, y), (p, q)) if min(points)[1] <= max(points)[1] else Line((x, q), (p, y))


def fitted(points: Sequence[Point]) -> Iterator[Line | Arc]:
    """Few lines and arcs that pass through all of `points`."""
    x, y = points[0]
    m, n = points[len(points) // 2]
    p, q = points[-1]
    if len(points) < 3 or _flat(points):
        yield Line((x, y), (p, q))
        return
    turn = 2 * ((m - x) * (q - y) - (n - y) * (p - x))
    if abs(turn) > 1e-9:
        near = (m - x) ** 2 + (n - y) ** 2
        far = (p - x) ** 2 + (q - y) ** 2
        centre = (x + ((q - y) * near - (n - y) * far) / turn, y + ((m - x) * far - (p - x) * near) / turn)
        radius = math.dist(centre, (x, y))
        if all(abs(math.dist(centre, point) - radius) <= _FIT for point in points):
            start, end = (bearing(centre, point) for point in (((x, y), (p, q)) if turn > 0 else ((p, q), (x, y))))
            yield Arc(centre, radius, start % 360, (end - start) % 360)
            return
    yield from fitted(points[: len(points) // 2 + 1])
    yield from fitted(points[len(points) // 2 :])


def _runs(spans: Iterable[tuple[float, float]], gap: float) -> list[list[float]]:
    runs: list[list[float]] = []
    for start, end in sorted(spans):
        if runs and start <= runs[-1][1] + gap:
            runs[-1][1] = max(runs[-1][1], end)
        else:
            runs.append([start, end])
    return runs


def merged(shapes: Iterable[Line | Arc]) -> list[Shape]:
    """Edges that lie on one line or circle joined and no edge twice, in an order that is the same on every run."""
    lines: dict[tuple[float, float], list[tuple[Point, Point]]] = defaultdict(list)
    circles: dict[tuple[float, ...], list[tuple[float, float]]] = defaultdict(list)
    for shape in shapes:
        if isinstance(shape, Arc):
            if shape.radius * math.radians(shape.sweep) > _SAME:
                key = tuple(round(value, 4) + 0.0 for value in (*shape.centre, shape.radius))
                start = round(shape.start, 6) % 360
                circles[key].append((start, start + shape.sweep))
        elif math.dist(shape.a, shape.b) > 10 * _SAME:
            a, b = sorted((round(x, 4) + 0.0, round(y, 4) + 0.0) for x, y in (shape.a, shape.b))
            if abs(a[0] - b[0]) < _SAME:
                a, b = sorted((a, (a[0], b[1])))
            elif abs(a[1] - b[1]) < _SAME:
                b = (b[0], a[1])
            angle = math.atan2(b[1] - a[1], b[0] - a[0])
            lines[round(angle, 4), round(a[1] * math.cos(angle) - a[0] * math.sin(angle), 2)].append((a, b))
    found: list[Shape] = []
    for (angle, _), pieces in sorted(lines.items()):
        axis = int(abs(angle) > math.pi / 4)
        ends = {point[axis]: point for piece in sorted(pieces) for point in piece}
        spans = ((min(a[axis], b[axis]), max(a[axis], b[axis])) for a, b in pieces)
        found += [Line(ends[start], ends[end]) for start, end in _runs(spans, 4 * _SAME)]
    for (x, y, radius), arcs in sorted(circles.items()):
        gap = math.degrees(4 * _SAME / radius)
        runs = _runs(arcs, gap)
        while len(runs) > 1 and runs[-1][1] + gap >= runs[0][0] + 360:
            runs[-1][1] = max(runs[-1][1], runs.pop(0)[1] + 360)
        for start, end in runs:
            whole = end - start + gap >= 360
            found.append(Arc((x, y), radius) if whole else Arc((x, y), radius, start, round(end - start, 6)))
    return found
