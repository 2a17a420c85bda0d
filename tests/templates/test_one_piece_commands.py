"""The one-piece housings in `design`, `drive`, `replace` and `regen`."""

import json

import pytest

from geargeom import api
from geargeom.drive.choice import choose
from geargeom.drive.file import read_drive
from geargeom.drive.solids import clash_findings
from geargeom.importing.family import layout_of
from support.editing import EXAMPLE
from support.one_piece import ONE_PIECE, examples
from support.step_reader import read_step

# type: power and ratio, and the size that these need at a service factor of 1.3, by its ratings
DUTIES = {
    "HP": (25, 20, "HP 20"),  # 4,280 N·m
    "HB": (20, 25, "HB 20"),  # 4,280 N·m
    "HW": (0.5, 20, "HW 60"),  # 86 N·m
    "HI": (1.2, 19.4, "HI 5"),  # with 1.5 kW, HI 3 has a factor of only 1.18
    "HK": (1.2, 24.3, "HK 5"),  # 250 N·m
    "HF": (1.2, 21.7, "HF 5"),  # 223 N·m
}
REDUCERS = {"HIR": (1.2, 19.4, "HIR 3"), "HKR": (1.2, 24.3, "HKR 5"), "HFR": (1.2, 21.7, "HFR 5")}
MOUNTINGS = ("foot", "torque-arm", "flange")
DRIVES = [
    *((kind, "flange-motor", one) for kind in DUTIES for one in MOUNTINGS if (kind, one) != ("HI", "torque-arm")),
    *((kind, "base-frame", "foot") for kind in ("HP", "HB", "HW", *REDUCERS)),
    *((kind, "shaft-mounted", "torque-arm") for kind in ("HP", "HB", "HW", "HFR")),
]
TIGHT = {  # where our parts come nearest to the housing, so that the solids are tried too
    ("HP", "shaft-mounted", "torque-arm"),
    ("HB", "flange-motor", "torque-arm"),
    ("HW", "flange-motor", "flange"),
    ("HK", "flange-motor", "torque-arm"),
    ("HI", "flange-motor", "foot"),
}


def drive_file(folder, kind, arrangement, mounting, more=""):
    power, ratio, _ = (DUTIES | REDUCERS)[kind]
    file = folder / "drive.toml"
    file.write_text(
        f'format = 1\narrangement = "{arrangement}"\n'
        f"[duty]\npower = {power}\nspeed = 1450\nratio = {ratio}\nservice_factor = 1.3\n"
        f'[reducer]\ncatalog = "halcyon"\ntype = "{kind}"\nmounting = "{mounting}"\n{more}',
        encoding="utf-8",
    )
    return file


@pytest.mark.sweep
@pytest.mark.parametrize(("kind", "arrangement", "mounting"), DRIVES)
def test_no_part_of_ours_makes_a_drive_take_a_larger_size(kind, arrangement, mounting, tmp_path):
    file = read_drive(examples(), drive_file(tmp_path, kind, arrangement, mounting))
    choice = choose(file, verify=clash_findings if (kind, arrangement, mounting) in TIGHT else lambda layout: ())
    assert (choice.layout.spec.unit.name, choice.sound) == ((DUTIES | REDUCERS)[kind][2], True)
    assert [text for text in choice.conditions if text.startswith(("Pin", "Lug"))] == []


def test_the_coupling_stands_outside_the_fans_hood(tmp_path):
    file = drive_file(tmp_path, "HB", "base-frame", "foot", 'cooling = "fan"\n')
    choice = choose(read_drive(examples(), file))
    assert (choice.layout.spec.unit.name, choice.sound) == ("HB 20", True)
    assert choice.layout.input_coupling.swept.bounds.low.x > 555  # the hood's face


def test_a_gearmotor_hangs_on_rubber_buffers(tmp_path):
    file = drive_file(tmp_path, "HF", "flange-motor", "torque-arm", "position = 5\n[machine]\naxis_height = 500\n")
    drive = api.drive(file, catalogs=EXAMPLE, formats="step", out=tmp_path)
    record = drive.to_dict()
    assert (drive.verdict, drive.selected.unit) == ("passed", "HF 5")
    solids = read_step(drive.files["step"]).solids
    names = ("rubber buffer 1", "rubber buffer 2", "arm anchor")
    boxes = [solids[f"{name} (proposed)"].BoundingBox() for name in names]
    # The lug is 16 thick, 260 from the axis. M12 has buffers 20 long, and the plate lies on 30 mm of grout.
    levels = [value for box in boxes for value in (box.center.x, box.zmin, box.zmax)]
    assert levels == pytest.approx([260, 8, 28, 260, -28, -8, 260, -470, -28], abs=0.01)
    parts = {part["name"]: part for part in record["parts"]}
    assert (parts["motor"]["mass_kg"], parts["motor"]["mass_assumed"]) == (18, False)
    # The start is twice the rated 430 N·m. The 47 kg, about 0.11 m out, add 50 N·m. M12 has 84.3 mm².
    (bolt,) = (one for one in record["findings"] if one["rule"] == "buffer-bolt")
    assert (bolt["value"], bolt["limit"]) == pytest.approx(((860 + 50) / 0.26 / 84.3, 0.9 * 640), rel=0.03)


