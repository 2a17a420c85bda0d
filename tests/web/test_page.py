"""The page, in a real Chromium."""

import re
import zipfile

import numpy as np
import pytest

from support.browsing import DUTY, address, drawn, expect, names, saved
from support.step_reader import read_step

MARKUP = "<img src=x onerror=\"document.title='ran'\">"


def model_pixels(pixels):
    return pixels.min(axis=2) < 200


def scale(page):
    bar = page.locator(".scale")
    return bar.bounding_box()["width"] / float(bar.inner_text().split()[0])


def test_from_duty_to_step(visit):
    page = visit()
    expect(page.get_by_text("Give a duty")).to_be_visible()
    for label, value in {"Absorbed power": "55kW", "Input speed": "1500", "Ratio": "14"}.items():
        page.get_by_role("textbox", name=label).fill(value)
    expect(page.get_by_text("The duty is not complete yet")).to_be_visible()
    page.get_by_role("radio", name="Service factor").check()
    page.get_by_role("textbox", name="Service factor", exact=True).fill("3,5")
    page.get_by_role("button", name="TDN 250").click()
    expect(page.get_by_role("tabpanel")).to_contain_text("192.5 kW")
    expect(page.locator(".chart")).to_contain_text("required 192.5 kW")
    page.get_by_role("tab", name="Rejected").click()
    expect(page.get_by_role("row", name="TDN 225 Rated")).to_be_visible()
    page.get_by_role("tab", name="Enquiry").click()
    expect(page.get_by_role("tabpanel")).to_contain_text("TDN 250, i = 14")

    page.get_by_role("link", name="Model, drawings and files").click()
    assert 0.08 < model_pixels(drawn(page)).mean() < 0.6
    page.get_by_role("radio", name="Front").check()
    columns = np.flatnonzero(model_pixels(drawn(page)).any(axis=0))
    assert np.ptp(columns) / scale(page) == pytest.approx(910, rel=0.02)  # J in SOTECO's line 815

    download = saved(page, "Download STEP")
    assert re.fullmatch(r"TDN-250_i14_foot.*\.step", download.suggested_filename)
    bounds = read_step(download.path()).bounds
    assert (bounds.xlen, bounds.zmin) == pytest.approx((910, -280), abs=0.01)  # J and h
    page.go_back()
    expect(page.get_by_role("tabpanel")).to_contain_text("TDN 250, i = 14")


@pytest.mark.sweep
def test_options_change_the_model_in_place_and_a_link_brings_it_back(visit):
    page = visit({"view": "unit", "unit": "MAGMA 10", "u.ratio": 30, "eye": "top"})
    before = drawn(page)
    page.locator("canvas").evaluate("(canvas) => (canvas.dataset.same = 'yes')")
    expect(page.get_by_text("Motor frame")).to_be_hidden()
    page.get_by_role("radio", name="Lantern").check()
    expect(page.get_by_role("radiogroup", name="Motor frame")).to_be_visible()
    after = drawn(page)
    assert (model_pixels(before) != model_pixels(after)).mean() > 0.02
    expect(page.locator("canvas")).to_have_attribute("data-same", "yes")
    expect(page.get_by_role("radio", name="Lantern")).to_be_focused()
    assert (model_pixels(drawn(visit(page.url))) != model_pixels(after)).mean() < 0.002
    page.locator("canvas").press("ArrowDown")
    page.locator("canvas").press("+")
    assert (model_pixels(drawn(page)) != model_pixels(after)).mean() > 0.02


@pytest.mark.sweep
def test_sheets_dimensions_and_zip(visit):
    page = visit({"view": "unit", "unit": "TDN 250", "u.ratio": 14, "tab": "sheets", "sheet": "foundation"})
    page.get_by_text("Title block", exact=True).click()
    page.get_by_label("Title", exact=True).fill(MARKUP)
    page.get_by_label("Title", exact=True).blur()
    expect(page.locator(".sheets")).to_have_attribute("aria-busy", "false")
    sheet = page.get_by_role("img", name="Foundation plan")
    assert sheet.evaluate("(img) => img.decode().then(() => img.naturalWidth / img.naturalHeight)") == pytest.approx(
        2**0.5, abs=0.01
    )
    page.get_by_role("tab", name="Dimensions").click()
    expect(page.get_by_role("row", name="Hole span across F 380 inferred")).to_be_visible()
    archive = zipfile.ZipFile(saved(page, "STEP + DXF + PDF").path())
    assert {name.rpartition(".")[2] for name in archive.namelist()} == {"step", "json", "dxf", "pdf"}
    assert b"onerror" in archive.read("TDN-250_i14_foot_mounting.dxf")
    assert page.title() != "ran"


