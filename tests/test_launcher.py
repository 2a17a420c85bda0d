"""The launcher, in a copy of its own. Its environments are real; pip is a stand-in that notes what it is asked for."""

import ast
import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from launcher import commands, pythons

ROOT = Path(__file__).parent.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
PIP = """
import os, sys
if "install" in sys.argv:
    print("Collecting cadquery", flush=True)
    with open("asked.txt", "a") as asked:
        print(sys.argv[-1], file=asked)
    if os.environ.get("FAIL", "never") in sys.argv[-1]:
        sys.exit(1)
"""
SITE = """
import os, sys
if sys.orig_argv[1:3] == ["-m", "venv"]:
    sys.argv.append("--without-pip")
if "VERSION" in os.environ:
    sys.version_info = tuple(map(int, os.environ["VERSION"].split(".")))
"""
PREFIX = ("python", "-m", "prefix")


class Clone:
    def __init__(self, folder):
        self.root = folder / "my gears [ñ]"
        shutil.copytree(ROOT / "launcher", self.root / "launcher")
        for name in ("run", "run.py", "pyproject.toml", "constraints.txt"):
            shutil.copy(ROOT / name, self.root)
        self.stand_ins = folder / "stand-ins"
        self.stand_ins.mkdir()
        (self.stand_ins / "prefix.py").write_text("import sys; print(sys.prefix)", encoding="utf-8")
        (self.stand_ins / "pip.py").write_text(PIP, encoding="utf-8")
        (self.stand_ins / "sitecustomize.py").write_text(SITE, encoding="utf-8")

    def start(self, *arguments, launcher=None, **variables):
        variables = {"PYTHONPATH": str(self.stand_ins), "PYTHON": "", "PYTHONIOENCODING": "utf-8", **variables}
        return subprocess.Popen(
            [*(launcher or (sys.executable, self.root / "run.py")), *arguments],
            cwd=self.stand_ins,
            env=os.environ | variables,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
        )

    def run(self, *arguments, **settings):
        process = self.start(*arguments, **settings)
        out, err = process.communicate(timeout=120)
        return subprocess.CompletedProcess(arguments, process.returncode, out, err)

    @property
    def asked(self):
        return (self.root / "asked.txt").read_text(encoding="utf-8").split()


@pytest.fixture
def clone(tmp_path):
    return Clone(tmp_path)


def test_it_installs_once_and_passes_on_arguments_folder_and_status(clone):
    first = clone.run(*PREFIX)
    assert Path(first.stdout.strip()).samefile(clone.root / ".venv")  # and nothing else is on standard output
    assert "Collecting cadquery" in first.stderr
    (clone.stand_ins / "echo.py").write_text("import sys; print(sys.argv[1:]); sys.exit(7)", encoding="utf-8")
    words = ["two words", "", 'a "quote"', "Ø40 & 50%", "ends\\"]
    for launcher in (None, *([[clone.root / "run"]] if os.name == "posix" else [])):
        again = clone.run("python", "-m", "echo", *words, launcher=launcher)
        assert (again.returncode, again.stdout, again.stderr) == (7, f"{words}\n", "")
    unknown = clone.run("no-such-program")
    assert unknown.returncode == 127 and "no program 'no-such-program'" in unknown.stderr
    assert clone.asked == ["."]


def test_extras_add_up_and_outlast_new_pins(clone):
    clone.run("--install", "ifc")
    clone.run("--install", "lint")
    clone.run("--install", "ifc", "lint")
    (clone.root / ".venv/plugin").touch()
    (clone.root / "constraints.txt").write_text("numpy==1", encoding="utf-8")
    clone.run("--install")
    assert clone.asked == [".[ifc]", ".[ifc,lint]", ".[ifc,lint]"]
    assert (clone.root / ".venv/plugin").exists()


def test_a_half_finished_install_is_finished(clone):
    (clone.root / ".venv").mkdir()  # stopped before it had a Python
    failed = clone.run(*PREFIX, FAIL=".")
    assert (failed.returncode, failed.stdout) == (2, "")
    assert "The install failed" in failed.stderr and "Traceback" not in failed.stderr
    half_unpacked = next((clone.root / ".venv").rglob("site-packages")) / "vtk-9.dist-info"
    half_unpacked.mkdir()
    assert clone.run(*PREFIX).returncode == 0
    assert clone.asked == [".", "."] and not half_unpacked.exists()


