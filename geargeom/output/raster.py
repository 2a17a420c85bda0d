"""A depth buffer in numpy: which triangle each pixel sees, under parallel projection."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
_INDEX_BITS = 24
_EMPTY = np.iinfo(np.int64).max
_BATCH_PIXELS = 50_000  # bounds the memory, whatever the overdraw


class Camera(NamedTuple):
    """Takes model points to (column, row, depth) in pixels; depth grows away from the eye."""

    axes: Floats  # rows: right, down, away
    scale: float
    offset: Floats

    @staticmethod
    def framing(points: Floats, eye: tuple[float, float, float], size: tuple[int, int], margin: float) -> "Camera":
        """The camera that looks from the direction `eye`, with Z up, and fits all `points` into `size`."""
        away = -np.array(eye) / np.linalg.norm(eye)
        right = np.cross(away, (0, 0, 1) if abs(away[2]) < 0.999 else (0, 1, 0))
        right /= np.linalg.norm(right)
        axes = np.array([right, np.cross(away, right), away])
        seen = points @ axes.T
        low = seen.min(axis=0)
        high = seen.max(axis=0)
        scale = float(min(np.array(size) * (1 - 2 * margin) / np.maximum(high - low, 1e-9)[:2]))
        return Camera(axes, scale, (np.array([*size, 0]) - (low + high) * scale) / 2)

    def __call__(self, points: Floats) -> Floats:
        return points @ self.axes.T * self.scale + self.offset


def twice_area(corners: Floats) -> Floats:
    """On the screen; negative for a triangle that faces the eye."""
    first, second = (corners[:, corner] - corners[:, 0] for corner in (1, 2))
    return first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]


def planes(corners: Floats, values: Floats) -> Floats:
    """Per triangle, the (a, b, c) for which a·column + b·row + c gives `values` at its corners."""
    return np.linalg.solve(np.concatenate([corners[:, :, :2], np.ones((len(corners), 3, 1))], axis=2), values)


def _runs(starts: NDArray[np.int64], counts: NDArray[np.int64]) -> NDArray[np.int64]:
    """range(start, start + count) for each pair, end to end."""
    return np.repeat(starts - (np.cumsum(counts) - counts), counts) + np.arange(counts.sum())


def _first_pixel(coordinate: Floats, least: int, limit: int) -> NDArray[np.int64]:
    return np.clip(np.ceil(coordinate), least, limit).astype(np.int64)


class Raster:
    """Triangles on a screen of `width`. `corners` is (triangle, corner, xyz)."""

    def __init__(self, corners: Floats, width: int) -> None:
        self._width = width
        self._depth = np.ascontiguousarray(planes(corners, corners[:, :, 2:])[:, :, 0].T)
        downward = np.argsort(corners[:, :, 1], axis=1, kind="stable")[:, :, None]
        self._corners = np.ascontiguousarray(np.take_along_axis(corners[:, :, :2], downward, axis=1).transpose(1, 2, 0))

    def _spans(self, rows: range) -> tuple[NDArray[np.int64], ...]:
        """Each run of pixels that a triangle covers in a row: the triangle, the row, its first column and length."""
        first, last = _first_pixel(self._corners[::2, 1], rows.start, rows.stop)
        met = np.flatnonzero(last > first)
        heights = (last - first)[met]
        row = _runs(first[met], heights)
        top, middle, bottom = np.repeat(self._corners[:, :, met], heights, axis=2)

        def crossing(a: Floats, b: Floats) -> Floats:
            return a[0] + (b[0] - a[0]) * (row - a[1]) / np.maximum(b[1] - a[1], 1e-12)

        long = crossing(top, bottom)
        short = np.where(row < middle[1], crossing(top, middle), crossing(middle, bottom))
        left = _first_pixel(np.minimum(long, short), 0, self._width)
        count = _first_pixel(np.maximum(long, short), 0, self._width) - left
        kept = np.flatnonzero(count)
        return np.repeat(met, heights)[kept], row[kept], left[kept], count[kept]

    def nearest(self, rows: range) -> NDArray[np.int32] | None:
        """The index of the nearest triangle at each pixel of `rows`, row by row, or -1. None if they are all empty."""
        owner, row, left, count = self._spans(rows)
        if not len(owner):
            return None
        keys = np.full(self._width * len(rows), _EMPTY)
        for spans in np.array_split(np.arange(len(row)), int(count.sum()) // _BATCH_PIXELS + 1):
            n = count[spans]
            a, b, c = self._depth[:, owner[spans]]
            column = _runs(left[spans], n)
            z = np.repeat(a, n) * column + np.repeat(b * row[spans] + c, n)
            packed = (z * 1024).astype(np.int64) << _INDEX_BITS | np.repeat(owner[spans], n)
            np.minimum.at(keys, np.repeat((row[spans] - rows.start) * self._width, n) + column, packed)
        return np.where(keys == _EMPTY, -1, keys & (1 << _INDEX_BITS) - 1).astype(np.int32)
