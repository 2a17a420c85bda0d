"""Wheels, brakes, backstops, fluid and rigid couplings and guards, as laid out. No solids."""

import math

import pytest

from geargeom.drawing.options import SheetOptions
from geargeom.drive.bill import bill
from geargeom.drive.loads import drive_body
from geargeom.errors import InputError
from support.drives import said

TDN = {"unit": "TDN 250"}  # its output shaft is Ø110 × 180, and its input shaft Ø42 at this ratio
CHAIN = {"power": 20, "element": "sprocket", "pitch_diameter": 400}
WORM = {"power": 2, "ratio": 30, "catalog": "magma"}
AGITATOR = {"power": 3, "ratio": 30, "catalog": "ralpe"}


def item(choice, name):
    return next(one for one in choice.layout.accessories if one.name == name)


def parts(choice, lang="en"):
    return {one.name: one for one in bill(choice.layout, SheetOptions(), lang)}


@pytest.mark.parametrize(
    ("element", "name"), [("sprocket", "sprocket"), ("gear", "pinion"), ("v-belt", "pulley"), ("flat-belt", "pulley")]
)
def test_a_wheel_takes_the_output_couplings_place(chosen_drive, element, name):
    choice = chosen_drive(duty=CHAIN | {"element": element, "pitch_diameter": 600}, reducer=TDN)
    bought = parts(choice)
    assert choice.sound and "output coupling" not in bought
    assert (bought[name].bores, bought[name].keys) == ("Ø110 H7**", "28×16")
    assert (bought[name].duty["pitch_diameter_mm"], bought[name].duty["load_distance_mm"]) == (600, 90)


def test_a_wheels_mass_and_centre_follow_from_its_rings(chosen_drive):
    choice = chosen_drive(duty=CHAIN | {"load_distance": 60}, reducer=TDN, element={"diameter": 430, "width": 40})
    wheel = item(choice, "sprocket")
    hub = math.pi / 4 * (198**2 - 110**2) * 180 * 7.85e-6
    rim = math.pi / 4 * (430**2 - 198**2) * 40 * 7.85e-6 * 0.85
    end = wheel.seating.end
    assert wheel.mass_kg.value == pytest.approx(hub + rim, abs=0.06)
    assert (wheel.centre - end.shoulder).dot(end.direction) == pytest.approx((90 * hub + 60 * rim) / (hub + rim))
    assert parts(choice)["sprocket"].designation.startswith("Ø430 × 40, pitch Ø400")


def test_the_free_body_carries_the_masses_that_the_file_gives(chosen_drive):
    sections = {"sprocket": {"mass": 70}, "brake": {"mass": 90}, "guards": {"mass": 30}}
    choice = chosen_drive(duty=CHAIN | {"brake_torque": 300}, reducer=TDN, **sections)
    masses = {one.name: one.kg for one in drive_body(choice.layout).masses}
    assert (masses["sprocket"], masses["brake"] + masses["brake's drum"]) == pytest.approx((70, 90))
    assert masses["input guard"] + masses["output guard"] == pytest.approx(30, abs=0.01)
    assert not parts(choice)["brake"].mass_assumed


@pytest.mark.parametrize(
    ("change", "sections", "severity", "rule", "words"),
    [
        ({"load_distance": 22}, {}, "warning", "wheel-housing", "No wider one fits"),
        ({"load_distance": 22}, {"element": {"width": 60}}, "error", "wheel-housing", "[duty] load_distance"),
        ({"load_distance": 200}, {}, "warning", "wheel-overhang", "20 mm past the tip"),
        ({"load_distance": 300}, {}, "error", "wheel-overhang", "countershaft"),
        ({"pitch_diameter": 160, "power": 3}, {}, "error", "selection", "pitch_diameter 172 or more"),  # 1.4 d / 0.9
        ({}, {"element": {"diameter": 390}}, "error", "selection", "Give 400 or more"),
        ({"pitch_diameter": 1000}, {"machine": {"axis_height": 500}}, "error", "item-floor", "by 45 mm"),
        ({}, {"couplings": {"output": "HA"}}, "warning", "wheel", "a coupling is named"),
    ],
)
def test_a_wheel_that_does_not_fit_says_what_to_change(chosen_drive, change, sections, severity, rule, words):
    choice = chosen_drive("base-frame", duty=CHAIN | change, reducer=TDN, **sections)
    assert words in said(choice, severity)[rule]


