"""Worm units written as STEP, read back, and measured against figures typed from the MAGMA catalogue."""

from itertools import combinations

import cadquery as cq
import pytest
from OCP.BRepAdaptor import BRepAdaptor_Surface

from geargeom import api
from geargeom.catalog.registry import open_catalogs
from geargeom.geometry.model import build_parts
from geargeom.spec.make import find_unit, make_spec, variants
from geargeom.spec.values import Box, Vec


@pytest.fixture
def read(tmp_path, catalogs):
    def build(size, **options):
        built = api.build(f"MAGMA {size}", formats="step", out=tmp_path, catalogs=catalogs, **options)
        return cq.importers.importStep(str(built.files["step"])).val()

    return build


def extents(shape):
    box = shape.BoundingBox()
    return tuple(round(v, 2) for v in (box.xmin, box.xmax, box.ymin, box.ymax, box.zmin, box.zmax))


def cylinders(shape, diameter, axis):
    """Each cylindrical face of that diameter along `axis`: its two other coordinates, then its two ends."""
    along = "xyz".index(axis)
    found = set()
    for face in shape.Faces():
        if face.geomType() == "CYLINDER":
            surface = BRepAdaptor_Surface(face.wrapped).Cylinder()
            if abs(2 * surface.Radius() - diameter) < 0.01 and abs(surface.Axis().Direction().Coord()[along]) > 0.999:
                centre = [round(v, 2) for i, v in enumerate(surface.Location().Coord()) if i != along]
                found.add((*centre, *extents(face)[2 * along : 2 * along + 2]))
    return found


def corners(first, second, *ends):
    return {(a, b, *ends) for a in first for b in second}


def test_the_bare_housing(read):
    model = read(10)
    assert extents(model) == (-188, 206, -95, 205, -205, 125)
    assert cylinders(model, 50, "y") == {(0, 0, 105, 204)}  # less the chamfer
    assert cylinders(model, 32, "x") == {(0, -100, 142, 205.25)}
    pattern = ((-92.5, 92.5), (-47.5, 47.5))
    assert cylinders(model, 16, "z") >= corners(*pattern, -205, -183) | corners(*pattern, 103, 125)
    side_threads = cylinders(model, 8, "y")
    assert len(side_threads) == 16
    assert (100, 0, 65, 81) in side_threads


def test_the_foot_with_a_double_shaft(read):
    model = read(6, mounting="foot", output_side="both")
    assert extents(model) == (-135, 145, -148, 148, -162, 87)
    assert cylinders(model, 13, "z") == corners((-72.5, 72.5), (-75, 75), -162, -141)


def test_the_base_facing_down(read):
    model = read(14, mounting="base", position=4)
    assert extents(model)[4:] == (-257, 125)
    assert cylinders(model, 22, "z") == corners((-141.42, 141.42), (-141.42, 141.42), -205, -181)
    assert (0, 0, -212, -205) in cylinders(model, 350, "z")


def test_side_feet_stand_the_worm_upright(read):
    model = read(8, mounting="side-foot")
    assert extents(model) == (-156, 226, -105, 182.5, -185, 180)
    assert cylinders(model, 17, "z") == corners((-136, 206), (-85, 85), -185, -161)


def test_the_torque_arm_on_the_left(read):
    model = read(12, mounting="torque-arm", output_side="left")
    assert cylinders(model, 16.5, "y") == {(-300, 0, -121, -108)}
    assert cylinders(model, 60, "y") == {(0, 0, -102.5, 102.5)}
    assert extents(model)[:2] == (-300 - 52 / 2, 238)


def test_a_large_casting_has_its_own_holes(read):
    model = read(34, ratio=15)
    assert extents(model) == (-505, 560, -225, 500, -650, 330)
    assert cylinders(model, 32, "z") >= corners((-260, 260), (-180, 180), -650, -605)
    assert cylinders(model, 32, "x") >= corners((-180, 180), (-550, 230), 315, 360)
    assert cylinders(model, 30, "y") >= corners((-327.5, 327.5), (-617.5, 297.5), 175, 225)


