"""A column of a grid, and the name that its heading gives it."""

import re
from dataclasses import dataclass, field
from functools import cached_property

from geargeom.importing.cells import figure_in, is_dash, is_figure, range_in
from geargeom.importing.headings import Heading
from geargeom.importing.page import Word
from geargeom.importing.titles import speed_in
from geargeom.importing.vocabulary import MEANINGS, Meaning, multiplied, symbols_in, topics_in, unit_in

TEXTS = ("size", "type", "motor")
TORQUE_AND_POWER = ("torque_nm", "power_kw")
RATED = (*TORQUE_AND_POWER, "output_power_kw")
BY_SYMBOL = 4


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


def unit_of(words: list[Word]) -> str:
    return next(iter(_units(words)), "")


def _said(meaning: Meaning, words: list[Word], has_unit: bool) -> int:
    """How many topics of the best list the words have. `input` or `output` alone needs a unit with it."""
    topics = topics_in(" ".join(word.text for word in words))
    lists = [one for one in meaning.says if has_unit or not meaning.kind or one[0] not in ("input", "output", "motor")]
    return max((len(one) for one in lists if topics >= set(one)), default=0)


def _is_of_speed(word: Word) -> bool:
    return topics_in(word.text) == {"input", "speed"}


def _score(meaning: Meaning, column: Column, near: list[Word]) -> float:
    """`near` are the shared header cells that are no title of the whole table."""
    own = column.heading.own
    unit = unit_of(own)
    is_other = bool(own) and bool(topics_in(own[-1].text) - {"input", "output", "speed", "most", "motor"})
    if (not MEANINGS["input_rpm"].scale(unit)) if unit else is_other:  # a speed over a group says nothing of this one
        own = [word for word in own if word is own[-1] or not _is_of_speed(word)]
        near = [word for word in near if not _is_of_speed(word)]
    if (unit and meaning.scale(unit) is None) or (meaning.name not in TEXTS and not column.is_numeric):
        return 0
    if meaning.name == "input_rpm" and any(speed_in(word.text) for word in own[-1:]):
        return 0
    has_unit = any(meaning.scale(one) for one in _units([*near, *own]))
    symbols = [word for word in own[-4:] if meaning.has_symbol_in(word.text)]
    by_symbol = max((0.25 if word.doubt else 1 for word in symbols), default=0)
    by_group = any(meaning.has_symbol(one) for word in near for one in symbols_in(word.text) if len(one) > 1)
    topics = topics_in(" ".join(word.text for word in [*own, *near]))
    own_topics = topics_in(" ".join(word.text for word in own) or column.heading.text)
    if set(meaning.unless) & (own_topics if by_symbol or meaning.name in TEXTS else topics):
        return 0
    if meaning.name == "motor" and column.is_numeric and (unit or unit_of(near)):
        return 0
    said = max(1.5 * _said(meaning, own, has_unit), _said(meaning, [*near, *own], has_unit))
    score = BY_SYMBOL * by_symbol + said + 2.5 * (by_group and has_unit)
    return score + 0.5 * has_unit if score or (meaning.by_unit and unit) else 0


def name_column(column: Column, near: list[Word]) -> None:
    scores = {name: _score(meaning, column, near) for name, meaning in MEANINGS.items()}
    best = max(scores, key=lambda name: scores[name])
    if scores[best] and "aside" not in topics_in(column.heading.text):
        column.name = best
        column.score = scores[best]
        units = _units([*column.heading.shared, *near, *column.heading.own])
        column.unit = next((unit for unit in units if MEANINGS[best].scale(unit)), "")
        column.unit = multiplied(column.unit, (word.text for word in (*near, *column.heading.own)))
        topics = topics_in(column.heading.text)
        if best == "thermal_kw" and "without" not in topics:
            column.name = "_".join(["thermal", *(one for one in ("fan", "coil") if one in topics), "kw"])


def named_by(title: Word, column: Column) -> Column:
    """The column as it would be named if the title were its heading."""
    probe = Column(column.index, Heading([title]), column.cells)
    name_column(probe, [])
    return probe
