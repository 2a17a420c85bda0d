"""Putting an issue in place, all of it or none. Our earlier files move aside, and nobody else's is touched."""

import contextlib
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from geargeom.batch.names import identity
from geargeom.batch.tables import FILES, PLANT_STATE
from geargeom.errors import OutputError
from geargeom.files import PARTIAL_SUFFIX, check_closed, safe_name, write_files
from geargeom.messages import mention
from geargeom.plant.state import SUPERSEDED, Entry, State, Store
from geargeom.plant.stored import dumped

Data = bytes | Iterable[bytes]


def _from_kit(store: Store, entry: Entry, key: str) -> Iterator[bytes]:
    yield store.member(entry, key)


def _from_disk(path: Path) -> Iterator[bytes]:
    with path.open("rb") as file:
        yield from iter(lambda: file.read(1 << 20), b"")


def check_free(store: Store, state: State, paths: Iterable[str]) -> None:
    """Refuse to write over a file that is not ours, through a link, or into a file that is open."""
    ours = set(map(identity, (*state.paths, *store.claims(), *FILES.values())))
    places = {path: store.root / path for path in paths}
    for path, place in places.items():
        if place.parent != store.root and (place.parent.is_symlink() or place.parent.is_file()):
            raise OutputError(f"{place.parent} is a link or a file, not a folder. Remove it.")
        if identity(path) not in ours and (place.exists() or place.is_symlink()):
            problem = f"{place} is not among this plant's files, and one of them needs its name."
            raise OutputError(f"{problem} Move it away, or choose another {mention('out')}.")
    check_closed(places.values())


def _superseded(old: State, new: State) -> Iterator[tuple[str, str]]:
    """Each file that this issue replaces or withdraws, and its folder under SUPERSEDED."""
    for name, tag in old.issued.items():
        now = new.issued[name].entry if name in new.issued else None
        if not now or now.kit != tag.entry.kit:
            variant = f"_{tag.entry.kit[:6]}" if now and now.revision == tag.entry.revision else ""
            yield from ((path, f"rev-{tag.entry.revision}{variant}") for path in tag.entry.files.values())
    if old.revisions and old.documents_key != new.documents_key:
        variant = f"_{old.documents_key[:6]}" if old.revisions == new.revisions else ""
        yield from ((path, f"rev-{old.revisions[-1].mark}{variant}") for path in old.files.values())


def _remove(store: Store, paths: Iterable[str], current: Iterable[str]) -> None:
    """Where case does not count, an old name may be that of a new file."""
    same = {identity(path): store.root / path for path in current}
    for path in paths:
        place = store.root / path
        with contextlib.suppress(OSError):
            if identity(path) not in same or not place.samefile(same[identity(path)]):
                place.unlink()
                if place.parent != store.root:
                    place.parent.rmdir()


def issue(store: Store, old: State, new: State, documents: Mapping[str, Data]) -> list[str]:
    """Returns the tags whose files were written. `documents` go by their names.

    The copies of what is superseded go first and the state last, so the next run can finish what a killed one began.
    """
    root = store.root
    claims = store.claims()
    contents = dict(documents)
    lost = store.lost(new.paths)
    built = []
    for name, tag in new.issued.items():
        entry = tag.entry
        is_new = name not in old.issued or old.issued[name].entry.kit != entry.kit
        due = {key: path for key, path in entry.files.items() if is_new or path in lost}
        contents |= {path: _from_kit(store, entry, key) for key, path in due.items()}
        built += [name] if due else []
    gone = (old.paths | claims) - new.paths - set(FILES.values())
    if not contents and not gone and new == old:
        return built
    check_free(store, old, [*contents, *gone])
    aside = {root / SUPERSEDED / safe_name(folder) / path: root / path for path, folder in _superseded(old, new)}
    copies = {copy: _from_disk(path) for copy, path in aside.items() if path.is_file() and not copy.exists()}
    if claims:
        for stray in root.rglob(f".*{PARTIAL_SUFFIX}"):
            stray.unlink()
    store.claim({*claims, *contents, *gone})
    try:
        write_files(
            {**copies, **{root / path: data for path, data in contents.items()}, root / PLANT_STATE: dumped(new)}
        )
    except OutputError:
        with contextlib.suppress(OutputError):  # all was put back
            store.claim(claims)
        raise
    _remove(store, gone, new.paths)
    store.tidy(new)
    return built
