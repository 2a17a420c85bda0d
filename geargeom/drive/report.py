"""The HTML report of a drive."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from geargeom.drawing.words import Words
from geargeom.drive.bill import Item, bill_rows
from geargeom.drive.checks import conditions
from geargeom.drive.choice import Choice
from geargeom.drive.file import DRIVE_FILE
from geargeom.drive.layout import Layout
from geargeom.drive.loads import load_table
from geargeom.order.enquiry import enquiry
from geargeom.order.model import verdict_of
from geargeom.order.views import candidate_of, condition_texts
from geargeom.output.report import sections
from geargeom.output.report.page import bullets, page, picture, section, table, tag


def drive_report(
    title: str,
    layout: Layout,
    choice: Choice,
    items: Sequence[Item],
    files: Mapping[str, Path],
    png: bytes,
    project: str,
) -> bytes:
    words = Words()
    reducer = candidate_of(layout.order)
    header, *parts = bill_rows(items)
    columns, *loads = load_table(layout, words)
    to_settle = conditions(layout, choice.findings)
    verdict = verdict_of(choice.findings, to_settle)
    errors = [one.message for one in choice.findings if one.severity == "error"]
    others = [one for one in choice.findings if one.severity == "warning" and one not in to_settle]
    own_notes = (note for note in (*layout.file.notes, *choice.notes) if note not in layout.order.duty.notes)
    couplings = {f"{words(one.name)} {one.order.unit.name}": candidate_of(one.order) for one in layout.couplings}
    subject = f"{layout.arrangement} drive with {reducer.unit}"
    return page(
        title,
        tag("p", project, css="project"),
        sections.verdict_section(subject, verdict, [*errors, *condition_texts(to_settle)], ()),
        tag("div", sections.summary(reducer), picture(png, title), css="summary"),
        sections.CAUTION,
        sections.findings_section("Warnings", others),
        section("Bill of materials", table([str(name) for name in header], parts)),
        section("Loads on the foundation", table(columns, loads), tag("p", words("loads omit"))),
        sections.duty_section(layout.order),
        section("Notes", bullets(own_notes)),
        sections.calculation_section(reducer, f"Reducer {reducer.unit}"),
        *(sections.calculation_section(coupling, name) for name, coupling in couplings.items()),
        sections.rejected_section(choice.rejected),
        sections.findings_section("Joints, fits and clashes", (f for f in choice.findings if f.severity == "info")),
        *(sections.confirm_section(order.model) for order in layout.orders),
        sections.errata_section(note for order in layout.orders for note in order.damaged_cells),
        sections.enquiry_section(enquiry(layout.order)),
        sections.files_section(files),
        front=DRIVE_FILE,
    )
