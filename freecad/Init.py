"""FreeCAD runs this at each start. Saved units import their own module, so there is nothing to register."""
