"""Layouts and words of other offices: each is read rightly, refused, or warned of."""

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from geargeom import api
from geargeom.errors import InputError

CV, HP = 0.73549875, 0.74569987
HEAD = "Tag,Power,Speed,Ratio,SF"
TORQUE = "Tag,Torque,Speed,Ratio,SF"
REST = "1480,20,1.5"


def kw(torque_nm, rpm=74):
    return torque_nm * rpm / 9549.3


@pytest.mark.parametrize(
    ("text", "powers"),
    [
        (f"Drive list (all powers in HP)\n{HEAD}\nA1,75,{REST}", [75 * HP]),
        (f"Drive list - power (CV)\n{HEAD}\nA1,75,{REST}", [75 * CV]),
        (f"Conveyors in HP section\n{HEAD}\nA1,75,{REST}", [75]),
        (f"Tag,Torque*,Speed,Ratio,SF\nA1,7,{REST}\n* kNm", [kw(7000)]),
        (f"{TORQUE}\nUnits,kNm,,,\nA1,7,{REST}", [kw(7000)]),
        (f",daNm,rpm\n\n{TORQUE}\nA1,700,{REST}", [kw(7000)]),
        (f"{TORQUE}\nA1,700,{REST}\n,daNm,rpm,,", [kw(7000)]),
        (f"{HEAD}\n,kW,rpm\nA1,55,{REST}\n,CV\nA2,55,{REST}\n{HEAD}\nA3,5,{REST}", [55, 55 * CV, 5 * CV]),
        (f"Tag,Power,,Speed,Ratio,SF\nA1,7,CV,{REST}\nA2,7,kw,{REST}", [7 * CV, 7]),
        (f"Tag,Torque,,Speed,Ratio,SF\n,Value,Unit\nA1,7,kNm,{REST}", [kw(7000)]),
        (f",Motor\n{TORQUE}\nA1,355,{REST}", [kw(355, 1480)]),
        (",High speed shaft,,Low speed shaft\nTag,Torque,Speed,Torque,Speed,SF\nA1,355,1480,6800,74,1.5", [kw(6800)]),
        ("Tag,Conveyor,,Motor,,SF\n,Power,Speed,Power,Speed\nA1,55,74,75,1480,1.5", [55]),
        (f"Tag,Potencia,Velocidad,Relación,FS\n{HEAD}\n1,2,3,4,5\nA1,55,{REST}\nArea 100,55", [55]),
        (f"Drives,Motor:,,Rev,2\n{TORQUE}\nA1,355,{REST}", [kw(355, 1480)]),
        (f",Belt conveyors\n{HEAD}\nA1,55,{REST}", [55]),
        (f"Conveyor drives,,,Rev.,C\n{TORQUE}\nA1,7000,{REST}", [kw(7000)]),
        (f"{HEAD},P (bar),T1 (kN)\nA1,55,{REST},4,50", [55]),
        (f"Project,Belt conveyor upgrade\n{HEAD}\nA1,55,{REST}", [55]),
        (f"{HEAD},,{HEAD}\nA1,55,{REST},,B1,30,{REST}\nA2,11,{REST}", [55, 11, 30]),
        ("Sheet 1\nTag,,A1,A2\nPower,CV,55,30\nSpeed,rpm,1480,1480\nRatio,-,20,20\nSF,-,1.5,2", [55 * CV, 30 * CV]),
        ("Tag,Motor HP,BHP,Motor RPM,Output RPM,AGMA SF\nM-1,10,7 1/2,1480,74,1.5", [7.5 * HP]),
        (f"{HEAD}\nA1,55 kW (75 CV),{REST}\nA2,idem,{REST}\nA3,5 (1),{REST}\n(1) estimated", [55, 55, 5]),
    ],
)
def test_the_load_in_other_layouts(run, asked, text, powers):
    assert len(run(text).rows) == len(powers)
    assert [duty.power_kw for duty in asked] == pytest.approx(powers, 1e-4)
    assert [duty.output_rpm for duty in asked] == pytest.approx([74] * len(powers))


