"""Bolts, eyes, plugs, nameplates and grilles for a presentation model. No maker dimensions them: all are likenesses."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from geargeom.geometry.kernel import cq
from geargeom.geometry.part import Finish, Part
from geargeom.geometry.profile import Corner, rectangle
from geargeom.geometry.solids import Solid, across, extruded, fuse, revolved, stepped
from geargeom.spec.values import Vec

BRASS = "#c9a24a"
_LEAST_MM = 0.8  # a head that is lower or narrower is left out
_MOST_RINGS = 9


@dataclass(frozen=True)
class Fitting:
    """One added solid. The first of `places` that has room is taken; with none, it is left out.

    A fitting with a `host` is sunk into the part of that name and trimmed by it, so it sits on a face of any form.
    """

    name: str
    places: Sequence[Solid]
    finish: Finish = "steel"
    host: str = ""
    colour: str = ""


@dataclass(frozen=True)
class Trim:
    """What a family's `trim` module returns. Each of `finer` stands in for the part of its name."""

    fittings: Sequence[Fitting] = ()
    finer: Sequence[Part] = ()


def hexagon(seat: Vec, out: Vec, corners: float, height: float) -> Solid:
    """A bolt's head or a nut, `corners` across its corners."""
    up = across(out)
    points = (cmath.rect(corners / 2, i * math.tau / 6) for i in range(6))
    return extruded(seat, up.cross(out), up, height, [(point.real, point.imag) for point in points])


def bolt(name: str, seat: Vec, out: Vec, corners: float, room: float = math.inf) -> Iterator[Fitting]:
    """A head no higher than `room`."""
    height = min(0.4 * corners, room)
    if min(height, corners) >= _LEAST_MM:
        yield Fitting(name, [hexagon(seat, out, corners, height)])


class _Land(NamedTuple):
    """A flat ring of a part."""

    outer: float
    inner: float
    centre: Vec


def _lands(part: Part, out: Vec) -> Iterator[_Land]:
    for face in part.shape.Faces():
        if face.geomType() == "PLANE" and Vec(*face.normalAt().toTuple()).dot(out) > 0.999:
            edges = face.Edges()
            if len(edges) == 2 and all(edge.geomType() == "CIRCLE" for edge in edges):
                inner, outer = sorted(edge.radius() for edge in edges)
                yield _Land(outer, inner, Vec(*edges[0].arcCenter().toTuple()))


def bolt_circle(name: str, centre: Vec, out: Vec, radius: float, corners: float, room: float) -> Iterator[Fitting]:
    up = across(out)
    count = 4 if radius < 30 else 6 if radius < 70 else 8 if radius < 150 else 12
    for i in range(count):
        at = cmath.rect(radius, (i + 0.5) * math.tau / count)
        yield from bolt(name, centre + up.cross(out) * at.real + up * at.imag, out, corners, room)


def rim_bolts(part: Part, out: Vec) -> Iterator[Fitting]:
    """Heads on the largest flat ring of a round part that faces `out`. They stay below its highest point."""
    land = max(_lands(part, out), key=lambda one: one.outer, default=None)
    if land:
        top = max(Vec(*vertex.toTuple()).dot(out) for vertex in part.shape.Vertices())
        corners = min(0.7 * (land.outer - land.inner), 0.2 * land.outer)
        room = top - land.centre.dot(out)
        yield from bolt_circle(f"{part.name} bolt", land.centre, out, land.outer - 0.7 * corners, corners, room)


def lifting_eye(seat: Vec, out: Vec, through: Vec, diameter: float) -> Solid:
    """An eye bolt, sunk at `seat`. Its ring, open along `through`, is `diameter` overall. It stands a tenth more."""
    bar = 0.11 * diameter
    section = (cmath.rect(bar, (i + 0.5) * math.tau / 12) for i in range(12))
    profile = [(point.real, diameter - 2 * bar + 2 * point.imag) for point in section]
    ring = revolved(seat + out * (0.6 * diameter), through, profile, seam=out)
    collar = [(-0.2, 0), (-0.2, 0.56), (0.1, 0.56), (0.22, 0.3), (0.22, 0)]
    return fuse(ring, revolved(seat, out, [(a * diameter, d * diameter) for a, d in collar], through), merge=False)


def plug(seat: Vec, out: Vec, diameter: float) -> Solid:
    """A collar and a hexagon, sunk at `seat`. It stands 0.45 times its diameter."""
    collar = stepped(seat - out * (0.2 * diameter), out, [(diameter, 0.35 * diameter)])
    return fuse(collar, hexagon(seat + out * (0.15 * diameter), out, 0.8 * diameter, 0.3 * diameter))


def oil_plug(host: str, seats: Sequence[Vec], out: Vec, diameter: float) -> Fitting:
    """Which plug fills, drains or breathes depends on the work position, so none is named for its job."""
    places = [plug(seat, out, diameter * share) for share in (1, 0.6) for seat in seats]
    return Fitting("oil plug", places, host=host, colour=BRASS)


def nameplate(centre: Vec, out: Vec, up: Vec, width: float, sunk: float = 0) -> Solid:
    """A plate half as high as it is wide, with slits for its lines of text."""
    lines = ((0.13, 0.07, 0.1), (0.01, 0.025, 0.4), (-0.07, 0.025, 0.22), (-0.15, 0.025, 0.32))  # level, height, end

    def scaled(outline: list[Corner]) -> list[Corner]:
        return [(float(corner[0]) * width, float(corner[1]) * width) for corner in outline]

    slits = [scaled(rectangle(-0.4, level - high / 2, end, level + high / 2)) for level, high, end in lines]
    outline = rectangle(-width / 2, -width / 4, width / 2, width / 4, width / 25)
    return extruded(centre - out * sunk, up.cross(out), up, sunk + max(0.6, width / 100), outline, slits)


def with_grille(cowl: Part, centre: Vec, out: Vec) -> Part:
    """A slotted cowl with rings across its slots. `centre` is any point on its axis."""
    slotted = [face for face in cowl.shape.Faces() if len(face.innerWires()) >= 6]
    if not slotted:
        return cowl
    levels = [(Vec(*face.Center().toTuple()) - centre).dot(out) for face in slotted]
    slots = (wire for wire in slotted[0].innerWires() if len(wire.Edges()) > 1)
    radii = [(Vec(*one.toTuple()) - centre).cross(out).length for wire in slots for one in wire.Vertices()]
    wall = max(levels) - min(levels)
    rings = _rings(centre + out * (min(levels) + wall / 4), out, min(radii), max(radii), wall / 2)
    return replace(cowl, shape=fuse(cowl.shape, *rings, merge=False)) if rings else cowl


def _rings(centre: Vec, out: Vec, inner: float, outer: float, depth: float) -> list[cq.Shape]:
    count = min(_MOST_RINGS, int((outer - inner) / 7))
    pitch = (outer - inner) / (count + 1)
    radii = (inner + pitch * (i + 1) for i in range(count))
    return [stepped(centre, out, [(2 * radius + 0.35 * pitch, depth)], 2 * radius - 0.35 * pitch) for radius in radii]
