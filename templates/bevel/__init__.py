"""Bevel-helical reducers of two to four stages: on feet or shaft-mounted, with the input level or upward."""
