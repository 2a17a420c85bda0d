"""docs/catalogs.md says what is so."""

import re
import shlex
from dataclasses import astuple
from pathlib import Path

import pytest

from geargeom import api
from support.editing import EXAMPLE

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs" / "catalogs.md").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def bundled():
    return api.lint()


def test_the_bundled_catalogues_have_no_finding(bundled):
    assert bundled.findings == ()


def test_the_counts_of_cells_are_current(bundled):
    assert len(bundled.catalogs) == 5
    for counts in bundled.catalogs:
        assert f"| {' | '.join(map(str, astuple(counts)))} |" in PAGE, "copy the table that `geargeom lint` prints"


def test_the_page_shows_the_example_as_it_is():
    shown = re.findall(r"`([\w/]+\.(?:csv|toml))`[^`]*?:\n\n```\w+\n(.*?)```", PAGE, re.DOTALL)
    assert len(shown) >= 4
    for name, text in shown:
        assert (EXAMPLE / "borealis" / name).read_text(encoding="utf-8").count(text) == 1, name


def test_the_walk_through_selects_and_builds_with_no_python(cli, tmp_path, monkeypatch):
    import cadquery

    monkeypatch.chdir(ROOT)
    lines = re.findall(r"^geargeom (.*examples/catalogs.*)$", PAGE.replace("\\\n", ""), re.MULTILINE)
    runs = [cli(*shlex.split(line.replace("outputs/borealis", tmp_path.as_posix())), "--json") for line in lines]
    assert [run.status for run in runs] == [0, 0, 0]
    linted, selected, built = (run.json for run in runs)
    assert linted["findings"] == []
    best = selected["candidates"][0]
    assert (best["unit"], best["required_kw"], best["rating_kw"]) == ("BH 30", 22 * 1.5, 39)
    box = cadquery.importers.importStep(built["files"]["step"]).val().BoundingBox()
    # From the row of size 30: h, H - h, m + k, e and L - e.
    assert (box.zmin, box.zmax, box.ymax, box.xmin, box.xmax) == pytest.approx((-200, 240, 300, -225, 510), abs=0.1)
