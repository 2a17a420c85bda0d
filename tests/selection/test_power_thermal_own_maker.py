"""A user's own maker on the power-thermal procedure, from the least folder upward."""

import pytest
from pytest import approx

from geargeom import api
from geargeom.errors import CatalogError

TOML = 'format = 1\nmaker = "Acme"\nprocedure = "power-thermal"\n[types.AX]\nlayout = "parallel"\n'
RATINGS = "size,ratio,input_rpm,power_kw\n100,10,1500,20\n125,10,1500,40\n"
THERMAL = "size,input_rpm,power_kw\n100,1500,15\n125,1500,30\n"
MACHINES = "id,group,name,name_en,up_to_8h,up_to_24h\nwinch,,Winde,winch,1.1,1.5\n"


@pytest.fixture
def select(tmp_path):
    def run(files=None, **duty):
        for name, text in {"catalog.toml": TOML, "ratings/AX.csv": RATINGS, **(files or {})}.items():
            path = tmp_path / "acme" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")
        duty = {
            "power": 18,
            "speed": 1500,
            "ratio": 10,
            **({} if "machine" in duty else {"service_factor": 1.5}),
            **duty,
        }
        return api.select(catalogs=tmp_path, catalog="acme", **duty)

    return run


def statuses(result):
    return {check.name: check.status for check in result.candidates[0].checks}


def test_ratings_alone_select(select):
    result = select(start="dol", radial_load=1000)
    assert (result.candidates[0].unit, result.candidates[0].cooling) == ("AX 125", "none")
    assert {statuses(result)[name] for name in ("thermal", "starting torque", "radial load")} == {"not-published"}


def test_ratings_in_cv_as_a_spreadsheet_saves_them(select):
    table = "\ufeffSize;Ratio;Input rpm;power_cv\r\n100;10,0;1500;27,5\r\n\r\n125;10;1500;54,5\r\n"
    assert select({"ratings/AX.csv": table}).candidates[0].rating_kw == approx(54.5 * 0.7355, rel=1e-4)


def test_a_thermal_table_without_factors_holds_only_at_its_own_ambient(select):
    assert statuses(select({"thermal/AX.csv": THERMAL}))["thermal"] == "passed"
    assert statuses(select({"thermal/AX.csv": THERMAL}, ambient=35))["thermal"] == "not-published"


def test_one_ambient_table_serves_every_cooling(select):
    files = {"thermal/AX.csv": THERMAL, "factors/ambient.csv": "ambient_c,factor\n20,1\n40,0.5\n"}
    assert select(files, ambient=30).candidates[0].cooling == "none"  # 30 × 0.75 ≥ 18
    assert select(files, ambient=40).candidates[0].cooling == "external"


def test_a_machine_table_alone_gives_the_factor(select):
    best = select({"factors/machines.csv": MACHINES}, machine="winch", hours=8, starts=30).candidates[0]
    assert (best.unit, best.service_factor) == ("AX 100", 1.1)
    assert any("no factor for starts" in warning for warning in best.warnings)


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"ratings/AX.csv": RATINGS + "125,10,1500,45\n"}, r"line 4.*repeats line 3"),
        ({"ratings/AX.csv": RATINGS.replace(",20", ",-20")}, r"line 2.*above zero"),
        ({"ratings/AX.csv": RATINGS.replace("100,10,1500", "100,10,0")}, r"input_rpm.*above zero"),
        ({"ratings/AX.csv": RATINGS.replace("power_kw", "kw")}, "no column power_kw"),
        ({"thermal/AX.csv": "size,cooling,input_rpm,power_kw\n125,ice,1500,30\n"}, "'ice' is no cooling"),
        ({"catalog.toml": TOML + '[selection]\npeak_factor = "two"\n'}, "peak_factor.*must be a number"),
        ({"catalog.toml": TOML + "efficiency = 97\n"}, "efficiency.*at most 1"),
    ],
)
def test_a_faulty_folder_names_the_place(select, files, message):
    with pytest.raises(CatalogError, match=message):
        select(files)
