"""How long `batch` takes to select for long lists, beside `import cadquery`. Run: python benchmarks/batch.py"""

import csv
import math
import random
import sys
import tempfile
from pathlib import Path

from timing import paired, report

from geargeom.output.spreadsheet import xlsx_bytes

HEADER = ["Tag", "Power (kW)", "Speed", "Ratio", "Service factor", "Machine", "Hours", "Starts", "Ambient", "Output"]
MACHINES = ("belt conveyor", "agitator", "bucket elevator", "screw conveyor", "crusher", "centrifugal pump", "fan")
SPEEDS = (720, 740, 960, 975, 985, 1000, 1160, 1420, 1450, 1465, 1475, 1480, 1490, 1500, 1750, 1775)
# The command, but content with exit status 1: a varied list has duties that no size carries.
BATCH = [sys.executable, "-c", "import sys; from geargeom.cli import main; sys.exit(main() > 1)", "batch"]


def drive_list(rows: int) -> list[list[object]]:
    """No two duties alike, and no maker or type named: each row is tried on every maker."""
    draw = random.Random(1)

    def spread(low: float, high: float) -> float:
        return round(math.exp(draw.uniform(math.log(low), math.log(high))), 2)

    table: list[list[object]] = [list(HEADER)]
    for number in range(rows):
        named = [None, draw.choice(MACHINES), draw.choice((8, 10, 16, 24)), draw.choice((1, 4, 10))]
        service = draw.choice((named, [draw.choice((1, 1.25, 1.5, 2)), None, None, None]))
        site = [draw.randrange(15, 41), draw.choice((None, None, None, "hollow"))]
        table.append([f"D-{number}", spread(0.5, 250), draw.choice(SPEEDS), spread(3, 200), *service, *site])
    return table


def written(folder: Path, rows: int) -> str:
    path = folder / f"{rows}.csv"
    with path.open("w", newline="") as file:
        csv.writer(file).writerows(drive_list(rows))
    return str(path)


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        thousand, book = [*BATCH, written(folder, 1000)], folder / "1000.xlsx"
        book.write_bytes(xlsx_bytes({"Drives": drive_list(1000)}))
        report("1,000 rows, CSV", paired(thousand), 2)
        report("1,000 rows, CSV, --json", paired([*thousand, "--json"]), 2)
        report("1,000 rows, xlsx", paired([*BATCH, str(book)]), 2)
        report("4,000 rows, against 1,000", paired([*BATCH, written(folder, 4000)], thousand, runs=3), 4)


if __name__ == "__main__":
    main()
