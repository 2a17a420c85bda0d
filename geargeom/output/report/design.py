"""The report of `design`."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from geargeom.findings import Finding
from geargeom.output.report import sections
from geargeom.output.report.page import page, picture, tag
from geargeom.shortlist.selection import Selection
from geargeom.spec.model import Spec


def design_report(
    title: str,
    selection: Selection,
    spec: Spec[Any],
    findings: Sequence[Finding],
    enquiry: str,
    files: Mapping[str, Path],
    png: bytes,
    project: str = "",
) -> bytes:
    selected, *others = selection.candidates
    rejected = [
        r for r in selection.rejected if r.size is None or (r.catalog, r.type) == (selected.catalog, selected.type)
    ]
    return page(
        title,
        tag("p", project, css="project"),
        tag("div", sections.summary(selected), picture(png, selected.unit), css="summary"),
        sections.CAUTION,
        sections.duty_section(selection._request.duty),
        sections.calculation_section(selected),
        sections.rejected_section(rejected),
        sections.alternatives_section(others),
        sections.findings_section("Fits and findings", findings),
        sections.confirm_section(spec),
        sections.errata_section([*selected.errata, *spec.errata]),
        sections.enquiry_section(enquiry),
        sections.files_section(files),
    )
