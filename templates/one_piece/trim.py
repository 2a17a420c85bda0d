"""The presentation trim of a one-piece housing. It goes by the blanks of the parts, so it serves every family."""

from collections.abc import Iterator, Mapping

from geargeom.geometry.fittings import Fitting, Trim, bolt, bolt_circle, lifting_eye, nameplate, oil_plug, rim_bolts
from geargeom.spec.model import Spec
from geargeom.spec.values import Box, Cylinder, Vec, X, Y, Z

from ..parts import Part
from .body import AXES, Body, Piece, Prism, Turned
from .solids import motor_parts


def trim(spec: Spec[Body], parts: Mapping[str, Part], up: Vec) -> Trim:
    body = spec.body
    housing, *others = body.pieces
    fittings = [fitting for piece in others if piece.finish == "paint" for fitting in _bolts(piece, parts[piece.name])]
    core = housing.blanks[0]
    assert isinstance(core, Prism)  # every family begins its casting with one
    fittings += _on_core(core)
    return Trim(fittings, motor_parts(body.motor, fine=True) if body.motor else ())


def _bolts(piece: Piece, part: Part) -> Iterator[Fitting]:
    """Round a round cover, or in the corners of any other."""
    plate = piece.blanks[0]
    name = f"{piece.name} bolt"
    if isinstance(plate, Turned):
        yield from rim_bolts(part, plate.direction)
    elif isinstance(plate, Cylinder) and "cover" in piece.name:
        yield from rim_bolts(part, Y if plate.end.y > 0 else -Y)
    elif isinstance(plate, Prism):
        along, u, v = AXES[plate.axis]
        box = plate.bounds
        out = along if plate.start > 0 else -along
        level = max(plate.start, plate.end, key=abs)
        middle = (box.low + box.high) * 0.5
        centre = middle + along * (level - middle.dot(along))
        length = box.size.dot(u) / 2
        width = box.size.dot(v) / 2
        size = 0.14 * min(length, width)
        if abs(length - width) < 1:
            yield from bolt_circle(name, centre, out, 0.9 * width, size, size)
            return
        inset = 0.25 * min(length, width)
        for corner in (u * (a * (length - inset)) + v * (b * (width - inset)) for a in (-1, 1) for b in (-1, 1)):
            yield from bolt(name, centre + corner, out, size)


def _on_core(core: Prism) -> Iterator[Fitting]:
    """Plugs, a nameplate and a lifting eye, each on the first face of the casting that has room for it."""
    box = core.bounds
    size = min(box.size.xyz)
    for side in (1, -1):
        seats = [_on_face(box, Y * side, x, side * z) for z in (0.7, 0.5) for x in (0.35, -0.35, 0.55, -0.55)]
        yield oil_plug("housing", seats, Y * side, 0.11 * size)
    has_plain_sides = core.axis == "y" and box.high.y > 0  # else fins or the output's nose are on them
    sides = (Y, -Y) if has_plain_sides else (-X, X)
    rises = (0.75, -0.7, 0.45, 0) if has_plain_sides else (-0.1, -0.4)
    faces = [(out, across, rise) for out in sides for across in (0, 0.4) for rise in rises]
    plates = [
        nameplate(_on_face(box, out, across, rise), out, Z, share * size, sunk=0.02 * size)
        for share in (0.36, 0.22)
        for out, across, rise in faces
    ]
    yield Fitting("nameplate", plates, host="housing")
    middle = (box.low + box.high) * 0.5
    for side in (1, -1):
        seat = Vec(middle.x + side * 0.42 * box.size.x, middle.y, box.high.z)
        yield Fitting("lifting eye", [lifting_eye(seat, Z, Y, share * size) for share in (0.2, 0.12)], host="housing")


def _on_face(box: Box, out: Vec, across: float, rise: float) -> Vec:
    """A point on an upright face of the box. `across` and `rise` run from -1 to 1."""
    half = box.size * 0.5
    way = out + (Y if out.x else X) * across + Z * rise
    return box.low + half + Vec(way.x * half.x, way.y * half.y, way.z * half.z)
