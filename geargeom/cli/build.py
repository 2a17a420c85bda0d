"""`geargeom build`."""

import argparse

from geargeom.api._build import Built
from geargeom.cli.arguments import add_unit
from geargeom.cli.file_flags import add_file_options, add_sheet_options, add_unit_options
from geargeom.cli.text import bullets, files, paragraphs, section, wrapped

EXAMPLES = """
geargeom build TDN 250 --ratio 14 --out outputs/tdn
geargeom build TDA 320 --ratio 14 --cooling fan --keep-out --formats step,pdf,png --out outputs/tda
geargeom build MAGMA 10 --ratio 40 --mounting torque-arm --output hollow --detail envelope --out outputs/magma
geargeom build A4 --bore 38 --bore 42 --out outputs/coupling
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_unit(parser)
    parser.add_argument("--speed", metavar="RPM", help="the input speed for the sheets' rating (default: the maker's)")
    parser.add_argument(
        "--start-torque", metavar="F", help="the peak for the foundation loads: times rated, or a torque such as 30kNm"
    )
    parser.add_argument("--report", action="store_true", help="also write an HTML page of what to confirm")
    add_file_options(parser)
    add_unit_options(parser)
    add_sheet_options(parser)


def render(built: Built) -> str:
    return paragraphs(
        wrapped(f"{built.designation}: {built.description}".rstrip(": ")),
        files(built.files),
        section("Inferred or assumed; confirm with the maker", bullets(built.to_confirm)),
        section("Warnings", bullets(built.warnings)),
        section("Notes", bullets(built.notes)),
    )
