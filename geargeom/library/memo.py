"""What one machine remembers of a library, so that an idle run makes no Spec and reads no model.

It holds time stamps, so it is kept in the user's cache folder and the library stays the same bytes everywhere.
Losing it costs only time.
"""

import contextlib
import hashlib
import json
import os
import stat
import time
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from geargeom.files import check_writable, write_files
from geargeom.library.fingerprints import digest

FORMAT = 1
_HOMELESS = ".geargeom-cache"  # in the library itself, where the user has no cache folder
_KEPT = 20  # libraries
_TICK_NS = 20_000_000  # a file may change again within one tick of the file system's clock, and show no new time


def _cache_folder() -> Path | None:
    try:
        folder = user_cache_path("geargeom", appauthor=False, opinion=False)
        return check_writable(folder) if folder.is_absolute() else None
    except (OSError, RuntimeError):  # a container's user may have no home
        return None


def _checksum(text: bytes) -> bytes:
    return f"{FORMAT} {hashlib.sha256(text).hexdigest()}".encode()


class Memo:
    """`facts` hold for one state of the code, and are the caller's to fill."""

    def __init__(self, root: Path, code: str) -> None:
        self._root = f"{root}{os.sep}"
        self._code = code
        cache = _cache_folder()
        self._path = cache / f"library-{digest(str(root.resolve()))}.json" if cache else root / _HOMELESS
        self._text = b""
        saved: dict[str, Any] = {}
        with contextlib.suppress(OSError, ValueError):
            check, _, text = self._path.read_bytes().partition(b"\n")
            if check == _checksum(text):
                saved = json.loads(text)
                self._text = text
        self.facts: dict[str, Any] = saved["facts"] if saved.get("code") == code else {}
        self._hashes: dict[str, list[str]] = saved.get("hashes", {})
        self._newest_ns = 0

    def sha256(self, name: str) -> str | None:
        """Of the library's file `name`; None if there is no such file. It is read only if it has been touched."""
        try:
            status = os.lstat(self._root + name)
            if not stat.S_ISREG(status.st_mode):
                return None
            signature = f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns} {status.st_ino}"
            known, sha256 = self._hashes.get(name, ("", ""))
            if known != signature:
                with open(self._root + name, "rb") as file:
                    sha256 = hashlib.file_digest(file, "sha256").hexdigest()
                self._hashes[name] = [signature, sha256]
                self._newest_ns = max(self._newest_ns, status.st_mtime_ns if os.name == "nt" else status.st_ctime_ns)
        except OSError:
            return None
        return sha256

    def forget(self, name: str) -> None:
        self._hashes.pop(name, None)

    def close(self) -> None:
        """Save what has changed."""
        text = json.dumps({"code": self._code, "facts": self.facts, "hashes": self._hashes}).encode()
        if text == self._text:
            return
        if 0 <= time.time_ns() - self._newest_ns < _TICK_NS:
            time.sleep(_TICK_NS / 1e9)
        with contextlib.suppress(OSError):
            write_files({self._path: _checksum(text) + b"\n" + text})
            others = () if self._path.name == _HOMELESS else self._path.parent.glob("library-*.json")
            for old in sorted(others, key=os.path.getmtime)[:-_KEPT]:
                old.unlink()
