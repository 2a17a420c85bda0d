"""`geargeom lint`."""

import argparse
from collections.abc import Sequence
from dataclasses import astuple

from geargeom.cli import text
from geargeom.cli.arguments import add_filters
from geargeom.lint.catalogs import Linted
from geargeom.lint.finding import LintFinding

EXAMPLES = """
geargeom lint
geargeom lint examples/catalogs
geargeom lint --catalogs my-catalogs --type TDN,TDA
"""
_MOST_SHOWN = 100


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", nargs="?", metavar="FOLDER", help="check only this maker, or this folder of makers")
    add_filters(parser)


def listing(findings: Sequence[LintFinding]) -> str:
    """A finding a line, unfolded, so that a path or a row for errata.csv can be copied whole."""
    ordered = sorted(findings, key=lambda finding: finding.severity != "error")
    lines = [f"{f.severity} [{f.rule}] {text.cell(f.message)}" for f in ordered[:_MOST_SHOWN]]
    if len(ordered) > _MOST_SHOWN:
        lines.append(f"... and {len(ordered) - _MOST_SHOWN} more; `geargeom lint --json` lists them all.")
    return "\n".join(lines)


def render(result: Linted) -> str:
    errors = sum(finding.severity == "error" for finding in result.findings)
    counts = ((errors, "error"), (len(result.findings) - errors, "warning"))
    summary = ", ".join(f"{count} {word}{'' if count == 1 else 's'}" for count, word in counts)
    header = ("catalogue", "cells", "clean", "repaired", "derived", "disputed", "unusable")
    census = text.table(header, map(astuple, result.catalogs)) if result.catalogs else ""
    return text.paragraphs(listing(result.findings), census, f"{'Passed' if result.ok else 'Failed'}: {summary}.")
