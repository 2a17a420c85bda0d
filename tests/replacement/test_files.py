"""The overlay and the plate, read back from their files."""

import math
from itertools import combinations

import cadquery as cq
import pytest

from geargeom import api
from geargeom.inputs.fields import Given, fields_of
from geargeom.replacement.demand import request_for
from geargeom.replacement.installed import old_unit
from geargeom.replacement.substitutes import find_substitutes
from support.sheet_reader import ReadSheet
from support.step_reader import read_step

JOB = {"ratio": 18, "type": "RL2", "power": 120, "service_factor": 1.25}
# RL2 280: holes at x = -250, 157.5 and 565, 430 apart. Its shoulder is at 230 and goes back to the old one's 225.
NEW_HOLES = [(x, y - 5) for x in (-250, 157.5, 565) for y in (-215, 215)]
TALLER = {
    "speed": 1500,
    "axis_height": 360,
    "centre_distance": 480,
    "output_shaft": "120x220",
    "output_shoulder": 225,
    "hole_span": "600x400",
    "hole_offset": 150,
    "hole_diameter": 26,
}
OLD_HOLES = [(x, y) for x in (-150, 450) for y in (-200, 200)]


def sheet(result, key):
    return ReadSheet(result.files[key].read_bytes())


def only_solid(path):
    (solid,) = read_step(path).solids.values()
    assert solid.isValid()
    return solid


@pytest.fixture(scope="module")
def packed(tmp_path_factory):
    return api.replace("TDN 280", **JOB, out=tmp_path_factory.mktemp("packed"))


@pytest.fixture(scope="module")
def adapted(tmp_path_factory):
    return api.replace(**JOB, **TALLER, name="<old>/../unit", out=tmp_path_factory.mktemp("adapted"))


def test_the_overlay_shows_both_units(packed):
    overlay = sheet(packed, "overlay_dxf")
    assert overlay.faults() == []
    assert (overlay.values("old axis height"), overlay.values("new axis height")) == ([315], [300])
    assert (overlay.values("old input offset"), overlay.values("new input offset")) == ([480], [485])
    assert all({"OLD", "OUTLINE"} <= {entity.dxf.layer for entity in view} for view in overlay.views.values())
    assert overlay.row("Axis height*") == ["315", "300", "15 mm packer"]


def test_where_the_patterns_collide_the_plate_is_a_packer_with_the_new_holes(packed):
    assert packed.candidates[0].plate == "packer" and "run into the new holes" in packed.notes[-1]
    assert sheet(packed, "adapter_profile_dxf").holes() == sorted((x, y, 20) for x, y in NEW_HOLES)
    plate = only_solid(packed.files["adapter_step"])
    box = plate.BoundingBox()
    assert (box.zmin, box.zmax) == pytest.approx((-315, -300))
    assert plate.Volume() == pytest.approx((box.xlen * box.ylen - 6 * math.pi * 10**2) * 15)


def test_the_new_unit_stands_on_the_plate_with_its_shoulder_where_the_old_was(packed):
    solids = read_step(packed.files["step"]).solids
    plate, shaft = solids.pop("packer plate").BoundingBox(), solids["output shaft"].BoundingBox()
    assert cq.Compound.makeCompound(solids.values()).BoundingBox().zmin == pytest.approx(plate.zmax, abs=0.01)
    assert (shaft.center.x, shaft.ymax) == pytest.approx((0, 225 + 180), abs=0.01)


def test_an_adapter_has_both_patterns_and_sinks_the_old_nuts(adapted):
    assert "60 mm adapter plate" in adapted.candidates[0].site_work
    holes = sheet(adapted, "adapter_profile_dxf").holes()
    assert sorted(hole[:2] for hole in holes) == sorted(NEW_HOLES + OLD_HOLES)
    assert all(d == 26 if (x, y) in OLD_HOLES else d < 15.5 for x, y, d in holes)  # M18 is tapped from 15.5
    plate = only_solid(adapted.files["adapter_step"])
    assert (plate.BoundingBox().zmin, plate.BoundingBox().zmax) == pytest.approx((-360, -300))
    for x, y in OLD_HOLES:  # an M24 nut on its washer is 44 wide and 25.5 high
        assert not plate.isInside((x + 22, y, -325.5)) and plate.isInside((x + 22, y, -350))
    drawing = sheet(adapted, "adapter_dxf")
    assert [fault for fault in drawing.faults() if not fault.endswith("on PLATE")] == []  # the holes' numbers are
    assert drawing.labels("thickness") == ["60*"]
    assert sheet(adapted, "overlay_dxf").faults() == []
    assert len({path.parent for path in adapted.files.values()}) == 1


@pytest.mark.parametrize(("unit", "ratio", "power"), [("RLH2 315", 14, 92), ("MAGMA 14", 40, 2), ("CTN 250", 35.5, 24)])
def test_no_plate_has_holes_that_meet_or_break_its_edge(catalogs, unit, ratio, power):
    given = Given(fields_of(api.replace), {"unit": unit, "ratio": ratio, "power": power, "service_factor": 1.25})
    old = old_unit(catalogs, given)
    placings, _ = find_substitutes(old, request_for(catalogs, old, given))
    plates = [one.plate for one in placings if not isinstance(one.plate, str)]
    assert any(plate.kind == "adapter" for plate in plates)
    for plate in plates:
        assert all(math.dist(a.at, b.at) > a.radius + b.radius + 1 for a, b in combinations(plate.holes, 2))
        for hole in plate.holes:
            inner = plate.outline.grown(-hole.radius - 1)
            assert inner.left < hole.at[0] < inner.right and inner.bottom < hole.at[1] < inner.top
            assert hole.recess_depth < plate.thickness.value


def test_a_higher_axis_gets_no_plate(tmp_path):
    result = api.replace("TDN 280", ratio=18, catalog="tandem", pick="rl2-315", formats="step", out=tmp_path)
    assert list(result.files) == ["step"] and "not low enough" in result.notes[-1]


def test_a_plate_is_open_where_a_vertical_output_passes_through(tmp_path):
    result = api.replace("TDV 180", ratio=10, type="TDV", out=tmp_path)
    solids = read_step(result.files["step"]).solids
    plate, shaft = solids[f"{result.candidates[0].plate} plate"], solids["output shaft"]
    assert shaft.BoundingBox().zmin < plate.BoundingBox().zmin < shaft.BoundingBox().zmax
    assert plate.distance(shaft) >= 10
    assert "The opening is" in sheet(result, "adapter_dxf").words
