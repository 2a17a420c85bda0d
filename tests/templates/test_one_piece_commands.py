"""The one-piece housings in `design`, `drive`, `replace` and `regen`."""

import json

import pytest

from geargeom import api
from geargeom.importing.family import layout_of
from support.editing import EXAMPLE
from support.one_piece import ONE_PIECE
from support.step_reader import read_step

# type: power and ratio; the size that these need at a service factor of 1.3, by its ratings; how its drive is made
DUTIES = {
    "HP": (80, 12.5, "HP 30", "base-frame", "foot"),  # 8,560 N·m
    "HB": (9, 25, "HB 20", "shaft-mounted", "torque-arm"),  # 1,930 N·m
    "HW": (0.5, 20, "HW 60", "flange-motor", "torque-arm"),  # 86 N·m
    "HI": (1.2, 19.4, "HI 5", "flange-motor", "foot"),  # with 1.5 kW, HI 3 has a factor of only 1.18
    "HK": (1.2, 24.3, "HK 5", "flange-motor", "torque-arm"),  # 250 N·m
    "HF": (1.2, 21.7, "HF 5", "flange-motor", "flange"),  # 223 N·m
}


@pytest.mark.sweep
@pytest.mark.parametrize("kind", DUTIES)
def test_a_drive_of_each(kind, tmp_path):
    power, ratio, unit, arrangement, mounting = DUTIES[kind]
    file = tmp_path / "drive.toml"
    file.write_text(
        f'format = 1\narrangement = "{arrangement}"\n'
        f"[duty]\npower = {power}\nspeed = 1450\nratio = {ratio}\nservice_factor = 1.3\n"
        f'[reducer]\ncatalog = "halcyon"\ntype = "{kind}"\nmounting = "{mounting}"\n',
        encoding="utf-8",
    )
    drive = api.drive(file, catalogs=EXAMPLE, formats="step", out=tmp_path / "out")
    assert drive.selected.unit == unit
    assert any("motor" in name for name in read_step(drive.files["step"]).solids)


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


@pytest.mark.sweep
def test_the_library_of_one_type(tmp_path):
    api.regen(catalogs=EXAMPLE, catalog="halcyon", type="HI", formats="step", jobs=1, out=tmp_path)
    assert len(list(tmp_path.rglob("*.step"))) == 3 * 2  # sizes, on feet or a flange


def test_an_import_knows_each_layout():
    layouts = ["parallel", "right-angle", "right-angle", "coaxial", "right-angle", "parallel"]
    assert [layout_of(template) for template in ONE_PIECE] == layouts


def test_an_import_names_the_roles_and_draws_the_family(tmp_path):
    page = EXAMPLE.parent / "pages" / "corvus.pdf"
    found = api.import_catalog(page, pages="2", template="helical-bevel", out=tmp_path / "corvus")
    (asked,) = (note for note in found.notes if "give these roles" in note)
    assert [role for role in ("housing_width", "hole_offset", "input_shoulder") if role not in asked] == []
    assert any("In the picture" in note for note in found.notes)
