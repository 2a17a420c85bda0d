"""The load at the real speed, the motor's reserve, and the start, the stall and the holding case, worked by hand."""

import math
import random

import pytest
from pytest import approx

from geargeom import api
from geargeom.drawing.words import Words
from geargeom.errors import InputError
from geargeom.order.search import search
from support.drives import said
from support.editing import replace
from support.selecting import best, request_of, steps

# 55 kW at 1500 rpm are 350.1 N·m, and the 75 kW motor gives 477.5 N·m.
TDN = {"power": 55, "speed": 1500, "ratio": 20, "service_factor": 1.25, "type": "TDN"}
LOAD_NM = 55_000 / (50 * math.pi)
MOTOR_NM = 75_000 / (50 * math.pi)
AGITATOR = {"power": 14.5, "speed": 1470, "output_speed": 56, "machine": "variable-density agitator", "type": "TTV"}


def cases(**duty):
    return {case.name: case for case in search(request_of(**TDN | duty)).orders[0].torques}


def conditions(candidate):
    return [text.partition(":")[0] for text in candidate.conditions]


@pytest.mark.parametrize(
    ("trait", "names"),
    [
        ("square", "ID fan|ventilador|bomba centrífuga|slurry agitator|Agitadores de líquidos|cooling-tower|pump"),
        ("jams", "crusher|britador de mandíbulas|molino de bolas|apron feeder|tyre shredder|Machacadoras"),
        ("hoist", "hoist|mine hoist|polipasto|ponte rolante|Elevación|Ascensores y Grúas|goods lift|crane"),
        ("runs-back", "elevator|elevador de canecas|inclined belt conveyor|cinta transportadora inclinada|winch"),
        (None, "belt conveyor|gear pump|roots blower|crane travel|rolling mill|crusher discharge conveyor|belt|widget"),
    ],
)
def test_a_name_gives_its_trait_in_any_language(trait, names):
    found = {name: set(request_of(**TDN, machine=name).duty.traits) for name in names.split("|")}
    assert found == {name: {trait} - {None} for name in found}


def test_an_agitator_that_runs_5_per_cent_fast_is_sized_for_the_cube():
    one = best(**AGITATOR)
    assert steps(one)["power at the real speed"] == approx(14.5 * 1.05**3)
    assert (one.unit, one.motor_kw) == ("TTV 160", 18.5)
    assert one.required_torque_nm == approx(1.4 * 16_785.6 / (58.8 * math.pi / 30), rel=1e-4)
    assert best(**AGITATOR, torque_law="constant").required_kw == approx(1.4 * 14.5 * 1.05)
    assert best(**AGITATOR, service_factor=2).required_kw == approx(2 * 14.5 * 1.05**3)


def test_running_slow_earns_no_credit():
    assert best(**AGITATOR | {"output_speed": 60}).required_kw == approx(1.4 * 14.5)


@pytest.mark.parametrize("catalog", ["soteco", "tandem", "magma", "ralpe", "couplings"])
def test_the_greater_of_the_makers_and_the_clients_factor_is_used(catalog):
    form = {"shaft_diameter": 28} if catalog == "couplings" else {"ratio": 20}
    duty = {"power": 2, "speed": 1450, "machine": "belt conveyor", "catalog": catalog, **form}
    assert best(**duty, min_service_factor=0.6).service_factor == best(**duty).service_factor
    raised = best(**duty, min_service_factor=4)
    given = best(**duty | {"machine": None}, service_factor=4)
    assert (raised.service_factor, raised.unit, raised.required_kw) == (4, given.unit, given.required_kw)


def test_a_motor_gets_its_reserve_and_a_small_one_a_warning():
    tight = TDN | {"power": 53}  # it draws 53 / 0.98 = 54.08 kW
    assert best(**tight).motor_kw == 55
    assert any("1.7 % in reserve" in text for text in best(**tight).warnings)
    spare = best(**tight, motor_reserve=10)
    assert (spare.motor_kw, spare.warnings) == (75, ())
    assert not api.select(**tight, motor_reserve=10, motor_power=55).candidates


def test_a_direct_start_is_taken_at_the_breakdown_torque():
    found = api.select(**TDN, start="dol")
    assert found.candidates[0].rating_kw >= 3.5 * 75 / 2
    assert "262.5 kW, exceeds" in next(one.reason for one in found.rejected if one.unit == "TDN 225")


