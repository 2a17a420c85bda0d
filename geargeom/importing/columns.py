"""Gives each column of a grid its name, by its heading."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from geargeom.importing.cells import figure_in, is_dash, is_figure, range_in, unmarked
from geargeom.importing.grids import Grid
from geargeom.importing.headings import Heading, headings_of
from geargeom.importing.page import Word
from geargeom.importing.titles import size_in, speed_in, stated
from geargeom.importing.vocabulary import MEANINGS, Meaning, symbols_in, topics_in, unit_in
from geargeom.inputs.quantities import folded

TEXTS = ("size", "type", "motor")
_LETTER = re.compile(r"[A-Za-zΑ-ωА-я]{1,3}\d{0,2}'?(?:[-–][^\W\d_]\d?|@[\d.]+-[\d.]+)?")
_CLASS = re.compile(r"(?:[E-HJKNe-hjkmnp]|js|JS)(?:[5-9]|1[01])")
_BY_SYMBOL = 4
_ACROSS = {"size": "size", "input_rpm": "speed", "ratio": "ratio"}  # what may run across a table, and its topic


@dataclass
class Column:
    """`name` is one of our columns, or empty. `holds_for` has what its heading fixes, such as an input speed."""

    index: int
    heading: Heading
    cells: list[Word]
    name: str = ""
    unit: str = ""
    score: float = 0
    letter: Word | None = None
    is_given: bool = False  # the user has named it
    from_top: bool = False  # its first cell stands on the first row under the header
    holds_for: dict[str, Word] = field(default_factory=dict)

    @cached_property
    def is_numeric(self) -> bool:
        filled = [cell for cell in self.cells if not is_dash(cell.text)]
        return sum(is_figure(cell) or bool(figure_in(cell.text)) for cell in filled) > 0.6 * len(filled)

    @property
    def is_ranges(self) -> bool:
        return sum(bool(range_in(cell.text)) for cell in self.cells) > 0.6 * len(self.cells)

    @property
    def label(self) -> str:
        """For people: the foot of its heading, or its place."""
        words = [word.text for word in self.heading.own if not word.doubt]
        return " ".join(words[-3:]) or (self.letter.text if self.letter else f"column {self.index + 1}")


def _units(words: list[Word]) -> list[str]:
    """From the lowest cell up. A figure with its unit, such as `200 Nm`, is a title."""
    legible = [word for word in reversed(words) if not word.doubt and not re.match(r"\d[\d.,]*\s*[^\W\d]", word.text)]
    return [unit for word in legible if (unit := unit_in(word.text))]


def _unit(words: list[Word]) -> str:
    return next(iter(_units(words)), "")


def _said(meaning: Meaning, words: list[Word], has_unit: bool) -> int:
    """How many topics of the best list the words have. `input` or `output` alone needs a unit with it."""
    topics = topics_in(" ".join(word.text for word in words))
    lists = [one for one in meaning.says if has_unit or not meaning.kind or one[0] not in ("input", "output", "motor")]
    return max((len(one) for one in lists if topics >= set(one)), default=0)


def _score(meaning: Meaning, column: Column, near: list[Word]) -> float:
    """`near` are the shared header cells that are no title of the whole table."""
    own = column.heading.own
    unit = _unit(own)
    if (unit and meaning.scale(unit) is None) or (meaning.name not in TEXTS and not column.is_numeric):
        return 0
    if meaning.name == "input_rpm" and any(speed_in(word.text) for word in own[-1:]):
        return 0
    has_unit = any(meaning.scale(one) for one in _units([*near, *own]))
    symbols = [word for word in own[-4:] if any(map(meaning.has_symbol, symbols_in(word.text)))]
    by_symbol = max((0.25 if word.doubt else 1 for word in symbols), default=0)
    by_group = any(meaning.has_symbol(one) for word in near for one in symbols_in(word.text) if len(one) > 1)
    topics = topics_in(" ".join(word.text for word in [*own, *near]))
    if set(meaning.unless) & (topics_in(column.heading.text) if by_symbol or meaning.name in TEXTS else topics):
        return 0
    if meaning.name == "motor" and column.is_numeric and (unit or _unit(near)):
        return 0
    said = max(1.5 * _said(meaning, own, has_unit), _said(meaning, [*near, *own], has_unit))
    score = _BY_SYMBOL * by_symbol + said + 2.5 * (by_group and has_unit)
    return score + 0.5 * has_unit if score or (meaning.by_unit and unit) else 0


def _class_in(words: list[Word]) -> str:
    """The ISO class that follows a letter, as in `D H7`, `d (k6)`, or on the line under it."""
    found = re.search(rf"[\s(\[]({_CLASS.pattern})\b", " ".join(word.text for word in words))
    return found[1] if found and not any(word.doubt for word in words) else ""


def _is_under_letter(heading: Heading) -> bool:
    """Whether the lowest cell stands right under a diameter's letter, and so is its class."""
    if len(heading.own) < 2:
        return False
    above, foot = heading.own[-2:]
    is_close = foot.box.y - above.box.y < 2.5 * max(above.box.height, foot.box.height)
    return is_close and bool(re.fullmatch(r"[Øø⌀∅]?\s?[A-Za-z]\d?", above.text))


