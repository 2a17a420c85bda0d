"""A drive list: its header found and understood, and the rows that stand for drives."""

import re
from collections.abc import Container, Sequence
from pathlib import Path
from statistics import mode
from typing import NamedTuple

from geargeom.batch.columns import Choices, Column, column, is_unit, kind_of, near_miss, request_fields
from geargeom.checks.wording import first_few
from geargeom.errors import InputError
from geargeom.inputs.delimited import decimal_mark
from geargeom.inputs.quantities import folded
from geargeom.inputs.sheets.grid import HEADER_WITHIN, MAX_ROWS, Cell, Grid, Line, past_limit
from geargeom.inputs.sheets.workbook import read_grids
from geargeom.inputs.values import Value
from geargeom.messages import mention

NUMBER_AND_UNIT = re.compile(r"([+\-−]?[0-9.,]+(?:[\s'’][0-9]{3}(?![0-9]))*(?:[.,][0-9]+)?(?:[eE][+-]?[0-9]+)?)\s*(.*)")
_TOTAL = re.compile(r"((sub|grand) ?)?(total(s|es)?|totais|sum|suma|soma)( \D*)?")


class DriveList(NamedTuple):
    columns: tuple[Column, ...]
    lines: tuple[Line, ...]  # those that stand for drives, each with a cell for every column
    decimal_mark: str | None  # None if the list does not show one, or shows both
    separator: str
    notes: tuple[str, ...]

    def text(self, line: Line, field: str) -> str:
        """That of the field's first cell that is not blank."""
        cells = (cell for one, cell in zip(self.columns, line.cells, strict=True) if one.field == field)
        return next((cell.text for cell in cells if not cell.blank), "")


class _Header(NamedTuple):
    grid: Grid
    columns: list[Column]
    line: Line  # its first
    below: list[Line]


def _score(columns: Sequence[Column]) -> int:
    fields = {one.field for one in columns} - {None}
    return len(fields) if fields.intersection(request_fields()) else 0


def _is_subheader(line: Line, columns: Sequence[Column]) -> bool:
    """Whether a row goes on with the header: it holds units, or words that give a header above them a meaning."""
    pairs = [(one, cell.text) for one, cell in zip(columns, line.cells, strict=False) if cell.text]
    return not any(re.match(r"[+-]?[0-9](?!/)", text) for text in line.texts) and any(
        is_unit(text.strip("()[] "), one.field) or (not one.field and column(f"{one.header} {text}", {}).unit)
        for one, text in pairs
    )


def _joined(above: Column, below: Cell, chosen: Choices) -> Column:
    if below.blank or below.text == above.header:
        return above
    both = column(f"{above.header} {below.text}", chosen)
    return column(f"{above.header} ({below.text.strip('()[] ')})", chosen) if above.field and not both.field else both


def _header(grid: Grid, chosen: Choices) -> _Header | None:
    tried = [[column(cell.text, chosen) for cell in line.cells] for line in grid.lines[:HEADER_WITHIN]]
    columns = max(tried, key=_score, default=[])
    if not _score(columns):
        return None
    line, *below = grid.lines[tried.index(columns) :]
    if below and _is_subheader(below[0], columns):
        second = below.pop(0).with_width(len(columns))
        columns = [_joined(one, cell, chosen) for one, cell in zip(columns, second.cells, strict=True)]
    return _Header(grid, columns, line, [other for other in below if other.texts != line.texts])


def _columns(header: _Header) -> tuple[Column, ...]:
    """As many as have a header or a cell. Of several that could be the tag, one is."""
    for one in header.columns:
        if one.wrong_unit and (kind := kind_of(one.field)):
            quantity = str(one.field).replace("_", " ")
            problem = f"In the header '{one.header}', '{one.wrong_unit}' is no unit of {quantity}."
            fix = f'Use one of {", ".join(kind.suffixes)}; or leave it unread with {mention("column")} "{one.header}=".'
            raise InputError(f"{header.grid.name}, row {header.line.number}: {problem} {fix}", "file")
    filled = [k for line in header.below for k, cell in enumerate(line.cells) if cell.text]
    width = 1 + max(filled + [k for k, one in enumerate(header.columns) if one.header])
    columns = [*header.columns, *[Column()] * width][:width]
    tag = min((one for one in columns if one.field == "tag"), key=lambda one: one.rank, default=None)
    return tuple(one._replace(field=None) if one.field == "tag" and one is not tag else one for one in columns)


