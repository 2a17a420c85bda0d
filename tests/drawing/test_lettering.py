"""Lettering, measured in the written files: 2.5 mm on every paper, in a font that travels with the file."""

import base64
import io
import math
import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from fontTools.ttLib import TTFont
from pypdf import PdfReader

from geargeom.drawing.layout.board import Board
from geargeom.drawing.layout.compose import Content, compose
from geargeom.drawing.layout.tables import Notes, Table
from geargeom.drawing.plane import Rect
from geargeom.drawing.shapes import rectangle
from geargeom.drawing.title_inputs import VALUES
from geargeom.drawing.words import Words
from geargeom.drawing.writers.dxf import to_dxf
from geargeom.drawing.writers.pdf import to_pdf
from geargeom.drawing.writers.svg import to_svg
from support.drawn import sheet_options, sheets, unit
from support.sheet_reader import ReadSheet

LABELS = {Words().name(tag) for tag in VALUES}
PAPERS = pytest.mark.parametrize("paper", [None, "A4", "A3", "A1"])


def framed(paper):
    return list(sheets(unit("TDN 250", 14), ("mounting", "foundation"), sheet=paper).values())


def capital(font_bytes, glyph):
    """A glyph's height over the font's size."""
    font = TTFont(io.BytesIO(font_bytes))
    return font["glyf"][glyph(font)].yMax / font["head"].unitsPerEm


def assert_legible(heights):
    assert len(heights) > 30
    assert [text for text, height in heights if height < (1.8 if text in LABELS else 2.5) - 0.005] == []


def pdf_heights(page):
    (font,) = (one.get_object() for one in page["/Resources"]["/Font"].values())
    share = capital(font["/FontDescriptor"]["/FontFile2"].get_data(), lambda f: f["cmap"].tables[0].cmap[ord("T")])
    found = []

    def visit(text, matrix, _, __, size):
        if text.strip():
            found.append((text.strip(), size * math.hypot(*matrix[2:4]) * share * 25.4 / 72))

    page.extract_text(visitor_text=visit)
    return found


@PAPERS
def test_a_pdf_has_one_embedded_font_at_full_height(paper):
    for page in PdfReader(io.BytesIO(to_pdf(framed(paper)))).pages:
        assert_legible(pdf_heights(page))


@PAPERS
def test_an_svg_carries_its_font_with_every_letter(paper):
    for sheet in framed(paper):
        root = ElementTree.fromstring(to_svg(sheet))
        family, data = re.search(r"font-family:(.+?);.*?base64,(.+?)\)", root.find("{*}style").text).groups()
        font = base64.b64decode(data)
        texts = root.findall("{*}text")
        share = capital(font, lambda f: f.getBestCmap()[ord("T")])
        assert root.get("font-family").startswith(f"{family},")
        assert {ord(one) for text in texts for one in text.text} <= set(TTFont(io.BytesIO(font)).getBestCmap())
        assert_legible([(text.text, float(text.get("font-size")) * share) for text in texts])


@PAPERS
def test_a_dxf_has_one_true_type_style_at_full_height(paper):
    for sheet in framed(paper):
        back = ReadSheet(to_dxf(replace(sheet, options=replace(sheet.options, frame="model"))))
        texts = [one for one in back.in_model if one.dxftype() in ("TEXT", "MTEXT")]
        (name,) = {one.dxf.style for one in texts}
        style = back.document.styles.get(name)
        assert (style.dxf.font, style.dxf.height, style.dxf.width) == ("arial.ttf", 0, 1)
        sizes = (one.dxf.height if one.dxftype() == "TEXT" else one.dxf.char_height for one in texts)
        assert_legible([(one.plain_text(), size * sheet.scale) for one, size in zip(texts, sizes, strict=True)])


def wordy(**flags):
    notes = Notes("Notes", [f"Remark <{number}> of many." for number in range(70)])
    table = Table("Holes", [("Hole", "X"), *((f"[{number}]", "0") for number in range(60))])
    view = Board("plate", Words(), rectangle(Rect(0, 0, 100, 60)))
    return compose(Content({(0, 0): view}, (notes, table), {"TITLE": "Plate"}), sheet_options(**flags))


def test_much_text_takes_a_larger_paper():
    assert (wordy().paper, wordy().further) == ("A2", ())


def test_a_paper_that_was_asked_for_is_kept_and_goes_on_with_nothing_lost():
    sheet = wordy(sheet="A4")
    pages = PdfReader(io.BytesIO(to_pdf([sheet]))).pages
    texts = [page.extract_text() for page in pages]
    assert len(pages) > 2
    assert {round(float(page.mediabox.width) * 25.4 / 72) for page in pages} == {297}
    assert all(f"1{letter} of 1" in text for letter, text in zip("abcdefghij", texts, strict=False))
    back = ReadSheet(to_dxf(sheet))
    assert len(back.document.layouts) == 1 + len(pages)
    for written in (" ".join(texts), back.words, " ".join(ElementTree.fromstring(to_svg(sheet)).itertext())):
        assert sorted(map(int, re.findall(r"<(\d+)>", written))) == list(range(70))
        assert sorted(map(int, re.findall(r"\[(\d+)\]", written))) == list(range(60))


def test_each_layout_looks_at_its_own_page():
    back = ReadSheet(to_dxf(wordy(sheet="A4")))
    seen = []
    for layout in (one for one in back.document.layouts if not one.is_modelspace):
        (window,) = (one for one in layout.query("VIEWPORT") if one.dxf.id != 1)
        left, bottom, right, top = window.get_modelspace_limits()
        seen += [t.text for t in back.texts if all(left < x < right and bottom < y < top for x, y in t.corners)]
    assert sorted(seen) == sorted(text.text for text in back.texts)
