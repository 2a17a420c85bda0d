"""What may change a figure's meaning is read, or else gets a warning."""

import pytest

from geargeom import api
from geargeom.errors import InputError

HEADER = "Tag,Torque (Nm),Speed (rpm),Ratio,SF,Ambient,Remarks"
ROW = "A-1,2000,1480,25,1.5,35,"


@pytest.mark.parametrize(
    ("title", "remark"),
    [("Oil temperatures in °F", ""), ("Ambient (°F): 95", ""), ("", "torque is in daNm"), ("", "site at 95 °F")],
)
def test_words_that_may_change_a_figure_get_a_warning(run, title, remark):
    (warning,) = run(f"{title}\n{HEADER}\n{ROW}{remark}\n").warnings
    assert f"'{title or remark}'" in warning


def test_the_driven_shaft_heads_its_power_and_speed(run, asked):
    run("Tag,Motor,Motor,Driven shaft,Driven shaft,SF,Regime (h/dia)\n,kW,rpm,kW,rpm,,\nA-1,55,1500,44,50,1.5,16\n")
    assert (asked[0].power_kw, asked[0].motor_kw, asked[0].ratio, asked[0].hours) == (44, 55, 30, 16)


@pytest.mark.parametrize("text", [f"Motor\n{HEADER}", f"Dados do motor\n\n{HEADER}", f"{HEADER}\nMotor"])
def test_a_torque_under_a_lone_motor_shows_both_readings(run, text):
    error = run(f"{text}\n{ROW}\n").rows[0].error
    assert "the motor's" in error and "the output's" in error


def test_an_output_torque_under_a_lone_motor_is_read(run, asked):
    run(f"Motor\n{HEADER.replace('Torque', 'Output torque')}\n{ROW}\n")
    assert asked[0].torque_nm == pytest.approx(2000)


@pytest.mark.parametrize(
    ("title", "header", "cell"),
    [
        ("Temperatures in °F", "Ambient", "95"),
        ("All temperatures deg F", "Temp. máx.", "95"),
        ("", "Ambient (ºF)", "14/95"),
        ("", "Ambient (°C)", "95 F"),
    ],
)
def test_fahrenheit_is_converted_with_a_note(run, asked, title, header, cell):
    result = run(f"{title}\n{HEADER.replace('Ambient', header)}\n{ROW.replace('35', cell)}\n")
    assert asked[0].ambient_c == 35
    assert any("read as 35 °C" in note for note in result.rows[0].notes)


@pytest.mark.parametrize("unit", ["(Nm x 1000)", "(x1000 Nm)", "[N·m ×10³]", "(Nm) x 1000", "(daNm x 10^2)"])
def test_a_multiplier_counts(run, asked, unit):
    result = run(f"{HEADER.replace('(Nm)', unit)}\n{ROW.replace('2000', '2')}\n")
    assert asked[0].torque_nm == pytest.approx(2000)
    assert any("read as 2000 N·m" in note for note in result.rows[0].notes)


@pytest.mark.parametrize(("header", "cell"), [("Starting torque (kNm)", "3.6"), ("Starting torque", "3600 Nm")])
def test_a_starting_torque_with_a_unit_is_no_multiple(run, header, cell):
    assert "multiple of its rated torque" in run(f"{HEADER.replace('Remarks', header)}\n{ROW}{cell}\n").rows[0].error


def test_a_load_is_what_its_unit_says(run, asked):
    loads = ("10,HP", "2,kNm", "3,t/h")
    result = run("Tag,Load,Unit,n1,n2,SF\n" + "".join(f"A-1,{load},1480,50,1.5\n" for load in loads))
    assert (asked[0].power_kw, asked[1].torque_nm) == pytest.approx((7.457, 2000), rel=1e-4)
    assert "a power or a torque" in result.rows[2].error


@pytest.mark.parametrize(
    ("headers", "cells", "tag"),
    [
        ("Ítem,Equipo", "CT-1,Cinta 1", "CT-1"),
        ("Ítem,Equipo", "1,CT-1", "CT-1"),
        ("Posición,Equipo", "R-1,Agitador", "R-1"),
        ("Posición,Equipo", "B3,Agitador", "Agitador"),
        ("Posición,Código", "R-1,17", "17"),
    ],
)
@pytest.mark.parametrize("encoding", ["cp850", "cp1252"])
def test_the_tag_is_the_column_of_codes(run, headers, cells, tag, encoding):
    assert run(f"{headers},Potencia,n1,Relación,FS\n{cells},5,1480,20,1.5\n", encoding).rows[0].tag == tag


def test_worksheets_keep_their_own_units_and_a_revision_is_left_out(book, asked):
    def edit(sheet):
        for title, tag, unit in (("Area 2", "B-1", "HP"), ("Old", "A-1", "kW")):
            other = sheet.parent.create_sheet(title)
            other.append(["Tag", "SF", f"Power ({unit})", "n1", "Ratio"])
            other.append([tag, 1.5, 10, 1480, 20])

    path = book([["Tag", "Power (kW)", "n1", "Ratio", "SF"], ["A-1", 5, 1480, 20, 1.5]], edit)
    (warning,) = api.batch(path, catalog="soteco").warnings
    assert [duty.power_kw for duty in asked] == pytest.approx([5, 7.457], rel=1e-4)
    assert "'Old', which repeats the tag A-1" in warning


def test_a_column_is_named_by_its_number_and_given_a_unit(run, asked):
    text = "Tag,Power,Power,Speed,Ratio\nA-1,20,30,1480,25,1.5\n"
    result = run(text, column=["Power #2=power (hp)", "Power #3=motor-power", "#6=service-factor"])
    assert (asked[0].power_kw, asked[0].motor_kw, asked[0].service_factor) == pytest.approx((14.914, 30, 1.5))
    assert result.columns["Power (hp)"] == "power"


@pytest.mark.parametrize(("choice", "said"), [("power (hp)", "'kW and hp' are two units"), ("power (rpm)", "no unit")])
def test_a_unit_that_the_user_names_must_suit_the_header(run, choice, said):
    with pytest.raises(InputError, match=said):
        run("Tag,Power (kW),Speed,Ratio,SF\nA-1,20,1480,25,1.5\n", column=f"Power (kW)={choice}")


def test_our_own_workbook_is_read_again_without_a_warning(run, tmp_path):
    first = run(f"{HEADER}\n{ROW}\n", out=tmp_path / "out", lists_only=True)
    again = api.batch(first.files["list_xlsx"], catalog="soteco")
    assert (again.warnings, again.rows[0].selected) == ((), first.rows[0].selected)


def test_an_error_names_its_worksheet_where_there_are_several(book):
    header = ["Tag", "Power", "Speed", "Ratio", "SF"]

    def add_another(sheet):
        other = sheet.parent.create_sheet("South")
        other.append(header)
        other.append(["S-1", "much", 1480, 20, 1.5])

    path = book([header, ["N-1", "much", 1480, 20, 1.5]], add_another)
    assert [row.error.partition(":")[0] for row in api.batch(path).rows] == ["Row 2 of 'Sheet'", "Row 2 of 'South'"]
    assert api.batch(path, worksheet="South").rows[0].error.startswith("Row 2:")
