"""The manual's examples run as typed, and its links lead somewhere."""

import re
import runpy
import shlex
import shutil
from pathlib import Path

import pytest

from geargeom.checks import strength
from geargeom.drive.steel import screen
from geargeom.output.formats import format_names
from geargeom.plugins import registered

ROOT = Path(__file__).resolve().parent.parent
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md"), *ROOT.glob("catalogs/**/*.md")])
RUN_ELSEWHERE = {"plugins.md", "tutorial.md"}  # in test_declarations.py and test_tutorial.py


def text_of(path):
    return path.read_text(encoding="utf-8")


def prose(page):
    return re.sub(r"^```.*?^```", "", text_of(page), flags=re.M | re.S)


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text_of(page), re.M | re.S)


def commands(page):
    lines = "".join(blocks(page, "sh")).replace("\\\n", " ").splitlines()
    return [
        line.removeprefix("./run ")
        for line in lines
        if line.removeprefix("./run ").startswith(("geargeom ", "cp examples/"))
    ]


def by_page(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.relative_to(ROOT).as_posix())


@pytest.mark.sweep
@by_page([page for page in PAGES if commands(page) and page.name not in RUN_ELSEWHERE])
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


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return [re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings]


def links(page):
    """The file and the anchor of each link within the project."""
    found = re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose(page))
    return [((page.parent / target).resolve() if target else page, anchor) for target, anchor in found]


@by_page(PAGES)
def test_links_lead_to_a_file_and_a_heading(page):
    for path, anchor in links(page):
        assert path.exists(), path
        assert not anchor or anchor in anchors(path), f"{path.name}#{anchor}"


def test_code_and_catalogues_name_pages_that_exist():
    folders = ("geargeom", "templates", "catalogs", "examples", "freecad", "benchmarks", ".github")
    files = (path for name in folders for path in (ROOT / name).rglob("*") if path.suffix in (".py", ".toml", ".yml"))
    named = {found for path in files for found in re.findall(r"(docs/[\w/-]+\.md)#?([\w-]*)", text_of(path))}
    assert named
    for name, anchor in named:
        assert (ROOT / name).exists() and (not anchor or anchor in anchors(ROOT / name)), name


def test_every_page_and_picture_can_be_reached_from_the_readme():
    reached = [ROOT / "README.md"]
    for page in reached:
        reached += {path for path, _ in links(page)}.difference(reached) if page.suffix == ".md" else ()
    assert {path for path in (ROOT / "docs").rglob("*") if path.suffix in (".md", ".png")} <= set(reached)


def test_a_page_that_says_model_labelled_links_to_its_meaning():
    saying = [page for page in PAGES if "model-labelled" in prose(page) and page.name != "glossary.md"]
    assert [page.name for page in saying if (ROOT / "docs/glossary.md", "model-labelled") not in links(page)] == []


def test_the_reference_is_current():
    current = text_of(ROOT / "docs/reference.md") == runpy.run_path(str(ROOT / "docs/make_reference.py"))["page"]()
    assert current, "a declaration has changed: run `python docs/make_reference.py`"


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("procedures/README.md", lambda: registered("procedures")),
        ("build.md", format_names),
        ("loads.md", lambda: strength.RULES),
        ("steelwork.md", lambda: screen.RULES),
    ],
)
def test_what_is_declared_is_explained_in_a_table(page, names):
    first_cells = " ".join(re.findall(r"^\| (.*?) \|", text_of(ROOT / "docs" / page), re.M))
    assert set(names()) <= set(re.findall(r"`([\w-]+)`", first_cells))
