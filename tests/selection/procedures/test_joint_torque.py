"""Universal joints and telescopic shafts. Expected figures are worked from lines 884-918 and the printed tables."""

import math

import pytest

from geargeom import api
from geargeom.errors import CatalogError, InputError
from support.selecting import steps

JOINTS = {"X", "XD", "TX", "F", "FD", "TF", "Z", "ZD", "TZ"}
DUTY = {"torque": 50, "speed": 300, "hours": 8}


def best(series, **duty):
    return api.select(type=series, **DUTY | duty).candidates[0]


def test_the_formula_with_every_factor():
    """2 CV at 500 rpm is 28.09 N·m; × 1.8 / 0.45 is 112.4; six times that over 0.9 is 749, between XD40 and XD50."""
    duty = {"power": "2CV", "speed": 500, "angle": 30, "driver": "engine-2", "rotation": "both", "hours": 24}
    joint = api.select(type="XD", **duty).candidates[0]
    assert joint.unit == "XD50"
    assert steps(joint)["torque"] == pytest.approx(7023.52 * 2 / 500, rel=1e-4)
    assert joint.margin == pytest.approx(800 / 749.2 - 1, abs=1e-3)
    assert joint.torques_nm == {"working": 180, "static": 800}
    assert any("safe reading" in warning for warning in joint.warnings)


@pytest.mark.parametrize(
    ("angle", "factor"), [(0, 1), (5, 1), (10, 1), (10.5, 0.75), (20, 0.75), (25, 0.45), (40, 0.3), (45, 0.25)]
)
def test_the_angle_takes_the_next_printed_column_and_no_credit(angle, factor):
    assert best("F", angle=angle).required_torque_nm == pytest.approx(50 / factor)


@pytest.mark.parametrize(
    ("duty", "factor"),
    [({"hours": 12}, 4), ({"rotation": "cw"}, 4), ({"hours": 16}, 5), ({"rotation": "both"}, 5), ({"hours": None}, 5)],
)
def test_the_safety_factor_rises_for_reversing_and_for_continuous_work(duty, factor):
    joint = best("F", angle=10, **duty)
    assert steps(joint)["safety factor"] == factor
    assert joint.torques_nm["static"] / (1 + joint.margin) == pytest.approx(50 * factor)


@pytest.mark.parametrize(("driver", "factor"), [("engine-1", 1.8), ("engine-3", 1.8), ("engine-4", 1.15)])
def test_an_engine_is_taken_as_a_diesel_at_any_angle(driver, factor):
    assert best("F", angle=5, driver=driver).required_torque_nm == pytest.approx(50 * factor)


def test_a_turbine_needs_the_users_factor_and_stays_a_condition():
    with pytest.raises(InputError, match="steam-turbine"):
        best("F", angle=5, driver="steam-turbine")
    assert any("Driver" in one for one in best("F", angle=5, driver="steam-turbine", service_factor=1.2).conditions)


@pytest.mark.parametrize(("given", "required"), [(1.5, 100), (0.6, 50 / 0.75)])
def test_a_service_factor_adds_to_the_makers_factors_and_never_lessens_them(given, required):
    assert best("F", angle=20, service_factor=given).required_torque_nm == pytest.approx(required)


def test_two_joints_carry_a_tenth_less():
    """X32 works at 250 / 4 = 62.5 N·m, and XD32 and TX32 at 56.25."""
    assert [best(series, angle=10, torque=60).unit for series in ("X", "XD", "TX")] == ["X32", "XD40", "TX40X"]


def test_beyond_45_degrees_only_two_joints_serve():
    result = api.select(angle=60, **DUTY | {"torque": 40})
    assert {one.type for one in result.candidates} == JOINTS - {"X", "F", "Z"}
    assert all(one.required_torque_nm == pytest.approx(160) for one in result.candidates)
    assert any("30° each" in one for one in result.candidates[0].conditions)
    with pytest.raises(InputError, match="45° for one joint"):
        best("X", angle=46)


@pytest.mark.parametrize(("shaft", "unit"), [(17, "X32"), (19, "X40"), (23, "X50")])
def test_a_round_bore_under_the_largest_printed_one_is_a_special_order(shaft, unit):
    joint = best("X", angle=5, shaft_diameter=shaft)
    assert joint.designation == f"{unit}, bore {shaft} and {shaft} mm, bore profile keyed"
    assert any(f"{shaft} mm is a special order" in one for one in joint.conditions)


def test_a_special_bore_is_delivered_with_a_note(tmp_path):
    designed = api.design(type="X", angle=5, shaft_diameter=[19, 20], out=tmp_path, formats="svg", lang="es", **DUTY)
    assert "especial" in designed.files["mounting_svg"].read_text(encoding="utf-8")
    assert sum("19 mm bore is a special order" in note for note in designed.notes) == 1
    assert designed.verdict == "conditional"


