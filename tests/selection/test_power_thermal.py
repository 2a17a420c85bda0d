"""The power-thermal procedure, size by size. Expected figures are worked by hand from the cited source lines."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from geargeom.catalog.registry import open_catalogs
from geargeom.citations import as_filed
from geargeom.messages import spelt
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import HEAT, LOAD, NotApplicable, procedure_of
from support.editing import in_inches

FAMILIES = ["TSN", "TDN", "TTN", "TCN", "CDN", "CTN", "CCN", "RL2", "RL3", "RL4", "CRL2", "CRL3", "CRL4"]


def find(name):
    unit_type, size = open_catalogs().units(name)[0]
    return procedure_of(unit_type), unit_type, size


def rating(name, ratio, rpm):
    procedure, unit_type, size = find(name)
    return procedure.rating(unit_type, size, ratio, rpm)


def demand(name, machine, **more):
    procedure, unit_type, _ = find(name)
    row = unit_type.catalog.table("factors/machines").get(machine)
    return procedure.demand(unit_type, 20, Duty(10, 1500, 20, machine=machine, **more), row)


def assess(name, ratio, power, rpm=1500, **more):
    procedure, unit_type, size = find(name)
    duty = Duty(power, rpm, ratio, service_factor=1, **more)
    needed = procedure.demand(unit_type, ratio, duty, None)
    return procedure.assess(unit_type, size, ratio, duty, needed, rating(name, ratio, rpm))


def check(assessment, name):
    return next(found for found in assessment.checks if found.rule == name.replace(" ", "-"))


def thermal_limit(assessment):
    return [step.value for step in assessment.steps if step.name.startswith("thermal limit")][-1]


@pytest.mark.parametrize(
    ("name", "ratio", "rpm", "power", "warned"),
    [
        ("TDN 250", 14, 1000, 135, False),  # line 754
        ("TDN 250", 14, 1250, (200 + 135) / 2, False),
        ("TDN 250", 14, 500, 105 * 500 / 750, True),
        ("TDN 250", 14, 3000, 200, True),  # never raised
        ("RL2 280", 18, 1000, 157 * 2 / 3, True),  # line 407 has 1500 rpm only
        ("RL2 280", 18, 1800, 157, True),
        ("CTN 280", 45, 1000, 60, True),  # derived from the 90 of line 1494
        ("CDN 250", 9, 1500, 290, False),  # repaired: a note, not a warning
        ("CDN 225", 9, 1000, 136, False),  # sound, beside a lost cell
    ],
)
def test_rating_at_any_speed(name, ratio, rpm, power, warned):
    found = rating(name, ratio, rpm)
    assert found.power_kw == approx(power)
    assert bool(found.warnings + found.damaged) is warned
    assert found.torque_nm == approx(9550 * power * ratio / rpm, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "ratio", "rpm"),
    [("CDN 225", 9, 1500), ("CDN 225", 9, 1450), ("CDN 225", 9, 1800), ("TSN 400", 2, 600), ("CTN 125", 14, 1000)],
)
def test_a_lost_cell_gives_no_rating_and_says_why(name, ratio, rpm):
    found = rating(name, ratio, rpm)
    assert found.power_kw is None
    assert "line" in found.working


def test_a_size_that_is_not_offered_has_no_rating():
    assert rating("CDN 160", 14, 1500) is None
    assert rating("TSN 280", 1.25, 1500) is None


@given(st.sampled_from(FAMILIES), st.data(), st.floats(50, 3000), st.floats(1, 2))
def test_power_never_falls_with_speed(name, data, rpm, times):
    unit_type = open_catalogs().types(type=name)[0]
    procedure = procedure_of(unit_type)
    size = data.draw(st.sampled_from(unit_type.sizes))
    ratio = data.draw(st.sampled_from(procedure.ratios(unit_type, size)))
    slow, fast = (procedure.rating(unit_type, size, ratio, speed).power_kw for speed in (rpm, rpm * times))
    assert fast is None or slow <= fast + 1e-9


@pytest.mark.parametrize(
    ("name", "machine", "more", "factor"),
    [
        ("TDN 250", "belt-conveyor-bulk", {"hours": 3}, 0.9),
        ("TDN 250", "belt-conveyor-bulk", {"hours": 10, "starts": 5}, 1),
        ("TDN 250", "belt-conveyor-bulk", {"hours": 10, "starts": 6}, 1.2),
        ("TDN 250", "belt-conveyor-bulk", {"hours": 10.5, "starts": 26}, 1.25 * 1.2),
        ("TDN 250", "ball-mill", {"hours": 2, "starts": 61}, 2 * 1.2),  # printed for 24 h only
        ("TDN 250", "ball-mill", {"starts": 0, "driver": "water-turbine"}, 2 * 1.1),
        ("TDN 250", "ball-mill", {"driver": "engine", "cylinders": 2}, 2 * 1.25),
        ("TDN 250", "ball-mill", {"driver": "engine", "cylinders": 3}, 2 * 1.1),  # line 601
        ("RL2 250", "ball-mill", {"driver": "engine", "cylinders": 3}, 2 * 1.25),  # line 306
        ("RL2 250", "ball-mill", {"driver": "engine", "cylinders": 8}, 2 * 1.1),
        ("RL2 250", "piston-compressor-irregularity-1-100", {"hours": 8, "starts": 10}, 1.75 * 1.12),
    ],
)
def test_service_factor(name, machine, more, factor):
    found = demand(name, machine, **more)
    assert (found.service_factor, found.required_kw) == approx((factor, 10 * factor))


@pytest.mark.parametrize(("name", "machine"), [("TDN 250", "metal-shear"), ("RL2 250", "frequency-converter")])
def test_a_lost_factor_is_not_guessed(name, machine):
    with pytest.raises(NotApplicable, match="lost") as refusal:
        demand(name, machine, hours=8)
    assert "--service-factor" in spelt(str(refusal.value))


@pytest.mark.parametrize("name", ["TDN 250", "RL2 250"])
def test_heat_beyond_the_factors_is_refused(name):
    with pytest.raises(NotApplicable, match="end at 50 °C"):
        demand(name, "ball-mill", ambient_c=51)


def test_a_cold_site_is_left_to_the_maker():
    found = check(assess("TDN 250", 8, 50, ambient_c=5), "ambient")
    assert (found.status, found.inputs) == ("not-published", ("ambient",))
    assert as_filed(found.source).endswith("line 2002")


@pytest.mark.parametrize(("name", "ambient", "line"), [("TDN 250", 31, 2002), ("RL2 250", 41, 65)])
def test_a_warm_site_may_need_another_oil(name, ambient, line):
    assert any(f"line {line})" in as_filed(one) for one in assess(name, 8, 50, ambient_c=ambient).warnings)
    assert not any("on the oil" in one for one in assess(name, 8, 50, ambient_c=30).warnings)


def test_the_demand_lists_what_its_factor_allowed_for():
    assert set(demand("TDN 250", "ball-mill").inputs) == {"machine", "hours", "starts", "driver"}
    assert demand("TDN 250", "ball-mill", service_factor=2).inputs == ()


@pytest.mark.parametrize(
    ("name", "ratio", "power", "more", "cooling", "limit"),
    [
        ("TDN 250", 8, 140, {}, "none", 140),  # lines 771, 780, 786; equality passes
        ("TDN 250", 8, 141, {}, "fan", 230),
        ("TDN 250", 8, 231, {}, "fan+coil", 380),
        ("TDN 250", 8, 141, {"max_cooling": "none"}, "fan", 230),  # not allowed, so the search rejects the size
        ("TDN 250", 8, 140, {"max_cooling": "coil"}, "none", 140),
        ("TDN 250", 8, 231, {"ambient_c": 40, "duty_cycle": 80}, "fan+coil", 380 * 0.86),  # f5 is not for PG3
        ("TDN 250", 8, 100, {"ambient_c": 25, "duty_cycle": 70}, "none", 140 * 0.94 * 1.3),
        ("TDN 250", 8, 100, {"ambient_c": -10, "duty_cycle": 5}, "none", 140 * 1.12 * 1.8),
        ("TDN 250", 8, 100, {"rpm": 500}, "none", 115),  # 135, 125, then 115
        ("TTN 560", 25, 600, {}, "coil", 730),
        ("TSN 225", 3.15, 170, {"rpm": 1000}, "fan", 280 * 2 / 3),  # line 669 is unusable
        ("RL2 400", 8, 400, {}, "fan", 585),
        ("RL2 400", 8, 300, {"ambient_c": 35, "duty_cycle": 70}, "none", 358 * (1.06 + 0.9 + 1.25 + 1.06) / 4),
        ("CRL3 355", 20, 200, {}, "fan", 432),  # the printed natural limit, 235, is not trusted
    ],
)
def test_the_least_cooling_that_suffices(name, ratio, power, more, cooling, limit):
    found = assess(name, ratio, power, **more)
    assert (found.cooling, check(found, "thermal").status) == (cooling, "passed")
    assert thermal_limit(found) == approx(limit)
    assert check(found, "thermal").inputs == HEAT


@pytest.mark.parametrize(("name", "ratio", "power"), [("TDN 250", 14, 150), ("TSN 80", 1.25, 40), ("TDN 560", 8, 2000)])
def test_cooling_of_unknown_capacity_is_never_passed(name, ratio, power):
    found = assess(name, ratio, power)
    assert (found.cooling, check(found, "thermal").status) == ("external", "not-published")
    assert set(check(found, "thermal").inputs) == {*LOAD, *HEAT}
    assert check(found, "thermal").text not in found.warnings


def test_starting_torque():
    direct = {"motor_kw": 160, "start_torque": 2.5}
    assert check(assess("TDN 250", 14, 100, **direct), "starting torque").status == "passed"  # 400 = 2 × 200
    assert check(assess("TDN 250", 16, 100, **direct), "starting torque").status == "failed"
    assert check(assess("TDN 250", 16, 100), "starting torque").status == "not-asked"
    assert check(assess("RL2 250", 16, 100, **direct), "starting torque").status == "not-published"


def test_shaft_loads_and_overspeed_go_to_the_maker():
    found = assess("TDN 250", 14, 50, rpm=1800, radial_load_n=5000, axial_load_n=3000)
    assert {check(found, name).status for name in ("radial load", "axial load", "input speed")} == {"not-published"}


@pytest.mark.parametrize(
    ("name", "ratio", "power", "lowest", "status"),
    [
        ("TDN 250", 14, 100, None, "not-asked"),
        ("TDN 250", 14, 200, 750, "passed"),
        ("TDN 250", 14, 100, 300, "not-published"),
        ("TDN 200", 10, 148, 750, "failed"),  # 750 rpm passes with 80, but 1000 rpm has only 95 (line 745)
        ("RL2 250", 14, 100, 750, "not-published"),
    ],
)
def test_inverter_range(name, ratio, power, lowest, status):
    assert check(assess(name, ratio, power, min_speed_rpm=lowest), "speed range").status == status


@pytest.mark.parametrize(
    ("name", "ratio", "rpm", "status", "pump"),
    [
        ("TDN 500", 7.1, 1450, "passed", True),  # line 735
        ("TDN 500", 7.1, 1000, "passed", False),
        ("TDN 500", 8, 1500, "passed", False),
        ("TSN 250", 1.25, 1500, "passed", True),  # a 222 mm pinion runs at 17.5 m/s
        ("TSN 250", 5, 1500, "not-published", False),
        ("CRL3 250", 20, 1500, "not-published", False),
    ],
)
def test_oil_pump(name, ratio, rpm, status, pump):
    found = assess(name, ratio, 50, rpm=rpm)
    assert check(found, "lubrication").status == status
    assert any("Order it with an oil pump" in warning for warning in found.warnings) is pump
    assert check(found, "lubrication").inputs == ()  # it limits nothing that was given, so it is no condition


@pytest.mark.parametrize(
    ("name", "ratio", "efficiency"), [("TSN 80", 2, 0.99), ("CTN 250", 20, 0.97), ("RL3 250", 50, 0.985**3)]
)
def test_efficiency(name, ratio, efficiency):
    assert rating(name, ratio, 1500).efficiency == approx(efficiency)


def test_an_inverter_range_that_rests_on_a_derived_cell_says_so():
    assert any("derived figure, 45" in text for text in assess("CTN 280", 45, 50, min_speed_rpm=750).damaged)


def test_a_borrowed_table_is_declared():
    assert "does not name TDV" in rating("TDV 250", 14, 1500).warnings[0]


def test_the_enquiry_asks_only_what_was_not_stated():
    procedure, unit_type, size = find("TDN 250")
    duty = Duty(50, 1400, 14, service_factor=1.5, motor_kw=55, given={"motor_power": 55, "axial_load": 900})
    items = dict(procedure.enquiry(unit_type, size, 14, duty))
    assert items.keys() >= {"Hours a day", "Ambient temperature", "Shocks and moments of inertia"}
    assert items.keys().isdisjoint({"Motor power P1", "Output speed n2", "Absorbed power P2"})
    assert set(items.values()) == {""}


def test_an_ordered_coil_is_tried_though_a_fan_would_do(copy_catalog):
    folder = copy_catalog("soteco")
    with (folder / "thermal/TS.csv").open("a", encoding="utf-8") as table:
        table.write("225,coil,3.15,6.3,1500,250,\n")  # beside 160 kW with no cooling, and 280 with a fan
    unit_type = open_catalogs(folder)["soteco"].types["TSN"]
    procedure = procedure_of(unit_type)

    def cooling(power, allowed):
        duty = Duty(power, 1500, 3.15, service_factor=1, max_cooling=allowed)
        needed = procedure.demand(unit_type, 3.15, duty, None)
        return procedure.assess(unit_type, "225", 3.15, duty, needed, rating("TSN 225", 3.15, 1500)).cooling

    assert [cooling(200, "external"), cooling(200, "coil"), cooling(260, "coil")] == ["fan", "coil", "fan"]


def test_a_centre_distance_in_inches_gives_the_same_need_for_a_pump(copy_catalog):
    """A pinion of 2 × 80 / 2.25 = 71.1 mm runs at 11.2 m/s at 3000 rpm and at 13.0 m/s at 3500; the limit is 12."""
    folder = copy_catalog("soteco")
    in_inches(folder, "dimensions/TSN", "A")
    unit_type, size = open_catalogs(folder.parent).units("TSN 80")[0]
    needs = [procedure_of(unit_type).needs_pump(unit_type, size, 1.25, rpm, "none") for rpm in (3000, 3500)]
    assert needs == [None, True]
