"""A header of several rows: which rows belong to it, and what each column then means."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from geargeom.batch.columns import (
    Choices,
    Column,
    Reading,
    as_chosen,
    column,
    header_unit,
    is_duty_unit,
    kind_of,
    plain,
)
from geargeom.batch.words import HEADERS, has_word, main_words, says, words
from geargeom.inputs.quantities import folded
from geargeom.inputs.sheets.grid import MAX_COLUMNS, Cell, Line

MOST_ROWS = 5
_LONGEST_CALLED = 100
_FIGURE = re.compile(r"[~≈<>≥≤øØ+\-−]?\s*(?!10[²³])[.,]?[0-9]+(?![0-9]*\s?/\s?(min|h)\b)(?![0-9]*[^\W\d_]{4})")
_OTHER_UNITS = re.compile(r"%|mm|cm|m|in|ft|t/h|tph|v|kv|a|hz|kva|pcs|uds?|°")
_SYMBOL = re.compile(r"[PNTMnfiZz][\w.]{0,3}")
SIDES_OF_A_REDUCER = ({"motor"}, {"input"})
_OF_EITHER_SIDE = ("power", "torque", "speed", "type", "catalog", "mounting", "inertia", "ambient", "machine_shaft")


class _Part(NamedTuple):
    text: str
    is_unit: bool
    is_child: bool  # one of several under the cell above, which it tells apart


def is_figure(cell: Cell) -> bool:
    """A number, with at most a unit after it. `1/min` is none."""
    return cell.number is not None or (len(cell.text) < 24 and bool(_FIGURE.match(cell.text)))


def is_wordy(line: Line) -> bool:
    return 2 * sum(map(is_figure, line.cells)) < len(line.texts)


def _unit(text: str) -> str:
    return plain(text).strip("()[]{} ")


def _is_duty_unit(text: str) -> bool:
    """`Hours` is a name first."""
    return is_duty_unit(_unit(text)) and words(text) != {"hours"}


def _is_any_unit(text: str) -> bool:
    return _is_duty_unit(text) or bool(_OTHER_UNITS.fullmatch(_unit(text).lower()))


def is_unit_row(line: Line) -> bool:
    """Whether units make up at least half of a row."""
    if any(map(is_figure, line.cells)):
        return False
    texts = [cell.text for cell in line.cells if _unit(cell.text) and not (cell.blank or cell.continued)]
    units = [text for text in texts if _is_any_unit(text) or (text[0] in "([" and len(text) < 12)]
    return 2 * len(units) >= len(texts) and not {"A", "C", "F"}.issuperset(units)  # those are also revisions


def _is_telling(text: str) -> bool:
    return has_word(text, "sides") or has_word(text, "others")


def _is_tag(cell: Cell, under: Cell) -> bool:
    """The last drive of one table may stand right above the header of the next."""
    return bool(re.search(r"\d", cell.text)) and column(under.text, {}).field == "tag"


def stands_above(line: Line, first: Line) -> bool:
    """Whether a row is the upper part of a header that begins with `first`, and no title or title block."""
    filled = [(k, cell) for k, cell in enumerate(line.cells) if cell.text]
    is_next = line.number == first.number - 1
    if is_next and any(k and main_words(cell.text) in SIDES_OF_A_REDUCER for k, cell in filled):
        return not any(_is_tag(cell, under) for cell, under in zip(line.cells, first.cells, strict=False))
    if any(is_figure(cell) or cell.text.endswith(":") for _, cell in filled):
        return False
    if is_unit_row(line) or any(cell.continued for cell in first.cells):
        return True
    place, cell = filled[0]
    if len(filled) == 1 and not any(other.text for other in first.cells[:place]):
        return 1 < cell.span < len(first.texts) and len(words(cell.text)) < 3 and _is_telling(cell.text)
    if is_unit_row(first):
        return True
    if line.number < first.number - 2 or (has_word(cell.text, "labels") and not any(c.span > 1 for _, c in filled[1:])):
        return False
    under = first.with_width(place + 1).cells[place]
    if _is_tag(cell, under):
        return False
    if len(filled) == 1 and not 1 < cell.span < len(first.texts) - 1:
        is_group = main_words(cell.text).issubset((*HEADERS["sides"], *HEADERS["others"]))
        is_group = is_group or (is_next and len(words(cell.text)) < 3 and column(under.text, {}).field == "torque")
        return is_group or "motor" in words(cell.text) or bool(column(cell.text, {}).field)
    is_worded = any(_is_telling(text) or column(text, {}).field for text in line.texts)
    return is_worded or (is_next and not re.search(r"\d", " ".join(line.texts)))


def stands_below(line: Line, columns: Sequence[Column]) -> bool:
    """Whether a row goes on with a header, and is no drive or heading."""
    if any(is_figure(cell) or says(cell.text, "undecided") for cell in line.cells):
        return False
    pairs = [(one, cell) for one, cell in zip(columns, line.cells, strict=False) if not (cell.blank or cell.continued)]
    tags = [cell.text for one, cell in pairs if one.field == "tag"]
    if any(re.search(r"\d", tag) or _is_any_unit(tag) for tag in tags):  # a tag has no unit, so A is no ampere
        return False
    if is_unit_row(line):
        return True
    if len(line.texts) == 1 and (line.cells[0].text or tags):
        return False
    named = {column(cell.text, {}).field for _, cell in pairs} - {None}
    is_tagless = not tags and not (line.cells[0].text and columns[0].header)
    is_tagless = is_tagless or any(cell.continued for cell in line.cells)
    is_worded = any(kind_of(one.field) or _is_any_unit(cell.text) or _is_telling(cell.text) for one, cell in pairs)
    return len(named) > 1 or (is_tagless and (is_worded or bool(named)))


def _spread(line: Line, lower: Sequence[Line], upper: Sequence[Line]) -> list[int | None]:
    """For each column, the cell of this row that stands over it. With no merged cells, one reaches to the next."""
    has_spans = any(cell.span > 1 for cell in line.cells)
    reaches = not has_spans and not is_unit_row(line)
    owners: list[int | None] = []
    owner = None
    for k, cell in enumerate(line.cells):
        if cell.text:
            owner = k
        elif owner is not None and k >= owner + line.cells[owner].span:
            is_split = all(other.cells[k].text for other in lower[:1]) and any(o.cells[owner].text for o in lower[:1])
            is_motor = is_split and "motor" in words(line.cells[owner].text)
            is_ratio = is_motor and column(lower[0].cells[k].text, {}).field == "ratio"
            if not (reaches and is_split) or is_ratio or any(other.cells[k].text for other in upper):
                owner = None
        owners.append(owner)
    return owners


def _parts(rows: Sequence[Line]) -> Iterator[list[_Part]]:
    owners = [_spread(line, rows[at + 1 :], rows[:at]) for at, line in enumerate(rows)]
    unit_rows = [len(rows) > 1 and is_unit_row(line) for line in rows]
    for k in range(len(rows[0].cells)):
        if not any(line.cells[k].text for line in rows):
            yield []
            continue
        parts: dict[str, _Part] = {}
        is_child = False
        for line, owned, has_units in zip(rows, owners, unit_rows, strict=True):
            cell = Cell() if (owner := owned[k]) is None else line.cells[owner]
            if cell.blank or cell.continued or _unit(cell.text) in ("", "-", "–", "—"):
                continue
            is_name = _is_telling(cell.text) or column(cell.text, {}).field or len(cell.text) > 11
            as_unit = len(rows) > 1 and (_is_duty_unit(cell.text) or cell.text[0] in "[(")
            parts.setdefault(cell.text, _Part(cell.text, as_unit or (has_units and not is_name), is_child))
            is_child = owned.count(owner) > 1
        yield list(parts.values())


def _may_drop(part: _Part, is_upper: bool, kept: Column) -> bool:
    """Whether a column means the same without one of its header's cells."""
    own = column(part.text, {})
    unit = header_unit(part.text, kept.field)
    if unit and unit != kept.unit:
        return False
    if words(part.text) <= words(kept.header):
        return True
    if has_word(part.text, "others"):
        return False
    if not is_upper:
        if own.field or part.is_child or has_word(part.text, "sides"):
            return own.field == kept.field
        may_be_unit = kind_of(kept.field) and (not kept.unit or re.search(r"\d", part.text))
        return not may_be_unit or bool(_SYMBOL.fullmatch(part.text))
    sides = words(part.text).intersection(HEADERS["sides"])
    if kept.field == "service_factor":
        return "motor" not in sides
    if kept.field not in _OF_EITHER_SIDE or has_word(kept.header, "sides"):
        return True
    return main_words(part.text).issubset(HEADERS["neutral"]) if kept.field == "torque" else not sides