@pytest.mark.parametrize(
    ("text", "error"),
    [
        (f"{HEAD}\nA1,55,{REST}\nPumps (power in HP)\nA2,55,{REST}", "could be in kW, or in HP as row 3 says"),
        (f"{HEAD}\nA1,55,{REST}\nNr,Übersetzung,Drehzahl,Leistung,Faktor\nA2,20,1480,55,1.5", "under row 3"),
        (f"{HEAD}\nA1,55,74,20,1.5", "for 3.7 rpm out, or the output's, from 1480 rpm"),
        (f"{HEAD}\nA1,10³,{REST}", "10 with a footnote, or 10 to the power of 3"),
        (f"{HEAD}\nA1,3 (4),{REST}", "3 or 4"),
        (f"{HEAD}\nA1,55 kW / 100 hp,{REST}", "55 kW or 100 hp"),
        (f"Tag,Torque,Unit,Speed,Ratio,SF\nA1,7,kNm,{REST}\nA2,7,,{REST}", "its unit is left empty"),
        (f"{HEAD},Backstop\nA1,55,{REST},?", "Write yes or no"),
        (f"{HEAD},Installed kW\nA1,75,{REST},55", "75 kW, and 'Installed kW' is 55 kW"),
        (f"{TORQUE},Installed kW\nA1,70000,{REST},55", "'Installed kW' is 55 kW"),
        (f"{TORQUE},Input torque\nA1,68000,{REST},355", "the input gives only 55"),
        ("Tag,kW,Motor rpm,Drum rpm,SF\nA1,55,60,1480,1.5", "they may be swapped"),
        (f"{HEAD},Belt speed,Drum dia.\nA1,55,{REST},1.5,800", "makes it 3.1 m/s"),
    ],
)
def test_rows_with_two_readings_or_figures_that_disagree(run, text, error):
    assert error in run(text).rows[-1].error


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (f"{HEAD},Starts per day\nA1,55,{REST},9", "'Starts per day' looks like part of a duty"),
        (f"{HEAD},Operating temperature\nA1,55,{REST},90", "'Operating temperature' looks like"),
        (f"{HEAD},Service factor (motor)\nA1,55,{REST},1.15", "'Service factor (motor)' looks like"),
        (f"{HEAD},Existing\n,,,,,Ratio\nA1,55,{REST},22.4", "'Existing Ratio' looks like"),
        (f"{TORQUE}\n,x 1000\nA1,7,{REST}", "'Torque x 1000' looks like"),
        (f",Antrieb,,Getriebe\n{TORQUE}\nA1,355,{REST}", "'Antrieb Torque' looks like"),
        (f",Electric drive\n{TORQUE}\nA1,355,{REST}", "'Electric drive Torque' looks like"),
        (f"Design ambient 45 °C\n{HEAD}\nA1,55,{REST}", "Row 1 says 'Design ambient 45 °C'"),
        (f"{HEAD}\nA1,55,{REST}\nAll drives reversing", "Row 3 says"),
        (f"{HEAD},Remarks\nA1,55,{REST},outdoors at 55 °C", "it says 'outdoors at 55 °C'"),
        (f"{HEAD},Status\nA1,55,{REST},\nA2,55,{REST},Deleted", "Row 3 is left out"),
    ],
)
def test_what_is_unread_and_looks_like_duty_is_a_warning(run, text, warning):
    result = run(text)
    assert len(result.rows) == 1
    assert warning in result.warnings[0] and result.notes[0] == result.warnings[0]


def test_other_columns_are_no_warning(run):
    assert not run(f"{HEAD},Area,Voltage (V),Power supply,Mass (kg)\nA1,55,{REST},W,400,MCC-1,900").warnings


def test_a_table_with_no_unit_after_one_with_another_is_refused(run):
    with pytest.raises(InputError, match="could be in N·m, or in kNm"):
        run(f"Tag,Torque (kNm),Speed,Ratio,SF\nA1,7,{REST}\n{TORQUE}\nA2,7,{REST}")


def test_a_motors_own_factor_is_not_the_reducers(run, asked):
    run("Tag,Motor,,,Gearbox,,,Brake\n,Power,Speed,SF,Power,Ratio,SF,Torque\nA1,75,1480,1.15,55,20,1.75,600")
    (one,) = asked
    assert (one.motor_kw, one.power_kw, one.service_factor, one.brake_torque_nm) == (75, 55, 1.75, 600)


