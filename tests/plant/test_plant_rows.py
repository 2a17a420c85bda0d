"""A plant's columns, refusals and wording. Nothing here builds a drive."""

import errno
from pathlib import Path

import pytest

from geargeom import api
from geargeom.batch.drive_list import read_drive_list
from geargeom.drawing.title_inputs import Revision
from geargeom.drive.keys import sections
from geargeom.errors import InputError, OutputError
from geargeom.inputs.fields import older_names
from geargeom.plant.changes import changes_between, summaries
from geargeom.plant.columns import further_cells, with_further
from geargeom.plant.revisions import next_mark
from geargeom.plant.wanted import Place, place_of
from support.plants import FIRST, listed


def read(tmp_path, headers, cells, separator=","):
    header = separator.join(("Tag", "Power", "Speed", "Ratio", *headers))
    path = listed(
        tmp_path, separator.join(("A-1", "5,5" if separator == ";" else "5.5", "1450", "20", *cells)), header=header
    )
    return with_further(read_drive_list(path, {}), {})


def test_every_key_of_a_drive_file_can_be_a_column(tmp_path):
    for section, fields in sections().items():
        keys = [key for key in fields if section and key != "confirmed"]
        drives = read(tmp_path, [f"{section}.{key}" for key in keys], ["1"] * len(keys))
        read_as = [one.field.rpartition(".")[2] for one in drives.columns[4:]]
        assert read_as == [older_names(fields).get(key, key) for key in keys]


@pytest.mark.parametrize(
    ("headers", "cells", "separator", "place"),
    [
        (("x", "y"), ("-1500", "0"), ",", Place(-1500, 0, 0, 0)),
        (
            ("X (m)", "Y [m]", "Z m", "Turn (°)"),
            ("1.5", "4512345.678", "300 mm", "-90"),
            ",",
            Place(1500, 4_512_345_678, 300, -90),
        ),
        (("x (m)", "y (m)"), ("12,500", "3"), ";", Place(12_500, 3000, 0, 0)),
    ],
)
def test_a_place_is_read_in_its_units(tmp_path, headers, cells, separator, place):
    drives = read(tmp_path, headers, cells, separator)
    assert place_of(further_cells(drives, drives.lines[0], [])) == pytest.approx(place)


def test_a_common_word_is_an_option_only_if_its_cells_are(tmp_path):
    drives = read(tmp_path, ("Status", "Anchor"), ("existing", "M20"))
    assert further_cells(drives, drives.lines[0], []) == {"anchor": "M20"}
    assert any("'Status' is not read" in note for note in drives.notes)


def test_a_bad_cell_or_a_second_tag_fails_its_row_alone(tmp_path):
    rows = (FIRST.replace(",10,20,", ",10,,"), FIRST, FIRST.replace("M-1", "M-3").replace(",90", ",north"))
    first, second, third = (row.error for row in api.batch(listed(tmp_path, *rows), drives=True).rows)
    assert "no 'y (m)'" in first and "Row 2 has this tag too" in second and "'Turn'" in third


def test_a_users_file_is_never_written_over(tmp_path):
    (tmp_path / "loads.csv").write_text("mine")
    with pytest.raises(OutputError, match=r"loads\.csv is not among this plant's files"):
        api.batch(listed(tmp_path, FIRST), drives=True, out=tmp_path)
    assert (tmp_path / "loads.csv").read_text() == "mine"


@pytest.mark.parametrize("name", ["selections.xlsx", "B/TDN-225_i20_foot_mounting.dxf"])
def test_a_plain_batch_writes_nothing_while_one_of_its_files_is_open(tmp_path, monkeypatch, name):
    path = listed(
        tmp_path, "A,55,1500,20,1.5,TDN", "B,55,1500,20,1.5,TDN", header="Tag,Power,Speed,Ratio,Service factor,Type"
    )
    held = tmp_path / "out" / name
    held.parent.mkdir(parents=True)
    held.write_text("earlier")
    real = Path.open

    def refused(place, *arguments, **keywords):
        if place == held:
            raise PermissionError(errno.EACCES, "Permission denied")
        return real(place, *arguments, **keywords)

    monkeypatch.setattr(Path, "open", refused)
    with pytest.raises(OutputError, match="Close the file"):
        api.batch(path, out=tmp_path / "out")
    assert [one for one in (tmp_path / "out").rglob("*") if one.is_file()] == [held]


@pytest.mark.parametrize("flags", [{"share": 50}, {"jobs": 2}, {"drives": True, "lists_only": True}])
def test_a_flag_that_would_do_nothing_is_refused(tmp_path, flags):
    with pytest.raises(InputError, match=r"--drives|--lists-only"):
        api.batch(listed(tmp_path, FIRST), out=tmp_path / "out", **flags)


@pytest.mark.parametrize(
    ("marks", "asked", "expected"),
    [
        ("", "", "A"),
        ("A", "", "B"),
        ("H", "", "J"),
        ("Z", "", "AA"),
        ("P09", "", "P10"),
        ("A", "0", "0"),
        ("A B", "A", "C"),
    ],
)
def test_the_next_revision(marks, asked, expected):
    assert next_mark([Revision(mark) for mark in marks.split()], asked) == expected


def test_a_change_is_told_to_those_whom_it_concerns():
    old = {"hollow": "keyed", "item machine shaft": "Ø120", "anchor loads": 5000, "mass": 900, "hours": 16}
    new = {"hollow": "disc", "item machine shaft": "Ø125", "anchor loads": 5900, "mass": 900, "hours": 16}
    changes = changes_between("BC-101", old, new)
    assert list(summaries(changes)) == ["BC-101: keyed → shrink disc; the machine's shaft changes; anchor loads +18 %"]
    assert [one.concerns[0] for one in changes] == ["machine builder", "machine builder", "civil engineer"]
