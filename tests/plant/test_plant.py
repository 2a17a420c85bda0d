"""One small plant, read back from its files, and then issued again."""

import errno
import json
import shutil
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path

import ezdxf
import ifcopenshell
import ifcopenshell.util.placement
import ifcopenshell.validate
import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from geargeom import api
from geargeom.commands.batch import render
from geargeom.errors import InputError, OutputError
from support.plants import FIRST, HOPELESS, SECOND, listed, snapshot, table

ROWS = (FIRST, SECOND, HOPELESS)


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plant")
    return api.batch(listed(folder, *ROWS), drives=True, out=folder / "out", jobs=1)


@pytest.fixture
def out(issued, tmp_path):
    """A copy to issue again."""
    return shutil.copytree(issued.files["pdf"].parent, tmp_path / "out")


def again(out, *rows, **flags):
    return api.batch(listed(out.parent, *rows), drives=True, out=out, jobs=1, **flags)


def test_each_row_ends_in_a_drive_or_a_reason(issued):
    first, second, hopeless = issued.to_dict()["rows"]
    assert (first["arrangement"], first["revision"]) == ("flange-motor", "A")
    assert {"motor", "reducer", "anchor bolt"} <= {part["name"] for part in second["parts"]}
    assert hopeless["error"].startswith("Row 4: No reducer") and "selected" not in hopeless
    assert (issued.ok, issued.built, issued.changes) == (False, ("M-1", "M/2"), ())
    assert all(path.is_file() for row in issued.rows for path in row.files.values())


def test_a_warning_is_printed_even_if_a_condition_has_the_same_words(issued):
    row = issued.rows[0]
    assert not any(one.status in ("not-published", "not-judged") for one in row.warnings)
    alike = replace(row.warnings[0], rule="guard", text="Mind the gap.", fix="")
    text = render(replace(issued, rows=(replace(row, conditions=("Mind the gap.",), warnings=(alike,)),)))
    assert text.count("M-1: Mind the gap.") == 2


def test_the_schedule_has_each_case_in_the_drives_axes_and_the_plants(issued):
    rows = table(issued.files["loads_csv"])
    assert list(rows[0])[:2] == ["tag", "case"]
    assert [(row["tag"], row["case"]) for row in rows] == [
        (row.tag, case.name) for row in issued.rows[:2] for case in row.loads.cases
    ]
    running = {name: float(text) for name, text in rows[0].items() if name.endswith(")")}
    assert running["Fz (N)"] == pytest.approx(-9.81 * running["mass (kg)"], rel=0.002)
    assert abs(running["My (N·m)"]) == pytest.approx(9549 * 2 / 48, rel=0.05)  # the output's torque, about Y
    # A quarter turn takes X to Y, and Y to -X.
    assert (running["plant Mx (N·m)"], running["plant My (N·m)"]) == (-running["My (N·m)"], running["Mx (N·m)"])
    assert running["plant point x (mm)"] == pytest.approx(10_000 - running["point y (mm)"], abs=0.11)
    assert running["plant point z (mm)"] == pytest.approx(500 + running["point z (mm)"], abs=0.11)
    book = load_workbook(issued.files["loads_xlsx"])
    assert [row[4] for row in book["Loads"].values][1:] == [float(row["Fz (N)"]) for row in rows]


def test_the_bill_and_the_enquiries_count_every_drive_of_a_tag(issued):
    bill = table(issued.files["bom_csv"])
    counts = {
        name: sum(int(row["Quantity"]) for row in bill if row["Name"] == name) for name in ("motor", "anchor bolt")
    }
    assert counts == {"motor": 4, "anchor bolt": 16}
    letter = issued.files["enquiry_ralpe"].read_text(encoding="utf-8-sig")
    assert letter.count("please quote for") == 1
    assert "1 ×  M-1 (rev. A)" in letter and "3 ×  M/2 (rev. A)" in letter and "Absorbed power: 3 kW" in letter


def test_the_register_leads_to_each_sheet_by_its_own_number(issued):
    register, *pages = (page.extract_text() for page in PdfReader(issued.files["pdf"]).pages)
    numbers = ["LAYOUT-1", *(f"{name}-{sheet}" for name in ("M-1", "M-2") for sheet in (1, 2, 3))]
    assert len(pages) == len(numbers)
    for page, (number, text) in enumerate(zip(numbers, pages, strict=True), 2):
        assert number in text.split()
        assert register.partition(number)[2].partition("p. ")[2].split()[0] == str(page)
    assert all("M/2" in text for text in pages[4:])
    assert "X-9" in register and "No drive was found" in register


