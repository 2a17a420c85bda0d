"""The tutorial's commands run as typed, and give what it quotes."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGE = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
STEPS = re.findall(r"^## \d\. .*?(?=^## )", PAGE, re.M | re.S)
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```", re.M | re.S)
FILES = {path.name: path.read_text(encoding="utf-8") for path in (ROOT / "examples/tutorial").iterdir()}


def squeezed(text):
    return " ".join(text.split())


def figures(text):
    return set(re.findall(r"\d+(?:\.\d+)?", text))


@pytest.fixture
def follow(cli, tmp_path, monkeypatch):
    """Run some steps. What one quotes is in the latest output, and each figure in its prose is in a run or a file."""
    shutil.copytree(ROOT / "examples/tutorial", tmp_path / "examples/tutorial")
    monkeypatch.chdir(tmp_path)

    def run(steps):
        output = ""
        for step in steps:
            known = figures(output + "".join(FILES.values()))
            for language, text in BLOCK.findall(step):
                if language == "sh":
                    done = cli(*shlex.split(text)[1:])
                    assert done.status == 0, done.err + done.out
                    output = squeezed(done.out)
                    known |= figures(text + output)
                for line in text.splitlines() if language == "text" else ():
                    assert re.search(".*".join(re.escape(squeezed(part)) for part in line.split("…")), output), line
            prose = re.sub(r"^## \d|step \d|3D", "", BLOCK.sub("", step))
            assert figures(prose) <= known

    return run


def test_the_selection_is_as_quoted(follow):
    assert len(STEPS) == 6
    follow(STEPS[:2])


def test_the_files_are_as_quoted():
    quoted = [text for language, text in BLOCK.findall(PAGE) if language in ("toml", "csv")]
    assert quoted[0] == FILES["cv-101.toml"]
    for name, text in zip(("certified.csv", "cv-101-final.toml", "cv-101-final.toml"), quoted[1:], strict=True):
        assert set(text.splitlines()) <= set(FILES[name].splitlines())


@pytest.mark.sweep
def test_the_drive_and_its_drawings_are_as_quoted(follow):
    import pypdfium2

    def lettering(folder, sheet):
        with pypdfium2.PdfDocument(next(Path("outputs/tutorial", folder).glob("*.pdf"))) as document:
            return squeezed(document[sheet - 1].get_textpage().get_text_range())

    follow(STEPS[2:])
    named = re.findall(r"^\| `(cv-101\S+)`", PAGE, re.M)
    assert named and all(Path("outputs/tutorial/first", name).exists() for name in named)
    assert {"335*", "250*"} <= set(lettering("unconfirmed", 1).split())
    assert {"340", "250"} <= set(lettering("confirmed", 1).split())
    issued = lettering("issued", 2)
    assert all(words in issued for words in ("FOR CONSTRUCTION, WITH HOLDS", "Q-104", "2027-02-01", "CD-4711"))
