"""A company's own title block or whole sheet: how it is read, where our values go, and what the user is told."""

from pathlib import Path

import ezdxf
import pytest
from ezdxf.enums import TextEntityAlignment

from geargeom.drawing.shapes import Hatch, Rect, Text, extent
from geargeom.drawing.writers.dxf import to_dxf
from geargeom.errors import InputError
from support.drawn import sheets, unit
from support.plain_sheet import pdf_text, plate, remarks, svg_texts
from support.sheet_reader import ReadSheet

CASES = Path(__file__).with_name("title_blocks")
LIBRECAD = Path("/usr/share/librecad/library/sheets")
TYPED = {"title": "Belt 7", "drawing_number": "Q-104", "revision": "B", "drawn_by": "JM", "date": "2027-01-05"}


def case(name, **flags):
    return plate(title_block=CASES / f"{name}.dxf", **TYPED | flags)


def printed(sheet, text):
    """Each place where `text` stands on the paper."""
    return [shape for shape in sheet.drawn() if isinstance(shape, Text) and shape.text == text]


def in_cell(sheet, cell, origin=(230, 10)):
    """The texts that lie wholly in a cell, given in the coordinates of a block 180 wide."""
    left, bottom, right, top = Rect(*cell).moved(origin)
    boxes = [(shape.text, extent([shape])) for shape in sheet.drawn() if isinstance(shape, Text)]
    return {text for text, box in boxes if left < box.left < box.right < right and bottom < box.bottom < box.top < top}


def ruled(path, cells, texts, border=None):
    """A form of plain lines and texts. Each text is (words, x, y, height)."""
    document = ezdxf.new()
    for cell in [*cells, *filter(None, [border])]:
        document.modelspace().add_lwpolyline(Rect(*cell).corners, close=True)
    for words, x, y, height in texts:
        document.modelspace().add_text(words, height=height).set_placement((x, y))
    document.saveas(path)
    return path


def company_file(path, form="model", unit=1.0, size=(170, 30)):
    """A title block with a logo, as loose entities, an inserted block, a block alone, or a block on a layout."""
    document = ezdxf.new(units=1 if unit != 1 else 6)  # a file drawn in millimetres often declares metres
    space = document.modelspace() if form == "model" else document.blocks.new("ACME")
    wide, high = (length / unit for length in size)
    space.add_lwpolyline([(0, 0), (wide, 0), (wide, high), (0, high)], close=True)
    space.add_line((wide / 2, 0), (wide / 2, high))
    space.add_ellipse((wide / 10, high / 2), (wide / 20, 0), 0.5)
    space.add_hatch().paths.add_polyline_path([(1 / unit, 1 / unit), (3 / unit, 1 / unit), (2 / unit, 3 / unit)])
    space.add_mtext("{\\fArial|b1;ACME} Ltd", dxfattribs={"insert": (wide / 5, high * 0.9), "char_height": 3 / unit})
    for tag, default, y in (("Título", "", 0.7), ("DWG_NO", "", 0.4), ("CHECKED", "R. Roe", 0.1)):
        attribute = space.add_attdef(tag, text=default, height=3 / unit)
        attribute.set_placement((0.75 * wide, y * high), align=TextEntityAlignment.CENTER)
    if form in ("inserted", "layout"):
        holder = document.modelspace() if form == "inserted" else document.paperspace()
        holder.add_blockref("ACME", (500, 40)).add_auto_attribs({"CHECKED": "R. Roe"})
    document.saveas(path, fmt="bin" if form == "block" else "asc")
    return path


