"""What the page hands over for a candidate is what was checked."""

import io
import zipfile

import pytest

from geargeom import api
from support.browsing import HOLD_BACK, address, expect, field, saved

DUTY = {"power": 55, "speed": 1480, "ratio": 20, "service_factor": 1.5, "type": "TDN", "radial_load": "30kN"}
SHEETS = {"status": "for-construction", "anchor": "M20"}


def unpacked(source):
    archive = zipfile.ZipFile(source)
    return {name: archive.read(name) for name in archive.namelist()}


def foundation(files):
    return next(data for name, data in files.items() if name.endswith("_foundation.dxf"))


def test_the_files_are_those_of_design_for_the_duty_of_each_request(server, tmp_path):
    asked = {"candidate": "soteco/TDN/225", "file": "zip", "formats": "dxf", **SHEETS}
    unloaded = unpacked(io.BytesIO(server.api("candidate-file", **DUTY | {"radial_load": ""}, **asked).body))
    loaded = unpacked(io.BytesIO(server.api("candidate-file", **DUTY, **asked).body))
    files = api.design(out=tmp_path, formats="dxf", **DUTY, **SHEETS).files
    assert loaded == {path.name: path.read_bytes() for key, path in files.items() if key != "report"}
    assert foundation(unloaded) != foundation(loaded)


@pytest.mark.parametrize(("ratio", "power", "is_used"), [(20, 55, True), (8, 140, False)])
def test_confirmed_values_of_one_band_are_called_unused_in_the_other_alone(tmp_path, ratio, power, is_used):
    (file := tmp_path / "values.csv").write_text("unit,ratio,letter,value\nTDN 225,20,h,252\n")
    duty = {"power": power, "speed": 1480, "ratio": ratio, "service_factor": 1.5, "type": "TDN"}
    candidate = api.select(confirmed=file, **duty).candidates[0]
    assert candidate.unit == "TDN 225"
    assert any("has no value for TDN 225" in one for one in candidate.warnings) != is_used


@pytest.mark.sweep
def test_the_sheets_of_a_candidate_have_the_loads_of_its_duty(visit, tmp_path):
    page = visit(DUTY, before=HOLD_BACK)
    link = page.get_by_role("link", name="Model, drawings and files")
    expect(link).to_be_visible()
    page.evaluate("window.holding = '/api/select'")
    link.click()
    expect(page.get_by_role("heading", name="TDN 225")).to_be_visible()
    expect(page.get_by_role("link", name="STEP + DXF + PDF")).to_have_count(0)
    page.evaluate("release()")
    designed = api.design(out=tmp_path, **DUTY).files["foundation_dxf"].read_bytes()
    assert foundation(unpacked(saved(page, "STEP + DXF + PDF").path())) == designed

    page.get_by_role("radiogroup", name="Output side").get_by_role("radio", name="Left").check()
    expect(page.locator(".against")).to_contain_text("come from its rating, and not from your duty")
    page.get_by_role("button", name="Check this form").click()
    expect(page.locator(".against .verdict")).to_contain_text("CONDITIONAL")
    left = api.design(out=tmp_path / "left", output_side="left", **DUTY).files["foundation_dxf"].read_bytes()
    assert foundation(unpacked(saved(page, "STEP + DXF + PDF").path())) == left

    field(page, "speed").fill("980")
    expect(page.locator(".against")).to_contain_text("judged with “Input speed” 1480")


@pytest.mark.sweep
def test_a_substitute_opens_with_the_duty_that_it_was_found_for(visit, tmp_path):
    duty = {name: value for name, value in DUTY.items() if name != "type"}
    old = {"view": "replace", "rn.unit": "RL2 250", "r.type": "TDN", **{f"r.{k}": v for k, v in duty.items()}}
    page = visit({"power": 3, "speed": 900, "ratio": 50, "machine": "agitator", **old})
    page.get_by_role("link", name="Open the unit").click()
    expect(page.locator(".against .verdict")).to_contain_text("CONDITIONAL: TDN 225")
    sheet = foundation(unpacked(saved(page, "STEP + DXF + PDF").path()))
    side = address(page)["u.input_side"]
    assert sheet == api.design(out=tmp_path, input_side=side, **DUTY).files["foundation_dxf"].read_bytes()
