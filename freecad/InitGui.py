"""FreeCAD runs this as its window opens."""

import FreeCADGui
from geargeom_workbench.workbench import GeargeomWorkbench

FreeCADGui.addWorkbench(GeargeomWorkbench())
