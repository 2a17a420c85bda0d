"""The presentation trim of a split housing. Its sizes are shares of the casing's, and its places are ours."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from geargeom.geometry.fittings import (
    Fitting,
    Trim,
    bolt,
    lifting_eye,
    nameplate,
    oil_plug,
    rim_bolts,
    with_grille,
)
from geargeom.spec.model import Spec
from geargeom.spec.space import direction_of
from geargeom.spec.values import Vec, X, Y, Z

from ..parts import Part, bearing_cover, prism
from .body import Body, Casing


def trim(spec: Spec[Body], parts: Mapping[str, Part], up: Vec) -> Trim:
    body = spec.body
    casing = body.casing
    lower, upper = list(parts)[:2]
    finer = []
    fittings: list[Fitting] = []
    for bearing in casing.bearings:
        for side, way in (("left", -Y), ("right", Y)):
            cover = parts[f"{bearing.name} cover {side}"]
            if not any(rim_bolts(cover, way)):  # a blind dome has no rim for bolts
                face = Vec(bearing.x, 0, bearing.z) + way * casing.boss
                rimmed = bearing_cover(face, way, bearing.cover_diameter, casing.shoulder - casing.boss)
                cover = replace(cover, shape=rimmed)
                finer.append(cover)
            fittings += rim_bolts(cover, way)
    if body.neck:
        fittings += rim_bolts(parts["bevel neck"], direction_of(body.neck.barrel))
    if body.cowl:
        finer.append(with_grille(parts["fan cowl"], body.cowl.start, direction_of(body.cowl)))
    if "inspection cover" in parts:
        fittings += _lid(casing, parts["inspection cover"])
    fittings += _eyes(casing, lower, upper, up)
    fittings += _fins(spec, lower, upper)
    fittings += _split_bolts(casing)
    fittings += _plates_and_plugs(casing, lower, up)
    return Trim(fittings, finer)


def _slope(casing: Casing) -> tuple[Vec, Vec]:
    """The top's run from crown to brow, and its normal."""
    run = casing.brow - casing.crown
    return run, run.cross(Y) * (1 / run.length)


def _lid(casing: Casing, lid: Part) -> Iterator[Fitting]:
    out = _slope(casing)[1]
    points = [Vec(*vertex.toTuple()) for vertex in lid.shape.Vertices()]
    corners = sorted(points, key=out.dot)[4:]
    middle = sum(corners[1:], corners[0]) * 0.25
    size = 0.11 * casing.wall
    down = Y.cross(out)
    for corner in corners:
        inward = down * math.copysign(size, (middle - corner).dot(down)) + Y * math.copysign(size, -corner.y)
        yield from bolt("inspection cover bolt", corner + inward, out, size)
    yield oil_plug(lid.name, [middle], out, min(0.3 * casing.wall, 0.1 * casing.crown.z))


def _eyes(casing: Casing, lower: str, upper: str, up: Vec) -> Iterator[Fitting]:
    """On the rear rounding and the front slope, where the envelope has room; lying flat, on the upper wall."""
    top = casing.crown.z
    if up.y:
        size = 0.88 * (casing.shoulder - casing.wall)
        for x, z, host in ((0, -0.7 * top, lower), (0.7 * casing.brow.x, 0.7 * top, upper)):
            seats = (Vec(x + shift * top, up.y * casing.wall, z) for shift in (0, 0.3, -0.3))
            yield Fitting("lifting eye", [lifting_eye(seat, up, Z, size) for seat in seats], host=host)
        return
    rear, _, radius = casing.profile[0]
    diagonal = (Z - X) * math.sqrt(0.5)
    seat = Vec(rear + radius, 0, top - radius) + diagonal * radius
    size = min(0.28 * radius, 0.6 * casing.wall)
    yield Fitting("lifting eye", [lifting_eye(seat, diagonal, Y, size)], host=upper)
    run, out = _slope(casing)
    seats = (replace(casing.crown, y=0) + run * share for share in (0.8, 0.76))
    places = [lifting_eye(seat, out, Y, size * share) for seat in seats for share in (1, 0.75, 0.5)]
    yield Fitting("lifting eye", places, host=upper)


def _fins(spec: Spec[Body], lower: str, upper: str) -> Iterator[Fitting]:
    """A gusset over each boss and, on feet, a fin from each down to the pad."""
    casing = spec.body.casing
    foot = spec.interface.support
    half = 0.4 * casing.split_flange.high.z
    inner = casing.wall - 1
    tip = casing.wall + 0.85 * (casing.boss - casing.wall)
    for bearing in (one for one in casing.bearings if not one.z):
        radius = bearing.diameter / 2
        reach = min(2 * radius, (0.8 if bearing.x <= casing.crown.x else 0.55) * casing.crown.z)
        sections = {upper: [(inner, 0.9 * radius), (tip, 0.9 * radius), (tip, radius), (inner, reach)]}
        if reach < 1.15 * radius:
            del sections[upper]
        if foot and foot.normal.z and foot.pads[-1].high.z < -radius:
            pad = foot.pads[-1].high.z
            if foot.pads[-1].low.x + half < bearing.x < foot.pads[-1].high.x - half:
                sections[lower] = [(inner, -0.9 * radius), (tip, -0.9 * radius), (tip, pad), (inner, pad)]
        for host, section in sections.items():
            for side in (-1, 1):
                fin = prism("x", bearing.x - half, bearing.x + half, [(side * y, z) for y, z in section])
                yield Fitting("fin", [fin], "paint", host)


def _split_bolts(casing: Casing) -> Iterator[Fitting]:
    """Heads over the split flange and nuts under it, at both ends and between the bosses."""
    flange = casing.split_flange
    size = min(0.8 * (casing.boss - casing.wall), 2.2 * flange.high.z)
    bosses = [(one.x - one.diameter / 2, one.x + one.diameter / 2) for one in casing.bearings if not one.z]
    starts = [flange.low.x, *(end for _, end in bosses)]
    ends = [*(start for start, _ in bosses), flange.high.x]
    for start, end in zip(starts, ends, strict=True):
        count = math.ceil((end - start) / (7 * size)) if end - start > 1.1 * size else 0
        for i in range(count):
            for side in (-1, 1):
                at = Vec(start + (i + 0.5) * (end - start) / count, side * (casing.wall + casing.boss) / 2, 0)
                yield from bolt("split flange bolt", at + Z * flange.high.z, Z, size)
                yield from bolt("split flange nut", at - Z * flange.high.z, -Z, size)


def _plates_and_plugs(casing: Casing, lower: str, up: Vec) -> Iterator[Fitting]:
    """On both side walls, as either may face the aisle."""
    top = casing.crown.z
    first = casing.bearings[0].diameter / 2
    depth = min(top, -casing.keel.z)
    for way in (up,) if up.y else (Y, -Y):
        wall = way * casing.wall
        seats = [wall + Vec(share * first, 0, 0.64 * top) for share in (0.95, 1.3, -0.7)]
        places = [nameplate(seat, way, Z, share * top) for share in (0.36, 0.25) for seat in seats]
        yield Fitting("nameplate", places)
        size = min(0.12 * top, 2 * (casing.shoulder - casing.wall))
        for level, shares in ((0.42, (1.25, -1.25, 1.6)), (0.7, (0.6, -0.6, 0.9))):
            yield oil_plug(lower, [wall + Vec(share * first, 0, -level * depth) for share in shares], way, size)
