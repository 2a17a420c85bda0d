"""The parts of a one-piece housing, of any of its families."""

from dataclasses import replace

from geargeom.spec.model import Spec
from geargeom.spec.space import direction_of
from geargeom.spec.values import Box, Cylinder

from ..parts import Part, Solid, cut, fuse, hollow_shaft, motor, prism, revolved, shaft_end, volume
from .body import Body, MotorBody, Piece, Prism, Shape, meet
from .holes import drillings


def parts(spec: Spec[Body]) -> list[Part]:
    body = spec.body
    mounts = spec.interface.mounts
    holes = [shape for mount in mounts for shape in drillings(mount, body.pockets)]
    housing, *others = body.pieces
    grown = [pad for mount in mounts for pad in mount.pads if pad not in housing.blanks]  # round a confirmed hole
    found = [_part(piece, holes) for piece in (replace(housing, blanks=(*housing.blanks, *grown)), *others)]
    for end, neck in zip(spec.interface.shafts, body.necks, strict=True):
        found += shaft_end(end, neck)
    for bore in spec.interface.bores:
        found += hollow_shaft(bore)
    return [*found, *(motor_parts(body.motor) if body.motor else ())]


def _solid(shape: Shape) -> Solid:
    if isinstance(shape, Box | Cylinder):
        return volume(shape)
    if isinstance(shape, Prism):
        return prism(shape.axis, shape.start, shape.end, shape.corners)
    profile = shape.profile
    return revolved(shape.origin, shape.direction, [(profile[0][0], 0), *profile, (profile[-1][0], 0)])


def _part(piece: Piece, holes: list[Shape]) -> Part:
    blank = fuse(*map(_solid, piece.blanks))
    cutters = (*piece.cutters, *meet(piece.blanks, holes))
    return Part(piece.name, cut(blank, *map(_solid, cutters), merge=False), piece.finish)


def motor_parts(body: MotorBody, fine: bool = False) -> list[Part]:
    space = body.space
    length = (space.end - space.start).length
    plate = 0.04 * length
    rim = 0.95 * space.diameter
    way = direction_of(space)
    return motor(space.start, way, space.diameter, length, rim, plate, body.box_side, body.box_reach, fine)
