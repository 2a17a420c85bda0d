"""Reading users' text files, and writing ours so that none is ever half-written."""

import contextlib
import errno
import os
import re
import shutil
import tomllib
import unicodedata
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from geargeom.errors import InputError, OutputError
from geargeom.inputs.code_pages import code_page_of
from geargeom.messages import mention

PathLike = str | os.PathLike[str]
MAX_TEXT_BYTES = 20_000_000
MAX_TOML_DEPTH = 16
MAX_TOML_ENTRIES = 50_000
PARTIAL_SUFFIX = ".geargeom-partial"
_WINDOWS_DEVICES = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\..*)?")
# The four kinds of string, and a comment. The closing quotes are optional, so that no text is scanned twice.
_TOML_STRING = re.compile(
    r'"""(?:[^"\\]+|\\.|"(?!""))*"{0,5}|"(?:[^"\\\n]+|\\.)*"?|' r"'{3}(?:[^']+|'(?!'{2}))*'{0,5}|'[^'\n]*'?|#[^\n]*",
    re.DOTALL,
)
_OTHER_KIND = re.compile(
    r"\s*(%PDF-|%!PS|\{\\rtf|<\?xml|<!doctype|<html|<svg|ISO-10303-21;|0\s+SECTION\b)", re.IGNORECASE
)
_TOO_DEEP = f"keys or lists are nested over {MAX_TOML_DEPTH} deep. Look for stray dots or brackets."
_TOML_EXCESSES = {
    rf"(?:\.[^.,=\n]*){{{MAX_TOML_DEPTH}}}": _TOO_DEEP,
    r"\b\w{101}": "a number or a key has over 100 characters. Shorten it.",
}


def read_text(path: PathLike, limit: int = MAX_TEXT_BYTES) -> str:
    """The text of a file saved as UTF-8, UTF-16 or a Windows code page, with or without a byte-order mark."""
    try:
        with open(path, "rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the file's name and permissions.") from None
    if len(data) > limit:
        raise InputError(f"{path} is larger than the limit of {limit / 1e6:g} MB. Split it into smaller files.")
    return text_of(data, path)


def text_of(data: bytes, path: PathLike) -> str:
    """The text in a file's bytes. `path` only names it in a refusal."""
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return data.decode("utf-16", errors="replace")
    if b"\0" in data:
        raise InputError(f"{path} is not a text file. Save it as plain text in UTF-8.")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode(code_page_of(data), errors="replace")


def read_toml(path: PathLike) -> dict[str, Any]:
    """A TOML file as an editor on any system saves it."""
    return toml_of(read_text(path, 1_000_000), path)


def toml_of(text: str, path: PathLike) -> dict[str, Any]:
    """What would exhaust the parser is refused before parsing. `path` only names the file in a refusal."""
    if _OTHER_KIND.match(text):
        raise InputError(f"{path} is not a text file in TOML, but a PDF, a drawing or a document. Choose another file.")
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    text = text.replace("\xa0", " ")  # no-break spaces come with text pasted from a web page
    bare = _TOML_STRING.sub(lambda string: "\n" * string[0].count("\n"), text)
    for pattern, fault in _TOML_EXCESSES.items():
        if found := re.search(pattern, bare):
            line = bare.count("\n", 0, found.start()) + 1
            raise InputError(f"{path}, line {line}: {fault}")
    if sum(map(bare.count, ".,=[")) > MAX_TOML_ENTRIES:
        raise InputError(f"{path} has over {MAX_TOML_ENTRIES} keys and values. Remove those that are not needed.")
    try:
        document = tomllib.loads(text)
    except RecursionError:
        raise InputError(f"{path}: {_TOO_DEEP}") from None
    except ValueError as error:
        raise InputError(
            f'{path} is not valid TOML: {error}. Put text, units and decimal commas in straight quotes: "2,6 CV".'
        ) from None
    _check_toml_value(document, path, "", 0)
    return document


