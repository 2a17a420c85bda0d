"""Worker processes for the CAD kernel. A crash or a hang costs one job.

They are plain child processes: a fork can hang in the kernel, and `multiprocessing` would run the caller's script
again in each of them. A job returns data and writes no file, so a worker that outlives its parent can spoil nothing.
"""

import contextlib
import faulthandler
import gc
import math
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Generator, Iterable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from importlib import import_module
from itertools import islice
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypeVar

from geargeom.errors import GeargeomError, MissingDependency
from geargeom.inputs.fields import Field
from geargeom.inputs.quantities import Kind
from geargeom.inputs.values import Quantity, whole_number
from geargeom.messages import mention, terminal_only
from geargeom.processes import ProcessTree, peak_mb

T = TypeVar("T")
_MOST_JOBS = 256
JOBS = Field(whole_number(1, _MOST_JOBS), "worker processes; by default one per core")
TIMEOUT = Field(Quantity(Kind("s", {"s": 1, "min": 60}, 0.001, 86_400)), "for one geometry", default=120)
_START_LIMIT_S = 600
_GRACE_S = 10  # a worker ends itself this long after its time limit, in case the parent is gone
_WAKE_S = 0.5  # on Windows, Ctrl-C does not end a wait
_RETIRE_MB = 900
_WEIGH_EVERY_S = 0.2
_WARMED = 2  # enough for the few geometries of one edit
_MAIN = "import sys; sys.path[:] = sys.argv[2:]; from geargeom.workers import serve; serve(sys.argv[1])"
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_DATE = "SOURCE_DATE_EPOCH"  # reportlab would stamp each PDF with it
_FEWER = terminal_only(f"Try fewer {mention('jobs')}.")


class Outcome(NamedTuple):
    """What a job returned, or why it failed. The `message` is not yet spelt, and `field` is the input to blame."""

    result: Any = None
    failure: Literal["refusal", "bug", "crash", "timeout", "memory"] | None = None
    message: str = ""
    field: str | None = None
    peak_mb: float = 0


def reason_of(error: Exception) -> str:
    return error.message if isinstance(error, GeargeomError) else f"{type(error).__name__}: {error}"


def cores() -> int:
    """Those that this process may use, within a container's quota."""
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    with contextlib.suppress(OSError, ValueError):
        quota, period = map(int, Path("/sys/fs/cgroup/cpu.max").read_bytes().split())
        count = min(count, math.ceil(quota / period))
    return min(count, _MOST_JOBS)


def _send(channel: Any, message: object) -> None:
    pickle.dump(message, channel, pickle.HIGHEST_PROTOCOL)
    channel.flush()


def _attempt(job: Callable[[], object]) -> Outcome:
    try:
        return Outcome(job(), peak_mb=peak_mb())
    except Exception as error:  # noqa: BLE001
        failure: Literal["refusal", "bug"] = "refusal" if isinstance(error, GeargeomError) else "bug"
        return Outcome(None, failure, reason_of(error), getattr(error, "field", None), peak_mb())


