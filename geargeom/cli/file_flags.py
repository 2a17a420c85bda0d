"""The flags of commands that write a unit's files. `geargeom.output.arguments` reads them."""

import argparse


def add_unit_options(parser: argparse.ArgumentParser, with_duty: bool = False) -> None:
    """A duty brings its own --mounting and --output."""
    form = parser.add_argument_group("the unit's form (an option that has no meaning for it is refused)")
    if not with_duty:
        form.add_argument("--mounting", help="housing, foot, base, side-foot, torque-arm, flange or extender")
        form.add_argument("--output", help="solid or hollow")
    form.add_argument("--output-side", metavar="SIDE", help="right (+Y, the default), left or both")
    form.add_argument("--input-side", metavar="SIDE", help="left (the default), right or both")
    form.add_argument("--position", metavar="N", help="the maker's work position, 1 to 6")
    form.add_argument("--cooling", metavar="KIND", help="none, fan, coil, fan+coil or external")
    form.add_argument("--hollow", metavar="KIND", help="keyed, or disc for a shrink disc")
    form.add_argument("--bore", metavar="MM", action="append", help="as ordered; twice for a coupling's two hubs")
    form.add_argument("--bore-profile", metavar="KIND", help="round, keyed, square or hexagon; two as keyed+square")
    form.add_argument("--input", metavar="KIND", help="shaft, lantern, compact or motor")
    form.add_argument("--motor-frame", metavar="FRAME", help="an IEC frame, such as 132M")
    form.add_argument("--arm-angle", metavar="DEGREES", help="of a torque arm that can be set")
    form.add_argument("--length", metavar="MM", help="of a telescopic shaft or a spacer")
    form.add_argument("--confirmed", metavar="FILE", help="a CSV of unit,letter,value from a certified drawing")


def add_file_options(parser: argparse.ArgumentParser) -> None:
    """--out, and what goes there."""
    files = parser.add_argument_group("the files")
    files.add_argument("--out", metavar="DIR", required=True, help="the folder to write to; it is made if need be")
    files.add_argument("--formats", metavar="LIST", help="of step,dxf,pdf,svg,stl,glb,png (step,dxf)")
    files.add_argument("--detail", help="full (the default), or envelope: one light, conservative solid")
    files.add_argument("--keep-out", action="store_true", help="add the assumed service spaces to the model")


def add_sheet_options(parser: argparse.ArgumentParser) -> None:
    sheets = parser.add_argument_group("the drawings")
    sheets.add_argument("--sheet", metavar="SIZE", help="A4 to A0 (default: the smallest from A3 that reads well)")
    sheets.add_argument("--projection", metavar="ANGLE", help="first (the default) or third")
    sheets.add_argument("--frame", metavar="SPACE", help="layout (the default), or model for programs with no layouts")
    sheets.add_argument("--lang", help="en (the default), es or pt")
    sheets.add_argument("--dxf-version", metavar="R", help="R2018 (the default) or R2010")
    sheets.add_argument("--title-block", metavar="FILE", help="your company's own, from a DXF")
    for name in ("title", "project", "drawing-number", "revision", "drawn-by", "date"):
        sheets.add_argument(f"--{name}", metavar="TEXT", help="for the title block")
    sheets.add_argument("--anchor", metavar="THREAD", help="such as M24 (default: the largest that the holes clear)")
    sheets.add_argument("--embedment", metavar="MM", help="of the anchors, in place of our proposal")
    sheets.add_argument("--grout", metavar="MM", help="its thickness, in place of our proposal")
