"""Work that is kept from one geometry for the next must not show in any file."""

import subprocess
import sys
from contextlib import closing

import cadquery as cq
import pytest
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.ShapeFix import ShapeFix_ShapeTolerance

from geargeom import api
from geargeom.drawing.options import RatingData
from geargeom.geometry import solids
from geargeom.geometry.model import build_parts
from geargeom.geometry.part import Part
from geargeom.geometry.reuse import Kept, imprint
from geargeom.output.assembler import Model
from geargeom.output.bundle import Job, make_files
from geargeom.output.plan import FileOptions, file_names
from geargeom.output.step import model_step
from geargeom.spec.values import Box, Vec, Z
from geargeom.workers import Pool
from support.families import spec_of

SIBLINGS = [
    ("TDT 160", 8, {}),
    ("TDT 160", 14, {}),
    ("MAGMA 6", None, {}),
    ("MAGMA 6", None, {"output": "hollow"}),
]


def files(spec):
    return make_files(spec, RatingData(), FileOptions())


def spoil(spec):
    """All that a caller might do to the parts that it is given."""
    for part in build_parts(spec):
        BRepMesh_IncrementalMesh(part.shape.wrapped, 5, False, 1, False)
        ShapeFix_ShapeTolerance().SetTolerance(part.shape.wrapped, 0.01)  # as a boolean may
        part.shape.wrapped.Reverse()


def test_a_unit_is_the_same_alone_after_its_siblings_and_in_reverse_order(monkeypatch):
    specs = [spec_of(name, ratio, **options) for name, ratio, options in SIBLINGS]
    with monkeypatch.context() as patched:
        patched.setattr(Kept, "__call__", lambda _, key, make: make())
        patched.setattr(Kept, "known", lambda _, key: None)
        alone = [files(spec) for spec in specs]
    for spec, expected in zip(specs, alone, strict=True):
        spoil(spec)
        assert files(spec) == expected
    with closing(Pool(1, 120)) as fresh:
        for spec, expected in zip(specs[::-1], alone[::-1], strict=True):
            job = Job(spec, RatingData(), FileOptions(), tuple(file_names(spec, FileOptions())))
            assert fresh.run_one(job).result == expected


def drilled(diameter):
    return solids.cut(solids.box(Box(Vec(-9, -9, 0), Vec(9, 9, 7))), solids.cylinder(-Z, Z * 8, diameter))


def test_a_boolean_is_worked_out_once_and_each_caller_gets_a_shape_of_its_own(monkeypatch):
    made = []
    cutter = solids.BRepAlgoAPI_Cut
    monkeypatch.setattr(solids, "BRepAlgoAPI_Cut", lambda: made.append(1) or cutter())
    first = drilled(4)
    second = drilled(4)
    assert len(made) == 1
    assert imprint(first) == imprint(second)
    assert not set(first.Edges()) & set(second.Edges())
    assert drilled(4.001).Volume() == pytest.approx(7 * (18**2 - 3.14159265 * 4.001**2 / 4), abs=1e-5)
    assert len(made) == 2


def test_only_the_results_that_were_used_last_are_kept():
    kept = Kept(2)
    answers = [kept(key, lambda turn=turn: turn) for turn, key in enumerate("abacab")]
    assert answers == [0, 1, 0, 3, 0, 5]


@pytest.mark.parametrize("schema", ["ap214", "ap242"])
def test_solids_that_share_a_face_or_hold_a_void_read_back_from_any_place_in_a_file(schema, tmp_path):
    whole = solids.box(Box(Vec(0, 0, 0), Vec(10, 10, 10)))
    halves = cq.Compound.makeCompound(whole.split(cq.Face.makePlane(50, 50, (5, 5, 3))).Solids())
    hollow = solids.cut(solids.box(Box(Vec(20, 0, 0), Vec(30, 10, 10))), solids.box(Box(Vec(22, 2, 2), Vec(24, 4, 4))))
    parts = [Part("half", halves), Part("hollow", hollow)]
    for shown, volumes in ((parts, [300, 700, 992]), (parts[::-1], [300, 700, 992]), (parts[1:], [992])):
        (tmp_path / "one.step").write_bytes(model_step(Model("one", shown, {}, step_schema=schema)))
        read = cq.importers.importStep(str(tmp_path / "one.step")).solids().vals()
        assert sorted(solid.Volume() for solid in read) == pytest.approx(volumes)
        assert all(solid.isValid() for solid in read)


def test_the_threads_of_the_command_line_change_no_mesh(tmp_path):
    formats = "stl,glb,png"
    alone = api.build("TDA 250", formats=formats, out=tmp_path / "alone").files
    command = [sys.executable, "-m", "geargeom", "build", "TDA 250", "--formats", formats, "--out", tmp_path]
    subprocess.run(command, check=True, capture_output=True)
    assert alone.keys() >= {"stl", "glb", "png"}
    assert [path.name for path in alone.values() if path.read_bytes() != (tmp_path / path.name).read_bytes()] == []
