"""Whole drives against statics worked by hand. Only places and masses are taken from the layout."""

import math
from pathlib import Path

import pytest

from geargeom.drive.loads import drive_body
from geargeom.loads.record import loads_of
from support.drives import EXAMPLES, choice_of, edited
from support.selecting import torque_of

DRIVES = Path(__file__).parent / "drives"
G = 9.80665


def cases(choice):
    return {case.name: case for case in loads_of(drive_body(choice.layout)).cases}


def found(choice, rule, status):
    return [one for one in choice.findings if (one.rule, one.status) == (rule, status)]


def bolts(layout):
    """Their centroid, and each one's x and y from it, in metres."""
    centres = [hole.centre for hole in layout.footing.holes]
    x0, y0, z0 = (sum(values) / len(centres) / 1000 for values in zip(*(one.xyz for one in centres), strict=True))
    return (x0, y0, z0), [(one.x / 1000 - x0, one.y / 1000 - y0) for one in centres]


def stress(moment_nm, least_mm):
    return 32_000 * moment_nm / (math.pi * least_mm**3)


def test_the_elevators_chain_pulls_on_its_anchors_in_every_case():
    choice = choice_of(DRIVES / "elevator.toml")
    layout = choice.layout
    (x0, y0, z0), places = bolts(layout)
    xx = sum(x * x for x, _ in places)
    yy = sum(y * y for _, y in places)
    sprocket_y = layout.spec.interface.shaft("output").shoulder.y / 1000 + 0.090 - y0
    start_nm = 3.5 * torque_of(22, 1470) * layout.order.rating.ratio
    for name, torque_nm in {"running": torque_of(18, 45), "starting": start_nm, "stall": start_nm}.items():
        pull = 2 * torque_nm * 1.4 / 0.250
        # An upward pull lifts and tilts the frame; a level one tilts it over the axis' height.
        upward = [1 / len(places) - x0 * x / xx + sprocket_y * y / yy for x, y in places]
        level = [z0 * x / xx for x, _ in places]
        tensions = [pull * math.hypot(*pair) for pair in zip(upward, level, strict=True)]
        tension = max(own + torque_nm * abs(x) / xx for own, (x, _) in zip(tensions, places, strict=True))
        twist = sprocket_y / (xx + yy)
        shear = pull * max(math.hypot(1 / len(places) + twist * y, twist * x) for x, y in places)
        case = cases(choice)[name]
        assert (case.output_radial_n, case.bolt_tension_n) == pytest.approx((pull, tension))
        assert case.bolt_shear_n == pytest.approx(shear)
        assert case.output_bending_nm == pytest.approx(pull * 0.090, rel=0.01)  # and the sprocket's own weight
    assert found(choice, "shaft-bending", "passed") and choice.verdict == "conditional"


def test_300_kn_on_the_elevator_takes_a_shaft_that_carries_it(tmp_path):
    sprocket = 'element = "sprocket"\npitch_diameter = 250'
    choice = choice_of(edited(DRIVES / "elevator.toml", tmp_path, sprocket, 'radial_load = "300 kN"'))
    end = choice.layout.spec.interface.shaft("output")
    assert stress(300_000 * 0.090, end.diameter.value - end.key.shaft_depth.value) <= 0.3 * 500
    assert any("shaft bending" in one.reason for one in choice.rejected)


def test_the_agitator_fails_on_its_own_shaft_in_c45():
    choice = choice_of(DRIVES / "agitator.toml")
    (finding,) = found(choice, "shaft-bending", "failed")
    layout = choice.layout
    lever = 2.2 - (layout.machine_end.tip - layout.spec.interface.shaft("output").shoulder).length / 1000
    assert choice.verdict == "failed"
    assert (finding.value, finding.limit) == pytest.approx((stress(1500 * lever, 70 - 7.5), 0.3 * 275))


@pytest.mark.parametrize("steel", ['material = "42CrMo4"', "yield_strength = 480"])
def test_in_a_strong_steel_the_agitators_moment_is_in_its_shaft_and_bolts(tmp_path, steel):
    choice = choice_of(edited(DRIVES / "agitator.toml", tmp_path, "[machine]", f"[machine]\n{steel}"))
    layout = choice.layout
    end = layout.spec.interface.shaft("output")
    count = len(layout.footing.holes)
    radius = layout.footing.flange.bolt_circle.value / 2000
    moment = 1500 * (2.2 + (layout.footing.origin.z - end.shoulder.z) / 1000)
    running = cases(choice)["running"]
    assert choice.verdict == "conditional"
    assert stress(1500 * 2.2, end.diameter.value - end.key.shaft_depth.value) <= 0.3 * 500
    assert math.hypot(*running.moment_nm[:2]) == pytest.approx(moment, rel=0.02)  # and the housing's own weight
    assert running.bolt_tension_n == pytest.approx(8000 / count + 2 * moment / (count * radius))
    assert running.bolt_shear_n == pytest.approx(1500 / count + running.output_torque_nm / (count * radius))


