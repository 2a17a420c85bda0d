"""Flags and table of `clash`."""

import argparse
from typing import Any

from geargeom.api._clash import ClashResult, clash, names_file
from geargeom.cli import text
from geargeom.cli.file_flags import add_unit_options
from geargeom.errors import InputError

EXAMPLES = """
geargeom clash reducer.step frame.step --clearance 20
geargeom clash TDN 250 plant.step --ratio 14 --move-a 1200 0 280 --turn-a 0 0 90 --out clash.png
geargeom clash guard.stl plant.step --ignore "bolt*"
"""
_MOST_SHOWN = 60


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("models", nargs="+", metavar="MODEL", help="two models, A and B: each a STEP file, a mesh or a unit's name")
    add("--clearance", metavar="MM", help="also fail parts that are nearer than this")
    for side in "ab":
        add(f"--turn-{side}", nargs=3, metavar=("RX", "RY", "RZ"), help=f"turn {side.upper()} about X, Y, then Z")
        add(f"--move-{side}", nargs=3, metavar=("X", "Y", "Z"), help=f"then move {side.upper()}, in mm")
    add("--ignore", action="append", metavar="NAME", help="leave out parts of this name; * is a wildcard; repeatable")
    add("--mesh-unit", metavar="mm|cm|m|inch", help="of a mesh file (mm; m for GLB)")
    add("--out", metavar="FILE", help="show the overlap in red: a .png or .glb file, or a folder for both")
    add("--ratio", help="of a named unit")
    add_unit_options(parser)


def call(models: list[str], **flags: Any) -> ClashResult:
    """A unit's name may be two words without quotes."""
    names = list(models)
    if len(names) > 2 and not names_file(names[0]):
        names[:2] = [" ".join(names[:2])] if not names_file(names[1]) else names[:2]
    if len(names) == 3 and not any(map(names_file, names[1:])):
        names[1:] = [" ".join(names[1:])]
    if len(names) != 2:
        raise InputError("`clash` compares two models. Put a name with spaces in quotes.")
    return clash(names[0], names[1], **flags)


def render(result: ClashResult) -> str:
    if result.clashes:
        verdict = f"{len(result.clashes)} clash{'es' if result.clashes[1:] else ''}"
    else:
        verdict = "No clash" if result.ok else "No clash, but too close" if result.too_close else "Not decided"
    if result.min_distance_mm is not None and not result.clashes:
        verdict += f"; the least distance is {result.min_distance_mm:.10g} mm"
    errors = [finding for finding in result.findings if finding.severity == "error"]
    shown = errors[:_MOST_SHOWN] + [finding for finding in result.findings if finding.severity != "error"]
    more = f"{len(errors) - _MOST_SHOWN} more errors are in --json." if errors[_MOST_SHOWN:] else ""
    written = "\n".join(f"Wrote {path}" for path in result.files.values())
    return text.paragraphs(f"{verdict}.", text.findings(shown), more, written)
