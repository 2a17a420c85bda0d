"""Answering a whole request in a worker, which is where every upload is read."""

import json
import re
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from functools import lru_cache, partial
from pathlib import Path
from typing import NamedTuple

from geargeom.catalog.registry import open_catalogs
from geargeom.errors import GeargeomError
from geargeom.web import drive_file
from geargeom.web.answers import JSON, Attachment, ToBuild, WholeJob, Workplace, as_attachment
from geargeom.web.refusals import refusal_of, status_of, unforeseen
from geargeom.web.routes import ROUTES

KEYS = ("head", "body")
_opened = lru_cache(4)(open_catalogs)  # neither the server's folder nor an import's changes while it is in use


class Reply(NamedTuple):
    status: int
    content: Attachment

    @classmethod
    def of(cls, files: Mapping[str, bytes]) -> "Reply":
        status, name, media = json.loads(files["head"])
        return cls(status, Attachment(files["body"], name, media))


def _unplaced(data: bytes, holdings: Path) -> bytes:
    """JSON in which an upload has only its own name, and not the folder in which the server keeps it."""
    parts = (json.dumps(part, ensure_ascii=False)[1:-1] for part in re.split(r"[/\\]", str(holdings)))
    separator = r"[/\\]+"  # JSON doubles a backslash, and a quoted path has it doubled already
    folder = separator.join([*map(re.escape, parts), "[0-9a-f]+"])
    return re.sub(rf"{folder}({separator})?".encode(), b"", data)


@dataclass(frozen=True)
class Asked(WholeJob):
    """A request, with paths within `holdings` for its tickets. A task has a `workplace`."""

    route: str
    pairs: tuple[tuple[str, str | Path], ...]
    catalogs: Path | None
    holdings: Path
    workplace: Workplace | None = None

    @property
    def identity(self) -> Hashable:
        return self.route, self.pairs, self.catalogs

    @property
    def reads_uploads(self) -> bool:
        return any(isinstance(value, Path) for _, value in self.pairs)

    def _answer(self) -> object:
        route = ROUTES[self.route]
        catalogs = _opened(self.catalogs)
        if self.workplace:  # too long to be tried again for further mistakes
            return route.answer(catalogs, route.query.given(self.pairs), self.workplace)
        answer = route.query.answer(self.pairs, partial(route.answer, catalogs))
        return answer.finish(answer.job()) if isinstance(answer, ToBuild) else answer

    def __call__(self) -> dict[str, bytes]:
        front = ROUTES[self.route].query.front
        status = 200
        try:
            answer = self._answer()
        except GeargeomError as error:
            status = status_of(error)
            answer = refusal_of(error, front)
        except Exception as error:  # noqa: BLE001  # here, so that its words too lose the server's folder
            status = 400
            answer = unforeseen(error)
        data, name, media = as_attachment(answer, front)
        body = _unplaced(data, self.holdings) if media == JSON and not name else data
        return {"head": json.dumps([status, name, media]).encode(), "body": body}


@dataclass(frozen=True)
class DriveFileSent(WholeJob):
    data: bytes

    @property
    def identity(self) -> Hashable:
        return self.data

    @property
    def reads_uploads(self) -> bool:
        return True

    def __call__(self) -> dict[str, bytes]:
        return {"body": json.dumps(vars(drive_file.opened(self.data))).encode()}