def test_an_arm_that_holds_no_swing_base_says_what_to_do(tmp_path):
    drive = api.drive(drive_file(tmp_path, "HKR", "shaft-mounted", "torque-arm"), catalogs=EXAMPLE, out=tmp_path)
    assert drive.to_dict()["rejected"][0]["reason"].endswith("near level. Use a flange motor.")


@pytest.mark.sweep
@pytest.mark.parametrize("kind", DUTIES)
def test_a_design_of_each(kind, tmp_path):
    power, ratio, unit = DUTIES[kind]
    duty = {"power": power, "speed": 1450, "ratio": ratio, "service_factor": 1.3}
    designed = api.design(catalogs=EXAMPLE, catalog="halcyon", type=kind, formats="step", out=tmp_path, **duty)
    assert json.loads(designed.files["interface"].read_text(encoding="utf-8"))["unit"] == unit
    assert any("housing" in name for name in read_step(designed.files["step"]).solids)


def test_a_gearmotor_is_designed_with_the_motor_of_its_row(tmp_path):
    duty = {"power": 1.2, "speed": 1450, "ratio": 24.3, "service_factor": 1.3}
    designed = api.design(catalogs=EXAMPLE, catalog="halcyon", type="HK", formats="step", out=tmp_path, **duty)
    interface = json.loads(designed.files["interface"].read_text(encoding="utf-8"))
    assert (interface["unit"], interface["options"]["motor_frame"]) == ("HK 5", "90L")
    assert (interface["motor"]["face"], interface["motor"]["direction"]) == ([189, 0, -14], [1, 0, 0])
    assert interface["bounds"]["high"][0] == 189 + 295


@pytest.mark.parametrize("kind", DUTIES)
def test_the_next_size_stands_in_for_the_first(kind):
    first, second = {"HP": (20, 30), "HB": (20, 30), "HW": (45, 60)}.get(kind, (3, 5))
    found = api.replace(f"{kind} {first}", ratio=DUTIES[kind][1], catalogs=EXAMPLE, catalog="halcyon", type=kind)
    assert f"{kind} {second}" in [one["unit"] for one in found.to_dict()["candidates"]]


def substitutes(old, **given):
    found = api.replace(old, catalogs=EXAMPLE, catalog="halcyon", **given).to_dict()["candidates"]
    return {one["unit"]: json.dumps(one, ensure_ascii=False) for one in found}


def test_a_gearmotor_is_replaced_with_no_stronger_motor():
    assert '"motor_frame": "90L"' in substitutes("HF 5", ratio=21.7, motor_frame="90L", type="HF")["HF 7"]


def test_buffers_and_a_pin_need_different_anchors():
    found = substitutes("HF 5", ratio=21.7, type="HF,HFR")
    assert "new buffers for a Ø18 hole" in found["HF 7"]
    assert "new anchor for a pinned arm" in found["HFR 5"]


@pytest.mark.sweep
def test_the_library_of_one_type(tmp_path):
    api.regen(catalogs=EXAMPLE, catalog="halcyon", type="HI", formats="step", jobs=1, out=tmp_path)
    assert len(list(tmp_path.rglob("*.step"))) == 3 * 2  # sizes, on feet or a flange


@pytest.mark.sweep
@pytest.mark.parametrize(("kind", "shares"), [("HP", 24), ("HB", 12), ("HW", 6), ("HK", 6), ("HF", 6)])
def test_a_share_of_each_other_library(kind, shares, tmp_path):
    api.regen(catalogs=EXAMPLE, catalog="halcyon", type=kind, shard=f"1/{shares}", jobs=1, out=tmp_path)
    sheets = list(tmp_path.rglob("*_mounting.dxf"))
    assert sheets
    for sheet in sheets:
        solids = read_step(sheet.with_name(sheet.name.replace("_mounting.dxf", ".step"))).solids
        assert solids["housing"].isValid()


def test_an_import_knows_each_layout():
    layouts = ["parallel", "right-angle", "right-angle", "coaxial", "right-angle", "parallel"]
    assert [layout_of(template) for template in ONE_PIECE] == layouts


def test_an_import_names_the_roles_and_draws_the_family(tmp_path):
    page = EXAMPLE.parent / "pages" / "corvus.pdf"
    found = api.import_catalog(page, pages="2", template="helical-bevel", out=tmp_path / "corvus")
    (asked,) = (note for note in found.notes if "give these roles" in note)
    assert [role for role in ("housing_width", "hole_offset", "input_shoulder") if role not in asked] == []
    (picture,) = (tmp_path / "corvus").glob("*-letters.png")
    assert picture.read_bytes().startswith(b"\x89PNG")
