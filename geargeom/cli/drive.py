"""`geargeom drive`."""

import argparse
from collections import Counter

from geargeom.api._drive import Drive
from geargeom.cli import text
from geargeom.cli.file_flags import add_file_options, add_sheet_options
from geargeom.cli.select import candidate_table

EXAMPLES = """
geargeom drive examples/drives/belt-conveyor.toml --out outputs/conveyor
geargeom drive examples/drives/compressor.toml --formats step,dxf,pdf --lang es --out outputs/compressor
"""
_MOST_REJECTED = 12


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a drive file (TOML): the duty, and whatever is already fixed")
    add_file_options(parser)
    add_sheet_options(parser)


def _verdict(result: Drive) -> str:
    counts = Counter(finding.severity for finding in result.findings)
    passed = sum(finding.status == "passed" for finding in result.findings)
    outcome = "passes" if result.ok else "FAILS its checks"
    return (
        f"The {result.arrangement} drive {outcome}. Passed: {passed}; warnings: {counts['warning']};"
        f" errors: {counts['error']}. The report has every check."
    )


def render(result: Drive) -> str:
    notes = text.section("Notes", text.bullets(result.notes))
    if result.selected is None:
        tried = text.table((), ((r.unit, r.reason) for r in result.rejected[1:_MOST_REJECTED]), "  ")
        return text.paragraphs(
            *(text.wrapped(f.message) for f in result.findings), text.section("Also tried", tried), notes
        )
    parts = ((p.item, p.quantity, p.name, p.designation, p.bores, p.keys) for p in result.parts)
    open_points = sorted((f for f in result.findings if f.severity != "info"), key=lambda f: f.severity)
    return text.paragraphs(
        candidate_table([result.selected]),
        text.table(("item", "qty", "name", "designation", "bores and shafts", "keys"), parts)
        + "\n* inferred, ** assumed",
        text.section("Errors and warnings", text.findings(open_points)),
        notes,
        text.files(result.files),
        _verdict(result),
    )
