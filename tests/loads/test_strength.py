"""The verdicts on shafts, keys and hubs, and the loads as `design` gives them."""

import math
import random
from dataclasses import replace

import pytest

from geargeom import api
from geargeom.checks.strength import Load, Section, key_pressure, shaft_screen, steel
from geargeom.errors import InputError
from geargeom.loads.shafts import ShaftCase
from geargeom.standards import iso273
from support.sheet_reader import ReadSheet

RUNNING = ShaftCase("running", "running", 1000)
HUB = {"ratio": 20, "hub": "100H7", "hub_length": 110, "torque": 6200, "start_torque": 1}
CHAIN = {"power": 75, "speed": 1500, "ratio": 20, "service_factor": 1.5, "type": "TDN"}
CHAIN |= {"element": "sprocket", "pitch_diameter": 400, "load_distance": 100}


def by_rule(result):
    return {one.rule: one for one in result.findings}


def at_pressure(mpa, name="starting", judged="peak"):
    """On a key with d 50, h − t1 4 and l 50, where p is a fifth of the torque. C45 allows 247.5, and 371.25."""
    return Load((RUNNING, ShaftCase(name, judged, 5 * mpa)))


@pytest.mark.parametrize(
    ("load", "status"),
    [
        (at_pressure(371), "passed"),
        (at_pressure(372), "marginal"),
        (at_pressure(247, judged="running"), "passed"),
        (at_pressure(248, judged="running"), "failed"),
        (at_pressure(2000, "stall", "condition"), "marginal"),
        (at_pressure(2000, "stall", "never"), "passed"),
        (replace(at_pressure(2000), shaft=None), "passed"),
        (replace(at_pressure(248, judged="running"), shaft=None), "failed"),
        (replace(at_pressure(200), reversing=True), "marginal"),
    ],
)
def test_the_verdict_on_a_key(load, status):
    assert key_pressure(load, 50, 4, 50).status == status


@pytest.mark.parametrize(
    ("name", "judged", "sigma", "tau", "status"),
    [
        ("running", "running", 82, 10, "passed"),
        ("running", "running", 83, 10, "failed"),  # 0.3 × 275
        ("running", "running", 80, 64, "passed"),
        ("running", "running", 80, 65, "failed"),  # √(80² + 3 × 65²) is over 137.5
        ("starting", "peak", 200, 108, "passed"),
        ("starting", "peak", 200, 110, "failed"),  # over 275
        ("stall", "condition", 900, 110, "marginal"),
    ],
)
def test_the_verdict_on_a_bent_shaft(name, judged, sigma, tau, status):
    modulus = math.pi * 50**3 / 32 / 1000
    case = ShaftCase(name, judged, 2 * tau * modulus, sigma * modulus)
    load = Load((ShaftCase("running", "running", 1), case), steel("C45"))
    assert {one.rule: one.status for one in shaft_screen(load, Section(55, 50))}["shaft-bending"] == status


@pytest.mark.parametrize(
    ("flags", "status", "limit"),
    [
        ({"hub_material": "grey-iron"}, "failed", 225),
        ({"hub_material": "GG25"}, "failed", 225),
        ({"hub_material": "steel"}, "passed", 247.5),
        ({"hub_material": "bronze", "hub_yield_strength": 140}, "failed", 126),
    ],
)
def test_the_hubs_material_counts(flags, status, limit):
    found = by_rule(api.check("TDN 225", **HUB, **flags))["key-pressure"]
    assert (found.status, found.limit) == (status, limit)
    assert found.value == pytest.approx(2000 * 6200 / (100 * 6 * 86))


def test_a_hub_of_no_stated_material_is_asked_about_where_it_matters():
    assert by_rule(api.check("TDN 225", **HUB))["hub-material"].status == "marginal"
    assert "hub-material" not in by_rule(api.check("TDN 225", **HUB | {"torque": 5000}))
    with pytest.raises(InputError, match="--hub-yield-strength"):
        api.check("TDN 225", **HUB, hub_material="bronze")


@pytest.mark.parametrize(("depth", "status"), [(9, "passed"), (9.2, "passed"), (9.3, "failed")])
def test_a_keyway_in_85_mm_may_be_two_tenths_deeper(depth, status):
    found = by_rule(api.check("TDA 160", ratio=14, shaft="85h6", keyway_depth=depth))["keyway-depth"]
    assert found.status == status


