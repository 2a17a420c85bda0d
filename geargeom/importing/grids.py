"""Finds a page's tables by how their figures line up, and sets each out in rows and columns."""

import re
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from statistics import median

from geargeom.importing.cells import Line, figure_in, is_dash, is_figure, lines_of, range_in, text_height
from geargeom.importing.page import Box, Page, Word, around, joined
from geargeom.importing.strays import beside_table
from geargeom.importing.units_in_cells import without_units
from geargeom.importing.vocabulary import is_known, is_unit, topics_in
from geargeom.inputs.delimited import readings

_ALIGNED = 0.7  # the share of a line's figures that must lie in a table's columns
_WIDEST_GAP = 14  # between two rows of one table, in text heights
_HEADER_GAP = 6
_HEADER_LINES = 24


@dataclass
class Grid:
    """A table before its meaning is known. `cells` has those that stand level with a row, by column and row."""

    page: Page
    height: float  # of its text
    columns: list[Box]
    levels: list[float]  # of its rows
    cells: list[dict[int, Word]]
    between: list[list[Word]]  # by column, the cells that stand between rows, as a merged one may
    captions: list[Line]  # titles within its body
    header: list[Line]
    above: list[Line] = field(default_factory=list)  # all the page's lines over it, less other tables' rows
    below: list[Line] = field(default_factory=list)  # those close under it
    headings: list[tuple[list[Word], list[Word]]] | None = None  # own and shared cells, where places no longer tell

    @cached_property
    def pitch(self) -> float:
        return median([below - above for above, below in pairwise(self.levels)] or [1.5 * self.height])

    @property
    def box(self) -> Box:
        return around(self.columns)


def _is_text(cell: Word) -> bool:
    return not is_figure(cell) and not is_dash(cell.text) and cell.text != "?"


def _under(cell: Word, columns: list[Box]) -> list[int]:
    return [index for index, column in enumerate(columns) if column.overlap(cell.box) > 0]


def _columns(rows: list[list[Word]]) -> list[Box]:
    """Where cells lie over each other. One that bridges two cells of a full row is left out."""
    fullest = [[cell.box for cell in row] for row in sorted(rows, key=len)[-4:]]
    boxes = [cell.box for row in rows for cell in row if all(len(_under(cell, full)) < 2 for full in fullest)]
    columns: list[Box] = []
    for box in sorted(boxes):
        if columns and columns[-1].overlap(box) > 0:
            columns[-1] = around((columns[-1], box))
        else:
            columns.append(box)
    return columns


def _full_columns(body: list[Line]) -> list[Box]:
    """The columns that have a figure in most of the latest rows."""
    rows = [line.figures for line in body[-12:]]
    columns = _columns(rows)
    counts = [sum(any(column.overlap(cell.box) > 0 for cell in row) for row in rows) for column in columns]
    return [column for column, count in zip(columns, counts, strict=True) if count > 0.6 * len(rows)]


def _headed(line: Line, columns: list[Box]) -> int:
    """How many of the columns have words of their own on this line."""
    return len({under[0] for cell in line.cells if _is_text(cell) and (under := _under(cell, columns))})


def _is_header(line: Line, columns: list[Box]) -> bool:
    within = [cell for cell in line.cells if _is_text(cell) and _under(cell, [around(columns)])]
    return len(within) >= 5 or _headed(line, columns) >= min(3, max(len(columns), 2))


def _is_caption(line: Line, columns: list[Box]) -> bool:
    """Whether words run across the columns, with hardly a figure beside them."""
    words = [cell for cell in line.cells if _is_text(cell)]
    across = (cell.box.width > 2.5 * columns[index].width for cell in words for index in _under(cell, columns))
    return len(line.figures) < 3 and any(across)


def _is_like(line: Line, last: Line) -> bool:
    """Whether it has just the figures that the last row has."""
    pairs = zip(line.figures, last.figures, strict=False)
    return len(line.figures) == len(last.figures) > 2 and all(one.box.overlap(other.box) > 0 for one, other in pairs)


def _continues(body: list[Line], skipped: list[Line], line: Line, height: float) -> bool:
    if len(body) > 2 and not skipped and line.y - body[-1].y < 4 * height and _is_like(line, body[-1]):
        return True
    full = _full_columns(body)
    gap = line.y - body[-1].y
    every = _columns([one.figures for one in body[-12:]])
    if not every or gap > _WIDEST_GAP * height or _headed(line, full) >= min(3, max(len(full), 2)):
        return False
    if any(_is_header(one, every) for one in skipped):
        return False
    filled = [cell for cell in line.cells if not _is_text(cell)]
    met = len({index for cell in filled for index in _under(cell, full)})
    if gap > 4 * height:
        return met >= _ALIGNED * len(full) and _headed(line, full) < 2
    return sum(bool(_under(cell, every)) for cell in filled) >= _ALIGNED * min(len(line.figures), len(every))


