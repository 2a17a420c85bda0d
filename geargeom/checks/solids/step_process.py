"""Parse other people's STEP in a child process, where a crash or a hang of the kernel costs only the child.

The child is kept for the next file, because it takes seconds to start. It ends when this process does.
"""

import atexit
import contextlib
import json
import subprocess
import sys
import tempfile
import threading
from dataclasses import dataclass
from pathlib import Path

from geargeom.checks.solids.model_file import MAX_BODIES
from geargeom.errors import InputError
from geargeom.files import PathLike

TIME_LIMIT_S = 600.0


@dataclass(frozen=True)
class ParsedStep:
    """`brep` is a binary compound in millimetres, with a body for each name. `units` are the file's own."""

    brep: bytes
    names: tuple[str, ...]
    units: tuple[str, ...]


class StepProcess:
    def __init__(self, time_limit_s: float = TIME_LIMIT_S) -> None:
        self._time_limit_s = time_limit_s
        self._lock = threading.RLock()
        self._child: subprocess.Popen[str] | None = None

    def start(self) -> subprocess.Popen[str]:
        """Call this early, and the child loads the kernel while the caller loads its own."""
        with self._lock:
            if self._child is None or self._child.poll() is not None:
                self.stop()
                self._child = subprocess.Popen(
                    [sys.executable, "-P", str(Path(__file__).with_name("_step_worker.py"))],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.DEVNULL,
                    text=True,
                )
            return self._child

    def stop(self) -> None:
        child, self._child = self._child, None
        if child is not None:
            with contextlib.suppress(OSError), child:
                child.kill()

    def parse(self, path: PathLike) -> ParsedStep:
        with self._lock, tempfile.TemporaryDirectory(prefix="geargeom-") as folder:
            target = Path(folder, "bodies.brep")
            request = {"source": str(Path(path).absolute()), "target": str(target), "max_bodies": MAX_BODIES}
            line = self._ask(json.dumps(request))
            if not line:
                raise InputError(
                    f"{path} is damaged or too complex: the STEP reader failed on it, or passed its limit of "
                    f"{self._time_limit_s:g} s. Export it again, with only the parts near the unit."
                )
            reply = json.loads(line)
            if "refusal" in reply:
                raise InputError(f"{path} {reply['refusal']}")
            return ParsedStep(target.read_bytes(), tuple(reply["names"]), tuple(reply["units"]))

    def _ask(self, request: str) -> str:
        """The child's reply; empty if it died or ran out of time."""
        child = self.start()
        assert child.stdin and child.stdout
        watchdog = threading.Timer(self._time_limit_s, child.kill)
        watchdog.start()
        line = ""
        try:
            with contextlib.suppress(OSError):
                print(request, file=child.stdin, flush=True)
                line = child.stdout.readline()
        finally:
            watchdog.cancel()
            if not line:
                self.stop()
        return line


shared = StepProcess()
atexit.register(shared.stop)
