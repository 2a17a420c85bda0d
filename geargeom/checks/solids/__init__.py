"""Checks on geometry. `model_file` needs no CAD kernel, so a bad file is refused at once."""
