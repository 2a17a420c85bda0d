"""A cell as it would be typed after its flag: office words, footnotes, units and the usual shorthands."""

import re
import unicodedata
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from geargeom.batch.columns import Column, header_unit, is_unit, kind_of, value_of, with_choice
from geargeom.batch.words import VALUES
from geargeom.errors import InputError
from geargeom.inputs import quantities as q
from geargeom.inputs.delimited import one_way, readings
from geargeom.inputs.sheets.footnotes import split_marks
from geargeom.inputs.sheets.grid import Cell
from geargeom.inputs.values import Switch
from geargeom.messages import mention

NUMBER_AND_UNIT = re.compile(r"([+\-−]?[0-9.,]+(?:[\s'’][0-9]{3}(?![0-9]))*(?:[.,][0-9]+)?(?:[eE][+-]?[0-9]+)?)\s*(.*)")
_N = r"[0-9]+(?:[.,][0-9]+)?"
_ABOUT = re.compile(r"^(?:[~≈]|(?:ca|app?rox)\.?)\s*(?=[0-9])", re.I)
_AT_LEAST = re.compile(r"^(?:>=?|≥|m[ií]n\.?)\s*(?=[0-9])", re.I)
_AT_MOST = re.compile(r"^(?:<=?|≤|m[aá]x\.?|up to|hasta|até)\s*(?=[0-9+])", re.I)
_RANGE = re.compile(rf"([+\-−]?{_N})\s*[°º]?C?\s*(?:/|\.\.+|…|÷|to|a|[-–])\s*(\+?{_N}\s*\D*)")
_PAIR = re.compile(rf"({_N})\s*([^\d\s/(]*)\s*[/(]\s*({_N})\s*([^\d\s)]*)\)?")
_TIMES = re.compile(rf"([1-9])\s*[x×]\s*({_N})\s*(\D*)")
_FRACTION = re.compile(r"([0-9]*)\s?([¼½¾⅓⅔])(.*)|(?:([0-9]+)[ -])?([13]/[2348])\s*((?i:hp|cv))?")
_RATIO = re.compile(rf"(?:i\s*[=:]?\s*)?(?:0?1\s*[:/]\s*({_N})|({_N})(?:\s*[:/]\s*1)?)", re.I)
_UPPER_COUNTS = ("ambient", "hours", "starts", "duty_cycle")  # of a range, the greater is the harder duty
_POWERS = ("power", "motor_power")


class Style(NamedTuple):
    """What a list as a whole says of its cells."""

    decimal_mark: str | None
    footnotes: Mapping[str, str]


@cache
def _synonyms(field: str) -> dict[str, str]:
    listed = VALUES["switch"] if isinstance(value_of(field), Switch) else VALUES["choices"].get(field, {})
    return {q.folded(other): word for word, others in listed.items() for other in others}


@lru_cache(maxsize=4096)
def _in_our_words(text: str, field: str) -> str:
    return _synonyms(field).get(q.folded(text[:60]), text)


def is_choice(text: str, field: str) -> bool:
    value = value_of(field)
    try:
        read = value and value.read(_in_our_words(text, field), "", [])
    except InputError:
        return False
    return isinstance(read, bool) or bool(value and read in value.choices)


def is_lower_limit(cell: Cell) -> bool:
    return bool(_AT_LEAST.match(cell.text))


def own_unit(cell: Cell) -> str:
    """What follows the figure, in the cell or in its number format."""
    match = NUMBER_AND_UNIT.fullmatch(cell.text[:100])
    return cell.unit or (match[2] if match else "")


def load_in(unit: str) -> str | None:
    """The field that a load in this unit is."""
    return next((field for field in ("power", "torque") if is_unit(unit, field)), None)


def _two_readings(field: str, text: str, either: str, fix: str) -> InputError:
    return InputError(f"{mention(field)} is '{text}', which could mean {either}. {fix}", field)


def _unmarked(text: str, field: str, style: Style, notes: list[str]) -> str:
    bare, marks = split_marks(text)
    if not marks or (re.search(r"\([0-9]\)", text) and not style.footnotes.keys() >= set(marks)):
        return text
    if re.search(r"(^|[x×·*]\s?)10$", bare) and marks[0].isdigit() and marks[0] not in style.footnotes:
        either = f"{bare} with a footnote, or 10 to the power of {marks[0]}"
        raise _two_readings(field, text, either, "Write the number out.")
    said = "".join(f": '{style.footnotes[mark][:100]}'" for mark in marks if mark in style.footnotes)
    notes.append(f"{mention(field)} {text} was read as {bare}, with a footnote{said}.")
    return bare


def _hours(text: str) -> str | None:
    """`24/7` and `16/5` are hours and days; `3x8` is shifts and hours."""
    pair = re.fullmatch(r"([0-9]{1,2})\s*h?\s*([/x×])\s*([0-9]{1,3})\s*h?", text)
    if not pair:
        return "24" if q.folded(text) in ("continuous", "continuo", "continua") else None
    first = int(pair[1])
    second = int(pair[3])
    if first >= 8 and (second <= 7 or second == 365 or (second == 24 and pair[2] == "/")):
        return str(first)
    return str(first * second) if pair[2] != "/" and first <= 3 and second >= 6 else None


