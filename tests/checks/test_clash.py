import random
import re
from contextlib import closing

import cadquery as cq
import numpy as np
import pytest
import trimesh
from PIL import Image

from geargeom import api
from geargeom.checks.solids.model_file import MAX_MODEL_BYTES, parse_step
from geargeom.errors import InputError
from geargeom.workers import Pool
from support.shafts import turned
from support.verdicts import message


def cube(at=(0, 0, 0), size=100):
    return cq.Solid.makeBox(size, size, size, at)


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    """A 100 mm cube, and a nested assembly whose beam reaches 10 mm into it and whose wall is 25 mm off."""
    folder = tmp_path_factory.mktemp("models")
    cube().exportStep(str(folder / "cube.step"))
    frame = cq.Assembly(name="frame", loc=cq.Location((90, 0, 0))).add(cube(), name="Träger 1")
    plant = cq.Assembly(name="plant").add(frame).add(cube(), name="wall", loc=cq.Location((0, 125, 0)))
    plant.export(str(folder / "plant.step"))
    return folder


def test_a_clash_names_the_parts_and_gives_the_volume(cli, files):
    run = cli("clash", files / "cube.step", files / "plant.step", "--json")
    assert (run.status, run.json["ok"], run.json["min_distance_mm"]) == (1, False, 0)
    assert run.json["clashes"] == [
        {"a": "cube", "b": "Träger 1", "volume_mm3": 100_000, "centre_mm": [95, 50, 50], "size_mm": [10, 100, 100]}
    ]


@pytest.mark.parametrize(("clearance", "status"), [(0, 0), (25, 0), (26, 1)])
def test_least_distance_and_clearance(cli, files, clearance, status):
    run = cli(
        "clash", files / "cube.step", files / "plant.step", "--ignore", "träger*", "--clearance", clearance, "--json"
    )
    assert (run.status, run.json["clashes"], run.json["min_distance_mm"]) == (status, [], 25)


def test_a_model_is_turned_and_then_moved(files):
    result = api.clash(files / "cube.step", files / "cube.step", turn_b=(90, 0, 90), move_b=(60, 70, 80))
    assert result.clashes[0].size_mm == (40, 30, 20)  # X then Z maps the cube onto itself; the other order does not


def test_a_file_in_inches(files, tmp_path):
    cube((50, 0, 0)).exportStep(str(tmp_path / "inch.stp"), outputUnit="INCH")
    assert b"INCH" in (tmp_path / "inch.stp").read_bytes()
    assert api.clash(files / "cube.step", tmp_path / "inch.stp").clashes[0].volume_mm3 == pytest.approx(500_000)


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: text.replace(b"\n", b"\r\n"),
        lambda text: b"\xef\xbb\xbf" + text,
        lambda text: b"\n\n" + text + b"\n\n\x1a",
        lambda text: text.replace(b"DATA;", b"DATA;\n/* it's part #99999, in Gr\xf6\xdfe 2 */"),
    ],
)
def test_a_step_file_saved_again_by_an_editor(files, tmp_path, resave):
    (tmp_path / "Größe 2.STP").write_bytes(resave((files / "cube.step").read_bytes()))
    assert api.clash(files / "cube.step", tmp_path / "Größe 2.STP").clashes[0].volume_mm3 == pytest.approx(1e6)


@pytest.mark.parametrize(
    ("name", "scale", "unit"), [("m.stl", 1, None), ("m.obj", 1 / 25.4, "inch"), ("m.ply", 1, None)]
)
def test_meshes(files, tmp_path, name, scale, unit):
    trimesh.creation.box(bounds=np.array([(80, 0, 0), (180, 100, 50)]) * scale).export(tmp_path / name)
    (clash,) = api.clash(files / "cube.step", tmp_path / name, mesh_unit=unit).clashes
    assert clash.volume_mm3 == pytest.approx(100_000, rel=1e-4)


def test_a_glb_is_in_metres_with_y_up(files, tmp_path):
    trimesh.creation.box(bounds=[(0, 0.09, -0.1), (0.1, 0.2, 0)]).export(tmp_path / "lid.glb")
    assert api.clash(files / "cube.step", tmp_path / "lid.glb").clashes[0].centre_mm == pytest.approx((50, 50, 95))


def test_the_pictures_show_the_overlap_in_red(files, tmp_path):
    def red_share(path):
        pixels = np.asarray(Image.open(path)).astype(int)
        return ((pixels[..., 0] > 120) & (pixels[..., 1:].max(axis=-1) < 40)).mean()

    written = api.clash(files / "cube.step", files / "plant.step", out=tmp_path).files
    assert 0.02 < red_share(written["png"]) < 0.3
    clear = api.clash(files / "cube.step", files / "cube.step", move_b=(150, 0, 0), out=tmp_path / "clear.png")
    assert red_share(clear.files["png"]) == 0
    meshes = trimesh.load_scene(written["glb"]).geometry.values()
    (red,) = [mesh for mesh in meshes if mesh.visual.material.baseColorFactor[1] == 0]
    assert red.volume == pytest.approx(100_000e-9, rel=1e-4)


