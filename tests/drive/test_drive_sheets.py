"""What a checker marks on the sheets of a drive, read back from their DXF files."""

import csv
import re
from collections import Counter
from functools import cache

import pytest

from geargeom import api
from support.drives import EXAMPLES, drive_file
from support.language import vocabulary, words_in
from support.sheet_reader import ReadSheet
from support.step_reader import read_step

# A base frame, a swing base, a flange, and feet on a plinth that the output goes through.
LANGUAGES = {"compressor": "en", "belt-conveyor": "es", "agitator": "pt", "vertical": "es"}
OTHERS = [
    pytest.param(name, lang, marks=pytest.mark.sweep)
    for name, lang in (("bucket-elevator", "pt"), ("hoist", "pt"), ("compressor", "es"))
]
EACH = pytest.mark.parametrize("name", LANGUAGES)


def vertical_drive(folder):
    (folder / "certified.csv").write_text("unit,letter,value,drawing\nTTV 160,P,95,CD-7\n", encoding="utf-8")
    reducer = {"unit": "TTV 160", "confirmed": "certified.csv"}
    return drive_file(folder, duty={"power": 5, "ratio": 40}, reducer=reducer, machine={"axis": "down"})


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    @cache
    def build(name, lang):
        folder = tmp_path_factory.mktemp(name)
        file = vertical_drive(folder) if name == "vertical" else EXAMPLES / f"{name}.toml"
        result = api.drive(file, out=folder / "out", lang=lang, title="T-1")
        drawings = {key.removesuffix("_dxf"): path for key, path in result.files.items() if key.endswith("_dxf")}
        return result, {kind: ReadSheet(path.read_bytes()) for kind, path in drawings.items()}

    return lambda name, lang=None: build(name, lang or LANGUAGES[name])


@pytest.fixture
def sheets(built):
    return lambda name: built(name)[1]


def cells(sheet):
    return [text.text for text in sheet.texts]


def named(sheet, name):
    return [one for one in sheet.dimensions if one.name == name]


def lettering(sheet):
    entities = (entity for block in sheet.document.blocks for entity in block.query("TEXT MTEXT"))
    values = (attribute.dxf.text for attribute in sheet.title_block.attribs)
    return " ".join((*(entity.plain_text() for entity in entities), *values))


def printed_words(lang):
    """Those of the catalogues' own translations of what the makers print, with its units and brands."""
    texts = []
    for path in (EXAMPLES.parents[1] / "catalogs").rglob("*.csv"):
        with path.open(encoding="utf-8", newline="") as file:
            rows = [row for row in csv.DictReader(file) if row.get(lang) or row.get("products")]
        texts += [row.get(column) or "" for row in rows for column in (lang, "value", "unit", "products")]
    return words_in(" ".join(texts))


@pytest.mark.parametrize(("name", "lang"), [*LANGUAGES.items(), *OTHERS])
def test_nothing_overlaps_and_every_size_is_true(built, name, lang):
    _, sheets = built(name, lang)
    for kind, sheet in sheets.items():
        if kind != "installation":
            assert [fault for fault in sheet.faults() if not fault.startswith("overall reads")] == []
    for overall in named(sheets["mounting"], "overall"):  # these are rounded to the millimetre
        assert overall.number == pytest.approx(overall.value, abs=0.501)


@pytest.mark.parametrize(
    ("name", "kind"), [("compressor", "mounting"), *(("belt-conveyor", kind) for kind in ("foundation", "base"))]
)
def test_two_metres_of_drive_are_not_drawn_at_1_to_20(sheets, name, kind):
    assert "1:10" in [attribute.dxf.text for attribute in sheets(name)[kind].title_block.attribs]


@EACH
def test_no_length_stands_twice_on_the_arrangement(sheets, name):
    sizes = [one.text for one in sheets(name)["mounting"].dimensions]
    assert len(sizes) == len(set(sizes))


@pytest.mark.parametrize(
    ("name", "kind", "height"),
    [("compressor", "mounting", "630"), ("belt-conveyor", "mounting", "1000"), ("belt-conveyor", "foundation", "1000")],
)
def test_the_given_axis_height_is_dimensioned_from_the_floor(sheets, name, kind, height):
    found = [(one.text, one.grade) for one in sheets(name)[kind].dimensions if one.number == float(height)]
    assert found == [(height, "given")]


def test_a_bolt_circle_is_given_by_diameter_and_angle(sheets):
    text = lettering(sheets("agitator")["foundation"])
    assert "Ø350" in text
    assert "45°" in text
    assert "247,49" not in text  # 350 / √2
    assert "123,74" not in text


def test_a_plinths_opening_passes_the_coupling(built):
    result, sheets = built("vertical")
    solids = read_step(result.files["step"]).solids
    coupling = max(solid.BoundingBox().xlen for name, solid in solids.items() if name.startswith("output coupling"))
    sides = sheets["foundation"].values("plinth opening")
    assert len(sides) == 2
    guard = max(solid.BoundingBox().xlen for name, solid in solids.items() if name.startswith("output guard"))
    assert min(sides) >= max(coupling + 50, guard)
    assert f"Queda a {170 - sides[0] / 2:g} mm de un anclaje" in lettering(sheets["foundation"])  # F = 340