def _is_rising(line: Line) -> bool:
    """Whether its figures only rise or only fall, as sizes and speeds do across a header."""
    figures = filter(None, (figure_in(cell.text) for cell in line.figures))
    numbers = [max(readings(figure.number).values()) for figure in figures]
    return numbers in (sorted(set(numbers)), sorted(set(numbers), reverse=True))


def _heads_factors(body: list[Line]) -> bool:
    """Whether the first line is of hours or starts, over figures that can only be factors."""
    ends = [_upper_end(cell) for cell in body[0].figures]
    is_rising = ends == sorted(set(ends)) and ends[-1] >= 8 and all(end % 0.5 == 0 for end in ends)
    return is_rising and len(body) > 2 and _are_factors(body[1:13], len(ends))


def _are_factors(lines: list[Line], count: int) -> bool:
    """Whether the last `count` figures of each line are near 1, and the first line's are no plain numbering."""
    ends = [[_upper_end(cell) for cell in line.figures[-count:]] for line in lines]
    return all(0.5 <= end <= 3.5 for line in ends for end in line) and any(end % 1 for end in ends[0])


def _upper_end(cell: Word) -> float:
    figure = figure_in((range_in(cell.text) or (cell.text,))[-1])
    return min(readings(figure.number).values()) if figure else 0


def _is_heading(body: list[Line]) -> bool:
    """Whether the first line heads the others although it has figures, such as sizes or speeds."""
    full = _full_columns(body[1:13])
    if not full or _are_factors(body[:13], len(full)):
        return False
    words = [cell for cell in body[0].cells if _is_text(cell) and _under(cell, full)]
    # words with more digits may be misread figures
    labels = [cell for cell in words if len(re.findall(r"\d", re.sub(r"[\[(].*", "", cell.text))) < 2]
    has_label = any(is_known(cell.text) for cell in labels) or len(labels) >= max(2, 0.25 * len(full))
    skipped = sum(column.right < body[0].cells[0].box.left for column in full)
    starts_late = skipped > 1 or (skipped == 1 and _is_rising(body[0]))
    stubs = [" ".join(cell.text for cell in line.cells if cell.box.right < full[0].left) for line in body[:13]]
    heads_stubs = all(stubs[1:]) and (not stubs[0] or (topics_in(stubs[0]) and not topics_in(stubs[1])))
    letters = [bool(re.fullmatch(r"[Øø⌀]? ?[^\W\d_]\d?( ?\(.*| .{2,3})?", stub)) for stub in stubs]
    heads_stubs = heads_stubs or (len(stubs) > 4 and not letters[0] and sum(letters) > 0.75 * len(letters))
    every = _columns([line.figures for line in body[1:13]])
    has_label |= any(is_unit(cell.text) and _under(cell, every) for cell in body[0].cells if _is_text(cell))
    texts = {cell.text for cell in body[0].cells if _is_text(cell)}
    are_units = bool(texts) and all(map(is_unit, texts)) and not any(text in " ".join(stubs[1:]) for text in texts)
    has_label |= are_units and _is_rising(body[0])  # sizes or speeds, beside the units of the columns before them
    return has_label or starts_late or bool(heads_stubs) or _heads_factors(body)


def _merged_lines(lines: list[Line]) -> set[float]:
    """The levels of those that hold merged cells alone: midway between two rows, in columns that both leave free."""
    figured = [line for line in lines if len(line.figures) >= 2]
    found = set()
    for above, line, below in zip(figured, figured[1:], figured[2:], strict=False):
        taken = [cell.box for cell in above.figures]
        is_midway = abs(line.y - (above.y + below.y) / 2) < 0.2 * (below.y - above.y) and above.y not in found
        is_apart = is_midway and not any(_under(cell, taken) for cell in line.figures)
        if is_apart and all(_under(cell, taken) for cell in below.figures):
            found.add(line.y)
    return found


def _bodies(lines: list[Line], height: float) -> list[list[Line]]:
    bodies: list[list[Line]] = []
    skipped: list[Line] = []
    merged = _merged_lines(lines)
    for line in (line for line in lines if line.y not in merged):
        is_row = len(line.figures) >= 2 and len(line.figures) >= 0.3 * sum(map(_is_text, line.cells))
        if not is_row or (bodies and len(line.figures) < 3 and _is_caption(line, _full_columns(bodies[-1]))):
            skipped.append(line)
            continue
        if not bodies or not _continues(bodies[-1], skipped, line, height):
            bodies.append([])
        bodies[-1].append(line)
        skipped = []
    for body in bodies:
        while len(body) > 1 and _is_heading(body):
            del body[0]
    return [body for body in bodies if len(body) > 1]


def _header(lines: list[Line], top: float, box: Box, height: float) -> list[Line]:
    header: list[Line] = []
    for line in reversed(lines[-_HEADER_LINES:]):
        cells = tuple(cell for cell in line.cells if cell.box.overlap(box) > -3 * height)
        if (header[0].y if header else top) - line.y > _HEADER_GAP * height * (1 if header else 2):
            break
        if cells:
            header.insert(0, Line(line.y, cells))
    return header


