"""A library's folder: keeping a second run out, and taking files away with care."""

import contextlib
import os
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from geargeom.errors import OutputError
from geargeom.files import PARTIAL_SUFFIX

LOCK = ".geargeom-lock"


def _hold(descriptor: int) -> None:
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)


@contextlib.contextmanager
def locked(root: Path) -> Iterator[None]:
    """The system frees the lock however the process ends, so a killed run leaves none behind."""
    try:
        root.mkdir(parents=True, exist_ok=True)
        descriptor = os.open(root / LOCK, os.O_RDWR | os.O_CREAT, 0o666)
    except OSError as error:
        raise OutputError(f"Cannot write in {root}: {error.strerror}. Choose another place with --out.") from None
    try:
        try:
            _hold(descriptor)
        except (BlockingIOError, PermissionError):
            raise OutputError(f"Another regen is at work in {root}. Wait for it, or choose another --out.") from None
        except OSError as error:
            raise OutputError(f"Cannot lock {root}: {error.strerror}. Build on a local disk, then copy.") from None
        yield
    finally:
        os.close(descriptor)


def is_inside(root: Path, name: str) -> bool:
    """False where a link leads out of the library."""
    return (root / name).resolve().is_relative_to(root.resolve())


def remove(root: Path, name: str) -> None:
    """Delete one file, and the folders that this leaves empty."""
    path = root / name
    try:
        path.unlink(missing_ok=True)
    except OSError as error:
        raise OutputError(f"Cannot remove {path}: {error.strerror}. Close it, or check its permissions.") from None
    with contextlib.suppress(OSError):
        path.parent.rmdir()
        path.parent.parent.rmdir()


def sweep(root: Path, folders: Iterable[str]) -> None:
    """Delete the temporary files of a killed run."""
    patterns = [".manifest*", ".*index.html*", *(f"{name}/.*" for name in folders if is_inside(root, name))]
    for pattern in patterns:
        for path in root.glob(pattern + PARTIAL_SUFFIX):
            with contextlib.suppress(OSError):
                path.unlink()
