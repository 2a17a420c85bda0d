"""The commands as functions. Each takes the command's flags as keywords and returns a frozen record whose
fields are the command's JSON keys; `to_dict()` gives that JSON. Bad input raises `geargeom.errors.GeargeomError`.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from geargeom.commands.batch import batch
    from geargeom.commands.body import body
    from geargeom.commands.build import build
    from geargeom.commands.check import check
    from geargeom.commands.clash import clash
    from geargeom.commands.design import design
    from geargeom.commands.diff import diff
    from geargeom.commands.drive import drive
    from geargeom.commands.fit import fit
    from geargeom.commands.import_catalog import import_catalog
    from geargeom.commands.lint import lint
    from geargeom.commands.list import list
    from geargeom.commands.machines import machines
    from geargeom.commands.regen import regen
    from geargeom.commands.replace import replace
    from geargeom.commands.select import select
    from geargeom.commands.serve import serve
    from geargeom.commands.show import show

__all__ = [
    "batch",
    "body",
    "build",
    "check",
    "clash",
    "design",
    "diff",
    "drive",
    "fit",
    "import_catalog",
    "lint",
    "list",
    "machines",
    "regen",
    "replace",
    "select",
    "serve",
    "show",
]


def __getattr__(name: str) -> Any:
    """Load a command when it is first used, so that a quick one does not pay for the others."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"geargeom.commands.{name}"), name)
