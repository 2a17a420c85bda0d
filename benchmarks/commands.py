"""`select`, `design` and `drive` as whole processes, against `import cadquery`. Usage: python benchmarks/commands.py"""

import shutil
import tempfile
from pathlib import Path

from timing import GEARGEOM, paired, report

from geargeom.catalog.registry import open_catalogs

DRIVES = Path(__file__).parents[1] / "examples" / "drives"
DUTY = ["--power", "55", "--speed", "1500", "--ratio", "20", "--service-factor", "1.5"]
ONE_TYPE = [*DUTY, "--catalog", "soteco", "--type", "TDN"]
ALL_MAKERS = ["--power", "3", "--speed", "1450", "--output-speed", "48", "--machine", "ball mill"]


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        select = [*GEARGEOM, "select", *ALL_MAKERS]
        report("select, one type", paired([*GEARGEOM, "select", *ONE_TYPE]), 0.15)
        report("select, all makers", paired(select), 0.15)
        report("design", paired([*GEARGEOM, "design", *ONE_TYPE, "--out", f"{scratch}/demo"]), 1.35)
        for example in sorted(DRIVES.glob("*.toml")):
            report(f"drive, {example.stem}", paired([*GEARGEOM, "drive", str(example), "--out", scratch], runs=3), 2.2)
        for catalog in open_catalogs():
            for copy in range(9):
                shutil.copytree(catalog.folder, Path(scratch, "catalogs", f"{catalog.id}{copy}"))
        tenfold = [*select, "--catalogs", f"{scratch}/catalogs"]
        report("select, ten times the catalogues, against once", paired(tenfold, select), 10)


if __name__ == "__main__":
    main()
