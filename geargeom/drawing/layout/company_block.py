"""A company's own title block, read from a DXF into plain shapes, so that DXF, SVG and PDF all show it."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

import ezdxf
from ezdxf import path as paths
from ezdxf import recover

from geargeom.drawing.layout.projection import fitted
from geargeom.drawing.lettering import width, wrapped
from geargeom.drawing.plane import polar
from geargeom.drawing.shapes import ALIGNS, Arc, Hatch, Line, Shape, Text, extent, moved, on_layer, straight
from geargeom.drawing.sheet import Field, TitleBlock
from geargeom.errors import InputError
from geargeom.inputs.quantities import folded
from geargeom.messages import mention

MAX_BYTES = 5_000_000
MAX_ENTITIES = 20_000
_SMALLEST = (40, 10)  # mm
_LARGEST = (260, 100)
_MM_PER_UNIT = {1: 25.4, 5: 10.0, 6: 1000.0}  # by $INSUNITS

# The tags that we fill, as companies spell them. Case, accents and separators do not matter.
TAGS = {
    "TITLE": "title title1 drawingtitle dwgtitle titulo denominacion denominacao",
    "PROJECT": "project projectname job proyecto projeto projecto obra",
    "DRAWING_NUMBER": "drawingnumber drawingno dwgno dwgnum dwgnumber drgno docno number numero plano desenho",
    "REVISION": "revision rev revisao",
    "DRAWN_BY": "drawnby drawn author createdby dibujado dibujadopor desenhado desenhadopor desenhista",
    "DATE": "date dateofissue fecha data",
    "SCALE": "scale escala",
    "PAPER": "paper size sheetsize format formato",
    "UNITS": "units unidades",
    "DOCUMENT_TYPE": "documenttype doctype subtitle title2",
    "DESCRIPTION": "description descripcion descricao",
    "MAKER": "maker manufacturer fabricante",
    "UNIT": "unit equipment equipo equipamento",
    "LANGUAGE": "language lang idioma",
}
_OURS = {spelling: tag for tag, spellings in TAGS.items() for spelling in spellings.split()}


def _refusal(path: Path, problem: str) -> InputError:
    return InputError(f"{mention('title_block')} {path} {problem}", "title_block")


def company_block(path: Path, values: Mapping[str, str]) -> TitleBlock:
    """The block of the file at `path`. Attributes with a tag that we know take `values`; others keep their own."""
    try:
        facts = path.stat()
    except OSError as error:
        raise _refusal(path, f"cannot be read: {error.strerror}. Check the file's name.") from None
    if not path.is_file() or facts.st_size > MAX_BYTES:
        raise _refusal(path, f"is not a file of at most {MAX_BYTES / 1e6:g} MB. Save the title block alone as a DXF.")
    read = _read(path, facts.st_mtime_ns, facts.st_size)
    fields = []
    for tag, default, (place,) in read.fields:
        value = values.get(_OURS.get(folded(tag).replace(" ", ""), ""), default)
        fields.append(Field(tag, value, (_fitted(place._replace(text=value), read.shapes),)))
    return replace(read, fields=tuple(fields))


def _fitted(text: Text, shapes: Iterable[Shape]) -> Text:
    """`text`, made smaller if it would run over the rule that ends its cell."""
    x, y = text.at[0], text.at[1] + text.height / 2
    rules = [s.a[0] for s in shapes if isinstance(s, Line) and min(s.a[1], s.b[1]) < y < max(s.a[1], s.b[1])]
    before = min((x - rule for rule in rules if rule < x), default=math.inf)
    after = min((rule - x for rule in rules if rule > x), default=math.inf)
    room = {"left": after, "centre": 2 * min(before, after), "right": before}[text.align] * 0.93
    needed = width(text.text, text.height)
    return text._replace(height=text.height * room / needed) if needed > room and not text.angle else text


@lru_cache(maxsize=4)
def _read(path: Path, *_version: int) -> TitleBlock:
    """The block with its attributes' own values."""
    try:
        head = path.read_bytes()[:2000]
        is_binary = head.startswith(b"AutoCAD Binary DXF")
        if not is_binary and b"SECTION" not in head:
            raise ValueError("no DXF section")
        document = ezdxf.readfile(path) if is_binary else recover.readfile(path)[0]
        found = list(_flattened(_source(document), path))
    except InputError:
        raise
    except Exception as error:  # a damaged file fails in the reader in too many ways to list
        raise _refusal(path, "cannot be read as a DXF. Save it from your CAD program as DXF, not DWG.") from error
    shapes = [shape for tag, shape in found if not tag]
    rules = [shape for shape in shapes if not isinstance(shape, Text)]
    if not rules:
        raise _refusal(path, "holds no lines. Draw the title block in model space, or as a block with attributes.")
    box = extent(rules)
    # Many programs declare metres or inches in a file that is drawn in millimetres, so the size decides.
    for scale in (1, _MM_PER_UNIT.get(document.units, 1)):
        if _SMALLEST[0] <= box.width * scale <= _LARGEST[0] and _SMALLEST[1] <= box.height * scale <= _LARGEST[1]:
            shift = (-box.right * scale, -box.bottom * scale)
            places = ((tag, moved([shape], shift, scale)[0]) for tag, shape in found if tag)
            fields = tuple(Field(tag, text.text, (text,)) for tag, text in places if isinstance(text, Text))
            shapes = on_layer(moved(shapes, shift, scale), "TITLE")
            return TitleBlock(tuple(shapes), fields, extent(shapes))
    raise _refusal(
        path,
        f"measures {box.width:g} × {box.height:g}. Give the title block alone, with no border, at its size on paper:"
        f" from {_SMALLEST[0]} × {_SMALLEST[1]} to {_LARGEST[0]} × {_LARGEST[1]} mm.",
    )


