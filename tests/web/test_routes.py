import io
import json
import re
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest

from geargeom import api
from geargeom.inputs.fields import fields_of
from geargeom.messages import flag
from geargeom.records import for_reader

CONVEYOR = {"power": "62", "speed": "1480", "ratio": "45", "machine": "belt conveyor, bulk", "hours": "16", "starts": 8}


def options(server, **arguments):
    return {option["name"]: option for option in server.api("unit", **arguments).json["options"]}


def test_a_selection_is_the_commands_own(server):
    text = server.api("select", **CONVEYOR).body.decode()
    for name, field in fields_of(api.select).items():
        text = text.replace(f"“{field.label}”", flag(name))
    answer = json.loads(text)
    expected = for_reader(api.select(**CONVEYOR)).to_dict()
    for served, candidate in zip(answer.pop("candidates"), expected.pop("candidates"), strict=True):
        assert served.items() >= candidate.items()
        assert candidate["unit"] in served["enquiry"]
    assert answer.items() >= expected.items()


def test_a_curve_has_the_printed_ratings_and_the_duty(server):
    (curve,) = server.api("select", **{**CONVEYOR, "speed": 1500}, type="CTT").json["curves"]
    assert curve["required_kw"] == pytest.approx(62 * 1.25 * 1.12)  # SOTECO, lines 579 and 608
    assert {"unit": "CTT 280", "size": "280", "rating_kw": 90} in curve["sizes"]  # line 1494


def test_no_is_an_answer_with_its_curves(server):
    reply = server.api("select", power=9000, speed=1500, ratio=20, service_factor=2, type="TDN")
    assert (reply.status, reply.json["candidates"]) == (200, [])
    assert [curve["required_kw"] for curve in reply.json["curves"]] == [18000]


def test_a_start_gives_the_torque_for_the_foundation(server):
    duty = {"power": 55, "speed": 1500, "ratio": 20, "service_factor": 1.5, "motor_power": 75, "start_torque": 2}
    first = server.api("select", **duty, type="TDN").json["candidates"][0]
    assert first["start_torque_nm"] == pytest.approx(2 * 9549.3 * 75 / 75, rel=1e-4)


@pytest.mark.parametrize(
    ("route", "arguments", "field"),
    [
        ("select", {**CONVEYOR, "power": "1.500"}, "power"),
        ("select", {**CONVEYOR, "power": "nan"}, "power"),
        ("select", {**CONVEYOR, "power": ["1", "2"]}, "power"),
        ("select", {**CONVEYOR, "machine": "x" * 201}, "machine"),
        ("select", {**CONVEYOR, "machine": "zzz"}, "machine"),
        ("select", {**CONVEYOR, "powr": "1"}, "powr"),
        ("unit", {}, "unit"),
        ("unit", {"unit": "TDN 999"}, "unit"),
        ("unit", {"unit": "TDN 250", "ratio": 13}, "ratio"),
        ("unit", {"unit": "TDN 250", "bore": 50}, "bore"),
        ("check", {"unit": "TDA 250", "shaft": "140H6"}, "shaft"),
        ("file", {"unit": "TDN 250", "file": "machine_shaft_dxf"}, "file"),
        ("file", {"unit": "TDN 250", "file": "zip", "formats": "iges"}, "formats"),
        ("table", {"catalog": "nobody", "table": "fits"}, "catalog"),
        ("table", {"catalog": "soteco", "table": "../tandem/fits"}, "table"),
    ],
)
def test_a_refusal_names_its_field(server, route, arguments, field):
    reply = server.api(route, **arguments)
    assert (reply.status, reply.json["field"]) == (400, field)


def test_no_route_takes_a_path(server):
    paths = ("catalogs", "confirmed", "title_block", "shaft_step", "out", "figure", "report")
    for route, methods in server.send("/openapi.json").json["paths"].items():
        for name in (*paths, "reducer.confirmed") if "get" in methods else ():
            error = server.send(f"{route}?{name}=folder").json["error"]
            takes_ticket = name.endswith(("confirmed", "title_block", "shaft_step")) and "no longer has" in error
            assert takes_ticket or f"has no argument '{name}'" in error


