"""Turned tables, groups of columns, other languages and spellings are read back from the folder's own tables."""

import csv

import openpyxl
import pytest

from geargeom import api
from geargeom.importing.headings import Heading
from geargeom.importing.letters import letter_in
from geargeom.importing.page import Box, Word
from support.pages import GRID, power, print_pdf, scan, table

RATIOS = (7.5, 8, 10, 16, 20, 30)
SIZES = {"WU40": 45, "WU50": 84, "WU63": 160}
ROWS = [(size, ratio) for size in SIZES for ratio in RATIOS]
TITLE = "n1 = 1400 rpm"


def nm(size, ratio):
    return round(SIZES[size] * (0.85 + ratio / 200))


def kw(size, ratio):
    return power(nm(size, ratio), ratio, 1400, 0.92 - ratio / 200)


def workbook(path, sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path.with_suffix(".xlsx"))
    return path.with_suffix(".xlsx")


def a_sheet_for_each_size(path):
    header = [[TITLE], ["Rapporto", "Coppia (Nm)", "Potenza (kW)"]]
    return workbook(path, {size: header + [[i, nm(size, i), kw(size, i)] for i in RATIOS] for size in SIZES})


def ratios_across_all_sizes(path):
    rows = [[TITLE], ["Size", "Ratio", *RATIOS]]
    for size in SIZES:
        rows.append([size, "Output torque Nm", *(nm(size, i) for i in RATIOS)])
        rows.append([None, "Input power kW", *(kw(size, i) for i in RATIOS)])
    return workbook(path, {"all": rows})


def ratios_across_under_each_title(path):
    page = [TITLE]
    for size in SIZES:
        rows = [["Rapport i", *RATIOS], ["Couple (Nm)", *(nm(size, i) for i in RATIOS)]]
        page += [f"Réducteur {size}", table([*rows, ["Puissance (kW)", *(kw(size, i) for i in RATIOS)]])]
    return print_pdf(path, page)


def _grouped(path, header, rows):
    spans = [("SPAN", (at, 0), (at + 1, 0)) for at in range(1, len(rows[0]), 2)]
    lines = [[header[0], *(cell for label in header[1:] for cell in (label, ""))]]
    lines.append(["", *["M2\nNm", "P1\nkW"] * (len(header) - 1)])
    return print_pdf(path, [TITLE, table(lines + rows, [*GRID, *spans])])


def a_group_for_each_size(path):
    return _grouped(path, ["i", *SIZES], [[i, *(f(size, i) for size in SIZES for f in (nm, kw))] for i in RATIOS])


def a_group_for_each_ratio(path):
    rows = [[size, *(f(size, i) for i in RATIOS for f in (nm, kw))] for size in SIZES]
    return _grouped(path, ["Size", *(f"i = {i}" for i in RATIOS)], rows)


def torques_then_powers(path):
    rows = []
    for title, figure in (("Output torque, Nm, at", nm), ("Input power [kW] at", kw)):
        rows += [[f"{title} {TITLE}"], ["Ratio", *SIZES], *([i, *(figure(s, i) for s in SIZES)] for i in RATIOS), []]
    return workbook(path, {"both": rows})


def units_in_the_cells(path):
    rows = [[size, f"1/{i}", "1400 rpm", f"{nm(size, i)} Nm", f"{kw(size, i)} kW"] for size, i in ROWS]
    rows[8][3] = f"{nm(*ROWS[8]) / 10} daNm"
    rows[9][0] = "WU 50"
    return print_pdf(path, [table([["Modelo", "Redução", "Rotação de entrada", "Torque", "Potência"], *rows])])


def assert_all_stored(page, out):
    assert not api.import_catalog(page, out=out).doubts
    rows = csv.DictReader((out / "ratings/WU.csv").read_text(encoding="utf-8").splitlines())
    found = [(row["size"], *(float(row[n]) for n in ("ratio", "input_rpm", "torque_nm", "power_kw"))) for row in rows]
    assert found == [(size, i, 1400, nm(size, i), kw(size, i)) for size, i in ROWS]


