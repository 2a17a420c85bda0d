"""A drive file on its way to the server and back. None of these needs a worker."""

import tomllib

import pytest

TOML = {"Content-Type": "application/toml"}
DUTY = {"duty.power": 5, "duty.speed": 1450, "duty.ratio": 20, "duty.service_factor": 1.5}


def post(server, text, headers=TOML):
    return server.send("/api/drive-entries", "POST", headers, text if isinstance(text, bytes) else text.encode())


def test_a_file_keeps_its_meaning_when_opened_and_saved(server):
    text = """format = 1
        Title = 'Línea "3" \\ B'
        revision_row = ["A|2027-01-05|First", ["B", "2027-02-01", "Anchors moved"]]
        [Machine]
        Axis-height = 122.225
        [guard]
        fitted = false
    """
    arguments = post(server, text.encode("utf-16")).json["arguments"]
    assert tomllib.loads(server.api("drive-file", file="toml", **arguments).body.decode()) == {
        "format": 1,
        "title": 'Línea "3" \\ B',
        "revision_row": ["A|2027-01-05|First", "B|2027-02-01|Anchors moved"],
        "machine": {"axis_height": "122.2250"},  # with three decimals, a text could mean thousands
        "guards": {"fitted": "no"},
    }


@pytest.mark.parametrize(
    ("lines", "said"),
    [
        ('[duty]\nfigure = "{path}"', "has figure, and the page changes no rule"),
        ('title_block = "{path}"', "There is no key 'title_block'"),
        ('[machine]\nshaft_step = "{path}"', "There is no key 'shaft_step'"),
        ("[duty]\npower = 2,6", "The drive file is not valid TOML"),
    ],
)
def test_a_file_that_names_another_or_is_broken_is_refused(server, tmp_path, lines, said):
    named = tmp_path / "confirmed.csv"
    named.write_text("unit,letter,value\nTDN 250,F,380\n")
    reply = post(server, f"format = 1\n{lines.format(path=named.as_posix())}\n")
    assert reply.status == 400
    assert said in reply.json["error"]


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({**TOML, "Sec-Fetch-Site": "same-origin"}, 200),
        ({**TOML, "Sec-Fetch-Site": "cross-site", "Sec-Fetch-User": "?1"}, 403),
        ({**TOML, "Sec-Fetch-Site": "same-site"}, 403),
        ({"Content-Type": "text/plain"}, 415),  # all that a form or a script can send without asking first
        ({}, 415),
        ({**TOML, "Content-Length": "20001"}, 413),
    ],
)
def test_only_the_page_may_post_and_only_a_small_file(server, headers, status):
    assert post(server, "format = 1", headers).status == status


def test_no_other_site_is_given_leave_to_post(server):
    asking = {"Origin": "http://other.test", "Access-Control-Request-Method": "POST"}
    reply = server.send("/api/drive-entries", "OPTIONS", asking)
    assert (reply.status, reply.headers["Access-Control-Allow-Origin"]) == (405, None)


@pytest.mark.parametrize(
    ("changes", "fields"),
    [
        ({"motor.power": "x", "brake.mass": "y"}, {"motor.power", "brake.mass"}),
        ({"duty.power": "", "motor.power": 7.5}, {"duty.power"}),
        ({"reducer.unit": "TDN 999"}, {"reducer.unit"}),
        ({"machine.key": "20x12"}, {"machine.shaft"}),
    ],
)
def test_a_refusal_names_section_and_key(server, changes, fields):
    refusal = server.api("drive", **DUTY | changes).json
    assert {one["field"] for one in [refusal, *refusal.get("also", [])]} == fields
