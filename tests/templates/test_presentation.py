"""`--detail presentation`, by its written files against those of the default model and the envelope."""

import json
import re
from functools import cache
from itertools import combinations
from pathlib import Path

import cadquery as cq
import pytest
import trimesh
from pytest import approx

from geargeom import api
from support.step_reader import read_step

MARK = " (indicative)"
ALL = {"bolt", "lifting eye", "oil plug", "nameplate", "fin"}
QUICK = [("MAGMA 10", {"ratio": 40, "mounting": "foot"}, ALL | {"fan cowl"})]
SWEPT = [
    ("TDT 560", {"hollow": "disc"}, ALL),
    ("TSN 80", {}, ALL),
    ("TDV 200", {}, ALL),
    ("CDA 280", {"cooling": "fan"}, ALL | {"fan cowl"}),
    ("MAGMA 20", {"ratio": 40}, ALL | {"fan cowl"}),
    ("MAGMA 07", {"mounting": "torque-arm", "output": "hollow"}, {"oil plug", "nameplate"}),
    ("RALPE 6D", {"mounting": "flange"}, ALL),
    ("RALPE 4D", {"input": "motor", "motor_frame": "100"}, ALL | {"motor", "motor fan cover"}),
]
UNITS = [pytest.param(case, id=case[0], marks=() if case in QUICK else pytest.mark.sweep) for case in QUICK + SWEPT]


@cache
def extent(solid):
    box = solid.BoundingBox()
    return (box.xmin, box.xmax), (box.ymin, box.ymax), (box.zmin, box.zmax)


def shared_span(first, second):
    """The least overlap of two bounding boxes along an axis; negative if they are apart."""
    return min(min(a[1], b[1]) - max(a[0], b[0]) for a, b in zip(extent(first), extent(second), strict=True))


def overlap(first, second):
    return sum(piece.Volume() for piece in first.intersect(second).Solids()) if shared_span(first, second) > 1e-3 else 0


def is_seated(solid, faces):
    """Whether one of its corners lies on one of `faces`."""
    near = [face for face in faces if shared_span(solid, face) > -1e-3]
    pairs = ((corner, face) for corner in solid.Vertices() for face in near if shared_span(corner, face) > -1e-3)
    return any(corner.distance(face) < 1e-3 for corner, face in pairs)


@pytest.fixture(scope="module", params=UNITS)
def built(request, tmp_path_factory):
    name, options, kinds = request.param
    out = tmp_path_factory.mktemp("presentation")
    found = {"kinds": kinds}
    for detail in ("envelope", "full", "presentation"):
        files = api.build(name, out=out, formats="step", detail=detail, **options).files
        found[detail] = read_step(files["step"]).solids
    found["interface"] = json.loads(files["interface"].read_text())
    found["trim"] = {name: solid for name, solid in found["presentation"].items() if name.endswith(MARK)}
    found["added"] = [solid for name, solid in found["trim"].items() if name.removesuffix(MARK) not in found["full"]]
    return found


def test_each_kind_is_there_and_what_is_not_marked_is_unchanged(built):
    names = {re.sub(r"( \d+)?$", "", name.removesuffix(MARK), count=1) for name in built["trim"]}
    assert built["kinds"] <= names | {name.split()[-1] for name in names}
    assert {name.removesuffix(MARK) for name in built["presentation"]} >= set(built["full"])
    for name in built["presentation"].keys() - built["trim"].keys():
        assert built["presentation"][name].Volume() == approx(built["full"][name].Volume())


def test_the_trim_is_sound_and_inside_the_envelope(built):
    for name, solid in built["trim"].items():
        assert solid.isValid(), name
        assert sum(rest.Volume() for rest in solid.cut(*built["envelope"].values()).Solids()) < 0.01, name


def test_no_parts_overlap_and_no_fitting_floats(built):
    for (a, first), (b, second) in combinations(built["presentation"].items(), 2):
        if a in built["trim"] or b in built["trim"]:
            assert overlap(first, second) < 0.01, (a, b)
    faces = [face for one in built["presentation"].values() if one not in built["added"] for face in one.Faces()]
    assert [name for name, one in built["trim"].items() if one in built["added"] and not is_seated(one, faces)] == []


def test_the_interface_stays_free(built):
    spaces = []
    for mount in built["interface"]["mounts"]:
        normal = cq.Vector(*mount["normal"])
        for hole in mount["holes"]:
            size = hole["diameter"]["value"]
            behind = 0 if hole["tapped"] else hole["depth"]["value"] + size  # the nut
            spaces.append(
                cq.Solid.makeCylinder(size, behind + 50, cq.Vector(*hole["centre"]) - normal * behind, normal)
            )
    for end in built["interface"]["shafts"]:
        hub = (end["diameter"]["value"], end["length"]["value"], tuple(end["shoulder"]), tuple(end["direction"]))
        spaces.append(cq.Solid.makeCylinder(*hub))
    assert spaces
    assert max(overlap(solid, space) for solid in built["added"] for space in spaces) < 0.01


def test_meshes_and_picture_have_the_trim_and_the_sheets_do_not(tmp_path):
    plain, shown = (
        api.build("RALPE 3D", out=tmp_path / detail, formats="svg,glb,stl,png", detail=detail).files
        for detail in ("full", "presentation")
    )
    assert shown["glb"].name.endswith("_presentation.glb")
    assert shown["mounting_svg"].read_bytes() == plain["mounting_svg"].read_bytes()
    assert shown["png"].read_bytes() != plain["png"].read_bytes()
    assert f"lifting eye 1{MARK}" in trimesh.load(shown["glb"]).geometry
    mesh = trimesh.load(shown["stl"])
    assert mesh.is_watertight
    assert mesh.volume > trimesh.load(plain["stl"]).volume


def test_a_coupling_says_that_it_gains_nothing(tmp_path):
    built = api.build("A4", out=tmp_path, formats="step", detail="presentation")
    assert any("presentation adds nothing" in note for note in built.notes)


@pytest.mark.sweep
def test_a_drive_has_a_finer_motor_and_no_new_clash(tmp_path):
    file = Path(__file__).parents[2] / "examples/drives/belt-conveyor.toml"
    solids = read_step(api.drive(file, out=tmp_path, formats="step", detail="presentation").files["step"]).solids
    assert {f"motor{MARK}", f"motor fan cover{MARK}", f"reducer: nameplate 1{MARK}"} <= set(solids)
    for (a, first), (b, second) in combinations(solids.items(), 2):
        if MARK in a + b:
            assert overlap(first, second) < 0.01, (a, b)
