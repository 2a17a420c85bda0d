import re
import shutil

import numpy as np
import pytest
from PIL import Image

from geargeom import api
from geargeom.library.changes.change import Change
from geargeom.library.changes.markdown import markdown
from support.library import edit

RATED = {"size": "250", "ratio": "14", "input_rpm": "1500"}  # 200 kW, at line 753 of the source


@pytest.fixture
def diff(pristine, maker):
    return lambda **flags: api.diff(pristine.parent, maker.parent, **flags)


def facts(result):
    return [(one.unit, one.what, one.old, one.new, one.breaks_interface) for one in result.changes]


def test_a_table_saved_by_a_spreadsheet_is_no_change(diff, maker):
    table = maker / "dimensions/TDA.csv"
    head, rows = table.read_text().replace(",", ";").split("\n", 1)
    table.write_text(f"\ufeff{head}\n{rows.replace('.', ',')}", encoding="utf-8", newline="\r\n")
    assert diff().changes == ()


def test_a_hole_span_breaks_the_interface_and_is_pictured(cli, pristine, maker, tmp_path):
    edit(maker / "dimensions/TDA.csv", "250", T="710")
    run = cli("diff", pristine.parent, maker.parent, "--out", tmp_path / "review", "--json")
    span, holes = run.json["changes"]
    assert (run.status, span["old"], span["new"], span["breaks_interface"]) == (0, 700, 710, True)
    assert re.fullmatch(r"TDA 250: hole span 700 → 710, breaks the interface; .*foundation drawing.*", span["message"])
    assert holes["summary"] == "2 of 6 foot holes move, by up to 10 mm"
    text = (tmp_path / "review/changes.md").read_text(encoding="utf-8")
    assert "| TDA 250 | hole span 700 → 710 |" in text
    (picture,) = re.findall(r"!\[.*\]\((.*)\)", text)
    red, _, blue = np.asarray(Image.open(tmp_path / "review" / picture), int)[100:].transpose(2, 0, 1)
    before, after = (np.nonzero(tint > 100)[1] for tint in (red - blue, blue - red))
    assert len(before) > 100 and before.min() < after.min() and before.max() < after.max()  # one row of holes moves
    assert after.max() - before.min() < 100


def test_a_rating_is_told_for_each_unit_that_shares_it(diff, maker, tmp_path):
    edit(maker / "ratings/TD.csv", RATED, power_kw="190")
    result = diff(out=tmp_path / "review")
    assert facts(result) == [(unit, "rating at i 14, 1500 rpm", 200, 190, False) for unit in ("TDN 250", "TDA 250")]
    assert result.changes[0].message.startswith("TDN 250: rating lowered 200 → 190 kW")
    assert list(result.files) == ["markdown"]
    assert {one.unit for one in diff(type="tda").changes} == {"TDA 250"}


@pytest.mark.parametrize(
    ("table", "where", "cells", "words", "breaks"),
    [
        ("dimensions/TDA", "250", {"mass_kg": "500"}, "TDA 250: mass 480 → 500 kg", False),
        ("dimensions/TDA", "250", {"H": "590"}, "TDA 250: overall height 580 → 590", False),
        ("dimensions/TDA", "250", {"O": "28"}, "TDA 250: foot hole diameter 26 → 28", True),
        ("dimensions/TDA", "250", {"l1@18-20": "80"}, "input shaft length 70 → 80 (i 18-20)", True),
        ("dimensions/TDA", "250", {"T": "?"}, "TDA 250: can no longer be built", True),
        ("dimensions/TDA", "250", {}, "TDA 250: removed from the catalogue", True),
        ("dimensions/TDA", "250", {"V": "295"}, "TDA 250: dimensions/TDA.csv row 250, V 290 → 295", False),
        ("ratings/TD", RATED, {"power_kw": "?"}, "TDA 250: rating now unusable, was 200 kW at i 14", False),
        ("ratings/TD", RATED, {"power_kw": "209"}, "raised 200 → 209 kW at i 14, 1500 rpm; mounting, found", False),
        ("thermal/TD", {"size": "250"}, {"power_kw": "1"}, "TDA 250: thermal rating lowered", False),
        ("factors/machines", {"id": "sugar-beet-slicer"}, {"up_to_24h": "1.8"}, "up_to_24h 1.6 → 1.8", False),
    ],
)
def test_each_kind_of_edit_has_its_words(diff, maker, table, where, cells, words, breaks):
    edit(maker / f"{table}.csv", where, **cells)
    changes = diff(type="TDA").changes
    assert any(words in one.message for one in changes), changes
    assert any(one.breaks_interface for one in changes) == breaks


def test_a_new_size_or_maker_breaks_nothing(pristine, maker):
    edit(maker / "dimensions/TDA.csv", "250")
    assert facts(api.diff(maker, pristine)) == [("TDA 250", "added", None, "offered", False)]
    shutil.rmtree(maker)
    for name in ("mini", "acme"):
        shutil.copytree(pristine, maker.parent / name)
    added = api.diff(pristine.parent, maker.parent).changes
    assert [(one.catalog, one.what) for one in added] == [("acme", "added")] * 6


def test_markdown_keeps_text_as_text_and_fits_a_comment():
    hostile = Change("A|B <img src=x> @all", "mini", "[mass](http://x)", 1, 2)
    many = [Change(f"TDN {size}", "mini", "mass", 1, 2) for size in range(5000)]
    text = markdown(
        [hostile, *many, Change("TDA 250", "mini", "hole span", 1, 2, breaks_interface=True)], {}, []
    ).decode()
    assert r"| A\|B \<img src=x\> @&#8203;all | \[mass\](http\://x) 1 → 2 |" in text
    assert len(text) < 65_536 and "hole span" in text and "more changes did not fit" in text


def test_a_missing_folder_or_a_broken_table_is_named(cli, pristine, maker, tmp_path):
    missing = cli("diff", tmp_path / "nowhere", maker)
    assert missing.status == 2 and "nowhere is not a folder" in missing.err
    with (maker / "ratings/TD.csv").open("a") as table:
        table.write("250,14\n")
    broken = cli("diff", pristine, maker)
    assert broken.status == 2 and "TD.csv, line" in broken.err
