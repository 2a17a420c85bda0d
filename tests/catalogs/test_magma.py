"""The laws on which the repairs of the MAGMA tables rest."""

from itertools import product

import pytest


@pytest.fixture(scope="module")
def magma(catalogs):
    return catalogs["magma"]


def rounding(row, column):
    """Half the last printed digit, as a share; a trailing zero may have been dropped."""
    return 0.5 * 10 ** -len(row.text(column).partition(".")[2]) / row.required(column)


@pytest.mark.parametrize(("table", "count"), [("one-stage", 2 * (9 * 14 - 3)), ("two-stage", 2 * (20 * 12 - 2))])
def test_every_torque_follows_from_its_power(magma, table, count):
    rows = magma.table(f"ratings/{table}").rows
    assert len(rows) == count
    for row in rows:
        if row.erratum("torque_kgfm") and row.erratum("torque_kgfm").status == "disputed":
            continue
        implied = row.required("torque_kgfm") * row.required("input_rpm") / 716.2 / row.required("power_cv")
        error = min(abs(implied / row.required(ratio) - 1) for ratio in ("ratio", "effective_ratio"))
        assert error < 0.02 + 2 * rounding(row, "power_cv"), row.key


def test_output_over_input_is_the_printed_efficiency(magma):
    for row in magma.table("ratings/one-stage"):
        share = row.required("power_cv") / row.required("input_power_cv")
        assert share == pytest.approx(row.required("efficiency"), abs=0.04 if row.key == ("6", "80", "1750") else 0.025)


def test_a_two_stage_ratio_is_the_product_of_two_one_stage_ratios(magma):
    own = {}
    for row in magma.table("ratings/one-stage"):
        own.setdefault(row.key[0], set()).add(row.required("effective_ratio"))
    assert {len(ratios) for ratios in own.values()} == {8, 9}  # so both speeds agree
    main, first = "5 6 7 8 10 12 14 17 20 24 28 34", "4 4 4 5 5 6 7 8 10 12 14 17"
    first_stage = dict(zip(main.split(), first.split(), strict=True))
    for row in magma.table("ratings/two-stage"):
        pairs = product(own[first_stage[row.key[0]]], own[row.key[0]])
        assert any(abs(a * b - row.required("effective_ratio")) < 0.06 for a, b in pairs), row.key


def test_the_radial_ceiling_of_each_size_is_its_shaft_limit_at_mid_length(magma):
    for constants in magma.table("factors/radial"):
        ceiling = constants.required("c") / (constants.required("L") / 2)
        assert constants.required("a") == constants.required("b") + constants.required("L") / 2
        assert magma.table("ratings/one-stage").get(constants.key[0], 80, 1750).number("radial_load_kgf") == ceiling


def test_every_erratum_names_a_cell_that_holds_its_value(magma):
    for erratum in magma.errata:
        row = magma.table(erratum.table).get(*erratum.row.split("/"))
        assert row.text(erratum.column) == erratum.used, erratum
