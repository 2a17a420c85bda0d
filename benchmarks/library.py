"""The speed of building units and of keeping a library, beside the plain script in baseline.py.

    python benchmarks/library.py [PART ...] [--full]

By default the library is a seeded sample. The idle and one-cell runs then see the whole library's manifest and file
count, with small stand-ins for the files, which those runs never read. --full builds all of it, twice.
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
from unittest import mock

from timing import GEARGEOM, IMPORT_CADQUERY, paired, report, seconds

from geargeom import api
from geargeom.catalog.registry import open_catalogs
from geargeom.library.geometries import Geometry, Maker
from geargeom.output.bundle import make_files
from geargeom.output.plan import FileOptions, file_names
from geargeom.workers import Outcome, Pool

PER_FAMILY = 6
SHARD = "1/16"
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


def processor_time(spec, rating, keys: tuple[str, ...] | None = None) -> float:
    wanted = [key for key in file_names(spec, FileOptions()) if keys is None or key in keys]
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


def units(_folder: Path, _full: bool) -> None:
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


def _built(out: Path, shard: str | None, jobs: int) -> tuple[float, list[float]]:
    """Seconds for a library from nothing, and a worker's peak memory after each geometry."""
    peaks = []
    run_one = Pool.run_one

    def watched(pool, job):
        outcome = run_one(pool, job)
        peaks.append(outcome.peak_mb)
        return outcome

    shutil.rmtree(out, ignore_errors=True)
    with mock.patch.object(Pool, "run_one", watched):
        start = time.perf_counter()
        result = api.regen(out=out, shard=shard, jobs=jobs)
        took = time.perf_counter() - start
    assert result.ok, result.failed or result.findings
    return took, peaks


def _stand_ins(out: Path, **flags) -> None:
    with mock.patch.object(Pool, "run_one", lambda _, job: Outcome(dict.fromkeys(job.keys, b"stand-in"))):
        result = api.regen(out=out, **flags)
    assert result.ok, result.failed or result.findings


def library(folder: Path, full: bool) -> None:
    out = folder / "library"
    shard = None if full else SHARD
    plain = min(plain_script())
    start = time.perf_counter()
    _stand_ins(out)
    every = len(list(out.rglob("*_mounting.dxf")))
    overhead = (time.perf_counter() - start) / every  # lint, Specs and bookkeeping, which the next runs find cached
    one, peaks = _built(out, shard, 1)
    two, _ = _built(out, shard, 2)
    each = one / len(peaks) + overhead
    size = sum(p.stat().st_size for p in out.glob("*/*/*")) / len(peaks) / 1e6
    line(f"library, {len(peaks)} of {every} geometries, one worker", f"{one:6.1f} s  {size:.2f} MB each")
    line(
        "per geometry and core, against the plain script",
        f"{each:6.2f} s  {plain / each:.1f} x",
        "4",
        plain >= 4 * each,
    )
    line("two workers against one", f"{two:6.1f} s  {one / two:.2f} x", "1.7", one >= 1.7 * two)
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


def edits(folder: Path, full: bool) -> None:
    out = folder / "library"
    own = folder / "catalogs"
    for maker, *_ in CELLS:
        shutil.copytree(open_catalogs()[maker].folder, own / maker)
    if full:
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


def rows(folder: Path, _full: bool) -> None:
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
    arguments = parser.parse_args()
    if not set(arguments.parts) <= set(parts):
        parser.error(f"the parts are {', '.join(parts)}")
    with tempfile.TemporaryDirectory() as folder:
        os.environ["XDG_CACHE_HOME"] = str(Path(folder, "cache"))
        for name in arguments.parts or parts:
            parts[name](Path(folder), arguments.full)


if __name__ == "__main__":
    main()
