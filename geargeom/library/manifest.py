"""The record of which files we wrote, and from what.

A record is a claim, believed only while the file has its hash. So records from a journal, from shards and from
copied folders can simply be pooled, and one can be made before its file is.
"""

import json
import re
from collections.abc import Iterable
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from geargeom.errors import InputError, OutputError
from geargeom.files import write_files
from geargeom.messages import mention

FORMAT = 1
MARK = "geargeom library"
JOURNAL = "manifest.journal"
_NAMES = re.compile(r"manifest(\.\d+-of-\d+)?\.json")
_INSIDE = re.compile(r"[\w+-][\w.+-]*(/[\w+-][\w.+-]*){2}")  # maker/type/file: no root, drive or `..`
_DAMAGED = "Files without a sound record are made again, never removed."
ELSEWHERE = f"choose another {mention('out')}"


class Shard(NamedTuple):
    number: int  # from 1
    of: int


class Claim(NamedTuple):
    """A file, its hash, and the fingerprints of all that it depends on. One that is only planned has no hash."""

    path: str
    geometry: str
    key: str  # as in `build`'s files
    sha256: str
    data: str
    template: str
    generator: str
    kernel: str


class Listing(NamedTuple):
    """What the index says of a geometry."""

    catalog: str
    type: str
    size: str
    unit: str
    maker: str
    description: str
    band: str
    form: str
    mass: str

    @property
    def size_key(self) -> tuple[str, str, str]:
        return self.catalog, self.type, self.size


def _texts(record: dict[str, Any], names: Iterable[str]) -> list[str]:
    values = [record[name] for name in names]
    "".join(values).encode()  # raises unless all are text
    return values


class Manifest:
    """All the records in a folder. `notes` tell of any that could not be used."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.claims: dict[str, list[Claim]] = {}
        self.listings: dict[str, Listing] = {}
        self.index = ""  # the name of our index page
        self.notes: list[str] = []
        self.sources = sorted(path for path in root.glob("manifest*.json") if _NAMES.fullmatch(path.name))
        for path in self.sources:
            if not self._take(self._bytes(path), path):
                self.notes.append(f"{path.name} is damaged. {_DAMAGED}")
        self._stored = None if self.notes or not self.sources else self._state()
        if (root / JOURNAL).is_file():
            for line in self._bytes(root / JOURNAL).splitlines():
                self._take(line)  # the last line of a killed run may be cut short

    def _state(self) -> tuple[str, dict[Claim, Listing]]:
        return self.index, {claim: self.listings[claim.geometry] for claim in chain(*self.claims.values())}

    @staticmethod
    def _bytes(path: Path) -> bytes:
        try:
            return path.read_bytes()
        except OSError as error:
            raise InputError(f"Cannot read {path}: {error.strerror}. Check its permissions.", "out") from None

    def _take(self, text: bytes, path: Path | None = None) -> bool:
        """Pool one document's records. False if any is unsound."""
        try:
            document = json.loads(text)
        except (ValueError, RecursionError):
            return False
        if not isinstance(document, dict) or document.get("kind") != MARK:
            if path is None:
                return False
            raise InputError(f"{path} is not a geargeom manifest. Move it away, or {ELSEWHERE}.", "out")
        if document.get("format") != FORMAT:
            fault = f"has format {str(document.get('format'))[:20]}, and this release reads format {FORMAT}"
            raise InputError(f"The manifest in {self.root} {fault}. Upgrade geargeom, or {ELSEWHERE}.", "out")
        sound = True
        try:
            for record in document["geometries"]:
                name, *values = _texts(record, ("name", *Listing._fields))
                self.listings[name] = Listing(*values)
            for record in document["files"]:
                claim = Claim(*_texts(record, Claim._fields))
                if not _INSIDE.fullmatch(claim.path) or claim.geometry not in self.listings:
                    sound = False
                elif claim not in self.claims.setdefault(claim.path, []):
                    self.claims[claim.path].append(claim)
        except (KeyError, TypeError, UnicodeError):
            sound = False
        self.index = str(document.get("index") or self.index)
        return sound

    def _text(self, claims: list[Claim], line_end: str) -> bytes:
        """A record a line, so that a manifest under version control shows what moved."""
        names = sorted({claim.geometry for claim in claims})
        geometries = (json.dumps({"name": name, **self.listings[name]._asdict()}) for name in names)
        lines = (
            f'{{"kind": "{MARK}", "format": {FORMAT}, "index": {json.dumps(self.index)}, "geometries": [',
            f",{line_end}".join(geometries),
            '], "files": [',
            f",{line_end}".join(json.dumps(claim._asdict()) for claim in claims),
            "]}\n",
        )
        return line_end.join(lines).encode()

    def announce(self, claims: list[Claim]) -> None:
        """Note files that are about to be written, so that a run killed a moment later still knows them."""
        try:
            with (self.root / JOURNAL).open("ab") as journal:
                journal.write(b"\n" + self._text(claims, ""))
        except OSError as error:
            advice = "Free some disk space, or check permissions."
            raise OutputError(f"Cannot write {self.root / JOURNAL}: {error.strerror}. {advice}") from None

    def save(self, shard: Shard | None) -> None:
        """As one file. A shard's has a name of its own, so that it survives when the folders are copied together."""
        path = self.root / (f"manifest.{shard.number}-of-{shard.of}.json" if shard else "manifest.json")
        if self._state() != self._stored or (self.root / JOURNAL).is_file() or (not shard and self.sources != [path]):
            write_files({path: self._text(sorted(chain(*self.claims.values())), "\n")})
            for old in {*self.sources, self.root / JOURNAL} - {path}:
                old.unlink(missing_ok=True)
