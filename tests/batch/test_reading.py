"""Drive lists as people keep them. Each test asserts the figures that reach the selection."""

import datetime
import re
import zipfile

import pytest
from openpyxl import Workbook

from geargeom import api
from geargeom.batch.columns import column
from geargeom.errors import InputError

CV, HP = 0.73549875, 0.74569987
HEADER = "tag,power,speed,ratio,service factor"


@pytest.fixture
def run(tmp_path):
    def batch(text, encoding="utf-8", **flags):
        path = tmp_path / "list.csv"
        path.write_bytes(text.encode(encoding))
        return api.batch(path, catalog="soteco", **flags)

    return batch


@pytest.fixture
def book(tmp_path):
    def save(rows, edit=lambda sheet: None):
        workbook = Workbook()
        for row in rows:
            workbook.active.append(row)
        edit(workbook.active)
        workbook.save(tmp_path / "list.xlsx")
        return tmp_path / "list.xlsx"

    return save


def duties(result):
    return [(r.tag, *(getattr(r._request.duty, n) for n in ("power_kw", "speed_rpm", "ratio"))) for r in result.rows]


def rewritten(path, part, change):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in {**parts, part: change(parts.get(part, b""))}.items():
            archive.writestr(name, data)
    return path


@pytest.mark.parametrize(
    ("header", "field", "unit"),
    [
        ("POWER", "power", ""),
        ("Power (CV)", "power", "CV"),
        ("Potencia [kW]", "power", "kW"),
        ("Potência absorvida, HP", "power", "HP"),
        ("Power （kW）", "power", "kW"),
        ("power_kw", "power", "kw"),
        ("Power in kW", "power", "kW"),
        ("CV", "power", "CV"),
        ("Motor (kW)", "motor_power", "kW"),
        ("Potencia del motor (CV)", "motor_power", "CV"),
        ("Speed (input)", "speed", ""),
        ("Velocidad de salida (r.p.m.)", "output_speed", "r.p.m."),
        ("Output (rpm)", "output_speed", "rpm"),
        ("Output", "output", ""),
        ("--service-factor", "service_factor", ""),
        ("ServiceFactor", "service_factor", ""),
        ("Relação de redução", "ratio", ""),
        ("Ratio (i)", "ratio", ""),
        ("Par (daN·m)", "torque", "daN·m"),
        ("Temperatura ambiente (°C)", "ambient", "°C"),
        ("Hours per day", "hours", ""),
        ("Arranques/hora", "starts", ""),
        ("Arranque", "start", ""),
        ("Motor", None, ""),
        ("Power supply", None, ""),
    ],
)
def test_headers(header, field, unit):
    found = column(header, {})
    assert (found.field, found.unit, found.fault) == (field, unit, "")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (f"{HEADER}\nA,7.5,1450,20,1.5\n", "utf-8"),
        (f"Plant 2, drives\r\n,,,,\r\n{HEADER}\r\n\r\nA,7.5,1450,20,1.5\r\nTotal,7.5,,,\r\n", "utf-8-sig"),
        ("Etiqueta;Potencia;Velocidad;Relación;FS\nA;7,5;1.450;20;1,5\n", "cp1252"),
        ("TAG\tPotência\tRotação\tRedução\tFator de serviço\nA\t7,5 kW\t1 450\t20:1\t1,5\n", "utf-16"),
        (f'{HEADER}\nA,"7,5",1450,1/20,"1,5"\n', "utf-8"),
        (f"{HEADER}\n,W,rpm,-,-\nA,7500,1450,20,1.5\n", "utf-8"),
        (f"{HEADER}\n-,-,-,-,-\nMill area\nA,7.5,1450,20,1.5\n{HEADER}\n", "utf-8"),
        ("Item,Tag,kW,rpm,i,SF\n1,A,7.5,1450,20,1.5\n", "utf-8"),
    ],
)
def test_one_drive_however_it_is_saved(run, text, encoding):
    assert duties(run(text, encoding)) == [("A", 7.5, 1450, 20)]


def test_a_cells_own_unit_goes_before_the_headers(run):
    result = run("tag,Power (CV),speed,ratio,sf\nA,10,1500,20,1\nB,10 hp,1500,20,1\n")
    assert [row[1] for row in duties(result)] == pytest.approx([10 * CV, 10 * HP])


@pytest.mark.parametrize(("factor", "power"), [("1,5", 1125), ("1.5", 1.125)])
def test_the_lists_own_decimal_mark_settles_a_number(run, factor, power):
    (row,) = run(f"tag;power;speed;ratio;sf\nA;1.125;1500;8;{factor}\n").rows
    assert row._request.duty.power_kw == power
    assert "decimal mark" in row.notes[0]


def test_with_no_decimal_mark_to_go_by_the_row_is_refused(run):
    assert "1.125 or 1125" in run("tag;power;speed;ratio;sf\nA;1.125;1500;8;2\n").rows[0].error


def test_a_bad_row_has_its_number_and_the_others_go_on(run):
    text = f'Title\n\n{HEADER},note\nA,55,1500,20,1.5,"two\nlines"\nB,lots,1500,20,1.5,\n'
    text += "C,7,5,1500,20,1.5,x\nD-1\nE,5,1500,20,1,\n"
    a, b, c, d, e = run(text).rows
    assert a.selected and e.selected and a.extra == {"note": "two\nlines"}
    assert b.error.startswith("Row 5: 'power' is 'lots'")
    assert c.error.startswith("Row 6: It has 7 cells")
    assert d.error.startswith("Row 7: The duty needs")


