"""One sheet of a drive list: its tables understood, and the rows that stand for drives under one set of columns."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from statistics import mode
from types import MappingProxyType
from typing import NamedTuple

from geargeom.batch import remarks
from geargeom.batch.cells import NUMBER_AND_UNIT, Style, typed
from geargeom.batch.columns import Column, kind_of, unit_size, with_choice
from geargeom.batch.layout import Table
from geargeom.batch.stacked import with_names
from geargeom.batch.tags import with_one_tag
from geargeom.batch.words import says
from geargeom.errors import InputError
from geargeom.inputs.delimited import decimal_mark
from geargeom.inputs.sheets.footnotes import footnote, split_marks
from geargeom.inputs.sheets.grid import MAX_COLUMNS, MAX_ROWS, Cell, Grid, Line, past_limit
from geargeom.messages import first_few

_MOST_WARNINGS = 12  # of rows that are not read
_MOST_TABLES = 200
_DITTO = ('"', "''", "〃", "”", "„")


class DriveList(NamedTuple):
    columns: tuple[Column, ...]
    lines: tuple[Line, ...]  # those that stand for drives, each with a cell for every column
    decimal_mark: str | None  # None if the list does not show one, or shows both
    separator: str
    notes: tuple[str, ...]
    warnings: tuple[str, ...] = ()  # about what may be part of a duty, and is not read
    footnotes: Mapping[str, str] = MappingProxyType({})  # by their marks

    @property
    def style(self) -> Style:
        return Style(self.decimal_mark, self.footnotes)

    def distinct(self, place: int) -> list[Cell]:
        """The cells of a column that are not blank, each once."""
        return [cell for cell in dict.fromkeys(line.cells[place] for line in self.lines) if not cell.blank]

    def text(self, line: Line, field: str) -> str:
        """That of the field's first cell that is not blank. A count such as `1+1` is worked out."""
        for one, cell in zip(self.columns, line.cells, strict=True):
            if one.field == field and not cell.blank:
                if field == "quantity":
                    return typed(cell, one, self.style, [])
                return cell.text if cell.text.isascii() else split_marks(cell.text)[0]
        return ""


class _Rows(NamedTuple):
    """What the lines of a sheet turn out to be."""

    drives: list[tuple[list[Column], list[Line]]]  # for each table
    others: list[Line]
    warnings: list[str]


def _refuse_wrong_units(grid: Grid, table: Table) -> None:
    for one in table.columns:
        if one.wrong_unit and (kind := kind_of(one.field)):
            quantity = str(one.field).replace("_", " ")
            fault = "are two units" if " and " in one.wrong_unit else "is no unit"
            problem = f"In the header '{one.header}', '{one.wrong_unit}' {fault} of {quantity}."
            fix = f"Use one of {', '.join(kind.suffixes)}; or leave it unread{with_choice(one.called)}."
            raise InputError(f"{grid.name}, row {table.header[0].number}: {problem} {fix}", "file")


def settled_columns(table: Table) -> list[Column]:
    """As many as have a header or a cell. Of several that could be the tag, one is."""
    filled = [k for line in table.below for k, cell in enumerate(line.cells) if cell.text]
    width = 1 + max(filled + [k for k, one in enumerate(table.columns) if one.header])
    columns = with_names([*table.columns, *[Column()] * width][:width])
    return with_one_tag(columns, table.below)


def _with_dittos(line: Line, above: Sequence[Line]) -> Line:
    def is_ditto(cell: Cell) -> bool:
        return cell.text in _DITTO or (cell.text[:1] in "iIdD" and says(cell.text, "ditto"))

    if not above or not any(map(is_ditto, line.cells)):
        return line
    pairs = zip(line.cells, above[-1].cells, strict=True)
    return line._replace(cells=[upper if is_ditto(cell) else cell for cell, upper in pairs])


def _with_shared_tags(columns: Sequence[Column], lines: list[Line]) -> list[Line]:
    """Rows under one merged tag, with figures of their own, have two readings."""
    tags = [k for k, one in enumerate(columns) if one.field == "tag"]
    lower = {at for at, line in enumerate(lines) if at and any(line.cells[k].continued for k in tags)}
    shared = lower | {at - 1 for at in lower}
    fault = "Its tag is merged over rows that could be load cases of one drive, or several drives."
    fault += " Keep the hardest case, or give each row a tag."
    return [line._replace(fault=fault) if at in shared else line for at, line in enumerate(lines)]


def _sort_rows(grid: Grid, table: Table, rows: _Rows) -> None:
    columns = settled_columns(table)
    named = len(table.columns)
    usual = mode(len(line.cells) for line in table.below or table.header)
    lines: list[Line] = []
    doubt = ""
    last = rows.drives[-1][1][-1].number if rows.drives else 0
    headings = [*table.above, *(line for line in rows.others if last < line.number < table.header[0].number)]
    motor = next(filter(remarks.names_the_motor, headings), None)
    for line in table.below:
        if grid.has_open_quote(line, named):
            fault = "A quote that is never closed swallows the rows after this one. Close or remove it."
        elif not (line.fault or remarks.is_drive(line, columns, lines)):
            rows.others.append(line)
            doubt = remarks.changed_unit(line, columns, not lines) or doubt
            motor = line if remarks.names_the_motor(line) else motor
            continue
        elif why := remarks.why_cancelled(line, columns):
            rows.warnings.append(f"Row {line.number} is left out, as {why}.")
            continue
        else:
            fault = line.fault or doubt or grid.stray_cells(line, named, usual)
            fault = fault or (remarks.torque_of_either_side(line, columns, motor) if motor else "")
        lines.append(_with_dittos(line.with_width(len(columns)), lines)._replace(fault=fault))
    if lines:
        _refuse_wrong_units(grid, table)
        rows.drives.append((columns, _with_shared_tags(columns, lines)))
    else:
        rows.others.extend(table.header)


