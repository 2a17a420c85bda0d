"""What is checked is what is delivered, and no input is dropped in silence."""

import json
import math
import re
import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx

from geargeom import api
from geargeom.errors import InputError
from support.selecting import best

DEMO = {"power": 55, "speed": 1500, "ratio": 20, "service_factor": 1.5}
SMALL = {"speed": 1450, "ratio": 20, "service_factor": 1.25}
COMPRESSOR = {"power": 218, "speed": 1500, "ratio": 3.15, "service_factor": 1.79, "ambient": 40, "type": "TSN"}
COUPLING = {"power": 55, "speed": 1500, "service_factor": 1.56}
OWN_RATIOS = {37: (19.31, 1.5), 47: (19.27, 2.3), 57: (18.6, 3.5), 67: (19.89, 4.4), 77: (20.9, 5.8), 87: (21.51, 10.5)}


def refused(tmp_path, **duty):
    """Why `design` says no, whichever way it does. Nothing may be written."""
    try:
        result = api.design(**duty, out=tmp_path / "out")
    except InputError as error:
        why = str(error)
    else:
        assert (result.ok, result.verdict) == (False, "failed")
        why = result.explanation
    assert not (tmp_path / "out").exists()
    return why


def test_a_torque_is_covered_at_any_real_speed():
    found = api.select(torque=10_000, speed=1450, output_speed=35, service_factor=1.5).candidates
    assert len(found) > 10
    assert all(one.rated_torque_nm >= 15_000 and one.required_torque_nm == approx(15_000) for one in found)


def test_a_faster_unit_draws_more_and_a_slower_one_no_less():
    faster = best(**DEMO | {"ratio": 20.5}, type="TDN")
    slower = best(**DEMO | {"ratio": 19.5}, type="TDN")
    assert (faster.required_kw, slower.required_kw) == (approx(82.5 * 20.5 / 20), approx(82.5))


@pytest.mark.parametrize(
    ("duty", "words"),
    [
        ({"power": 7, "catalog": "ralpe", "input": "motor", "motor_frame": "71A"}, "more than the 0.25 kW motor"),
        ({"power": 0.5, "catalog": "ralpe", "input": "motor", "motor_frame": "250M"}, "a motor of 55 kW"),
        ({"power": 7, "catalog": "ralpe", "motor_frame": "80"}, "more than the 0.75 kW motor"),
        ({"power": 2, "catalog": "ralpe", "motor_frame": "132M", "motor_power": 3}, "--motor-power is 3 kW"),
        ({"power": 7, "catalog": "ralpe", "input": "shaft", "motor_frame": "71"}, "module"),
        ({"power": 3, "catalog": "magma", "input": "lantern", "motor_frame": "71"}, "flange for frame 71"),
        ({"power": 20, "type": "TDN", "motor_power": 15}, "more than the 15 kW motor"),
    ],
)
def test_a_motor_that_contradicts_the_duty_is_never_built(tmp_path, duty, words):
    assert words in refused(tmp_path, **SMALL, **duty)


def test_a_large_motor_gets_a_size_that_takes_its_torque():
    duty = {"power": 20, "speed": 1480, "ratio": 20, "service_factor": 1, "type": "TDN"}
    assert best(**duty).unit == "TDN 140"
    assert best(**duty, motor_power=90).unit == "TDN 180"  # twice 35 kW is too little, twice 49 is enough; line 762


@pytest.mark.parametrize(("power", "frame", "motor_kw"), [(0.1, "71A", 0.25), (2.5, "100LB", 3), (6, "132M", 7.5)])
def test_a_gearmotor_has_the_makers_weakest_motor_that_is_enough(power, frame, motor_kw):
    one = best(power=power, speed=1450, ratio=40, service_factor=1.25, catalog="ralpe", input="motor")
    assert (one.motor_frame, one.motor_kw) == (frame, motor_kw)  # lines 458-468
    assert one.designation.endswith(f"input motor, motor frame {frame}")


