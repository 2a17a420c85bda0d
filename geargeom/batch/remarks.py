"""The rows that are no drives: totals, cancelled drives, headings, and remarks that may bear on the duty."""

import math
import re
from collections.abc import Sequence
from itertools import product

from geargeom.batch.columns import (
    Column,
    column,
    is_duty_unit,
    is_of_duty,
    is_unit,
    kind_of,
    plain,
    request_fields,
    unit_size,
)
from geargeom.batch.stacked import SIDES_OF_A_REDUCER, is_unit_row
from geargeom.batch.words import HEADERS, VALUES, has_word, main_words, says, words
from geargeom.inputs.delimited import readings
from geargeom.inputs.quantities import folded
from geargeom.inputs.sheets.footnotes import footnote
from geargeom.inputs.sheets.grid import Cell, Line

_LOADS = ("power", "motor_power", "torque", "motor_torque")
_SUMMED = (*_LOADS, "quantity")
_MOTOR = ("motor", "installed")
_NOT_OF_A_DUTY = ("kg", "lb", "lbs", "w", "n", "c", "f", "h", "°")  # as often a mass, a width or a letter
_CODE = re.compile(r"\S*\d\S*")
_PLACED = re.compile(r"(?:\b(?:in|en|em)\s|[(\[:=*])\s*([^\s,;)\]]+)", re.I)
_SCALE = re.compile(r"(?:°|\bdeg(?:rees?|\.)?|\bgra(?:do|u)s)\s?([CF])\b|\b(F)ahrenheit|\b(C)elsius", re.I)
_SUM_WITHIN = 0.005  # a total is often rounded


def _filled(line: Line, columns: Sequence[Column]) -> list[tuple[str | None, Cell]]:
    return [(one.field, cell) for one, cell in zip(columns, line.cells, strict=False) if not cell.blank]


def _numbers(cell: Cell) -> list[float]:
    return [cell.number] if cell.number is not None else list(readings(cell.text[:30]).values())


def _is_sum(field: str | None, cell: Cell, columns: Sequence[Column], above: Sequence[Line], fewest: int) -> bool:
    """Of the last few drives, or of all; each counted once, or as often as it is installed."""
    once = 0.0
    installed = 0.0
    for count, line in enumerate(reversed(above), 1):
        figures = {name: min(_numbers(other), default=0) for name, other in _filled(line, columns)}
        once += figures.get(field, 0)
        installed += figures.get(field, 0) * (figures.get("quantity") or 1)
        pairs = product((once, installed), _numbers(cell))
        if count >= fewest and any(math.isclose(*pair, rel_tol=_SUM_WITHIN) for pair in pairs):
            return True
        if once > max(_numbers(cell), default=0):
            break
    return False


def _is_total(line: Line, columns: Sequence[Column], above: Sequence[Line]) -> bool:
    """It says so; or, among drives with tags, it has none and adds them up."""
    filled = _filled(line, columns)
    labels = [cell.text[:60] for field, cell in filled if field in (None, "tag")]
    if any(field == "tag" and _CODE.fullmatch(cell.text) for field, cell in filled):
        return False
    figures = [(field, cell) for field, cell in filled if field not in (None, "tag")]
    if any(field not in _SUMMED for field, _ in figures):
        return any(says(label, "totals") for label in labels[:1])
    if any(word in VALUES["totals"] for label in labels[:2] for word in folded(label).split()):
        return True
    last = _filled(above[-1], columns) if above else []
    is_tagless = any(field == "tag" for field, _ in last) and not any(field == "tag" for field, _ in filled)
    is_sparse = any(field in request_fields() and field not in _SUMMED for field, _ in last)
    return bool(figures) and (is_tagless or is_sparse) and _is_sum(*figures[-1], columns, above, 1 if is_sparse else 2)


def is_drive(line: Line, columns: Sequence[Column], above: Sequence[Line]) -> bool:
    """False for a heading, a remark or a total. A bare tag is a drive whose duty was forgotten."""
    filled = _filled(line, columns)
    if not filled or _is_total(line, columns, above):
        return False
    if all(cell.continued for field, cell in filled if field):  # a drive's second line, or a remark
        return False
    if len(filled) == 1:
        return bool(_CODE.fullmatch(filled[0][1].text))
    has_duty = any(is_of_duty(field) for field, _ in filled)
    return has_duty or any(field == "tag" and re.search(r"\d", cell.text) for field, cell in filled)


def why_cancelled(line: Line, columns: Sequence[Column]) -> str:
    """Empty for a drive that stands."""
    for one, cell in zip(columns, line.cells, strict=False):
        if one.field == "tag" and cell.struck and not cell.text:
            return f"its tag {cell.struck[:30]} is struck out"
        if one.field is None and one.rank >= 0 and cell.text and says(cell.text, "cancelled"):
            return f"it says '{cell.text}'"
    return ""


