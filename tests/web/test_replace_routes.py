"""The routes of the Replace view against the command that they stand for."""

import io
import zipfile
from pathlib import Path

import pytest

from geargeom import api

TITLE_BLOCK = Path(__file__).parents[1] / "drawing/title_blocks/with_border.dxf"
NAMED = {"unit": "TDN 280", "ratio": 18, "power": 120, "service_factor": 1.25, "catalog": "tandem"}
MEASURED = {
    "name": "Mixer <b>2</b>",
    "rating": 60,
    "speed": 1480,
    "ratio": 20,
    "type": "RL2",
    "axis_height": 280,
    "centre_distance": 400,
    "output_shaft": "90x170",
    "output_shoulder": 200,
    "hole_span": "760x420",
    "hole_offset": 230,
    "hole_diameter": 24,
}


def test_the_substitutes_are_those_of_the_command(server):
    found = server.api("replace", **NAMED).json
    expected = api.replace(**NAMED).to_dict()["candidates"]
    keys = ("designation", "verdict", "site_work", "effort", "fit", "differences", "unchanged", "plate")
    assert len(expected) > 1
    assert [[one[key] for key in keys] for one in found["candidates"]] == [[one[k] for k in keys] for one in expected]
    assert "“Input speed” sets it" in found["notes"][0]


@pytest.mark.parametrize(
    "old",
    [
        {"unit": "TDN 280", "ratio": 18, "output_side": "left", "input_side": "right", "type": "RL2,CTN"},
        {"unit": "TDA 200", "ratio": 20, "catalog": "tandem"},
    ],
)
def test_the_options_name_the_form_that_was_checked(server, old):
    candidates = server.api("replace", **old).json["candidates"]
    assert candidates
    for one in candidates:
        unit = server.api("unit", unit=one["unit"], ratio=one["ratio"], **one["options"]).json
        assert unit["designation"] == one["designation"]


def test_all_that_is_missing_is_asked_for_at_once(server):
    refusal = server.api("replace", old_layout="parallel").json
    mistakes = {one["field"]: one["missing"] for one in (refusal, *refusal["also"])}
    assert mistakes == dict.fromkeys(("ratio", "speed", "output_shaft", "axis_height", "rating"), True)


@pytest.mark.parametrize(
    ("route", "arguments", "field"),
    [
        ("replace", NAMED | {"axis_height": 300}, "axis_height"),
        ("replace", NAMED | {"enquiry_lang": "es"}, "enquiry_lang"),
        ("replace", NAMED | {"pick": 2}, "pick"),
        ("replace", MEASURED | {"holes": 5}, "holes"),
        ("replace-file", NAMED | {"file": "step", "pick": 40}, "pick"),
        ("replace-file", NAMED | {"file": "mounting_dxf"}, "file"),
        ("replace-file", NAMED | {"file": "step", "power": 9000}, None),
    ],
)
def test_a_refusal_names_its_field_and_no_flag(server, route, arguments, field):
    reply = server.api(route, **arguments)
    assert (reply.status, reply.json["field"]) == (400, field)
    assert "--" not in reply.json["error"]


def test_the_files_are_those_that_the_command_writes(server, tmp_path):
    asked = MEASURED | {"tag": "MX-2", "projection": "third"}
    written = api.replace(**asked, out=tmp_path).files
    assert {"step", "overlay_dxf", "adapter_step", "adapter_dxf", "adapter_profile_dxf"} == written.keys()
    archive = zipfile.ZipFile(io.BytesIO(server.api("replace-file", **asked, file="zip").body))
    assert {name: archive.read(name) for name in archive.namelist()} == {
        path.name: path.read_bytes() for path in written.values()
    }
    assert server.api("replace-file", **asked, file="adapter_dxf").body == written["adapter_dxf"].read_bytes()
    names = server.api("replace", **asked).json["candidates"][0]["files"]
    assert {key: names[key] for key in written} == {key: path.name for key, path in written.items()}


@pytest.mark.sweep
def test_sent_files_correct_the_old_unit_and_frame_the_sheet_as_on_the_command_line(server, tmp_path):
    files = {"confirmed": tmp_path / "site.csv", "title_block": TITLE_BLOCK}
    files["confirmed"].write_text("unit,letter,value,drawing\nTDN 280,h,330,site survey\n")
    client = server.browser()
    tickets = {kind: client.ticket(kind, path.name, path.read_bytes()) for kind, path in files.items()}
    found = client.api("replace", **NAMED, **tickets)
    assert [row["old"] for row in found.json["candidates"][0]["differences"] if row["what"] == "axis height"] == [330]
    written = api.replace(**NAMED, **files, out=tmp_path, formats="dxf").files["overlay_dxf"]
    assert client.api("replace-file", **NAMED, **tickets, file="overlay_dxf").body == written.read_bytes()
    assert server.browser().api("replace", **NAMED, **tickets).status != 200
