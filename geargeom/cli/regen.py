"""`geargeom regen`."""

import argparse
from collections.abc import Sequence

from geargeom.cli.file_flags import add_sheet_options
from geargeom.cli.text import bullets, cell, paragraphs, section
from geargeom.library.gate import has_errors
from geargeom.library.regen import Failure, Regenerated

EXAMPLES = """
geargeom regen --type TDA --out outputs/library
geargeom regen --out outputs/library --shard 2/4 --formats step,dxf,pdf
geargeom regen --out outputs/library --check
geargeom regen --lock outputs/units.lock
"""
_LISTED = 20


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--out", metavar="DIR", help="the library's folder; it is made if need be")
    parser.add_argument("--lock", metavar="FILE", help="in place of --out: keep a file of each Spec's fingerprint")
    parser.add_argument("--check", action="store_true", help="write nothing; exit 1 if anything is stale")
    parser.add_argument("--catalog", metavar="LIST", help="these makers only; the rest of the library is left alone")
    parser.add_argument("--type", metavar="LIST", help="these types only")
    parser.add_argument("--shard", metavar="K/N", help="do one of N even shares; copy the folders together afterwards")
    parser.add_argument("--jobs", metavar="N", help="worker processes (default: one per core)")
    parser.add_argument("--timeout", metavar="SECONDS", help="for one geometry (120)")
    files = parser.add_argument_group("the files")
    files.add_argument("--formats", metavar="LIST", help="of step,dxf,pdf,svg,stl,glb,png (step,dxf)")
    files.add_argument("--output-side", metavar="LIST", help="of left,right,both, in place of the default side")
    files.add_argument("--input-side", metavar="LIST", help="the same for the input shaft")
    files.add_argument("--detail", help="full (the default), or envelope: one light, conservative solid")
    files.add_argument("--keep-out", action="store_true", help="add the assumed service spaces to the models")
    add_sheet_options(parser)


def _names(names: Sequence[str]) -> str:
    more = [f"and {len(names) - _LISTED} more (--json lists them all)"] if len(names) > _LISTED else []
    return "\n".join(f"  {name}" for name in [*names[:_LISTED], *more])


def _reasons(failures: Sequence[Failure]) -> str:
    return bullets(f"{failure.name}: {failure.reason}" for failure in failures)


def _findings(result: Regenerated) -> str:
    """Unfolded, so that a path or a row for errata.csv can be copied whole."""
    ordered = sorted(result.findings, key=lambda finding: finding.severity != "error")
    return _names([f"{finding.severity} [{finding.rule}] {cell(finding.message)}" for finding in ordered])


def render(result: Regenerated) -> str:
    if has_errors(result.findings):
        return section("Lint found errors, so nothing was written", _findings(result))
    made = "Written" if result.lock else "Built"
    counts = {made.lower(): result.built, "removed": result.removed, "stale": result.stale}
    summary = ", ".join(f"{len(names)} {word}" for word, names in counts.items() if names)
    summary = f"{'Lines' if result.lock else 'Files'}: {summary + ', ' if summary else ''}{result.unchanged} unchanged."
    fix = " Run the same command without --check." if result.stale and not result.failed else ""
    return paragraphs(
        section(made, _names(result.built)),
        section("Removed", _names(result.removed)),
        section("Stale", _names(result.stale)),
        section("Skipped", _reasons(result.skipped)),
        section("Failed", _reasons(result.failed)),
        section("Lint", _findings(result)),
        section("Notes", bullets(result.notes)),
        summary + fix + (f" Open {result.index}" if result.index else ""),
    )