def test_a_unit_has_its_printed_figures_and_grades(server):
    unit = server.api("unit", unit="tdn-250", ratio=14).json
    figures = {figure["name"]: figure for figure in unit["figures"]}
    assert figures["input shaft diameter"]["value_mm"] == 55  # SOTECO, line 815, in the band of 14
    assert (figures["output shaft diameter"]["value_mm"], figures["output shaft diameter"]["tolerance"]) == (110, "n6")
    assert figures["hole span across"]["grade"] == unit["dimensions"]["F"]["grade"] == "inferred"


def test_only_the_options_that_a_unit_has_are_offered(server):
    helical = options(server, unit="TDN 250")
    assert set(helical["output_side"]["choices"]) == {"left", "right", "both"}
    assert not {"position", "bore", "arm_angle", "length"} & set(helical)
    assert set(options(server, unit="TDA 250")["output_side"]["choices"]) == {"left", "right"}
    assert "bore" not in options(server, unit="TDA 250")
    assert options(server, unit="RLH2 280")["bore"]["choices"] is None
    assert set(options(server, unit="HAD-40")) == {"bore", "length"}


def test_a_choice_keeps_the_options_that_still_apply_and_drops_the_rest(server):
    offered = options(server, unit="MAGMA 10", ratio=30, output_side="both", input="lantern", motor_frame="90")
    motor = {"input": "lantern", "motor_frame": "90"}
    assert offered["output"]["choices"]["hollow"] == {"mounting": "housing", "output": "hollow", **motor}
    before = {"mounting": "housing", "output": "solid", "output_side": "both"}
    assert offered["input"]["choices"]["shaft"] == {**before, "input": "shaft"}


def test_every_motor_of_a_gearmotor_is_offered(server):
    frames = list(options(server, unit="RALPE 5D", input="motor")["motor_frame"]["choices"])
    assert len(frames) == 19
    assert {"71A", "71B", "100LA", "100LB", "250M"} <= set(frames)


@pytest.mark.parametrize("unit", ["RALPE 5D", "MAGMA 10", "X32"])
def test_every_choice_gives_what_it_says(server, unit):
    choices = [(n, *choice) for n, o in options(server, unit=unit).items() for choice in (o["choices"] or {}).items()]
    assert len(choices) > 2
    for name, value, asked in choices:
        assert options(server, unit=unit, **asked)[name]["value"] == value


@pytest.mark.parametrize(
    "duty",
    [
        {**CONVEYOR, "ambient": 45, "machine_shaft": 140},
        {"power": 3, "speed": 1450, "ratio": 30, "service_factor": 1.5},
        {"power": 3, "speed": 1450, "ratio": 30, "service_factor": 1.5, "input": "motor"},
        {"power": 1, "speed": 500, "service_factor": 1.5, "shaft_diameter": [20, 22.225]},
    ],
)
def test_a_candidates_options_lead_to_the_unit_that_was_checked(server, duty):
    candidates = [one for one in server.api("select", **duty).json["candidates"] if one["envelope_mm"]]
    assert candidates
    for one in candidates:
        unit = server.api("unit", unit=f"{one['catalog']}:{one['unit']}", ratio=one["ratio"] or "", **one["options"])
        assert (unit.json["type"], unit.json["designation"]) == (one["type"], one["designation"])
        standard = {"elastomer": "std", "hub_material": "grey-iron"} if one["type"] == "A" else {}
        assert {o["name"]: o["value"] for o in unit.json["options"] if o["value"]} == standard | one["options"]


def test_a_candidate_has_its_verdict_in_words(server):
    duty = {"power": 55, "speed": 1500, "ratio": 20, "service_factor": 1.5, "type": "TDN"}
    first = server.api("select", **duty, axial_load=5000).json["candidates"][0]
    assert first["verdict_line"].startswith(f"CONDITIONAL: {first['unit']}.")
    assert not {first["damage_line"], *first["damaged_cells"]} & set(first["cautions"])


def test_an_unfinished_duty_is_told_from_a_mistake(server):
    unfinished = server.api("select", power=5, speed=1500, ratio=20).json
    assert unfinished == {
        "error": "The duty needs “Service factor”, or “Driven machine” with “Hours a day” and “Starts an hour”.",
        "field": "service_factor",
        "missing": True,
    }
    assert server.api("select", power="much").json["missing"] is False


