"""What makers commonly do in print: two figures in a cell, marks, neighbours, and designations that say more."""

import openpyxl
import pytest
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Paragraph, Table

from geargeom import api
from geargeom.importing.cells import figure_in, pair_in, range_in
from support.pages import GRID, power, print_pdf, table

RATIOS = (10, 15, 20, 30)
TORQUES = {"WK 50": 80, "WK 63": 150}
TITLE = "Worm gear units, n1 = 1400 rpm"
WORMS = {(size, i): (torque, power(torque, i, 1400, 0.8)) for size, torque in TORQUES.items() for i in RATIOS}


@pytest.fixture
def read(tmp_path):
    def run(*pages):
        return api.import_catalog(print_pdf(tmp_path / "page.pdf", *pages), out=tmp_path / "maker")

    return run


def rows_of(result):
    return [row for one in result.tables for row in one.rows]


def loads(result):
    assert not result.doubts
    assert {row["input_rpm"] for row in rows_of(result)} == {1400}
    return {(row["size"], row["ratio"]): (row["torque_nm"], row["power_kw"]) for row in rows_of(result)}


def lengths(result):
    assert not result.doubts
    found = {}
    for row in rows_of(result):
        found.setdefault(row["size"], {}).update({key: row[key] for key in row.keys() - {"size", "printed"}})
    return found


def marked(text):
    return Paragraph(text, ParagraphStyle("cell", fontSize=8, alignment=1))


def beside(*parts):
    return Table([list(parts)], style=[("VALIGN", (0, 0), (-1, -1), "TOP")])


def paired(heading, cell):
    header = [["i", "n2 [rpm]", *(f"{size}\n{heading}".strip() for size in TORQUES)]]
    return header + [[i, round(1400 / i), *(cell.format(*WORMS[size, i]) for size in TORQUES)] for i in RATIOS]


@pytest.mark.parametrize(
    ("title", "heading", "cell"),
    [
        ("", "P1 [kW] / M2 [Nm]", "{1} / {0}"),
        ("", "[Nm/kW]", "{0}/{1}"),
        ("", "M2 [Nm]\nP1 [kW]", "{0}\n{1}"),
        ("Input power (kW) / output torque (Nm)", "", "{1} / {0}"),
    ],
)
def test_power_and_torque_in_one_cell(read, title, heading, cell):
    assert loads(read([TITLE, title, table(paired(heading, cell))])) == WORMS


def test_two_lines_in_a_cell_of_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in [[TITLE], *paired("P1 kW\nM2 Nm", "{1}\n{0}")]:
        book.active.append(row)
    book.save(tmp_path / "page.xlsx")
    assert loads(api.import_catalog(tmp_path / "page.xlsx", out=tmp_path / "maker")) == WORMS


def test_a_pair_in_the_wrong_order_is_doubted(read):
    result = read([TITLE, table(paired("kW / Nm", "{0} / {1}"))])
    assert {(row["torque_nm"], row["power_kw"]) for row in rows_of(result)} == {(None, None)}


def test_a_line_for_each_quantity_with_the_sizes_across(read):
    rows = [["i", "n2 [rpm]", "", *TORQUES]]
    for i in RATIOS:
        rows.append([i, round(1400 / i), "M2max Nm", *(2 * WORMS[size, i][0] for size in TORQUES)])
        rows.append(["", "", "MN2 Nm", *(WORMS[size, i][0] for size in TORQUES)])
        rows.append(["", "", "PN1 kW", *(WORMS[size, i][1] for size in TORQUES)])
    assert loads(read([TITLE, table(rows, ())])) == WORMS


def plain(size, cell=""):
    return [[cell.format(size, i), i, *WORMS[size, i]] for i in RATIOS]


HEADER = ["Size", "i", "M2 [Nm]", "P1 [kW]"]


def test_a_designation_that_holds_its_ratio(read):
    rows = [row for size in TORQUES for row in plain(size, "{}_{} P80")]
    assert loads(read([TITLE, table([HEADER, *rows])])) == WORMS


@pytest.mark.parametrize("heading", ["Type", "Gear reducer - Motor"])
def test_a_designation_that_ends_in_its_motor(read, heading):
    rows = [["P1 [kW]", "n2 [rpm]", "M2 [Nm]", "fB", "i", heading]]
    rows += [[0.75, round(1400 / i), round(4.9 * i), 1.5, i, "NK 372.1 - 80LP/4"] for i in RATIOS]
    assert {(row["size"], row["motor"]) for row in rows_of(read([table(rows)]))} == {("NK 372.1", "80LP/4")}


def test_a_size_runs_on_under_a_repeated_header(read):
    rows = plain("WK 50") + plain("WK 63")
    rows[0][0] = "WK 50"
    rows[4][0] = "WK 63"
    pages = ([TITLE, table([HEADER, *part], ())] for part in (rows[:2], rows[2:]))
    assert loads(read(*pages)) == WORMS


def test_two_sizes_under_one_name_are_doubted(read):
    result = read([TITLE, table([HEADER, *plain("WK 50", "WK 50"), *plain("WK 63", "WK 50")])])
    assert {row["size"] for row in rows_of(result)} == {None}


