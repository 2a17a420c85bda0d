"""A written DXF read back as a CAD program would, and every fault that a checker of drawings looks for."""

import io
import math
import re
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import ezdxf
import numpy as np
from reportlab.pdfbase.pdfmetrics import stringWidth

CAPITAL = 0.718  # of Helvetica's and Arial's font size
ALLOWED = {"LINE", "ARC", "CIRCLE", "TEXT", "MTEXT", "SOLID", "HATCH", "INSERT", "DIMENSION", "ATTDEF", "VIEWPORT"}
ON_GEOMETRY = 0.06  # mm


@dataclass
class ReadDimension:
    name: str
    letter: str
    grade: str
    source: str
    value: float  # between its points, times its style's factor
    text: str  # as its block shows it
    ends: tuple

    @property
    def number(self):
        return float(re.search(r"(?:^\d+× )?\D*([\d.,]+)", self.text)[1].replace(",", "."))


def _opened(entities):
    for entity in entities:
        if entity.dxftype() == "INSERT":
            yield from _opened(entity.virtual_entities())
            yield from (attribute for attribute in entity.attribs if not attribute.is_invisible)
        elif entity.dxftype() == "DIMENSION":
            yield from entity.get_geometry_block()
        else:
            yield entity


def _segments(entities, sagitta=0.01):
    found = []
    for entity in entities:
        if entity.dxftype() == "LINE":
            found.append((*entity.dxf.start.vec2, *entity.dxf.end.vec2))
        elif entity.dxftype() in ("ARC", "CIRCLE"):
            points = [(point.x, point.y) for point in entity.flattening(sagitta)]
            found += [(*a, *b) for a, b in pairwise(points)]
    return np.array(found).reshape(-1, 2, 2)


@dataclass
class ReadText:
    text: str
    corners: np.ndarray  # anticlockwise from the start of the baseline

    @classmethod
    def of(cls, entity):
        if entity.dxftype() == "MTEXT":
            height, angle, share = entity.dxf.char_height, entity.get_rotation(), (entity.dxf.attachment_point - 7) / 2
            at = entity.dxf.insert
        else:
            height, angle, share = entity.dxf.height, entity.dxf.rotation, {1: 0.5, 2: 1}.get(entity.dxf.halign, 0)
            at = entity.dxf.align_point if share else entity.dxf.insert
        text = entity.plain_text()
        length = stringWidth(text, "Helvetica", height / CAPITAL)
        length *= 1 if entity.dxftype() == "MTEXT" else entity.dxf.width
        along = np.array([math.cos(math.radians(angle)), math.sin(math.radians(angle))])
        up, start = np.array([-along[1], along[0]]), np.array([at.x, at.y]) - along * length * share
        places = ((0.02, -0.2 * height), (length - 0.02, -0.2 * height), (length - 0.02, height), (0.02, height))
        return cls(text, np.array([start + along * u + up * v for u, v in places]))

    def crossed_by(self, segments):
        origin, along, up = self.corners[0], self.corners[1] - self.corners[0], self.corners[3] - self.corners[0]
        local = (segments - origin) @ np.array([along / (along @ along), up / (up @ up)]).T
        local = local[((local.max(axis=1) > 0.001) & (local.min(axis=1) < 0.999)).all(axis=1)]
        step = local[:, 1] - local[:, 0]
        sides = np.array(
            [step[:, 0] * (v - local[:, 0, 1]) - step[:, 1] * (u - local[:, 0, 0]) for u in (0, 1) for v in (0, 1)]
        )
        return bool(((sides.min(axis=0, initial=1) < 0) & (sides.max(axis=0, initial=-1) > 0)).any())

    @property
    def edges(self):
        return np.stack([self.corners, np.roll(self.corners, -1, axis=0)], axis=1)


def _texts(entities):
    kinds = ("TEXT", "MTEXT", "ATTRIB")
    return [ReadText.of(entity) for entity in entities if entity.dxftype() in kinds and entity.plain_text().strip()]


