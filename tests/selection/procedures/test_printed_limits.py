"""Duties at the edges of what the reducer catalogues print."""

import math

import pytest

from geargeom.api import select
from support.torque_makers import check

PLAIN = {"speed": 1500, "service_factor": 1.25}


@pytest.mark.parametrize(
    ("duty", "source"),
    [
        ({"type": "TDN", "power": 1500, "ratio": 7.1, "ambient": 45}, "2027"),
        ({"type": "TDN", "power": 100, "ratio": 14, "cooling": "external"}, "2027"),
        ({"type": "CTN", "power": 30, "ratio": 40, "cooling": "external"}, "2027"),
        ({"type": "RL2", "power": 30, "ratio": 10, "cooling": "external"}, "our own rule"),
    ],
)
def test_an_external_cooler_needs_forced_lubrication(duty, source):
    best = select(**PLAIN, **duty).candidates[0]
    assert best.cooling == "external"
    assert "needs forced lubrication" in check(best, "lubrication").message
    assert source in check(best, "lubrication").source
    assert any("oil pump" in warning for warning in best.warnings)


def test_without_a_cooler_splash_lubrication_stays():
    best = select(**PLAIN, type="TDN", power=100, ratio=14).candidates[0]
    assert "not marked" in check(best, "lubrication").message


@pytest.mark.parametrize("form", [{"output": "hollow"}, {"hollow": "keyed"}, {"mounting": "torque-arm"}])
def test_a_hollow_worm_shaft_has_no_printed_radial_capacity(form):
    best = select(type="MAGMA", power=1, speed=1750, ratio=30, service_factor=1.25, radial_load="6kN", **form)
    assert check(best.candidates[0], "radial load").status == "not-published"
    assert best.candidates[0].verdict == "conditional"


@pytest.mark.parametrize(
    ("kind", "ratio", "speed"),
    [("TDN", 14, 2900), ("CDN", 10, 2900), ("RL2", 10, 2900), ("CRL3", 40, 2900), ("MAGMA", 30, 1800)],
)
def test_above_the_printed_speeds_every_candidate_is_conditional(kind, ratio, speed):
    candidates = select(type=kind, power=2, speed=speed, ratio=ratio, service_factor=1.25).candidates
    assert candidates
    for one in candidates:
        assert one.verdict == "conditional"
        assert check(one, "input speed").status == "not-published"


@pytest.mark.parametrize(("speed", "frame", "torque_nm"), [(2900, "180", 140), (1500, "225", 286), (1200, "225", 286)])
def test_an_input_module_carries_its_torque_at_the_speed_of_the_duty(speed, frame, torque_nm):
    """33 kW is 109 N·m at 2900 rpm, 210 at 1500 and 263 at 1200. The modules are at lines 487-490."""
    best = select(catalog="ralpe", power=30, speed=speed, ratio=10, service_factor=1).candidates[0]
    assert f"Input module {frame} " in check(best, "input module").message
    quoted = check(best, "input module").message.partition(" N·m, ")[2].partition(" kW")[0]
    assert float(quoted) == pytest.approx(torque_nm * speed * math.pi / 30_000, rel=0.01)


@pytest.mark.parametrize(("cylinders", "warned"), [(12, True), (8, True), (6, False), (2, False)])
def test_an_engine_beyond_the_table_is_warned_of(cylinders, warned):
    duty = {"power": 30, "speed": 1500, "ratio": 10, "machine": "belt-conveyor", "hours": 8}
    best = select(type="RL2", driver=f"engine-{cylinders}", **duty).candidates[0]
    assert any("end at 6 cylinders" in warning for warning in best.warnings) == warned