@pytest.mark.parametrize(
    ("start", "peak", "stall"),
    [("dol", 3.5, 3.5), ("star-delta", 3.5, 3.5), ("soft", 1.5, 3.5), ("vfd", 1.5, 1.5), ("fluid", 1.8, 1.8)],
)
def test_each_start_has_its_peak_and_its_stall(start, peak, stall):
    found = cases(start=start)
    assert list(found) == ["running", "starting", "stall"]
    assert [case.output_nm for case in found.values()] == approx(
        [20 * LOAD_NM, 20 * peak * MOTOR_NM, 20 * stall * MOTOR_NM]
    )
    assert [case.judged for case in found.values()] == ["running", "peak", "never"]


def test_inertias_give_the_share_and_the_start_time():
    duty = {"start": "dol", "inertia": 120, "motor_inertia": 1.2}  # 0.3 kg·m² at the input, a fifth of the whole
    assert cases(**duty)["starting"].output_nm == approx(20 * (LOAD_NM + (3.5 * MOTOR_NM - LOAD_NM) / 5))
    assert cases(**duty | {"start": "fluid"})["starting"].output_nm == approx(20 * 1.8 * MOTOR_NM)
    one = best(**TDN, **duty)
    assert (one.unit, one.verdict) == (best(**TDN).unit, "passed")  # 96 kW of the start reach it
    assert steps(one)["start time"] == approx(1.5 * 50 * math.pi / (2 * MOTOR_NM - LOAD_NM))
    assert steps(best(**TDN, **duty, run_up_torque=1))["start time"] == approx(
        1.5 * 50 * math.pi / (MOTOR_NM - LOAD_NM)
    )


@pytest.mark.parametrize("duty", [{"start": "dol", "inertia": 40_000}, {"start": "star-delta", "inertia": 100}])
def test_a_start_that_is_too_long_or_never_ends_is_a_condition(duty):
    assert conditions(best(**TDN, **duty)) == ["Start time"]


def test_only_frequent_starts_are_running_loads():
    assert [cases(start="soft", starts=count)["starting"].judged for count in (30, 31)] == ["peak", "running"]
    assert cases(start="soft", starts=31, frequent_starts=60)["starting"].judged == "peak"
    assert cases(starts=100)["starting"].judged == "never"


def test_a_crusher_stalls_at_the_breakdown_torque_behind_a_soft_starter():
    crusher = {"machine": "crusher", "service_factor": None}
    stall = cases(**crusher, start="soft")["stall"]
    assert (stall.output_nm, stall.judged) == (approx(20 * 3.5 * MOTOR_NM), "condition")
    assert conditions(best(**TDN | crusher, start="soft", hours=8)) == ["Stall"]
    assert best(**TDN | crusher, start="fluid", hours=8).verdict == "passed"
    assert best(**TDN | crusher, start="soft", hours=8, stall_torque=2).verdict == "passed"


def test_the_holding_case_is_the_greater_of_brake_and_backstop():
    assert cases(backstop=True)["holding"].output_nm == approx(-1.5 * 20 * LOAD_NM)
    assert cases(backstop=True, holding_factor=2)["holding"].output_nm == approx(-2 * 20 * LOAD_NM)
    assert cases(backstop=True, brake_torque=700)["holding"].output_nm == approx(-14_000)


def test_every_basis_has_its_phrase():
    duties = [{}, {"type": "RL2"}, {"start": "vfd", "backstop": True}, {"stall_torque": 2, "brake_torque": 500}]
    duties.append({"start": "dol", "inertia": 100, "motor_inertia": 1})
    found = {case.basis: case for duty in duties for case in cases(**duty).values()}
    assert (
        len({Words(lang)(basis, **case.figures) for basis, case in found.items() for lang in ("en", "es", "pt")}) == 30
    )


@pytest.mark.parametrize(
    ("duty", "expected"),
    [
        ({"machine": "hoist"}, ["Hoist brake"]),
        ({"machine": "hoist", "backstop": True}, ["Hoist brake", "Backstop"]),
        ({"machine": "hoist", "brake_torque": 400}, ["Brake"]),
        ({"machine": "hoist", "brake_torque": 600, "rotation": "both"}, []),
        ({"machine": "inclined belt conveyor"}, ["Run back"]),
        ({"machine": "bucket elevator", "backstop": True}, []),
        ({"machine": "bucket elevator", "brake_torque": 600}, []),
        ({"machine": "belt conveyor", "brake_torque": 100}, []),
        ({"brake_torque": 100}, ["Brake"]),
        ({"rotation": "both"}, ["Reversing"]),
    ],
)
def test_what_holds_the_load_decides_the_conditions(duty, expected):
    assert conditions(best(**TDN | {"service_factor": 2} | duty)) == expected


