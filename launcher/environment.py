"""The project's own environment, `.venv`: what it holds, and bringing it up to date."""

from __future__ import annotations

import contextlib
import ctypes
import errno
import hashlib
import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path
from typing import Iterator, NamedTuple

from launcher import Refusal, pythons, say

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / ("python.exe" if os.name == "nt" else "python")
_RECORD = VENV / "installed.json"
_LOCK = ROOT / ".venv.lock"
_SYSTEM_LIBRARIES = {"libGL.so.1": "libgl1", "libX11.so.6": "libx11-6"}


class Record(NamedTuple):
    """What was installed. `pins` is empty until an install has ended well."""

    root: str = ""
    python: str = ""  # the installation that the environment leans on
    pins: str = ""
    extras: tuple[str, ...] = ()

    @property
    def is_sound(self) -> bool:
        """An environment's scripts hold its path, so it outlives neither a move nor its Python."""
        return self.root == str(ROOT) and os.path.exists(self.python) and PYTHON.exists()

    def lacks(self, extras: set[str]) -> bool:
        return not (self.is_sound and self.pins == _pins() and extras <= set(self.extras))

    def save(self) -> None:
        _RECORD.write_text(json.dumps(self._asdict()), encoding="utf-8")


def installed() -> Record:
    try:
        return Record(**json.loads(_RECORD.read_bytes()))
    except (OSError, ValueError, TypeError):
        return Record()


def _pins() -> str:
    declared = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt"))
    return hashlib.sha256(declared).hexdigest()


def _is_taken(descriptor: int) -> bool:
    """Lock a file, unless another process has. The system frees it, however this process ends."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        return error.errno in (errno.EACCES, errno.EAGAIN)  # else the file system has no locks
    return False


@contextlib.contextmanager
def _alone() -> Iterator[None]:
    with _LOCK.open("ab") as lock:
        if _is_taken(lock.fileno()):
            say("Waiting for another install into this folder to end.")
            while _is_taken(lock.fileno()):
                time.sleep(0.2)
        yield


def _succeeds(*command: str | Path, quietly: bool = False) -> bool:
    """Run a step. One that prints nothing of its own gets a dot every few seconds."""
    output = subprocess.DEVNULL if quietly else sys.stderr
    arguments = list(map(str, command))
    with subprocess.Popen(arguments, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=output, stderr=output) as step:
        while True:
            try:
                return step.wait(timeout=3) == 0
            except subprocess.TimeoutExpired:
                say("." if quietly else "", end="")


def _with_environment(record: Record) -> Record:
    """Make `.venv`, unless there is one that can be kept, with whatever its user has added to it."""
    python = pythons.ask(str(PYTHON))
    is_in_place = record.is_sound or not record.root
    if python and not python.fault and is_in_place and _succeeds(PYTHON, "-m", "pip", "--version", quietly=True):
        return record._replace(root=str(ROOT), python=os.path.realpath(python.path))
    python = pythons.choose()
    if record.root:
        cause = "its Python no longer works" if record.root == str(ROOT) else f"it was made in {record.root}"
        say(f"Making .venv anew, as {cause}. Install any plugins again.")
    say(f"Making {VENV} with Python {pythons.dotted(python.version)}.")
    if not _succeeds(python.path, "-m", "venv", "--clear", VENV):
        raise Refusal(
            f"Cannot make {VENV}; the cause is above. Close any program that runs from that folder."
            " On Debian or Ubuntu, install python3-venv."
        )
    return Record(str(ROOT), os.path.realpath(python.path), extras=record.extras)


def _forget_broken_packages() -> None:
    """pip takes a package that it was stopped from unpacking for a whole one. It writes INSTALLER at the end."""
    for pattern in ("Lib/site-packages/*.dist-info", "lib/*/site-packages/*.dist-info"):
        for package in VENV.glob(pattern):
            if not (package / "INSTALLER").exists():
                shutil.rmtree(package)


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _install_system_libraries() -> None:
    """The kernel links these even with no display. To a user who is not root, geargeom names them when it needs to."""
    if sys.platform == "linux" and os.getuid() == 0 and shutil.which("apt-get"):
        missing = [package for library, package in _SYSTEM_LIBRARIES.items() if not _loads(library)]
        if missing:
            say(f"Installing the system libraries {' and '.join(missing)}.")
            apt = ("env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-y", "-qq")
            if not (_succeeds(*apt, "update") and _succeeds(*apt, "install", *missing)):
                say("They were not installed. Models and drawings need them; selecting does not.")


def _install_packages(extras: tuple[str, ...]) -> None:
    _forget_broken_packages()
    project = f".[{','.join(extras)}]" if extras else "."
    pip = (PYTHON, "-m", "pip", "install", "--disable-pip-version-check", "--only-binary=:all:", "--no-compile")
    if not _succeeds(*pip, "--constraint", "constraints.txt", "--editable", project):
        raise Refusal(
            "The install failed; pip gives the cause above. Run the same command again once that is cured."
            " docs/install.md lists the usual causes."
        )


def _compile() -> None:
    say("Compiling, so that commands start quickly", end=" ")
    folders = (VENV / ("Lib" if os.name == "nt" else "lib"), "geargeom", "templates")
    _succeeds(PYTHON, "-m", "compileall", "-qq", "-j", "0", *folders, quietly=True)  # some ship broken samples
    say("")


def _install(extras: set[str]) -> None:
    started = time.monotonic()
    record = _with_environment(installed())
    wanted = tuple(sorted({*extras, *record.extras}))
    if record.pins == _pins():
        say(f"Adding to .venv what this command needs: {', '.join(sorted(extras - set(record.extras)))}.")
    else:
        say("Installing geargeom into .venv. The first time, the CAD kernel takes a few minutes.")
        record._replace(pins="").save()
        _install_system_libraries()
    _install_packages(wanted)
    record._replace(pins=_pins(), extras=wanted).save()
    _compile()
    say(f"Installed in {time.monotonic() - started:.0f} s.")


def provide(extras: set[str]) -> None:
    """Have geargeom installed at the pinned versions, with these extras and those that it had."""
    try:
        if installed().lacks(extras):
            with _alone():
                if installed().lacks(extras):
                    _install(extras)
    except OSError as error:
        raise Refusal(f"Cannot install into {VENV}: {error}. Keep the project in a folder of your own.") from None
