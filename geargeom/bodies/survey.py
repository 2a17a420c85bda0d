"""The cylinders and flat faces of a model, as arrays."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from geargeom.geometry.kernel import cq
from geargeom.output.faces import Faces, Round

Array = NDArray[np.float64]
_LEAST_SWEEP = math.radians(170)  # less is the rounding of an edge


@dataclass(frozen=True)
class Cylinders:
    """A row for each shaft seat, bore or hole."""

    middles: Array
    axes: Array
    lengths: Array
    diameters: Array
    inside: NDArray[np.bool_]


@dataclass(frozen=True)
class Flats:
    """A row for each face. `lows` and `highs` are the corners of its box."""

    points: Array
    normals: Array
    lows: Array
    highs: Array

    @property
    def middles(self) -> Array:
        return (self.lows + self.highs) / 2

    @property
    def radii(self) -> Array:
        return np.linalg.norm(self.highs - self.lows, axis=1) / 2


@dataclass(frozen=True)
class Survey:
    cylinders: Cylinders
    flats: Flats


def _rows(points: Iterable[Sequence[float]]) -> Array:
    return np.array(list(points), dtype=float).reshape(-1, 3)


def off_axis(offsets: Array, axes: Array) -> Array:
    """The length of what is left of each offset, square to its axis."""
    return np.linalg.norm(np.cross(offsets, axes), axis=-1)


def _cylinders(faces: Iterable[Round]) -> Cylinders:
    """Programs split a cylinder into halves, and a keyway splits it further. Pieces side by side are joined."""
    lines: dict[tuple[float, ...], list[tuple[float, float, float, Array, Array]]] = defaultdict(list)
    for face in faces:
        start, end = _rows((face.start.xyz, face.end.xyz))
        if not (length := float(np.linalg.norm(end - start))):
            continue
        axis = (end - start) / length
        axis *= np.sign(axis @ (1, math.e, math.pi))  # one sense for both ways
        foot = start - axis * (start @ axis)
        key = (face.inside, round(face.diameter, 3), *axis.round(4), *(foot + 0.0037).round(2))  # off round figures
        lines[key].append((*sorted((start @ axis, end @ axis)), face.sweep, foot, axis))  # type: ignore[arg-type]
    found = []
    for (inside, diameter, *_), pieces in lines.items():
        runs: list[list[float]] = []
        for low, high, sweep, _, _ in sorted(pieces, key=lambda piece: piece[:2]):
            if runs and low < runs[-1][1] + 1e-3:
                runs[-1][1:] = max(runs[-1][1], high), runs[-1][2] + sweep
            else:
                runs.append([low, high, sweep])
        foot, axis = pieces[0][3:]
        whole = (run[:2] for run in runs if run[2] > _LEAST_SWEEP)
        found += [(*foot + axis * (low + high) / 2, *axis, high - low, diameter, inside) for low, high in whole]
    table = np.array(found, dtype=float).reshape(-1, 9)
    return Cylinders(table[:, :3], table[:, 3:6], table[:, 6], table[:, 7], table[:, 8] > 0)


def survey(solids: Iterable[cq.Shape]) -> Survey:
    faces = [Faces(solid) for solid in solids]
    flats = [flat for one in faces for flat in one.flats.values()]
    boxes = [flat.face.BoundingBox() for flat in flats]
    return Survey(
        _cylinders(face for one in faces for face in one.rounds.values()),
        Flats(
            _rows(flat.point.xyz for flat in flats),
            _rows(flat.normal.xyz for flat in flats),
            _rows((box.xmin, box.ymin, box.zmin) for box in boxes),
            _rows((box.xmax, box.ymax, box.zmax) for box in boxes),
        ),
    )
