"""Worm reducers in a square housing, with a hollow shaft."""
