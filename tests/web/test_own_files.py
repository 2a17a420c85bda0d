"""The routes that take the user's own files."""

import csv
import io
import tomllib
import zipfile
from pathlib import Path

import pytest

from geargeom import api

ROOT = Path(__file__).parents[2]
BLOCK = ROOT / "tests/drawing/title_blocks/mechanical_tags.dxf"
VALUES = b"unit;letter;value;drawing\nTDN 250;F;384,5;CD-9\n"
UNIT = {"unit": "TDN 250", "ratio": 14}
DUTY = {"power": 125, "speed": 1500, "ratio": 14, "service_factor": 1.5, "type": "TDN"}
DRIVE = {f"duty.{name}": value for name, value in DUTY.items()} | {"reducer.unit": "TDN 250"}


@pytest.fixture(scope="module")
def user(server):
    return server.browser()


@pytest.fixture(scope="module")
def values(user):
    return user.ticket("confirmed", "cd-9.csv", VALUES)


@pytest.fixture(scope="module")
def block(user):
    return user.ticket("title_block", "acme.dxf", BLOCK.read_bytes())


def unzipped(reply):
    assert reply.status == 200, reply.body
    archive = zipfile.ZipFile(io.BytesIO(reply.body))
    return {name: archive.read(name) for name in archive.namelist()}


def contents(paths):
    return {path.name: path.read_bytes() for path in paths.values()}


def test_confirmed_values_reach_only_the_requests_that_name_them(user, values):
    def span(**more):
        figures = user.api("unit", **UNIT, **more).json["figures"]
        return next((one["value_mm"], one["grade"]) for one in figures if one["name"] == "hole span across")

    printed = span()
    assert span(confirmed=values) == (384.5, "confirmed")
    assert span() == printed != (384.5, "confirmed")
    offers = user.api("select", **DUTY | {"type": "TDN,TDA"}, confirmed=values).json["candidates"]
    assert {one["unit"] for one in offers if one["has_confirmed"]} == {"TDN 250"} != {one["unit"] for one in offers}


def test_a_file_with_no_row_for_the_unit_says_so(user, values):
    other = {"unit": "TDN 280", "confirmed": values}
    assert user.api("confirmed", **other).json == {"unit": "TDN 280", "applies": False, "units": ["TDN 250"]}
    refusal = user.api("file", **other, file="step").json
    assert refusal["error"].startswith("cd-9.csv has no value for TDN 280.")


def test_the_starter_keeps_earlier_rows_and_is_taken_back_when_filled_in(user, values):
    text = user.api("confirmed-starter", **UNIT, confirmed=values).body.decode("utf-8-sig")
    rows = list(csv.reader(io.StringIO(text), delimiter=";"))
    assert rows[1] == ["TDN 250", "F", "384,5", "CD-9"]
    open_rows = {row[2]: row for row in rows[3:]}
    assert "F" not in open_rows
    open_rows["E"][3] = "455"
    open_rows["1"][6] = "28"
    saved = io.StringIO()
    csv.writer(saved, delimiter=";").writerows(rows)
    filled = user.ticket("confirmed", "filled.csv", saved.getvalue().encode())
    unit = user.api("unit", **UNIT, confirmed=filled).json
    assert [(one["name"], one["value"]) for one in unit["confirmed"][:2]] == [("F", 384.5), ("E", 455)]
    assert unit["confirmed"][2]["hole"] == 1
    assert user.api("confirmed-starter", **UNIT, confirmed=filled).body.count(b"\n") == len(rows)


def test_a_column_that_reads_like_a_name_can_be_confirmed(user):
    text = user.api("confirmed-starter", unit="TTA 320").body.decode("utf-8-sig")
    filled = text.replace(",bolt_torque_danm,,", ",bolt_torque_danm,60,").encode()
    unit = user.api("unit", unit="TTA 320", confirmed=user.ticket("confirmed", "a.csv", filled)).json
    assert (unit["dimensions"]["bolt_torque_danm"]["value"], len(unit["confirmed"])) == (60, 1)


def test_a_title_block_says_what_each_place_gets(user, block):
    places = user.api("title-block", title_block=block, title_block_map="GEN-TITLE-NR{12.3}=tag").json["places"]
    assert [(one["place"], one["value"]) for one in places if one["is_mapped"]] == [("GEN-TITLE-NR{12.3}", "tag")]
    assert "title" in {one["value"] for one in places}
    junk = user.api("title-block", title_block=user.ticket("title_block", "a.dxf", b"junk")).json
    assert junk["error"].startswith("“Your title block” a.dxf cannot be read as a DXF.")


