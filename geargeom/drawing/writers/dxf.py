"""A sheet as DXF: parts at full size in model space, and a layout that frames them to scale.

A detail with a scale of its own lies at full size below the main views and has its own viewport. With the frame in
model space there are no viewports, so it is an enlarged insert, and its dimensions still read the true size.
"""

import io
import math
import re
from typing import Any

import ezdxf
from ezdxf.document import CREATED_BY_EZDXF, WRITTEN_BY_EZDXF
from ezdxf.lldxf.tagwriter import TagWriter

from geargeom.drawing.layout.dimensioning import ARROW, LIFT, OFFSET, OVERRUN
from geargeom.drawing.layout.frame import drawing_space
from geargeom.drawing.lettering import FIGURE, width
from geargeom.drawing.shapes import Arc, Point, Rect, Text, around, moved
from geargeom.drawing.sheet import LAYERS, LINETYPES, Dimension, Figure, Sheet
from geargeom.drawing.words import Words
from geargeom.drawing.writers.dxf_tags import (
    APPLICATION,
    HALIGN,
    STYLE,
    Lettering,
    add_dimension,
    add_shapes,
    has_codes,
)
from geargeom.drawing.writers.ink import weight

_NO_GUID = "{00000000-0000-0000-0000-000000000000}"
_YEAR_2000 = 2451545.0  # a Julian date: the file must not depend on the clock


def to_dxf(sheet: Sheet) -> bytes:
    return _Writer(sheet).written()


def _rounded(point: Point) -> Point:
    return (round(point[0], 6) + 0.0, round(point[1], 6) + 0.0)


