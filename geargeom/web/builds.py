"""Files from worker processes, behind a bounded queue and a bounded cache.

All but `_run` happens on the event loop, so nothing here needs a lock.
"""

import asyncio
import contextlib
from collections.abc import Awaitable, Callable, Hashable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, replace

from cachetools import LRUCache

from geargeom.output.bundle import Job
from geargeom.output.plan import file_settings
from geargeom.web.answers import WholeJob
from geargeom.web.refusals import BuildFailed, failure_of
from geargeom.workers import Outcome, Pool

MOST_WAITING = 64
CACHE_BYTES = 128 * 2**20
_LOOK_AGAIN_S = 0.2


@dataclass
class _Pending:
    queued: Future[Outcome]
    outcome: asyncio.Future[Outcome]
    waiting: int = 0


def _identity(job: Job | WholeJob, key: str) -> Hashable:
    """All that one file's bytes depend on. A model serves its whole ratio band, at any speed."""
    if isinstance(job, WholeJob):
        return job.identity, key
    return job.spec.unit, job.spec.band, job.spec.notes, key, file_settings(key, job.rating, job.options)


class Builds:
    def __init__(self, pool: Pool, most_waiting: int = MOST_WAITING, cache: int = CACHE_BYTES) -> None:
        self._pool = pool
        self._most_waiting = most_waiting
        self._threads = ThreadPoolExecutor(pool.size, "build")
        self._cache: LRUCache[Hashable, bytes] = LRUCache(cache, getsizeof=len)
        self._pending: dict[Hashable, _Pending] = {}
        self._warm_up: Job | WholeJob | None = None

    def warm(self, job: Job | WholeJob) -> None:
        """Have each worker make these files, which loads every library before a user waits for it."""
        self._warm_up = job
        for _ in range(self._pool.size):
            self._threads.submit(self._pool.run_one, job)

    def _run(self, job: Job | WholeJob) -> Outcome:
        """A worker may be killed from outside, through no fault of the job, so a crash earns a second try."""
        outcome = self._pool.run_one(job)
        return self._pool.run_one(job) if outcome.failure == "crash" else outcome

    def _start(self, job: Job | WholeJob, name: Hashable) -> _Pending:
        if len(self._pending) >= self._most_waiting:
            raise BuildFailed(f"{len(self._pending)} builds are waiting already. Try again in a moment.", 503)
        queued = self._threads.submit(self._run, job)
        pending = self._pending[name] = _Pending(queued, asyncio.wrap_future(queued))

        def keep(done: asyncio.Future[Outcome]) -> None:
            if self._pending.get(name) is pending:
                del self._pending[name]
            if not (done.cancelled() or done.exception() or done.result().failure):
                with contextlib.suppress(ValueError):  # a file that is larger than the whole cache
                    self._cache.update({_identity(job, key): data for key, data in done.result().result.items()})

        pending.outcome.add_done_callback(keep)
        return pending

    async def files(self, job: Job | WholeJob, client_left: Callable[[], Awaitable[bool]]) -> dict[str, bytes]:
        """The job's files by key. Equal jobs are built once, and one that nobody waits for any more is not begun."""
        found = {key: data for key in job.keys if (data := self._cache.get(_identity(job, key))) is not None}
        job = replace(job, keys=tuple(key for key in job.keys if key not in found))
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
        if outcome.failure in ("crash", "timeout", "memory") and self._warm_up and not pending.waiting:
            self.warm(self._warm_up)  # starts the lost worker's successor
        if outcome.failure:
            raise failure_of(outcome, isinstance(job, WholeJob) and job.reads_uploads)
        return found | outcome.result

    def close(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        self._pool.close()
