"""A grid as rows of ratings: one for each size, ratio and input speed."""

import re
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise
from statistics import median

from geargeom.importing import merged, titles
from geargeom.importing.adapters import name_adapters
from geargeom.importing.cells import Line, figure_in, is_dash
from geargeom.importing.columns import RATED, TEXTS, Column
from geargeom.importing.designations import part_designations
from geargeom.importing.grids import Grid
from geargeom.importing.model import Row, Value
from geargeom.importing.numbers import text_value, value_of
from geargeom.importing.page import Word
from geargeom.importing.vocabulary import MEANINGS, is_known

LOADS = (*RATED, "motor_kw")
OWN_CELLS = (*RATED, "service_factor")  # a row of ratings has one of these on its own line
_CARRIED = (*TEXTS, "ratio", "input_rpm", "motor_kw")
_DERATED = re.compile(r"(?:s\.?f|f\.?[sb])\.? ?=? ?(?!1(?:[.,]0+)?$)\d[.,\d]*", re.IGNORECASE)  # as in `SF 1.4`
_MISREAD = re.compile(r"\d[A-Za-z]\d")  # as in `15S0`; a maker's code stands apart, as in `68 E1`
_TITLED = {"size": titles.size_in, "ratio": titles.ratio_in, "input_rpm": titles.speed_in, "motor_kw": titles.motor_in}


def is_ratings(columns: list[Column]) -> bool:
    """Letters such as i, n2 and M2 head dimensions too, so a load must have its unit."""
    names = {one.name for one in columns if not one.is_ranges} | {key for one in columns for key in one.holds_for}
    has_load = any(column.name in LOADS and column.unit for column in columns)
    return has_load and bool(names & {"ratio", "exact_ratio", "output_rpm"})


def _scale(name: str, unit: str) -> float | None:
    return MEANINGS.get(name, MEANINGS["torque_nm"]).scale(unit)  # the others are adapters' limits


def _value(name: str, word: Word, mark: str, unit: str = "") -> Value | None:
    if name in TEXTS:
        return None if is_dash(word.text) else text_value(word)
    if word.suffix and not _scale(name, word.suffix):
        return Value(word, None, doubt="Its unit is not of its column's kind.", scale=_scale(name, unit) or 1)
    if _MISREAD.search(word.text) and word.number is None and figure_in(word.text):
        return Value(word, None, doubt=word.doubt or "It is no number.", scale=_scale(name, word.suffix or unit) or 1)
    if name.endswith("ratio") and word.text.startswith("1/"):
        word = replace(word, text=word.text.replace("/", ":"), number=None)  # 1/8 is no fraction of an inch here
    return value_of(word, mark, _scale(name, word.suffix or unit) or 1, is_speed=name == "input_rpm")


def _rank(column: Column) -> tuple[bool, bool, float, float]:
    """The best of several columns with one name comes first. Of limits that nothing else tells apart, the lowest.

    A torque headed `max` is the rating where it stands alone, and a peak beside another.
    """
    is_peak = column.name == "torque_nm" and not column.is_given and "max" in column.heading.text.lower()
    is_derated = any(_DERATED.fullmatch(word.text) for word in (*column.heading.own, *column.heading.shared))
    meaning = MEANINGS.get(column.name)
    scale = meaning.scale(column.unit) if meaning and meaning.kind in ("torque", "power", "force") else None
    values = (value_of(cell, "", scale) for cell in column.cells) if scale else ()
    return is_peak, is_derated, -column.score, median([one.number for one in values if one and one.number] or [0])


def _drop_repeats(columns: list[Column]) -> None:
    """Of the columns with one name, the best headed is used. A load or a force without a unit is not."""
    groups = defaultdict(list)
    fullest = max((len(column.cells) for column in columns if column.name == "thermal_kw"), default=0)
    for column in columns:
        if column.name in MEANINGS and MEANINGS[column.name].kind not in ("", "speed") and not column.unit:
            column.name = ""
        if column.name == "thermal_kw" and len(column.cells) < 0.3 * fullest:
            column.name = ""  # a limit that few rows have is not the one with no cooling
        if column.name and column.name != "thermal_kw":
            groups[column.name, *(word.text for word in column.holds_for.values())].append(column)
    keyed = {key[1:] for key in groups if key[1:]}
    for (name, *holds), group in groups.items():
        is_unplaced = name in LOADS and not holds and len(group) >= len(keyed) > 1  # each is of some size or speed
        for column in group if is_unplaced else sorted(group, key=_rank)[1:]:
            column.name = ""
    if not any(column.name == "ratio" or "ratio" in column.holds_for for column in columns):
        for column in (column for column in columns if column.name == "exact_ratio"):
            column.name = "ratio"
    names = {column.name for column in columns}
    if "motor_kw" not in names and "torque_nm" in names and names & {"service_factor", "motor"}:
        for column in (column for column in columns if column.name == "power_kw"):
            column.name = "motor_kw"


