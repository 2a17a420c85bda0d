"""A grid of service factors by load class or machine, hours a day and starts an hour: a row for each factor."""

import re
import unicodedata
from dataclasses import replace
from statistics import median

from geargeom.importing import merged
from geargeom.importing.cells import is_dash
from geargeom.importing.columns import Column
from geargeom.importing.drafts import SOURCE, Cells, Draft, cell_text, key_of, lacking_key, plain_text, source_of
from geargeom.importing.grids import Grid
from geargeom.importing.model import Row, Table, Value
from geargeom.importing.numbers import text_value, value_of
from geargeom.importing.page import Word
from geargeom.importing.vocabulary import MEANINGS, remarks_in, topics_in
from geargeom.inputs.quantities import HOURS_A_DAY, STARTS, folded
from geargeom.inputs.sheets.footnotes import unmarked
from geargeom.selection.procedures.load_class import SERVICE_TABLE

SERVICE = SERVICE_TABLE
MACHINES = "factors/machines"
CLASS = "load_class"
HOURS = "up_to_hours"
STARTS_AN_HOUR = "up_to_starts"
_MOST = {HOURS: HOURS_A_DAY.high, STARTS_AN_HOUR: STARTS.high}
_FACTORS = (0.5, 4)
_JUST_UNDER = 0.01
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")


def _band_in(text: str) -> str:
    """Whether words speak of starts or of hours. Starts are counted by the hour, so they go first."""
    topics = topics_in(text)
    is_hours = "hours" in topics or re.search(r"[\d\[(] ?h\b", text)
    return STARTS_AN_HOUR if "starts" in topics else HOURS if is_hours else ""


def _upper_end(name: str, word: Word) -> Value:
    """That of `up to 10 h`, `2–10`, `< 2` or `over 10`."""
    text = unicodedata.normalize("NFKC", unmarked(word.text).replace("½", "0.5").replace("1/2", "0.5"))
    numbers = [float(number.replace(",", ".")) for number in _NUMBER.findall(text)]
    if not 0 < len(numbers) < 3 or numbers != sorted(numbers) or not 0 < numbers[-1] <= _MOST[name]:
        return Value(word, None, doubt=word.doubt or "It is no band of hours or starts.")
    end = numbers[-1]
    if len(numbers) == 1 and (re.search(r"[>≥+]", text) or "over" in remarks_in(text)):
        end = _MOST[name]
    elif (re.search(r"<(?!=)\D*[\d.,]+\D*$", text) or "under" in remarks_in(text)) and end < _MOST[name]:
        end -= _JUST_UNDER
    return Value(word, float(end), doubt=word.doubt)


def _is_about_service(grid: Grid) -> bool:
    words = [word.text for line in grid.above[-12:] for word in line.cells] + [grid.page.title]
    topics = topics_in(" ".join(words))
    has_symbol = any(map(MEANINGS["service_factor"].has_symbol_in, words))
    return ("factor" in topics or has_symbol) and "thermal" not in topics and any(map(_band_in, words))


def _holds_factors(column: Column, mark: str) -> bool:
    values = (value_of(cell, mark) for cell in column.cells)
    numbers = [value.read for value in values if value and isinstance(value.read, float)]
    return column.is_numeric and bool(numbers) and _FACTORS[0] <= median(numbers) <= _FACTORS[1]


def _band_over(grid: Grid, word: Word, free: list[str]) -> str:
    """What a figure in the header counts: by its own words, those on its line, or those on the line above."""
    at = next(at for at, line in enumerate(grid.header) if word in line.cells)
    near = (word, *grid.header[at].cells, *(one for line in grid.header[:at][-2:][::-1] for one in line.cells))
    return next((name for one in near if (name := _band_in(one.text)) in free), "")


