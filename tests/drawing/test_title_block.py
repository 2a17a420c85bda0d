"""What users type: text that must stay text, in any script, and their options."""

import io
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pypdf import PdfReader

from geargeom.drawing.phrases import phrases
from geargeom.drawing.scripts import visual
from geargeom.drawing.writers.dxf import to_dxf
from geargeom.drawing.writers.pdf import to_pdf
from geargeom.drawing.writers.svg import to_svg
from geargeom.errors import InputError
from support.drawn import sheet_options, sheets, unit
from support.plain_sheet import pdf_text, plate, remarks, svg_texts
from support.sheet_reader import ReadSheet

TITLE = r"Façade \P 50%% <b>=1+1"


def shown(sheet):
    """The text that a CAD program displays outside the blocks, joined."""
    space = sheet.paper if sheet.viewports else sheet.model
    texts = [*space.query('TEXT MTEXT[layer=="TITLE"]'), *(a for a in sheet.title_block.attribs if not a.is_invisible)]
    return "".join(text.plain_text() for text in texts)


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
    fonts = PdfReader(io.BytesIO(to_pdf([plate(title="Հայ")]))).pages[0]["/Resources"]["/Font"]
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
    limits |= {"owner": 80, "approved_by": 40, "tag": 60}
    back = ReadSheet(to_dxf(plate(**{name: (filler * longest)[:longest] for name, longest in limits.items()})))
    assert back.faults() == []
    assert min(attribute.dxf.height for attribute in back.title_block.attribs) == 2.5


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
        ({"status": "final"}, "preliminary, for-approval, for-construction"),
        ({"revision_row": "A"}, "revision.date.description"),
        ({"revision_row": ["A|1", "A|2"]}, "revision A twice"),
        ({"title_block": "a.dxf", "title_block_map": "ZNR"}, "PLACE=VALUE"),
        ({"title_block": "a.dxf", "title_block_map": "ZNR=titel"}, "title, project"),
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
    assert "Foundation drawing" in pages[1].extract_text()


def test_an_svg_has_its_size_on_paper():
    root = ElementTree.fromstring(to_svg(plate(sheet="A4")))
    assert (root.get("width"), root.get("height")) == ("297mm", "210mm")


@pytest.mark.parametrize(
    ("typed", "glyphs"),
    [
        ("سلام", "\ufee1\ufefc\ufeb3"),  # isolated meem, final lam-alef, initial seen
        ("مضخة 12.5", "12.5 \ufe94\ufea8\ufec0\ufee3"),
        ("Belt باب 7", "Belt 7 \ufe8f\ufe8e\ufe91"),
        ("אב (CV-101) גד", "דג (CV-101) בא"),
        ("Łódź (7)", "Łódź (7)"),
    ],
)
def test_right_to_left_text_is_joined_and_ordered_for_a_pdf(typed, glyphs):
    assert visual(typed) == glyphs


def test_arabic_is_shaped_in_the_pdf_and_as_typed_in_the_dxf():
    sheet = plate(title="سلام")
    assert set("\ufee1\ufefc\ufeb3") <= set(pdf_text(sheet))
    assert ReadSheet(to_dxf(sheet)).fields["TITLE"] == "سلام"
    assert remarks(sheet) == ""


@pytest.mark.parametrize("name", ["title", "project", "tag", "owner", "drawn_by", "approved_by", "revision_row"])
@pytest.mark.parametrize(("text", "problem"), [("减速机|1", "not embedded"), ("เกียร์|1", "fonts lack")])
def test_letters_that_a_pdf_may_not_show_are_warned_of(name, text, problem):
    said = remarks(plate(**{name: text}))
    assert f"--{name.replace('_', '-')} has letters" in said
    assert problem in said
