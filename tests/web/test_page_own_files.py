"""The user's own files on the page."""

import io
import zipfile
from pathlib import Path

import pytest

from support import axe
from support.browsing import HOLD_BACK, drawn, expect, field, saved, settled
from support.shafts import saved as saved_shaft
from support.shafts import turned

pytestmark = pytest.mark.sweep
BLOCK = Path(__file__).parents[1] / "drawing/title_blocks/no_attributes.dxf"
DUTY = {"power": 125, "speed": 1500, "ratio": 14, "service_factor": 1.5, "type": "TDN"}
USED = "Your confirmed values are used for TDN 250."


def sent(name, text):
    return {"name": name, "mimeType": "text/plain", "buffer": text.encode()}


def red_share(page):
    red, green, blue = drawn(page).transpose(2, 0, 1)
    return ((red > green + 50) & (red > blue + 50)).mean()


def go(page, view):
    page.get_by_role("navigation").get_by_role("link", name=view).click()


def test_one_file_of_confirmed_values_serves_every_view(visit):
    page = visit(DUTY, before=HOLD_BACK)
    page.get_by_role("link", name="Model, drawings and files").click()
    page.get_by_role("tab", name="Dimensions").click()
    blank = Path(saved(page, "CSV to fill in").path()).read_text(encoding="utf-8-sig")
    field(page, "confirmed").set_input_files(sent("blank.csv", blank))
    expect(page.locator(".notice.confirmed")).to_contain_text("No value is filled in yet")

    page.evaluate("window.holding = '/api/unit'")
    field(page, "confirmed").set_input_files(sent("cd-9.csv", blank.replace(",F,,,", ",F,384.5,CD-9,")))
    page.wait_for_function("() => held.length > 0")
    expect(page.locator(".results")).to_have_attribute("inert", "")
    page.evaluate("release()")
    expect(page.locator(".notice.confirmed")).to_have_text(USED)
    expect(page.get_by_role("row", name="Hole span across").first).to_contain_text("384.5 confirmed")
    assert axe.serious(page) == []
    assert b"F = 384.5 (CD-9)" in Path(saved(page, "Download STEP").path()).read_bytes().replace(b"\n", b"")
    assert b"CD-9" in Path(saved(page, "Save report").path()).read_bytes()
    assert "TDN 250" in Path(saved(page, "Save enquiry", "button").path()).read_text(encoding="utf-8")

    go(page, "Shaft check")
    expect(page.locator(".notice.confirmed")).to_have_text(USED)
    field(page, "unit").fill("TDA 280")
    field(page, "unit").blur()
    expect(page.locator(".notice.confirmed")).to_contain_text("no row for TDA 280")
    go(page, "Select")
    expect(page.locator(".notice.confirmed")).to_have_text(USED)
    page.get_by_role("link", name="Whole drive").click()
    expect(page.locator(".notice.confirmed")).to_contain_text(USED)
    archive = zipfile.ZipFile(saved(page, "Everything, as one zip").path())
    assert b"CD-9" in archive.read("drive_foundation.dxf")

    page = visit({"view": "drive", "show": "bill"})
    page.get_by_label("Open a drive file").set_input_files(sent("drive.toml", archive.read("drive.toml").decode()))
    expect(page.get_by_role("heading", name="This drive needs cd-9.csv")).to_be_visible()
    expect(page.get_by_role("link", name="Save it")).to_have_count(0)
    page.locator(".results [name=confirmed]").set_input_files(sent("cd-9.csv", archive.read("cd-9.csv").decode()))
    expect(page.locator(".notice.confirmed")).to_contain_text(USED)


def test_a_file_that_the_server_has_lost_can_be_removed(visit):
    page = visit({"view": "unit", "unit": "TDN 250", "tab": "data", "confirmed": "0" * 24})
    expect(page.get_by_role("alert")).to_contain_text("no longer has this file")
    assert axe.serious(page) == []
    page.get_by_role("button", name="Remove").click()
    expect(page.get_by_role("link", name="Download STEP")).to_be_visible()


