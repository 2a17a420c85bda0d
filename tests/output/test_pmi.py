"""AP242 with PMI, as written text and read back."""

import re
from dataclasses import replace

import pytest
from OCP.BRepAdaptor import BRepAdaptor_Surface
from pytest import approx

from geargeom import api
from geargeom.drawing.options import RatingData
from geargeom.errors import InputError
from geargeom.geometry.model import build_parts
from geargeom.output.assembler import Model
from geargeom.output.bundle import make_files
from geargeom.output.callouts import unit_callouts
from geargeom.output.plan import FileOptions
from geargeom.output.step import model_step
from support.drives import EXAMPLES
from support.families import FAMILIES, spec_of
from support.pmi_reader import Text, read_sizes
from support.step_reader import read_step

LOST = b"no PMI, as the model has no such face"


def ap242(spec, key="step"):
    return make_files(spec, RatingData(), FileOptions(step_schema="ap242"), [key])[key]


def assert_on_their_faces(data):
    sizes = read_sizes(data)
    assert len(sizes) == data.count(b"DIMENSIONAL_SIZE(")
    for size in sizes:
        diameters = [2 * BRepAdaptor_Surface(face.wrapped).Cylinder().Radius() for face in size.faces]
        assert diameters and diameters == approx([size.value] * len(diameters))
    assert LOST not in data
    return sizes


@pytest.fixture(scope="module")
def tdn():
    return ap242(spec_of("TDN 250", 14))


def test_the_schema_is_declared_and_the_solids_are_those_of_ap214(tdn):
    plain = make_files(spec_of("TDN 250", 14), RatingData(), FileOptions(), ["step"])["step"]
    assert b"FILE_SCHEMA(('AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF" in tdn
    assert b"ap242_managed_model_based_3d_engineering" in tdn and b"automotive_design" not in tdn
    assert b"AUTOMOTIVE_DESIGN" in plain and b"DIMENSIONAL_SIZE" not in plain
    new, old = read_step(tdn), read_step(plain)
    assert new.colours == old.colours
    assert [solid.Volume() for solid in new.solids.values()] == approx([one.Volume() for one in old.solids.values()])
    assert ap242(spec_of("TDN 250", 14)) == tdn


def test_grade_6_is_written_as_6(tdn):
    assert b"LIMITS_AND_FITS('n','shaft','6','ISO 286')" in tdn
    assert [fit[1:] for fit in Text(tdn).fits()] == [("m", "shaft", "6"), ("n", "shaft", "6")]
    assert Text(tdn).fits()[1][0] == 110


def test_the_output_end_and_each_foot_hole_read_back_on_their_faces(tdn):
    sizes = assert_on_their_faces(tdn)
    (output,) = [size for size in sizes if size.value == 110]
    box = output.faces[0].BoundingBox()
    assert output.toleranced and (box.ymin, box.ymax) == approx((200, 378), abs=0.01)  # less its chamfer
    holes = [size.faces[0].BoundingBox() for size in sizes if size.value == 26]
    places = sorted((round(box.center.x), round(box.center.y), round(box.zmin)) for box in holes)
    assert places == [(x, y, -280) for x in (-190, 160, 510) for y in (-190, 190)]


def test_the_sole_is_datum_a_and_the_output_axis_datum_b(tdn):
    text = Text(tdn)
    assert {(kind, point[2], abs(axis[2])) for kind, point, axis, _ in text.datum("A")} == {("PLANE", -280, 1)}
    ((_, point, axis, diameter),) = text.datum("B")
    assert (point[0], point[2], abs(axis[1]), diameter) == (0, 0, 1, 110)


def test_a_face_has_one_usage_and_each_reference_leads_somewhere(tdn):
    text = Text(tdn)
    faces = [text.references(one)[-1] for one in text.of_kind("GEOMETRIC_ITEM_SPECIFIC_USAGE")]
    assert len(set(faces)) == len(faces) > 8
    assert {one for name in text.records for one in text.references(name)} <= set(text.records)


def test_both_seats_of_a_hollow_shaft_have_the_fit_and_give_the_axis_and_its_relief_has_neither():
    spec = spec_of("TDA 250", 14)
    first, relief, last = (seat.diameter.value for seat in spec.interface.bores[0].seats)
    text = Text(ap242(spec))
    assert [fit for fit in text.fits() if fit[2] == "hole"] == sorted((d, "H", "hole", "7") for d in (first, last))
    assert {surface[3] for surface in text.datum("B")} == {first, last} != {relief}
    assert len(assert_on_their_faces(ap242(spec, "machine_shaft_step"))) == 2