def _worded(names: Sequence[_Part], units: Sequence[str]) -> str:
    text = " ".join(word for part in names for word in part.text.split())
    return " ".join([text, *(f"({unit})" for unit in units if not re.search(rf"\b{re.escape(unit)}(?!\w)", text))])


def _meaning(parts: Sequence[_Part]) -> Column:
    """That of the most cells that have one together. The header is worded so that it reads alike in a single row."""
    names = [part for part in parts if not part.is_unit]
    units = list(dict.fromkeys(_unit(part.text) for part in parts if part.is_unit))
    for size in range(len(names), 0, -1):
        for kept in combinations(reversed(range(len(names))), size):
            found = column(_worded([names[k] for k in sorted(kept)], units), {})
            dropped = (k for k in range(len(names)) if k not in kept)
            if (found.field or found.option) and all(_may_drop(names[k], k < max(kept), found) for k in dropped):
                return found
    if names and not column(_worded(names[-1:], units), {}).field and main_words(names[-1].text):
        names = [part for part in names[:-1] if _is_telling(part.text) or has_word(part.text, "duty")] + names[-1:]
    return Column(_worded(names, units).strip()) if len(parts) > 1 and names else column(_worded(names, units), {})


def with_names(columns: Sequence[Column]) -> list[Column]:
    """Each with a name of its own. One whose header is empty, long or repeated has its number, as in `Power #4`."""
    headers = [folded(one.header[:_LONGEST_CALLED]) for one in columns]
    named = []
    for number, (one, header) in enumerate(zip(columns, headers, strict=True), 1):
        is_own = header and headers.count(header) == 1 and len(one.header) <= _LONGEST_CALLED
        called = one.header if is_own else f"{one.header[:_LONGEST_CALLED]} #{number}".strip()
        named.append(one._replace(called=one.called or called))
    return named


