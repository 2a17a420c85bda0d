"""A worker process: Specs in, bytes out. It never writes a file, so one that outlives its parent can spoil nothing."""

import faulthandler
import gc
import os
import pickle
import signal
import sys
from typing import Any, BinaryIO, NamedTuple

from geargeom.drawing.options import RatingData
from geargeom.errors import GeargeomError
from geargeom.library.geometries import reason_of
from geargeom.output.bundle import make_files
from geargeom.output.plan import FileOptions
from geargeom.spec.model import Spec

_GRACE_S = 10  # past the time limit, at which the parent ends us if it is still there


class Job(NamedTuple):
    spec: Spec[Any]
    rating: RatingData
    options: FileOptions
    keys: tuple[str, ...]


class Outcome(NamedTuple):
    """The files by key, or why there are none."""

    files: dict[str, bytes]
    failure: str = ""
    lost: str = ""  # "crash" or "timeout", where the worker died
    peak_mb: float = 0


def peak_mb() -> float:
    """The most memory that this process has held; 0 where the system does not say."""
    if sys.platform == "win32":
        return 0
    if sys.platform == "linux":  # getrusage would count what the parent held
        with open("/proc/self/status", "rb") as status:
            return next((int(line.split()[1]) / 1024 for line in status if line.startswith(b"VmHWM")), 0)
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


def send(channel: BinaryIO, message: object) -> None:
    pickle.dump(message, channel, pickle.HIGHEST_PROTOCOL)
    channel.flush()


def _load_kernel() -> str:
    """Empty, or why it cannot be loaded."""
    gc.disable()  # importing makes a million objects and no garbage
    try:
        import geargeom.geometry.model  # noqa: F401
    except GeargeomError as error:
        return str(error)
    gc.freeze()
    gc.set_threshold(20_000)
    gc.enable()
    return ""


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent handles Ctrl-C
    jobs, replies = os.fdopen(0, "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # the kernel prints to standard output
    send(replies, _load_kernel())
    while jobs.peek(1):
        time_limit_s, job = pickle.load(jobs)
        faulthandler.dump_traceback_later(time_limit_s + _GRACE_S, exit=True)  # works even inside the kernel
        try:
            outcome = Outcome(make_files(*pickle.loads(job)))
        except Exception as error:  # noqa: BLE001
            outcome = Outcome({}, reason_of(error))
        faulthandler.cancel_dump_traceback_later()
        send(replies, outcome._replace(peak_mb=peak_mb()))
    os._exit(0)  # unloading the kernel is slow, and nothing is left to save
