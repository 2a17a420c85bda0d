"""The manual's examples run as typed, and its links lead somewhere."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
NEEDS_AN_INSTALL = {"plugins.md"}  # its commands run in the test that installs the example package


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def commands(page):
    lines = "".join(blocks(page, "sh")).replace("\\\n", " ").splitlines()
    return [
        line.removeprefix("./run ")
        for line in lines
        if line.removeprefix("./run ").startswith(("geargeom ", "cp examples/"))
    ]


def by_page(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pytest.mark.sweep
@by_page([page for page in PAGES if commands(page) and page.name not in NEEDS_AN_INSTALL])
def test_shell_examples_run(page, cli, tmp_path, monkeypatch):
    for folder in ("examples", "catalogs"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    for line in commands(page):
        if line.startswith("cp "):
            shutil.copy(*shlex.split(line)[1:])
            continue
        run = cli(*shlex.split(line, comments=True)[1:])
        assert run.status == (1 if "# exits 1" in line else 0), f"{line}\n{run.err}{run.out}"


def test_the_script_example_prints_a_unit(capsys):
    exec(blocks(ROOT / "docs/selection.md", "python")[0], {})
    assert re.fullmatch(r"\w+ \d+ \d+% passed\n", capsys.readouterr().out)


@by_page(PAGES)
def test_links_lead_to_a_file_and_a_heading(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings]
