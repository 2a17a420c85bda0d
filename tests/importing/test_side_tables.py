"""Tables of shaft loads alone and of service factors reach the selection. Expected figures are read off them."""

import csv

import pytest

from geargeom import api
from geargeom.errors import InputError
from support import pages
from support.pages import GRID, print_pdf, rating_rows, table

DUTY = {"torque": 600, "speed": 1450, "ratio": 12.31, "catalog": "corvus"}
BY_SPEED = [["CV10", 9, 7.5, 6], ["CV20", 14, 12, 10], ["CV30", 22, 18, 15]]  # kN at 80, 120 and 160 rpm
AT_RATIOS = {"8.12": "", "9.87": "10000", "12.31": "12000", "15.9": "12000", "19.64": "14000"}  # 179 to 74 rpm


@pytest.fixture
def read(tmp_path):
    def run(name, *content, **options):
        return api.import_catalog(
            print_pdf(tmp_path / f"{name}.pdf", list(content)), out=tmp_path / "corvus", **options
        )

    return run


def ratings():
    return "n1 = 1450 rpm", table([["Size", "i", "n2 [rpm]", "M2 [Nm]"], *(row[:4] for row in rating_rows())])


def stored(tmp_path, name):
    return list(csv.DictReader((tmp_path / f"corvus/{name}.csv").read_text(encoding="utf-8").splitlines()))


def radial(tmp_path, size="CV20", column="radial_load_n"):
    return {row["ratio"]: row.get(column, "") for row in stored(tmp_path, "ratings/CV") if row["size"] == size}


def speeds_across(rows=BY_SPEED):
    header = [["Size", "Output speed n2 [rpm]", "", ""], ["", 80, 120, 160]]
    return "Permissible radial load [kN]", table(header + rows, [*GRID, ("SPAN", (1, 0), (3, 0))])


def sizes_across():
    rows = [[n2, *(f"{row[at] * 1000:g}" for row in BY_SPEED)] for at, n2 in enumerate((80, 120, 160), 1)]
    return "Zulässige Querkraft an der Abtriebswelle [N]", table([["n2 [1/min]", 10, 20, 30], *rows])


@pytest.mark.parametrize("layout", [speeds_across, sizes_across])
@pytest.mark.parametrize("order", [1, -1], ids=["after", "before"])
def test_radial_limits_join_the_ratings(read, tmp_path, layout, order):
    for name, page in [("ratings", ratings()), ("loads", layout())][::order]:
        assert read(name, *page).ok
    assert radial(tmp_path) == AT_RATIOS
    assert not api.lint(tmp_path / "corvus").findings
    found = api.select(**DUTY, service_factor=1, radial_load=11000, catalogs=tmp_path)
    assert found.candidates[0].unit == "CV20"  # CV10 has the torque, but only 7.5 kN


def test_importing_either_page_again_keeps_the_limits_and_corrections(read, tmp_path):
    read("ratings", *ratings())
    read("loads", *speeds_across())
    path = tmp_path / "corvus/ratings/CV.csv"
    path.write_text(path.read_text().replace("14000", "13500"))
    read("ratings", *ratings())
    read("loads", *speeds_across([BY_SPEED[0], ["CV20", 14, "1x", 11], BY_SPEED[2]]))
    assert radial(tmp_path) == {"8.12": "", "9.87": "11000", "12.31": "?", "15.9": "?", "19.64": "13500"}
    assert api.lint(tmp_path / "corvus").ok


def test_the_lowest_variant_counts_and_the_ratings_own_limit_stays(read, tmp_path):
    header = [["Size", "FR [kN]", "", "FA [kN]"], ["", "standard", "reinforced", ""]]
    loads = table([*header, [10, 6, 9, 2], [20, 10, 15, 3], [30, 15, 22, 5]], [*GRID, ("SPAN", (1, 0), (2, 0))])
    read("ratings", *ratings())
    read("loads", loads)
    assert set(radial(tmp_path).values()) == {"10000"}
    read("ratings", *pages.ratings_page())
    assert radial(tmp_path, "CV10")["8.12"] == "7000"
    assert set(radial(tmp_path, column="axial_load_n").values()) == {"3000"}


def test_loads_on_the_input_shaft_are_not_taken_for_the_output(read, tmp_path):
    read("ratings", *ratings())
    assert not read("loads", "Radial load on the input shaft [kN]", speeds_across()[1]).ok
    assert set(radial(tmp_path).values()) == {""}


FACTORS = {"Uniform": (0.8, 1, 1.25), "Moderate shocks": (1, 1.25, 1.5), "Heavy shocks": (1.5, 1.75, 2)}


@pytest.mark.parametrize(
    "hours", [(2, 10, 24), ("up to 2 h", "up to 10 h", "over 10 h"), ("0.5-2", "2-10", "10-24")], ids=str
)
@pytest.mark.parametrize("turned", [False, True], ids=["hours across", "hours down"])
def test_service_factors_by_class_and_hours(read, tmp_path, hours, turned):
    rows = [["Hours per day" if turned else "Load", *hours], *([name, *row] for name, row in FACTORS.items())]
    printed = table(list(zip(*rows, strict=True)) if turned else rows)
    read("factors", "Service factor" if turned else "Service factor by hours per day", printed)
    found = {
        (row["load_class"], row["up_to_hours"]): float(row["factor"]) for row in stored(tmp_path, "factors/service")
    }
    assert found == {(name, h): row[at] for name, row in FACTORS.items() for at, h in enumerate(("2", "10", "24"))}


def test_imported_factors_select(read, tmp_path):
    rows = [["Load class", "Starts per hour", "Hours per day", "", ""], ["", "", "≤ 2", "≤ 8", "≤ 24"]]
    rows += [
        ["A", "<10", 0.8, 1, 1.25],
        ["", "≥10", 1, 1.25, 1.5],
        ["B", "<10", 1, 1.25, 1.5],
        ["", "≥10", 1.2, 1.5, 17],
    ]
    result = read("factors", "Service factor", table(rows, [*GRID, ("SPAN", (2, 0), (4, 0))]))
    assert [doubt.printed for doubt in result.doubts] == ["17"]
    read("ratings", *ratings())
    assert api.lint(tmp_path / "corvus").ok

    def chosen(**duty):
        return [one.unit for one in api.select(**DUTY, machine="class B", catalogs=tmp_path, **duty).candidates[:1]]

    assert chosen(hours=8, starts=9) == ["CV10"]  # 750 N·m against 780
    assert chosen(hours=8, starts=10) == ["CV20"]
    with pytest.raises(InputError, match="no usable service factor"):
        chosen(hours=24, starts=10)


def test_a_driver_and_a_kind_of_load_make_one_class(read, tmp_path):
    rows = [["Prime mover", "Hours per day", "Uniform", "Shock"], ["Electric motor", "under 3", 0.8, 1.5]]
    rows += [["", "3 to 24", 1, 1.75], ["Engine", "under 3", 1, 1.75], ["", "3 to 24", 1.25, 2]]
    read("factors", "Service factor", table(rows, ()))
    found = [list(row.values())[:3] for row in stored(tmp_path, "factors/service")]
    assert found[:2] == [["Electric motor, Shock", "2.99", "1.5"], ["Electric motor, Shock", "24", "1.75"]]
    assert found[-1] == ["Engine, Uniform", "24", "1.25"]


def test_thermal_factors_are_no_service_factors(read):
    rows = [["Hours per day", "A", "B"], [2, 0.8, 1.1], [10, 1, 1.2], [24, 1.25, 1.5]]
    result = read("factors", "Thermal service factor", table(rows))
    assert "factors" not in [one.kind for one in result.tables]