def _column_values(grid: Grid, column: Column, mark: str) -> dict[int, Value]:
    is_sparse = len(grid.cells[column.index]) < 0.85 * len(grid.levels)  # in a full column, a gap is no ditto
    lacks_first = not grid.between[column.index] and list(grid.cells[column.index]) == list(range(1, len(grid.levels)))
    is_key = column.name in _CARRIED and not column.holds_for and is_sparse and not lacks_first
    if is_key:
        cells = merged.carried(grid, column.index, column.name in TEXTS, column.from_top)
    else:
        cells = merged.ruled(grid, column.index)
    values = {word: _value(column.name, word, mark, column.unit) for word in cells.values()}
    found = {row: value for row, word in cells.items() if (value := values[word])}
    if grid.page.scanned and column.name in LOADS and len(cells) > 0.85 * len(grid.levels):
        for row in (row for row in range(1, len(grid.levels) - 1) if row not in cells):
            box = grid.columns[column.index]._replace(top=grid.levels[row] - 5, bottom=grid.levels[row] + 5)
            if row - 1 in cells and row + 1 in cells:
                doubt = "Nothing was read here, between two figures."
                found[row] = Value(Word("", box), None, doubt=doubt, scale=_scale(column.name, column.unit) or 1)
    return found


def _is_title(text: str) -> bool:
    is_size = titles.size_in(text) == text and not is_known(text) and text[-1].isdigit()
    return is_size or bool(titles.speed_in(text) or titles.motor_in(text)) or len(text) > 12


def title_lines(grid: Grid, columns: list[Column]) -> list[Line]:
    """The lines over the table, less the cells that head one known column."""
    headings = {word for one in columns if one.name or one.holds_for for word in one.heading.own[-2:]}
    kept = {word for word in headings if _is_title(word.text)}
    return [Line(line.y, tuple(one for one in line.cells if one not in headings - kept)) for line in grid.above]


def _titled(grid: Grid, lines: list[Line], name: str) -> dict[int, Value]:
    """By row, what the nearest title above it states."""
    found: dict[int, Value] = {}
    values: dict[Word, Value | None] = {}
    word = titles.stated(_TITLED[name], lines) or titles.in_sheet_name(_TITLED[name], grid.page)
    for row, level in enumerate(grid.levels):
        fresh = [line for line in grid.captions if row and grid.levels[row - 1] < line.y < level]
        word = titles.stated(_TITLED[name], fresh) or word
        if word:
            own = titles.completed(word, merged.beside(grid, row)) if name == "size" and "." in word.text else word
            if value := values.setdefault(own, _value(name, own, ".")):
                found[row] = value
    return found


def _keep(row: Row, name: str, value: Value) -> None:
    """Of several thermal limits the lowest is kept, as their headings are often pictures."""
    held = row.values.get(name)
    if held is None or (held.number is not None and (value.number is None or value.number < held.number)):
        row.values[name] = value


def _share_exact_ratios(rows: list[Row]) -> None:
    """An exact ratio that is printed once beside a merged nominal one holds for the same rows."""
    for above, row in pairwise(rows):
        if "exact_ratio" in above.values and row.values.get("ratio", row) is above.values.get("ratio"):
            row.values.setdefault("exact_ratio", above.values["exact_ratio"])


def rows_of(grid: Grid, columns: list[Column], mark: str) -> list[Row]:
    _drop_repeats(columns)
    name_adapters(grid, columns, mark)
    named = [column for column in columns if column.name]
    values = {column.index: _column_values(grid, column, mark) for column in named}
    groups: dict[tuple[str, ...], dict[str, Value]] = {}
    for column in (column for column in named if column.holds_for):
        keys = {name: value for name, word in column.holds_for.items() if (value := _value(name, word, mark))}
        groups.setdefault(tuple(word.text for word in column.holds_for.values()), keys)
    present = {column.name for column in named} | {name for keys in groups.values() for name in keys}
    has_motors = bool(present & {"service_factor", "motor"})
    wanted = [name for name in _TITLED if name not in present and (name != "motor_kw" or has_motors)]
    lines = title_lines(grid, columns)
    titled = {name: _titled(grid, lines, name) for name in wanted}
    rows = []
    for group, keys in groups.items() or [((), {})]:
        for at in range(len(grid.levels)):
            row = Row({name: found[at] for name, found in titled.items() if at in found} | keys)
            for column in named:
                holds = tuple(word.text for word in column.holds_for.values()) in ((), group)
                if holds and at in values[column.index]:
                    _keep(row, column.name, values[column.index][at])
            row.printed = printed_cells(grid, columns, at)
            if any(name in row.values for name in OWN_CELLS):
                rows.append(row)
    part_designations(rows)
    _share_exact_ratios(rows)
    return rows


def labels_of(columns: list[Column]) -> dict[int, str]:
    labels = [column.label for column in columns]
    return {
        column.index: label if labels.count(label) == 1 else f"{label} (column {column.index + 1})"
        for column, label in zip(columns, labels, strict=True)
    }


def printed_cells(grid: Grid, columns: list[Column], row: int) -> dict[str, str]:
    cells = {label: grid.cells[index].get(row) for index, label in labels_of(columns).items()}
    return {label: "?" if cell.doubt else cell.text for label, cell in cells.items() if cell}


def implied_speed(rows: list[Row]) -> Value | None:
    """The input speed that i·n2 gives, to the nearest 10 rpm, if nearly all rows agree on it."""
    pairs = [(row.number("exact_ratio") or row.number("ratio"), row.number("output_rpm")) for row in rows]
    products = [ratio * rpm for ratio, rpm in pairs if ratio and rpm]
    middle = median(products or [0])
    if len(products) < 3 or sum(abs(one / middle - 1) < 0.05 for one in products) < 0.8 * len(products):
        return None
    word = next(row.values["output_rpm"].word for row in rows if row.number("output_rpm"))
    return Value(replace(word, text=f"{round(middle, -1):g}"), round(middle, -1), 5)
