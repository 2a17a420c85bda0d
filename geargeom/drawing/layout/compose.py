"""Choosing the paper and the scales, and putting every figure in a place of its own."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

from geargeom.drawing.layout import frame
from geargeom.drawing.layout.board import Board
from geargeom.drawing.options import PAPERS, SheetOptions
from geargeom.drawing.shapes import Point, Rect
from geargeom.drawing.sheet import Cell, Figure, Placed, Sheet, TitleBlock
from geargeom.drawing.words import Words
from geargeom.errors import InputError

SCALES = (10, 5, 2, 1, 1 / 2, 1 / 5, 1 / 10, 1 / 20, 1 / 50, 1 / 100, 1 / 200, 1 / 500, 1 / 1000)  # ISO 5455
_PENS = {"A4": (0.72,), "A3": (1.0, 0.85), "A2": (1.0,), "A1": (1.4,), "A0": (2.0,)}
_GAP, _ROOMY = 5.0, 18.0  # the least between figures, and what views keep between them if they can
_READABLE = 52.0  # layout units that the largest view should span; if it cannot, a larger paper is taken
_TOO_SMALL = 12.0
_DETAIL_SIZES = (1.0, 0.6, 0.35)  # shares of a detail's full size that are tried


@dataclass(frozen=True)
class Detail:
    """A figure with a scale of its own: the largest at which it spans no more than `span` layout units.

    On a crowded sheet it is drawn smaller, but never below `least`.
    """

    board: Board
    span: float = 50
    least: float = 14
    family: str = ""  # details of one family share the smallest of their scales, where each stays legible

    @property
    def size(self) -> float:
        return max(self.board.skyline.extent.width, self.board.skyline.extent.height)

    def scale(self, main: float, share: float, pen: float) -> float:
        """With `share` of its span. It may take half as much again so as to be larger than the main views."""
        size = self.size / pen
        fitting = [scale for scale in SCALES if size * scale <= self.span * share * (1.5 if scale < 3 * main else 1)]
        legible = [scale for scale in SCALES if size * scale >= self.least]
        return max(*fitting[:1], *legible[-1:], SCALES[-1])


@dataclass(frozen=True)
class Content:
    """What goes on a sheet.

    `views` share the sheet's scale and are keyed by column and row, from the top left; their origins line up.
    `panels` takes a width and gives the tables and notes, the first of which goes nearest the title block.
    `fields` are the title block's values that the options do not give, by the tags of `frame.CELLS`.
    """

    views: Mapping[Cell, Board]
    details: Sequence[Detail] = ()
    panels: Callable[[float], Sequence[Figure]] = lambda _: ()
    fields: Mapping[str, str] = field(default_factory=dict)


@dataclass
class _Item:
    figure: Figure
    at: Point

    @property
    def rect(self) -> Rect:
        return self.figure.extent.moved(self.at)


def compose(content: Content, options: SheetOptions) -> Sheet:
    """The sheet, at the largest standard scale at which all of `content` fits."""
    words = Words(options.lang)
    outline = _title_block(content, options, "", "").extent
    fitter = _Fitter(content, words)
    extents = [board.skyline.extent for board in content.views.values()]
    largest = max(max(extent.width, extent.height) for extent in extents)
    best = None
    for paper in (options.sheet,) if options.sheet else ("A3", "A2", "A1", "A0"):
        for pen in _PENS[paper] if options.sheet else _PENS[paper][:1]:
            found = fitter.fit(PAPERS[paper], pen, outline)
            if found and (not best or found[0] / pen > 1.2 * best[2] / best[1]):
                best = (paper, pen, *found)
            if best and best[2] / best[1] * largest >= _READABLE:
                break
        if best and (best[2] / best[1] * largest >= _READABLE or paper != "A3"):
            break
    if best is None:
        raise InputError(f"The drawing does not fit on {options.sheet or 'A0'}. Choose a larger --sheet.", "sheet")
    paper, pen, scale, items = best
    size = PAPERS[paper]
    block = _title_block(content, options, paper, words.scale(scale))
    return Sheet(
        title=" - ".join(filter(None, (_fields(content, options)["TITLE"], content.fields.get("DOCUMENT_TYPE")))),
        paper=paper,
        size=size,
        scale=scale,
        pen=pen,
        figures=tuple(Placed(item.figure, (round(item.at[0] * pen, 1), round(item.at[1] * pen, 1))) for item in items),
        options=options,
        frame=tuple(frame.frame(size)),
        title_block=block,
        corner=(frame.drawing_space(size).right, frame.drawing_space(size).bottom),
    )


def bare(figure: Figure, title: str, options: SheetOptions, margin: float = 10) -> Sheet:
    """One figure on a paper of its own size, with no frame."""
    extent = figure.extent.grown(margin)
    placed = Placed(figure, (-extent.left, -extent.bottom))
    return Sheet(title, "", (extent.width, extent.height), figure.scale or 1, 1, (placed,), options)


def _fields(content: Content, options: SheetOptions) -> dict[str, str]:
    typed = ("title", "project", "drawing_number", "revision", "drawn_by", "date")
    given = {name.upper(): getattr(options, name) for name in typed if getattr(options, name)}
    return {"TITLE": "", **content.fields, **given, "UNITS": "mm", "LANGUAGE": options.lang}


def _title_block(content: Content, options: SheetOptions, paper: str, scale: str) -> TitleBlock:
    values = {**_fields(content, options), "PAPER": paper, "SCALE": scale}
    if options.title_block:
        from geargeom.drawing.layout.company_block import company_block

        return company_block(options.title_block, values)
    return frame.title_block(values, Words(options.lang), options.projection)


class _Fitter:
    """Tries one content on papers, and remembers the figures that it has drawn. Lengths are in layout units."""

    def __init__(self, content: Content, words: Words) -> None:
        self.content, self.words = content, words
        self.panels = cache(content.panels)
        self.figure = cache(lambda board, scale, caption: board.figure(scale, caption))

    def fit(self, size: Point, pen: float, block: Rect) -> tuple[float, list[_Item]] | None:
        space = frame.drawing_space(size)
        title = block.moved((space.right, space.bottom)).moved((0, 0), 1 / pen)
        area = space.moved((0, 0), 1 / pen).grown(-_GAP + 1)
        for scale in SCALES:
            plain = {cell: b.skyline.extent.moved((0, 0), scale / pen) for cell, b in self.content.views.items()}
            if max(max(rect.width, rect.height) for rect in plain.values()) < _TOO_SMALL:
                break
            least = _aligned({cell: rect.grown(7) for cell, rect in plain.items()})
            if next(_places(list(least.values()), area, [title]), None) is None:
                continue
            figures = {cell: self.figure(board, scale / pen, None) for cell, board in self.content.views.items()}
            tried = [_detail_scales(self.content.details, scale, share, pen) for share in _DETAIL_SIZES]
            roomy = [(_ROOMY, tried[0])] if len(figures) > 1 else []
            for gap, scales in dict.fromkeys([*roomy, *((_GAP, scales) for scales in tried)]):
                views = _placed_views(figures, area, title, gap)
                if not views:
                    continue
                details = [
                    self.figure(one.board, own / pen, f"{one.board.caption} ({self.words.scale(own)})")
                    for one, own in zip(self.content.details, scales, strict=True)
                ]
                if items := self._arranged(views, details, area, title):
                    return scale, items
        return None

    def _arranged(self, views: dict[Cell, _Item], details: list[Figure], area: Rect, title: Rect) -> list[_Item]:
        """Tables rise from the title block, as wide as it if they can be; details go where room is left."""
        taken = [title, *(item.rect for item in views.values())]
        details = sorted(details, key=lambda figure: -figure.extent.width * figure.extent.height)
        for room in dict.fromkeys((min(max(title.width - _GAP + 1, 120), 176), 150, 120)):
            tables = self.panels(room)
            if found := _pack(tables, details, area, taken):
                panels, loose = found
                lines = sorted({(axis, cell[axis]) for cell in views for axis in (0, 1)})
                groups = [(axis, [views[cell] for cell in views if cell[axis] == n]) for axis, n in lines]
                groups += [(axis, [item]) for item in loose for axis in (0, 1)]
                items = [*views.values(), *loose, *panels]
                _spread(groups, items, area, title)
                return items
        return []


def _detail_scales(details: Sequence[Detail], main: float, share: float, pen: float) -> tuple[float, ...]:
    own = [one.scale(main, share, pen) for one in details]
    scales = []
    for one, scale in zip(details, own, strict=True):
        common = min(s for other, s in zip(details, own, strict=True) if other.family == one.family)
        legible = [s for s in SCALES if s >= common and one.size * s / pen >= one.least]
        scales.append(min([scale, *legible]) if one.family else scale)
    return tuple(scales)


def _placed_views(figures: Mapping[Cell, Figure], area: Rect, title: Rect, gap: float) -> dict[Cell, _Item]:
    """The views in line, as near the top left corner as they go; none if they do not fit."""
    padded = {cell: figure.extent.grown((gap - _GAP) / 2) for cell, figure in figures.items()}
    rects = _aligned(padded)
    shift = min(_places(list(rects.values()), area, [title]), key=lambda at: at[0] - at[1], default=None)
    if shift is None:
        return {}
    origins = {cell: rects[cell].moved(shift).moved((-rect.left, -rect.bottom)) for cell, rect in padded.items()}
    return {cell: _Item(figure, origins[cell][:2]) for cell, figure in figures.items()}


def _aligned(rects: Mapping[Cell, Rect]) -> dict[Cell, Rect]:
    """The views as close as they go, with the origins of a column on one vertical and of a row on one horizontal."""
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
    return {(column, row): rect.moved((xs[column], ys[row])) for (column, row), rect in rects.items()}


def _places(rects: Sequence[Rect], area: Rect, taken: Sequence[Rect]) -> Iterator[Point]:
    """Shifts that put a rigid group in `area`, clear of `taken`, and snug against some edges."""
    left, right = area.left - min(r.left for r in rects), area.right - max(r.right for r in rects)
    bottom, top = area.bottom - min(r.bottom for r in rects), area.top - max(r.top for r in rects)
    blocks = [rect.grown(_GAP - 0.01) for rect in taken]
    xs = [left, right, *(x for t in taken for r in rects for x in (t.right + _GAP - r.left, t.left - _GAP - r.right))]
    ys = [bottom, top, *(y for t in taken for r in rects for y in (t.top + _GAP - r.bottom, t.bottom - _GAP - r.top))]
    for x in (x for x in xs if left <= x <= right):
        for y in (y for y in ys if bottom <= y <= top):
            if not any(shifted.meets(block) for shifted in [r.moved((x, y)) for r in rects] for block in blocks):
                yield (x, y)


def _pack(
    tables: Sequence[Figure], details: Sequence[Figure], area: Rect, taken: Sequence[Rect]
) -> tuple[list[_Item], list[_Item]] | None:
    """Places for both, by the first of three ways that works: details in the void, packed tight, or placed first."""

    def by_title(rect: Rect, _: Sequence[Rect]) -> float:
        return rect.bottom - 3 * rect.right

    def by_corner(rect: Rect, _: Sequence[Rect]) -> float:
        return 0.3 * rect.left - rect.top

    panels = _packed(tables, area, taken, by_title)
    if len(panels) < len(tables):
        return None
    for cost in (_crowding, by_corner) if len(details) == 1 else (by_corner,):
        loose = _packed(details, area, [*taken, *(item.rect for item in panels)], cost)
        if len(loose) == len(details):
            return panels, loose
    if len(details) > 1:  # they would scatter the tables; smaller details look better
        return None
    loose = _packed(details, area, taken, lambda rect, _: -rect.right - 3 * rect.top)
    panels = _packed(tables, area, [*taken, *(item.rect for item in loose)], by_title)
    return (panels, loose) if len(panels) + len(loose) == len(tables) + len(details) else None


def _crowding(rect: Rect, others: Sequence[Rect]) -> float:
    """Least where the sheet is emptiest, and between equals toward the top."""
    gaps = (max(o.left - rect.right, rect.left - o.right, o.bottom - rect.top, rect.bottom - o.top) for o in others)
    return -min(gaps) - 0.05 * rect.top


def _packed(
    figures: Sequence[Figure], area: Rect, taken: Sequence[Rect], cost: Callable[[Rect, Sequence[Rect]], float]
) -> list[_Item]:
    """As many of `figures` as fit, each in the free place of least cost."""
    items: list[_Item] = []
    for figure in figures:
        others = [*taken, *(item.rect for item in items)]
        options = [(cost(figure.extent.moved(at), others), at) for at in _places([figure.extent], area, others)]
        if not options:
            break
        items.append(_Item(figure, min(options)[1]))
    return items


def _spread(groups: Sequence[tuple[int, list[_Item]]], items: Sequence[_Item], area: Rect, title: Rect) -> None:
    """Even out the white space: each group slides along its axis to the middle of its free travel, again and again."""
    for _ in range(8):
        for axis, group in groups:
            others = [title, *(item.rect for item in items if not any(item is member for member in group))]
            back = ahead = float("inf")
            for rect in (item.rect for item in group):
                back, ahead = min(back, rect[axis] - area[axis]), min(ahead, area[axis + 2] - rect[axis + 2])
                for other in (other.grown(_GAP - 1) for other in others):
                    if other[1 - axis] < rect[3 - axis] and rect[1 - axis] < other[3 - axis]:
                        if other[axis] > rect[axis]:
                            ahead = min(ahead, other[axis] - rect[axis + 2])
                        else:
                            back = min(back, rect[axis] - other[axis + 2])
            shift = (ahead - back) / 2
            for item in group:
                item.at = (item.at[0], item.at[1] + shift) if axis else (item.at[0] + shift, item.at[1])
