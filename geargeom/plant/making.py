"""The jobs for one tag, which run in a worker: choose its drive as `drive` does, and make its files."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from geargeom.batch.further import further_fields
from geargeom.catalog.registry import Catalogs
from geargeom.drawing.layout.entries import typed_values
from geargeom.drawing.sheet import Sheet
from geargeom.drawing.words import Words
from geargeom.drive.bill import bill_rows
from geargeom.drive.choice import choose
from geargeom.drive.file import DriveFile, drive_of
from geargeom.drive.working import chosen_drive
from geargeom.errors import DataError, InputError
from geargeom.inputs.fields import Field, Given, fields_of
from geargeom.inputs.values import Parsed
from geargeom.library.fingerprints import digest, text_digest
from geargeom.loads.record import Loads
from geargeom.output.arguments import FileArguments
from geargeom.output.plan import FileOptions
from geargeom.plant.changes import changes_between, summary
from geargeom.plant.design import Design, Fact, Pick
from geargeom.plant.revisions import at_revision, numbered, revised
from geargeom.plant.state import Drawing, Entry, kit_bytes
from geargeom.plant.summary import design_of, fact_of, pick_of
from geargeom.plant.wanted import OF_THE_ISSUE, Sources, Wanted, options_of
from geargeom.records import plain

if TYPE_CHECKING:
    from geargeom.drive.outputs import Outputs

_OF_THE_FILES = ("formats", "detail", "keep_out", "step_schema", "dxf_version", "frame")  # no sheet says more or less


class Made(NamedTuple):
    """With no `kit`, the one that the entry names is still good."""

    entry: Entry
    kit: bytes | None = None


@cache
def _catalogs(makers: tuple[tuple[str, Path], ...]) -> Catalogs:
    return Catalogs(only=dict(makers))


def _file(wanted: Wanted, sources: Sources) -> DriveFile:
    file = drive_of(_catalogs(sources.makers), None, wanted.by_section())
    return replace(file, request=replace(file.request, confirmed=sources.confirmed, shares_confirmed=True))


def pick(wanted: Wanted, sources: Sources) -> Pick | None:
    """With every check but that for clashes, so with no CAD kernel."""
    try:
        sheets = options_of(wanted.files).sheets
        return pick_of(choose(_file(wanted, sources), sheets.anchor, sheets.grout))
    except (InputError, DataError):
        return None


def _input_fact(field: Field, typed: object, read: object) -> Fact:
    is_plain = isinstance(read, str | int | float) or not isinstance(field.value, Parsed)
    return fact_of(read if is_plain else typed)


def _inputs(wanted: Wanted, file: DriveFile, sources: Sources) -> Iterator[tuple[str, Fact]]:
    """As read, so that another spelling of a figure is no change."""
    duty = file.request.given
    own = {name: replace(one, needs=()) for name, one in further_fields().items() if name in wanted.keys}
    further = Given(own, {name: wanted.keys[name] for name in own})
    files = Given(fields_of(FileArguments), wanted.files)
    for given in (duty, further, files):
        for name, value in given.items():
            if name not in (*OF_THE_ISSUE, *_OF_THE_FILES, "title_block"):
                yield name, _input_fact(given.fields[name], given.typed[name], value)
    if sources.title_block:
        yield "title_block", text_digest(sources.title_block)


def drawing_of(sheet: Sheet) -> Drawing:
    return Drawing(typed_values(sheet.options)["DRAWING_NUMBER"], sheet.title, sheet.paper, len(sheet.pages))


def _options(wanted: Wanted) -> FileOptions:
    options = options_of(wanted.files)
    return replace(options, sheets=numbered(options.sheets, wanted.tag, wanted.name))


def _figures(loads: Loads | None) -> list[tuple[str, list[int]]]:
    """To a newton, so that rounding on another machine is no change."""
    cases = loads.cases if loads else ()
    return [(one.name, [round(value) for value in (*one.least, *one.most, one.output_torque_nm)]) for one in cases]


def _issued(wanted: Wanted, entry: Entry, outputs: "Outputs", earlier: Entry | None, has_kit: bool) -> Made:
    from geargeom.plant.solids import solid_members

    design = entry.design
    options = outputs.options
    mark = digest(wanted.name, sorted(design.facts.items()), plain(bill_rows(design.parts)), _figures(design.loads))
    history = earlier.revisions if earlier else ()
    is_asked = bool(wanted.own_revision) and all(row.mark != options.sheets.revision for row in history)
    if not earlier or earlier.mark != mark or is_asked:
        remark = summary(changes_between(wanted.tag, earlier.design.facts, design.facts)) if earlier else ""
        history = revised(history, options.sheets, remark or Words()("plant revised"))
    sheets = at_revision(options.sheets, history)
    settings = [getattr(options if hasattr(options, name) else sheets, name) for name in _OF_THE_FILES]
    entry = replace(entry, mark=mark, revisions=history, kit=digest(mark, history, settings, design.conditions))
    if earlier and has_kit and earlier.kit == entry.kit:
        return Made(replace(entry, files=earlier.files, drawings=earlier.drawings))
    outputs = replace(outputs, options=replace(options, sheets=sheets))
    names, contents = outputs.made(wanted.name, also=("step", "pdf"))
    members = {key: contents[key] for key in (*names, "step", "pdf")} | solid_members(outputs)
    files = {key: f"{wanted.name}/{name}" for key, name in names.items()}
    return Made(
        replace(entry, files=files, drawings=tuple(map(drawing_of, outputs.sheets.values()))), kit_bytes(members)
    )


def make(wanted: Wanted, sources: Sources, with_files: bool, earlier: Entry | None, has_kit: bool) -> Made:
    """The revision rises from that of `earlier` only if the drive or its sheets are other than they were."""
    key = wanted.key(sources)
    try:
        file = _file(wanted, sources)
        choice, outputs = chosen_drive(file, _options(wanted))
        if outputs is None:
            errors = " ".join(one.message for one in choice.findings if one.severity == "error")
            return Made(Entry(key, Design(error=errors, notes=file.notes)))
        entry = Entry(key, design_of(outputs, dict(_inputs(wanted, file, sources))))
        return _issued(wanted, entry, outputs, earlier, has_kit) if with_files else Made(entry)
    except (InputError, DataError) as error:
        return Made(Entry(key, Design(error=error.message)))