@pytest.mark.parametrize(
    ("route", "arguments", "fields"),
    [
        ("select", {**CONVEYOR, "power": "x", "speed": "y", "machine": "zzz"}, {"power", "speed", "machine"}),
        ("select", {"power": 5}, {"speed", "ratio", "service_factor"}),
        ("select", {**CONVEYOR, "brake_torque": "x", "holding_factor": 2}, {"brake_torque"}),
        ("select", {**CONVEYOR, "ratio": "", "shaft_diameter": 48, "second_shaft": "4o"}, {"second_shaft"}),
        ("select", {**CONVEYOR, "ratio": "", "shaft_diameter": "48+50", "second_shaft": 40}, {"shaft_diameter"}),
        ("check", {"unit": "TDA 250", "shaft": "x", "key": "y"}, {"shaft", "key"}),
        ("file", {"unit": "TDN 250", "file": "step", "grout": "x", "embedment": "y"}, {"grout", "embedment"}),
        ("report", {**CONVEYOR, "candidate": "soteco/CTT/125"}, {"candidate"}),
    ],
)
def test_a_refusal_blames_every_wrong_field_and_no_other(server, route, arguments, fields):
    refusal = server.api(route, **arguments).json
    assert {one["field"] for one in [refusal, *refusal.get("also", [])]} == fields


@pytest.mark.parametrize(
    "target",
    [
        "/openapi.json",
        "/api/forms",
        "/api/select?power=3&speed=1.450&ratio=30&machine=conveyor&start=dol&min_margin=0.2&max_cooling=none",
        "/api/select?power=3&speed=1450&ratio=30&machine=turbocompressor&driver=steam-turbine&catalog=magma",
        "/api/select?power=3&speed=1450&ratio=30&service_factor=1&arm_angle=45",
        "/api/select?power=3&speed=1450&ratio=30&machine=zzz",
        "/api/unit?unit=TDN+250",
        "/api/unit?unit=TDN+999",
        "/api/unit?unit=TDN+250&position=2",
        "/api/check?unit=TDA+250&shaft=140k6&material=S355",
        "/api/check?unit=A4",
        "/api/file?unit=TDN+250&file=foundation_svg&anchor=M48",
        "/api/machines?words=zzz",
    ],
)
def test_no_answer_has_a_mention_mark_a_flag_or_a_command(server, target):
    text = re.sub('"needs":"[^"]*"', "", server.send(target).body.decode())  # an alternative's flags, as released
    assert re.findall(".{0,40}(?:[\ufdd0-\ufdd3]|--[a-z]|`geargeom).{0,20}", text) == []


def test_arguments_are_described_as_they_are_declared(server):
    described = {
        one["name"]: one for one in server.send("/openapi.json").json["paths"]["/api/select"]["get"]["parameters"]
    }
    assert described["ambient"]["description"] == "Ambient temperature in °C; of the air (default 20)"
    assert described["start"]["description"] == "Start; dol, star-delta, soft, vfd, fluid"
    assert described["bore"]["schema"]["type"] == "array"


def test_a_check_has_the_zones_of_iso_286(server):
    answer = server.api("check", unit="TDA 280", shaft="150h6+155k6").json
    zones = [
        (z["name"], z["unit"]["upper_um"], z["given"]["upper_um"], z["given"]["lower_um"]) for z in answer["zones"]
    ]
    assert zones == [("tip seat", 40, 0, -25), ("shoulder seat", 40, 28, 3)]
    assert answer["ok"] is False
    assert server.api("check", unit="TDA 250", shaft="139.98").json["zones"][0]["given"]["upper_um"] == -20
    assert server.api("check", unit="TDA 250", shaft="130h6").json["zones"][0]["given"] is None
    (hub,) = server.api("check", unit="TDN 250", hub="110H7").json["zones"]
    assert (hub["unit"]["lower_um"], hub["given"]["upper_um"], hub["assumed"]) == (23, 35, True)
    assert server.api("check", unit="TDN 250", on="In-put").json["zones"][0]["name"] == "input shaft"


