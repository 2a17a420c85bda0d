"""Couplings, read back from STEP. Expected figures are typed from the catalogue; line numbers are its."""

import pytest

from geargeom import api
from geargeom.errors import CatalogError, InputError, NotOffered
from geargeom.messages import spelt
from geargeom.spec.dimensions import Dimensions
from geargeom.spec.make import find_unit, make_spec
from support.axial import HAIR, Model, assert_sound

SERIES = ("S", "TC", "A", "M", "HA", "HAD")


def spec_of(catalogs, name, **options):
    return make_spec(catalogs, find_unit(catalogs, name, **options))


@pytest.mark.parametrize(
    ("name", "diameter", "length", "hub", "gap", "keyed"),  # keyed: each bore with its keyway's width and depth
    [
        ("A4", 182, 179, 110, 53, ((65, 18, 4.4), (48, 14, 3.8))),  # lines 330, 493, 495
        ("A1C", 83, 92, 65, 2, ((28, 8, 3.3), (14, 5, 2.3))),  # 341
        ("M-5", 210, 178, 80, 18, ((42, 12, 3.3), (38, 10, 3.3))),  # 650-653
        ("HA-30", 240, 187, 143, 5, ((70, 20, 4.9), (95, 25, 5.4))),  # 788
        ("SN-200/35", 200, 169, 110, 35, ((80, 22, 5.4), (60, 18, 4.4))),  # 88
        ("TC-90", 90, 74, 64, 23, ((32, 10, 3.3), (19, 6, 2.8))),  # 112
    ],
)
def test_outline_bores_and_keyways(tmp_path, catalogs, name, diameter, length, hub, gap, keyed):
    bores = tuple(bore for bore, _, _ in keyed)
    model = Model(name, tmp_path, bore=bores)
    box = model.box()
    assert (box.xlen, box.zlen, box.ymin, box.ymax) == pytest.approx(
        (diameter, diameter, -length / 2, length / 2), abs=HAIR
    )
    for sign, (bore, width, depth) in zip((-1, 1), keyed, strict=True):
        for y in (sign * (gap / 2 + 0.1), sign * (length / 2 - 0.1)):
            assert model.has_bore(y, bore)
            assert model.has_keyway(y, width, bore / 2 + depth)
        assert model.has_wall((hub / 2, sign * (length / 2 - 0.1), 0), (-1, 0, 0))
    first, second = spec_of(catalogs, name, bores=bores).interface.bores
    assert (second.entry.y - second.length.value) - (first.entry.y + first.length.value) == gap


def test_elastic_coupling_has_its_four_parts_and_its_claw_gap(tmp_path):
    model = Model("A4", tmp_path)
    assert set(model.parts) == {"input hub", "output hub", "element", "retaining ring"}
    assert model.box("output hub").ymin - model.box("input hub").ymax == pytest.approx(3.5, abs=HAIR)
    assert (model.box("retaining ring").ylen, model.box("output hub").zlen) == pytest.approx((51, 150), abs=HAIR)
    assert model.has_bore(60, 24) and model.has_bore(10, 66)  # the pilot bore, and the recess
    assert "24 mm pilot bores" in " ".join(model.built.notes)


def test_a_hub_with_no_pilot_bore_is_solid_and_says_so(tmp_path):
    model = Model("HA-10", tmp_path)
    assert model.solid_at(0, 20, 0) and not model.solid_at(0, 0, 0)
    assert "solid" in " ".join(model.built.notes)


def test_floating_shaft_takes_its_length_between_the_shaft_ends(tmp_path):
    model = Model("HAD-70", tmp_path, bore=290, length=1500)  # line 814, which is printed one column left
    assert (model.box().ylen, model.box().zlen) == pytest.approx((1500 + 2 * 221, 527), abs=HAIR)
    assert model.box().ymax - model.box("output toothed hub").ymin == pytest.approx(453, abs=HAIR)
    assert model.box().ymax - model.box("output sleeve").ymin == pytest.approx(422, abs=HAIR)
    assert model.has_bore(-751, 290)


def test_an_unasked_spacer_length_is_graded_assumed(catalogs):
    spec = spec_of(catalogs, "HAD-30")
    assert {m.name: m.dim.grade for m in spec.measures}["shaft gap"] == "assumed"
    assert spec.notes and any("--length" in spelt(note) for note in spec.notes)


def test_bores_that_need_a_word(catalogs):
    assert "not to DIN" in " ".join(spec_of(catalogs, "TC-75", bores=(28,)).notes)
    assert "shaft in n6" in " ".join(spec_of(catalogs, "HA-40", bores=(120,)).notes)
    assert "lower of two printed limits, 90" in " ".join(spec_of(catalogs, "HA-30", bores=(95,)).notes)
    small = spec_of(catalogs, "A00", bores=(5, 14))
    assert [bore.key is None for bore in small.interface.bores] == [True, False]
    assert small.unit.bore_profile == "round+keyed"


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("A4", {"bore": 66}, "from 24 to 65"),
        ("A4", {"bore": (60, 23)}, "from 24 to 65"),
        ("A0", {"bore": 24}, "disputed"),
        ("M-13", {"bore": 150}, "to 140"),
        ("TC-75", {"bore": 17}, "11, 12, 14, 15, 16, 18"),
        ("HAD-30", {"length": 192}, "more than 192"),
        ("A00", {"bore": 5, "bore_profile": "keyed"}, "no key"),
        ("A4", {"bore": 50, "bore_profile": "square"}, "keyed, round"),
        ("A4", {"bore_profile": "keyed"}, "Give --bore"),
        ("A4", {"length": 200}, "--length has no meaning"),
        ("A4", {"mounting": "foot"}, "--mounting has no meaning"),
    ],
)
def test_what_the_catalogue_does_not_offer_is_refused(tmp_path, name, options, words):
    with pytest.raises((NotOffered, InputError), match=words):
        api.build(name, out=tmp_path / "out", formats="step", **options)
    assert not list(tmp_path.rglob("*.*"))


def test_a_row_that_no_part_could_have_is_refused(tmp_path, copy_catalog):
    table = copy_catalog("couplings") / "dimensions" / "A.csv"
    table.write_text(table.read_text().replace("A4,65,24,182,", "A4,65,24,18.2,"))
    with pytest.raises(CatalogError, match="A4 cannot be built: hub, claws and ring must nest"):
        api.build("A4", out=tmp_path / "out", formats="step", catalogs=tmp_path / "catalogs")


@pytest.mark.parametrize("name", ["A00", "M-1", "HAD-10", "SR-50"])
def test_sample_is_sound(tmp_path, catalogs, name):
    assert_sound(catalogs, name, tmp_path, bore=14)


@pytest.mark.sweep
@pytest.mark.parametrize("series", SERIES)
def test_every_size_is_sound_at_its_largest_bore_and_near_its_printed_mass(tmp_path, catalogs, series):
    unit_type = catalogs["couplings"].types[series]
    for size in unit_type.sizes:
        dims = Dimensions(unit_type, size, None)
        spec, model = assert_sound(
            catalogs, size, tmp_path, bore=(dims.get("rigid_max_bore") or dims["max_bore"]).value
        )
        if spec.mass_kg:  # boring out takes up to half of it
            metal = (shape for name, shape in model.parts.items() if name not in ("element", "star", "tyre"))
            assert 0.4 < sum(shape.Volume() for shape in metal) * 7.5e-6 / spec.mass_kg.value < 1.25, size