@pytest.mark.parametrize(
    "layout",
    [
        a_sheet_for_each_size,
        ratios_across_all_sizes,
        ratios_across_under_each_title,
        a_group_for_each_size,
        a_group_for_each_ratio,
        torques_then_powers,
        units_in_the_cells,
    ],
)
def test_a_layout(tmp_path, layout):
    assert_all_stored(layout(tmp_path / "maker.pdf"), tmp_path / "maker")


@pytest.mark.parametrize(
    "header",
    [
        "Storlek;Utväxling;Ingående varvtal (r/min);Utgående varvtal (r/min);Vridmoment (Nm);Effekt (kW)",
        "型号;传动比;输入转速 (r/min);输出转速 (r/min);输出扭矩 (N·m);输入功率 (kW)",
        "frameSize;gearRatio;inputSpeedRpm;outputSpeedRpm;ratedTorqueNm;inputPowerKw",
        "Μέγεθος;Σχέση;Στροφές εισόδου (rpm);Στροφές εξόδου (rpm);Ροπή (Nm);Ισχύς (kW)",  # by physics alone
    ],
    ids=["Swedish", "Chinese", "database", "Greek"],
)
def test_a_language(tmp_path, header):
    lines = (f"{size};{i};1400;{1400 / i:.0f};{nm(size, i)};{kw(size, i)}" for size, i in ROWS)
    (tmp_path / "maker.csv").write_text("\n".join([header, *lines]), encoding="utf-8")
    assert_all_stored(tmp_path / "maker.csv", tmp_path / "maker")


def test_a_sum_is_no_size_and_an_empty_first_ratio_costs_one_row(tmp_path):
    rows = [[TITLE], ["Size", "Ratio", "M2 [Nm]"], ["WU40", None, 40], ["WU40", 10, 41], ["WU40", 15, 42]]
    page = workbook(tmp_path / "maker", {"all": [*rows, ["Total", 25, 123]]})
    result = api.import_catalog(page, out=tmp_path / "maker")
    assert [row["ratio"] for row in result.tables[0].rows] == [None, 10, 15]
    assert any("'Total'" in note for note in result.notes)


@pytest.mark.parametrize(
    "rows",
    [
        [["Size", "Length A (mm)", "Bore D (mm)", "Height H (mm)"], ["WU40", 70, 18, 50], ["WU50", 80, 25, 60]],
        [["", "Symbol", "WU40", "WU50"], ["Length", "A", 70, 80], ["Bore", "D", 18, 25], ["Height", "H", 50, 60]],
    ],
    ids=["in the heading", "beside the letter"],
)
def test_dimensions_with_words(tmp_path, rows):
    (found,) = api.import_catalog(workbook(tmp_path / "maker", {"all": rows}), out=tmp_path / "maker").tables
    assert [[row[name] for name in ("size", *"ADH")] for row in found.rows] == [
        ["WU40", 70, 18, 50],
        ["WU50", 80, 25, 60],
    ]


@pytest.mark.parametrize(
    ("read", "other", "letter"), [("GI", "", "G1"), ("al", "", "a1"), ("CO", "", "C0"), ("I", "", "I"), ("p", "P", "p")]
)
def test_a_letter_that_a_scan_leaves_open_has_a_doubt(read, other, letter):
    found = letter_in(Heading([Word(read, Box(0, 0, 9, 9), other=other)]), is_scanned=True)
    assert (found.text, bool(found.doubt)) == (letter, True)


@pytest.mark.sweep
def test_no_letter_of_a_scan_is_wrong_without_a_doubt(tmp_path):
    letters = ["a1", "c", "C", "D1", "g1", "I", "k", "l", "o", "p", "P", "s", "z1", "C0"]
    rows = [["Size", *letters], *([size, *range(size, size + len(letters))] for size in (40, 50, 63))]
    page = print_pdf(tmp_path / "clean.pdf", [table(rows, [*GRID, ("FONTNAME", (0, 0), (-1, 0), "Times-Roman")], 7)])
    result = api.import_catalog(scan(page, tmp_path / "scan.jpg", 1.1), out=tmp_path / "maker")
    doubted = {doubt.column for doubt in result.doubts}
    read = zip(letters, list(result.tables[0].columns.values())[1:], strict=True)
    assert [name for letter, name in read if name != letter and name not in doubted] == []
