"""Checks on geometry. `model_file` and `step_process` load no kernel, so a bad file is refused at once."""