def _fraction(text: str, unit: str) -> str | None:
    """`7½`; and `1/2` only in horsepower, where it is usual."""
    found = _FRACTION.fullmatch(text)
    if found and found[2]:
        return _unambiguous(int(found[1] or 0) + unicodedata.numeric(found[2]), found[3].strip())
    if found and (found[6] or unit).lower() in ("hp", "cv"):
        return _unambiguous(int(found[4] or 0) + int(found[5][0]) / int(found[5][2]), found[6] or unit)
    return None


def _refuse_two_readings(text: str, field: str) -> None:
    if field == "speed" and (poles := re.fullmatch(r"(2|4|6|8)[ -]?(p|poles?|p[oó]los)", text, re.I)):
        either = f"just under {6000 // int(poles[1])} rpm at 50 Hz, or {7200 // int(poles[1])} rpm at 60 Hz"
        raise _two_readings(field, text, either, "Give the motor's speed in rpm.")
    if field in _POWERS and (times := _TIMES.fullmatch(text)):
        total = int(times[1]) * float(times[2].replace(",", "."))
        either = f"{times[1]} drives of {times[2]} each, or one of {total:g}"
        raise _two_readings(field, text, either, "Give the power of one reducer, and their number as the quantity.")
    if (pair := _PAIR.fullmatch(text)) and not is_unit(text.removeprefix(pair[1]).strip(), field):
        either = f"{pair[1]} {pair[2]}".strip() + f" or {pair[3]} {pair[4]}".rstrip()
        raise _two_readings(field, text, either, "Keep the one to select for.")


def _refuse_absolute_torque(cell: Cell, column: Column) -> None:
    """A starting or stall torque is a multiple of the motor's. In N·m, nothing says at which shaft it acts."""
    if unit := own_unit(cell) if is_unit(own_unit(cell), "torque") else header_unit(column.header, "torque"):
        text = cell.text[:20] if own_unit(cell) else f"{cell.text[:20]} {unit}"
        either = "what the motor gives, or what the machine needs at the output"
        fix = "Give the motor's as a multiple of its rated torque, such as 2.2"
        fix += f"; or leave it unread{with_choice(column.called)}."
        raise _two_readings(column.field or "", text, either, fix)


def _shorthand(text: str, field: str, unit: str) -> str | None:
    """The figure that a shorthand stands for."""
    if field == "hours" and (hours := _hours(text)):
        return hours
    if field == "quantity" and (pair := re.fullmatch(r"([0-9]+)\s*\+\s*([0-9]+)", text)):
        return str(int(pair[1]) + int(pair[2]))
    if field in _UPPER_COUNTS and (span := _RANGE.fullmatch(text)) and not is_unit(text[len(span[1]) :], field):
        ends = (float(re.findall(rf"-?{_N}", end.replace("−", "-"))[0].replace(",", ".")) for end in span.groups())
        return span[2] if next(ends) <= next(ends) else None
    if field in _POWERS and (pair := _PAIR.fullmatch(text)) and pair[2] and pair[4] and pair[2] != pair[4]:
        both = [q.quantity(f"{pair[k]} {pair[k + 1]}", q.POWER, field) for k in (1, 3)]
        return f"{pair[1]} {pair[2]}" if max(both) < 1.05 * min(both) else None
    limit = _AT_MOST if field in _UPPER_COUNTS else _AT_LEAST if field.endswith("service_factor") else _ABOUT
    bare = _ABOUT.sub("", limit.sub("", text))
    return bare if bare != text else _fraction(text, unit)


def _figure(text: str, field: str, unit: str, style: Style, notes: list[str]) -> str:
    text = _unmarked(text, field, style, notes)
    if field == "ratio" and (ratio := _RATIO.fullmatch(text)):
        return ratio[1] or ratio[2]
    if short := _shorthand(text, field, unit):
        notes.append(f"{mention(field)} {text} was read as {short}.")
        return short
    _refuse_two_readings(text, field)
    return text.lstrip("øØ⌀ ")


def _unambiguous(number: float, unit: str) -> str:
    return f"{one_way(f'{number:.12g}')} {unit}".strip()


def typed(cell: Cell, column: Column, style: Style, notes: list[str]) -> str:
    """A figure's own unit goes before its column's."""
    field = column.field or ""
    kind = kind_of(field)
    if cell.fault:
        raise InputError(f"'{column.header}' {cell.fault}", field)
    if not kind:
        return _in_our_words(cell.text if cell.text.isascii() else split_marks(cell.text[:400])[0], field)
    if field in ("start_torque", "stall_torque"):
        _refuse_absolute_torque(cell, column)
    if cell.number is not None:
        if cell.unit == "%" and kind.suffixes == q.FACTOR.suffixes:
            return _unambiguous(cell.number / 100, "")
        has_unit = is_unit(cell.unit, field) or (kind.unit and re.search(r"[^\W\d]|%", cell.unit))
        return _unambiguous(cell.number, cell.unit if has_unit else column.unit)
    text = cell.text.removeprefix("'")[:100]
    text = text if readings(text) else _figure(text, field, column.unit, style, notes)
    match = NUMBER_AND_UNIT.fullmatch(text)
    if not match:
        return text
    found = readings(match[1])
    mark = style.decimal_mark
    if len(found) > 1 and mark and kind.low <= found[mark] <= kind.high:
        reason = f"the list's decimal mark is a {'comma' if mark == ',' else 'point'}"
        notes.append(f"{mention(field)} {match[1]} was read as {found[mark]:g}: {reason}.")
        return _unambiguous(found[mark], match[2] or column.unit)
    return text if match[2] else f"{text} {column.unit}".strip()
