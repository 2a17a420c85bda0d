"""Find a Python for which the CAD kernel has a build."""

from __future__ import annotations

import json
import os
import subprocess
import sys
from typing import NamedTuple

from launcher import Refusal

OLDEST = (3, 11)
NEWEST = (3, 14)
_QUESTION = """
import json, os, sys, sysconfig
print(json.dumps([
    os.path.abspath(getattr(sys, "_base_executable", sys.executable)),
    sys.version_info[:2],
    sysconfig.get_platform(),
    sys.maxsize > 2**32,
    bool(sysconfig.get_config_var("Py_GIL_DISABLED")),
]))
"""


class Python(NamedTuple):
    path: str  # of the installation itself, even if an environment's Python was asked
    version: tuple[int, ...]
    platform: str
    is_64_bit: bool
    is_free_threaded: bool

    @property
    def fault(self) -> str:
        """Why the kernel cannot be installed into it; empty if it can."""
        if self.version < OLDEST:
            return f"is Python {dotted(self.version)}, which is too old"
        if self.version > NEWEST:
            return f"is Python {dotted(self.version)}, for which the CAD kernel has no build yet"
        if not self.is_64_bit:
            return "is a 32-bit Python, for which the CAD kernel has no build"
        if self.platform == "win-arm64":
            return "is Python for ARM64; on Windows the CAD kernel needs the one for x64"
        if self.is_free_threaded:
            return "is a free-threaded Python, for which the CAD kernel has no build"
        return ""


def dotted(version: tuple[int, ...]) -> str:
    return ".".join(map(str, version))


def ask(*command: str) -> Python | None:
    """The Python that a command starts; None if it starts none."""
    try:
        done = subprocess.run([*command, "-c", _QUESTION], stdin=subprocess.DEVNULL, capture_output=True, timeout=60)
        path, version, *build = json.loads(done.stdout.splitlines()[-1])
    except (OSError, subprocess.TimeoutExpired, ValueError, IndexError):
        return None
    return Python(path, tuple(version), *build)


def _others() -> list[tuple[str, ...]]:
    """The commands by which systems offer Pythons side by side, the newest first."""
    versions = [f"3.{minor}" for minor in range(NEWEST[1], OLDEST[1] - 1, -1)]
    named: list[tuple[str, ...]] = [(f"python{version}",) for version in (*versions, "3", "")]
    return [("py", f"-{version}") for version in versions] + named if os.name == "nt" else named


def choose() -> Python:
    """The one that PYTHON names; else the one that runs the launcher, or another if that one will not do."""
    named = os.environ.get("PYTHON", "").strip('"')
    first = ask(named or sys.executable)
    if first and not first.fault:
        return first
    for command in [] if named else _others():
        other = ask(*command)
        if other and not other.fault:
            return other
    raise Refusal(
        f"geargeom needs a 64-bit Python {dotted(OLDEST)} to {dotted(NEWEST)}."
        f" {f'PYTHON names {named}, which' if named else sys.executable} {first.fault if first else 'does not start'}."
        f" Install Python {dotted(NEWEST)} from https://www.python.org/downloads/ and run this again,"
        " or set PYTHON to the path of one that you have."
    )