def _with_stated_units(rows: _Rows, titles: Sequence[Line], notes: list[str]) -> set[int]:
    """A column with no unit takes that of the last remark above its table, or else of one under the last table."""
    used = set()
    end = max(lines[-1].number for _, lines in rows.drives)
    titles = list(filter(remarks.states_a_unit, titles))
    others = list(filter(remarks.states_a_unit, rows.others))
    for columns, lines in rows.drives:
        above = [*titles, *(line for line in others if line.number < lines[0].number)]
        candidates = [*reversed(above), *(line for line in others if line.number > end)][:_MOST_WARNINGS]
        for k, one in enumerate(columns):
            stated = ((line, unit) for line in candidates if (unit := remarks.stated_unit(line, one.field)))
            line, unit = next(stated, (lines[0], ""))
            if unit and not one.unit:
                columns[k] = one._replace(header=f"{one.header} ({unit})", unit=unit)
                notes.append(f"'{one.header}' is read in {unit}, as row {line.number} says.")
            if unit and unit.lower() == columns[k].unit.lower():
                used.add(line.number)
    return used


def _refuse_lost_units(grid: Grid, rows: _Rows) -> None:
    """A table with no unit, after one in kN·m, may mean either."""
    stated: dict[str | None, str] = {}
    for columns, lines in rows.drives:
        for k, one in enumerate(columns):
            kind = kind_of(one.field)
            unit = stated.get(one.field, "")
            is_bare = not one.unit and any(line.cells[k].text[-1:].isdigit() for line in lines)
            if kind and is_bare and unit_size(unit, one.field) != 1:
                problem = f"'{one.header}' could be in {kind.unit}, or in {unit} as in the table before."
                raise InputError(f"{grid.name}, row {lines[0].number}: {problem} Put the unit in its header.", "file")
        stated |= {one.field: one.unit for one in columns if one.unit}


def joined_tables(tables: Sequence[tuple[list[Column], list[Line]]]) -> tuple[list[Column], list[Line]]:
    """The tables as one. They share the tag's column, and those whose headers are the same."""
    if len(tables) == 1:
        return tables[0]
    places: dict[tuple[object, ...], int] = {}
    joined: list[Column] = []
    placed = []
    for columns, lines in tables:
        names = ["" if one.field == "tag" else one.header for one in columns]
        keys = [(one.field, names[k], names[:k].count(names[k])) for k, one in enumerate(columns)]
        for key, one in zip(keys, columns, strict=True):
            if places.setdefault(key, len(joined)) == len(joined):
                joined.append(one)
        placed += [(line, dict(zip(map(places.get, keys), line.cells, strict=True))) for line in lines]
        if len(joined) > MAX_COLUMNS:
            raise past_limit("The list", f"{MAX_COLUMNS} different columns")
    empty = Cell()
    return joined, [line._replace(cells=[own.get(k, empty) for k in range(len(joined))]) for line, own in placed]


def _unread_remarks(lines: Iterable[Line]) -> Iterator[str]:
    for line in filter(remarks.bears_on_duty, lines):
        text = " ".join(" ".join(line.texts).split())[:120]
        yield f"Row {line.number} says '{text}', which is not read. If it counts, make it a column or a default."


def sheet_list(grid: Grid, tables: Sequence[Table]) -> DriveList:
    if sum(len(table.below) for table in tables) > MAX_ROWS:
        raise past_limit(grid.name, f"{MAX_ROWS} rows")
    if len(tables) > _MOST_TABLES:
        raise past_limit(grid.name, f"{_MOST_TABLES} tables")
    rows = _Rows([], [], [])
    for table in tables:
        _sort_rows(grid, table, rows)
    if not rows.drives:
        raise InputError(f"{grid.name} has a header and no drive under it. Add a row for each drive.", "file")
    notes = list(grid.notes)
    if len(rows.drives) > 1:
        notes.append(f"Read {len(rows.drives)} tables, each by its own header.")
    titles = [line for table in tables for line in table.above]
    used = _with_stated_units(rows, titles, notes)
    if rows.others:
        passed = first_few([f"{line.number} ('{line.texts[0][:30]}')" for line in rows.others], 8)
        notes.append(f"Passed over as headings, remarks or totals: row {passed}.")
    said = [*rows.warnings, *_unread_remarks(line for line in (*titles, *rows.others) if line.number not in used)]
    if len(said) > _MOST_WARNINGS:
        said[_MOST_WARNINGS:] = [f"{len(said) - _MOST_WARNINGS} more such rows are not read."]
    columns, lines = joined_tables(rows.drives)
    _refuse_lost_units(grid, rows)
    cells = (line.cells[k] for k, one in enumerate(columns) if kind_of(one.field) for line in lines)
    texts = {cell.text[:100] for cell in cells if cell.number is None}
    mark = decimal_mark(match[1] for match in map(NUMBER_AND_UNIT.fullmatch, texts) if match)
    footnotes = dict(filter(None, (footnote(" ".join(line.texts)) for line in rows.others)))
    return DriveList(tuple(columns), tuple(lines), mark, grid.separator, tuple(notes), tuple(said), footnotes)