def _over(grid: Grid, column: Column, taken: set[str]) -> dict[str, Value]:
    """What a column's header fixes, of the keys that no column holds."""
    keys: dict[str, Value] = {}
    for word in column.heading.upward[:4]:
        free = [name for name in _MOST if name not in (*taken, *keys)]
        may_name = CLASS not in (*taken, *keys) or (not keys and word in column.heading.own[-1:])
        if _NUMBER.search(word.text) and (name := _band_over(grid, word, free)):
            keys[name] = _upper_end(name, word)
        elif may_name and not _band_in(word.text) and "factor" not in topics_in(word.text):
            keys[CLASS] = text_value(word)
    return keys


def _joined(first: Value | None, second: Value) -> Value:
    """Words from several places, such as a driver and a kind of load, make one name."""
    return Value(second.word, f"{first.read}, {second.read}", doubt=first.doubt or second.doubt) if first else second


def _beside(grid: Grid, stubs: list[Column]) -> list[dict[str, Value]]:
    """By row, what the leading columns fix."""
    rows: list[dict[str, Value]] = [{} for _ in grid.levels]
    for column in stubs:
        for at, word in merged.carried(grid, column.index, column.name == CLASS, column.from_top).items():
            if column.name != CLASS:
                rows[at][column.name] = _upper_end(column.name, word)
            elif not is_dash(word.text):
                rows[at][CLASS] = _joined(rows[at].get(CLASS), text_value(word))
    return rows


def rows_of(grid: Grid, columns: list[Column], mark: str) -> list[Row]:
    """Empty unless the page speaks of service factors and these go by hours. Otherwise the columns are renamed."""
    if not _is_about_service(grid):
        return []
    stubs: list[Column] = []
    for column in columns:
        has_figure = any(_NUMBER.search(word.text) for word in column.heading.own[-1:])
        is_bands = all(_NUMBER.search(cell.text) for cell in column.cells) and not has_figure
        name = _band_in(" ".join(word.text for word in column.heading.own)) if is_bands else ""
        if name in (one.name for one in stubs) or (not name and _holds_factors(column, mark)):
            break
        stubs.append(replace(column, name=name or CLASS))
    beside = _beside(grid, stubs)
    figures = [replace(column, name="") for column in columns[len(stubs) :]]
    rows = []
    for column in (column for column in figures if _holds_factors(column, mark)):
        over = _over(grid, column, {one.name for one in stubs})
        for at, cell in merged.ruled(grid, column.index).items():
            if {CLASS, HOURS} <= {*over, *beside[at]}:
                column.name = "factor"
                factor = value_of(cell, mark) or Value(cell, None, doubt="The page gives no factor here.")
                if factor.number and not _FACTORS[0] <= factor.number <= _FACTORS[1]:
                    factor.doubt = "It is too far from 1 for a service factor."
                named = {CLASS: _joined(beside[at].get(CLASS), over[CLASS])} if CLASS in over else {}
                rows.append(Row(beside[at] | over | named | {"factor": factor}))
    if rows:
        columns[:] = [*stubs, *figures]
    return rows


def keys_of(table: Table) -> tuple[str, ...]:
    return tuple(name for name in (CLASS, *_MOST) if any(name in row.values for row in table.rows))


def add_factor(draft: Draft, table: Table, row: Row) -> str:
    """Adds the row, and gives the key that keeps it out, if one does. Of two rows with one key the higher stays."""
    if lacking := lacking_key(draft, row.values):
        return lacking
    cells = {name: cell_text(value) for name, value in row.values.items()} | source_of(table)
    key = key_of(cells, draft.keys)
    held = draft.values.get((key, "factor"))
    draft.repeats += held is not None
    if held is None or (held.number and (row.number("factor") or _FACTORS[1]) > held.number):
        draft.rows[key] = cells
        draft.values[key, "factor"] = row.values["factor"]
    return ""


def machine_for(cells: Cells) -> Cells:
    """A row of the list of machines, by which a duty names this class."""
    name = f"Class {cells[CLASS]}" if len(cells[CLASS]) < 4 else cells[CLASS]
    source = {column: cells[column] for column in SOURCE}
    return {"id": folded(name).replace(" ", "-"), "name_en": plain_text(name), CLASS: cells[CLASS]} | source
