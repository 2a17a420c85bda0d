"""A drive list: the worksheets of a file that hold drives, as one list with its columns settled."""

from collections.abc import Container, Mapping, Sequence
from pathlib import Path

from geargeom.batch import unread
from geargeom.batch.columns import Choices, Column, with_choice
from geargeom.batch.layout import Table, find_tables, score
from geargeom.batch.sheet_list import DriveList, joined_tables, sheet_list
from geargeom.batch.stacked import spellings
from geargeom.errors import InputError
from geargeom.inputs.sheets.grid import HEADER_WITHIN, MAX_ROWS, Cell, Grid, past_limit
from geargeom.inputs.sheets.workbook import read_grids
from geargeom.messages import first_few, mention

__all__ = ["SPARES_HEADER", "AbsentColumns", "DriveList", "read_drive_list", "with_options"]

SPARES_HEADER = ["Unit", "Maker", "Ratio", "Installed", "Order as", "Tags"]  # of the worksheet that we add
_Sheet = tuple[Grid, list[Table]]


class AbsentColumns(InputError):
    """The user said how to read columns that the list lacks."""

    names: frozenset[str] = frozenset()  # folded


def _best_score(tables: Sequence[Table]) -> int:
    return max(score(table.columns) for table in tables)


def _tags(drives: DriveList) -> set[str]:
    return {drives.text(line, "tag").casefold() for line in drives.lines} - {""}


def _as_one(name: str, lists: Mapping[str, DriveList]) -> DriveList:
    """The lists of several worksheets, by their titles. A last column says where each drive stands."""
    if sum(len(one.lines) for one in lists.values()) > MAX_ROWS:
        raise past_limit(name, f"{MAX_ROWS} rows")
    columns, lines = joined_tables([(list(one.columns), list(one.lines)) for one in lists.values()])
    lines = [line._replace(cells=[*line.cells, Cell(line.sheet)]) for line in lines]
    marks = {one.decimal_mark for one in lists.values()}
    notes = [f"Read the worksheets {first_few([repr(title) for title in lists], 8)}. Each counts its own rows."]
    notes += [f"Worksheet '{title}': {note}" for title, one in lists.items() for note in one.notes]
    warnings = tuple(f"Worksheet '{title}': {warning}" for title, one in lists.items() for warning in one.warnings)
    footnotes = {mark: text for one in lists.values() for mark, text in one.footnotes.items()}
    own = {mark for one in lists.values() for mark, text in one.footnotes.items() if text != footnotes[mark]}
    footnotes |= dict.fromkeys(own, "see its worksheet")
    mark = marks.pop() if len(marks) == 1 else None
    return DriveList(
        (*columns, Column("Worksheet", rank=-1)), tuple(lines), mark, "", tuple(notes), warnings, footnotes
    )


def _titled(grid: Grid, tables: Sequence[Table]) -> DriveList:
    """For one of several worksheets: each line knows which it stands on."""
    drives = sheet_list(grid, tables)
    return drives._replace(lines=tuple(line._replace(sheet=grid.title) for line in drives.lines))


def _refuse_absent(chosen: Choices, sheets: Sequence[_Sheet]) -> None:
    columns = [one for _, tables in sheets for table in tables for one in table.columns]
    if absent := set(chosen).difference(*map(spellings, columns)):
        present = ", ".join(dict.fromkeys(f"'{one.header}'" for one in columns if one.header))
        problem = f"{mention('column')} names '{min(absent)}', and the headers are {present}."
        refusal = AbsentColumns(f"{problem} Use one of them.", "column")
        refusal.names = frozenset(absent)
        raise refusal


def read_drive_list(path: Path, chosen: Choices, worksheet: str | None = None) -> DriveList:
    """Every worksheet whose header names a whole duty, or else the most of one.

    One that repeats a tag, or has none, may be another revision of the first, and is left out.
    """
    grids = [grid for grid in read_grids(path, worksheet) if grid.lines and grid.lines[0].texts != SPARES_HEADER]
    sheets = [found for grid in grids if (found := find_tables(grid, chosen))[1]]
    if not sheets:
        problem = f"{path} has no header that names a duty in its first {HEADER_WITHIN} rows."
        fix = "Head the columns tag, power, speed, ratio, service factor and so on, or say what they are"
        raise InputError(f"{problem} {fix}{with_choice('HEADER', 'FLAG')}.", "file")
    best = min(max(_best_score(tables) for _, tables in sheets), 4)
    whole = [sheet for sheet in sheets if _best_score(sheet[1]) >= best]
    whole = [sheet for sheet in whole if any(table.below for table in sheet[1])] or whole[:1]
    _refuse_absent(chosen, whole)
    lists = {whole[0][0].title: (_titled if len(sheets) > 1 else sheet_list)(*whole[0])}
    seen = _tags(lists[whole[0][0].title])
    reasons = {}
    for grid, tables in whole[1:]:
        try:
            drives = _titled(grid, tables)
        except InputError as error:
            reasons[grid.title] = f" ({error.message})"
            continue
        tags = _tags(drives)
        if seen and tags and seen.isdisjoint(tags):
            lists[grid.title] = drives
            seen |= tags
        else:
            reasons[grid.title] = f", which repeats the tag {min(seen & tags)[:30].upper()}" if seen & tags else ""
    drives = _as_one(path.name, lists) if len(lists) > 1 else lists[whole[0][0].title]
    others = (grid.title for grid, tables in sheets if grid.title not in lists and _best_score(tables) > 1)
    if rest := "; ".join(f"worksheet '{title}'{reasons.get(title, '')}" for title in others):
        read = path.name if len(lists) > 1 else whole[0][0].name
        warning = f"Read {read}. Not read: {rest}; {mention('worksheet')} chooses."
        return drives._replace(warnings=(warning, *drives.warnings))
    return drives


def with_options(drives: DriveList, defaults: Container[str]) -> DriveList:
    """Settle the columns whose cells must show what they are, and say which are left unread."""
    columns = list(drives.columns)
    filled = [
        drives.distinct(k) if one.field in (None, "type") or not one.unit else [] for k, one in enumerate(columns)
    ]
    settled = unread.settle(columns, filled, defaults)
    warnings, notes = (list(said.values()) for said in unread.left_unread(columns, filled))
    if not any(one.field == "tag" for one in columns):
        notes.append(f"No column is the tag, so drives go by their row. Name one{with_choice('HEADER', 'tag')}.")
    notes = [*notes, *settled, *drives.notes]
    return drives._replace(columns=tuple(columns), notes=tuple(notes), warnings=(*warnings, *drives.warnings))
