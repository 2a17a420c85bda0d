"""Where the tables of a sheet are: one under another, side by side, or with a column for each drive."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from geargeom.batch.columns import Choices, Column, column, is_of_duty, is_unit, kind_of
from geargeom.batch.stacked import MOST_ROWS, columns_of, is_figure, is_unit_row, is_wordy, stands_above, stands_below
from geargeom.batch.words import says
from geargeom.inputs.sheets.grid import HEADER_WITHIN, MAX_COLUMNS, Cell, Grid, Line

_LOADS = {"power", "torque", "speed", "ratio", "output_speed", "belt_speed", "motor_power", "motor_torque"}
_TURNED = "The drives stand in columns, so a row's number here counts columns from the left."


@dataclass
class Table:
    """`above` are the lines between the sheet's top and its header, if it is the first."""

    header: list[Line]
    columns: list[Column]
    above: list[Line] = field(default_factory=list)
    below: list[Line] = field(default_factory=list)


def score(columns: Sequence[Column]) -> int:
    """How many fields a header names, if any is part of a duty."""
    fields = {one.field for one in columns} - {None}
    return len(fields) if any(map(is_of_duty, fields)) else 0


def _named(cells: Sequence[Cell], chosen: Choices) -> list[Column]:
    return [Column() if cell.blank or is_figure(cell) else column(cell.text, chosen) for cell in cells]


def _is_header(line: Line, chosen: Choices) -> bool:
    """It names a load and something else, and has fewer figures than names."""
    figures = sum(map(is_figure, line.cells))
    if len(line.texts) < 2 or 2 * figures >= len(line.texts) or figures > 2:
        return False
    columns = _named(line.cells, chosen)
    return score(columns) > max(1, 2 * figures) and any(one.field in _LOADS for one in columns)


def _changes_units(line: Line, table: Table) -> bool:
    pairs = zip(table.columns, line.cells, strict=False)
    return is_unit_row(line) and any(is_unit(cell.text.strip("()[] "), one.field) for one, cell in pairs)


def _is_strange_header(line: Line, table: Table) -> bool:
    """Words where the figures belong: what follows may lie in another order."""
    pairs = list(zip(table.columns, line.cells, strict=False))
    if any(map(is_figure, line.cells)) or any(re.search(r"\d", c.text) for one, c in pairs if one.field == "tag"):
        return False
    texts = {cell.text for one, cell in pairs if kind_of(one.field) and not (cell.blank or cell.fault)}
    return sum(not says(text, "undecided") for text in texts) > 1


def _is_numbering(line: Line) -> bool:
    """The row 1, 2, 3 … by which some forms number their columns."""
    return len(line.texts) > 3 and [text.strip("()") for text in line.texts] == [
        str(number + 1) for number in range(len(line.texts))
    ]


def _table_at(lines: Sequence[Line], at: int, before: list[Line], chosen: Choices) -> tuple[Table, int]:
    """The table whose header has this line, and the place after that header. Its upper rows leave `before`."""
    header = [lines[at]]
    while before and len(header) < MOST_ROWS - 1 and stands_above(before[-1], header[0]):
        header.insert(0, before.pop())
    at += 1
    while at < len(lines) and len(header) < MOST_ROWS:
        if lines[at].texts in (one.texts for one in header) or not stands_below(lines[at], columns_of(header, chosen)):
            break
        header.append(lines[at])
        at += 1
    return Table(header, columns_of(header, chosen)), at + (at < len(lines) and _is_numbering(lines[at]))


def _first_header(lines: Sequence[Line], chosen: Choices) -> int | None:
    """With the load given by flags, a header may name none."""
    tried = lines[:HEADER_WITHIN]
    sure = next((at for at, line in enumerate(tried) if _is_header(line, chosen)), None)
    if sure is not None:
        return sure
    wordy = (at for at, line in enumerate(tried) if is_wordy(line))
    scores = {at: score(_table_at(lines, at, [], chosen)[0].columns) for at in wordy}
    best = max(reversed(scores), key=lambda at: (scores[at], score(_named(lines[at].cells, chosen))), default=None)
    return next((at for at in scores if best is not None and lines[at].texts == lines[best].texts and scores[at]), None)


