"""regen with real workers, in fresh processes."""

import json
import os
import subprocess
import sys
import time

import ezdxf
import pytest

from geargeom import api
from support.library import edit, tree, units_of
from support.step_reader import read_step
from support.systems import cache_in

GEARGEOM = [sys.executable, "-m", "geargeom"]
FAULTY = """
import os, signal, time
from geargeom.templates.parallel import solids

def parts(spec):
    fault = (spec.unit.size, spec.band.low)
    if fault == ("225", 7.1):
        os.kill(os.getpid(), signal.SIGSEGV)
    if fault == ("250", 7.1):
        time.sleep(600)
    if fault == ("280", 7.1):
        raise ZeroDivisionError("a bug")
    print("chatter")
    return solids.parts(spec)
"""


def run(*arguments, **environment):
    done = subprocess.run(
        [*GEARGEOM, *map(str, arguments), "--json"], capture_output=True, env=os.environ | environment
    )
    assert not done.stderr
    return done.returncode, json.loads(done.stdout)


@pytest.fixture
def flags(maker, tmp_path):
    return ["regen", "--catalogs", maker.parent, "--catalog", "mini", "--type", "TDN", "--out", tmp_path / "library"]


@pytest.fixture
def no_kernel(tmp_path):
    """A folder for PYTHONPATH that makes the CAD libraries fail to load, and leaves a mark if that is tried."""
    for name in ("cadquery", "OCP", "ezdxf"):
        (tmp_path / "blocked" / name).mkdir(parents=True)
        text = f"open({str(tmp_path / 'tried')!r}, 'w')\nraise ImportError('libGL.so.1: cannot open shared object')"
        (tmp_path / "blocked" / name / "__init__.py").write_text(text)
    return str(tmp_path / "blocked")


def test_a_plain_script_builds_and_an_idle_run_needs_no_kernel(maker, tmp_path, flags, no_kernel, cache_folder):
    script = tmp_path / "script.py"
    out = tmp_path / "library"
    call = f"api.regen(out={str(out)!r}, catalogs={str(maker.parent)!r}, catalog='mini', type='TDN', shard='1/9')"
    script.write_text(f"from geargeom import api\nprint('started')\nprint(len({call}.built))")
    assert subprocess.check_output([sys.executable, script], text=True).split() == ["started", "5"]
    (step,) = out.rglob("*.step")
    name = step.name.partition("_")[0].replace("-", " ")
    assert read_step(step).bounds.zmin == pytest.approx(-{"TDN 225": 250, "TDN 250": 280, "TDN 280": 315}[name])
    assert not ezdxf.readfile(next(out.rglob("*_mounting.dxf"))).audit().has_errors
    for cache in (cache_folder, tmp_path / "empty"):
        status, idle = run(*flags, "--shard", "1/9", PYTHONPATH=no_kernel, **cache_in(cache))
        assert (status, idle["built"], idle["unchanged"]) == (0, [], 5)
    assert not (tmp_path / "tried").exists()


@pytest.mark.sweep
def test_a_worker_makes_every_format_with_no_date_from_outside(maker, tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "100000000")  # in 1973
    out = tmp_path / "library"
    formats = "step,dxf,pdf,svg,stl,glb,png"
    result = api.regen(out=out, catalogs=maker.parent, catalog="mini", type="TDN", shard="1/9", formats=formats)
    assert result.ok and {name.rpartition(".")[2] for name in result.built} == {*formats.split(","), "json"}
    assert b"D:1973" not in next(out.rglob("*.pdf")).read_bytes()


def test_a_kernel_that_cannot_load_is_one_clear_line(flags, no_kernel):
    done = subprocess.run(
        [*GEARGEOM, *flags], capture_output=True, text=True, env=os.environ | {"PYTHONPATH": no_kernel}
    )
    assert done.returncode == 2 and "apt install libgl1" in done.stderr and len(done.stderr.splitlines()) == 1


