"""With answers late, out of order or lost, nothing stale passes for current."""

import re

import pytest

from support.browsing import DUTY, HOLD_BACK, address, drawn, expect, field, names, saved, settled
from support.step_reader import read_step

pytestmark = pytest.mark.sweep
TDN = {"view": "unit", "unit": "TDN 250", "tab": "data"}


def hold(page, text):
    settled(page)
    page.evaluate("(text) => (window.holding = text)", text)


def held(page, count=1):
    page.wait_for_function("(count) => held.length >= count", arg=count)


def test_the_last_units_file_cannot_be_had_once_another_is_named(visit):
    page = visit(TDN, before=HOLD_BACK)
    downloads = []
    page.on("download", lambda one: downloads.append(one.suggested_filename))
    hold(page, "/api/unit")
    field(page, "unit").fill("TDN 320")
    box = page.get_by_role("link", name="Download STEP").bounding_box()
    page.mouse.click(box["x"] + 9, box["y"] + 9)
    held(page)
    expect(page.locator(".unit-sheet")).to_have_css("opacity", "0.25")
    page.locator("a.primary").dispatch_event("click")
    page.evaluate("release()")
    expect(page.get_by_role("heading", level=1)).to_have_text("TDN 320")
    download = saved(page, "Download STEP")
    assert read_step(download.path()).bounds.zmin == pytest.approx(-355, abs=0.01)  # h in SOTECO's line 817
    assert [name[:7] for name in downloads] == ["TDN-320"]


def test_a_file_that_comes_after_a_change_is_not_saved(visit):
    page = visit(TDN, before=HOLD_BACK)
    downloads = []
    page.on("download", lambda one: downloads.append(one))
    hold(page, "/api/file")
    page.get_by_role("link", name="Download STEP").click()
    held(page)
    page.get_by_role("radio", name="Left").first.check()
    page.evaluate("release()")
    expect(page.get_by_role("alert")).to_contain_text("was not saved")
    assert downloads == []


def test_two_quick_changes_both_count(visit):
    page = visit(TDN, before=HOLD_BACK)
    hold(page, "/api/unit")
    page.get_by_role("combobox", name="Ratio").select_option("14")
    page.get_by_role("radiogroup", name="Output side").get_by_role("radio", name="Left").check()
    page.get_by_role("combobox", name="Cooling").select_option("fan")
    held(page, 3)
    page.evaluate("release()")
    settled(page)
    assert address(page).items() >= {"u.ratio": "14", "u.output_side": "left", "u.cooling": "fan"}.items()
    assert re.search("i14.*(left.*fan|fan.*left)", page.locator("a.primary").get_attribute("download"))


def test_a_comparison_never_has_old_figures_under_a_new_legend(visit):
    page = visit({**DUTY, "view": "compare", "compare": "soteco/CTT/280,tandem/CRLHP3/315"}, before=HOLD_BACK)
    expect(page.locator(".figures")).to_contain_text("CTT 280")
    hold(page, "unit=CTA")
    page.get_by_role("link", name="Select", exact=True).click()
    page.get_by_role("checkbox", name="Compare CTT 280").uncheck()
    page.get_by_role("checkbox", name="Compare CTA 280").check()
    page.get_by_role("link", name="Compare 2 to scale").click()
    expect(page.locator(".keys.large")).to_contain_text("CTA 280")
    expect(page.locator(".figures")).to_be_empty()
    expect(page.locator("canvas")).to_be_hidden()
    page.evaluate("release()")
    expect(page.locator(".figures")).to_contain_text("CTA 280")


def test_an_old_verdict_is_marked_and_gone_from_the_unit(visit):
    page = visit(DUTY, before=HOLD_BACK)
    page.get_by_role("link", name="Model and files of CTT 280").click()
    page.get_by_role("tab", name="Data").click()
    expect(page.locator(".verdict")).to_contain_text("PASSED")
    page.get_by_role("link", name="Select", exact=True).click()
    expect(names(page).first).to_be_visible()
    hold(page, "/api/select")
    field(page, "power").fill("120")
    held(page)
    expect(page.locator(".results")).to_have_attribute("inert", "")
    page.get_by_role("link", name="Unit", exact=True).click()
    expect(page.locator(".against")).to_have_text("Checking it against your duty…")
    page.evaluate("release()")
    expect(page.locator(".against")).to_contain_text("not among the candidates for your duty. Rated")


@pytest.mark.parametrize("lost", ["**/*", "**/three.min.js*"])
def test_the_model_comes_once_the_server_is_back(visit, lost):
    page = visit(TDN)
    settled(page)
    page.route(lost, lambda route: route.abort())
    page.get_by_role("tab", name="3D model").click()
    expect(page.get_by_role("alert")).to_contain_text("The server does not answer")
    page.unroute(lost)
    page.get_by_role("button", name="Try again").click()
    assert (drawn(page).min(axis=2) < 200).mean() > 0.08
