"""Reducers rated by output torque. Each expected figure is worked out beside it, from the tables in this file."""

import pytest

from geargeom import api
from geargeom.errors import InputError, NotOffered
from support.torque_makers import check, maker, step

PLAIN = "size,ratio,input_rpm,torque_nm\n30,20,1400,200\n30,25,1400,210\n40,20.5,1400,400\n"
SPEEDS = "size,ratio,input_rpm,torque_nm\n30,20,900,240\n30,20,1400,200\n30,20,2800,160\n"
ADAPTERS = (
    "size,ratio,input_rpm,torque_nm,adapter_71_nm,adapter_80_nm,adapter_90\n"
    "30,20,1400,200,60,120,\n40,20,1400,400,,?,yes\n"
)
RADIAL = "size,ratio,input_rpm,torque_nm,radial_load_kn\n30,20,1400,200,4\n"
CLASSES = {
    "service": "load_class,up_to_hours,up_to_starts,factor\n"
    "A,8,10,1\nA,8,100,1.1\nA,24,10,1.2\nA,24,100,1.3\nB,8,10,1.4\nB,8,100,1.5\nB,24,10,1.6\nB,24,100,?\n",
    "load_classes": "load_class,up_to_inertia_ratio\nA,0.3\nB,3\n",
    "machines": "id,name_en,load_class\nbelt-conveyor,Belt conveyor,A\ncrusher,Crusher,B\n",
}


def select(folder, **duty):
    usual = {"torque": 100, "speed": 1400, "ratio": 20, "service_factor": 1, "type": "AX"}
    given = {name: value for name, value in (usual | duty).items() if value is not None}
    return api.select(catalogs=folder, **given)


def best(folder, **duty):
    return select(folder, **duty).candidates[0]


def test_a_table_of_ratings_alone_selects_and_lints_clean(tmp_path):
    folder = maker(tmp_path, PLAIN)
    assert not api.lint(folder).findings
    assert best(folder, service_factor=2).unit == "AX 30"
    assert best(folder, service_factor=2).verdict == "passed"
    found = select(folder, service_factor=2.01)
    assert found.candidates[0].unit == "AX 40"
    assert "Rated 200 N·m at i = 20, below the 201 N·m" in found.rejected[0].reason


@pytest.mark.parametrize(
    "given",
    [
        {"ambient": 45},
        {"radial_load": 500},
        {"axial_load": 500},
        {"start": "dol"},
        {"rotation": "both"},
        {"hours": 16},
        {"input": "motor"},
        {"speed": 1500},
    ],
)
def test_what_it_cannot_judge_is_a_condition(tmp_path, given):
    assert best(maker(tmp_path, PLAIN), **given).verdict == "conditional"


def test_design_and_build_say_what_is_missing(tmp_path):
    folder = maker(tmp_path, PLAIN)
    with pytest.raises(NotOffered, match="`template`, and `dimensions`"):
        api.design(catalogs=folder, type="AX", torque=100, speed=1400, ratio=20, service_factor=1, out=tmp_path / "o")
    with pytest.raises(NotOffered, match="`template`, and `dimensions`"):
        api.build("AX 30", catalogs=folder, out=tmp_path / "o")
    assert not (tmp_path / "o").exists()


def test_a_given_torque_stays_at_a_slower_speed_and_a_given_power_does_not(tmp_path):
    folder = maker(tmp_path, PLAIN)
    slower = best(folder, torque=200, ratio=19.2)
    assert slower.unit == "AX 30"
    assert slower.required_torque_nm == pytest.approx(200)
    # 1.527 kW is 200 N·m at 72.9 rpm, and 208.3 N·m at the real 70 rpm.
    assert best(folder, torque=None, power=1.527, ratio=19.2, speed_tolerance=8).unit == "AX 40"


@pytest.mark.parametrize(
    ("speed", "torque"),
    [(300, 240), (900, 240), (2100, (200 * 1400 + 160 * 2800) / 2 / 2100), (3500, 160 * 2800 / 3500)],
)
def test_the_torque_at_any_speed(tmp_path, speed, torque):
    found = best(maker(tmp_path, SPEEDS), speed=speed)
    assert found.rated_torque_nm == pytest.approx(torque)
    assert found.verdict == ("conditional" if speed > 2800 else "passed")


def test_a_printed_top_speed_settles_a_speed_above_the_table(tmp_path):
    folder = maker(tmp_path, "size,ratio,input_rpm,torque_nm,max_rpm\n30,20,1400,200,1800\n")
    assert best(folder, speed=1750).verdict == "passed"
    assert not select(folder, speed=1850).candidates


def test_an_inverter_may_run_below_the_table(tmp_path):
    found = best(maker(tmp_path, SPEEDS), min_speed=100)
    assert found.verdict == "passed"
    assert check(found, "speed range").margin == pytest.approx(1.4)


