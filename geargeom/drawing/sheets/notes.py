"""The words that a unit's sheets share: its title, and where its numbers come from."""

import re
from collections.abc import Iterable
from typing import Any

from geargeom.drawing.layout.board import Board
from geargeom.drawing.options import RatingData
from geargeom.drawing.words import Words
from geargeom.messages import spelt
from geargeom.spec.model import Note, Spec
from geargeom.spec.values import Dim
from geargeom.standards import din6885


def title_fields(spec: Spec[Any], rating: RatingData, document: str, words: Words) -> dict[str, str]:
    unit = spec.unit
    ratio = rating.band or (words.number(rating.ratio) if rating.ratio else str(spec.band or ""))
    options = (
        unit.mounting and f"mounting {unit.mounting}",
        unit.output and f"output {unit.hollow or unit.output}",
        unit.input not in (None, "shaft") and f"input {unit.input}",
    )
    form = [words.name(option) for option in options if option]
    form += [f"IEC {unit.motor_frame}"] * bool(unit.motor_frame and unit.input != "shaft")
    form += [words("position", number=unit.position)] if unit.position not in (None, 1) else []
    described = spec.description if words.lang == "en" or not form else ""
    description = described if "," in described or not form else ", ".join(filter(None, (described, *form)))
    return {
        "TITLE": f"{unit.name}, i = {ratio}" if ratio else unit.name,
        "MAKER": spec.maker,
        "UNIT": unit.name,
        "DESCRIPTION": description[:1].upper() + description[1:],
        "DOCUMENT_TYPE": document,
    }


def remarks(spec: Spec[Any], support_only: bool = False) -> list[str]:
    """The Spec's notes, less the sentences that only tell which flag to type. They are in English."""
    notes = [note if isinstance(note, Note) else Note(note, about_support=True) for note in spec.notes]
    return [spelt(note.on_sheet) for note in notes if note.on_sheet and (note.about_support or not support_only)]


def dims_of(boards: Iterable[Board]) -> list[Dim]:
    return [wanted.dim for board in boards for wanted in (*board.wanted, *board.seats)]


def origins(dims: Iterable[Dim], words: Words) -> list[str]:
    """One note for the catalogue's letters and lines, and one for any that the user confirmed."""
    by_source: dict[tuple[bool, str], dict[str, None]] = {}
    for dim in dims:
        if dim.letter and dim.source and din6885.SOURCE not in dim.source:
            entry = f"{dim.letter.replace('−', '-')}\u00a0=\u00a0{words.marked(dim)}"
            by_source.setdefault((dim.grade == "confirmed", dim.source), {})[entry] = None
    found = []
    for key, confirmed in (("origins", False), ("confirmed", True)):
        groups = [
            f"{'; '.join(entries)} ({_short(source)})."
            for (is_confirmed, source), entries in by_source.items()
            if is_confirmed == confirmed
        ]
        found += [f"{words(key)} {' '.join(groups)}"] if groups else []
    return found


def _short(source: str) -> str:
    """`X, line 1; X, line 2` as `X, line 1, 2`."""
    books: dict[str, list[str]] = {}
    for part in source.split("; "):
        book, *lines = re.split(r", lines? ", part, maxsplit=1)
        books.setdefault(book, []).extend(lines)
    return "; ".join(f"{book}, l. {', '.join(lines)}" if lines else book for book, lines in books.items())


def errata(dims: Iterable[Dim], words: Words) -> list[str]:
    """The damaged cells behind `dims`, without their evidence, which is in the report."""
    cells = dict.fromkeys(note.split(": ")[0] for dim in dims if dim.note for note in dim.note.split(" | "))
    return [words("errata", cells="; ".join(cell.removeprefix("dimensions/") for cell in cells))] if cells else []
