"""What a maker prints besides ratings and dimensions: `printed.csv`, and the tables that it points into."""

import operator
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Literal, NamedTuple, get_args

from geargeom.catalog.folder import UnitType
from geargeom.catalog.ratings import TORQUE_UNITS
from geargeom.catalog.table import UNUSABLE, Row, Table, key_text
from geargeom.citations import LANGUAGES
from geargeom.errors import did_you_mean
from geargeom.inputs import delimited
from geargeom.numbers import figure

TABLE = "printed"
Topic = Literal[
    "alignment", "installation", "lubricant", "grade", "quantity", "product", "filling", "start-up", "maintenance",
    "data", "option",
]  # fmt: skip
TOPICS: tuple[Topic, ...] = get_args(Topic)

# What `when` may ask about. A word may hold several values, joined by +.
Circumstances = Mapping[str, float | str | None]
_NUMBERS = ("size", "ratio", "speed", "ambient", "efficiency", "position")
_WORDS = ("size", "mounting", "output", "hollow", "input", "cooling", "lubrication")
_COMPARISONS = {"<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt, "=": operator.eq}
_CONDITION = re.compile(r"([a-z]+)(<=|>=|<|>|=)([^<>=]+)")
_PLACEHOLDER = re.compile(r"\{([^{}]*)\}")
_SPEED_BAND = "up_to_input_rpm"
_TO_NEWTON_METRES = {unit.symbol: unit.scale for unit in TORQUE_UNITS.values() if unit.scale != 1}


@dataclass(frozen=True)
class Fact:
    """One figure or rule. A rule has no value: its wording is all of it."""

    id: str
    topic: Topic
    wordings: tuple[str, ...]  # in the order of LANGUAGES
    value: float | str | None  # ? where its cell is unusable
    unit: str
    source: str
    note: str = ""  # an erratum, or how the value follows from the print
    iso_vg: float | None = None  # the grade that a product is of
    borrowed: bool = False  # printed for a related size, and ours to apply

    def wording(self, lang: str = "en") -> str:
        return self.wordings[LANGUAGES.index(lang)]


class Condition(NamedTuple):
    name: str
    comparison: str
    value: str

    def holds(self, known: Circumstances) -> bool:
        """What is not known rules nothing out."""
        actual = known.get(self.name)
        if actual is None:
            return True
        limit = _number(self.value)
        number = _number(actual) if isinstance(actual, str) else actual
        if limit is not None and number is not None:
            return _COMPARISONS[self.comparison](number, limit)
        return self.comparison == "=" and self.value.lower() in str(actual).lower().split("+")


def _number(text: str) -> float | None:
    return min(delimited.readings(text).values(), default=None)


def conditions_of(entry: Row) -> Iterator[Condition]:
    for text in re.sub(r"\s*([<>=]+)\s*", r"\1", entry.text("when")).split():
        match = _CONDITION.fullmatch(text.lower())
        if match is None:
            raise entry.error(f"{entry.place('when')}: '{text[:40]}' is no condition. Write it like size>=280.")
        condition = Condition(*match.groups())
        names = tuple(dict.fromkeys((*_NUMBERS, *_WORDS)))
        if condition.name not in names:
            hint = f"{did_you_mean(condition.name, names)} Use one of {', '.join(names)}."
            raise entry.error(f"{entry.place('when')}: nothing is known of '{condition.name[:40]}'.{hint}")
        is_word = condition.name in _WORDS and condition.comparison == "="
        if not is_word and (condition.name not in _NUMBERS or _number(condition.value) is None):
            fix = f"Compare {', '.join(_NUMBERS)} with a number, and the others by = with a word."
            raise entry.error(f"{entry.place('when')}: '{text[:40]}' cannot be judged. {fix}")
        yield condition


def is_for(entry: Row, unit_type: UnitType) -> bool:
    patterns = entry.text("types").split()
    return not patterns or any(fnmatchcase(unit_type.id.upper(), pattern.upper()) for pattern in patterns)


def _table_of(entry: Row, unit_type: UnitType) -> Table:
    name = entry.text("table").removesuffix(".csv")
    if ".." in name or name.startswith(("/", "\\")) or not unit_type.catalog.has(name):
        names = unit_type.catalog.table_names()
        raise entry.error(
            f"{entry.place('table')}: there is no {name[:80]}.csv.{did_you_mean(name, names)} Correct it."
        )
    if entry.text("value") or not entry.text("column"):
        raise entry.error(f"{entry.place('column')}: with a table, name its column and leave the value empty.")
    table = unit_type.catalog.table(name)
    table.require(entry.text("column"))
    return table


def _rows(table: Table, size: str, known: Circumstances) -> list[Row]:
    """The rows of the size and ratio, where the table has those. Of bands of speed, the one that holds the slowest."""
    rows = list(table)
    if "size" in table.index:
        rows = [row for row in rows if size in map(key_text, (row.text("size"), *row.text("also").split()))]
    if "ratio" in table.index and known.get("ratio"):
        rows = [row for row in rows if row.number("ratio") == known["ratio"]]
    speed = known.get("slowest") or known.get("speed")
    if _SPEED_BAND in table.index and isinstance(speed, (int, float)):
        covering = (row for row in rows if speed <= row.required(_SPEED_BAND))
        return sorted(covering, key=lambda row: row.required(_SPEED_BAND))[:1]
    return rows


def _wordings(entry: Row, row: Row | None) -> tuple[str, ...]:
    """English stands in for a language that is left empty. `{column}` is that cell of `row`."""

    def cell(match: re.Match[str]) -> str:
        if row is None:
            return match[0]
        row.table.require(match[1])
        return row.text(match[1])

    english = entry.text("en")
    if not english:
        raise entry.error(f"{entry.place('en')} is empty. Name the figure, or write the rule.")
    return tuple(_PLACEHOLDER.sub(cell, entry.text(lang) or english) for lang in LANGUAGES)


def _source(entry: Row, row: Row | None) -> str:
    """Our own name for a column is left out where the citation points into the print, which lacks it."""
    pages = entry.table.pages
    lines = entry.text("source_line")
    if row is None:
        return pages.cite(lines) if lines else entry.source
    column = entry.text("column")
    is_findable = pages.heading(row.table.name, column) or not row.citation().places
    return row.cell_source(column if is_findable else "", lines)


def _fact(entry: Row, row: Row | None, size: str) -> Fact:
    holder = row or entry
    column = entry.text("column") if row else "value"
    text = holder.text(column)
    value: float | str | None = holder.number(column) if delimited.readings(text) else text or None
    unit = entry.text("unit")
    topic = entry.choice("topic", TOPICS)
    if topic in ("grade", "quantity") and not isinstance(value, float) and value != UNUSABLE:
        raise holder.error(f"{holder.place(column)}: a {topic} must be a number. Give one, or use the topic filling.")
    notes = [str(holder.erratum(column) or "")]
    if isinstance(value, float) and unit in _TO_NEWTON_METRES:
        notes.append(f"Printed as {value:g} {unit}.")
        value = float(figure(value * _TO_NEWTON_METRES[unit], 3))
        unit = "N·m"
    borrowed = row is not None and "size" in row.table.index and key_text(row.text("size")) != size
    if borrowed:
        notes.append(f"Printed for {holder.text('size')}; that it holds for this size is our reading.")
    return Fact(
        id=entry.text("id"),
        topic=topic,
        wordings=_wordings(entry, row),
        value=value,
        unit=unit,
        source=_source(entry, row),
        note=" ".join(filter(None, notes)),
        iso_vg=holder.number("iso_vg") if topic == "product" else None,
        borrowed=borrowed,
    )


def facts_in(entry: Row, unit_type: UnitType, size: str, known: Circumstances) -> list[Fact]:
    """What one row of printed.csv says of a size."""
    if not is_for(entry, unit_type) or not all(
        one.holds({**known, "size": size}) for one in list(conditions_of(entry))
    ):
        return []
    if not entry.text("table"):
        return [_fact(entry, None, size)]
    rows = _rows(_table_of(entry, unit_type), size, known)
    return [_fact(entry, row, size) for row in rows if row.text(entry.text("column"))]


def printed_facts(unit_type: UnitType, size: str, known: Circumstances) -> tuple[Fact, ...]:
    """All that applies to a size, by topic and then in the file's order. Once grades are known, other oils drop out."""
    facts = [fact for entry in unit_type.catalog.rows(TABLE) for fact in facts_in(entry, unit_type, size, known)]
    grades = {fact.value for fact in facts if fact.topic == "grade"}
    kept = (fact for fact in facts if not grades or fact.iso_vg is None or fact.iso_vg in grades)
    return tuple(sorted(kept, key=lambda fact: TOPICS.index(fact.topic)))
