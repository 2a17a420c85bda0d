"""A dimension table with a column for each size and a row for each letter, turned to the usual way."""

import re

from geargeom.importing.cells import Line
from geargeom.importing.grids import Grid
from geargeom.importing.page import Box, Page, Word


def turned(grid: Grid) -> Grid | None:
    """None if the first column holds no letters. Cells keep their boxes, so that their crops are still right."""
    letters = grid.cells[0]
    are_letters = [bool(re.fullmatch(r"[Øø⌀]?\s?[^\W\d_]\d?", cell.text)) for cell in letters.values()]
    if len(are_letters) < 3 or sum(are_letters) < 0.7 * len(grid.levels) or not grid.header:
        return None
    if len({cell.text[0] for cell in letters.values()}) < 3:  # sizes such as A1, A2 and A3
        return None
    sizes = {
        index: cell
        for index, column in enumerate(grid.columns)
        for cell in grid.header[-1].cells
        if index and column.overlap(cell.box) > 0
    }
    if len(sizes) < 2 or not all(re.search(r"\d", cell.text) for cell in sizes.values()):
        return None
    labels = [Word("size", grid.columns[0]), *letters.values()]
    columns = [Box(100 * place, 0, 100 * place + 60, 0) for place in range(len(labels))]
    header = Line(0, tuple(Word(word.text, box, word.doubt) for word, box in zip(labels, columns, strict=True)))
    cells = [dict(enumerate(sizes.values()))]
    cells += [{at: grid.cells[one][row] for at, one in enumerate(sizes) if row in grid.cells[one]} for row in letters]
    levels = [15.0 * (at + 1) for at in range(len(sizes))]
    unruled = Page(grid.page.file, grid.page.number, grid.page.words, None, grid.page.scanned)
    return Grid(unruled, 10, columns, levels, cells, [[] for _ in columns], [], [header], grid.above)