def _is_drive(line: Line, columns: Sequence[Column]) -> bool:
    """False for a heading, a remark or a total. A bare tag is a drive whose duty was forgotten."""
    filled = [(one.field, cell.text) for one, cell in zip(columns, line.cells, strict=False) if not cell.blank]
    first_field, first_text = filled[0] if filled else (None, "")
    if len(filled) == 1:
        return first_field is not None and bool(re.fullmatch(r"\S*\d\S*", first_text))
    if _TOTAL.fullmatch(folded(first_text[:40])):
        return any(field in ("speed", "ratio", "output_speed") for field, _ in filled)
    return any(field in request_fields() or (field == "tag" and re.search(r"\d", text)) for field, text in filled)


def _drive_list(header: _Header, notes: list[str]) -> DriveList:
    grid = header.grid
    if len(header.below) > MAX_ROWS:
        raise past_limit(grid.name, f"{MAX_ROWS} rows")
    columns = _columns(header)
    named = len(header.columns)
    usual = mode(len(line.cells) for line in header.below or [header.line])
    lines = []
    others = []
    for line in header.below:
        if grid.has_open_quote(line, named):
            fault = "A quote that is never closed swallows the rows after this one. Close or remove it."
        elif _is_drive(line, columns):
            fault = grid.stray_cells(line, named, usual)
        else:
            others.append(f"{line.number} ('{line.texts[0][:30]}')")
            continue
        lines.append(line.with_width(len(columns))._replace(fault=fault))
    if not lines:
        raise InputError(f"{grid.name} has a header and no drive under it. Add a row for each drive.", "file")
    if others:
        notes.append(f"Passed over as headings, remarks or totals: row {first_few(others, 8)}.")
    cells = (line.cells[k] for k, one in enumerate(columns) if kind_of(one.field) for line in lines)
    typed = {cell.text[:100] for cell in cells if cell.number is None}
    mark = decimal_mark(match[1] for match in map(NUMBER_AND_UNIT.fullmatch, typed) if match)
    return DriveList(columns, tuple(lines), mark, grid.separator, (*grid.notes, *notes))


def read_drive_list(path: Path, chosen: Choices, worksheet: str | None = None) -> DriveList:
    """Of several worksheets, the one whose header names the most of a duty."""
    headers = [found for grid in read_grids(path, worksheet) if (found := _header(grid, chosen))]
    if not headers:
        problem = f"{path} has no header that names a duty in its first {HEADER_WITHIN} rows."
        fix = "Head the columns tag, power, speed, ratio, service factor and so on, or say what they are with"
        raise InputError(f'{problem} {fix} {mention("column")} "HEADER=FLAG".', "file")
    best = max(headers, key=lambda one: min(_score(one.columns), 4))
    if absent := set(chosen) - {folded(one.header) for one in best.columns}:
        present = ", ".join(f"'{one.header}'" for one in best.columns if one.header)
        problem = f"{mention('column')} names '{min(absent)}', and the headers are {present}."
        raise InputError(f"{problem} Use one of them.", "column")
    rest = ", ".join(f"worksheet '{one.grid.title}'" for one in headers if one is not best and _score(one.columns) > 2)
    notes = [f"Read {best.grid.name}. Not read: {rest}; {mention('worksheet')} chooses."] if rest else []
    return _drive_list(best, notes)


def _is_choice(text: str, value: Value) -> bool:
    try:
        read = value.read(text, "", [])
    except InputError:
        return False
    return isinstance(read, bool) or read in value.choices


def with_options(drives: DriveList, defaults: Container[str]) -> DriveList:
    """Read a vague header as an option if all its cells are that option's choices, and note what is left unread."""
    columns = list(drives.columns)
    fields = {one.field for one in columns}
    notes = []
    for k, one in sorted(enumerate(columns), key=lambda pair: pair[1].option == "motor_frame"):  # after the input
        texts = {line.cells[k].text for line in drives.lines if not line.cells[k].blank}
        if one.option and texts and one.option not in fields:
            has_input = "input" in defaults or any(other.field == "input" for other in columns)
            is_frame = one.option == "motor_frame" and has_input  # beside no input kind, a frame is only information
            if is_frame or all(_is_choice(text, request_fields()[one.option].value) for text in texts):
                columns[k] = one._replace(field=one.option)
            else:
                fix = f'If it is the option, add {mention("column")} "{one.header}={one.option.replace("_", "-")}".'
                notes.append(f"The column '{one.header}' is not read, as its header is vague. {fix}")
        elif not (one.field or one.option or one.rank) and (hint := near_miss(one.header)):
            notes.append(f"The column '{one.header}' is not read.{hint}")
    if "tag" not in fields:
        notes.append(f'No column is the tag, so drives go by their row. {mention("column")} "HEADER=tag" names one.')
    return drives._replace(columns=tuple(columns), notes=(*notes, *drives.notes))
