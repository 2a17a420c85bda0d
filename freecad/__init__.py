"""The FreeCAD add-on. It travels with geargeom, so that `python -m geargeom.freecad` can install it."""
