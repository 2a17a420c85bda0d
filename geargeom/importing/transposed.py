"""A table with a row for each letter or quantity, and a column for each size or ratio, turned to the usual way."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from geargeom.importing.cells import Line, is_dash, is_figure
from geargeom.importing.columns import TORQUE_AND_POWER
from geargeom.importing.grids import Grid
from geargeom.importing.headings import Heading
from geargeom.importing.letters import letter_in
from geargeom.importing.page import Box, Word
from geargeom.importing.titles import size_in, speed_in
from geargeom.importing.vocabulary import MEANINGS, is_known, topics_in, unit_in

_STEP = 15.0


class _Strip(NamedTuple):
    """A printed line that becomes a column: the cells that label it, and its figures by the column they stand in."""

    y: float
    labels: tuple[Word, ...]
    cells: dict[int, Word]

    @property
    def text(self) -> str:
        return " ".join(word.text for word in self.labels)


def _set_out(
    grid: Grid, labels: Sequence[Sequence[Word]], cells: list[dict[int, Word]], above: list[Line], captions: list[Line]
) -> Grid:
    """Cells keep their boxes, so that their crops are still right."""
    columns = [Box(100 * place, 0, 100 * place + 60, 0) for place in range(len(labels))]
    depth = max(map(len, labels))
    header = [
        Line(
            _STEP * (at - depth),
            tuple(Word(one[at].text, box, one[at].doubt) for one, box in zip(labels, columns, strict=True) if one[at:]),
        )
        for at in range(depth)
    ]
    levels = [_STEP * (at + 1) for at in range(1 + max(row for column in cells for row in column))]
    unruled = replace(grid.page, grey=None)
    return Grid(unruled, 10, columns, levels, cells, [[] for _ in columns], captions, header, above)


def _across(grid: Grid, line: Line, first: int) -> dict[int, Word]:
    """The cells of a header line that have a digit, by column."""
    return {
        index: cell
        for index, column in enumerate(grid.columns)
        for cell in line.cells
        if index >= first and column.overlap(cell.box) > 0 and re.search(r"\d", cell.text)
    }


def _is_words(cells: dict[int, Word]) -> bool:
    return sum(not is_figure(cell) and not is_dash(cell.text) for cell in cells.values()) > 0.5 * len(cells)


def _first_of_figures(grid: Grid) -> int:
    """The column after the last of the leading ones that hold words."""
    return 1 + max((at for at, cells in enumerate(grid.cells[:5]) if _is_words(cells)), default=-1)


def _are_letters(grid: Grid, cells: dict[int, Word]) -> bool:
    found = (letter_in(Heading([cell]), is_scanned=False) for cell in cells.values())
    letters = [letter.text for letter in found if letter and re.fullmatch(r"[^\W\d_]\d?", letter.text)]
    return len(letters) >= 0.7 * len(grid.levels) and len({text[0] for text in letters}) >= 3  # A1, A2, A3 are sizes


def _dimensions(grid: Grid, first: int) -> Grid | None:
    stubs = grid.cells[:first]
    letters = next((cells for cells in stubs if _are_letters(grid, cells)), None)
    sizes = _across(grid, grid.header[-1], first) if grid.header else {}
    if not letters or len(sizes) < max(2, 0.6 * (len(grid.columns) - first)):
        return None
    labels = [[Word("size", grid.columns[0])]]
    for row, letter in letters.items():
        units = (cells[row] for cells in stubs if cells is not letters and row in cells and unit_in(cells[row].text))
        labels.append([letter, *units])
    cells = [dict(enumerate(sizes.values()))]
    cells += [{at: grid.cells[one][row] for at, one in enumerate(sizes) if row in grid.cells[one]} for row in letters]
    return _set_out(grid, labels, cells, grid.above, [])


def _is_key(word: Word) -> bool:
    """Whether a cell beside the labels is a size or a speed, which holds for several lines."""
    return is_figure(word) or size_in(word.text) == word.text


def _header_strips(grid: Grid, first: int) -> Iterator[_Strip]:
    """The header's lines of figures or designations. One with no label takes the words that stand over it."""
    edge = grid.columns[first].left
    lines = grid.header[-3:]
    for at, line in enumerate(lines):
        cells = {index: cell for index, cell in _across(grid, line, first).items() if _is_key(cell)}
        if len(cells) > 0.6 * (len(grid.columns) - first):
            over = [cell for one in lines[:at][-2:] for cell in one.cells if cell.box.x >= edge]
            ratio = tuple(cell for cell in over if _says("ratio", [cell]) and len(over) < 4)
            labels = tuple(cell for cell in line.cells if cell.box.x < edge and cell not in cells.values())
            headed = [at for at in range(first) if any(grid.columns[at].overlap(one.box) > 0 for one in labels)]
            has_keys = len(labels) > 1 and sum(not _is_words(grid.cells[at]) for at in headed) > 1
            are_sizes = has_keys or _is_words(cells) or any("size" in topics_in(cell.text) for cell in over)
            if ratio or not (are_sizes and _says("ratio", labels)):  # else the word heads a column of ratios
                yield _Strip(line.y, ratio or labels, cells)


