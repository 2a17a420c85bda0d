"""Joins a table's stacked header into one heading for each column."""

from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median_low

from geargeom.importing.cells import Line
from geargeom.importing.grids import Grid
from geargeom.importing.page import Box, Word, around


@dataclass
class Heading:
    """From the top, the header cells that stand over this column alone, and those that it shares with others."""

    own: list[Word] = field(default_factory=list)
    shared: list[Word] = field(default_factory=list)

    @property
    def text(self) -> str:
        return " ".join(word.text for word in self.own or self.shared[-1:])

    @property
    def upward(self) -> list[Word]:
        """All its cells, from the lowest up."""
        return sorted((*self.own, *self.shared), key=lambda word: -word.box.y)


def _lanes(grid: Grid) -> list[Box]:
    """Each column, widened to halfway to its neighbours."""
    margin = 2 * grid.height
    middles = [(left.right + right.left) / 2 for left, right in pairwise(grid.columns)]
    edges = [grid.columns[0].left - margin, *middles, grid.columns[-1].right + margin]
    return [Box(left, 0, right, 0) for left, right in pairwise(edges)]


def _over(grid: Grid, lanes: list[Box], cell: Word) -> list[int]:
    """The columns whose middle the cell covers, or else the nearest."""
    covered = [index for index, column in enumerate(grid.columns) if cell.box.left <= column.x <= cell.box.right]
    nearest = max(range(len(lanes)), key=lambda index: lanes[index].overlap(cell.box))
    return covered or ([nearest] if lanes[nearest].overlap(cell.box) > 0 else [])


def _ruled_span(grid: Grid, cell: Word, over: list[int]) -> list[int]:
    """The columns that no rule parts from the cell."""

    def is_open(index: int) -> bool:
        x = grid.columns[index].x
        strip = cell.box._replace(left=min(x, cell.box.right), right=max(x, cell.box.left))
        ends = sorted((strip.left, strip.right))
        return cell.box.left <= x <= cell.box.right or not grid.page.has_upright_rule(
            strip._replace(left=ends[0], right=ends[1])
        )

    first = over[0]
    last = over[-1]
    while first > 0 and is_open(first - 1):
        first -= 1
    while last < len(grid.columns) - 1 and is_open(last + 1):
        last += 1
    return list(range(first, last + 1))


def _spans(grid: Grid, line: Line, overs: list[list[int]]) -> list[list[int]]:
    """The columns of each cell of a line. A worksheet's merged cell has its text in its first column."""
    if grid.page.grey is None:
        starts = [*(over[0] for over in overs), len(grid.columns)]
        return [list(range(start, end)) for start, end in pairwise(starts)]
    ruled = [_ruled_span(grid, cell, over) for cell, over in zip(line.cells, overs, strict=True)]
    spans = []
    for span, over in zip(ruled, overs, strict=True):
        has_rivals = any(other is not over and other[0] in span for other in overs)
        spans.append(over if has_rivals else span)
    return spans


def _parted(grid: Grid, lanes: list[Box], cell: Word) -> list[Word]:
    """Two columns' headings may nearly touch. They part at a gap wider than a space, where the columns do."""
    gaps = [-left.box.overlap(right.box) for left, right in pairwise(cell.parts)]
    if len(gaps) < 2 or max(gaps) < max(1.5 * median_low(gaps), 0.55 * grid.height):
        return [cell]
    at = gaps.index(max(gaps)) + 1
    left, right = (
        Word(" ".join(one.text for one in side), around(one.box for one in side), cell.doubt, parts=side)
        for side in (cell.parts[:at], cell.parts[at:])
    )
    overs = [_over(grid, lanes, one) for one in (left, right)]
    return [left, right] if len(overs[0]) == len(overs[1]) == 1 and overs[0] != overs[1] else [cell]


def headings_of(grid: Grid) -> list[Heading]:
    if grid.headings is not None:
        return [Heading(list(own), list(shared)) for own, shared in grid.headings]
    lanes = _lanes(grid)
    headings = [Heading() for _ in grid.columns]
    for whole in grid.header:
        cells = [one for cell in whole.cells for one in _parted(grid, lanes, cell)] if whole.cells[1:] else whole.cells
        line = Line(whole.y, tuple(cell for cell in cells if _over(grid, lanes, cell)))
        overs = [_over(grid, lanes, cell) for cell in line.cells]
        for cell, over, span in zip(line.cells, overs, _spans(grid, line, overs), strict=True):
            is_title = len(line.cells) == 1 and len(span) == len(headings) and cell.text.count(" ") > 1
            for index in span:
                is_own = [index] == over and not is_title
                (headings[index].own if is_own else headings[index].shared).append(cell)
    return headings


def header_box(grid: Grid) -> Box:
    """The lowest header lines with the first row."""
    top = min((line.y for line in grid.header[-4:]), default=grid.levels[0])
    margin = 2 * grid.height
    return Box(grid.box.left - margin, top - margin, grid.box.right + margin, grid.levels[0] + grid.height)
