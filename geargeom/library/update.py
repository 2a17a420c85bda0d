"""One run over a library: find what is stale or no longer wanted, then put it right."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from geargeom.files import write_files
from geargeom.library import folder, index
from geargeom.library.fingerprints import digest
from geargeom.library.geometries import Maker, Scope
from geargeom.library.manifest import Claim, Manifest
from geargeom.library.memo import Memo
from geargeom.library.plan import Planned, format_of
from geargeom.library.pool import Pool
from geargeom.library.progress import Progress
from geargeom.library.worker import Job
from geargeom.output.plan import FileOptions

Shard = tuple[int, int]


def share(planned: Sequence[Planned], shard: Shard | None) -> list[Planned]:
    """One shard's geometries. Each type is shuffled and dealt round, so that each shard gets a like mix of work."""
    if shard is None:
        return list(planned)
    dealt = sorted(planned, key=lambda one: (one.listing.catalog, one.listing.type, len(one.files), digest(one.name)))
    return dealt[shard[0] - 1 :: shard[1]]


@dataclass
class Update:
    """`spared` are the sizes, as (catalogue, type, size), that could not be planned: their files stay as they are."""

    root: Path
    memo: Memo
    scope: Scope
    options: FileOptions
    planned: Sequence[Planned]
    spared: set[tuple[str, str, str]]
    shard: Shard | None

    def __post_init__(self) -> None:
        self.manifest = Manifest(self.root)
        self.notes = self.manifest.notes
        self.unchanged = 0
        self.built: list[str] = []
        self.removed: list[str] = []
        self.failed: list[tuple[Planned, str]] = []
        self.work: list[tuple[Planned, tuple[str, ...]]] = []
        self._find_stale()
        self.obsolete = self._find_obsolete()

    def _asked(self, key: str) -> bool:
        return format_of(key) in self.options.formats

    def _find_stale(self) -> None:
        behind: set[str] = set()
        for one in share(self.planned, self.shard):
            self.manifest.describe(one.name, one.listing)
            stale = []
            for key, (path, prints) in one.files.items():
                claims = self.manifest.claims.get(path, ())
                current = [claim for claim in claims if claim.prints == prints]
                if not self._asked(key):
                    behind.update([format_of(key)] if claims and not current else ())
                elif true := [claim for claim in current if claim.sha256 == self.memo.sha256(path)]:
                    self.manifest.settle(true[0])
                    self.unchanged += 1
                else:
                    stale.append(key)
            if stale:
                self.work.append((one, tuple(stale)))
        if behind:
            kinds = ",".join(sorted(behind))
            self.notes.append(f"Some {kinds} files are out of date, and were not asked for. Add {kinds} to --formats.")

    def _find_obsolete(self) -> list[str]:
        wanted = {one.name: one.files for one in self.planned}
        found = []
        for path, (claim, *_) in self.manifest.claims.items():
            listing, files = self.manifest.listings[claim.geometry], wanted.get(claim.geometry, {})
            gone = claim.key not in files or (self._asked(claim.key) and files[claim.key].path != path)
            if gone and self.scope.covers(listing.catalog, listing.type) and listing[:3] not in self.spared:
                found.append(path)
        return sorted(found)

    def _ours(self, path: str) -> bool:
        """Whether the file is still the one that we wrote."""
        claimed = {claim.sha256 for claim in self.manifest.claims[path]}
        return folder.is_inside(self.root, path) and self.memo.sha256(path) in claimed

    def stale(self) -> list[str]:
        """The files that are missing, out of date or no longer wanted."""
        done = set(self.built)
        behind = [one.files[key].path for one, keys in self.work for key in keys if one.files[key].path not in done]
        return sorted([*behind, *(path for path in self.obsolete if path in self.manifest.claims and self._ours(path))])

    def remove_obsolete(self) -> None:
        folder.sweep(self.root, {name.rpartition("/")[0] for name in self.manifest.listings})
        for path in self.obsolete:
            if self._ours(path):
                folder.remove(self.root, path)
                self.removed.append(path)
            elif (self.root / path).exists():
                self.notes.append(f"{path} is no longer wanted, but it is not the file that we wrote. It stays.")
            self.manifest.drop(path)
            self.memo.forget(path)

    def _jobs(self, makers: Mapping[str, Maker]) -> Iterator[tuple[Planned, Job]]:
        for one, keys in self.work:
            maker = makers[one.listing.catalog]
            spec = one.spec(maker)
            yield one, Job(spec, maker.rating(spec), self.options, keys)

    def _store(self, one: Planned, files: Mapping[str, bytes]) -> None:
        claims = [
            Claim(one.files[key].path, one.name, key, hashlib.sha256(data).hexdigest(), one.files[key].prints)
            for key, data in files.items()
        ]
        self.manifest.announce(claims)
        write_files({self.root / claim.path: files[claim.key] for claim in claims})
        for claim in claims:
            self.manifest.settle(claim)
            self.memo.written(claim.path, claim.sha256)
            self.built.append(claim.path)

    def build(self, makers: Mapping[str, Maker], pool: Pool) -> None:
        with closing(Progress(len(self.work))) as progress, closing(pool.run(self._jobs(makers))) as outcomes:
            for one, outcome in outcomes:
                if outcome.failure:
                    self.failed.append((one, outcome.failure))
                else:
                    self._store(one, outcome.files)
                progress.advance(one.listing.unit)

    def _index_name(self) -> str:
        if self.manifest.index in index.NAMES:
            return self.manifest.index
        path = self.root / index.NAMES[0]
        try:
            return index.NAMES[f"<title>{index.TITLE}</title>".encode() not in path.read_bytes()]
        except OSError:
            return index.NAMES[path.exists()]

    def stale_index(self) -> dict[str, bytes]:
        """The index by its name, if the one on disk differs.

        It lists the other shards' files too. So every shard writes the same page, and it is right once they merge.
        """
        listings, obsolete = dict(self.manifest.listings), set(self.obsolete)
        files: dict[str, dict[str, str]] = {}
        for path, (claim, *_) in sorted(self.manifest.claims.items()):
            if path not in obsolete:
                files.setdefault(claim.geometry, {})[claim.key] = path
        for one in self.planned:
            listings[one.name] = one.listing
            files.setdefault(one.name, {}).update((k, want.path) for k, want in one.files.items() if self._asked(k))
        failed = {one.name for one, _ in self.failed} | {n for n in files if listings[n][:3] in self.spared}
        shown, name = {**files, **dict.fromkeys(failed)}, self._index_name()
        contents = digest([(geometry, tuple(listings[geometry]), paths) for geometry, paths in shown.items()])
        if self.memo.facts.get("index") == [contents, self.memo.sha256(name)]:
            return {}
        page = index.index_page(listings, shown)
        self.memo.facts["index"] = [contents, sha256 := hashlib.sha256(page).hexdigest()]
        return {} if self.memo.sha256(name) == sha256 else {name: page}

    def finish(self) -> Path:
        """Write the index and the manifest. Returns the index's path."""
        name = self._index_name()
        write_files({self.root / path: page for path, page in self.stale_index().items()})
        self.manifest.changed |= self.manifest.index != name
        self.manifest.index = name
        self.manifest.save(self.shard)
        return self.root / name
