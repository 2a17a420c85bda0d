"""Which of a list's columns give the further fields of a whole drive, and what a row says in them."""

import re
from collections.abc import Iterable, Mapping
from functools import cache

from geargeom.batch.cells import typed
from geargeom.batch.columns import LOOSE_RANK, Column, as_chosen, is_unit, plain, request_fields, splits
from geargeom.batch.drive_list import DriveList
from geargeom.batch.further import file_fields, further_fields
from geargeom.batch.stacked import spellings
from geargeom.drive.keys import sections
from geargeom.errors import InputError
from geargeom.inputs import quantities as q
from geargeom.inputs.sheets.grid import Cell, Line
from geargeom.messages import mention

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
    alone = (key for key in sections()["machine"] if key not in request_fields())
    return {_spelling(key): f"machine.{key}" for key in alone} | found


def split_choices(choices: str | Iterable[str]) -> tuple[list[str], dict[str, str]]:
    """The user's `HEADER=FLAG`s as the list's reader takes them, and the further fields that they name, by header."""
    others = []
    further = {}
    for one in [choices] if isinstance(choices, str) else choices:
        header, _, target = one.rpartition("=")
        name = _by_spelling().get(_spelling(target))
        is_further = name in further_fields() and target.strip().replace("-", "_") not in request_fields()
        if name and is_further:
            further[q.folded(header)] = name
        others.append(f"{header}=" if is_further else one)
    return others, further


def _meant(column: Column, chosen: Mapping[str, str]) -> Column | None:
    """A field's very name wins over the reader's loose guess, and with its section spelt out, over any."""
    name = next((chosen[spelt] for spelt in spellings(column) if spelt in chosen), None)
    header = plain(column.header)
    is_spelt_out = bool(re.match(r"[a-z_]+\.[a-z]", header, re.I))
    if not name and column.rank >= 0 and (not column.field or column.rank >= LOOSE_RANK or is_spelt_out):
        named = ((_by_spelling().get(_spelling(words)), unit) for words, unit in splits(header))
        name = _by_spelling().get(_spelling(header)) or next((one for one, unit in named if is_unit(unit, one)), None)
        name = name or _by_spelling().get(_spelling(_IN_BRACKETS.sub("", header)))
    return as_chosen(column.header, name) if name else None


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


def with_further(drives: DriveList, chosen: Mapping[str, str]) -> DriveList:
    """A header of one common word, such as Status, is read only if all its cells suit the option of that name."""
    columns = list(drives.columns)
    notes = []
    for k, column in enumerate(columns):
        if not (meant := _meant(column, chosen)):
            continue
        is_vague = meant.field in file_fields() and column.header.isalpha() and q.folded(column.header) not in chosen
        if is_vague and not _reads(drives, k, meant):
            fix = f'If it is the option, add {mention("column")} "{column.header}={meant.field}".'
            notes.append(f"The column '{column.header}' is not read, as its header is vague. {fix}")
            columns[k] = Column(column.header, rank=-1)
        else:
            columns[k] = meant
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
