"""The speed of building units and of keeping a library, beside the plain script in baseline.py.

    python benchmarks/library.py [PART ...] [--full | --seed N]

By default the library is a seeded eighth of the units, each with all its geometries. The idle and one-cell runs then
see the whole library's manifest and file count, with small stand-ins for the files, which those runs never read.
--full builds all of it, twice.
"""

import argparse
import cProfile
import csv
import os
import pstats
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from functools import cache
from pathlib import Path
from typing import NamedTuple
from unittest import mock

from timing import GEARGEOM, IMPORT_CADQUERY, paired, report, seconds

from geargeom import api
from geargeom.catalog.registry import open_catalogs
from geargeom.drawing.writers.dxf import to_dxf
from geargeom.geometry.reuse import Kept
from geargeom.library.geometries import Geometry, Maker
from geargeom.library.plan import Planned, Planner
from geargeom.output.bundle import make_files
from geargeom.output.plan import FileOptions, file_names
from geargeom.workers import Outcome, Pool

PER_FAMILY = 6
ONE_IN = 8  # units
BOTH_DXF = ("step", "mounting_dxf", "foundation_dxf")
# The edits that are timed: maker, table, size, column. Each is raised and lowered by 1 mm in turn.
CELLS = (("soteco", "TDA", "250", "H"), ("magma", "foot", "10", "ON"))


def line(what: str, figure: str, target: str = "", met: bool = True) -> None:
    verdict = f"  target {target}  {'met' if met else 'MISSED'}" if target else ""
    print(f"{what:<52} {figure}{verdict}", flush=True)


@cache
def plain_script() -> tuple[float, float]:
    """Wall and processor seconds per unit."""
    with tempfile.TemporaryDirectory() as folder:
        printed = subprocess.check_output([sys.executable, Path(__file__).with_name("baseline.py"), folder, "3"])
    wall, processor = map(float, printed.split()[-2:])
    line("plain script, per unit", f"{wall:6.2f} s  processor {processor:.2f} s")
    return wall, processor


def sample() -> dict[str, list[tuple]]:
    """Per family, the Spec and rating of a few geometries."""
    families = defaultdict(list)
    chosen = random.Random(7)
    for catalog in open_catalogs():
        maker = Maker(catalog.folder, catalog.id)
        for unit_type in maker.catalog.types.values():
            found = (one for one in maker.geometries(unit_type) if isinstance(one, Geometry))
            families[unit_type.template] += [(maker, one.spec) for one in found]
    return {
        family: [(spec, maker.rating(spec)) for maker, spec in chosen.sample(found, PER_FAMILY)]
        for family, found in sorted(families.items())
        if found
    }


def _once(kept: dict, key, make):
    if key not in kept:
        kept[key] = make()
    return kept[key]


def processor_time(spec, rating, keys: tuple[str, ...] | None = None) -> float:
    """Of a unit that is like none before it: nothing is reused."""
    wanted = [key for key in file_names(spec, FileOptions()) if keys is None or key in keys]
    to_dxf.cache_clear()
    kept = {}
    with mock.patch.multiple(
        Kept, __call__=lambda own, key, make: _once(kept, (own, key), make), known=lambda *_: None
    ):
        start = time.process_time()
        make_files(spec, rating, FileOptions(), wanted)
        return time.process_time() - start


def kernel_time(jobs: list[tuple]) -> float:
    """The share of the time that is spent inside OCCT, by the profiler's clock over an unprofiled run's."""
    whole = sum(processor_time(*job) for job in jobs)
    profile = cProfile.Profile(time.process_time)
    ours = [module for name, module in sys.modules.items() if name.startswith("geargeom.")]
    classes = {v for m in ours for v in vars(m).values() if isinstance(v, type) and v.__module__.startswith("OCP.")}

    def watched(construct):  # the profiler sees a native method, but not a native constructor
        def ocp_constructor(*arguments, **keywords):
            construct(*arguments, **keywords)

        return ocp_constructor

    heavy = [kind for kind in classes if not kind.__name__.startswith(("gp_", "Top"))]
    before = {kind: kind.__init__ for kind in heavy}
    for kind, construct in before.items():
        kind.__init__ = watched(construct)
    for job in jobs:
        profile.runcall(processor_time, *job)
    for kind, construct in before.items():
        kind.__init__ = construct
    rows = pstats.Stats(profile).stats.items()
    return sum(row[2] for (_, _, name), row in rows if "OCP." in name or name == "ocp_constructor") / whole


