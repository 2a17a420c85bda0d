"""What a route is, and what its function may answer with: a record for JSON, an Attachment, or a job to wait for."""

import io
import json
import zipfile
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO, Literal, NamedTuple

from geargeom.messages import Front
from geargeom.output.bundle import Job
from geargeom.output.formats import media_types
from geargeom.records import plain
from geargeom.web.query import Query

JSON = "application/json"


class Route(NamedTuple):
    """`answer` takes the catalogues and the arguments, and a task's also its Workplace. Its docstring is the summary.

    One that `runs` in the server goes to a worker whenever a request names an upload. A task is posted, has a process
    of its own, and can be watched and cancelled. `returns` is the record's type, if the annotation does not say.
    """

    answer: Callable[..., object]
    query: Query
    runs: Literal["server", "worker", "task"] = "server"
    returns: Any = None


class Attachment(NamedTuple):
    """The bytes of an answer. With a `name` they are a file to save, and its ending tells the `media`."""

    data: bytes
    name: str | None
    media: str | None = None


@dataclass(frozen=True)
class WholeJob(ABC):
    """A job for a worker that is not one unit's files. Those of equal `identity` give the same bytes for a key."""

    keys: tuple[str, ...]

    @property
    @abstractmethod
    def identity(self) -> Hashable: ...

    @property
    def reads_uploads(self) -> bool:
        return False

    @abstractmethod
    def __call__(self) -> dict[str, bytes]: ...


class ToBuild(NamedTuple):
    """An answer that needs files from a worker first. Requests that need the same ones share them."""

    job: Job | WholeJob
    finish: Callable[[Mapping[str, bytes]], Attachment]


class Progress(NamedTuple):
    done: int = 0
    total: int = 0  # 0 while it is not known
    doing: str = ""


class Workplace(NamedTuple):
    """A task's own folders. Its browser can fetch the files that lie directly in `downloads`, and no others."""

    folder: Path

    @property
    def downloads(self) -> Path:
        return self.folder / "downloads"

    @property
    def _log(self) -> Path:
        return self.folder / "progress.jsonl"

    def tell(self, done: int, total: int, doing: str) -> None:
        with self._log.open("a", encoding="utf-8") as log:
            log.write(json.dumps([done, total, doing]) + "\n")

    def progress(self) -> Progress:
        whole_lines = self._log.read_text(encoding="utf-8").split("\n")[:-1] if self._log.exists() else []
        return Progress(*json.loads(whole_lines[-1])) if whole_lines else Progress()


def file_media() -> dict[str, str]:
    """The media type of each ending that a file may have."""
    return media_types() | {".html": "text/html"}


def media_of(name: str) -> str:
    return file_media().get(Path(name).suffix, "application/octet-stream")


def as_attachment(answer: object, front: Front) -> Attachment:
    if isinstance(answer, Attachment):
        return answer._replace(media=answer.media or media_of(answer.name or ""))
    text = json.dumps(plain(answer, front), ensure_ascii=False, allow_nan=False, separators=(",", ":"))
    return Attachment(text.encode(), None, JSON)


def write_zip(file: BinaryIO, members: Iterable[tuple[str, bytes]]) -> None:
    """The same bytes for the same files, by name: a zip's entries carry no clock."""
    with zipfile.ZipFile(file, "w") as archive:
        for name, data in members:
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)


def zipped(files: Mapping[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    write_zip(buffer, files.items())
    return buffer.getvalue()
