"""What regen builds, keeps and removes. A stand-in for the kernel keeps these quick; test_workers.py has the real."""

import errno
import json
import os
import re
import shutil
from dataclasses import replace
from pathlib import Path
from urllib.parse import unquote

import pytest

from geargeom import api
from geargeom.errors import InputError, OutputError
from geargeom.library import fingerprints, geometries, plan, update
from geargeom.output.formats import is_sheet
from geargeom.spec import make
from geargeom.workers import Outcome, Pool
from support.library import GEOMETRIES, edit, tree, units_of
from support.systems import link_folder

TDN_250 = "mini/TDN/TDN-250_i12.5-16_foot"


@pytest.fixture(autouse=True)
def jobs(monkeypatch):
    """The jobs that were run. Each file holds the data that it would be made from."""
    seen = []

    def run(self, job):
        seen.append(job)
        return Outcome({key: repr((key, job.spec, is_sheet(key) and job.rating)).encode() for key in job.keys})

    monkeypatch.setattr(Pool, "run_one", run)
    monkeypatch.setattr(Pool, "warm", lambda self: None)
    return seen


@pytest.fixture
def out(tmp_path):
    return tmp_path / "library"


@pytest.fixture
def regen(maker, out):
    return lambda **flags: api.regen(**{"out": out, "catalogs": maker.parent, "catalog": "mini", **flags})


def test_a_library_has_every_geometry_a_manifest_and_an_index(regen, out):
    first = regen()
    files = tree(out)
    manifest = json.loads((out / "manifest.json").read_text())
    assert (manifest["format"], len(manifest["geometries"])) == (1, GEOMETRIES)
    assert {record["path"]: record["sha256"] for record in manifest["files"]} == {n: files[n] for n in first.built}
    assert all(record[part] for record in manifest["files"] for part in ("data", "template", "generator", "kernel"))
    assert {f"{TDN_250}{end}" for end in (".step", "_mounting.dxf", "_foundation.dxf")} <= set(first.built)
    assert set(map(unquote, re.findall(r'href="([^#"]+)"', first.index.read_text()))) == set(first.built)
    times = {path: path.stat().st_mtime_ns for path in out.rglob("*")}
    again = regen()
    assert (again.ok, again.built, again.removed, again.unchanged) == (True, (), (), len(first.built))
    assert times == {path: path.stat().st_mtime_ns for path in out.rglob("*")}


def test_sheets_take_the_highest_torque_of_their_band(regen, maker, jobs):
    regen(type="TDN")
    rows = [line.split(",") for line in (maker / "ratings/TD.csv").read_text().splitlines()]
    band = [(float(r[1]), float(r[3])) for r in rows if r[0] == "250" and r[2] == "1500" and 12.5 <= float(r[1]) <= 16]
    (rating,) = (job.rating for job in jobs if job.spec.unit.size == "250" and job.rating.band == "12.5-16")
    assert (rating.ratio, rating.power_kw) == max(band, key=lambda row: row[0] * row[1])


def test_a_changed_dimension_rebuilds_its_unit_alone_as_a_fresh_build_would(regen, maker, out, tmp_path):
    regen()
    edit(maker / "dimensions/TDA.csv", "250", T="710")
    before = tree(out)
    checked = regen(check=True)
    assert (checked.ok, tree(out)) == (False, before)
    built = regen().built
    assert (units_of(built), built) == ({"TDA-250"}, checked.stale)
    regen(out=tmp_path / "fresh")
    assert tree(out) == tree(tmp_path / "fresh")


def test_a_borrowed_cell_rebuilds_the_unit_that_borrows_it(regen, maker):
    regen()
    edit(maker / "dimensions/TDN.csv", "250", G="112")
    assert units_of(regen().built) == {"TDN-250", "TDA-250"}


def test_a_changed_rating_rebuilds_sheets_and_no_solid(regen, maker):
    regen()
    edit(maker / "ratings/TD.csv", {"size": "250", "ratio": "14", "input_rpm": "1500"}, power_kw="209")
    built = regen().built
    assert units_of(built) == {"TDN-250", "TDA-250"}
    assert all("_i12.5-16_" in name and name.endswith(".dxf") and "drilling" not in name for name in built)


