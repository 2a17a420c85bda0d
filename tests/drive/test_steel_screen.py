"""The screen of steelwork against beams and pins that are worked out here."""

import math
from dataclasses import replace

import pytest

from geargeom.drive.layout import lay_out
from geargeom.drive.loads import drive_body
from geargeom.drive.steel.beams import Beam, PointLoad
from geargeom.drive.steel.members import Force, Structure, Sway
from geargeom.drive.steel.screen import RULES, screened, steel_findings
from geargeom.drive.steel.stresses import Limits
from geargeom.loads.support import support_loads
from geargeom.spec.values import Z
from geargeom.standards import methods, steel
from support.drives import choice_of, drive_file

E = 210_000
G = 9.80665
HUNG = {"power": 62, "ratio": 45, "speed": 1480, "start": "soft"}


@pytest.fixture(scope="module")
def hung(tmp_path_factory):
    sections = {"duty": HUNG, "reducer": {"unit": "CTT 320"}, "machine": {"axis_height": 1400}}
    return choice_of(drive_file(tmp_path_factory.mktemp("hung"), "shaft-mounted", **sections)).layout


@pytest.fixture(scope="module")
def standing(tmp_path_factory):
    sections = {"duty": {"ratio": 14}, "reducer": {"unit": "TDN 250"}}
    return choice_of(drive_file(tmp_path_factory.mktemp("standing"), "base-frame", **sections)).layout


def worst(layout, rule, case):
    results = (one.result for one in screened(layout) if (one.result.rule, one.case) == (rule, case))
    return max(results, key=lambda result: result.usage)


def with_sizes(layout, **sizes):
    site = replace(layout.site, sizes=replace(layout.support.sizes, **sizes))
    return lay_out(layout.file, layout.arrangement, layout.order, site)


def test_a_beam_agrees_with_the_handbook():
    middle = Beam(0, 1000, (500,)).response([PointLoad(500, 8)])
    assert max(middle.moments) == pytest.approx(8 * 1000 / 4)
    assert max(middle.deflections) == pytest.approx(8 * 1000**3 / 48)
    overhung = Beam(100, 700, (1100,))
    tip = overhung.response([PointLoad(1100, 9)])
    assert overhung.reactions([PointLoad(1100, 9)]) == pytest.approx((-6, 15))
    assert min(tip.moments) == pytest.approx(-9 * 400)
    assert tip.deflections[-1] == pytest.approx(9 * 400**2 * (600 + 400) / 3)
    assert overhung.free_length == 800


def test_a_cross_member_takes_a_load_of_open_direction_at_its_worst(standing):
    frame = standing.support.frame
    ladder = frame.ladder
    cross = ladder.crosses[0]
    at = (cross.start + cross.end) * 0.5 + cross.toes * 10
    ends = (ladder.station(cross), ladder.station(ladder.crosses[-1]))
    sway = Sway([Force(at, Z * -1000)], [Force(at, Z * 3000)], [Force(at, Z * 4000 + ladder.along * 600)])
    effects, supports = Structure(frame, ends).effects(sway)
    effect = next(one for one in effects if one.name == "cross member")
    length = cross.length_mm
    assert (effect.upright_moment, effect.level_moment) == pytest.approx((6000 * length / 4, 600 * length / 4))
    assert sorted(supports.values()) == pytest.approx([0, 0, 3000, 3000])
    channel = next(one for one in steel.channels() if one.name == "UPE 200")
    bending = 1500 * length / 191e3 + 2 * 150 * length / 34.4e3
    stress = Limits(True, methods.figures()).member_stress(effect, channel)
    assert (stress.value, stress.limit) == pytest.approx((math.hypot(bending, math.sqrt(3) * 3000 / 1200), 235 / 2))
    sag = Limits(False, methods.figures()).member_deflection(effect, channel)
    expected = length**3 / (48 * E) * math.hypot(6000 / 1909e4, 600 / 187e4)
    assert (sag.value, sag.limit) == pytest.approx((expected, length / 1000))


def test_the_reducers_cross_members_carry_its_torque_and_weight(standing):
    """Two rows of three bolts, each row on a cross member that spans between the anchors."""
    holes = standing.spec.interface.support.holes
    xs = sorted({hole.centre.x for hole in holes})
    low, high = sorted({hole.centre.x for hole in standing.footing.holes})
    torque = next(case for case in standing.order.torques if case.name == "starting")
    middle = sum(xs) / 3
    squares = 2 * sum((x - middle) ** 2 for x in xs)
    moment = shear = 0
    for sense in (1, -1):
        couple = sense * 1000 * (torque.output_nm + torque.input_nm)
        forces = {x: standing.spec.mass_kg.value * G / 6 + couple * (x - middle) / squares for x in xs}
        left = sum(force * (high - x) for x, force in forces.items()) / (high - low)
        shears = [left - sum(force for x, force in forces.items() if x < at) for at in (*xs, high)]
        moments = [left * (at - low) - sum(force * (at - x) for x, force in forces.items() if x < at) for at in xs]
        shear = max(shear, *map(abs, shears))
        moment = max(moment, *map(abs, moments))
    channel = standing.support.sizes.channel
    tau = shear / (channel.height_mm * channel.web_mm)
    expected = math.hypot(moment / channel.strong_modulus_mm3, math.sqrt(3) * tau)
    assert len(holes) == 6
    assert worst(standing, "frame-stress", "starting").value == pytest.approx(expected, rel=0.05)