def read_as(one: Column, reading: Reading) -> Column:
    """Keeps the names by which the user may mean it."""
    header = one.header or (f"Column {one.called.lstrip('#')}" if reading.field else "")
    return as_chosen(header, reading)._replace(parts=one.parts, called=one.called)


def places_of(key: str, columns: Sequence[Column]) -> list[int]:
    """The user may name a column as we word it, by all its cells, by one of them, or with its number."""
    places = [k for k, one in enumerate(columns) if folded(one.header) == key]
    return places or [k for k, one in enumerate(columns) if key in spellings(one)]


def columns_of(rows: Sequence[Line], chosen: Choices) -> list[Column]:
    """Past the header's end too, if the user names a column there."""
    numbers = (int(key) for key in chosen if key.isdecimal() and int(key[:9]) <= MAX_COLUMNS)
    width = max(*numbers, 0, *(len(line.cells) for line in rows))
    stacks = _parts([line.with_width(width) for line in rows])
    found = with_names([_meaning(parts)._replace(parts=tuple(part.text for part in parts)) for parts in stacks])
    columns = list(found)
    for key, reading in chosen.items():
        for k in places_of(key, found):
            columns[k] = read_as(found[k], reading)
    return columns


def spellings(one: Column) -> set[str]:
    """The folded names by which a user may mean a column."""
    return set(map(folded, (one.header, one.called, " ".join(one.parts), *one.parts)))
