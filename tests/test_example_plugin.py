"""The package of docs/plugins.md, installed by pip beside geargeom."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

from pytest import approx

from support.step_reader import read_step


def test_an_installed_package_adds_a_catalogue_a_procedure_and_a_family(tmp_path):
    source = shutil.copytree(Path(__file__).parents[1] / "docs/example-plugin", tmp_path / "source")
    offline = ["--quiet", "--no-index", "--no-deps", "--no-build-isolation", "--disable-pip-version-check"]
    subprocess.run(
        [sys.executable, "-m", "pip", "install", *offline, "--target", tmp_path / "site", source], check=True
    )

    def geargeom(line):
        environment = {**os.environ, "PYTHONPATH": str(tmp_path / "site")}
        command = [sys.executable, "-m", "geargeom", *line.split(), "--json"]
        return json.loads(subprocess.check_output(command, cwd=tmp_path, env=environment))

    selected = geargeom("select --catalog acme --torque 150 --speed 1450 --ratio 10 --service-factor 1.5")
    assert [candidate["unit"] for candidate in selected["candidates"]] == [
        "BLK 2"
    ]  # 225 N·m: more than 110, within 300
    built = geargeom("build BLK 2 --ratio 10 --out out")
    model = read_step(tmp_path / built["files"]["step"])
    assert (model.name, model.bounds.zmin, model.bounds.ylen) == ("BLK 2", approx(-80), approx(180 + 2 * 70))
    assert (tmp_path / built["files"]["foundation_dxf"]).exists()
    assert any(line.startswith("K = 220") for line in built["to_confirm"])
