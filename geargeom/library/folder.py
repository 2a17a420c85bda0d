"""A library's folder: keeping a second run out, and taking files away with care."""

import contextlib
from collections.abc import Iterable
from pathlib import Path

from geargeom.errors import OutputError
from geargeom.files import PARTIAL_SUFFIX
from geargeom.messages import mention

LOCK = ".geargeom-lock"


def locked(root: Path) -> contextlib.AbstractContextManager[object]:
    """The system frees the lock however the process ends, so a killed run leaves none behind."""
    from filelock import FileLock, Timeout

    elsewhere = f"choose another {mention('out')}"
    try:
        root.mkdir(parents=True, exist_ok=True)
        return FileLock(root / LOCK).acquire(blocking=False)
    except Timeout:
        raise OutputError(f"Another regen is at work in {root}. Wait for it, or {elsewhere}.") from None
    except OSError as error:
        advice = f"Build on a local disk and then copy, or {elsewhere}."
        raise OutputError(f"Cannot write or lock {root}: {error.strerror}. {advice}") from None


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