def test_the_conveyors_drum_shaft_is_bent_by_the_arm_and_the_weight():
    choice = choice_of(DRIVES / "conveyor.toml")
    layout = choice.layout
    weights = [(G * mass.kg, mass.centre) for mass in drive_body(layout).masses]
    pivot = layout.support.link.pivot
    entry = layout.spec.interface.bore("output").entry
    overhung = sum(weight * at.x for weight, at in weights) / 1000
    motor_nm = torque_of(75, 1480) * 25
    expected = {"running": torque_of(66, 1480 / 25), "starting": 1.5 * motor_nm, "stall": 3.5 * motor_nm}
    for name, torque_nm in expected.items():
        links = [(overhung + sense * torque_nm) / (pivot.x / 1000) for sense in (1, -1)]
        of_weight = sum(weight * (at.y - entry.y) for weight, at in weights)
        bending = max(abs(of_weight - link * (pivot.y - entry.y)) / 1000 for link in links)
        case = cases(choice)[name]
        assert (case.arm_force_n, case.output_bending_nm) == pytest.approx((max(links), bending))
        assert case.force_n == pytest.approx((0, 0, -max(links)))
        assert case.bolt_tension_n == pytest.approx(torque_nm / (pivot.x / 1000) / len(layout.footing.holes))
        # The links push up against the weight, or pull down with it and are then the weaker. The shaft has the rest.
        hung = sum(weight for weight, _ in weights)
        assert case.output_radial_n == pytest.approx(max(links[0] - hung, hung - links[1]))
    (finding,) = found(choice, "shaft-bending", "passed")
    assert finding.value == pytest.approx(stress(cases(choice)["running"].output_bending_nm, 120 - 11))


def test_the_hoists_key_fails_at_its_frequent_start():
    choice = choice_of(DRIVES / "hoist.toml")
    layout = choice.layout
    start_nm = 3.5 * torque_of(55, 985) * 80
    assert cases(choice)["starting"].output_torque_nm == pytest.approx(start_nm)
    end = layout.spec.interface.shaft("output")
    least = 2000 * start_nm / (end.diameter.value**2 * 1.3 * (end.key.height.value - end.key.shaft_depth.value))
    failures = found(choice, "key-pressure", "failed")
    assert found(choice, "hoist-brake", "failed") and layout.order.verdict == "failed"
    assert failures and all(one.limit <= 0.9 * 275 for one in failures)
    assert max(one.value for one in failures) >= least > 0.9 * 275


def test_the_mills_frame_takes_its_weight_and_the_output_torque_alone():
    choice = choice_of(DRIVES / "mill.toml")
    masses = drive_body(choice.layout).masses
    (x0, y0, _), places = bolts(choice.layout)
    torque_nm = torque_of(220, 1485 / 20)
    running = cases(choice)["running"]
    about_x = -sum(G * mass.kg * (mass.centre.y / 1000 - y0) for mass in masses)
    about_y = sum(G * mass.kg * (mass.centre.x / 1000 - x0) for mass in masses)
    assert running.force_n == pytest.approx((0, 0, -G * sum(mass.kg for mass in masses)))
    assert running.moment_nm[0] == pytest.approx(about_x)
    assert abs(running.moment_nm[1] - about_y) == pytest.approx(torque_nm)
    assert running.bolt_tension_n == pytest.approx(
        torque_nm * max(abs(x) for x, _ in places) / sum(x * x for x, _ in places)
    )
    assert choice.verdict == "passed"


def test_a_crushers_stall_is_its_largest_load_though_it_starts_softly(chosen_drive):
    duty = {"service_factor": None, "machine": "stone crusher", "start": "soft", "motor_power": 75}
    choice = chosen_drive("base-frame", duty=duty)
    by_name = cases(choice)
    assert by_name["stall"].output_torque_nm == pytest.approx(
        3.5 * torque_of(75, 1450) * choice.layout.order.rating.ratio
    )
    assert by_name["stall"].bolt_tension_n == pytest.approx(by_name["starting"].bolt_tension_n * 3.5 / 1.5)
    assert choice.sound


@pytest.mark.parametrize("start", [None, "soft", "dol"])
def test_an_ordinary_drive_has_no_warning_on_a_makers_key(chosen_drive, start):
    choice = chosen_drive("base-frame", duty={"start": start})
    assert {one.status for one in choice.findings if one.rule == "key-pressure"} == {"passed"}


def test_a_figure_reaches_the_screen_of_the_steelwork(chosen_drive):
    def frame_kg(figure):
        choice = chosen_drive("base-frame", duty={"type": "TDN", "figure": figure})
        return choice.layout.support.named("base frame").mass_kg.value

    assert frame_kg("steel_peak_factor=0.1; peak_span_ratio=9000") > frame_kg(None)


def test_of_a_brake_only_the_drum_bends_the_input_shaft():
    layout = choice_of(EXAMPLES / "hoist.toml").layout
    body = drive_body(layout)
    end = layout.spec.interface.shaft("input")
    (brake,) = (one for one in layout.accessories if one.name == "brake")
    stand, drum = (mass for mass in body.masses if mass.name.startswith("brake"))
    assert stand.kg + drum.kg == pytest.approx(brake.mass_kg.value)
    lever = (drum.centre - end.shoulder).dot(end.direction) / 1000
    assert loads_of(body).cases[0].input_bending_nm == pytest.approx(G * drum.kg * lever)
