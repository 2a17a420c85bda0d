"""Names all the columns of a grid: by their headings, by what runs across them, and by the user's word."""

import re
from collections import Counter
from collections.abc import Mapping

from geargeom.importing.across import find_groups, find_speeds, name_across
from geargeom.importing.cells import is_dash
from geargeom.importing.columns import Column, name_column, unit_of
from geargeom.importing.designations import ends_in_motor, is_motor
from geargeom.importing.grids import Grid
from geargeom.importing.headings import headings_of
from geargeom.importing.letters import letter_in
from geargeom.importing.page import Word
from geargeom.importing.titles import size_in, stated
from geargeom.importing.vocabulary import MEANINGS, is_known, topics_in, unit_in
from geargeom.inputs.quantities import folded


def _apply_choices(columns: list[Column], choices: Mapping[str, str], used: set[str]) -> None:
    for header, choice in choices.items():
        name, _, unit = choice.partition(" ")
        for column in columns:
            texts = (column.label, column.heading.text, f"column {column.index + 1}")
            spellings = (*texts, *(word.text for word in column.heading.own))
            if header in spellings or (len(header) > 3 and folded(header) in map(folded, spellings)):
                used.add(header)
                column.is_given = True
                column.score = 100
                column.name = name if name in MEANINGS or name == "type" else ""
                column.letter = Word(name, column.cells[0].box) if name and not column.name else None
                units = (unit_in(unit), unit_of(column.heading.own), unit_of(column.heading.shared))
                column.unit = next((u for u in units if name in MEANINGS and MEANINGS[name].scale(u)), "")


def _is_headed_by_series(column: Column) -> bool:
    """Whether a series' name, such as `KB`, stands over whole numbers."""
    is_free = not column.name and not column.is_given and all(cell.text.isdigit() for cell in column.cells)
    return is_free and bool(re.fullmatch(r"[A-ZА-Я]{2,6}", column.label)) and not is_known(column.label)


def _rivals_title(grid: Grid, column: Column) -> bool:
    """Whether it lists something else, such as adapters: it has a heading, and the title names another series."""
    title = stated(size_in, grid.above)
    if not title or not column.heading.own or column.index == 0:
        return False
    return not any(re.sub(r"\W*\d.*", "", cell.text) in title.text for cell in column.cells)


def _find_motor(columns: list[Column]) -> None:
    """Beside a motor's power, its designation needs no heading."""
    names = {column.name for column in columns}
    for column in columns if "motor_kw" in names and "motor" not in names else ():
        if not (column.name or column.is_given) and all(is_motor(cell.text) for cell in column.cells):
            column.name = "motor"
            return


def _find_size(grid: Grid, columns: list[Column]) -> None:
    """Of two such columns one is the type. With none, it is the first that holds designations."""
    for column in columns if not any(one.name == "size" for one in columns) else ():
        if column.name == "motor" and not column.is_given and all(ends_in_motor(one.text) for one in column.cells):
            column.name = "size"
    sizes = [one for one in columns if one.name == "size" and any(re.search(r"\w", cell.text) for cell in one.cells)]
    for column in [one for one in sizes if not any(re.search(r"\d", cell.text) for cell in one.cells)]:
        if not column.is_given and stated(
            size_in, [*grid.above, *grid.captions]
        ):  # it names the series, and the titles name the sizes
            column.name = ""
            sizes.remove(column)
    sizes.sort(key=lambda one: (not one.is_given, "size" not in topics_in(one.heading.text)))
    for column in columns:
        if column.name == "size" and column not in sizes[:1]:
            is_type = column in sizes and not column.is_numeric and "size" in topics_in(sizes[0].heading.text)
            column.name = "type" if is_type else ""
    if not sizes and not any("size" in column.holds_for for column in columns):
        is_titled = bool(stated(size_in, grid.captions))
        for column in (one for one in columns if not one.name and not one.is_given and not is_titled):
            if all(size_in(cell.text) == cell.text for cell in column.cells) and not _rivals_title(grid, column):
                column.name = "size"
                return
        first = columns[0] if columns else None
        if first and _is_headed_by_series(first) and not stated(size_in, [*grid.above, *grid.captions]):
            first.name = "size"


def name_columns(grid: Grid, choices: Mapping[str, str], used: set[str]) -> list[Column]:
    """`choices` are the user's names by header. Those that apply here are added to `used`."""
    headings = headings_of(grid)
    sharing = Counter(word for heading in headings for word in heading.shared)
    columns = []
    for index, heading in enumerate(headings):
        cells = [*grid.cells[index].values(), *grid.between[index]]
        if units := Counter(cell.suffix for cell in cells if cell.suffix):
            heading.own.append(Word(f"[{units.most_common(1)[0][0]}]", cells[0].box))
        near = [word for word in (*heading.shared, *heading.own) if 0 < sharing[word] < len(headings) - 1]
        column = Column(
            index, heading, cells, letter=letter_in(heading, grid.page.scanned), from_top=0 in grid.cells[index]
        )
        if any(not is_dash(cell.text) and cell.text != "?" for cell in cells):
            name_column(column, near)
            columns.append(column)
    name_across(grid, columns)
    _apply_choices(columns, choices, used)
    find_speeds(grid, columns)
    find_groups(grid, columns)
    _find_motor(columns)
    _find_size(grid, columns)
    return columns
