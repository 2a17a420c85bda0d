"""Seeded properties of Orders, over all makers."""

import html
import json
import random
import re

import ezdxf
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from geargeom import api
from geargeom.errors import InputError
from geargeom.inputs.fields import fields_of
from support.selecting import torque_of
from support.step_reader import read_step

FORMS = [
    {},
    {"output": "hollow"},
    {"output_side": "both"},
    {"mounting": "torque-arm"},
    {"mounting": "flange"},
    {"input": "motor"},
    {"input": "lantern"},
    {"cooling": "fan"},
    {"start": "dol", "ambient": 40},
]
duties = st.fixed_dictionaries(
    {
        "speed": st.sampled_from([730, 980, 1150, 1450, 1500, 1750, 2900]),
        "ratio": st.floats(0.4, 2.5).map(lambda exponent: 10**exponent),
        "service_factor": st.sampled_from([1, 1.25, 2]),
    }
)


@given(duties, st.floats(-1, 2.6), st.booleans(), st.sampled_from(FORMS))
def test_every_rating_covers_the_duty_at_its_real_speed(duty, exponent, by_torque, form):
    power_kw = 10**exponent
    asked_rpm = duty["speed"] / duty["ratio"]
    torque_nm = torque_of(power_kw, asked_rpm)
    try:
        found = api.select(**duty, **form, **({"torque": torque_nm} if by_torque else {"power": power_kw})).candidates
    except InputError as error:
        assert error.field == "ratio"  # no type of that form has one near it
        return
    factor = duty["service_factor"] * (1 - 1e-6)
    for one in found:
        assert one.rated_torque_nm >= torque_nm * factor, one.unit
        assert one.rated_torque_nm >= one.required_torque_nm * (1 - 1e-6), one.unit
        assert one.rating_kw >= power_kw * factor * max(1, one.output_rpm / asked_rpm), one.unit
        assert one.motor_kw >= power_kw and abs(one.output_rpm / asked_rpm - 1) < 0.1001
        assert "failed" not in {check.status for check in one.checks}
        assert (one.verdict == "conditional") == bool(one.conditions)
    verdicts = [one.verdict for one in found]
    assert verdicts == sorted(verdicts, reverse=True)  # passed first


def drawn_duties():
    draw = random.Random(12)
    forms = {
        "soteco": [{"output_side": "both", "cooling": "fan"}, {"mounting": "torque-arm"}, {"input": "lantern"}],
        "tandem": [{"input_side": "right"}, {"output": "hollow", "start": "soft"}],
        "magma": [{"input": "lantern", "mounting": "foot"}, {"mounting": "torque-arm"}, {"position": 5}],
        "ralpe": [{"input": "motor"}, {"mounting": "flange"}],
    }
    for catalog, options in forms.items():
        for form in options:
            power = round(draw.uniform(1, 3) if catalog in ("magma", "ralpe") else draw.uniform(20, 90), 1)
            duty = {"power": power, "speed": 1450, "ratio": draw.choice((19, 25, 30)), "service_factor": 1.4}
            yield pytest.param(duty | form | {"catalog": catalog}, id=f"{catalog}-{'-'.join(form)}")
    yield pytest.param({"power": 30, "speed": 1450, "service_factor": 1.5, "shaft_diameter": [55, 42]}, id="coupling")


