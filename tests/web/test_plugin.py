"""What a plugin declares reaches the page, with no edit to it."""

import os
import shutil

import pytest
from released.outside import STORED

from support.served import serving

ENTRY_POINTS = """
[geargeom.catalogs]
acme = acme_gears.catalog
[geargeom.procedures]
flat-torque = acme_gears.more:Thin
[geargeom.templates]
block = acme_gears.block
[geargeom.formats]
parts = acme_gears.more:PARTS
"""
IMPORTS = """
from geargeom.inputs.fields import FORM, SERVICE, Field
from geargeom.inputs.quantities import Kind
from geargeom.inputs.values import Choice, Quantity
"""
PROCEDURE_AND_FORMAT = """
from acme_gears.procedure import FlatTorque
from geargeom.output.formats import Format

HEIGHT = Quantity(Kind("m", {}, 0, 6000))
PARTS = Format("parts", ".txt", "text/plain", "List of parts", "solids", "acme_gears.more:write")


class Thin(FlatTorque):
    fields = (Field(HEIGHT, "", "Site altitude", name="altitude", group=SERVICE, judged=True),)


def write(name, parts, properties):
    return name.encode()
"""
OPTION = """
_SEAL = Choice(("lip", "maze"), {"maze": "labyrinth"}, labelled=True)
FIELDS = (Field(_SEAL, "", "Shaft seal", name="seal", group=FORM),)
_unsealed = make_spec


def make_spec(unit, dims):
    return _unsealed(unit.with_options({"seal": unit.choose("seal", ("lip", "maze"))}), dims)
"""


@pytest.fixture(scope="module")
def server(browser, tmp_path_factory):
    site = shutil.copytree(STORED / "plugin", tmp_path_factory.mktemp("plugin") / "site")
    (site / "acme_gears/more.py").write_text(IMPORTS + PROCEDURE_AND_FORMAT)
    template = site / "acme_gears/block/spec.py"
    template.write_text(template.read_text() + IMPORTS + OPTION)
    installed = site / "acme_gears-1.0.dist-info"
    installed.mkdir()
    (installed / "METADATA").write_text("Metadata-Version: 2.1\nName: acme-gears\nVersion: 1.0\n")
    (installed / "entry_points.txt").write_text(ENTRY_POINTS)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(site), prepend=os.pathsep)
        with serving() as running:
            yield running


@pytest.mark.sweep
def test_a_plugins_field_option_and_format_are_on_the_page(visit):
    from playwright.sync_api import expect

    page = visit({"torque": 150, "speed": 1450, "ratio": 10, "service_factor": 1.5, "catalog": "acme"})
    page.get_by_text("Driver and site").click()
    page.get_by_role("textbox", name="Site altitude (m)").fill("2500")
    expect(page.locator(".verdict")).to_contain_text("Site altitude (2500 m) is not checked")
    page.get_by_text("The unit's form").click()
    page.get_by_label("Shaft seal").select_option(label="Labyrinth")
    expect(page.locator(".working header")).to_contain_text("seal maze")

    page.get_by_role("link", name="Model, drawings and files").click()
    expect(page.get_by_role("radio", name="Labyrinth")).to_be_checked()
    page.get_by_role("radio", name="Lip").check()
    expect(page.get_by_text("judged with “Shaft seal” maze")).to_be_visible()
    page.get_by_role("tab", name="Downloads").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="List of parts").click()
    assert download.value.suggested_filename.endswith("seal-lip.txt")
    assert "BLK" in download.value.path().read_text()
