"""Joints and accessories, read back from STEP. Expected figures are typed from the catalogue; line numbers are its."""

import math

import pytest

from geargeom import api
from geargeom.errors import InputError
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.make import make_spec, variants
from support.axial import HAIR, Model, assert_sound

SERIES = ("X", "XD", "TX", "F", "FD", "TF", "Z", "ZD", "TZ", "GP", "GPD", "M40", "P50", "P51", "P52")


def test_order_example_x32_n16_s16(tmp_path):
    model = Model("X 32", tmp_path, bore=16, bore_profile="round+square")  # lines 998, 1009
    assert (model.box().ylen, model.box().zlen) == pytest.approx((68, 32), abs=HAIR)
    assert model.has_bore(-30, 16) and model.has_wall((0, -30, 8), (0, 0, 1))  # no keyway
    assert model.has_wall((8, 30, 7.9), (1, 0, 0)) and model.has_wall((7.9, 30, 8), (0, 0, 1))
    assert all(model.has_wall((0, sign * (34 - 19), 0), (0, -sign, 0)) for sign in (-1, 1))


def test_order_example_z25_k14_n16(tmp_path):
    model = Model("Z25", tmp_path, bore=(14, 16), bore_profile="keyed+round")  # lines 1233, 1243
    assert model.box().ylen == pytest.approx(74, abs=HAIR)
    assert model.has_bore(-30, 14) and model.has_keyway(-30, 5, 16.3 - 7)
    assert model.has_bore(30, 16) and model.has_wall((0, 30, 8), (0, 0, 1))


def test_order_example_f22_n10_n12(tmp_path):
    model = Model("F22", tmp_path, bore=(10, 12), bore_profile="round")  # lines 1071, 1080
    assert model.has_bore(-20, 10) and model.has_bore(20, 12)


def test_double_joint_has_its_pivots_and_the_makers_own_keyway(tmp_path):
    model = Model("FD47", tmp_path, bore=25, bore_profile="keyed+blind")  # line 1090: 28, where DIN 6885 has 28.3
    assert model.box().ylen == pytest.approx(163, abs=HAIR)
    pivots = [model.box(f"{end} cross").center.y for end in ("input", "output")]
    assert pivots == pytest.approx([54 - 81.5, 81.5 - 54], abs=HAIR)
    assert model.has_keyway(-70, 8, 28 - 12.5) and model.solid_at(0, 70, 0)


@pytest.mark.parametrize(("asked", "length"), [(None, 265), (350, 350)])
def test_telescopic_shaft_slides_from_closed_to_open(tmp_path, asked, length):
    model = Model("TF32LZ", tmp_path, length=asked)  # lines 1159, 1161, whose L5 of 182 is 188
    assert model.box().ylen == pytest.approx(length, abs=HAIR)
    assert model.box("sleeve").ymax + length / 2 == pytest.approx(188, abs=HAIR)
    assert length / 2 - model.box("sliding shaft").ymin == pytest.approx(187, abs=HAIR)
    assert model.box("input cross").center.y + length / 2 == pytest.approx(43, abs=HAIR)
    assert model.has_bore(length / 2 - 5, 18)


def test_splined_bar_has_the_printed_section_and_mass(tmp_path):
    model = Model("M40 935", tmp_path, length=1000)  # line 1327
    assert model.box().zlen == pytest.approx(42, abs=HAIR)
    assert model.parts["splined bar"].Volume() * 7.85e-6 == pytest.approx(9.3, rel=0.01)


def test_splined_flange_has_its_holes_and_takes_its_bar(tmp_path):
    model = Model("P52 904", tmp_path)  # line 1379
    bar = Model("M40 904", tmp_path)
    assert (model.box().ylen, model.box().zlen) == pytest.approx((25, 60), abs=HAIR)
    for angle in (0, math.tau / 3, -math.tau / 3):
        x, z = 25 * math.sin(angle), 25 * math.cos(angle)
        assert all(model.has_wall((x + side * 3.125, -8, z), (side, 0, 0)) for side in (-1, 1))
    assert model.parts["splined hub"].intersect(bar.parts["splined bar"]).Volume() < 1e-3
    assert model.has_wall((0, 0, 7), (0, 0, 1))


def test_the_two_boots_printed_as_gp16_differ(tmp_path):
    for name, neck, diameter, length in (("GP16", 16, 35, 32), ("GP16-14", 14, 30, 27)):  # lines 1294, 1295
        model = Model(name, tmp_path)
        assert (model.box().zlen, model.box().ylen) == pytest.approx((diameter, length), abs=HAIR)
        assert model.has_bore(length / 2 - 1, neck)


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("X32", {"bore": 19}, "keyed 16, 18; round 16, 18; square 16"),
        ("X32", {"bore_profile": "hexagon"}, "not offered with a hexagon bore"),
        ("Z16", {"bore": 8, "bore_profile": "keyed"}, "keyed 10; round 8, 10"),
        ("X32", {"bore": 16, "bore_profile": "blind"}, "has no bore"),
        ("X32", {"length": 70}, "--length has no meaning"),
        ("TX20X", {"length": 161}, "135 mm closed to 160 mm open"),
        ("TZ25Y", {"length": 213}, "217 mm closed"),
        ("M40 904", {"length": 3001}, "up to 3000"),
        ("GP20", {"bore": 20}, "--bore has no meaning"),
    ],
)
def test_what_the_catalogue_does_not_offer_is_refused(tmp_path, name, options, words):
    with pytest.raises(InputError, match=words):
        api.build(name, out=tmp_path, formats="step", **options)


def test_a_settled_unit_gives_its_own_spec_again(catalogs):
    for unit_type in catalogs["couplings"].types.values():
        for size in unit_type.sizes:
            (unit,) = variants(unit_type, size)
            spec = make_spec(catalogs, unit)
            again = make_spec(catalogs, spec.unit)
            assert (again.unit, again.body) == (spec.unit, spec.body)


@pytest.mark.parametrize("name", ["ZD13", "TZ20X", "GPD50"])
def test_sample_is_sound(tmp_path, catalogs, name):
    assert_sound(catalogs, name, tmp_path)


@pytest.mark.sweep
@pytest.mark.parametrize("series", SERIES)
def test_every_size_is_sound(tmp_path, catalogs, series):
    """Telescopic shafts alternate between closed and open, so that each diameter is built both ways."""
    unit_type = catalogs["couplings"].types[series]
    for index, size in enumerate(unit_type.sizes):
        opened = Dimensions(unit_type, size, None).get("open_length")
        assert_sound(catalogs, unit_type.name(size), tmp_path, length=opened.value if opened and index % 2 else None)
