"""Choosing the paper and the scales. Lettering never shrinks: the paper grows, or the sheet goes on to more pages."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial
from string import ascii_lowercase
from typing import NamedTuple

from geargeom.drawing.layout.board import Board
from geargeom.drawing.layout.entries import Entries, entries_of
from geargeom.drawing.layout.forms import filled_form, fixed_paper
from geargeom.drawing.layout.packing import GAP, crowding, origins, packed, spread
from geargeom.drawing.layout.sketch import SketchedTable
from geargeom.drawing.layout.tables import Notes, Table
from geargeom.drawing.options import SheetOptions
from geargeom.drawing.plane import Rect
from geargeom.drawing.shapes import Shape
from geargeom.drawing.sheet import Cell, Panel, Placed, Sheet
from geargeom.drawing.words import MARKS, Words, has_mark
from geargeom.errors import InputError
from geargeom.messages import mention

SCALES = (10, 5, 2, 1, 1 / 2, 1 / 5, 1 / 10, 1 / 20, 1 / 50, 1 / 100, 1 / 200, 1 / 500, 1 / 1000)  # ISO 5455
_PENS = {"A1": (1.4, 1.0), "A0": (2.0, 1.4, 1.0)}  # where that paper is asked for
_ROOMY = 18.0  # what views keep between them if they can
# Layout units that the largest view spans.
_READABLE = 70.0  # with less, the next paper is tried
_CRAMPED = 30.0  # with less, tables give way to the views
_TOO_SMALL = 10.0
_DETAIL_SIZES = (1.0, 0.6, 0.35)  # shares of a detail's full size that are tried

Block = Table | Notes | SketchedTable


@dataclass(frozen=True)
class Detail:
    """A panel with a scale of its own: the largest at which it spans no more than `span` layout units.

    On a crowded sheet it is drawn smaller, but never below `least`.
    """

    board: Board
    span: float = 50
    least: float = 14
    family: str = ""  # details of one family share a scale

    def scale(self, main: float, share: float, pen: float) -> float:
        """With `share` of its span. It may take half as much again so as to be larger than the main views."""
        size = self.board.skyline.extent.size / pen
        fitting = [scale for scale in SCALES if size * scale <= self.span * share * (1.5 if scale < 3 * main else 1)]
        return max([*fitting[:1], self.least_scale(pen)])

    def least_scale(self, pen: float) -> float:
        size = self.board.skyline.extent.size / pen
        return min((scale for scale in SCALES if size * scale >= self.least), default=SCALES[0])


@dataclass(frozen=True)
class Content:
    """What goes on a sheet.

    `views` share the sheet's scale and are keyed by column and row, from the top left; their origins line up.
    The first of `tables` goes nearest the title block. One with no rows is left out.
    `fields` are the title block's values that the options do not give, by the tags of `title_inputs.VALUES`.
    If the largest view spans less than `readable` on A3, a larger paper is taken where that gives a larger scale.
    """

    views: Mapping[Cell, Board]
    tables: Sequence[Block] = ()
    fields: Mapping[str, str] = field(default_factory=dict)
    details: Sequence[Detail] = ()
    readable: float = _READABLE


def compose(content: Content, options: SheetOptions) -> Sheet:
    """The sheet, at the largest standard scale at which all of `content` fits.

    It is on A3, or on a larger paper where A3 is too full or hard to read. A paper that was asked for is kept, as is
    that of a company's whole sheet, and what it has no room for goes on further pages.
    """
    fitter = _Fitter(content, options)
    fixed = fixed_paper(options)
    asked = fixed or options.sheet
    if sheet := fitter.on(asked) if asked else fitter.on_any_paper():
        return sheet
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
    """Whether a dimension, or a figure in a label or a table, is inferred or assumed. A proposal counts."""
    boards = [*content.views.values(), *(detail.board for detail in content.details)]
    texts = [label.text for board in boards for label in board.labels]
    texts += [cell for table in content.tables if isinstance(table, Table) for row in table.rows for cell in row]
    grades = {one.dim.grade for board in boards for one in (*board.dimensions, *board.seats)}
    return not grades.isdisjoint(MARKS) or any(map(has_mark, texts))


class _Page(NamedTuple):
    """A paper as panels meet it, in layout units. The title block is the first of `printed`."""

    paper: str
    pen: float
    area: Rect
    printed: list[Rect]

    @property
    def free(self) -> float:
        return _area([self.area]) - _area([self.printed[0].grown(-GAP / 2)])

    @property
    def table_widths(self) -> list[float]:
        """As wide as the title block if they can be."""
        widths = (min(max(self.printed[0].width - GAP + 1, 120), 176), 150, 120)
        return list(dict.fromkeys(min(width, self.area.width - 0.1) for width in widths))


def _area(rects: Iterable[Rect]) -> float:
    """With the gaps that they need."""
    return sum((rect.width + GAP) * (rect.height + GAP) for rect in rects)


class _Fitter:
    """Tries one content on papers, and remembers the panels that it has drawn. Lengths are in layout units."""

    def __init__(self, content: Content, options: SheetOptions) -> None:
        self.content = content
        self.options = options
        self.words = Words(options.lang)
        self.marked = _has_marks(content)
        shown = (one.uncited() if isinstance(one, Notes) and not options.cite else one for one in content.tables)
        self.blocks = [table for table in shown if table.rows]
        self.tables = cache(lambda room: [block.panel(room) for block in self.blocks])
        self.panel = cache(Board.panel)
        self.largest = max(board.skyline.extent.size for board in content.views.values())

    def on_any_paper(self) -> Sheet | None:
        best: Sheet | None = None
        for paper in ("A3", "A2", "A1", "A0"):
            least = 1.2 * best.scale * self.largest if best else _CRAMPED
            best = self._whole(self._page(paper, 1), least) or best
            if best and (paper != "A3" or best.scale * self.largest >= self.content.readable):
                return best
        return self.on("A0")

    def on(self, paper: str) -> Sheet | None:
        for pen in _PENS.get(paper, (1.0,)):
            page = self._page(paper, pen)
            if sheet := self._whole(page, _CRAMPED):
                return sheet
        return self._continued(page) or self._whole(page, _TOO_SMALL)

    def _entries(self, scale: float, part: str = "") -> Entries:
        return entries_of(self.content.fields, self.options, self.words.scale(scale), self.marked, part)

    def _page(self, paper: str, pen: float) -> _Page:
        form = filled_form(paper, self._entries(SCALES[-1], "m"), self.options)  # the longest texts take the most room
        printed = [rect.moved((0, 0), 1 / pen) for rect in form.taken]
        return _Page(paper, pen, form.space.moved((0, 0), 1 / pen).grown(1 - GAP), printed)

    def _sheet(self, page: _Page, scale: float, items: Iterable[Placed], part: str = "") -> Sheet:
        entries = self._entries(scale, part)
        pen = page.pen
        panels = tuple(Placed(panel, (round(x * pen, 1), round(y * pen, 1))) for panel, (x, y) in items)
        form = filled_form(page.paper, entries, self.options)
        return form.sheet(entries.title, scale, pen, panels, self.options)

    def _details(self, scales: Sequence[float], pen: float) -> list[Panel]:
        return [
            self.panel(one.board, own / pen, f"{one.board.caption} ({self.words.scale(own)})")
            for one, own in zip(self.content.details, scales, strict=True)
        ]

    def _views(self, page: _Page, scale: float, gap: float, others: float = 0) -> dict[Cell, Placed]:
        """None of them if they do not fit beside panels with the area `others`."""
        boards = self.content.views
        rough = {cell: one.skyline.extent.moved((0, 0), scale / page.pen).grown(7) for cell, one in boards.items()}
        if _area(rough.values()) + others > page.free or not origins(rough, page.area, page.printed):
            return {}
        panels = {cell: self.panel(view, scale / page.pen, view.caption) for cell, view in boards.items()}
        padded = {cell: panel.extent.grown((gap - GAP) / 2) for cell, panel in panels.items()}
        return {cell: Placed(panels[cell], at) for cell, at in origins(padded, page.area, page.printed).items()}

    def _scales(self, page: _Page, least: float) -> list[float]:
        return [scale for scale in SCALES if self.largest * scale / page.pen >= least or scale == SCALES[0]]

    def _whole(self, page: _Page, least: float) -> Sheet | None:
        """All on one page, with a largest view of `least` or more."""
        tables = _area(panel.extent for panel in self.tables(page.table_widths[0]))
        for scale in self._scales(page, least):
            tried = [_detail_scales(self.content.details, scale, share, page.pen) for share in _DETAIL_SIZES]
            roomy = [(_ROOMY, tried[0])] if len(self.content.views) > 1 else []
            for gap, scales in dict.fromkeys([*roomy, *((GAP, scales) for scales in tried)]):
                views = self._views(page, scale, gap, tables)
                if views and (items := self._arranged(views, self._details(scales, page.pen), page)):
                    return self._sheet(page, scale, items)
        return None

    def _arranged(self, views: dict[Cell, Placed], details: list[Panel], page: _Page) -> list[Placed]:
        """Tables rise from the title block; details go where room is left."""
        area = page.area
        taken = [*page.printed, *(item.rect for item in views.values())]
        details = sorted(details, key=lambda panel: -panel.extent.width * panel.extent.height)
        for room in page.table_widths:
            by_title = partial(packed, self.tables(room), area, cost=lambda rect, _: rect.bottom - 3 * rect.right)
            tables = by_title(taken)
            if len(tables) < len(self.blocks):
                continue
            cost = crowding if len(details) == 1 else _reading_order
            loose = packed(details, area, [*taken, *(item.rect for item in tables)], cost)
            if len(details) == 1 and not loose:  # it goes first; several would scatter the tables, so they shrink
                loose = packed(details, area, taken, lambda rect, _: -rect.right - 3 * rect.top)
                tables = by_title([*taken, *(item.rect for item in loose)])
            if len(tables) == len(self.blocks) and len(loose) == len(details):
                return spread(views, tables, loose, area, page.printed)
        return []

    def _low_enough(self, block: Block, page: _Page) -> list[Panel]:
        """In as many parts as it takes for each to fit on an empty page."""
        panel = block.panel(page.table_widths[0])
        parts = () if packed([panel], page.area, page.printed, _reading_order) else block.parted()
        return [one for part in parts for one in self._low_enough(part, page)] or [panel]

    def _continued(self, page: _Page) -> Sheet | None:
        """The views fill the first page. Each detail and table goes on the first page that has room for it."""
        for scale in self._scales(page, _TOO_SMALL):
            if views := self._views(page, scale, GAP):
                break
        else:
            return None
        details = self._details(_detail_scales(self.content.details, scale, _DETAIL_SIZES[1], page.pen), page.pen)
        pages = [list(views.values())]
        for panel in (*details, *(one for block in self.blocks for one in self._low_enough(block, page))):
            for items in (*pages, []):
                if found := packed([panel], page.area, [*page.printed, *(one.rect for one in items)], _reading_order):
                    pages += [] if items else [items]
                    items += found
                    break
            else:
                return None
        if len(pages) > len(ascii_lowercase):
            return None
        pages[0] = spread(views, pages[0][len(views) :], [], page.area, page.printed)
        parts = ascii_lowercase if pages[1:] else [""]
        first, *further = (self._sheet(page, scale, items, part) for items, part in zip(pages, parts, strict=False))
        return replace(first, further=tuple(further))


def _reading_order(rect: Rect, _: Sequence[Rect]) -> float:
    return 0.3 * rect.left - rect.top


def _detail_scales(details: Sequence[Detail], main: float, share: float, pen: float) -> tuple[float, ...]:
    """A family has one scale, so that its members compare by eye: its largest one's, or more if one needs it."""
    scales = []
    for one in details:
        family = [other for other in details if other is one or (one.family and other.family == one.family)]
        fitting = min(other.scale(main, share, pen) for other in family)
        scales.append(max(fitting, *(other.least_scale(pen) for other in family)))
    return tuple(scales)