def _check_toml_value(value: object, path: PathLike, key: str, depth: int) -> None:
    if depth > MAX_TOML_DEPTH:
        raise InputError(f"{path}, {key[1:80]}: {_TOO_DEEP}")
    if isinstance(value, dict):
        for name, item in value.items():
            _check_toml_value(item, path, f"{key}.{name[:80]}", depth + 1)
    elif isinstance(value, list):
        for item in value:
            _check_toml_value(item, path, key, depth + 1)
    elif isinstance(value, int | float) and not abs(value) <= 1e18:
        raise InputError(f"{path}: {key[1:80]} is nan, inf or beyond ±1e18. Write an ordinary number.")


def safe_name(text: str) -> str:
    """`text` as one file or folder name that is valid on every system and cannot leave its folder."""
    name = re.sub(r"[^\w.+-]+", "-", unicodedata.normalize("NFC", text)).strip(".-")
    name = re.sub(r"\.{2,}", ".", name).encode()[:120].decode(errors="ignore").rstrip(".")
    return f"_{name}" if not name or _WINDOWS_DEVICES.fullmatch(name) else name


def _is_held_open(path: Path, error: OSError) -> bool:
    """Windows denies access to a file that a spreadsheet or a viewer has open, though its permissions allow it."""
    is_denied = error.errno in (errno.EACCES, errno.EPERM, errno.EBUSY, errno.ETXTBSY)
    return is_denied and os.path.isfile(path) and os.access(path, os.W_OK) and os.access(path.parent, os.W_OK)


def _refusal(path: Path, error: OSError) -> OutputError:
    if _is_held_open(path, error):
        return OutputError(f"Cannot write {path}: another program has it open. Close the file, and run again.")
    full = error.errno in (errno.ENOSPC, errno.EDQUOT)
    fix = "Free some disk space" if full else f"Choose another place with {mention('out')}"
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


def check_closed(paths: Iterable[Path]) -> None:
    """Refuse files that another program holds open, before others that belong with them are written."""
    for path in filter(os.path.isfile, paths):
        try:
            path.open("r+b").close()
        except OSError as error:
            if _is_held_open(path, error):
                raise _refusal(path, error) from None


def _temporary(path: Path) -> Path:
    return path.with_name(f".{path.name}.{os.urandom(4).hex()}{PARTIAL_SUFFIX}")


def _write(path: Path, data: bytes | Iterable[bytes]) -> None:
    if isinstance(data, bytes):
        path.write_bytes(data)
    else:  # too much to hold at once
        with path.open("wb") as file:
            file.writelines(data)


def _keep(path: Path, copy: Path) -> None:
    try:
        os.link(path, copy)
    except OSError:  # not every file system has links
        shutil.copy2(path, copy)


def _put_back(placed: Iterable[Path], earlier: Mapping[Path, Path]) -> None:
    for path in placed:
        with contextlib.suppress(OSError):
            if path in earlier:
                earlier[path].replace(path)
            else:
                path.unlink()


def write_files(contents: Mapping[Path, bytes | Iterable[bytes]]) -> None:
    """Write a set of files, all or none. Each goes to a temporary name first, and the earlier ones can be put back."""
    check_closed(contents)
    staged: dict[Path, Path] = {}
    earlier: dict[Path, Path] = {}
    placed = []
    path = Path()
    try:
        for path, data in contents.items():
            if path.is_dir():
                raise OSError(errno.EISDIR, "a folder has that name")
            path.parent.mkdir(parents=True, exist_ok=True)
            staged[path] = _temporary(path)
            _write(staged[path], data)
            if len(contents) > 1 and path.is_file():
                earlier[path] = _temporary(path)
                _keep(path, earlier[path])
        for path, partial in staged.items():
            partial.replace(path)
            placed.append(path)
    except OSError as error:
        _put_back(placed, earlier)
        raise _refusal(path, error) from None
    finally:
        for partial in (*staged.values(), *earlier.values()):
            with contextlib.suppress(OSError):
                partial.unlink(missing_ok=True)
