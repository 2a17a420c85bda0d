"""A drive's couplings with the options and the series that its file names."""

import pytest

from geargeom.drive.choice import choose
from geargeom.drive.file import read_drive
from support.drives import drive_file

DUTY = {"power": 15, "ratio": 10, "type": "TDN"}


@pytest.fixture
def chosen(catalogs, tmp_path):
    return lambda **keys: choose(read_drive(catalogs, drive_file(tmp_path, "base-frame", duty=DUTY, couplings=keys)))


def test_options_reach_the_coupling_that_has_the_choice(chosen):
    choice = chosen(output="HA", hub_material="GS45", elastomer="ht")
    first, second = (one.order for one in choice.layout.couplings)
    assert (first.type.id, second.type.id) == ("A", "HA")
    assert first.unit.options["elastomer"] == "ht"
    assert {bore.material for bore in first.model.interface.bores} == {"cast-steel"}
    assert "unused" not in {one.rule for one in choice.findings}


def test_an_option_that_no_coupling_has_is_reported(chosen):
    choice = chosen(input="S", output="HA", elastomer="hd")
    assert choice.layout.input_coupling.order.type.id == "S"
    assert "unused" in {one.rule for one in choice.findings}
