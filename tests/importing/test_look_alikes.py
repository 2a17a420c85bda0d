"""What looks like something else: sizes like a row, adapters like sizes, ratings like dimensions."""

import tomllib

import pytest

from geargeom import api
from support.pages import power, print_pdf, table

RATIOS = (10, 16, 25, 40)
TORQUES = {"100": 1400, "125": 2400, "140": 4100}


def read(folder, *page):
    return api.import_catalog(print_pdf(folder / "page.pdf", page), out=folder / "maker")


def torques(result):
    assert not result.doubts
    return {(row["size"], row["ratio"]): row["torque_nm"] for one in result.tables for row in one.rows}


def test_sizes_on_the_line_of_units_head_their_columns(tmp_path):
    rows = [["n2", "n1", "iN", "", "", "Size", ""], ["min-1", "min-1", "", "", *TORQUES]]
    for i in RATIOS:
        rows.append([1400 / i, 1400, i, "P1 kW", *(power(one, i, 1400) for one in TORQUES.values())])
        rows.append(["", "", "", "M2 Nm", *TORQUES.values()])
    spans = [("SPAN", (column, row), (column, row + 1)) for column in range(3) for row in (2, 4, 6, 8)]
    result = read(tmp_path, table(rows, spans))
    assert torques(result) == {(size, i): one for size, one in TORQUES.items() for i in RATIOS}


def test_a_column_of_adapters_gives_way_to_the_size_in_the_title(tmp_path):
    rows = [["i", "n2 [rpm]", "M2 [Nm]", "ZA"], *([i, 1400 / i, 410, "ZA2"] for i in RATIOS)]
    assert torques(read(tmp_path, "KB47, n1 = 1400 rpm", table(rows))) == {("KB47", i): 410 for i in RATIOS}


def test_a_title_between_two_columns_is_no_column(tmp_path):
    rows = [["i", "n2 [rpm]", "M2 [Nm]", "FR [N]"]]
    for size, one in TORQUES.items():
        rows += [[f"KB{size}", "", "", ""], *([i, 1400 / i, one, 9000] for i in RATIOS)]
    spans = [("SPAN", (0, row), (-1, row)) for row in (1, 6, 11)]
    result = read(tmp_path, "n1 = 1400 rpm", table(rows, spans, colWidths=110))
    assert torques(result) == {(f"KB{size}", i): one for size, one in TORQUES.items() for i in RATIOS}


def test_ratings_of_unknown_loads_are_not_stored_as_dimensions(tmp_path):
    rows = [["Size", "i", "n2 [rpm]", "X", "Y", "Z"], *(["KB47", i, 1400 / i, 410, 52, 77] for i in RATIOS)]
    result = read(tmp_path, table(rows))
    assert not result.tables
    assert any("was left out" in note for note in result.notes)


def test_a_mark_before_the_unit_and_a_motor_with_no_heading(tmp_path):
    lines = ["Pm [kW];na [1/min];Ma [Nm];i;FRa 1) [N];fB;;"]
    lines += [f"1,5;{1400 // i};{10 * i};{i};{5000 + i};2;KB47;MT 90L4" for i in RATIOS]
    (tmp_path / "page.csv").write_text("\n".join(lines))
    rows = api.import_catalog(tmp_path / "page.csv", out=tmp_path / "maker").tables[0].rows
    assert [(row["radial_load_n"], row["motor"]) for row in rows] == [(5000 + i, "MT 90L4") for i in RATIOS]


@pytest.mark.parametrize(
    ("title", "layout"),
    [("Kegelradgetriebe", "right-angle"), ("Coaxial units", "coaxial"), ("Helical units", "parallel")],
)
def test_the_title_suggests_the_layout(tmp_path, title, layout):
    rows = [["Size", "i", "n2 [rpm]", "M2 [Nm]"], *(["KB47", i, 1400 / i, 410] for i in RATIOS)]
    read(tmp_path, title, table(rows), "Catalogue of helical and bevel units")
    assert tomllib.loads((tmp_path / "maker/catalog.toml").read_text())["types"]["KB"]["layout"] == layout


def test_a_letter_among_digits_is_doubted_and_a_code_beside_them_is_not(tmp_path):
    sheet = tmp_path / "ab.csv"
    sheet.write_text("Size,i,M2 [Nm]\nAB1,10,12S0\nAB1,20,130 E1\nAB1,30,140\nAB1,40,1.5E+2\nAB1,50,160\n")
    (table,) = api.import_catalog(sheet, out=tmp_path / "ab", speed=1450).tables
    assert [row["torque_nm"] for row in table.rows] == [None, 130, 140, 150, 160]