def test_two_stages_bring_the_input_alongside_the_output(read):
    model = read(17, ratio=300, mounting="foot")
    assert extents(model) == (-264, 280 + 78, -180, 295, -357, 193)
    assert cylinders(model, 28, "y") == {(280, -84, -179.5, -124)}


def test_a_lantern(read):
    model = read(8, motor_frame="100")
    assert extents(model)[1] == 269
    assert cylinders(model, 180, "x") == {(0, -84, 263, 269)}
    assert cylinders(model, 15, "x") == corners((-76.01, 76.01), (-160.01, -7.99), 253, 269)


def overlap(first, second):
    a = extents(first)
    b = extents(second)
    apart = any(min(a[i + 1], b[i + 1]) <= max(a[i], b[i]) for i in (0, 2, 4))
    return 0 if apart else first.intersect(second).Volume()


def holds(volume, point):
    if isinstance(volume, Box):
        return all(
            a - 0.01 <= v <= b + 0.01 for a, v, b in zip(volume.low.xyz, point.xyz, volume.high.xyz, strict=True)
        )
    length = (volume.end - volume.start).length
    axis = (volume.end - volume.start) * (1 / length)
    along = (point - volume.start).dot(axis)
    return (
        -0.01 <= along <= length + 0.01 and (point - volume.start - axis * along).length <= volume.diameter / 2 + 0.01
    )


def assert_overall_sizes(spec, parts):
    whole = extents(cq.Compound.makeCompound([part.shape for part in parts]))
    sizes = {measure.name: measure.dim.value for measure in spec.measures}
    for i, name in enumerate(("overall length", "overall width", "overall height")):
        assert whole[2 * i + 1] - whole[2 * i] == pytest.approx(sizes[name], abs=0.02)


def assert_sound(spec):
    """Valid parts that keep apart, stay in the envelope, meet the overall sizes and leave room for each nut."""
    parts = build_parts(spec)
    for part in parts:
        assert part.shape.isValid(), part.name
        for edge in part.shape.Edges():
            for point in (Vec(*edge.positionAt(share).toTuple()) for share in (0, 0.25, 0.5, 0.75)):
                assert any(holds(volume, point) for volume in spec.envelope), (part.name, point)
    for first, second in combinations([part for part in parts if part.drawn], 2):
        assert overlap(first.shape, second.shape) < 0.01, (first.name, second.name)
    assert_overall_sizes(spec, parts)
    for mount in spec.interface.mounts:
        for hole in (hole for hole in mount.holes if not hole.tapped):
            size = hole.diameter.value
            seat = hole.centre - mount.normal * hole.depth
            nut = cq.Solid.makeCylinder(0.9 * size, 0.8 * size, seat.xyz, (-mount.normal).xyz)
            assert sum(overlap(part.shape, nut) for part in parts) < 0.01, mount.name


@pytest.mark.parametrize(
    ("size", "ratio", "options"),
    [
        (4, 10, {"mounting": "foot", "input": "compact"}),
        (5, 100, {"mounting": "torque-arm", "arm_angle": 120, "input": "lantern"}),
        (20, 100, {"output": "hollow", "input": "compact", "input_side": "right", "position": 5}),
    ],
)
def test_the_tightest_forms_are_sound(catalogs, size, ratio, options):
    assert_sound(make_spec(catalogs, find_unit(catalogs, f"MAGMA {size}", ratio, **options)))


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("type_id", "size"), [(t.id, size) for t in open_catalogs()["magma"].types.values() for size in t.sizes]
)
def test_every_size_meets_its_overall_sizes(catalogs, type_id, size):
    """Every other variant, which with three kinds of input reaches each mounting, output and flange."""
    for unit in list(variants(catalogs["magma"].types[type_id], size))[int(size) % 2 :: 2]:
        spec = make_spec(catalogs, unit)
        assert_overall_sizes(spec, build_parts(spec))
