"""Coaxial units, read back from their STEP files. Expected figures are typed from the printed catalogue."""

import math
from itertools import combinations

import cadquery as cq
import pytest

from geargeom import api
from geargeom.errors import NotOffered
from geargeom.geometry.model import envelope_part
from geargeom.spec.make import find_unit, make_spec
from support.step_reader import read_step

# A, B, C, D, E, G, H, I, M, N, O, P (lines 520-531), then X2, Y2, Z2 of the default input module (481-491)
FEET = {
    "2T": (140, 90, 15, 160, 115, 9, 90, 160, 181, 19, 33, 20, 14, 30, 86),
    "6D": (220, 150, 24, 260, 185, 15, 160, 272, 305, 42, 75, 28, 28, 60, 157),
    "13D": (630, 475, 55, 720, 690, 48, 510, 873, 875, 130, 225, 83, 65, 140, 415),
}
# Q, R, S, T, U, V (lines 438-449) and the number of holes (423)
FLANGES = {"8T": (350, 300, 400, 5, 20, 18, 4), "9D": (400, 350, 450, 5, 20, 18, 8)}


@pytest.fixture
def read_back(tmp_path):
    def read(name, **options):
        built = api.build(f"RALPE {name}", formats="step", out=tmp_path, **options)
        return read_step(built.files["step"]).solids

    return read


@pytest.fixture
def spec_of(catalogs):
    return lambda name, **options: make_spec(catalogs, find_unit(catalogs, f"RALPE {name}", **options))


def extents(*shapes):
    box = cq.Compound.makeCompound(shapes).BoundingBox()
    return pytest.approx((box.xmin, box.xmax, box.ymin, box.ymax, box.zmin, box.zmax), abs=0.01)


def circles(shape, diameter):
    """The centres of the circular edges of one diameter."""
    edges = [edge for edge in shape.Edges() if edge.geomType() == "CIRCLE" and abs(2 * edge.radius() - diameter) < 0.01]
    return {tuple(round(c, 2) for c in edge.arcCenter().toTuple()) for edge in edges}


def assert_sound(parts, spec):
    """Valid solids that do not overlap, inside the envelope, with every hole open and room for its nut."""
    envelope = envelope_part(spec).shape
    for name, shape in parts.items():
        assert shape.isValid(), name
        assert shape.cut(envelope).Volume() < 1e-3, name
    for (name, shape), (other, other_shape) in combinations(parts.items(), 2):
        assert shape.intersect(other_shape).Volume() < 1e-3, (name, other)
    for mount in spec.interface.mounts:
        inward = cq.Vector((-mount.normal).xyz)
        for hole in mount.holes:
            size = hole.diameter.value
            start = cq.Vector(hole.centre.xyz)
            bolt = cq.Solid.makeCylinder(size / 2 - 0.01, hole.depth.value, start, inward)
            nut = cq.Solid.makeCylinder(size, 2 * size, start + inward * (hole.depth.value + 0.01), inward)
            assert parts["housing"].intersect(bolt).Volume() + parts["housing"].intersect(nut).Volume() < 1e-3


@pytest.mark.parametrize("name", FEET)
def test_a_unit_on_feet(read_back, name):
    a, b, c, d, e, g, h, i, m, n, o, p, x2, y2, z2 = FEET[name]
    parts = read_back(name)
    housing = parts["housing"]
    assert circles(housing, g) == {(x, y, z) for x in (-a / 2, a / 2) for y in (-p, -p - b) for z in (-h, c - h)}
    soles = housing.faces("<Z").BoundingBox()
    assert (soles.xlen, soles.ylen, soles.zmin, housing.BoundingBox().zlen) == pytest.approx((d, e, -h, i), abs=0.01)
    assert (0, 0, 0) in circles(parts["output shaft"], n)
    assert parts["output shaft"].BoundingBox().ymax == pytest.approx(o, abs=0.01)
    assert (0, o - m - z2 + y2, 0) in circles(parts["input shaft"], x2)
    assert parts["input shaft"].BoundingBox().ymin == pytest.approx(o - m - z2, abs=0.01)


@pytest.mark.parametrize("name", FLANGES)
def test_a_unit_on_a_flange(read_back, name):
    q, r, s, t, u, v, count = FLANGES[name]
    housing = read_back(name, mounting="flange")["housing"]
    holes = circles(housing, v)
    assert sorted(y for _, y, _ in holes) == [-u] * count + [0] * count
    assert all(math.hypot(x, z) == pytest.approx(q / 2, abs=0.01) for x, _, z in holes)
    assert circles(housing, r) == {(0, 0, 0), (0, t, 0)}
    assert circles(housing, s) == {(0, 0, 0), (0, -u, 0)}