def test_the_frame_lifts_a_large_wheel_off_the_floor(chosen_drive):
    choice = chosen_drive(duty=CHAIN | {"pitch_diameter": 1000}, reducer=TDN)
    assert choice.sound
    assert choice.layout.footing.origin.z <= -1080 / 2 - 50


def test_a_fluid_coupling_takes_the_input_couplings_place_and_lengthens_the_drive(chosen_drive):
    flexible = chosen_drive(duty={"start": "soft"}, reducer=TDN).layout
    choice = chosen_drive(duty={"start": "fluid"}, reducer=TDN, fluid_coupling={"length": 480})
    layout = choice.layout
    end = layout.spec.interface.shaft("input")
    assert "input coupling" not in parts(choice) and parts(choice)["fluid coupling"].bores == "Ø75 H7** / Ø42 H7**"
    assert (layout.placed.face - item(choice, "fluid coupling").seating.bore.entry).length == pytest.approx(480)
    assert (layout.placed.face - flexible.placed.face).dot(end.direction) > 100
    assert item(choice, "fluid coupling").size[0].value == math.ceil(200 * (75 * (1500 / 1450) ** 3) ** 0.2)
    assert "3 %" in said(choice, "warning")["fluid-slip"]


def test_a_flange_motor_has_no_room_for_a_fluid_coupling(chosen_drive):
    with pytest.raises(InputError, match="Put the motor on feet"):
        chosen_drive("flange-motor", duty={"start": "fluid", "type": "TDV"})


@pytest.mark.parametrize("start", ["soft", "fluid"])
def test_the_brake_is_on_the_reducers_side_of_the_coupling(chosen_drive, start):
    choice = chosen_drive(duty={"start": start, "brake_torque": 800}, reducer=TDN)
    brake = item(choice, "brake")
    joint = choice.layout.joint("input")
    out = joint.own.end.direction
    (drum,) = brake.swept
    assert (choice.sound, drum.diameter, brake.duty["brake_torque_nm"]) == (True, 315, 800)
    assert joint.own.end.shoulder.dot(out) < drum.start.dot(out) < joint.own.end.tip.dot(out)
    assert brake.foot.origin.z == pytest.approx(choice.layout.support.decks[0].high.z)


@pytest.mark.parametrize("catalog", ["magma", "ralpe"])
def test_with_a_flange_motor_the_brake_is_on_the_motor(chosen_drive, catalog):
    plain = chosen_drive("flange-motor", duty=WORM | {"catalog": catalog}).layout
    choice = chosen_drive("flange-motor", duty=WORM | {"catalog": catalog, "brake_torque": 27})
    assert parts(choice)["brake"].designation == "Ø135** × 54**, on the motor, 27 N·m"  # 45 × 27^⅓, and 0.4 of it
    assert max(choice.layout.bounds.size.xyz) - max(plain.bounds.size.xyz) == pytest.approx(54)


def test_a_backstop_is_the_makers_where_it_is_offered(chosen_drive):
    choice = chosen_drive(duty={"backstop": True, "rotation": "cw"}, reducer=TDN, backstop={"mass": 5})
    bought = parts(choice)
    assert not item(choice, "backstop").components
    assert bought["backstop"].maker == "SOTECO" and "free clockwise" in bought["reducer"].remarks
    assert "[backstop] is not used" in said(choice, "warning")["unused"]


def test_an_external_backstop_settles_what_the_maker_left_open(chosen_drive):
    choice = chosen_drive("base-frame", duty=WORM | {"backstop": True, "rotation": "ccw"})
    duty = choice.layout.order.duty
    backstop = item(choice, "backstop")
    assert (choice.verdict, choice.layout.order.verdict, backstop.kind) == ("passed", "passed", "backstop")
    assert backstop.duty["holding_torque_nm"] == pytest.approx(1.5 * duty.torque_nm / duty.ratio)
    assert "sentido" in parts(choice, "es")["backstop"].designation


