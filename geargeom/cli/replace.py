"""`geargeom replace`."""

import argparse

from geargeom.api._replace import Replacement
from geargeom.cli import text
from geargeom.cli.arguments import Joined
from geargeom.cli.duty import add_duty
from geargeom.cli.file_flags import add_unit_options
from geargeom.numbers import figure
from geargeom.replacement.difference import shown
from geargeom.replacement.substitutes import Substitute

EXAMPLES = """
geargeom replace TDN 280 --ratio 18
geargeom replace TDN 280 --ratio 18 --catalog tandem --power 120 --service-factor 1.25 --out outputs/replace
geargeom replace --rating 90 --speed 1480 --ratio 20 --axis-height 315 --centre-distance 400 --output-shaft 100x210
"""
_MARKS = "* rests on an inferred dimension, ** on an assumed one: measure it, or have the maker confirm it."


def _add_measured(parser: argparse.ArgumentParser) -> None:
    plate = parser.add_argument_group("the nameplate (with --ratio and --speed; it goes before a catalogue's rating)")
    plate.add_argument("--rating", metavar="KW", help="the rated power")
    plate.add_argument("--rated-torque", metavar="NM", help="at the output, in place of --rating")
    tape = parser.add_argument_group("an old unit in no catalogue, in place of UNIT (what is left out is not compared)")
    tape.add_argument("--name", metavar="TEXT", help="for the drawings")
    tape.add_argument("--old-layout", metavar="LAYOUT", help="parallel, right-angle or coaxial")
    tape.add_argument("--axis-height", metavar="MM", help="from the base to the output axis; none if shaft-mounted")
    tape.add_argument("--output-shaft", metavar="DxL", help="the end, or with --output hollow the bore: 120x220")
    tape.add_argument("--output-shoulder", metavar="MM", help="from midway between the two lines of holes")
    tape.add_argument("--input-shaft", metavar="DxL")
    tape.add_argument(
        "--input-shoulder",
        metavar="MM",
        help="parallel: from midway between the lines of holes; right-angle: from the output axis; coaxial: from the"
        " output shoulder",
    )
    tape.add_argument("--input-height", metavar="MM", help="from the base to the input axis")
    tape.add_argument("--centre-distance", metavar="MM", help="between parallel shafts")
    tape.add_argument("--holes", metavar="N", help="how many, evenly spaced in two lines (4)")
    tape.add_argument("--hole-span", metavar="AxB", help="between the outer holes, along and across")
    tape.add_argument("--hole-offset", metavar="MM", help="from the output axis (coaxial: shoulder) to the end row")
    tape.add_argument("--hole-diameter", metavar="MM")
    tape.add_argument("--overall", metavar="LxWxH")


def _add_files(parser: argparse.ArgumentParser) -> None:
    files = parser.add_argument_group("the files")
    files.add_argument("--out", metavar="DIR", help="write the overlay drawing, and the adapter plate if there is one")
    files.add_argument("--pick", metavar="UNIT", nargs="+", action=Joined, help="the candidate, by name or number (1)")
    files.add_argument("--formats", metavar="LIST", help="of step,dxf,pdf,svg (step,dxf)")
    files.add_argument("--sheet", metavar="SIZE", help="A4 to A0")
    files.add_argument("--projection", metavar="ANGLE", help="first (the default) or third")
    files.add_argument("--frame", metavar="SPACE", help="layout (the default), or model")
    files.add_argument("--dxf-version", metavar="R", help="R2018 (the default) or R2010")
    files.add_argument("--title-block", metavar="FILE", help="your company's own, from a DXF")
    for name in ("title", "project", "drawing-number", "revision", "drawn-by", "date"):
        files.add_argument(f"--{name}", metavar="TEXT", help="for the title block")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "unit",
        nargs="*",
        action=Joined,
        metavar="UNIT",
        help="the old unit. --ratio, --speed, --mounting, --output and the unit's form describe it. With --power or"
        " --torque, substitutes carry that duty; otherwise its rating",
    )
    _add_measured(parser)
    _add_files(parser)
    add_duty(parser)
    add_unit_options(parser, with_duty=True)


def _heading(result: Replacement) -> str:
    old = result.old
    rated = f"rated {figure(old.rating_kw)} kW ({old.rating_source})" if old.rating_kw else "with no usable rating"
    speeds = f"{old.speed_rpm:g} to {figure(old.output_rpm)} rpm"
    return text.wrapped(f"In place of {old.unit}, i = {old.ratio:g}, {speeds}, {rated}. Sized on the {result.basis}.")


def _detail(old: str, one: Substitute) -> str:
    compared = (*one.differences, *one.unchanged)
    rows = [(found.what + found.mark, shown(found.old), shown(found.new), found.work or "none") for found in compared]
    asks = [check.message for check in one.checks if check.status == "not-published"]
    return text.paragraphs(
        text.section(text.wrapped(one.designation), text.table(("", old, one.unit, "site work"), rows, "  ")),
        text.wrapped(_MARKS),
        text.section("Warnings", text.bullets(dict.fromkeys((*one.warnings, *asks)))),
    )


def _left_out(result: Replacement) -> str:
    """Types that carry the load and cannot stand there. With no candidate, each type's largest size too."""
    types: dict[str, list[str]] = {}
    for one in result.rejected:
        if one.size is None:
            types.setdefault(one.reason, []).append(one.type)
    largest = {} if result.candidates else {one.type: one for one in result.rejected if one.size}
    lines = [f"{', '.join(named)}: {reason}" for reason, named in types.items()]
    return text.section("Left out", text.bullets([*lines, *(f"{one.unit}: {one.reason}" for one in largest.values())]))


def render(result: Replacement) -> str:
    rows = [
        (number, one.unit, one.ratio, figure(one.rating_kw), f"{one.margin:.0%}", one.site_work)
        for number, one in enumerate(result.candidates, 1)
    ]
    first = next((one for one in result.candidates if result.drawn in (None, one.unit)), None)
    return text.paragraphs(
        _heading(result),
        text.table(("", "unit", "i", "rated kW", "margin", "site work"), rows) if rows else "There is no substitute.",
        _detail(result.old.unit, first) if first else "",
        _left_out(result),
        text.section("Notes", text.bullets(result.notes)),
        text.files(result.files),
    )