@pytest.mark.parametrize("duty", list(drawn_duties()))
def test_every_figure_of_a_result_is_what_the_files_hold(duty, tmp_path):
    design = api.design(**duty, detail="envelope", out=tmp_path)
    one = design.selected
    assert one == api.select(**duty).candidates[0]
    model = read_step(design.files["step"])
    assert model.name == one.unit
    assert (model.bounds.xlen, model.bounds.ylen, model.bounds.zlen) == approx(one.envelope_mm, abs=0.01)
    interface = json.loads(design.files["interface"].read_text(encoding="utf-8"))
    options = interface["options"]
    assert (interface["mass_kg"] or {}).get("value") == one.mass_kg
    assert options.get("cooling", "none") == one.cooling
    assert all(options[name] == duty[name] for name in duty.keys() & options.keys())
    if "input" in duty:
        assert one.motor_frame.startswith(options["motor_frame"])
    if "shaft_diameter" in duty:
        assert [bore["seats"][0]["diameter"]["value"] for bore in interface["bores"]] == duty["shaft_diameter"]
    sheet = ezdxf.readfile(design.files["mounting_dxf"])
    lettering = " | ".join(text.plain_text() for block in sheet.blocks for text in block.query("TEXT MTEXT"))
    report = html.unescape(
        re.sub("<.*?>", " ", design.files["report"].read_text(encoding="utf-8").partition("<body>")[2])
    )
    for text in (lettering, report):
        powers = [float(number) for number in re.findall(r"([\d.]+) kW", text)]
        torques = [float(number) for number in re.findall(r"([\d.]+) N·m", text)]
        assert approx(one.rating_kw, rel=0.005) in powers
        assert approx(one.rated_torque_nm, rel=0.005) in torques
    assert f"{one.verdict.upper()}: {one.designation}" in report
    assert all(condition in report for condition in one.conditions)


# Two values of every input, each with what it needs beside it. None takes an input of the base duty away.
CHANGES = {
    "power": ({"power": 2}, {"power": 2.2}),
    "torque": ({"power": None, "torque": 300}, {"power": None, "torque": 330}),
    "speed": ({"speed": 1450}, {"speed": 1400}),
    "ratio": ({"ratio": 20}, {"ratio": 20.2}),
    "output_speed": ({"ratio": None, "output_speed": 72}, {"ratio": None, "output_speed": 71}),
    "belt_speed": tuple({"ratio": None, "drum_diameter": 400, "belt_speed": value} for value in (1.5, 1.52)),
    "drum_diameter": tuple({"ratio": None, "belt_speed": 1.5, "drum_diameter": value} for value in (400, 405)),
    "shaft_diameter": ({"shaft_diameter": 24}, {"shaft_diameter": 25}),
    "angle": ({"angle": 15}, {"angle": 25}),
    "elastomer": ({"elastomer": "ht"}, {"elastomer": "hd"}),
    "hub_material": ({"hub_material": "cast-steel"}, {"hub_material": "nodular-iron"}),
    "machine": ({"machine": "belt conveyor"}, {"machine": "centrifugal pump"}),
    "service_factor": ({"service_factor": 1.5}, {"service_factor": 1.6}),
    "hours": ({"hours": 11}, {"hours": 12}),
    "starts": ({"starts": 3}, {"starts": 4}),
    "driver": ({"driver": "engine-4"}, {"driver": "engine-6"}),
    "ambient": ({"ambient": 25}, {"ambient": 26}),
    "duty_cycle": ({"duty_cycle": 60}, {"duty_cycle": 61}),
    "life": ({"life": 9000}, {"life": 9500}),
    "motor_power": ({"motor_power": 3}, {"motor_power": 4}),
    "start": ({"start": "soft"}, {"start": "vfd"}),
    "start_torque": ({"start_torque": 1.2}, {"start_torque": 1.3}),
    "motor_start_torque": ({"motor_start_torque": 1.2}, {"motor_start_torque": 1.3}),
    "min_service_factor": ({"min_service_factor": 2}, {"min_service_factor": 2.1}),
    "motor_reserve": ({"motor_reserve": 10}, {"motor_reserve": 60}),
    "stall_torque": ({"stall_torque": 2}, {"stall_torque": 2.1}),
    "inertia": ({"inertia": 5}, {"inertia": 6}),
    "motor_inertia": tuple({"inertia": 5, "motor_inertia": value} for value in (0.01, 0.02)),
    "run_up_torque": tuple({"inertia": 5, "run_up_torque": value} for value in (1.8, 1.9)),
    "rotation": ({"rotation": "cw"}, {"rotation": "both"}),
    "backstop": ({}, {"backstop": True}),
    "brake_torque": ({"brake_torque": 20}, {"brake_torque": 21}),
    "holding_factor": tuple({"backstop": True, "holding_factor": value} for value in (1.6, 1.7)),
    "min_speed": ({"min_speed": 700}, {"min_speed": 800}),
    "double_input": ({}, {"double_input": True}),
    "radial_load": ({"radial_load": 900}, {"radial_load": 950}),
    "axial_load": ({"axial_load": 900}, {"axial_load": 950}),
    "element": tuple({"pitch_diameter": 300, "element": value} for value in ("gear", "sprocket")),
    "pitch_diameter": tuple({"element": "gear", "pitch_diameter": value} for value in (300, 310)),
    "load_distance": tuple({"radial_load": 900, "load_distance": value} for value in (20, 25)),
    "mounting": ({"mounting": "foot"}, {"mounting": "torque-arm"}),
    "output": ({"output": "solid"}, {"output": "hollow"}),
    "hollow": ({"hollow": "keyed"}, {"hollow": "disc"}),
    "output_side": ({"output_side": "left"}, {"output_side": "right"}),
    "input_side": ({"input_side": "left"}, {"input_side": "right"}),
    "input": ({"input": "shaft"}, {"input": "lantern"}),
    "motor_frame": ({"motor_frame": "112M"}, {"motor_frame": "132S"}),
    "position": ({"position": 1}, {"position": 2}),
    "cooling": ({"cooling": "fan"}, {"cooling": "coil"}),
    "arm_angle": tuple({"mounting": "torque-arm", "arm_angle": value} for value in (0, 90)),
    "bore": ({"bore": 28}, {"bore": 30}),
    "bore_profile": tuple({"bore": 24, "bore_profile": value} for value in ("round", "keyed")),
    "length": ({"length": 300}, {"length": 400}),
}
# These show only at another speed than the one asked, in the load cases or the enquiry, and have tests of their own.
ELSEWHERE = ("torque_law", "frequent_starts", "load_angle", "enquiry_lang")
# These only narrow the choice, so a value that narrows nothing leaves the answer as it is.
LIMITS = {
    "type": "TDN",
    "layout": "parallel",
    "max_cooling": "fan",
    "min_margin": 3,
    "speed_tolerance": 7,
    "machine_shaft": 60,
    "max_envelope": "900x800x700",
    "figure": "key_peak_factor=2",
}


