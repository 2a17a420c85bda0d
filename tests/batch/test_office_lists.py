"""Saved lists that a person reads at a glance. Each test asserts the figures that reach the selection."""

from pathlib import Path

import pytest

from geargeom import api
from geargeom.commands.batch import render
from geargeom.errors import InputError

LISTS = Path(__file__).with_name("lists")
CV = 0.73549875
KW_OF_7000_NM = 7000 * 74 / 9549.3


def batch(name, **flags):
    return api.batch(LISTS / name, **{"catalog": "soteco"} | flags)


@pytest.mark.parametrize(
    ("name", "powers", "note"),
    [
        ("two_tables.csv", {"C1": 55, "A1": 55}, "2 tables"),
        ("two_tables_better.csv", {"C1": 55, "C2": 30, "A1": 11}, "2 tables"),
        ("group_motor_torque.xlsx", {"C1": 355 * 1480 / 9549.3}, ""),
        ("group_top_fields.csv", {"C1": 55}, ""),
        ("units_above.xlsx", {"C1": KW_OF_7000_NM}, ""),
        ("symbols_units.xlsx", {"C1": KW_OF_7000_NM}, ""),
        ("unit_column.csv", {"C1": KW_OF_7000_NM, "C2": KW_OF_7000_NM}, "gives the unit of 'Torque'"),
        ("unit_in_format.xlsx", dict(zip("ABCDEFG", (55, 55, 55, 55, 75 * CV, 55, 75 * CV), strict=True)), ""),
        ("footnote.csv", {"C1": 55, "C2": 55}, ""),
        ("hidden_struck.xlsx", {"C1": 55}, "Hidden, and not read: row 3. Struck out, and not read: row 4."),
        ("hidden_col.xlsx", {"C1": 55}, "Hidden, and not read: column B"),
        ("cp1251.csv", {"КЛ-1": 55}, ""),
        ("far_cell_20000.xlsx", {"A1": 5}, ""),
    ],
)
def test_each_drives_load(asked, name, powers, note):
    result = batch(name)
    assert {row.tag: one.power_kw for row, one in zip(result.rows, asked, strict=True)} == pytest.approx(powers, 1e-4)
    assert {duty.ratio for duty in asked} == {20}
    assert note in " ".join(result.notes) and not result.warnings


@pytest.mark.parametrize("name", ["struck_value.xlsx", "strict.xlsx", "empty_fill.xlsx"])
def test_workbooks_that_a_spreadsheet_opens(asked, name):
    assert batch(name).ok
    assert [(duty.power_kw, duty.ratio) for duty in asked] == [(55, 20), (30, 14)]


def test_a_header_in_the_upper_row_alone(asked):
    assert batch("group_top_fields.csv").rows[0].quantity == 3
    assert asked[0].ambient_c == 50


def test_a_motors_power_is_no_load_until_the_user_says_so(asked):
    result = batch("group_motor_power.xlsx")
    assert result.columns["Motor Power (kW)"] == "motor_power"
    assert '--column "Motor Power (kW)=power"' in result.rows[0].error
    assert batch("group_motor_power.xlsx", column="Motor Power (kW)=power").ok
    assert asked[0].power_kw == 55


def test_a_footnote_is_quoted():
    assert "'to be confirmed'" in batch("footnote.csv").rows[0].notes[0]


def test_qualified_headers_are_read_as_plain_ones(asked):
    (row,), (plain,) = (batch(f"unread_headers{end}.csv").rows for end in ("", "_ref"))
    assert (asked[0].ambient_c, asked[0].starts, asked[0].hours, row.quantity) == (50, 60, 24, 3)
    assert row.selected.designation == plain.selected.designation and row.selected.cooling == "fan"


def test_totals_get_no_gearbox():
    result = batch("totals_flags.csv", speed=1480, ratio=20, service_factor=1.5)
    assert [row.tag for row in result.rows] == ["C1", "C2"]


