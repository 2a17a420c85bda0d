"""Shapes as DXF entities, and text that a CAD program shows as it was typed."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any

from ezdxf.enums import MTextEntityAlignment, TextHAlign
from ezdxf.layouts.base import BaseLayout

from geargeom.drawing.lettering import width
from geargeom.drawing.plane import Point, polar
from geargeom.drawing.shapes import ALIGNS, Arc, Hatch, Line, Shape, Text, Triangle
from geargeom.drawing.writers import dxf_records
from geargeom.drawing.writers.dxf_records import STYLE, Lettering, Record, Records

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
    if text.isascii():
        return text
    return re.sub(r"Ø(?=[\d<])", "%%c", text).replace("°", "%%d").replace("±", "%%p")


def _escaped(text: str) -> str:
    """`text` for an MTEXT, to be shown as it is. An empty group parts two characters that would make a code."""
    if not has_codes(text) and not re.search(r"[\\{}]", text):
        return coded(text)
    escaped = re.sub(r"([\\{}])", r"\\\1", text).replace("^", "^ ")
    return re.sub(r"%(?=[%<])|(?<=\\)[UuMm](?=\+)", r"\g<0>{}", escaped)


def text_attributes(text: Text) -> dict[str, Any]:
    """The place and form of an ATTRIB or an ATTDEF."""
    at = rounded(text.at)
    place = {"insert": at, "align_point": at, "halign": ALIGNS.index(text.align), "rotation": round(text.angle, 6)}
    if text.stretch != 1:
        place["width"] = round(text.stretch, 6)
    return {"layer": text.layer, "style": STYLE, "height": round(text.height, 6), **place}


def add_shapes(
    records: Records, layout: BaseLayout, shapes: Sequence[Shape], fitted: bool = False, dashes: float = 1
) -> None:
    """Add `shapes` to a layout or a block, hatches first so that they lie behind. `dashes` scales the line types.

    Text is TEXT where it can be. If `fitted` it is held to our width, in any font.
    """
    for hatch in (shape for shape in shapes if isinstance(shape, Hatch)):
        _add_hatch(layout, hatch)
    records.add(layout, _records(shapes, fitted), dashes)


def add_dimension_shapes(records: Records, block: BaseLayout, strokes: Sequence[Shape], label: Text) -> None:
    """A dimension's figure is an MTEXT, as CAD programs make it."""
    records.fill(block, [*_records(strokes, fitted=False), _mtext(label)])


def _records(shapes: Iterable[Shape], fitted: bool) -> Iterator[Record]:
    """Of all but the hatches."""
    for shape in shapes:
        match shape:
            case Line(a, b, layer):
                yield dxf_records.line(layer, a, b)
            case Arc(centre, radius, _, sweep, layer) if sweep >= 360:
                yield dxf_records.circle(layer, centre, radius)
            case Arc(centre, radius, start, sweep, layer):
                yield dxf_records.arc(layer, centre, radius, start, (start + sweep) % 360)
            case Triangle(corners, layer):
                yield dxf_records.solid(layer, corners)
            case Text() if fitted:
                yield from (_text(piece, len(piece.text) >= _FITTED_FROM) for piece in _pieces(shape))
            case Text():
                yield _mtext(shape) if has_codes(shape.text) else _text(shape, fitted=False)


def _text(text: Text, fitted: bool) -> Record:
    start, end = (_along(text, 0), _along(text, len(text.text))) if fitted else (text.at, text.at)
    align = TextHAlign.FIT.value if fitted else ALIGNS.index(text.align)
    form = Lettering(start, end, align, text.height, text.angle, text.stretch)
    return dxf_records.text(text.layer, coded(text.text), form)


def _mtext(text: Text) -> Record:
    corner = MTextEntityAlignment.BOTTOM_LEFT + ALIGNS.index(text.align)
    factor = "" if text.stretch == 1 else f"\\W{text.stretch:.3f};"
    direction = polar((0, 0), 1, text.angle)
    return dxf_records.mtext(text.layer, factor + _escaped(text.text), text.at, text.height, corner, direction)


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
