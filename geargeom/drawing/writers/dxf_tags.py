"""Shapes as DXF entities.

Lines, arcs, text and dimensions are most of a sheet, and an ezdxf object for each would treble the time to write it.
So they are formatted here, and join ezdxf's document as one entity that writes them all.
"""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any, Literal

from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.layouts.base import BaseLayout

from geargeom.drawing.lettering import width
from geargeom.drawing.shapes import Arc, Hatch, Line, Point, Shape, Text, Triangle
from geargeom.drawing.sheet import Dimension

# TEXT where it can be; MTEXT; or TEXT held to our width, for programs that put a font of their own in Arial's place.
Lettering = Literal["plain", "paragraph", "pinned"]

STYLE = "GEARGEOM"
APPLICATION = "GEARGEOM"  # of each dimension's extended data: its name, letter, grade and source
_OWN_BLOCK, _PLACED_TEXT, _FIT = 32, 128, 5
_PINNED_FROM = 8  # characters
HALIGN = {"left": 0, "centre": 1, "right": 2}
_PATTERN_SPACING = 3.175  # of ANSI31 in a metric drawing
_CODES = re.compile(r"%%|%<|\\[UuMm]\+|\^")


def has_codes(text: str) -> bool:
    """Whether a CAD program would take part of `text` for a control code in a TEXT or an ATTRIB."""
    return bool(_CODES.search(text))


def coded(text: str) -> str:
    """Our own signs as the codes that every CAD font has."""
    return re.sub(r"Ø(?=[\d<])", "%%c", text).replace("°", "%%d").replace("±", "%%p")


def mtext(text: str) -> str:
    """`text` for an MTEXT, to be shown as it is. An empty group parts two characters that would make a code."""
    if not has_codes(text) and not re.search(r"[\\{}]", text):
        return coded(text)
    escaped = re.sub(r"([\\{}])", r"\\\1", text).replace("^", "^ ")
    return re.sub(r"%(?=[%<])|(?<=\\)[UuMm](?=\+)", r"\g<0>{}", escaped)


def _n(value: float) -> float:
    return round(value, 6) + 0.0


def _xy(point: Point, index: int = 0) -> str:
    return f" 1{index}\n{round(point[0], 6) + 0.0}\n 2{index}\n{round(point[1], 6) + 0.0}\n 3{index}\n0.0\n"


def _body(shape: Line | Arc | Text | Triangle, lettering: Lettering) -> tuple[str, str]:
    """An entity's type, and its tags after the common ones."""
    if isinstance(shape, Line):
        return "LINE", f"100\nAcDbLine\n{_xy(shape.a)}{_xy(shape.b, 1)}"
    if isinstance(shape, Arc):
        circle = f"100\nAcDbCircle\n{_xy(shape.centre)} 40\n{_n(shape.radius)}\n"
        if shape.sweep >= 360:
            return "CIRCLE", circle
        return "ARC", f"{circle}100\nAcDbArc\n 50\n{_n(shape.start)}\n 51\n{_n((shape.start + shape.sweep) % 360)}\n"
    if isinstance(shape, Triangle):
        corners = (*shape.corners, shape.corners[2])
        return "SOLID", "100\nAcDbTrace\n" + "".join(_xy(corner, index) for index, corner in enumerate(corners))
    if lettering == "paragraph" or (lettering == "plain" and has_codes(shape.text)):
        *heads, last = re.findall(r"(?:\^ |.){1,120}", mtext(shape.text)) or [""]
        chunks = "".join(f"  3\n{chunk}\n" for chunk in heads) + f"  1\n{last}\n"
        direction = _xy(Arc((0, 0), 1).at(shape.angle), 1)
        form = f" 40\n{_n(shape.height)}\n 41\n0.0\n 71\n{7 + HALIGN[shape.align]}\n"
        return "MTEXT", f"100\nAcDbMText\n{_xy(shape.at)}{form}{chunks}  7\n{STYLE}\n{direction}"
    start, end, halign = shape.at, shape.at, HALIGN[shape.align]
    if lettering == "pinned" and len(shape.text) >= _PINNED_FROM:
        start, end, halign = _along(shape, 0), _along(shape, len(shape.text)), _FIT
    return "TEXT", (
        f"100\nAcDbText\n{_xy(start)} 40\n{_n(shape.height)}\n  1\n{coded(shape.text).replace('^', '^ ')}\n"
        f" 50\n{_n(shape.angle)}\n  7\n{STYLE}\n 72\n{halign}\n{_xy(end, 1)}100\nAcDbText\n"
    )


