"""A drive's files: its models, sheets, bill and report. Loads the CAD kernel."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path

from geargeom.drawing.layout.compose import compose
from geargeom.drawing.sheet import Sheet
from geargeom.drawing.sheets.confirmed import with_confirmed
from geargeom.drawing.sheets.installation import installation
from geargeom.drawing.sheets.machine_shaft import machine_shaft
from geargeom.drawing.words import Words
from geargeom.drive import solids
from geargeom.drive.bill import Item, bill, bill_rows
from geargeom.drive.callouts import drive_callouts
from geargeom.drive.choice import Choice
from geargeom.drive.equipment import drive_equipment
from geargeom.drive.file import DRIVE_FILE
from geargeom.drive.items import purchase
from geargeom.drive.layout import Layout
from geargeom.drive.loads import drive_body
from geargeom.drive.sheets.arrangement import general_arrangement
from geargeom.drive.sheets.foundation import foundation
from geargeom.drive.sheets.steelwork import steelwork_sheet
from geargeom.drive.steel.cut_list import cut_list, cut_rows
from geargeom.files import safe_name, write_files
from geargeom.geometry.model import envelope_part, keep_out_parts
from geargeom.order.enquiry import enquiry
from geargeom.order.printed import Fitted, fitted
from geargeom.order.views import candidate_of
from geargeom.order.wording import Wording
from geargeom.output import metadata
from geargeom.output.assembler import MAIN, File, Model, Subject, assemble, plan_files
from geargeom.output.bundle import machine_shaft_model
from geargeom.output.formats import PREVIEW
from geargeom.output.plan import FileOptions, file_stem, idle_notes, installation_notes, rating_data
from geargeom.output.report import sections
from geargeom.output.report.loads import loads_section
from geargeom.output.report.page import bullets, page, picture, section, table, tag
from geargeom.output.report.printed import order_section
from geargeom.output.spreadsheet import csv_bytes, xlsx_bytes


def fitted_units(layout: Layout) -> list[Fitted]:
    return [fitted(layout.order, "reducer"), *(fitted(one.order, one.name) for one in layout.couplings)]


@dataclass(frozen=True)
class Outputs:
    """`layout` is that of `choice`. The files of a drive that fails a check say so."""

    choice: Choice
    layout: Layout
    items: Sequence[Item]
    options: FileOptions

    @property
    def title(self) -> str:
        return self.options.sheets.title or self.layout.file.title or f"{self.layout.order.unit.name} drive"

    @property
    def notes(self) -> tuple[str, ...]:
        layout = self.layout
        idle = idle_notes(self.options, layout.spec, [layout.file.title])
        papers = installation_notes(self.options, fitted_units(layout))
        return (*layout.file.notes, *self.choice.notes, *layout.spec.notes, *idle, *papers)

    def write(self, folder: Path) -> dict[str, Path]:
        """Returns the paths by their keys in `files`, which are `build`'s where a file does the same job."""
        path = self.layout.file.path
        names, contents = self.made(safe_name(path.stem if path else self.title))
        write_files({folder / name: contents[key] for key, name in names.items()})
        return {key: folder / name for key, name in names.items()}

    def subjects(self, stem: str) -> tuple[list[Subject], list[Subject]]:
        """Its models, and its sheets."""
        models = [Subject(MAIN, stem)]
        sheets = [Subject("mounting", f"{stem}_arrangement"), Subject("foundation", f"{stem}_foundation")]
        if self.layout.support.footing:
            sheets.append(Subject("base", f"{stem}_base"))
        if self.layout.spec.interface.machine_shaft:
            models.append(Subject("machine_shaft", f"{stem}_machine-shaft", workshop=True))
            sheets.append(Subject("machine_shaft", f"{stem}_machine-shaft"))
        sheets.append(Subject("installation", f"{stem}_installation"))
        return models, sheets

    def made(self, stem: str, also: Sequence[str] = ()) -> tuple[dict[str, str], dict[str, bytes]]:
        """The files' names and their bytes, by key. The formats in `also` get bytes whether they are filed or not."""
        models, sheets = self.subjects(stem)
        files = plan_files(self.options.formats, stem, models, sheets)
        documents = {"bom_csv": f"{stem}_bom.csv", "bom_xlsx": f"{stem}_bom.xlsx", "report": f"{stem}_report.html"}
        cuts = cut_list(self.layout.support)
        documents |= {"cut_list_csv": f"{stem}_cut-list.csv"} if cuts else {}
        names = {key: file.name for key, file in files.items()} | documents
        wanted = files | plan_files(also, stem, models, sheets)
        pictured = "png" if "png" in wanted else PREVIEW.name  # the report shows either at the same size
        wanted.setdefault(pictured, File("", PREVIEW, (MAIN,)))
        contents = assemble(wanted, self.model, lambda _: self.sheets, f"{file_stem(self.layout.spec)}_drive")
        rows = bill_rows(self.items)
        contents["bom_csv"] = csv_bytes(rows)
        contents["cut_list_csv"] = csv_bytes(cut_rows(cuts))
        contents["bom_xlsx"] = xlsx_bytes({"Bill of materials": rows} | ({"Cut list": cut_rows(cuts)} if cuts else {}))
        contents["report"] = self._report({key: Path(name) for key, name in names.items()}, contents[pictured])
        return names, contents

    def model(self, key: str) -> Model:
        spec = self.layout.spec
        if key != MAIN:
            return machine_shaft_model(spec, self.options)
        build = solids.presentation if self.options.detail == "presentation" else solids.assemble
        shown = dict(build(self.layout))
        if self.options.detail == "envelope":
            shown["reducer"] = (replace(envelope_part(spec), name="reducer: envelope"),)
        parts = [part for item in shown.values() for part in item]
        if self.options.keep_out:
            parts += keep_out_parts(spec)
        own = metadata.properties(spec, self.options.detail)
        properties = {
            "description": Words()(self.layout.arrangement),
            **{f"item {item.item}": f"{item.quantity} x {item.name}, {item.designation}" for item in self.items},
            **{f"reducer's {name}": own[name] for name in own if name.endswith(("dimensions", "detail", "options"))},
            "status": own["status"] if self.choice.sound else "This drive fails its checks: see the report.",
        }
        callouts = drive_callouts(self.layout, with_reducer=self.options.detail != "envelope")
        equipment = partial(drive_equipment, self.layout, replace(self.options.sheets, verdict=self.choice.verdict))
        return Model(self.title, parts, properties, callouts, self.options.step_schema, equipment)

    @cached_property
    def sheets(self) -> dict[str, Sheet]:
        layout = self.layout
        options = replace(self.options.sheets, verdict=self.choice.verdict)
        words = Words(options.lang)
        assembly = solids.assemble(layout)
        warnings = [] if self.choice.sound else [words("fails checks")]
        arrangement = general_arrangement(layout, assembly, options, warnings)
        parts = [part for item in assembly.values() for part in item]
        contents = {"mounting": arrangement, "foundation": foundation(layout, parts, options, warnings)}
        if layout.support.footing:
            contents["base"] = steelwork_sheet(layout, assembly, options, warnings)
        if shaft := layout.spec.interface.machine_shaft:
            own = machine_shaft(
                layout.spec, shaft, rating_data(layout.order.rated), words, layout.file.machine.material
            )
            contents["machine_shaft"] = replace(own, fields={**own.fields, "TITLE": arrangement.fields["TITLE"]})
        contents = {kind: with_confirmed(content, layout.spec, words) for kind, content in contents.items()}
        for spec in layout.coupling_specs:
            contents["mounting"] = with_confirmed(contents["mounting"], spec, words, spec.unit.name)
        pages = [*contents, "installation"]
        sheets = {kind: compose(content, options.in_set(kind, pages)) for kind, content in contents.items()}
        units = fitted_units(layout)
        sheets["installation"] = installation(units, arrangement.fields, options.in_set("installation", pages))
        return sheets

    def item_enquiries(self) -> list[str]:
        """One for each accessory that is bought by its duty."""
        say = Wording.of(self.layout.order)
        items = self.items if say.is_english else bill(self.layout, self.options.sheets, say.lang)
        joints = {item.name: f"{item.bores}; {item.keys}" for item in items}
        return [purchase.enquiry(one, joints[one.name], say) for one in purchase.bought_apart(self.layout.accessories)]

    def _report(self, files: Mapping[str, Path], png: bytes) -> bytes:
        layout = self.layout
        choice = self.choice
        words = Words()
        reducer = candidate_of(layout.order)
        cut_header, *cuts = cut_rows(cut_list(layout.support))
        header, *parts = bill_rows(self.items)
        errors = [one.message for one in choice.findings if one.severity == "error"]
        own_notes = (note for note in (*layout.file.notes, *choice.notes) if note not in layout.order.duty.notes)
        couplings = {f"{words(one.name)} {one.order.unit.name}": candidate_of(one.order) for one in layout.couplings}
        subject = f"{layout.arrangement} drive with {reducer.unit}"
        return page(
            self.title,
            tag("p", self.options.sheets.project, css="project"),
            sections.verdict_section(subject, choice.verdict, [*errors, *choice.conditions], ()),
            tag("div", sections.summary(reducer), picture(png, self.title), css="summary"),
            sections.CAUTION,
            sections.findings_section("Warnings", choice.warnings),
            section("Bill of materials", table([str(name) for name in header], parts)),
            *([section("Cut list", table([str(name) for name in cut_header], cuts))] if cuts else []),
            loads_section(drive_body(layout)),
            sections.duty_section(layout.order),
            section("Notes", bullets(own_notes)),
            sections.calculation_section(reducer, f"Reducer {reducer.unit}"),
            *(sections.calculation_section(coupling, name) for name, coupling in couplings.items()),
            sections.rejected_section(choice.rejected),
            sections.findings_section("Joints, fits and clashes", (f for f in choice.findings if f.severity == "info")),
            *map(order_section, layout.orders),
            *(sections.confirm_section(order.model) for order in layout.orders),
            *(sections.sources_section(order.model) for order in layout.orders),
            sections.errata_section(
                (note for order in layout.orders for note in order.damaged_cells),
                *(order.type.catalog for order in layout.orders),
            ),
            sections.enquiry_section(enquiry(layout.order)),
            section("Enquiries for the other items", *(tag("pre", text) for text in self.item_enquiries())),
            sections.files_section(files),
            front=DRIVE_FILE,
        )
