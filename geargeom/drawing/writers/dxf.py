"""A sheet as DXF: parts at full size in model space, and a layout that frames them to scale.

A detail with a scale of its own lies at full size below the main views and has its own viewport. With the frame in
model space there are no viewports, so it is an enlarged insert, and its dimensions still read the true size.
Further pages lie to the right in model space, and each has a layout.
"""

import io
import math
import re
import threading
from collections.abc import Hashable
from functools import lru_cache
from typing import Any

import ezdxf

from geargeom.drawing.layout.dimensioning import ARROW, LIFT, OFFSET, OVERRUN, Dimension
from geargeom.drawing.lettering import FIGURE, width
from geargeom.drawing.plane import Point, Rect, enclosing, polar, scaled
from geargeom.drawing.shapes import Text, moved
from geargeom.drawing.sheet import LAYERS, LINETYPES, Panel, Sheet, TitleBlock
from geargeom.drawing.words import Words
from geargeom.drawing.writers import dxf_records
from geargeom.drawing.writers.dxf_entities import (
    add_dimension_shapes,
    add_shapes,
    coded,
    has_codes,
    rounded,
    text_attributes,
)
from geargeom.drawing.writers.dxf_records import APPLICATION, STYLE, Linear, Records
from geargeom.marks import shape_mark
from geargeom.messages import spelt

_PSLTSCALE = 1  # among a layout's flags
_OPTIONS_LOCK = threading.Lock()


@lru_cache(maxsize=16)
def to_dxf(sheet: Sheet) -> bytes:
    """The same bytes for the same sheet. They are kept, as the variants of a size share one drilling template."""
    stream = io.StringIO()
    # Only this option keeps the clock and random GUIDs out of a file. It is process-wide, so it is put back.
    with _OPTIONS_LOCK:
        before = ezdxf.options.write_fixed_meta_data_for_testing
        ezdxf.options.write_fixed_meta_data_for_testing = True
        try:
            writer = _Writer(sheet)
            writer.drawn().write(stream)
        finally:
            ezdxf.options.write_fixed_meta_data_for_testing = before
    return writer.records.placed_in(stream.getvalue()).encode()


_mark = lru_cache(maxsize=64)(shape_mark)  # the variants of a size share most of their blocks


def _block_name(name: str, subject: str, *contents: Hashable) -> str:
    """Such as `FRONT__TDN-250_i12.5-16_foot__3fa91c2e`. A drawing keeps the first block that it gets of each name."""
    words = (name.upper(), subject, _mark(*contents))
    return "__".join(re.sub(r"[^\w.+-]+", "_", word) for word in words if word)


