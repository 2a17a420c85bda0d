"""DXF entities as the shapes and attributes that a CAD program would plot."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ezdxf import path as paths
from ezdxf import protocols
from ezdxf.render.trace import TraceBuilder

from geargeom.drawing.layout.company.mtext import paragraph
from geargeom.drawing.layout.curves import fitted
from geargeom.drawing.lettering import width
from geargeom.drawing.plane import Point, bearing, polar
from geargeom.drawing.shapes import ALIGNS, Arc, Hatch, Line, Shape, Text, on_layer, straight

MAX_ENTITIES = 20_000
_DEEPEST = 30  # blocks within blocks
_HEAVY = 50  # hundredths of a millimetre: from this weight a line is drawn as the frame is
_ALIGNED = 3  # this and the next two are values of a TEXT's halign
_MIDDLE = 4
_FIT = 5
_PICTURES = ("IMAGE", "OLE2FRAME", "PDFUNDERLAY", "DWFUNDERLAY", "DGNUNDERLAY")
_COMPOSITE = ("DIMENSION", "ARC_DIMENSION", "LEADER", "MULTILEADER", "MLINE", "ACAD_TABLE", "ACAD_PROXY_ENTITY")
_UNPLOTTED = ("VIEWPORT", "POINT", "WIPEOUT", "ATTDEF", "ATTRIB")  # an attribute that gets this far is invisible


class TooMany(Exception):
    """There are more than MAX_ENTITIES, once all blocks are opened."""


class Attribute(NamedTuple):
    tag: str
    lines: tuple[Text, ...]  # at least one, which may be empty
    prompt: str = ""
    default: str = ""  # its definition's text

    @property
    def text(self) -> str:
        return " ".join(line.text for line in self.lines).strip()


class Band(NamedTuple):
    """A polyline that has a width: its middle, and the areas that it fills."""

    width: float
    middle: tuple[Shape, ...]
    areas: tuple[Shape, ...]


@dataclass
class Plot:
    """What some entities show, in the file's units."""

    document: Any
    shapes: list[Shape] = field(default_factory=list)
    bands: list[Band] = field(default_factory=list)
    attributes: list[Attribute] = field(default_factory=list)
    left_out: set[str] = field(default_factory=set)  # the kinds of entity that we cannot draw
    counts: dict[str, int] = field(default_factory=dict)
    seen: int = 0

    def count(self, entities: Iterable[Any], depth: int = 0) -> int:
        """How many they are with their blocks opened, found without opening any."""
        total = 0
        for entity in entities:
            total += 1
            if entity.dxftype() == "INSERT" and (block := entity.block()) is not None:
                if depth > _DEEPEST:
                    raise TooMany
                if block.name not in self.counts:
                    self.counts[block.name] = self.count(block, depth + 1)
                total += (self.counts[block.name] + 1) * entity.mcount
            if total > MAX_ENTITIES:
                raise TooMany
        return total

    def add(self, entities: Iterable[Any], outer: str = "0") -> None:
        """`outer` is the layer of the insert that holds them, which those on layer 0 take."""
        for entity in entities:
            self.seen += 1
            if max(self.seen, len(self.shapes) / 5) > 2 * MAX_ENTITIES:
                raise TooMany
            kind = entity.dxftype()
            if not entity.dxf.is_supported("layer"):
                self.left_out.add(kind)
                continue
            name = outer if entity.dxf.layer == "0" else entity.dxf.layer
            layer = self.document.layers.get(name) if name in self.document.layers else None
            if entity.dxf.get("invisible", 0) or (layer and layer.is_frozen()):
                continue
            if kind == "INSERT":  # a layer that is only off does not hide what the block has on other layers
                for insert in entity.multi_insert() if entity.mcount > 1 else [entity]:
                    self._insert(insert, name)
            elif name.lower() == "defpoints" or (layer and (layer.is_off() or not layer.dxf.plot)):
                continue
            elif kind in _COMPOSITE:
                self.add(protocols.virtual_entities(entity), name)
            elif kind in ("ATTDEF", "ATTRIB") and not entity.is_invisible:
                self._attribute(entity)
            else:
                weight = layer.dxf.lineweight if layer and entity.dxf.lineweight == -1 else entity.dxf.lineweight
                self._drawn(entity, kind, "FRAME" if weight >= _HEAVY else "TITLE")

    def _insert(self, insert: Any, layer: str) -> None:
        if insert.block() is None:
            return
        definitions = {one.dxf.tag: one for one in insert.block().query("ATTDEF")}
        self.add(insert.virtual_entities(), layer)
        first = len(self.attributes)
        given = {one.dxf.tag for one in insert.attribs}
        shown = [one for tag, one in definitions.items() if tag not in given and (one.is_const or not given)]
        self.add([*insert.attribs, *(one.copy().transform(insert.matrix44()) for one in shown)], layer)
        for index, attribute in enumerate(self.attributes[first:], first):
            if (own := definitions.get(attribute.tag)) is not None:
                self.attributes[index] = attribute._replace(prompt=own.dxf.get("prompt", ""), default=own.plain_text())

    def _attribute(self, entity: Any) -> None:
        if entity.has_embedded_mtext_entity:
            lines = list(paragraph(entity.virtual_mtext_entity(), self._stretch(entity)))
        else:
            lines = [_line_of_text(entity)]
        shown = tuple(line._replace(layer="TITLE") for line in lines)
        if entity.is_const:
            self.shapes += (line for line in shown if line.text.strip())
        elif entity.dxftype() == "ATTDEF":
            self.attributes.append(Attribute(entity.dxf.tag, shown, entity.dxf.get("prompt", ""), entity.plain_text()))
        else:
            self.attributes.append(Attribute(entity.dxf.tag, shown))

    def _stretch(self, entity: Any) -> float:
        styles = self.document.styles
        return (styles.get(entity.dxf.style).dxf.width if entity.dxf.style in styles else 1) or 1

    def _drawn(self, entity: Any, kind: str, layer: str) -> None:
        if kind in ("TEXT", "MTEXT"):
            lines = paragraph(entity, self._stretch(entity)) if kind == "MTEXT" else [_line_of_text(entity)]
            self.shapes += on_layer((line for line in lines if line.text.strip() and line.height > 0), "TITLE")
        elif kind in ("LWPOLYLINE", "POLYLINE") and entity.has_width:
            self.bands.append(_band(entity))
        elif kind in ("HATCH", "SOLID", "TRACE"):
            outlines = paths.from_hatch(entity) if kind == "HATCH" else [paths.make_path(entity)]
            self.shapes += _area(map(_points, outlines), kind != "HATCH" or entity.dxf.solid_fill)
        elif kind in ("LINE", "CIRCLE", "ARC", "SPLINE", "ELLIPSE", "LWPOLYLINE", "POLYLINE"):
            self.shapes += on_layer(_strokes(entity), layer)
        elif kind not in _UNPLOTTED:
            self.left_out.add("picture" if kind in _PICTURES else kind)