def test_the_machine_is_placed_from_the_face_that_is_bolted(built):
    assert built("agitator")[1]["mounting"].values("from flange face") == [95]  # the RALPE 8's shaft end
    result, sheets = built("vertical")
    solids = read_step(result.files["step"]).solids
    tip = max(solid.BoundingBox().zmax for name, solid in solids.items() if name.startswith("machine shaft"))
    feet = -140  # half of the TTV 160's housing, and its base
    assert sheets["mounting"].values("machine shoulder") == [pytest.approx(feet - (tip - 120))]  # an end 120 long


def test_an_assumed_class_of_a_bare_output_has_its_mark(tmp_path):
    duty = {
        "power": 20,
        "ratio": 12.5,
        "catalog": "borealis",
        "type": None,
        "element": "sprocket",
        "pitch_diameter": 400,
    }
    catalogs = EXAMPLES.parent / "catalogs"  # this maker prints no classes
    result = api.drive(drive_file(tmp_path, duty=duty), out=tmp_path / "out", catalogs=catalogs, formats="dxf")
    (size,) = named(ReadSheet(result.files["mounting_dxf"].read_bytes()), "output shaft")
    assert size.text.endswith(" m6**")


def test_the_cooling_is_that_of_the_model(built):
    result, sheets = built("compressor")
    assert any("fan" in name for name in read_step(result.files["step"]).solids if name.startswith("reducer"))
    found = cells(sheets["mounting"])
    assert found[found.index("Cooling") + 1] == "fan"


def test_a_confirmed_letter_has_no_mark(sheets):
    foundation = sheets("vertical")["foundation"]
    assert [(one.text, one.grade) for one in foundation.dimensions if one.letter == "P"] == [("95", "confirmed")]
    assert {"X", "Z**"} <= set(cells(foundation))  # P settles the holes' X, and not their level
    for kind in ("mounting", "foundation"):
        assert re.search(r"P\s=\s95 \(CD-7\)", lettering(sheets("vertical")[kind]))


def test_steelwork_is_called_a_proposal_once_and_has_no_marks(sheets):
    drawn = sheets("compressor")
    for kind in ("mounting", "foundation", "base"):
        assert lettering(drawn[kind]).count("The steelwork is a proposal") == 1
    listed = cells(drawn["mounting"])
    assert "*" not in "".join(listed[listed.index("Input guard") : listed.index("Motor bolt")])
    holes = cells(drawn["base"])
    anchors = [holes[index + 1] + holes[index + 2] for index, cell in enumerate(holes) if cell == "C"]
    assert anchors
    assert "*" not in "".join(anchors)


def test_the_arrangement_gives_mass_and_centre_for_lifting(built):
    result, sheets = built("compressor")
    mass = float(re.search(r"Lifting: (\d+) kg", lettering(sheets["mounting"]))[1])
    assert mass == pytest.approx(sum(part.mass_kg or 0 for part in result.parts), rel=0.02)
    assert cells(sheets["mounting"]).count("G**") == 2


def test_the_loads_have_their_axes(sheets):
    assert {"Axes and load points", "P", "G", "Fx", "Mz"} <= set(cells(sheets("compressor")["foundation"]))


def test_each_rib_and_pad_is_placed_where_the_model_has_steel(built):
    result, sheets = built("compressor")
    frame = next(solid for name, solid in read_step(result.files["step"]).solids.items() if "base frame" in name)
    found = cells(sheets["base"])
    start = found.index("Welded parts: the middle of each") + 9  # past the title and the header
    counted = Counter()
    while found[start].isdigit():
        position, xs, y, z = found[start : start + 4]
        for x in xs.split("; "):
            assert frame.isInside((float(x), float(y), float(z)))
            counted[int(position)] += 1
        start += 4
    fittings = {cut.position: cut.quantity for cut in result.cut_list if cut.name in ("rib", "pad", "shelf")}
    assert len(fittings) >= 3
    assert fittings.items() <= counted.items()


def test_the_machine_shaft_is_made_of_the_steel_that_was_checked(sheets):
    text = lettering(sheets("belt-conveyor")["machine_shaft"])
    assert "42CrMo4" in text
    assert "C45" not in text


@pytest.mark.parametrize(
    ("name", "lang"),
    [
        *((name, lang) for name, lang in LANGUAGES.items() if lang != "en"),
        *OTHERS,
    ],
)
def test_no_english_is_left(built, name, lang):
    found = words_in(" ".join(map(lettering, built(name, lang)[1].values())))
    assert len(found) > 100
    assert " ".join(found - vocabulary(lang) - printed_words(lang) - {"crmo"}) == ""  # of 42CrMo4
