"""One run over a library: find what is stale or no longer wanted, then put it right."""

import hashlib
from collections.abc import Mapping
from contextlib import AbstractContextManager, closing, suppress
from pathlib import Path

from geargeom.errors import OutputError
from geargeom.files import PARTIAL_SUFFIX, write_files
from geargeom.library import index
from geargeom.library.dealing import batches, share_of
from geargeom.library.fingerprints import digest
from geargeom.library.manifest import ELSEWHERE, Manifest, Shard
from geargeom.library.plan import Planned, Planner
from geargeom.library.progress import Progress
from geargeom.messages import mention
from geargeom.output.formats import asked_by, format_names
from geargeom.workers import Pool


def locked(root: Path, command: str = "regen") -> AbstractContextManager[object]:
    """Keep a second run out. The system frees the lock however the process ends, so a killed run leaves none."""
    from filelock import FileLock, Timeout

    try:
        root.mkdir(parents=True, exist_ok=True)
        return FileLock(root / ".geargeom-lock").acquire(blocking=False)
    except Timeout:
        raise OutputError(f"Another {command} is at work in {root}. Wait for it, or {ELSEWHERE}.") from None
    except OSError as error:
        advice = f"Build on a local disk and then copy, or {ELSEWHERE}."
        raise OutputError(f"Cannot write or lock {root}: {error.strerror}. {advice}") from None


def _remove(path: Path) -> None:
    """Delete one file, and the folders that this leaves empty."""
    try:
        path.unlink(missing_ok=True)
    except OSError as error:
        raise OutputError(f"Cannot remove {path}: {error.strerror}. Close it, or check its permissions.") from None
    with suppress(OSError):
        path.parent.rmdir()
        path.parent.parent.rmdir()


