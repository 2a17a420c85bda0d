"""The memory that processes hold, whether this one may use every core, and ending one with all that it started."""

import contextlib
import sys
import threading
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import psutil

# Set by the command line. A worker has one core, and a caller's program may fork, which the kernel's threads hang.
MAY_USE_THREADS = threading.Event()


def peak_mb() -> float:
    """The most memory that this process has held; 0 where the system does not say."""
    if sys.platform == "win32":
        return 0
    if sys.platform == "linux":  # getrusage would count what the parent held
        with open("/proc/self/status", "rb") as status:
            return next((int(line.split()[1]) / 1024 for line in status if line.startswith(b"VmHWM")), 0)
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


class ProcessTree:
    """A process and its descendants. It needs psutil, which comes with the web extra."""

    def __init__(self, pid: int) -> None:
        import psutil

        self._gone = psutil.Error
        self._head: psutil.Process | None = None
        with contextlib.suppress(self._gone):
            self._head = psutil.Process(pid)

    def _members(self) -> "list[psutil.Process]":
        try:
            return [self._head, *self._head.children(recursive=True)] if self._head else []
        except self._gone:
            return []

    def largest_mb(self) -> float:
        """What the largest member holds now."""
        held = [0]
        for member in self._members():
            with contextlib.suppress(self._gone):
                held.append(member.memory_info().rss)
        return max(held) / 2**20

    def kill(self) -> None:
        for member in self._members():
            with contextlib.suppress(self._gone):
                member.kill()
