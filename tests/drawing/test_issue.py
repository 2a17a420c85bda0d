"""What makes a sheet fit to issue: ISO 7200's fields, its number in its set, its stamp and its revisions."""

from dataclasses import replace
from pathlib import Path

import pytest
from pypdf import PdfReader

from geargeom import api
from geargeom.drawing.layout.board import Board
from geargeom.drawing.layout.compose import Content, compose
from geargeom.drawing.layout.room import TOP
from geargeom.drawing.layout.text_page import Item, text_page
from geargeom.drawing.shapes import Rect, Text, rectangle
from geargeom.drawing.words import Words
from geargeom.drawing.writers.dxf import to_dxf
from geargeom.spec.values import Dim
from support.drawn import sheet_options, sheets, unit
from support.plain_sheet import plate, remarks, svg_texts
from support.sheet_reader import ReadSheet

DRIVES = Path(__file__).parents[2] / "examples" / "drives"
TYPED = {"owner": "North Quarry", "drawing_number": "Q-104", "date": "2027-01-05", "title": "Belt 7"}
TYPED |= {"approved_by": "RS", "drawn_by": "JM", "tag": "CV-101"}


def fields(path):
    return ReadSheet(path.read_bytes()).fields


@pytest.mark.parametrize(
    ("lang", "page", "kind", "status"),
    [
        ("en", "2 of ", "Foundation drawing", "For approval"),
        ("es", "2 de ", "Plano de cimentación", "Para aprobación"),
        ("pt", "2 de ", "Desenho de fundação", "Para aprovação"),
    ],
)
def test_a_sheet_drawn_alone_has_the_mandatory_fields_and_its_place_in_the_set(lang, page, kind, status):
    flags = {**TYPED, "lang": lang, "status": "for-approval", "revision_row": "A|2027-01-05|First issue|JM|RS"}
    sheet = sheets(unit("TDA 250", 14), ("foundation",), **flags)["foundation"]
    back = ReadSheet(to_dxf(sheet))
    assert {name: back.fields[name.upper()] for name in TYPED} == TYPED
    assert back.fields["SHEET"].startswith(page)
    assert (back.fields["DOCUMENT_TYPE"], back.fields["STATUS"]) == (kind, status)
    assert status.upper() in svg_texts(sheet)
    assert min(shape.height for shape in sheet.title_block.shapes if isinstance(shape, Text)) == 1.8
    assert back.faults() == []


@pytest.mark.parametrize(
    ("grade", "verdict", "status", "holds"),
    [
        ("printed", "passed", "FOR CONSTRUCTION", 0),
        ("confirmed", "", "FOR CONSTRUCTION", 0),
        ("inferred", "passed", "FOR CONSTRUCTION, WITH HOLDS", 1),
        ("printed", "conditional", "FOR CONSTRUCTION, WITH HOLDS", 1),
        ("assumed", "conditional", "FOR CONSTRUCTION, WITH HOLDS", 2),
        ("printed", "failed", "NOT FOR CONSTRUCTION", 0),
    ],
)
def test_a_stamp_for_construction_says_no_more_than_is_known(grade, verdict, status, holds):
    board = Board("plate", Words(), rectangle(Rect(0, 0, 200, 100)))
    board.dimension("length", Dim(200, grade), (0, 100), (200, 100), TOP)
    options = replace(sheet_options(status="for-construction"), verdict=verdict)
    texts = svg_texts(compose(Content({(0, 0): board}), options))
    assert [text for text in texts if "CONSTRUCTION" in text] == [status]
    assert sum(text.startswith("HOLD") for text in texts) == holds


@pytest.mark.parametrize(("value", "holds"), [("12 mm", 0), ("12* mm", 1), ("0.5*°", 1), ("VG 220*", 1)])
def test_a_marked_figure_holds_a_page_of_text_whatever_its_unit(value, holds):
    sheet = text_page([Item("Limit", value)], {"TITLE": "T-1"}, sheet_options(status="for-construction"))
    assert sum(text.startswith("HOLD") for text in svg_texts(sheet)) == holds


def test_the_last_revision_is_the_sheets_and_a_long_history_is_counted():
    sheet = plate(revision_row=[f"{mark}|2027-0{n}-01|Change {n}" for n, mark in enumerate("ABCDEFGH", 1)])
    back = ReadSheet(to_dxf(sheet))
    assert (back.fields["REVISION"], back.fields["DATE"]) == ("H", "2027-08-01")
    assert [text for text in svg_texts(sheet) if text.startswith("Change")] == [f"Change {n}" for n in range(3, 9)]
    assert "Earlier revisions: 2" in svg_texts(sheet)
    assert back.faults() == []


def test_a_revision_that_is_not_the_tables_last_is_remarked():
    assert "--revision is A, but the last --revision-row is B" in remarks(plate(revision="A", revision_row="B|today"))


def test_each_sheet_of_each_tag_of_a_batch_can_be_told_apart(tmp_path):
    rows = ["CV-1,55,1500,20,1.5,TDN,", f"CV-2,55,1500,20,1.5,TDN,{'x' * 41}", "CV-3,55,1500,20,1.5,TDN,X-9"]
    (tmp_path / "plant.csv").write_text("\n".join(["tag,power,speed,ratio,service factor,type,drawing number", *rows]))
    result = api.batch(tmp_path / "plant.csv", out=tmp_path / "out", formats="dxf", drawing_number="Q-104")
    assert any("not on the sheets" in note for note in result.rows[1].notes)
    found = [fields(row.files[key]) for row in result.rows for key in ("mounting_dxf", "foundation_dxf")]
    assert [(one["TAG"], one["DRAWING_NUMBER"], one["SHEET"][0]) for one in found] == [
        *(("CV-1", "Q-104-CV-1", page) for page in "12"),
        *(("CV-2", "Q-104-CV-2", page) for page in "12"),
        *(("CV-3", "X-9", page) for page in "12"),
    ]


def test_a_drive_file_gives_the_title_block_and_a_flag_overrules_it(tmp_path):
    top = 'tag = "CV-7"\nowner = "Old"\ndrawing_number = "D-{tag}-{sheet}"\nrevision_row = ["A|1 May", "B|2 May"]\n'
    (tmp_path / "drive.toml").write_text(top + (DRIVES / "belt-conveyor.toml").read_text(encoding="utf-8"), "utf-8")
    result = api.drive(tmp_path / "drive.toml", out=tmp_path / "out", formats="pdf", owner="North Quarry")
    pages = PdfReader(result.files["pdf"]).pages
    assert len(pages) > 1
    for number, page in enumerate(pages, 1):
        wanted = {"CV-7", f"D-CV-7-{number}", f"{number} of {len(pages)}", "North Quarry", "2 May"}
        assert all(text in page.extract_text() for text in wanted)
