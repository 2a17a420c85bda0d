"""Flags and table of `check`."""

import argparse
from collections import Counter

from geargeom.api._check import CheckResult
from geargeom.cli import text
from geargeom.cli.arguments import Joined, add_unit
from geargeom.cli.file_flags import add_unit_options
from geargeom.findings import UNJUDGED

EXAMPLES = """
geargeom check TDA 250
geargeom check TDA 250 --shaft 140h6 --shaft-length 398 --shoulder 170 --key 36x20
geargeom check TDA 280 --ratio 14 --shaft 150h6+155h6 --torque 20kNm --material 42CrMo4
geargeom check TDA 250 --shaft-step drum-shaft.step --shaft 140h6
geargeom check TDN 250 --hub 110H7 --hub-length 210 --hub-diameter 400
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_unit(parser)
    add = parser.add_argument
    add("--key", metavar="BxH[xL]", help="the key, like 36x20")

    add = parser.add_argument_group("a machine shaft in a hollow shaft").add_argument
    add(
        "--shaft",
        nargs="+",
        action=Joined,
        metavar="SEAT",
        help="140h6, limits (140 -0.01/-0.03) or measured (139.98); two seats, tip first, as 150h6+155h6",
    )
    add("--shaft-length", metavar="MM", help="from shoulder to tip")
    add("--shoulder", metavar="MM", help="the shoulder's diameter")
    add("--fillet", metavar="MM", help="the radius at the shoulder")
    add("--keyway-length", metavar="MM", help="overall, with its round ends")
    add("--keyway-depth", metavar="MM", help="from the seat's surface")
    add("--shaft-step", metavar="FILE", help="measure the shaft in this STEP file, then slide it in")

    add = parser.add_argument_group("a hub on a solid shaft end").add_argument
    add("--hub", nargs="+", action=Joined, metavar="BORE", help="110H7, limits or measured")
    add("--on", metavar="output|input", help="which shaft end (output)")
    add("--hub-length", metavar="MM", help="the length of its bore")
    add("--hub-diameter", metavar="MM", help="the largest diameter of the hub, pulley or sprocket")
    add("--hub-offset", metavar="MM", help="from the shaft's shoulder to the hub (0)")

    add = parser.add_argument_group("strength").add_argument
    add("--torque", metavar="N·m", help="at the shaft that is checked")
    add("--speed", metavar="RPM", help="at the input, for the unit's rating (the maker's reference speed)")
    add("--start-torque", metavar="FACTOR", help="the peak as a multiple of --torque (else twice the rated torque)")
    add("--material", metavar="NAME", help="of the shaft: C45 (default), S355 or 42CrMo4")
    add("--yield-strength", metavar="MPa", help="of the shaft, in place of the table's")
    add("--key-yield-strength", metavar="MPa", help="of the key, in place of the table's")
    add("--figure", action="append", metavar="NAME=VALUE", help="replace a figure of our rules; may be repeated")
    add_unit_options(parser)


def render(result: CheckResult) -> str:
    counts = Counter("not judged" if f.status in UNJUDGED else f.status for f in result.findings)
    tally = ", ".join(
        f"{counts[name]} {name}" for name in ("failed", "marginal", "passed", "not judged") if counts[name]
    )
    judged = counts["passed"] + counts["marginal"]
    verdict = "FAILS" if not result.ok else "passes the rules that were judged" if judged else "nothing to judge yet"
    if result.ok and not counts["not judged"]:
        verdict = "passes"
    order = {"failed": 0, "marginal": 1}
    findings = sorted(result.findings, key=lambda finding: order.get(finding.status, 2))
    if result.ok and not judged:  # the needed shaft says the same as the list of what was left out
        findings = [f for f in findings if f.status != "not-asked" or not result.needed_shaft]
    rows = [(finding.status.replace("-", " "), finding.rule, finding.message) for finding in findings]
    needed = result.needed_shaft
    return text.paragraphs(
        f"{text.cell(result.unit)}: {verdict} ({tally})",
        text.table((), rows, "  "),
        text.section("The shaft that it needs", f"  {needed.flags}" if needed else ""),
    )
