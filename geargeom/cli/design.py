"""`geargeom design`."""

import argparse

from geargeom.api._design import Design
from geargeom.cli import text
from geargeom.cli.duty import add_duty
from geargeom.cli.file_flags import add_file_options, add_sheet_options, add_unit_options
from geargeom.cli.select import calculation, candidate_table, no_answer, unjudged

EXAMPLES = """
geargeom design --power 55 --speed 1500 --ratio 20 --service-factor 1.5 --catalog soteco --type TDN --out outputs/demo
geargeom design --power 62 --speed 1480 --belt-speed 1.4 --drum-diameter 800 --machine "belt conveyor, bulk" \\
    --hours 16 --starts 8 --start soft --mounting torque-arm --formats step,dxf,pdf --out outputs/conveyor
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_duty(parser)
    add_file_options(parser)
    add_unit_options(parser, with_duty=True)
    add_sheet_options(parser)


def render(result: Design) -> str:
    if result.selected is None:
        return no_answer(result.nearest_miss, result.rejected, result.notes)
    return text.paragraphs(
        candidate_table([result.selected]),
        calculation(result.selected, result.rejected),
        unjudged(result.rejected),
        text.section("Fits and findings", text.findings(result.findings)),
        text.section("Notes", text.bullets(result.notes)),
        text.files(result.files),
    )
