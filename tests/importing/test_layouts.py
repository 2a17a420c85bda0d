"""Tables of invented makers, printed in the layouts that makers use, are read back cell for cell."""

import openpyxl
import pypdfium2
import pytest
from PIL import Image

from geargeom import api
from support import pages
from support.pages import GRID, RATIOS, TORQUES, power, print_pdf, rating_rows, table, torque

KEYS = ("size", "ratio", "input_rpm", "torque_nm", "power_kw")


@pytest.fixture
def read(tmp_path):
    def run(*content, **options):
        path = content[0] if hasattr(content[0], "suffix") else print_pdf(tmp_path / "maker.pdf", *content)
        return api.import_catalog(path, out=tmp_path / "maker", **options)

    return run


def cells(result, *keys):
    return sorted(tuple(row.get(key) for key in keys) for one in result.tables for row in one.rows)


def printed(*speeds, sizes=TORQUES):
    rows = ((size, ratio, speed) for size in sizes for ratio in RATIOS for speed in speeds)
    return sorted((s, i, n, torque(s, i), power(torque(s, i), i, n)) for s, i, n in rows)


def test_merged_sizes_and_a_speed_in_the_title(read):
    result = read(pages.ratings_page())
    assert cells(result, *KEYS) == printed(1450)
    assert cells(result, "radial_load_n")[0] == (7000,)
    assert not result.doubts


@pytest.mark.parametrize("place", [0, 2], ids=["top", "middle"])
def test_no_rules_and_decimal_commas(read, place):
    rows = [[str(cell).replace(".", ",") for cell in row[:5]] for row in rating_rows(900)]
    rows = [[row[0] if at % 5 == place else "", *row[1:]] for at, row in enumerate(rows)]
    header = [["Baugröße", "Übersetzung", "Abtriebsdrehzahl", "Drehmoment", "Leistung"], ["", "", "1/min", "Nm", "kW"]]
    assert cells(read(["Antriebsdrehzahl 900 1/min", table(header + rows, ())]), *KEYS) == printed(900)


@pytest.mark.parametrize("style", [GRID, ()], ids=["ruled", "bare"])
def test_a_group_of_columns_for_each_speed_and_a_title_for_each_size(read, style):
    page = []
    for size in TORQUES:
        rows = [["i", "n1 = 2800 rpm", "", "", "n1 = 1400 rpm", "", ""], ["", *["n2\nrpm", "M2\nNm", "P1\nkW"] * 2]]
        for i in RATIOS:
            groups = ([round(n / i), f"{torque(size, i):g}", power(torque(size, i), i, n)] for n in (2800, 1400))
            rows.append([i, *(cell for group in groups for cell in group)])
        page += [size, table(rows, [*style, ("SPAN", (1, 0), (3, 0)), ("SPAN", (4, 0), (6, 0))])]
    assert cells(read(page), *KEYS) == printed(1400, 2800)


def test_a_column_for_each_size(read):
    rows = [["iN", "n1", "n2", "Gear unit sizes", "", ""], ["", "rpm", "rpm", 10, 20, 30]]
    for i in RATIOS:
        rows += [[i, n, round(n / i), *(power(torque(size, i), i, n) for size in TORQUES)] for n in (1500, 1000)]
    spans = [("SPAN", (3, 0), (5, 0)), *(("SPAN", (0, row), (0, row + 1)) for row in range(2, 12, 2))]
    result = read(["Nominal power ratings (kW)", table(rows, [*GRID, *spans])], type="CV")
    assert cells(result, "size", "ratio", "input_rpm", "power_kw") == [
        (size[2:], i, n, kw) for size, i, n, _, kw in printed(1000, 1500)
    ]


def test_two_tables_side_by_side(read):
    header = ["i", "n2 [rpm]", "M2 [Nm]", "P1 [kW]"]
    rows = [["CV10, n1 = 1450 rpm", "", "", "", "", "CV20, n1 = 1450 rpm", "", "", ""], [*header, "", *header]]
    rows += [[*left[1:5], "", *right[1:5]] for left, right in zip(rating_rows()[:5], rating_rows()[5:10], strict=True)]
    result = read([table(rows, [*GRID, ("SPAN", (0, 0), (3, 0)), ("SPAN", (5, 0), (8, 0))])])
    assert cells(result, *KEYS) == printed(1450, sizes=("CV10", "CV20"))


