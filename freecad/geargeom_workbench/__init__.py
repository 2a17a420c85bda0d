"""geargeom's units in FreeCAD. This runs in FreeCAD's Python, with FreeCAD's CAD kernel: never import geargeom."""

from pathlib import Path

ROOT = Path(__file__).parent.parent
ICON = str(ROOT / "Resources" / "geargeom.svg")
