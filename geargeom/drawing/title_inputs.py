"""The title block's inputs that are more than a line of text: its status, its revisions and a company's mapping."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from geargeom.errors import InputError
from geargeom.inputs.quantities import choice
from geargeom.inputs.values import Choice, Text, Value
from geargeom.messages import mention

STATUS = Choice(
    ("preliminary", "for-approval", "for-construction"),
    {
        "preliminary": "preliminary, preliminar",
        "for-approval": "for approval, ifa, para aprobación, para aprovação",
        "for-construction": "for construction, ifc, para construcción, para construção",
    },
    labelled=True,
)
# The tags of the values that a title block can show.
VALUES = (
    *("TITLE", "PROJECT", "OWNER", "DESCRIPTION", "MAKER", "UNIT", "DOCUMENT_TYPE", "STATUS", "DRAWN_BY"),
    *("APPROVED_BY", "TAG", "DRAWING_NUMBER", "SCALE", "UNITS", "PAPER", "REVISION", "DATE", "LANGUAGE"),
    *("SHEET", "SHEET_NUMBER", "SHEET_COUNT"),
)
KEEP = "KEEP"  # in place of such a tag: the text that the company's file has
BLANK = "BLANK"
MOST_ROWS = 100


def value_name(key: str) -> str:
    """A value's tag as a mapping spells it."""
    return key.lower().replace("_", "-")


MAPPED_VALUES = {value_name(key): key for key in (*VALUES, KEEP, BLANK)}


class Revision(NamedTuple):
    """A row of the revision table."""

    mark: str  # such as B
    date: str = ""
    description: str = ""
    drawn_by: str = ""
    approved_by: str = ""


_LONGEST = (8, 20, 120, 40, 40)  # of each part of a Revision


class Assignment(NamedTuple):
    """What goes in one place of a company's title block: the value with the tag `key`, or else `text`."""

    place: str  # an attribute's tag, a text of the file, or "x,y"
    key: str
    text: str = ""


@dataclass(frozen=True)
class Match:
    """`place` and `value` are as in a mapping. With no value the file's text stays, unless it `is_cleared`."""

    place: str
    label: str  # the text or the prompt that tells what goes there
    old: str  # what the file has there
    value: str
    is_cleared: bool
    is_mapped: bool


def _rows(typed: Any, name: str) -> list[Any]:
    rows = list(typed) if isinstance(typed, (list, tuple)) else str(typed)[:30_000].splitlines()
    if len(rows) > MOST_ROWS:
        raise InputError(f"{mention(name)} is given {len(rows)} times. Give at most {MOST_ROWS}.", name)
    return [row for row in rows if str(row).strip()]


@dataclass(frozen=True)
class Revisions(Value):
    """Each row is a text whose parts `|` divides, or a list of those parts."""

    def read(self, typed: Any, name: str, notes: list[str]) -> tuple[Revision, ...] | None:
        revisions: dict[str, Revision] = {}
        for row in _rows(typed, name):
            cells = row if isinstance(row, (list, tuple)) else str(row).split("|")
            parts = [Text(most).read(cell, name, notes) or "" for cell, most in zip(cells, _LONGEST, strict=False)]
            if not 2 <= len(cells) <= len(_LONGEST) or not parts[0]:
                form = "revision|date|description|drawn by|approved by; the last three may be left out"
                raise InputError(f"{mention(name)} is '{str(row)[:40]}'. Give {form}.", name)
            if parts[0] in revisions:
                raise InputError(f"{mention(name)} has revision {parts[0]} twice. Give each once.", name)
            revisions[parts[0]] = Revision(*parts)
        return tuple(revisions.values()) or None


@dataclass(frozen=True)
class Assignments(Value):
    """Each is `PLACE=name of a value`, `PLACE=keep`, `PLACE=blank` or `PLACE=text:any words`."""

    def read(self, typed: Any, name: str, notes: list[str]) -> tuple[Assignment, ...] | None:
        found = []
        for row in _rows(typed, name):
            place, equals, wanted = (part.strip() for part in (Text().read(row, name, notes) or "").partition("="))
            if not place or not equals:
                raise InputError(f"{mention(name)} is '{str(row)[:40]}'. Give PLACE=VALUE, as ZNR=title.", name)
            if wanted.lower().startswith("text:"):
                found.append(Assignment(place, BLANK, wanted.partition(":")[2].strip()))
            else:
                found.append(Assignment(place, MAPPED_VALUES[choice(wanted or BLANK, list(MAPPED_VALUES), name)]))
        return tuple(found) or None
