"""Drive lists as people keep them. Each test asserts the figures that reach the selection."""

import datetime
import re
import zipfile
from pathlib import Path

import pytest

from geargeom import api
from geargeom.batch.columns import column
from geargeom.errors import InputError

CV, HP = 0.73549875, 0.74569987
HEADER = "tag,power,speed,ratio,service factor"


def duties(result, asked):
    return [(row.tag, one.power_kw, one.speed_rpm, one.ratio) for row, one in zip(result.rows, asked, strict=True)]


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
        ("Work position", "position", ""),
        ("--position", "position", ""),
        ("Spacer length (m)", "length", "m"),
        ("motor_frame", "motor_frame", ""),
        ("Max envelope (L x W x H)", "max_envelope", ""),
        ("Input (rpm)", "speed", "rpm"),
        ("Position", None, ""),
        ("length", None, ""),
        ("Length (ft)", None, ""),
        ("Bore (mm)", None, ""),
        ("confirmed", None, ""),
        ("Power supply", None, ""),
    ],
)
def test_headers(header, field, unit):
    found = column(header, {})
    assert (found.field, found.unit, found.wrong_unit) == (field, unit, "")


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
def test_one_drive_however_it_is_saved(run, asked, text, encoding):
    assert duties(run(text, encoding), asked) == [("A", 7.5, 1450, 20)]


def test_a_cells_own_unit_goes_before_the_headers(run, asked):
    result = run("tag,Power (CV),speed,ratio,sf\nA,10,1500,20,1\nB,10 hp,1500,20,1\n")
    assert [row[1] for row in duties(result, asked)] == pytest.approx([10 * CV, 10 * HP])


@pytest.mark.parametrize(("factor", "power"), [("1,5", 1125), ("1.5", 1.125)])
def test_the_lists_own_decimal_mark_settles_a_number(run, asked, factor, power):
    (row,) = run(f"tag;power;speed;ratio;sf\nA;1.125;1500;8;{factor}\n").rows
    assert asked[0].power_kw == power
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


def test_figures_that_say_the_same_thing_must_agree(run, asked):
    header = "tag,Power (kW),Power (CV),speed,ratio,output speed,sf"
    _, b, c = run(f"{header}\nA,55,75,1500,20,74,1\nB,55,100,1500,20,,1\nC,55,,1500,20,50,1\n").rows
    assert asked[0].power_kw == 55
    assert "Two columns give the power" in b.error
    assert "makes it 75 rpm" in c.error


def test_flags_fill_empty_cells_and_give_way_to_their_rivals(run, asked):
    text = "tag,power,speed,output speed,machine\nA,55,,,\nB,55,1000,25,belt conveyor\n"
    run(text, speed=1500, ratio=20, service_factor=2, ambient=35)
    a, b = asked
    assert (a.speed_rpm, a.ratio, a.service_factor, a.ambient_c) == (1500, 20, 2, 35)
    assert (b.speed_rpm, b.ratio, b.service_factor, b.ambient_c) == (1000, 40, None, 35)


def test_a_bad_default_is_bad_input(run):
    with pytest.raises(InputError, match="--ambient is 'warm'"):
        run(f"{HEADER}\nA,55,1500,20,1.5\n", ambient="warm")


