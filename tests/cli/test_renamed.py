"""`start_torque` meant three things. Each has a name of its own, and the older one still works wherever it did."""

import pytest

from geargeom import api
from geargeom.drive.file import read_drive
from geargeom.errors import InputError
from geargeom.web import choosing, drive_file, seats, units

DUTY = "--power 55 --speed 1500 --ratio 20 --service-factor 1.5 --catalog soteco --type TDN"
HEADER = "tag,power,speed,ratio,service_factor,type"
ROW = "P-1,55,1500,20,1.5,TDN"
DRIVE = 'format = 1\n[duty]\npower = 55\nspeed = 1500\nratio = 20\nservice_factor = 1.5\ntype = "TDN"\n'


@pytest.mark.parametrize(
    ("command", "flag", "effect"),
    [
        (f"select {DUTY}", "--motor-start-torque", "Starting at 2.7 "),
        ("check TDA 250 --ratio 14 --shaft 140h6 --torque 10kNm", "--peak-factor", "27000 N"),
        ("build TDN 250 --ratio 14 --detail envelope --formats step --out .", "--foundation-peak", "taken as 2.7 "),
    ],
)
def test_both_flags_do_the_same_and_may_not_differ(cli, tmp_path, monkeypatch, command, flag, effect):
    monkeypatch.chdir(tmp_path)
    words = [*command.split(), "--json"]
    new = cli(*words, flag, 2.7).out
    assert effect in new and "--start-torque" not in new
    assert cli(*words, "--start-torque", 2.7).out == new == cli(*words, "--start-torque", 2.7, flag, 2.7).out
    assert f"--start-torque is the older name of {flag}" in cli(*words, "--start-torque", 2, flag, 2.7).err
    assert flag in cli(*words, flag, 900).err


def test_the_advice_of_check_names_its_own_flag(cli):
    out = cli(*["check", "TDA", "250", "--shaft", "140h6", "--torque", "10kNm", "--peak-factor", "20", "--json"]).out
    assert "starting torque (--peak-factor)" in out


@pytest.mark.parametrize(
    ("header", "cell", "keywords"),
    [
        ("motor_start_torque", "2.7", {"start_torque": 1.5}),
        ("start_torque", "2.7", {"motor_start_torque": 1.5}),
        ("start_torque", "", {"motor_start_torque": 2.7}),
        ("Ma/Mn", "2.7", {"column": "Ma/Mn=motor-start-torque"}),
    ],
)
def test_a_list_takes_either_name_and_a_cell_goes_before_a_flag(tmp_path, header, cell, keywords):
    (tmp_path / "list.csv").write_text(f"{HEADER},{header}\n{ROW},{cell}\n", encoding="utf-8")
    (row,) = api.batch(tmp_path / "list.csv", **keywords).rows
    assert "Starting at 2.7 " in str(row.to_dict())


def test_two_columns_may_not_differ(tmp_path):
    (tmp_path / "list.csv").write_text(f"{HEADER},start_torque,motor_start_torque\n{ROW},2,3\n", encoding="utf-8")
    assert "Two columns give the start torque" in api.batch(tmp_path / "list.csv").rows[0].error


def test_a_drive_file_takes_either_key(tmp_path, catalogs):
    path = tmp_path / "drive.toml"
    for key in ("start_torque", "motor_start_torque"):
        path.write_text(f"{DRIVE}{key} = 2.7", encoding="utf-8")
        duty = read_drive(catalogs, path).request.duty
        assert duty.start_torque == duty.given["start_torque"] == 2.7  # as a plugin reads it
    path.write_text(f"{DRIVE}start_torque = 2\nmotor_start_torque = 3", encoding="utf-8")
    with pytest.raises(InputError, match="start_torque is the older name of motor_start_torque"):
        read_drive(catalogs, path)
    assert b'\nmotor_start_torque = "2"' in drive_file.written({"duty": {"start_torque": "2"}})


@pytest.mark.parametrize(
    ("query", "name"),
    [(choosing.DUTY, "motor_start_torque"), (seats.CHECK, "peak_factor"), (units.FILE, "foundation_peak")],
)
def test_a_route_takes_both_and_its_form_asks_once(query, name):
    required = [(one, "x") for one in query.required]
    for typed in (name, "start_torque"):
        assert float(query.answer([*required, (typed, "2.7")], lambda given: given["start_torque"])) == 2.7
    assert [one["label"] for one in query.form()].count(query.fields[name].label) == 1
