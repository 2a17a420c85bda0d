"""A drive list: its header found and understood, and the rows that stand for drives."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from geargeom.batch.columns import DUTY_FIELDS, KINDS, Column, column, is_unit, near_miss
from geargeom.batch.grid import HEADER_WITHIN, MAX_ROWS, Cell, Grid, Line, read_csv, too_long
from geargeom.batch.workbook import read_workbook
from geargeom.errors import InputError
from geargeom.files import PathLike
from geargeom.inputs.delimited import decimal_mark
from geargeom.inputs.quantities import folded

NUMBER_AND_UNIT = re.compile(r"([+\-−]?[0-9.,]+(?:[\s'’][0-9]{3}(?![0-9]))*(?:[.,][0-9]+)?(?:[eE][+-]?[0-9]+)?)\s*(.*)")
_TOTAL = re.compile(r"((sub|grand) ?)?(total(s|es)?|totais|sum|suma|soma)( \D*)?")
_NOTED = 8  # rows that a note names one by one

Choices = Mapping[str, str | None]


@dataclass(frozen=True)
class Entry:
    """A row that stands for a drive. It has a cell for each column; with a `fault` they cannot be trusted."""

    number: int
    cells: tuple[Cell, ...]
    fault: str = ""


@dataclass(frozen=True)
class DriveList:
    columns: tuple[Column, ...]
    entries: tuple[Entry, ...]
    decimal_mark: str | None  # None if the list does not show one, or shows both
    separator: str
    notes: tuple[str, ...]


def _grids(path: Path, worksheet: str | None) -> list[Grid]:
    """By what the file holds, as a name's ending is often wrong."""
    try:
        with path.open("rb") as file:
            start = file.read(4)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check its name and permissions.", "file") from None
    if start == b"PK\x03\x04":
        return read_workbook(path, worksheet)
    if start == b"\xd0\xcf\x11\xe0":
        raise InputError(f"{path} is an old xls file, or has a password. Save it as plain xlsx or CSV.", "file")
    if worksheet is not None:
        raise InputError(f"{path} is no workbook, so it has no worksheets. Leave --worksheet out.", "worksheet")
    return [read_csv(path)]


def _score(columns: Sequence[Column]) -> int:
    fields = {one.field for one in columns} - {None}
    return len(fields) if fields.intersection(DUTY_FIELDS) else 0


def _is_subheader(line: Line, columns: Sequence[Column]) -> bool:
    """Whether a row goes on with the header: it holds units, or words that give a header above them a meaning."""
    pairs = [(one, cell.text) for one, cell in zip(columns, line.cells, strict=False) if cell.text]
    if any(re.match(r"[+-]?[0-9](?!/)", text) for _, text in pairs):
        return False
    return any(
        is_unit(text.strip("()[] "), one.field or "") or (not one.field and column(f"{one.header} {text}", {}).unit)
        for one, text in pairs
    )


def _joined(above: Column, below: str, chosen: Choices) -> Column:
    if not below or below == above.header:
        return above
    both = column(f"{above.header} {below}", chosen)
    if both.field or not above.field:
        return both if both.field or above.header else column(below, chosen)
    return column(f"{above.header} ({below.strip('()[] ')})", chosen)


def _header(grid: Grid, chosen: Choices) -> tuple[list[Column], int, int] | None:
    """The columns, and the indices of the header's first line and of the first line after it."""
    tried = [[column(cell.text, chosen) for cell in line.cells] for line in grid.lines[:HEADER_WITHIN]]
    index = max(range(len(tried)), key=lambda k: _score(tried[k]), default=None)
    if index is None or not _score(tried[index]):
        return None
    columns, below = tried[index], grid.lines[index + 1 : index + 2]
    if not below or not _is_subheader(below[0], columns):
        return columns, index, index + 1
    texts = ["" if cell.blank else cell.text for cell in below[0].cells] + [""] * len(columns)
    return [_joined(one, text, chosen) for one, text in zip(columns, texts, strict=False)], index, index + 2


def _one_tag(columns: list[Column]) -> list[Column]:
    best = min((one for one in columns if one.field == "tag"), key=lambda one: one.rank, default=None)
    return [replace(one, field=None) if one.field == "tag" and one is not best else one for one in columns]


def _is_drive(cells: Sequence[Cell], columns: Sequence[Column]) -> bool:
    """False for a heading, a remark or a total. A bare tag is a drive whose duty was forgotten."""
    filled = [(one.field, cell.text) for one, cell in zip(columns, cells, strict=False) if not cell.blank]
    duty = [text for field, text in filled if field in DUTY_FIELDS]
    geared = any(field in ("speed", "ratio", "output_speed") for field, _ in filled)
    if not filled or (_TOTAL.fullmatch(folded(filled[0][1][:40])) and not geared):
        return False
    if len(filled) == 1:
        return bool(re.fullmatch(r"\S*\d\S*", filled[0][1])) and filled[0][0] is not None
    return bool(duty) or any(field == "tag" and re.search(r"\d", text) for field, text in filled)