def test_a_spigot_has_its_printed_fit():
    spec = spec_of("RALPE 11D", mounting="flange")
    assert (spec.interface.support.flange.spigot_diameter.value, "h", "shaft", "6") in Text(ap242(spec)).fits()


def test_an_assumed_class_is_a_note_on_a_reference_dimension_and_no_tolerance():
    data = ap242(spec_of("X40"))
    sizes = assert_on_their_faces(data)
    assert b"LIMITS_AND_FITS" not in data and len(sizes) == 2
    for size in sizes:
        assert not size.toleranced
        assert size.notes == ["auxiliary", f"{size.value:g} H7: fit assumed; to be confirmed"]


def test_a_printed_class_on_an_inferred_diameter_is_a_tolerance_only_once_that_is_confirmed(tmp_path):
    diameter = spec_of("RLH2 200").interface.shaft("input").diameter
    doubtful = ap242(spec_of("RLH2 200"))
    assert b"'shaft','6'" not in doubtful and b"k6: diameter inferred" in doubtful
    (tmp_path / "confirmed.csv").write_text(f"unit,letter,value\nRLH2 200,{diameter.letter},{diameter.value:g}\n")
    options = {"formats": "step", "step_schema": "ap242", "confirmed": tmp_path / "confirmed.csv"}
    sure = api.build("RLH2 200", out=tmp_path, **options).files["step"].read_bytes()
    assert (diameter.value, "k", "shaft", "6") in Text(sure).fits()


def test_a_tapped_hole_says_its_thread():
    notes = [" ".join(size.notes) for size in assert_on_their_faces(ap242(spec_of("MAGMA 10")))]
    assert any(re.search(r"M\d+, \d+ deep", note) for note in notes)


def test_a_callout_with_no_face_is_named_in_the_file():
    spec = spec_of("TDN 250", 14)
    parts = [part for part in build_parts(spec) if part.name != "input shaft"]
    data = model_step(Model("TDN 250", parts, {}, unit_callouts(spec.interface), "ap242"))
    assert LOST + b"','input shaft'" in data


def test_a_part_with_another_fit_has_another_name():
    spec = spec_of("TDN 250", 14)
    parts = [part for part in build_parts(spec) if part.name == "output shaft"]
    (size,) = [one for one in unit_callouts(spec.interface) if one.name == "output shaft"]
    files = [model_step(Model("unit", parts, {}, [one], "ap242")) for one in (size, replace(size, fit="k6"))]
    first, second = (set(re.findall(rb"= PRODUCT\('([^']*)'", data)) for data in files)
    assert not first & second


def test_a_schema_that_reaches_no_face_or_file_is_noted_and_an_unknown_one_refused(tmp_path):
    built = api.build("RALPE 5D", out=tmp_path, formats="step", step_schema="AP242", detail="envelope")
    assert any("carries no PMI" in note for note in built.notes)
    assert any(
        "has no step" in note for note in api.build("X40", out=tmp_path, formats="stl", step_schema="ap242").notes
    )
    with pytest.raises(InputError, match="ap214"):
        api.build("X40", out=tmp_path, step_schema="ap203")


def test_a_drive_stands_on_datum_a_and_its_hubs_and_shafts_have_their_own_sizes(tmp_path):
    files = api.drive(EXAMPLES / "compressor.toml", out=tmp_path, formats="step", step_schema="ap242").files
    data = files["step"].read_bytes()
    assert_on_their_faces(data)
    text = Text(data)
    (level,) = {point[2] for _, point, _, _ in text.datum("A")}
    assert level == approx(read_step(data).bounds.zmin, abs=0.01)
    assert {(point[0], point[2]) for _, point, _, _ in text.datum("B")} == {(0, 0)}
    for name in (
        b"'motor shaft'",
        b"'machine shaft'",
        b"'input coupling, input hub'",
        b"'output coupling, output hub'",
    ):
        assert b"SHAPE_ASPECT(" + name in data


@pytest.mark.sweep
@pytest.mark.parametrize("name", [*FAMILIES.values(), "TTV 250", "CDT 320", "CRLHP2 280", "TC-120"])
def test_every_family_has_each_size_on_its_faces(name):
    assert_on_their_faces(ap242(spec_of(name)))
