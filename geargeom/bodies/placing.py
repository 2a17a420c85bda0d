"""Where our frame lies in a maker's model, which may have any origin and stand any way up.

Each cylinder that could be the output gives an axis. Flat faces and holes then propose turns about that axis and
shifts along it, and the proposal in which most of the table's features are found is taken.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from geargeom.bodies.features import PARALLEL, Circle, Face, Feature
from geargeom.bodies.survey import Array, Survey, off_axis
from geargeom.geometry.solids import across
from geargeom.spec.values import Box, Vec, Volume

_AXES = 6  # how many of each kind of proposal are tried
_TURNS = 8
_SHIFTS = 12
_LIKELY_ROWS = 300
_SHORTLIST = 128
_FAR_BEHIND = 2.5  # features; a placing that misses so many more cylinders is not tried on the faces
_HALF_MERIT_MM = 1.0  # a feature that is this far off counts half
_SAME_MM = 0.05
_SQUARE = 1e-3


class Placing(NamedTuple):
    """A point `p` of our frame lies at `turn @ p + shift` in the model."""

    turn: Array
    shift: Array


class Placings(NamedTuple):
    """Those that are equally good. A feature that is found adds one to `merit`, and one that is not takes one off."""

    merit: float
    best: list[Placing]


def _frame(axis: Array) -> Array:
    """Three columns, right-handed, of which the first is `axis`."""
    second = np.array(across(Vec(*axis)).xyz)
    return np.column_stack((axis, second, np.cross(axis, second)))


def _output_axes(model: Survey, output: Circle) -> Iterator[tuple[Array, Array, float]]:
    """The middle, the direction and the length of the likeliest cylinders, in both senses."""
    cylinders = model.cylinders
    likely = output.likely(cylinders)
    misses = output.misses(cylinders.diameters[likely]).round(1)
    for row in likely[np.lexsort((np.abs(cylinders.lengths[likely] - 2 * output.length), misses))][:_AXES]:
        for sense in (1, -1):
            yield cylinders.middles[row], sense * cylinders.axes[row], cylinders.lengths[row]


def _most_often(values: Sequence[float], step: float, count: int) -> list[float]:
    exact = {round(value / step): value for value in values}
    return [exact[key] for key, _ in Counter(round(value / step) for value in values).most_common(count)]


def _proposals(model: Survey, features: Sequence[Feature], output: Circle) -> Iterator[Placing]:
    cylinders = model.cylinders
    flats = model.flats
    ours = _frame(output.axis)
    for middle, axis, length in _output_axes(model, output):
        theirs = _frame(axis)
        holes = (cylinders.middles - middle) @ theirs
        slant = np.abs(cylinders.axes @ axis)
        normals = flats.normals @ theirs
        levels = (flats.points - middle) @ axis
        on_axis = off_axis(flats.middles - middle, axis) < flats.radii
        turns: list[float] = []
        shifts: list[float] = []
        for feature in features:
            if isinstance(feature, Face):
                facing = np.array(feature.normal.xyz) @ output.axis
                level = (np.array(feature.point.xyz) - output.middle) @ output.axis
                shifts += list(levels[on_axis & (normals[:, 0] * facing > PARALLEL)] - level)
                continue
            along, u, v = (feature.middle - output.middle) @ ours
            same = (cylinders.inside == feature.inside) & (feature.misses(cylinders.diameters) < 2 * _HALF_MERIT_MM)
            if abs(feature.axis @ output.axis) < _SQUARE:
                shifts += list(holes[same & (slant < _SQUARE), 0] - along)
            elif (radius := math.hypot(u, v)) > 1:
                ring = holes[same & (slant > PARALLEL) & (np.abs(np.hypot(*holes[:, 1:].T) - radius) < _SAME_MM)]
                turns += list((np.arctan2(ring[:, 2], ring[:, 1]) - math.atan2(v, u)) % math.tau)
        walls = np.flatnonzero(np.abs(normals[:, 0]) < _SQUARE)
        walls = walls[np.argsort(-flats.radii[walls], kind="stable")[:20]]
        squares = _most_often(list(np.arctan2(normals[walls, 2], normals[walls, 1]) % (math.pi / 2)), 1e-4, 2) or [0]
        square_turns = [angle + quarter * math.pi / 2 for angle in squares for quarter in range(4)]
        near = [shift for shift in shifts if abs(shift) < length / 2 + output.length]
        for angle in (*square_turns, *_most_often(turns, 1e-4, _TURNS)):
            cos = math.cos(angle)
            sin = math.sin(angle)
            turn = theirs @ np.array([[1, 0, 0], [0, cos, -sin], [0, sin, cos]]) @ ours.T
            for shift in _most_often(near, _SAME_MM, _SHIFTS) or [0]:
                yield Placing(turn, middle + axis * shift - turn @ output.middle)


def _found(misses: Array, possible: Array) -> Array:
    """For each placing, from 0 to 1, by its nearest row."""
    return np.where(possible, 1 / (1 + misses / _HALF_MERIT_MM), 0).max(axis=1, initial=0)


def _circle_found(model: Survey, circle: Circle, turns: Array, shifts: Array) -> Array:
    cylinders = model.cylinders
    likely = circle.likely(cylinders)[:_LIKELY_ROWS]
    axes = cylinders.axes[likely]
    offsets = (turns @ circle.middle + shifts)[:, None] - cylinders.middles[likely]
    along = (offsets * axes).sum(axis=2)
    aside = np.sqrt(np.maximum((offsets**2).sum(axis=2) - along**2, 0))
    beside = np.abs(along) < (cylinders.lengths[likely] + circle.length) / 2
    parallel = np.abs((turns @ circle.axis) @ axes.T) > PARALLEL
    return _found(aside + circle.misses(cylinders.diameters[likely]), beside & parallel)


def _face_found(model: Survey, face: Face, turns: Array, shifts: Array) -> Array:
    flats = model.flats
    points = turns @ np.array(face.point.xyz) + shifts
    above = np.abs(points @ flats.normals.T - (flats.points * flats.normals).sum(axis=1))
    squares = (points**2).sum(axis=1)[:, None] - 2 * points @ flats.middles.T + (flats.middles**2).sum(axis=1)
    round_it = squares < (flats.radii + above) ** 2
    facing = (turns @ np.array(face.normal.xyz)) @ flats.normals.T > PARALLEL
    return _found(above, round_it & facing & (flats.radii < face.widest))


def placings(model: Survey, features: Sequence[Feature]) -> Placings:
    """None is best if no cylinder of the model is near the output's in size."""
    output = features[0]
    proposals = list(_proposals(model, features, output)) if isinstance(output, Circle) else []
    if not proposals:
        return Placings(-math.inf, [])
    turns, shifts = (np.array(column) for column in zip(*proposals, strict=True))
    circles = [_circle_found(model, one, turns, shifts) for one in features if isinstance(one, Circle)]
    found = np.sum(circles, axis=0)
    short = np.argsort(-found.round(6), kind="stable")[:_SHORTLIST]
    short = short[found[short] > found.max() - _FAR_BEHIND]
    faces = [_face_found(model, one, turns[short], shifts[short]) for one in features if isinstance(one, Face)]
    found = found[short] + np.sum(faces, axis=0)
    best = short[found > found.max() - 1e-3]
    return Placings(round(2 * float(found.max()) - len(features), 2), [proposals[index] for index in best])


def _depth_outside(space: Volume, points: Array) -> Array:
    if isinstance(space, Box):
        return np.linalg.norm(points - np.clip(points, space.low.xyz, space.high.xyz), axis=1)
    run = np.array((space.end - space.start).xyz)
    length = np.linalg.norm(run)
    offsets = points - space.start.xyz
    along = offsets @ run / length
    aside = np.maximum(off_axis(offsets, run / length) - space.diameter / 2, 0)
    return np.hypot(along - np.clip(along, 0, length), aside)


def snuggest(model: Survey, equal: Sequence[Placing], envelope: Sequence[Volume]) -> Placing:
    """Where the interface is symmetrical, the body decides: it lies least outside the template's envelope."""
    points = np.vstack((model.flats.middles, model.cylinders.middles))

    def outside(placing: Placing) -> float:
        own = (points - placing.shift) @ placing.turn
        return round(float(np.min([_depth_outside(space, own) for space in envelope], axis=0).sum()), 2)

    return min(equal, key=outside)
