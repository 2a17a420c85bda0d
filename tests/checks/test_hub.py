import pytest

from geargeom import api
from support.verdicts import failures, message, statuses

# TDN 250, SOTECO catalogue line 815: output 110 n6 x 180, input 55 m6, axis height 280, centre distance 430.
HUB = {"hub": "110H7", "hub_length": 180, "key": "28x16", "hub_diameter": 300}
PAST_THE_FOOT = {"hub_offset": 30, "hub_length": 150}


def test_the_right_hub_passes_with_its_fit():
    result = api.check("TDN 250", ratio=14, **HUB, torque=5000, start_torque=2)
    assert (result.ok, result.not_judged) == (True, ())
    assert "45 µm interference to 12 µm clearance" in message(result, "hub-fit")
    assert "we assume" in message(result, "hub-fit")


@pytest.mark.parametrize(
    ("fault", "rule"),
    [
        ({"hub": "100H7"}, "hub-bore"),
        ({"hub": "110E7"}, "hub-fit"),
        ({"hub": "110.2"}, "hub-fit"),
        ({"key": "25x14"}, "key-size"),
        ({"hub_length": 200}, "hub-length"),
        ({"hub_offset": 20}, "hub-length"),
        ({"hub_length": 60}, "key-cover"),
        ({"hub_diameter": 500}, "hub-housing"),  # the foot stands 25 past the shoulder, 230 below the axis
        (PAST_THE_FOOT | {"hub_diameter": 562}, "hub-floor"),
        ({"torque": 12_000}, "key-pressure"),  # 2.4e7 / (110 · 6 · 132) is 275 MPa
    ],
)
def test_each_fault_fails_under_its_rule(fault, rule):
    assert failures(api.check("TDN 250", ratio=14, **HUB | fault)) == {rule}


@pytest.mark.parametrize(
    ("change", "rule"),
    [
        ({"hub": "110K7"}, "hub-fit"),
        ({"hub_length": 182}, "hub-length"),
        (PAST_THE_FOOT | {"hub_diameter": 556}, "hub-floor"),
    ],
)
def test_what_may_work_only_warns(change, rule):
    result = api.check("TDN 250", **HUB | change)
    assert (result.ok, statuses(result)[rule]) == (True, "marginal")


def test_a_class_that_the_maker_prints_is_binding():
    assert api.check("MAGMA 10", hub="50H7").ok
    assert failures(api.check("MAGMA 10", hub="50K7")) == {"hub-fit"}


def test_the_input_shaft():
    assert api.check("TDN 250", ratio=14, on="input", hub="55H7", key="16x10", torque=800).ok
    assert "rated-torque" in failures(api.check("TDN 250", ratio=14, on="input", hub="55H7", torque=1400))


def test_a_shaft_on_the_same_side_is_in_the_way():
    def neighbour(**flags):  # TSN 100, line 698: shafts 100 apart, the input 42 with its key 3 proud
        return statuses(api.check("TSN 100", hub="48H7", **flags))["hub-neighbour"]

    assert neighbour(hub_diameter=160, input_side="right") == "failed"
    assert neighbour(hub_diameter=130, input_side="right") == "passed"
    assert neighbour(hub_diameter=160, input_side="left") == "note"


def test_a_hub_inside_an_undimensioned_opening_is_not_judged():
    def housing(**flags):
        return statuses(api.check("MAGMA 10", mounting="base", hub="50H7", **flags))["hub-housing"]

    assert housing(hub_diameter=90) == "not-judged"
    assert housing(hub_diameter=400) == "failed"
    assert housing(hub_diameter=400, hub_offset=70) == "note"


def test_with_nothing_given_a_solid_unit_states_its_shaft_ends():
    result = api.check("TDN 250")
    assert "Ø110 n6 (+0.045/+0.023)" in message(result, "iso286-limits")
    assert "passed" not in statuses(result).values()