@pytest.mark.parametrize(("form", "unit"), [("model", 1), ("inserted", 1), ("block", 1), ("layout", 25.4)])
def test_a_company_title_block_takes_our_values_and_keeps_its_own(tmp_path, form, unit):
    title = "Belt conveyor 7, head drum drive, with a title far too long for its cell"
    sheet = plate(title_block=company_file(tmp_path / "acme.dxf", form, unit), title=title, drawing_number="Q-104")
    back = ReadSheet(to_dxf(sheet))
    assert back.fields == {"Título": title, "DWG_NO": "Q-104", "CHECKED": "R. Roe"}
    corners = [line.dxf.start for line in back.title_block.virtual_entities() if line.dxftype() == "LINE"]
    assert (min(p.x for p in corners), max(p.x for p in corners)) == pytest.approx((240, 410))
    assert back.faults() == []
    assert {"ACME Ltd", "Q-104"} <= set(svg_texts(sheet))
    assert "ACME Ltd" in pdf_text(sheet)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda path: None, "cannot be read: No such file"),
        (lambda path: path.mkdir(), "is not a file"),
        (lambda path: path.write_bytes(b"AC1032\0\0\0" * 40), "as DXF, not DWG"),
        (lambda path: path.write_bytes(b" " * 5_000_001), "at most 5 MB"),
        (lambda path: ezdxf.new().saveas(path), "holds no lines"),
        (lambda path: company_file(path, size=(9000, 30)), "measures 9000 × 450"),
        (lambda path: path.write_bytes((CASES / "nested.dxf").read_bytes()), "more than 20000 entities"),
    ],
)
def test_a_title_block_that_cannot_be_used_is_refused(tmp_path, make, message):
    make(tmp_path / "acme.dxf")
    with pytest.raises(InputError, match=message):
        plate(title_block=tmp_path / "acme.dxf")


@pytest.mark.parametrize("frame", ["layout", "model"])
def test_a_whole_sheet_brings_its_border_and_its_paper(frame):
    flags = {"title_block": CASES / "with_border.dxf", "sheet": "A1", "frame": frame, "status": "preliminary"}
    sheet = sheets(unit("TDN 250", 14), ("foundation",), **flags)["foundation"]
    assert (sheet.size, sheet.space) == ((420, 297), (10, 10, 410, 287))
    assert in_cell(sheet, (0, 20, 180, 40)) == {"TDN 250, i = 14"}
    assert not printed(sheet, "F")  # a zone of our own frame
    assert ReadSheet(to_dxf(sheet)).faults() == []
    assert "--sheet changes nothing" in remarks(sheet)


@pytest.mark.parametrize(("scale", "units"), [(1, 4), (10, 4), (1 / 25.4, 1)])
def test_an_upright_sheet_is_known_at_any_scale_and_wherever_it_is_drawn(tmp_path, scale, units):
    cells = [Rect(*cell).moved((-700, 90), scale) for cell in ((20, 10, 287, 410), (107, 10, 287, 40))]
    document = ezdxf.readfile(ruled(tmp_path / "a.dxf", cells, []))
    document.units = units
    document.save()
    sheet = plate(title_block=tmp_path / "a.dxf")
    assert (sheet.paper, sheet.size) == ("A3", (297, 420))
    assert (sheet.space.width, sheet.space.height) == pytest.approx((267, 400))


def test_of_a_file_with_several_layouts_the_one_on_the_asked_paper_is_taken(tmp_path):
    document = ezdxf.new()
    document.modelspace().add_circle((0, 0), 5000)
    for name, size in {"small": (410, 287), "large": (584, 410)}.items():
        layout = document.layouts.new(name)
        layout.add_lwpolyline(Rect(20, 10, *size).corners, close=True)
        layout.add_attdef("TITLE", (size[0] - 100, 15), height=3)
    document.saveas(tmp_path / "a.dxf")
    assert [plate(title_block=tmp_path / "a.dxf", sheet=paper).paper for paper in (None, "A2")] == ["A3", "A2"]


def test_mechanical_tags_are_filled_and_nothing_old_stands():
    sheet = case("mechanical_tags", title=None, sheet="A1")
    assert list(ReadSheet(to_dxf(sheet)).fields.values()) == ["", "Q-104", "2:1"]
    assert not {"OLD TITLE", "OLD-001", "1:1"} & set(svg_texts(sheet))


def test_labels_give_the_places_and_what_has_none_is_said_and_printed():
    sheet = case("no_attributes", owner="North Quarry")
    assert in_cell(sheet, (0, 20, 180, 40)) == {"Title:", "Belt 7"}
    assert in_cell(sheet, (90, 0, 150, 20)) == {"Drawing no:", "Q-104"}
    assert in_cell(sheet, (150, 0, 180, 20)) == {"Rev:", "B"}
    assert {"JM", "2027-01-05", "North Quarry", "1:1", "1 of 1"} <= in_cell(sheet, (0, 40, 180, 80))
    assert all(name in remarks(sheet) for name in ("no place", "owner", "drawn-by", "date", "scale"))
    assert ReadSheet(to_dxf(sheet)).faults() == []


