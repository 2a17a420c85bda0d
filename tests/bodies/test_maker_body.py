"""A maker's own STEP as a unit's body. The expected figures are those of `support.maker_model`."""

import json
import shutil
from pathlib import Path

import cadquery as cq
import pytest

from geargeom import api
from geargeom.catalog.registry import open_catalogs
from geargeom.errors import CatalogError, InputError
from geargeom.geometry.solids import union_of
from geargeom.spec.make import find_unit, make_spec
from support.maker_model import EXAMPLE, hp20, saved

EXAMPLES = Path(__file__).parents[2] / "examples" / "catalogs"
ASKEW = cq.Location(812.5, -40, 3000, 33, -71, 128)
# The sight glass, the foot's end, both shaft tips, the sole and the lifting eyes, from the output axis.
BOX = (-230, 400, -290, 320, -210, 300)


def copied(folder):
    shutil.copytree(EXAMPLES / "halcyon", folder / "makers" / "halcyon")
    return folder / "makers"


@pytest.fixture(scope="module")
def adopted(tmp_path_factory):
    folder = tmp_path_factory.mktemp("adopted")
    makers = copied(folder)
    assert api.body("HP 20", model=saved(hp20(), folder / "askew.stp", ASKEW), catalogs=makers).ok
    return makers


@pytest.fixture
def makers(adopted, tmp_path):
    return shutil.copytree(adopted, tmp_path / "makers")


def read_back(path):
    return cq.Compound.makeCompound(cq.importers.importStep(str(path)).solids().vals())


def box_of(shape):
    box = shape.BoundingBox()
    return pytest.approx((box.xmin, box.xmax, box.ymin, box.ymax, box.zmin, box.zmax), abs=0.01)


def spec_of(makers, ratio=10, **options):
    catalogs = open_catalogs(makers)
    return make_spec(catalogs, find_unit(catalogs, "HP 20", ratio, **options))


def compared(tmp_path, parts, unit="HP 20", **flags):
    return api.body(unit, model=saved(parts, tmp_path / "theirs.step"), catalogs=EXAMPLES, check=True, **flags)


def texts(result, severity):
    return [one.text for one in result.findings if one.severity == severity]


def test_the_model_stands_in_our_frame_in_the_files_and_inside_the_envelope(adopted, tmp_path):
    built = api.build("HP 20", ratio=10, catalogs=adopted, out=tmp_path, formats="step,svg", lang="es")
    model = read_back(built.files["step"])
    assert box_of(model) == BOX
    assert any(solid.isInside((-220, 0, -60)) for solid in model.Solids())  # the sight glass
    assert any(solid.isInside((0, 240, 47)) for solid in model.Solids())  # our key, on top
    assert not any(solid.isInside((47, 240, 0)) for solid in model.Solids())  # where the maker drew its own
    assert "Lagerflansch (from the maker)" in built.files["step"].read_text().replace("\n", "")
    envelope = union_of(spec_of(adopted).envelope)
    assert len(envelope.Solids()) == 1
    assert sum(solid.cut(envelope).Volume() for solid in model.Solids()) < 1e-6 * model.Volume()
    sheet = built.files["mounting_svg"].read_text()
    assert ">630<" in sheet
    assert ">510<" in sheet
    assert "modelo del propio fabricante" in sheet


def test_a_room_that_the_lifting_eyes_do_not_fit_is_refused(adopted):
    duty = {"power": 20, "speed": 1450, "ratio": 10, "service_factor": 1.5, "type": "HP", "max_envelope": "700x700x470"}
    assert api.select(catalogs=EXAMPLES, **duty).candidates[0].unit == "HP 20"
    assert not api.select(catalogs=adopted, **duty).candidates


def test_another_form_or_band_keeps_our_body_and_says_so(adopted):
    for spec in (spec_of(adopted, output_side="left"), spec_of(adopted, ratio=16), spec_of(adopted, cooling="fan")):
        assert spec.maker_body is None
        assert "is of another form or ratio band" in spec.notes[-1]
    assert spec_of(adopted, ratio=12.5).maker_body


