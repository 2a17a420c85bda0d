"""The foundation drawing in each form, the machine shaft and the drilling template, read back from their DXF."""

import math
from dataclasses import replace

import pytest

from geargeom.drawing.options import RatingData, SheetOptions, sheet_kinds
from geargeom.drawing.sheets.unit import make_sheets
from geargeom.drawing.writers.dxf import to_dxf
from geargeom.errors import InputError
from support.drawn import built, read, unit
from support.sheet_reader import ReadSheet

TDN = unit("TDN 250", 14)
HOLES = [(x, y, 26) for x in (-190, 160, 510) for y in (-190, 190)]
RATING = RatingData(ratio=10, torque_nm=10_000)


def loaded(chosen, rating=RATING):
    spec, parts, _ = built(chosen)
    return ReadSheet(
        to_dxf(make_sheets(spec, parts, SheetOptions(), rating=rating, kinds=["foundation"])["foundation"])
    )


COLUMNS = ("T2", "Fx", "Fy", "Fz", "Mx", "My", "Mz", "tension", "shear")


def figures(sheet, column):
    """A load's rated and starting magnitudes, in kN or kN·m."""
    index = COLUMNS.index(column) if column in COLUMNS else 7
    texts = [text.text for text in sheet.texts]
    table = texts[texts.index("Mz") :]
    return [abs(float(table[table.index(case) + 1 + index])) for case in ("Rated", "Starting")]


def about(*values):
    return pytest.approx(list(values), rel=0.005)


def test_model_space_has_the_holes_at_their_own_coordinates():
    assert read(TDN, "foundation").holes() == HOLES


def test_setting_out():
    sheet = read(TDN, "foundation")
    assert sheet.values("hole span") == [700]
    assert sheet.values("hole span across") == [380]
    assert sheet.values("hole offset") == [190, 190]
    assert sheet.values("diagonal") == [round(math.hypot(700, 380), 2)] * 2
    assert "1 -190 -190 -280" in sheet.words
    assert "6 510 190 -280" in sheet.words


def test_anchors_are_marked_as_proposals():
    sheet = read(TDN, "foundation")
    assert sheet.row("Anchor bolt", 1)[0].startswith("M24")
    assert sheet.labels("embedment") == [f"{15 * 24}"]
    assert sheet.labels("grout") == ["30"]
    assert f"{6 * 24} min." in sheet.labels("edge distance")


def test_the_user_sets_anchor_embedment_and_grout():
    sheet = read(TDN, "foundation", anchor="M20", embedment="0.45m", grout="50")
    assert sheet.row("Anchor bolt", 1)[0].startswith("M20 ×")
    assert sheet.labels("embedment") == ["450"]
    assert sheet.labels("grout") == ["50"]
    assert sheet.faults() == []


@pytest.mark.parametrize("flags", [{"grout": 0}, {"grout": 200, "embedment": 3000}, {"anchor": 3, "embedment": 20}])
def test_extreme_anchors_still_draw(flags):
    assert read(TDN, "foundation", **flags).faults() == []


@pytest.mark.parametrize(
    ("chosen", "flags", "message"),
    [
        (TDN, {"anchor": "M30"}, "does not pass the Ø26 holes. Give M24 or less"),
        (TDN, {"embedment": 30}, "too shallow"),
        (unit("MAGMA 10"), {"anchor": "M12"}, "tapped M16"),
    ],
)
def test_an_anchor_that_cannot_be_is_refused(chosen, flags, message):
    with pytest.raises(InputError, match=message):
        read(chosen, "foundation", **flags)


def test_loads_of_a_parallel_unit():
    sheet = loaded(TDN)
    tension = 11 * 0.35 / (4 * 0.35**2)
    assert figures(sheet, "Fz") == about(4.707, 4.707)
    assert figures(sheet, "My") == about(11, 22)
    assert figures(sheet, "tension") == about(tension, 2 * tension)
    assert figures(sheet, "shear") == [0, 0]
    assert "n = 6, sums 490000 and 216600 mm²" in sheet.words
    assert "wind and earthquake" in sheet.words


@pytest.mark.parametrize(("peak", "starting"), [({"peak_factor": 2.5}, 27.5), ({"start_torque_nm": 30_000}, 33)])
def test_starting_loads_follow_the_maker_or_the_user(peak, starting):
    assert figures(loaded(TDN, replace(RATING, **peak)), "My") == about(11, starting)