@pytest.mark.parametrize("kind", ["lantern", "compact", "motor"])
@pytest.mark.parametrize("power", [0.1, 0.4, 1.5, 4])
def test_the_input_that_is_asked_for_steers_the_search(kind, power):
    found = api.select(power=power, speed=1450, ratio=30, service_factor=1.25, input=kind).candidates
    assert found
    assert all(f"input {kind}" in one.designation and one.motor_kw > power for one in found)


def test_a_coupling_is_bored_for_the_shafts_that_were_checked(tmp_path):
    assert "the shafts are 65 and 48" in refused(tmp_path, **COUPLING, shaft_diameter=[65, 48], bore=[40, 40])
    by_bores = best(**COUPLING, type="A", bore=[65, 48])
    assert by_bores.checks == best(**COUPLING, type="A", shaft_diameter=[65, 48]).checks


def test_the_room_is_judged_on_the_unit_as_it_is_built(tmp_path):
    duty = DEMO | {"type": "TDN", "max_envelope": "825x625x525"}
    assert best(**duty).envelope_mm[1] == 620
    assert "820 × 740 × 520" in refused(tmp_path, **duty, output_side="both", input_side="both")


def test_a_hollow_shaft_does_not_borrow_the_solid_ones_radial_limit():
    duty = {"power": 1, **SMALL, "catalog": "magma", "radial_load": 2000}
    assert best(**duty).verdict == "passed"
    assert {best(**duty, **form).verdict for form in ({"output": "hollow"}, {"mounting": "torque-arm"})} == {
        "conditional"
    }


def test_each_size_may_have_a_ratio_of_its_own(tmp_path):
    (tmp_path / "ratings").mkdir()
    rows = "".join(f"{size},{ratio},1400,{power}\n" for size, (ratio, power) in OWN_RATIOS.items())
    (tmp_path / "ratings/GM.csv").write_text(f"size,ratio,input_rpm,power_kw\n{rows}")
    keys = '[keys]\n"ratings/*" = ["size", "ratio", "input_rpm"]'
    (tmp_path / "catalog.toml").write_text(
        f'format = 1\nprocedure = "output-power"\n{keys}\n[types.GM]\nlayout = "coaxial"\n'
    )
    one = best(catalogs=tmp_path, type="GM", power=5, speed=1400, ratio=20, service_factor=1)
    assert (one.unit, one.ratio) == ("GM 77", 20.9)


def test_a_lost_row_does_not_hide_its_neighbour():
    one = best(catalog="ralpe", power=3, speed=1450, ratio=12, service_factor=1.2)
    assert (one.unit, one.ratio) == ("RALPE 5D", 12.4)


def test_a_unit_with_a_doubt_ranks_below_all_without():
    found = api.select(torque=10_000, speed=1500, ratio=21, service_factor=1.5).candidates
    doubtful = next(one for one in found if one.catalog == "ralpe")
    assert doubtful.verdict == "conditional" and "module" in doubtful.conditions[0]
    assert all(one.verdict == "conditional" for one in found[found.index(doubtful) :])


def test_makers_that_were_not_judged_come_first(cli):
    flags = ["--power", 160, "--speed", 1480, "--ratio", 40]
    run = cli("select", *flags, "--machine", "gear pump")
    assert run.status == 1
    assert re.match(r"FAILED: 2 makers could not be judged \(SOTECO, Tandem\)\..*--service-factor", run.out)
    assert cli("select", *flags, "--machine", "gear pump", "--json").json["reason"] == "not-judged"
    assert cli("select", *flags, "--service-factor", 2, "--catalog", "ralpe", "--json").json["reason"] == "too-weak"


