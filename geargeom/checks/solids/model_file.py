"""Decide from a model file's size, start and end whether it is worth handing to a reader."""

import stat
from pathlib import Path
from typing import Literal

from geargeom.errors import InputError
from geargeom.files import PathLike

MAX_MODEL_BYTES = 200_000_000
MAX_BODIES = 20_000
MESH_SUFFIXES = (".stl", ".obj", ".ply", ".off", ".glb")
_PEEK_BYTES = 65_536


def model_kind(path: PathLike) -> Literal["step", "mesh"]:
    """What a file holds. STEP is known by its content, a mesh by its suffix."""
    head, tail = _ends(Path(path))
    if b"ISO-10303-21" in head[:4096]:
        if b"END-ISO-10303-21" not in tail:
            raise InputError(f"{path} is cut short: its closing END-ISO-10303-21 is missing. Copy or export it again.")
        return "step"
    if Path(path).suffix.lower() in MESH_SUFFIXES:
        return "mesh"
    if head.startswith((b"PK\x03\x04", b"\x1f\x8b")):
        raise InputError(f"{path} is a compressed archive. Unpack it, or export the model as plain STEP.")
    raise InputError(
        f"{path} is not a STEP file (it does not start with ISO-10303-21) or a mesh ({', '.join(MESH_SUFFIXES)}). "
        "Export the model as STEP AP214 or AP242."
    )


def _ends(path: Path) -> tuple[bytes, bytes]:
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise InputError(f"{path} is not a file. Name a STEP or mesh file.")
        if status.st_size > MAX_MODEL_BYTES:
            raise InputError(
                f"{path} has {status.st_size / 1e6:.0f} MB; the limit is {MAX_MODEL_BYTES / 1e6:.0f} MB. "
                "Export only the parts near the unit."
            )
        if status.st_size == 0:
            raise InputError(f"{path} is empty. Export the model again.")
        with path.open("rb") as file:
            head = file.read(_PEEK_BYTES)
            file.seek(max(0, status.st_size - _PEEK_BYTES))
            return head, file.read()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the file's name and permissions.") from None