@pytest.mark.parametrize(
    ("unit", "flags", "rule", "fix"),
    [
        ("TDA 250", {"shaft": "139.9"}, "seat-fit", "build it up or replace it"),
        ("TDA 250", {"shaft": "135h6"}, "seat-diameter", "build it up or replace it"),
        ("TDA 250", {"shaft": "140.05"}, "seat-fit", "finish it to 139.975"),
        ("TDN 250", {"hub": "110.1"}, "hub-fit", "bush or replace the hub"),
        ("TDN 250", {"hub": "120H7"}, "hub-bore", "bush or replace the hub"),
        ("TDN 250", {"hub": "109.9"}, "hub-fit", "bore it to 110.000"),
    ],
)
def test_metal_is_never_cut_on(unit, flags, rule, fix):
    assert by_rule(api.check(unit, **flags))[rule].fix.startswith(fix)


def test_anchors_are_threads_of_first_choice():
    assert [iso273.stock_bolt(hole) for hole in (14, 15, 18, 19, 24, 26, 33, 35)] == [12, 12, 16, 16, 20, 24, 30, 30]


def size(**duty):
    candidates = api.select(power=15, speed=1450, ratio=20, service_factor=1.25, type="TDN", **duty).candidates
    return int(candidates[0].size) if candidates else math.inf


@pytest.mark.parametrize("load", ["radial_load", "axial_load"])
def test_a_larger_shaft_load_never_gives_a_smaller_size(load):
    rng = random.Random(13)
    sizes = [size(**{load: force}) for force in sorted(10 ** rng.uniform(3, 6.69) for _ in range(14))]
    assert sizes == sorted(sizes) and sizes[0] < sizes[-1]


def test_the_user_overrides_a_figure():
    assert size(radial_load=60_000, figure="rotating_bending_factor=0.1") > size(radial_load=60_000)
    chain = {"element": "sprocket", "pitch_diameter": 100}
    assert size(**chain, figure="chain_pull_factor=1; peak_safety_factor=1,1") < size(
        **chain, figure={"chain_pull_factor": 4}
    )
    with pytest.raises(InputError, match="key_peak_factor"):
        size(figure="grout_mm=3")


def test_frequent_starts_reach_a_makers_own_key():
    duty = {"power": 45, "speed": 985, "ratio": 50, "service_factor": 2, "type": "TTN", "start": "dol"}
    rare, frequent = (api.select(**duty, starts=starts) for starts in (30, 31))
    barred = {one.unit for one in frequent.rejected if "Fails on key pressure" in one.reason}
    assert rare.candidates[0].unit in barred
    assert not any("Key pressure" in text for one in frequent.candidates for text in one.conditions)


def test_the_manuals_example_in_json_text_sheet_and_report(cli, tmp_path):
    flags = [word for name, value in CHAIN.items() for word in (f"--{name.replace('_', '-')}", value)]
    flags += ["--load-angle", 90, "--formats", "dxf", "--out", tmp_path]
    result = cli("design", *flags, "--json").json
    running = result["loads"]["cases"][0]
    torque = 75_000 / (75 * math.tau / 60)
    pull = 2 * torque * 1.4 / 0.4
    reaction = torque + running["input_torque_nm"]
    tension = pull / 6 + (pull * 0.160 + reaction) * 0.35 / 0.49 + pull * 0.30 * 0.19 / 0.2166
    assert (result["selected"]["unit"], result["loads"]["point"]) == ("TDN 250", [160, 0, -280])
    assert [case["name"] for case in result["loads"]["cases"]] == ["running", "starting", "stall"]
    assert running["input_torque_nm"] == pytest.approx(torque / 20, rel=0.05)
    assert running["force_n"] == pytest.approx([0, 0, pull - 480 * 9.80665])
    assert (running["bolt_tension_n"], running["bolt_shear_n"]) == pytest.approx((tension, 0), abs=0.01)
    shown = f"{tension / 1000:.1f}"
    with open(result["files"]["foundation_dxf"], "rb") as file:
        sheet = ReadSheet(file.read())
    assert sheet.row("Running", 9)[7] == shown and "Axes and load points" in sheet.words
    assert sheet.faults() == []
    with open(result["files"]["report"], encoding="utf-8") as file:
        assert f"<td>{shown}</td>" in file.read()
    assert shown in cli("design", *flags).out.partition("Loads on the support")[2]
