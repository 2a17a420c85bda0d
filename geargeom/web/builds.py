"""Files from worker processes, behind a bounded queue and a bounded cache.

All but `_run` happens on the event loop, so nothing here needs a lock.
"""

import asyncio
import contextlib
import re
from collections import OrderedDict
from collections.abc import Awaitable, Callable, Hashable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass

from geargeom.errors import GeargeomError
from geargeom.library.pool import Pool
from geargeom.library.worker import Job, Outcome
from geargeom.output.plan import is_sheet

MOST_WAITING = 64
CACHE_BYTES = 128 * 2**20
_LOOK_AGAIN_S = 0.2


class BuildFailed(GeargeomError):
    """No files came. `status` is the HTTP status that says why, and `field` the flag that the message starts with."""

    def __init__(self, message: str, status: int) -> None:
        super().__init__(message)
        flag = re.match(r"--([a-z-]+)", message)  # only an error's text comes back from a worker
        self.status, self.field = status, flag[1].replace("-", "_") if flag else None


class _Cache:
    """Keeps the files that were used last, up to a number of bytes."""

    def __init__(self, most_bytes: int) -> None:
        self._files: OrderedDict[Hashable, bytes] = OrderedDict()
        self._room = most_bytes

    def get(self, name: Hashable) -> bytes | None:
        if name in self._files:
            self._files.move_to_end(name)
        return self._files.get(name)

    def put(self, name: Hashable, data: bytes) -> None:
        self._room += len(self._files.pop(name, b"")) - len(data)
        self._files[name] = data
        while self._room < 0:
            self._room += len(self._files.popitem(last=False)[1])


@dataclass
class _Pending:
    queued: Future[Outcome]
    outcome: asyncio.Future[Outcome]
    waiting: int = 0


def _identity(job: Job, key: str) -> Hashable:
    """All that one file's bytes depend on. A model serves its whole ratio band, at any speed."""
    options = job.options
    settings = (job.rating, options.sheets) if is_sheet(key) else (options.detail, options.keep_out)
    return job.spec.unit, job.spec.band, job.spec.notes, key, settings


class Builds:
    def __init__(self, pool: Pool, workers: int, most_waiting: int = MOST_WAITING, cache: int = CACHE_BYTES) -> None:
        self._pool, self._workers, self._most_waiting = pool, workers, most_waiting
        self._threads = ThreadPoolExecutor(workers, "build")
        self._cache = _Cache(cache)
        self._pending: dict[Hashable, _Pending] = {}
        self._warm_up: Job | None = None

    def warm(self, job: Job) -> None:
        """Have each worker make these files, which loads every library before a user waits for it."""
        self._warm_up = job
        for _ in range(self._workers):
            self._threads.submit(self._pool.run_one, job)

    def _run(self, job: Job) -> Outcome:
        """A worker may have died while idle, through no fault of the job, so a crash earns a try on a fresh one."""
        outcome = self._pool.run_one(job)
        for _ in range(self._workers):
            if outcome.lost == "crash":
                outcome = self._pool.run_one(job)
        return outcome

    def _start(self, job: Job, name: Hashable) -> _Pending:
        if len(self._pending) >= self._most_waiting:
            raise BuildFailed(f"{len(self._pending)} builds are waiting already. Try again in a moment.", 503)
        queued = self._threads.submit(self._run, job)
        pending = self._pending[name] = _Pending(queued, asyncio.wrap_future(queued))

        def keep(done: asyncio.Future[Outcome]) -> None:
            if self._pending.get(name) is pending:
                del self._pending[name]
            if not done.cancelled() and not done.exception():
                for key, data in done.result().files.items():
                    self._cache.put(_identity(job, key), data)

        pending.outcome.add_done_callback(keep)
        return pending

    async def files(self, job: Job, client_left: Callable[[], Awaitable[bool]]) -> dict[str, bytes]:
        """The job's files by key. Equal jobs are built once, and one that nobody waits for any more is not begun."""
        found = {key: data for key in job.keys if (data := self._cache.get(_identity(job, key))) is not None}
        job = job._replace(keys=tuple(key for key in job.keys if key not in found))
        if not job.keys:
            return found
        name = tuple(_identity(job, key) for key in job.keys)
        pending = self._pending.get(name) or self._start(job, name)
        pending.waiting += 1
        try:
            while not (await asyncio.wait([pending.outcome], timeout=_LOOK_AGAIN_S))[0]:
                if await client_left():
                    raise BuildFailed("The client left before its files were made.", 408)
        finally:
            pending.waiting -= 1
            if not pending.waiting and pending.queued.cancel():
                del self._pending[name]
        outcome = pending.outcome.result()
        if outcome.lost and self._warm_up and not pending.waiting:
            self.warm(self._warm_up)  # starts the lost worker's successor
        if outcome.failure:
            raise BuildFailed(outcome.failure, {"crash": 500, "timeout": 504}.get(outcome.lost, 400))
        return found | outcome.files

    def close(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        with contextlib.suppress(ValueError):  # a thread may be reading the pipe that is being closed
            self._pool.close()
