"""IFC4, for building models. Its modules load ifcopenshell, which is an extra."""
