"""The lock: a line per geometry with the fingerprint of its Spec, so that a review shows which units a change moves.

It owes nothing to the CAD kernel, and its numbers are rounded to a millionth, so it is the same on every platform.
"""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path

from geargeom.errors import InputError
from geargeom.files import read_text
from geargeom.library.geometries import Geometry
from geargeom.records import plain

HEADER = "# geargeom lock, format 1"
_HINT = "# Each geometry and the fingerprint of its Spec. `geargeom regen --lock FILE` writes this file."


def fingerprint(geometry: Geometry) -> str:
    return hashlib.sha256(json.dumps(plain(geometry.spec, remarks=False)).encode()).hexdigest()[:16]


def read_lock(path: Path) -> dict[str, str]:
    """Empty if there is no such file. Lines that a merge has left in conflict count as stale."""
    lines = read_text(path).splitlines() if path.exists() else []
    if lines and lines[0].strip() != HEADER:
        raise InputError(f"{path} does not start with '{HEADER}'. Name another file, or upgrade geargeom.", "lock")
    found: dict[str, str] = {}
    for line in lines:
        if line.strip() and not line.startswith("#"):
            name, _, value = line.strip().partition(" ")
            found[name] = "" if name in found else value.strip()
    return found


def lock_text(lines: Mapping[str, str]) -> bytes:
    return "\n".join([HEADER, _HINT, *(f"{name} {value}" for name, value in sorted(lines.items())), ""]).encode()
