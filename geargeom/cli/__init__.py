"""The command line, made from the fields that each command declares."""

from geargeom.cli.frame import main

__all__ = ["main"]
