"""The Replace view in a browser."""

import ezdxf
import pytest

from support import axe
from support.browsing import HOLD_BACK, address, expect, field, message, names, saved, settled

pytestmark = pytest.mark.sweep
MEASURING = {"view": "replace", "old": "measure"}
NAMED = {"view": "replace", "rn.unit": "TDN 280", "r.ratio": 18, "r.catalog": "tandem", "about": "files"}
EVERY_KIND = {"axis_height", "output_shaft", "input_shaft", "input_shoulder", "input_height", "overall"}
HOLES = {"holes", "hole_span", "hole_offset", "hole_diameter"}
OF_LAYOUT = {"Parallel": {"output_shoulder", "centre_distance"}, "Right angle": {"output_shoulder"}, "Coaxial": set()}
LIT_BY_FIELD = """() => Object.fromEntries(
    [...document.querySelectorAll(".measures .field:not([hidden]) [type=text]:not([name=name])")].map((input) => {
        input.focus();
        const lit = [...document.querySelectorAll(".sketch.small .turned .lit")];
        return [input.name, lit.some((one) => one.textContent.startsWith(input.labels[0].firstChild.textContent))];
    }))"""


def test_each_kind_has_its_fields_and_each_lights_its_own_dimension(visit):
    page = visit(MEASURING, width=390)
    for layout, own in OF_LAYOUT.items():
        for output in ("Solid", "Hollow"):
            page.get_by_role("radio", name=layout).check()
            page.get_by_role("radio", name=output).check()
            assert page.evaluate(LIT_BY_FIELD) == dict.fromkeys(EVERY_KIND | HOLES | own, True)
    assert page.evaluate("document.documentElement.scrollWidth") == 390


def test_a_value_that_the_kind_does_not_take_stays_in_sight_and_is_refused(visit):
    typed = {"rm.centre_distance": 400, "rm.output_shaft": 90, "rm.axis_height": 280, "rm.old_layout": "coaxial"}
    page = visit(MEASURING | typed | {"r.ratio": 20, "r.speed": 1480, "r.rating": 60})
    expect(message(page, "centre_distance")).to_contain_text("is for parallel shafts")
    expect(field(page, "centre_distance")).to_be_visible()
    assert axe.serious(page) == []


def test_a_late_answer_is_never_taken_for_the_current_one(visit):
    page = visit(NAMED, before=HOLD_BACK)
    expect(names(page).first).to_have_text("RL2 315")
    assert axe.serious(page) == []
    page.evaluate("holding = 'rating=20'")
    field(page, "rating").fill("20")
    expect(page.locator(".results")).to_have_attribute("inert", "")
    field(page, "rating").fill("400")
    expect(page.locator(".list header")).to_contain_text("rated 400 kW")
    page.evaluate("release()")
    settled(page)
    expect(page.locator(".list header")).to_contain_text("rated 400 kW")
    links = page.locator(".substitute a[download]").evaluate_all("(all) => all.map((one) => one.href)")
    assert links and all("rating=400" in link for link in links)


def test_a_substitute_opens_in_the_form_that_was_checked(visit):
    sides = {"rn.output_side": "left", "rn.input_side": "right", "r.speed": 1000, "tab": "data"}
    page = visit(NAMED | sides)
    second = names(page).nth(1).inner_text()
    names(page).nth(1).click()
    expect(page.locator(".verdict")).to_contain_text(second)
    page.get_by_role("link", name="Open the unit").click()
    expect(page.locator(".unit-sheet h1")).to_have_text(f"{second}, i = 18")
    assert address(page).items() >= {"u.output_side": "left", "u.speed": "1000"}.items()
    page.go_back()
    expect(page.locator(".substitute h2")).to_have_text(f"{second} in place of TDN 280")


def test_from_measurements_to_a_plate_that_takes_the_old_bolts(visit):
    page = visit()
    page.get_by_role("link", name="Replace").click()
    page.get_by_role("radio", name="By measurements").check()
    typed = {"ratio": "25", "speed": "1450", "rating": "40", "name": "Kiln <i>3</i>", "axis_height": "300"}
    typed |= {"centre_distance": "380", "output_shaft": "90x160", "output_shoulder": "190"}
    typed |= {"hole_span": "800x460", "hole_offset": "250", "hole_diameter": "26"}
    for name, value in typed.items():
        field(page, name).fill(value)
        field(page, name).blur()
    expect(page.locator(".site-work")).to_contain_text("4 × Ø26 over 800 × 460")
    expect(page.locator(".substitute h2")).to_contain_text("in place of Kiln <i>3</i>")
    settled(page)
    assert page.get_by_role("img", name="Overlay drawing").evaluate("async (img) => (await img.decode(), img.width)")
    assert axe.serious(page) == []
    page.get_by_role("tab", name="Downloads").click()
    profile = ezdxf.readfile(saved(page, "-profile.dxf").path())
    holes = [one.dxf.center for one in profile.modelspace().query("CIRCLE") if one.dxf.radius == 13]
    xs, ys = ([hole[axis] for hole in holes] for axis in (0, 1))
    assert (len(holes), max(xs) - min(xs), max(ys) - min(ys)) == (4, 800, 460)
