"""The RALPE tables against the physics that exposed their damage. Figures are typed from the printed catalogue."""

from itertools import pairwise

import pytest

SIZES = [str(size) for size in range(2, 14)]


@pytest.fixture(scope="module")
def ralpe(catalogs):
    return catalogs["ralpe"]


def usable(ralpe, train, size):
    """(ratio, power, output torque) of each usable cell, fastest first."""
    rows = [row for row in ralpe.table(f"ratings/{train}") if row.key[0] == size and not row.unusable("power_kw")]
    return [
        (row.number("ratio"), row.number("power_kw"), 9550 * row.number("power_kw") / row.number("output_rpm"))
        for row in rows
    ]


@pytest.mark.parametrize(
    ("train", "size", "ratio", "power"),
    [("T", 2, 144, 0.07), ("T", 8, 30.2, 9.3), ("T", 12, 61.5, 46.5), ("D", 9, 24, 21), ("D", 13, 4.2, 638)],
)
def test_sound_cells_are_as_printed(ralpe, train, size, ratio, power):
    row = ralpe.table(f"ratings/{train}").get(size, ratio, 1500)
    assert (row.number("power_kw"), row.erratum("power_kw")) == (power, None)


def test_no_inflated_cell_is_usable(ralpe):
    inflated = [(size, ratio) for ratio in (29, 24, 17.8, 14.3) for size in range(2, 9)] + [(9, 29), (2, 20.4)]
    broken_rows = [(size, ratio) for ratio in (46.5, 35.7, 11.9) for size in range(2, 14)]
    for size, ratio in inflated + broken_rows:
        row = ralpe.table("ratings/D").get(size, ratio, 1500)
        assert row.unusable("power_kw"), (size, ratio)
        assert row.erratum("power_kw").status == "unusable"


@pytest.mark.parametrize("train", ["D", "T"])
@pytest.mark.parametrize("size", SIZES)
def test_what_remains_runs_smoothly_with_speed(ralpe, train, size):
    for (_, fast_power, fast_torque), (ratio, power, torque) in pairwise(usable(ralpe, train, size)):
        assert power <= fast_power, ratio
        assert 0.88 < torque / fast_torque < 1.16, ratio


def test_two_and_three_trains_carry_the_same_torque_where_they_overlap(ralpe):
    for size in SIZES[:10]:
        two = {ratio: torque for ratio, _, torque in usable(ralpe, "D", size)}
        three = {ratio: torque for ratio, _, torque in usable(ralpe, "T", size)}
        assert two[26.3] == pytest.approx(three[25], rel=0.08), size


def test_the_values_printed_under_12t_are_those_of_11t(ralpe):
    table = ralpe.table("ratings/T")
    assert [table.get(11, ratio, 1500).number("power_kw") for ratio in (51, 30.2, 21)] == [27.5, 43, 59]
    assert all(table.get(12, ratio, 1500).unusable("power_kw") for ratio in (51, 30.2, 21))
    assert table.get(11, 61.5, 1500).unusable("power_kw")


def test_output_speed_times_ratio_is_a_loaded_motor(ralpe):
    rows = [row for train in "DT" for row in ralpe.table(f"ratings/{train}")]
    assert len(rows) == 35 * 12
    assert all(1395 <= row.number("ratio") * row.number("output_rpm") <= 1450 for row in rows)


def test_every_erratum_matches_its_cell(ralpe):
    for erratum in ralpe.errata:
        assert ralpe.table(erratum.table).get(*erratum.row.split("/")).text(erratum.column) == erratum.used
