"""The add-on, installed as the manual says and worked in a headless FreeCAD."""

import subprocess
import sys

import pytest
from pytest import approx

from geargeom import api
from support.freecad import run_in_freecad

PRELUDE = """
import json, os
import FreeCAD
from geargeom_workbench import datums, program, unit

found = {}

def note(step):
    doc.recompute()
    box = gear.Shape.optimalBoundingBox(False)
    found[step] = {
        "status": gear.Status, "designation": gear.Designation, "label": gear.Label, "notes": gear.Notes,
        "marked": "Invalid" in gear.State, "volume": gear.Shape.Volume, "floor": box.ZMin,
        "place": list(gear.Placement.Base), "hub": list(doc.Hub.Placement.Base),
        "hub axis": list(doc.Hub.Placement.Rotation.multVec(FreeCAD.Vector(0, 0, 1))),
        "lists": {name: gear.getEnumerationsOfProperty(name) for name in ("Size", "Ratio", "Cooling")},
        "datums": {one.Name: list(one.Placement.Base) for one in datums.datums_of(gear).values() if one.Present},
    }
    with open("found.json", "w") as file:
        json.dump(found, file)
"""
WORK = """
os.environ.update(PYTHONHOME="/nowhere", PYTHONPATH=os.path.abspath("trap"), LD_LIBRARY_PATH=os.path.abspath("trap"))
doc = FreeCAD.newDocument()
doc.UndoMode = 1
gear = unit.insert(doc, "TDN 250", 14)
gear.Placement = FreeCAD.Placement(FreeCAD.Vector(1000, 0, 500), FreeCAD.Rotation(FreeCAD.Vector(0, 0, 1), 90))
hub = doc.addObject("Part::Cylinder", "Hub")
hub.Support = [(doc.Unit_Output, "")]
hub.MapMode = "ObjectXY"
note("inserted")
doc.openTransaction("size")
gear.Size = "320"
note("larger")
doc.commitTransaction()
doc.undo()
note("undone")
gear.OutputSide = "left"
note("left")
doc.saveAs(os.path.abspath("plant.FCStd"))
gear.Confirmed = os.path.abspath("missing.csv")
note("refused")
gear.Confirmed = ""
gear.Type = "TDA"
note("hollow")
gear.OutputSide = "default"
gear.Maker = "magma"
note("worm")
gear.Type = "MAGMA-2"
note("two stages")
count = len(doc.Objects)
try:
    unit.insert(doc, "TDN 250", 14, mounting="flange")
except program.Refusal as refusal:
    found["not inserted"] = [str(refusal), len(doc.Objects) - count]
found["coupling"] = sorted(datums.datums_of(unit.insert(doc, "A4", bore="38+42")))
note("end")
"""
REOPEN = """
FreeCAD.ParamGet(program.PREFERENCES).SetString("Program", os.path.abspath("no-geargeom"))
doc = FreeCAD.openDocument("plant.FCStd")
gear = doc.Unit
note("opened")
gear.Placement.Base = FreeCAD.Vector(1000, 0, 600)
note("moved")
gear.Size = "280"
note("changed")
gear.Size = "250"
note("changed back")
gear.Format = 2
gear.touch()
note("newer")
"""


def install(folder):
    done = subprocess.run([sys.executable, "-m", "geargeom.freecad", folder], capture_output=True, text=True)
    return done.returncode, done.stderr


