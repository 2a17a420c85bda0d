"""What a command needs installed, and handing over to it."""

from __future__ import annotations

import os
import re
import shutil
import signal
import subprocess
import sys

from launcher import Refusal, environment, say

FEATURES = {"web", "ifc", "ocr"}
EXTRAS = FEATURES | {"test", "lint"}
_TOOLS = {"pytest": {"test", *FEATURES}, "playwright": {"test", *FEATURES}, "ruff": {"lint"}, "mypy": {"lint", "web"}}
_PYTHONS = ("python", "python3")
_USAGE = f"""\
usage: python run.py COMMAND [ARGUMENT...]   run geargeom, pytest, python, pip, ruff or mypy in .venv
       python run.py --install [EXTRA...]    only install, with any of: {", ".join(sorted(EXTRAS))}

`python run.py geargeom --help` lists geargeom's commands. `./run` is short for `python run.py`."""


def tools_for(command: list[str]) -> set[str]:
    """The extras without which a command cannot start."""
    is_module = command[0] in _PYTHONS and command[1:2] == ["-m"] and len(command) > 2
    return _TOOLS.get(command[2 if is_module else 0], set())


def features_for(command: list[str]) -> set[str]:
    """The extras that a command may come to use. Where this guesses too few, geargeom says how to install the rest."""
    name, *words = command
    if {"-h", "--help", "--version", "-V"} & set(words) or tools_for(command):
        return set()
    if name in _PYTHONS and words[:1] != ["-m"]:
        return FEATURES  # a script may use any of them
    if "geargeom" not in command[:3]:
        return set()
    features = {"web", "ifc"} if "serve" in words else set()
    if "--drives" in words or re.search(r"(?i)(^|[ ,;=])ifc($|[ ,;])", " ".join(words)):
        features.add("ifc")
    if "import" in words:
        features.add("ocr")
    return features


def _provide(command: list[str]) -> None:
    """A feature that cannot be installed, as with no network, must not stop a command that may do without it."""
    tools = tools_for(command)
    features = features_for(command)
    environment.provide(tools)
    try:
        environment.provide(features)
    except Refusal as refusal:
        say(f"{refusal}\nGoing on without: {', '.join(sorted(features - set(environment.installed().extras)))}.")


def _program(name: str) -> str:
    if name in _PYTHONS:
        return str(environment.PYTHON)
    own = environment.SCRIPTS / (f"{name}.exe" if os.name == "nt" else name)
    return str(own) if os.path.isfile(own) else shutil.which(name) or ""


def wait_for(command: list[str]) -> int:
    """Windows cannot replace a process. Its console gives Ctrl-C to the command too, which decides what that means."""
    signal.signal(signal.SIGINT, lambda number, frame: None)
    status = subprocess.call(command)
    return status - 2**32 if status >= 2**31 else status  # a crash's status must fit a signed integer


def _hand_over(name: str, arguments: list[str]) -> int:
    os.environ["PATH"] = os.pathsep.join((str(environment.SCRIPTS), os.environ.get("PATH", os.defpath)))
    program = _program(name)
    if not program:
        say(f"There is no program '{name}'. If it is a command of geargeom, write: geargeom {name}")
        return 127
    try:
        if sys.platform == "win32":
            return wait_for([program, *arguments])
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, and the command would inherit that
        os.execv(program, [program, *arguments])
    except OSError as error:
        raise Refusal(f"Cannot start {program}: {error.strerror}. If .venv is damaged, delete that folder.") from None


def _run(command: list[str]) -> int:
    name, *arguments = command
    if name == "--install":
        unknown = sorted(set(arguments) - EXTRAS)
        if unknown:
            raise Refusal(f"There is no extra '{unknown[0]}'. Choose from: {', '.join(sorted(EXTRAS))}.")
        environment.provide({*arguments, *(FEATURES if "test" in arguments else ())})
        return 0
    if name in ("-h", "--help"):
        sys.stdout.write(f"{_USAGE}\n")
        return 0
    if name.startswith("-"):
        raise Refusal(f"The launcher has no flag {name}.\n{_USAGE}")
    _provide(command)
    if "test" in tools_for(command):
        os.environ.setdefault("PYTHONUTF8", "1")  # the tests read and write their samples in the default encoding
    return _hand_over(name, arguments)


def main(command: list[str]) -> int:
    """The command's exit status; 2 if it could not be installed, and 130 if the install was interrupted."""
    try:
        return _run(command or ["geargeom", "--help"])
    except Refusal as refusal:
        say(str(refusal))
        return 2
    except KeyboardInterrupt:
        say("\nThe install was interrupted. Run the same command again to finish it.")
        return 130