@pytest.mark.parametrize(
    ("source", "types", "suffixes"),
    [
        ("templates/split_housing/solids.py", {"TDN"}, {".step", ".dxf"}),
        ("templates/joint/solids.py", {"X"}, {".step", ".dxf"}),
        ("geargeom/drawing/phrases/notes.toml", {"TDN", "X"}, {".dxf"}),
        ("geargeom/output/step.py", {"TDN", "X"}, {".step"}),
        ("geargeom/cli/text.py", set(), set()),
    ],
)
def test_changed_code_rebuilds_what_it_makes(regen, monkeypatch, source, types, suffixes):
    chosen = {"catalog": "mini,couplings", "type": "TDN,X"}
    read = fingerprints.text_digest
    regen(**chosen)
    monkeypatch.setattr(fingerprints, "text_digest", lambda p: "edited" if p.as_posix().endswith(source) else read(p))
    built = regen(**chosen).built
    assert ({name.split("/")[1] for name in built}, {Path(name).suffix for name in built}) == (types, suffixes)


def test_a_new_package_rebuilds_the_formats_that_use_it(regen, monkeypatch):
    regen(type="TDN")
    version = fingerprints._version
    monkeypatch.setattr(fingerprints, "_version", lambda name: "99" if name == "ezdxf" else version(name))
    assert {Path(name).suffix for name in regen(type="TDN").built} == {".dxf"}


def test_a_removed_row_takes_only_our_own_files_with_it(regen, maker, out):
    built = regen().built
    foreign = out / "mini/TDA/TDA-225_notes.txt"
    marked = "mini/TDA/TDA-225_i18-20_foot_hollow_keyed_mounting.dxf"
    foreign.write_text("mine")
    (out / marked).write_text("my mark-up")
    edit(maker / "dimensions/TDA.csv", "225")
    edit(maker / "errata.csv", {"table": "dimensions/TDA", "row": "225"})
    result = regen()
    assert set(result.removed) == {name for name in built if "TDA-225" in name} - {marked}
    assert {name for name in tree(out) if "TDA-225" in name} == {marked, "mini/TDA/TDA-225_notes.txt"}
    assert marked in result.notes[0] and "TDA 225" not in result.index.read_text()
    assert regen(check=True).ok


def test_deleted_and_edited_files_are_made_again(regen, out):
    regen(type="TDN")
    before = tree(out)
    step = out / f"{TDN_250}.step"
    sheet = out / f"{TDN_250}_mounting.dxf"
    step.unlink()
    status = sheet.stat()
    sheet.write_bytes(sheet.read_bytes()[::-1])
    if os.name != "nt":  # where no time of change gives it away
        os.utime(sheet, ns=(status.st_atime_ns, status.st_mtime_ns))  # the same size and date
    (out / "index.html").write_text("gone")
    assert regen(type="TDN", check=True).stale == (f"{TDN_250}.step", f"{TDN_250}_mounting.dxf", "index.html")
    assert len(regen(type="TDN").built) == 2
    assert tree(out) == before


def test_a_filtered_run_leaves_the_rest_alone(regen, maker, out):
    regen()
    before = tree(out)
    assert regen(type="TDN", formats="step").removed == regen(shard="1/3").removed == ()
    assert tree(out) == before
    edit(maker / "dimensions/TDA.csv", "250", T="710")
    assert regen(type="TDN").built == ()
    models = regen(formats="step")
    assert not any(name.endswith(".dxf") for name in models.built) and "dxf files are out of date" in models.notes[0]


def test_shards_are_even_and_merge_by_copying(regen, out, tmp_path):
    shards = [regen(out=tmp_path / f"{k}", shard=f"{k}/4").built for k in (1, 2, 3, 4)]
    assert sorted(sum(name.endswith("mounting.dxf") for name in shard) for shard in shards) == [4, 4, 5, 5]
    for k in (3, 1, 4, 2):
        shutil.copytree(tmp_path / f"{k}", out, dirs_exist_ok=True)
    assert regen(check=True).ok and regen().built == ()
    assert sorted(name for shard in shards for name in shard) == list(regen(out=tmp_path / "whole").built)
    assert tree(out) == tree(tmp_path / "whole")


