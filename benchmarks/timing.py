"""Timing whole processes beside a yardstick, so that a figure holds on a faster or slower machine."""

import statistics
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path

GEARGEOM = [str(Path(sys.executable).with_name("geargeom"))]
IMPORT_CADQUERY = [sys.executable, "-c", "import cadquery"]


def seconds(command: Sequence[str]) -> float:
    """Wall time of one run, which must succeed."""
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def paired(command: Sequence[str], yardstick: Sequence[str] = IMPORT_CADQUERY, runs: int = 5) -> tuple[float, float]:
    """The command's median seconds, and its median ratio to the yardstick, run in turn after one warm-up."""
    pairs = [(seconds(command), seconds(yardstick)) for _ in range(runs + 1)][1:]
    return statistics.median(a for a, _ in pairs), statistics.median(a / b for a, b in pairs)


def report(what: str, measured: tuple[float, float], target: float) -> None:
    took, ratio = measured
    print(f"{what:<52} {took:6.2f} s  ratio {ratio:5.2f}  target {target:g}  {'met' if ratio <= target else 'MISSED'}")