@pytest.mark.sweep
def test_sorting_and_an_overlay_to_scale(visit):
    page = visit(DUTY)
    page.get_by_role("button", name="Mass").click()
    page.get_by_role("button", name="Mass").click()
    masses = [float(text) for text in page.locator("td.mass").all_inner_texts() if text != "–"]
    assert masses == sorted(masses, reverse=True)
    assert len(set(masses)) > 3
    for unit in ("CTT 280", "CRLHP3 315"):
        page.get_by_role("checkbox", name=f"Compare {unit}").check()
    order = names(page).all_inner_texts()
    expect(names(visit(page.url))).to_have_text(order)

    page.get_by_role("link", name="Compare 2 to scale").click()
    pixels = drawn(page)
    blueness = pixels[..., 2] - pixels[..., 0]
    lengths = [np.ptp(np.flatnonzero((sign * blueness > 40).any(axis=0))) / scale(page) for sign in (1, -1)]
    printed = page.get_by_role("row", name="Overall length").inner_text()
    assert lengths == pytest.approx([float(number) for number in re.findall(r"\d+", printed)], rel=0.02)


def test_a_duty_by_keyboard_alone_with_a_machine_in_spanish(visit):
    page = visit()
    page.get_by_role("textbox", name="Absorbed power").focus()
    for typed in ("3", "1450", "", "30", "", "cinta gran"):  # the blanks pass over the rows of radio buttons
        page.keyboard.type(typed)
        if not typed.startswith("cinta"):
            page.keyboard.press("Tab")
    expect(page.get_by_role("listbox").get_by_role("option").first).to_contain_text("cinta transportadora a granel")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.get_by_role("tabpanel")).to_contain_text("Required power")
    assert address(page) == {"power": "3", "speed": "1450", "ratio": "30", "machine": "cinta transportadora a granel"}
    names(page).nth(1).press("Enter")
    expect(names(page).nth(1)).to_be_focused()
    expect(page.locator(".working h2")).to_contain_text(names(page).nth(1).inner_text())
    page.get_by_role("tab", name="Calculation").press("ArrowRight")
    expect(page.get_by_role("tab", name="Checks", selected=True)).to_be_focused()


def test_an_error_stands_at_its_field_as_text(visit):
    page = visit({**DUTY, "machine": MARKUP})
    machine = page.get_by_role("combobox", name="Driven machine")
    expect(machine).to_have_attribute("aria-invalid", "true")
    expect(page.locator(f"#{machine.get_attribute('aria-describedby')}")).to_contain_text(MARKUP)
    expect(page.locator("main img")).to_have_count(0)
    machine.fill("agitator")
    expect(names(page).first).to_be_visible()
    expect(machine).to_have_attribute("aria-invalid", "false")
    page.get_by_role("textbox", name="Absorbed power").fill("1.500")
    expect(page.locator("form")).to_contain_text("could mean 1.5 or 1500 kW")
    expect(names(page).first).to_be_hidden()


def test_the_verdict_comes_first_and_follows_the_candidate_to_its_unit(visit):
    page = visit({"power": 55, "speed": 1500, "ratio": 20, "service_factor": 1.5, "type": "TDN", "axial_load": 5000})
    expect(page.locator(".candidates tbody th .badge").first).to_have_text("conditional")
    first = page.locator(".results > :first-child")
    expect(first).to_contain_text("CONDITIONAL: TDN")
    expect(first.get_by_role("listitem").first).to_contain_text("Axial load")
    page.get_by_role("link", name="Model, drawings and files").click()
    expect(page.locator(".unit-sheet .verdict")).to_contain_text("CONDITIONAL: TDN")
    page.get_by_role("radiogroup", name="Output side").get_by_role("radio", name="Left").check()
    expect(page.get_by_text("your duty was judged with “Output side” right.")).to_be_visible()
    expect(page.locator(".verdict")).to_have_count(0)


def test_a_refused_option_can_be_changed_where_it_stands(visit):
    page = visit({"view": "unit", "unit": "TDN 250", "u.cooling": "fan", "u.position": 2, "tab": "files"})
    position = page.get_by_role("textbox", name="Work position")
    expect(position).to_have_attribute("aria-invalid", "true")
    position.fill("")
    expect(page.get_by_role("combobox", name="Cooling")).to_have_value("fan")
    expect(page.get_by_role("textbox", name="Cooling")).to_be_hidden()