def test_a_changed_table_puts_the_model_out_of_use(makers):
    assert api.lint(makers).findings == ()
    table = makers / "halcyon" / "dimensions" / "housing.csv"
    table.write_text(table.read_text().replace("230,390,190", "230,392,190"))
    assert spec_of(makers).maker_body is None
    assert "was checked against other dimensions" in spec_of(makers).notes[-1]
    assert [(one.rule, one.file) for one in api.lint(makers).findings] == [("body", "bodies/HP-20_i8-12.5_foot.json")]


def test_only_the_file_that_was_checked_is_used(makers, tmp_path):
    (step,) = (makers / "halcyon" / "bodies").glob("*.step")
    step.write_bytes(step.read_bytes().replace(b"\n", b"\r\n"))
    assert api.lint(makers).ok
    shutil.copy(EXAMPLE, step)
    assert not api.lint(makers).ok
    with pytest.raises(CatalogError, match="has changed since it was checked"):
        api.build("HP 20", ratio=10, catalogs=makers, out=tmp_path / "out")
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(("edit", "cause"), [({"format": 2}, "Upgrade geargeom"), ({"extremes": [1]}, "is damaged")])
def test_a_record_that_cannot_be_read_is_named(makers, edit, cause):
    (record,) = (makers / "halcyon" / "bodies").glob("*.json")
    record.write_text(json.dumps(json.loads(record.read_text()) | edit))
    with pytest.raises(CatalogError, match=cause):
        spec_of(makers)


def test_diff_tells_of_a_new_body(adopted):
    changes = api.diff(EXAMPLES / "halcyon", adopted / "halcyon").changes
    assert ("HP 20", "overall height", 440, 510) in {(one.unit, one.what, one.old, one.new) for one in changes}
    assert not any(one.breaks_interface for one in changes)


@pytest.mark.parametrize(
    ("changed", "fault", "count"),
    [
        ({"p": 396}, "lies 6 mm from the table's place, by (6, 0, 0)", 2),
        ({"D": 95}, "The output shaft is Ø95, where the table has Ø90", 1),
        ({"h": 212}, "The face of the foot lies 2 mm further out", 1),
        ({"k": 160}, "The tip of the output shaft lies 10 mm further in", 1),
        ({"G": 160, "k": 160}, "The shoulder of the output shaft lies 10 mm further out", 1),
        ({"s": 24}, "is Ø24, where the table has Ø19", 4),
        ({"holes": 3}, "Ø19 in the table, is not in the model", 1),
    ],
)
def test_each_difference_is_named_with_its_size(tmp_path, changed, fault, count):
    result = compared(tmp_path, hp20(**changed), ratio=10, mounting="foot", output="solid")
    assert not result.ok
    assert [fault in text for text in texts(result, "error")] == [True] * count


def test_a_model_of_another_size_is_not_kept(tmp_path):
    makers = copied(tmp_path)
    result = api.body("HP 30", model=EXAMPLE, ratio=10, catalogs=makers)
    assert not result.ok
    assert not (makers / "halcyon" / "bodies").exists()


def test_a_simplified_model_with_no_holes_only_warns(tmp_path):
    result = compared(tmp_path, hp20(holes=0), ratio=10, ignore=["Ölschau*"])
    assert result.ok
    assert "The model has none of the 4 holes of the foot, so they are not checked." in texts(result, "warning")
    assert any(text.startswith("The overall length is 600,") for text in texts(result, "info"))