def _units_in(clause: str) -> list[str]:
    """The words that are placed as a unit is."""
    return [unit.strip(".") for unit in _PLACED.findall(clause)]


def _stated_scale(text: str) -> str:
    """The one scale that a remark names with no figure, unless it speaks of the oil, the motor or the like."""
    scales = set()
    for clause in re.split(r"[;,]|\.\s(?![CF]\b)", plain(text)):
        is_ours = words(clause).isdisjoint({*HEADERS["sides"], *HEADERS["others"]} - {"max", "min"})
        for found in _SCALE.finditer(clause):
            if is_ours and not re.search(r"\d[\s(]*$", clause[: found.start()]):
                scales.add(f"°{''.join(found.groups('')).upper()}")
    has_figure = re.search(r"[CF][)\]:=\s]+[+-]?\d", text)
    return scales.pop() if len(scales) == 1 and not has_figure else ""


def stated_unit(line: Line, field: str | None) -> str:
    """The unit that a remark such as `All powers in HP`, or a footnote, gives for a field."""
    text = " ".join(line.texts)[:400]
    if field == "ambient":
        return _stated_scale(text)
    if field not in _LOADS or not any(map(str.isalpha, text)):
        return ""
    if (note := footnote(text)) and is_unit(unit := note[1].removeprefix("in ").strip(". "), field):
        return unit
    for clause in re.split(r"[;,]|\.\s", plain(text)):
        unit = next((one for one in _units_in(clause) if is_unit(one, field)), "")
        is_ours = not has_word(clause, "sides") or ("motor" in str(field)) != words(clause).isdisjoint(_MOTOR)
        if unit and is_ours and has_word(clause, "measured"):
            return unit
    return ""


def states_a_unit(line: Line) -> bool:
    return any(stated_unit(line, field) for field in (*_LOADS, "ambient"))


def changed_unit(line: Line, columns: Sequence[Column], is_first: bool) -> str:
    """The fault of the drives under a heading that states another unit than their column has; else empty."""
    for one in columns:
        kind = kind_of(one.field)
        if kind and (unit := stated_unit(line, one.field)) and (one.unit or not is_first):
            own = one.unit or kind.unit
            if unit_size(unit, one.field) != unit_size(own, one.field):
                problem = f"'{one.header}' could be in {own}, or in {unit} as row {line.number} says."
                return f"{problem} Repeat the header under that row, with the right unit."
    return ""


def torque_of_either_side(line: Line, columns: Sequence[Column], heading: Line) -> str:
    """The fault of a drive with a plain `Torque`, under a lone `Motor` that may be a title or head the columns."""
    for one, cell in zip(columns, line.cells, strict=False):
        if one.field == "torque" and one.rank >= 0 and not (cell.blank or has_word(one.header, "sides")):
            either = f"the motor's, as row {heading.number} says '{heading.texts[0][:30]}', or the output's"
            fix = "Head the column 'Motor torque' or 'Output torque'."
            return f"'{one.header}' is {cell.text[:20]}, which could be {either}. {fix}"
    return ""


def names_the_motor(line: Line) -> bool:
    return main_words(" ".join(dict.fromkeys(line.texts))[:200]) in SIDES_OF_A_REDUCER


def is_telling_unit(text: str) -> bool:
    return text.lower().strip() not in _NOT_OF_A_DUTY and is_duty_unit(text)


def names_a_unit(text: str) -> bool:
    """Whether a text has the likes of `in HP` or `(°F)`."""
    return any(map(is_telling_unit, _units_in(text)))


def has_duty_figure(text: str) -> bool:
    """Whether a text has the likes of `45 °C` or `75 kW`."""
    return any(map(is_telling_unit, re.findall(r"(?<![\w-])\d[\d.,]*\s?([^\s\d,;)]+)", text[:300])))


def bears_on_duty(line: Line) -> bool:
    """Whether a row that is not read names a part of the duty, or gives a figure in one of its units."""
    text = plain(" ".join(line.texts))
    if any(word in VALUES["totals"] for word in folded(text).split()):
        return False
    if names_the_motor(line):  # a title, or a heading of every column
        return True
    if names_a_unit(text) or has_duty_figure(text):
        return True
    if is_unit_row(line) or sum(bool(column(one, {}).field) for one in line.texts[:20]) > 2:
        return True
    is_named = any(column(one, {}).field in ("ambient", "hours", "starts", "service_factor") for one in line.texts[:20])
    return is_named or (has_word(text, "duty") and bool(re.search(r"(?<![\w-])\d|\b(all|tod[oa]s)\b", text, re.I)))
