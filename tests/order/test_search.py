import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from geargeom import api
from geargeom.catalog.registry import open_catalogs
from geargeom.errors import InputError

DEMO = {"power": 55, "speed": 1500, "ratio": 20, "service_factor": 1.5}
powers = st.floats(-1, 2.8).map(lambda exponent: 10**exponent)
duties = st.fixed_dictionaries(
    {
        "speed": st.sampled_from([730, 980, 1150, 1450, 1500, 1750]),
        "ratio": st.sampled_from([2, 3.15, 4, 5, 9, 14, 20, 30, 45, 71, 100, 200, 450]),
        "service_factor": st.sampled_from([1, 1.25, 2]),
        "ambient": st.sampled_from([20, 40]),
    }
)


def smallest(selection):
    return {c.type: float(c.size) for c in reversed(selection.candidates)}


@given(duties, powers, st.floats(1, 3))
def test_more_power_never_selects_a_smaller_size(duty, power, times):
    light, heavy = (smallest(api.select(power=p, **duty)) for p in (power, power * times))
    assert all(heavy[name] >= light[name] for name in heavy)


@given(duties, powers)
def test_cv_kw_and_torque_give_one_answer(duty, power):
    torque = power * 1000 / (duty["speed"] / duty["ratio"] * 2 * math.pi / 60)
    loads = [{"power": power}, {"power": f"{power / 0.73549875:.10f}CV"}, {"torque": torque}]
    first, *others = ([(c.unit, c.cooling) for c in api.select(**load, **duty).candidates] for load in loads)
    assert others == [first, first]


def lost_ratings():
    for unit_type in open_catalogs().types():
        if unit_type.kind == "reducer":
            table = unit_type.catalog.table(f"ratings/{unit_type.settings['ratings']}")
            power = next(column for column in table.columns if column.startswith(("power_", "output_")))
            cells = {}
            for row in table:
                cells.setdefault(row.key[:2], []).append(row.text(power))
            yield from ((unit_type, *key) for key, texts in cells.items() if set(texts) == {"?"})


@given(st.sampled_from(list(lost_ratings())), powers)
def test_no_selection_rests_on_an_unusable_cell(lost, power):
    unit_type, size, ratio = lost
    selection = api.select(power=power, speed=1450, ratio=ratio, service_factor=1, type=unit_type.id)
    assert size not in [candidate.size for candidate in selection.candidates]
    if size in unit_type.sizes and all(float(c.size) > float(size) for c in selection.candidates):
        assert "unusable" in next(r.reason for r in selection.rejected if r.size == size)


def test_one_duty_is_answered_by_every_maker():
    selection = api.select(power=3, speed=1450, output_speed=48, service_factor=1.5)
    assert {c.catalog for c in selection.candidates} == {"soteco", "tandem", "magma", "ralpe"}
    worm = next(c for c in selection.candidates if c.catalog == "magma")
    assert worm.loss_kwh_per_year == pytest.approx(3 * (1450 / 30 / 48) * (1 / worm.efficiency - 1) * 8760)
    assert selection.candidates[0].catalog != "magma"  # a quarter of the power lost ranks below helical gears


def test_beside_a_cooled_size_stands_the_next_that_needs_none():
    duty = {"power": 218, "speed": 1500, "ratio": 3.15, "service_factor": 1.79, "ambient": 40, "type": "TSN"}
    cooled, plain = api.select(**duty).candidates
    assert (cooled.unit, cooled.cooling, plain.cooling) == ("TSN 225", "fan", "none")
    assert [c.unit for c in api.select(**duty, max_cooling="none").candidates] == [plain.unit]


def test_every_smaller_size_has_its_reason():
    selection = api.select(**DEMO, type="TDN")
    sizes = [listed.size for listed in api.list(type="TDN").units]
    assert [r.size for r in selection.rejected] == sizes[: sizes.index(selection.candidates[0].size)]
    assert all("82.5 kW" in r.reason for r in selection.rejected)


