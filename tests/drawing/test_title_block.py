"""What users type and bring: text that must stay text, their options, and their company's title block."""

import io
import subprocess
import sys
from xml.etree import ElementTree

import ezdxf
import pytest
from ezdxf.enums import TextEntityAlignment
from hypothesis import given
from hypothesis import strategies as st
from pypdf import PdfReader

from geargeom.drawing.layout.board import Board
from geargeom.drawing.layout.compose import Content, compose
from geargeom.drawing.phrases import phrases
from geargeom.drawing.shapes import Rect, rectangle
from geargeom.drawing.words import Words
from geargeom.drawing.writers.dxf import to_dxf
from geargeom.drawing.writers.pdf import to_pdf
from geargeom.drawing.writers.svg import to_svg
from geargeom.errors import InputError
from support.drawn import sheet_options, sheets, unit
from support.sheet_reader import ReadSheet

TITLE = r"Façade \P 50%% <b>=1+1"


def plate(**flags):
    board = Board("plate", Words(), rectangle(Rect(0, 0, 200, 100)))
    return compose(Content({(0, 0): board}), sheet_options(**flags))


def shown(sheet):
    """The text that a CAD program displays outside the blocks, joined."""
    space = sheet.paper if sheet.viewports else sheet.model
    texts = [*space.query('TEXT MTEXT[layer=="TITLE"]'), *(a for a in sheet.title_block.attribs if not a.is_invisible)]
    return "".join(text.plain_text() for text in texts)


def pdf_text(sheet):
    return PdfReader(io.BytesIO(to_pdf([sheet]))).pages[0].extract_text()


def svg_texts(sheet):
    return [element.text for element in ElementTree.fromstring(to_svg(sheet)).iter() if element.tag.endswith("text")]


@pytest.mark.parametrize("frame", ["layout", "model"])
def test_a_title_comes_out_as_typed(frame):
    sheet = plate(title=TITLE, frame=frame)
    back = ReadSheet(to_dxf(sheet))
    assert back.fields["TITLE"] == TITLE
    assert TITLE in shown(back)
    assert TITLE in pdf_text(sheet)
    assert TITLE in svg_texts(sheet)


@given(
    st.lists(
        st.sampled_from(["%%c", "%", "\\", "P", "U+0041", "{", "}", "^J", "%<", "Ø5", "é", "<>"]),
        min_size=1,
        max_size=6,
    ),
    st.sampled_from(["layout", "model"]),
)
def test_no_typed_text_is_taken_for_a_code(pieces, frame):
    typed = "".join(pieces)
    assert typed in shown(ReadSheet(to_dxf(plate(title=typed, frame=frame))))


def test_other_alphabets_reach_the_pdf():
    text = pdf_text(plate(title="Редуктор Łódź", project="减速机"))
    assert "Редуктор" in text
    assert "Ł" in text
    assert "减速机" in text


def test_the_font_for_other_alphabets_is_embedded():
    fonts = PdfReader(io.BytesIO(to_pdf([plate(title="Редуктор")]))).pages[0]["/Resources"]["/Font"]
    (font,) = (font.get_object() for font in fonts.values() if "DejaVuSans" in font.get_object()["/BaseFont"])
    assert "/FontFile2" in font["/FontDescriptor"]


def test_typed_fields_are_visible_attributes():
    typed = {"project": "Quarry", "drawing_number": "Q-104", "revision": "B", "drawn_by": "JM", "date": "2027-01-05"}
    back = ReadSheet(to_dxf(plate(**typed)))
    assert {name: back.fields[name.upper()] for name in typed} == typed
    assert not any(attribute.is_invisible for attribute in back.title_block.attribs)


def test_a_sheet_has_no_date_unless_it_is_given_one():
    assert ReadSheet(to_dxf(plate())).fields["DATE"] == ""


@pytest.mark.parametrize("filler", ["W", "Lorem ipsum "])
def test_the_longest_texts_stay_in_their_cells(filler):
    limits = {"title": 120, "project": 120, "drawing_number": 40, "revision": 8, "drawn_by": 40, "date": 20}
    back = ReadSheet(to_dxf(plate(**{name: (filler * longest)[:longest] for name, longest in limits.items()})))
    assert back.faults() == []


def test_line_breaks_in_typed_text_become_spaces():
    assert ReadSheet(to_dxf(plate(title="a\n  0\nEOF"))).fields["TITLE"] == "a   0 EOF"


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ({"sheet": "A5"}, "Choose from: A4, A3"),
        ({"lang": "fr"}, "en, es, pt"),
        ({"dxf_version": "R12"}, "R2018, R2010"),
        ({"anchor": "M23"}, "no hole for M23"),
        ({"grout": "nan"}, "not a number"),
        ({"embedment": -1}, "out of range"),
        ({"title": "x" * 121}, "holds 120"),
    ],
)
def test_bad_options_are_refused(flags, message):
    with pytest.raises(InputError, match=message) as refusal:
        sheet_options(**flags)
    assert refusal.value.field in flags


def test_options_need_neither_ezdxf_nor_the_kernel():
    script = "import sys, geargeom.drawing.options; sys.exit(any(m in sys.modules for m in ('ezdxf', 'OCP', 'numpy')))"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


def test_every_phrase_has_three_languages_with_the_same_blanks():
    for key, versions in phrases().items():
        blanks = {frozenset(part.split("}")[0] for part in version.split("{")[1:]) for version in versions}
        assert (len(versions), len(blanks)) == (3, 1), key
        assert "".join(versions).encode("cp1252")


def test_a_pdf_is_vector_with_a_page_of_true_size_for_each_sheet():
    drawn = sheets(unit("TDN 250", 14), ("mounting", "foundation"), sheet="A2")
    pages = PdfReader(io.BytesIO(to_pdf(drawn.values()))).pages
    assert [round(page.mediabox.width / 72 * 25.4) for page in pages] == [594, 594]
    assert not any(page.images for page in pages)
    assert "Mounting drawing" in pages[0].extract_text()
    assert "Tension per bolt" in pages[1].extract_text()


def test_an_svg_has_its_size_on_paper():
    root = ElementTree.fromstring(to_svg(plate(sheet="A4")))
    assert (root.get("width"), root.get("height")) == ("297mm", "210mm")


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
        (lambda path: company_file(path, size=(420, 297)), "measures 420 × 297.*no border"),
    ],
)
def test_a_title_block_that_cannot_be_used_is_refused(tmp_path, make, message):
    make(tmp_path / "acme.dxf")
    with pytest.raises(InputError, match=message):
        plate(title_block=tmp_path / "acme.dxf")
