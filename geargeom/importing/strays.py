"""Tells the prose and the labels of a drawing beside a table from its outer columns."""

import re

from geargeom.importing.cells import Line
from geargeom.importing.page import Box, Word

_LABEL = re.compile(r"(?:[Øø⌀]? ?[^\W\d_]\d?(?: |$))+|\d+ ?°")
_PROSE = 5  # words in a line


def _is_stray(column: Box, level: list[Word], loose: list[Word], header: list[Line], rows: int) -> bool:
    cells = [*level, *loose]
    over = [cell for line in header[-3:] for cell in line.cells if column.overlap(cell.box) > 0]
    texts = [cell.text for cell in cells]
    lines = [cell.text for cell in (*over, *cells) if len(re.findall(r"[^\W\d]{2,}", cell.text)) >= _PROSE]
    if len(set(lines)) > 1 and len(set(texts)) == len(texts) and (loose or len(level) < rows):
        return True
    headings = [cell for line in header if len(line.cells) > 1 for cell in line.cells if cell in over]
    is_headed = any(cell.text not in lines and not _LABEL.fullmatch(cell.text) for cell in headings)
    return len(level) < 0.6 * rows and not is_headed and all(text in lines or _LABEL.fullmatch(text) for text in texts)


def beside_table(
    columns: list[Box], cells: list[dict[int, Word]], between: list[list[Word]], header: list[Line], rows: int
) -> set[Word]:
    """The words in and over the outer columns that are no part of the table."""
    strays = [_is_stray(box, list(cells[at].values()), between[at], header, rows) for at, box in enumerate(columns)]
    kept = [at for at, is_stray in enumerate(strays) if not is_stray]
    if len(kept) < 2:
        return set()
    outer = [at for at in range(len(columns)) if not kept[0] <= at <= kept[-1]]
    found = {cell for at in outer for cell in (*cells[at].values(), *between[at])}
    for cell in (cell for line in header for cell in line.cells):
        is_left = kept[0] > 0 and cell.box.right < columns[kept[0]].left
        is_right = kept[-1] < len(columns) - 1 and cell.box.left > columns[kept[-1]].right
        is_over = any(columns[at].overlap(cell.box) > 0 for at in outer)
        if (is_right and is_over) or ((is_left or is_right) and _LABEL.fullmatch(cell.text)):
            found.add(cell)
    return found
