"""The yardstick: a two-stage reducer to STEP and DXF, the way a first CadQuery script would do it.

It chains one boolean per feature, projects the keyed shafts as they are, and writes each edge as a polyline.
`python baseline.py FOLDER [COUNT]` prints the wall and processor seconds per unit, without the imports.
"""

import sys
import time
from pathlib import Path

import cadquery as cq
import ezdxf
from OCP.BRepLib import BRepLib
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape

# SOTECO TDN 250, by its printed letters.
FIGURES = (430, 820, 295, 450, 380, 110, 280, 580, 910, 350, 200, 60, 26, 190, 50, 700)
ROW = dict(zip("ABCEFGhHJKMNOPST", FIGURES, strict=True))
BOSSES = {0: 260, 250: 160, ROW["A"]: 130}  # diameter by place
# place, side, diameter, length, key width, keyway depth
SHAFTS = {"output shaft": (0, 1, 110, 180, 28, 10), "input shaft": (ROW["A"], -1, 55, 90, 16, 6)}
VIEWS = {"front": (0, -1, 0), "plan": (0, 0, 1), "side": (1, 0, 0)}


def block(x: float, y: float, z: float, size: tuple[float, float, float]) -> cq.Workplane:
    """Standing on the point given."""
    return cq.Workplane(origin=(x, y, z)).box(*size, centered=(True, True, False))


def casing() -> cq.Workplane:
    r = ROW
    centre, floor = r["J"] / 2 - r["C"], -r["h"]
    solid = block(centre, 0, floor + r["S"], (r["J"] - 60, r["E"] - 2 * r["G"] + 60, r["H"] - r["S"]))
    solid = solid.edges("|Y and >Z").fillet(120).union(block(centre, 0, -20, (r["J"], 2 * r["M"] - 30, 40)))
    for x, diameter in BOSSES.items():
        solid = solid.union(cq.Workplane("XZ", origin=(x, 0, 0)).circle(diameter / 2).extrude(r["M"] - 3, both=True))
    for sign in (1, -1):
        rail = block(r["B"] / 2 - r["P"] - r["N"], sign * (r["E"] - r["G"]) / 2, floor, (r["B"], r["G"], r["S"]))
        solid = solid.union(rail)
        for row in (0, r["K"], r["T"]):
            drill = cq.Workplane(origin=(row - r["P"], sign * r["F"] / 2, floor)).circle(r["O"] / 2).extrude(r["S"])
            solid = solid.cut(drill)
    return solid


def keyed_shaft(x: float, side: int, diameter: float, length: float, width: float, depth: float) -> cq.Workplane:
    shoulder = side * ROW["M"]
    bar = cq.Workplane("XZ", origin=(x, shoulder, 0)).circle(diameter / 2).extrude(-side * length)
    floor = cq.Workplane(origin=(x, shoulder + side * length / 2, diameter / 2 - depth))
    return bar.cut(floor.slot2D(length - 20, width, 90).extrude(depth + 1))


def polylines(model: cq.Shape, eye: tuple[int, int, int]) -> list[list[cq.Vector]]:
    algorithm = HLRBRep_Algo()
    algorithm.Add(model.wrapped)
    algorithm.Projector(HLRAlgo_Projector(gp_Ax2(gp_Pnt(), gp_Dir(*eye))))
    algorithm.Update()
    algorithm.Hide()
    seen, found = HLRBRep_HLRToShape(algorithm), []
    for compound in (seen.VCompound(), seen.OutLineVCompound()):
        for edge in [] if compound.IsNull() else cq.Compound(compound).Edges():
            BRepLib.BuildCurves3d_s(edge.wrapped)
            found.append(edge.positions([0, 1] if edge.geomType() == "LINE" else [k / 16 for k in range(17)]))
    return found


def write_unit(folder: Path) -> None:
    assembly = cq.Assembly(name="TDN 250").add(casing(), name="housing")
    for name, figures in SHAFTS.items():
        assembly.add(keyed_shaft(*figures), name=name)
    assembly.export(str(folder / "baseline.step"))

    drawing = ezdxf.new("R2018", setup=True)
    space = drawing.modelspace()
    for place, eye in enumerate(VIEWS.values()):
        for points in polylines(assembly.toCompound(), eye):
            space.add_lwpolyline([(point.x + 1500 * place, point.y) for point in points])
    for line, length in enumerate(value for letter, value in ROW.items() if letter != "O"):
        space.add_linear_dim((0, -600 - 40 * line), (0, 0), (length, 0), override={"dimlfac": 1}).render()
    drawing.saveas(folder / "baseline.dxf")


if __name__ == "__main__":
    target, count = Path(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 1
    target.mkdir(parents=True, exist_ok=True)
    wall, processor = time.perf_counter(), time.process_time()
    for _ in range(count):
        write_unit(target)
    print(f"{(time.perf_counter() - wall) / count:.3f} {(time.process_time() - processor) / count:.3f}")