@pytest.mark.parametrize(
    "labels",
    [
        ("TITLE", "DWG. NO.", "Drawn", "Checked", "Name", "Date", "SCALE 1:50"),
        ("Título", "Nº de plano", "Dibujado", "Comprobado", "Nombre", "Fecha", "Escala: 1:50"),
        ("Título / Title", "Desenho n.º", "Desenhado por", "Verificado", "Nome", "Data", "ESC. 1:50"),
    ],
)
def test_a_used_form_loses_its_old_values_in_each_language(tmp_path, labels):
    title, number, drawn, checked, name, date, scale = labels
    people = [(x, y, x + 25, y + 7) for x in (0, 25, 50) for y in (0, 7, 14)]
    cells = [*people, (0, 21, 180, 36), (75, 0, 140, 21), (140, 0, 180, 21)]
    texts = [(title, 1, 33, 1.8), ("Old pump", 10, 24, 5), (number, 76, 18, 1.8), ("P-17", 80, 6, 5)]
    texts += [(name, 27, 16, 2.5), (date, 52, 16, 2.5), (drawn, 1, 9.5, 2), (checked, 1, 2.5, 2), (scale, 142, 9, 2.5)]
    texts += [("AB", 27, 9, 2.5), ("1999", 52, 9, 2.5), ("CD", 27, 2, 2.5), ("2001", 52, 2, 2.5)]
    sheet = plate(title_block=ruled(tmp_path / "a.dxf", cells, texts), **TYPED)
    assert in_cell(sheet, (0, 21, 180, 36)) == {title, "Belt 7"}
    assert in_cell(sheet, (75, 0, 140, 21)) == {number, "Q-104"}
    assert in_cell(sheet, (140, 0, 180, 21)) == {scale[:-5], "1:1"}
    assert [in_cell(sheet, (x, 7, x + 25, 14)) for x in (25, 50)] == [{"JM"}, {"2027-01-05"}]
    assert in_cell(sheet, (25, 0, 75, 7)) == set()
    assert "'Old pump'" in remarks(sheet)


def test_a_values_name_that_is_lettered_as_a_value_is_replaced(tmp_path):
    texts = [("Title:", 1, 12, 1.8), ("DRAWING TITLE", 20, 3, 4), ("Date", 121, 12, 1.8), ("CreationDate", 122, 3, 3)]
    sheet = plate(title_block=ruled(tmp_path / "a.dxf", [(0, 0, 120, 15), (120, 0, 180, 15)], texts), **TYPED)
    assert in_cell(sheet, (0, 0, 120, 15)) == {"Title:", "Belt 7"}
    assert in_cell(sheet, (120, 0, 180, 15)) == {"Date", "2027-01-05"}


def test_a_forms_own_revision_table_takes_our_rows(tmp_path):
    edges = ((0, 20), (20, 140), (140, 180))
    cells = [(0, 0, 180, 20), *((left, y, right, y + 6) for left, right in edges for y in (20, 26, 32))]
    texts = [("Title", 1, 17, 1.8), ("Rev", 1, 22, 2), ("Description", 21, 22, 2), ("Date", 141, 22, 2)]
    path = ruled(tmp_path / "a.dxf", cells, [*texts, ("Z", 2, 34, 2.5), ("Old change", 22, 34, 2.5)])
    sheet = plate(title_block=path, revision_row="A|1 May|First issue")
    assert in_cell(sheet, (0, 26, 180, 32)) == {"A", "1 May", "First issue"}
    assert in_cell(sheet, (0, 32, 180, 38)) == set()
    assert len(printed(sheet, "First issue")) == 1
    longer = plate(title_block=path, revision_row=["A|1|One", "B|2|Two", "C|3|Three"])
    assert {"One", "Two", "Three"} <= in_cell(longer, (0, 38, 180, 120))


