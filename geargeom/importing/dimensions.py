"""A grid as rows of dimensions: one for each size, or for each size and band of ratios."""

import re
from dataclasses import replace

from geargeom.importing import merged
from geargeom.importing.cells import AS_RATIO, figure_in, pair_in, range_in
from geargeom.importing.columns import Column
from geargeom.importing.grids import Grid
from geargeom.importing.model import Row, Value
from geargeom.importing.numbers import text_value, value_of
from geargeom.importing.page import Word
from geargeom.importing.ratings import printed_cells
from geargeom.importing.vocabulary import MEANINGS, topics_in
from geargeom.inputs.delimited import readings
from geargeom.inputs.quantities import LENGTH

BAND = "ratio_band"
_KEPT = ("size", "type", "oil_l")
_WITH_UNIT = ("mass_kg", "torque_nm", "peak_torque_nm", "max_rpm")  # a coupling's table has its ratings too


def name_letters(columns: list[Column], is_scanned: bool) -> None:
    """Every column that has a letter and no unit of another kind is named by its letter."""
    taken: dict[str, Column] = {}
    for column in columns:
        if column.letter and column.letter.doubt and len(column.heading.text) < 3 and not column.is_given:
            column.name = ""  # a misread letter may look like a word
        if column.is_ranges and (column.name == "ratio" or not (column.name or column.letter or column.is_given)):
            column.name = BAND
        elif column.name in _KEPT or (column.name in _WITH_UNIT and column.unit):
            column.letter = None
        elif column.letter and column.is_numeric and not column.unit:
            column.name = column.letter.text
        else:
            column.name = ""
        first = taken.setdefault(column.name, column)
        if first is not column:
            if is_scanned and column.name and first.letter and not first.is_given:
                first.letter = replace(first.letter, doubt="Two columns read as this letter.")
            column.name = ""
    if "size" not in taken and columns and not columns[0].is_given and columns[0].name in ("", *_first_letter(columns)):
        columns[0].name = "size"
        columns[0].letter = None


def name_unread(grid: Grid, columns: list[Column]) -> None:
    """A column of figures among lettered ones is a dimension too, although a scan does not show its letter."""
    lettered = [column.index for column in columns if column.letter and column.name == column.letter.text]
    for column in columns if grid.page.scanned and len(lettered) > 1 else ():
        is_among = lettered[0] - 2 <= column.index <= lettered[-1] or column is columns[-1]
        topics = topics_in(column.heading.text) - {"input", "output"}  # these head a shaft's letters
        is_free = not (column.name or column.unit or column.is_given or topics)
        if is_among and is_free and column.is_numeric and len(column.cells) >= 0.4 * len(grid.levels):
            box = grid.columns[column.index]
            box = box._replace(top=box.top - grid.pitch, bottom=box.top - grid.pitch + grid.height)
            column.name = f"col{column.index + 1}"
            column.letter = Word(column.name, box, "The letter over this column cannot be read.")


def _first_letter(columns: list[Column]) -> list[str]:
    """A series' name, such as `KB`, may head the sizes. A single letter is a dimension."""
    return [columns[0].name] if re.fullmatch(r"[A-Z]{2,}", columns[0].name) else []


def letters_of(columns: list[Column]) -> dict[str, Word]:
    return {column.name: column.letter for column in columns if column.letter and column.name == column.letter.text}


def _unit_said(text: str) -> str:
    """`in`, `cm` or `mm`; empty if it names none, or several."""
    says = {
        "in": "inch" in topics_in(text) or re.search(r"[\[(]in\.?[\])]|^in\.?$", text),
        "cm": re.search(r"(?:\bin |, |[\[(]|^)(cm|см)\b(?![²³23])", text),
        "mm": re.search(r"\b(mm|мм)\b", text),
    }
    units = [unit for unit, is_said in says.items() if is_said]
    return units[0] if len(units) == 1 else ""


def length_unit(grid: Grid) -> str:
    """By the words over the table, or else under it. Figures such as `2.375` and `2-3/8` are inches."""
    for lines in (grid.above, grid.below):
        if unit := _unit_said(" ".join(cell.text for line in lines for cell in line.cells)):
            return unit
    texts = [cell.text for cells in grid.cells[1:] for cell in cells.values() if figure_in(cell.text)]
    are_inches = sum(bool(re.search(r"\.\d\d?[1-9]|\d/\d|\"", text)) for text in texts) > 0.4 * len(texts)
    return "in" if are_inches else "mm"


def _metric_half(word: Word) -> str:
    """The millimetres of a length that is printed in both units, such as `4.72 (120)`."""
    figures = {text: figure_in(text) for text in pair_in(word.text) or ()}
    sizes = sorted((min(readings(one.number).values()), text) for text, one in figures.items() if one)
    is_both = len(sizes) == 2 and abs(sizes[0][0] * LENGTH.suffixes["in"] - sizes[1][0]) < 0.6 and sizes[0][0] > 0.1
    return sizes[1][1] if is_both and not figure_in(word.text) else ""


def _value(column: Column, word: Word, mark: str, scale: float) -> Value | None:
    if column.name in ("size", "type"):
        return text_value(word)
    if (ends := range_in(word.text)) and any(re.match(r"n ?- ?[dDØø⌀Φφ]", one.text) for one in column.heading.own):
        word = replace(word, text=ends[1])  # the count of holes, and their diameter
    elif ends:
        return Value(word, "-".join(ends), doubt=word.doubt)
    if column.name not in MEANINGS and (millimetres := _metric_half(word)):
        word = replace(word, text=millimetres, suffix="mm")
    if column.name == BAND:
        return Value(word, None, doubt="It is no range of ratios.")
    if column.name in MEANINGS:
        scale = MEANINGS[column.name].scale(word.suffix or column.unit) or 1
    elif word.suffix == "mm":
        scale = 1
    elif word.suffix or ((figure := figure_in(word.text)) and figure.rest == AS_RATIO):
        return Value(word, None, doubt="It is no length.", scale=scale)
    value = value_of(word, mark, scale)
    return Value(word, 0.0, doubt=word.doubt, scale=scale) if word.text == "0" else value


def rows_of(grid: Grid, columns: list[Column], mark: str) -> list[Row]:
    usual = length_unit(grid)
    rows = [Row({}, printed_cells(grid, columns, at)) for at in range(len(grid.levels))]
    for column in (column for column in columns if column.name):
        is_key = column.name in ("size", "type")
        cells = (
            merged.carried(grid, column.index, from_top=column.from_top) if is_key else merged.ruled(grid, column.index)
        )
        units = (_unit_said(word.text) for word in reversed(column.heading.own))
        scale = LENGTH.suffixes[next(filter(None, units), usual)]
        values = {word: _value(column, word, mark, scale) for word in cells.values()}
        for at, word in cells.items():
            if value := values[word]:
                rows[at].values[column.name] = value
    return [row for row in rows if "size" in row.values]