def test_a_unit_by_name_stands_on_its_floor(cli, tmp_path):
    cq.Solid.makeBox(4000, 4000, 100, (-2000, -2000, -100)).exportStep(str(tmp_path / "floor.step"))
    height = api.show("TDN 250").dimensions["h"].value
    runs = [
        cli("clash", "TDN", "250", tmp_path / "floor.step", "--move-a", 0, 0, height + lift, "--json")
        for lift in (0, -1, 30)
    ]
    assert [(run.status, run.json["min_distance_mm"]) for run in runs] == [(0, 0), (1, 0), (0, 30)]
    assert "conservative envelope" in runs[0].out


def test_a_machine_shaft_in_its_bore_is_no_clash(tmp_path):
    shaft = turned([(140, 110), (139, 178), (140, 110)], fillet=4)
    shaft.exportStep(str(tmp_path / "shaft.step"))
    result = api.clash("TDA 250", tmp_path / "shaft.step", turn_b=(-90, 0, 0), move_b=(0, -198, 0))
    assert (result.ok, result.min_distance_mm) == (True, 0)


def test_a_loose_surface_in_the_way_is_never_reported_as_clear(files, tmp_path):
    sheet = cq.Face.makePlane(500, 500, (0, 0, 50))
    cq.Compound.makeCompound([cube((900, 0, 0)), sheet]).exportStep(str(tmp_path / "mixed.step"))
    result = api.clash(files / "cube.step", tmp_path / "mixed.step")
    assert (result.ok, result.clashes) == (False, ())
    assert "Not judged" in message(result, "clash")


def without_an_entity(text):
    return re.sub(rb"#\d+ = PLANE\([^;]*;", b"", text, count=1)


@pytest.mark.parametrize(
    ("name", "damage", "says"),
    [
        ("bad.step", lambda text: b"", "is empty"),
        ("bad.step", lambda text: text[: len(text) // 2], "cut short"),
        ("bad.step", lambda text: b"%PDF-1.7 a drawing", "not a STEP file"),
        ("bad.step", lambda text: b"PK\x03\x04 zipped", "compressed"),
        ("bad.step", lambda text: b"ISO-10303-21;\nnonsense\nEND-ISO-10303-21;", "damaged"),
        ("bad.step", without_an_entity, "which is missing"),
        ("bad.stl", lambda text: b"solid nothing\nendsolid", "no solids"),
        ("bad.glb", lambda text: text, None),
        ("bad.glb", lambda text: b"glTF broken", "damaged"),
        ("bad.obj", lambda text: b"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", "only open surfaces"),
    ],
)
def test_bad_files_are_refused_with_the_cause(cli, files, tmp_path, name, damage, says):
    (tmp_path / name).write_bytes(damage((files / "cube.step").read_bytes()))
    run = cli("clash", files / "cube.step", tmp_path / name)
    assert run.status == (2 if says else 1)  # STEP under another suffix is still STEP
    assert (says or "") in run.err


def test_a_file_of_surfaces_is_refused(cli, files, tmp_path):
    cq.Shell.makeShell(cube().Faces()[:5]).exportStep(str(tmp_path / "skin.step"))
    for words in (("clash", files / "cube.step"), ("check", "TDA 250", "--shaft-step")):
        assert "only open surfaces" in cli(*words, tmp_path / "skin.step").err


def test_a_file_past_the_limit_is_refused_unread(files, tmp_path):
    with (tmp_path / "huge.step").open("wb") as file:
        file.truncate(MAX_MODEL_BYTES + 1)
    with pytest.raises(InputError, match="limit is 200 MB"):
        api.clash(files / "cube.step", tmp_path / "huge.step")


def test_a_reader_that_is_lost_costs_only_a_refusal(files):
    with closing(Pool(1, 0)) as reader, pytest.raises(InputError, match="the STEP reader failed"):
        parse_step(files / "cube.step", reader)


@pytest.mark.sweep
def test_garbled_files_get_an_answer_or_a_refusal(cli, files, tmp_path):
    turned([(50, 100)], 70, 1, keyway=(14, 5.5, 80, 10)).exportStep(str(tmp_path / "sound.step"))
    text = (tmp_path / "sound.step").read_text()
    dice = random.Random(0)
    spots = list(re.finditer(r"(?<=[,(]#)\d+|-?\d+\.\d*", text))
    statuses = set()
    for _ in range(60):
        spot = dice.choice(spots)
        wrong = dice.choice(["0.", "-7.5", "1.E300", "1.E6"]) if "." in spot[0] else str(dice.randint(1, 400))
        (tmp_path / "bad.step").write_text(text[: spot.start()] + wrong + text[spot.end() :])
        statuses.add(cli("clash", files / "cube.step", tmp_path / "bad.step").status)
        statuses.add(cli("check", "MAGMA 8", "--shaft-step", tmp_path / "bad.step").status)
    assert {1, 2} <= statuses <= {0, 1, 2}
