"""A reader that is not CadQuery opens one STEP of each family."""

import re
from itertools import cycle

import cadquery as cq
import pytest
from pytest import approx

from geargeom.geometry.model import build_parts
from geargeom.output.assembler import Model
from geargeom.output.callouts import unit_callouts
from geargeom.output.metadata import properties
from geargeom.output.step import model_step
from support.families import FAMILIES, spec_of
from support.freecad import run_in_freecad

pytestmark = pytest.mark.sweep

READER = """
import glob, json
import FreeCAD, Import

found = {}
for path in glob.glob("*.step"):
    document = FreeCAD.newDocument()
    Import.insert(path, document.Name, merge=False, useLinkGroup=False)  # merging crashes a headless FreeCAD 0.20
    (root,) = document.RootObjects
    parts = {}
    for part in root.Group:
        box = part.Shape.optimalBoundingBox(False)
        size = [box.XMin, box.YMin, box.ZMin, box.XMax, box.YMax, box.ZMax]
        parts[part.Label] = {"valid": part.Shape.isValid(), "volume": part.Shape.Volume, "box": size}
    found[path] = {"name": root.Label, "parts": parts}
with open("found.json", "w") as file:
    json.dump(found, file)
"""


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    folder = tmp_path_factory.mktemp("freecad")
    built = {}
    for (family, name), schema in zip(FAMILIES.items(), cycle(("ap242", "ap214"))):
        spec = spec_of(name)
        built[family] = build_parts(spec)
        model = Model(name, built[family], properties(spec), unit_callouts(spec.interface), schema)
        (folder / f"{family}.step").write_bytes(model_step(model))
    return built, run_in_freecad(READER, folder)


def plain(label):
    return re.sub(r" \([^()]*[0-9a-f]{8}\)$", "", label)


@pytest.mark.parametrize("family", FAMILIES)
def test_freecad_sees_the_same_names_and_sizes(opened, family):
    built, read = opened
    parts = built[family]
    found = read[f"{family}.step"]
    assert plain(found["name"]) == FAMILIES[family]
    seen_parts = {plain(label): seen for label, seen in found["parts"].items()}
    assert set(seen_parts) == {part.name for part in parts}
    for part in parts:
        seen = seen_parts[part.name]
        box = cq.Shape.BoundingBox(part.shape)
        assert seen["valid"]
        assert seen["volume"] == approx(part.shape.Volume(), rel=1e-4)
        assert seen["box"] == approx([box.xmin, box.ymin, box.zmin, box.xmax, box.ymax, box.zmax], abs=0.01)
