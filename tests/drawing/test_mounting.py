"""The mounting drawing, read back from its DXF."""

import pytest

from geargeom.drawing.options import RatingData, SheetOptions
from geargeom.drawing.sheets.unit import make_sheets
from geargeom.drawing.writers.dxf import to_dxf
from geargeom.geometry.model import build_parts
from geargeom.spec.certified import Confirmed
from geargeom.spec.make import make_spec
from support.drawn import CATALOGS, built, read, unit
from support.sheet_reader import ReadSheet, view_name

TDN = unit("TDN 250", 14)


@pytest.fixture(scope="module")
def sheet():
    return read(TDN, "mounting")


def origins(sheet):
    return {view_name(insert): insert.dxf.insert for insert in sheet.model.query("INSERT")}


def blocks_of(sheet):
    return {view_name(insert): insert.block() for insert in sheet.model.query("INSERT")}


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("hole span", 700),
        ("hole span across", 380),
        ("axis height", 280),
        ("centre distance", 430),
        ("overall length", 910),
        ("overall height", 580),
        ("output shaft length", 180),
        ("input shaft length", 90),
    ],
)
def test_carries_the_catalogue_dimension(sheet, name, value):
    assert sheet.values(name) == [value]


def test_shaft_ends_have_class_limits_and_key(sheet):
    assert sorted(sheet.labels("diameter")) == ["Ø110 n6 (+0.045/+0.023)", "Ø55 m6 (+0.030/+0.011)"]
    assert sorted(sheet.values("key width")) == [16, 28]
    assert sorted(sheet.values("under keyway")) == [55 - 6, 110 - 10]


def test_views_are_blocks_about_the_output_axis(sheet):
    circles = blocks_of(sheet)["FRONT"].query("CIRCLE")
    assert 55 in {round(circle.dxf.radius, 3) for circle in circles if circle.dxf.center.is_null}
    assert {"FRONT", "PLAN", "SIDE"} <= set(sheet.views)


def test_first_angle_puts_the_plan_below_and_third_above(sheet):
    first, third = origins(sheet), origins(read(TDN, "mounting", projection="third"))
    assert first["PLAN"].y < first["FRONT"].y == first["SIDE"].y
    assert third["PLAN"].y > third["FRONT"].y == third["SIDE"].y
    assert first["PLAN"].x == first["FRONT"].x < first["SIDE"].x


@pytest.mark.parametrize(("projection", "sign"), [("first", 1), ("third", -1)])
def test_what_faces_us_in_front_points_the_right_way_in_plan_and_side(projection, sign):
    """The output shaft reaches 380 from the origin. What is near in the front view is at the bottom of any plan."""
    sheet = read(TDN, "mounting", projection=projection)
    blocks = blocks_of(sheet)
    near = any(
        c.dxf.center.is_null and c.dxf.radius == 55 and c.dxf.layer == "OUTLINE"
        for c in blocks["FRONT"].query("CIRCLE")
    )
    toward = 1 if near else -1
    plan, side = (
        [line.dxf.start for line in blocks[name].query('LINE[layer=="OUTLINE"]')] for name in ("PLAN", "SIDE")
    )
    assert max(-toward * point.y for point in plan) == pytest.approx(380)
    assert max(sign * toward * point.x for point in side) == pytest.approx(380)


def test_key_sections_are_enlarged_through_viewports_and_true_in_model_space(sheet):
    main, *details = (viewport.dxf.height / viewport.dxf.view_height for viewport in sheet.viewports)
    assert main == pytest.approx(1 / 10)
    assert len(details) == 2
    assert min(details) > main
    assert {insert.dxf.xscale for insert in sheet.model.query("INSERT")} == {1}


def test_data_box(sheet):
    assert sheet.row("Ratio", 1) == ["14"]
    assert sheet.row("Rated power", 1) == ["200 kW"]
    assert sheet.row("Mass", 1) == ["480 kg"]
    assert sheet.row("Oil", 1) == ["32 l"]
    assert read(unit("TDN 250", 14, cooling="fan"), "mounting").row("Cooling", 1) == ["fan"]


def test_a_missing_rating_reads_not_published():
    spec, parts, _ = built(TDN)
    sheet = ReadSheet(
        to_dxf(make_sheets(spec, parts, SheetOptions(), rating=RatingData(), kinds=["mounting"])["mounting"])
    )
    assert sheet.row("Rated power", 1) == sheet.row("Rated torque", 1) == ["not published"]


def test_doubtful_dimensions_are_marked_and_the_mark_is_explained_once(sheet):
    assert sheet.labels("axis height") == ["280*"]
    assert sheet.labels("centre distance") == ["430"]
    assert sheet.words.count("* Inferred") == 1


def test_a_confirmed_value_replaces_ours_and_loses_its_mark():
    spec = make_spec(CATALOGS, TDN, Confirmed({"h": 285}, "drawing 4711"))
    sheet = ReadSheet(
        to_dxf(make_sheets(spec, build_parts(spec), SheetOptions(), RatingData(), kinds=["mounting"])["mounting"])
    )
    assert sheet.labels("axis height") == ["285"]
    assert "Confirmed: h = 285 (drawing 4711)" in sheet.words
    assert sheet.faults() == []


def test_a_size_goes_to_the_view_in_which_its_feature_is_seen():
    """From above, the housing hides the torque arm's eye, and its width would be taken for the input shaft's."""
    sheet = read(unit("CDT 280"), "mounting")
    (width,) = [dimension for dimension in sheet.dimensions if dimension.letter == "G"]
    assert abs(width.ends[0][0] - origins(sheet)["SIDE"].x) == pytest.approx(30)


def test_a_hollow_shaft_is_in_hatched_section():
    sheet = read(unit("TDA 250"), "mounting")
    assert len([entity for entity in sheet.views["HOLLOW_SHAFT_SECTION"] if entity.dxftype() == "HATCH"]) == 2
    assert "Ø140 H7 (+0.040/0)" in sheet.labels("bore")
    assert sheet.values("over keyway") == [140 + 8.4]


@pytest.mark.parametrize(
    ("lang", "document", "mass"), [("es", "Plano de montaje", "Masa"), ("pt", "Desenho de montagem", "Massa")]
)
def test_labels_and_decimal_mark_follow_the_language(lang, document, mass):
    sheet = read(TDN, "mounting", lang=lang)
    assert sheet.fields["DOCUMENT_TYPE"] == document
    assert sheet.row(mass, 1) == ["480 kg"]
    assert "Ø55 m6 (+0,030/+0,011)" in sheet.labels("diameter")
