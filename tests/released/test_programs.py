"""A program or plugin written against release 0.1.0 keeps working."""

import json
import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from released import facts
from released.outside import STORED, answer, printed, run

from geargeom import api, errors

SELECT = "select --power 3 --speed 1450 --ratio 30 --service-factor 1.5"
LIBRARY = "regen --check --catalogs {stored}/catalogs --catalog own-couplings --type GP --out {out}"
CHOICES = [
    (f"{SELECT} --driver", "electric steam-turbine water-turbine engine-1 engine-4"),
    (f"{SELECT} --layout", "parallel right-angle coaxial"),
    (f"{SELECT} --output", "solid hollow"),
    (f"{SELECT} --mounting", "housing foot base side-foot torque-arm flange extender"),
    (f"{SELECT} --type TTN --max-cooling", "none fan coil fan+coil external"),
    (f"{SELECT} --type TTN --start", "dol soft vfd"),
    (f"{SELECT} --type TTN --pitch-diameter 200 --element", "sprocket gear v-belt flat-belt coupling"),
    ("check TDN 250 --hub 110H7 --output-side", "left right both"),
    ("check TDN 250 --hub 110H7 --input-side", "left right both"),
    ("check TDN 250 --hub 110H7 --cooling", "none fan coil fan+coil external"),
    ("check TDN 250 --hub 110H7 --on", "output input"),
    ("check TDA 250 --hollow", "keyed"),
    ("check TDA 280 --hollow", "disc"),
    ("build F25C --formats step --out {out} --bore-profile", "round keyed square hexagon"),
    ("check TDA 250 --shaft 140h6 --torque 10kNm --material", "C45 S355 42CrMo4"),
    ("check MAGMA 10 --ratio 30 --output hollow --position", "1 2 3 4 5 6"),
    ("check MAGMA 10 --ratio 30 --output hollow --input", "shaft lantern compact"),
    ("check RALPE 5D --hub 38H7 --input", "shaft motor"),
    ("fit 110 H7/p6 --temperature 90 --hub-material", "steel grey-iron"),
    (f"replace {facts.NAMEPLATE} --type TDN --old-layout", "parallel right-angle coaxial"),
    (f"{LIBRARY} --formats", "step,dxf,pdf,svg,stl,glb,png"),
    (f"{LIBRARY} --detail", "full envelope"),
    (f"{LIBRARY} --sheet", "A4 A3 A2 A1 A0"),
    (f"{LIBRARY} --projection", "first third"),
    (f"{LIBRARY} --frame", "layout model"),
    (f"{LIBRARY} --lang", "en es pt"),
    (f"{LIBRARY} --dxf-version", "R2018 R2010"),
]
# The first of each pair is bad, so only a command that keeps both refuses it.
REPEATED = [
    ("select --power 55 --speed 1500 --service-factor 1.5", "--shaft-diameter", "48"),
    ("check TDA 250 --shaft 140h6 --torque 10kNm", "--figure", "peak_torque_factor=3"),
    ("batch {stored}/lists/every-column.csv", "--column", "area="),
    ("build A4 --formats step --out {out}", "--bore", "40"),
]


def test_commands_keep_their_flags():
    released = facts.recorded("flags")
    commands = [subject.removeprefix("geargeom") for subject in released if " -" not in subject]
    assert facts.lost(released, facts.flags(command.strip() for command in commands)) == []


@pytest.mark.parametrize("name", ["api", "errors", "cadquery", "plugins"])
def test_python_keeps_its_names_and_signatures(name):
    assert facts.lost(facts.recorded(name), getattr(facts, name)()) == []


def test_commands_keep_their_positionals_and_json_keys(tmp_path):
    assert facts.lost(facts.recorded("json"), facts.json_keys(tmp_path)) == []


@pytest.mark.parametrize("name", ["openapi", "routes"])
def test_routes_keep_their_arguments_and_keys(fetch, name):
    assert facts.lost(facts.recorded(name), getattr(facts, name)(fetch)) == []


def test_the_file_route_delivers(fetch):
    assert fetch("/api/file?unit=couplings:A4&bore=40&bore=50&file=interface")["unit"] == "A4"


@pytest.mark.parametrize("host", ["first.test", "second.test"])
def test_allow_host_may_be_repeated(fetch, host):
    assert fetch("/api/machines?words=crusher", host=host)


