"""Solids from a Spec. Only `part` is free of the CAD kernel."""
