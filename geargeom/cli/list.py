"""`geargeom list`."""

import argparse
from itertools import groupby

from geargeom.api._list import Listing
from geargeom.cli import text
from geargeom.cli.arguments import add_filters

EXAMPLES = """
geargeom list
geargeom list --catalog soteco --type TDN
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_filters(parser)


def render(result: Listing) -> str:
    blocks = []
    for (catalog, type_id, description), units in groupby(result.units, lambda u: (u.catalog, u.type, u.description)):
        names = (f"{u.unit}{' (discontinued)' if u.discontinued else ''}".replace(" ", "\xa0") for u in units)
        blocks.append(f"{text.cell(f'{catalog} {type_id}: {description}')}\n{text.wrapped(', '.join(names), '  ')}")
    return "\n".join(blocks).replace("\xa0", " ")