def test_no_candidate_is_explained(visit):
    page = visit({"power": 9000, "speed": 1500, "ratio": 20, "service_factor": 2, "type": "TDN"})
    expect(page.locator(".working .notice")).to_contain_text("No size carries this duty. The nearest miss is TDN")


def test_a_field_appears_with_the_one_that_it_needs(visit):
    page = visit(DUTY)
    page.get_by_text("Loads on the output shaft").click()
    expect(page.get_by_label("Pitch diameter")).to_be_hidden()
    page.get_by_label("Element").select_option("sprocket")
    expect(page.get_by_label("Pitch diameter")).to_be_visible()
    expect(page.locator("form")).to_contain_text("“Element” needs “Pitch diameter” with it.")


def test_a_late_answer_never_wins(visit):
    hold_back = """
        const plain = fetch;
        window.fetch = async (url, options) => {
            if (!String(url).includes("power=10&")) return plain(url, options);
            const body = await (await plain(url)).json();  // deaf to the signal that cancels it
            await new Promise((release) => (window.release = release));
            return { ok: true, json: async () => body };
        };"""
    page = visit({"power": 10, "speed": 1500, "ratio": 20, "service_factor": 1}, before=hold_back)
    page.wait_for_function("() => !!window.release")
    page.get_by_role("textbox", name="Absorbed power").fill("100")
    expect(page.locator(".chart")).to_contain_text("required 100 kW")
    page.evaluate("release(), new Promise((done) => setTimeout(done))")
    assert "required 100 kW" in page.locator(".chart").text_content()


@pytest.mark.sweep
def test_a_lost_server_is_reported_and_can_be_tried_again(visit):
    page = visit(DUTY)
    expect(names(page).first).to_be_visible()
    page.route("**/api/select*", lambda route: route.abort(), times=1)
    page.get_by_role("textbox", name="Absorbed power").fill("30")
    expect(page.get_by_role("alert")).to_contain_text("The server does not answer")
    page.get_by_role("button", name="Try again").click()
    expect(names(page).first).to_be_visible()


def test_a_shaft_check_draws_its_zones_to_scale(visit):
    page = visit({"view": "check", "unit": "TDA 250"})
    page.get_by_role("button", name="Fill in the shaft").click()
    expect(page.get_by_role("status")).to_contain_text("It passes")
    page.get_by_label("Seat", exact=True).fill("140k6")
    expect(page.get_by_role("status")).to_contain_text("It fails 1 rule")
    bore, shaft = (float(page.locator(f".zones rect.{kind}").get_attribute("height")) for kind in ("own", "outside"))
    assert shaft / bore == pytest.approx(25 / 40)  # IT6 and IT7 at 140 mm


def test_from_an_erratum_to_its_cell_and_from_the_catalogue_to_a_unit(visit):
    page = visit({"view": "catalogue", "maker": "soteco", "part": "errata", "status": "unusable"})
    page.get_by_role("tabpanel").get_by_role("link").first.click()
    expect(page.locator("td.mark.unusable").first).to_have_text("?")
    page.get_by_role("link", name="MAGMA").click()
    page.get_by_role("tab", name="Units").click()
    page.get_by_role("link", name="MAGMA 10").last.click()
    expect(page.locator(".unit-sheet header")).to_contain_text("two-stage")


@pytest.mark.sweep
def test_every_view_fits_a_tablet(visit):
    state = {**DUTY, "compare": "soteco/CTT/280,tandem/CRLHP3/315", "unit": "TDA 250", "tab": "dimensions"}
    page = visit({**state, "part": "tables"}, width=768)
    for view in ("Select", "Compare", "Unit", "Shaft check", "Catalogues", "API"):
        page.get_by_role("navigation", name="Views").get_by_role("link", name=view).click()
        expect(page.locator("main table").first).to_be_attached()
        assert page.evaluate("document.documentElement.scrollWidth") <= 768, view


@pytest.mark.sweep
def test_without_webgl_there_is_a_picture(visit):
    page = visit({"view": "unit", "unit": "MAGMA 8"}, before="HTMLCanvasElement.prototype.getContext = () => null")
    picture = page.get_by_role("img", name="MAGMA 8")
    assert picture.evaluate("(img) => img.decode().then(() => img.naturalWidth)") > 300
