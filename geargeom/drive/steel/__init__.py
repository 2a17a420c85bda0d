"""Welded steelwork of standard channel and plate: its parts, its layout, its cut list and its screen."""
