"""A drive's couplings with the options and the series that its file names."""

import pytest

from geargeom.commands.drive import worked_out
from geargeom.drive.file import read_drive
from geargeom.output.plan import FileOptions
from support.drives import drive_file

DUTY = {"power": 15, "ratio": 10, "type": "TDN"}


def test_options_reach_the_coupling_that_has_the_choice(chosen_drive):
    choice = chosen_drive(
        "base-frame", duty=DUTY, couplings={"output": "HA", "hub_material": "GS45", "elastomer": "ht"}
    )
    first, second = (one.order for one in choice.layout.couplings)
    assert (first.type.id, second.type.id) == ("A", "HA")
    assert first.unit.options["elastomer"] == "ht"
    assert {bore.material for bore in first.model.interface.bores} == {"cast-steel"}
    assert "unused" not in {one.rule for one in choice.findings}


def test_an_option_that_no_coupling_has_is_reported(chosen_drive):
    choice = chosen_drive("base-frame", duty=DUTY, couplings={"input": "S", "output": "HA", "elastomer": "hd"})
    assert choice.layout.input_coupling.order.type.id == "S"
    assert "unused" in {one.rule for one in choice.findings}


def test_a_couplings_confirmed_values_reach_the_drive_and_its_arrangement(catalogs, tmp_path):
    rows = "unit,letter,value,drawing\nTDN 225,h,250,CD-1\nA9,D1,440,CD-2\n"
    (tmp_path / "certified.csv").write_text(rows, encoding="utf-8")
    reducer = {"unit": "TDN 225", "confirmed": "certified.csv"}
    path = drive_file(tmp_path, "base-frame", reducer=reducer, couplings={"output": "A9"})
    result, outputs = worked_out(read_drive(catalogs, path), FileOptions())
    assert [one.text for one in result.confirmed] == ["h = 250 (CD-1)", "A9: D1 = 440 (CD-2)"]
    assert outputs.layout.output_coupling.swept.diameter == pytest.approx(440)  # the catalogue has 425
    lettering = " ".join(getattr(shape, "text", "") for shape in outputs.sheets["mounting"].drawn())
    assert "A9. Confirmed: D1 = 440 (CD-2)." in " ".join(lettering.split())
