"""Spanish and Portuguese sheets hold no English."""

import csv
import re

import pytest

from geargeom.drawing.shapes import Text
from geargeom.drawing.sheets.notes import remarks
from geargeom.drawing.words import Words
from geargeom.spec.make import find_unit, make_spec, type_of, variants
from support.drawn import CATALOGS, sheets, unit
from support.language import vocabulary, words_in
from support.one_piece import ONE_PIECE, examples

OTHERS = pytest.mark.parametrize("lang", ["es", "pt"])
UNITS = [
    unit("TDV 250"),
    unit("CDT 280"),
    unit("MAGMA 10", 100, mounting="torque-arm", input="lantern"),
    unit("RALPE 5D", mounting="flange", input="motor", position=5),
    unit("A4"),
    unit("TX50Z"),
]


@OTHERS
def test_the_vocabulary_itself_is_not_english(lang):
    assert vocabulary(lang).isdisjoint({"the", "and", "with", "shaft", "hole", "line", "catalogue", "maker", "not"})


@OTHERS
@pytest.mark.parametrize("chosen", UNITS, ids=lambda one: one.name)
def test_a_set_of_each_family_with_its_sources(chosen, lang):
    drawn = (shape for sheet in sheets(chosen, lang=lang, cite=True).values() for shape in sheet.drawn())
    text = " ".join(shape.text for shape in drawn if isinstance(shape, Text))
    found = words_in(re.sub("“.*?”", "", text))  # a title is quoted as its maker prints it
    assert len(found) > 40
    assert " ".join(found - vocabulary(lang)) == ""


def _specs(sizes_of):
    for unit_type in CATALOGS.types():
        for size in sizes_of(unit_type.sizes):
            yield from (make_spec(CATALOGS, one) for one in variants(unit_type, size))


def _left_in_english(specs):
    left = set()
    for spec in specs:
        names = [one.name for one in spec.measures if "foundation" in one.sheets]
        for words in map(Words, ("es", "pt")):
            maker = spec.maker if spec.unit.catalog in CATALOGS.ids else ""
            texts = [*remarks(spec, words), *map(words.text, (spec.description, maker, *names))]
            left |= {text for text in texts if words_in(text) - vocabulary(words.lang)}
    return left


def test_the_notes_and_description_of_every_type():
    assert _left_in_english(_specs(lambda sizes: sizes[:1])) == set()


@pytest.mark.sweep
def test_the_notes_of_every_geometry():
    assert _left_in_english(_specs(list)) == set()


@pytest.mark.parametrize(
    "options",
    [
        ("TDN 250", {"cooling": "fan+coil", "output_side": "both"}),
        ("CDN 250", {"cooling": "fan"}),
        ("MAGMA 10", {"position": 3}),
        ("RALPE 5D", {"position": 2}),
        *(("A4", {"declared": (("elastomer", name),)}) for name in ("ht", "hd", "hdt", "hr")),
    ],
)
def test_the_notes_of_options(options):
    assert _left_in_english([make_spec(CATALOGS, unit(options[0], **options[1]))]) == set()


@pytest.mark.parametrize("name", ONE_PIECE.values())
def test_the_notes_of_the_one_piece_housings(name):
    first = find_unit(examples(), name)
    forms = list(variants(type_of(examples(), first), first.size))
    is_industrial = name in ("HP 20", "HB 20")
    others = [{"cooling": "fan"}] if is_industrial else [{"position": number} for number in range(2, 7)]
    assert _left_in_english(make_spec(examples(), one) for one in (*forms, *map(first.with_options, others))) == set()


def test_the_hub_materials():
    tables = CATALOGS["couplings"].folder.rglob("*hub*.csv")
    names = {row["name"] for path in tables for row in csv.DictReader(path.read_text().splitlines()) if "name" in row}
    assert names
    assert {name for name in names if words_in(Words("es").text(f"Hubs: {name}.")) - vocabulary("es")} == set()


def test_figures_keep_their_values_and_unknown_text_is_left():
    note = "Set the claws 3.5 mm apart; the shafts are then 53 mm apart. Paint it blue."
    assert Words("es").text(note) == "Separe las garras 3,5 mm; los ejes quedan entonces a 53 mm. Paint it blue."
