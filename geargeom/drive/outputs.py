"""A drive's files, as bytes. Loads the CAD kernel."""

from collections.abc import Sequence
from dataclasses import replace

from geargeom.drawing.layout.compose import Content, compose
from geargeom.drawing.options import SheetOptions
from geargeom.drawing.sheet import Sheet
from geargeom.drawing.sheets.machine_shaft import machine_shaft
from geargeom.drawing.words import Words
from geargeom.drive.bill import Item, bill, bill_rows
from geargeom.drive.layout import Layout
from geargeom.drive.sheets.arrangement import general_arrangement
from geargeom.drive.sheets.foundation import deck_drilling, foundation
from geargeom.drive.solids import Assembly
from geargeom.geometry.model import envelope_part, keep_out_parts
from geargeom.output import metadata
from geargeom.output.assembler import MAIN, File, Model, Subject, assemble, plan_files
from geargeom.output.bundle import machine_shaft_model
from geargeom.output.plan import FileOptions, rating_data
from geargeom.output.spreadsheet import csv_bytes, xlsx_bytes

_LEAST_VIEW_MM = 90  # on paper; an arrangement that comes out smaller is too crowded with balloons


def _files(layout: Layout, stem: str, formats: Sequence[str]) -> dict[str, File]:
    models = [Subject(MAIN, stem)]
    sheets = [Subject("mounting", f"{stem}_arrangement"), Subject("foundation", f"{stem}_foundation")]
    if layout.support.decks:
        sheets.append(Subject("base", f"{stem}_base"))
    if layout.spec.interface.machine_shaft:
        models.append(Subject("machine_shaft", f"{stem}_machine-shaft", workshop=True))
        sheets.append(Subject("machine_shaft", f"{stem}_machine-shaft"))
    return plan_files(formats, stem, models, sheets)


def file_names(layout: Layout, stem: str, formats: Sequence[str]) -> dict[str, str]:
    """By their keys in `files`, which are `build`'s where a file does the same job."""
    names = {key: file.name for key, file in _files(layout, stem, formats).items()}
    return names | {"bom_csv": f"{stem}_bom.csv", "bom_xlsx": f"{stem}_bom.xlsx", "report": f"{stem}_report.html"}


def drive_sheets(layout: Layout, assembly: Assembly, options: SheetOptions, sound: bool = True) -> dict[str, Sheet]:
    """Sheets of a drive that is not `sound` say so."""
    words = Words(options.lang)
    parts = [part for item in assembly.values() for part in item]
    warnings = [] if sound else [words("fails checks")]
    items = bill(layout, options, options.lang)
    contents: dict[str, Content] = {
        "mounting": general_arrangement(layout, assembly, items, options.projection, words, warnings),
        "foundation": foundation(layout, parts, options, words, warnings),
    }
    if layout.support.decks:
        contents["base"] = deck_drilling(layout, words, warnings)
    if shaft := layout.spec.interface.machine_shaft:
        rated = layout.order.rated
        content = machine_shaft(layout.spec, shaft, rating_data(rated), words)
        contents["machine_shaft"] = replace(
            content, fields={**content.fields, "TITLE": contents["mounting"].fields["TITLE"]}
        )
    sheets = {kind: compose(content, options) for kind, content in contents.items()}
    if not options.sheet and max(layout.bounds.size.xyz) * sheets["mounting"].scale < _LEAST_VIEW_MM:
        sheets["mounting"] = compose(contents["mounting"], replace(options, sheet="A2"))
    return sheets


def _properties(layout: Layout, items: Sequence[Item], options: FileOptions, sound: bool) -> dict[str, str]:
    own = metadata.properties(layout.spec, options.detail)
    return {
        "description": Words()(layout.arrangement),
        **{f"item {item.item}": f"{item.quantity} x {item.name}, {item.designation}" for item in items},
        **{
            f"reducer's {name}": text
            for name, text in own.items()
            if name.endswith(("dimensions", "detail", "options"))
        },
        "status": own["status"] if sound else "This drive fails its checks: see the report.",
    }


def drive_files(
    title: str, layout: Layout, assembly: Assembly, items: Sequence[Item], options: FileOptions, sound: bool
) -> dict[str, bytes]:
    """All but the report, and always a `png`, for that."""

    def model(key: str) -> Model:
        if key != MAIN:
            return machine_shaft_model(layout.spec)
        shown = dict(assembly)
        if options.detail == "envelope":
            shown["reducer"] = (replace(envelope_part(layout.spec), name="reducer: envelope"),)
        parts = [part for item in shown.values() for part in item]
        if options.keep_out:
            parts += keep_out_parts(layout.spec)
        return Model(title, parts, _properties(layout, items, options, sound))

    files = _files(layout, "", (*options.formats, "png"))
    contents = assemble(files, model, lambda _: drive_sheets(layout, assembly, options.sheets, sound))
    rows = bill_rows(items)
    return contents | {"bom_csv": csv_bytes(rows), "bom_xlsx": xlsx_bytes({"Bill of materials": rows})}