def _line_of_text(entity: Any) -> Text:
    dxf = entity.dxf
    _, first, second = entity.get_placement()
    text = entity.plain_text()
    at = tuple(entity.ocs().to_wcs(first).vec2)
    if second is not None and text.strip() and not first.isclose(second):  # it spans its two points
        end = tuple(entity.ocs().to_wcs(second).vec2)
        factor = math.dist(at, end) / width(text, dxf.height)
        if dxf.halign == _FIT:
            return Text(at, text, dxf.height, "left", bearing(at, end), stretch=factor)
        return Text(at, text, dxf.height * factor / dxf.width, "left", bearing(at, end), stretch=dxf.width)
    drop = dxf.height * (0.5 if dxf.halign == _MIDDLE else (0, -0.3, 0.5, 1)[dxf.valign])
    align = ALIGNS[{_ALIGNED: 0, _MIDDLE: 1, _FIT: 0}.get(dxf.halign, dxf.halign)]
    return Text(polar(at, drop, dxf.rotation - 90), text, dxf.height, align, dxf.rotation, stretch=dxf.width or 1)


def _points(path: Any) -> list[Point]:
    """Along a curve, as finely as its own size asks."""
    size = paths.bbox([path], fast=True).size.magnitude if len(path) else 0
    return [(point.x, point.y) for point in path.flattening(size / 5000, 8)] if size else []


def _strokes(entity: Any) -> Iterator[Shape]:
    kind = entity.dxftype()
    if kind == "LINE":
        yield Line(tuple(entity.dxf.start.vec2), tuple(entity.dxf.end.vec2))
    elif kind == "CIRCLE":
        yield Arc(tuple(entity.ocs().to_wcs(entity.dxf.center).vec2), entity.dxf.radius)
    elif kind in ("LWPOLYLINE", "POLYLINE"):
        for piece in entity.virtual_entities():
            yield from _strokes(piece)
    elif points := _points(paths.make_path(entity)):
        half = len(points) // 2  # a closed curve has no chord to be measured against
        yield from fitted(points[: half + 1])
        yield from fitted(points[half:])


def _area(loops: Iterable[list[Point]], solid: bool = True) -> list[Shape]:
    """One loop that runs out to each island and back fills the same area under the odd-even rule."""
    rings = [loop for loop in loops if len(loop) > 2]
    points = [point for loop in rings for point in (*loop, loop[0], rings[0][0])]
    return [Hatch(straight(points), 0 if solid else 1, layer="TITLE")] if len(set(points)) > 2 else []


def _band(entity: Any) -> Band:
    if entity.dxftype() == "LWPOLYLINE":
        widths = [entity.dxf.const_width, *(each for pair in entity.get_points("se") for each in pair)]
    else:
        widths = [entity.dxf.default_start_width, entity.dxf.default_end_width]
        widths += [each for vertex in entity.vertices for each in (vertex.dxf.start_width, vertex.dxf.end_width)]
    outlines = TraceBuilder.from_polyline(entity, segments=32).polygons_wcs(entity.ocs(), 0)
    areas = [area for outline in outlines for area in _area([[(point.x, point.y) for point in outline]])]
    return Band(max(widths), tuple(_strokes(entity)), tuple(areas))
