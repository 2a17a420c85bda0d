"""Substitutes and their site work. The figures are those printed for each unit."""

import csv
import shutil

import pytest

from geargeom import api
from geargeom.errors import DamagedData, InputError

JOB = {"ratio": 18, "catalog": "tandem"}
DUTY = {"power": 120, "service_factor": 1.25}
# The TDN 280 as a fitter would measure it.
MEASURED = {
    "ratio": 18,
    "speed": 1500,
    "axis_height": 315,
    "centre_distance": 480,
    "output_shaft": "120x220",
    "output_shoulder": 225,
    "input_shaft": "Ø48 × 80",
    "input_shoulder": 225,
    "holes": 6,
    "hole_span": "760x430",
    "hole_offset": 205,
    "hole_diameter": 26,
}


def work(candidate):
    return {one.what: (one.old, one.new, one.work) for one in candidate.differences}


def test_matching_the_nameplate_takes_the_next_size_a_new_base_and_two_hubs():
    result = api.replace("TDN 280", **JOB)
    best = result.candidates[0]
    assert (result.old.rating_kw, best.unit, best.rating_kw, best.mass_kg) == (220, "RL2 315", 279, 1100)
    assert work(best)["axis height"] == (315, 350, "new base, 35 mm lower")
    assert work(best)["output shaft"] == ("Ø120 n6 × 220", "Ø140 m6 × 220", "new output hub")
    assert work(best)["input shaft"] == ("Ø48 m6 × 80", "Ø70 m6 × 120", "new input hub")
    assert any(one.unit == "RL2 280" and "Rated 157 kW" in one.reason for one in result.rejected)


def test_the_real_duty_fits_the_same_size_with_a_packer():
    best = api.replace("TDN 280", **JOB, **DUTY).candidates[0]
    found = work(best)
    assert (best.unit, best.rating_kw, best.required_kw) == ("RL2 280", 157, 150)
    assert found["axis height"] == (315, 300, "15 mm packer")
    assert found["centre distance"] == (480, 485, "shift the motor 5 mm sideways")
    assert found["input shaft"][2] == "new input hub"
    assert found["output shaft"][2] == "check the output hub on a 40 mm shorter end"
    assert found["hole pattern"][2].startswith("drill 6 holes")
    assert any("may differ by 6%" in warning for warning in best.warnings)


def test_each_difference_shows_its_share_of_the_effort():
    best = api.replace("TDN 280", **JOB).candidates[0].to_dict()
    efforts = {one["what"]: one["effort"] for one in best["differences"] + best["unchanged"]}
    assert efforts["output shaft"] == 3  # a new output hub
    assert sum(efforts.values()) == pytest.approx(best["effort"], abs=0.01)


def test_a_difference_says_when_it_rests_on_an_inferred_dimension(cli):
    run = cli("replace", "tdn-280", "--ratio", 18, "--json")
    by_unit = {one["unit"]: {d["what"]: d for d in one["differences"]} for one in run.json["candidates"]}
    assert "inferred for RL2 315" in by_unit["RL2 315"]["output shaft"]["doubt"]
    assert by_unit["TDN 320"]["output shaft"]["doubt"] is None
    assert "new output hub*" in cli("replace", "TDN", "280", "--ratio", 18, "--catalog", "tandem").out


def test_every_makers_candidates_carry_the_rating_at_the_speed_and_the_least_work_comes_first():
    result = api.replace("CTN 160", ratio=40, speed=1000)
    assert result.old.rating_kw == api.show("CTN 160", ratio=40, speed=1000).rating_kw
    assert {one.catalog for one in result.candidates} >= {"soteco", "tandem", "magma"}
    assert all(one.rating_kw >= result.old.rating_kw and one.unit != "CTN 160" for one in result.candidates)
    efforts = [one.effort for one in result.candidates]
    assert efforts == sorted(efforts) and "attitude" not in result.candidates[0].site_work


def test_a_size_that_keeps_the_site_goes_before_the_smallest():
    units = [one.unit for one in api.replace("TDN 280", ratio=18, power=30, service_factor=1, type="RL2").candidates]
    assert units[0] == "RL2 280" and len(units) == 2


def test_the_old_units_sides_are_kept():
    plain, mirrored = (
        api.replace("TDN 280", **JOB, **DUTY, **sides).candidates[0]
        for sides in ({}, {"output_side": "left", "input_side": "right"})
    )
    assert "output side left, input side right" in mirrored.designation
    assert mirrored.site_work == plain.site_work


def test_a_shaft_mounted_unit_gets_shaft_mounted_substitutes():
    result = api.replace("TDT 200", ratio=12.5, power=33, service_factor=1.25)
    assert all("torque-arm, output hollow" in one.designation for one in result.candidates)
    assert "torque arm" in work(result.candidates[0])
    assert any(one.type == "TDN" and "no hollow output" in one.reason for one in result.rejected)


def test_a_discontinued_unit_is_replaced_and_never_offered(copy_catalog):
    table = copy_catalog("soteco") / "dimensions" / "TDN.csv"
    header, *rows = csv.reader(table.read_text().splitlines())
    with table.open("w", newline="") as file:
        marked = ([*row[:-1], "yes" * (row[0] in ("280", "320")), row[-1]] for row in rows)
        csv.writer(file).writerows([[*header[:-1], "discontinued", header[-1]], *marked])
    result = api.replace("TDN 280", ratio=18, type="TDN", catalogs=table.parents[2])
    assert result.old.discontinued and [one.unit for one in result.candidates] == ["TDN 360"]