def test_an_unclosed_quote_is_an_error(run):
    result = run(f'{HEADER},note\nA,55,1500,20,1.5,"pipe\nB,55,1500,20,1.5,\nC,55,1500,20,1.5,\n')
    assert "never closed" in result.rows[0].error


def test_figures_that_say_the_same_thing_must_agree(run):
    header = "tag,Power (kW),Power (CV),speed,ratio,output speed,sf"
    a, b, c = run(f"{header}\nA,55,75,1500,20,74,1\nB,55,100,1500,20,,1\nC,55,,1500,20,50,1\n").rows
    assert a._request.duty.power_kw == 55
    assert "Two columns give the power" in b.error
    assert "makes it 75 rpm" in c.error


def test_flags_fill_empty_cells_and_give_way_to_their_rivals(run):
    text = "tag,power,speed,output speed,machine\nA,55,,,\nB,55,1000,25,belt conveyor\n"
    a, b = (row._request.duty for row in run(text, speed=1500, ratio=20, service_factor=2, ambient=35).rows)
    assert (a.speed_rpm, a.ratio, a.service_factor, a.ambient_c) == (1500, 20, 2, 35)
    assert (b.speed_rpm, b.ratio, b.service_factor, b.ambient_c) == (1000, 40, None, 35)


def test_a_bad_default_is_bad_input(run):
    with pytest.raises(InputError, match="--ambient is 'warm'"):
        run(f"{HEADER}\nA,55,1500,20,1.5\n", ambient="warm")


def test_columns_can_be_named_and_left_unread(run):
    text = "Pos.,Motor (CV),speed,ratio,sf,Type,Ambiant\nA,10,1500,20,1,conveyor,40\n"
    result = run(text, column=["pos=tag", "Motor (CV)=power", "Type="])
    assert duties(result) == [("A", pytest.approx(10 * CV), 1500, 20)]
    assert result.rows[0].extra == {"Type": "conveyor", "Ambiant": "40"}
    assert "Did you mean ambient?" in result.notes[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no header"),
        (f"{HEADER}\n", "no drive under it"),
        (f"{HEADER},Ambient (°F)\nA,55,1500,20,1.5,95\n", "'°F' is no unit of ambient"),
        (f"{HEADER}\n" + "A,55,1500,20,1.5\n" * 10_001, "more than 10000 rows"),
        (f"{HEADER}\n" + "A,5\n" * 1_000_000, "more than 10000 rows"),
        (f"{HEADER}{',x' * 200}\n", "more than 200 columns"),
        ("x" * 10_000_001, "limit of 10 MB"),
        ("PK\x03\x04 and no more", "cannot be read as an xlsx"),
    ],
    ids=lambda value: value[-24:],
)
def test_refusals(run, text, message):
    with pytest.raises(InputError, match=message):
        run(text)


def test_a_workbooks_cells_are_read_as_they_are_shown(book):
    def edit(sheet):
        for place, style in {"A2": "0000", "B2": '0.0" CV"', "F2": "0%"}.items():
            sheet[place].number_format = style
        sheet.merge_cells("C2:C3")

    rows = [[*HEADER.split(","), "duty cycle"], [12, 10, 1450, 20, 1.5, 0.6], ["B", 1.125, None, 20, 1.5, 40]]
    result = api.batch(book(rows, edit), catalog="soteco")
    assert duties(result) == [("0012", pytest.approx(10 * CV), 1450, 20), ("B", 1.125, 1450, 20)]
    assert [row._request.duty.duty_cycle for row in result.rows] == [60, 40]


def test_formulas_errors_and_dates(book):
    rows = [HEADER.split(","), ["A", "=50+5", 1500, 20, 1], ["B", "=2*3", 1500, 20, 1], ["C", "#REF!", 1500, 20, 1]]
    path = book([*rows, ["D", 5, 1500, datetime.time(20, 1), 1]])
    rewritten(path, "xl/worksheets/sheet1.xml", lambda xml: re.sub(rb"(50\+5</f>)<v ?/?>(</v>)?", rb"\1<v>55</v>", xml))
    a, b, c, d = api.batch(path, catalog="soteco").rows
    assert a._request.duty.power_kw == 55
    assert "no saved result" in b.error and "#REF!" in c.error and "a date or a time" in d.error


def test_the_list_is_found_among_worksheets(book):
    def edit(sheet):
        for name in ("North", "South"):
            other = sheet.parent.create_sheet(name)
            other.append(HEADER.split(","))
            other.append([name, 5, 1500, 20, 1])

    path = book([["Cover"]], edit)
    first = api.batch(path, catalog="soteco")
    assert first.rows[0].tag == "North" and "Not read: worksheet 'South'" in first.notes[0]
    assert api.batch(path, worksheet="south", catalog="soteco").rows[0].tag == "South"
    with pytest.raises(InputError, match="Did you mean South"):
        api.batch(path, worksheet="Suoth")


def test_workbooks_past_the_limits_are_refused_unparsed(book):
    rows = [HEADER.split(",")]
    with pytest.raises(InputError, match="unpacks to more than"):
        api.batch(rewritten(book(rows), "xl/sharedStrings.xml", lambda _: b" " * 41_000_000))
    with pytest.raises(InputError, match="more than 10000 rows"):
        api.batch(rewritten(book(rows), "xl/worksheets/sheet1.xml", lambda _: b"<row><c><v>1</v></c></row>" * 11_000))
