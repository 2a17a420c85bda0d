"""Substitutes for an installed unit: what each would change on site, the overlay drawing and the adapter plate."""