def _has_own_line(cell: Word, body: list[Line]) -> bool:
    """Whether the rows make room for these words, as they do for a title and not for a merged cell."""
    pitch = median(below.y - above.y for above, below in pairwise(body))
    return _is_text(cell) and min(abs(cell.box.y - line.y) for line in body) > 0.8 * pitch


def _grid(page: Page, height: float, body: list[Line], others: list[Line], before: list[Line]) -> Grid:
    numeric = _columns([line.figures for line in body])
    full = _full_columns(body) or numeric
    within = [line for line in others if body[0].y < line.y < body[-1].y]
    loose = [cell for line in within for cell in line.cells]
    titles = [cell for cell in loose if _is_text(cell) and (_under(cell, full) or len(_under(cell, numeric)) > 1)]
    titles += [cell for cell in loose if _has_own_line(cell, body) and _under(cell, [around(full)])]
    captions = [line for line in within if any(cell in titles for cell in line.cells)]
    loose = [cell for cell in loose if cell not in titles]
    columns = _columns([list(line.cells) for line in body])
    columns = sorted([*columns, *_columns([[cell] for cell in loose if not _under(cell, columns)])])
    cells: list[dict[int, Word]] = [{} for _ in columns]
    between: list[list[Word]] = [[] for _ in columns]

    def column_of(cell: Word) -> int:
        return max(range(len(columns)), key=lambda index: columns[index].overlap(cell.box))

    for row, line in enumerate(body):
        for cell in line.cells:
            column = column_of(cell)
            if first := cells[column].get(row):
                both = joined(first, cell)
                are_two = is_figure(first) and is_figure(cell)
                cells[column][row] = replace(both, doubt="Two figures stand in one cell.") if are_two else both
            elif sum(one.overlap(cell.box) > 0.5 * height for one in columns) > 1:
                for index in _under(cell, columns):
                    cells[index].setdefault(row, replace(cell, doubt="It runs over more than one column."))
            else:
                cells[column][row] = cell
    for cell in loose:
        between[column_of(cell)].append(cell)
    header = _header(before, body[0].y, around(columns), height)
    above = [line for line in others if line.y < body[0].y]
    below = [line for line in others if 0 < line.y - body[-1].y < 4 * height]
    return Grid(page, height, columns, [line.y for line in body], cells, between, captions, header, above, below)


def _starts_early(line: Line, first: Line, full: list[Box], pitch: float) -> bool:
    """Whether the line over the first row is a row too: it has that row's words, and a figure in a column."""
    words = [[cell.text for cell in one.cells if _is_text(cell)] for one in (line, first)]
    is_alike = bool(words[0]) and words[0] == words[1] and any(_under(cell, full) for cell in line.figures)
    return is_alike and 0 < first.y - line.y < 1.3 * pitch


def _with_sparse_rows(body: list[Line], others: list[Line], height: float) -> list[Line]:
    """A row with one figure, or with words for most of them, is a row all the same if it keeps the rows' step."""
    full = _full_columns(body)
    pitch = median(below.y - above.y for above, below in pairwise(body))
    rows = list(body)
    for line in others:
        is_inside = body[0].y < line.y < rows[-1].y + 1.3 * pitch
        is_clear = is_inside and min(abs(line.y - row.y) for row in rows) > max(0.8 * pitch, height)
        singly = [cell for cell in line.cells if len(_under(cell, full)) == 1]
        if is_clear and len(singly) >= 2 and any(map(is_figure, singly)) and not _is_caption(line, full):
            rows = sorted([*rows, line], key=lambda row: row.y)
    return [*(line for line in others if _starts_early(line, body[0], full, pitch)), *rows]


def _without(line: Line, strays: set[Word]) -> Line:
    return Line(line.y, tuple(cell for cell in line.cells if cell not in strays))


def find_grids(page: Page) -> list[Grid]:
    """The page's tables from the top. Each has at least two rows of two figures."""
    height = text_height(page)
    lines = without_units(lines_of(page, height))
    bodies = _bodies(lines, height)
    taken = {line.y for body in bodies for line in body}
    grids = []
    end = -1.0
    for body in bodies:
        body = _with_sparse_rows(body, [line for line in lines if line.y not in taken], height)
        taken |= {line.y for line in body}
        others = [line for line in lines if line.y not in taken]
        grid = _grid(page, height, body, others, [line for line in others if end < line.y < body[0].y])
        if strays := beside_table(grid.columns, grid.cells, grid.between, grid.header, len(body)):
            body = [_without(line, strays) for line in body]
            others = [kept for line in others if (kept := _without(line, strays)).cells]
            grid = _grid(page, height, body, others, [line for line in others if end < line.y < body[0].y])
        grids.append(grid)
        end = body[-1].y
    return grids
