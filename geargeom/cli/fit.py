"""Flags and table of `fit`."""

import argparse

from geargeom.api._fit import FitResult
from geargeom.cli import text
from geargeom.cli.arguments import Joined
from geargeom.numbers import limit_mm

USES_CATALOGS = False
EXAMPLES = """
geargeom fit 95 H7/m6
geargeom fit 140 H7 --shaft 139.98
geargeom fit 140 H7 --shaft 140 -0.01/-0.03
geargeom fit 110 H7/p6 --temperature 90 --hub-material grey-iron --out fit.svg
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("size", nargs="+", action=Joined, metavar="FIT", help="a size in mm, then a hole's class, a shaft's, or both")
    add("--hole", nargs="+", action=Joined, metavar="SIZE", help="the hole by its limits in mm, or as measured")
    add("--shaft", nargs="+", action=Joined, metavar="SIZE", help="the shaft by its limits in mm, or as measured")
    add("--temperature", metavar="°C", help="also give the fit with both parts at this temperature")
    add("--shaft-temperature", metavar="°C", help="the shaft's, if it differs from the hub's")
    add("--hub-material", metavar="NAME", help="steel (default), grey-iron, or an expansion in µm/(m·K)")
    add("--shaft-material", metavar="NAME", help="the same for the shaft")
    add("--out", metavar="FILE", help="draw the tolerance zones in this SVG file, or in a folder")


def render(result: FitResult) -> str:
    rows = [
        (
            part,
            zone.tolerance_class,
            _signed(zone.upper_um),
            _signed(zone.lower_um),
            limit_mm(zone.max_mm),
            limit_mm(zone.min_mm),
        )
        for part, zone in (("hole", result.hole), ("shaft", result.shaft))
        if zone
    ]
    header = (f"Ø{result.size_mm:g}", "class", "upper µm", "lower µm", "largest mm", "smallest mm")
    written = [f"Wrote {path}" for path in result.files.values()]
    return text.paragraphs(text.table(header, rows), "\n".join(map(text.wrapped, (*result.notes, *written))))


def _signed(um: float) -> str:
    return f"{um:+g}" if um else "0"