def placed_bolts(issued):
    """By our own arithmetic, from the loads of each drive in its own frame."""
    first, second = ([bolt.point for bolt in row.loads.cases[0].bolts] for row in issued.rows[:2])
    return sorted([*((10_000 - y, 20_000 + x) for x, y, _ in first), *((12_000 + x, 20_000 + y) for x, y, _ in second)])


def test_the_layout_has_the_anchors_at_the_plants_coordinates(issued):
    model = ezdxf.readfile(issued.files["layout_dxf"]).modelspace()
    (plan,) = model.query("INSERT")
    circles = [one for one in plan.virtual_entities() if one.dxftype() == "CIRCLE" and one.dxf.layer == "HOLES"]
    expected = [pytest.approx(at, abs=0.06) for at in placed_bolts(issued)]
    assert sorted((one.dxf.center.x, one.dxf.center.y) for one in circles) == expected
    assert {"M-1", "M/2"} <= {text.dxf.text for text in model.query("TEXT")}
    _, *anchors = load_workbook(issued.files["loads_xlsx"])["Anchors"].values
    assert sorted(row[6:8] for row in anchors) == expected
    assert len(model.query("DIMENSION")) > 0


def test_the_assembly_holds_each_tags_own_model_in_its_place(issued):
    import cadquery as cq

    plant = cq.Assembly.importStep(str(issued.files["layout_step"]))
    assert [child.name.partition(" - ")[0] for child in plant.children] == ["M-1", "M-2"]
    own = cq.importers.importStep(str(issued.rows[0].files["step"])).val()
    turned = plant.children[0].toCompound()
    a, b = own.BoundingBox(), turned.BoundingBox()
    assert (b.xmin, b.xmax, b.ymin, b.zmin) == pytest.approx(
        (10_000 - a.ymax, 10_000 - a.ymin, 20_000 + a.xmin, 500 + a.zmin), abs=0.01
    )
    assert turned.Volume() == pytest.approx(own.Volume())


def test_the_building_model_has_each_tag_in_its_place_with_its_anchors(issued):
    model = ifcopenshell.open(str(issued.files["ifc"]))
    drives = {
        one.Tag: one for one in model.by_type("IfcBuildingElementProxy") if one.ObjectType == "Power transmission drive"
    }
    assert list(drives) == ["M-1", "M/2"]
    matrix = ifcopenshell.util.placement.get_local_placement(drives["M-1"].ObjectPlacement)
    assert [*matrix[:3, 3], *matrix[:3, 0]] == pytest.approx([10_000, 20_000, 500, 0, 1, 0])
    assert (len(model.by_type("IfcMechanicalFastener")), len(model.by_type("IfcFooting"))) == (8, 2)
    (storey,) = model.by_type("IfcBuildingStorey")
    assert all(one.ContainedInStructure[0].RelatingStructure == storey for one in drives.values())
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(model, log)
    assert log.statements == []


def test_an_unchanged_plant_starts_no_worker_and_writes_nothing(issued, out):
    times = {path: path.stat().st_mtime_ns for path in out.rglob("*") if path.is_file() and path.name[0] != "."}
    script = (
        "import subprocess, sys; from geargeom.cli import main; subprocess.Popen = None; main(sys.argv[1:]);"
        "assert not {'cadquery', 'OCP', 'ezdxf'} & set(sys.modules)"
    )
    command = [sys.executable, "-c", script, "batch", listed(out.parent, *ROWS), "--drives", "--out", out, "--json"]
    result = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    assert (result["built"], result["changes"], result["revision"]) == ([], [], "A")
    assert result["rows"][0] | {"files": {}} == issued.to_dict()["rows"][0] | {"files": {}}
    assert times == {path: path.stat().st_mtime_ns for path in times}


def test_a_lost_file_comes_back_as_it_was(out):
    before = snapshot(out)
    (out / "M-1" / "M-1.step").unlink()
    result = again(out, *ROWS)
    assert (result.built, result.changes, snapshot(out)) == (("M-1",), (), before)


