"""A drive's files, as bytes. Loads the CAD kernel."""

from collections.abc import Mapping, Sequence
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
from geargeom.output.bundle import make_files, model_file
from geargeom.output.plan import MODEL_KEYS, FileOptions, rating_data
from geargeom.output.spreadsheet import csv_bytes, xlsx_bytes
from geargeom.selection.rated import Rated

_LEAST_VIEW_MM = 90  # on paper; an arrangement that comes out smaller is too crowded with balloons
_SHEET_NAMES = {"mounting": "arrangement", "machine_shaft": "machine-shaft"}  # a file's name, where not its key


def _sheet_kinds(layout: Layout) -> list[str]:
    shaft = layout.spec.interface.machine_shaft
    return ["mounting", "foundation", *["base"] * bool(layout.support.decks), *["machine_shaft"] * bool(shaft)]


def file_names(layout: Layout, stem: str, formats: Sequence[str]) -> dict[str, str]:
    """By their keys in `files`, which are `build`'s where a file does the same job."""
    names = {key: f"{stem}.{key}" for key in (*MODEL_KEYS, "pdf") if key in formats}
    if "step" in formats and layout.spec.interface.machine_shaft:
        names["machine_shaft_step"] = f"{stem}_machine-shaft.step"
    for suffix in (suffix for suffix in ("dxf", "svg") if suffix in formats):
        names |= {
            f"{kind}_{suffix}": f"{stem}_{_SHEET_NAMES.get(kind, kind)}.{suffix}" for kind in _sheet_kinds(layout)
        }
    return names | {"bom_csv": f"{stem}_bom.csv", "bom_xlsx": f"{stem}_bom.xlsx", "report": f"{stem}_report.html"}


def drive_sheets(layout: Layout, assembly: Assembly, options: SheetOptions, sound: bool = True) -> dict[str, Sheet]:
    """Sheets of a drive that is not `sound` say so."""
    words, spec = Words(options.lang), layout.spec
    parts, warnings = [part for item in assembly.values() for part in item], [words("fails checks")] * (not sound)
    items = bill(layout, options, options.lang)
    contents: dict[str, Content] = {
        "mounting": general_arrangement(layout, assembly, items, options.projection, words, warnings),
        "foundation": foundation(layout, parts, options, words, warnings),
    }
    if layout.support.decks:
        contents["base"] = deck_drilling(layout, words, warnings)
    if shaft := spec.interface.machine_shaft:
        rated = Rated(layout.candidate.ratio, layout.motor.order.speed_rpm, layout.candidate._carrier.rating)
        content = machine_shaft(spec, shaft, rating_data(rated), words)
        contents["machine_shaft"] = replace(
            content, fields={**content.fields, "TITLE": contents["mounting"].fields["TITLE"]}
        )
    sheets = {kind: compose(content, options) for kind, content in contents.items()}
    if not options.sheet and max(layout.bounds.size.xyz) * sheets["mounting"].scale < _LEAST_VIEW_MM:
        sheets["mounting"] = compose(contents["mounting"], replace(options, sheet="A2"))
    return sheets


def _drawings(sheets: Mapping[str, Sheet], formats: Sequence[str]) -> dict[str, bytes]:
    from geargeom.drawing.writers.dxf import to_dxf
    from geargeom.drawing.writers.pdf import to_pdf
    from geargeom.drawing.writers.svg import to_svg

    writers = {suffix: writer for suffix, writer in (("dxf", to_dxf), ("svg", to_svg)) if suffix in formats}
    found = {f"{kind}_{suffix}": writer(sheet) for suffix, writer in writers.items() for kind, sheet in sheets.items()}
    return found | ({"pdf": to_pdf(list(sheets.values()))} if "pdf" in formats else {})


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
    formats, spec = options.formats, layout.spec
    shown = dict(assembly)
    if options.detail == "envelope":
        shown["reducer"] = (replace(envelope_part(spec), name="reducer: envelope"),)
    parts = tuple(part for item in shown.values() for part in item)
    parts += keep_out_parts(spec) if options.keep_out else ()
    properties, rows = _properties(layout, items, options, sound), bill_rows(items)
    contents = {key: model_file(key, title, parts, properties) for key in MODEL_KEYS if key in (*formats, "png")}
    if "step" in formats and spec.interface.machine_shaft:
        contents |= make_files(spec, rating_data(Rated(None, 0, None)), options, ["machine_shaft_step"])
    if {"dxf", "svg", "pdf"} & set(formats):
        contents |= _drawings(drive_sheets(layout, assembly, options.sheets, sound), formats)
    return contents | {"bom_csv": csv_bytes(rows), "bom_xlsx": xlsx_bytes({"Bill of materials": rows})}