def test_limits_by_motor_adapter(read):
    rows = [["i", "n2", "M2", "IEC adapter", ""], ["", "rpm", "Nm", 71, 80]]
    rows += [[5.1, 275, 130, 35, 90], [10.2, 137, 170, 70, 170], [20.4, 69, 200, 140, 200], [30.6, 46, 200, 200, ""]]
    result = read(["AX27, n1 = 1400 rpm", table(rows, [*GRID, ("SPAN", (3, 0), (4, 0))])])
    assert [(row["adapter_71_nm"], row.get("adapter_80_nm")) for row in result.tables[0].rows[1::2]] == [
        (70, 170),
        (200, None),
    ]


def test_inch_units(read):
    rows = [["Model", "Ratio", "Output RPM", "Input HP", "Output Torque\n(lb-in)", "OHL\n(lbs)"]]
    rows += [["W175", i, round(1750 / i), f"{t * 1750 / i / 63025 / 0.9:.2f}", f"{t:,}", "1,200"] for i, t in LB_IN]
    first = read(["1750 RPM input", table(rows)]).tables[0].rows[0]
    assert [first[key] for key in (*KEYS[1:], "radial_load_n")] == pytest.approx([5, 1750, 118.63, 4.832, 5338], 1e-3)


LB_IN = ((5, 1050), (10, 1180), (15, 1240), (20, 1260))


def test_physics_names_a_column_and_a_unit_that_the_header_does_not(read):
    rows = [[size, i, n2, float(nm) / 1000, kw] for size, i, n2, nm, kw, _ in rating_rows()]
    result = read([table([["Size", "i", "", "T2", "P1 [kW]"], *rows])])
    assert cells(result, *KEYS) == printed(1450)
    assert "gives 1450 rpm" in result.notes[0]


def test_a_table_that_runs_on_to_the_next_page(read):
    rows = [[row[0] if at % 5 == 0 else "", *row[1:5]] for at, row in enumerate(rating_rows())]
    first = table([["Type", "i", "n2 [rpm]", "M2 [Nm]", "P1 [kW]"], *rows[:7]], (), colWidths=60)
    assert cells(read(["n1 = 1450 rpm", first], [table(rows[7:], (), colWidths=60)]), *KEYS) == printed(1450)


def test_gearmotors_under_their_motor_power(read, tmp_path):
    rows = [["n2 [rpm]", "M2 [Nm]", "fB", "i", "Type"]]
    for kw in (1.5, 2.2):
        rows.append([f"P1 = {kw} kW", "", "", "", ""])
        for size, i in (("GM27", 12.4), ("GM27", 18.1), ("GM37", 25.6)):
            nm = round(kw * 9550 * 0.96 * i / 1420)
            rows.append([round(1420 / i), nm, round({"GM27": 300, "GM37": 600}[size] / nm, 1), i, size])
    result = read([table(rows, [*GRID, ("SPAN", (0, 1), (4, 1)), ("SPAN", (0, 5), (4, 5))])], layout="coaxial")
    assert cells(result, "motor_kw", "size", "torque_nm", "service_factor")[-1] == (2.2, "GM37", 364, 1.6)
    duty = {"torque": 300, "speed": 1420, "output_speed": 55, "service_factor": 1.5}
    assert api.select(**duty, catalogs=tmp_path, catalog="maker").candidates[0].unit == "GM37"


def test_dimensions_in_ratio_bands(read):
    result = read(pages.dimensions_page())
    assert cells(result, "size", "ratio_band", "d1", "H", "h", "mass_kg")[:2] == [
        ("10", "15-20", 19, 285, 130, 65),
        ("10", "8-12.5", 24, 285, 130, 65),
    ]


def test_dimensions_in_inches_with_sizes_across(read):
    rows = [
        ["", "030", "040", "050"],
        ["A", "2.13", "2.75", "3.15"],
        ["B", "1 1/4", "1 1/2", "2"],
        ["U", ".625", ".75", "1"],
    ]
    result = read(["Dimensions (inches)", table(rows)])
    assert cells(result, "size", "A", "B", "U")[0] == ("030", 54.102, 31.75, 15.875)


