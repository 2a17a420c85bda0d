"""The format table, and a plugin that adds to it by one declaration."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from geargeom.drawing.options import SheetOptions
from geargeom.messages import spelt
from geargeom.output.formats import file_title, format_name, media_type
from geargeom.output.plan import FileOptions, idle_notes
from support.families import spec_of
from support.systems import cache_in

DRIVE = Path(__file__).parents[2] / "examples/drives/agitator.toml"
PLUGIN = """
from geargeom.output.formats import Format

PARTS = Format("parts", ".txt", "text/plain", "List of parts", "solids", "lists:parts", spellings=("txt",))
SCALE = Format("scale", ".scl", "text/x-scale", "Scale", "sheet", "lists:scale")

def parts(name, parts, properties):
    return "\\n".join([name, *(part.name for part in parts)]).encode()

def scale(sheet):
    return f"scale {sheet.scale}".encode()
"""
EVERY_COMMAND = """
import json, sys
from geargeom import api
from geargeom.output.formats import file_title, media_type

asked = {"formats": "txt,scale"}
duty = {"power": 2, "speed": 1500, "ratio": 20, "service_factor": 1.5, "type": "MAGMA"}
results = {
    "build": api.build("TDN 250", ratio=14, out="build", **asked),
    "design": api.design(**duty, out="design", **asked),
    "drive": api.drive(sys.argv[1], out="drive", **asked),
    "replace": api.replace("TDN 250", ratio=14, out="replace", **asked),
}
found = {name: result.to_dict()["files"] for name, result in results.items()}
print(json.dumps(found | {"page": [file_title("parts"), media_type("mounting_scale"), media_type(".txt")]}))
"""


@pytest.fixture
def python(tmp_path):
    """Runs Python with the plugin installed."""
    (tmp_path / "site/lists-1.dist-info").mkdir(parents=True)
    for name, text in {
        "lists.py": PLUGIN,
        "lists-1.dist-info/METADATA": "Metadata-Version: 2.1\nName: lists\nVersion: 1",
        "lists-1.dist-info/entry_points.txt": "[geargeom.formats]\nparts = lists:PARTS\nscale = lists:SCALE",
    }.items():
        (tmp_path / "site" / name).write_text(text)

    def run(*arguments, site="site"):
        environment = os.environ | {"PYTHONPATH": str(tmp_path / site), **cache_in(tmp_path / "cache")}
        command = [sys.executable, *arguments]
        return subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)

    return run


def test_a_declared_format_reaches_build_design_drive_and_replace(python, tmp_path):
    done = python("-c", EVERY_COMMAND, DRIVE)
    assert done.returncode == 0, done.stderr
    found = json.loads(done.stdout)
    assert found.pop("page") == ["List of parts", "text/x-scale", "text/plain"]
    assert found["build"] == {
        "parts": "build/TDN-250_i14_foot.txt",
        "mounting_scale": "build/TDN-250_i14_foot_mounting.scl",
        "foundation_scale": "build/TDN-250_i14_foot_foundation.scl",
    }
    assert (tmp_path / found["build"]["parts"]).read_text().startswith("TDN 250\n")
    for command, files in found.items():
        assert "housing" in (tmp_path / files["parts"]).read_text()
        sheet = files["overlay_scale" if command == "replace" else "mounting_scale"]
        assert (tmp_path / sheet).read_text().startswith("scale ")


def test_a_declared_format_reaches_the_workers_the_index_and_the_fingerprints(python, tmp_path):
    def regen(formats, **site):
        flags = ("--type", "X", "--shard", "1/500", "--out", "library", "--json")
        done = python("-m", "geargeom", "regen", "--formats", formats, *flags, **site)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    (listed,) = (name for name in regen("parts,step")["built"] if name.endswith(".txt"))
    assert f'href="{listed}">PARTS<' in (tmp_path / "library/index.html").read_text()
    assert regen("parts,step")["built"] == []
    (tmp_path / "site/lists.py").write_text(PLUGIN.replace("[name, ", "['new', name, "))
    assert regen("parts,step")["built"] == [listed]
    assert regen("step", site="nothing")["removed"] == []
    assert (tmp_path / "library" / listed).read_text().startswith("new\n")


@pytest.mark.parametrize("entry", ["step = lists:PARTS", "other = lists:PARTS", "parts = lists:parts"])
def test_a_faulty_declaration_is_named(python, tmp_path, entry):
    (tmp_path / "site/lists-1.dist-info/entry_points.txt").write_text(f"[geargeom.formats]\n{entry}")
    done = python("-m", "geargeom", "build", "TDN 250", "--out", "out")
    assert done.returncode == 2
    assert f"The plugin format '{entry.split()[0]}' cannot be used" in done.stderr


def test_the_names_import_no_writer_and_no_plugin(python):
    script = "import sys; from geargeom.output.formats import format_names; print(*format_names()); print(*sys.modules)"
    names, modules = python("-c", script).stdout.splitlines()
    assert names == "step dxf pdf svg stl glb png ifc parts scale"
    assert not {"lists", "numpy", "ezdxf", "OCP", "geargeom.drawing"} & set(modules.split())


@pytest.mark.parametrize(
    ("key", "title", "media"),
    [
        ("step", "Solid model", "model/step"),
        ("interface", "Axes, holes and fits", "application/json"),
        ("machine_shaft_step", "Machine shaft model", "model/step"),
        ("machine_shaft_svg", "Machine shaft drawing", "image/svg+xml"),
        ("drilling_dxf", "Drilling template, 1:1", "image/vnd.dxf"),
        ("pdf", "All sheets", "application/pdf"),
    ],
)
def test_titles_and_media_types(key, title, media):
    assert (file_title(key), media_type(key)) == (title, media)


def test_other_spellings():
    assert [format_name(word) for word in ("stp", "step", "dwg")] == ["step", "step", "dwg"]
    assert media_type("zip") == media_type(".zip") == "application/zip"


def test_a_choice_that_reaches_no_file_is_named():
    notes = idle_notes(FileOptions(("stl",), keep_out=True, sheets=SheetOptions(lang="es")), spec_of("TDN 250", 14))
    assert list(map(spelt, notes)) == [
        "The drawing flags change nothing, as --formats has no dxf, pdf or svg.",
        "The keep-out spaces are assumed. They are in STEP, GLB, PNG and IFC files only.",
    ]
