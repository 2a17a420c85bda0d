"""The whole drive on the page."""

import csv
import io
import re
import tomllib
import zipfile
from pathlib import Path

import pytest

from support.browsing import HOLD_BACK, address, drawn, expect, saved, settled
from support.step_reader import read_step

pytestmark = pytest.mark.sweep
AGITATOR = Path(__file__).parents[2] / "examples/drives/agitator.toml"


def test_from_a_candidate_to_the_files_of_its_drive(visit, tmp_path):
    page = visit({"power": 20, "speed": 1500, "ratio": 20, "service_factor": 1.5, "type": "TDN"}, before=HOLD_BACK)
    unit = page.locator(".candidates button.name").first.inner_text()
    page.get_by_role("link", name="Whole drive").click()
    expect(page.locator(".results > :first-child")).to_contain_text(f"base-frame drive with {unit}")
    page.get_by_role("radio", name="Front").check()
    assert (drawn(page).min(axis=2) < 200).mean() > 0.05
    torque = page.get_by_role("row", name="Output torque").get_by_role("cell").nth(1).inner_text()
    assert float(torque) == pytest.approx(9.549 * 20 / 75, rel=0.02)

    line = page.locator(".overlay .force line")
    x1, y1, x2, y2 = (float(line.get_attribute(name)) for name in ("x1", "y1", "x2", "y2"))
    assert y2 - y1 > 30  # between couplings, the only force is the weight
    assert x2 == pytest.approx(x1, abs=1)
    running = page.locator(".overlay .moment").text_content()
    page.get_by_role("radiogroup", name="Load case").get_by_role("radio").last.check()
    expect(page.locator(".overlay .moment")).not_to_have_text(running)

    page.get_by_role("tab", name="Bill").click()
    page.evaluate("window.holding = '/api/drive'")
    page.locator("summary").get_by_text("Motor", exact=True).click()
    page.get_by_role("textbox", name="Power (kW)", exact=True).fill("30")
    page.wait_for_function("() => held.length > 0")
    expect(page.locator(".results")).to_have_attribute("inert", "")
    page.evaluate("release()")
    expect(page.get_by_role("tabpanel")).to_contain_text("30 kW")

    archive = zipfile.ZipFile(saved(page, "Everything, as one zip").path())
    bill = list(csv.DictReader(io.StringIO(archive.read("drive_bom.csv").decode("utf-8-sig"))))
    assert len(bill) == page.get_by_role("tabpanel").locator("tbody tr").count()
    assert any("30 kW" in row["Designation"] for row in bill)
    assert tomllib.loads(archive.read("drive.toml").decode())["reducer"]["unit"] == unit
    solids = read_step(Path(archive.extract("drive.step", tmp_path))).solids
    assert all(any(name.startswith(part) for name in solids) for part in ("motor", "reducer", "input coupling"))


def test_a_drive_file_is_opened_changed_and_saved(visit):
    page = visit({"view": "drive", "show": "bill"}, width=390)
    expect(page.get_by_text("No drive yet")).to_be_visible()
    picker = page.get_by_label("Open a drive file")
    picker.set_input_files({"name": "big.toml", "mimeType": "text/plain", "buffer": b"#" * 20_001})
    expect(page.get_by_role("alert")).to_contain_text("big.toml was not opened. A drive file may have at most 20 kB")
    picker.set_input_files(AGITATOR)
    expect(page.locator(".verdict")).to_contain_text("flange-motor drive with")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390

    page.locator("summary", has_text=re.compile("^Machine")).click()
    length = page.get_by_role("textbox", name="Shaft length").first
    length.fill("long")
    expect(length).to_have_attribute("aria-invalid", "true")
    expect(page.locator(".verdict")).to_have_count(0)
    length.fill("110")
    page.wait_for_url(re.compile("shaft_length=110"))
    settled(page)
    assert address(page)["d.machine.shaft"] == "60m6"
    before = tomllib.loads(AGITATOR.read_text())
    after = tomllib.loads(Path(saved(page, "Save it").path()).read_text())
    assert after["machine"] == {"axis": "down", "shaft": "60m6", "shaft_length": "110"}
    assert after["duty"] == {key: str(value) for key, value in before["duty"].items()}


def test_a_drive_that_cannot_be_made_says_why_and_has_no_files(visit, server):
    duty = {"duty.power": 900, "duty.speed": 1500, "duty.ratio": 20, "duty.service_factor": 2}
    drive = {**duty, "reducer.unit": "TDN 112"}
    page = visit({"view": "drive", **{f"d.{name}": value for name, value in drive.items()}})
    expect(page.locator(".verdict.error")).to_contain_text("FAILED")
    expect(page.locator(".verdict li").first).to_contain_text("TDN 112")
    expect(page.get_by_role("link", name="Everything")).to_have_count(0)
    assert server.api("drive-file", file="zip", **drive).status == 400


def test_a_drive_that_fails_with_its_reducer_offers_another(visit):
    duty = {"power": 20, "speed": 1500, "ratio": 20, "service_factor": 1.5, "type": "TDN"}
    page = visit({"view": "drive", "d.reducer.unit": "TDN 112", **{f"d.duty.{k}": v for k, v in duty.items()}})
    expect(page.locator(".verdict")).to_contain_text("FAILED")
    page.get_by_role("button", name="Choose the reducer for me").click()
    expect(page.locator(".verdict")).to_contain_text("PASSED: base-frame drive with TDN")