def _distance(segments, point):
    start, step = segments[:, 0], segments[:, 1] - segments[:, 0]
    share = np.clip(((point - start) * step).sum(axis=1) / np.maximum((step**2).sum(axis=1), 1e-12), 0, 1)
    return np.hypot(*(start + step * share[:, None] - point).T).min()


def _enclosed(segments, point):
    """Whether edges lie on all four sides of the point."""
    low, high = segments.min(axis=1), segments.max(axis=1)
    for axis in (0, 1):
        level = (low[:, axis] <= point[axis]) & (high[:, axis] >= point[axis])
        if not ((high[level, 1 - axis] < point[1 - axis]).any() and (low[level, 1 - axis] > point[1 - axis]).any()):
            return False
    return True


def view_name(insert):
    """`FRONT`, of a block such as `FRONT__TDN-250_i12.5-16_foot__3fa91c2e`."""
    return insert.dxf.name.partition("__")[0]


class ReadSheet:
    def __init__(self, data):
        self.raw = data.decode()
        self.document = ezdxf.read(io.StringIO(self.raw))
        self.model = self.document.modelspace()
        self.paper = next(layout for layout in self.document.layouts if not layout.is_modelspace)
        self.viewports = [viewport for viewport in self.paper.query("VIEWPORT") if viewport.dxf.id != 1]

    @cached_property
    def dimensions(self):
        found = []
        for entity in self.model.query("DIMENSION"):
            facts = [value for _, value in entity.get_xdata("GEARGEOM")]
            factor = self.document.dimstyles.get(entity.dxf.dimstyle).dxf.dimlfac
            (label,) = entity.get_geometry_block().query("MTEXT")
            ends = tuple(np.array(point.vec2) for point in (entity.dxf.defpoint2, entity.dxf.defpoint3))
            found.append(ReadDimension(*facts, entity.get_measurement() * factor, label.plain_text(), ends))
        return found

    def values(self, name):
        return [round(dimension.value, 2) for dimension in self.dimensions if dimension.name == name]

    def labels(self, name):
        return [dimension.text for dimension in self.dimensions if dimension.name == name]

    @cached_property
    def in_model(self):
        return list(_opened(self.model))

    @cached_property
    def texts(self):
        return _texts(self.in_model)

    @property
    def words(self):
        """All text of model space, in the order in which it was written."""
        return " ".join(text.text for text in self.texts)

    def row(self, first, cells=3):
        """The cells that follow `first` in a table."""
        texts = [text.text for text in self.texts]
        start = next(index for index, text in enumerate(texts) if text.startswith(first))
        return texts[start + 1 : start + 1 + cells]

    @cached_property
    def title_block(self):
        insert, *_ = [
            insert for space in (self.paper, self.model) for insert in space.query('INSERT[name ? "TITLE_BLOCK__.*"]')
        ]
        return insert

    @property
    def fields(self):
        return {attribute.dxf.tag: attribute.dxf.text for attribute in self.title_block.attribs}

    @cached_property
    def views(self):
        """Each block of geometry by name: its entities where model space has them."""
        inserts = self.model.query('INSERT[name !? "TITLE_BLOCK__.*"]')
        return {view_name(insert): list(insert.virtual_entities()) for insert in inserts}

    def holes(self):
        """x, y and diameter of each circle on the layer HOLES."""
        circles = (e for e in self.in_model if e.dxftype() == "CIRCLE" and e.dxf.layer == "HOLES")
        return sorted(tuple(round(v, 2) + 0.0 for v in (*e.dxf.center.vec2, 2 * e.dxf.radius)) for e in circles)

    def faults(self):
        return [*self._file_faults(), *self._dimension_faults(), *self._text_faults(), *self._frame_faults()]

    def _file_faults(self):
        auditor = self.document.audit()
        yield from (f"audit: {entry.message}" for entry in (*auditor.errors, *auditor.fixes))
        kinds = {entity.dxftype() for block in self.document.blocks for entity in block}
        yield from (f"entity {kind}" for kind in kinds - ALLOWED)

    def _dimension_faults(self):
        geometry = _segments(entity for view in self.views.values() for entity in view)
        for dimension in self.dimensions:
            if abs(dimension.number - dimension.value) > (0.051 if dimension.name == "diagonal" else 0.0051):
                yield f"{dimension.name} reads {dimension.text} and measures {dimension.value}"
            marks = re.search(r"(?:^\d+× )?\D*[\d.,]+(\**)", dimension.text)[1]
            is_proposal = dimension.source == "our proposal for the whole item"
            if marks != ("" if is_proposal else {"inferred": "*", "assumed": "**"}.get(dimension.grade, "")):
                yield f"{dimension.name} is {dimension.grade} and reads {dimension.text}"
            gap = max(_distance(geometry, end) for end in dimension.ends)
            if gap > ON_GEOMETRY * (1 if self.viewports else 10):
                yield f"{dimension.name} ends {gap:.1f} from any geometry"

    def _text_faults(self):
        spaces = [(self.texts, self.in_model)]
        if self.viewports:
            on_paper = list(_opened(self.paper))
            spaces.append((_texts(on_paper), on_paper))
        for texts, entities in spaces:
            lines, edges = _segments(entities, 0.2), np.array([text.edges for text in texts])
            for index, text in enumerate(texts):
                if text.crossed_by(lines):
                    yield f"a line crosses '{text.text}'"
                if text.crossed_by(np.delete(edges, index, axis=0).reshape(-1, 2, 2)):
                    yield f"text lies over '{text.text}'"
        for name, view in self.views.items():
            outline = _segments((entity for entity in view if entity.dxf.layer == "OUTLINE"), 0.2)
            if name != "FOUNDATION_PLAN":  # its diagonals stand between the feet
                yield from (
                    f"'{t.text}' is on {name}" for t in self.texts if _enclosed(outline, t.corners.mean(axis=0))
                )

    def _frame_faults(self):
        framed = [
            entity for entity in _opened(self.paper if self.viewports else self.model) if entity.dxf.layer == "FRAME"
        ]
        inner = _segments(entity for entity in framed[:4]).reshape(-1, 2)
        block = _segments(self.title_block.virtual_entities()).reshape(-1, 2)
        content = [entity for entity in self.in_model if entity.dxf.layer not in ("FRAME", "TITLE")]
        if not self.viewports:  # the projection symbol's centre lines belong to the title block
            own = len([entity for entity in self.title_block.virtual_entities() if entity.dxf.layer == "CENTRE"])
            content = content[: len(content) - own]
        points = np.concatenate([_segments(content, 0.2).reshape(-1, 2), *(t.corners for t in _texts(content))])
        windows = []
        for viewport in self.viewports:
            scale = viewport.dxf.height / viewport.dxf.view_height
            offsets = (points - np.array(viewport.dxf.view_center_point.vec2)) * scale
            seen = (np.abs(offsets) <= (viewport.dxf.width / 2, viewport.dxf.height / 2)).all(axis=1)
            windows.append((seen, offsets[seen] + np.array(viewport.dxf.center.vec2)))
            if viewport.dxf.status < 1 or not seen.any():
                yield f"viewport {viewport.dxf.id} shows nothing"
        if windows:
            if not (sum(seen.astype(int) for seen, _ in windows) == 1).all():
                yield "part of model space is in no viewport, or in two"
            points = np.concatenate([shown for _, shown in windows])
            for viewport, (_, own) in zip(self.viewports[1:], windows[1:], strict=True):
                half = (viewport.dxf.width / 2, viewport.dxf.height / 2)
                if (np.abs(points - np.array(viewport.dxf.center.vec2)) <= half).all(axis=1).sum() > len(own):
                    yield f"viewport {viewport.dxf.id} lies over another figure"
        if not ((points > inner.min(axis=0)) & (points < inner.max(axis=0))).all():
            yield "something is outside the frame"
        if ((points > block.min(axis=0)) & (points < block.max(axis=0))).all(axis=1).any():
            yield "something lies over the title block"
