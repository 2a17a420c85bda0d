import asyncio
import contextlib
import threading

import pytest

from geargeom.inputs.fields import Given
from geargeom.web.builds import Builds
from geargeom.web.refusals import BuildFailed
from geargeom.web.units import FILE, download
from geargeom.workers import Outcome, Pool


class StandIn:
    """A pool whose files are ten bytes each, made once `gate` is open."""

    size = 1

    def __init__(self, *first):
        self.first = list(first)
        self.built = []
        self.gate = threading.Event()
        self.gate.set()

    def run_one(self, job):
        self.gate.wait(60)
        self.built.append(job.spec.unit.size)
        return self.first.pop(0) if self.first else Outcome(dict.fromkeys(job.keys, b"0123456789"))


async def stays():
    return False


async def has_left():
    return True


@pytest.fixture
def job(catalogs):
    def make(size, file="glb", **more):
        return download(catalogs, Given(FILE.fields, {"unit": f"TDN {size}", "file": file, **more})).job

    return make


def in_turn(builds, *jobs):
    async def run():
        return [await builds.files(job, stays) for job in jobs]

    return asyncio.run(run())


def test_the_cache_drops_what_was_used_longest_ago(job):
    pool = StandIn()
    in_turn(Builds(pool, cache=25), *map(job, (200, 225, 200, 250, 200, 225)))
    assert pool.built == ["200", "225", "250", "225"]


def test_a_model_serves_its_band_and_a_sheet_only_its_ratio_and_title(job):
    pool = StandIn()
    builds = Builds(pool)
    in_turn(builds, job(250, ratio=14), job(250, ratio=16, title="x"))
    assert len(pool.built) == 1
    sheets = [job(250, "pdf", ratio=14), job(250, "pdf", ratio=16), job(250, "pdf", ratio=16, title="x")]
    in_turn(
        builds, job(250, ratio=18), job(250, ratio=18, detail="envelope"), job(250, ratio=18, cooling="fan"), *sheets
    )
    assert len(pool.built) == 7


def test_equal_jobs_share_a_place_and_a_full_queue_refuses(job):
    pool = StandIn()
    builds = Builds(pool, most_waiting=2)

    async def run():
        pool.gate.clear()
        waiting = [asyncio.create_task(builds.files(job(size), stays)) for size in (200, 200, 225)]
        await asyncio.sleep(0)
        with pytest.raises(BuildFailed) as refused:
            await builds.files(job(250), stays)
        pool.gate.set()
        await asyncio.gather(*waiting)
        await builds.files(job(250), stays)
        return refused.value.status

    assert asyncio.run(run()) == 503
    assert pool.built == ["200", "225", "250"]


def test_a_job_that_nobody_waits_for_is_not_begun(job):
    pool = StandIn()
    builds = Builds(pool)

    async def run():
        pool.gate.clear()
        first = asyncio.create_task(builds.files(job(200), stays))
        await asyncio.sleep(0)
        with pytest.raises(BuildFailed):
            await builds.files(job(225), has_left)
        pool.gate.set()
        await first
        await builds.files(job(250), stays)

    asyncio.run(run())
    assert pool.built == ["200", "250"]


@pytest.mark.parametrize(("failure", "tries", "status"), [("crash", 2, 500), ("timeout", 1, 504), ("refusal", 1, 400)])
def test_a_failure_is_reported_and_not_kept(job, failure, tries, status):
    builds = Builds(StandIn(*[Outcome(None, failure, "why", "anchor")] * tries))
    with pytest.raises(BuildFailed, match="why") as failed:
        in_turn(builds, job(250))
    assert (failed.value.status, failed.value.field) == (status, "anchor")
    assert in_turn(builds, job(250)) == [{"glb": b"0123456789"}]


@pytest.mark.sweep
def test_a_real_worker_that_dies_is_replaced(job):
    pool = Pool(1, 120)
    with contextlib.closing(Builds(pool)) as builds:
        in_turn(builds, job(200))
        (worker,) = pool._workers
        worker.process.kill()
        assert in_turn(builds, job(225))[0]["glb"].startswith(b"glTF")