@pytest.mark.parametrize(
    ("duty", "words"),
    [
        ({"catalog": "ralpe", "double_input": True}, "through input shaft"),
        ({"type": "TDN", "input_side": "both"}, "through input shaft"),
        ({"type": "TDN", "life": 20_000}, "Required life (20000 h) is not checked"),
        ({"type": "TDN", "starts": 400}, "Starts an hour (400"),
        ({"type": "TDN", "driver": "engine-1"}, "Driver (1-cylinder engine) is not checked"),
        ({"type": "TDN", "axial_load": "3kN"}, "3000 N"),
        ({"catalog": "ralpe", "ambient": 45}, "45 °C"),
        ({"catalog": "magma", "start": "dol"}, "3.5 × motor torque"),
        ({"type": "TDN", "machine": "crusher"}, "1.25, is below the"),
    ],
)
def test_an_input_with_no_limit_to_meet_is_a_condition_and_a_question(duty, words):
    selection = api.select(power=3, **SMALL, **duty)
    one = selection.candidates[0]
    assert one.verdict == "conditional"
    assert words in " ".join(one.conditions)
    assert words in selection.enquiry.partition("Please confirm")[2]


@pytest.mark.parametrize("catalog", ["soteco", "tandem", "magma", "ralpe"])
def test_values_that_ask_nothing_leave_a_unit_passed(catalog):
    harmless = {"ambient": 20, "driver": "electric", "duty_cycle": 100, "axial_load": 0, "double_input": "no"}
    assert best(power=3, **SMALL, catalog=catalog, **harmless).verdict == "passed"


def test_a_given_factor_that_covers_the_makers_own_passes():
    one = best(**DEMO, type="TDN", machine="belt conveyor, bulk", hours=16, starts=1)
    assert one.verdict == "passed"


def test_starts_raise_a_tyre_couplings_factor():
    one = best(power=3, speed=1450, machine="belt conveyor", type="M", starts=400)
    assert (one.service_factor, one.verdict) == (2.5, "passed")  # class 4, line 601


@pytest.mark.parametrize("name", ["cooling", "max_cooling"])
def test_a_coil_never_stands_for_a_fan(name):
    assert best(**COMPRESSOR).cooling == "fan"
    found = api.select(**COMPRESSOR, **{name: "coil"}).candidates
    assert found and all(one.cooling in ("coil", "none") for one in found)


def test_a_substitute_that_needs_a_fan_says_so_though_the_old_unit_had_a_coil():
    duty = {name: value for name, value in COMPRESSOR.items() if name != "ratio"}
    found = api.replace("TSN 250", ratio=3.15, cooling="coil", **duty).candidates
    fanned = [one for one in found if one.cooling == "fan"]
    assert fanned and all("fan" in one.site_work for one in fanned)


def test_a_small_tolerance_is_a_small_percentage():
    selection = api.select(power=3, **SMALL | {"ratio": 20.3}, speed_tolerance=0.9)
    assert selection.candidates and all(abs(one.speed_error) <= 0.009 for one in selection.candidates)
    assert "read as 0.9 %" in selection.notes[0]


def test_a_factor_under_one_does_not_pass_in_silence():
    one = best(**DEMO | {"service_factor": 0.5}, type="TDN")
    assert one.rating_kw < 55 and one.verdict == "conditional"
    assert any("under 1" in warning for warning in one.warnings)


@pytest.mark.parametrize("no", ["no", "false", "0", False])
def test_a_switch_is_off_when_it_says_no(tmp_path, no):
    built = api.build("TDA 250", keep_out=no, report=no, formats="stl", out=tmp_path)
    assert [path.name for path in built.files.values()] == [path.name for path in tmp_path.iterdir()]
    assert list(built.files) == ["stl"] and "keep-out" not in built.files["stl"].name


@pytest.mark.parametrize(
    ("typed", "newton_metres"),
    [("9000lb-in", 1016.86), ("9000 in·lbf", 1016.86), ("750 ft-lb", 1016.86), ("10000 kgcm", 980.665)],
)
def test_torques_as_people_write_them(typed, newton_metres):
    one = best(torque=typed, **SMALL, type="TDN")
    assert one.required_torque_nm == approx(1.25 * newton_metres, rel=1e-5)


