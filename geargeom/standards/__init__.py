"""Figures from standards, one module a standard. Tables load on first use, from catalogs/standards."""