def test_a_right_angle_unit_adds_the_input_torque_across():
    sheet = loaded(unit("MAGMA 10", mounting="foot"), replace(RATING, efficiency=0.8))
    tension = 10 / (2 * 0.205) + 1.25 / (2 * 0.190)  # four holes on 205 × 190
    assert figures(sheet, "My") == about(10, 20)
    assert figures(sheet, "Mx") == about(1.25, 2.5)
    assert figures(sheet, "tension") == about(tension, 2 * tension)
    assert sheet.row("Anchor bolt", 1)[0].startswith("M16")


def test_loads_without_a_rating_are_not_published():
    sheet = loaded(TDN, RatingData())
    assert sheet.row("Rated", 1) == ["not published"]


def test_a_band_sheet_says_which_ratio_its_loads_are_for():
    sheet = loaded(TDN, replace(RATING, band="7.1-11.2"))
    assert "highest rated torque of the ratios 7.1-11.2, at i = 10" in sheet.words
    assert sheet.fields["TITLE"] == "TDN 250, i = 7.1-11.2"


def test_doubts_about_the_holes_are_on_the_sheet_that_concrete_is_poured_from():
    assert "may be swapped" in read(unit("RALPE 13T"), "foundation").words


def test_a_shaft_that_passes_the_mounting_face_is_warned_of():
    assert "past its mounting face" in read(unit("TDV 560"), "foundation").words


def test_a_flange_unit_gets_its_mating_flange():
    sheet = loaded(unit("RALPE 5D", mounting="flange"))
    assert sheet.fields["DOCUMENT_TYPE"] == "Foundation: mating flange"
    assert {round(math.hypot(x, y), 1) for x, y, _ in sheet.holes()} == {265 / 2}
    assert sheet.labels("flange opening") == ["Ø230 H7** (+0.046/0)"]
    assert figures(sheet, "shear") == about(11 / (4 * 0.1325), 22 / (4 * 0.1325))


def test_a_shaft_mounted_unit_gets_its_anchor_point_and_force():
    sheet = loaded(unit("MAGMA 10", mounting="torque-arm"))
    assert sheet.fields["DOCUMENT_TYPE"] == "Foundation: torque arm"
    assert sheet.values("arm length") == [250]
    assert figures(sheet, "F") == about(40, 80)


def test_tapped_feet_get_screws_and_clearance_holes():
    tapped = unit("MAGMA 10")
    assert "SCREW_SECTION" in read(tapped, "foundation").views
    assert {diameter for *_, diameter in read(tapped, "drilling").holes()} == {17.5}


def test_the_machine_shaft_is_ready_for_the_lathe():
    sheet = read(unit("TDA 250"), "machine_shaft")
    assert sheet.fields["DOCUMENT_TYPE"] == "Machine shaft"
    assert sheet.values("shaft length") == [398]
    assert sorted(sheet.labels("seat")) == ["Ø139*", "Ø140 h6 (0/-0.025)", "Ø140 h6 (0/-0.025)"]
    assert sheet.values("shoulder") == [170]
    assert sheet.values("keyway length") == [370]
    assert sheet.values("key width") == [36]
    assert "R4* max." in sheet.words
    assert "140.000 139.975 H7 0 to 65 µm" in sheet.words


def test_a_machine_shaft_that_the_maker_does_not_print_is_titled_a_proposal():
    sheet = read(unit("MAGMA 10", mounting="torque-arm"), "machine_shaft")
    assert sheet.fields["DOCUMENT_TYPE"] == "Machine shaft: proposal"


def test_the_drilling_template_is_one_outline_and_its_holes():
    sheet = read(TDN, "drilling")
    lines = sheet.model.query("LINE")
    assert {entity.dxftype() for entity in sheet.model} == {"LINE", "CIRCLE"}
    assert sheet.holes() == HOLES
    assert sorted(line.dxf.start.distance(line.dxf.end) for line in lines) == [450, 450, 820, 820]
    assert {line.dxf.start for line in lines} == {line.dxf.end for line in lines}
    assert len(sheet.paper) == 0


@pytest.mark.parametrize(
    ("name", "kinds"),
    [
        ("TDN 250", ("mounting", "foundation", "drilling")),
        ("TDA 250", ("mounting", "foundation", "machine_shaft", "drilling")),
        ("TDT 250", ("mounting", "foundation", "machine_shaft")),
        ("A4", ("mounting",)),
    ],
)
def test_which_sheets_a_unit_gets(name, kinds):
    assert sheet_kinds(built(unit(name))[0]) == kinds