def test_a_brake_that_cannot_hold_the_load_fails():
    found = api.select(**TDN, machine="hoist", brake_torque=340)
    assert not found.candidates
    assert "cannot hold the load" in found.explanation


def test_a_brake_beyond_the_peak_limit_takes_a_larger_size():
    assert best(**TDN, brake_torque=2000).rated_torque_nm >= 2000 * 20 / 2


def test_a_hoist_drive_with_no_brake_fails(chosen_drive):
    choice = chosen_drive("base-frame", duty={"machine": "hoist", "service_factor": None})
    assert choice.verdict == "failed"
    assert "hoist-brake" in said(choice)


def test_a_drives_couplings_carry_only_the_share_of_a_start(chosen_drive):
    duty = TDN | {"start": "dol", "inertia": 120, "motor_inertia": 1.2}
    choice = chosen_drive("base-frame", duty=duty)
    starts = [one.text for one in choice.findings if one.rule == "starting-torque" and "coupling" in one.text]
    assert len(starts) == 2
    assert all("1.29 ×" in text for text in starts)  # (350.1 + (1671.1 − 350.1) / 5) / 477.5


def test_a_lists_columns_give_the_real_duty(tmp_path):
    path = tmp_path / "list.csv"
    path.write_text(
        "Tag;Máquina;Inercia (kg·m²);Sentido;Par de freno;FS mínimo\nH1;polipasto;20;horario;600;2,5", "utf-8"
    )
    one = api.batch(path, **TDN).rows[0].selected
    assert (one.verdict, one.service_factor, one.input_rotation) == ("passed", 2.5, "ccw")
    assert steps(one)["holding torque"] == 12_000
    assert "start time" in steps(one)


def test_a_backstop_is_ordered_with_its_sense_where_the_maker_has_one():
    found = api.select(**TDN, backstop=True, rotation="ccw")
    assert found.candidates[0].designation.endswith("backstop (output free counter-clockwise seen from its end)")
    assert found.candidates[0].designation in found.enquiry
    assert f"to hold {1.5 * 20 * LOAD_NM:.0f} N·m" in found.enquiry
    assert "Rotation: ____" in api.select(**TDN, backstop=True).enquiry
    worm = best(power=2, speed=1450, ratio=20, service_factor=1.5, catalog="magma", backstop=True)
    assert conditions(worm) == ["Backstop"]
    assert "backstop" not in worm.designation


def test_a_backstop_on_a_reversing_drive_is_refused():
    with pytest.raises(InputError, match="one way only"):
        api.select(**TDN, backstop=True, rotation="both")


def test_a_makers_own_factor_for_reversing_is_used(copy_catalog):
    folder = copy_catalog("soteco")
    replace(folder, "catalog.toml", "reversing_line = 375", "reversing_factor = 1.4")
    duty = TDN | {"service_factor": None, "machine": "belt conveyor", "catalog": folder.name, "catalogs": folder.parent}
    one = best(**duty, rotation="both")
    assert (one.service_factor, one.verdict) == (approx(1.4 * best(**duty).service_factor), "passed")


@pytest.mark.parametrize("unit_type", ["TDN", "CTA", "RL3", "MAGMA-1", "RALPE-D"])
def test_a_larger_load_never_gives_a_smaller_size(unit_type):
    draw = random.Random(unit_type)
    compared = 0
    for _ in range(8):
        duty = {
            "speed": draw.choice((980, 1450)),
            "ratio": draw.uniform(25, 45) if unit_type in ("CTA", "RL3") else draw.uniform(14, 16),
            "machine": draw.choice(("fan", "crusher", "belt conveyor")),
            "service_factor": 1.5,
            "start": draw.choice((None, "dol", "soft")),
            "motor_reserve": draw.choice((0, 15)),
            "type": unit_type,
        }
        duty |= draw.choice(({}, {"inertia": 20, "motor_inertia": 0.1}))
        least_kw = 0.3 if "-" in unit_type else 8
        orders = (search(request_of(**duty, power=least_kw * 1.35**k)).orders for k in range(9))
        sizes = [min(one.type.sizes.index(one.offer.size) for one in found) for found in orders if found]
        assert sizes == sorted(sizes), duty
        compared += len(sizes)
    assert compared > 40
