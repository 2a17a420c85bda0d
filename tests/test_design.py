import html
import re

import cadquery as cq
import ezdxf
import pytest

from geargeom import api

DEMO = {"power": 55, "speed": 1500, "ratio": 20, "service_factor": 1.5, "catalog": "soteco", "type": "TDN"}
FLAGS = [word for name, value in DEMO.items() for word in (f"--{name.replace('_', '-')}", str(value))]
TITLE = r"Façade \P 50%% <b>=1+1"


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    return api.design(**DEMO, title=TITLE, out=tmp_path_factory.mktemp("demo"))


def test_the_main_job_gives_a_model_and_both_drawings_of_the_size_selected(demo):
    assert (demo.selected.unit, demo.selected.required_kw, demo.selected.rating_kw) == ("TDN 225", 82.5, 110)
    model = cq.importers.importStep(str(demo.files["step"])).val()
    assert model.isValid()
    assert model.BoundingBox().zmin == pytest.approx(-250, abs=0.01)  # h, line 814
    for sheet in ("mounting_dxf", "foundation_dxf"):
        measured = {
            round(d.get_measurement(), 2) for d in ezdxf.readfile(demo.files[sheet]).modelspace().query("DIMENSION")
        }
        assert {620, 335} <= measured  # T and F, line 814
    assert sorted(demo.files["step"].parent.iterdir()) == sorted(demo.files.values())


def test_every_shaft_end_gets_its_limits(demo):
    assert any("+0.035/+0.013" in finding.message for finding in demo.findings)  # Ø100 m6


def test_the_report_stands_alone_and_keeps_the_title_as_text(demo):
    page = demo.files["report"].read_text(encoding="utf-8")
    assert html.unescape(re.search("<h1>(.*?)</h1>", page)[1]) == TITLE
    assert "<b>=1+1" not in page
    headings = " | ".join(re.findall("<h2>(.*?)</h2>", page))
    for part in ("Duty", "Calculation", "Rejected sizes", "Fits", "to confirm", "Errata used", "Enquiry", "Files"):
        assert part in headings
    assert re.findall(r'src="(\w+):', page) == ["data"]
    assert set(re.findall(r'href="(.*?)"', page)) == {path.name for key, path in demo.files.items() if key != "report"}


def test_a_hollow_unit_comes_with_its_machine_shaft_and_strength(tmp_path):
    design = api.design(**DEMO | {"type": "TDA"}, start="soft", formats="step", out=tmp_path)
    assert design.files["machine_shaft_step"].exists()
    assert {"needed-shaft", "key-pressure"} <= {finding.rule for finding in design.findings}


def test_the_cooling_that_the_duty_needs_cannot_be_left_off(tmp_path):
    duty = {"power": 218, "speed": 1500, "ratio": 3.15, "service_factor": 1.79, "ambient": 40, "type": "TSN"}
    uncooled = api.design(**duty, cooling="none", formats="step", out=tmp_path).selected
    assert (uncooled.cooling, float(uncooled.size) > 225) == ("none", True)  # TSN 225 needs a fan


def test_a_duty_that_nothing_carries_writes_nothing(cli, tmp_path):
    run = cli("design", *FLAGS, "--power", "9000", "--out", tmp_path / "out", "--json")
    assert (run.status, run.json["selected"], run.json["nearest_miss"]["unit"]) == (1, None, "TDN 560")
    assert not (tmp_path / "out").exists()


def test_an_unwritable_folder_is_one_message(cli, tmp_path):
    (tmp_path / "file").write_text("")
    run = cli("design", *FLAGS, "--out", tmp_path / "file" / "out")
    assert (run.status, run.err.count("\n")) == (2, 1)
    assert "--out" in run.err