def _misshapen(line: Line, grid: Grid, named: int, usual: int) -> str:
    """Why a CSV row's cells may not lie under their headers."""
    if not grid.separator:
        return ""
    for cell in line.cells:
        if any(text.count(grid.separator) >= max(named - 1, 2) for text in cell.text.split("\n")[1:]):
            return "A quote that is never closed swallows the rows after this one. Close or remove it."
    beyond = any(cell.text for cell in line.cells[named:])
    if beyond or (grid.separator == "," and len(line.cells) > max(named, usual)):
        fix = 'Put a decimal comma in quotes: "2,6".' if grid.separator == "," else "Remove the stray ones."
        return f"It has {len(line.cells)} cells, and the header has {named}. {fix}"
    return ""


def _column_notes(columns: Sequence[Column]) -> list[str]:
    unread = [one.header for one in columns if one.header and not one.field and not one.rank]
    notes = [f"The column '{header}' is not read.{hint}" for header in unread if (hint := near_miss(header))]
    if not any(one.field == "tag" for one in columns):
        notes.append('No column is the tag, so drives go by their row. --column "HEADER=tag" names one.')
    return notes


def _passed_over(lines: Sequence[Line]) -> list[str]:
    named = [f"{line.number} ('{next(cell.text for cell in line.cells if cell.text)[:30]}')" for line in lines]
    more = f" and {len(named) - _NOTED} more" if len(named) > _NOTED else ""
    return [f"Passed over as headings, remarks or totals: row {', '.join(named[:_NOTED])}{more}."] if named else []


def _drive_list(grid: Grid, columns: list[Column], first: int, after: int, notes: list[str]) -> DriveList:
    named, header = len(columns), [cell.text for cell in grid.lines[first].cells if cell.text]
    lines = [line for line in grid.lines[after:] if [cell.text for cell in line.cells if cell.text] != header]
    if len(lines) > MAX_ROWS:
        raise too_long(grid.name)
    if fault := next((one.fault for one in columns if one.fault), None):
        raise InputError(f"{grid.name}, row {grid.lines[first].number}: {fault}", "file")
    width = max((k + 1 for line in lines for k, cell in enumerate(line.cells) if cell.text), default=0)
    width = max(width, *(k + 1 for k, one in enumerate(columns) if one.header))
    columns = _one_tag([*columns, *[Column("")] * width][:width])
    usual = Counter(len(line.cells) for line in lines).most_common(1)[0][0] if lines else 0
    entries, others = [], []
    for line in lines:
        cells = (*line.cells, *[Cell()] * (width - len(line.cells)))[:width]
        fault = _misshapen(line, grid, named, usual)
        if fault.startswith("A quote") or _is_drive(cells, columns):
            entries.append(Entry(line.number, cells, fault))
        else:
            others.append(line)
    if not entries:
        raise InputError(f"{grid.name} has a header and no drive under it. Add a row for each drive.", "file")
    numeric = [k for k, one in enumerate(columns) if one.field in KINDS]
    typed = {entry.cells[k].text for entry in entries for k in numeric if entry.cells[k].number is None}
    mark = decimal_mark(match[1] for text in typed if (match := NUMBER_AND_UNIT.fullmatch(text[:100])))
    notes = [*notes, *_column_notes(columns), *_passed_over(others)]
    return DriveList(tuple(columns), tuple(entries), mark, grid.separator, tuple(notes))


def read_drive_list(file: PathLike, chosen: Choices, worksheet: str | None = None) -> DriveList:
    """Of several worksheets, the one whose header names the most of a duty."""
    path = Path(file)
    lists = [(grid, found) for grid in _grids(path, worksheet) if (found := _header(grid, chosen))]
    if not lists:
        raise InputError(
            f"{path} has no header that names a duty in its first {HEADER_WITHIN} rows. Head the columns tag, power,"
            ' speed, ratio, service factor and so on, or say what they are with --column "HEADER=FLAG".',
            "file",
        )
    grid, found = max(lists, key=lambda one: min(_score(one[1][0]), 4))
    if absent := set(chosen) - {folded(one.header) for one in found[0]}:
        headers = ", ".join(f"'{one.header}'" for one in found[0] if one.header)
        raise InputError(f"--column names '{min(absent)}', and the headers are {headers}. Use one of them.", "column")
    rest = [
        other.name.partition(", ")[2] for other, (columns, *_) in lists if other is not grid and _score(columns) > 2
    ]
    notes = [f"Read {grid.name}. Not read: {', '.join(rest)}; --worksheet chooses."] if rest else []
    return _drive_list(grid, *found, notes)
