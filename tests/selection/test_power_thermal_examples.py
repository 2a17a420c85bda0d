"""SOTECO's worked examples and a conveyor sized by hand, through `select`, with their intermediate values."""

from pytest import approx

from geargeom import api
from support.selecting import steps


def reason(result, unit):
    return next(rejected.reason for rejected in result.rejected if rejected.unit == unit)


def test_turbocompressor():
    """Lines 389-435."""
    result = api.select(
        type="TSN", power=218, speed=1500, ratio=3.15, machine="Turbocompresores", hours=24, starts=8, ambient=40
    )
    best = result.candidates[0]
    found = steps(best)
    assert (best.unit, best.cooling, best.rating_kw) == ("TSN 225", "fan", 540)
    assert (found["f1 driven machine"], found["f2 driver"], found["f3 starts"]) == (1.6, 1, 1.12)
    assert best.required_kw == approx(391, abs=0.5)
    assert found["thermal limit, natural cooling"] == approx(160 * 0.75)
    assert (found["thermal rating, a fan"], found["f4 ambient, a fan"]) == (280, 0.8)
    assert found["thermal limit, a fan"] == approx(224)
    assert "380" in reason(result, "TSN 200")


def test_rotary_kiln_at_three_speeds():
    """Lines 437-479. The printed 77 kW and 4220 daN·m hold for kgf·m."""
    duty = {"type": "TTN", "speed": 1500, "ratio": 50, "machine": "rotary kiln", "hours": 24, "ambient": 50}
    for torque, power in (("2500daNm", 78.5), ("2500kgfm", 77)):
        best = api.select(torque=torque, min_speed=750, **duty).candidates[0]
        assert (best.unit, best.cooling, best.rating_kw, best.service_factor) == ("TTN 320", "none", 130, 1.6)
        assert best.required_kw == approx(1.6 * power, abs=0.1)
        assert steps(best)["f4 ambient, natural cooling"] == 0.63
        assert steps(best)["thermal limit, natural cooling"] == approx(110, abs=0.3)
        assert {check.name: check.status for check in best.checks}["speed range"] == "passed"


def test_bucket_elevator():
    """Lines 481-519. The example's 1.4 is the factor of the chain bucket elevator."""
    duty = {"type": "TCN", "power": 8, "speed": 1500, "ratio": 315, "hours": 24}
    result = api.select(machine="chain bucket elevator", **duty)
    best = result.candidates[0]
    assert (best.unit, best.cooling, best.rating_kw, best.required_kw) == ("TCN 280", "none", 13.5, approx(11.2))
    assert steps(best)["thermal limit, natural cooling"] == 66
    assert "9.5" in reason(result, "TCN 250")
    assert api.select(machine="bucket wheel", **duty).candidates[0].unit == "TCN 320"


def test_order_for_a_three_piston_pump():
    """Lines 282-288."""
    pump = "piston pump, irregularity 1:100 to 1:200"
    best = api.select(type="TSN", power=6, speed=1450, output_speed=255, machine=pump, hours=24, ambient=30).candidates[
        0
    ]
    assert (best.unit, best.ratio, best.cooling, best.service_factor) == ("TSN 80", 5.6, "none", 1.4)
    assert best.required_kw == approx(8.4 * (1450 / 5.6) / 255)  # the example's 8.4 kW, at the speed that it gives
    assert best.rating_kw == approx(7.3 + (11 - 7.3) * 450 / 500)


def test_order_for_a_belt_conveyor():
    """Lines 289-295. It would fail if the load were divided by the efficiency."""
    result = api.select(type="CTN", power=130, speed=1485, output_speed=27, machine="belt conveyor, bulk", hours=16)
    best = result.candidates[0]
    assert (best.unit, best.ratio, best.cooling, best.required_kw) == ("CTN 360", 56, "none", 162.5)
    assert best.rating_kw == approx(163.4, abs=0.06)


CONVEYOR = {
    "power": 62,
    "motor_power": 75,
    "speed": 1480,
    "belt_speed": 1.4,
    "drum_diameter": 800,
    "machine": "belt conveyor, bulk",
    "hours": 16,
    "starts": 8,
    "ambient": 35,
}


def test_inclined_conveyor():
    best = api.select(type="CTT", **CONVEYOR).candidates[0]
    assert (best.unit, best.ratio, best.cooling) == ("CTT 280", 45, "none")
    assert (best.service_factor, best.required_kw, best.rating_kw) == approx((1.4, 86.8, 88.8))
    assert best.output_rpm == approx(32.9, abs=0.05)
    assert steps(best)["f4 ambient, natural cooling"] == approx(0.815)
    assert steps(best)["thermal limit, natural cooling"] == approx(106, abs=0.5)


def test_inclined_conveyor_started_on_line_needs_the_next_size():
    result = api.select(type="CTT", start_torque=2.5, **CONVEYOR)
    assert result.candidates[0].unit == "CTT 320"
    assert "187.5" in reason(result, "CTT 280")
    assert "177.6" in reason(result, "CTT 280")


def test_inclined_conveyor_from_tandem():
    best = api.select(type="CRLHP3", **CONVEYOR).candidates[0]
    assert (best.unit, best.required_kw, best.rating_kw) == ("CRLHP3 315", approx(86.8), approx(119 * 1480 / 1500))


def test_a_size_hidden_by_a_lost_cell_is_rejected_with_the_reason():
    result = api.select(type="CDN", power=150, speed=1500, ratio=9, service_factor=1)
    assert result.candidates[0].unit == "CDN 250"
    assert "line 1309" in reason(result, "CDN 225")


def test_a_larger_size_that_rates_lower_is_not_offered():
    """Line 404: size 250 carries 163 kW, size 280 only 157."""
    result = api.select(type="RL2", power=80, speed=1500, ratio=12.5, service_factor=2)
    assert result.candidates[0].unit == "RL2 250"
    assert "RL2 280" not in [candidate.unit for candidate in result.candidates]
