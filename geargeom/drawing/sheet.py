"""A sheet as plain data. The writers decide nothing: all that is drawn, and where, is here.

Parts are held in true millimetres. Annotation is held in *layout units*: millimetres on a paper whose `pen` is 1.
A1 and A0 may have a broader pen, so that lettering suits the paper and no panel needs to know. None has a finer one.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from geargeom.drawing.layout.dimensioning import Dimension
from geargeom.drawing.options import SheetOptions
from geargeom.drawing.plane import Point, Rect
from geargeom.drawing.shapes import Shape, Text, extent, moved

Cell = tuple[int, int]  # a view's column and row, from the top left


def drawing_space(size: Point) -> Rect:
    """Inside the frame. The left border is wider, for filing."""
    return Rect(20, 10, size[0] - 10, size[1] - 10)


class Layer(NamedTuple):
    """`colour` is AutoCAD's index, for the screen; `ink` is what is printed."""

    weight_mm: float
    colour: int
    linetype: str = "Continuous"
    ink: str = "#000000"


# Dash, gap, dash ... on paper, after ISO 128-2. The names are those that CAD programs with fixed patterns know.
LINETYPES = {"DASHED2": (2.0, 0.8), "CENTER2": (6.0, 0.8, 0.5, 0.8), "DIVIDE2": (6.0, 0.8, 0.5, 0.8, 0.5, 0.8)}
_WEIGHTS = (0.09, 0.13, 0.18, 0.25, 0.35, 0.5, 0.7, 1.0)  # ISO 128-2, and all are DXF line weights
LAYERS = {
    "OUTLINE": Layer(0.35, 7),
    "HOLES": Layer(0.35, 7),
    "THIN": Layer(0.18, 7),
    "HIDDEN": Layer(0.18, 8, "DASHED2"),
    "CENTRE": Layer(0.13, 1, "CENTER2"),
    "REFERENCE": Layer(0.18, 8, "DIVIDE2"),  # neighbouring parts
    "PROPOSED": Layer(0.25, 30, "DASHED2"),
    "OLD": Layer(0.25, 1, "DASHED2", "#c0271c"),  # the earlier state in an overlay
    "HATCH": Layer(0.13, 8),
    "DIMENSIONS": Layer(0.18, 5),
    "TEXT": Layer(0.18, 7),
    "TABLES": Layer(0.18, 7),
    "FRAME": Layer(0.7, 7),
    "TITLE": Layer(0.25, 7),
}


@dataclass(frozen=True)
class Panel:
    """A view, a detail or a table. `scale` is layout units per true millimetre; a table has none."""

    name: str
    scale: float | None = None
    shapes: tuple[Shape, ...] = ()  # true millimetres; in a DXF they are a block whose name starts with `name`
    marks: tuple[Shape, ...] = ()  # layout units, about the same origin
    dimensions: tuple[Dimension, ...] = ()

    def drawn(self) -> list[Shape]:
        """All of it, in layout units."""
        dimensions = (shape for one in self.dimensions for shape in (*one.strokes, one.label))
        return [*moved(self.shapes, scale=self.scale or 1), *self.marks, *dimensions]

    @cached_property
    def extent(self) -> Rect:
        return extent(self.drawn())


class Placed(NamedTuple):
    panel: Panel
    at: Point  # of its origin

    @property
    def rect(self) -> Rect:
        return self.panel.extent.moved(self.at)


class Field(NamedTuple):
    """An attribute of a title block. `lines` are its value as it is printed; an empty value has one empty line."""

    tag: str
    value: str
    lines: tuple[Text, ...]


@dataclass(frozen=True)
class TitleBlock:
    """In millimetres on the paper, about its bottom right corner."""

    shapes: tuple[Shape, ...]
    fields: tuple[Field, ...]
    extent: Rect


@dataclass(frozen=True)
class Form:
    """A sheet before anything is drawn on it, in millimetres on the paper. Panels keep clear of `taken`."""

    paper: str
    size: Point
    space: Rect
    frame: tuple[Shape, ...]
    title_block: TitleBlock
    taken: tuple[Rect, ...]  # the title block first

    def sheet(self, title: str, scale: float, pen: float, panels: tuple[Placed, ...], options: SheetOptions) -> "Sheet":
        """With `panels` drawn on it."""
        return Sheet(
            title, self.paper, self.size, scale, pen, panels, options, self.frame, self.title_block, self.space
        )


@dataclass(frozen=True)
class Sheet:
    """One page. The first panel's origin is that of model space. A sheet with no title block is bare."""

    title: str
    paper: str  # "A3"; empty for a bare sheet
    size: Point
    scale: float  # paper over true size, of the main views
    pen: float
    panels: tuple[Placed, ...]  # at their places on the paper
    options: SheetOptions
    frame: tuple[Shape, ...] = ()
    title_block: TitleBlock | None = None
    border: Rect | None = None  # of a company's own sheet
    subject: str = ""  # what is drawn, as in a file's name: unit, band and options
    further: tuple["Sheet", ...] = ()  # what a fixed paper has no room for, on more pages of that paper

    @property
    def pages(self) -> tuple["Sheet", ...]:
        return (self, *self.further)

    @property
    def space(self) -> Rect:
        """Inside the frame."""
        return self.border or drawing_space(self.size)

    @property
    def corner(self) -> Point:
        """Of the title block."""
        return self.space.corners[1]

    def weight(self, layer: str) -> float:
        """A layer's line weight on this paper, in millimetres."""
        wanted = LAYERS[layer].weight_mm * (1 if layer in ("FRAME", "TITLE") else self.pen)
        return min(_WEIGHTS, key=lambda standard: abs(standard - wanted))

    def dashes(self, layer: str) -> list[float]:
        return [length * self.pen for length in LINETYPES.get(LAYERS[layer].linetype, ())]

    def drawn(self) -> list[Shape]:
        """All of it, in millimetres on the paper."""
        shapes = list(self.frame)
        for panel, at in self.panels:
            shapes += moved(panel.drawn(), at, self.pen)
        if self.title_block:
            lines = (line for field in self.title_block.fields for line in field.lines if line.text)
            shapes += moved([*self.title_block.shapes, *lines], self.corner)
        return shapes
