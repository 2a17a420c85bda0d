"""The page says what is wrong and how it read a value, keeps to one form of a unit, and fits the screen."""

import re
from pathlib import Path

import pytest

from support.browsing import DUTY, address, expect, field, message, names, saved, settled

pytestmark = pytest.mark.sweep
COUPLING = {"power": 5, "speed": 1500, "service_factor": 1.5}
CUT_OFF = """() => [document.documentElement, ...document.querySelectorAll("nav, main *")]
    .filter((one) => one.scrollWidth > one.clientWidth + 1 && !one.matches(".unseen, .tall, input, select, svg *"))
    .filter((one) => one === document.documentElement || getComputedStyle(one).overflowX !== "visible")
    .map((one) => `${one.tagName}.${one.className}`)"""


def go_to(page, view):
    page.get_by_role("navigation", name="Views").get_by_role("link", name=view).click()
    settled(page)


def test_each_mistake_stands_at_its_field_until_it_is_corrected(visit):
    page = visit(DUTY)
    field(page, "speed").fill("")
    expect(message(page, "speed")).to_contain_text("needs “Input speed”")
    field(page, "power").fill("6z")
    field(page, "hours").fill("30")
    expect(message(page, "hours")).to_contain_text("out of range")
    expect(message(page, "power")).to_contain_text("'z' is no unit")
    expect(message(page, "speed")).to_contain_text("needs “Input speed”")
    field(page, "hours").fill("16")
    expect(message(page, "hours")).to_be_empty()
    expect(field(page, "power")).to_have_attribute("aria-invalid", "true")


def test_a_file_option_loses_its_message_when_it_is_corrected(visit):
    page = visit({"view": "unit", "unit": "TDN 250", "tab": "data", "f.grout": "x"})
    page.get_by_role("link", name="Download STEP").click()
    expect(message(page, "grout")).to_contain_text("not a number")
    field(page, "grout").fill("30")
    expect(message(page, "grout")).to_be_empty()


def test_each_shaft_of_a_coupling_is_blamed_and_read_by_itself(visit):
    page = visit({**COUPLING, "shaft_diameter": 40, "second_shaft": "4o"})
    expect(message(page, "second_shaft")).to_contain_text("“Driven shaft” is '4o'")
    expect(message(page, "shaft_diameter")).to_be_empty()
    field(page, "second_shaft").fill("48")
    expect(page.locator(".working header")).to_contain_text(re.compile("40.{1,5}48"))
    field(page, "shaft_diameter").fill("")
    expect(message(page, "shaft_diameter")).to_contain_text("“Driven shaft” needs “Driving shaft”")
    expect(names(page).first).to_be_hidden()
    field(page, "shaft_diameter").fill("42")
    field(page, "second_shaft").fill("")
    expect(message(page, "second_shaft")).to_have_text("Both shafts are taken as 42 mm.")


def test_bores_with_a_comma_say_how_they_were_read(visit):
    page = visit({"view": "unit", "unit": "A4", "tab": "data"})
    field(page, "bore").fill("40,50")
    expect(message(page, "bore")).to_contain_text("read as one size, 40.5 mm; write 40+50")
    field(page, "bore").fill("40+50")
    expect(message(page, "bore")).to_be_empty()


def test_a_joint_takes_a_profile_at_each_end(visit):
    page = visit({"view": "unit", "unit": "X32", "tab": "files"})
    page.get_by_role("radiogroup", name="output end").get_by_role("radio", name="Square").check()
    settled(page)
    page.get_by_role("radiogroup", name="input end").get_by_role("radio", name="Round").check()
    settled(page)
    assert address(page)["u.bore_profile"] == "round+square"
    assert re.search("round.square", page.locator("a.primary").get_attribute("download"))


def test_the_form_that_is_checked_is_the_one_that_is_downloaded(visit):
    page = visit({"view": "check", "unit": "MAGMA 10", "tab": "data", "c.shaft": "40h6"})
    expect(page.locator(".verdicts")).to_contain_text("MAGMA 10 has a solid output in this form")
    page.get_by_role("link", name="Use its hollow form").click()
    expect(page.locator(".verdicts header")).to_contain_text("output hollow")
    page.get_by_role("link", name="Model and files").click()
    expect(page.get_by_role("link", name="Download STEP")).to_have_attribute("download", re.compile("hollow"))


def test_a_check_keeps_nothing_of_another_part(visit):
    page = visit({"view": "check", "unit": "TDA 250", "c.shaft": "140h6", "c.key": "36x20"})
    field(page, "unit").fill("TDN 250")
    field(page, "unit").press("Enter")
    page.get_by_role("radio", name="Hub").check()
    field(page, "hub").fill("110H7")
    expect(page.get_by_role("status")).to_contain_text("It passes")
    expect(field(page, "key")).to_have_value("")
    page = visit({"view": "check", "unit": "TDA 250"})
    page.get_by_role("button", name="Fill in the shaft").click()
    field(page, "unit").fill("TDA 200")
    field(page, "unit").blur()
    expect(page.get_by_role("heading", level=1)).to_contain_text("TDA 200")
    expect(field(page, "key")).to_have_value("")