def test_a_withdrawn_tag_moves_aside_and_the_users_files_stay(out):
    (out / "M-1" / "site notes.txt").write_text("mine")
    before = snapshot(out)
    result = again(out, HOPELESS, SECOND.replace("1450", "fast"))
    assert [(one.tag, one.what) for one in result.changes] == [("M-1", "removed"), ("M/2", "no drive")]
    after = snapshot(out)
    assert [name for name in after if name.startswith(("M-", "layout", "enquiry"))] == ["M-1/site notes.txt"]
    ours = [name for name in before if name.startswith(("M-2/", "layout", "loads"))]
    assert all(after[f"superseded/rev-A/{name}"] == before[name] for name in ours)
    assert (result.revision, table(out / "loads.csv")) == ("B", [])


@pytest.mark.parametrize("method", ["open", "replace"])
def test_with_a_file_open_in_a_spreadsheet_nothing_changes(out, monkeypatch, method):
    """Windows refuses to open it for writing, or at the latest to replace it."""
    before = snapshot(out)
    real = getattr(Path, method)

    def held(path, *arguments, **keywords):
        if (path == out / "loads.xlsx" and arguments[:1] == ("r+b",)) or arguments[:1] == (out / "loads.xlsx",):
            raise PermissionError(errno.EACCES, "Permission denied")
        return real(path, *arguments, **keywords)

    monkeypatch.setattr(Path, method, held)
    with pytest.raises(OutputError, match=r"loads\.xlsx.*Close the file"):
        again(out, HOPELESS)
    assert snapshot(out) == before


def test_a_run_that_is_killed_while_it_puts_files_in_place_is_finished_by_the_next(out, tmp_path):
    clean = shutil.copytree(out, tmp_path / "clean" / "out")
    again(clean, HOPELESS)
    script = (
        "import os, sys, pathlib; from geargeom.cli import main; real = pathlib.Path.replace;"
        "pathlib.Path.replace = lambda a, b: os._exit(9) if b.name == 'plant.json' else real(a, b); main(sys.argv[1:])"
    )
    command = [sys.executable, "-c", script, "batch", listed(tmp_path, HOPELESS), "--drives", "--out", out]
    assert subprocess.run(command, check=False).returncode == 9
    assert again(out, HOPELESS).revision == "B"
    assert snapshot(out) == snapshot(clean)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"format": 1', '"format": 2', "Upgrade geargeom"),
        ('"loads.csv"', '"../list.csv"', "no name of ours"),
        ('"revisions": [', '"revisions": [1, ', "Restore it"),
        ("{", "", "Restore it"),
    ],
)
def test_a_state_that_cannot_be_trusted_is_refused(out, old, new, message):
    state = out / "plant.json"
    state.write_text(state.read_text().replace(old, new, 1))
    with pytest.raises(InputError, match=message):
        again(out, HOPELESS)


def test_the_revisions_outlast_a_change_in_the_form_of_a_result(out):
    state = out / "plant.json"
    state.write_text(state.read_text().replace('"rating_kw"', '"rating"'))
    result = again(out, HOPELESS)
    assert (result.revision, [one.what for one in result.changes]) == ("B", ["removed", "removed"])


def test_a_plain_batch_does_not_write_into_a_plant(out):
    with pytest.raises(InputError, match="Add --drives"):
        api.batch(listed(out.parent, FIRST), out=out)


@pytest.mark.sweep
def test_only_the_changed_tag_is_made_again(issued, out):
    before = snapshot(out)
    heavier = FIRST.replace("coaxial,,", "coaxial,90,")
    respelt = SECOND.replace("M/2,3,3,", "M/2,3,3000 W,")
    result = again(out, HOPELESS, respelt, heavier, date="2027-03-01")
    assert (result.built, [row.revision for row in result.rows]) == (("M-1",), [None, "A", "B"])
    changes = {one.what: one for one in result.changes}
    assert {one.tag for one in result.changes} == {"M-1"}
    assert (changes["motor.mass"].old, changes["motor.mass"].new) == (None, 90)
    motor_kg = next(part.mass_kg for part in issued.rows[0].parts if part.name == "motor")
    assert changes["mass"].new - changes["mass"].old == pytest.approx(90 - motor_kg, abs=1)
    assert "For the civil engineer" in (out / "changes.html").read_text(encoding="utf-8")
    after = snapshot(out)
    assert all(after[name] == before[name] for name in before if name.startswith("M-2/"))
    assert after["superseded/rev-A/M-1/M-1.pdf"] == before["M-1/M-1.pdf"] != after["M-1/M-1.pdf"]
    sheet = PdfReader(out / "M-1" / "M-1.pdf").pages[0].extract_text()
    assert "First issue" in sheet and "2027-03-01" in sheet and "motor mass" in sheet


