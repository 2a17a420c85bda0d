"""A maker's folder from all that its user has said so far. It is made afresh each time, so anything can be undone."""

import tempfile
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from geargeom.catalog.table import UNUSABLE
from geargeom.errors import InputError
from geargeom.files import read_text, read_toml, write_files
from geargeom.importing import family, record, run, settings
from geargeom.importing.answers import Answers, Cell
from geargeom.importing.corrections import csv_bytes
from geargeom.importing.folder import LEGEND, legend_of
from geargeom.importing.model import Table
from geargeom.importing.reader import Reader
from geargeom.importing.shelf import Kept, Shelf


@dataclass(frozen=True)
class Batch:
    """The pages and the inputs of one import."""

    pages: tuple[Kept, ...]
    choices: dict[str, str]
    size: str | None
    input_rpm: float | None
    series: str | None
    layout: str | None
    template: str | None

    def read(self, shelf: Shelf, answers: Answers) -> Reader:
        reader = Reader(self.choices, self.size, self.input_rpm, answers.proofread)
        for kept in self.pages:
            reader.notes += kept.notes
            reader.read(shelf.page(kept))
        return reader


class Made(NamedTuple):
    tables: list[Table]
    cells: list[Cell]
    notes: list[str]
    layouts_assumed: tuple[str, ...]  # of these types


def drop_family(folder: Path, series: str) -> None:
    """A type whose legend is unfinished stops a selection. With no family, it is selected by its ratings."""
    path = folder / "catalog.toml"
    lines = read_text(path).splitlines()
    settings.put(lines, series, "template", None)
    if "not_selected" not in read_toml(path)["types"][series]:
        settings.put(lines, series, "dimensions", None)
    write_files({path: "\n".join([*lines, ""]).encode()})


@dataclass
class Recipe:
    batches: list[Batch] = field(default_factory=list)
    answers: dict[str, str] = field(default_factory=dict)  # by a cell's id
    legend: dict[tuple[str, str], dict[str, str]] = field(default_factory=dict)  # changed cells, by table and letter
    settings: dict[tuple[str, str], Any] = field(default_factory=dict)  # of catalog.toml, by type and key

    @property
    def pages(self) -> list[Kept]:
        return [kept for batch in self.batches for kept in batch.pages]

    def remove(self, ids: set[str]) -> None:
        left = (replace(one, pages=tuple(kept for kept in one.pages if kept.id not in ids)) for one in self.batches)
        self.batches = [batch for batch in left if batch.pages]

    def add(self, batch: Batch) -> None:
        """Pages that were imported before are now read by its inputs. Rows cite a file by its name alone."""
        contents: dict[str, str] = {}
        for kept in (*self.pages, *batch.pages):
            if contents.setdefault(kept.file, kept.content) != kept.content:
                fix = "Rename this one, or first remove the other and its pages."
                raise InputError(f"Another file of this maker is called {kept.file} too. {fix}", "files")
        self.remove({kept.id for kept in batch.pages})
        self.batches.append(batch)
        given = {key for key, value in (("layout", batch.layout), ("template", batch.template)) if value}
        self.settings = {place: value for place, value in self.settings.items() if place[1] not in given}

    def _edit(self, folder: Path) -> None:
        """As a user edits the legend and catalog.toml between two imports."""
        path = folder / "catalog.toml"
        if not path.exists():
            return
        lines = read_text(path).splitlines()
        types = read_toml(path)["types"]
        for (series, key), value in self.settings.items():
            if series in types:
                settings.put(lines, series, key, value)
            if series in types and key == "template" and value and (series, "layout") not in self.settings:
                settings.put(lines, series, "layout", family.layout_of(value) or types[series]["layout"])
        files = {path: "\n".join([*lines, ""]).encode()}
        if rows := [cells | self.legend.get((cells["tables"], cells["letter"]), {}) for cells in legend_of(folder)]:
            files[folder / "legend.csv"] = csv_bytes(LEGEND, rows)
        write_files(files)

    def _credit_user(self, folder: Path, shelf: Shelf) -> None:
        """Records what is read with no answer, so that the next import takes the answers for the user's corrections."""
        with tempfile.TemporaryDirectory() as scratch:
            bare = Path(scratch, folder.name)
            for batch in self.batches:
                run.store(batch.read(shelf, Answers({})), bare, batch.series, batch.layout, batch.template, draws=False)
            read = record.read_history(bare)
        history = replace(record.read_history(folder), rows=read.rows, limits=read.limits)
        write_files({folder / record.NAME: history.to_bytes()})

    def make(self, folder: Path, shelf: Shelf, is_last_new: bool) -> Made:
        """`folder` does not exist yet, and is not made if no row can be stored."""
        answers = Answers(self.answers)
        readers = [batch.read(shelf, answers) for batch in self.batches]
        if is_last_new:
            readers[-1].refuse_unused_choices()
        is_final = len(readers) == 1 and not (self.legend or self.settings)
        notes: list[str] = []
        assumed: dict[str, str] = {}
        said = {series for (series, key), value in self.settings.items() if key in ("layout", "template") and value}
        for batch, reader in zip(self.batches, readers, strict=True):
            stored = run.store(reader, folder, batch.series, batch.layout, batch.template, draws=is_final)
            notes += (note for note in stored.notes if note not in stored.layouts_assumed.values())
            assumed |= stored.layouts_assumed
            said |= set(stored.types if batch.layout else ())
        assumed = {series: note for series, note in assumed.items() if series not in said}
        if not is_final:
            self._edit(folder)
            for batch, reader in zip(self.batches, readers, strict=True):
                notes += run.store(reader, folder, batch.series, None, None).notes
        cells = list(answers.cells.values())
        if folder.exists() and any(cell.answer not in ("", UNUSABLE) for cell in cells):
            self._credit_user(folder, shelf)
        tables = [table for reader in readers for table in reader.tables]
        return Made(tables, cells, list(dict.fromkeys([*assumed.values(), *notes])), tuple(assumed))