def test_a_length_alone_is_no_pass(visit):
    page = visit({"view": "check", "unit": "TDA 250", "c.shaft_length": 398})
    expect(page.get_by_role("status")).to_contain_text("The fit is not judged yet. Give “Seat”")
    expect(page.locator(".notice.good")).to_have_count(0)


def test_a_pick_that_now_fails_says_why(visit):
    page = visit(DUTY)
    page.get_by_role("checkbox", name="Compare CTT 280").check()
    page.get_by_text("Motor and start").click()
    field(page, "start").select_option("dol")
    expect(page.locator(".dropped")).to_contain_text("CTT 280 is no longer a candidate. Fails on starting torque")
    go_to(page, "Compare")
    page.get_by_role("button", name="Dismiss").click()
    expect(page.locator(".dropped")).to_have_count(0)


def test_a_table_links_to_its_units_and_back_returns_to_it(visit):
    page = visit({"view": "catalogue", "maker": "soteco", "tab": "data"})
    page.get_by_role("tab", name="Tables").click()
    page.get_by_label("Table", exact=True).select_option("ratings/CT")
    field(page, "find").fill("280 45 1500")
    field(page, "find").blur()
    page.get_by_role("row", name=re.compile("^280 45 1500 ")).get_by_role("link", name="CTT 280").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("CTT 280, i = 45")
    page.go_back()
    page.get_by_role("tab", name="Units").click()
    expect(field(page, "find")).to_have_value("")
    page.go_back()
    expect(page.get_by_label("Table", exact=True)).to_have_value("ratings/CT")
    expect(field(page, "find")).to_have_value("280 45 1500")


def test_every_motor_and_both_numbers_of_stages_are_in_reach(visit):
    page = visit({"view": "unit", "unit": "RALPE 5D", "u.input": "motor", "tab": "data"})
    expect(page.get_by_role("combobox", name="Motor frame").get_by_role("option")).to_have_count(19)
    field(page, "unit").fill("magma 10")
    page.get_by_role("option", name="two-stage").click()
    expect(page.locator(".unit-sheet header")).to_contain_text("two-stage")
    page.get_by_role("combobox", name="Ratio").select_option("30")
    expect(page.locator(".unit-sheet header")).not_to_contain_text("two-stage")


def test_the_report_and_the_enquiry_are_those_of_the_open_candidate(visit):
    page = visit(DUTY)
    page.get_by_role("button", name="CRLHP3 315").click()
    report = Path(saved(page, "Save report").path()).read_text()
    assert "<h1>CRLHP3 315, i = 45</h1>" in report
    assert "CTN 280" in report  # the best, among the alternatives
    assert "data:image/png" in report
    assert re.findall(r"--[a-z]+|`geargeom|“Confirmed”", report.partition("</style>")[2]) == []
    enquiry = Path(saved(page, "Save enquiry", "button").path()).read_text()
    assert "CRLHP3 315" in enquiry
    assert "62 kW" in enquiry


def test_a_first_visit_asks_for_six_values(visit):
    page = visit()
    expect(page.locator("form .field:visible")).to_have_count(6)


def test_on_a_phone_a_cue_leads_to_the_verdict(visit):
    page = visit(DUTY, width=390)
    cue = page.get_by_role("button", name="CTN 280: passed")
    expect(cue).to_be_in_viewport()
    cue.click()
    expect(page.locator(".verdict")).to_be_in_viewport()


@pytest.mark.parametrize("width", [390, 1280])
def test_nothing_is_cut_off_and_no_words_are_the_command_lines(visit, width):
    duty = {**DUTY, "ambient": 50, "start": "soft", "radial_load": "20kN"}
    page = visit({**duty, "unit": "TDA 250", "tab": "dimensions", "part": "errata"}, width)
    for box in range(3):
        page.locator(".candidates input").nth(box).check()
    for view in ("Select", "Compare", "Unit", "Shaft check", "Catalogues", "API"):
        go_to(page, view)
        assert page.evaluate(CUT_OFF) == [], view
        text = page.locator("main").text_content()
        assert view == "API" or re.findall(r".{0,30}(?:--[a-z]|`geargeom|JSON|twice for).{0,20}", text) == []


@pytest.mark.parametrize(
    "state",
    [
        COUPLING | {"shaft_diameter": ""},
        {"view": "check", "unit": "TDN 250", "c.hub": "110H7", "c.torque": "20kNm"},
        {"view": "check", "unit": "TDA 250", "c.shaft": "140k6", "c.torque": "90kNm"},
    ],
)
def test_a_message_names_only_fields_that_the_view_has(visit, state):
    page = visit({**state, "why": "checks"})
    expect(page.locator("main table").last).to_contain_text("“")
    said = page.locator("td").evaluate_all("(cells) => cells.map((cell) => cell.firstChild?.nodeValue).join()")
    mentioned = set(re.findall("“([A-Z][^”]*)”", said))  # less the sources, which quote the catalogue's headings
    assert mentioned
    labels = {text.partition(" (")[0].partition(",")[0] for text in page.locator(".field > label").all_text_contents()}
    assert mentioned - labels == set()