def test_shards_of_an_update_merge_onto_the_old_library(regen, maker, out, tmp_path):
    regen(type="TDA")
    before = tree(out)
    edit(maker / "dimensions/TDA.csv", "250", T="710")
    copies = [shutil.copytree(out, tmp_path / f"{k}") for k in (1, 2)]
    for k, copy in enumerate(copies, 1):
        regen(type="TDA", out=copy, shard=(k, 2))
        for name, _ in tree(copy).items() - before.items():
            shutil.copy(copy / name, out / name)
    assert regen(type="TDA").built == ()
    regen(type="TDA", out=tmp_path / "whole")
    assert tree(out) == tree(tmp_path / "whole")


def test_other_sides_and_sheet_options_are_built_when_asked(regen, jobs):
    regen(type="TDN")
    assert {Path(name).suffix for name in regen(type="TDN", lang="es").built} == {".dxf"}
    assert jobs[-1].options.sheets.lang == "es"
    sided = regen(type="TDN", lang="es", output_side="right,left")
    assert sided.unchanged == len(sided.built) and all("_out-left" in name for name in sided.built)


def test_a_typo_stops_the_run_before_anything_is_written(cli, regen, maker, out):
    edit(maker / "dimensions/TDA.csv", "250", T="7000")
    run = cli("regen", "--catalogs", maker.parent, "--catalog", "mini", "--out", out)
    assert run.status == 1 and "7000" in run.out and not out.exists()
    assert regen(type="TDN").ok
    before = tree(out)
    edit(maker / "dimensions/TDN.csv", "250", T="7OO")
    assert regen(type="TDN").findings and tree(out) == before


def test_a_warning_of_lint_is_shown_and_stops_nothing(cli, maker, out):
    (maker / "identities.csv").write_text("tables,rule,tolerance,note\nTDN,T = TDA.T,0,sibling table\n")
    edit(maker / "dimensions/TDN.csv", "250", T="710")
    run = cli("regen", "--catalogs", maker.parent, "--catalog", "mini", "--type", "TDN", "--out", out)
    assert run.status == 0 and "warning" in run.out and "T = TDA.T" in run.out and (out / "index.html").exists()


def test_a_unit_whose_cell_becomes_unusable_loses_its_files(regen, maker):
    regen(type="TDA")
    edit(maker / "dimensions/TDA.csv", "250", T="?")
    with (maker / "errata.csv").open("a") as errata:
        errata.write("dimensions/TDA,250,T,700,?,unusable,The maker withdrew it.\n")
    result = regen(type="TDA")
    assert (result.ok, units_of(result.removed)) == (True, {"TDA-250"})
    assert [one.unit for one in result.skipped] == ["TDA 250"]


@pytest.mark.parametrize("path", ["../victim.txt", "a/../../victim.txt", "{victim}", "mini/link/victim.txt"])
def test_a_manifest_cannot_point_outside_its_folder(regen, out, tmp_path, path):
    regen(type="TDN")
    victim = shutil.copy(out / f"{TDN_250}.step", tmp_path / "victim.txt")
    link_folder(out / "mini/link", tmp_path)
    manifest = json.loads((out / "manifest.json").read_text())
    record = next(record for record in manifest["files"] if record["path"] == f"{TDN_250}.step")
    manifest["files"].append(record | {"path": path.format(victim=victim)})
    (out / "manifest.json").write_text(json.dumps(manifest))
    assert regen(type="TDN").removed == () and victim.exists()


def test_damaged_records_cost_only_time(regen, out, cache_folder):
    regen(type="TDN")
    before = tree(out)
    for memo in cache_folder.rglob("*.json"):
        memo.write_bytes(memo.read_bytes().replace(b"TDN-250", b"TDN-999"))
    assert regen(type="TDN").built == ()
    (out / "manifest.json").write_bytes((out / "manifest.json").read_bytes()[:900])
    assert "damaged" in regen(type="TDN").notes[0] and tree(out) == before


def test_with_no_cache_folder_the_library_keeps_the_cache(regen, out, cache_folder):
    cache_folder.write_text("a file")
    first = regen(type="TDN")
    assert (out / ".geargeom-cache").exists() and regen(type="TDN").unchanged == len(first.built)


