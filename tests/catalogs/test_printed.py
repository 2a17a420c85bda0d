"""What the makers print besides ratings reaches show, the enquiry and the sheets. Line numbers are the sources'."""

import re
import shutil
from pathlib import Path

import pytest

from geargeom import api
from geargeom.catalog.registry import open_catalogs
from support.editing import EXAMPLE
from support.sheet_reader import ReadSheet

DRIVES = Path(__file__).parents[2] / "examples" / "drives"


def values(shown, word):
    return [one.value for one in shown.data if word in one.name]


def rules(shown):
    return " ".join(one.value for one in shown.data if isinstance(one.value, str))


def test_the_thermal_limit_stands_beside_the_rating(cli):
    shown = api.show("TDN 250", ratio=14)
    assert (shown.rating_kw, shown.thermal_kw, shown.max_rpm) == (200, {"none": 135}, 1500)  # lines 753 and 774
    assert "774" in shown.thermal_source
    assert {"thermal_kw", "max_rpm", "lubricant", "data"} <= cli("show", "TDN 250", "--json").json.keys()
    assert api.show("MAGMA 10", ratio=30).thermal_kw == {}


@pytest.mark.parametrize(
    ("unit", "limit"), [("M-13", 800), ("A10", 1250), ("HA-10", 8600), ("HAD-10", None), ("MAGMA 10", 1750)]
)
def test_speed_limits(unit, limit):
    assert api.show(unit).max_rpm == limit


@pytest.mark.parametrize(
    ("unit", "word", "expected"),
    [
        ("A4", "Radial", [0.2]),  # line 240
        ("A4C", "Axial", [0.8]),  # 239
        ("A4", "Moment of inertia", [0.05]),  # 330
        ("A4", "Shore 97A", [17.1]),  # 440
        ("M-9", "Radial", [3]),  # 645
        ("M-9", "tightening", [58.8]),  # 679: 6 kp·m
        ("M-1", "tightening", []),
        ("HA-35", "tightening", [232]),  # 849
        ("HA-35", "Renew", [3000]),  # 866
        ("TDA 360", "Shrink disc, type", ["240-71"]),  # soteco 1786
        ("TDA 250", "Shrink disc", []),
        ("TDN 360", "Shrink disc", []),
        ("TDV 250", "Regrease", [2000, 9]),  # 2016
        ("TDN 250", "Regrease", []),
        ("TDN 250", "First oil", [500]),  # 2059
        ("RL2 200", "Later oil", ["3000–5000"]),  # tandem 1274
        ("MAGMA 10", "First oil", [200]),  # magma 1737
    ],
)
def test_a_size_has_its_own_figures(unit, word, expected):
    assert values(api.show(unit), word) == expected


def test_a_figure_of_a_related_size_says_so():
    notes = {unit: next(one.note for one in api.show(unit).data if "Radial" in one.name) for unit in ("A4", "A4B")}
    assert notes["A4"] == ""
    assert "our reading" in notes["A4B"]


def test_the_lubricant_follows_size_and_speed():
    assert api.show("MAGMA 17", ratio=30, speed=1750).lubricant.iso_vg == 460  # line 1757
    assert values(api.show("MAGMA 17", ratio=30, speed=400), "ISO VG, for") == [680, 460]  # 1756
    assert api.show("RALPE 10D").lubricant.description.startswith("Grease")  # 76
    assert api.show("RALPE 11D").lubricant.description.startswith("Oil")  # 78
    grease = api.show("HA-35").lubricant
    assert (grease.quantity, grease.unit) == (0.7, "kg")  # 862
    assert api.show("A4").lubricant is None
    assert "lower mark" in rules(api.show("TDN 250", speed=1800))  # soteco 2011
    assert "lower mark" not in rules(api.show("TDN 250", speed=1500))


def test_only_an_inefficient_two_stage_worm_is_called_self_locking():
    assert "is self-locking" in rules(api.show("MAGMA 10", ratio=3000))
    assert "is self-locking" not in rules(api.show("MAGMA 10", ratio=30))


@pytest.mark.parametrize("name", open_catalogs().ids)
def test_every_bundled_row_has_three_languages_that_the_sheets_can_letter(name):
    rows = open_catalogs()[name].rows("printed")
    assert rows
    for row in rows:
        wordings = [row.text(lang) for lang in ("en", "es", "pt")]
        assert all(text.encode("cp1252") for text in wordings), row.label
        assert len({tuple(sorted(re.findall(r"\d+", text))) for text in wordings}) == 1, row.label
        assert row.text("source_line") or row.text("table"), row.label


