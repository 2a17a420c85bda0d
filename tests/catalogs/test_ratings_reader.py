"""The reader of ratings, on tables made for the case."""

import pytest
from pytest import approx

from geargeom import api
from geargeom.catalog.ratings import RatingTable
from geargeom.catalog.table import Table


def table(tmp_path, text):
    (tmp_path / "A.csv").write_text(text)
    return RatingTable(Table(tmp_path / "A.csv", "ratings/A", "Acme", ("size", "ratio", "input_rpm")))


@pytest.mark.parametrize(
    ("columns", "power", "torque", "force"),
    [
        ("power_kw,torque_nm,radial_load_n", 10, 20, 30),
        ("power_cv,torque_danm,radial_load_kgf", 7.355, 200, 294.2),
        ("power_hp,torque_kgfm,radial_load_n", 7.457, 196.13, 30),
    ],
)
def test_columns_are_read_in_their_units(tmp_path, columns, power, torque, force):
    ratings = table(tmp_path, f"size,ratio,input_rpm,{columns}\n1,10,1500,10,20,30\n")
    reading = ratings.curve("1", 10).at(1500)
    found = (reading.power_kw, reading.value(ratings.torque), reading.value(ratings.radial_load))
    assert found == approx((power, torque, force), rel=1e-4)


@pytest.mark.parametrize(
    ("slow", "rpm", "power", "beyond"),
    [("8", 1250, 9, ""), ("8", 500, 4, "below"), ("8", 3000, 10, "above"), ("?", 1200, 8, "below")],
)
def test_speeds_between_and_beyond_the_columns(tmp_path, slow, rpm, power, beyond):
    ratings = table(tmp_path, f"size,ratio,input_rpm,power_kw\n1,10,1500,10\n1,10,1000,{slow}\n")
    reading = ratings.curve("1", 10).at(rpm)
    assert (reading.power_kw, reading.beyond) == (approx(power), beyond)


def test_each_size_has_its_own_ratios(tmp_path):
    ratings = table(
        tmp_path, "size,ratio,input_rpm,power_kw,effective_ratio\n1,10,1500,5,10.8\n2,12,1500,9,\n2,10,1500,,\n"
    )
    assert (list(ratings.sizes_at(10)), ratings.real_ratio("1", 10), ratings.real_ratio("2", 12)) == (["1"], 10.8, 12)
    assert (ratings.ratios_within(10.5, 11), ratings.ratios_within(9, 10.5)) == ([10], [])


def test_a_radial_column_is_used_under_any_procedure(tmp_path):
    (tmp_path / "acme/ratings").mkdir(parents=True)
    settings = 'format = 1\nprocedure = "power-thermal"\n[types.AX]\nlayout = "parallel"\n'
    (tmp_path / "acme/catalog.toml").write_text(settings)
    rows = "size,ratio,input_rpm,power_kw,radial_load_n\n100,10,1500,20,4000\n125,10,1500,40,6000\n"
    (tmp_path / "acme/ratings/AX.csv").write_text(rows)
    duty = {"power": 5, "speed": 1500, "ratio": 10, "service_factor": 1, "radial_load": 5000}
    assert api.select(catalogs=tmp_path, catalog="acme", **duty).candidates[0].unit == "AX 125"
