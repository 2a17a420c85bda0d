"""Parts tables that stand side by side."""

from dataclasses import replace
from itertools import pairwise
from math import inf

from geargeom.importing.columns import Column
from geargeom.importing.grids import Grid, find_grids
from geargeom.importing.naming import name_columns
from geargeom.importing.vocabulary import topics_in


def _starts(columns: list[Column]) -> list[Column]:
    """The first column of each table: where the names begin again, or the first heading of sizes or ratios recurs."""
    named = [one for one in columns if one.name or (one.heading.own and topics_in(one.label) & {"size", "type"})]
    names = [column.name if column.name not in ("", "type") else "size" for column in named]
    for width in range(3, len(names) // 2 + 1):
        if names == names[:width] * (len(names) // width) and {"ratio", "size"} & set(names):
            return named[::width]
    if not columns or not columns[0].heading.own:
        return []
    if columns[0].is_numeric and columns[0].name not in ("ratio", "size"):
        return []
    foot = columns[0].heading.own[-1].text
    starts = [one for one in columns if one.heading.own and one.heading.own[-1].text == foot]
    edges = [*(one.index for one in starts), columns[-1].index + 1]
    return starts if all(end - start >= 3 for start, end in pairwise(edges)) else []


def _edge_before(grid: Grid, columns: list[Column], start: Column) -> float:
    """The middle of the widest gap between it and the headed column before it."""
    first = max((one.index for one in columns if one.index < start.index and one.heading.own), default=0)
    last = max(range(first, start.index), key=lambda index: -grid.columns[index].overlap(grid.columns[index + 1]))
    return (grid.columns[last].right + grid.columns[last + 1].left) / 2


def tables_in(grid: Grid) -> list[Grid]:
    """The grid alone if its header does not repeat. Each part keeps the titles on its own side, and the page's."""
    columns = name_columns(grid, {}, set())
    starts = _starts(columns)
    if len(starts) < 2:
        return [grid]
    edges = [-inf, *(_edge_before(grid, columns, start) for start in starts[1:]), inf]
    top = min((line.y for line in grid.header if len(line.cells) > 1), default=grid.header[0].y) - grid.height
    words = [word for word in grid.page.words if top < word.box.y < grid.levels[-1] + grid.height]
    sides = (tuple(word for word in words if left <= word.box.x < right) for left, right in pairwise(edges))
    parts = [part for side in sides for part in find_grids(replace(grid.page, words=side))]
    titles = [line for line in grid.above if line.y < top and len(line.cells) == 1]
    return [replace(part, above=[*titles, *part.above]) for part in parts] or [grid]