def test_blind_ends_with_a_shaft_say_what_to_leave_out():
    result = api.select(type="X", angle=5, shaft_diameter=19, bore_profile="blind", **DUTY)
    assert "ends are solid" in result.explanation


def test_a_printed_bore_takes_a_shaft():
    assert best("X", angle=5, shaft_diameter=[20, 22]).designation.startswith("X40, bore 20 and 22 mm")
    assert not api.select(type="X", angle=5, shaft_diameter=31, **DUTY).candidates  # X50 ends at 30
    assert not api.select(type="X", angle=5, shaft_diameter=20, bore_profile="square", **DUTY).candidates
    assert best("X", angle=5, shaft_diameter=[20, 19], bore_profile="keyed+square").unit == "X40"


def test_a_length_picks_the_telescopic_shaft_that_reaches_it():
    assert best("TX", angle=5, length=300).unit == "TX32Z"  # 247 to 332 mm


def test_the_start_is_held_to_the_static_torque_at_the_angle():
    """A 1.5 kW motor at 300 rpm gives 47.7 N·m. X40 at 20° takes 500 × 0.75 = 375."""
    duty = {"angle": 20, "torque": 45, "motor_power": 1.5}
    assert [best("X", start_torque=times, **duty).unit for times in (7.8, 7.9)] == ["X40", "X50"]


def test_speed_a_machine_and_a_missing_angle_are_conditions():
    joint = best("Z", machine="crusher")
    assert {one.partition(":")[0] for one in joint.conditions} == {"Speed", "Machine", "Angle"}


def test_the_phasing_rules_and_the_uneven_speed_are_given():
    single = " ".join(best("F", angle=30, rotation="both").warnings)
    assert f"{300 * math.cos(math.pi / 6):.1f} to {300 / math.cos(math.pi / 6):.1f} rpm" in single
    assert all(words in single for words in ("equal angles", "forks in line", "keyed or square"))
    double = " ".join(best("TF", angle=30).warnings)
    assert "forks in line" in double
    assert "swings" not in double
    assert any("forks in line" in str(one.value) for one in api.show("TF20X").data)


@pytest.mark.parametrize("narrowing", [{"shaft_diameter": 20}, {"catalog": "couplings"}])
def test_the_angle_tells_joints_from_plain_couplings(narrowing):
    duty = DUTY | {"service_factor": 1} | narrowing
    assert {one.type for one in api.select(angle=15, **duty).candidates} == JOINTS
    plain = api.select(**duty)
    assert plain.candidates
    assert not {one.type for one in (*plain.candidates, *plain.rejected)} & JOINTS


@pytest.mark.parametrize("duty", [{"type": "A", "shaft_diameter": 30}, {"ratio": 20}])
def test_an_angle_that_nothing_judges_is_a_condition(duty):
    for one in api.select(power=5, speed=1450, service_factor=1.5, angle=15, **duty).candidates:
        assert any("Working angle (15 °) is not checked" in text for text in one.conditions)


def test_show_gives_the_working_and_the_static_torque():
    shown = api.show("XD32", speed=400)
    assert shown.torques_nm == {"working": 56.25, "static": 250}
    assert shown.rating_kw == pytest.approx(56.25 * 400 / 9549.3, rel=1e-4)


def test_a_list_holds_joints_beside_plain_couplings(tmp_path):
    path = tmp_path / "list.csv"
    path.write_text(
        "Tag;Torque (Nm);Speed;Shaft diameter;Ángulo de trabajo;Service factor;Hours;Type;Elastomer\n"
        "J-1;50;300;20;22,5°;;8;X;\nK-1;60;300;20;;1;8;A;HT\n",
        encoding="utf-8",
    )
    rows = api.batch(path, out=tmp_path / "out", formats="dxf").to_dict()["rows"]
    assert [row["selected"]["unit"] for row in rows] == ["X40", "A2"]
    assert "elastomer ht" in rows[1]["selected"]["designation"]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [("safety_factor = {", "safety = {", "has no safety_factor"), ("value = 0.9,", "value = 9,", "at most 1")],
)
def test_a_slip_in_the_rules_is_named(copy_catalog, old, new, words):
    path = copy_catalog("couplings") / "catalog.toml"
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    with pytest.raises(CatalogError, match=words):
        best("X", angle=5, catalogs=path.parent.parent)


def test_an_unusable_torque_is_never_selected(copy_catalog):
    folder = copy_catalog("couplings")
    path = folder / "ratings" / "X.csv"
    path.write_text(path.read_text(encoding="utf-8").replace("X32,250", "X32,?"), encoding="utf-8")
    assert best("X", angle=5, catalogs=folder.parent).unit == "X40"
