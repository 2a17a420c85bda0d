"""Gives a column of its own to each quantity of a cell that holds several, side by side or over each other."""

import re
from dataclasses import replace
from statistics import mean
from typing import NamedTuple

from geargeom.importing.cells import Line, figure_in, is_dash, is_figure, pair_in
from geargeom.importing.columns import TORQUE_AND_POWER
from geargeom.importing.grids import Grid
from geargeom.importing.headings import Heading, headings_of
from geargeom.importing.page import Box, Word
from geargeom.importing.vocabulary import MEANINGS, unit_in

_SIGN = re.compile(r"\s*[/×|]\s*|\s+x\s+|(?<=^[^\W\d_])x(?=[^\W\d_]\d?$)|(?<=^[^\W\d_]\d)x(?=[^\W\d_]\d?$)")
_LETTER = re.compile(r"[Øø⌀]? ?[^\W\d_]{1,2}\d?(?: [A-Za-z]\d{1,2})?")
_MOST_LINES = 6  # of one cell


class _Part(NamedTuple):
    """A column of the unfolded table."""

    box: Box
    own: list[Word]
    shared: list[Word]
    cells: dict[int, Word]
    between: list[Word]


def _parts_of(grid: Grid) -> list[_Part]:
    columns = zip(grid.columns, headings_of(grid), grid.cells, grid.between, strict=True)
    return [_Part(box, heading.own, heading.shared, cells, between) for box, heading, cells, between in columns]


def _grid_of(grid: Grid, levels: list[float], parts: list[_Part]) -> Grid:
    return replace(
        grid,
        columns=[part.box for part in parts],
        levels=levels,
        cells=[part.cells for part in parts],
        between=[part.between for part in parts],
        headings=[(part.own, part.shared) for part in parts],
    )


def _load_of(text: str) -> str:
    return next((name for name in TORQUE_AND_POWER if MEANINGS[name].scale(unit_in(text))), "")


def _slice(box: Box, at: int, count: int) -> Box:
    return box._replace(left=box.left + box.width * at / count, right=box.left + box.width * (at + 1) / count)


def _sides(word: Word, signs: re.Pattern[str] = _SIGN) -> list[list[Word]]:
    """Each way in which a label parts at a sign."""
    text = word.text[-120:]
    cuts = ((text[: sign.start()], text[sign.end() :]) for sign in signs.finditer(text))
    return [[replace(word, text=side.strip(), other="") for side in cut] for cut in cuts if all(cut)]


def _clause(text: str) -> str:
    """That of a title which has the unit."""
    return next((part for part in re.split(r"[.,:;] ", text) if _load_of(part) and " " in part), text)


def _two_loads(word: Word) -> list[Word]:
    """The halves of a label such as `P1 [kW] / M2 [Nm]` or `[kW/Nm]`."""
    for sides in (*_sides(word), *_sides(word, re.compile(" "))):
        sides = [
            one if _load_of(one.text) else replace(one, text=re.sub(r"[\[\]()]", " ", one.text).strip())
            for one in sides
        ]
        if {_load_of(one.text) for one in sides} == set(TORQUE_AND_POWER):
            return [replace(one, text=_clause(one.text)) for one in sides]
    return []


def _titled_loads(grid: Grid) -> list[Word]:
    words = (word for line in [*reversed(grid.above[-8:]), *grid.below] for word in line.cells)
    return next(filter(None, map(_two_loads, words)), [])


def _paired_headings(grid: Grid, heading: Heading) -> list[list[Word]]:
    """A heading for each figure of a pair. Empty if nothing tells which is which."""
    own: list[list[Word]] = [[], []]
    for word in heading.own:
        letters = (sides for sides in _sides(word) if all(_LETTER.fullmatch(one.text) for one in sides))
        sides = _two_loads(word) or next(letters, [word, word])
        for words, side in zip(own, sides, strict=True):
            words.append(side)
    if own[0] != own[1]:
        return own
    if any(unit_in(word.text) for word in heading.own):
        return []
    return [[*heading.own, label] for label in _titled_loads(grid)]


def _half(cell: Word, at: int) -> Word:
    """A lone figure among pairs may be either of the two."""
    if pair := pair_in(cell.text):
        return replace(cell, text=pair[at], number=None, other="")
    return cell if is_dash(cell.text) else replace(cell, doubt=cell.doubt or "Two figures belong in this cell.")


def _side_by_side(grid: Grid, part: _Part) -> list[_Part]:
    texts = [cell.text for cell in (*part.cells.values(), *part.between) if not is_dash(cell.text)]
    pairs = [text for text in texts if pair_in(text)]
    are_pairs = len(pairs) > 0.5 * len(texts) and not all(map(figure_in, pairs))  # 3/8 and 1/20 are one figure
    headings = _paired_headings(grid, Heading(part.own, part.shared)) if are_pairs else []
    return [
        _Part(
            _slice(part.box, at, 2),
            own,
            part.shared,
            {row: _half(cell, at) for row, cell in part.cells.items()},
            [_half(cell, at) for cell in part.between],
        )
        for at, own in enumerate(headings)
    ] or [part]


