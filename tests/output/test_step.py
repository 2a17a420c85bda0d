"""Each way in which STEP files are known to go wrong in other programs."""

import re

import cadquery as cq
import pytest
from OCP.Interface import Interface_Static
from pytest import approx

from geargeom.geometry.model import build_parts
from geargeom.geometry.part import Part
from geargeom.output.metadata import properties
from geargeom.output.step import step_bytes
from support.families import spec_of
from support.step_reader import read_step

BLOCK = cq.Solid.makeBox(100, 50, 20)


@pytest.fixture(scope="module")
def written():
    spec = spec_of("TDN 250", 14)
    return step_bytes(spec.unit.name, build_parts(spec), properties(spec))


def test_millimetres_even_after_an_export_in_inches(tmp_path):
    before = step_bytes("block", [Part("block", BLOCK)])
    try:
        BLOCK.exportStep(str(tmp_path / "inches.step"), unit="INCH")
        after = step_bytes("block", [Part("block", BLOCK)])
        assert Interface_Static.CVal_s("write.step.unit") == "INCH"  # the caller's switch is left alone
    finally:
        BLOCK.exportStep(str(tmp_path / "mm.step"), unit="MM")
    assert after == before
    assert b"SI_UNIT(.MILLI.,.METRE.)" in after and b"INCH" not in after
    assert read_step(after).bounds.xlen == approx(100)


def test_every_product_has_a_name_of_its_own(written):
    names = re.findall(r"= PRODUCT\('([^']*)'", written.decode())
    assert re.fullmatch(r"TDN 250 \([0-9a-f]{8}\)", names[0])
    parts = {re.fullmatch(r"(.*) \(TDN 250 [0-9a-f]{8}\)", name)[1] for name in names[1:]}
    assert {"lower housing", "output shaft", "output shaft key", "input shaft", "input shaft key"} <= parts
    assert len(set(names)) == len(names) == len(read_step(written).solids) + 1
    assert not re.search(r"SOLID|COMPOUND|translator|[0-9a-f]{8}-", " ".join(names))


def test_tdn_250_measures_as_printed(written):
    model = read_step(written)
    output, driven = (model.solids[f"{name} shaft"].BoundingBox() for name in ("output", "input"))
    assert (model.bounds.zmin, output.ymax, driven.ymin, driven.center.x) == approx((-280, 380, -290, 430), abs=0.01)
    circles = [edge for edge in model.solids["lower housing"].Edges() if edge.geomType() == "CIRCLE"]
    holes = {
        tuple(round(value, 2) for value in edge.arcCenter().toTuple()[:2])
        for edge in circles
        if edge.radius() == approx(13) and edge.arcCenter().z == approx(-280)
    }
    assert holes == {(x, y) for x in (-190, 160, 510) for y in (-190, 190)}


def test_the_housing_has_the_makers_paint(written, catalogs):
    paint = [value / 255 for value in bytes.fromhex(catalogs["soteco"].colour[1:])]
    assert read_step(written).colours["lower housing"] == approx(paint, abs=0.01)


def test_mid_grey_stays_mid_grey():
    data = step_bytes("block", [Part("block", BLOCK, colour="#808080")])
    assert b"COLOUR_RGB('',0.501961," in data
    assert read_step(data).colours["block"] == approx((0.5, 0.5, 0.5), abs=0.01)


def test_unit_band_mass_and_doubts_are_attributes(written, catalogs):
    found = dict(re.findall(r"DESCRIPTIVE_REPRESENTATION_ITEM\('([^']*)','(.*)'\);", written.decode()))
    mass = catalogs["soteco"].table("dimensions/TDN").get("250").text("mass_kg")
    assert (found["unit"], found["ratio band"], found["mass"]) == ("TDN 250", "12.5-16", f"{mass} kg")
    assert re.match(r"\w+ = \d", found["inferred dimensions"])


def test_any_text_is_a_name():
    name = "Façade 'A'; \\X2\\ #1 = PRODUCT('x') Ø"
    data = step_bytes(name, [Part(name + "2", BLOCK)], {"note": name + "\n"})
    model = read_step(data)
    assert data.isascii()
    assert (model.name, list(model.solids)) == ("Façade 'A'; _X2_ #1 = PRODUCT('x') Ø", [name + "2"])


def test_shared_located_and_compound_shapes_each_become_a_part():
    moved = BLOCK.moved(cq.Location(200, 0, 0))
    pair = cq.Compound.makeCompound([BLOCK.moved(cq.Location(x, 0, 0)) for x in (400, 600)])
    model = read_step(step_bytes("row", [Part("a", BLOCK), Part("a", moved, "steel"), Part("b", pair)]))
    places = {name: round(solid.BoundingBox().xmin, 3) for name, solid in model.solids.items()}
    assert places == {"a": 0, "a (2)": 200, "b": 400, "b (2)": 600}
    assert model.colours["a"] != model.colours["a (2)"]