def test_an_unusable_rating_is_never_matched():
    with pytest.raises(DamagedData, match=r"unusable.*--rating"):
        api.replace("RALPE 12T", ratio=25)
    by_duty = api.replace("RALPE 12T", ratio=25, power=30, service_factor=1.5, catalog="ralpe")
    assert by_duty.old.rating_kw is None
    assert by_duty.candidates[0].required_kw == pytest.approx(30 * 25 / 24 * 1.5)  # 12D, at ratio 24, runs faster
    assert api.replace("RALPE 12T", ratio=25, rating="60CV", catalog="ralpe").old.rating_kw == pytest.approx(
        44.13, 1e-3
    )


def test_an_overloaded_old_unit_is_pointed_out():
    assert any("does not carry" in note for note in api.replace("TDN 280", **JOB, power=200, service_factor=1.25).notes)


def test_measuring_a_unit_finds_it_as_a_drop_in():
    best = api.replace(**MEASURED, **DUTY).candidates[0]
    assert best.unit == "TDN 280" and list(work(best)) == ["rotation"]
    assert {"axis height", "hole pattern", "output shaft", "centre distance"} <= {one.what for one in best.unchanged}


def test_a_measured_unit_gets_the_same_work_as_the_named_one():
    named = work(api.replace("TDN 280", **JOB, **DUTY).candidates[0])
    measured = work(api.replace(**MEASURED, rating=150, type="RL2").candidates[0])
    for what in ("axis height", "hole pattern", "centre distance", "input position"):
        assert measured[what] == named[what]


def test_what_was_not_measured_is_not_compared():
    result = api.replace(
        ratio=30, speed=1450, rated_torque="40daNm", old_layout="coaxial", axis_height=160, output_shaft=45
    )
    assert result.old.rating_kw == pytest.approx(400 * 1450 / 30 / 9549.3, 1e-4)
    assert result.candidates[0].catalog == "ralpe" and "input shaft" not in work(result.candidates[0])
    assert "envelope, hole pattern, input position, input shaft" in result.notes[-1]


def test_no_substitute_exits_1_and_writes_nothing(cli, tmp_path):
    run = cli("replace", "TDN 560", "--ratio", 18, "--catalog", "tandem", "--out", tmp_path / "out")
    assert run.status == 1 and "There is no substitute" in run.out and not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("unit", "arguments", "message"),
    [
        ("TDN 280", {}, "--ratio"),
        ("TDN 280", {"ratio": 19}, "printed ratios"),
        ("A4", {"ratio": 1}, "no reducer"),
        (None, {"ratio": 18}, "Name the old unit"),
        ("TDN 280", {"ratio": 18, "axis_height": 300}, "in no catalogue"),
        ("TDN 280", {"ratio": 18, "service_factor": 2}, "needs the duty's --power"),
        ("TDN 280", {"ratio": 18, "pick": 2}, "Add --out"),
        ("TDN 280", {**JOB, "pick": "RL2 200", "out": "unwritten"}, "one of: RL2 315"),
        (None, MEASURED, "what a substitute must carry"),
        (None, {**MEASURED, "hole_offset": None}, "also needs --hole-offset"),
        (None, {**MEASURED, "holes": 5}, "even number"),
        (None, {**MEASURED, "hole_span": "760"}, "ALONGxACROSS"),
        (None, {**MEASURED, "axis_height": None}, "needs --axis-height"),
    ],
)
def test_refusals(unit, arguments, message):
    with pytest.raises(InputError, match=message):
        api.replace(unit, **arguments)


def test_the_heaviest_job_gives_the_class_of_fit():
    """By the manual's table: a packer and drilling six holes are under 6 points, and a new motor base is over."""
    found = api.replace("TDN 280", ratio=18, power=120, service_factor=1.25, catalog="tandem").candidates
    fits = {one.unit: one.fit for one in found}
    assert fits["RL2 280"] == "moderate work"
    assert {one.fit for one in found if "new motor base" in one.site_work} == {"heavy work"}


@pytest.mark.parametrize(
    ("layout", "substitute", "old_axes"), [("parallel", "ralpe", (0, 1, 2)), ("coaxial", "soteco", (1, 0, 2))]
)
def test_overall_sizes_are_compared_in_one_direction(layout, substitute, old_axes):
    """A coaxial unit's length lies along the output, where another's width does."""
    old = {"rating": 5, "speed": 1480, "ratio": 20, "axis_height": 180, "output_shaft": 50, "overall": "500x400x360"}
    found = api.replace(**old, old_layout=layout, catalog=substitute).candidates
    assert found
    for one in found:
        (envelope,) = (row for row in (*one.differences, *one.unchanged) if row.what == "envelope")
        sizes = [float(size) for size in envelope.new.split("×")]
        assert sizes == pytest.approx([one.envelope_mm[axis] for axis in old_axes], rel=0.07)


def test_a_class_that_the_maker_does_not_print_is_marked_as_assumed(catalogs, tmp_path):
    folder = shutil.copytree(catalogs.folder_of("tandem"), tmp_path / "tandem")
    fits = (folder / "fits.csv").read_text(encoding="utf-8").splitlines(keepends=True)
    (folder / "fits.csv").write_text("".join(row for row in fits if "shaft_end" not in row), encoding="utf-8")
    substitute = api.replace("CTN 250", ratio=25, type="CRL3", catalogs=folder).candidates[0]
    (output,) = (one for one in substitute.differences if one.what == "output shaft")
    assert (output.old, output.new, output.grade) == ("Ø110 n6 × 180", "Ø110 m6** × 180", "assumed")