def test_an_unusable_cell_is_never_used(tmp_path):
    table = "size,ratio,input_rpm,torque_nm,power_kw\n30,20,1400,?,1.5\n30,?,1400,900,9\n?,20,1400,900,9\n"
    found = select(maker(tmp_path, table + "40,20,1400,400,?\n"))
    assert [one.unit for one in found.candidates] == ["AX 40"]
    assert "unusable" in found.rejected[0].reason


def test_beside_an_unusable_cell_the_faster_speed_counts(tmp_path):
    found = best(maker(tmp_path, SPEEDS.replace("200", "?")), speed=1400)
    assert found.rated_torque_nm == 160
    assert any("No rating can be read" in line for line in found.warnings)


def test_the_exact_ratio_gives_the_speed_and_the_nominal_one_the_name(tmp_path):
    table = "size,ratio,effective_ratio,input_rpm,torque_knm,power_kw\n100,20,19.25,1000,6.8,38\n"
    found = best(maker(tmp_path, table), speed=1000)
    assert (found.ratio, found.rated_torque_nm, found.ratio_tolerance) == (20, 6800, 0)
    assert found.output_rpm == pytest.approx(51.948, abs=0.001)
    assert found.efficiency == pytest.approx(0.9735, abs=0.0001)  # 6800 × 51.948 / 9549.3 / 38


@pytest.mark.parametrize(("unit", "newton_metres"), [("lbin", 112.985), ("lbft", 1355.82), ("danm", 10_000)])
def test_other_units_of_torque(tmp_path, unit, newton_metres):
    folder = maker(tmp_path, f"size,ratio,input_rpm,torque_{unit}\n30,20,1400,1000\n")
    assert best(folder).rated_torque_nm == pytest.approx(newton_metres, rel=1e-5)


def test_a_row_with_only_a_power_takes_the_efficiency_of_another_speed(tmp_path):
    folder = maker(tmp_path, "size,ratio,input_rpm,torque_nm,power_kw\n30,20,1400,200,1.6\n30,20,2800,,2.4\n")
    found = best(folder, speed=2800)
    assert found.rated_torque_nm == pytest.approx(200 * 2.4 / 1.6 / 2)
    assert found.verdict == "passed"


def test_a_power_with_no_efficiency_is_a_condition(tmp_path):
    found = best(maker(tmp_path, "size,ratio,input_rpm,power_hp\n30,20,1400,2\n"))
    assert found.rated_torque_nm == pytest.approx(197.35, abs=0.01)  # 1.4914 kW × 0.97 × 9549.3 / 70
    assert found.verdict == "conditional"


@pytest.mark.parametrize(
    ("duty", "factor"),
    [
        ({"machine": "belt conveyor", "hours": 8, "starts": 10}, 1),
        ({"machine": "belt conveyor", "hours": 9, "starts": 11}, 1.3),
        ({"machine": "crusher", "hours": 8, "starts": 50}, 1.5),
        ({"inertia": 1.2, "motor_inertia": 0.01}, 1.2),  # 1.2 / 20² / 0.01 = 0.3
        ({"inertia": 1.3, "motor_inertia": 0.01}, 1.6),
        ({"machine": "belt conveyor", "inertia": 4, "motor_inertia": 0.01}, 1.6),
        ({"machine": "crusher", "inertia": 0.1, "motor_inertia": 0.01}, 1.6),
        ({"machine": "belt conveyor", "rotation": "both"}, 1.2 * 1.43),
    ],
)
def test_the_service_factor(tmp_path, duty, factor):
    folder = maker(tmp_path, PLAIN, "reversing_factor = 1.43\npeak_factor = 3", **CLASSES)
    found = best(folder, service_factor=None, **duty)
    assert found.service_factor == pytest.approx(factor)
    assert found.verdict == "passed"  # a crusher's jam is within the printed peak of three times the rating


@pytest.mark.parametrize(
    "duty",
    [
        {"machine": "crusher", "starts": 50},
        {"machine": "crusher", "starts": 101},
        {"inertia": 13, "motor_inertia": 0.01},
    ],
)
def test_a_duty_beyond_the_factors_is_not_judged(tmp_path, duty):
    with pytest.raises(InputError, match="no usable service factor"):
        select(maker(tmp_path, PLAIN, **CLASSES), service_factor=None, **duty)