def test_a_command_goes_on_without_a_feature_that_cannot_be_installed(clone):
    done = clone.run("python", "-c", "print('ran')", FAIL="ocr")
    assert (done.returncode, done.stdout) == (0, "ran\n")
    assert "Going on without: ifc, ocr, web." in done.stderr


def test_a_moved_clone_is_installed_anew(clone):
    clone.run("--install", "web")
    (clone.root / ".venv/stale").touch()
    clone.root = clone.root.rename(clone.root.with_name("elsewhere"))
    assert "anew, as it was made in" in clone.run(*PREFIX).stderr
    assert clone.asked == [".[web]", ".[web]"] and not (clone.root / ".venv/stale").exists()


def test_two_at_once_install_once(clone):
    both = [clone.start(*PREFIX), clone.start(*PREFIX)]
    assert all(".venv" in one.communicate(timeout=120)[0] for one in both)
    assert clone.asked == ["."]


@pytest.mark.parametrize(
    ("version", "said"), [("2.7", "this is 2.7"), ("3.10", "3.10, which is too old"), ("3.15", "has no build yet")]
)
def test_a_python_out_of_range_is_refused(clone, version, said):
    done = clone.run("geargeom", VERSION=version, PYTHON=sys.executable)
    assert done.returncode == 2
    assert "3.11 to 3.14" in done.stderr and said in done.stderr
    assert not (clone.root / ".venv").exists()


def test_another_python_is_found_when_this_one_is_too_new(monkeypatch):
    def ask(*command):
        versions = {sys.executable: (3, 15), "python3.12": (3, 12), "python3": (3, 9)}
        return pythons.Python(command[0], versions[command[0]], "", True, False) if command[0] in versions else None

    monkeypatch.delenv("PYTHON", raising=False)
    monkeypatch.setattr(pythons, "ask", ask)
    assert pythons.choose().path == "python3.12"


@pytest.mark.skipif(os.name != "posix", reason="sends a signal to a process group")
def test_waiting_as_on_windows_leaves_ctrl_c_to_the_command():
    command = "import os, time\ntry: os.killpg(0, 2); time.sleep(60)\nexcept KeyboardInterrupt: raise SystemExit(5)"
    code = "import sys; from launcher.commands import wait_for; sys.exit(wait_for(sys.argv[1:]))"
    done = subprocess.run(
        [sys.executable, "-c", code, sys.executable, "-c", command],
        cwd=ROOT,
        start_new_session=True,
        capture_output=True,
    )
    assert (done.returncode, done.stderr) == (5, b"")


@pytest.mark.parametrize(
    ("line", "extras"),
    [
        ("geargeom design --power 55 --out ifc-files", ""),
        ("geargeom serve --help", ""),
        ("geargeom --json serve", "ifc web"),
        ("python -m geargeom serve", "ifc web"),
        ("geargeom build A4 --formats=step,IFC", "ifc"),
        ("geargeom batch plant.csv --drives", "ifc"),
        ("geargeom import scan.pdf", "ocr"),
        ("python benchmarks/plant.py", "ifc ocr web"),
        ("python -m pytest --help", "ifc ocr test web"),
        ("ruff check", "lint"),
        ("pip install docs/example-plugin", ""),
    ],
)
def test_what_a_command_needs(line, extras):
    assert commands.tools_for(line.split()) | commands.features_for(line.split()) == set(extras.split())


def test_it_agrees_with_the_project():
    minors = range(pythons.OLDEST[1], pythons.NEWEST[1] + 1)
    assert PROJECT["requires-python"] == f">=3.{minors.start},<3.{minors.stop}"
    assert re.findall(r":: 3\.(\d+)", " ".join(PROJECT["classifiers"])) == list(map(str, minors))
    assert set(PROJECT["optional-dependencies"]) == commands.EXTRAS
    for name in ("run", "run.py", "README.md", "docs/install.md"):
        assert f"3.{minors[0]} to 3.{minors[-1]}" in (ROOT / name).read_text(encoding="utf-8")


def test_old_pythons_can_read_it():
    entry = ast.parse((ROOT / "run.py").read_bytes())
    assert not any(isinstance(node, ast.JoinedStr | ast.FunctionDef | ast.AnnAssign) for node in ast.walk(entry))
    for path in ROOT.glob("launcher/*.py"):
        assert ast.parse(path.read_bytes(), feature_version=(3, 7)).body
