"""A company's DXF at its size on paper: a title block alone, or a whole sheet with its paper and its free area."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from pathlib import Path
from typing import Any

import ezdxf
from ezdxf import recover

from geargeom.drawing.layout.company.cells import Grid, Rule
from geargeom.drawing.layout.company.entities import MAX_ENTITIES, Attribute, Plot, TooMany
from geargeom.drawing.options import PAPERS
from geargeom.drawing.plane import Point, Rect, enclosing
from geargeom.drawing.shapes import Hatch, Shape, Text, extent, moved, on_layer
from geargeom.drawing.sheet import drawing_space
from geargeom.errors import InputError
from geargeom.messages import mention

_END = re.compile(rb"[\r\n\0][ \t]{0,8}EOF\b")
MAX_BYTES = 5_000_000
_BLOCK = ((40, 10), (400, 130))  # the least and the greatest width and height, in mm
_SHEET = ((240, 170), (1400, 950))  # the same for the longer and the shorter side
_MM_PER_UNIT = {1: 25.4, 5: 10.0, 6: 1000.0}  # by $INSUNITS
_ENLARGED = (2, 2.5, 5, 10, 20, 25, 50, 100, 200)  # a frame in model space is often drawn at the drawing's scale
_ANSI = {"A": (279.4, 215.9), "B": (431.8, 279.4), "C": (558.8, 431.8), "D": (863.6, 558.8), "E": (1117.6, 863.6)}
_MARGINS = 62  # the most by which a border is smaller than its paper
_BROADEST_LINE = 1.0  # a wider polyline is an area
_MOST_TAKEN = 8


@dataclass(frozen=True, eq=False)
class Template:
    """In millimetres: a whole sheet's on its paper, and a block's about its bottom right corner."""

    shapes: tuple[Shape, ...]
    attributes: tuple[Attribute, ...]
    left_out: tuple[str, ...]
    origin: Point  # where the file's own is
    scale: float  # millimetres per unit of the file
    taken: tuple[Rect, ...]  # what is printed inside the border, the title block first
    space: Rect | None = None  # inside the border; None for a block alone
    paper: str = ""
    size: Point = (0, 0)


def refusal(path: Path, problem: str) -> InputError:
    return InputError(f"{mention('title_block')} {path.name} {problem}", "title_block")


def read_template(path: Path, paper: str | None) -> Template:
    """Of a file with several sheets, the one on `paper` if there is one."""
    try:
        facts = path.stat()
    except OSError as error:
        raise refusal(path, f"cannot be read: {error.strerror}. Check the file's name.") from None
    if not path.is_file() or facts.st_size > MAX_BYTES:
        raise refusal(path, f"is not a file of at most {MAX_BYTES / 1e6:g} MB. Save the empty sheet alone as a DXF.")
    found = _read(path, facts.st_mtime_ns, facts.st_size)
    return next((one for wanted in (paper, "A3") for one in found if one.paper == wanted), found[0])


@lru_cache(maxsize=4)
def _read(path: Path, *_version: int) -> list[Template]:
    try:
        data = path.read_bytes()
        head = data[:2000]
        is_binary = head.startswith(b"AutoCAD Binary DXF")
        if not is_binary and b"SECTION" not in head:
            raise ValueError("no DXF section")
        if not _END.search(data):
            raise EOFError
        plots = _plots(ezdxf.readfile(path) if is_binary else recover.readfile(path)[0])
    except EOFError:
        raise refusal(path, "is cut short: its end is missing. Copy it again, or save it again as DXF.") from None
    except TooMany:
        problem = f"has more than {MAX_ENTITIES} entities, counting those in blocks."
        raise refusal(path, f"{problem} Save the empty sheet alone as a DXF.") from None
    except Exception as error:  # a damaged file fails in the reader in too many ways to list
        raise refusal(path, "cannot be read as a DXF. Save it from your CAD program as DXF, not DWG.") from error
    found = []
    refusals = []
    for plot in plots:
        try:
            found.append(_on_paper(plot, path))
        except InputError as error:
            refusals.append(error)
    if not found:
        raise refusals[0] if refusals else refusal(path, "holds no lines. Draw the title block or the sheet in it.")
    return found


def _plots(document: Any) -> list[Plot]:
    """The layouts that have attributes; else the block with the most; else the layouts that have lines."""

    def plotted(entities: Any) -> Plot:
        plot = Plot(document)
        plot.count(entities)
        plot.add(entities)
        return plot

    def has_attributes(layout: Any) -> bool:
        return bool(layout.query("ATTDEF")) or any(insert.attribs for insert in layout.query("INSERT"))

    papers = [document.layouts.get(name) for name in document.layouts.names_in_taborder()[1:21]]
    drawn = [layout for layout in papers if len(layout.query("* !VIEWPORT"))]
    groups = [[layout for layout in drawn if has_attributes(layout)]]
    groups.append([document.modelspace()] if has_attributes(document.modelspace()) else [])
    inserted = {insert.dxf.name for block in document.blocks for insert in block.query("INSERT")}
    spare = [block for block in document.blocks if block.query("ATTDEF") and block.name not in inserted]
    groups += [drawn, [document.modelspace()], sorted(spare, key=lambda block: -len(block.query("ATTDEF")))[:1]]
    for group in groups:
        if plots := [plot for plot in map(plotted, group) if _lines(plot)]:
            return plots
    return []


def _lines(plot: Plot) -> list[Shape]:
    middles = (shape for band in plot.bands for shape in band.middle)
    return [shape for shape in (*plot.shapes, *middles) if not isinstance(shape, Text)]


def _within(sides: Sequence[float], limits: tuple[Point, Point]) -> bool:
    return all(low <= side <= high for side, low, high in zip(sides, *limits, strict=True))


def _paper(box: Rect) -> tuple[str, Point] | None:
    """The standard paper that `box` is the edge or the border of."""
    papers = {**PAPERS, **{f"ANSI {name}": size for name, size in _ANSI.items()}}
    turned = {name: size if box.width > box.height else (size[1], size[0]) for name, size in papers.items()}
    spares = {name: (size[0] - box.width, size[1] - box.height) for name, size in turned.items()}
    for most in (1, _MARGINS):
        for name, spare in spares.items():
            if all(-1 <= side <= most for side in spare):
                return name, turned[name]
    return None


def _scales(plot: Plot, box: Rect) -> Iterator[float]:
    """Many programs declare metres or inches in a file that is drawn in millimetres, so the size decides."""
    declared = _MM_PER_UNIT.get(plot.document.units, 1)
    if _paper(box.moved((0, 0), declared)):
        yield declared
    yield from (1, declared, _MM_PER_UNIT[1])
    times = [each for each in _ENLARGED if _paper(box.moved((0, 0), 1 / each))]
    yield from sorted((1 / each for each in times), key=lambda scale: abs(box.size * scale - PAPERS["A3"][0]))


def _moved(plot: Plot, shift: Point, scale: float) -> Template:
    shapes = list(plot.shapes)
    for band in plot.bands:
        wide = band.width * scale
        shapes += band.areas if wide > _BROADEST_LINE else on_layer(band.middle, "FRAME" if wide >= 0.5 else "TITLE")
        shapes += on_layer(band.middle, "TITLE") if wide > _BROADEST_LINE else []  # so that it still rules a cell
    shapes = moved(shapes, shift, scale)
    shapes = [s._replace(spacing=1) if isinstance(s, Hatch) and s.spacing else s for s in shapes]
    attributes = tuple(
        one._replace(lines=tuple(line for line in moved(one.lines, shift, scale) if isinstance(line, Text)))
        for one in plot.attributes
    )
    return Template(tuple(shapes), attributes, tuple(sorted(plot.left_out)), shift, scale, (extent(shapes),))


def _on_paper(plot: Plot, path: Path) -> Template:
    drawn = extent(_lines(plot))
    for scale in _scales(plot, drawn):
        box = drawn.moved((0, 0), scale)
        if _within((box.width, box.height), _BLOCK):
            return _moved(plot, (-box.right, -box.bottom), scale)
        if _within((box.size, min(box.width, box.height)), _SHEET):
            return _whole_sheet(plot, box, scale, path)
    blocks, sheets = (" to ".join(f"{a} × {b}" for a, b in limits) for limits in (_BLOCK, _SHEET))
    sizes = f"a title block of {blocks} mm, or a sheet of {sheets} mm"
    raise refusal(path, f"measures {drawn.width:g} × {drawn.height:g}. Give {sizes}, with nothing beside it.")


def _widest_gap(rules: Sequence[Rule], length: float) -> tuple[float, float]:
    """Between rules that are nearly as long as `length`."""
    places = [rule.place for rule in rules if rule.high - rule.low > 0.75 * length]
    return max(pairwise(places), key=lambda gap: gap[1] - gap[0], default=(0, 0))


def _whole_sheet(plot: Plot, box: Rect, scale: float, path: Path) -> Template:
    custom = (round(box.width + 10), round(box.height + 10))
    paper, size = _paper(box) or (f"{custom[0]}x{custom[1]}", custom)
    in_place = min(box.left, box.bottom, size[0] - box.right, size[1] - box.top) > -0.01
    template = _moved(plot, (0, 0) if in_place else (size[0] / 2 - box.centre[0], size[1] / 2 - box.centre[1]), scale)
    grid = Grid(template.shapes)
    left, right = _widest_gap(grid.verticals, box.height)
    bottom, top = _widest_gap(
        [rule for rule in grid.horizontals if rule.low < right and rule.high > left], right - left
    )
    space = Rect(left, bottom, right, top) if right > left else drawing_space(size)  # some have only trimming marks
    if space.width < 0.4 * box.width or space.height < 0.4 * box.height:
        raise refusal(path, "has no free area inside a border. Give an empty drawing sheet, or its title block alone.")
    texts = (line._replace(text=line.text or "n") for one in template.attributes for line in one.lines)
    inside = [rect for rect in map(extent, ([s] for s in (*template.shapes, *texts))) if rect.meets(space.grown(-1))]
    taken = _clusters([_clipped(rect, space) for rect in inside])
    taken.sort(key=lambda rect: -rect.width * rect.height)
    return replace(template, taken=tuple(taken), space=space, paper=paper, size=size)


def _clipped(rect: Rect, space: Rect) -> Rect:
    return Rect(*map(max, rect[:2], space[:2]), *map(min, rect[2:], space[2:]))


def _clusters(rects: list[Rect], reach: float = 2) -> list[Rect]:
    """A few rectangles that cover `rects`."""
    found: list[Rect] = []
    for rect in sorted(rects, key=lambda rect: -rect.size):
        while near := [other for other in found if other.meets(rect.grown(reach))]:
            found = [other for other in found if other not in near]
            rect = enclosing([rect, *near])
        found.append(rect)
    return found if len(found) <= _MOST_TAKEN else _clusters(found, 1.5 * reach)
