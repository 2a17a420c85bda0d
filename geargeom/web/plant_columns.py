"""How a list's columns were read, and what else each could be read as."""

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from geargeom.batch.columns import list_fields, request_fields
from geargeom.batch.drive_list import AbsentColumns
from geargeom.batch.further import PLACE, further_fields
from geargeom.batch.survey import Surveyed, draft_list, surveyed
from geargeom.catalog.registry import Catalogs
from geargeom.commands.batch import choices_of, read_list, settled
from geargeom.errors import InputError
from geargeom.inputs.fields import Field, Given
from geargeom.inputs.quantities import folded
from geargeom.inputs.sheets.workbook import worksheet_titles
from geargeom.inputs.values import Value
from geargeom.web.plant import LIST, inputs_of
from geargeom.web.query import Query

_OF_THE_READING = ("file", "worksheet", "column", "drives")


def _unchecked(one: Field) -> Field:
    """The columns are shown whatever is wrong with a default."""
    return one if one.name in _OF_THE_READING else replace(one, value=Value(repeated=one.value.repeated))


COLUMNS = Query(optional=map(_unchecked, LIST.fields.values()), front=LIST.front)


@dataclass(frozen=True)
class Columns:
    """`worksheets` are those of a workbook that are visible. `absent` are corrected headings that the list lacks."""

    worksheets: tuple[str, ...]
    columns: tuple[Surveyed, ...]
    absent: tuple[str, ...] = ()


def _reading(name: str, one: Field, whole: bool) -> dict[str, Any]:
    section, _, key = name.rpartition(".")
    label = replace(one, name=key).label
    group = one.group.title if one.group else "Whole drive" if whole else "The row"
    if section:
        label = f"{section.replace('_', ' ').capitalize()}: {label.lower()}"
        group = "Whole drive"
    return {"name": name, "label": label, "group": "Place in the plant" if name in PLACE else group, "whole": whole}


def readings() -> Iterator[dict[str, Any]]:
    """What a column can be read as. `whole` marks what only a whole drive has."""
    listed = list_fields()
    yield from (_reading(name, one, False) for name, one in listed.items())
    yield from (_reading(name, one, True) for name, one in further_fields().items() if name not in listed)


def columns(catalogs: Catalogs, given: Given) -> Columns:
    """How each column of a drive list was read, even if the list is refused"""
    inputs = inputs_of(
        {name: one for name, one in given.typed.items() if name in (*_OF_THE_READING, *request_fields())}
    )
    own = inputs.given
    titles = tuple(worksheet_titles(own["file"]))
    absent: tuple[str, ...] = ()
    with contextlib.suppress(InputError):
        try:
            return Columns(titles, tuple(surveyed(read_list(inputs))))
        except AbsentColumns as refusal:
            headers = (one.rpartition("=")[0] for one in own["column"])
            absent = tuple(header for header in headers if folded(header) in refusal.names)
    with contextlib.suppress(InputError):
        draft = draft_list(own["file"], choices_of(own)[0], own["worksheet"])
        return Columns(titles, tuple(surveyed(settled(draft, inputs))), absent)
    return Columns(titles, (), absent)
