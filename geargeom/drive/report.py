"""The HTML report of a drive."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from geargeom.catalog.registry import Catalogs
from geargeom.drawing.words import Words
from geargeom.drive.bill import Item, bill_rows
from geargeom.drive.choice import Choice
from geargeom.drive.layout import Layout
from geargeom.drive.loads import load_table
from geargeom.findings import Finding, no_errors
from geargeom.output.report import sections
from geargeom.output.report.page import Html, badge, bullets, page, picture, section, table, tag
from geargeom.shortlist.enquiry import enquiry


def _verdicts(findings: Sequence[Finding]) -> Html:
    """An `info` may be a pass or a rule that was never judged, so those show their status."""
    return table((), ((f.rule, badge(f.status if f.severity == "info" else f.severity), f.message) for f in findings))


def drive_report(
    catalogs: Catalogs,
    title: str,
    layout: Layout,
    choice: Choice,
    items: Sequence[Item],
    files: Mapping[str, Path],
    png: bytes,
    project: str,
) -> bytes:
    words, duty, findings = Words(), layout.file.request.duty, choice.findings
    (header, *parts), (columns, *loads) = bill_rows(items), load_table(layout, words)
    open_points = sorted((f for f in findings if f.severity != "info"), key=lambda f: f.severity)
    verdict = (
        "No check fails. Settle the warnings before you order."
        if no_errors(findings)
        else "It fails its checks: do not build it."
    )
    specs = (layout.spec, *(coupling.spec for coupling in layout.couplings))
    errata = [*layout.candidate.errata, *(erratum for spec in specs for erratum in spec.errata)]
    return page(
        title,
        tag("p", project, css="project"),
        tag("p", f"{words(layout.arrangement)}. ", tag("b", verdict)),
        tag("div", sections.summary(layout.candidate), picture(png, title), css="summary"),
        sections.CAUTION,
        section("Errors and warnings", _verdicts(open_points)),
        section("Bill of materials", table([str(name) for name in header], parts)),
        section("Loads on the foundation", table(columns, loads), tag("p", words("loads omit"))),
        sections.duty_section(duty),
        section("Notes", bullets(note for note in (*layout.file.notes, *choice.notes) if note not in duty.notes)),
        sections.calculation_section(layout.candidate, f"Reducer {layout.candidate.unit}"),
        *(sections.calculation_section(c.candidate, f"{words(c.name)} {c.candidate.unit}") for c in layout.couplings),
        sections.rejected_section(choice.rejected),
        section("Joints, fits and clashes", _verdicts([f for f in findings if f.severity == "info"])),
        *map(sections.confirm_section, specs),
        sections.errata_section(errata),
        sections.enquiry_section(enquiry(catalogs, duty, layout.candidate, layout.spec.unit)),
        sections.files_section(files),
    )