def test_a_gearmotor(read_back):
    parts = read_back("5D", motor_frame="100LA")  # the maker's ordering example
    assert "input shaft" not in parts
    assert extents(parts["motor adapter"]) == (-125, 125, 65 - 267 - 100, 65 - 267, -125, 125)
    assert parts["motor fan cover"].BoundingBox().ymin == pytest.approx(65 - 267 - 100 - 309, abs=0.01)


def test_the_extender_is_a_clearance_shape_and_says_so(read_back, spec_of):
    parts = read_back("5D", mounting="extender")
    spec = spec_of("5D", mounting="extender")
    assert extents(parts["extender and housing, clearance shape only"]) == (-150, 150, -547, 0, -150, 150)
    assert parts["output shaft"].BoundingBox().ymax == pytest.approx(80, abs=0.01)
    assert spec.interface.mounts == ()
    assert "clearance shape only" in spec.notes[0]


def test_position_v1_points_the_output_down(read_back, spec_of):
    parts = read_back("8T", mounting="flange", position=5)
    assert parts["output shaft"].BoundingBox().zmin == pytest.approx(-95, abs=0.01)
    assert "V1" in spec_of("8T", mounting="flange", position=5).notes[-1]


@pytest.mark.parametrize(("name", "options"), [("2D", {"motor_frame": "100"}), ("10T", {"mounting": "flange"})])
def test_a_sample_is_sound(read_back, spec_of, name, options):
    assert_sound(read_back(name, **options), spec_of(name, **options))


@pytest.mark.sweep
@pytest.mark.parametrize(("name", "frame"), [("2D", "250"), ("13T", "71")])
@pytest.mark.parametrize("mounting", ["foot", "flange"])
@pytest.mark.parametrize("kind", ["shaft", "motor"])
def test_the_least_likely_pairs_are_sound(read_back, spec_of, name, frame, mounting, kind):
    options = {"mounting": mounting, "input": kind, "motor_frame": frame}
    assert_sound(read_back(name, **options), spec_of(name, **options))


def test_tolerances_follow_the_makers_notes(spec_of):
    small, large = (spec_of(name, mounting="flange").interface for name in ("7D", "8D"))
    assert (small.shaft("output").tolerance, small.support.flange.spigot_tolerance) == ("k6", "j6")
    assert (large.shaft("output").tolerance, large.support.flange.spigot_tolerance) == ("m6", "h6")


def test_the_default_input_module_is_stated(spec_of):
    spec = spec_of("5D")
    assert spec.unit.motor_frame == "100"  # as in the maker's example
    assert any("our rule" in note for note in spec.notes)


@pytest.mark.parametrize(
    ("asked", "motor"), [("132", "132M"), ("132-s", "132S"), ("100L", "100LB"), ("IEC 90 L", "90L")]
)
def test_a_frame_is_read_as_people_write_it(spec_of, asked, motor):
    assert spec_of("7T", motor_frame=asked).unit.motor_frame == motor


def test_a_frame_also_sets_a_free_input_shaft(spec_of):
    end = spec_of("7T", input="shaft", motor_frame="160M").interface.shaft("input")
    assert (end.diameter.value, end.length.value) == (42, 110)


@pytest.mark.parametrize("frame", ["280", "1", "132X"])
@pytest.mark.parametrize("kind", ["shaft", "motor"])
def test_an_unknown_frame_is_refused_with_the_choices(spec_of, frame, kind):
    with pytest.raises(NotOffered, match="71, 80, 90"):
        spec_of("7T", input=kind, motor_frame=frame)


def test_a_motor_flange_below_the_feet_is_pointed_out(spec_of):
    assert any("10 mm below the feet" in note for note in spec_of("2D", motor_frame="80").notes)  # 200/2 against 90


@pytest.mark.parametrize("mounting", ["foot", "flange", "extender"])
@pytest.mark.parametrize("position", range(1, 7))
def test_each_measure_spans_its_value(spec_of, mounting, position):
    for kind in ("shaft", "motor"):
        measures = spec_of("13T", mounting=mounting, position=position, input=kind).measures
        assert {"overall length", "overall width", "overall height"} <= {measure.name for measure in measures}
        assert all((m.b - m.a).dot(m.axis) == pytest.approx(m.dim.value) for m in measures)