def answer(duty):
    """All that `select` says but its echo of the inputs and the enquiry; None if it refuses, or has no candidate."""
    try:
        result = api.select(**duty).to_dict()
    except InputError:
        return None
    return (result["candidates"], result["notes"]) if result["candidates"] else None


def test_every_input_of_select_is_tried_below():
    assert set(fields_of(api.select)) == {*CHANGES, *LIMITS, *ELSEWHERE, "catalog", "confirmed"}


@pytest.mark.parametrize("service", [{"service_factor": 1.5}, {"machine": "belt conveyor"}], ids=["factor", "machine"])
@pytest.mark.parametrize("catalog", ["soteco", "tandem", "magma", "ralpe", "couplings"])
def test_a_changed_input_changes_the_answer(catalog, service):
    base = {"power": 2, "speed": 1450, "ratio": None if catalog == "couplings" else 20, "catalog": catalog, **service}
    answers = {name: [answer(base | change) for change in pair] for name, pair in CHANGES.items()}
    accepted = {name: pair for name, pair in answers.items() if any(pair)}
    assert len(accepted) > 20
    assert [name for name, (first, second) in accepted.items() if first == second] == []


@pytest.mark.parametrize("name", LIMITS)
def test_a_limit_is_named_in_the_result(name):
    inputs = api.select(power=2, speed=1450, ratio=20, service_factor=1.5, **{name: LIMITS[name]}).inputs
    assert str(LIMITS[name]).partition("x")[0] in inputs[name]
