"""Coupling selection. Expected figures are typed from the catalogue; line numbers are its."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from geargeom import api
from geargeom.errors import CatalogError
from geargeom.selection.duty import Duty
from geargeom.selection.procedure import procedure_of
from support.editing import in_inches
from support.selecting import steps


def select(series, shafts=None, **duty):
    if shafts:
        duty["shaft_diameter"] = list(shafts)
    return api.select(catalog="couplings", type=series, **duty)


def statuses(candidate):
    return {check.name: check.status for check in candidate.checks}


def reasons(selection):
    return {miss.unit: miss.reason for miss in selection.rejected}


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


@pytest.mark.parametrize("machine", ["centrifugal pump", "Bomba centrífuga"])
def test_elastic_example_of_lines_289_to_318(machine):
    result = select("A", (65, 48), power=55, speed=1500, machine=machine, hours=24)
    best, found = result.candidates[0], steps(result.candidates[0])
    assert best.unit == "A4"
    assert found["torque"] == pytest.approx(35, abs=0.05)
    assert (found["machine factor"], found["hours factor"], found["starts factor"]) == (1.2, 1.3, 1)
    assert found["factored torque"] == pytest.approx(54.6, abs=0.05)
    assert (found["nominal torque"], best.rated_torque_nm) == (40, 1000)
    assert statuses(best)["bore"] == "passed"  # exactly 65
    assert "A3" in reasons(result)
    assert all(step.source for step in best.steps)


@pytest.mark.parametrize(("speed", "torque", "unit", "limit"), [(1450, 16.1, "M-5", 22), (180, 129.8, "M-9", 160)])
def test_tyre_examples_of_lines_604_to_632(speed, torque, unit, limit):
    """Line 630 prints 132.9 for its own 16 / 180 × 973.5 × 1.5."""
    best = select("M", power=16, speed=speed, machine="elevador de cangilones").candidates[0]
    assert (best.unit, best.service_factor) == (unit, 1.5)
    assert steps(best)["factored torque"] == pytest.approx(torque, abs=0.05)
    assert best.rated_torque_nm == pytest.approx(limit * 9.80665)
    assert statuses(best)["bore"] == "not-asked"


def test_gear_example_of_lines_747_to_766():
    duty = {"power": 30, "speed": 110, "machine": "cintas transportadoras desigualmente cargadas"}
    result = select("HA", (70, 95), **duty)
    best = result.candidates[0]
    assert (best.unit, best.service_factor) == ("HA-30", 1.4)
    assert steps(best)["factored torque"] == pytest.approx(365, abs=0.5)
    assert best.rating_kw / best.required_kw == pytest.approx(2.64, abs=0.01)
    assert "95 mm shaft is over the largest bore, 90" in reasons(result)["HA-25"]
    assert any("lower of two printed limits, 90" in warning for warning in best.warnings)
    assert select("HA", **duty).candidates[0].unit == "HA-25"


def test_motor_coupling_of_the_belt_conveyor():
    duty = {"power": 62, "motor_power": 75, "speed": 1480, "machine": "belt conveyor", "hours": 16, "starts": 8}
    result = select("A", (75, 42), ambient=35, **duty)
    best = result.candidates[0]
    assert best.unit == "A45"
    assert steps(best)["torque"] == pytest.approx(48.4, abs=0.05)
    assert steps(best)["factored torque"] == pytest.approx(75.5, abs=0.05)
    assert "The 75 mm bore is at the hub's limit." in best.warnings
    assert "48.4 daN·m, exceeds the 40" in reasons(result)["A4"]


def test_the_makers_own_table_for_iec_motors_is_reproduced(catalogs):
    """Lines 367-390. We go a size up where its A0 is bored past line 325, or its nominal torque is exceeded."""
    differing = {}
    rows = catalogs["couplings"].table("reference/A_motors").rows
    for row in rows:
        power, speed, shaft = map(row.required, ("motor_kw", "motor_rpm", "shaft_mm"))
        ours = select("A", (shaft,), power=power, speed=speed, service_factor=1).candidates[0].unit
        if ours != row.text("size") and (shaft, ours) != (24, "A1"):
            differing[power, speed] = ours
    assert len(rows) > 90
    assert differing == {
        (5.5, 1000): "A2",  # 5.25 daN·m on the 5 of A1
        (11, 1000): "A3",  # 10.5 on 10
        (22, 1000): "A4",  # 21 on 20
        (160, 1000): "A6",  # 153 on 150
        (132, 750): "A6",  # 168 on 150
        (315, 1500): "A7",  # 200.6 on 200
        (160, 750): "A7",  # 204 on 200
    }


def test_every_series_is_sized_on_the_motor():
    """HA too, as its example is (line 751)."""
    duty = {"power": 10, "motor_power": 15, "speed": 955, "service_factor": 2}
    assert [select(series, **duty).candidates[0].required_kw for series in ("A", "M", "HA", "HAD")] == [30] * 4


@pytest.mark.parametrize(
    ("series", "duty", "factor"),
    [
        ("A", {"hours": 2, "starts": 10}, 2.2),
        ("A", {"hours": 12, "starts": 11}, 2.2 * 1.15 * 1.25),
        ("A", {"hours": 12.5, "starts": 200}, 2.2 * 1.3 * 2.5),
        ("A", {"hours": 2, "starts": 201}, 2.2 * 3),
        ("A", {"hours": 2, "starts": 0, "driver": "engine-3"}, 3.5),
        ("A", {"hours": 2, "driver": "engine-4"}, 2.8),
        ("M", {"driver": "steam-turbine"}, 3),
        ("M", {"driver": "water-turbine"}, 3.2),
        ("M", {"driver": "engine-3"}, 3.5),
        ("M", {"driver": "engine-2"}, 4),
        ("HA", {"driver": "engine-6"}, 2.25),
    ],
)
def test_factors_of_a_press_at_the_edges_of_their_bands(series, duty, factor):
    best = select(series, power=5, speed=1000, machine="presses", **duty).candidates[0]
    assert best.service_factor == pytest.approx(factor)


def test_a_driver_with_no_column_is_said_to_be_our_rule():
    best = select("A", power=5, speed=1000, machine="presses", hours=2, driver="steam-turbine").candidates[0]
    assert best.service_factor == 2.8
    assert any("our rule" in warning for warning in best.warnings)


@pytest.mark.parametrize(("shaft", "unit"), [(50, "A3"), (55, "A3B"), (56, "A4"), (70, "A4B")])
def test_a_thick_shaft_takes_the_large_bore_variant_before_the_next_size(shaft, unit):
    assert select("A", (shaft,), power=20, speed=1000, service_factor=1).candidates[0].unit == unit


@pytest.mark.parametrize(
    ("series", "duty", "unit", "words"),
    [
        ("A", {"shafts": (65, 20)}, "A4", "under the pilot bore, 24"),
        ("A", {"speed": 3600, "power": 130}, "A4", "3500 rpm"),
        ("A", {"ambient": 85, "elastomer": "std"}, "A4", "HT element"),
        ("M", {"shafts": (150,), "speed": 500}, "M-13", "largest bore, 140"),
        ("HA", {"speed": 9000}, "HA-10", "balanced"),
    ],
)
def test_limits_that_no_larger_size_cures(series, duty, unit, words):
    result = select(series, **{"power": 55, "speed": 1500, "service_factor": 1, **duty})
    assert not result.candidates
    assert words in reasons(result)[unit]


def test_the_lost_comma_of_m2_does_not_undersize():
    assert select("M", power=5, speed=973.5, service_factor=1).candidates[0].unit == "M-3"  # 5 kgf·m; M-2 reads 22


def test_starting_torque_is_held_to_the_peak_torque():
    duty = {"power": 55, "motor_power": 55, "speed": 1500, "service_factor": 1}
    assert select("A", start_torque=2.8, **duty).candidates[0].unit == "A4"  # 98 of 100 daN·m
    assert select("A", start_torque=3, **duty).candidates[0].unit == "A45"
    assert statuses(select("HA", start_torque=3, **duty).candidates[0])["starting torque"] == "not-published"


def test_a_floating_shaft_has_no_printed_speed_and_asks_for_its_length():
    result = select("HAD", (70,), power=30, speed=110, service_factor=1.4)
    assert result.candidates[0].unit == "HAD-25"
    assert statuses(result.candidates[0])["speed"] == "not-published"
    assert "Distance between the shaft ends" in str(result.to_dict()["enquiry"])


def test_an_accessory_says_why_it_is_not_selected(cli):
    run = cli("select", "--catalog", "couplings", "--type", "GP", "--power", 1, "--speed", 1000, "--service-factor", 1)
    assert run.status == 1
    assert "accessory" in run.out


@given(st.sampled_from(["A", "M", "HA"]), st.floats(0.1, 300), st.floats(1, 3), st.floats(100, 800))
def test_more_power_never_selects_a_weaker_coupling(series, power, times, speed):
    low, high = (select(series, power=p, speed=speed, service_factor=1.5).candidates for p in (power, power * times))
    assert not high or low[0].rating_kw <= high[0].rating_kw
    assert all(found.rating_kw >= found.required_kw * (1 - 1e-9) for found in (*low, *high))


@pytest.mark.parametrize(
    ("table", "old", "new"),
    [
        ("ratings/A", "A4,40,100,", "A4,40,?,"),
        ("ratings/A", "A4,40,", "A4,?,"),
        ("ratings/A", "A4,40,100,3500", "A4,40,100,?"),
        ("dimensions/A", "A4,65,", "A4,?,"),
    ],
)
def test_no_selection_rests_on_an_unusable_cell(copy_catalog, table, old, new):
    folder = copy_catalog("couplings")
    edit(folder / f"{table}.csv", old, new)
    result = select("A", (65, 48), power=55, speed=1500, service_factor=1.56, catalogs=folder.parent)
    assert result.candidates[0].unit == "A4B"
    assert "unusable" in reasons(result)["A4"]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("unfactored_limit", "unfactored_limt", "Did you mean unfactored_limit"),
        ('torque_unit = "danm"', 'torque_unit = "ozin"', "nm or danm or kgfm"),
        ("torque_constant = 955", 'torque_constant = "955"', "positive number"),
        ("ambient_c = [-10, 90]", "ambient_c = [80]", "least, greatest"),
        ('method = "A"', 'method = "B"', r"selection\.B\] is missing"),
    ],
)
def test_a_slip_in_the_rules_is_named(copy_catalog, old, new, words):
    folder = copy_catalog("couplings")
    edit(folder / "catalog.toml", old, new)
    with pytest.raises(CatalogError, match=words):
        select("A,HA", power=55, speed=1500, service_factor=1, catalogs=folder.parent)


def test_a_series_that_is_not_selected_quotes_its_row(copy_catalog):
    folder = copy_catalog("couplings")
    edit(folder / "catalog.toml", 'method = "M"', 'not_selected = "it is out of date"')
    shown = api.show("M-5", catalogs=folder.parent)
    assert shown.rating_kw is None
    assert "nominal_torque_kgfm 22" in shown.rating_source


@pytest.mark.parametrize(
    ("machine", "starts", "factor"),
    [
        ("belt-conveyors", 6, 1),
        ("belt-conveyors", 7, 1.5),
        ("belt-conveyors", 120, 1.5),
        ("belt-conveyors", 300, 2),
        ("belt-conveyors", 400, 2.5),
        ("presses", 400, 3),
    ],
)
def test_starts_set_the_least_class_of_a_tyre_coupling(machine, starts, factor):
    """Lines 597-601."""
    assert select("M", power=5, speed=1000, machine=machine, starts=starts).candidates[0].service_factor == factor


def test_a_motor_below_the_absorbed_power_does_not_shrink_the_coupling(catalogs):
    tyre = catalogs["couplings"].types["M"]
    demand = procedure_of(tyre).demand(tyre, 1, Duty(10, 1000, 1, service_factor=2, motor_kw=4), None)
    assert (demand.required_kw, demand.inputs) == (20, ())


@pytest.mark.parametrize(("series", "letter", "duty"), [("M", "max_bore", {}), ("X", "N1", {"angle": 10})])
def test_bores_in_inches_select_as_they_do_in_millimetres(copy_catalog, series, letter, duty):
    folder = copy_catalog("couplings")
    in_inches(folder, f"dimensions/{series}", letter)
    duty = {"power": 0.05, "speed": 600, "service_factor": 1, **duty}
    metric, inch = (select(series, [10], catalogs=one, **duty).candidates[0] for one in (None, folder.parent))
    assert (inch.unit, statuses(inch)) == (metric.unit, statuses(metric))