@pytest.mark.parametrize(
    "text",
    [
        "Nº equipo;Denominación;Motor;;;Reductor;;;;;;Horas de operación\n"
        ";;Potencia;Velocidad;Arranque;Pot. absorbida;Vel. salida;Tipo;Montaje;Lado;Antirretorno\n"
        ";;CV;r.p.m.;;CV;r.p.m.;;;;;h/día\n"
        "CT-01;Cinta transportadora;75;1.480;Variador de frecuencia;60,5;60;Cónico helicoidal;Flotante;Izq.;Sí;16",
        "TAG;Equipamento;Potência;;Rotação;;Partida;Tipo de redutor;Fixação;Lado;Contra-recuo;Horas/dia\n"
        ";;Instalada (cv);Consumida (cv);Entrada;Saída\n"
        "TC-01;Transportador de correia;75;60,5;1480;60;Inversor de frequência;Ortogonal;No eixo;Esquerdo;S;16/5",
    ],
)
def test_spanish_and_portuguese(run, asked, text):
    assert run(text).ok
    (one,) = asked
    figures = (one.motor_kw, one.power_kw, one.speed_rpm, one.output_rpm, one.hours)
    assert figures == pytest.approx((75 * CV, 60.5 * CV, 1480, 60, 16))
    assert (one.start, one.backstop, one.given["layout"]) == ("vfd", True, "right-angle")
    assert one.options == {"mounting": "torque-arm", "output_side": "left"}


def test_a_load_far_under_its_motor_is_noted(run):
    assert "check their units" in run(f"{HEAD},Installed kW\nA1,5.5,{REST},55").rows[0].notes[0]


def test_defaults_are_listed_with_their_rows(run):
    result = run(f"{HEAD},Ambient\nA1,55,{REST},40\nA2,55,,20,1.5,", speed=980)
    assert result.defaults[:3] == (
        "'Power' states no unit, so its bare figures are kW.",
        "Input speed 980 from --speed: A2.",
        "Ambient temperature 20 °C: A2.",
    )


def test_raised_struck_and_merged_cells_of_a_workbook(book, asked):
    def edit(sheet):
        sheet["B2"] = CellRichText("55", TextBlock(InlineFont(vertAlign="superscript"), "1"))
        sheet["A4"].font = Font(strike=True)
        for letter in "ABCDE":
            sheet.merge_cells(f"{letter}2:{letter}3")

    rows = [
        [*HEAD.split(","), "Remarks"],
        ["A1", 0, 1480, 20, 1.5, "one"],
        [None] * 5 + ["two"],
        ["A2", 5, 1480, 20, 1],
    ]
    result = api.batch(book(rows, edit), catalog="soteco")
    assert [row.tag for row in result.rows] == ["A1"] and asked[0].power_kw == 55
    assert result.warnings == ("Row 4 is left out, as its tag A2 is struck out.",)


def test_a_drive_just_above_a_header_is_no_part_of_it(run):
    rows = run(f"{HEAD}\nA1,55,{REST}\nA9,motor\n{TORQUE}\nA2,7000,{REST}").rows
    assert [(row.tag, bool(row.error)) for row in rows] == [("A1", False), ("A9", True), ("A2", False)]


def test_two_loads_under_one_merged_tag_are_refused(book):
    rows = [HEAD.split(","), ["A1", 40, 1480, 20, 1.5], [None, 55, 1480, 20, 1.5]]
    result = api.batch(book(rows, lambda sheet: sheet.merge_cells("A2:A3")), catalog="soteco")
    assert ["load cases of one drive, or several" in row.error for row in result.rows] == [True, True]


def test_a_web_page_saved_as_a_workbook_is_named(run):
    with pytest.raises(InputError, match="is a web page"):
        run("<html><table><tr><td>Tag</td></tr></table></html>")


def test_a_raised_digit_in_a_flag_is_no_digit():
    with pytest.raises(InputError, match="not a number"):
        api.select(power="55¹", speed=1480, ratio=20, service_factor=1)


@pytest.mark.parametrize("tag", ["a", "M", "V"])
def test_a_tag_that_is_spelt_like_a_unit_is_no_part_of_the_header(run, tag):
    result = run(f"Tag,Backstop\n{tag},✓\nd,yes", power=5, speed=1450, ratio=20, service_factor=1.5)
    assert [row.tag for row in result.rows] == [tag, "d"]
