import re
from pathlib import Path

import cadquery as cq
import pytest
from pytest import approx

from geargeom.cadquery import assembly
from geargeom.errors import InputError

EXAMPLES = re.findall(r"```python\n(.*?)```", (Path(__file__).parents[1] / "docs/cadquery.md").read_text("utf-8"), re.S)


def run(example):
    names = {}
    exec(example, names)
    return names


def test_the_documented_pair():
    boxes = [unit.BoundingBox() for unit in run(EXAMPLES[0])["pair"].vals()]
    assert [(box.zmin, box.ymax) for box in boxes] == [approx((-280, 380), abs=0.01), approx((-280, 1880), abs=0.01)]


def test_the_documented_unit_stands_on_its_frame(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    placed = {name.rpartition("/")[2]: shape.moved(at) for shape, name, at, _ in run(EXAMPLES[1])["machine"]}
    assert placed["gearbox"].BoundingBox().zmin == approx(40, abs=0.01)
    # The first holes are 190 behind the output axis, which is 280 above the feet; the shoulder is 200 from the middle.
    assert placed["pulley"].Center().toTuple() == approx((-350 + 190, 200 + 75, 40 + 280), abs=0.01)
    assert cq.importers.importStep("machine.step").solids().size() == len(placed)


def test_a_unit_follows_its_workplane():
    unit = cq.Workplane("XZ", origin=(0, 1000, 0)).reducer("TDN 250", ratio=14, detail="envelope")
    assert unit.solids().size() == 1
    assert unit.val().BoundingBox().ymax == approx(1280, abs=0.01)  # up is now -Y


def test_a_shaft_mates_with_a_hollow_unit():
    unit = assembly("MAGMA 10", 40, output="hollow", mounting="torque-arm")
    assert {"hollow_shaft_entry", "hollow_shaft_axis", "hollow_shaft_keyway", "torque_arm_eye"} <= set(
        unit.metadata["tags"]
    )
    both = cq.Assembly().add(cq.Workplane().cylinder(100, 40), name="shaft").add(unit, name="unit")
    both.constrain("shaft", "Fixed").constrain("shaft@faces@>Z", "unit?hollow_shaft_entry", "Plane").solve()
    hollow = next(shape.moved(at) for shape, name, at, _ in both if name.endswith("hollow_shaft")).BoundingBox()
    assert (hollow.zmin, hollow.center.x, hollow.center.y) == approx((50, 0, 0), abs=0.01)


def test_a_keyword_of_files_is_refused():
    with pytest.raises(InputError, match="no option 'formats'"):
        assembly("TDN 250", formats="step")
