"""A unit's picture with its dimension letters, to hold against the maker's illustration."""

import io
from collections.abc import Mapping
from typing import Any

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from geargeom.drawing.words import MARKS
from geargeom.geometry.model import build_parts
from geargeom.output.png import render
from geargeom.spec.interface import Measure
from geargeom.spec.model import Spec
from geargeom.spec.values import X, Y, Z

_PANEL = (520, 520)
_PITCH = 17
_FONT_SIZE = 13
_SHARP = 2


def lettered_measures(spec: Spec[Any]) -> list[Measure]:
    """The sheets' dimensions that one letter gives, and the shaft ends; shortest first, so that lines do not cross."""
    found = list(spec.measures)
    for end in spec.interface.shafts:
        along = X if end.direction.x else Y if end.direction.y else Z
        radius = Z * (end.diameter.value / 2)
        found.append(Measure("", end.length, end.shoulder, end.tip, along))
        found.append(Measure("", end.diameter, end.tip - radius, end.tip + radius, Z, "diameter"))
    lettered = {(m.dim.letter, m.axis): m for m in reversed(found) if m.dim.letter.isalnum()}
    return sorted(lettered.values(), key=lambda measure: measure.dim.value)


def _dimension(draw: Any, font: Any, measure: Measure, ends: list[Any], level: float, text: str) -> None:
    """One dimension line at `level`: a row below the view, or for an upright measure a column beside it."""
    upright = measure.axis == Z
    colour = "#b3401a" if measure.dim.uncertain else "#1c2530"
    feet = [(level, end[1]) if upright else (end[0], level) for end in ends]
    for end, foot in zip(ends, feet, strict=True):
        draw.line([tuple(end[:2]), foot], fill="#9aa3ad", width=1)
        draw.circle(foot, 2 * _SHARP, fill=colour)
    draw.line(feet, fill=colour, width=_SHARP)
    middle = [(a + b) / 2 for a, b in zip(*feet, strict=True)]
    draw.text(middle, text, fill=colour, font=font, anchor="mm", stroke_width=3 * _SHARP, stroke_fill="white")


def picture(spec: Spec[Any], labels: Mapping[str, str] | None = None, title: str = "") -> bytes:
    """A PNG of three views. `labels` stand in for letters, and `title` for the unit's name."""
    parts = build_parts(spec)
    measures = lettered_measures(spec)
    font = ImageFont.load_default(_FONT_SIZE * _SHARP)
    width = _PANEL[0] * _SHARP
    height = _PANEL[1] * _SHARP
    pitch = _PITCH * _SHARP
    sheet = Image.new("RGB", (3 * width - width // 4, height), "white")
    sheet.paste(render(parts, (3 * width // 4, height)).image)
    draw = ImageDraw.Draw(sheet)
    upright = [m for m in measures if m.axis == Z]
    sideways = [m for m in upright if m.kind == "diameter" and abs(m.a.y) > abs(m.a.x)]
    views = (((0.0, -1.0, 0.0), X, [m for m in upright if m not in sideways]), ((1.0, 0.0, 0.0), Y, sideways))
    for index, (eye, across, columns) in enumerate(views):
        rows = [m for m in measures if m.axis == across]
        size = (width - int(1.6 * pitch) * (len(columns) + 1), height - pitch * (len(rows) + 1))
        view = render(parts, size, eye, 0.02)
        left = 3 * width // 4 + index * width
        sheet.paste(view.image, (left, 0))
        bottom = np.nonzero((np.array(view.image) < 255).any(axis=(1, 2)))[0].max()
        levels = [bottom + pitch * (i + 1) for i in range(len(rows))]
        levels += [left + size[0] + 1.6 * pitch * (i + 0.4) for i in range(len(columns))]
        for measure, level in reversed(list(zip(rows + columns, levels, strict=True))):
            ends = list(view.camera(np.array([measure.a.xyz, measure.b.xyz])) + np.array([left, 0, 0]))
            marked = measure.dim.letter + MARKS.get(measure.dim.grade, "")
            _dimension(draw, font, measure, ends, level, (labels or {}).get(measure.dim.letter, marked))
    draw.text((pitch, pitch), title or spec.unit.name, fill="#1c2530", font=font)
    data = io.BytesIO()
    sheet.reduce(_SHARP).quantize(256, dither=Image.Dither.NONE).save(data, "PNG", optimize=True)
    return data.getvalue()
