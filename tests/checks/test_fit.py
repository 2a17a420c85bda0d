from xml.etree import ElementTree

import pytest

from geargeom import api
from geargeom.checks.sizes import parse_key, parse_seats, parse_size
from geargeom.errors import InputError


@pytest.mark.parametrize("words", [("95", "H7/m6"), ("95H7/m6",), ("Ø95", "H7", "m6"), ("95,0", "H7m6"), ("95 H7-m6",)])
def test_limits_and_fit(cli, words):
    result = cli("fit", *words, "--json").json
    assert [(result[part]["upper_um"], result[part]["lower_um"]) for part in ("hole", "shaft")] == [(35, 0), (35, 13)]
    assert (result["min_clearance_um"], result["max_clearance_um"], result["kind"]) == (-35, 22, "transition")


@pytest.mark.parametrize(
    ("words", "clearances"),
    [
        ("140 H7 --shaft 139.98", (20, 60)),
        ("140 H7/139,98", (20, 60)),
        ("140 H7 --shaft 140 -0.01/-0.03", (10, 70)),
        ("140 H7 --shaft -0,01/-0,03", (10, 70)),
        ("140 H7 -0.01/-0.03", (10, 70)),
        ("140 h6 --hole 140.06", (60, 85)),
    ],
)
def test_worn_and_limit_sized_parts(cli, words, clearances):
    result = cli("fit", *words.split(), "--json").json
    assert (result["min_clearance_um"], result["max_clearance_um"]) == clearances


def test_one_class_gives_limits_and_no_fit():
    result = api.fit(95, "m6")
    assert (result.shaft.max_mm, result.shaft.min_mm, result.hole, result.kind) == (95.035, 95.013, None, None)


def test_an_iron_hub_tightens_on_a_steel_shaft_when_hot():
    hot = api.fit(100, "H7/p6", temperature=120, hub_material="grey-iron").hot
    assert (hot.min_clearance_um, hot.max_clearance_um) == (-69, -12)  # 0.1 m × 100 K × 1 µm/(m·K) tighter


def test_a_hub_hotter_than_its_shaft_comes_loose():
    hot = api.fit(100, "H7/p6", temperature=80, shaft_temperature=20).hot
    assert (hot.min_clearance_um, hot.kind) == (10, "clearance")  # 0.1 × 60 × 11.5 = 69 µm, less 59


def test_mounting_temperature():
    assert api.fit(100, "H7/p6").mounting_temperature_c == 159  # 20 + (59 + 100) / 1.15, rounded up
    assert api.fit(100, "H7/h6").mounting_temperature_c is None


def test_the_diagram_is_to_scale(tmp_path):
    path = api.fit(95, "H7/m6", out=tmp_path).files["svg"]
    bars = {bar.get("id", "").split("-")[0]: bar for bar in ElementTree.parse(path).findall(".//{*}rect")}
    assert float(bars["shaft"].get("height")) / float(bars["hole"].get("height")) == pytest.approx(22 / 35, abs=0.001)
    assert bars["shaft"].get("y") == bars["hole"].get("y")
    assert {"+35", "+13", "hole H7", "shaft m6"} <= {
        text.text for text in ElementTree.parse(path).findall(".//{*}text")
    }


@pytest.mark.parametrize(
    ("words", "says"),
    [
        ("600 H7/m6", "up to 500"),
        ("95 H7/x6", "not in the ISO 286 tables"),
        ("95 m6/H7", "capitals"),
        ("95", "like 95 H7/m6"),
        ("1.500 H7", "1.5 mm or 1500 mm"),
        ("140 H7 --shaft 150", "one size"),
        ("140 H7/h6 --shaft 139.9", "twice"),
        ("140 H7 --shaft -10/-30", "in mm"),
        ("95 H7 --temperature 80", "a hole and a shaft"),
        ("95 H7/m6 --out fit.png", "SVG"),
        ("wide", "Cannot read"),
    ],
)
def test_refusals(cli, words, says):
    run = cli("fit", *words.split())
    assert run.status == 2
    assert says in run.err


@pytest.mark.parametrize(
    "text", ["140 -0.01/-0.03", "⌀140 −0,03 / −0,01", "140-0.01-0.03", "140 (-0.010/-0.030)", "139.99/139.97"]
)
def test_limits_as_people_write_them(text):
    zone = parse_size(text, "shaft", "shaft").near(140).zone
    assert (zone.nominal_mm, zone.upper_um, zone.lower_um) == (140, -10, -30)


def test_a_plus_parts_seats_but_not_deviations():
    seats = parse_seats("150 +0.02/+0.01 + Ø155 0/-0.025")
    assert [(seat.zone.min_mm, seat.zone.max_mm) for seat in seats] == [(150.01, 150.02), (154.975, 155)]


@pytest.mark.parametrize("text", ["36", "36x", "0x20", "36x20x370x1", "nanxnan"])
def test_unreadable_keys(text):
    with pytest.raises(InputError, match="36x20"):
        parse_key(text)
