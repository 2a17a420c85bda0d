"""What was read, as the CSV tables of a maker's folder."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from geargeom.catalog.table import UNUSABLE, RowKey, key_text
from geargeom.files import safe_name
from geargeom.importing.columns import TORQUE_AND_POWER
from geargeom.importing.dimensions import BAND
from geargeom.importing.model import Row, Table, Value
from geargeom.numbers import trimmed
from geargeom.selection.duty import torque_nm

Cells = dict[str, str]
CitedPage = tuple[str, str]  # file and page, as a row has them
SOURCE = ("source_file", "source_page")
REDUCER_KEY = ("size", "ratio", "input_rpm")
GEARMOTOR_KEY = ("size", "ratio", "motor_kw", "input_rpm", "output_rpm")
NOT_STORED = ("input_radial_load_n", "mass_kg", "oil_l")  # of ratings: no procedure reads them
_GEARMOTOR_ONLY = ("motor_kw", "motor", "service_factor")
_RENAMED = {"exact_ratio": "effective_ratio"}


@dataclass
class Draft:
    """One CSV table. `values` has what each cell was read from, by row and column."""

    keys: tuple[str, ...]
    rows: dict[RowKey, Cells] = field(default_factory=dict)
    values: dict[tuple[RowKey, str], Value] = field(default_factory=dict)
    repeats: int = 0  # rows that gave way to a weaker one with the same key

    @property
    def columns(self) -> list[str]:
        named = dict.fromkeys([*self.keys, *(column for cells in self.rows.values() for column in cells)])
        return sorted(named, key=lambda column: column in SOURCE)


def key_of(cells: Cells, keys: Iterable[str]) -> RowKey:
    return tuple(key_text(cells[name]) for name in keys)


def cited(cells: Mapping[str, Any]) -> CitedPage:
    return cells.get(SOURCE[0], ""), cells.get(SOURCE[1], "")


def plain_text(text: str) -> str:
    """Without a start that a spreadsheet takes for a formula, or our tables for a comment."""
    return text.lstrip("=+-@# ")


def cell_text(value: Value) -> str:
    sure = value.sure
    return UNUSABLE if sure is None else plain_text(sure) if isinstance(sure, str) else trimmed(sure, 4)


def series_of(row: Row, given: str | None, fallback: str) -> str:
    """The row's own type, or the user's, or what stands before the number in its size."""
    letters = re.match(r"(.*[^\W\d_])[ .-]*\d", row.text("size"))
    name = row.text("type") or given or (letters[1] if letters else fallback)
    return safe_name(name).replace(".", "_")


def _rated_values(row: Row, by_motor: bool) -> dict[str, Value]:
    values = {_RENAMED.get(name, name): one for name, one in row.values.items() if name not in (*NOT_STORED, "type")}
    if (share := row.values.get("efficiency")) and isinstance(share.read, float) and share.read > 1:
        values["efficiency_percent"] = values.pop("efficiency")
    power = values.pop("output_power_kw", None)
    ratio = row.number("exact_ratio") or row.number("ratio")
    rpm = (row.number("input_rpm") or 0) / ratio if ratio else None
    if power and rpm and "torque_nm" not in values:
        torque = float(f"{torque_nm(power.number, rpm):.4g}") if power.number else None
        values["torque_nm"] = replace(power, read=torque, slack=0, scale=1)
    unread = ("power_kw", *(name for name in values if name.startswith("thermal"))) if by_motor else _GEARMOTOR_ONLY
    return {name: value for name, value in values.items() if name not in unread}


def rating_keys(table: Table) -> tuple[str, ...]:
    if not table.is_gearmotor:
        return REDUCER_KEY
    return tuple(key for key in GEARMOTOR_KEY if key == "size" or any(key in row.values for row in table.rows))


def source_of(table: Table) -> Cells:
    return dict(zip(SOURCE, (plain_text(table.page.file), str(table.page.number)), strict=True))


def _strength(cells: Cells) -> list[float]:
    texts = (cells.get(name, "") for name in ("torque_nm", "service_factor", "power_kw"))
    return [float(text) if text not in ("", UNUSABLE) else 0 for text in texts]


def _is_repeat(held: Cells, cells: Cells) -> bool:
    """Two rows with one key may add to each other instead, as those of a table of torques and one of powers do."""
    return any(name in held and name in cells for name in TORQUE_AND_POWER)


def lacking_key(draft: Draft, values: Mapping[str, Value]) -> str:
    return next((name for name in draft.keys if name not in values or values[name].sure is None), "")


def add_rating(draft: Draft, table: Table, row: Row) -> str:
    """Adds the row, and gives the key that keeps it out, if one does. Of two rows with one key the weaker stays."""
    values = _rated_values(row, table.is_gearmotor)
    if lacking := lacking_key(draft, values):
        return lacking
    cells = {name: cell_text(value) for name, value in values.items()} | source_of(table)
    key = key_of(cells, draft.keys)
    held = draft.rows.get(key)
    if held is not None and not _is_repeat(held, cells):
        values = {name: value for name, value in values.items() if name not in held}
        draft.rows[key] = cells | held
        draft.values |= {(key, name): value for name, value in values.items()}
    elif held is None or _strength(cells) < _strength(held):
        draft.repeats += held is not None
        draft.rows[key] = cells
        draft.values |= {(key, name): value for name, value in values.items()}
    else:
        draft.repeats += 1
    return ""


def banded_letters(rows: Iterable[Row]) -> set[str]:
    """Those that have a cell for each band of a size, where others have one for the size."""
    first: dict[tuple[str, str], Value] = {}
    banded = set()
    for row in rows:
        for name, value in row.values.items():
            if name not in ("size", "type", BAND) and first.setdefault((row.text("size"), name), value) is not value:
                banded.add(name)
    return banded


def add_dimensions(draft: Draft, table: Table, row: Row, banded: set[str], names: Mapping[str, str]) -> str:
    """`names` has the ratings' spelling of a size, by its number."""
    for name in ("size", BAND):
        if name in row.values and row.values[name].sure is None:
            return name
    size = cell_text(row.values["size"])
    size = names.get(key_text(size), size)
    key = (key_text(size),)
    cells = draft.rows.setdefault(key, {"size": size} | source_of(table))
    for name, value in row.values.items():
        if name in ("size", "type", BAND):
            continue
        band = f"@{row.text(BAND)}" if name in banded and BAND in row.values else ""
        texts = {name + band: cell_text(value)}
        if isinstance(value.read, str):  # a range
            ends = value.read.split("-") if value.sure else [UNUSABLE] * 2
            texts = {f"{name}_{end}{band}": text for end, text in zip(("min", "max"), ends, strict=True)}
        for column, text in texts.items():
            if cells.setdefault(column, text) != text:
                value.doubt = value.doubt or "Another row of this size has a different figure here."
                cells[column] = UNUSABLE
            draft.values[key, column] = value
    return ""
