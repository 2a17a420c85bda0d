"""The words that a unit's sheets share: its title, and where its numbers come from."""

import re
from collections.abc import Iterable
from typing import Any

from geargeom.citations import as_filed, damages_in, gathered, has_citations, worded
from geargeom.drawing.layout.board import Board
from geargeom.drawing.layout.tables import SourceNote
from geargeom.drawing.options import RatingData
from geargeom.drawing.translations import sentences
from geargeom.drawing.words import Words
from geargeom.messages import spelt
from geargeom.plugins import template_module
from geargeom.spec.model import Note, Spec
from geargeom.spec.values import Dim
from geargeom.standards import keys


def title_fields(spec: Spec[Any], rating: RatingData, document: str, words: Words) -> dict[str, str]:
    unit = spec.unit
    ratio = words.text(rating.band or (words.number(rating.ratio) if rating.ratio else str(spec.band or "")))
    options = (
        unit.mounting and f"mounting {unit.mounting}",
        unit.output and f"output {unit.hollow or unit.output}",
        unit.input not in (None, "shaft") and f"input {unit.input}",
    )
    form = [words.name(option) for option in options if option]
    form += [f"IEC {unit.motor_frame}"] if unit.motor_frame and unit.input != "shaft" else []
    form += [words("position", number=unit.position)] if unit.position not in (None, 1) else []
    own = [words.text(spec.description)] if spec.description else []
    says_the_form = own and getattr(template_module(spec.template, "spec"), "FORM_IN_DESCRIPTION", False)
    description = ", ".join(own if says_the_form else [*own, *form])
    return {
        "TITLE": f"{unit.name}, i = {ratio}" if ratio else unit.name,
        "MAKER": words.text(spec.maker),
        "UNIT": unit.name,
        "DESCRIPTION": description[:1].upper() + description[1:],
        "DOCUMENT_TYPE": document,
    }


def remarks(spec: Spec[Any], words: Words, support_only: bool = False) -> list[str]:
    """What the sheets show of the Spec's notes. A client has no use for a sentence that names one of our inputs."""
    notes = (note if isinstance(note, Note) else Note(note, about_support=True) for note in spec.notes)
    shown = (sentences(note.on_sheet) for note in notes if note.about_support or not support_only)
    kept = (" ".join(one for one in parts if spelt(one) == worded(one)) for parts in shown)
    return [words.text(text) for text in kept if text]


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
        if dim.letter and dim.source and not set(keys.SOURCES) & set(dim.sources) and dim.grade != "confirmed":
            entries = found.setdefault(_sources(dim, words), {})
            entries[_lettered(dim, words)] = None
    listed = [f"{'; '.join(entries)} ({gathered(cited, words.lang)})." for cited, entries in found.items()]
    return [SourceNote(" ".join((words("origins"), *listed)))] if listed else []


def _lettered(dim: Dim, words: Words) -> str:
    """`A = 300`. Our English names for tables and columns stay off a sheet in another language."""
    letter = dim.letter.replace("−", "-")
    if words.lang != "en":
        letter = re.sub(r"\b[a-z]{3}[a-z\d_-]*\.", "", letter)
        if re.search("[a-z]{3}", letter):
            return words.marked(dim)
    return f"{letter}\u00a0=\u00a0{words.marked(dim)}" if letter else words.marked(dim)


def rating_source(rating: RatingData, words: Words) -> list[str]:
    return [SourceNote(words("rating source", source=words.text(rating.source)))] if rating.source else []


def seat_class_notes(note: str, words: Words) -> list[str]:
    """A machine shaft's note is a source alone, or advice with sources in brackets. Those name our rows in English."""
    if not note:
        return []
    cited: list[str] = [SourceNote(f"{worded(note).rstrip('.')}.")] if words.lang == "en" else []
    advice, brackets = re.subn(r" \(.*?\)", "", as_filed(note))
    return [words.text(f"{advice.rstrip('.')}."), *cited] if brackets else cited


def _sources(dim: Dim, words: Words) -> tuple[str, ...]:
    """A rule of ours is spelt out only in English."""
    if words.lang == "en" or dim.grade != "assumed":
        return dim.sources
    return tuple(one if has_citations(one) else words.text("our rule") for one in dim.sources)


def errata(dims: Iterable[Dim | None], words: Words) -> list[str]:
    """The figures among `dims` that rest on damaged cells, and in English a citation of those cells."""
    damaged = [dim for dim in dims if dim and any(damages_in(dim.note))]
    if not damaged:
        return []
    damages = (one for dim in damaged for one in damages_in(dim.note))
    cells = dict.fromkeys(one._replace(table=one.table.removeprefix("dimensions/")).worded("en") for one in damages)
    cited = [SourceNote(words("errata", cells="; ".join(cells)))] if words.lang == "en" else []
    figures = (words.marked(dim) if "_" in dim.letter else _lettered(dim, words) for dim in damaged)  # a column of ours
    return [words("damaged", figures="; ".join(dict.fromkeys(figures))), *cited]