def test_the_users_mapping_overrules_tags_labels_and_empty_cells(tmp_path):
    sheet = case("constant_attribute", title_block_map=["rev=scale", "DWG_NO=keep", "title=text:As built"])
    assert ReadSheet(to_dxf(sheet)).fields == {"TITLE": "As built", "DWG_NO": "OLD-001", "REV": "1:1"}
    assert {"Belt 7", "Q-104", "B"} <= in_cell(sheet, (0, 40, 180, 80))
    path = ruled(tmp_path / "a.dxf", [(0, 0, 90, 15), (90, 0, 180, 15)], [("Piirtäjä", 1, 12, 1.8)])
    sheet = plate(title_block=path, title_block_map=["Piirtäjä=drawn-by", "100,5=drawing number"], **TYPED)
    assert (in_cell(sheet, (0, 0, 90, 15)), in_cell(sheet, (90, 0, 180, 15))) == ({"Piirtäjä", "JM"}, {"Q-104"})


@pytest.mark.parametrize(("place", "message"), [("DWG_N0", "no such tag or text"), ("900,900", "no ruled cell")])
def test_a_mapping_to_nowhere_is_refused(place, message):
    with pytest.raises(InputError, match=message):
        case("constant_attribute", title_block_map=f"{place}=title")


@pytest.mark.parametrize(
    ("name", "texts"),
    [
        ("hidden_layers", set()),
        ("constant_attribute", {"Example Works"}),
        ("multiline_attribute", {"Example Works", "1 Mill Road", "Anytown"}),
        ("mtext_codes", {"Works", "Site N 1"}),
        ("mtext_heights", {"ACME", "a small line of print that is meant to stay inside its own cell"}),
        ("width_factor", {"EXAMPLE HEAVY ENGINEERING WORKS LIMITED", "THIS DRAWING IS THE PROPERTY OF EXAMPLE WORKS"}),
        ("other_scripts", {"Чертил 设计 Łódź Ğş"}),
    ],
)
def test_a_cell_shows_what_cad_would_plot(name, texts):
    sheet = case(name)
    assert in_cell(sheet, (0, 0, 90, 20)) == texts
    assert ReadSheet(to_dxf(sheet)).faults() == []


def test_heights_and_widths_are_those_of_the_file():
    assert printed(case("mtext_heights"), "ACME")[0].height == 7
    (fitted,) = printed(case("width_factor"), "THIS DRAWING IS THE PROPERTY OF EXAMPLE WORKS")
    assert (fitted.height, fitted.length) == pytest.approx((4, 84))
    (bar,) = (shape for shape in case("wide_polyline").drawn() if isinstance(shape, Hatch))
    assert extent([bar]) == pytest.approx((240, 16, 290, 24))


def test_a_picture_is_left_out_and_said(tmp_path):
    document = ezdxf.readfile(company_file(tmp_path / "a.dxf"))
    document.modelspace().add_image(document.add_image_def("logo.png", (10, 10)), (1, 1), (5, 5))
    document.save()
    assert "cannot draw these parts of your title block: picture" in remarks(plate(title_block=tmp_path / "a.dxf"))


@pytest.mark.sweep
@pytest.mark.skipif(not LIBRECAD.is_dir(), reason="needs librecad-data")
def test_librecads_drawing_sheets_take_the_number_in_their_own_cell():
    paths = [path for path in LIBRECAD.glob("*.dxf") if path.stem != "A4"]  # that one is a parts list
    assert paths
    for path in paths:
        sheet = plate(title_block=path, **TYPED)
        (number,) = printed(sheet, "Q-104")
        assert sheet.paper == path.stem[:2]
        assert 60 <= sheet.size[0] - number.at[0] <= 95, path.name
        assert number.at[1] < 60, path.name
        assert "Belt 7" in svg_texts(sheet)


@pytest.mark.parametrize("form", ["asc", "bin"])
@pytest.mark.parametrize("share", [0.1, 0.95])
def test_a_title_block_that_is_cut_short_is_refused(tmp_path, form, share):
    whole = tmp_path / "whole.dxf"
    ezdxf.readfile(CASES / "with_border.dxf").saveas(whole, fmt=form)
    plate(title_block=whole)
    (tmp_path / "cut.dxf").write_bytes(whole.read_bytes()[: int(share * whole.stat().st_size)])
    with pytest.raises(InputError, match="is cut short"):
        plate(title_block=tmp_path / "cut.dxf")
