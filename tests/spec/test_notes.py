import pickle
from dataclasses import replace

import pytest

from geargeom.messages import Front, spelt
from geargeom.spec.model import Note
from geargeom.spec.values import Turn, Y
from support.families import FAMILIES, spec_of


@pytest.mark.parametrize("name", FAMILIES.values())
def test_notes_survive_copying_and_name_no_flag(name):
    spec = spec_of(name)
    copied = pickle.loads(pickle.dumps(replace(spec, maker="").turned(Turn.upright(Y))))
    for note, copy in zip(spec.notes, copied.notes, strict=True):
        assert isinstance(copy, Note)
        assert (copy, copy.on_sheet, copy.about_support) == (note, note.on_sheet, note.about_support)
        assert "--" not in note


def test_a_sheet_leaves_out_the_advice_on_what_to_type():
    note = spec_of("RLH2 250").notes[0]
    assert spelt(note) == "The bore is the largest offered, 125 mm. Give --bore for a smaller one."
    assert spelt(note, Front(str.upper)).endswith("Give BORE for a smaller one.")
    assert note.on_sheet == "The bore is the largest offered, 125 mm."
    assert not note.about_support


def test_an_opening_in_the_support_is_a_note_about_it():
    notes = spec_of("MAGMA 20", mounting="housing", position=6).notes
    assert [note.about_support for note in notes if "leave an opening" in note] == [True]