def test_a_table_marks_each_of_its_errata(server, catalogs):
    table = server.api("table", catalog="soteco", table="ratings/CT").json
    expected = {(e.row, e.column, e.status) for e in catalogs["soteco"].errata if e.table == "ratings/CT"}
    marked = {
        ("/".join(table["rows"][mark["row"]][:3]), table["columns"][mark["column"]]["name"], mark["status"])
        for mark in table["errata"]
    }
    assert marked == expected != set()


def test_a_zip_holds_the_files_that_build_writes(server, tmp_path):
    asked = {"ratio": "14", "speed": "1000", "formats": "step,svg", "title": "<Línea 3>", "start_torque": "30kNm"}
    built = api.build("TDN 250", out=tmp_path, **asked)
    reply = server.api("file", unit="TDN 250", file="zip", **asked)
    archive = zipfile.ZipFile(io.BytesIO(reply.body))
    assert {name: archive.read(name) for name in archive.namelist()} == {
        path.name: path.read_bytes() for path in built.files.values()
    }
    assert reply.headers["Content-Disposition"] == 'attachment; filename="TDN-250_i14_foot.zip"'


def test_a_sheet_that_cannot_be_drawn_is_refused_at_its_field(server):
    reply = server.api("file", unit="TDN 250", file="foundation_svg", anchor="M48")  # its holes are Ø26
    assert (reply.status, reply.json["field"]) == (400, "anchor")


def test_twenty_clients_at_once_get_no_error(server):
    def client(number):
        selection = server.api("select", **{**CONVEYOR, "power": 40 + number})
        model = server.api("file", unit=f"MAGMA {8 + number % 2 * 2}", file="glb")
        return selection.status, model.body[:4]

    with ThreadPoolExecutor(20) as clients:
        assert list(clients.map(client, range(20))) == [(200, b"glTF")] * 20


def test_the_description_has_every_key_of_every_answer(server):
    asked = {
        "select": CONVEYOR,
        "machines": {"words": "agitador"},
        "unit": {"unit": "TDA 250"},
        "check": {"unit": "TDA 250", "shaft": "140h6"},
        "catalogs": {},
        "table": {"catalog": "soteco", "table": "ratings/CT"},
    }

    def agree(value, schema):
        if "properties" in schema:
            assert list(value) == [key for key in schema["properties"] if key in value or key in schema["required"]]
            for key, item in value.items():
                agree(item, schema["properties"][key])
        elif "items" in schema:
            for item in value[:1]:
                agree(item, schema["items"])

    paths = server.send("/openapi.json").json["paths"]
    assert set(paths) >= {f"/api/{name}" for name in [*asked, "file", "report", "forms", "drive", "upload"]}
    assert all(one["summary"] for methods in paths.values() for one in methods.values())
    for name, arguments in asked.items():
        schema = paths[f"/api/{name}"]["get"]["responses"]["200"]["content"]["application/json"]["schema"]
        assert schema["properties"]
        agree(server.api(name, **arguments).json, schema)


@pytest.mark.sweep
def test_every_type_and_table_can_be_shown(server):
    for maker in server.api("catalogs").json["catalogs"]:
        for table in maker["tables"]:
            assert server.api("table", catalog=maker["id"], table=table).json["rows"], table
        for series in maker["types"]:
            size = series["sizes"][len(series["sizes"]) // 2]
            unit = {"unit": size["unit"], "ratio": size["lowest_ratio"] or ""}
            shown = server.api("unit", **unit).json
            assert shown.get("type") == series["id"], shown
            assert all(o["choices"] is None or o["value"] in o["choices"] for o in shown["options"]), unit
            if series["kind"] == "reducer":
                assert server.api("check", **unit).json.get("zones"), unit


@pytest.mark.parametrize(
    ("route", "arguments"),
    [
        ("select", CONVEYOR),
        ("unit", {"unit": "TDT 280", "ratio": 14}),
        ("unit", {"unit": "MAGMA 10", "ratio": 30}),
        ("table", {"catalog": "soteco", "table": "ratings/CT"}),
        ("table", {"catalog": "couplings", "table": "dimensions/A"}),
    ],
)
def test_the_page_is_given_pages_and_titles_and_no_lines(server, route, arguments):
    text = server.api(route, **arguments).body.decode()
    assert re.search(r"pages? \d", text)
    assert re.findall(r".{20}(?:\b[Ll]ines? \d|[\ufdd0-\ufdd9])", text) == []
