import io

import cadquery as cq
import numpy as np
import trimesh
from PIL import Image
from pytest import approx

from geargeom.geometry.part import Part
from geargeom.geometry.tessellation import Mesh
from geargeom.output.assembler import MAIN, Model, Subject, assemble, plan_files
from geargeom.output.meshes import glb_bytes
from geargeom.output.png import EYE, Surface, encode, paint, render

BASE = Part("base", cq.Solid.makeBox(400, 200, 20), colour="#c02020")
POST = Part("post", cq.Solid.makeCylinder(30, 100, (100, 100, 20)), colour="#2020c0")
SPACE = Part("space", cq.Solid.makeBox(100, 200, 20, (400, 0, 0)), "space")


def test_the_stl_is_one_watertight_body_in_millimetres():
    files = plan_files(["stl"], "", [Subject(MAIN, "model")], [])
    made = assemble(files, lambda _: Model("model", [BASE, POST, SPACE], {}), dict)
    mesh = trimesh.load_mesh(io.BytesIO(made["stl"]), "stl")
    assert mesh.is_volume and mesh.body_count == 1
    assert mesh.extents == approx((400, 200, 120))
    assert mesh.volume == approx(400 * 200 * 20 + np.pi * 900 * 100, rel=1e-3)


def test_the_glb_keeps_the_parts_in_metres_with_y_up():
    scene = trimesh.load_scene(io.BytesIO(glb_bytes("stand", [BASE, POST])), "glb")
    assert set(scene.graph.nodes_geometry) == {"base", "post"}
    assert scene.bounds == approx(np.array([[0, 0, -0.2], [0.4, 0.12, 0]]), abs=1e-6)
    assert scene.geometry["base"].volume == approx(0.4 * 0.2 * 0.02)  # positive, so it is not mirrored
    assert tuple(scene.geometry["base"].visual.material.baseColorFactor) == approx((134, 4, 4, 255), abs=1)  # linear


def test_the_picture_shows_the_nearer_part_on_white():
    picture = render([BASE, POST], (300, 200))
    pixels = np.array(picture.image)

    def colour_at(*point):
        column, row, _ = picture.camera(np.array(point, float))
        return pixels[round(row), round(column)]

    assert np.argmax(colour_at(100, 100, 120)) == np.argmax(colour_at(100, 100, 40)) == 2
    assert np.argmax(colour_at(300, 100, 20)) == 0
    assert (pixels[[0, -1]] == 255).all() and (pixels[:, [0, -1]] == 255).all()


def test_another_library_reads_the_png():
    image = Image.open(io.BytesIO(encode(render([BASE, POST, SPACE], (120, 90)).image)))
    assert (np.array(image) == np.array(render([BASE, POST, SPACE], (120, 90)).image)).all()


def test_an_open_surface_that_faces_away_leaves_the_picture_white():
    corners = np.array([[0.0, 0, 0], [0, 10, 0], [10, 0, 0]])
    underside = Mesh(corners, np.tile([0.0, 0, -1], (3, 1)), np.array([[0, 1, 2]]))
    picture = paint([[Surface(underside, (1, 0, 0), 0.5)], []], corners, (40, 30), EYE, 0.05)
    assert (np.array(picture.image) == 255).all()