def test_a_title_block_is_corrected_and_serves_the_drive_too(visit):
    duty = {f"d.duty.{name}": value for name, value in DUTY.items()}
    page = visit({"view": "unit", "unit": "TDN 250", "tab": "data", **duty})
    field(page, "title_block").set_input_files(BLOCK)
    place = page.locator(".places li").first
    place.get_by_role("combobox").select_option("text:")
    place.get_by_role("textbox").fill("Quarry <north>")
    place.get_by_role("textbox").blur()
    settled(page)
    assert axe.serious(page) == []
    archive = zipfile.ZipFile(saved(page, "STEP + DXF + PDF").path())
    assert b"Quarry <north>" in archive.read(next(name for name in archive.namelist() if name.endswith(".dxf")))

    go(page, "Drive")
    page.get_by_role("tab", name="Drawings").click()
    expect(page.locator(".places .mapped").get_by_role("textbox")).to_have_value("Quarry <north>")
    with page.expect_response(lambda reply: "foundation_svg" in reply.url) as sheet:
        page.get_by_role("radio", name="Foundation").check()
    assert "Quarry &lt;north&gt;" in page.request.get(sheet.value.url).text()


def test_a_shaft_from_step_is_judged_and_shown_in_the_unit(visit, tmp_path):
    page = visit({"view": "check", "unit": "TDA 250"})
    page.get_by_role("button", name="Fill in the shaft that it needs").click()
    good = saved_shaft(turned([(139.99, 398)], keyway=(36, 12, 370, 10)), tmp_path / "good.step")
    field(page, "shaft_step").set_input_files(good)
    expect(page.get_by_role("row", name="Slide in")).to_contain_text("passed")
    expect(page.get_by_role("status").first).to_contain_text("It passes")
    assert red_share(page) == 0
    field(page, "shaft_step").set_input_files(saved_shaft(turned([(144, 398)]), tmp_path / "thick.step"))
    expect(page.get_by_role("status").first).to_contain_text("It fails")
    assert red_share(page) > 0.002
    assert axe.serious(page) == []
    assert Path(saved(page, "Save picture").path()).read_bytes().startswith(b"\x89PNG")


def test_the_unit_is_placed_among_its_surroundings(visit, tmp_path):
    import cadquery as cq
    import trimesh

    cq.Solid.makeBox(100, 2000, 2000, (0, -1000, -1000)).exportStep(str(tmp_path / "wall.step"))
    page = visit({"view": "unit", "unit": "TDN 250", "tab": "clashes"}, before=HOLD_BACK)
    page.locator(".results [name=surroundings]").set_input_files(tmp_path / "wall.step")
    expect(page.locator(".clashes .verdict")).to_contain_text("1 clash.")
    assert red_share(page) > 0.002
    assert axe.serious(page) == []
    scene = trimesh.load_scene(io.BytesIO(Path(saved(page, "Save as GLB").path()).read_bytes()), "glb")
    red = [one for one in scene.geometry.values() if one.visual.material.baseColorFactor[1] == 0]
    assert [one.extents[0] for one in red] == [pytest.approx(0.1)]  # the wall's thickness, in metres

    page.evaluate("window.holding = '/api/clash'")
    field(page, "move_a_x").fill("1500")
    page.wait_for_function("() => held.length > 0")
    expect(page.locator(".clashes .verdict")).to_have_count(0)
    expect(page.get_by_role("link", name="Save as GLB")).to_be_hidden()
    page.evaluate("release()")
    expect(page.locator(".clashes .verdict")).to_contain_text("No clash")
    assert red_share(page) == 0
    field(page, "surroundings").first.set_input_files(sent("notes.step", "no model"))
    expect(page.get_by_role("alert")).to_contain_text("notes.step is not a STEP file")


def test_the_files_of_the_unit_serve_the_plant_and_replace_says_which_it_takes(visit):
    lists = {"p.type": "TDN", "rn.unit": "TDN 280", "r.ratio": 18}
    page = visit({"view": "unit", "unit": "TDN 250", **lists})
    field(page, "confirmed").set_input_files(sent("site.csv", "unit,letter,value,drawing\nTDN 250,h,283,D-77\n"))
    expect(page.get_by_text(USED)).to_be_visible()
    field(page, "title_block").set_input_files(BLOCK)
    place = page.locator(".places li").first
    place.get_by_role("combobox").select_option("text:")
    place.get_by_role("textbox").fill("Quarry north")
    place.get_by_role("textbox").blur()

    go(page, "Plant")
    field(page, "file").set_input_files(sent("list.csv", "Tag,Power,Speed,Ratio,SF\nC1,125,1500,14,1.5\n"))
    page.get_by_role("button", name="Make the set").click()
    archive = zipfile.ZipFile(saved(page, "Everything, as one zip").path())
    sheet = archive.read(next(name for name in archive.namelist() if name.endswith("_mounting.dxf")))
    assert b"Quarry north" in sheet
    assert b"D-77" in sheet

    go(page, "Replace")
    expect(page.get_by_text("confirmed values of the other views are not used here")).to_be_visible()
    assert b"Quarry north" in Path(saved(page, "Overlay DXF").path()).read_bytes()
