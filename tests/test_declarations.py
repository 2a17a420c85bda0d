"""The example plugin, installed by pip, adds a duty input, a build option and a format. Each reaches every front."""

import json
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx

from support.drives import drive_file
from support.served import serving
from support.step_reader import read_step

DOCS = Path(__file__).parents[1] / "docs"
DUTY = "--torque 150 --speed 1450 --ratio 10 --service-factor 1.5"
ACME = {"catalog": "acme", "torque": 150, "speed": 1450, "ratio": 10, "service_factor": 1.5}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plugin")
    source = shutil.copytree(DOCS / "example-plugin", folder / "source")
    offline = ["--quiet", "--no-index", "--no-deps", "--no-build-isolation", "--disable-pip-version-check"]
    subprocess.run([sys.executable, "-m", "pip", "install", *offline, "--target", folder / "site", source], check=True)
    return folder / "site"


@pytest.fixture
def python(site, tmp_path, monkeypatch):
    """Run Python with the plugin installed, and return what it prints."""
    monkeypatch.setenv("PYTHONPATH", str(site))
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: subprocess.run([sys.executable, *arguments], capture_output=True, text=True).stdout


@pytest.fixture
def geargeom(python):
    return lambda line: json.loads(python("-m", "geargeom", *line.split(), "--json"))


def test_a_package_adds_a_catalogue_a_procedure_a_family_and_a_format(geargeom):
    added = "--altitude 1800 --plate thick --formats step,dxf,parts"
    designed = geargeom(f"design --catalog acme {DUTY} {added} --out out")
    assert (designed["selected"]["unit"], designed["verdict"]) == ("BLK 2", "passed")  # 225 N·m: over 110, within 300
    files = {key: Path(path) for key, path in designed["files"].items()}
    model = read_step(files["step"])
    assert (model.name, model.bounds.zmin, model.bounds.ylen) == ("BLK 2", approx(-80), approx(180 + 2 * 70))
    beside_the_block = [point.Z for point in model.solids["housing"].Vertices() if abs(point.X) > 81]
    assert max(beside_the_block) == approx(-80 + 3 * 14)  # the thick plate: three hole diameters
    assert "plate-thick" in files["step"].name
    assert "plate thick" in designed["enquiry"] and "Altitude: 1800 m" in designed["enquiry"]
    assert files["parts"].read_text().splitlines()[0] == "housing"
    assert files["foundation_dxf"].exists()


def test_the_input_is_judged_by_its_maker_and_a_condition_for_the_others(geargeom):
    too_high = geargeom(f"select --catalog acme {DUTY} --altitude 9000ft")
    assert "2743 m, exceeds the 2000 m" in too_high["nearest_miss"]["reason"]
    first, *others = geargeom(f"select {DUTY} --altitude 1800")["candidates"]
    assert (first["unit"], first["verdict"]) == ("BLK 2", "passed")
    assert others and all("Altitude (1800 m) is not checked" in one["conditions"][-1] for one in others)


def test_the_option_steers_the_search_and_other_families_refuse_it(geargeom):
    assert [one["unit"] for one in geargeom(f"select {DUTY} --plate thick")["candidates"]] == ["BLK 2"]
    assert "--plate has no meaning" in geargeom("build TDN 250 --plate thick --out out")["error"]


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("design", ["--altitude", "--plate", "ifc, parts"]),
        ("batch", ["--altitude", "--plate", "ifc, parts"]),
        ("replace", ["--altitude", "--plate", "ifc, parts"]),
        ("build", ["--plate", "ifc, parts"]),
        ("check", ["--plate"]),
        ("regen", ["ifc, parts"]),
    ],
)
def test_help_lists_each_where_it_belongs(python, command, words):
    text = python("-m", "geargeom", command, "--help")
    assert [word for word in ("--altitude", "--plate", "ifc, parts") if word in text] == words


def test_they_are_keywords(python):
    script = f"from geargeom import api; print(api.select(**{ACME}, altitude=900, plate='thick').inputs)"
    assert "'altitude': '900 m', 'plate': 'thick'" in python("-c", script)


def test_they_are_columns_in_any_of_the_three_languages(geargeom):
    Path("list.csv").write_text("tag;Altitud (ft);Chapa de base\nlow;3000;thick\nhigh;9000;standard\n")
    low, high = geargeom(f"batch list.csv --catalog acme {DUTY}")["rows"]
    assert low["selected"]["designation"].endswith("plate thick")
    assert "2743 m, exceeds" in high["error"]


def test_they_are_keys_of_a_drive_file(geargeom, tmp_path):
    duty = ACME | {"power": None, "altitude": 1800}
    path = drive_file(tmp_path, duty=duty, reducer={"plate": "thick"})
    result = geargeom(f"drive {path} --formats parts --out out")
    assert result["selected"]["designation"].endswith("plate thick"), result
    assert "passed" in [one["status"] for one in result["findings"] if one["rule"] == "altitude"]
    assert "motor" in Path(result["files"]["parts"]).read_text()


def test_they_are_arguments_of_the_routes(python):
    with serving() as server:
        paths = server.send("/openapi.json").json["paths"]
        described = {one["name"]: one["description"] for one in paths["/api/select"]["get"]["parameters"]}
        assert "of the site" in described["altitude"] and "thick" in described["plate"]
        best = server.api("select", **ACME, altitude=900, plate="thick").json["candidates"][0]
        assert best["options"]["plate"] == "thick"
        options = {one["name"]: one for one in server.api("unit", unit="BLK 2").json["options"]}
        assert list(options["plate"]["choices"]) == ["standard", "thick"]
        reply = server.api("file", unit="BLK 2", plate="thick", file="parts")
        assert (reply.headers.get_content_type(), reply.body.split()[0]) == ("text/plain", b"housing")


def test_they_stand_in_the_reference(python):
    page = python("-X", "utf8", "-c", f"import runpy; print(runpy.run_path(r'{DOCS}/make_inputs.py')['page']())")
    assert "| `--altitude` | of the site | 0 to 6000 m | altitud / altitude |" in page
    assert "| `--plate` | standard, thick; under the block |" in page
    assert "ifc, parts" in page


def test_the_reference_is_current():
    current = (DOCS / "inputs.md").read_text("utf-8") == runpy.run_path(str(DOCS / "make_inputs.py"))["page"]()
    assert current, "a field has changed: run `python docs/make_inputs.py`"
