"""Files from Specs and parts. Each writer returns bytes, and the same bytes for the same input."""