@pytest.mark.sweep
def test_a_crash_a_hang_and_a_bug_cost_one_geometry_each(maker, tmp_path, flags):
    site = tmp_path / "site"
    for name, text in {
        "faulty/__init__.py": "",
        "faulty/spec.py": "from geargeom.templates.parallel.spec import make_spec, variants",
        "faulty/solids.py": FAULTY,
        "faulty-1.dist-info/METADATA": "Metadata-Version: 2.1\nName: faulty\nVersion: 1",
        "faulty-1.dist-info/entry_points.txt": "[geargeom.templates]\nfaulty = faulty",
    }.items():
        (site / name).parent.mkdir(parents=True, exist_ok=True)
        (site / name).write_text(text)
    toml = maker / "catalog.toml"
    toml.write_text(toml.read_text().replace('template = "parallel"', 'template = "faulty"'))
    status, result = run(*flags, "--formats", "step", "--timeout", "8", "--jobs", "2", PYTHONPATH=str(site))
    reasons = {failure["unit"]: failure["reason"] for failure in result["failed"]}
    assert (status, len(result["built"]), len(result["stale"])) == (1, 12, 6)
    assert "crashed" in reasons["TDN 225"] and "after 8 s" in reasons["TDN 250"] and "a bug" in reasons["TDN 280"]
    (site / "faulty/solids.py").write_text("from geargeom.templates.parallel.solids import parts")
    status, result = run(*flags, "--formats", "step", PYTHONPATH=str(site))
    assert (status, sum(name.endswith(".step") for name in result["built"])) == (0, 9)  # the family's template changed


@pytest.mark.sweep
def test_a_killed_run_resumes_and_ends_like_a_clean_one(maker, tmp_path, flags):
    out = tmp_path / "library"
    with subprocess.Popen([*GEARGEOM, *flags, "--jobs", "1"]) as first:
        while len(list(out.glob("mini/TDN/*.dxf"))) < 6 and first.poll() is None:
            time.sleep(0.01)
        first.kill()
    left = {name: value for name, value in tree(out).items() if name.startswith("mini/TDN/TDN")}
    (out / "mini/TDN/.x.step.00.geargeom-partial").write_text("half")
    status, result = run(*flags)
    assert (status, result["unchanged"]) == (0, len(left)) and result["built"]
    api.regen(out=tmp_path / "clean", catalogs=maker.parent, catalog="mini", type="TDN")
    assert left.items() <= tree(out).items() and tree(out) == tree(tmp_path / "clean")
    edit(maker / "dimensions/TDN.csv", "250", T="710")
    assert units_of(run(*flags)[1]["built"]) == {"TDN-250"}


@pytest.mark.sweep
def test_the_same_bytes_whatever_the_folder_jobs_order_seed_and_clock(tmp_path):
    """A share of every family, in every format. Two runs can agree by luck, hence five for STEP and DXF."""
    chosen = ["regen", "--type", "TDA,CDN,MAGMA-2,RALPE-D,A,TF", "--shard", "1/30", "--out"]
    everything = "step,dxf,pdf,svg,stl,glb,png"
    trees = []
    for seed, zone in enumerate(("UTC", "Pacific/Kiritimati", "America/Adak", "Asia/Tokyo", "Europe/Madrid")):
        out = tmp_path / ("library " + "é" * seed)
        environment = {"PYTHONHASHSEED": str(seed), "TZ": zone, "SOURCE_DATE_EPOCH": str(10**8 * seed)}
        for formats in ((everything,), ("glb,pdf", everything))[seed] if seed < 2 else ("step,dxf",):
            assert run(*chosen, out, "--formats", formats, "--jobs", 1 + seed % 2, **environment)[0] == 0
        trees.append(tree(out))
    assert len({name.split("/")[1] for name in trees[0] if "/" in name}) == 6
    assert trees[0] == trees[1]
    assert {name for other in trees for name, _ in other.items() - trees[0].items() if "/" in name} == set()
