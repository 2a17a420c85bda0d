"""Carries a cell that is printed once to all the rows that it holds for."""

from bisect import bisect_left
from itertools import pairwise

from geargeom.importing.grids import Grid
from geargeom.importing.page import Box, Word


def _is_ruled(grid: Grid, column: int, row: int) -> bool:
    """Whether a rule crosses the column between this row and the one above."""
    box = grid.columns[column]
    inset = 0.55 * grid.height
    strip = Box(box.left, grid.levels[row - 1] + inset, box.right, grid.levels[row] - inset)
    before = strip._replace(left=box.left - inset, right=box.left)
    after = strip._replace(left=box.right, right=box.right + inset)
    is_ruled = grid.page.has_level_rule
    return is_ruled(strip) and (is_ruled(before) or is_ruled(after))  # the blur under a word ends with the word


def _blocks(grid: Grid, column: int, by_gaps: bool) -> list[range]:
    pitch = grid.pitch
    starts = [
        row
        for row in range(1, len(grid.levels))
        if _is_ruled(grid, column, row) or (by_gaps and grid.levels[row] - grid.levels[row - 1] > 1.6 * pitch)
    ]
    return [range(start, end) for start, end in pairwise([0, *starts, len(grid.levels)])]


def _printed(grid: Grid, column: int, block: range) -> list[Word]:
    top = grid.levels[block[0]] - grid.height
    bottom = grid.levels[block[-1]] + grid.height
    level = [grid.cells[column][row] for row in block if row in grid.cells[column]]
    loose = [cell for cell in grid.between[column] if top < cell.box.y < bottom]
    return sorted([*level, *loose], key=lambda cell: cell.box.y)


def _shared_out(grid: Grid, block: range, printed: list[Word]) -> dict[int, Word]:
    """Several cells with no rule between them: each stands at the top of its rows, or each in their middle."""
    slack = 0.7 * grid.height
    if printed[0].box.y < grid.levels[block[0]] + slack:
        tops = [cell.box.y for cell in printed]
        return {row: printed[bisect_left(tops, grid.levels[row] + slack) - 1] for row in block}
    filled: dict[int, Word] = {}
    rows = list(block)
    for cell in printed:
        end = 2 * cell.box.y - grid.levels[rows[0]] + 0.4 * grid.pitch if rows else 0
        filled |= {row: cell for row in rows if grid.levels[row] < end}
        rows = [row for row in rows if row not in filled]
    if rows or set(map(id, filled.values())) != set(map(id, printed)):
        doubt = "It is not clear which rows it holds for."
        nearest = {row: min(printed, key=lambda cell: abs(cell.box.y - grid.levels[row])) for row in block}
        return {row: Word(cell.text, cell.box, doubt) for row, cell in nearest.items()}
    return filled


def _is_stack(grid: Grid, block: range, printed: list[Word]) -> bool:
    """Whether the cells are the lines of one label, such as the foot and the flange form of one size."""
    is_close = all(below.box.y - above.box.y < 1.2 * grid.pitch for above, below in pairwise(printed))
    return is_close and len(block) > 2 * len(printed)


def carried(grid: Grid, column: int, is_name: bool = False, from_top: bool = False) -> dict[int, Word]:
    """By row, the cells of a column that tells rows apart. No row can do without one, so an empty cell means ditto.

    `from_top` says that the table began with a cell on its first row, so rows above the first cell here are not its.
    """
    if len(grid.cells[column]) == len(grid.levels):
        return grid.cells[column]
    filled: dict[int, Word] = {}
    blocks = _blocks(grid, column, by_gaps=False)
    if any(len(_printed(grid, column, block)) > 1 for block in blocks):
        blocks = _blocks(grid, column, by_gaps=True)
    for block in blocks:
        if from_top and block[0] == 0:
            block = range(min((row for row in block if row in grid.cells[column]), default=0), block.stop)
        printed = _printed(grid, column, block)
        if len(printed) == 1 or (printed and is_name and _is_stack(grid, block, printed)):
            filled |= dict.fromkeys(block, printed[0])
        elif printed:
            filled |= _shared_out(grid, block, printed)
    starts_filled = (from_top or 0 in grid.cells[column]) and len(grid.cells[column]) < 0.7 * len(grid.levels)
    for row in range(1, len(grid.levels)):
        if row not in filled and row - 1 in filled and starts_filled:
            filled[row] = filled[row - 1]
    return filled


def ruled(grid: Grid, column: int) -> dict[int, Word]:
    """By row, the cells of any other column. One holds for several rows only where the rules show it to be merged."""
    filled = dict(grid.cells[column])
    if len(filled) == len(grid.levels):
        return filled
    if not filled:
        return carried(grid, column)  # all its cells stand between rows, so all are merged
    for block in _blocks(grid, column, by_gaps=False):
        printed = _printed(grid, column, block)
        others = [other for other in range(len(grid.columns)) if other != column]
        if len(printed) == 1 and all(any(_is_ruled(grid, other, row) for other in others) for row in block[1:]):
            filled |= dict.fromkeys(block, printed[0])
    return filled


def beside(grid: Grid, row: int) -> list[Word]:
    """The words in the ruled cells that a row runs through."""
    found = []
    for column, cells in enumerate(grid.cells):
        if len(cells) < 0.7 * len(grid.levels):
            found += _printed(grid, column, next(one for one in _blocks(grid, column, by_gaps=True) if row in one))
    return found
