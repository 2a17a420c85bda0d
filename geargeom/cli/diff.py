"""`geargeom diff`."""

import argparse

from geargeom.cli.text import bullets, paragraphs, section
from geargeom.library.changes.markdown import headline
from geargeom.library.diff import Differences

EXAMPLES = """
geargeom diff old/catalogs catalogs
geargeom diff old/catalogs catalogs --type TDA --out outputs/review
"""
USES_CATALOGS = False


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("old", metavar="OLD_DIR", help="a folder laid out like catalogs/, or one maker's folder")
    parser.add_argument("new", metavar="NEW_DIR", help="the same after the change")
    parser.add_argument("--out", metavar="DIR", help="write changes.md there, with pictures of before and after")
    parser.add_argument("--catalog", metavar="LIST", help="these makers only")
    parser.add_argument("--type", metavar="LIST", help="these types only")


def render(result: Differences) -> str:
    ordered = sorted(result.changes, key=lambda one: not one.breaks_interface)
    return paragraphs(
        bullets(one.message for one in ordered),
        section("Files", "\n".join(f"  {path}" for path in result.files.values())),
        section("Notes", bullets(result.notes)),
        headline(result.changes),
    )