@pytest.mark.sweep
def test_a_folder_without_its_hidden_files_is_revised_too(out):
    shutil.rmtree(out / ".geargeom-plant")  # as the page's zip has it
    result = again(out, FIRST.replace(",2,1450", ",2.5,1450"), SECOND)
    assert ([row.revision for row in result.rows], result.revision) == (["B", "A"], "B")
    assert (out / "superseded/rev-A/M-1/M-1.step").is_file()


@pytest.mark.sweep
def test_a_drive_that_is_moved_into_another_clashes_and_keeps_its_sheets(out):
    result = again(out, FIRST, SECOND.replace(",12,20,", ",10.1,20,"))
    assert (result.built, result.revision, result.ok) == ((), "B", False)
    assert [(one.tag, one.what, one.old, one.new) for one in result.changes] == [("M/2", "x", 12_000, 10_100)]
    for row in result.rows:
        (clash,) = (one for one in row.findings if one.rule == "plant-clash")
        assert (row.verdict, row.revision, clash.severity) == ("failed", "A", "error")
    assert "CLASH: M-1 and M/2" in PdfReader(out / "drawings.pdf").pages[1].extract_text()


@pytest.mark.sweep
def test_a_confirmed_value_revises_only_the_tags_with_that_unit(issued, out, tmp_path):
    unit, other = (row.selected.unit for row in issued.rows[:2])
    assert unit != other
    confirmed = tmp_path / "confirmed.csv"
    printed = api.show(unit).dimensions["P"].value
    confirmed.write_text(f"unit,letter,value,drawing\n{unit},P,{printed},CD-7\n")
    result = again(out, *ROWS, confirmed=confirmed)
    assert (result.built, [row.revision for row in result.rows]) == (("M-1",), ["B", "A", None])
    assert "CD-7" in "".join(page.extract_text() for page in PdfReader(out / "M-1" / "M-1.pdf").pages)


@pytest.mark.sweep
def test_a_killed_run_keeps_the_tags_that_it_had_made(issued, tmp_path):
    out = tmp_path / "out"
    command = [sys.executable, "-m", "geargeom", "batch", listed(tmp_path, *ROWS), "--drives", "--out", out, "--jobs=1"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as run:
        while run.poll() is None and not list(out.glob(".geargeom-plant/[0-9a-f]*.json")):
            time.sleep(0.02)
        run.kill()
    (kit,) = out.glob(".geargeom-plant/*.zip")
    made_at = kit.stat().st_mtime_ns
    assert again(out, *ROWS).built == issued.built
    assert kit.stat().st_mtime_ns == made_at
    assert snapshot(out) == snapshot(issued.files["pdf"].parent)


@pytest.mark.sweep
def test_a_row_is_the_drive_that_its_drive_file_gives(issued, tmp_path):
    file = tmp_path / "m.toml"
    duty = 'power = 2\nspeed = 1450\noutput_speed = 48\nservice_factor = 1.2\nlayout = "coaxial"'
    file.write_text(f'format = 1\narrangement = "flange-motor"\n[duty]\n{duty}')
    alone = api.drive(file, out=tmp_path, formats="step")
    row = issued.rows[0]
    assert (row.parts, row.loads, row.verdict) == (alone.parts, alone.loads, alone.verdict)
    assert row.files["step"].read_bytes() == alone.files["step"].read_bytes()


@pytest.mark.sweep
def test_a_shared_unit_is_shown_and_then_taken(issued, tmp_path):
    rows = (FIRST.replace("flange-motor", "base-frame"), SECOND.replace("flange-motor", "base-frame"))
    own = api.batch(listed(tmp_path, *rows), drives=True, jobs=1)
    small, large = (row.selected for row in own.rows)
    (sharing,) = own.sharing
    assert (sharing.tags, sharing.with_tags, sharing.taken, len(own.spares)) == (("M-1",), ("M/2",), False, 2)
    assert sharing.oversize == pytest.approx(large.rated_torque_nm / small.rated_torque_nm - 1, abs=0.001)
    shared = api.batch(listed(tmp_path, *rows), drives=True, jobs=1, share=100 * sharing.oversize + 1)
    assert [(one.designation, one.count) for one in shared.spares] == [(large.designation, 4)]
