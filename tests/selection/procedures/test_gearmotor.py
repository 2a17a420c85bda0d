"""Gearmotor tables. Expected rows are read off the table in this file."""

import pytest

from geargeom import api
from geargeom.errors import NotOffered
from support.torque_makers import maker

TABLE = """size,ratio,motor_kw,output_rpm,torque_nm,service_factor,radial_load_n
30,20,0.75,70,98,2,3000
30,20,1.1,71,142,1.4,2800
30,20,1.5,71,194,1,2500
30,20,0.55,46,110,1.9,3300
40,20.5,1.1,69,146,2.7,5000
40,20.5,1.5,69,199,2,4800
40,20.5,2.2,70,288,1.4,4500
"""


def select(tmp_path, table=TABLE, **duty):
    usual = {"torque": 120, "speed": 1450, "output_speed": 70, "service_factor": 1.2, "type": "AX"}
    return api.select(catalogs=maker(tmp_path, table, procedure="gearmotor"), **usual | duty)


def row(found):
    return found.candidates[0].unit, found.candidates[0].motor_kw


def test_the_table_alone_lints_clean(tmp_path):
    assert not api.lint(maker(tmp_path, TABLE, procedure="gearmotor")).findings


@pytest.mark.parametrize(
    ("duty", "expected"),
    [
        ({"torque": 98}, ("AX 30", 0.75)),
        ({"torque": 99}, ("AX 30", 1.1)),
        ({"service_factor": 1.4}, ("AX 30", 1.1)),
        ({"service_factor": 1.5}, ("AX 40", 1.1)),  # 120 × 1.5 is within 142 × 1.4, but the row's factor is not
        ({"torque": 200}, ("AX 40", 2.2)),
        ({"motor_power": 1.5}, ("AX 40", 1.5)),
        ({"motor_frame": "90L", "service_factor": 1}, ("AX 30", 1.5)),
        ({"motor_reserve": 25}, ("AX 40", 1.5)),  # 150 N·m
        ({"radial_load": 2900}, ("AX 40", 1.1)),
        ({"speed": 950, "output_speed": 46, "torque": 100}, ("AX 30", 0.55)),
    ],
)
def test_the_row_that_is_taken(tmp_path, duty, expected):
    found = select(tmp_path, **duty)
    assert row(found) == expected
    assert found.candidates[0].verdict == "passed"


def test_it_runs_at_the_printed_speed_with_its_motor(tmp_path):
    found = select(tmp_path).candidates[0]
    assert found.output_rpm == pytest.approx(71)
    assert found.rated_torque_nm == pytest.approx(142 * 1.4)
    assert found.required_torque_nm == pytest.approx(144)
    assert found.efficiency == pytest.approx(0.9598, abs=1e-4)  # 142 × 71 / 9549.3 / 1.1
    assert "input motor, motor frame 90S" in found.designation


@pytest.mark.parametrize(
    "duty",
    [
        {"torque": 289, "service_factor": 1},
        {"motor_power": 4},
        {"motor_power": 0.75},
        {"input": "shaft"},
        {"motor_frame": "132"},
    ],
)
def test_what_is_not_listed_is_not_offered(tmp_path, duty):
    assert not select(tmp_path, **duty).candidates


def test_a_speed_that_no_motor_has_is_named(tmp_path):
    with pytest.raises(NotOffered, match="whose motor runs near 2900 rpm"):
        select(tmp_path, speed=2900, output_speed=145)


@pytest.mark.parametrize(
    "damaged", ["30,20,1.1,71,?,1.4", "30,20,1.1,71,142,?", "30,20,?,71,142,1.4", "30,?,1.1,71,142,1.4"]
)
def test_a_row_with_an_unusable_cell_is_never_taken(tmp_path, damaged):
    assert row(select(tmp_path, TABLE.replace("30,20,1.1,71,142,1.4", damaged))) == ("AX 40", 1.1)


def test_an_inch_table(tmp_path):
    table = "size,ratio,motor_hp,input_rpm,torque_lbin,service_factor\n3,25,2,1750,1730,1.6\n"
    found = select(tmp_path, table, speed=1750, torque="1700 lbin").candidates[0]
    assert found.motor_kw == pytest.approx(1.4914)
    assert found.rated_torque_nm == pytest.approx(312.74, abs=0.01)  # 1730 × 1.6 × 0.112985
    assert found.motor_frame == "90L"


def test_with_only_output_speeds_the_ratio_is_a_condition_and_the_factor_is_one(tmp_path):
    table = "size,motor_kw,output_rpm,torque_nm\n25,1.1,71,140\n"
    found = select(tmp_path / "a", table, service_factor=1).candidates[0]
    assert found.output_rpm == pytest.approx(71)
    assert [line.partition(":")[0] for line in found.conditions] == ["Ratio"]
    assert not select(tmp_path / "b", table, service_factor=1.1).candidates
