"""Inline helical gearmotors and reducers, on feet or a flange."""
