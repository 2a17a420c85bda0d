"""The ISO classes that a dimension table prints, as rows of fits.csv. Each holds for one letter at one diameter."""

import re
from collections.abc import Iterator

from geargeom.catalog.table import key_text
from geargeom.errors import InputError
from geargeom.importing.cells import figure_in
from geargeom.importing.drafts import Draft, source_of
from geargeom.importing.model import Row, Table
from geargeom.numbers import trimmed
from geargeom.standards import iso286

NAME = "fits"
KEYS = ("what", "over_mm")
_HAIR = 0.001  # mm; a row's range holds its own diameter and no other


def marks(table: Table, rows: list[Row]) -> Iterator[tuple[str, float, str]]:
    """Letter, figure and tolerance of each sure cell that has one, such as `m6` or `±1`, or whose heading has."""
    for row in rows:
        for letter, heading in table.letters.items():
            if size := row.number(letter):
                figure = figure_in(row.values[letter].word.text)
                if mark := (figure.rest.strip('"') if figure else "") or heading.suffix:
                    yield letter, size, mark


def _is_class(size: float, mark: str) -> bool:
    try:
        iso286.limits(size, mark)
    except InputError:
        return False
    return True


def rows_of(table: Table, name: str, rows: list[Row], notes: list[str]) -> Draft:
    """`name` is the dimension table's. A class that cannot be used is named in the notes."""
    printed: dict[tuple[str, float], dict[str, None]] = {}
    for letter, size, mark in marks(table, rows):
        if re.fullmatch(r"[A-Za-z]+\d+", mark):
            printed.setdefault((letter, size), {})[mark] = None
    draft = Draft(KEYS)
    unusable = []
    for (letter, size), (mark, *others) in printed.items():
        if others or not _is_class(size, mark):
            unusable.append(f"{letter} = {size:g} {' or '.join((mark, *others))}")
            continue
        cells = {"what": f"{name}.{letter}", "over_mm": trimmed(size - _HAIR, 4), "up_to_mm": trimmed(size, 4)}
        draft.rows[key_text(cells["what"]), key_text(cells["over_mm"])] = cells | {"class": mark} | source_of(table)
    if unusable:
        notes.append(
            f"{table.page.place}: no fit is stored for {', '.join(unusable)},"
            " as a diameter needs one class that is in our ISO 286 tables."
        )
    return draft
