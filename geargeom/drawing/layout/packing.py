"""Finding each panel a place of its own. Lengths are in layout units."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product

from geargeom.drawing.layout.room import count
from geargeom.drawing.plane import Point, Rect, enclosing, scaled
from geargeom.drawing.sheet import Cell, Panel, Placed

GAP = 5.0  # the least between panels


def origins(rects: Mapping[Cell, Rect], area: Rect, printed: list[Rect]) -> dict[Cell, Point]:
    """Where the views go, as near each other and the top left corner as they can; none if they do not fit.

    The origins of a column are on one vertical, and those of a row on one horizontal.
    """
    xs: dict[int, float] = {}
    ys: dict[int, float] = {}
    for column in sorted({cell[0] for cell in rects}):
        before = [(c, r) for c, r in rects if c < column and (column, r) in rects]
        xs[column] = max((xs[c] + rects[c, r].right + GAP - rects[column, r].left for c, r in before), default=0)
    for row in sorted({cell[1] for cell in rects}):
        above = [
            ys[r] + rect.bottom - GAP - other.top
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
    blocks = [rect.grown(GAP - 0.01) for rect in taken]
    xs = [left, right, *(x for t in taken for r in rects for x in (t.right + GAP - r.left, t.left - GAP - r.right))]
    ys = [bottom, top, *(y for t in taken for r in rects for y in (t.top + GAP - r.bottom, t.bottom - GAP - r.top))]
    for at in product([x for x in xs if left <= x <= right], [y for y in ys if bottom <= y <= top]):
        if not any(count(rect.moved(at), blocks) for rect in rects):
            yield at


def crowding(rect: Rect, others: Sequence[Rect]) -> float:
    """Least where the sheet is emptiest, and between equals toward the top."""
    gaps = (max(o.left - rect.right, rect.left - o.right, o.bottom - rect.top, rect.bottom - o.top) for o in others)
    return -min(gaps) - 0.05 * rect.top


def packed(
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


def spread(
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
            for other in (other.grown(GAP - 1) for other in others):
                in_line = other[1 - axis] < rect[3 - axis] and rect[1 - axis] < other[3 - axis]
                if in_line and other[axis] > rect[axis]:
                    ahead = min(ahead, other[axis] - rect[axis + 2])
                elif in_line:
                    back = min(back, rect[axis] - other[axis + 2])
        shift = (0, (ahead - back) / 2) if axis else ((ahead - back) / 2, 0)
        for k in group:
            items[k] = Placed(items[k].panel, scaled(items[k].at, 1, shift))
    return items
