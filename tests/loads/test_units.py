"""A unit's own free body: its masses, the sense of its input torque, and the class of its bolts."""

import math
from dataclasses import replace

import pytest

from geargeom import api
from geargeom.errors import InputError
from geargeom.inputs.fields import Given, fields_of
from geargeom.loads.masses import reducer_mass
from geargeom.loads.record import loads_of
from geargeom.order.enquiry import enquiry
from geargeom.order.search import search
from geargeom.output.arguments import FileArguments, file_options
from geargeom.output.delivery import fixed_down
from support.selecting import request_of

G = 9.80665
DUTY = {"power": 75, "speed": 1500, "ratio": 20, "service_factor": 1.5, "type": "TDN"}
CHAIN = {"element": "sprocket", "pitch_diameter": 400, "load_distance": 100, "load_angle": 90}


def order_for(anchor=None, **changes):
    options = file_options(Given(fields_of(FileArguments), {"anchor": anchor}))
    return fixed_down(search(request_of(**DUTY | changes)), options).orders[0]


@pytest.mark.parametrize(("unit_type", "ratio", "sign"), [("TDN", 20, -1), ("TTN", 40, 1)])
@pytest.mark.parametrize("rotation", ["cw", "ccw"])
def test_a_rotation_settles_the_sense_of_the_input_torque(unit_type, ratio, sign, rotation):
    """After two stages both shafts turn alike, so the motor's torque offsets the machine's. After three it adds."""
    order = order_for(type=unit_type, ratio=ratio, rotation=rotation)
    loads = loads_of(order.body)
    running = loads.cases[0]
    of_weight = G * loads.mass_kg * (loads.centre_of_gravity[0] - loads.point[0]) / 1000
    resisting = order.body.output.direction.y * (1 if rotation == "cw" else -1)
    expected = resisting * (running.output_torque_nm + sign * running.input_torque_nm)
    assert running.moment_nm[1] - of_weight == pytest.approx(expected)
    assert running.least[4] == pytest.approx(running.most[4])


@pytest.mark.parametrize(("unit_type", "power"), [("TDN", 5), ("TDN", 200), ("CTN", 40), ("RL2", 40)])
def test_the_estimate_of_a_mass_is_near_those_that_are_printed(unit_type, power):
    spec = order_for(type=unit_type, power=power).model
    unprinted = reducer_mass(replace(spec, mass_kg=None))
    assert unprinted.estimated and unprinted.kg == pytest.approx(spec.mass_kg.value, rel=0.35)


@pytest.mark.parametrize(
    ("form", "assumed"),
    [
        ({"catalog": "ralpe", "input": "motor"}, ("reducer", "motor")),
        ({"catalog": "magma", "input": "lantern"}, ("motor",)),
    ],
)
def test_a_flange_motor_and_an_unprinted_reducer_are_weighed(form, assumed):
    body = order_for(type=None, power=3, speed=1450, **form).body
    loads = loads_of(body)
    reducer, motor = body.masses
    assert (loads.mass_assumed, loads.not_weighed) == (assumed, ())
    assert 30 < motor.kg < 50 and (motor.centre - reducer.centre).length > 250  # 4 kW in cast iron
    assert loads.cases[0].force_n[2] == pytest.approx(-G * (reducer.kg + motor.kg))


def bolts(order):
    (finding,) = (one for one in order.strength if one.rule == "bolt-class")
    return finding


def test_the_anchors_are_given_the_class_that_their_load_needs():
    order = order_for(**CHAIN)
    tension_n = max(case.bolt_tension_n for case in loads_of(order.body).cases)
    stress = tension_n / (0.75 * math.pi / 4 * 24**2)
    finding = bolts(order)
    assert (finding.status, finding.value, finding.limit) == ("passed", pytest.approx(stress), 0.8 * 900)
    assert stress > 0.8 * 640 and "10.9" in finding.text
    assert bolts(order_for()).limit <= 0.8 * 240


def test_anchors_that_no_class_saves_are_a_condition():
    assert order_for().verdict == "passed"
    thin = order_for(anchor="M6")
    assert thin.verdict == "conditional" and thin.conditions == (bolts(thin),)
    assert "anchor" not in enquiry(thin)
    assert bolts(order_for(**CHAIN, figure="bolt_peak_factor=0.5")).status == "marginal"


def test_the_motor_gives_a_fluid_couplings_slip_too():
    direct = order_for(power=72)
    fluid = order_for(power=72, start="fluid")
    assert fluid.drawn_kw == pytest.approx(direct.drawn_kw / 0.97)
    assert (direct.motor.power_kw, fluid.motor.power_kw) == (75, 90)
    assert order_for(power=72, start="fluid", figure="fluid_slip_percent=1").motor.power_kw == 75


def test_a_fluid_start_and_a_flange_motor_are_refused_together():
    with pytest.raises(InputError, match="no room between a flange motor"):
        api.select(power=3, speed=1450, ratio=20, service_factor=1.5, start="fluid", input="lantern")


def test_a_jam_is_judged_though_no_start_is_given():
    jaw = {"type": None, "catalog": "ralpe", "power": 20, "machine": "stone crusher", "service_factor": None}
    assert "stall" in {one.rule for one in order_for(**jaw).conditions}
    assert "stall" not in {one.rule for one in order_for(**jaw | {"machine": "centrifugal pump"}).conditions}


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"element": "coupling", "load_angle": 10}, "load_angle"),
        ({"backstop": True, "holding_factor": 2, "figure": "holding_factor=3"}, "holding_factor"),
        ({"start": "fluid", "figure": "fluid_slip_percent=100"}, "figure"),
    ],
)
def test_an_input_that_could_have_no_effect_is_refused(inputs, field):
    with pytest.raises(InputError) as refusal:
        api.select(**DUTY, **inputs)
    assert refusal.value.field == field
