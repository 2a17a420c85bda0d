"""`geargeom machines`."""

import argparse

from geargeom.api._machines import Machines
from geargeom.cli import text
from geargeom.cli.arguments import Joined, add_filters

EXAMPLES = """
geargeom machines belt conveyor
geargeom machines molino de bolas
geargeom machines --catalog magma
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("words", nargs="*", action=Joined, help="in English, Spanish or Portuguese")
    add_filters(parser)


def render(result: Machines) -> str:
    if not result.machines:
        return text.wrapped(result.hint)
    rows = (
        (m.catalog, m.id, f"{m.printed}: {m.factor}{' (nearest row)' if m.nearest else ''} [{m.source}]")
        for m in result.machines
    )
    return text.table(("maker", "--machine", "as printed, and its factor"), rows)