def test_further_factors_multiply_and_settle_their_inputs(tmp_path):
    further = {
        "service_ambient": "up_to_ambient_c,factor\n30,1\n40,1.2\n",
        "service_duty_cycle": "up_to_duty_percent,factor\n50,0.9\n100,1\n",
        "service_driver": "driver,up_to_cylinders,factor\nengine,3,1.5\nengine,,1.25\n",
    }
    duty = {"service_factor": None, "machine": "belt conveyor", "ambient": 35, "duty_cycle": 40, "driver": "engine-6"}
    found = best(maker(tmp_path / "a", PLAIN, **CLASSES, **further), **duty)
    assert found.service_factor == pytest.approx(1.2 * 1.2 * 0.9 * 1.25)
    assert found.verdict == "passed"
    found = best(maker(tmp_path / "b", PLAIN, own='further_factors = ["ambient"]', **CLASSES, **further), **duty)
    assert found.service_factor == pytest.approx(1.2 * 1.2)
    assert found.verdict == "conditional"


@pytest.mark.parametrize(("ambient", "cooling"), [(20, "none"), (40, "fan")])
def test_the_input_power_chooses_the_cooling(tmp_path, ambient, cooling):
    table = "size,ratio,input_rpm,torque_nm,efficiency,thermal_kw,thermal_fan_kw\n30,20,1400,200,0.8,1.3,2\n"
    folder = maker(tmp_path, table, ambient="ambient_c,factor\n20,1\n40,0.8\n")
    found = best(folder, torque=None, power=1, ambient=ambient)  # 1.25 kW go in; at 40 °C 1.04 and 1.6 are allowed
    assert (found.cooling, found.verdict) == (cooling, "passed")
    assert check(found, "thermal").margin == pytest.approx((1.3 if cooling == "none" else 1.6) / 1.25 - 1)


@pytest.mark.parametrize(
    ("peak", "unit", "verdict"), [("380", "AX 30", "passed"), ("370", "AX 40", "passed"), ("?", "AX 30", "conditional")]
)
def test_a_tabulated_peak_goes_before_the_factor(tmp_path, peak, unit, verdict):
    table = f"size,ratio,input_rpm,torque_nm,peak_torque_nm\n30,20,1400,200,{peak}\n40,20,1400,400,\n"
    found = best(maker(tmp_path, table, "peak_factor = 2"), motor_power=1.1, start_torque=2.5)  # 7.503 × 2.5 × 20 = 375
    assert (found.unit, found.verdict) == (unit, verdict)


@pytest.mark.parametrize(("distance", "limit"), [(None, 4000), (40, 4000 * 100 / 115), (140, 250_000 / 150)])
def test_the_radial_limit_at_a_distance(tmp_path, distance, limit):
    cap = 200 if distance == 40 else 250
    folder = maker(tmp_path, RADIAL, radial=f"size,a,b,c,f\n30,100,75,{cap},10\n")  # c is in kN·mm
    found = best(folder, radial_load=1000, load_distance=distance)
    assert check(found, "radial load").margin == pytest.approx(limit / 1000 - 1)


def test_radial_constants_in_inches(tmp_path):
    table = "size,ratio,input_rpm,torque_lbin,radial_load_lbf\n30,20,1400,2000,1000\n"
    folder = maker(tmp_path, table, radial="size,a[in],b[in],c,f[in]\n30,4,3,1500,0.5\n")
    found = best(folder, radial_load="100 lbf", load_distance="2 in")
    assert step(found, "radial limit of the bearing") == pytest.approx(800 * 4.44822, rel=1e-5)
    assert step(found, "radial limit of the shaft") == pytest.approx(600 * 4.44822, rel=1e-5)


def test_the_axial_limit(tmp_path):
    folder = maker(tmp_path / "a", RADIAL, "axial_share = 0.2")
    assert best(folder, axial_load=800).verdict == "passed"
    assert not select(folder, axial_load=801).candidates
    assert best(folder, axial_load=800, radial_load=1000).verdict == "conditional"
    together = maker(tmp_path / "b", RADIAL, "axial_share = 0.2\ncombined_loads = true")
    assert best(together, axial_load=800, radial_load=1000).verdict == "passed"
    assert not select(
        maker(tmp_path / "c", RADIAL.replace(",4\n", ",?\n"), "axial_share = 0.2"), axial_load=1
    ).candidates


@pytest.mark.parametrize(
    ("duty", "unit", "frame"),
    [
        ({"torque": 40, "service_factor": 1.5}, "AX 30", "71"),  # 0.3 kW
        (
            {"torque": 40, "service_factor": 1.6},
            "AX 40",
            "90S",
        ),  # 64 N·m is over adapter 71's limit, and 80 is unusable
        ({"torque": 80, "service_factor": 1.5}, "AX 30", "80"),  # 0.6 kW
        ({"torque": 110, "motor_frame": "90S"}, "AX 40", "90S"),
    ],
)
def test_motor_adapters(tmp_path, duty, unit, frame):
    found = best(maker(tmp_path, ADAPTERS), input="motor", **duty)
    assert (found.unit, found.motor_frame, found.verdict) == (unit, frame, "passed")


def test_an_adapter_does_not_limit_a_free_shaft(tmp_path):
    assert best(maker(tmp_path, ADAPTERS), torque=200).unit == "AX 30"
