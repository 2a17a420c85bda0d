"""Parse other people's STEP in a worker, where a crash or a hang of the kernel costs only that process.

The worker is kept for the next file, because it takes seconds to start. It ends when this process does.
"""

import atexit
from functools import partial
from pathlib import Path
from typing import NamedTuple

from geargeom.errors import InputError
from geargeom.files import PathLike
from geargeom.workers import Pool


class ParsedStep(NamedTuple):
    """`brep` is a binary compound in millimetres, with a body for each name. `units` are the file's own."""

    brep: bytes
    names: tuple[str, ...]
    units: tuple[str, ...]


class StepProcess:
    def __init__(self, time_limit_s: float = 600) -> None:
        self._pool = Pool(1, time_limit_s, preload="geargeom.checks.solids.step_worker")
        atexit.register(self._pool.close)

    def start(self) -> None:
        """Call this early, and the worker loads the kernel while the caller loads its own."""
        self._pool.warm()

    def parse(self, path: PathLike) -> ParsedStep:
        from geargeom.checks.solids.step_worker import read_step

        outcome = self._pool.run_one(partial(read_step, Path(path).absolute()))
        if outcome.failure == "refusal":
            raise InputError(f"{path} {outcome.message}")
        if outcome.failure:
            raise InputError(
                f"{path} is damaged or too complex: the STEP reader failed on it, or passed its limit of "
                f"{self._pool.time_limit_s:g} s. Export it again, with only the parts near the unit."
            )
        return outcome.result


shared = StepProcess()
