import math
import random

import cadquery as cq
import pytest
import trimesh

from geargeom.checks.solids.body import Body
from geargeom.checks.solids.interference import between


def box(size=10, at=(0, 0, 0)):
    return cq.Solid.makeBox(size, size, size, at)


def tube(bore):
    return cq.Solid.makeCylinder(40, 50).cut(cq.Solid.makeCylinder(bore / 2, 50))


def mesh_box(size=10, at=(0, 0, 0)):
    return trimesh.creation.box(bounds=[at, [c + size for c in at]])


def test_an_overlap_has_its_volume_and_place():
    (clash,) = between([Body("a", box())], [Body("b", box(at=(8, 5, 0)))]).clashes
    assert (clash.a, clash.b, clash.centre_mm, clash.size_mm) == ("a", "b", (9, 7.5, 5), (2, 5, 10))
    assert clash.volume_mm3 == pytest.approx(100)


@pytest.mark.parametrize("other", [box(at=(10, 0, 0)), box(at=(10, 10, 10)), box(at=(9.9999, 3, 0))])
def test_touching_is_no_clash(other):
    found = between([Body("a", box())], [Body("b", other)])
    assert (found.clashes, found.nearest.distance_mm) == ([], 0)


def test_exact_solids_decide_what_meshes_cannot():
    hub = [Body("hub", tube(50))]
    shafts = {
        d: [Body("shaft", cq.Solid.makeCylinder(d / 2, 50).rotate((0, 0, 0), (0, 0, 1), 7))] for d in (49.98, 50, 50.02)
    }
    assert between(hub, shafts[49.98]).nearest.distance_mm == pytest.approx(0.01)
    assert between(hub, shafts[50]).clashes == []
    assert between(hub, shafts[50.02]).clashes[0].volume_mm3 == pytest.approx(math.pi * (25.01**2 - 25**2) * 50)


def test_a_part_wholly_inside_another():
    assert between([Body("a", box(100))], [Body("b", box(at=(40, 40, 40)))]).clashes[0].volume_mm3 == pytest.approx(
        1000
    )


def test_the_nearest_box_need_not_hold_the_nearest_part():
    found = between(
        [Body("pin", cq.Solid.makeCylinder(1, 5))], [Body("ring", tube(60)), Body("block", box(at=(8, -5, 0)))]
    )
    assert (found.nearest.b, found.nearest.distance_mm) == ("block", 7)


def test_clearance_lists_every_pair_that_is_too_near():
    others = [Body(f"gap {gap}", box(at=(10 + gap, 0, 0))) for gap in (30, 3, 20, 12)]
    assert [gap.b for gap in between([Body("a", box())], others, clearance_mm=20).too_close] == ["gap 3", "gap 12"]


def test_meshes_against_solids():
    solid = [Body("a", box())]
    assert between(solid, [Body("b", mesh_box(at=(8, 0, 0)))]).clashes[0].volume_mm3 == pytest.approx(200)
    assert between(solid, [Body("b", mesh_box(at=(10, 0, 0)))]).clashes == []
    assert between(solid, [Body("b", mesh_box(at=(510, 0, 0)))]).nearest.distance_mm == pytest.approx(500)
    thin = between(solid, [Body("b", mesh_box(at=(9.95, 0, 0)))])
    assert (len(thin.clashes), len(thin.slivers)) == (0, 1)


def test_a_small_overlap_is_not_lost_among_the_facets_of_a_long_fit():
    burred = cq.Solid.makeCylinder(25, 50).rotate((0, 0, 0), (0, 0, 1), 7).fuse(box(3, (24, 0, 20)))
    assert len(between([Body("hub", tube(50))], [Body("shaft", Body("", burred).mesh)]).clashes) == 1


def test_an_open_surface_is_undecided_only_where_it_meets_something():
    crossing, far = (cq.Face.makePlane(50, 50, (0, 0, z)) for z in (5, 60))
    assert between([Body("a", box())], [Body("sheet", crossing)]).undecided == [("a", "sheet")]
    assert between([Body("a", box())], [Body("sheet", far)]).nearest.distance_mm == 50


def test_the_largest_clash_comes_first_and_keeps_its_overlap():
    found = between([Body("a", box())], [Body(f"at {x}", box(at=(x, 0, 0))) for x in (8, 2, 5)])
    assert [clash.b for clash in found.clashes] == ["at 2", "at 5", "at 8"]
    assert [overlap.shape.Volume() for overlap in found.overlaps] == pytest.approx([800, 500, 200])


def test_narrowing_finds_what_trying_every_pair_finds():
    dice = random.Random(0)
    hub = tube(50)
    parts = []
    for index in range(25):
        place = [dice.uniform(-60, 60) for _ in range(3)]
        axis = [dice.uniform(-1, 1) for _ in range(3)]
        parts.append(Body(str(index), cq.Solid.makeCylinder(dice.uniform(2, 8), 20, tuple(place), tuple(axis))))
    every = {part.name: volume for part in parts if (volume := hub.intersect(part.shape).Volume()) > 1e-3}
    assert every
    assert {c.b: c.volume_mm3 for c in between([Body("hub", hub)], parts).clashes} == pytest.approx(every, rel=1e-3)
    clear = [part for part in parts if part.name not in every]
    least = min(hub.distance(part.shape) for part in clear)
    assert between([Body("hub", hub)], clear).nearest.distance_mm == pytest.approx(least, abs=0.002)
