"""The invented makers that are rated by torque, through the commands. Figures are read off their tables."""

import json
import shutil

import pytest

from geargeom import api
from geargeom.catalog.registry import open_catalogs
from geargeom.errors import NotOffered
from geargeom.spec.features import standard_key
from geargeom.spec.make import bands_of, find_unit, make_spec, offered_options, variants
from geargeom.spec.values import Dim
from support.editing import EXAMPLE

OWN = open_catalogs(EXAMPLE)
CONVEYOR = {"torque": 300, "speed": 1450, "output_speed": 72, "machine": "screw conveyor", "hours": 16}


@pytest.mark.parametrize("name", ["meridian", "cascade"])
def test_they_lint_clean(name):
    assert not api.lint(EXAMPLE, catalog=name).findings


@pytest.mark.parametrize(("name", "ratio", "inches"), [("CP 2", 12.5, 1), ("CP 3", 12.5, 1.5), ("CP 3", 16, 1.25)])
def test_each_size_has_its_own_bands_in_inches(name, ratio, inches):
    spec = make_spec(OWN, find_unit(OWN, name, ratio))
    assert spec.interface.shaft("input").diameter.value == pytest.approx(inches * 25.4)
    assert spec.interface.shaft("input").key.width.grade == "assumed"
    assert len(bands_of(OWN["cascade"].types["CP"], name[-1])) == 2


def test_an_inch_unit_is_built_in_millimetres(tmp_path):
    import cadquery as cq

    duty = {"torque": "30000 lbin", "speed": 1750, "ratio": 16, "service_factor": 1.2}
    designed = api.design(catalogs=OWN, type="CP", out=tmp_path, formats="step", **duty)
    box = cq.importers.importStep(str(designed.files["step"])).val().BoundingBox()
    assert (box.zmin, box.zlen) == pytest.approx((-8 * 25.4, 17.75 * 25.4), abs=0.01)
    assert box.ymax == pytest.approx((6.5 + 5.5) * 25.4, abs=0.01)
    assert make_spec(OWN, find_unit(OWN, "CP 3")).mass_kg.value == 249  # 550 lb


def test_a_gearmotor_is_never_built_without_a_listed_motor(tmp_path):
    unit = find_unit(OWN, "MG 30", 19.7)
    assert make_spec(OWN, unit).unit.motor_frame == "100L"
    offered = offered_options(OWN, unit)
    assert (offered["input"], offered["motor_frame"]) == (("motor",), ["90S", "90L", "100L"])
    assert {one.input for one in variants(OWN["meridian"].types["MG"], "30")} == {"motor"}
    for options in ({"input": "shaft"}, {"motor_frame": "132M"}):
        with pytest.raises(NotOffered):
            api.build("MG 30", ratio=19.7, catalogs=OWN, out=tmp_path, **options)


def test_a_drive_takes_the_gearmotor_with_its_own_motor(tmp_path):
    duty = "".join(f"{key} = {json.dumps(value)}\n" for key, value in CONVEYOR.items())
    path = tmp_path / "drive.toml"
    path.write_text(f'format = 1\n[duty]\n{duty}[machine]\nshaft = "45k6"\nshaft_length = 90\n[reducer]\ntype = "MG"\n')
    drive = api.drive(path, catalogs=OWN, out=tmp_path, formats="step")
    bill = next(tmp_path.glob("*_bom.csv")).read_text(encoding="utf-8-sig")
    assert drive.verdict == "passed"
    assert "MG 40, i = 20.2" in bill  # size 30 has a factor of 1.05 with 3 kW, and class II asks 1.3
    assert "IEC 100L, 3 kW, 4 poles, 50 Hz, 1430 rpm" in bill


def test_a_list_selects_from_both_procedures(tmp_path):
    path = tmp_path / "list.csv"
    rows = ("A,300,1450,72,screw conveyor,16,MG", "B,300,1400,72,belt conveyor,16,MR", "C,4000,1750,110,crusher,8,CP")
    path.write_text("\n".join(("tag,torque,speed,output speed,machine,hours,type", *rows)))
    # B: 300 × 1.05 is within 400 N·m. C: 4000 × 1.8 is over size 3's 4293 N·m.
    assert [row.selected.unit for row in api.batch(path, catalogs=OWN).rows] == ["MG 40", "MR 30", "CP 4"]


def test_show_and_replace(cli):
    shown = cli("show", "CP 3", "--ratio", 16, "--catalogs", EXAMPLE, "--json").json
    assert shown["thermal_kw"] == pytest.approx({"none": 59.4 * 0.7457, "fan": 113 * 0.7457})
    replaced = cli("replace", "MG 30", "--ratio", 19.7, "--type", "MR", "--catalogs", EXAMPLE)
    assert replaced.status == 0
    assert "new motor" in replaced.out


def test_a_lock_of_them_is_current(tmp_path):
    given = {"lock": tmp_path / "units.lock", "catalog": "meridian,cascade", "catalogs": EXAMPLE}
    assert api.regen(**given).ok
    assert api.regen(**given, check=True).ok
    assert "MG-30" in given["lock"].read_text(encoding="utf-8")


# The shaft, its key's width, and ASME B17.1's S under the shaft's keyway and T over the hub's; inches, from memory.
@pytest.mark.parametrize(
    ("shaft", "width", "under", "over"),
    [(0.875, 0.1875, 0.771, 0.964), (1.25, 0.25, 1.112, 1.367), (1.4375, 0.375, 1.225, 1.605), (5, 1.25, 4.296, 5.551)],
)
def test_an_inch_shaft_has_a_square_key(shaft, width, under, over):
    key = standard_key(Dim(round(shaft * 25.4, 4), "printed"), Dim(100, "printed"))
    sizes = (key.width, key.height, key.shaft_depth, key.hub_depth, key.length)
    expected = (width, width, shaft - under, over - shaft, 3.625)
    assert [size.value / 25.4 for size in sizes] == pytest.approx(expected, abs=0.0006)


@pytest.mark.parametrize(("diameter", "width"), [(1.38 * 25.4, 7.9375), (1.438 * 25.4, 9.525), (35, 10), (16.5, 5)])
def test_a_rounded_inch_size_is_known_and_a_metric_one_is_left(diameter, width):
    assert standard_key(Dim(diameter, "printed"), Dim(100, "printed")).width.value == width


def test_the_sheet_of_an_inch_unit_gives_exact_diameters_and_inch_keys(tmp_path):
    built = api.build("CP 2", ratio=12.5, catalogs=OWN, formats="svg", out=tmp_path)
    sheet = built.files["mounting_svg"].read_text(encoding="utf-8")
    texts = ("Ø60.325 h6** (0/-0.019)", "Ø2 3/8 in", "5/8 × 5/8 × 4 1/4 in** ASME B17.1")
    assert [text for text in texts if text not in sheet] == []
    assert "DIN 6885" not in sheet


def test_a_worm_with_no_efficiency_is_conditional(tmp_path):
    folder = shutil.copytree(EXAMPLE / "halcyon", tmp_path / "halcyon")
    (folder / "ratings" / "HW.csv").write_text("size,ratio,input_rpm,torque_nm\n60,20,1450,130\n", encoding="utf-8")
    found = api.select(catalogs=tmp_path, type="HW", torque=60, speed=1450, ratio=20, service_factor=1).to_dict()
    assert ["stronger motor" in text for text in found["candidates"][0]["conditions"]] == [True]