def test_a_folder_without_printed_data_still_shows(tmp_path):
    maker = shutil.copytree(EXAMPLE / "borealis", tmp_path / "borealis", ignore=shutil.ignore_patterns("printed.csv"))
    shown = api.show("BH 20", catalogs=maker)
    assert shown.data == ()
    assert shown.lubricant.quantity == 6


def test_the_data_box_gives_the_thermal_limit(tmp_path):
    built = api.build("TDN 250", ratio=14, formats="dxf", out=tmp_path)
    assert ReadSheet(built.files["mounting_dxf"].read_bytes()).row("Thermal limit", 1) == ["135 kW at 20 °C"]
    assert "installation_dxf" not in built.files


def test_a_design_has_an_installation_sheet_for_its_duty_and_options_in_its_enquiry(tmp_path):
    duty = {"power": 10, "speed": 1500, "ratio": 12.5, "service_factor": 1.5, "ambient": -5}
    designed = api.design(catalogs=EXAMPLE, catalog="borealis", lang="es", formats="dxf", out=tmp_path, **duty)
    sheet = ReadSheet(designed.files["installation_dxf"].read_bytes())
    assert not sheet.faults()
    assert sheet.row("ISO VG, bajo 0 °C", 1) == ["150"]
    assert sheet.row("Tornillos de las patas, par de apriete", 1) == ["200 N·m"]
    assert "desde 0" not in sheet.words
    report = designed.files["report"].read_text(encoding="utf-8")
    assert "[ ] Labyrinth seals" in report
    assert "Oil change, every: 4000 h" in report


def test_a_drive_gives_its_alignment_limits_in_figures(tmp_path):
    files = api.drive(DRIVES / "belt-conveyor.toml", formats="dxf", sheet="A3", out=tmp_path).files
    sheet = ReadSheet(files["installation_dxf"].read_bytes())
    assert not sheet.faults()
    assert "Input coupling: A45" in sheet.words
    assert sheet.row("Radial offset, at most", 1) == ["0.2 mm"]  # line 240
    assert min(entity.dxf.height for entity in sheet.model.query("TEXT")) >= 2.5
    assert "radial offset, at most: 0.2 mm" in ReadSheet(files["mounting_dxf"].read_bytes()).words


def test_each_series_of_joints_has_its_own_lubrication():
    assert ["for life" in rules(api.show(name)) for name in ("X32", "F22", "Z16")] == [True, False, False]  # line 920
    assert "ungreased" in rules(api.show("Z16"))


def test_a_cell_is_cited_under_its_printed_heading(cli):
    text = " ".join(cli("show", "M-13").out.split())
    assert "size M-13, under “Desplazamiento lateral”" in text  # line 645
    assert "“NORMAS PARA MONTAJE DE LOS ACOPLAMIENTOS DE EJES FLEXIBLES”, size M-13, under “Par de apriete”" in text
    assert [one.source for one in api.show("M-13").data if "Radial" in one.name] == ["coupling catalogue, line 645"]


def test_the_installation_sheet_notes_what_is_confirmed_its_sources_and_a_larger_paper(tmp_path):
    file = tmp_path / "confirmed.csv"
    file.write_text("unit,letter,value,drawing\nTDN 250,oil,41,D-7\nTDN 250,mass,777,D-7\n", encoding="utf-8")
    duty = {"type": "TDN", "power": 120, "speed": 1500, "ratio": 14, "service_factor": 1.5, "confirmed": file}
    designed = api.design(**duty, out=tmp_path, formats="svg", sheet="A4", cite=True)
    assert {one["value"] for one in designed.to_dict()["confirmed"]} == {41, 777}
    assert api.select(**duty).confirmed == designed.confirmed
    sheet = designed.files["installation_svg"].read_text(encoding="utf-8")
    assert all(words in sheet for words in ("41 l", "777 kg", "(D-7)", "MANTENIMIENTO"))
    assert sheet.count("SELECCION") == 1  # the table of oils is cited once, not for each grade
    assert sum("installation sheet is on A" in note and "not the A4" in note for note in designed.notes) == 1