def test_other_peoples_index_and_manifest_are_never_overwritten(regen, out):
    out.mkdir()
    (out / "index.html").write_text("intranet")
    for text, word in (('{"name": "app"}', "not a geargeom"), ('{"kind": "geargeom library", "format": 2}', "Upgrade")):
        (out / "manifest.json").write_text(text)
        with pytest.raises(InputError, match=word):
            regen(type="TDN")
    (out / "manifest.json").unlink()
    assert regen(type="TDN").index.name == "geargeom-index.html"
    assert (out / "index.html").read_text() == "intranet"


def test_a_full_disk_leaves_whole_files_and_the_next_run_resumes(regen, out, tmp_path, monkeypatch):
    everything = regen(out=tmp_path / "whole").built
    room = iter(range(30))
    write = Path.write_bytes

    def filling(path, data):
        if next(room, None) is None:
            write(path, data[:10])
            raise OSError(errno.ENOSPC, "No space left on device")
        return write(path, data)

    with monkeypatch.context() as patch, pytest.raises(OutputError, match="Free some disk space"):
        patch.setattr(Path, "write_bytes", filling)
        regen()
    whole = tree(tmp_path / "whole")
    left = tree(out)
    del left["manifest.journal"]
    assert left.items() <= whole.items()
    resumed = regen()
    assert 20 < resumed.unchanged == len(everything) - len(resumed.built) and tree(out) == whole


def test_a_second_run_on_the_folder_is_refused(regen, out):
    with update.locked(out), pytest.raises(OutputError, match="Another regen"):
        regen(type="TDN")
    assert regen(type="TDN").ok


def test_the_progress_bar_is_for_terminals(regen, capsys, monkeypatch):
    regen(type="TDN")
    assert capsys.readouterr().err == ""
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    regen(type="TDA")
    assert "] 9/9" in capsys.readouterr().err


def test_catalogue_text_stays_text_in_the_index(regen, maker):
    toml = maker / "catalog.toml"
    toml.write_text(toml.read_text().replace('maker = "SOTECO"', 'maker = "<script>A&B"'))
    page = regen(type="TDN").index.read_text()
    assert "&lt;script&gt;A&amp;B" in page and "<script>" not in page


@pytest.mark.parametrize(
    "flags",
    ["--shard 0/2", "--shard 3/2", "--shard 2", "--jobs 0", "--jobs 1.5", "--timeout -1", "--formats dwg", "--lock x"],
)
def test_bad_flags_are_named(cli, out, flags):
    run = cli("regen", "--out", out, *flags.split())
    assert run.status == 2 and flags.split()[0] in run.err and not out.exists()


def test_check_of_a_missing_library_writes_nothing(cli, maker, out, cache_folder):
    run = cli("regen", "--catalogs", maker.parent, "--catalog", "mini", "--out", out, "--check", "--json")
    assert (run.status, run.json["built"], run.json["unchanged"]) == (1, [], 0)
    assert f"{TDN_250}.step" in run.json["stale"] and not out.exists() and not cache_folder.exists()


def test_a_templates_own_options_survive_the_cache(regen, out, jobs, monkeypatch):
    declared = {"seal": "viton", "shims": (1, 2)}
    variants = geometries.variants
    monkeypatch.setattr(geometries, "variants", lambda *size: [one.with_options(declared) for one in variants(*size)])

    def make_spec(catalogs, unit):
        spec = make.make_spec(catalogs, replace(unit, declared=()))
        return replace(spec, unit=replace(spec.unit, declared=unit.declared))

    monkeypatch.setattr(geometries, "make_spec", make_spec)
    monkeypatch.setattr(plan, "make_spec", make_spec)
    regen(type="TDN")
    (out / f"{TDN_250}_seal-viton_shims-1-2.step").unlink()
    monkeypatch.setattr(geometries, "variants", None)  # so the plan must come from the cache
    assert len(regen(type="TDN").built) == 1
    assert jobs[-1].spec.unit.declared == tuple(declared.items())


def test_the_geometries_of_a_size_are_built_in_a_row_and_mostly_in_one_shard(regen, jobs, tmp_path):
    regen(jobs=1)
    assert [job.spec.unit.size for job in jobs] == ["225"] * 6 + ["250"] * 6 + ["280"] * 6
    assert len(units_of(regen(out=tmp_path / "third", shard="1/3").built)) == 2