def _source(document: Any) -> list[Any]:
    """Model space if it has attributes; else the block with the most; else whatever is drawn."""
    model = document.modelspace()
    inserts = [insert for layout in document.layouts for insert in layout.query("INSERT") if insert.attribs]
    if model.query("ATTDEF") or any(insert.attribs for insert in model.query("INSERT")):
        return list(model)
    if inserts:
        return [max(inserts, key=lambda insert: len(insert.attribs))]
    blocks = [block for block in document.blocks if block.query("ATTDEF")]
    if blocks:
        return list(max(blocks, key=lambda block: len(block.query("ATTDEF"))))
    return next((list(layout) for layout in (model, *document.layouts) if len(layout)), [])


def _flattened(entities: list[Any], path: Path) -> Iterator[tuple[str, Shape]]:
    """Each shape, with its tag if it is an attribute."""
    for count, entity in enumerate(entities):  # the list grows as inserts are opened
        kind = entity.dxftype()
        if count > MAX_ENTITIES:
            raise _refusal(path, f"has more than {MAX_ENTITIES} entities. Save the title block alone as a DXF.")
        if kind in ("IMAGE", "OLE2FRAME"):
            raise _refusal(path, "holds a picture, which a DXF only refers to. Trace it as lines, or remove it.")
        if kind == "INSERT":
            defaults = (one.copy().transform(entity.matrix44()) for one in entity.block().query("ATTDEF"))
            entities += [*entity.virtual_entities(), *(entity.attribs or defaults)]
        elif kind in ("ATTDEF", "ATTRIB") and not entity.is_invisible:
            yield entity.dxf.tag, _line_of_text(entity)
        else:
            yield from (("", shape) for shape in _shapes(entity, kind))


def _line_of_text(entity: Any) -> Text:
    _, first, second = entity.get_placement()
    dxf = entity.dxf
    at = first if second is None else first.lerp(second)
    drop = dxf.height * (0.5 if dxf.halign == 4 else (0, -0.3, 0.5, 1)[dxf.valign])
    baseline = polar((at.x, at.y), drop, dxf.rotation - 90)
    return Text(baseline, entity.plain_text(), dxf.height, ALIGNS[dxf.halign if dxf.halign < 3 else 1], dxf.rotation)


def _paragraph(entity: Any) -> Iterator[Text]:
    height = entity.dxf.char_height
    angle = entity.get_rotation()
    room = entity.dxf.get("width", 0) * 1.1 or math.inf
    lines = [line for part in entity.plain_text(split=True) for line in wrapped(part, height, room)]
    row, column = divmod(entity.dxf.attachment_point - 1, 3)
    pitch = height * 5 / 3 * entity.dxf.get("line_spacing_factor", 1)
    for number, line in enumerate(lines):
        drop = height + number * pitch - row / 2 * (height + (len(lines) - 1) * pitch)
        yield Text(polar(tuple(entity.dxf.insert.vec2), drop, angle - 90), line, height, ALIGNS[column], angle)


def _shapes(entity: Any, kind: str) -> Iterator[Shape]:
    if kind == "TEXT":
        yield _line_of_text(entity)
    elif kind == "MTEXT":
        yield from _paragraph(entity)
    elif kind == "LINE":
        yield Line(tuple(entity.dxf.start.vec2), tuple(entity.dxf.end.vec2))
    elif kind == "CIRCLE":
        yield Arc(tuple(entity.ocs().to_wcs(entity.dxf.center).vec2), entity.dxf.radius)
    elif kind in ("LWPOLYLINE", "POLYLINE"):
        for piece in entity.virtual_entities():
            yield from _shapes(piece, piece.dxftype())
    elif kind in ("ARC", "SPLINE", "ELLIPSE"):
        yield from fitted([(point.x, point.y) for point in paths.make_path(entity).flattening(1e-3, 8)])
    elif kind in ("HATCH", "SOLID", "TRACE"):
        outlines = paths.from_hatch(entity) if kind == "HATCH" else [paths.make_path(entity)]
        loops = [[(point.x, point.y) for point in outline.flattening(0.01)] for outline in outlines]
        # One loop that runs out to each island and back fills the same area under the odd-even rule.
        points = [point for loop in loops if loop for point in (*loop, loop[0], loops[0][0])]
        if points:
            yield Hatch(straight(points), 0 if kind != "HATCH" or entity.dxf.solid_fill else 1)
