"""The words that a unit's sheets share: its title, and where its numbers come from."""

from collections.abc import Iterable
from typing import Any

from geargeom.citations import damages_in, gathered
from geargeom.drawing.layout.board import Board
from geargeom.drawing.options import RatingData
from geargeom.drawing.words import Words
from geargeom.plugins import template_module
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
    form += [f"IEC {unit.motor_frame}"] if unit.motor_frame and unit.input != "shaft" else []
    form += [words("position", number=unit.position)] if unit.position not in (None, 1) else []
    own = [spec.description] if spec.description and (words.lang == "en" or not form) else []
    says_the_form = own and getattr(template_module(spec.template, "spec"), "FORM_IN_DESCRIPTION", False)
    description = ", ".join(own if says_the_form else [*own, *form])
    return {
        "TITLE": f"{unit.name}, i = {ratio}" if ratio else unit.name,
        "MAKER": spec.maker,
        "UNIT": unit.name,
        "DESCRIPTION": description[:1].upper() + description[1:],
        "DOCUMENT_TYPE": document,
    }


def remarks(spec: Spec[Any], support_only: bool = False) -> list[str]:
    """What the sheets show of the Spec's notes. They are in English."""
    notes = (note if isinstance(note, Note) else Note(note, about_support=True) for note in spec.notes)
    return [note.on_sheet for note in notes if note.on_sheet and (note.about_support or not support_only)]


def thermal_text(limit_kw: float | None, ambient_c: float | None, cooling: str | None, words: Words) -> str:
    """A thermal limit as a data box gives it."""
    if limit_kw is None or ambient_c is None:
        return words("thermal by cooler" if cooling == "external" else "not published")
    return words("thermal at", power=words.figure(limit_kw), ambient=ambient_c)


def dims_of(boards: Iterable[Board]) -> list[Dim]:
    return [one.dim for board in boards for one in (*board.dimensions, *board.seats)]


def origins(dims: Iterable[Dim], words: Words) -> list[str]:
    """One note for the catalogue's letters and pages. What the user confirmed has a note of its own."""
    found: dict[tuple[str, ...], dict[str, None]] = {}
    for dim in dims:
        if dim.letter and dim.source and din6885.SOURCE not in dim.sources and dim.grade != "confirmed":
            entries = found.setdefault(dim.sources, {})
            entries[f"{dim.letter.replace('−', '-')}\u00a0=\u00a0{words.marked(dim)}"] = None
    listed = [f"{'; '.join(entries)} ({gathered(cited, words.lang)})." for cited, entries in found.items()]
    return [" ".join((words("origins"), *listed))] if listed else []


def errata(dims: Iterable[Dim | None], words: Words) -> list[str]:
    """The damaged cells behind `dims`, without their evidence, which is in the report."""
    damages = (one for dim in dims if dim for one in damages_in(dim.note))
    cells = dict.fromkeys(
        one._replace(table=one.table.removeprefix("dimensions/")).worded(words.lang) for one in damages
    )
    return [words("errata", cells="; ".join(cells))] if cells else []