def test_a_drive_file_names_its_confirmed_values_and_lists_what_it_has_no_key_for(user, values, block):
    own = {"reducer.confirmed": values, "title_block": block, "grout": 40}
    text = user.api("drive-file", **DRIVE | own, file="toml").body.decode()
    assert tomllib.loads(text)["reducer"] == {"unit": "TDN 250", "confirmed": "cd-9.csv"}
    assert "Grout: 40 mm" in text and "Your title block: acme.dxf" in text
    assert values not in text and block not in text
    elsewhere = text.replace("cd-9.csv", "../drawings/cd-9.csv").encode()
    opened = user.send("/api/drive-entries", "POST", {"Content-Type": "application/toml"}, elsewhere).json
    assert opened["confirmed"] == "cd-9.csv"
    assert "reducer.confirmed" not in opened["arguments"]


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"duty.motor_power": 110, "motor.power": 110}, "“Motor power” and “Power” of the motor say the same"),
        ({"reducer.unit": "A4"}, "Name it under “Couplings”."),
    ],
)
def test_a_drives_refusal_names_fields_as_the_page_does(user, changes, said):
    assert said in user.api("drive", **DRIVE | changes).json["error"]


@pytest.mark.sweep
def test_a_units_files_and_report_are_the_commands_with_and_without_uploads(user, values, block, tmp_path):
    (tmp_path / "cd-9.csv").write_bytes(VALUES)
    sent = {"confirmed": values, "title_block": block}
    paths = {"confirmed": tmp_path / "cd-9.csv", "title_block": BLOCK}
    for turn, names in enumerate([(), ("confirmed",), ("title_block",), ()]):
        built = api.build(**UNIT, out=tmp_path / str(turn), **{name: paths[name] for name in names})
        served = user.api("file", **UNIT, file="zip", **{name: sent[name] for name in names})
        assert unzipped(served) == contents(built.files)
    report = user.api("report", **DUTY, confirmed=values, candidate="soteco/TDN/250").body.decode()
    assert "384.5" in report and "CD-9" in report
    assert values not in report


@pytest.mark.sweep
def test_a_drives_zip_makes_the_same_files_again(user, values, block, tmp_path):
    options = {"lang": "es", "sheet": "A2", "grout": 40, "anchor": "M24"}
    arguments = DRIVE | options | {"reducer.confirmed": values, "title_block": block}
    assert user.api("drive", **arguments).json["confirmed"][0]["value"] == 384.5
    assert b"CD-9" in user.api("drive-file", **arguments, file="foundation_svg").body
    assert "no such sheet" in user.api("drive-file", **arguments, file="machine_shaft_svg").json["error"]
    assert user.api("drive-file", **arguments, file="glb").status == 200
    assert user.api("drive-file", **arguments, file="png").body.startswith(b"\x89PNG")
    served = unzipped(user.api("drive-file", **arguments, file="zip"))
    assert not [name for name, data in served.items() if values.encode() in data or block.encode() in data]
    for name in ("drive.toml", "cd-9.csv"):
        (tmp_path / name).write_bytes(served.pop(name))
    drive = api.drive(
        tmp_path / "drive.toml", out=tmp_path / "out", formats="step,dxf,pdf", title_block=BLOCK, **options
    )
    assert served == contents(drive.files)
    assert b"CD-9" not in user.api("drive-file", **DRIVE | options, file="foundation_svg").body


@pytest.mark.sweep
def test_clashes_are_the_commands(user, tmp_path):
    import cadquery as cq

    wall = tmp_path / "wall.step"
    cq.Solid.makeBox(100, 2000, 2000, (3000, -1000, -1000)).exportStep(str(wall))
    arguments = UNIT | {"surroundings": user.ticket("step", wall.name, wall.read_bytes())}
    assert user.api("clash", **arguments).json["ok"]
    arguments |= {"move_a_x": "3 m", "turn_a_z": 90}
    result = api.clash("TDN 250", wall, ratio=14, move_a=(3000, 0, 0), turn_a=(0, 0, 90), out=tmp_path / "out")
    served = user.api("clash", **arguments).json
    assert (served["verdict_line"], served["clashes"]) == ("1 clash.", result.to_dict()["clashes"])
    assert served["clashes"][0]["size_mm"][0] == pytest.approx(100)
    for kind, path in result.files.items():
        assert user.api("clash-file", **arguments, file=kind).body == path.read_bytes()
