"""The output-power method on the MAGMA tables. Expected figures are typed from the catalogue."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from geargeom import api
from geargeom.errors import InputError
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import procedure_of

CV, KGF = 0.7355, 9.80665
GEAR_EXAMPLE = {"power": "5CV", "speed": 1750, "ratio": 10, "service_factor": 1, "element": "gear"}


@pytest.fixture(scope="module")
def select(catalogs):
    def run(**duty):
        return api.select(**{"catalogs": catalogs, "catalog": "magma", **duty})

    return run


def rating(catalogs, size, ratio, speed):
    unit_type = catalogs["magma"].types["MAGMA-1" if ratio < 100 else "MAGMA-2"]
    return procedure_of(unit_type).rating(unit_type, str(size), ratio, speed)


def values(candidate):
    return {step.name: step.value for step in candidate.steps}


def statuses(candidate):
    return {check.name: check.status for check in candidate.checks}


def reasons(selection):
    return {rejected.unit: rejected.reason for rejected in selection.rejected}


def test_the_catalogues_agitator_example(select):
    found = select(power="2,6CV", speed=1750, output_speed=60, machine="agitator-pure-liquid", hours=12)
    best = found.candidates[0]
    assert (best.unit, best.ratio, best.service_factor) == ("MAGMA 10", 30, 1.25)
    assert best.required_kw == pytest.approx(3.25 * CV, rel=1e-4)
    assert best.rating_kw == pytest.approx(4.69 * CV, rel=1e-4)
    assert best.rated_torque_nm == pytest.approx(57.6 * KGF)
    assert best.efficiency == pytest.approx(0.70)
    assert values(best)["motor power"] == pytest.approx(4.64 * CV, rel=1e-3)
    assert values(best)["effective ratio"] == 31
    assert best.output_rpm == pytest.approx(56.45, abs=0.005)
    assert "MAGMA 08" in reasons(found)  # its input row, 4.50 CV, would pass; its output row is 3.02
    assert all(step.source for step in best.steps[2:])  # the first two go from CV to kW


def test_the_catalogues_radial_load_example(select):
    found = select(**GEAR_EXAMPLE, pitch_diameter=100, load_distance=60)
    best = found.candidates[0]
    assert best.unit == "MAGMA 08"
    assert values(best)["radial load"] == pytest.approx(511.57 * KGF, rel=1e-4)
    assert values(best)["radial capacity"] == pytest.approx(607 * KGF)
    assert values(best)["radial limit of the bearing"] == pytest.approx(560.8 * KGF, rel=1e-4)
    assert values(best)["radial limit of the shaft"] == pytest.approx(675 * KGF)
    assert statuses(best)["radial load"] == "passed"
    assert "radial load" in reasons(found)["MAGMA 07"]  # it has the power, 5.31 CV, but 28000/60 = 467 kgf


def test_a_radial_load_with_no_distance_acts_at_mid_shaft(select):
    duty = {"power": "5CV", "speed": 1750, "ratio": 10, "service_factor": 1}
    assert select(**duty, radial_load=547 * KGF).candidates[0].unit == "MAGMA 07"
    assert select(**duty, radial_load=549 * KGF).candidates[0].unit == "MAGMA 08"


def test_the_smallest_size_has_no_radial_capacity(select):
    best = select(power=0.1, speed=1750, ratio=10, service_factor=1, radial_load=500).candidates[0]
    assert (best.unit, statuses(best)["radial load"]) == ("MAGMA 03", "not-published")


def test_a_vertical_agitator_on_a_50_hz_motor(select):
    found = select(
        power=3, speed=1450, output_speed=48, machine="agitator-variable-density", hours=24, starts=1, axial_load=3000
    )
    best = found.candidates[0]
    assert (best.unit, best.ratio, best.service_factor) == ("MAGMA 14", 30, 1.5)
    assert best.required_kw / CV == pytest.approx(6.12 * (1450 / 30 / 48) ** 3, abs=0.005)  # a little fast
    assert best.rating_kw / CV == pytest.approx((8.54 + 6.01) / 2, rel=1e-4)
    assert best.efficiency == pytest.approx(0.735)
    assert best.loss_kwh_per_year == pytest.approx(3.063 * (1 / 0.735 - 1) * 8760, rel=0.001)
    assert 5.5 < values(best)["motor power"] <= 7.5
    assert "MAGMA 12" in reasons(found)
    assert statuses(best) == {
        "mechanical": "passed",
        "thermal": "not-published",
        "starting torque": "not-asked",
        "radial load": "not-asked",
        "axial load": "not-published",
        "speed range": "not-asked",
    }


@pytest.mark.parametrize(
    ("duty", "factor"),
    [
        ({"machine": "generator", "hours": 0.5}, 0.8),
        ({"machine": "generator", "hours": 10, "starts": 10}, 1.0),
        ({"machine": "generator", "hours": 10, "starts": 11}, 1.25),
        ({"machine": "hammer-mill", "hours": 2}, 1.25),
        ({"machine": "hammer-mill", "hours": 10.5}, 1.75),
        ({"machine": "rubber-refiner", "hours": 1}, 1.5),  # starred: always the row for over 10 h
        ({"machine": "screw-feeder", "hours": 8, "driver": "engine-4"}, 1.5),
        ({"machine": "screw-feeder", "hours": 24, "driver": "engine-1"}, 2.0),
    ],
)
def test_service_factors(select, duty, factor):
    assert select(power=1, speed=1750, ratio=20, **duty).candidates[0].service_factor == factor


def test_a_double_input_leaves_four_fifths(select):
    duty = {"power": "4CV", "speed": 1750, "ratio": 30, "service_factor": 1}
    assert select(**duty).candidates[0].unit == "MAGMA 10"
    best = select(**duty, double_input=True).candidates[0]
    assert best.unit == "MAGMA 12"  # 0.8 × 4.69 = 3.75
    assert values(best)["motor power"] == pytest.approx(4 * CV / 0.72, rel=1e-4)


def test_speeds_beyond_the_tables_never_raise_the_rating(catalogs, select):
    slow, fast = rating(catalogs, 10, 30, 575), rating(catalogs, 10, 30, 3500)
    assert slow.power_kw == pytest.approx(3.33 / 2 * CV, rel=1e-4)
    assert fast.power_kw == pytest.approx(4.69 * CV, rel=1e-4)
    assert fast.torque_nm == pytest.approx(57.6 / 2 * KGF)
    assert slow.warnings and fast.warnings
    best = select(power=1, speed=2900, ratio=30, service_factor=1).candidates[0]
    assert statuses(best)["input speed"] == "not-published"


def test_an_inverters_lowest_speed_is_checked_at_constant_torque(select):
    # Size 07 at i 500 has 37.9 kgf·m at 1750 rpm, and only 36.4 at 1150.
    duty = {"power": "0.188CV", "speed": 1750, "ratio": 487.5, "service_factor": 1}
    assert select(**duty).candidates[0].unit == "MAGMA 07"
    best = select(**duty, min_speed=600).candidates[0]
    assert (best.unit, statuses(best)["speed range"]) == ("MAGMA 08", "passed")


def test_two_stages_take_their_efficiency_from_the_two_power_rows(catalogs):
    rated = rating(catalogs, 17, 300, 1750)
    assert (rated.ratio, rated.efficiency) == (310, pytest.approx(1.88 / 3.24))


def test_a_derived_rating_says_so(catalogs):
    assert "derived" in " ".join(rating(catalogs, 34, 3600, 1450).damaged)
    assert not rating(catalogs, 34, 3600, 1150).damaged


def test_an_unusable_rating_rejects_its_size(copy_catalog, select):
    folder = copy_catalog("magma")
    table = folder / "ratings/one-stage.csv"
    table.write_text(table.read_text().replace("\n10,30,1750,4.69,", "\n10,30,1750,?,"))
    found = select(power="3.25CV", speed=1750, ratio=30, service_factor=1, catalogs=folder.parent)
    assert found.candidates[0].unit == "MAGMA 12"
    assert "unusable" in reasons(found)["MAGMA 10"]


def test_no_size_is_chosen_above_the_oil_tables_ambient(select):
    with pytest.raises(InputError, match="50 °C"):
        select(power=1, speed=1750, ratio=20, service_factor=1, ambient=51)


@given(
    power=st.floats(0.005, 15),
    more=st.floats(1, 3),
    speed=st.sampled_from([720, 1150, 1450, 1750]),
    ratio=st.sampled_from([15, 40, 80, 150, 900, 3600]),
)
def test_more_power_never_selects_a_smaller_size(select, power, more, speed, ratio):
    def size(kw):
        found = select(power=kw, speed=speed, ratio=ratio, service_factor=1).candidates
        return int(found[0].size) if found else 99

    assert size(power) <= size(power * more)


@pytest.fixture(scope="module")
def worm(catalogs):
    return catalogs["magma"].types["MAGMA-1"]


def test_offers_go_by_each_sizes_effective_ratio(worm):
    offers = list(procedure_of(worm).offers(worm, 1750, 30.5, 31.5))
    assert ("10", 30) in {(offer.size, offer.ratio) for offer in offers}  # it has 31 teeth
    assert all(30.5 <= offer.rating.ratio <= 31.5 for offer in offers)


@pytest.mark.parametrize(("output", "status"), [("solid", "passed"), ("hollow", "not-published")])
def test_the_radial_capacity_is_for_a_solid_shaft(worm, output, status):
    """Line 74: a hollow shaft runs in ball bearings, not in taper roller bearings."""
    procedure = procedure_of(worm)
    duty = Duty(1, 1750, 10, service_factor=1, radial_load_n=1000, options={"output": output})
    demand = procedure.demand(worm, 10, duty, None)
    checks = procedure.assess(worm, "8", 10, duty, demand, procedure.rating(worm, "8", 10, 1750)).checks
    assert [(check.status, "radial_load" in check.inputs) for check in checks if check.rule == "radial-load"] == [
        (status, True)
    ]


@pytest.mark.parametrize(
    ("more", "inputs"),
    [
        ({}, {"machine", "hours", "starts", "driver"}),
        ({"driver": "engine", "cylinders": 4}, {"machine", "hours", "driver"}),
        ({"service_factor": 1, "double_input": True}, {"double_input"}),
    ],
)
def test_the_demand_lists_what_it_allowed_for(worm, more, inputs):
    machine = worm.catalog.table("factors/machines").get("generator")
    assert set(procedure_of(worm).demand(worm, 10, Duty(1, 1750, 10, **more), machine).inputs) == inputs
