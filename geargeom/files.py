"""Reading users' text files, and writing ours so that none is ever half-written."""

import contextlib
import errno
import os
import re
import tomllib
import unicodedata
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from geargeom.errors import InputError, OutputError

PathLike = str | os.PathLike[str]
MAX_TEXT_BYTES = 20_000_000
PARTIAL_SUFFIX = ".geargeom-partial"
_WINDOWS_DEVICES = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\..*)?")


def read_text(path: PathLike, limit: int = MAX_TEXT_BYTES) -> str:
    """The text of a file saved as UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark."""
    try:
        with open(path, "rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the file's name and permissions.") from None
    if len(data) > limit:
        raise InputError(f"{path} is larger than the limit of {limit / 1e6:g} MB. Split it into smaller files.")
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return data.decode("utf-16", errors="replace")
    if b"\0" in data:
        raise InputError(f"{path} is not a text file. Save it as plain text in UTF-8.")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def read_toml(path: PathLike) -> dict[str, Any]:
    """A TOML file as an editor on any system saves it."""
    text = read_text(path, 1_000_000).replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    text = text.replace("\xa0", " ")  # no-break spaces come with text pasted from a web page
    try:
        return tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(
            f'{path} is not valid TOML: {error}. Put text, units and decimal commas in straight quotes: "2,6 CV".'
        ) from None


def safe_name(text: str) -> str:
    """`text` as one file or folder name that is valid on every system and cannot leave its folder."""
    name = re.sub(r"[^\w.+-]+", "-", unicodedata.normalize("NFC", text)).strip(".-")
    name = re.sub(r"\.{2,}", ".", name).encode()[:120].decode(errors="ignore").rstrip(".")
    return f"_{name}" if not name or _WINDOWS_DEVICES.fullmatch(name) else name


def _refusal(path: Path, error: OSError) -> OutputError:
    fix = "Free some disk space" if error.errno in (errno.ENOSPC, errno.EDQUOT) else "Choose another place with --out"
    return OutputError(f"Cannot write {path}: {error.strerror}. {fix}.")


def check_writable(folder: PathLike) -> Path:
    """Refuse a folder that cannot be written, before slow work starts. Creates nothing."""
    path = Path(folder)
    try:
        existing = next(place for place in (path, *path.absolute().parents) if place.exists())
        if not existing.is_dir():
            raise OSError(errno.ENOTDIR, f"{existing} is a file, not a folder")
        if not os.access(existing, os.W_OK | os.X_OK):
            raise OSError(errno.EACCES, f"{existing} is read-only")
    except OSError as error:
        raise _refusal(path, error) from None
    return path


def write_files(contents: Mapping[Path, bytes]) -> None:
    """Write a set of files. Each goes to a temporary name first, and none is put in place until all are on disk."""
    staged: dict[Path, Path] = {}
    path = Path()
    try:
        for path, data in contents.items():
            if path.is_dir():
                raise OSError(errno.EISDIR, "a folder has that name")
            path.parent.mkdir(parents=True, exist_ok=True)
            staged[path] = path.with_name(f".{path.name}.{os.urandom(4).hex()}{PARTIAL_SUFFIX}")
            staged[path].write_bytes(data)
        for path, partial in staged.items():
            partial.replace(path)
    except OSError as error:
        raise _refusal(path, error) from None
    finally:
        for partial in staged.values():
            with contextlib.suppress(OSError):
                partial.unlink(missing_ok=True)
