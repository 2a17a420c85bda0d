"""A unit against a 1,000-part assembly: `clash`'s search, and an exact intersection of every pair.

Run `python benchmarks/clash.py [PARTS]`. Times are CPU seconds of this process; loading is in neither.
"""

import random
import sys
import tempfile
import time
from pathlib import Path

import cadquery as cq

from geargeom.catalog.registry import open_catalogs
from geargeom.checks.solids import interference
from geargeom.checks.solids.body import Body
from geargeom.checks.solids.reading import read_model
from geargeom.geometry.model import build_parts
from geargeom.spec.make import find_unit, make_spec

UNIT = "TDN 250"


def plant(count: int) -> cq.Assembly:
    """Beams, pipes, flanges and bolts, strewn at any angle through a bay of 8 × 6 × 3 m around the unit."""
    section = (
        cq.Workplane().rect(100, 100).extrude(700).cut(cq.Workplane().rarray(108, 1, 2, 1).rect(100, 80).extrude(700))
    )
    pipe = cq.Workplane().circle(45).circle(40).extrude(600)
    flange = cq.Workplane().circle(110).circle(45).polarArray(85, 0, 360, 8).circle(9).extrude(22)
    bolt = cq.Workplane().polygon(6, 40).extrude(15).union(cq.Workplane().circle(12).extrude(110))
    kinds = {"beam": section, "pipe": pipe, "flange": flange, "bolt": bolt}
    dice, assembly = random.Random(1), cq.Assembly(name="plant")
    for number in range(count):
        kind = dice.choice(list(kinds))
        place = (dice.uniform(-4000, 4000), dice.uniform(-3000, 3000), dice.uniform(-600, 2400))
        turn = [dice.uniform(0, 360) for _ in range(3)]
        assembly.add(kinds[kind], name=f"{kind} {number}", loc=cq.Location(*place, *turn))
    return assembly


def main(count: int) -> int:
    catalogs = open_catalogs()
    unit = [Body(part.name, part.shape) for part in build_parts(make_spec(catalogs, find_unit(catalogs, UNIT)))]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "plant.step")
        plant(count).export(str(path))
        bodies = read_model(path).bodies

    start = time.process_time()
    found = {(clash.a, clash.b): clash.volume_mm3 for clash in interference.between(unit, bodies).clashes}
    search_s = time.process_time() - start

    start = time.process_time()
    volumes = {(a.name, b.name): a.shape.intersect(b.shape).Volume() for a in unit for b in bodies}
    every_s = time.process_time() - start

    expected = {pair: volume for pair, volume in volumes.items() if volume > 1e-3}
    same = found.keys() == expected.keys() and all(abs(found[p] / expected[p] - 1) < 1e-3 for p in found)
    print(f"{UNIT} ({len(unit)} solids) against {len(bodies)} parts")
    print(f"every pair  {every_s:7.2f} s  {len(expected)} clashes")
    print(f"clash       {search_s:7.2f} s  {len(found)} clashes")
    print(f"{every_s / search_s:.0f} times faster; clashes and volumes are {'the same' if same else 'DIFFERENT'}")
    return 0 if same else 1


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 1000))
