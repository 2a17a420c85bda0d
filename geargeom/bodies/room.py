"""The room that a maker's model takes beyond the template's envelope, as boxes that a layout can reckon with."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from manifold3d import Manifold, OpType

from geargeom.checks.solids.body import FACET_MM, Body
from geargeom.geometry.kernel import cq
from geargeom.geometry.solids import across
from geargeom.spec.values import Box, Vec, Volume, X, Y, Z, bounds

_SKIN_MM = 0.02  # a face that lies on the envelope does not stand out of it
_ROUNDING_MM = 0.002
_SIDES = 96
_MOST_BOXES = 32
_WORTH_A_CUT = 2e-4  # of the whole's box: the least room that one more box must give back


def _manifold(space: Volume, skin: float = 0) -> Manifold:
    if isinstance(space, Box):
        return Manifold.cube(np.array(space.size.xyz) + 2 * skin).translate(np.array(space.low.xyz) - skin)
    axis = (space.end - space.start) * (1 / (space.end - space.start).length)
    u = across(axis)
    v = axis.cross(u)
    radius = space.diameter / 2 / math.cos(math.pi / _SIDES) + skin
    rim = [(u * math.cos(k * math.tau / _SIDES) + v * math.sin(k * math.tau / _SIDES)) * radius for k in range(_SIDES)]
    ends = (space.start - axis * skin, space.end + axis * skin)
    return Manifold.hull_points(np.array([(end + out).xyz for end in ends for out in rim]))


def _box(piece: Manifold) -> Box:
    corners = [round(value, 3) for value in piece.bounding_box()]
    return Box(Vec(*corners[:3]), Vec(*corners[3:]))


def _room(piece: Manifold) -> float:
    return math.prod(_box(piece).size.xyz)


def _halves(piece: Manifold, envelope: Sequence[Volume]) -> Iterator[tuple[Manifold, Manifold]]:
    """Cut at the envelope's own faces, and at each eighth."""
    box = _box(piece)
    for way in (X, Y, Z):
        low = box.low.dot(way)
        high = box.high.dot(way)
        levels = {space.bounds.low.dot(way) - _SKIN_MM / 2 for space in envelope}
        levels |= {space.bounds.high.dot(way) + _SKIN_MM / 2 for space in envelope}
        levels |= {low + (high - low) * eighth / 8 for eighth in range(1, 8)}
        for level in sorted(level for level in levels if low + _SKIN_MM < level < high - _SKIN_MM):
            first, second = piece.split_by_plane(way.xyz, level)
            if not (first.is_empty() or second.is_empty()):
                yield first, second


def _best_cut(piece: Manifold, envelope: Sequence[Volume]) -> tuple[float, tuple[Manifold, ...]]:
    cuts = ((_room(piece) - sum(map(_room, halves)), halves) for halves in _halves(piece, envelope))
    return max(cuts, key=lambda cut: round(cut[0], 3), default=(0.0, ()))


def _padded(box: Box, stops: Sequence[Vec]) -> Box:
    """Grown by what the facets and the skin may have lost, but never across the level of a stop."""
    pad = FACET_MM + _SKIN_MM
    lows = []
    highs = []
    for low, high, *levels in zip(box.low.xyz, box.high.xyz, *(stop.xyz for stop in stops), strict=True):
        lows.append(round(max([low - pad, *(level for level in levels if level < low + _ROUNDING_MM)]), 3))
        highs.append(round(min([high + pad, *(level for level in levels if level > high - _ROUNDING_MM)]), 3))
    return Box(Vec(*lows), Vec(*highs))


def beyond(bodies: Sequence[Body], envelope: Sequence[Volume], stops: Sequence[Vec]) -> list[Box]:
    """With `envelope`, these hold the bodies. The box with most air in it is cut first.

    `stops` are points on the faces that a mating part touches, and the two corners of the whole.
    """
    solids = [body.manifold or _manifold(Box(Vec(*body.bounds[0]), Vec(*body.bounds[1]))) for body in bodies]
    whole = Manifold.batch_boolean(solids, OpType.Add)
    outside = Manifold.batch_boolean([whole, *(_manifold(space, _SKIN_MM) for space in envelope)], OpType.Subtract)
    if outside.is_empty():
        return []
    least = _WORTH_A_CUT * math.prod(bounds(envelope).size.xyz)
    pieces = [(outside, *_best_cut(outside, envelope))]
    while len(pieces) < _MOST_BOXES:
        index = max(range(len(pieces)), key=lambda place: pieces[place][1])
        _, gain, halves = pieces[index]
        if gain < least:
            break
        pieces[index : index + 1] = [(half, *_best_cut(half, envelope)) for half in halves]
    boxes = (_box(piece) for piece, _, _ in pieces)
    return [_padded(box, stops) for box in boxes if min(box.size.xyz) > 0]


def extremes(solids: Sequence[cq.Shape]) -> list[Vec]:
    """A point of the model at each end of X, Y and Z."""
    found = []
    whole = cq.Compound.makeCompound(solids).copy(mesh=False)
    box = whole.BoundingBox()
    points = np.array([point.toTuple() for point in whole.tessellate(0.1, 0.2)[0]])
    for index, ends in enumerate(((box.xmin, box.xmax), (box.ymin, box.ymax), (box.zmin, box.zmax))):
        for end in ends:
            point = points[np.abs(points[:, index] - end).round(3).argmin()].copy()
            point[index] = end
            found.append(Vec(*(round(float(value), 3) + 0.0 for value in point)))
    return found