@pytest.fixture(scope="module")
def seen(tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    assert install(home / ".local/share/FreeCAD/Mod") == (0, "")
    (home / "trap").mkdir()
    (home / "trap/json.py").write_text("raise SystemExit('PYTHONPATH leaked')")
    (home / "trap/libm.so.6").write_text("LD_LIBRARY_PATH leaked")
    return run_in_freecad(PRELUDE + WORK, home) | run_in_freecad(PRELUDE + REOPEN, home)


def axis_height(name):
    return api.show(name).dimensions["h"].value


def test_the_installer_copies_the_add_on_and_names_a_folder_that_it_cannot_use(tmp_path):
    assert install(tmp_path) == (0, "")
    assert {"package.xml", "InitGui.py", "program.txt"} <= {path.name for path in (tmp_path / "Geargeom").iterdir()}
    status, message = install(tmp_path / "Geargeom/package.xml")
    assert status == 2
    assert message.startswith("Cannot install")


def test_list_and_build_tell_what_is_offered(tmp_path):
    one_stage, two_stages = (one for one in api.list(catalog="magma").units if one.unit == "MAGMA 10")
    assert 40 in one_stage.ratios
    assert max(one_stage.ratios) < max(two_stages.ratios)
    offered = {one.name: one for one in api.build("TDN 250", out=tmp_path, formats="step", output_side="left").offered}
    assert offered["output_side"].value == "left"
    assert set(offered["output_side"].choices) == {"left", "right", "both"}
    assert "envelope" in offered["detail"].choices


@pytest.mark.sweep
class TestInFreeCAD:
    def test_the_lists_are_geargeoms(self, seen):
        lists = seen["inserted"]["lists"]
        assert lists["Size"] == [one.size for one in api.list(catalog="soteco", type="TDN").units]
        assert [float(ratio) for ratio in lists["Ratio"]] == list(api.show("TDN 250").ratios)
        assert lists["Cooling"][0] == "default (none)"
        assert "fan" in lists["Cooling"]

    @pytest.mark.parametrize(("step", "name"), [("inserted", "TDN 250"), ("larger", "TDN 320"), ("undone", "TDN 250")])
    def test_a_size_is_rebuilt_in_place(self, seen, step, name):
        now = seen[step]
        assert (now["status"], now["label"], now["place"]) == ("Up to date", name, [1000, 0, 500])
        assert now["floor"] == approx(500 - axis_height(name), abs=0.01)
        assert now["datums"]["Unit_MountingFace"] == approx([1000, 0, 500 - axis_height(name)])
        assert now["datums"].keys() == seen["inserted"]["datums"].keys()

    def test_an_attached_part_follows_its_datum(self, seen):
        for step in ("inserted", "larger", "left", "hollow", "worm", "moved"):
            assert seen[step]["hub"] == approx(seen[step]["datums"]["Unit_Output"])
        reach = 1000 - seen["inserted"]["hub"][0]  # turned by 90°, the unit's +Y is the document's -X
        assert 1000 - seen["larger"]["hub"][0] > reach > 0
        assert seen["left"]["hub"] == approx([1000 + reach, 0, 500])
        assert seen["inserted"]["hub axis"] == approx([-1, 0, 0], abs=1e-9)
        assert seen["left"]["hub axis"] == approx([1, 0, 0], abs=1e-9)
        assert "Unit_OutputTip" not in seen["hollow"]["datums"]

    def test_a_new_maker_or_type_says_what_else_changed(self, seen):
        assert seen["worm"]["status"] == seen["two stages"]["status"] == "Up to date"
        assert seen["worm"]["designation"].startswith("MAGMA 03")
        assert [note.split()[0] for note in seen["worm"]["notes"][:3]] == ["Type", "Size", "Ratio"]
        assert seen["two stages"]["lists"]["Ratio"] != seen["worm"]["lists"]["Ratio"]
        assert seen["coupling"] == ["Input", "Output"]

    @pytest.mark.parametrize(
        ("step", "says"), [("refused", "missing.csv"), ("changed", "no geargeom program"), ("newer", "newer")]
    )
    def test_a_failure_keeps_the_shape_and_says_so(self, seen, step, says):
        now = seen[step]
        assert now["marked"]
        assert now["status"].startswith("OUT OF DATE")
        assert says in now["status"]
        assert now["volume"] == approx(seen["left"]["volume"])
        assert now["designation"] == seen["left"]["designation"]

    def test_a_refused_insertion_leaves_nothing(self, seen):
        message, added = seen["not inserted"]
        assert "flange" in message
        assert added == 0

    @pytest.mark.parametrize("step", ["opened", "moved", "changed back"])
    def test_a_document_needs_no_geargeom(self, seen, step):
        assert (seen[step]["status"], seen[step]["marked"]) == ("Up to date", False)
        assert seen[step]["volume"] == approx(seen["left"]["volume"])
        assert seen[step]["lists"] == seen["left"]["lists"]
        assert seen[step]["hub"][2] == approx(500 if step == "opened" else 600)
