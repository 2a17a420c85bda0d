"""`geargeom lint`."""

from collections.abc import Sequence
from dataclasses import astuple
from typing import Annotated

from geargeom.catalog.registry import Catalogs
from geargeom.commands import text
from geargeom.files import PathLike
from geargeom.inputs.fields import Field
from geargeom.inputs.values import File
from geargeom.lint.catalogs import Linted, lint_catalogs
from geargeom.lint.finding import LintFinding
from geargeom.messages import counted
from geargeom.records import for_front
from geargeom.selection.arguments import CATALOG, TYPE

EXAMPLES = """
geargeom lint
geargeom lint examples/catalogs
geargeom lint --catalogs my-catalogs --type TDN,TDA
"""
_MOST_SHOWN = 100


def lint(
    folder: Annotated[PathLike | None, Field(File(metavar="FOLDER"), "check only this maker, or these makers")] = None,
    *,
    catalog: Annotated[str | None, CATALOG] = None,
    type: Annotated[str | None, TYPE] = None,
    catalogs: PathLike | Catalogs | None = None,
) -> Linted:
    """Check the makers in `folder`, or without one all that are in use. Bad data is a finding, not an exception."""
    return for_front(lint_catalogs(folder, catalog, type, catalogs))


def listing(findings: Sequence[LintFinding]) -> str:
    """A finding a line, unfolded, so that a path or a row for errata.csv can be copied whole."""
    ordered = sorted(findings, key=lambda finding: finding.severity != "error")
    lines = [f"{f.severity} [{f.rule}] {text.cell(f.message)}" for f in ordered[:_MOST_SHOWN]]
    if len(ordered) > _MOST_SHOWN:
        lines.append(f"... and {len(ordered) - _MOST_SHOWN} more; `geargeom lint --json` lists them all.")
    return "\n".join(lines)


def render(result: Linted) -> str:
    errors = sum(finding.severity == "error" for finding in result.findings)
    summary = f"{counted(errors, 'error')}, {counted(len(result.findings) - errors, 'warning')}"
    header = ("catalogue", "cells", "clean", "repaired", "derived", "disputed", "unusable")
    census = text.table(header, map(astuple, result.catalogs)) if result.catalogs else ""
    return text.paragraphs(listing(result.findings), census, f"{'Passed' if result.ok else 'Failed'}: {summary}.")
