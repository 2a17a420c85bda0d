import json
import re
import subprocess
import sys
from pathlib import Path

import ezdxf
import pytest
from pytest import approx

from geargeom import api
from geargeom.errors import InputError
from support.step_reader import read_step


def texts(path):
    entities = ezdxf.readfile(path).entitydb.values()
    return " | ".join(
        e.dxf.text if e.dxftype() != "MTEXT" else e.text for e in entities if e.dxftype() in ("TEXT", "MTEXT", "ATTRIB")
    )


def test_the_default_files_and_no_others(cli, tmp_path):
    run = cli(
        "build",
        "tdn-250",
        "--ratio",
        "14",
        "--project",
        "Quarry 7",
        "--start-torque",
        "31kNm",
        "--out",
        tmp_path,
        "--json",
    )
    files = run.json["files"]
    assert run.status == 0
    assert set(files) == {"step", "interface", "mounting_dxf", "foundation_dxf", "drilling_dxf"}
    assert {str(path) for path in tmp_path.iterdir()} == set(files.values())
    assert read_step(files["step"]).name == "TDN 250"
    assert "Quarry 7" in texts(files["mounting_dxf"])
    assert "31" in texts(files["foundation_dxf"])


def test_every_format_and_the_report(tmp_path):
    built = api.build("A4", bore=[28, "38mm"], formats="STP, pdf,svg,stl,glb,png", report=True, out=tmp_path)
    starts = {"step": b"ISO-10303", "pdf": b"%PDF", "glb": b"glTF", "png": b"\x89PNG", "report": b"<!doctype html"}
    assert all(built.files[key].read_bytes().startswith(start) for key, start in starts.items())
    assert b"<svg" in built.files["mounting_svg"].read_bytes()
    assert [
        bore["seats"][0]["diameter"]["value"] for bore in json.loads(built.files["interface"].read_text())["bores"]
    ] == [28, 38]


def test_the_envelope_with_keep_outs_and_the_machine_shaft(tmp_path):
    built = api.build("TDA 250", formats=["step"], detail="envelope", keep_out=True, out=tmp_path)
    envelope, *spaces = read_step(built.files["step"]).solids
    assert envelope == "envelope"
    assert spaces and all(name.startswith("keep-out (assumed): ") for name in spaces)
    shaft = read_step(built.files["machine_shaft_step"]).solids["machine shaft"]
    assert {139, 140, 170} <= {round(2 * edge.radius(), 2) for edge in shaft.Edges() if edge.geomType() == "CIRCLE"}
    assert any("lowest band" in note for note in built.notes)


def test_a_proposed_machine_shaft_says_so(tmp_path):
    built = api.build("MAGMA 10", output="hollow", formats="step", out=tmp_path)
    assert "machine shaft (assumed)" in read_step(built.files["machine_shaft_step"]).solids


def test_a_confirmed_value_moves_the_model(tmp_path):
    (tmp_path / "certified.csv").write_text("unit,letter,value\nRALPE 5D,O,70\n")
    built = api.build("RALPE 5D", confirmed=tmp_path / "certified.csv", formats="step", out=tmp_path)
    assert read_step(built.files["step"]).bounds.ymax == approx(70, abs=0.01)
    assert not any(line.startswith("O =") for line in built.to_confirm)


@pytest.mark.parametrize("span", [440, 500])
def test_a_confirmed_value_that_takes_holes_off_the_feet_is_refused(cli, tmp_path, span):
    (tmp_path / "certified.csv").write_text(f"unit,letter,value\nTDN 250,F,{span}\n")  # the feet are 450 wide
    run = cli("build", "TDN 250", "--confirmed", tmp_path / "certified.csv", "--out", tmp_path / "out")
    assert (run.status, run.err.count("\n")) == (2, 1)
    assert "confirmed" in run.err
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--ratio", "15"], "Its printed ratios are"),
        (["--ratio", "nan"], "not a number"),
        (["--formats", "step,iges"], "Choose from: step, dxf"),
        (["--formats", ","], "--formats is empty"),
        (["--detail", "low"], "full, envelope"),
        (["--output-side", "up"], "left, right, both"),
        (["--mounting", "flange"], "not offered with --mounting flange"),
        (["--mounting", "x" * 99], "1 to 40 characters"),
        (["--position", "1.5"], "whole number"),
        (["--length", "300"], "--length has no meaning"),
        (["--bore", "20+30+40"], "more than two"),
        (["--speed", "0"], "out of range"),
        (["--start-torque", "30000"], "such as 30kNm"),
        (["--sheet", "A9"], "A4, A3"),
        (["--title-block", "missing.dxf"], "missing.dxf"),
    ],
)
def test_bad_input_gets_one_line_and_writes_nothing(cli, tmp_path, flags, message):
    run = cli("build", "TDN 250", *flags, "--out", tmp_path / "out")
    assert (run.status, run.err.count("\n")) == (2, 1)
    assert message in run.err
    assert not list(tmp_path.iterdir())


def test_a_file_in_the_folders_place(cli, tmp_path):
    (tmp_path / "out").touch()
    assert "is a file, not a folder" in cli("build", "TDN 250", "--out", tmp_path / "out").err


def test_a_misspelt_keyword(tmp_path):
    with pytest.raises(InputError, match="Did you mean cooling"):
        api.build("TDN 250", out=tmp_path, coling="fan")


def test_a_lost_cell_is_named(cli, tmp_path, copy_catalog):
    table = Path(copy_catalog("soteco"), "dimensions/TDN.csv")
    table.write_text(table.read_text().replace(",110,180,430,", ",110,180,?,"))
    run = cli("build", "TDN 250", "--catalogs", tmp_path / "catalogs", "--out", tmp_path / "out")
    assert run.status == 2
    assert "needs A" in run.err and "TDN.csv" in run.err


@pytest.mark.parametrize(
    "line",
    [
        *(f"build TDN250 --formats {formats}" for formats in ("step", "dxf", "stl", "png")),
        "design --power 55 --speed 1500 --ratio 20 --service-factor 1.5 --type TDN",
    ],
)
def test_a_missing_libgl_gets_one_line(tmp_path, line):
    script = """
import sys
class NoLibGL:
    def find_spec(self, name, *_):
        if name == "OCP":
            raise ImportError("libGL.so.1: cannot open shared object file: No such file or directory")
sys.meta_path.insert(0, NoLibGL())
from geargeom.cli import main
sys.exit(main(sys.argv[1:]))
"""
    command = [sys.executable, "-c", script, *line.split(), "--out", tmp_path / "out"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "libGL.so.1" in done.stderr and "apt install libgl1" in done.stderr
    assert not list(tmp_path.iterdir())


def test_the_report_gives_each_note_once(tmp_path):
    built = api.build("TDA 320", formats="step", report=True, out=tmp_path)
    items = re.findall("<li>.*?</li>", built.files["report"].read_text(encoding="utf-8"))
    assert items and len(items) == len(set(items))