def test_a_swing_base_sags_under_its_motor_like_an_overhung_beam(hung):
    side = hung.support.frame.ladder.sides[0]
    eye = hung.spec.interface.arm.centre.x
    span = eye - (hung.support.seat.pads[0].low.x + hung.support.seat.pads[0].high.x) / 2
    motor = hung.placed.face.x + hung.motor.length.value / 2 - eye
    tip = side.end.x - eye
    on_side = hung.motor.mass_kg.value * G / 2
    stiffness = E * side.channel.strong_inertia_mm4
    by_motor = on_side * motor * (span * tip / 3 + motor * (3 * tip - motor) / 6) / stiffness
    assert by_motor < worst(hung, "frame-deflection", "running").value * 1.1 < 1.5 * by_motor


def test_links_and_their_anchor_by_hand(hung):
    force = next(case.arm_force_n for case in support_loads(drive_body(hung)).cases if case.name == "stall")
    eye, pivot, _ = hung.support.link
    thickness = hung.support.sizes.link_mm
    area = thickness * eye.outer_diameter.value
    euler = math.pi**2 * E * area * thickness**2 / 12 / (eye.centre.z - pivot.z) ** 2
    strength = 235 if thickness <= 16 else 225
    results = (one.result for one in screened(hung) if (one.result.rule, one.case) == ("link-buckling", "stall"))
    buckling = next(results)  # the links come before the lugs
    assert buckling.value == pytest.approx(force / 2 / area)
    assert 0.5 * euler < buckling.limit / 0.9 * area < min(euler, strength * area)
    hole = hung.footing.holes[0]
    moment = force / 2 * (abs(hole.centre.y - pivot.y) - eye.width.value / 2)
    modulus = hung.footing.pads[0].size.x * hole.depth.value**2 / 6
    assert worst(hung, "anchor-plate", "stall").value == pytest.approx(moment / modulus)
    on_pin = worst(hung, "pin-shear", "stall").value * 2 * math.pi / 4 * eye.diameter.value**2
    assert force + hung.motor.mass_kg.value * G < on_pin < force + 4 * hung.motor.mass_kg.value * G


def test_a_pinned_joint_by_hand(hung):
    eye = hung.support.link.eye
    sizes = {"diameter": 40, "width": 60, "outer_diameter": 80}
    eye = replace(eye, **{name: replace(eye.diameter, value=value) for name, value in sizes.items()})
    stock = replace(hung.support.sizes, link_mm=10, pin_material="C45")
    results = list(Limits(False, methods.figures()).pinned_joint(100_000, eye, stock))
    assert [one.value for one in results] == pytest.approx([39.79, 167.1, 125, 125, 41.67, 41.67], rel=1e-3)
    assert [one.limit for one in results] == pytest.approx([142.9, 247.5, 317.25, 211.5, 290.25, 193.5], rel=1e-3)


def test_the_stock_is_the_lightest_that_passes(hung):
    sizes = hung.support.sizes
    assert not any(one.fails for one in screened(hung))
    lighter = {
        "channel": steel.channels()[steel.channels().index(sizes.channel) - 1],
        "link_mm": steel.plates()[steel.plates().index(sizes.link_mm) - 1],
        "sole_mm": steel.plates()[steel.plates().index(sizes.sole_mm) - 1],
    }
    weakened = {name: with_sizes(hung, **{name: size}) for name, size in lighter.items()}
    possible = {name: layout for name, layout in weakened.items() if layout.support.sizes != sizes}
    assert "link_mm" in possible
    for name, layout in possible.items():
        assert name in {one.result.cure for one in screened(layout) if one.fails}


def test_every_rule_is_a_finding_with_its_working(hung):
    found = steel_findings(hung)
    assert {one.rule for one in found} == set(RULES) - {"buffer-bolt", "post-buckling"}
    assert all(one.status == "passed" and one.value <= one.limit and " = " in one.text for one in found)
    assert {one.case for one in screened(hung)} == {"lifting", "running", "starting", "stall"}


def test_a_stall_that_no_pin_holds_is_a_condition(chosen_drive):
    duty = HUNG | {"stall_torque": 10, "service_factor": 1.25}
    choice = chosen_drive("shaft-mounted", duty=duty, reducer={"unit": "CTT 280"})
    pin = next(one for one in choice.findings if one.rule == "pin-bending")
    assert (choice.verdict, pin.severity, choice.layout.support.sizes.pin_material) == (
        "conditional",
        "warning",
        "42CrMo4",
    )
    assert pin.value > pin.limit
    assert any("pin" in condition for condition in choice.conditions)


def test_steel_that_a_running_load_overloads_is_an_error(hung):
    thin = with_sizes(hung, link_mm=0)
    heavy = replace(thin, motor=replace(thin.motor, mass_kg=replace(thin.motor.mass_kg, value=20_000)))
    assert {"frame-stress", "frame-deflection"} <= {f.rule for f in steel_findings(heavy) if f.severity == "error"}
