"""The invented maker's own model of its HP 20, drawn from its table with no help from geargeom.

As a maker's would, it stands Y up with its origin at a corner, has ribs and lifting eyes, and its keys lie sideways.
`python tests/support/maker_model.py` writes the example again.
"""

from pathlib import Path

import cadquery as cq

EXAMPLE = Path(__file__).parents[2] / "examples" / "pages" / "HP20.step"
TABLE = {"a": 285, "h": 210, "e": 200, "p": 390, "q": 190, "x": 105, "s": 19, "G": 150, "D": 90, "k": 170}
TABLE |= {"G1": 180, "d": 45, "l": 110, "Db": 85}
LENGTH = 600
HEIGHT = 440
WIDTH = 230
EYES = 70  # above the housing
HAND = -1  # the output's side along Z, which is +Y in geargeom's frame


def _box(x0, x1, y0, y1, z0, z1):
    return cq.Solid.makeBox(x1 - x0, y1 - y0, abs(z1 - z0), (x0, y0, min(z0, z1)))


def _rod(x, y, z0, z1, diameter):
    return cq.Solid.makeCylinder(diameter / 2, abs(z1 - z0), (x, y, min(z0, z1)))


def _keyed_shaft(x, y, side, start, shoulder, diameter, length):
    tip = shoulder + length
    shaft = cq.Workplane(obj=_rod(x, y, side * start, side * tip, diameter)).faces(">Z" if side > 0 else "<Z")
    collar = _rod(x, y, side * start, side * shoulder, diameter + 12)
    half = diameter / 8
    key = _box(x, x + diameter * 0.55, y - half, y + half, side * (shoulder + 8), side * (tip - 8))
    return shaft.chamfer(1.5).val().fuse(collar, key).clean()


def _housing(t, holes):
    half = WIDTH / 2
    core = cq.Workplane(obj=_box(15, LENGTH - 15, 0, HEIGHT - 20, 55 - half, half - 55)).edges("|Z and >Y").fillet(30)
    blanks = [_box(0, LENGTH, 0, 28, -half, half), _box(40, LENGTH - 40, HEIGHT - 20, HEIGHT, -70, 70)]
    blanks += [_box(x - 8, x + 8, 28, HEIGHT - 60, 15 - half, half - 15) for x in (45, 350, 560)]
    blanks += [_rod(t["e"], t["h"], -half, half, 230), _rod(t["e"] + t["a"], t["h"], -half, half, 120)]
    blanks += [cq.Solid.makeTorus(30, 10, (x, HEIGHT + EYES - 40, 0)) for x in (110, 490)]
    body = core.val().fuse(*blanks).clean()
    rows = (t["e"] - t["x"], t["e"] - t["x"] + t["p"])
    drills = [cq.Solid.makeCylinder(t["s"] / 2, 28, (x, 0, z * t["q"] / 2), (0, 1, 0)) for x in rows for z in (1, -1)]
    return body.cut(*drills[:holes]) if holes else body


def hp20(hollow=False, hand=HAND, holes=4, **changed):
    """`changed` are letters of the table, as the model has them."""
    t = TABLE | changed
    half = WIDTH / 2
    x = t["e"]
    parts = {"Gehäuse": _housing(t, holes)}
    parts["Deckel 1"] = _rod(x, t["h"], hand * half, hand * (half + 14), 200)
    parts["Deckel 2"] = _rod(x, t["h"], -hand * half, -hand * (half + 14), 200)
    parts["Lagerflansch"] = _rod(x + t["a"], t["h"], -hand * half, -hand * (t["G1"] - 12), 100)
    parts["Antriebswelle"] = _keyed_shaft(x + t["a"], t["h"], -hand, t["G1"] - 12, t["G1"], t["d"], t["l"])
    parts["Ölschauglas"] = cq.Solid.makeCylinder(20, 45, (15, 150, 0), (-1, 0, 0))
    if hollow:
        sleeve = _rod(x, t["h"], -t["G"], t["G"], 120)
        parts = {name: part.cut(sleeve) for name, part in parts.items()}
        keyway = _box(x, x + t["Db"] / 2 + 5.4, t["h"] - 11, t["h"] + 11, -t["G"], t["G"])
        parts["Hohlwelle"] = sleeve.cut(_rod(x, t["h"], -t["G"], t["G"], t["Db"]), keyway)
    else:
        parts["Abtriebswelle"] = _keyed_shaft(x, t["h"], hand, half + 14, t["G"], t["D"], t["k"])
    return parts


def saved(parts, path, place=None):
    assembly = cq.Assembly(name="HP20")
    for name, part in parts.items():
        assembly.add(part, name=name, loc=place)
    assembly.export(str(path), "STEP", write_pcurves=False)
    return path


if __name__ == "__main__":
    saved(hp20(), EXAMPLE)