@pytest.mark.parametrize(
    ("layout", "starts"), [("bevel-helical", "C"), ("Helical bevel", "C"), ("worm", "MAGMA"), ("in-line", "RALPE")]
)
def test_layouts_as_people_name_them(layout, starts):
    found = api.select(power=3, **SMALL, layout=layout).candidates
    assert found and all(one.unit.startswith(starts) for one in found)


@pytest.mark.parametrize(
    ("load", "value", "unit", "power_kw"),
    [({"torque": "0.5kNm"}, 0.5, "kNm", 500 * 72.5 * math.tau / 60_000), ({"power": "2,6CV"}, 2.6, "CV", 1.9123)],
)
def test_the_calculation_starts_from_what_was_typed(load, value, unit, power_kw):
    steps = best(**load, **SMALL, type="TDN").steps
    assert (steps[0].value, steps[0].unit) == (approx(value), unit)
    assert next(step.value for step in steps if step.unit == "kW") == approx(power_kw, rel=1e-4)


@pytest.mark.parametrize("catalog", ["soteco", "tandem", "magma", "ralpe"])
def test_an_enquiry_states_the_whole_duty(catalog):
    duty = {"power": 3, "speed": 1450, "ratio": 20, "machine": "belt conveyor", "hours": 11, "starts": 7}
    enquiry = api.select(**duty, start="soft", double_input=True, radial_load=1234, catalog=catalog).enquiry
    stated = enquiry.partition("Please confirm")[0]
    lines = ["power: 3 kW", "speed: 1450 rpm", "day: 11 h", "hour: 7", "soft starter", "input: yes", "load: 1234 N"]
    assert [line for line in lines if line not in stated] == []


def test_an_enquiry_is_addressed_to_a_maker():
    assert api.select(**COUPLING, shaft_diameter=48).enquiry.startswith("To the coupling maker:")


def test_the_verdict_comes_first_and_damaged_cells_take_one_line(cli, tmp_path):
    duty = ["--power", 30, "--speed", 1450, "--ratio", 42.5, "--service-factor", 1.5, "--type", "RALPE-T"]
    run = cli("design", *duty, "--axial-load", "3kN", "--formats", "stl", "--out", tmp_path)
    assert run.out.startswith("CONDITIONAL: RALPE 13T")
    assert "3000 N" in run.out.partition("\n\n")[0]
    assert run.out.count("damaged catalogue cells") == 1 and "disputed" not in run.out.partition("Calculation")[0]
    report = next(tmp_path.glob("*.html")).read_text(encoding="utf-8").partition("<body>")[2]
    assert report.index("CONDITIONAL") < report.index("3000 N") < report.index("<table>")
    assert "disputed" in report.partition("Errata used")[2]


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="no device that is always full")
@pytest.mark.parametrize("arguments", [["list", "--json"], ["list"], ["design", "--help"], ["show", "none", "--json"]])
def test_a_full_disk_is_no_traceback(arguments):
    with open("/dev/full", "w") as full:
        run = subprocess.run([sys.executable, "-m", "geargeom", *arguments], stdout=full, stderr=subprocess.PIPE)
    assert (run.returncode, run.stderr.count(b"\n")) == (2, 1)


def test_confirmed_values_count_in_the_search(tmp_path):
    path = tmp_path / "confirmed.csv"
    path.write_text("unit,letter,value\nTDN 225,H,540\n")
    assert best(**DEMO, type="TDN", confirmed=path).envelope_mm[2] == 540
    assert not api.select(**DEMO, type="TDN", confirmed=path, max_envelope="825x625x525").ok
    other = best(**DEMO, type="TDA", confirmed=path)
    assert "no value for TDA 225" in json.dumps(other.warnings)
