"""Arguments that several commands take."""

import argparse
from typing import Any


class Joined(argparse.Action):
    """Join words with spaces, so that a name of two words needs no quotes."""

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: str | None = None) -> None:
        if values and values is not argparse.SUPPRESS:
            setattr(namespace, self.dest, " ".join(values))


def add_unit(parser: argparse.ArgumentParser, required: bool = True) -> None:
    """UNIT and its --ratio."""
    parser.add_argument(
        "unit", nargs="+" if required else "*", action=Joined, metavar="UNIT", help="a name from `geargeom list`"
    )
    parser.add_argument("--ratio", help="a printed ratio")


def add_filters(parser: argparse._ActionsContainer) -> None:
    """--catalog and --type."""
    parser.add_argument("--catalog", metavar="ID", help="only this maker; several with commas")
    parser.add_argument("--type", help="only this type; several with commas")
