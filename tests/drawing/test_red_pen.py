"""What a checker of drawings marks: repeats, sections with no plane, stars on proposals, sources, lifting."""

import io
import re

import pytest
from pypdf import PdfReader

from geargeom import api
from geargeom.drawing.proposals import proposed
from geargeom.drawing.words import Words
from geargeom.spec.values import Dim
from support.drawn import read, unit

TDN = unit("TDN 250", 14)
FLANGED = unit("RALPE 5D", mounting="flange")
HOLLOW = unit("MAGMA 10", 100, mounting="torque-arm")


@pytest.mark.parametrize("chosen", [TDN, FLANGED, HOLLOW, unit("A4", bores=(40, 50))], ids=lambda one: one.name)
def test_no_diameter_stands_twice_and_each_section_has_its_plane(chosen):
    sheet = read(chosen, "mounting")
    diameters = [one.value for one in sheet.dimensions if one.text.startswith("Ø")]
    assert len(diameters) == len(set(diameters)) > 1
    texts = [text.text for text in sheet.texts]
    letters = [found[1] for text in texts if (found := re.match(r"([A-Z])-\1 ", text))]
    assert letters
    assert [texts.count(letter) for letter in letters] == [2] * len(letters)


def test_key_sections_share_a_scale_near_that_of_the_views():
    sheet = read(TDN, "mounting")
    assert sheet.fields["SCALE"] == "1:10"
    assert re.findall(r"put shaft \((1:\d+)\)", sheet.words) == ["1:5", "1:5"]


def test_a_bolt_circle_is_a_circle_and_angles():
    sheet = read(FLANGED, "foundation")
    assert sorted(round(one.value, 2) for one in sheet.dimensions) == [14, 15, 230, 265, 300]
    assert "45°**" in sheet.words
    assert "4 holes, 90° apart" in sheet.words


def test_the_output_is_dimensioned_from_the_flange_face():
    assert read(unit("MAGMA 10", 30, mounting="base"), "mounting").values("from flange face") == [205 - 165]


def test_a_plinth_is_open_under_a_shaft_that_points_down():
    flat = unit("TDV 250")
    (shaft,) = read(flat, "mounting").values("diameter")[:1]
    sheet = read(flat, "foundation")
    assert len(sheet.values("plinth opening")) == 2
    assert min(sheet.values("plinth opening")) >= shaft + 50
    assert read(TDN, "foundation").values("plinth opening") == []


def test_a_proposal_is_said_in_a_note_and_inferred_sizes_keep_their_mark():
    sheet = read(TDN, "foundation")
    assert sheet.labels("plinth length") == ["1000"]
    assert sheet.labels("foot thickness") == ["50*"]
    assert not any("**" in one.text for one in sheet.dimensions)
    assert sheet.words.count("are proposals") == 1
    assert Words().marked(proposed(30) + Dim(280, "inferred", "h", "a catalogue")) == "310**"


def test_the_centre_of_gravity_is_drawn_and_said_to_be_assumed():
    sheet = read(TDN, "mounting")
    assert [text.text for text in sheet.texts].count("G**") == 2
    x, y, z = map(float, re.search(r"Lifting: 480 kg.* X (\S+), Y (\S+), Z (\S+) ", sheet.words).groups())
    assert 0 < x < 430  # between the shafts
    assert abs(y) < 20
    assert abs(z) < 50
    assert "G is assumed" in sheet.words


@pytest.mark.parametrize("cite", [False, True])
def test_sources_are_in_the_report_and_on_the_sheet_only_if_asked(tmp_path, cite):
    files = api.build("TDN 250", ratio=14, formats="pdf", cite=cite, report=True, out=tmp_path).files
    text = " ".join(page.extract_text() for page in PdfReader(io.BytesIO(files["pdf"].read_bytes())).pages)
    assert ("Sources:" in text, "Rating:" in text) == (cite, cite)
    sources = files["report"].read_text().partition("Sources of the dimensions")[2]
    assert re.search(r">A<.*?>430<.*?SOTECO", sources)


def test_a_client_is_not_told_what_to_type():
    words = read(unit("TX50Z"), "mounting").words
    assert "so it is closed" in words
    assert "--" not in words


def test_a_mass_that_is_not_published_is_estimated_for_lifting():
    sheet = read(FLANGED, "mounting")
    assert sheet.row("Mass", 1) == ["not published"]
    assert re.search(r"Lifting: \d+ kg\*\*", sheet.words)


def test_a_joints_notes_name_none_of_our_columns():
    text = read(unit("TX50Z"), "mounting").words
    assert "damaged cells" in text
    assert "_" not in text
