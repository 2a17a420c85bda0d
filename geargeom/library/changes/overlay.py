"""Before and after in one picture: three views, with what moved in colour."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont

from geargeom.drawing.layout.views import projected, three_cameras
from geargeom.drawing.plane import Point, Rect
from geargeom.drawing.shapes import Arc, Line, Shape, extent, points_of
from geargeom.drawing.sheet import Cell
from geargeom.drawing.sheets.features import draw_features
from geargeom.drawing.words import Words
from geargeom.geometry.model import build_parts
from geargeom.messages import spelt
from geargeom.output.png import encode
from geargeom.spec.model import Spec

SAME = (150, 156, 163)
BEFORE = (214, 39, 40)
AFTER = (0, 90, 220)
_INK = (28, 38, 48)
_FINE = 2  # drawn this much larger, then reduced, for smooth lines
_WIDE = 1500 * _FINE
_HIGH = 1150 * _FINE
_MARGIN = 40 * _FINE
_HEAD = 100 * _FINE
_DASH = 12 * _FINE
_LINES = 8  # of changes, in the corner that the views leave free
_PLAIN = str.maketrans({"→": "to", "×": "x", "−": "-", "·": " "})  # the built-in font lacks these


def _outlines(spec: Spec[Any], framed: Spec[Any]) -> dict[Cell, list[Shape]]:
    """The lines of `spec`, in the three views that suit `framed`."""
    views = projected(build_parts(spec), three_cameras(framed.bounds, [framed.interface], "first"), Words("en"))
    for view in views.values():
        draw_features(view, [spec.interface])
    return {cell: [s for s in view.shapes if isinstance(s, (Line, Arc))] for cell, view in views.items()}


def _dashes(points: Sequence[Point]) -> Iterator[list[Point]]:
    along = np.cumsum([0, *map(math.dist, points, points[1:])])
    for start in np.arange(0, along[-1], _DASH):
        xs, ys = (np.interp(np.linspace(start, start + 0.7 * _DASH, 4), along, axis) for axis in np.transpose(points))
        yield list(zip(xs, ys, strict=True))


class _Layout:
    """Both states on one scale, each view in its cell."""

    def __init__(self, boxes: dict[Cell, Rect]) -> None:
        self._boxes = boxes
        left, right = (boxes[column, 0].width for column in (0, 1))
        top, bottom = (boxes[0, row].height for row in (0, 1))
        self._scale = min((_WIDE - 3 * _MARGIN) / (left + right), (_HIGH - _HEAD - 2 * _MARGIN) / (top + bottom))
        self.columns = (_MARGIN, 2 * _MARGIN + left * self._scale)
        self.rows = (_HEAD, _HEAD + _MARGIN + top * self._scale)
        self.size = (_WIDE, round(self.rows[1] + max(bottom * self._scale, 30 * _FINE * _LINES)) + _MARGIN)

    def mask(self, outlines: dict[Cell, list[Shape]], pen: int, dashed: bool = False) -> Image.Image:
        image = Image.new("L", self.size)
        draw = ImageDraw.Draw(image)
        for (column, row), shapes in outlines.items():
            x, y = self.columns[column], self.rows[row]
            left = self._boxes[column, 0].left  # so that the views line up
            top = self._boxes[0, row].top
            for shape in shapes:
                points = [(x + (u - left) * self._scale, y + (top - v) * self._scale) for u, v in points_of(shape, 4)]
                for piece in _dashes(points) if dashed else [points]:
                    draw.line(piece, 255, pen)
        return image


def _write(draw: ImageDraw.ImageDraw, at: Point, text: str, size: int, colour: tuple[int, int, int]) -> None:
    font = ImageFont.load_default(size * _FINE)
    text = " ".join(spelt(text).translate(_PLAIN).split())[:200]
    while len(text) > 4 and at[0] + font.getlength(text) > _WIDE - _MARGIN / 2:
        text = text[:-4] + "..."
    draw.text(at, text, colour, font)


def overlay_png(old: Spec[Any], new: Spec[Any], title: str, changes: Sequence[str]) -> bytes:
    """Colour is not the only sign: what was there before is dashed."""
    before, after = (_outlines(spec, new) for spec in (old, new))
    layout = _Layout({cell: extent([*before[cell], *after[cell]]) for cell in after})
    moved = {cell: set(before[cell]) ^ set(after[cell]) for cell in after}
    image = Image.new("RGB", layout.size, "white")
    image.paste(SAME, mask=layout.mask(after, _FINE))
    for own, other, colour in ((before, after, BEFORE), (after, before, AFTER)):
        changed = layout.mask({c: [s for s in own[c] if s in moved[c]] for c in own}, 2 * _FINE, colour == BEFORE)
        shared = layout.mask(other, 2 * _FINE).filter(ImageFilter.MaxFilter(3))
        image.paste(colour, mask=ImageChops.subtract(changed, shared))
    draw = ImageDraw.Draw(image)
    _write(draw, (_MARGIN, 18 * _FINE), title, 26, _INK)
    for left, word, colour in ((0, "- - -  before", BEFORE), (130, "after", AFTER), (200, "unchanged", SAME)):
        _write(draw, (_MARGIN + left * _FINE, 56 * _FINE), word, 18, colour)
    lines = [*changes[: _LINES - 1], f"and {len(changes) - _LINES + 1} more"] if len(changes) > _LINES else changes
    for index, line in enumerate(lines):
        _write(draw, (layout.columns[1], layout.rows[1] + 30 * _FINE * index), line, 18, _INK)
    return encode(image.reduce(_FINE))
