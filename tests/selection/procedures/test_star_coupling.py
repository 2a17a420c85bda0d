"""Star couplings. Expected figures are worked from lines 64-116."""

import pytest

from geargeom import api
from geargeom.errors import InputError
from support.editing import replace

KW_PER_CV = 0.73549875


def select(series, **duty):
    return api.select(type=series, **{"speed": 1000, "service_factor": 1} | duty)


def test_no_size_is_rated_above_either_printed_figure(catalogs):
    for series, column, scale in (("S", "max_torque_danm", 10), ("TC", "torque_kgfm", 9.80665)):
        for row in catalogs["couplings"].table(f"ratings/{series}"):
            lower = min(row.required(column) * scale, row.required("cv_per_rpm") * 7023.5)
            assert api.show(row.text("size")).rated_torque_nm == pytest.approx(lower, rel=2e-4)


@pytest.mark.parametrize(("cv", "unit"), [(10, "SR-90"), (10.1, "SR-105")])
def test_the_users_factor_meets_the_lower_rating(cv, unit):
    """SR-90 has 0.015 CV/rpm, where its 16 daN·m would give 0.023."""
    best = select("S", power=cv * KW_PER_CV, service_factor=1.5).candidates[0]
    assert (best.unit, best.verdict) == (unit, "passed")


def test_the_torque_governs_where_it_is_the_lower(copy_catalog):
    folder = copy_catalog("couplings")
    path = folder / "ratings" / "S.csv"
    text = path.read_text(encoding="utf-8")
    path.write_text(text.replace("SR-90,16,", "SR-90,8,").replace("SE-90,16,0.015", "SE-90,16,?"), encoding="utf-8")
    assert api.show("SR-90", catalogs=folder.parent).rated_torque_nm == pytest.approx(80)
    assert api.show("SE-90", catalogs=folder.parent).rating_kw is None


def test_a_machine_is_not_enough():
    with pytest.raises(InputError, match="No service factors are printed"):
        api.select(type="star", power=5, speed=1000, machine="belt conveyor")


def test_speed_and_start_are_checked():
    assert not select("S", power=700, speed=2600).candidates  # SN-245 and SR-300 run to 2500 and 1800 rpm
    assert select("S", power=10, motor_power=10, start_torque=2).candidates[0].unit == "SR-105"  # 191 N·m on 160


def test_a_taper_bush_has_its_number_and_its_listed_bores_only():
    result = select("TC", power=1, shaft_diameter=[24, 30])
    assert result.candidates[0].unit == "TC-90"
    assert 'Taper bushes: 1210\n  Set screws of the bushes: 3/8"' in result.enquiry
    assert not select("TC", power=1, shaft_diameter=23).candidates
    assert any("not to DIN" in one for one in select("TC", power=1, shaft_diameter=28).candidates[0].warnings)


@pytest.mark.parametrize("duty", [{"power": 5000, "speed": 100}, {"power": 5, "speed": 100, "shaft_diameter": 400}])
def test_a_duty_beyond_every_coupling_is_too_weak_though_stars_await_a_factor(duty):
    result = api.select(catalog="couplings", machine="belt conveyor", **duty)
    assert result.reason == "too-weak"
    assert "even with a service factor of 1" in next(one.reason for one in result.rejected if one.unit == "S")


def test_a_duty_that_only_a_star_may_serve_is_not_judged():
    """Only SR-50 and SRL-50 run at 10 000 rpm; A00 and A0 end at 9000."""
    assert api.select(type="A,S", machine="belt conveyor", power=1, speed=9500).reason == "not-judged"


def test_a_disputed_power_per_rpm_is_reported():
    best = select("TC", power=100 * KW_PER_CV).candidates[0]
    assert best.unit == "TC-200"
    assert any("A large step from TC-150" in note for note in best.damaged_cells)


def test_a_named_elastomer_leaves_the_lower_rating_in_force(copy_catalog):
    folder = copy_catalog("couplings")
    replace(folder, "catalog.toml", 'ratings = "S"', 'ratings = "S"\nelastomers = "options/A_elastomers"')
    best = select("S", power=15.1 * KW_PER_CV, elastomer="ht", catalogs=folder.parent).candidates[0]
    assert best.unit == "SR-105"  # SR-90 has 15 CV at 1000 rpm, and its torque alone would give 23
