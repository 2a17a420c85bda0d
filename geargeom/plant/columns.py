"""Which of a list's columns give the further fields of a whole drive, and what a row says in them."""

import re
from collections.abc import Iterable
from functools import cache

from geargeom.batch.cells import typed
from geargeom.batch.columns import (
    LOOSE_RANK,
    Choices,
    Column,
    Reading,
    is_unit,
    list_fields,
    plain,
    read_choices,
    request_fields,
    splits,
)
from geargeom.batch.drive_list import DriveList
from geargeom.batch.further import file_fields, further_fields
from geargeom.batch.stacked import places_of, read_as
from geargeom.batch.unread import too_vague
from geargeom.drive.keys import sections
from geargeom.errors import InputError
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import older_names
from geargeom.inputs.sheets.grid import Cell, Line

_OTHER_NAMES = {"giro": "turn", "easting": "x", "northing": "y"}
_IN_BRACKETS = re.compile(r"\s*[(\[][^)\]]*[)\]]$")


def _spelling(name: str) -> str:
    return " ".join(q.folded(re.sub("[._]", " ", name[:120])).split())


@cache
def _by_spelling() -> dict[str, str]:
    """With the duty's keys under their sections' names, and with a key alone if no other column has its name."""
    found = {_spelling(name): name for name in further_fields()} | _OTHER_NAMES
    for section in ("duty", "reducer"):
        own = (key for key in sections()[section] if key in request_fields())
        found = {_spelling(f"{section} {key}"): key for key in own} | found
    found |= {_spelling(f"duty {new}"): old for new, old in older_names(request_fields()).items()}
    alone = (key for key in sections()["machine"] if key not in request_fields())
    return {_spelling(key): f"machine.{key}" for key in alone} | found


def _further_field(typed: str) -> str | None:
    name = _by_spelling().get(_spelling(typed))
    return name if name in further_fields() and typed.replace("-", "_") not in request_fields() else None


def split_choices(typed: str | Iterable[str]) -> tuple[Choices, Choices]:
    """The user's `HEADER=FLAG`s as the list's reader takes them, and those that name a further field."""
    chosen = read_choices(typed, _further_field)
    further = {key: one for key, one in chosen.items() if one.field and one.field not in list_fields()}
    return {**chosen, **dict.fromkeys(further, Reading(None))}, further


def _meant(column: Column) -> Column | None:
    """A field's very name wins over the reader's loose guess, and with its section spelt out, over any."""
    header = plain(column.header)
    is_spelt_out = bool(re.match(r"[a-z_]+\.[a-z]", header, re.I))
    if column.rank < 0 or (column.field and column.rank < LOOSE_RANK and not is_spelt_out):
        return None
    named = ((_by_spelling().get(_spelling(words)), unit) for words, unit in splits(header))
    name = _by_spelling().get(_spelling(header)) or next((one for one, unit in named if is_unit(unit, one)), None)
    name = name or _by_spelling().get(_spelling(_IN_BRACKETS.sub("", header)))
    return read_as(column, Reading(name)) if name else None


def _typed(drives: DriveList, column: Column, cell: Cell, notes: list[str]) -> str:
    if column.wrong_unit:
        problem = f"In the header '{column.header}', '{column.wrong_unit}' is no unit of that figure."
        raise InputError(f"{problem} Correct it.", column.field)
    return typed(cell, column, drives.style, notes)


def _reads(drives: DriveList, k: int, column: Column) -> bool:
    value = further_fields()[column.field or ""].value
    try:
        for cell in (line.cells[k] for line in drives.lines if not line.cells[k].blank):
            value.read(_typed(drives, column, cell, []), "", [])
    except InputError:
        return False
    return True


def with_further(drives: DriveList, chosen: Choices) -> DriveList:
    """A header of one common word, such as Status, is read only if all its cells suit the option of that name."""
    columns = list(drives.columns)
    notes = []
    for k, column in enumerate(columns):
        if not (meant := _meant(column)):
            continue
        if meant.field in file_fields() and column.header.isalpha() and not _reads(drives, k, meant):
            notes.append(too_vague(column, str(meant.field)))
            meant = read_as(column, Reading(None))
        columns[k] = meant
    for key, reading in chosen.items():
        for k in places_of(key, drives.columns):
            columns[k] = read_as(drives.columns[k], reading)
    return drives._replace(columns=tuple(columns), notes=(*drives.notes, *notes))


def further_cells(drives: DriveList, line: Line, notes: list[str]) -> dict[str, str]:
    found: dict[str, str] = {}
    for column, cell in zip(drives.columns, line.cells, strict=True):
        name = column.field or ""
        if name not in further_fields() or cell.blank:
            continue
        text = _typed(drives, column, cell, notes)
        if found.setdefault(name, text) != text:
            raise InputError(f"Two columns give {name}, as {found[name][:40]} and {text[:40]}. Keep one.", name)
    return found
