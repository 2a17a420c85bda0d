"""Shapes as DXF entities, and text that a CAD program shows as it was typed."""

import re
from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from ezdxf.enums import MTextEntityAlignment, TextHAlign
from ezdxf.layouts.base import BaseLayout

from geargeom.drawing.lettering import width
from geargeom.drawing.plane import Point, polar
from geargeom.drawing.shapes import ALIGNS, Arc, Hatch, Line, Shape, Text, Triangle

STYLE = "GEARGEOM"
_FITTED_FROM = 8  # characters
_PATTERN_SPACING = 3.175  # of ANSI31 in a metric drawing
_CODES = re.compile(r"%%|%<|\\[UuMm]\+|\^")


def rounded(point: Point) -> Point:
    return (round(point[0], 6) + 0.0, round(point[1], 6) + 0.0)


def has_codes(text: str) -> bool:
    """Whether a CAD program would take part of `text` for a control code in a TEXT or an ATTRIB."""
    return bool(_CODES.search(text))


def coded(text: str) -> str:
    """Our own signs as the codes that every CAD font has."""
    return re.sub(r"Ø(?=[\d<])", "%%c", text).replace("°", "%%d").replace("±", "%%p")


def _escaped(text: str) -> str:
    """`text` for an MTEXT, to be shown as it is. An empty group parts two characters that would make a code."""
    if not has_codes(text) and not re.search(r"[\\{}]", text):
        return coded(text)
    escaped = re.sub(r"([\\{}])", r"\\\1", text).replace("^", "^ ")
    return re.sub(r"%(?=[%<])|(?<=\\)[UuMm](?=\+)", r"\g<0>{}", escaped)


def text_attributes(text: Text) -> dict[str, Any]:
    """The place and form of a TEXT, an ATTRIB or an ATTDEF."""
    at = rounded(text.at)
    place = {"insert": at, "align_point": at, "halign": ALIGNS.index(text.align), "rotation": round(text.angle, 6)}
    if text.stretch != 1:
        place["width"] = round(text.stretch, 6)
    return {"layer": text.layer, "style": STYLE, "height": round(text.height, 6), **place}


def add_shapes(
    layout: BaseLayout, shapes: Iterable[Shape], fitted: bool = False, dashes: float = 1, mtext: bool = False
) -> None:
    """Add `shapes` to a layout or a block, hatches first so that they lie behind. `dashes` scales the line types.

    Text is TEXT where it can be, unless `mtext`. If `fitted` it is held to our width, in any font.
    """
    scaled = {} if round(dashes, 6) == 1 else {"ltscale": round(dashes, 6)}
    for shape in sorted(shapes, key=lambda shape: not isinstance(shape, Hatch)):
        pen = {"layer": shape.layer, **scaled}
        match shape:
            case Line(a, b):
                layout.add_line(rounded(a), rounded(b), pen)
            case Arc(centre, radius) if shape.sweep >= 360:
                layout.add_circle(rounded(centre), round(radius, 6), pen)
            case Arc(centre, radius, start, sweep):
                layout.add_arc(rounded(centre), round(radius, 6), *rounded((start, (start + sweep) % 360)), True, pen)
            case Triangle(corners):
                layout.add_solid(map(rounded, corners), pen)
            case Hatch():
                _add_hatch(layout, shape)
            case Text(at, text, height, align, angle) if mtext or (has_codes(text) and not fitted):
                form = {"style": STYLE, "char_height": round(height, 6), "width": 0, **pen}
                place = {"insert": rounded(at), "text_direction": rounded(polar((0, 0), 1, angle))}
                corner = MTextEntityAlignment.BOTTOM_LEFT + ALIGNS.index(align)
                factor = "" if shape.stretch == 1 else f"\\W{shape.stretch:.3f};"
                layout.add_mtext(factor + _escaped(text), {**form, **place, "attachment_point": corner})
            case Text():
                for piece in _pieces(shape) if fitted else [shape]:
                    attributes = text_attributes(piece) | pen
                    if fitted and len(piece.text) >= _FITTED_FROM:
                        ends = {"insert": _along(piece, 0), "align_point": _along(piece, len(piece.text))}
                        attributes |= {"halign": TextHAlign.FIT, **ends}
                    layout.add_text(coded(piece.text).replace("^", "^ "), dxfattribs=attributes)


def _along(text: Text, count: int) -> Point:
    """The point of the baseline after `count` characters."""
    return rounded(polar(text.at, width(text.text[:count], text.height) * text.stretch + text.start, text.angle))


def _pieces(text: Text) -> list[Text]:
    """`text` cut inside whatever could be a code, which needs no program to understand any escape."""
    cuts = [0, *(found.end() for found in re.finditer(r"\\(?=.)|%(?=[%<])", text.text)), len(text.text)]
    if len(cuts) == 2:
        return [text]
    return [text._replace(at=_along(text, a), text=text.text[a:b], align="left") for a, b in pairwise(cuts)]


def _add_hatch(layout: BaseLayout, shape: Hatch) -> None:
    """Always ANSI31, twice for a cross-hatch: it is the one pattern that every program has."""
    for angle in shape.angles:
        hatch = layout.add_hatch(color=256, dxfattribs={"layer": shape.layer})
        if shape.spacing:
            lines = [[45, (0, 0), polar((0, 0), _PATTERN_SPACING, 135), []]]
            scale = round(shape.spacing / _PATTERN_SPACING, 6)
            hatch.set_pattern_fill("ANSI31", color=256, angle=angle - 45, scale=scale, definition=lines)
        hatch.paths.add_polyline_path([(*rounded((x, y)), bulge) for x, y, bulge in shape.loop])