class _Writer:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.words = sheet, Words(sheet.options.lang)
        self.document: Any = ezdxf.new(sheet.options.dxf_version, units=ezdxf.units.MM)
        self.model = self.document.modelspace()
        self.unit = sheet.pen / sheet.scale  # one layout unit in model space
        x, y = sheet.figures[0].at
        self.shift = (-x / sheet.scale, -y / sheet.scale)
        self.lettering: Lettering = "pinned" if sheet.options.frame == "model" else "plain"
        self.covered: list[Rect] = []

    def in_model(self, point: Point) -> Point:
        """Where a point of the paper is in model space."""
        return _rounded((point[0] / self.sheet.scale + self.shift[0], point[1] / self.sheet.scale + self.shift[1]))

    def written(self) -> bytes:
        sheet = self.sheet
        self._define()
        if sheet.title_block is None:
            self._bare()
        elif sheet.options.frame == "model":
            self._framed_in_model()
        else:
            self._framed_in_layout()
        self._save_view()
        return self._exported()

    def _define(self) -> None:
        document, sheet = self.document, self.sheet
        document.header["$MEASUREMENT"] = 1
        document.header["$LWDISPLAY"] = 1
        document.header["$PSLTSCALE"] = 0
        document.header["$LTSCALE"] = round(self.unit, 6)
        for name, lengths in LINETYPES.items():
            pattern = [length * (-1) ** index for index, length in enumerate(lengths)]
            document.linetypes.add(name, [round(sum(lengths), 6), *pattern], description=name.capitalize())
        for name, layer in LAYERS.items():
            hundredths = round(100 * weight(sheet, name))
            document.layers.add(name, color=layer.colour, linetype=layer.linetype, lineweight=hundredths)
        document.styles.add(STYLE, font="arial.ttf").set_extended_font_data("Arial")
        document.header["$TEXTSTYLE"] = STYLE
        document.appids.add(APPLICATION)
        style = document.dimstyles.get(self._style(self.unit, 1, 2))
        document.header["$DIMSTYLE"] = style.dxf.name
        for name, value in style.dxfattribs().items():  # LibreCAD reads only the header
            if name.startswith("dim") and f"${name.upper()}" in document.header:
                document.header[f"${name.upper()}"] = value

    def _style(self, unit: float, enlarged: float, decimals: int) -> str:
        """The dimension style for lettering of `unit`, on geometry that model space shows `enlarged` times."""
        name = f"ISO-{unit:.4g}" + f"-x{enlarged:.4g}" * (enlarged != 1) + f"-d{decimals}" * (decimals != 2)
        name = name.replace(".", "_")
        if name not in self.document.dimstyles:
            sizes = {"dimtxt": FIGURE, "dimasz": ARROW, "dimexo": OFFSET, "dimexe": OVERRUN, "dimgap": LIFT}
            form = {"dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtofl": 1, "dimtsz": 0, "dimlunit": 2, "dimzin": 8}
            numbers = {
                "dimlfac": 1 / enlarged,
                "dimdec": decimals,
                "dimrnd": 10**-decimals,
                "dimdsep": ord(self.words.point),
            }
            self.document.dimstyles.add(
                name, dxfattribs={"dimscale": round(unit, 6), "dimtxsty": STYLE, **sizes, **form, **numbers}
            )
        return name

    def _bare(self) -> None:
        """Plain entities and no block, which is what a cutter's program reads."""
        figure = self.sheet.figures[0].figure
        if figure.dimensions or figure.marks:
            self._figure(figure, (0, 0), 1)
        else:
            add_shapes(self.model, figure.shapes)
            self.covered.append(figure.extent.moved((0, 0), self.unit))

    def _framed_in_model(self) -> None:
        sheet = self.sheet
        for figure, at in sheet.figures:
            self._figure(figure, self.in_model(at), round((figure.scale or 1 / self.unit) * self.unit, 9))
        add_shapes(self.model, moved(sheet.frame, self.shift, 1 / sheet.scale))
        self._title_block(self.model, self.in_model(sheet.corner), 1 / sheet.scale)
        self.covered.append(Rect(*self.in_model((0, 0)), *self.in_model(sheet.size)))

    def _framed_in_layout(self) -> None:
        sheet = self.sheet
        self.document.layouts.rename("Layout1", sheet.paper)
        self.document.layers.add("VIEWPORTS", color=8, plot=False)
        paper = self.document.paperspace(sheet.paper)
        paper.page_setup(sheet.size, margins=(0, 0, 0, 0), name=f"ISO_full_bleed_{sheet.paper}", device="None")
        paper.set_plot_style("monochrome.ctb")  # the layers' colours are for the screen
        space = drawing_space(sheet.size)
        windows = [(space, self.in_model(space.centre), sheet.scale)]
        left, top = self.in_model((space.left, -10))
        for figure, at in sheet.figures:
            if figure.scale is None or math.isclose(figure.scale * self.unit, 1):
                self._figure(figure, self.in_model(at), 1)
                continue
            seen = figure.extent.grown(1.5)
            true = seen.moved((0, 0), 1 / figure.scale)
            origin = (math.ceil(left - true.left), math.floor(top - true.top))
            self._figure(figure, origin, 1)
            windows.append((seen.moved(at, sheet.pen), true.moved(origin).centre, figure.scale * sheet.pen))
            left += 1.2 * true.width + 2
        for number, (window, centre, scale) in enumerate(windows, 2):
            size, height = _rounded((window.width, window.height)), round(window.height / scale, 6)
            viewport = paper.add_viewport(
                _rounded(window.centre),
                size,
                _rounded(centre),
                height,
                status=number,
                dxfattribs={"layer": "VIEWPORTS"},
            )
            viewport.dxf.flags |= ezdxf.const.VSF_LOCK_ZOOM
        add_shapes(paper, sheet.frame)
        self._title_block(paper, sheet.corner, 1)

    def _figure(self, figure: Figure, origin: Point, enlarged: float) -> None:
        unit = enlarged / figure.scale if figure.scale else self.unit
        if figure.shapes:
            name = re.sub(r"[^\w-]+", "_", figure.name.upper())
            while name in self.document.blocks:
                name += "_"
            add_shapes(self.document.blocks.new(name), figure.shapes, dashes=unit / enlarged / self.unit)
            scales = {"xscale": enlarged, "yscale": enlarged, "zscale": enlarged}
            self.model.add_blockref(name, origin, dxfattribs={"layer": "OUTLINE", **scales})
        add_shapes(self.model, moved(figure.marks, origin, unit), self.lettering)
        for dimension in figure.dimensions:
            self._dimension(dimension, origin, unit, enlarged)
        self.covered.append(figure.extent.moved(origin, unit))

    def _dimension(self, dimension: Dimension, origin: Point, unit: float, enlarged: float) -> None:
        def at(point: Point, scale: float) -> Point:
            return _rounded((origin[0] + point[0] * scale, origin[1] + point[1] * scale))

        block = self.document.blocks.new_anonymous_block(type_char="D")
        add_shapes(block, moved((*dimension.strokes, dimension.label), origin, unit), "paragraph")
        label = dimension.label
        middle = Arc(label.at, label.height / 2).at(label.angle + 90)
        wide, span = width(label.text, label.height), dimension.dim.value * enlarged / unit
        if self.sheet.options.frame == "model" and wide > span:
            # LibreCAD redraws dimensions, and pushes text that is wider than its span along by this much.
            middle = Arc(middle, -(wide + span) / 2 - LIFT).at(label.angle)
        # A program that ignores the style's factor would print the enlarged size, so there the number is spelt out.
        text = f"{dimension.prefix}<>{dimension.suffix}" if enlarged == 1 else label.text
        points = (at(dimension.through, unit), at(middle, unit), at(dimension.a, enlarged), at(dimension.b, enlarged))
        add_dimension(self.model, dimension, block.name, self._style(unit, enlarged, dimension.decimals), text, points)

    def _title_block(self, layout: Any, corner: Point, scale: float) -> None:
        """Each value is an attribute. Where one could not show it as typed, it is hidden and text stands in."""
        title_block = self.sheet.title_block
        assert title_block
        block = self.document.blocks.new("TITLE_BLOCK")
        add_shapes(block, title_block.shapes, self.lettering, dashes=1 / self.unit)
        scales = {"xscale": scale, "yscale": scale, "zscale": scale}
        insert = layout.add_blockref(block.name, corner, dxfattribs={"layer": "TITLE", **scales})
        for tag, value, lines in title_block.fields:
            placed = [line for line in moved(lines, corner, scale) if isinstance(line, Text)]
            hidden = bool(value) and (layout is self.model or len(lines) > 1 or has_codes(value))
            prompt, shown = tag.replace("_", " ").capitalize(), {**_lettered(placed[0]), "flags": int(hidden)}
            block.add_attdef(tag, _rounded(lines[0].at), dxfattribs={**_lettered(lines[0]), "prompt": prompt})
            insert.add_attrib(tag, value.replace("^", "^ "), _rounded(placed[0].at), dxfattribs=shown)
            if hidden:
                add_shapes(layout, placed, self.lettering)

    def _save_view(self) -> None:
        whole = around(corner for rect in self.covered for corner in rect.corners)
        low, high = _rounded(whole[:2]), _rounded(whole[2:])
        self.model.reset_extents((*low, 0), (*high, 0))
        self.model.reset_limits(low, high)
        self.document.header["$EXTMIN"], self.document.header["$EXTMAX"] = (*low, 0), (*high, 0)
        height = round(1.05 * max(whole.height, whole.width / 1.34), 6)
        self.document.set_modelspace_vport(height, _rounded(whole.centre), dxfattribs={"aspect_ratio": 1.34})

    def _exported(self) -> bytes:
        """What `Drawing.write` does, with the clock, the GUIDs and the order of the classes fixed on the way."""
        document = self.document
        document.update_all()
        document.classes.classes = dict(sorted(document.classes.classes.items()))
        for name in ("$TDCREATE", "$TDUCREATE", "$TDUPDATE", "$TDUUPDATE"):
            document.header[name] = _YEAR_2000
        document.header["$VERSIONGUID"] = document.header["$FINGERPRINTGUID"] = _NO_GUID
        for key in (CREATED_BY_EZDXF, WRITTEN_BY_EZDXF):
            document.ezdxf_metadata()[key] = "ezdxf"
        document.header["$HANDSEED"] = str(document.entitydb.handles)
        stream = io.StringIO()
        document.export_sections(TagWriter(stream, dxfversion=document.dxfversion))
        return stream.getvalue().encode()


def _lettered(text: Text) -> dict[str, Any]:
    form = {"height": round(text.height, 6), "rotation": text.angle, "halign": HALIGN[text.align]}
    return {"layer": text.layer, "style": STYLE, "align_point": _rounded(text.at), **form}