def test_the_form_is_found_and_a_bore_takes_our_keyway(tmp_path):
    makers = copied(tmp_path)
    result = api.body("HP 20", model=saved(hp20(hollow=True, hand=1, d=35, l=80), tmp_path / "h.step"), catalogs=makers)
    form = (result.ratio_band, result.options["output"], result.options["input_side"])
    assert form == ("16-20", "hollow", "right")
    built = api.build("HP 20", ratio=16, **result.options, catalogs=makers, out=tmp_path, formats="step")
    solids = read_back(built.files["step"]).Solids()
    assert any(solid.isInside((45, 0, 0)) for solid in solids)  # the maker's keyway is filled
    assert not any(solid.isInside((0, 0, 45)) for solid in solids)


def test_what_cannot_be_a_body_is_refused(tmp_path):
    with pytest.raises(InputError, match="into a folder of your own"):
        api.body("TDN 250", model=EXAMPLE)
    with pytest.raises(InputError, match="into a folder of your own"):
        api.body("TDN 250", model=EXAMPLE, check="no")
    with pytest.raises(InputError, match="only a reducer"):
        api.body("A4", model=EXAMPLE, check=True)
    with pytest.raises(InputError, match="no cylinder that could be the output of HP 20"):
        compared(tmp_path, {"block": cq.Solid.makeBox(600, 400, 200)})


@pytest.mark.sweep
def test_a_drive_and_a_library_hold_the_makers_body(makers, tmp_path):
    file = tmp_path / "drive.toml"
    duty = "power = 20\nspeed = 1450\nratio = 10\nservice_factor = 1.5"
    file.write_text(f'format = 1\n[duty]\n{duty}\n[reducer]\ncatalog = "halcyon"\ntype = "HP"\n')
    result = api.drive(file, out=tmp_path / "drive", catalogs=makers, formats="step,pdf")
    assert [one.status for one in result.findings if one.rule == "clash"] == ["passed"]
    assert any(solid.isInside((-220, 0, -60)) for solid in read_back(result.files["step"]).Solids())
    settings = makers / "halcyon" / "catalog.toml"
    few = settings.read_text().replace('["foot", "torque-arm", "flange"]', '["foot"]')
    settings.write_text(few.replace('["solid", "hollow"]', '["solid"]').replace('lantern = "HP-lantern"', ""))
    library = {"out": tmp_path / "library", "catalogs": makers, "type": "HP", "formats": "step", "jobs": 1}
    api.regen(**library)
    step = tmp_path / "library" / "halcyon" / "HP" / "HP-20_i8-12.5_foot.step"
    assert box_of(read_back(step)) == BOX
    shutil.rmtree(makers / "halcyon" / "bodies")
    api.regen(**library)
    assert read_back(step).BoundingBox().zmax == pytest.approx(230)


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("unit", "options"),
    [
        ("HB 30", {"output": "hollow", "hollow": "disc", "mounting": "torque-arm"}),
        ("HI 5", {"mounting": "flange", "motor_frame": "90S"}),
        ("HK 5", {"mounting": "torque-arm", "motor_frame": "90S"}),
        ("HF 5", {"motor_frame": "90S"}),
        ("HW 60", {"position": 2}),
        ("TDA 320", {"ratio": 14, "cooling": "fan"}),
        ("MAGMA 10", {"mounting": "torque-arm", "output": "hollow"}),
    ],
)
def test_a_model_of_each_family_comes_back_to_its_place(tmp_path, unit, options):
    makers = copied(tmp_path)
    for maker in ("soteco", "magma"):
        shutil.copytree(open_catalogs().folder_of(maker), makers / maker)
    files = {"catalogs": makers, "formats": "step"}
    before = read_back(api.build(unit, out=tmp_path / "a", detail="presentation", **files, **options).files["step"])
    before.moved(ASKEW).exportStep(str(tmp_path / "theirs.step"))
    assert api.body(unit, model=tmp_path / "theirs.step", catalogs=makers, motor_frame=options.get("motor_frame")).ok
    after = api.build(unit, out=tmp_path / "b", **files, **options)
    assert after.notes[-1].endswith("It comes from theirs.step.")
    assert (read_back(after.files["step"]).Center() - before.Center()).Length < 0.5
