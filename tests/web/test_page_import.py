"""The Import view in a browser: from an empty page to a selection, a model and the maker's folder."""

import csv
import io
import zipfile

import pytest

from geargeom import api
from support.axe import serious
from support.browsing import HOLD_BACK, address, drawn, expect, field, message, names, saved
from support.doubtful import slipped_pdf
from support.pages import ROOT

pytestmark = pytest.mark.sweep
DUTY = {"torque": 1000, "speed": 1450, "ratio": 12.31, "service_factor": 1.4}


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).click()


def applied(page, button="Apply"):
    before = address(page).get("imported")
    press(page, button)
    while address(page).get("imported") == before:
        assert page.get_by_role("alert").all_inner_texts() == []
        page.wait_for_timeout(100)
    expect(page.locator(".import .results")).to_have_attribute("aria-busy", "false")


def imported(visit, tmp_path, **options):
    page = visit({"view": "import", **DUTY}, **options)
    field(page, "files").set_input_files(slipped_pdf(tmp_path / "corvus.pdf"))
    expect(page.locator(".sent")).to_contain_text("corvus.pdf")
    field(page, "maker").fill("Corvus")
    applied(page, "Import")
    return page


def test_from_pages_to_a_selection_a_model_and_the_folder(visit, tmp_path):
    page = imported(visit, tmp_path)
    expect(page.locator("#imported")).to_contain_text("Corvus (2 open doubts)")
    torque, ratio = page.locator(".doubt").all()
    assert torque.locator("img").evaluate("(img) => img.decode().then(() => img.naturalWidth)") > 200
    torque.get_by_role("textbox").fill("1.550")
    ratio.get_by_role("button", name="Leave unusable").click()
    expect(page.locator(".pending")).to_contain_text("2 changes")
    expect(page.get_by_role("link", name="Download the folder")).to_be_hidden()
    press(page, "Apply")
    expect(torque.locator(".message")).to_contain_text("Write 1550")
    assert serious(page) == []
    torque.get_by_role("textbox").fill("1550")
    applied(page)
    expect(page.locator("#imported")).to_contain_text("no open doubt, 1 left unusable")

    page.get_by_role("tab", name="Types").click()
    page.get_by_label("Housing family").last.select_option("parallel")
    applied(page)
    for row in csv.DictReader(io.StringIO((ROOT / "examples/pages/legend.csv").read_text())):
        if row["role"] != "mass":
            page.get_by_label(f"Role of {row['letter']}", exact=True).select_option(row["role"])
    applied(page)
    expect(page.locator("[data-type=CV] summary")).to_contain_text("has a model")
    assert serious(page) == []
    zipfile.ZipFile(saved(page, "Download the folder").path()).extractall(tmp_path / "makers")
    assert api.lint(tmp_path / "makers/Corvus").ok

    press(page, "Select from it", "link")
    expect(names(page).nth(1)).to_have_text("CV20")
    page.get_by_role("link", name="Whole drive").click()
    expect(page.locator(".drive h1")).to_contain_text("CV20")
    page.goto(f"{page.url.replace('view=drive', '')}&view=unit&unit=CV20&u.ratio=15.9")
    assert drawn(page).std() > 10
    built = api.build("CV20", ratio=15.9, catalogs=tmp_path / "makers", formats="step", out=tmp_path / "built")
    assert saved(page, "Download STEP").path().read_bytes() == built.files["step"].read_bytes()
    press(page, "Catalogues", "link")
    expect(page.locator(".makers")).to_contain_text("Corvus")
    press(page, "Stop using it")
    expect(page.locator(".makers a").first).to_be_visible()
    expect(page.locator(".makers")).not_to_contain_text("Corvus")
    expect(page.locator("#imported")).to_be_hidden()


def test_a_late_answer_and_a_lost_import_leave_nothing_stale(visit, tmp_path):
    page = imported(visit, tmp_path, before=HOLD_BACK)
    first = address(page)["imported"]
    page.locator(".doubt input").first.fill("1550")
    applied(page)
    page.evaluate(f"holding = '{first}'")
    page.go_back()
    expect(page.locator(".import .results")).to_have_attribute("inert", "")
    page.go_forward()
    expect(page.locator(".import .results")).to_have_attribute("aria-busy", "false")
    page.evaluate("release()")
    expect(page.locator("#imported")).to_contain_text("1 open doubt")

    press(page, "Select from it", "link")
    expect(names(page).nth(1)).to_have_text("CV20")
    page.evaluate("(t) => import('/static/js/uploads.js').then((one) => one.forget(t))", address(page)["imported"])
    field(page, "torque").fill("1100")
    expect(page.locator("#imported")).to_contain_text("is gone")
    expect(names(page)).to_have_count(0)
    page.reload()
    expect(page.locator("#imported")).to_contain_text("is gone")
    assert serious(page) == []
    press(page, "Go on without it")
    expect(names(page).nth(1)).to_be_visible()


def test_refusals_stand_at_their_fields_and_a_task_is_cancelled(visit, tmp_path):
    page = visit({"view": "import"}, before=HOLD_BACK)
    press(page, "Import")
    expect(message(page, "maker")).to_contain_text("Name the maker")
    field(page, "maker").fill("acme")
    field(page, "files").set_input_files({"name": "a.pdf", "mimeType": "application/pdf", "buffer": b"%PDF-1.4 torn"})
    expect(page.locator(".sent")).to_contain_text("a.pdf")
    press(page, "Import")
    expect(message(page, "files")).to_contain_text("a.pdf")
    assert "/" not in message(page, "files").inner_text()
    page.evaluate("holding = '/api/task'")
    press(page, "Import")
    press(page, "Cancel")
    page.evaluate("release()")
    expect(page.get_by_role("heading", name="Add a maker")).to_be_visible()
    assert "importJob" not in address(page)
