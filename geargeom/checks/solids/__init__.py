"""Checks on geometry. `model_file` and `step_process` need no CAD kernel, so a bad file is refused at once."""

from importlib import import_module


def load_kernel(for_step: bool) -> None:
    """Call this before importing the other modules. The STEP reader's process starts first, to load alongside."""
    if for_step:
        import_module(f"{__name__}.step_process").shared.start()
    import_module("geargeom.geometry.kernel")
