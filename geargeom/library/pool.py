"""Worker processes that may hang or crash at the cost of one job.

They are plain child processes: a fork can hang in the kernel, and `multiprocessing` would run the caller's script
again in each of them.
"""

import contextlib
import math
import os
import pickle
import queue
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Generator, Iterable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from itertools import islice
from pathlib import Path
from typing import Any, BinaryIO, TypeVar, cast

from geargeom.errors import MissingDependency
from geargeom.library.worker import Job, Outcome, send

T = TypeVar("T")
_START_LIMIT_S = 600
_RETIRE_MB = 900
_WARMED = 2  # enough for the few geometries of one edit
_MAIN = "import sys; sys.path[:] = sys.argv[1:]; from geargeom.library.worker import main; main()"
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_DATE = "SOURCE_DATE_EPOCH"  # reportlab would stamp each PDF with it


def cores() -> int:
    """Those that this process may use, within a container's quota."""
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    with contextlib.suppress(OSError, ValueError):
        quota, period = map(int, Path("/sys/fs/cgroup/cpu.max").read_text().split())
        count = min(count, math.ceil(quota / period))
    return count


class _Worker:
    def __init__(self) -> None:
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        self._ready = self._timed_out = False
        self.process = subprocess.Popen(
            [sys.executable, "-c", _MAIN, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            env={name: value for name, value in os.environ.items() if name != _DATE} | _ONE_THREAD,
        )

    def _expire(self) -> None:
        self._timed_out = True
        self.process.kill()

    def _ask(self, message: object, time_limit_s: float) -> Any:
        """The next reply; None if the process died or ran out of time."""
        watchdog = threading.Timer(time_limit_s, self._expire)
        watchdog.start()
        try:
            if message is not None:
                send(cast(BinaryIO, self.process.stdin), message)
            return pickle.load(cast(BinaryIO, self.process.stdout))
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            return None
        finally:
            watchdog.cancel()

    def _end(self) -> str:
        """How the process ended, with its last words."""
        status = self.process.wait()
        self._log.seek(max(0, self._log.seek(0, os.SEEK_END) - 300))
        said = self._log.read().decode(errors="replace").strip().rpartition("\n")[2]
        how = signal.strsignal(-status) if status < 0 else f"exit status {status}"
        return f"{how}: {said}" if said else str(how)

    def run(self, job: Job, time_limit_s: float) -> Outcome:
        if not self._ready:
            refusal = self._ask(None, _START_LIMIT_S)
            if refusal:
                raise MissingDependency(refusal)
            if refusal is None:
                return Outcome({}, f"The worker ended before it was ready ({self._end()}). Try fewer --jobs.", "crash")
            self._ready = True
        outcome: Outcome | None = self._ask((time_limit_s, pickle.dumps(job)), time_limit_s)
        if outcome is not None:
            return outcome
        end = self._end()
        if self._timed_out:
            reason = f"It was stopped after {time_limit_s:g} s. Check its dimensions, or raise --timeout."
            return Outcome({}, reason, "timeout")
        reason = f"The CAD kernel crashed ({end}). Check its dimensions; if memory is short, lower --jobs."
        return Outcome({}, reason, "crash")

    @property
    def spent(self) -> bool:
        return self._timed_out or self.process.poll() is not None

    def close(self) -> None:
        with contextlib.suppress(OSError), self._log, self.process:
            self.process.kill()


class Pool:
    """Up to `size` workers, started when they are first needed."""

    def __init__(self, size: int, time_limit_s: float, nice: int = 0) -> None:
        self._size, self._time_limit_s, self._nice = size, time_limit_s, nice
        self._idle: queue.SimpleQueue[_Worker] = queue.SimpleQueue()
        self._workers: set[_Worker] = set()
        self._guard, self._closed = threading.Lock(), False

    def _start(self) -> _Worker:
        with self._guard:
            if self._closed:
                raise InterruptedError
            try:
                worker = _Worker()
            except OSError as error:
                raise MissingDependency(f"Cannot start a worker: {error.strerror}. Try fewer --jobs.") from None
            self._workers.add(worker)
            if self._nice and hasattr(os, "setpriority"):
                with contextlib.suppress(OSError):
                    os.setpriority(os.PRIO_PROCESS, worker.process.pid, self._nice)
            return worker

    def warm(self) -> None:
        """Have the first workers load the kernel while the caller finds out what there is to do."""
        while len(self._workers) < min(self._size, _WARMED):
            self._idle.put(self._start())

    def run_one(self, job: Job) -> Outcome:
        """On an idle worker, or a new one. Up to `size` threads may call this at once."""
        try:
            worker = self._idle.get_nowait()
        except queue.Empty:
            worker = self._start()
        reusable = False
        try:
            outcome = worker.run(job, self._time_limit_s)
            reusable = not worker.spent and outcome.peak_mb <= _RETIRE_MB
        finally:
            if reusable:
                self._idle.put(worker)
            else:
                with self._guard:
                    self._workers.discard(worker)
                worker.close()
        return outcome

    def run(self, jobs: Iterable[tuple[T, Job]]) -> Generator[tuple[T, Outcome], None, None]:
        """Each job's outcome as it comes. Jobs are drawn a few at a time, so memory does not grow with their number."""
        waiting, running = iter(jobs), dict[Future[Outcome], T]()
        threads = ThreadPoolExecutor(self._size)
        try:
            while True:
                for label, job in islice(waiting, 2 * self._size - len(running)):
                    running[threads.submit(self.run_one, job)] = label
                if not running:
                    return
                for future in wait(running, return_when=FIRST_COMPLETED).done:
                    yield running.pop(future), future.result()
        finally:
            self._kill()
            threads.shutdown(cancel_futures=True)

    def _kill(self) -> None:
        with self._guard:
            self._closed = True
            for worker in self._workers:
                worker.process.kill()

    def close(self) -> None:
        self._kill()
        for worker in list(self._workers):
            worker.close()
