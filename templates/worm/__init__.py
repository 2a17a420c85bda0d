"""Worm reducers of one or two stages: a box casting that takes a foot, a base, side feet or a torque arm."""