def test_a_belt_speed_stands_for_an_output_speed():
    selection = api.select(power=62, speed=1480, belt_speed=1.4, drum_diameter=800, service_factor=1.4, type="CTT")
    assert selection.candidates[0].ratio == 45
    assert selection.candidates[0].speed_error == pytest.approx(32.89 / 33.42 - 1, abs=1e-3)


def test_a_start_that_could_be_checked_ranks_above_one_that_could_not():
    duty = {"power": 62, "speed": 1480, "ratio": 45, "service_factor": 1.4, "type": "CTT,CRLHP3"}
    assert [c.unit for c in api.select(**duty, start="dol").candidates] == ["CTT 320", "CRLHP3 315"]


def test_narrowing_by_layout_output_and_mounting(catalogs):
    chosen = api.select(**DEMO, layout="right-angle", output="hollow", mounting="torque-arm").candidates
    assert {c.type for c in chosen} == {"CTT", "CRLHP2", "CRLHP3"} & {c.type for c in chosen} != set()


def test_a_machine_shaft_picks_the_size_with_that_bore():
    selection = api.select(**DEMO, type="TDA", machine_shaft=140)
    assert [c.unit for c in selection.candidates] == ["TDA 250"]  # D1 140, line 847


def test_a_bore_to_order_takes_a_thinner_machine_shaft():
    selection = api.select(**DEMO, type="RLH2", machine_shaft=85)
    assert "bore 85 mm" in selection.enquiry


@pytest.mark.parametrize("typed", [50, "50%", 0.5])
def test_a_least_margin_holds_on_every_capacity(typed):
    assert all(c.margin >= 0.5 for c in api.select(**DEMO, min_margin=typed).candidates)


def test_a_unit_that_does_not_fit_the_room_is_rejected():
    selection = api.select(**DEMO, type="TDN", max_envelope="500x500x400")
    assert not selection.ok
    assert "does not fit in 500 × 500 × 400" in selection.nearest_miss.reason


def test_a_discontinued_size_is_never_selected_but_still_shown(copy_catalog):
    usual = api.select(**DEMO, type="TDN").candidates[0]
    folder = copy_catalog("soteco")
    header, *rows = (folder / "dimensions/TDN.csv").read_text().splitlines()
    marked = [f"{row},{'yes' if row.startswith(usual.size) else ''}" for row in rows]
    (folder / "dimensions/TDN.csv").write_text("\n".join([f"{header},discontinued", *marked]))
    selection = api.select(**DEMO, type="TDN", catalogs=folder.parent)
    assert float(selection.candidates[0].size) > float(usual.size)
    assert "discontinued" in selection.rejected[-1].reason
    assert api.show(usual.unit, ratio=20, catalogs=folder.parent).rating_kw == usual.rating_kw


def test_the_enquiry_asks_for_what_only_the_maker_can_check():
    enquiry = api.select(power=3, speed=1450, ratio=30, service_factor=1.5, axial_load="3kN", type="MAGMA").enquiry
    assert "MAGMA 14, i = 30" in enquiry
    assert "3000 N" in enquiry.partition("Please confirm")[2]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"torque": 100}, "Give only one"),
        ({"service_factor": None}, "--service-factor, or --machine"),
        ({"ratio": 900, "type": "TDN"}, r"nearest is 20 \(TDN\)"),
        ({"ratio": None, "belt_speed": 1}, "--drum-diameter"),
        ({"element": "gear"}, "--pitch-diameter"),
        ({"driver": "diesel"}, "engine-4"),
        ({"hours": 25}, "--hours"),
        ({"min_speed": 2000}, "--min-speed"),
        ({"type": "TDN", "output": "hollow"}, "No type meets"),
        ({"type": "TDX"}, "Did you mean"),
        ({"powr": 5}, "Did you mean power"),
        ({"max_envelope": "1x2"}, "length x width x height"),
    ],
)
def test_a_faulty_duty_names_the_cause_and_the_fix(change, message):
    with pytest.raises(InputError, match=message):
        api.select(**DEMO | change)
