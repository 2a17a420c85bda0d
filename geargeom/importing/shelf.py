"""Pages that are kept as they were read, so that a scan is recognised only once."""

import hashlib
import pickle
import zlib
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from geargeom.importing.page import Page
from geargeom.importing.sources import Source, open_sources


class Kept(NamedTuple):
    """`content` is the digest of its file."""

    file: str
    number: int
    content: str
    notes: tuple[str, ...]

    @property
    def id(self) -> str:
        return hashlib.sha256(repr(self[:3]).encode()).hexdigest()[:16]


class Shelf(NamedTuple):
    """Nothing but `keep` writes into its folder, so the pickles in it are our own."""

    folder: Path

    def _keep(self, source: Source) -> Kept:
        with source.path.open("rb") as file:
            kept = Kept(source.path.name, source.number, hashlib.file_digest(file, "sha256").hexdigest(), source.notes)
        if not (self.folder / kept.id).exists():
            (self.folder / kept.id).write_bytes(zlib.compress(pickle.dumps(source.read()), 1))
        return kept

    def keep(self, paths: Sequence[Path], pages: Sequence[int], tell: Callable[[int, int, str], None]) -> list[Kept]:
        sources = open_sources(paths, pages)
        kept = []
        for done, source in enumerate(sources):
            tell(done, len(sources) + 1, f"Reading {source.place}")
            kept.append(self._keep(source))
        tell(len(sources), len(sources) + 1, "Checking the tables")
        return list(dict.fromkeys(kept))

    def page(self, kept: Kept) -> Page:
        page: Page = pickle.loads(zlib.decompress((self.folder / kept.id).read_bytes()))
        return page
