"""The load cases of a unit or a drive, by our own screening rules."""