def test_a_page_that_is_stored_turned(read, tmp_path):
    document = pypdfium2.PdfDocument(print_pdf(tmp_path / "level.pdf", pages.ratings_page()))
    page = document[0]
    for drawn in page.get_objects():
        drawn.transform(pypdfium2.PdfMatrix().rotate(90, ccw=True).translate(842, 0))
    page.gen_content()
    page.set_mediabox(0, 0, 842, 595)
    page.set_rotation(90)
    document.save(tmp_path / "turned.pdf")
    assert cells(read(tmp_path / "turned.pdf"), *KEYS) == printed(1450)


def test_a_workbook_with_merged_cells(read, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Corvus, n1 = 1450 rpm"])
    book.active.append([])
    book.active.append(["Size", "Ratio", "Output", None, "Input"])
    book.active.append([None, None, "rpm", "Nm", "kW"])
    for size, i, n2, nm, kw, _ in rating_rows():
        book.active.append([size, i, n2, float(nm), kw])
    for cells_merged in ("C3:D3", "A5:A9", "A10:A14", "A15:A19"):
        book.active.merge_cells(cells_merged)
    book.save(tmp_path / "maker.xlsx")
    assert cells(read(tmp_path / "maker.xlsx"), *KEYS) == printed(1450)


def test_a_csv_file_in_our_own_columns(read, tmp_path):
    lines = [KEYS, *printed(1000, 1500)]
    (tmp_path / "maker.csv").write_text("\n".join(";".join(map(str, line)).replace(".", ",") for line in lines))
    assert cells(read(tmp_path / "maker.csv"), *KEYS) == printed(1000, 1500)


@pytest.mark.parametrize(
    ("column", "slip", "name"),
    [
        (1, 17.31, "ratio"),
        (2, 178, "output_rpm"),
        (3, 1850, "torque_nm"),
        (4, 199, "power_kw"),
        (5, 114, "radial_load_n"),
    ],
)
def test_a_slip_is_doubted_on_its_own_cell(read, column, slip, name):
    rows = rating_rows()
    rows[7][column] = slip
    result = read(pages.ratings_page(rows))
    assert [(doubt.row, doubt.column, doubt.printed) for doubt in result.doubts] == [(7, name, str(slip))]
    assert result.tables[0].rows[7][name] is None


@pytest.mark.parametrize("row", [0, 7])
@pytest.mark.parametrize("column", [0, 1, 3])
@pytest.mark.parametrize("damage", ["", "NaN", "ca. 8"])
def test_a_damaged_cell_loses_no_row_in_silence(read, tmp_path, row, column, damage):
    lines = [[size[2:], *rest] for size, *rest in printed(1450)]
    lines[row][column] = damage
    (tmp_path / "maker.csv").write_text("\n".join(",".join(map(str, line)) for line in [KEYS, *lines]))
    result = read(tmp_path / "maker.csv")
    assert len(result.tables[0].rows) == 15
    is_doubted = (column, bool(damage)) not in (
        (0, True),
        (3, False),
    )  # any text is a size, and a torque may be lacking
    assert [(doubt.row, doubt.column) for doubt in result.doubts] == ([(row, KEYS[column])] if is_doubted else [])


@pytest.mark.sweep
@pytest.mark.parametrize("degrees", [1.7, -3.2])
def test_a_skewed_noisy_picture(read, tmp_path, degrees):
    picture = pages.scan(print_pdf(tmp_path / "clean.pdf", pages.ratings_page()), tmp_path / "scan.jpg", degrees)
    assert cells(read(picture), *KEYS) == printed(1450)


@pytest.mark.sweep
def test_a_scanned_pdf_of_dimensions(read, tmp_path):
    clean = print_pdf(tmp_path / "clean.pdf", pages.dimensions_page())
    Image.open(pages.scan(clean, tmp_path / "scan.png", 0.9)).save(tmp_path / "scan.pdf", resolution=180)
    letters = ("size", "ratio_band", *pages.DIMENSIONS[0][2:-1], "mass_kg")
    assert cells(read(tmp_path / "scan.pdf"), *letters) == cells(read(clean), *letters)