def _strips(grid: Grid, first: int) -> list[_Strip]:
    strips = list(_header_strips(grid, first))
    for row, level in enumerate(grid.levels):
        found = {index: cells[row] for index, cells in enumerate(grid.cells) if row in cells}
        labels = tuple(cell for index, cell in found.items() if index < first)
        strips.append(_Strip(level, labels, {index: cell for index, cell in found.items() if index >= first}))
    return strips


def _says(name: str, labels: Sequence[Word]) -> bool:
    """Whether a label has the word or the symbol of the ratio or the output speed."""
    has_word = any(topics_in(word.text) >= set(MEANINGS[name].says[0]) for word in labels)
    return has_word or any(MEANINGS[name].has_symbol_in(word.text) for word in labels)


def _are_ratings(strips: list[_Strip]) -> bool:
    """Whether one line is of ratios, and another of a torque or a power."""
    ratios = [one for one in strips if _says("ratio", one.labels)]
    units = [unit_in(word.text) for one in strips if one not in ratios for word in one.labels]
    return bool(ratios) and any(MEANINGS[name].scale(unit) for name in TORQUE_AND_POWER for unit in units)


def _blocks(strips: list[_Strip]) -> list[list[_Strip]]:
    """The runs of lines in which no label repeats. Ratios and speeds that are printed less often head several."""
    counts = Counter(one.text for one in strips)
    heads: dict[str, _Strip] = {}
    blocks: list[list[_Strip]] = []
    for strip in strips:
        is_key = _says("ratio", strip.labels) or _says("output_rpm", strip.labels)
        if is_key and counts[strip.text] < max(counts.values()):
            heads[strip.text] = strip
            continue
        if not blocks or strip.text in (one.text for one in blocks[-1]):
            blocks.append(list(heads.values()))
        blocks[-1].append(strip)
    return blocks


def _ratings(grid: Grid, first: int) -> Grid | None:
    printed = _strips(grid, first)
    if not _are_ratings(printed):
        return None
    keys = {
        index: found
        for index in range(first - 1)
        if (found := [cell for cell in (*grid.cells[index].values(), *grid.between[index]) if _is_key(cell)])
    }
    beside = [grid.columns[index] for index in keys]
    strips = [
        one._replace(labels=tuple(word for word in one.labels if all(box.overlap(word.box) <= 0 for box in beside)))
        for one in printed
    ]
    blocks = _blocks([one for one in strips if one.labels])
    labels: dict[object, Sequence[Word]] = {}
    cells: dict[object, dict[int, Word]] = {}
    over = [word for line in grid.header[-2:] for word in line.cells] + list(printed[0].labels)
    width = len(grid.columns) - first
    for number, block in enumerate(blocks):
        for index, found in keys.items():
            heading = [word for word in over if grid.columns[index].overlap(word.box) > 0 and is_known(word.text)]
            heading = [word for word in heading if not speed_in(word.text)]  # that is a title
            labels[index] = heading[-1:] or [Word("size", grid.columns[index])]
            if reached := [cell for cell in found if cell.box.y < block[-1].y + grid.height]:
                rows = range(number * width, (number + 1) * width)
                cells.setdefault(index, {}).update(dict.fromkeys(rows, max(reached, key=lambda cell: cell.box.y)))
        for strip in block:
            labels[strip.text] = strip.labels
            placed = {number * width + index - first: cell for index, cell in strip.cells.items()}
            cells.setdefault(strip.text, {}).update(placed)
    loose = (cell for cells in grid.between[:first] for cell in cells if not _is_key(cell))
    titles = [*grid.captions, *(Line(cell.box.y, (cell,)) for cell in loose)]
    captions = [
        Line(_STEP * (sum(block[-1].y < line.y for block in blocks) * width + 0.5), line.cells) for line in titles
    ]
    above = [line for line in grid.above if line.y < printed[0].y]
    return _set_out(grid, [labels[key] for key in cells], list(cells.values()), above, captions) if cells else None


def turned(grid: Grid) -> Grid | None:
    """None if the table is the usual way round."""
    first = _first_of_figures(grid)
    if not 0 < first < len(grid.columns) - 1:
        return None
    return _ratings(grid, first) or _dimensions(grid, first)