def _along(text: Text, count: int) -> Point:
    """The point of the baseline after `count` characters."""
    before = width(text.text, text.height) * HALIGN[text.align] / 2
    return Arc(text.at, width(text.text[:count], text.height) - before).at(text.angle)


def _pieces(text: Text) -> list[Text]:
    """`text` cut inside whatever could be a code, which needs no program to understand any escape."""
    cuts = [0, *(found.end() for found in re.finditer(r"\\(?=.)|%(?=[%<])", text.text)), len(text.text)]
    if len(cuts) == 2:
        return [text]
    return [text._replace(at=_along(text, a), text=text.text[a:b], align="left") for a, b in pairwise(cuts)]


class _Formatted(DXFGraphic):
    """Stands in a layout for entities that are already text."""

    DXFTYPE = "LINE"
    tags = ""

    def export_dxf(self, tagwriter: Any) -> None:
        tagwriter.write_str(self.tags)


def _add(layout: BaseLayout, entities: Iterable[tuple[str, str, str]]) -> None:
    """Add entities, each given as its type, its layer and the tags after that."""
    handles = layout.doc.entitydb
    common = f"330\n{layout.block_record_handle}\n100\nAcDbEntity\n" + " 67\n1\n" * layout.is_any_paperspace
    formatted = _Formatted()
    formatted.tags = "".join(
        f"  0\n{kind}\n  5\n{handles.next_handle()}\n{common}  8\n{layer}\n{body}" for kind, layer, body in entities
    )
    layout.entity_space.entities.append(formatted)


def add_shapes(layout: BaseLayout, shapes: Iterable[Shape], lettering: Lettering = "plain", dashes: float = 1) -> None:
    """Add `shapes` to a layout or a block. `dashes` scales the line types."""
    entities, scaled = [], f" 48\n{_n(dashes)}\n" * (_n(dashes) != 1)
    for shape in shapes:
        if isinstance(shape, Hatch):
            _add_hatch(layout, shape)
            continue
        for piece in _pieces(shape) if lettering == "pinned" and isinstance(shape, Text) else [shape]:
            kind, body = _body(piece, lettering)
            entities.append((kind, shape.layer, scaled + body))
    _add(layout, entities)


def add_dimension(
    layout: BaseLayout, dimension: Dimension, block: str, style: str, text: str, points: Sequence[Point]
) -> None:
    """A rotated DIMENSION. `points` are on its line, in the middle of its text, and its two ends."""
    line, middle, a, b = points
    dim = dimension.dim
    facts = "".join(
        f"1000\n{' '.join(fact.split())[:200]}\n" for fact in (dimension.name, dim.letter, dim.grade, dim.source)
    )
    body = (
        f"100\nAcDbDimension\n280\n0\n  2\n{block}\n  3\n{style}\n{_xy(line)}{_xy(middle, 1)}"
        f" 70\n{_OWN_BLOCK | _PLACED_TEXT}\n 71\n5\n 42\n{_n(dim.value)}\n  1\n{coded(text)}\n"
        f"100\nAcDbAlignedDimension\n{_xy(a, 3)}{_xy(b, 4)} 50\n{round(dimension.angle, 9)}\n"
        f"100\nAcDbRotatedDimension\n1001\n{APPLICATION}\n{facts}"
    )
    _add(layout, [("DIMENSION", "DIMENSIONS", body)])


def _add_hatch(layout: BaseLayout, shape: Hatch) -> None:
    """Always ANSI31, twice for a cross-hatch: it is the one pattern that every program has."""
    for angle in (shape.angle, shape.angle + 90)[: 1 + shape.crossed]:
        hatch = layout.add_hatch(color=256, dxfattribs={"layer": shape.layer})
        if shape.spacing:
            lines = [[45, (0, 0), Arc((0, 0), _PATTERN_SPACING).at(135), []]]
            scale = _n(shape.spacing / _PATTERN_SPACING)
            hatch.set_pattern_fill("ANSI31", color=256, angle=angle - 45, scale=scale, definition=lines)
        hatch.paths.add_polyline_path([(_n(x), _n(y), bulge) for x, y, bulge in shape.loop])
