"""Checks of catalogue folders: their format, and the invariants that sound data obeys."""
