"""A long list is shared among the cores."""

import pytest

from geargeom import api
from geargeom.batch import rows
from geargeom.errors import InputError


@pytest.fixture
def listed(tmp_path, monkeypatch):
    monkeypatch.setattr(rows, "_ROWS_A_SHARE", 3)
    monkeypatch.setattr(rows, "_HEAD_START", 0)
    lines = [f"D-{k % 10},{power},1450,20" for k, power in enumerate((1, 5, 9000, 15, 22, "x", 37, 55, 75, 90, 110))]
    path = tmp_path / "list.csv"
    path.write_text("\n".join(["Tag,Power,Speed,Ratio", *lines]))
    return path


def test_three_cores_give_what_one_gives(listed, tmp_path, monkeypatch):
    found = []
    for count in (1, 3):
        monkeypatch.setattr(rows, "cores", lambda count=count: count)
        result = api.batch(listed, service_factor=1.5, out=tmp_path / "out", lists_only=True)
        found.append((result.to_dict(), (tmp_path / "out" / "selections.csv").read_bytes()))
    assert found[0] == found[1]
    assert [row["row"] for row in found[1][0]["rows"] if "error" in row] == [4, 7]


def test_a_flag_that_no_row_can_use_is_still_refused(listed, monkeypatch):
    listed.write_text(listed.read_text().replace(",x,", ",30,"))
    monkeypatch.setattr(rows, "cores", lambda: 2)
    with pytest.raises(InputError, match="no type 'XYZ'"):
        api.batch(listed, service_factor=1.5, type="XYZ")
