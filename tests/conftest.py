import json
import os
import re
import shutil
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import settings

from geargeom.catalog.registry import open_catalogs
from geargeom.cli import main
from geargeom.workers import cores
from support.drives import choice_of, drive_file

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")
MOST_PROCESSES = 8  # each holds a CAD kernel, and some start workers of their own


def is_whole_suite(config):
    """No file, test or keyword is named, and nothing is asked for that needs one process."""
    narrowing = ("keyword", "lf", "stepwise", "collectonly", "usepdb", "trace")
    paths = {Path(config.invocation_params.dir, path).resolve() for path in config.args}
    return (
        paths <= {Path(__file__).resolve().parent, config.rootpath.resolve()}
        and not any(config.getoption(name, None) for name in narrowing)
        and config.getoption("capture") != "no"
    )


@pytest.hookimpl(wrapper=True)
def pytest_cmdline_main(config):
    """The whole suite takes every core, unless `-n` says otherwise. A file's tests stay together to share fixtures."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # more threads than cores only spin
    is_undecided = config.getoption("numprocesses", 0) is None and not hasattr(config, "workerinput")
    if is_undecided and cores() > 1 and is_whole_suite(config):
        config.option.numprocesses = min(cores(), MOST_PROCESSES)
        if config.option.dist == "no":
            config.option.dist = "worksteal" if config.option.markexpr == "sweep" else "loadfile"
    return (yield)


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture(autouse=True)
def terminal_width(monkeypatch):
    """Output folds to the terminal, and no test may depend on the one that it runs in."""
    monkeypatch.setenv("COLUMNS", "160")


@pytest.fixture
def cli(capsys):
    """Run the command line in this process: `cli("show", "TDN 250", "--json").json`."""

    def run(*arguments):
        capsys.readouterr()
        status = main([str(argument) for argument in arguments])
        done = Run(status, *capsys.readouterr())
        assert not re.search("[\ufdd0-\ufdd9]|\\\\ufdd[0-9]", done.out + done.err), "a mention was left unspelt"
        return done

    return run


@pytest.fixture(scope="session")
def catalogs():
    return open_catalogs()


@pytest.fixture
def chosen_drive(tmp_path):
    """What is chosen for a drive file. Takes the arguments of `drive_file`, less its folder."""
    return lambda *arguments, **sections: choice_of(drive_file(tmp_path, *arguments, **sections))


@pytest.fixture
def copy_catalog(tmp_path, catalogs):
    """Copy a bundled maker into a folder for `--catalogs`; returns the maker's folder, whose parent that is."""

    def copy(catalog_id, into="catalogs"):
        return Path(shutil.copytree(catalogs[catalog_id].folder, tmp_path / into / catalog_id))

    return copy