@pytest.mark.parametrize(
    ("axis", "loads", "name"),
    [
        ("down", {"axial_load": 3000}, "rigid coupling"),
        ("down", {}, "output coupling"),
        ("level", {"axial_load": 3000}, "output coupling"),
        ("level", {"radial_load": 300, "load_distance": 900}, "rigid coupling"),
    ],
)
def test_a_shaft_that_hangs_on_the_reducer_has_a_rigid_coupling(chosen_drive, axis, loads, name):
    bought = parts(chosen_drive(duty=AGITATOR | loads, machine={"axis": axis}))
    assert {"rigid coupling", "output coupling"} & set(bought) == {name}


def test_a_rigid_coupling_is_bought_for_the_moment_at_its_flanges(chosen_drive):
    duty = AGITATOR | {"radial_load": 300, "load_distance": 1500}
    rigid = item(
        chosen_drive(duty=duty, machine={"axis": "down", "shaft": "60m6"}, reducer={"unit": "RALPE 8T"}),
        "rigid coupling",
    )
    assert rigid.duty["bending_moment_nm"] == pytest.approx(300 * (1500 - 95 - 9) / 1000)  # the end, and half the gap


def test_a_flexible_coupling_that_is_named_for_a_hanging_shaft_fails(chosen_drive):
    choice = chosen_drive(duty=AGITATOR | {"axial_load": 3000}, machine={"axis": "down"}, couplings={"output": "HA"})
    assert "make [couplings] output rigid" in said(choice)["rigid-coupling"]


def test_a_rigid_coupling_can_be_asked_for(chosen_drive):
    choice = chosen_drive(reducer=TDN, couplings={"output": "Rigid"}, rigid_coupling={"diameter": 380, "length": 340})
    assert parts(choice)["rigid coupling"].designation.startswith("Ø380 × 340")


def test_every_turning_part_has_a_guard_unless_the_file_declines(chosen_drive):
    guarded = chosen_drive("base-frame", duty=WORM, reducer={"output_side": "both"})
    assert {"input guard", "output guard", "output shaft cap"} <= set(parts(guarded))
    bare = chosen_drive("base-frame", duty=WORM, guards={"fitted": False})
    assert not bare.layout.accessories and "guards" in said(bare, "warning")


@pytest.mark.parametrize("section", ["element", "brake", "backstop", "fluid_coupling", "rigid_coupling"])
def test_the_size_of_an_item_that_the_drive_lacks_is_a_condition(chosen_drive, section):
    choice = chosen_drive(reducer=TDN, **{section: {"mass": 12}})
    assert choice.verdict == "conditional" and f"[{section}] is not used" in said(choice, "warning")["unused"]


@pytest.mark.parametrize(
    ("motor", "shaft", "is_doubted"),
    [
        ({}, "Ø95** m6** × 170**", True),
        ({"shaft": 100}, "Ø100 m6** × 170**", True),
        ({"shaft": "100m6", "shaft_length": 210}, "Ø100 m6 × 210", False),
    ],
)
def test_a_large_motors_shaft_is_assumed_until_it_is_given(chosen_drive, motor, shaft, is_doubted):
    choice = chosen_drive("base-frame", duty={"power": 220, "speed": 1485}, motor=motor)
    bought = parts(choice)
    assert bought["motor"].bores == shaft
    assert bought["input coupling"].bores.startswith("Ø100 " if motor else "Ø95")
    assert ("motor-shaft" in said(choice, "warning")) == is_doubted


@pytest.mark.parametrize(
    ("sections", "words"),
    [
        ({"motor": {"shaft": "80h6+85h6"}}, "one nominal size"),
        ({"motor": {"shaft": 4}}, "motor"),
        ({"couplings": {"input": "rigid"}}, "Only output can be rigid"),
        ({"couplings": {"input": "fluid"}}, 'start = "fluid"'),
        ({"brake": {"brake_torque": 100}}, r"It goes under \[duty\]"),
        ({"brake": {"mass": -1}}, r"\[brake\]"),
    ],
)
def test_a_slip_about_an_item_is_refused(chosen_drive, sections, words):
    with pytest.raises(InputError, match=words):
        chosen_drive(**sections)
