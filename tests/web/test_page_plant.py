"""A drive list on the page."""

import csv
import io
import zipfile
from pathlib import Path

import pytest
from openpyxl import load_workbook

from support.axe import serious
from support.browsing import HOLD_BACK, address, expect, field, message, saved, settled
from support.plants import FIRST, HEADER, HOPELESS
from support.step_reader import read_step

pytestmark = pytest.mark.sweep
FOREIGN = "Pos;Leistung;Output speed;SF\n<b>A1</b>;20;74;1,5\nA2;9000;74;1,5\n"


def drop(page, text, name="list.csv"):
    field(page, "file").set_input_files({"name": name, "mimeType": "text/csv", "buffer": text.encode()})
    expect(page.locator(".sent").first).to_contain_text(name)
    settled(page)


def workbook(page, link):
    return load_workbook(io.BytesIO(Path(saved(page, link).path()).read_bytes()))


def verdict(page):
    return page.locator(".verdict")


def corrected(visit, **options):
    page = visit({"view": "plant", "p.speed": 1480, "p.type": "TDN"}, **options)
    drop(page, FOREIGN)
    expect(verdict(page)).to_contain_text("2 rows: 2 failed")
    page.get_by_label("Leistung is read as").select_option(label="Absorbed power")
    expect(verdict(page)).to_contain_text("1 failed, 1 passed")
    return page


def test_from_a_list_that_needs_correcting_to_its_files(visit, tmp_path):
    page = visit({"view": "plant"}, width=390)
    expect(page.get_by_text("No list yet")).to_be_visible()
    drop(page, "Pos;Leistung;Abtrieb\n<b>A1</b>;20;74\nA2;9000;74\n")
    expect(page.get_by_role("alert")).to_contain_text("no header that names a duty")
    assert serious(page) == []
    for heading, label in (("Leistung", "Absorbed power"), ("Abtrieb", "Output speed")):
        page.get_by_label(f"{heading} is read as").select_option(label=label)
        settled(page)
    page.get_by_label("Unit of Leistung").select_option("hp")
    expect(verdict(page)).to_contain_text("The duty needs “Input speed”")
    for title in ("Defaults for the whole list", "Load", "Service"):
        page.locator("summary").get_by_text(title, exact=True).click()
    field(page, "speed").fill("fast")
    expect(message(page, "speed")).to_contain_text("fast")
    field(page, "speed").fill("1480")
    field(page, "service_factor").fill("1.5")
    expect(verdict(page)).to_contain_text("1 failed, 1 passed")
    expect(page.locator(".judged tbody tr").first).to_contain_text("<b>A1</b>")
    expect(page.locator(".lead")).to_contain_text("“Leistung” as Absorbed power in hp")
    assert (serious(page), page.evaluate("document.documentElement.scrollWidth")) == ([], 390)

    page.get_by_role("button", name="Make the set").click()
    page.wait_for_url("**set=*")
    page.reload()
    archive = zipfile.ZipFile(saved(page, "Everything, as one zip").path())
    text = io.StringIO(archive.read("selections.csv").decode("utf-8-sig"))
    first, second = csv.DictReader(text, delimiter=";")
    assert float(first["Rating needed (kW)"].replace(",", ".")) == pytest.approx(20 * 0.7457 * 1.5, rel=0.08)
    assert (first["Leistung (hp)"], second["Selection verdict"]) == ("20", "failed")
    expect(page.locator(".judged tbody tr").first).to_contain_text(first["Selected unit"])
    step = next(name for name in archive.namelist() if name.endswith(".step"))
    assert read_step(Path(archive.extract(step, tmp_path))).solids
    assert serious(page) == []


def test_only_the_set_of_the_list_on_the_screen_can_be_saved(visit):
    page = corrected(visit, before=HOLD_BACK)
    page.get_by_role("button", name="Make the set").click()
    everything = page.get_by_role("link", name="Everything")
    expect(everything).to_be_visible()
    page.evaluate("window.holding = '/api/task-file'")
    everything.click()
    page.wait_for_function("() => held.length > 0")
    page.evaluate("window.holding = '/api/list-'")
    downloads = []
    page.on("download", lambda one: downloads.append(one))
    for unit, waiting in (("W", 3), ("hp", 5)):
        page.get_by_label("Unit of Leistung").select_option(unit)
        page.wait_for_function(f"() => held.length === {waiting}")
    expect(everything).to_have_count(0)
    expect(page.locator(".judged")).to_have_attribute("inert", "")
    page.evaluate("release()")
    settled(page)
    expect(page.locator(".delivery")).to_contain_text("before your last change")
    expect(page.get_by_label("Unit of Leistung")).to_have_value("hp")
    assert workbook(page, "Schedule").active["B1"].value == "Leistung (hp)"
    assert [one.suggested_filename for one in downloads] == ["selections.xlsx"]
    page.get_by_label("Unit of Leistung").select_option("")
    expect(everything).to_be_visible()


def test_whole_drives_are_cancelled_checked_and_made(visit):
    page = visit({"view": "plant"})
    drop(page, "\n".join((HEADER, FIRST, HOPELESS)))
    page.get_by_role("radio", name="Whole drives").check()
    expect(verdict(page)).to_contain_text("2 not checked yet")
    page.get_by_role("button", name="Make the set").press("Enter")
    expect(page.locator(".task")).to_contain_text("Making the drives")
    page.keyboard.press("Enter")  # the focus has moved to Cancel
    expect(page.get_by_role("button", name="Make the set")).to_be_focused()
    assert "set" not in address(page)

    page.get_by_role("button", name="Only check the drives").click()
    expect(verdict(page)).to_contain_text("Failed, so not to be ordered: X-9")
    expect(page.locator(".judged tbody tr").first).to_contain_text("flange-motor drive")
    page.get_by_role("button", name="Make the set").click()
    loads = workbook(page, "Load schedule")["Loads"]
    assert "M-1" in [row[0] for row in loads.values]


def test_a_list_that_has_expired_says_how_to_go_on(visit):
    page = visit({"view": "plant", "p.file": "0" * 24, "p.column": "Gone=power", "set": "0" * 24})
    expect(page.get_by_role("alert")).to_contain_text("Send it again")
    drop(page, "Tag,Power,Speed,Ratio,SF\nA,15,1480,20,1.5\n")
    expect(verdict(page)).to_contain_text("1 row: 1 passed")


def test_a_correction_of_a_column_that_the_next_list_lacks_is_let_go(visit):
    page = visit({"view": "plant", "p.column": "Pabs eje=power\nDrehzahl=speed"})
    drop(page, "Tag,Pabs eje,Drehzahl,Ratio,SF\nA,15,1480,20,1.5\n")
    expect(verdict(page)).to_contain_text("1 row: 1 passed")
    drop(page, "Tag,Power,DREHZAHL,Ratio,SF\nA,15,1480,20,1.5\nB,11,1480,20,1.5\n", "next.csv")
    expect(verdict(page)).to_contain_text("2 rows: 2 passed")
    expect(page.get_by_text("No longer applied")).to_contain_text("“Pabs eje”")
    expect(page.get_by_text("Read with your corrections")).to_contain_text("“Drehzahl” as Input speed.")
    assert serious(page) == []
