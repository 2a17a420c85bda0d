"""One import: the pages are read, and then the whole folder is written or nothing."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from types import MappingProxyType
from typing import Any, NamedTuple

from geargeom.errors import InputError, did_you_mean
from geargeom.files import write_files
from geargeom.importing import family, record, review
from geargeom.importing.doubts import Doubt, crop, cut_out
from geargeom.importing.drafts import plain_text
from geargeom.importing.folder import Folder
from geargeom.importing.model import Table
from geargeom.importing.plan import Plan
from geargeom.importing.reader import Reader
from geargeom.importing.sources import open_sources
from geargeom.importing.vocabulary import MEANINGS, remarks_in, topics_in, unit_in
from geargeom.library.progress import Progress
from geargeom.messages import mention, spelt

LETTER = re.compile(r"[^\W\d_]{1,2}\d{0,2}")  # of a dimension, as a user names it
_REVIEW = "review.html"
_ALWAYS = ("size", "ratio", "input_rpm", "torque_nm", "power_kw", "radial_load_n")  # keys of a row of ratings
_MOST_CROPS = 300


class Stored(NamedTuple):
    doubts: tuple[Doubt, ...]
    types: tuple[str, ...]
    files: dict[str, Path]
    notes: tuple[str, ...]
    layouts_assumed: Mapping[str, str] = MappingProxyType({})  # by type, the note that says so


def read_choices(typed: str | Sequence[str]) -> dict[str, str]:
    """Each `HEADER=NAME`. A name is one of our columns, perhaps with the printed unit after it, or a letter."""
    choices = {}
    for one in [typed] if isinstance(typed, str) else typed:
        header, sign, choice = (part.strip() for part in one.rpartition("="))
        name, _, unit = choice.partition(" ")
        fault = ""
        if not sign or not header:
            fault = 'Write it like "M2=torque_nm".'
        elif name not in (*MEANINGS, "type") and choice and not LETTER.fullmatch(choice):
            fault = f"{did_you_mean(name, MEANINGS)} Use a dimension's letter, or one of {', '.join(MEANINGS)}.".strip()
        elif unit and not (name in MEANINGS and MEANINGS[name].scale(unit_in(unit))):
            fault = f"'{unit[:20]}' is no unit of {name}."
        if fault:
            raise InputError(f"{mention('column')} has '{one[:60]}'. {fault}", "column")
        choices[header] = choice
    return choices


def read_pages(
    paths: Sequence[Path], pages: Sequence[int], choices: dict[str, str], size: str | None, input_rpm: float | None
) -> Reader:
    sources = open_sources(paths, pages)
    reader = Reader(choices, size, input_rpm)
    progress = Progress(len(sources), "reading the pages")
    try:
        for source in sources:
            reader.notes += source.notes
            reader.read(source.read())
            progress.advance(source.place)
    finally:
        progress.close()
    reader.refuse_unused_choices()
    return reader


def plain_rows(table: Table) -> tuple[dict[str, Any], ...]:
    blank = dict.fromkeys(_ALWAYS if table.kind == "ratings" else ("size",) if table.kind == "dimensions" else ())
    return tuple(
        blank | {name: value.sure for name, value in row.values.items()} | {"printed": row.printed}
        for row in table.rows
    )


def _layout(reader: Reader, template: str | None) -> str:
    if template and (known := family.layout_of(template)):
        return known
    words = " ".join(word.text for table in reader.tables for word in table.page.words)
    titles = (word for one in reader.tables for word in one.page.words if one.header and word.box.y < one.header.bottom)
    remarks = remarks_in(" ".join(word.text for word in titles))  # a footer names all that the catalogue has
    if "worm" in topics_in(words) or "bevel" in remarks:
        return "right-angle"
    return "coaxial" if "coaxial" in remarks else "parallel"


def _remember(folder: Folder, reader: Reader) -> list[Doubt]:
    """Replaces what the history has on the pages that were read, and drops the doubts that the user has settled."""
    history = folder.plan.history
    pages = folder.plan.pages
    history.tables = [one for one in history.tables if (plain_text(one["file"]), str(one["page"])) not in pages]
    history.doubts = [one for one in history.doubts if (plain_text(one["file"]), str(one["page"])) not in pages]
    doubts: list[Doubt] = []
    for number, table in enumerate(reader.tables):
        about: dict[str, Any] = {"file": table.page.file, "page": table.page.number, "kind": table.kind}
        about["crop"] = cut_out(table.page, table.header)
        history.tables.append(about | {"rows": len(table.rows), "columns": table.columns})
        for doubt, box in folder.plan.doubts(number, table):
            doubts.append(doubt)
            history.doubts.append(asdict(doubt) | {"crop": crop(table.page, box) if len(doubts) <= _MOST_CROPS else ""})
    history.doubts = [one for one in history.doubts if not one["stored"] or folder.is_open(*one["stored"])]
    return doubts


def store(
    reader: Reader, path: Path, series: str | None, layout: str | None, template: str | None, draws: bool = True
) -> Stored:
    plan = Plan(record.read_history(path), series, path.absolute().name.upper())
    plan.add_all(reader.tables)
    folder = Folder(path, plan)
    if not any(draft.rows for draft in plan.drafts.values()) and all(one.kind != "loads" for one in reader.tables):
        return Stored(tuple(_remember(folder, reader)), (), {}, (*reader.notes, *plan.notes))
    folder.merge_tables()
    folder.write_errata()
    folder.write_legend()
    doubts = _remember(folder, reader)
    known = set(plan.history.settings)
    assumed = _layout(reader, template)
    given = {key: value for key, value in (("layout", layout), ("template", template)) if value}
    types = folder.write_settings(assumed, given)
    notes = list(dict.fromkeys([*reader.notes, *plan.notes]))
    note = f"The layout is assumed to be {assumed}. If it is not, import again with {mention('layout')}."
    unsaid = {name: note for name in types if not layout and name not in known}
    notes += [note] if unsaid else []
    pictures = family.pictures(path, folder.files, [name for name, tables in types.items() if tables and draws], notes)
    folder.files |= {family.picture_name(name): data for name, data in pictures.items()}
    history = plan.history
    told = [spelt(note) for note in notes]
    folder.files[_REVIEW] = review.page(path.absolute().name, history.doubts, history.tables, told, pictures)
    folder.files[record.NAME] = history.to_bytes()
    write_files({path / name: data for name, data in folder.files.items()})
    files = {"review" if name == _REVIEW else name: path / name for name in folder.files if name != record.NAME}
    return Stored(tuple(doubts), tuple(types), files, tuple(notes), unsaid)