@pytest.mark.parametrize(("line", "choices"), CHOICES, ids=[line.split()[-1] for line, _ in CHOICES])
def test_flags_keep_their_choices(tmp_path, line, choices):
    results = {choice: run(line, choice, out=tmp_path / "out") for choice in choices.split()}
    assert {choice: result for choice, (status, result) in results.items() if status == 2} == {}


@pytest.mark.parametrize(("line", "flag", "value"), REPEATED, ids=[case[1] for case in REPEATED])
def test_a_repeated_flag_keeps_every_value(tmp_path, line, flag, value):
    assert run(line, flag, value, flag, value, out=tmp_path)[0] != 2
    assert run(line, flag, "nonsense", flag, value, out=tmp_path)[0] == 2


def test_ignore_may_be_repeated(tmp_path):
    model = answer("build A4 --formats step --out {out}", out=tmp_path)["files"]["step"]
    clashes = answer("clash", model, "A3")["clashes"]
    part = clashes[0]["a"]
    remaining = answer("clash", model, "A3", "--ignore", part, "--ignore", "nothing")["clashes"]
    assert part not in [clash["a"] for clash in remaining]


def test_exit_statuses():
    assert run(SELECT)[0] == 0
    assert run("check TDA 250 --shaft 150h6")[0] == 1
    assert run("show no such unit")[0] == 2


def test_json_and_catalogs_may_stand_before_the_command():
    status, text = printed(["--json", "--catalogs", STORED / "catalogs", "show", "BH", "30"])
    assert status == 0
    assert json.loads(text)["unit"] == "BH 30"


def test_a_function_answers_like_its_command():
    selection = api.select(power="3 kW", speed=1450, ratio=30, service_factor=1.5)
    assert selection.to_dict() == answer(SELECT)
    assert selection.candidates[0].unit == selection.to_dict()["candidates"][0]["unit"]


def test_bad_input_names_its_field():
    with pytest.raises(errors.InputError) as caught:
        api.select(power="much", speed=1450, ratio=30, service_factor=1.5)
    assert caught.value.field == "power"


def test_a_workplane_takes_a_reducer():
    import cadquery

    import geargeom.cadquery  # noqa: F401

    pair = cadquery.Workplane().pushPoints([(0, 0), (0, 1500)]).reducer("TDN 250", ratio=14, detail="envelope")
    assert pair.solids().size() == 2


def test_the_released_example_plugin_selects_and_builds(tmp_path):
    site = shutil.copytree(STORED / "plugin", tmp_path / "site")
    groups = tomllib.loads((site / "pyproject.toml").read_text(encoding="utf-8"))["project"]["entry-points"]
    entries = [f"[{group}]\n{name} = {target}\n" for group in groups for name, target in groups[group].items()]
    installed = site / "acme_gears-1.0.dist-info"
    installed.mkdir()
    (installed / "METADATA").write_text("Metadata-Version: 2.1\nName: acme-gears\nVersion: 1.0\n")
    (installed / "entry_points.txt").write_text("".join(entries))
    search_path = os.pathsep.join(filter(None, [str(site), os.environ.get("PYTHONPATH")]))

    def geargeom(line):
        command = [sys.executable, "-m", "geargeom", *line.split(), "--json"]
        return json.loads(subprocess.check_output(command, cwd=tmp_path, env={**os.environ, "PYTHONPATH": search_path}))

    selected = geargeom("select --catalog acme --torque 150 --speed 1450 --ratio 10 --service-factor 1.5")
    assert selected["candidates"][0]["catalog"] == "acme"
    files = geargeom("build BLK 2 --ratio 10 --out out")["files"]
    assert all(Path(tmp_path, files[key]).stat().st_size for key in ("step", "mounting_dxf", "foundation_dxf"))
    interface = json.loads(Path(tmp_path, files["interface"]).read_text(encoding="utf-8"))
    assert [shaft["diameter"]["value"] for shaft in interface["shafts"]] == [35, 35]


def test_the_comparison_tells_a_loss_from_an_addition():
    old = {"f()": ["keyword a", "default a=1", "keyword b", "requires b"]}
    assert facts.lost(old, {"f()": ["keyword a", "packed a", "keyword b", "keyword c"], "g()": []}) == []
    assert facts.lost(old, {}) == ["f() is gone"]
    assert facts.lost(old, {"f()": [*old["f()"], "requires c"]}) == ["f() now requires c"]
    assert facts.lost(old, {"f()": ["keyword a", "default a=2", "keyword b"]}) == ["f() has lost: default a=1"]
