"""Helical-bevel gearmotors and reducers."""
