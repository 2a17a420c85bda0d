"""A user's model file, before the CAD kernel is loaded: whether it is worth reading, and the worker that parses STEP.

A crash or a hang of the kernel on other people's STEP costs only that worker. It is kept for the next file, because it
takes seconds to start, and it ends when this process does.
"""

import atexit
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Literal, NamedTuple

from geargeom.errors import InputError
from geargeom.files import PathLike
from geargeom.workers import Pool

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


class ParsedStep(NamedTuple):
    """`brep` is a binary compound in millimetres, with a body for each name. `units` are the file's own."""

    brep: bytes
    names: tuple[str, ...]
    products: tuple[str, ...]
    units: tuple[str, ...]


_step_reader = Pool(1, 600, preload="geargeom.checks.solids.step_worker")
atexit.register(_step_reader.close)
_alone = ContextVar("alone", default=False)


@contextmanager
def lone_files() -> Iterator[None]:
    """Meanwhile a STEP file that names another file is refused, and that one is not even looked for."""
    token = _alone.set(True)
    try:
        yield
    finally:
        _alone.reset(token)


def load_kernel(for_step: bool) -> None:
    """Call this before importing the other modules. The STEP reader's process starts first, to load alongside."""
    if for_step:
        _step_reader.warm()
    import_module("geargeom.geometry.kernel")


def parse_step(path: Path, reader: Pool = _step_reader) -> ParsedStep:
    from geargeom.checks.solids.step_worker import read_step

    outcome = reader.run_one(partial(read_step, path.absolute(), _alone.get()))
    if outcome.failure == "refusal":
        raise InputError(f"{path} {outcome.message}")
    if outcome.failure:
        raise InputError(
            f"{path} is damaged or too complex: the STEP reader failed on it, or passed its limit of "
            f"{reader.time_limit_s:g} s. Export it again, with only the parts near the unit."
        )
    return outcome.result