def serve(preload: str) -> None:
    """The life of a worker: import the module `preload`, then run jobs until the parent closes the pipe or ends."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent handles Ctrl-C
    jobs = os.fdopen(0, "rb")
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # the kernel prints to standard output
    gc.disable()  # importing makes a million objects and no garbage
    _send(replies, _attempt(lambda: import_module(preload).__name__))
    gc.freeze()
    gc.set_threshold(20_000)
    gc.enable()
    while jobs.peek(1):
        faulthandler.dump_traceback_later(pickle.load(jobs) + _GRACE_S, exit=True)  # works even inside the kernel
        outcome = _attempt(lambda: pickle.loads(pickle.load(jobs))())
        faulthandler.cancel_dump_traceback_later()
        _send(replies, outcome)
    os._exit(0)  # unloading the kernel is slow, and nothing is left to save


class _Worker:
    def __init__(self, preload: str, memory_limit_mb: float | None) -> None:
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        self._ready = False
        self._memory_limit_mb = memory_limit_mb
        self.stopped_for: Literal["timeout", "memory"] | None = None
        self.process: Any = subprocess.Popen(
            [sys.executable, "-c", _MAIN, preload, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            env={name: value for name, value in os.environ.items() if name != _DATE} | _ONE_THREAD,
        )
        self._tree = ProcessTree(self.process.pid) if memory_limit_mb else None

    def kill(self) -> None:
        if self._tree:
            self._tree.kill()
        self.process.kill()

    def _watch(self, time_limit_s: float, answered: threading.Event) -> None:
        end = time.monotonic() + time_limit_s
        while not answered.wait(min(_WEIGH_EVERY_S if self._tree else math.inf, end - time.monotonic())):
            if time.monotonic() >= end:
                self.stopped_for = "timeout"
            elif self._tree and self._tree.largest_mb() > (self._memory_limit_mb or math.inf):
                self.stopped_for = "memory"
            if self.stopped_for:
                self.kill()
                return

    def _ask(self, time_limit_s: float, *messages: object) -> Outcome | None:
        """The next reply; None if the process died or passed a limit."""
        answered = threading.Event()
        try:
            threading.Thread(target=self._watch, args=(time_limit_s, answered), daemon=True).start()
            for message in messages:
                _send(self.process.stdin, message)
            return pickle.load(self.process.stdout)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            return None
        finally:
            answered.set()

    def _last_words(self) -> str:
        """How the process ended, with the last line that it printed."""
        status = self.process.wait()
        self._log.seek(max(0, self._log.seek(0, os.SEEK_END) - 300))
        said = self._log.read().decode(errors="replace").strip().rpartition("\n")[2]
        how = signal.strsignal(-status) if status < 0 else f"exit status {status}"
        return f"{how}: {said}" if said else str(how)

    def run(self, job: Callable[[], object], time_limit_s: float) -> Outcome:
        if not self._ready:
            started = self._ask(_START_LIMIT_S)
            if started is None:
                return Outcome(None, "crash", f"The worker ended before it was ready ({self._last_words()}). {_FEWER}")
            if started.failure:
                raise MissingDependency(started.message)
            self._ready = True
        if outcome := self._ask(time_limit_s, time_limit_s, pickle.dumps(job)):
            return outcome
        if self.stopped_for == "memory":
            return Outcome(None, "memory", f"It was stopped for using over {self._memory_limit_mb:g} MB of memory.")
        if self.stopped_for == "timeout":
            advice = f"Check its dimensions{terminal_only(', or raise ' + mention('timeout'))}."
            return Outcome(None, "timeout", f"It was stopped after {time_limit_s:g} s. {advice}")
        advice = f"Check its dimensions{terminal_only('; if memory is short, lower ' + mention('jobs'))}."
        return Outcome(None, "crash", f"The CAD kernel crashed ({self._last_words()}). {advice}")

    def close(self) -> None:
        with contextlib.suppress(OSError, ValueError), self._log, self.process:  # a thread may be reading the pipe
            self.kill()


class Pool:
    """Up to `size` workers, started when they are first needed. A job is a function that can be pickled.

    Each worker imports the module `preload` first, outside any job's time limit. `memory_limit_mb` holds for a worker
    and for each process that it starts.
    """

    def __init__(
        self,
        size: int,
        time_limit_s: float,
        nice: int = 0,
        preload: str = "geargeom.geometry.model",
        memory_limit_mb: float | None = None,
    ) -> None:
        self._memory_limit_mb = memory_limit_mb
        self.size = size
        self.time_limit_s = time_limit_s
        self._nice = nice
        self._preload = preload
        self._idle: list[_Worker] = []
        self._last = threading.local()  # the worker that each thread had last
        self._workers: set[_Worker] = set()
        self._places = threading.Semaphore(size)
        self._guard = threading.RLock()
        self._closed = False

    def _start(self) -> _Worker:
        with self._guard:
            if self._closed:
                raise InterruptedError
            try:
                worker = _Worker(self._preload, self._memory_limit_mb)
            except OSError as error:
                raise MissingDependency(f"Cannot start a worker: {error.strerror}. {_FEWER}") from None
            self._workers.add(worker)
        if self._nice and sys.platform != "win32":
            with contextlib.suppress(OSError):
                os.setpriority(os.PRIO_PROCESS, worker.process.pid, self._nice)
        return worker

    def _retire(self, worker: _Worker) -> None:
        with self._guard:
            self._workers.discard(worker)
        worker.close()

    def _take(self) -> _Worker:
        """An idle worker that is still alive, or a new one. A thread gets its last one again if it can."""
        with self._guard:
            while self._idle:
                last = getattr(self._last, "worker", None)
                worker = self._idle.pop(self._idle.index(last) if last in self._idle else 0)
                if worker.process.poll() is None:
                    return worker
                self._retire(worker)
            return self._start()

    def warm(self) -> None:
        """Have the first workers load the kernel while the caller finds out what there is to do."""
        with self._guard:
            while len(self._workers) < min(self.size, _WARMED):
                self._idle.append(self._start())

    def run_one(self, job: Callable[[], object]) -> Outcome:
        """Wait for a worker, and for its outcome. Any thread may call this."""
        with self._places:
            worker = self._last.worker = self._take()
            try:
                outcome = worker.run(job, self.time_limit_s)
            except BaseException:  # Ctrl-C too: the worker's late reply must not reach the next job
                self._retire(worker)
                raise
            if worker.stopped_for or outcome.failure == "crash" or outcome.peak_mb > _RETIRE_MB:
                self._retire(worker)
            else:
                with self._guard:
                    self._idle.append(worker)
            return outcome

    def run(self, jobs: Iterable[tuple[T, Callable[[], object]]]) -> Generator[tuple[T, Outcome], None, None]:
        """Each job's label and outcome as they come, after which the pool is closed."""
        return self.run_batches([one] for one in jobs)

    def run_batches(
        self, batches: Iterable[Sequence[tuple[T, Callable[[], object]]]]
    ) -> Generator[tuple[T, Outcome], None, None]:
        """As `run`. One worker does a batch, so that it can reuse its work; each job has its own limit and outcome.

        Batches are drawn a few at a time, so memory does not grow with their number.
        """

        def outcomes(batch: Sequence[tuple[T, Callable[[], object]]]) -> list[tuple[T, Outcome]]:
            return [(label, self.run_one(job)) for label, job in batch]

        waiting = iter(batches)
        running: set[Future[list[tuple[T, Outcome]]]] = set()
        threads = ThreadPoolExecutor(self.size)
        try:
            while True:
                running |= {threads.submit(outcomes, batch) for batch in islice(waiting, 2 * self.size - len(running))}
                if not running:
                    return
                done, running = wait(running, _WAKE_S, FIRST_COMPLETED)
                for future in done:
                    yield from future.result()
        finally:
            self.close()
            threads.shutdown(cancel_futures=True)

    def close(self) -> None:
        """End every worker, busy or not."""
        with self._guard:
            self._closed = True
            workers = list(self._workers)
        for worker in workers:
            worker.kill()
        for worker in workers:
            self._retire(worker)
