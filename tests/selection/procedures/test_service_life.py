"""The service-life procedure, on the RALPE tables. Expected figures are typed from the printed catalogue."""

import pytest

from geargeom import api
from geargeom.citations import as_filed
from geargeom.errors import CatalogError
from geargeom.messages import spelt
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import LOAD, NotApplicable, procedure_of

AGITATOR = {"power": 3, "speed": 1450, "output_speed": 48, "machine": "variable-density-agitator", "hours": 24}


@pytest.fixture(scope="module")
def three_trains(catalogs):
    return catalogs["ralpe"].types["RALPE-T"]


@pytest.fixture(scope="module")
def procedure(three_trains):
    return procedure_of(three_trains)


@pytest.fixture(scope="module")
def demand(three_trains, procedure):
    def of(machine="light-screw-conveyor", **duty):
        row = three_trains.catalog.table("factors/machines").get(machine)
        return procedure.demand(three_trains, 30.2, Duty(2, 1450, 30.2, machine=machine, **duty), row)

    return of


def values(steps):
    return {step.name: step.value for step in steps}


def checks(candidate):
    return {check.name: check for check in candidate.checks}


def best(type="RALPE-T", **duty):
    return api.select(catalog="ralpe", type=type, **duty).candidates[0]


def test_the_makers_example(demand):
    found = demand(hours=12, starts=10, life_h=26000)
    assert [values(found.steps)[name] for name in ("f1", "f2", "f3")] == [1.25, 1.08, 1.31]
    assert found.service_factor == pytest.approx(1.7685)  # printed, truncated, as 1.76
    assert found.required_kw == pytest.approx(2 * 1.7685)
    assert [as_filed(step.source).split()[-1] for step in found.steps] == ["195", "207", "218", "229", "105", "109"]


@pytest.mark.parametrize(
    ("machine", "hours", "starts", "life", "factors"),
    [
        ("liquid-agitator", 2, 1, 5000, [0.8, 1, 1]),
        ("liquid-agitator", 2.5, 2, 5001, [0.95, 1.15, 1.15]),
        ("bucket-elevator", 16, 40, 50000, [1.25, 1.17, 1.47]),
        ("crusher", 24, 160, 75000, [1.75, 1.16, 1.57]),
        ("crusher", 8, 0, 1000, [1.35, 1, 1]),
    ],
)
def test_factors_go_by_bands(demand, machine, hours, starts, life, factors):
    found = values(demand(machine, hours=hours, starts=starts, life_h=life).steps)
    assert [found["f1"], found["f2"], found["f3"]] == factors


def test_without_a_life_that_of_the_example_is_taken_and_stated(demand):
    found = demand()
    assert values(found.steps)["f3"] == 1.31
    assert "26000 h" in found.warnings[0]


@pytest.mark.parametrize("duty", [{"starts": 161}, {"life_h": 75001}, {"driver": "engine", "cylinders": 4}])
def test_a_duty_beyond_the_tables_is_not_judged(demand, duty):
    with pytest.raises(NotApplicable) as refusal:
        demand(**duty)
    assert "--service-factor" in spelt(str(refusal.value))


def test_a_given_service_factor_is_the_total(demand):
    found = demand(service_factor=1.5, life_h=50000, driver="engine", cylinders=4)
    assert found.required_kw == 3
    assert "50000 h" in found.warnings[0]


@pytest.mark.parametrize(
    ("speed", "power", "warned"),
    [
        (1500, 9.3, False),
        (1400, 9.3, False),
        (1000, 6.2, True),
        (750, 4.65, True),
        (1750, 9.3, True),
        (3000, 9.3, True),
    ],
)
def test_power_falls_with_speed_and_never_rises(three_trains, procedure, speed, power, warned):
    rating = procedure.rating(three_trains, "8", 30.2, speed)
    assert rating.power_kw == pytest.approx(power)
    assert rating.torque_nm == pytest.approx(9550 * power * 30.2 / speed, rel=1e-3)
    assert bool(rating.warnings) == warned


def test_the_vertical_agitator():
    found = best(**AGITATOR, starts=1, life=26000, axial_load=3000)
    assert (found.unit, found.ratio, found.rating_kw) == ("RALPE 8T", 30.2, 9.3)
    assert found.service_factor == pytest.approx(1.45 * 1.31)
    assert found.required_kw == pytest.approx(5.7, abs=0.01)
    assert checks(found)["axial load"].status == checks(found)["thermal"].status == "not-published"
    assert checks(found)["radial load"].status == "not-asked"
    assert best(**AGITATOR, starts=1, life=5000).unit == "RALPE 7T"


def test_an_inflated_cell_selects_nothing_and_its_size_is_listed():
    """As printed, size 2 would carry 1.6 kW at this ratio; its true rating is near 0.6."""
    found = api.select(catalog="ralpe", type="RALPE-D", power=1.5, speed=1450, ratio=14.3, service_factor=1)
    assert found.candidates[0].unit == "RALPE 9D"
    reasons = {rejected.unit: rejected.reason for rejected in found.rejected}
    assert all("Inflated" in reasons[f"RALPE {size}D"] for size in range(2, 9))
    assert "12.4" in reasons["RALPE 4D"] or "16.1" in reasons["RALPE 4D"]