def test_columns_can_be_named_and_left_unread(run, asked):
    text = "Pos.,Motor (CV),speed,ratio,sf,Type,Ambiant\nA,10,1500,20,1,conveyor,40\n"
    result = run(text, column=["pos=tag", "Motor (CV)=power", "Type="])
    assert duties(result, asked) == [("A", pytest.approx(10 * CV), 1500, 20)]
    assert result.rows[0].extra == {"Type": "conveyor", "Ambiant": "40"}
    assert "Did you mean ambient?" in result.notes[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no header"),
        (f"{HEADER}\n", "no drive under it"),
        (f"{HEADER},Ambient (K)\nA,55,1500,20,1.5,295\n", "'K' is no unit of ambient"),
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


def test_a_workbooks_cells_are_read_as_they_are_shown(book, asked):
    def edit(sheet):
        for place, style in {"A2": "0000", "B2": '0.0" CV"', "F2": "0%"}.items():
            sheet[place].number_format = style
        sheet.merge_cells("C2:C3")

    rows = [[*HEADER.split(","), "duty cycle"], [12, 10, 1450, 20, 1.5, 0.6], ["B", 1.125, None, 20, 1.5, 40]]
    result = api.batch(book(rows, edit), catalog="soteco")
    assert duties(result, asked) == [("0012", pytest.approx(10 * CV), 1450, 20), ("B", 1.125, 1450, 20)]
    assert [duty.duty_cycle for duty in asked] == [60, 40]


def test_formulas_errors_and_dates(book, asked):
    rows = [HEADER.split(","), ["A", "=50+5", 1500, 20, 1], ["B", "=2*3", 1500, 20, 1], ["C", "#REF!", 1500, 20, 1]]
    path = book([*rows, ["D", 5, 1500, datetime.time(20, 1), 1]])
    rewritten(path, "xl/worksheets/sheet1.xml", lambda xml: re.sub(rb"(50\+5</f>)<v ?/?>(</v>)?", rb"\1<v>55</v>", xml))
    _, b, c, d = api.batch(path, catalog="soteco").rows
    assert asked[0].power_kw == 55
    assert "no saved result" in b.error and "#REF!" in c.error and "a date or a time" in d.error


def test_the_list_is_found_among_worksheets(book):
    def edit(sheet):
        for name in ("North", "South"):
            other = sheet.parent.create_sheet(name)
            other.append(HEADER.split(","))
            other.append([name, 5, 1500, 20, 1])

    path = book([["Cover"]], edit)
    both = api.batch(path, catalog="soteco")
    assert [(row.tag, row.extra["Worksheet"]) for row in both.rows] == [("North", "North"), ("South", "South")]
    assert api.batch(path, worksheet="south", catalog="soteco").rows[0].tag == "South"
    with pytest.raises(InputError, match="Did you mean South"):
        api.batch(path, worksheet="Suoth")


def test_workbooks_past_the_limits_are_refused_unparsed(book):
    rows = [HEADER.split(",")]
    row = b"<row><c><v>1</v></c></row>"
    with pytest.raises(InputError, match="unpacks to more than"):
        api.batch(rewritten(book(rows), "xl/sharedStrings.xml", lambda _: b" " * 41_000_000))
    with pytest.raises(InputError, match="more than 10000 rows"):
        api.batch(rewritten(book(rows), "xl/worksheets/sheet1.xml", lambda _: b"<a>" + row * 11_000))


def test_an_offices_own_columns_do_not_become_options(run, asked):
    cells = {"Position": "3", "Pos": "2", "Length": "40", "Input": "V-belt", "Cooling": "IC411", "Motor frame": "250M"}
    cells |= {"Bore": "90", "Output shaft": "Ø 110", "Hollow shaft": "no", "confirmed": "sizes.csv"}
    result = run(f"{HEADER},{','.join(cells)}\nA,55,1500,20,1.5,{','.join(cells.values())}\n")
    assert asked[0].options == {} and "confirmed" not in asked[0].given
    assert result.rows[0].extra == cells
    assert 'with --column "Motor frame=motor-frame"' in " ".join(result.notes)
    assert len(result.notes) == len(cells) - 1


def test_a_vague_header_is_read_if_all_its_cells_are_choices(run, asked):
    header = f"{HEADER},Lado de salida,Cooling,Motor frame,Input"
    result = run(f"{header}\nA,5,1500,20,1,Left,ventilador,,\nB,5,1500,20,1,,-,132S,lantern\n", catalog=None)
    assert asked[0].options == {"output_side": "left", "cooling": "fan"}
    assert asked[1].options == {"input": "lantern", "motor_frame": "132S"}
    assert "output side left" in result.rows[0].selected.designation
    assert result.columns["Lado de salida"] == "output_side" and not result.notes


def test_an_option_may_be_a_named_column_or_a_flag(run, asked):
    run(f"{HEADER},Position,Motor frame\nA,5,1500,20,1,2,132S\n", column="Position=position", input="lantern")
    assert asked[0].options == {"position": 2, "input": "lantern", "motor_frame": "132S"}


def test_no_column_can_name_a_file(run):
    with pytest.raises(InputError, match="--column is 'confirmed'"):
        run(f"{HEADER},File\nA,5,1500,20,1,x.csv\n", column="File=confirmed")


def test_a_default_that_completes_a_column_waits_for_it(run, asked):
    result = run("tag,power,speed,ratio,belt speed,sf\nA,55,1500,20,,1\nB,55,1500,,1.4,1\n", drum_diameter=800)
    assert result.ok
    assert [duty.output_rpm for duty in asked] == pytest.approx([75, 1.4 * 60 / (3.14159265 * 0.8)])


def test_a_default_load_is_never_dropped_for_want_of_its_companion(run):
    a, b = run(f"{HEADER},Pitch diameter\nA,5,1500,20,1,300\nB,5,1500,20,1,\n", element="sprocket").rows
    assert a.selected
    assert "--element needs 'Pitch diameter'" in b.error


def test_several_figures_in_a_cell_take_the_headers_unit(run, asked):
    run("tag,power,speed,sf,Shaft diameter (cm),Max envelope (m)\nA,5,1500,1,6/4,2x1x1\n", catalog="couplings")
    assert asked[0].shaft_diameters_mm == (60, 40)
    assert asked[0].given["max_envelope"] == (2000, 1000, 1000)


def strict(book, _):
    path = book([[], HEADER.split(","), ["A", 7.5, 1450, 20, 1.5], [12, 55, 1450, 20, 1.5]])
    usual = b"schemas.openxmlformats.org/(officeDocument|spreadsheetml)/2006"
    for part in ("_rels/.rels", "xl/_rels/workbook.xml.rels", "xl/workbook.xml", "xl/worksheets/sheet1.xml"):
        rewritten(path, part, lambda xml: re.sub(usual, rb"purl.oclc.org/ooxml/\1", xml))
    return path


def stored(_, kind):
    """In the xls file, the speed is a merged cell."""
    return Path(__file__).with_name(f"two-drives.{kind}")


@pytest.mark.parametrize(("saved", "kind"), [(strict, "xlsx"), (stored, "xls"), (stored, "ods")])
def test_other_workbooks_are_read_alike(book, asked, saved, kind):
    result = api.batch(saved(book, kind), catalog="soteco")
    assert duties(result, asked) == [("A", 7.5, 1450, 20), ("12", 55, 1450, 20)]
    assert [row.row for row in result.rows] == [3, 4]
    assert not result.notes


@pytest.mark.parametrize(("rows", "columns", "message"), [(60_000, 1, "10000 rows"), (1, 300, "200 columns")])
def test_an_ods_file_has_the_same_limits(tmp_path, rows, columns, message):
    cell = f'<table:table-cell table:number-columns-repeated="{columns}" office:value-type="float" office:value="1"/>'
    row = f'<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row></table:table>'
    path = tmp_path / "list.ods"
    path.write_bytes(stored(None, "ods").read_bytes())
    with pytest.raises(InputError, match=message):
        api.batch(rewritten(path, "content.xml", lambda xml: xml.replace(b"</table:table>", row.encode())))