def units(_folder: Path, _seed: int | None) -> None:
    """Processor time on one core, after a warm-up."""
    families = sample()
    plain = min(plain_script())
    for jobs in families.values():
        processor_time(*jobs[0])
    print(f"{'ms per unit, median':<20}{'solids + STEP':>15}{'+ both DXF':>12}{'all files':>12}{'in the kernel':>15}")
    medians = []
    for family, jobs in families.items():
        row = [statistics.median(processor_time(*job, keys) for job in jobs) for keys in (("step",), BOTH_DXF, None)]
        medians.append((*row, kernel_time(jobs[:3])))
        print(f"{family:<20}{1000 * row[0]:15.0f}{1000 * row[1]:12.0f}{1000 * row[2]:12.0f}{medians[-1][3]:15.0%}")
    step, both, _, kernel = map(statistics.median, zip(*medians, strict=True))
    report("solids + STEP, median over families", (step, step / plain), 0.12)
    report("STEP + both DXF, median over families", (both, both / plain), 0.25)
    line("the kernel's own share of all files", f"{kernel:6.0%}  so {1 / kernel:.1f} times its time")


def _sampled(planned: list[Planned], seed: int) -> list[Planned]:
    """Whole units, as their geometries share work: one by chance from each few that follow one another."""
    units = list(dict.fromkeys(one.listing.size_key for one in planned))
    chance = random.Random(seed)
    chosen = {chance.choice(units[start : start + ONE_IN]) for start in range(0, len(units), ONE_IN)}
    return [one for one in planned if one.listing.size_key in chosen]


class Run(NamedTuple):
    """A library from nothing. `peaks` has a worker's peak memory after each geometry."""

    seconds: float
    start_s: float  # until the first geometry is done: planning, and loading the kernel
    each_s: float  # of the others: the time that passed, plus the processor time of the parent, which writes the files
    peaks: list[float]


def _built(out: Path, seed: int | None, jobs: int) -> Run:
    """With no seed, the whole library."""
    marks = []
    run_one = Pool.run_one
    plan = Planner.plan

    def watched(pool, job):
        outcome = run_one(pool, job)
        marks.append((time.perf_counter(), time.process_time(), outcome.peak_mb))
        return outcome

    def sampled(planner, pool):
        findings = plan(planner, pool)
        planner.planned = planner.planned if seed is None else _sampled(planner.planned, seed)
        return findings

    shutil.rmtree(out, ignore_errors=True)
    with mock.patch.object(Pool, "run_one", watched), mock.patch.object(Planner, "plan", sampled):
        start = time.perf_counter()
        result = api.regen(out=out, jobs=jobs)
        end = time.perf_counter()
    assert result.ok, result.failed or result.findings
    first, processor, _ = marks[0]
    each = (end - first + time.process_time() - processor) / (len(marks) - 1)
    return Run(end - start, first - start, each, [peak for *_, peak in marks])


def _stand_ins(out: Path, **flags) -> None:
    with mock.patch.object(Pool, "run_one", lambda _, job: Outcome(dict.fromkeys(job.keys, b"stand-in"))):
        result = api.regen(out=out, **flags)
    assert result.ok, result.failed or result.findings


