"""Faults planted in the example makers that are rated by torque."""

import shutil

import pytest

from geargeom import api
from support.editing import EXAMPLE, errors, replace, set_cells
from support.torque_makers import maker


def copied(tmp_path, name):
    return shutil.copytree(EXAMPLE / name, tmp_path / "catalogs" / name)


@pytest.mark.parametrize(
    ("name", "table", "key", "cells", "rule"),
    [
        ("meridian", "ratings/MR", "30/19.7/1400", {"output_rpm": 17.1}, "speed"),
        ("meridian", "ratings/MR", "30/19.7/1400", {"torque_nm": 4000}, "progression"),
        ("meridian", "ratings/MR", "30/19.7/1400", {"adapter_80_nm": 2650}, "torque"),
        ("meridian", "ratings/MG", "40/20.2/3", {"torque_nm": 488}, "torque"),
        ("meridian", "ratings/MG", "40/20.2/3", {"torque_nm": 288}, "torque"),
        ("meridian", "ratings/MG", "40/20.2/3", {"service_factor": 2.85}, "torque"),
        ("meridian", "factors/service", "II/24/100", {"factor": 1.05}, "order"),
        ("meridian", "factors/machines", "crusher", {"load_class": "IV"}, "missing"),
        ("cascade", "ratings/CP", "4/16/1750", {"torque_lbin": 96000}, "torque"),
        ("cascade", "ratings/CP", "4/16/1750", {"power_hp": 185}, "torque"),
        ("cascade", "ratings/CP", "4/16/1750", {"effective_ratio": 61.11}, "speed"),
        ("cascade", "ratings/CP", "4/16/1750", {"peak_torque_lbin": 70000}, "torque"),
        ("cascade", "ratings/CP", "4/16/1750", {"thermal_fan_hp": 74}, "thermal"),
    ],
)
def test_a_slip_is_an_error_on_its_row(tmp_path, name, table, key, cells, rule):
    folder = copied(tmp_path, name)
    set_cells(folder, table, key, **cells)
    found = errors(api.lint(folder.parent))
    assert any(one.rule == rule and one.file == f"{table}.csv" and one.row.startswith(key) for one in found), found


def test_a_ratio_outside_the_bands_of_its_own_size(tmp_path):
    folder = copied(tmp_path, "cascade")
    replace(folder, "dimensions/CP.csv", "d[in]@16-25", "d[in]@16-20")
    found = [one.message for one in errors(api.lint(folder.parent)) if one.rule == "bands"]
    assert len(found) == 2
    assert "d in size 3 (8-12.5, 16-20) holds the rated ratio 25" in found[0]


def test_format_1_is_told_to_become_2(tmp_path):
    folder = copied(tmp_path, "cascade")
    replace(folder, "catalog.toml", "format = 2", "format = 1")
    assert ["format = 2" in one.message for one in api.lint(folder.parent).findings] == [True]


def test_unusable_cells_with_their_errata_lint_clean(tmp_path):
    folder = maker(tmp_path, "size,ratio,input_rpm,torque_nm\n30,20,1400,?\n30,?,1400,210\n30,31,1400,210\n")
    errata = ("ratings/AX,30/20/1400,torque_nm,2O0,?,unusable,smudged", "ratings/AX,30/?/1400,ratio,2S,?,unusable,torn")
    (folder / "acme" / "errata.csv").write_text("\n".join(("table,row,column,printed,used,status,evidence", *errata)))
    assert not api.lint(folder).findings


@pytest.mark.parametrize(
    ("torques", "odd"),
    [
        ((560, 450, 300, 280, 225), []),  # the gears cap one row
        ((375, 450, 250, 280, 225), []),  # and both neighbours of another
        ((375, 300, 360, 190, 150), ["40/2.2/56"]),  # no other row is as efficient
    ],
)
def test_a_gearmotor_may_give_less_torque_than_its_motor_could(tmp_path, torques, odd):
    rows = (f"40,2.2,{rpm},{torque}\n" for rpm, torque in zip((35.5, 45, 56, 71, 90), torques, strict=True))
    folder = maker(tmp_path, "size,motor_kw,output_rpm,torque_nm\n" + "".join(rows), procedure="gearmotor")
    assert [one.row for one in api.lint(folder).findings] == odd
