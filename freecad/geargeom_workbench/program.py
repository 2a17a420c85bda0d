"""The installed geargeom, called through its flags and its JSON."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

import FreeCAD

from . import ROOT

PREFERENCES = "User parameter:BaseApp/Preferences/Mod/Geargeom"
_TIME_LIMIT_S = 180
# FreeCAD and its launchers point these at FreeCAD's own Python, Qt and kernel, which would break geargeom's.
_NOT_PASSED_ON = ("PYTHON", "LD_LIBRARY_PATH", "LD_PRELOAD", "DYLD_", "QT_", "CSF_", "CASROOT")
_FIX = "Install geargeom, and give its path under Edit > Preferences > Geargeom."


class Refusal(RuntimeError):
    """Why there is no unit, in words for the user."""


def find() -> str:
    """The preference; if that is empty, the geargeom that installed the add-on, or the one on PATH."""
    chosen = FreeCAD.ParamGet(PREFERENCES).GetString("Program").strip().strip('"')
    recorded = ROOT / "program.txt"
    installer = [recorded.read_text(encoding="utf-8").strip()] if recorded.exists() else []
    for name in [os.path.expanduser(chosen)] if chosen else [*installer, "geargeom"]:
        if found := shutil.which(name):
            return found
    raise Refusal(f"There is no geargeom program {f'at {chosen}' if chosen else 'on PATH'}. {_FIX}")


def call(*arguments: str) -> dict[str, Any]:
    """The JSON of one command."""
    program = find()
    try:
        done = subprocess.run(
            [program, *arguments, "--json"],
            env={name: value for name, value in os.environ.items() if not name.startswith(_NOT_PASSED_ON)},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=_TIME_LIMIT_S,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except subprocess.TimeoutExpired:
        raise Refusal(f"{program} gave no answer in {_TIME_LIMIT_S} s. Try it in a terminal.") from None
    except OSError as error:
        raise Refusal(f"{program} cannot be run: {error.strerror}. {_FIX}") from None
    try:
        answer = json.loads(done.stdout)
    except ValueError:
        answer = None
    if isinstance(answer, dict) and "error" in answer:
        raise Refusal(answer["error"])
    if done.returncode or not isinstance(answer, dict):
        said = "".join(done.stderr.decode(errors="replace").strip().splitlines()[-1:])
        raise Refusal(f"{program} did not answer as geargeom does: {said or 'no message'}. {_FIX}")
    return answer


def catalog_flags(catalogs: str) -> list[str]:
    return [f"--catalogs={Path(catalogs)}"] if catalogs else []


def listed_units(catalogs: str = "") -> list[dict[str, Any]]:
    """The rows of `geargeom list`."""
    units = call("list", *catalog_flags(catalogs)).get("units")
    if not units or "ratios" not in units[0]:
        raise Refusal(f"{find()} is older than this add-on. Update geargeom.")
    return list(units)
