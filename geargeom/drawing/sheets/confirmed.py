"""The note, on every sheet of a unit or its drive, of what a certified drawing has confirmed."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from geargeom.drawing.layout.compose import Content
from geargeom.drawing.layout.tables import Notes
from geargeom.drawing.phrases import phrases
from geargeom.drawing.words import Words
from geargeom.spec.certified import REMOVED, Confirmation, is_name
from geargeom.spec.model import Spec


def _feature(name: str, words: Words) -> str:
    key = f"confirmed on {name}"
    return words(key) if key in phrases() else words.name(name).lower()


def _name(name: str, words: Words) -> str:
    """A name in words is a feature and one of its sizes, each with a phrase of its own."""
    parts = name.split() if is_name(name) else []
    for cut in range(len(parts)):
        if (size := f"confirmed {' '.join(parts[cut:])}") in phrases():
            return words(size, of=_feature(" ".join(parts[:cut]), words))
    return name


def _entries(confirmed: Iterable[Confirmation], words: Words) -> list[str]:
    entries = []
    holes: dict[tuple[str, bool], list[str]] = {}
    for one in confirmed:
        if one.mount:
            holes.setdefault((one.mount, one.value == REMOVED), []).append(str(one.hole))
        else:
            value = one.value if isinstance(one.value, str) else words.number(one.value)
            entries.append(f"{_name(one.name, words)}\u00a0=\u00a0{value}")
    for (mount, removed), numbers in holes.items():
        key = "confirmed holes removed" if removed else "confirmed holes"
        entries.append(words(key, of=_feature(mount, words), numbers=", ".join(numbers)))
    return entries


def confirmed_note(confirmed: Sequence[Confirmation], words: Words) -> str:
    """Each value under its drawing's number. Empty if nothing is confirmed."""
    drawings = dict.fromkeys(one.drawing for one in confirmed)
    groups = {name: _entries((one for one in confirmed if one.drawing == name), words) for name in drawings}
    listed = " ".join(f"{'; '.join(entries)} ({drawing})." for drawing, entries in groups.items())
    return listed and f"{words('confirmed')} {listed}"


def with_confirmed(content: Content, spec: Spec[Any], words: Words, lead: str = "") -> Content:
    """The sheet with that note after its first notes. `lead` names a unit that is not the sheet's own."""
    note = confirmed_note(spec.confirmed, words)
    if not note:
        return content
    note = f"{lead}. {note}" if lead else note
    tables = list(content.tables)
    for index, table in enumerate(tables):
        if isinstance(table, Notes):
            tables[index] = table._replace(rows=[*table.rows, note])
            return replace(content, tables=tables)
    return replace(content, tables=[*tables, Notes(words("notes"), [note])])
