"""A cell's number, by the decimal mark of its table."""

import re
from collections import Counter
from collections.abc import Iterable

from geargeom.importing.cells import figure_in, is_dash, pair_in
from geargeom.importing.model import Value
from geargeom.importing.page import Word
from geargeom.inputs.delimited import readings
from geargeom.inputs.sheets.footnotes import unmarked


def usual_mark(cells: Iterable[Word]) -> str:
    """The decimal mark of most cells that show one. A scan may turn the odd comma into a point."""
    figures = (figure_in(cell.text) for cell in cells if cell.number is None and not re.search("/|[eE][+-]", cell.text))
    found = (readings(figure.number) for figure in figures if figure)
    marks = Counter(mark for one in found if len(one) == 1 for mark in one if mark)
    return next((mark for mark, count in marks.items() if count > 0.8 * marks.total()), "")


def text_value(word: Word) -> Value:
    return Value(word, unmarked(word.text), doubt=word.doubt)


def value_of(word: Word, mark: str, scale: float = 1, is_speed: bool = False) -> Value | None:
    """None for a dash. An input speed such as `1.450` can only be thousands."""
    figure = figure_in(word.text)
    if is_dash(word.text):
        return None
    if figure is None and word.number is None:
        reason = "Two figures stand in one cell, and its heading does not tell them apart."
        return Value(
            word, None, doubt=word.doubt or (reason if pair_in(word.text) else "It is no number."), scale=scale
        )
    options = {"": float(word.number)} if word.number is not None else dict(readings(figure.number if figure else ""))
    if len(options) > 1 and not is_speed and mark not in options:
        either = " or ".join(f"{one:g}" for one in options.values())
        return Value(word, None, doubt=f"It could be {either}, and no other cell shows the decimal mark.", scale=scale)
    number = max(options.values()) if is_speed or len(options) == 1 else options[mark]
    digits = figure.number if figure else ""
    decimals = re.search(r"[.,](\d+)$", digits)
    is_thousands = bool(decimals) and number == float(re.sub(r"\D", "", digits))
    step = 10.0 ** -len(decimals[1]) if decimals and not is_thousands else 1
    doubt = word.doubt
    if word.number is None and re.match(r"0\d", digits):
        doubt = doubt or "It starts with a zero, as if its decimal mark were lost."
    if number <= 0:
        doubt = doubt or "It is not above zero."
    return Value(word, float(f"{number * scale:.7g}"), step * scale / 2, doubt, scale)
