import pytest

from geargeom import api
from geargeom.errors import InputError
from geargeom.spec.confirmed import ConfirmedFile, confirmed_spec
from geargeom.spec.make import find_unit


@pytest.fixture
def confirm(tmp_path, catalogs):
    def spec(text, ratio=14):
        (tmp_path / "confirmed.csv").write_text(text)
        return confirmed_spec(catalogs, find_unit(catalogs, "TDN 250", ratio), tmp_path / "confirmed.csv")

    return spec


def test_confirmed_values_replace_ours_and_leave_the_list_to_confirm(confirm, tmp_path):
    spec = confirm(
        "Certified\nUnit;Letter;Value;Drawing\ntdn-250;F;384,5;4711-B\nTDN 250;h;280;\nTDN 280;F;1;\nTDN 250;O;;\n"
    )
    assert {hole.centre.y for hole in spec.interface.support.holes} == {-192.25, 192.25}
    asked = {letter for letter, _, _ in spec.to_confirm}
    assert {"H", "O"} <= asked
    assert not {"F", "h"} & asked
    shown = api.show("TDN 250", confirmed=tmp_path / "confirmed.csv").dimensions["F"]
    assert (shown.value, shown.grade, shown.source) == (384.5, "confirmed", "4711-B")


def test_a_value_for_one_ratio_leaves_other_bands_alone(confirm):
    text = "unit,ratio,letter,value\nTDN 250,14,d1,56\nTDN 250,,h,280\n"
    assert confirm(text).interface.shaft("input").diameter.value == 56
    assert confirm(text, ratio=20).interface.shaft("input").diameter.grade != "confirmed"


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("TDN 250,f,380", "no letter 'f'"),
        ("TDN 250,F,38", "decimal mark"),
        ("TDN 250,F,-380", "above zero"),
        ("TDN 250,F,380\nTDN 250,F,381", "second value"),
        ("TDN 280,F,380", "no value for TDN 250"),
        ("TDN 251,F,380", "line 2"),
    ],
)
def test_a_faulty_file_is_refused(confirm, rows, message):
    with pytest.raises(InputError, match=message):
        confirm(f"unit,letter,value\n{rows}\n")


def test_a_file_may_have_no_row_for_a_unit(tmp_path, catalogs):
    path = tmp_path / "confirmed.csv"
    path.write_text("unit,letter,value\nTDN 250,F,384\n")
    assert ConfirmedFile(catalogs, path).of(find_unit(catalogs, "TDN 250")).values == {"F": 384}
    assert ConfirmedFile(catalogs, path).of(find_unit(catalogs, "TDN 280")) is None
