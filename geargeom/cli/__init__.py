"""The command line: a module per command, each a thin layer over the function of `geargeom.api` with its name."""

from geargeom.cli.frame import main

__all__ = ["main"]