def _labelled_lines(grid: Grid, parts: list[_Part]) -> dict[int, list[list[Word]]]:
    """By column, the heading of each line of its cells, where columns of labels repeat down the table.

    The labels' own columns get none.
    """
    rows = len(grid.levels)
    worded = [at for at, part in enumerate(parts) if part.cells and not any(map(is_figure, part.cells.values()))]
    for count in (count for count in range(2, _MOST_LINES + 1) if rows % count == 0 and rows > count):
        texts = {at: [cell.text if (cell := parts[at].cells.get(row)) else "" for row in range(rows)] for at in worded}
        labels = [at for at, one in texts.items() if one == one[:count] * (rows // count) and len(set(one)) > 1]
        lines = [[parts[at].cells[row] for at in labels if row in parts[at].cells] for row in range(count)]
        if any(_load_of(word.text) for line in lines for word in line):
            after = range(labels[-1] + 1, len(parts))
            return {at: [] for at in labels} | {at: [[*parts[at].own[-1:], *line] for line in lines] for at in after}
    return {}


def _headed_lines(grid: Grid, parts: list[_Part]) -> dict[int, list[list[Word]]]:
    """The same, where a heading or the title names a torque and a power, and each ratio has two lines."""
    rows = len(grid.levels)
    is_halved = any(2 * (len(part.cells) + len(part.between)) == rows for part in parts)
    found = {}
    for at, part in enumerate(parts) if is_halved else ():
        units = [word for word in part.own if _load_of(word.text)]
        if len(part.cells) <= rows / 2 and not units:
            continue
        if len(units) == 2 and {_load_of(word.text) for word in units} == set(TORQUE_AND_POWER):
            keys = [word for word in part.own if word.box.y < units[0].box.y and word not in units]
            found[at] = [[*keys, word] for word in units]
        elif headings := _paired_headings(grid, Heading(part.own, part.shared)):
            found[at] = headings
    return {at: own for at, own in found.items() if all(_load_of(one[-1].text) for one in own)}


def _folded(grid: Grid, parts: list[_Part], lines: dict[int, list[list[Word]]]) -> tuple[list[float], list[_Part]]:
    """A row for each run of lines."""
    count = max(map(len, lines.values()))
    runs = [grid.levels[start : start + count] for start in range(0, len(grid.levels), count)]
    folded = []
    for index, part in enumerate(parts):
        if index in lines:
            used = {word.box for own in lines[index] for word in own}
            shared = [*part.shared, *(word for word in part.own if word.box not in used)]
            for at, own in enumerate(lines[index]):
                cells = {row // count: cell for row, cell in part.cells.items() if row % count == at}
                folded.append(_Part(_slice(part.box, at, count), own, shared, cells, []))
            continue
        cells = {row // count: cell for row, cell in reversed(part.cells.items())}
        for cell in part.between:
            cells |= {row: cell for row, run in enumerate(runs) if run[0] < cell.box.y < run[-1] and row not in cells}
        between = [cell for cell in part.between if cell not in cells.values()]
        folded.append(part._replace(cells=dict(sorted(cells.items())), between=between))
    return [mean(run) for run in runs], folded


def _metric_lines(grid: Grid) -> Grid:
    """Where a column gives each line's unit as inches and millimetres in turn, the lines of millimetres."""
    rows = len(grid.levels)
    for index, cells in enumerate(grid.cells[:3]):
        units = [re.sub(r"\W|ch(es)?", "", cell.text.lower()) for cell in cells.values()]
        if rows % 2 == 0 and units in (["in", "mm"] * (rows // 2), ["mm", "in"] * (rows // 2)):
            parts = _parts_of(grid)
            lines: dict[int, list[list[Word]]] = {index: []}
            lines |= {at: [parts[at].own] * 2 for at in range(index + 1, len(parts))}
            levels, folded = _folded(grid, parts, lines)
            metric = folded[index + units.index("mm") :: 2]
            for part in (one for one in metric if not any(unit_in(word.text) for word in one.own)):
                part.cells.update({row: replace(cell, suffix="mm") for row, cell in part.cells.items()})
            return _grid_of(grid, levels, [*folded[:index], *metric])
    return grid


def unfolded(grid: Grid) -> Grid:
    """The grid itself if each cell holds one quantity."""
    printed = _parts_of(grid)
    levels = grid.levels
    parts = [one for part in printed for one in _side_by_side(grid, part)]
    if len(parts) == len(printed):
        lines = _labelled_lines(grid, parts) or _headed_lines(grid, parts)
        if not any(lines.values()):
            return _metric_lines(grid)
        titles = (Line(cell.box.y, (cell,)) for at in lines if not lines[at] for cell in parts[at].between)
        grid = replace(grid, captions=[*grid.captions, *titles])
        levels, parts = _folded(grid, parts, lines)
    return _grid_of(grid, levels, parts)
