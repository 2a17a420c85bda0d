"""The commands as functions. Each takes the command's flags as keywords and returns a frozen record whose
fields are the command's JSON keys; `to_dict()` gives that JSON. Bad input raises `geargeom.errors.GeargeomError`.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from geargeom.api._batch import batch
    from geargeom.api._build import build
    from geargeom.api._check import check
    from geargeom.api._clash import clash
    from geargeom.api._design import design
    from geargeom.api._diff import diff
    from geargeom.api._drive import drive
    from geargeom.api._fit import fit
    from geargeom.api._lint import lint
    from geargeom.api._list import list
    from geargeom.api._machines import machines
    from geargeom.api._regen import regen
    from geargeom.api._replace import replace
    from geargeom.api._select import select
    from geargeom.api._serve import serve
    from geargeom.api._show import show

__all__ = [
    "batch",
    "build",
    "check",
    "clash",
    "design",
    "diff",
    "drive",
    "fit",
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
    return getattr(import_module(f"{__name__}._{name}"), name)
