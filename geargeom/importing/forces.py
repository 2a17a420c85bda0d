"""A grid of the output shaft's radial or axial limits alone: a row for each printed force, with what it holds for."""

import re
from collections.abc import Iterator
from dataclasses import replace

from geargeom.importing import merged, titles
from geargeom.importing.cells import figure_in, is_figure, range_in
from geargeom.importing.columns import Column, named_by
from geargeom.importing.grids import Grid
from geargeom.importing.model import Row, Value
from geargeom.importing.numbers import text_value, value_of
from geargeom.importing.page import Word
from geargeom.importing.vocabulary import MEANINGS, topics_in, unit_in, units_in

FORCES = {"radial_load_n": "radial", "axial_load_n": "axial"}  # with their topics
SPEEDS = ("output_rpm", "input_rpm")
VARIANT = "variant"  # what else tells the columns apart, such as the bearings
_KEYS = ("size", *SPEEDS, "ratio")
_UNITS = ("n", "kn", "dan", "kgf", "lbf")
_ALSO_OF_MASS = ("kg", "lb", "lbs")
_SPEED = re.compile(r"(?:(?:n\w{0,3}\s*)?[≤<=]+)?\s*(\d[\d.,]*(?:\s*[-–…]\s*\d[\d.,]*)?)\s*(.*)")


def _force(words: list[Word]) -> tuple[str, str]:
    """The name and the unit that the nearest words give. Both are empty for the input shaft, or another quantity."""
    for word in words:
        topics = topics_in(word.text)
        if MEANINGS["input_radial_load_n"].has_symbol_in(word.text):
            break
        names = [name for name, topic in FORCES.items() if topic in topics or MEANINGS[name].has_symbol_in(word.text)]
        if len(names) == 1:
            shafts = (topics_in(one.text) & {"input", "output"} for one in words if "speed" not in topics_in(one.text))
            units = (
                unit
                for one in words
                for unit in units_in(one.text)
                if unit in _UNITS or (unit in _ALSO_OF_MASS and one is word)
            )
            unit = next(units, "")
            is_input = next(filter(None, shafts), frozenset()) == frozenset({"input"})
            return (names[0], unit) if unit and not is_input else ("", "")
        if names or topics & {"mass", "torque", "power"}:
            break
    return "", ""


def _stubs(columns: list[Column]) -> list[Column]:
    """The leading columns, which say what a row holds for."""
    stubs: list[Column] = []
    for column in columns:
        is_key = column.name in _KEYS and column.name not in (one.name for one in stubs)
        has_figure = any(_SPEED.fullmatch(word.text) for word in column.heading.own[-1:])
        if column.is_numeric and (has_figure or not is_key):
            break
        stubs.append(column)
    return stubs


def _key_value(name: str, word: Word, mark: str) -> Value | None:
    """Of a range of speeds, the upper end counts. A range of ratios stays text."""
    if name == "size":
        return text_value(word)
    found = _SPEED.fullmatch(word.text)
    text = found[1] if found else word.text
    ends = range_in(text)
    if ends and name == "ratio":
        return Value(word, "-".join(ends), doubt=word.doubt)
    return value_of(replace(word, text=ends[1] if ends else text), mark, is_speed=name == "input_rpm")


def _key_across(grid: Grid, stubs: list[Column], column: Column) -> str:
    """What the header says its figures are, of the keys that no column holds. Speeds go by their symbol or words."""
    free = [name for name in _KEYS if name not in (one.name for one in stubs)]
    for word in (word for line in reversed(grid.header[-6:]) for word in line.cells if len(word.text) < 60):
        for name in free:
            is_said = named_by(word, column).name == name and bool(topics_in(word.text))
            if is_said or MEANINGS[name].has_symbol_in(word.text):
                return name
    return "size" if "size" in free else ""


def _labels(words: list[Word], across: str, has_size: bool) -> tuple[dict[str, Word], list[Word]]:
    """The header cells that are keys, and the others."""
    keys: dict[str, Word] = {}
    for word in words:
        speed = _SPEED.fullmatch(word.text)
        if not has_size and titles.size_in(word.text) == word.text:
            keys.setdefault("size", word)
        elif across in SPEEDS and speed and (unit_in(f"[{speed[2]}]") == "rpm" or not word.text[0].isdigit()):
            keys.setdefault(across, word)
    if across and words and is_figure(words[0]):
        keys.setdefault(across, words[0])
    return keys, [word for word in words if word not in keys.values()]


def _forces(grid: Grid, stubs: list[Column], column: Column, mark: str) -> Iterator[tuple[int, dict[str, Value]]]:
    words = column.heading.upward
    further = [word for line in reversed(grid.above[-8:]) for word in line.cells if len(line.cells) == 1]
    name, unit = (column.name, column.unit) if column.is_given else _force([*words, *further])
    column.name = name if name in FORCES and unit else ""
    if not column.name:
        return
    has_size = any(one.name == "size" for one in stubs)
    keys, others = _labels(words, _key_across(grid, stubs, column), has_size)
    held = {key: value for key, word in keys.items() if (value := _key_value(key, word, mark))}
    title = titles.stated(titles.size_in, grid.above) or titles.in_sheet_name(titles.size_in, grid.page)
    if title and not has_size:
        held.setdefault("size", text_value(title))
    variant = " ".join(word.text for word in reversed(others[:4]) if len(word.text) < 20)
    for at, cell in merged.ruled(grid, column.index).items():
        if force := value_of(cell, mark, MEANINGS[name].scale(cell.suffix or unit) or 1):
            yield at, held | {VARIANT: Value(cell, variant), name: force}


def rows_of(grid: Grid, columns: list[Column], mark: str) -> list[Row]:
    """Empty unless most columns of figures are such forces. Otherwise the columns are renamed."""
    copies = [replace(column) for column in columns]
    stubs = _stubs(copies)
    figures = copies[len(stubs) :]
    keys = [(one.name, merged.carried(grid, one.index, from_top=one.from_top)) for one in stubs if one.name in _KEYS]
    rows = []
    for column in figures:
        for at, values in _forces(grid, stubs, column, mark):
            values |= {key: value for key, cells in keys if at in cells and (value := _key_value(key, cells[at], mark))}
            if "size" in values and "." in values["size"].word.text and not figure_in(values["size"].word.text):
                values["size"] = text_value(titles.completed(values["size"].word, column.heading.upward))
            rows.append(Row(values))
    if sum(bool(column.name) for column in figures) < 0.5 * len(figures) or not any("size" in r.values for r in rows):
        return []
    columns[:] = copies
    return [row for row in rows if "size" in row.values]