class Update:
    """The files of a size that could not be planned stay as they are."""

    def __init__(self, planner: Planner, shard: Shard | None) -> None:
        self.root = planner.root
        self.planner = planner
        self.memo = planner.memo
        self.shard = shard
        self.manifest = Manifest(self.root)
        if self.manifest.index not in index.NAMES:
            self.manifest.index = index.free_name(self.root)
        self.notes = self.manifest.notes
        self.unchanged = 0
        self.built: list[str] = []
        self.removed: list[str] = []
        self.failed: dict[str, str] = {}  # the reason, by geometry
        self.work: list[tuple[Planned, tuple[str, ...]]] = []
        self._find_stale()
        self.obsolete = self._find_obsolete()

    def _asked(self, key: str) -> bool:
        return asked_by(key) in self.planner.options.formats

    def _find_stale(self) -> None:
        share = share_of(self.planner.planned, self.shard) if self.shard else self.planner.planned
        behind: set[str] = set()
        for one in share:
            self.manifest.listings[one.name] = one.listing
            stale = []
            for key, wanted in one.files.items():
                claims = self.manifest.claims.get(wanted.path, ())
                current = [claim for claim in claims if claim._replace(sha256="") == wanted]
                if not self._asked(key):
                    if claims and not current:
                        behind.add(asked_by(key))
                elif true := [claim for claim in current if claim.sha256 == self.memo.sha256(claim.path)]:
                    self.manifest.claims[wanted.path] = true  # the others for this file are not needed
                    self.unchanged += 1
                else:
                    stale.append(key)
            if stale:
                self.work.append((one, tuple(stale)))
        if behind:
            kinds = ",".join(sorted(behind))
            advice = f"Add {kinds} to {mention('formats')}."
            self.notes.append(f"Some {kinds} files are out of date, and were not asked for. {advice}")

    def _find_obsolete(self) -> list[str]:
        wanted = {one.name: one.files for one in self.planner.planned}
        found = []
        for path, (claim, *_) in self.manifest.claims.items():
            listing = self.manifest.listings[claim.geometry]
            files = wanted.get(claim.geometry, {})
            if claim.key in files:
                gone = self._asked(claim.key) and files[claim.key].path != path
            else:  # the files of a plugin's format stay while the plugin is not installed
                gone = not files or asked_by(claim.key) in format_names()
            if gone and self.planner.scope.covers(claim.geometry) and listing.size_key not in self.planner.spared:
                found.append(path)
        return sorted(found)

    def _is_inside(self, path: str) -> bool:
        """False where a link leads out of the library."""
        return (self.root / path).resolve().is_relative_to(self.root.resolve())

    def _ours(self, path: str) -> bool:
        """Whether the file is still the one that we wrote."""
        claimed = {claim.sha256 for claim in self.manifest.claims[path]}
        return self._is_inside(path) and self.memo.sha256(path) in claimed

    def stale(self) -> list[str]:
        """The files that are missing, out of date or no longer wanted."""
        behind = {one.files[key].path for one, keys in self.work for key in keys}.difference(self.built)
        return sorted([*behind, *(path for path in self.obsolete if path in self.manifest.claims and self._ours(path))])

    def _remove_obsolete(self) -> None:
        """Delete the temporary files of a killed run, and the files that are no longer wanted."""
        folders = filter(self._is_inside, {name.rpartition("/")[0] for name in self.manifest.listings})
        for pattern in (".manifest*", ".*index.html*", *(f"{name}/.*" for name in folders)):
            for partial in self.root.glob(pattern + PARTIAL_SUFFIX):
                with suppress(OSError):
                    partial.unlink()
        for path in self.obsolete:
            if self._ours(path):
                _remove(self.root / path)
                self.removed.append(path)
            elif (self.root / path).exists():
                self.notes.append(f"{path} is no longer wanted, but it is not the file that we wrote. It stays.")
            del self.manifest.claims[path]
            self.memo.forget(path)

    def _store(self, one: Planned, files: Mapping[str, bytes]) -> None:
        claims = [one.files[key]._replace(sha256=hashlib.sha256(data).hexdigest()) for key, data in files.items()]
        self.manifest.announce(claims)
        write_files({self.root / claim.path: files[claim.key] for claim in claims})
        for claim in claims:
            self.manifest.claims[claim.path] = [claim]
            self.memo.sha256(claim.path)  # so that the next run need not read it
            self.built.append(claim.path)

    def _build(self, pool: Pool) -> None:
        keys = {one.name: keys for one, keys in self.work}
        dealt = batches([one for one, _ in self.work], pool.size)
        jobs = ([(one, self.planner.job(one, keys[one.name])) for one in batch] for batch in dealt)
        with closing(Progress(len(self.work))) as progress, closing(pool.run_batches(jobs)) as outcomes:
            for one, outcome in outcomes:
                if outcome.failure:
                    self.failed[one.name] = outcome.message
                else:
                    self._store(one, outcome.result)
                progress.advance(one.listing.unit)

    def stale_index(self) -> dict[str, bytes]:
        """The index by its name, if the one on disk differs.

        It lists the other shards' files too. So every shard writes the same page, and it is right once they merge.
        """
        listings = dict(self.manifest.listings)
        obsolete = set(self.obsolete)
        files: dict[str, dict[str, str]] = {}
        for path, (claim, *_) in sorted(self.manifest.claims.items()):
            if path not in obsolete:
                files.setdefault(claim.geometry, {})[claim.key] = path
        for one in self.planner.planned:
            listings[one.name] = one.listing
            files.setdefault(one.name, {}).update((k, want.path) for k, want in one.files.items() if self._asked(k))
        spared = (geometry for geometry in files if listings[geometry].size_key in self.planner.spared)
        shown = {**files, **dict.fromkeys([*self.failed, *spared])}
        name = self.manifest.index
        contents = digest([(geometry, tuple(listings[geometry]), paths) for geometry, paths in shown.items()])
        if self.memo.facts.get("index") == [contents, self.memo.sha256(name)]:
            return {}
        page = index.index_page(listings, shown)
        self.memo.facts["index"] = [contents, sha256 := hashlib.sha256(page).hexdigest()]
        return {} if self.memo.sha256(name) == sha256 else {name: page}

    def apply(self, pool: Pool) -> Path:
        """Remove and build files, then write the index and the manifest. Returns the index's path."""
        with closing(self.memo):
            self._remove_obsolete()
            self._build(pool)
            write_files({self.root / path: page for path, page in self.stale_index().items()})
            self.manifest.save(self.shard)
        return self.root / self.manifest.index