def library(folder: Path, seed: int | None) -> None:
    out = folder / "library"
    plain = min(plain_script())
    start = time.perf_counter()
    _stand_ins(out)
    cold = time.perf_counter() - start  # lint and Specs, which the next runs find cached
    every = len(list(out.rglob("*_mounting.dxf")))
    one = _built(out, seed, 1)
    two = _built(out, seed, 2)
    peaks = one.peaks
    each = one.each_s + (cold + one.start_s) / every
    size = sum(p.stat().st_size for p in out.glob("*/*/*")) / len(peaks) / 1e6
    line(f"library, {len(peaks)} of {every} geometries, one worker", f"{one.seconds:6.1f} s  {size:.2f} MB each")
    speed = plain / each
    line("per geometry and core, against the plain script", f"{each:6.3f} s  {speed:.1f} x", "9", speed >= 9)
    gain = one.seconds / two.seconds
    line("two workers against one", f"{two.seconds:6.1f} s  {gain:.2f} x", "1.7", gain >= 1.7)
    settled = peaks[min(len(peaks) // 2, 200)]
    growth = f"{max(peaks):6.0f} MB, {max(peaks) - settled:.0f} more than after {min(len(peaks) // 2, 200)}"
    line(f"a worker's peak memory over {len(peaks)} geometries", growth, "1000", max(peaks) < 1000)


def _rewrite(path: Path, change) -> None:
    with path.open(encoding="utf-8", newline="") as file:
        reader = csv.DictReader(file)
        rows = [new for row in reader for new in change(row)]
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, reader.fieldnames, lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def edits(folder: Path, seed: int | None) -> None:
    out = folder / "library"
    own = folder / "catalogs"
    for maker, *_ in CELLS:
        shutil.copytree(open_catalogs()[maker].folder, own / maker)
    if seed is None:
        api.regen(out=out, catalogs=own)
    else:
        _stand_ins(out, catalogs=own)
    command = [*GEARGEOM, "regen", "--out", str(out), "--catalogs", str(own)]
    report("nothing changed, whole library", paired(command, runs=3), 0.5)
    for maker, table, size, column in CELLS:
        runs = []
        for step in (1, -1, 1):

            def moved(row, size=size, column=column, step=step):
                return [row | {column: f"{float(row[column]) + step:g}"} if row["size"] == size else row]

            _rewrite(own / maker / "dimensions" / f"{table}.csv", moved)
            started = time.time()
            runs.append((seconds(command), seconds(IMPORT_CADQUERY)))
        count = sum(path.stat().st_mtime > started for path in out.rglob("*_mounting.dxf"))
        measured = statistics.median(a for a, _ in runs), statistics.median(a / b for a, b in runs)
        report(f"one cell changed: {maker} {table} {size}, {count} geometries", measured, 3)


def rows(folder: Path, _seed: int | None) -> None:
    """All the work that could grow faster than the rows: lint, Specs, manifest and index. Each build is on its own."""
    times = []
    for copies in (1, 10):
        maker = shutil.copytree(open_catalogs()["tandem"].folder, folder / f"times-{copies}" / "tandem")

        def repeated(row, copies=copies):  # 200 becomes 200, 200.01 ...
            column = "size" if "size" in row else "row" if "status" in row and "factors" not in row["table"] else None
            if column is None:
                return [row]
            size, slash, rest = row[column].partition("/")
            return [row | {column: f"{float(size) + k / 100:g}{slash}{rest}"} for k in range(copies)]

        for path in maker.rglob("*.csv"):
            _rewrite(path, repeated)
        start = time.process_time()
        _stand_ins(folder / f"rows-{copies}", catalogs=maker.parent, catalog="tandem")
        times.append(time.process_time() - start)
    report("ten times the rows, less the building", (times[1], times[1] / times[0]), 11)


def main() -> None:
    parts = {part.__name__: part for part in (units, library, edits, rows)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(parts)} (default: all)")
    parser.add_argument("--full", action="store_true", help="build the whole library, not a sample")
    parser.add_argument("--seed", type=int, default=1, help="of the sample (default: 1)")
    arguments = parser.parse_args()
    if not set(arguments.parts) <= set(parts):
        parser.error(f"the parts are {', '.join(parts)}")
    with tempfile.TemporaryDirectory() as folder:
        os.environ["XDG_CACHE_HOME"] = str(Path(folder, "cache"))
        for name in arguments.parts or parts:
            parts[name](Path(folder), None if arguments.full else arguments.seed)


if __name__ == "__main__":
    main()
