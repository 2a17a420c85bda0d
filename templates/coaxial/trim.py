"""The presentation trim of a coaxial unit. The round case leaves room in its envelope only on the diagonals."""

import math
from collections.abc import Iterator, Mapping

from geargeom.geometry.fittings import Fitting, Trim, bolt_circle, lifting_eye, nameplate, oil_plug, rim_bolts
from geargeom.spec.model import Spec
from geargeom.spec.values import Vec, Y

from ..parts import Part, extruded, rectangle
from .body import Body, Case, Motor, on_axis
from .solids import gearmotor

_FIN_ANGLES = (-31, -24, 24, 31, 59, 66)  # degrees above the level


def trim(spec: Spec[Body], parts: Mapping[str, Part], up: Vec) -> Trim:
    body = spec.body
    fittings: list[Fitting] = []
    finer = []
    if isinstance(body.housing, Case):
        fittings += _case(body.housing)
    if isinstance(body.drive, Motor):
        finer = [part for part in gearmotor(body.drive, body.input_face_y, fine=True) if part.finish == "motor"]
        fittings += rim_bolts(parts["motor adapter"], Y)
    else:
        fittings += rim_bolts(parts["input module"], -Y)
    return Trim(fittings, finer)


def _radial(degrees: float, side: int) -> Vec:
    return Vec(side * math.cos(math.radians(degrees)), 0, math.sin(math.radians(degrees)))


def _case(case: Case) -> Iterator[Fitting]:
    r = case.radius
    length = case.front_y - case.rear_y
    front = on_axis(case.front_y)
    land = r - case.nose_radius
    yield from bolt_circle("housing bolt", front, Y, r - land / 2, 0.55 * land, -case.front_y)
    yield oil_plug("housing", [front + Vec(0, 0, -(max(case.depth, r) + case.nose_radius) / 2)], Y, 0.13 * r)
    for side in (1, -1):
        out = _radial(45, side)

        def seat(share: float, out: Vec = out) -> Vec:
            return front - Y * (share * length) + out * r

        size = min(0.3 * r, 0.25 * length)
        yield Fitting("lifting eye", [lifting_eye(seat(0.82), out, out.cross(Y), size)], host="housing")
        yield oil_plug("housing", [seat(0.6)], out, min(0.15 * r, 0.12 * length))
        plate = nameplate(seat(0.27), out, _radial(135, side), min(0.6 * r, 0.42 * length), sunk=0.03 * r)
        yield Fitting("nameplate", [plate], host="housing")
        for angle in _FIN_ANGLES:
            way = _radial(angle, side)
            outline = rectangle(0.04 * length, 0.9 * r, 0.96 * length, 1.075 * r, 0.06 * r)
            fin = extruded(on_axis(case.rear_y) - Y.cross(way) * (0.015 * r), Y, way, 0.03 * r, outline)
            yield Fitting("fin", [fin], "paint", "housing")
