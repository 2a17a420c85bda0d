"""Catalogue folders: tables, legends, errata and unit names."""
