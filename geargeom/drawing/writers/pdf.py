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
from geargeom.drawing.scripts import OTHER_FONT, is_east_asian, is_embedded, is_latin, other_font, visual
from geargeom.drawing.shapes import ALIGNS, Arc, Hatch, Line, Shape, Text, hatch_lines, points_of
from geargeom.drawing.sheet import LAYERS, Sheet


def to_pdf(sheets: Iterable[Sheet]) -> bytes:
    stream = io.BytesIO()
    canvas = Canvas(stream, invariant=True, pageCompression=True)
    canvas.setCreator("geargeom")
    canvas.setSubject("")
    for number, sheet in enumerate(sheets):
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
    runs = [(font, "".join(run)) for font, run in groupby(visual(text.text), _font)]
    length = sum(pdfmetrics.stringWidth(run, font, size) for font, run in runs)
    canvas.saveState()
    canvas.translate(*text.at)
    if text.angle:
        canvas.rotate(text.angle)
    if text.stretch != 1:
        canvas.scale(text.stretch, 1)
    line = canvas.beginText(-length * ALIGNS.index(text.align) / 2, 0)
    for font, run in runs:
        line.setFont(font, size)
        line.textOut(run)
    canvas.drawText(line)
    canvas.restoreState()


def _font(character: str) -> str:
    """Helvetica where it has the character; else a font that does, which only a user's own text should need."""
    if is_latin(character):
        return "Helvetica"
    if is_east_asian(character) and not is_embedded(character):
        return _registered("HYGothic-Medium" if "\uac00" <= character <= "\ud7af" else "STSong-Light")
    return _registered(OTHER_FONT)


@cache
def _registered(name: str) -> str:
    """Load a font once. DejaVu Sans is embedded from our own file; a PDF viewer supplies the East Asian ones."""
    from reportlab.pdfbase.cidfonts import UnicodeCIDFont

    pdfmetrics.registerFont(other_font() if name == OTHER_FONT else UnicodeCIDFont(name))
    return name