@pytest.mark.parametrize(
    ("motor", "speed", "frame"),
    [(0.37, 1450, "71"), (4, 1450, "100"), (5.5, 1450, "132"), (4, 960, "132"), (55, 1480, "250")],
)
def test_the_input_module_takes_the_motor(motor, speed, frame):
    check = checks(best(power=0.8 * motor, motor_power=motor, speed=speed, ratio=25, service_factor=1))["input module"]
    assert check.status == "passed"
    assert check.message.startswith(f"Input module {frame} ")


def test_power_beyond_the_largest_input_module_is_never_passed():
    found = best(power=100, speed=1480, ratio=25, service_factor=1)
    assert found.unit == "RALPE 13T"
    assert checks(found)["input module"].status == "not-published"
    assert "350 N·m" in checks(found)["input module"].message


def test_an_inverter_range_is_judged_at_constant_torque():
    duty = {"speed": 1450, "ratio": 30.2, "service_factor": 1}
    assert best(power=5.2, **duty).unit == "RALPE 7T"
    assert best(power=5.2, min_speed=500, **duty).unit == "RALPE 8T"  # 5.2 kW at 1450 rpm is more torque than at 1500
    assert checks(best(power=5, min_speed=500, **duty))["speed range"].status == "passed"


def test_the_enquiry_has_the_makers_order_code(three_trains, procedure):
    duty = Duty(2, 1450, 21, service_factor=1, motor_kw=2.2, given={"motor_power": 2.2})
    assert dict(procedure.enquiry(three_trains, "5", 21, duty))["Order code"].startswith("5 T P - T 100 i=21 ")


def test_the_unit_that_is_built_has_the_module_that_was_checked(three_trains, procedure):
    duty = Duty(6, 1450, 30.2, service_factor=1, motor_kw=7.5, given={"motor_power": 7.5})
    demand, rating = procedure.demand(three_trains, 30.2, duty, None), procedure.rating(three_trains, "8", 30.2, 1450)
    options = procedure.assess(three_trains, "8", 30.2, duty, demand, rating).options
    assert dict(options) == {"input": "shaft", "motor_frame": "132"}


@pytest.mark.parametrize(
    ("sound", "edited"),
    [("rated_from_rpm = 1400", 'rated_from_rpm = "1400 rpm"'), ("motor_rpm = [750, 3000]", "motor_rpm = 3000")],
)
def test_a_constant_of_the_wrong_kind_is_named(copy_catalog, sound, edited):
    settings = copy_catalog("ralpe") / "catalog.toml"
    settings.write_text(settings.read_text().replace(sound, edited))
    with pytest.raises(CatalogError, match=edited.split()[0]):
        best(power=1, speed=1450, ratio=25, service_factor=1, catalogs=settings.parent.parent)


@pytest.fixture(scope="module")
def assess(three_trains, procedure):
    """Size 8 at ratio 30.2: its findings by rule, the options that it settles, and its order code."""

    def of(power=6, speed=1450, **more):
        duty = Duty(power, speed, 30.2, service_factor=1, **more)
        demand = procedure.demand(three_trains, 30.2, duty, None)
        found = procedure.assess(
            three_trains, "8", 30.2, duty, demand, procedure.rating(three_trains, "8", 30.2, speed)
        )
        code = dict(procedure.enquiry(three_trains, "8", 30.2, duty))["Order code"].partition(" (P is")[0]
        return {check.rule: check for check in found.checks}, dict(found.options), code

    return of


def test_a_motor_that_was_not_named_does_not_choose_the_module(assess):
    assert assess(6, motor_kw=11)[1]["motor_frame"] == "132"  # 6.6 kW
    assert assess(6, motor_kw=11, given={"motor_power": 11})[1]["motor_frame"] == "160"


@pytest.mark.parametrize(
    ("frame", "status"), [("112", "failed"), ("132M", "passed"), ("200", "passed"), ("63", "failed")]
)
def test_the_module_that_is_asked_for_is_the_one_checked(assess, frame, status):
    findings, _, code = assess(options={"input": "shaft", "motor_frame": frame})
    assert findings["input-module"].status == status
    assert status == "failed" or code == f"8 T P - T {frame[:3]} i=30.2"


@pytest.mark.parametrize("options", [{"input": "motor"}, {"motor_frame": "132M"}])
def test_a_gearmotor_has_no_free_shaft(assess, options):
    findings, settled, code = assess(motor_kw=7.5, options=options)
    assert findings.keys().isdisjoint({"input-module", "motor-speed"})
    assert (settled, code) == ({}, "8 T P - S 132 / 7.5-1500 i=30.2")  # in the form of line 349


def test_speeds_that_the_tables_do_not_cover_bear_on_the_load(assess):
    assert assess(speed=960, options={"input": "motor"})[0]["motor-speed"].inputs == LOAD
    assert assess(speed=1750)[0]["input-speed"].inputs == LOAD
    assert assess(double_input=True)[0]["double-input"].inputs == ("double_input",)


@pytest.mark.parametrize(("speed", "share"), [(1450, 1), (3000, 1), (750, 0.5)])
def test_offers_carry_the_makers_motors(three_trains, procedure, speed, share):
    motors = next(iter(procedure.offers(three_trains, speed, 30, 31))).motors
    assert [(motor.frame, motor.power_kw) for motor in (motors[0], motors[-1])] == [
        ("71A", 0.25 * share),
        ("250M", 55 * share),
    ]
