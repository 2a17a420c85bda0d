"""`geargeom show`."""

import argparse

from geargeom.api._show import Shown
from geargeom.catalog.legend import UNCERTAIN
from geargeom.cli import text
from geargeom.cli.arguments import add_unit
from geargeom.numbers import figure

EXAMPLES = """
geargeom show TDN 250 --ratio 14
geargeom show MAGMA 10 --ratio 30 --speed 1450
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_unit(parser)
    parser.add_argument("--speed", metavar="RPM", help="input speed for the rating (default: the maker's)")
    parser.add_argument("--confirmed", metavar="FILE", help="your values from a certified drawing")


def render(result: Shown) -> str:
    at = f"{f'i {result.ratio:g}, ' if result.ratio else ''}{result.speed_rpm:g} rpm"
    torque = f", {figure(result.rated_torque_nm)} N·m" if result.rated_torque_nm else ""
    rating = "none" if result.rating_kw is None else f"{figure(result.rating_kw)} kW{torque} at {at}"
    facts = [
        ("rating", f"{rating}: {result.rating_source}"),
        ("ratios", ", ".join(f"{ratio:g}" for ratio in result.ratios) or None),
        ("mass", f"{result.mass_kg:g} kg" if result.mass_kg else "not published"),
        ("oil", f"{result.oil_l:g} l" if result.oil_l else None),
    ]
    letters = (
        (letter, "?" if d.value is None else d.value, d.grade, f"{d.meaning} [{d.source}]")
        for letter, d in result.dimensions.items()
    )
    doubtful = any(d.grade in UNCERTAIN for d in result.dimensions.values())
    return text.paragraphs(
        text.section(f"{result.unit}: {result.description}", text.table((), (f for f in facts if f[1]), "  ")),
        text.table(("letter", "value", "grade", "meaning"), letters) if result.dimensions else "",
        "Inferred and assumed meanings are our reading: have the maker confirm them." if doubtful else "",
        text.section("Errata", text.bullets(d.erratum for d in result.dimensions.values() if d.erratum)),
        text.section("Warnings", text.bullets(result.warnings)),
        text.section("Notes", text.bullets(result.notes)),
    )
