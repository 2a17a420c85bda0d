"""The folder that an import writes: it selects and builds, keeps corrections, and is never half-written."""

import csv
import shutil
import sys

import pytest
from PIL import Image

from geargeom import api
from geargeom.catalog.registry import open_catalogs
from geargeom.errors import InputError, MissingDependency, NotOffered
from geargeom.importing import family, ocr
from geargeom.spec.make import find_unit, make_spec
from geargeom.spec.unit import Unit
from support import pages
from support.pages import print_pdf, rating_rows, table

EXAMPLE = pages.ROOT / "examples/pages/corvus.pdf"
DUTY = {"torque": 1000, "speed": 1450, "ratio": 12.31, "service_factor": 1.4, "catalog": "corvus"}


@pytest.fixture
def out(tmp_path):
    return tmp_path / "makers/corvus"


def rows(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def with_slip(tmp_path, name="slip.pdf"):
    slipped = rating_rows()
    slipped[7][3] = 1850
    return print_pdf(tmp_path / name, pages.ratings_page(slipped))


def test_a_ratings_page_lints_clean_and_selects_at_once(cli, out):
    run = cli("import", EXAMPLE, "--pages", 1, "--out", out, "--json")
    assert run.status == 0
    assert [(one["file"], one["page"], one["kind"]) for one in run.json["tables"]] == [("corvus.pdf", 1, "ratings")]
    assert {(row["source_file"], row["source_page"]) for row in rows(out / "ratings/CV.csv")} == {("corvus.pdf", "1")}
    assert api.lint(out).ok
    assert api.select(**DUTY, catalogs=out.parent).candidates[0].unit == "CV20"  # 1400 N·m against 780 and 1550


def test_a_doubted_rating_is_shown_with_its_crop_and_never_used(out, tmp_path):
    result = api.import_catalog(with_slip(tmp_path, "a <b> & c.pdf"), out=out)
    assert result.doubts[0].stored == ("ratings/CV.csv", "CV20/12.31/1450", "torque_nm")
    assert [row["status"] for row in rows(out / "errata.csv")] == ["unusable"]
    assert api.lint(out).ok
    units = [one.unit for one in api.select(**DUTY | {"service_factor": 1.7}, catalogs=out.parent).candidates]
    assert "CV20" not in units  # 1700 N·m would pass the slip's 1850
    review = result.files["review"].read_text(encoding="utf-8")
    assert review.count("data:image/png") == 2  # the cell, and the header
    assert "<b> &" not in review


def test_importing_again_keeps_corrections(out, tmp_path):
    page = with_slip(tmp_path)
    api.import_catalog(page, out=out)
    ratings = out / "ratings/CV.csv"
    edit(ratings, "?", "1550")
    edit(ratings, "CV30,8.12,1450,179,2900", "CV30,8.12,1450,179,2850")
    kept = [line for line in ratings.read_text().splitlines() if not line.startswith("CV10,9.87")]
    ratings.write_text("\n".join(kept).replace(",", ";").replace(".", ",").replace(",pdf", ".pdf"), "utf-8-sig")
    edit(out / "catalog.toml", 'maker = "corvus"', '# ours\nmaker = "Corvus AG"')
    api.import_catalog(page, out=out)
    api.import_catalog(EXAMPLE, out=out)
    result = api.import_catalog(page, out=out)
    torques = {(row["size"], row["ratio"]): row["torque_nm"] for row in rows(ratings)}
    assert (torques["CV20", "12.31"], torques["CV30", "8.12"], len(torques)) == ("1550", "2850", 14)
    errata = [(row["printed"], row["used"], row["status"]) for row in rows(out / "errata.csv")]
    assert errata == [("1850", "1550", "repaired"), ("2900", "2850", "repaired")]
    assert '# ours\nmaker = "Corvus AG"' in (out / "catalog.toml").read_text()
    assert "0 open doubts" in result.files["review"].read_text(encoding="utf-8")


def test_further_pages_add_rows_and_leave_open_doubts_in_the_review(out, tmp_path):
    api.import_catalog(with_slip(tmp_path), out=out)
    slower = ["n1 = 960 rpm", pages.ratings_page(rating_rows(960))[1]]
    result = api.import_catalog(print_pdf(tmp_path / "slower.pdf", slower), out=out)
    assert len(rows(out / "ratings/CV.csv")) == 30
    assert "1 open doubt" in result.files["review"].read_text(encoding="utf-8")


def test_from_a_page_to_a_model(out):
    first = api.import_catalog(EXAMPLE, out=out, template="parallel")
    assert first.types == ("CV",)
    assert rows(out / "dimensions/CV.csv")[1]["d1@15-20"] == "24"
    legend = pages.ROOT / "examples/pages/legend.csv"
    (finding,) = [one for one in api.lint(out).findings if one.severity == "error"]
    needed = ("centre_distance", "axis_height", "hole_span", "hole_diameter", "input_diameter", "output_length")
    assert [role for role in needed if role not in finding.message] == []
    on_sample = first.files["CV-letters.png"].read_bytes()
    shutil.copy(legend, out)
    again = api.import_catalog(EXAMPLE, out=out)
    assert (out / "legend.csv").read_bytes() == legend.read_bytes()
    assert again.files["CV-letters.png"].read_bytes() != on_sample
    assert api.lint(out).ok
    built = api.build("CV20", ratio=15.9, catalogs=out.parent, out=out.parent / "model", formats="step")
    import cadquery

    assert cadquery.importers.importStep(str(built.files["step"])).val().BoundingBox().zlen == pytest.approx(350, abs=1)


def test_a_printed_class_is_used_once_its_letter_has_a_role(out, tmp_path, monkeypatch):
    sizes = [[{"24 k6": "24 m6", "60 m6": "60 n6"}.get(cell, cell) for cell in row] for row in pages.DIMENSIONS]
    monkeypatch.setattr(pages, "DIMENSIONS", sizes)
    monkeypatch.setattr(family, "pictures", lambda *_: {})
    page = print_pdf(tmp_path / "fits.pdf", pages.ratings_page(), pages.dimensions_page())
    api.import_catalog(page, out=out, template="parallel")
    shutil.copy(pages.ROOT / "examples/pages/legend.csv", out)

    def classes():
        spec = make_spec(open_catalogs(out.parent), Unit("corvus", "CV", "CV20", "CV20", 15.9))
        return sorted((end.diameter.value, end.tolerance, end.tolerance_grade) for end in spec.interface.shafts)

    assert classes() == [(24, "m6", "printed"), (60, "n6", "printed")]  # the usual ones are k6 and m6
    assert api.lint(out).ok
    edit(out / "fits.csv", "60,n6", "60,p6")
    api.import_catalog(page, out=out)
    assert classes()[1] == (60, "p6", "printed")


@pytest.mark.parametrize("heading", ["D H8", "D (H8)", "D\nH8"])
def test_a_class_in_the_heading_holds_for_its_column(out, tmp_path, heading):
    sizes = [["Size", "A", heading, "H"], [40, 70, 18, 50], [50, 80, 25, 60], [63, 100, "28 H7", 72]]
    api.import_catalog(print_pdf(tmp_path / "fits.pdf", [table(sizes)]), out=out, type="W")
    stored = [(row["what"], row["up_to_mm"], row["class"]) for row in rows(out / "fits.csv")]
    assert stored == [("W.D", "18", "H8"), ("W.D", "25", "H8"), ("W.D", "28", "H7")]
    assert not api.lint(out).findings


@pytest.mark.sweep
@pytest.mark.parametrize(
    "template", ["industrial", "industrial-bevel", "inline", "helical-bevel", "shaft-mounted", "square-worm"]
)
def test_the_family_is_drawn_while_the_legend_is_filled_in(out, template):
    before = api.import_catalog(EXAMPLE, out=out, template=template).files["CV-letters.png"].read_bytes()
    edit(out / "legend.csv", "printed_h,", "axis_height,")
    again = api.import_catalog(EXAMPLE, out=out)
    assert again.files["CV-letters.png"].read_bytes() != before
    (lacking,) = [note for note in again.notes if "give these roles" in note]
    assert "housing_width" in lacking
    assert "axis_height" not in lacking


@pytest.mark.sweep
def test_a_second_type_is_told_its_own_roles(out):
    api.import_catalog(EXAMPLE, out=out, template="parallel")
    shutil.copy(pages.ROOT / "examples/pages/legend.csv", out)
    result = api.import_catalog(EXAMPLE, pages=2, out=out, type="CW", template="parallel")
    assert "CW-letters.png" in result.files
    assert any(note.startswith("To build CW") and "axis_height" in note for note in result.notes)


def test_with_no_ratings_a_ratio_finds_its_band(out, monkeypatch):
    monkeypatch.setattr(family, "pictures", lambda *_: {})
    api.import_catalog(EXAMPLE, pages=2, out=out, type="CV", template="parallel")
    shutil.copy(pages.ROOT / "examples/pages/legend.csv", out)
    catalogs = open_catalogs(out.parent)
    shafts = make_spec(catalogs, find_unit(catalogs, "CV 20", 16)).interface.shafts
    assert sorted(end.diameter.value for end in shafts) == [24, 60]
    with pytest.raises(NotOffered, match=r"8-12\.5, 15-20"):
        find_unit(catalogs, "CV 20", 14)


def test_dimensions_alone_can_be_shown_and_take_ratings_later(out):
    api.import_catalog(EXAMPLE, pages=2, out=out, type="CV")
    assert api.lint(out).ok
    api.import_catalog(EXAMPLE, pages=1, out=out)
    assert api.select(**DUTY, catalogs=out.parent).candidates[0].unit == "CV20"


def test_the_user_says_what_the_page_does_not(out, tmp_path):
    page = print_pdf(tmp_path / "bare.pdf", [table([["Stufe", "Last"], [5.2, 1.4], [7.9, 1.5], [9.6, 1.55]])])
    assert not api.import_catalog(page, out=out).ok
    columns = ["Stufe=ratio", "Last=torque_nm kNm"]
    assert {doubt.column for doubt in api.import_catalog(page, out=out, column=columns).doubts} == {"size", "input_rpm"}
    api.import_catalog(page, out=out, column=columns, size="040", speed=1400, type="W")
    assert [row["torque_nm"] for row in rows(out / "ratings/W.csv")] == ["1400", "1500", "1550"]
    assert api.show("W 040", catalogs=out.parent).unit == "W 040"


def test_a_page_with_no_table_says_so_and_writes_nothing(cli, out, tmp_path):
    run = cli("import", print_pdf(tmp_path / "words.pdf", ["Our gears are the best since 1921."]), "--out", out)
    assert run.status == 1
    assert "words.pdf, page 1 has no table" in run.out
    assert not out.parent.exists()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"pages": "3"}, "no page 3"),
        ({"pages": "2-1"}, "like 3,7-9"),
        ({"pages": "1-999999"}, "over 50 pages"),
        ({"column": "Torque"}, "M2=torque_nm"),
        ({"column": "Torque=torque"}, "Did you mean torque_nm"),
        ({"column": "Torque=torque_nm kW"}, "no unit of"),
        ({"column": "Torqe=torque_nm"}, "No column is headed"),
    ],
)
def test_bad_options_are_refused(out, options, words):
    with pytest.raises(InputError, match=words):
        api.import_catalog(EXAMPLE, out=out, **options)
    assert not out.exists()


def test_bad_files_are_refused(out, tmp_path):
    (tmp_path / "cut.pdf").write_bytes(EXAMPLE.read_bytes()[:300])
    (tmp_path / "cut.png").write_bytes(b"\x89PNG\r\n\x1a\n")
    Image.new("1", (8000, 7000)).save(tmp_path / "vast.png")
    print_pdf(tmp_path / "long.pdf", *[["A page"]] * 51)
    faults = {
        "cut.pdf": "as a PDF",
        "cut.png": "damaged",
        "vast.png": "million",
        "long.pdf": "limit is 50",
        "no": "name",
    }
    for name, words in faults.items():
        with pytest.raises(InputError, match=words):
            api.import_catalog([EXAMPLE, tmp_path / name], out=out)
    assert not out.exists()


def test_a_picture_without_the_extra_names_it(out, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "rapidocr", None)
    monkeypatch.setattr(ocr, "_engine", ocr._engine.__wrapped__)
    Image.new("L", (200, 200), 255).save(tmp_path / "page.png")
    with pytest.raises(MissingDependency, match=r"\[ocr\]"):
        api.import_catalog(tmp_path / "page.png", out=out)
