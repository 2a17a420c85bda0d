"""Sheets as DXF, PDF and SVG."""
