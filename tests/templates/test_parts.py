"""Primitives and shared parts against volumes worked out by hand."""

from math import asin, pi, sqrt

import pytest
from pytest import approx

from geargeom.errors import CatalogError
from geargeom.spec.features import standard_key
from geargeom.spec.interface import Bore, Flange, Hole, Mount, Seat, ShaftEnd
from geargeom.spec.values import ORIGIN, Box, Dim, Vec, X, Y, Z
from geargeom.templates import parts


def dim(value):
    return Dim(value, "printed")


def extent(shape):
    box = shape.BoundingBox()
    return approx((box.xmin, box.ymin, box.zmin, box.xmax, box.ymax, box.zmax), abs=1e-5)


@pytest.mark.parametrize(
    ("axis", "expected"),
    [("x", (-5, 0, 0, 20, 100, 50)), ("y", (0, -5, 0, 100, 20, 50)), ("z", (0, 0, -5, 100, 50, 20))],
)
@pytest.mark.parametrize("order", [1, -1])
def test_a_prism_with_round_corners_and_a_hole(axis, expected, order):
    solid = parts.prism(axis, 20, -5, parts.rectangle(0, 0, 100, 50, 10)[::order], [parts.Circle(30, 20, 10)])
    assert solid.isValid()
    assert solid.Volume() == approx(25 * (5000 - (4 - pi) * 100 - pi * 25))
    assert extent(solid) == expected


def test_a_shaft_end_has_its_din_6885_keyway_and_din_332_hole():
    key = standard_key(dim(110), dim(180))
    shaft, steel = parts.shaft_end(ShaftEnd("shaft", "output", Y * 200, Y, dim(110), dim(180), "m6", key, "printed"))
    assert extent(steel.shape) == (-14, 210, 45, 14, 370, 61)  # 28 × 16 × 160, sunk by 10
    assert shaft.shape.intersect(steel.shape).Volume() == approx(0, abs=1e-6)
    assert not shaft.shape.isInside((0, 290, 45.1)) and shaft.shape.isInside((0, 290, 44.9))
    assert not shaft.shape.isInside((10.4, 340, 0)) and shaft.shape.isInside((10.6, 340, 0))  # M24 is drilled 21
    assert {edge.geomType() for edge in shaft.projected.Edges()} == {"LINE", "CIRCLE"}
    assert not steel.drawn


def test_a_keyed_hollow_shaft():
    key = standard_key(dim(110), dim(400))
    bore = Bore("hollow shaft", "output", Y * 200, -Y, dim(400), (Seat(dim(110), dim(400)),), dim(160), "printed", key)
    (shaft,) = parts.hollow_shaft(bore)
    keyway = 28 * (55 + 6.4) - (14 * sqrt(55**2 - 14**2) + 55**2 * asin(14 / 55))
    assert shaft.shape.Volume() == approx(400 * (pi * (80**2 - 55**2) - keyway))


@pytest.mark.parametrize(("profile", "area"), [("square", 400), ("hexagon", 200 * sqrt(3)), ("round", 100 * pi)])
def test_a_bore_is_measured_across_its_flats(profile, area):
    bore = Bore("hub", "input", ORIGIN, X, dim(30), (Seat(dim(20), dim(30)),), dim(50), "printed", profile=profile)
    assert parts.bore_cutter(bore).Volume() == approx(30 * area)


@pytest.mark.parametrize("spigot", [4, -4])
def test_a_flange_with_a_spigot_or_a_recess(spigot):
    holes = tuple(Hole(Vec(x, y, 0), dim(14), dim(15)) for x in (-70, 70) for y in (-70, 70))
    mount = Mount("flange", ORIGIN, -Z, holes, "printed", flange=Flange(dim(250), dim(198), dim(150), dim(spigot)))
    assert parts.flange(mount, 15).Volume() == approx(pi * (15 * (125**2 - 4 * 49) + spigot * 75**2))


@pytest.mark.parametrize("direction", [X, -Y, Z])
def test_a_fan_cowl_is_one_valid_solid_with_open_slots(direction):
    cowl = parts.fan_cowl(ORIGIN, direction, 300, 100, 60).shape
    up = parts.across(direction)
    assert cowl.isValid() and len(cowl.Shells()) == 1
    assert not cowl.isInside((direction * 99 + up * 90).xyz)
    assert cowl.isInside((direction * 99 + up.cross(direction) * 90).xyz)


def test_shapes_that_do_not_touch_are_refused():
    with pytest.raises(CatalogError, match="comes out as 2"):
        parts.fuse(parts.box(Box(ORIGIN, Vec(1, 1, 1))), parts.cylinder(X * 5, X * 6, 1))
