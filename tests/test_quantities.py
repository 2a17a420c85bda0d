import pytest

from geargeom.errors import InputError
from geargeom.inputs import quantities as q


@pytest.mark.parametrize(
    ("typed", "kind", "expected"),
    [
        ("55", q.POWER, 55),
        (" 55 kW ", q.POWER, 55),
        ("2,6CV", q.POWER, 2.6 * 0.7355),
        ("75hp", q.POWER, 75 * 0.7457),
        ("750 W", q.POWER, 0.75),
        ("0.750", q.POWER, 0.75),
        ("1.234,5", q.POWER, 1234.5),
        ("1,234.5", q.POWER, 1234.5),
        ("2500daNm", q.TORQUE, 25_000),
        ("57.6kgfm", q.TORQUE, 57.6 * 9.80665),
        ("18 kN·m", q.TORQUE, 18_000),
        ("18 000 N.m", q.TORQUE, 18_000),
        ("1\u00a0450 rpm", q.INPUT_SPEED, 1450),
        ("1450 min⁻¹", q.INPUT_SPEED, 1450),
        ("20:1", q.RATIO, 20),
        ("1:20", q.RATIO, 20),
        ("i=3,15", q.RATIO, 3.15),
        ("−5 °C", q.TEMPERATURE, -5),
        ("40ºC", q.TEMPERATURE, 40),
        ("0.8 m", q.LENGTH, 800),
        (7, q.POWER, 7),
    ],
)
def test_quantities_as_people_type_them(typed, kind, expected):
    assert q.quantity(typed, kind, "x") == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("typed", ["1.500", "1,500"])
def test_two_readings_are_settled_only_where_one_is_absurd(typed):
    notes = []
    assert q.quantity(typed, q.INPUT_SPEED, "speed", notes) == 1500
    assert "read as 1500 rpm" in notes[0]
    with pytest.raises(InputError, match=r"1\.5 or 1500 kW"):
        q.quantity(typed, q.POWER, "power")


@pytest.mark.parametrize(
    "typed", ["0", "-5", "nan", "inf", "1e99", "1e999", "", "abc", "5 rpm", "1.2.3", float("nan"), 10**400, True, [5]]
)
def test_an_unusable_power_names_its_flag(typed):
    with pytest.raises(InputError, match="--power") as refusal:
        q.quantity(typed, q.POWER, "power")
    assert refusal.value.field == "power"


def test_a_choice_ignores_case_and_hyphens_and_suggests():
    assert q.choice("Right Angle", ("parallel", "right-angle"), "layout") == "right-angle"
    with pytest.raises(InputError, match="Did you mean parallel"):
        q.choice("paralel", ("parallel", "right-angle"), "layout")


@pytest.mark.parametrize(("typed", "meant"), [("✓", True), ("✔\ufe0f", True), ("Sí", True), ("☐", False), (" ", False)])
def test_a_switch_may_be_ticked(typed, meant):
    assert q.yes_or_no(typed, "backstop") is meant


@pytest.mark.parametrize("typed", ["?", "+", "*", "maybe"])
def test_a_sign_that_is_no_tick_does_not_turn_a_switch_off(typed):
    with pytest.raises(InputError, match="Write yes or no"):
        q.yes_or_no(typed, "backstop")
