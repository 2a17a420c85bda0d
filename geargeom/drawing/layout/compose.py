"""Choosing the paper and the scales, and putting every panel in a place of its own."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import product

from geargeom.drawing.layout.board import Board
from geargeom.drawing.layout.entries import Entries, entries_of
from geargeom.drawing.layout.forms import filled_form, fixed_paper
from geargeom.drawing.layout.room import count
from geargeom.drawing.layout.sketch import SketchedTable
from geargeom.drawing.layout.tables import Notes, Table
from geargeom.drawing.options import SheetOptions
from geargeom.drawing.plane import Point, Rect, enclosing, scaled
from geargeom.drawing.shapes import Shape
from geargeom.drawing.sheet import Cell, Panel, Placed, Sheet
from geargeom.drawing.words import MARKS, Words
from geargeom.errors import InputError
from geargeom.messages import mention

SCALES = (10, 5, 2, 1, 1 / 2, 1 / 5, 1 / 10, 1 / 20, 1 / 50, 1 / 100, 1 / 200, 1 / 500, 1 / 1000)  # ISO 5455
_PENS = {"A4": (0.72,), "A3": (1.0, 0.85), "A2": (1.0,), "A1": (1.4,), "A0": (2.0,)}
_GAP = 5.0  # the least between panels
_ROOMY = 18.0  # what views keep between them if they can
_READABLE = 52.0  # layout units that the largest view should span; if it cannot, a larger paper is taken
_TOO_SMALL = 12.0
_DETAIL_SIZES = (1.0, 0.6, 0.35)  # shares of a detail's full size that are tried


@dataclass(frozen=True)
class Detail:
    """A panel with a scale of its own: the largest at which it spans no more than `span` layout units.

    On a crowded sheet it is drawn smaller, but never below `least`.
    """

    board: Board
    span: float = 50
    least: float = 14
    family: str = ""  # details of one family share the smallest of their scales, where each stays legible

    def scale(self, main: float, share: float, pen: float) -> float:
        """With `share` of its span. It may take half as much again so as to be larger than the main views."""
        size = self.board.skyline.extent.size / pen
        fitting = [scale for scale in SCALES if size * scale <= self.span * share * (1.5 if scale < 3 * main else 1)]
        legible = [scale for scale in SCALES if size * scale >= self.least]
        return max(*fitting[:1], *legible[-1:], SCALES[-1])


@dataclass(frozen=True)
class Content:
    """What goes on a sheet.

    `views` share the sheet's scale and are keyed by column and row, from the top left; their origins line up.
    The first of `tables` goes nearest the title block. One with no rows is left out.
    `fields` are the title block's values that the options do not give, by the tags of `title_inputs.VALUES`.
    """

    views: Mapping[Cell, Board]
    tables: Sequence[Table | Notes | SketchedTable] = ()
    fields: Mapping[str, str] = field(default_factory=dict)
    details: Sequence[Detail] = ()


def compose(content: Content, options: SheetOptions) -> Sheet:
    """The sheet, at the largest standard scale at which all of `content` fits.

    It is on the paper that was asked for; else on A3, or on the next paper that fits if A3 is hard to read.
    A company's whole sheet brings its own paper.
    """
    fitter = _Fitter(content, options)
    fixed = fixed_paper(options)
    asked = fixed or options.sheet
    largest = max(board.skyline.extent.size for board in content.views.values())
    best: Sheet | None = None
    for paper in (asked,) if asked else ("A3", "A2", "A1", "A0"):
        for pen in _PENS[paper] if asked else _PENS[paper][:1]:
            found = fitter.fit(paper, pen)
            if found and (not best or found.scale / pen > 1.2 * best.scale / best.pen):
                best = found
            if best and best.scale / best.pen * largest >= _READABLE:
                return best
        if best and (asked or paper != "A3"):
            return best
    if fixed:
        problem = f"The drawing does not fit in the free area of {mention('title_block')} {options.title_block}."
        raise InputError(f"{problem} Give a larger or emptier sheet, or the title block alone.", "title_block")
    raise InputError(f"The drawing does not fit on {asked or 'A0'}. Choose a larger {mention('sheet')}.", "sheet")


def bare(shapes: Iterable[Shape], title: str, options: SheetOptions) -> Sheet:
    """`shapes` at full size, on a paper of their own size with no frame."""
    panel = Panel(title, 1, tuple(shapes))
    paper = panel.extent.grown(10)
    return Sheet(title, "", (paper.width, paper.height), 1, 1, (Placed(panel, (-paper.left, -paper.bottom)),), options)


def _has_marks(content: Content) -> bool:
    """Whether a dimension, or a figure in a label or a table, is marked as inferred or assumed."""
    boards = [*content.views.values(), *(detail.board for detail in content.details)]
    texts = [label.text for board in boards for label in board.labels]
    texts += [cell for table in content.tables if isinstance(table, Table) for row in table.rows for cell in row]
    grades = {one.dim.grade for board in boards for one in (*board.dimensions, *board.seats)}
    return not grades.isdisjoint(MARKS) or any(re.search(r"\w\*", text) for text in texts)


class _Fitter:
    """Tries one content on papers, and remembers the panels that it has drawn. Lengths are in layout units."""

    def __init__(self, content: Content, options: SheetOptions) -> None:
        self.content = content
        self.options = options
        self.words = Words(options.lang)
        self.marked = _has_marks(content)
        self.tables = cache(lambda room: [table.panel(room) for table in content.tables if table.rows])
        self.panel = cache(Board.panel)

    def _sheet(self, paper: str, pen: float, scale: float, items: Iterable[Placed]) -> Sheet:
        entries = self._entries(scale)
        title = " - ".join(filter(None, (entries.values["TITLE"], entries.values.get("DOCUMENT_TYPE"))))
        panels = tuple(Placed(panel, (round(x * pen, 1), round(y * pen, 1))) for panel, (x, y) in items)
        form = filled_form(paper, entries, self.options)
        printed = (form.frame, form.title_block, form.space)
        return Sheet(title, form.paper, form.size, scale, pen, panels, self.options, *printed)

    def _entries(self, scale: float) -> Entries:
        return entries_of(self.content.fields, self.options, self.words.scale(scale), self.marked)

    def fit(self, paper: str, pen: float) -> Sheet | None:
        form = filled_form(paper, self._entries(SCALES[-1]), self.options)  # the longest scale takes the most room
        printed = [rect.moved((0, 0), 1 / pen) for rect in form.taken]
        area = form.space.moved((0, 0), 1 / pen).grown(-_GAP + 1)
        for scale in SCALES:
            plain = {cell: b.skyline.extent.moved((0, 0), scale / pen) for cell, b in self.content.views.items()}
            if max(rect.size for rect in plain.values()) < _TOO_SMALL:
                break
            if not _origins({cell: rect.grown(7) for cell, rect in plain.items()}, area, printed):
                continue
            panels = {cell: self.panel(view, scale / pen, view.caption) for cell, view in self.content.views.items()}
            tried = [_detail_scales(self.content.details, scale, share, pen) for share in _DETAIL_SIZES]
            roomy = [(_ROOMY, tried[0])] if len(panels) > 1 else []
            for gap, scales in dict.fromkeys([*roomy, *((_GAP, scales) for scales in tried)]):
                padded = {cell: panel.extent.grown((gap - _GAP) / 2) for cell, panel in panels.items()}
                views = {cell: Placed(panels[cell], at) for cell, at in _origins(padded, area, printed).items()}
                if not views:
                    continue
                details = [
                    self.panel(one.board, own / pen, f"{one.board.caption} ({self.words.scale(own)})")
                    for one, own in zip(self.content.details, scales, strict=True)
                ]
                if items := self._arranged(views, details, area, printed):
                    return self._sheet(paper, pen, scale, items)
        return None

    def _arranged(
        self, views: dict[Cell, Placed], details: list[Panel], area: Rect, printed: list[Rect]
    ) -> list[Placed]:
        """Tables rise from the title block, as wide as it if they can be; details go where room is left."""
        taken = [*printed, *(item.rect for item in views.values())]
        details = sorted(details, key=lambda panel: -panel.extent.width * panel.extent.height)
        for room in dict.fromkeys((min(max(printed[0].width - _GAP + 1, 120), 176), 150, 120)):
            by_title = partial(_packed, self.tables(room), area, cost=lambda rect, _: rect.bottom - 3 * rect.right)
            tables = by_title(taken)
            if len(tables) < len(self.tables(room)):
                continue
            cost = _crowding if len(details) == 1 else lambda rect, _: 0.3 * rect.left - rect.top
            loose = _packed(details, area, [*taken, *(item.rect for item in tables)], cost)
            if len(details) == 1 and not loose:  # it goes first; several would scatter the tables, so they shrink
                loose = _packed(details, area, taken, lambda rect, _: -rect.right - 3 * rect.top)
                tables = by_title([*taken, *(item.rect for item in loose)])
            if len(tables) == len(self.tables(room)) and len(loose) == len(details):
                return _spread(views, tables, loose, area, printed)
        return []


def _detail_scales(details: Sequence[Detail], main: float, share: float, pen: float) -> tuple[float, ...]:
    own = [one.scale(main, share, pen) for one in details]
    scales = []
    for one, scale in zip(details, own, strict=True):
        common = min(s for other, s in zip(details, own, strict=True) if other.family == one.family)
        legible = [s for s in SCALES if s >= common and one.board.skyline.extent.size * s / pen >= one.least]
        scales.append(min([scale, *legible]) if one.family else scale)
    return tuple(scales)


def _origins(rects: Mapping[Cell, Rect], area: Rect, printed: list[Rect]) -> dict[Cell, Point]:
    """Where the views go, as near each other and the top left corner as they can; none if they do not fit.

    The origins of a column are on one vertical, and those of a row on one horizontal.
    """
    xs: dict[int, float] = {}
    ys: dict[int, float] = {}
    for column in sorted({cell[0] for cell in rects}):
        before = [(c, r) for c, r in rects if c < column and (column, r) in rects]
        xs[column] = max((xs[c] + rects[c, r].right + _GAP - rects[column, r].left for c, r in before), default=0)
    for row in sorted({cell[1] for cell in rects}):
        above = [
            ys[r] + rect.bottom - _GAP - other.top
            for (c, r), rect in rects.items()
            for (k, n), other in rects.items()
            if r < row == n
            and xs[c] + rect.left < xs[k] + other.right + 1
            and xs[k] + other.left < xs[c] + rect.right + 1
        ]
        ys[row] = min(above, default=0)
    aligned = {(column, row): rect.moved((xs[column], ys[row])) for (column, row), rect in rects.items()}
    shift = min(_places(list(aligned.values()), area, printed), key=lambda at: at[0] - at[1], default=None)
    if shift is None:
        return {}
    return {cell: aligned[cell].moved(shift).moved((-rect.left, -rect.bottom))[:2] for cell, rect in rects.items()}


def _places(rects: Sequence[Rect], area: Rect, taken: Sequence[Rect]) -> Iterator[Point]:
    """Shifts that put a rigid group in `area`, clear of `taken`, and snug against some edges."""
    whole = enclosing(rects)
    left, bottom, right, top = (limit - edge for limit, edge in zip(area, whole, strict=True))
    blocks = [rect.grown(_GAP - 0.01) for rect in taken]
    xs = [left, right, *(x for t in taken for r in rects for x in (t.right + _GAP - r.left, t.left - _GAP - r.right))]
    ys = [bottom, top, *(y for t in taken for r in rects for y in (t.top + _GAP - r.bottom, t.bottom - _GAP - r.top))]
    for at in product([x for x in xs if left <= x <= right], [y for y in ys if bottom <= y <= top]):
        if not any(count(rect.moved(at), blocks) for rect in rects):
            yield at


def _crowding(rect: Rect, others: Sequence[Rect]) -> float:
    """Least where the sheet is emptiest, and between equals toward the top."""
    gaps = (max(o.left - rect.right, rect.left - o.right, o.bottom - rect.top, rect.bottom - o.top) for o in others)
    return -min(gaps) - 0.05 * rect.top


def _packed(
    panels: Sequence[Panel], area: Rect, taken: Sequence[Rect], cost: Callable[[Rect, Sequence[Rect]], float]
) -> list[Placed]:
    """As many of `panels` as fit, each in the free place of least cost."""
    items: list[Placed] = []
    for panel in panels:
        others = [*taken, *(item.rect for item in items)]
        options = [(cost(panel.extent.moved(at), others), at) for at in _places([panel.extent], area, others)]
        if not options:
            break
        items.append(Placed(panel, min(options)[1]))
    return items


def _spread(
    views: dict[Cell, Placed], tables: list[Placed], details: list[Placed], area: Rect, printed: list[Rect]
) -> list[Placed]:
    """Even out the white space: each column, row and detail slides to the middle of its free travel, in turn."""
    items = [*views.values(), *details, *tables]
    lines = sorted({(axis, cell[axis]) for cell in views for axis in (0, 1)})
    groups = [(axis, [k for k, cell in enumerate(views) if cell[axis] == n]) for axis, n in lines]
    groups += [(axis, [k]) for k in range(len(views), len(views) + len(details)) for axis in (0, 1)]
    for axis, group in groups * 8:
        others = [*printed, *(item.rect for k, item in enumerate(items) if k not in group)]
        back = ahead = float("inf")
        for rect in (items[k].rect for k in group):
            back = min(back, rect[axis] - area[axis])
            ahead = min(ahead, area[axis + 2] - rect[axis + 2])
            for other in (other.grown(_GAP - 1) for other in others):
                in_line = other[1 - axis] < rect[3 - axis] and rect[1 - axis] < other[3 - axis]
                if in_line and other[axis] > rect[axis]:
                    ahead = min(ahead, other[axis] - rect[axis + 2])
                elif in_line:
                    back = min(back, rect[axis] - other[axis + 2])
        shift = (0, (ahead - back) / 2) if axis else ((ahead - back) / 2, 0)
        for k in group:
            items[k] = Placed(items[k].panel, scaled(items[k].at, 1, shift))
    return items
