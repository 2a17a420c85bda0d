"""What a plant's folder remembers: its state file, and a kit for each tag that holds all that was made for it."""

import contextlib
import io
import json
import re
import zipfile
import zlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from geargeom.batch.tables import PLANT_STATE
from geargeom.drawing.title_inputs import Revision
from geargeom.errors import InputError
from geargeom.files import write_files
from geargeom.findings import Finding
from geargeom.messages import mention
from geargeom.plant.changes import Change
from geargeom.plant.design import Design, Pick
from geargeom.plant.stored import dumped, revived
from geargeom.plant.wanted import Place

FORMAT = 1
WORK = ".geargeom-plant"
SUPERSEDED = "superseded"
_OUR_PATH = re.compile(r"(?!\.)[\w.+-]+(/(?!\.)[\w.+-]+)?")
_MARK = re.compile("[0-9a-f]*")


class Drawing(NamedTuple):
    """A line of the register."""

    number: str
    title: str
    paper: str
    pages: int


@dataclass(frozen=True)
class Entry:
    """One tag as it was last made. With no drive it has no `kit`."""

    key: str  # of its inputs
    design: Design
    mark: str = ""  # of all that its sheets say; the revision rises with it
    kit: str = ""
    revisions: tuple[Revision, ...] = ()
    files: dict[str, str] = field(default_factory=dict)  # paths within the plant's folder
    drawings: tuple[Drawing, ...] = ()

    @property
    def revision(self) -> str:
        return self.revisions[-1].mark if self.revisions else ""


@dataclass(frozen=True)
class Tag:
    """An Entry in the plant. Its number and its place are on none of its own sheets."""

    name: str
    entry: Entry
    quantity: int = 1
    place: Place | None = None

    @property
    def is_placed(self) -> bool:
        """Whether it stands in the layout: it has a place, and a drive."""
        return bool(self.place and self.entry.kit)


@dataclass(frozen=True)
class Meeting:
    """Two drives that overlap, or may."""

    tags: tuple[str, str]
    finding: Finding


@dataclass(frozen=True)
class State:
    format: int = FORMAT
    revisions: tuple[Revision, ...] = ()  # of the plant's own documents
    documents_key: str = ""
    lists_key: str = ""
    files: dict[str, str] = field(default_factory=dict)
    changes: tuple[Change, ...] = ()  # in the latest revision
    tags: tuple[Tag, ...] = ()
    withdrawn: dict[str, Entry] = field(default_factory=dict)  # so that a tag that comes back counts on
    meetings: tuple[Meeting, ...] = ()
    picks: dict[str, Pick | None] = field(default_factory=dict)  # the trials for spares, by the key of their inputs

    @property
    def issued(self) -> dict[str, Tag]:
        return {one.name: one for one in self.tags if one.entry.kit}

    @property
    def last_issued(self) -> dict[str, Entry]:
        """Of every tag that has ever had files."""
        return self.withdrawn | {name: one.entry for name, one in self.issued.items()}

    @property
    def paths(self) -> set[str]:
        return {*self.files.values(), *(path for one in self.tags for path in one.entry.files.values())}


def _check_names(paths: Iterable[str], entries: Iterable[Entry] = ()) -> None:
    """Files are moved and deleted by these names, so none may lead out of the folder."""
    for entry in entries:
        _check_names(entry.files.values())
        if not _MARK.fullmatch(entry.kit):
            raise ValueError(f"'{entry.kit[:40]}' is no name of ours")
    if stray := next((path for path in paths if not _OUR_PATH.fullmatch(path)), None):
        raise ValueError(f"'{stray[:40]}' is no name of ours")