def test_prose_beside_the_table(read):
    prose = marked("The ratings hold for a service factor of 1.0, with up to ten starts an hour and with oil. " * 3)
    rows = [row for size in TORQUES for row in plain(size, "{}")]
    result = read([TITLE, beside(table([HEADER, *rows], ()), prose)])
    assert loads(result) == WORMS
    assert list(result.tables[0].columns) == HEADER


def test_pairs_marks_and_limits_among_dimensions(read):
    rows = [["Size", marked("a<sub>H8</sub>"), "h", "d × l", "m/m1", "4-Øs"]]
    rows.append(["QR27", marked("130<super>2</super>"), marked("90<sub>-0.5</sub>"), "25k6 × 50", "152/160", "4-Ø9"])
    rows.append(["QR37", marked("1 060<super>1)</super>"), "112-0.5", "30k6 × 60", "185/195", "4-Ø11"])
    assert lengths(read([table(rows, colWidths=70)])) == {
        "QR27": {"a": 130, "h": 90, "d": 25, "l": 50, "m": 152, "m1": 160, "s": 9},
        "QR37": {"a": 1060, "h": 112, "d": 30, "l": 60, "m": 185, "m1": 195, "s": 11},
    }


def test_a_pair_under_one_letter_is_doubted(read):
    result = read([table([["Size", "A", "B", "D"], [40, 70, 100, "18 (19)"], [50, 80, 120, "25/24"]])])
    assert [row["D"] for row in rows_of(result)] == [None, None]
    assert [doubt.printed for doubt in result.doubts] == ["18 (19)", "25/24"]


@pytest.mark.parametrize(
    "rows",
    [
        [["Size", "A", "B"], ["K1", "5.00\n(127)", "2.50\n(63.5)"], ["K2", "10.00\n(254)", "7.50\n(190.5)"]],
        [["Size", "A", "B"], ["K1", "5.00", "2-1/2"], ["K2", "10.00", "7-1/2"]],
        [
            ["Size", "", "A", "B"],
            *(["K1", "in", "5.00", "2.50"], ["", "mm", 127, 63.5]),
            *(["K2", "in", "10.00", "7.50"], ["", "mm", 254, 190.5]),
        ],
    ],
)
def test_inches_that_no_title_names(read, rows):
    assert lengths(read([table(rows)])) == {"K1": {"A": 127, "B": 63.5}, "K2": {"A": 254, "B": 190.5}}


def test_unlike_tables_side_by_side(read):
    left = table([["Size", "a", "b", "c"], ["K1", 10, 20, 30], ["K2", 11, 21, 31]], GRID)
    right = table([["Size", "d", "e"], ["K2", 41, 51], ["K3", 42, 52]], GRID)
    assert lengths(read([beside(left, right)])) == {
        "K1": {"a": 10, "b": 20, "c": 30},
        "K2": {"a": 11, "b": 21, "c": 31, "d": 41, "e": 51},
        "K3": {"d": 42, "e": 52},
    }


def test_what_a_cell_is():
    assert figure_in("25 +0.015 +0.002") == ("25", "+0.015+0.002")
    assert figure_in("M8x16") == ("8", "")
    assert figure_in("45†") == figure_in("45 1)") == figure_in("45¹⁾²⁾") == ("45", "")
    assert range_in("6.3-11.2") == ("6.3", "11.2")
    assert pair_in("8x7") == ("8", "7")
    assert figure_in("8x7") is None


@pytest.mark.parametrize(
    "remark",
    ["Fill with oil XY 220 before the first start, and change it each year.", "Above 1800 rpm, please ask us."],
)
def test_a_remark_is_no_title(read, remark):
    rows = [row[1:] for row in plain("WK 50")]
    assert set(loads(read(["WK 50, n1 = 1400 rpm", remark, table([HEADER[1:], *rows])]))) == {
        ("WK 50", i) for i in RATIOS
    }


def test_a_title_of_several_sizes_names_none(read):
    result = read(["WK 50 - WK 63, n1 = 1400 rpm", table([HEADER[1:], *(row[1:] for row in plain("WK 50"))])])
    assert [doubt.column for doubt in result.doubts] == ["size"]


@pytest.mark.parametrize(
    ("headings", "figures", "torque_nm"),
    [
        (["Torque (lb-in x 1000)"], [2], 225.97),
        (["M2 [Nm]\nx 1000"], [2], 2000),
        (["Thermal\nOutput Nm", "Mechanical\nOutput Nm"], [90, 80], 80),
        (["SF 1.4\nM2 Nm", "SF 1.0\nM2 Nm"], [100, 140], 140),
        (["Left\nM2 Nm", "Right\nM2 Nm"], [140, 100], 100),
    ],
)
def test_which_figure_is_the_rated_torque(read, headings, figures, torque_nm):
    result = read([TITLE, table([["Size", "i", *headings], *(["WK 50", i, *figures] for i in RATIOS)])])
    expected = ("WK 50", pytest.approx(torque_nm, 1e-4))
    assert [(row["size"], row["torque_nm"]) for row in rows_of(result)] == [expected] * 4


@pytest.mark.parametrize(("title", "figures"), [("Dimensions in cm", (12, 8)), ("Dimensions", ("120.00", "80.00"))])
def test_metric_lengths(read, title, figures):
    result = read([title, table([["Size", "A", "B"], ["K1", *figures], ["K2", *figures]])])
    assert lengths(result)["K1"] == {"A": 120, "B": 80}
