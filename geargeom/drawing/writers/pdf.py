"""Sheets as one vector PDF, a page each, with text that can be searched and copied."""

import io
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from itertools import groupby
from typing import Any

from reportlab.lib.units import mm
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfgen.canvas import Canvas

from geargeom.drawing.lettering import CAPITAL
from geargeom.drawing.plane import Rect
from geargeom.drawing.scripts import FONTS, font, font_of, is_east_asian, visual
from geargeom.drawing.shapes import ALIGNS, Arc, Hatch, Line, Shape, Text, hatch_lines, points_of
from geargeom.drawing.sheet import LAYERS, Sheet


def to_pdf(sheets: Iterable[Sheet]) -> bytes:
    stream = io.BytesIO()
    canvas = Canvas(stream, invariant=True, pageCompression=True, initialFontName=_registered(FONTS[0]))
    canvas.setCreator("geargeom")
    canvas.setSubject("")
    for number, sheet in enumerate(page for one in sheets for page in one.pages):
        if not number:
            canvas.setTitle(sheet.title)
            canvas.setAuthor(sheet.options.drawn_by)
        canvas.setPageSize((sheet.size[0] * mm, sheet.size[1] * mm))
        canvas.bookmarkPage(str(number))
        canvas.addOutlineEntry(sheet.title, str(number))
        canvas.scale(mm, mm)
        canvas.setLineCap(1)
        canvas.setLineJoin(1)
        layers: dict[str, list[Shape]] = defaultdict(list)
        for shape in sheet.drawn():
            layers[shape.layer].append(shape)
        for layer, shapes in layers.items():
            canvas.setLineWidth(sheet.weight(layer))
            canvas.setDash(sheet.dashes(layer))
            canvas.setStrokeColor(LAYERS[layer].ink)
            canvas.setFillColor(LAYERS[layer].ink)
            for shape in shapes:
                _draw(canvas, shape)
        canvas.showPage()
    canvas.save()
    return stream.getvalue()


def _draw(canvas: Any, shape: Shape) -> None:
    if isinstance(shape, Line):
        canvas.line(*shape.a, *shape.b)
    elif isinstance(shape, Arc):
        canvas.arc(*Rect(*shape.centre, *shape.centre).grown(shape.radius), shape.start, shape.sweep)
    elif isinstance(shape, Text):
        _write(canvas, shape)
    elif isinstance(shape, Hatch) and shape.spacing:
        canvas.lines([(*a, *b) for a, b in hatch_lines(shape)])
    else:
        first, *rest = points_of(shape, 3)
        path = canvas.beginPath()
        path.moveTo(*first)
        for point in rest:
            path.lineTo(*point)
        canvas.drawPath(path, stroke=0, fill=1)


def _write(canvas: Any, text: Text) -> None:
    size = text.height / CAPITAL
    runs = [(name, "".join(run)) for name, run in groupby(visual(text.text), _font)]
    length = sum(pdfmetrics.stringWidth(run, name, size) for name, run in runs)
    canvas.saveState()
    canvas.translate(*text.at)
    if text.angle:
        canvas.rotate(text.angle)
    if text.stretch != 1:
        canvas.scale(text.stretch, 1)
    line = canvas.beginText(-length * ALIGNS.index(text.align) / 2, 0)
    for name, run in runs:
        line.setFont(name, size)
        line.textOut(run)
    canvas.drawText(line)
    canvas.restoreState()


def _font(character: str) -> str:
    """A font that has the character. Only a user's own text should need any but the first of ours."""
    name = font_of(character)
    if name is None and is_east_asian(character):
        name = "HYGothic-Medium" if "\uac00" <= character <= "\ud7af" else "STSong-Light"
    return _registered(name or FONTS[-1])


@cache
def _registered(name: str) -> str:
    """Load a font once. Our own are embedded; a PDF viewer supplies the East Asian ones."""
    from reportlab.pdfbase.cidfonts import UnicodeCIDFont

    pdfmetrics.registerFont(font(name) if name in FONTS else UnicodeCIDFont(name))
    return name