def _state_of(data: bytes) -> State:
    """Only facts and revisions must last. The rest of a Design is made anew if it has another release's form."""
    with contextlib.suppress(ValueError):
        return revived(State, data)
    top = json.loads(data)
    try:
        for entry in (*(tag["entry"] for tag in top["tags"]), *top["withdrawn"].values()):
            entry |= {"key": "", "design": {"facts": entry["design"]["facts"]}}
    except (LookupError, TypeError, AttributeError):
        raise ValueError("a tag is incomplete") from None
    return revived(State, dumped(top | {"picks": {}}))


def kit_bytes(members: Mapping[str, bytes]) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as kit:
        for name, data in members.items():
            kit.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED, 1)
    return stream.getvalue()


@dataclass(frozen=True)
class Store:
    """The plant's folder."""

    root: Path

    def state(self) -> State:
        path = self.root / PLANT_STATE
        if link := next((one for one in (self.root / WORK, self.root / SUPERSEDED) if one.is_symlink()), None):
            raise InputError(f"{link} is a link, not a folder. Remove it.", "out")
        if not path.exists():
            return State()
        try:
            data = path.read_bytes()
            top = json.loads(data)
            version = top.get("format") if isinstance(top, dict) and "documents_key" in top else None
            if not isinstance(version, int):
                raise ValueError("it is no plant's state")
            state = _state_of(data) if version <= FORMAT else None
            if state:
                _check_names(state.files.values(), (*(one.entry for one in state.tags), *state.withdrawn.values()))
        except (OSError, ValueError, RecursionError) as error:
            fix = f"Restore it from a copy, or start afresh with another {mention('out')}."
            raise InputError(f"Cannot read {path}, which holds the revisions: {error}. {fix}", "out") from None
        if state is None:
            raise InputError(f"{path} has format {version}, and this release reads {FORMAT}. Upgrade geargeom.", "out")
        return state

    def scratch(self, name: str) -> Path:
        """In the work folder, until the next issue is in place."""
        return self.root / WORK / name

    def _kit(self, entry: Entry) -> Path:
        return self.scratch(f"{entry.kit}.zip")

    def is_whole(self, entry: Entry) -> bool:
        return not entry.kit or self._kit(entry).is_file()

    def member(self, entry: Entry, name: str) -> bytes:
        try:
            with zipfile.ZipFile(self._kit(entry)) as kit:
                return kit.read(name)
        except (OSError, KeyError, zipfile.BadZipFile, zlib.error):
            raise InputError(f"{self._kit(entry)} is damaged. Delete it, and run again.", "out") from None

    def set_by(self, turn: str, entry: Entry, kit: bytes | None) -> None:
        """Keep a tag that is made until all are, so that a run that is killed loses none."""
        write_files({**({self._kit(entry): kit} if kit else {}), self.scratch(f"{turn}.json"): dumped(entry)})

    def waiting(self, turn: str) -> Entry | None:
        with contextlib.suppress(OSError, ValueError):
            entry = revived(Entry, (self.scratch(f"{turn}.json")).read_bytes())
            _check_names((), [entry])
            return entry if self.is_whole(entry) else None
        return None

    @property
    def _claims(self) -> Path:
        return self.scratch("claims.txt")

    def claims(self) -> set[str]:
        """The files that a run was putting in place when it was killed."""
        lines = self._claims.read_text("utf-8", "replace").splitlines() if self._claims.is_file() else []
        return set(filter(_OUR_PATH.fullmatch, lines))

    def lost(self, paths: Iterable[str]) -> set[str]:
        """Those that are missing, or that a killed run may have left half replaced."""
        claims = self.claims()
        return {path for path in paths if path in claims or not (self.root / path).is_file()}

    def claim(self, paths: Iterable[str]) -> None:
        write_files({self._claims: "\n".join(sorted(paths)).encode()})

    def tidy(self, state: State) -> None:
        """Drop all from the work folder that `state` does not need."""
        needed = {self._kit(one.entry) for one in state.tags}
        for path in set((self.root / WORK).glob("*")) - needed:
            with contextlib.suppress(OSError):
                path.unlink()
