"""Notes, citations and errata as the sheets word them."""

from dataclasses import replace

from geargeom.catalog.erratum import Erratum
from geargeom.catalog.pages import Pages, Part
from geargeom.citations import Place
from geargeom.drawing.layout.tables import Notes
from geargeom.drawing.options import RatingData
from geargeom.drawing.shapes import Text
from geargeom.drawing.sheets.notes import errata, origins, remarks, title_fields
from geargeom.drawing.words import Words
from geargeom.messages import mention
from geargeom.spec.make import make_spec
from geargeom.spec.model import Note
from geargeom.spec.values import Dim
from support.drawn import CATALOGS, unit


def test_a_note_says_what_each_sheet_shows_of_it():
    notes = (
        "Plain.",
        Note("The holes are a guess. Type this.", "The holes are a guess.", about_support=True),
        Note("The foot of the fan cowl is left out."),
        Note("Type that.", ""),
    )
    spec = replace(make_spec(CATALOGS, unit("TDN 250", 14)), notes=notes)
    assert remarks(spec, Words()) == ["Plain.", "The holes are a guess.", "The foot of the fan cowl is left out."]
    assert remarks(spec, Words(), support_only=True) == ["Plain.", "The holes are a guess."]


def test_covered_holes_are_noted_on_the_foundation_sheet():
    spec = make_spec(CATALOGS, unit("MAGMA 20", 40, input="compact"))
    assert any("covers 2 of its holes" in note for note in remarks(spec, Words(), support_only=True))


def test_a_title_block_gives_the_form_once_however_the_description_is_punctuated():
    def described(name, description):
        spec = replace(make_spec(CATALOGS, unit(name)), description=description)
        return title_fields(spec, RatingData(), "", Words())["DESCRIPTION"]

    assert described("TDN 250", "helical on feet") == "Helical on feet"
    assert described("RALPE 5D", "coaxial, helical").startswith(f"Coaxial, helical, {Words()('mounting foot')}")


def test_a_mention_is_spelt_on_the_sheet():
    marks = Notes("Notes", [f"See {mention('motor_frame')}."]).panel(120).marks
    assert "See --motor-frame." in [mark.text for mark in marks if isinstance(mark, Text)]


def test_citations_of_one_source_are_joined():
    parts = [Part("", 10, Place("4", "")), Part("", 30, Place("", "Feet"))]
    pages = Pages("Acme catalogue", "catálogo Acme", read=lambda: parts)
    a = Dim(300, "printed", "A", pages.cite("12"))
    b = Dim(40, "inferred", "B", pages.cite("30-31"))
    c = Dim(5, "confirmed", "C", "letter of 3 May")
    found = [note.replace("\u00a0", " ") for note in origins([c, a + b], Words())]
    assert found == ["Sources: A+B = 340* (Acme catalogue, page 4 and “Feet”)."]
    assert origins([a + b], Words("es"))[0].endswith("(catálogo Acme, pág. 4 y “Feet”).")


def test_errata_lose_their_evidence():
    first = Erratum("dimensions/feet", "250", "A", "30", "300", "repaired", "A = B + C: see the next row")
    second = Erratum("dimensions/feet", "250", "B", "40", "40", "disputed", "out of step")
    dim = Dim(300, "printed", note=str(first)) + Dim(40, "printed", note=str(second))
    assert errata([dim, None], Words()) == [
        "These figures rest on damaged cells of the catalogue: 340. Have the maker confirm them.",
        "Catalogue errata: feet 250 A is repaired (printed 30, used 300); feet 250 B is disputed (used 40).",
    ]


def test_numbers_take_the_decimal_mark_of_the_language():
    assert Words("pt").number(12.50) == "12,5"
    assert Words("es").figure(0.012345) == "0,0123"
    assert Words().figure(12345.6) == "12346"