def _is_repeat(found: Table, earlier: Table) -> bool:
    """A page's header often repeats only a part of the first."""
    return all(line.texts in (other.texts for other in earlier.header) for line in found.header)


def _with_units(header: Sequence[Line], units: Line) -> list[Line]:
    """A header whose units change, for the columns that a later row has one for."""
    changed = {k for k, cell in enumerate(units.cells) if not cell.blank}

    def rest(line: Line) -> Line:
        return line._replace(cells=[Cell() if k in changed else cell for k, cell in enumerate(line.cells)])

    return [*(rest(line) if is_unit_row(line) else line for line in header), units]


def _stacked(lines: Sequence[Line], chosen: Choices) -> list[Table]:
    first = _first_header(lines, chosen)
    if first is None:
        return []
    above = list(lines[:first])
    table, at = _table_at(lines, first, above, chosen)
    table.above = above
    tables = [table]
    fault = ""
    while at < len(lines):
        line = lines[at]
        if _is_header(line, chosen) or _changes_units(line, table) or line.texts == table.header[0].texts:
            found, at = _table_at(lines, at, table.below, chosen)
            fault = ""
            if _is_repeat(found, table):
                continue
            if all(map(is_unit_row, found.header)):
                header = _with_units(table.header, found.header[0])
                found = Table(header, columns_of(header, chosen))
                if not any(any(map(is_figure, one.cells)) for one in lines[at:]):  # the units stand at the foot
                    table.columns = found.columns
                    continue
            tables.append(table := found)
            continue
        if _is_strange_header(line, table):
            fault = f"It stands under row {line.number}, which looks like a header and names no duty. Reword that row."
            line = line._replace(cells=[Cell(", ".join(line.texts))])
        elif fault:
            is_drive = sum(map(is_figure, line.cells)) > 1
            line = line._replace(fault=fault) if is_drive else line._replace(cells=[Cell(", ".join(line.texts))])
        table.below.append(line)
        at += 1
    return tables


def _blocks(lines: Sequence[Line], chosen: Choices) -> Iterator[list[Line]]:
    """Tables that stand side by side each have a tag and a load."""
    header = next((line for line in lines[:HEADER_WITHIN] if _is_header(line, chosen)), Line(0, []))
    columns = _named(header.cells, chosen)
    best = min((one.rank for one in columns if one.field == "tag"), default=0)
    tags = [k for k, one in enumerate(columns) if one.field == "tag" and one.rank == best]
    lead = sum(bool(cell.text) for cell in header.cells[: tags[0]]) if tags else 0
    edges = [0, *(k - lead for k in tags[1:]), MAX_COLUMNS]
    spans = list(pairwise(edges))
    loads = [{one.field for one in columns[start:stop]} & _LOADS for start, stop in spans]
    if len(spans) == 1 or not all(len(one) > 1 or one == loads[0] for one in loads) or not set.intersection(*loads):
        yield list(lines)
        return
    for start, stop in spans:
        yield [part for line in lines if (part := line._replace(cells=line.cells[start:stop])).texts]


def _turned(lines: Sequence[Line], chosen: Choices) -> list[Line]:
    """The columns as rows, if the names of a duty run down one of the first. A line of one cell is a title."""
    full = [line for line in lines if len(line.texts) > 1]
    if not 2 < len(full) <= MAX_COLUMNS or any(_is_header(line, chosen) for line in lines[:HEADER_WITHIN]):
        return []
    width = max(len(line.cells) for line in full)
    across = zip(*(line.with_width(width).cells for line in full), strict=True)
    turned = [Line(k, [c._replace(span=0, continued=False) for c in cells]) for k, cells in enumerate(across, 1)]
    turned = [line for line in turned if line.texts]
    return (
        turned if any(_is_header(line, chosen) and score(_named(line.cells, chosen)) > 2 for line in turned[:3]) else []
    )


def find_tables(grid: Grid, chosen: Choices) -> tuple[Grid, list[Table]]:
    """The grid as it is read, and its tables in turn."""
    if turned := _turned(grid.lines, chosen):
        titles = [line for line in grid.lines if len(line.texts) == 1]
        tables = _stacked(turned, chosen)
        tables[0].above += titles
        return grid._replace(lines=turned, notes=(*grid.notes, _TURNED)), tables
    return grid, [table for block in _blocks(grid.lines, chosen) for table in _stacked(block, chosen)]
