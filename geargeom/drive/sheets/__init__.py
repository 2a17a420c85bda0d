"""A drive's drawings, made with the kit in `geargeom.drawing`."""