def test_shorthands_are_read_or_refused_with_both_readings(asked):
    rows = {row.tag: row for row in batch("cells.csv").rows}
    refused = {"A1": "55 each, or one of 110", "A9": "45 or 55", "B2": "1500 rpm at 50 Hz, or 1800", "B5": "of 20"}
    refused |= {"B7": "'TBC'", "D3": "'Qty' is 0"}
    assert {tag for tag, row in rows.items() if row.error} == set(refused)
    assert all(text in rows[tag].error for tag, text in refused.items())
    read = dict(zip((tag for tag in rows if tag not in refused), asked, strict=True))
    assert {(duty.ratio, duty.service_factor) for duty in asked} == {(20, 1.5)}
    assert {tag: duty.power_kw for tag, duty in read.items() if duty.power_kw != 55} == {"B9": 5, "D1": 7.5}
    assert [read[tag].given["hours"] for tag in ("A4", "A5", "B8")] == [24, 24, 8]
    assert (read["A7"].ambient_c, read["B6"].ambient_c, rows["A8"].quantity) == (40, 40, 2)


def test_an_offices_list_needs_no_flag(asked):
    result = batch("office_rev_A.xlsx", catalog=None)
    assert len(asked) == 15
    assert [header for header, field in result.columns.items() if not field] == ["Remarks"]
    one = asked[6]
    assert (result.rows[6].tag, one.machine, one.power_kw, one.motor_kw) == ("BE-202", "Bucket elevator", 36, 45)
    assert (one.speed_rpm, one.output_rpm, one.hours, one.starts, one.ambient_c) == pytest.approx((1478, 38, 24, 2, 40))
    assert (one.start, one.backstop, one.min_service_factor) == ("star-delta", True, 1.6)
    assert (one.given["layout"], one.options) == ("right-angle", {"mounting": "torque-arm", "output_side": "left"})
    assert "Duty cycle 100 %: every row." in result.defaults
    assert "'10-50 Hz'" in render(result).split("BC-101")[0]


@pytest.mark.parametrize("name", ["two_tables_better.csv", "symbols_units.xlsx", "unit_column.csv"])
def test_a_written_list_reads_as_its_source_did(asked, tmp_path, name):
    first = batch(name, out=tmp_path, lists_only=True)
    for key in ("list_csv", "list_xlsx"):
        batch(first.files[key])
    assert asked == asked[: len(first.rows)] * 3


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_an_empty_list_is_written_once(tmp_path, ending):
    path = tmp_path / f"plant.{ending}"
    assert api.batch(path, new=True).files == {"list": path}
    with pytest.raises(InputError, match="no drive under it"):
        api.batch(path)
    with pytest.raises(InputError, match="is there already"):
        api.batch(path, new=True)


def test_an_empty_list_is_read_once_it_is_filled_in(asked, tmp_path):
    path = tmp_path / "plant.csv"
    api.batch(path, new=True)
    with path.open("a") as file:
        file.write("C1,2,belt conveyor,44,55,1480,60,20,5,40,soft,1.5,right-angle,foot,left,yes,\n")
    result = batch(path)
    assert [header for header, field in result.columns.items() if not field] == ["Remarks"]
    assert (asked[0].power_kw, asked[0].motor_kw, asked[0].hours, asked[0].starts) == (44, 55, 20, 5)


@pytest.mark.parametrize("name", ["shown.xls", "shown.ods"])
def test_merged_raised_struck_and_hidden_cells_in_older_formats(asked, name):
    """Each has a header of two rows, `55¹`, 30 after a struck 45, a hidden and a struck row, and `10 CV` by format."""
    result = batch(name)
    assert [row.tag for row in result.rows] == ["A1", "B1", "E1"]
    assert [duty.power_kw for duty in asked] == pytest.approx([55, 30, 10 * CV])
    assert len(result.notes) == 4