def _letter(heading: Heading, is_scanned: bool) -> Word | None:
    """The lowest header cell that is a dimension's letter, without its sign for a diameter and its footnote."""
    for word in reversed(heading.own[-4:]):
        text = unicodedata.normalize("NFKC", re.sub(r"\s*\d\)$|\s*[\[(].*", "", unmarked(word.text)))
        fit = _class_in(heading.own[heading.own.index(word) :])
        text = re.sub(r"^[Øø⌀∅Φφ]\s*(?=\w)| (?=\d$)| (mm|in|[A-Za-z]\d{1,2})$", "", text)
        if word is heading.own[-1] and _CLASS.fullmatch(text) and _is_under_letter(heading):
            continue
        if re.fullmatch(r"[1I|]\d(-[1I|]\d)?", text) and is_scanned:
            return Word(re.sub(r".(\d)", r"l\1", text), word.box, f"It reads as '{text}'.")
        if _LETTER.fullmatch(text) and text != "mm" and not topics_in(text) and not (unit_in(text) and len(text) > 1):
            return Word(text, word.box, word.doubt, suffix=fit)
    return None


def _name(column: Column, near: list[Word]) -> None:
    scores = {name: _score(meaning, column, near) for name, meaning in MEANINGS.items()}
    best = max(scores, key=lambda name: scores[name])
    if scores[best] and "aside" not in topics_in(column.heading.text):
        column.name = best
        column.score = scores[best]
        units = _units([*column.heading.shared, *near, *column.heading.own])
        column.unit = next((unit for unit in units if MEANINGS[best].scale(unit)), "")
        topics = topics_in(column.heading.text)
        if best == "thermal_kw" and "without" not in topics:
            column.name = "_".join(["thermal", *(one for one in ("fan", "coil") if one in topics), "kw"])


def _name_across(grid: Grid, columns: list[Column]) -> None:
    """A table with a column for each size, speed or ratio: its title says what the figures are."""
    last = grid.header[-1].cells if grid.header else ()
    keyed = [one for one in columns if one.heading.own and one.heading.own[-1] in last and one.is_numeric]
    keyed = [one for one in keyed if is_figure(foot := one.heading.own[-1]) or size_in(foot.text) == foot.text]
    keyed = [one for one in keyed if not any(MEANINGS[name].has_symbol(one.label.lower()) for name in MEANINGS)]
    if len(keyed) < 2:
        return
    over = [
        word for line in grid.header[-4:] for word in line.cells if word.box.right > grid.columns[keyed[0].index].left
    ]
    topics = topics_in(" ".join(word.text for word in over))
    taken = {one.name for one in columns if one not in keyed}
    keys = [key for key, topic in _ACROSS.items() if topic in topics and key not in taken]
    if not is_figure(keyed[0].heading.own[-1]) and "size" not in taken:
        keys = ["size"]
    titles = [word for line in reversed(grid.above[-12:]) for word in line.cells]
    others = {word for one in columns if one not in keyed for word in one.heading.own if word in last}
    for title in (word for word in [*reversed(over), *titles] if word not in others) if keys else ():
        probe = Column(0, Heading([title]), keyed[0].cells)
        _name(probe, [])
        if probe.name in ("power_kw", "torque_nm", "output_power_kw", "thermal_kw"):
            units = (unit_in(word.text) for word in [title, *over, *titles])
            for column in keyed:
                column.name = probe.name
                column.score = _BY_SYMBOL
                column.unit = probe.unit = probe.unit or next((u for u in units if MEANINGS[probe.name].scale(u)), "")
                column.holds_for[keys[0]] = column.heading.own[-1]
            return


def _find_speeds(grid: Grid, columns: list[Column]) -> None:
    """Headings such as `n1 = 1400`, over one column each or over a group that repeats."""
    for column in columns:
        for word in column.heading.own:
            if (speed := speed_in(word.text)) and "input_rpm" not in column.holds_for:
                column.holds_for["input_rpm"] = Word(speed, word.box, word.doubt)
    for line in grid.header:
        speeds = [Word(speed, word.box, word.doubt) for word in line.cells if (speed := speed_in(word.text))]
        if len({speed.text for speed in speeds}) < 2:
            continue
        for name in {column.name for column in columns if column.name}:
            repeats = [column for column in columns if column.name == name]
            if len(repeats) == len(speeds):
                for column, label in zip(repeats, speeds, strict=True):
                    column.holds_for["input_rpm"] = label
            elif len(repeats) == 1 and name in (*TEXTS, "ratio", "exact_ratio"):
                repeats[0].holds_for.pop("input_rpm", None)
    stated = {column.holds_for["input_rpm"].text for column in columns if "input_rpm" in column.holds_for}
    if len(stated) == 1 and sum("input_rpm" in column.holds_for for column in columns) == 1:
        for column in columns:  # one such remark is the table's title
            column.holds_for.pop("input_rpm", None)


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
                units = (unit_in(unit), _unit(column.heading.own), _unit(column.heading.shared))
                column.unit = next((u for u in units if name in MEANINGS and MEANINGS[name].scale(u)), "")


def _find_size(grid: Grid, columns: list[Column]) -> None:
    """Of two such columns one is the type. With none, it is the first that holds designations."""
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
        for column in (one for one in columns if not one.name and not one.is_given):
            if all(size_in(cell.text) == cell.text for cell in column.cells):
                column.name = "size"
                return


def name_columns(grid: Grid, choices: Mapping[str, str], used: set[str]) -> list[Column]:
    """`choices` are the user's names by header. Those that apply here are added to `used`."""
    headings = headings_of(grid)
    sharing = Counter(word for heading in headings for word in heading.shared)
    columns = []
    for index, heading in enumerate(headings):
        cells = [*grid.cells[index].values(), *grid.between[index]]
        near = [word for word in (*heading.shared, *heading.own) if 0 < sharing[word] < len(headings) - 1]
        column = Column(
            index, heading, cells, letter=_letter(heading, grid.page.scanned), from_top=0 in grid.cells[index]
        )
        if any(not is_dash(cell.text) and cell.text != "?" for cell in cells):
            _name(column, near)
            columns.append(column)
    _name_across(grid, columns)
    _apply_choices(columns, choices, used)
    _find_speeds(grid, columns)
    _find_size(grid, columns)
    return columns
