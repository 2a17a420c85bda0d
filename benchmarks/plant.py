"""How `batch --drives` scales with workers and with tags. Run: python benchmarks/plant.py [FEW MANY]"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from timing import paired, report

HEADER = "Tag,Power,Speed,Output speed,Service factor,Start,Arrangement,x (m),y (m)"
KINDS = (("shaft-mounted", 20, 50), ("base-frame", 30, 90), ("flange-motor", 2, 48))  # with kW and rpm
# The command, content with exit status 1. It then says the most memory that it, or one of its workers, held.
BATCH = [
    sys.executable,
    "-c",
    "import resource as r, sys; from geargeom.cli import main; status = main();"
    "print(max(r.getrusage(who).ru_maxrss for who in (r.RUSAGE_SELF, r.RUSAGE_CHILDREN)));"
    "sys.exit(status > 1)",
    "batch",
]


def drive_list(tags: int, placed: bool = False) -> str:
    """No two duties are alike, and every fifteen tags have the same mix."""
    rows = [HEADER]
    for number in range(tags):
        arrangement, kw, rpm = KINDS[number % len(KINDS)]
        power = kw * (1 + number % 15 / 10 + number / 5000)
        place = f"{number % 15 * 6},{number // 15 * 6}" if placed else ","
        rows.append(f"D-{number},{power:.2f},1470,{rpm + number % 5 * 10},1.5,soft,{arrangement},{place}")
    return "\n".join(rows)


def command(folder: Path, tags: int, jobs: int, placed: bool = False) -> list[str]:
    path = folder / f"{tags}-{jobs}-{placed}.csv"
    path.write_text(drive_list(tags, placed))
    return [*BATCH, str(path), "--drives", "--out", str(path.with_suffix("")), "--jobs", str(jobs), "--json"]


def first_issue(arguments: list[str]) -> tuple[float, float]:
    """Seconds, and the peak memory in MB."""
    start = time.perf_counter()
    run = subprocess.run(arguments, check=True, capture_output=True, text=True)
    took = time.perf_counter() - start
    answer, _, peak = run.stdout.rstrip().rpartition("\n")
    result = json.loads(answer)
    megabytes = int(peak) / (2**20 if sys.platform == "darwin" else 2**10)
    print(f"  {len(result['built'])} of {len(result['rows'])} tags built in {took:.1f} s, with {megabytes:.0f} MB")
    return took, megabytes


def main(few: int = 15, many: int = 150) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        alone, _ = first_issue(command(folder, few, 1))
        small, small_mb = first_issue(command(folder, few, 2))
        report(f"{few} tags, two workers against one", (small, small / alone), round(1 / 1.7, 3))
        report(f"{few} tags, unchanged", paired(command(folder, few, 2)), 0.5)
        large, large_mb = first_issue(command(folder, many, 2))
        report(f"{many} tags against {few}", (large, large / small), round(1.1 * many / few, 2))
        report(f"{many} tags against {few}, peak memory", (large, large_mb / small_mb), 1.25)
        print("With places:")
        for tags in (few, many):
            first_issue(command(folder, tags, 2, placed=True))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