class _Writer:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.document: Any = ezdxf.new(sheet.options.dxf_version, units=ezdxf.units.MM)
        self.records = Records(self.document)
        self.model = self.document.modelspace()
        self.unit = sheet.pen / sheet.scale  # one layout unit in model space
        self.shift = scaled(sheet.panels[0].at, -1 / sheet.scale)  # of the page that is being drawn
        self.fitted = sheet.options.frame == "model"  # text keeps its width, as LibreCAD needs
        self.covered: list[Rect] = []

    def in_model(self, point: Point) -> Point:
        """Where a point of the paper is in model space."""
        return rounded(scaled(point, 1 / self.sheet.scale, self.shift))

    def drawn(self) -> Any:
        """The finished document."""
        sheet = self.sheet
        self._define()
        if sheet.title_block is None:
            (bare,) = sheet.panels
            add_shapes(self.records, self.model, bare.panel.shapes)  # no block, as a cutter's program reads them
            self.covered.append(bare.panel.extent)
        for number, page in enumerate(sheet.pages, 1):
            if page.title_block and sheet.options.frame == "model":
                self._framed_in_model(page, page.title_block)
            elif page.title_block:
                self._framed_in_layout(page, page.title_block, number)
            self.shift = (self.shift[0] + sheet.size[0] / sheet.scale, self.shift[1])
        self._save_view()
        for layout in self.document.layouts:  # AutoCAD goes by each layout's own PSLTSCALE, not by the header's
            layout.dxf_layout.dxf.layout_flags &= ~_PSLTSCALE
        # Left to itself, ezdxf lists the classes in the order of a set, which differs from run to run.
        for kind in sorted({entity.dxftype() for entity in self.document.objects}):
            self.document.classes.add_class(kind)
        return self.document

    def _define(self) -> None:
        document = self.document
        document.header["$MEASUREMENT"] = 1
        document.header["$LWDISPLAY"] = 1
        document.header["$PSLTSCALE"] = 0
        document.header["$LTSCALE"] = round(self.unit, 6)
        document.header["$TEXTSTYLE"] = STYLE
        for name, lengths in LINETYPES.items():
            pattern = [length * (-1) ** index for index, length in enumerate(lengths)]
            document.linetypes.add(name, [round(sum(lengths), 6), *pattern], description=name.capitalize())
        for name, layer in LAYERS.items():
            hundredths = round(100 * self.sheet.weight(name))
            document.layers.add(name, color=layer.colour, linetype=layer.linetype, lineweight=hundredths)
        document.styles.add(STYLE, font="arial.ttf").set_extended_font_data("Arial")
        document.appids.add(APPLICATION)
        style = document.dimstyles.get(self._style(self.unit, 1, 2))
        document.header["$DIMSTYLE"] = style.dxf.name
        for name, value in style.dxfattribs().items():  # LibreCAD reads only the header
            if name.startswith("dim") and f"${name.upper()}" in document.header:
                document.header[f"${name.upper()}"] = value

    def _style(self, unit: float, enlarged: float, decimals: int) -> str:
        """The dimension style for lettering of `unit`, on geometry that model space shows `enlarged` times."""
        name = f"ISO-{unit:.4g}" + ("" if enlarged == 1 else f"-x{enlarged:.4g}")
        name = name.replace(".", "_") + ("" if decimals == 2 else f"-d{decimals}")
        point = Words(self.sheet.options.lang).point
        name += "" if point == "." else "-comma"
        if name not in self.document.dimstyles:
            sizes = {"dimtxt": FIGURE, "dimasz": ARROW, "dimexo": OFFSET, "dimexe": OVERRUN, "dimgap": LIFT}
            form = {"dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtofl": 1, "dimtsz": 0, "dimlunit": 2, "dimzin": 8}
            numbers = {"dimlfac": 1 / enlarged, "dimdec": decimals, "dimrnd": 10**-decimals}
            text = {"dimscale": round(unit, 6), "dimtxsty": STYLE, "dimdsep": ord(point)}
            self.document.dimstyles.add(name, dxfattribs=text | sizes | form | numbers)
        return name

    def _framed_in_model(self, sheet: Sheet, title_block: TitleBlock) -> None:
        for panel, at in sheet.panels:
            self._panel(panel, self.in_model(at), round((panel.scale or 1 / self.unit) * self.unit, 9))
        add_shapes(self.records, self.model, moved(sheet.frame, self.shift, 1 / sheet.scale))
        self._title_block(title_block, self.model, self.in_model(sheet.corner), 1 / sheet.scale)
        self.covered.append(Rect(*self.in_model((0, 0)), *self.in_model(sheet.size)))

    def _framed_in_layout(self, sheet: Sheet, title_block: TitleBlock, page: int) -> None:
        if page == 1:
            self.document.layouts.rename("Layout1", sheet.paper)
            self.document.layers.add("VIEWPORTS", color=8, plot=False)
            paper = self.document.paperspace(sheet.paper)
        else:
            paper = self.document.layouts.new(f"{sheet.paper} ({page})")
        paper.page_setup(sheet.size, margins=(0, 0, 0, 0), name=f"ISO_full_bleed_{sheet.paper}", device="None")
        paper.set_plot_style("monochrome.ctb")  # the layers' colours are for the screen
        space = sheet.space
        windows = [(space, self.in_model(space.centre), sheet.scale)]
        left, top = self.in_model((space.left, -10))
        for panel, at in sheet.panels:
            if panel.scale is None or math.isclose(panel.scale * self.unit, 1):
                self._panel(panel, self.in_model(at), 1)
                continue
            seen = panel.extent.grown(1.5)
            true = seen.moved((0, 0), 1 / panel.scale)
            origin = (math.ceil(left - true.left), math.floor(top - true.top))
            self._panel(panel, origin, 1)
            windows.append((seen.moved(at, sheet.pen), true.moved(origin).centre, panel.scale * sheet.pen))
            left += 1.2 * true.width + 2
        for number, (window, centre, scale) in enumerate(windows, 2):
            place = (rounded(window.centre), rounded((window.width, window.height)), rounded(centre))
            viewport = paper.add_viewport(*place, round(window.height / scale, 6), number, {"layer": "VIEWPORTS"})
            viewport.dxf.flags |= ezdxf.const.VSF_LOCK_ZOOM
        add_shapes(self.records, paper, sheet.frame)
        self._title_block(title_block, paper, sheet.corner, 1)

    def _panel(self, panel: Panel, origin: Point, enlarged: float) -> None:
        unit = enlarged / panel.scale if panel.scale else self.unit
        if panel.shapes:
            dashes = unit / enlarged / self.unit
            name = _block_name(panel.name, self.sheet.subject, panel.shapes, dashes)
            if name not in self.document.blocks:
                add_shapes(self.records, self.document.blocks.new(name), panel.shapes, dashes=dashes)
            self.model.add_blockref(name, origin, {"layer": "OUTLINE"}).set_scale(enlarged)
        add_shapes(self.records, self.model, moved(panel.marks, origin, unit), self.fitted)
        for dimension in panel.dimensions:
            self._dimension(dimension, origin, unit, enlarged)
        self.covered.append(panel.extent.moved(origin, unit))

    def _dimension(self, dimension: Dimension, origin: Point, unit: float, enlarged: float) -> None:
        """A DIMENSION, with our own lines and text as its block, so that it looks as it does in the PDF."""
        block = self.document.blocks.new_anonymous_block(type_char="D")
        request, through, label, strokes = dimension
        dim = request.dim
        figure = label._replace(at=scaled(label.at, unit, origin), height=label.height * unit)
        add_dimension_shapes(self.records, block, moved(strokes, origin, unit), figure)
        middle = polar(label.at, label.height / 2, label.angle + 90)
        wide = width(label.text, label.height)
        span = dim.value * enlarged / unit
        if self.fitted and wide > span:
            # LibreCAD redraws dimensions, and pushes text that is wider than its span along by this much.
            middle = polar(middle, -(wide + span) / 2 - LIFT, label.angle)
        ends = (scaled(request.a, enlarged, origin), scaled(request.b, enlarged, origin))
        form = Linear(*ends, scaled(through, unit, origin), scaled(middle, unit, origin), label.angle, dim.value)
        # A program that ignores the style's factor would print the enlarged size, so there the number is spelt out.
        text = coded(request.worded("<>") if enlarged == 1 else label.text)
        style = self._style(unit, enlarged, request.decimals)
        facts = (request.name, dim.letter, dim.grade, spelt(dim.source))
        self.records.add(self.model, [dxf_records.dimension(label.layer, text, form, block.name, style, facts)])

    def _title_block(self, title_block: TitleBlock, layout: Any, corner: Point, scale: float) -> None:
        """Each value is an attribute. Where one could not show it as typed, it is hidden and text stands in."""
        block = self.document.blocks.new(_block_name("title block", "", title_block, self.fitted, self.unit))
        add_shapes(self.records, block, title_block.shapes, self.fitted, dashes=1 / self.unit)
        insert = layout.add_blockref(block.name, corner, {"layer": "TITLE"}).set_scale(scale)
        for tag, value, lines in title_block.fields:
            placed = [line for line in moved(lines, corner, scale) if isinstance(line, Text)]
            hidden = bool(value) and (layout is self.model or len(lines) > 1 or has_codes(value))
            prompt = tag.replace("_", " ").capitalize()
            block.add_attdef(tag, rounded(lines[0].at), dxfattribs={**text_attributes(lines[0]), "prompt": prompt})
            shown = {**text_attributes(placed[0]), "flags": int(hidden)}
            insert.add_attrib(tag, value.replace("^", "^ "), rounded(placed[0].at), dxfattribs=shown)
            if hidden:
                add_shapes(self.records, layout, placed, self.fitted)

    def _save_view(self) -> None:
        whole = enclosing(self.covered)
        low, _, high, _ = map(rounded, whole.corners)
        self.model.reset_extents((*low, 0), (*high, 0))
        self.model.reset_limits(low, high)
        self.document.header["$EXTMIN"] = (*low, 0)
        self.document.header["$EXTMAX"] = (*high, 0)
        height = round(1.05 * max(whole.height, whole.width / 1.34), 6)
        self.document.set_modelspace_vport(height, rounded(whole.centre), dxfattribs={"aspect_ratio": 1.34})
