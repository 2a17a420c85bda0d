"""Parallel shaft-mounted helical gearmotors and reducers."""
