"""The worker pool, with jobs that need no CAD kernel."""

import os
import signal
import subprocess
import sys
import time
from contextlib import closing
from functools import partial

import pytest

from geargeom import workers
from geargeom.messages import mention
from geargeom.spec.unit import Unit
from geargeom.workers import Pool

PARENT = """
import functools, os, time
from geargeom.workers import Pool
pool = Pool(1, 600, preload="json")
try:
    print(pool.run_one(os.getpid).result, flush=True)
    {then}
except KeyboardInterrupt:
    pass
finally:
    pool.close()
"""


@pytest.fixture
def pool():
    with closing(Pool(1, 60, preload="json")) as opened:
        yield opened


def test_a_refusal_comes_back_with_its_field_and_its_message_unspelt(pool):
    unit = Unit("acme", "BLK", "2", "BLK 2", output_side="left")
    outcome = pool.run_one(partial(unit.choose, "output_side", ["right"]))
    assert (outcome.failure, outcome.field) == ("refusal", "output_side")
    assert mention("output_side") in outcome.message


def test_a_crash_a_hang_and_a_bug_cost_one_job_each():
    jobs = {
        "crash": partial(os._exit, 3),
        "timeout": partial(time.sleep, 600),
        "bug": partial(int, "x"),
        None: partial(print, "chatter", flush=True),
    }
    outcomes = dict(Pool(2, 3, preload="json").run(jobs.items()))
    assert {label: outcome.failure for label, outcome in outcomes.items()} == {label: label for label in jobs}
    assert "exit status 3" in outcomes["crash"].message


@pytest.mark.skipif(sys.platform == "win32", reason="Windows does not tell the peak")
def test_a_worker_is_kept_until_it_has_held_too_much_memory(pool, monkeypatch):
    first = pool.run_one(os.getpid).result
    monkeypatch.setattr(workers, "_RETIRE_MB", 1)
    assert pool.run_one(os.getpid).result == first
    assert pool.run_one(os.getpid).result != first


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no niceness")
def test_workers_give_way_when_asked():
    with closing(Pool(1, 60, nice=19, preload="json")) as pool:
        assert pool.run_one(partial(os.nice, 0)).result == 19


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize(
    ("then", "ending"),
    [("time.sleep(600)", "SIGKILL"), ("pool.run_one(functools.partial(time.sleep, 600))", "SIGINT")],
)
def test_no_worker_outlives_a_killed_or_interrupted_parent(then, ending):
    script = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)" + PARENT.format(then=then)
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as parent:
        worker = int(parent.stdout.readline())
        parent.send_signal(signal.Signals[ending])
        try:
            parent.wait(60)
        finally:
            parent.kill()
    for _ in range(600):
        try:
            with open(f"/proc/{worker}/stat") as status:
                if status.read().rpartition(")")[2].split()[0] == "Z":
                    return
        except OSError:
            return
        time.sleep(0.05)
    pytest.fail("The worker is still running.")


def test_one_worker_does_a_batch_and_a_crash_in_it_costs_one_job():
    steady = [[((batch, job), os.getpid) for job in range(8)] for batch in range(6)]
    broken = [(("last", 0), os.abort), (("last", 1), os.getpid)]
    outcomes = dict(Pool(2, 30, preload="json").run_batches([*steady, broken]))
    assert [len({outcomes[label].result for label, _ in batch}) for batch in steady] == [1] * 6
    assert [outcomes[label].failure for label, _ in broken] == ["crash", None]
