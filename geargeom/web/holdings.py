"""What the server keeps for a browser: the files that it sent, and the folders of its tasks.

Each is known by a ticket that only that browser can use. All of this happens on the event loop, so it needs no lock.
"""

import contextlib
import secrets
import shutil
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from geargeom.errors import InputError
from geargeom.web.refusals import BuildFailed
from geargeom.web.uploads import MB

KEPT_S = 2 * 3600  # after the last use
MOST_EACH = 100
MOST_MB_EACH = 1000
MOST_IN_ALL = 2000
MOST_MB_IN_ALL = 4000
_GONE = (
    f"The server no longer has this file. It keeps one for {KEPT_S // 3600} hours after its last use,"
    " and only for the browser that sent it. Send it again, or remove it."
)


@dataclass(eq=False)
class Held:
    """`path` is the file, or a task's folder. It can be named in a request once it is `ready`."""

    ticket: str
    browser: str
    kind: str
    folder: Path
    path: Path
    size: int
    used: float
    ready: bool = False
    stop: Callable[[], object] | None = None  # ends the work that is going on in it


class Holdings:
    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self.root = Path(tempfile.mkdtemp(prefix="geargeom-")).resolve()
        self._clock = clock
        self._held: dict[str, Held] = {}

    def _make_room(self, browser: str, size: int) -> None:
        """A browser's own oldest give way. Another's never do."""
        own = sorted((one for one in self._held.values() if one.browser == browser), key=lambda one: one.used)
        while own and (len(own) >= MOST_EACH or size + sum(one.size for one in own) > MOST_MB_EACH * MB):
            self.forget(own.pop(0))
        in_all = size + sum(one.size for one in self._held.values())
        if len(self._held) >= MOST_IN_ALL or in_all > MOST_MB_IN_ALL * MB:
            raise BuildFailed("The server holds as many files as it may. Remove some of yours, or try later.", 503)

    def add(self, browser: str, kind: str, name: str = "", size: int = 0) -> Held:
        """A place for the file `name`, which is a safe one; with none, for a task."""
        self.expire()
        self._make_room(browser, size)
        ticket = secrets.token_hex(12)
        folder = self.root / ticket
        folder.mkdir(parents=True)
        held = self._held[ticket] = Held(ticket, browser, kind, folder, folder / name, size, self._clock())
        return held

    def find(self, browser: str, ticket: str, field: str) -> Held:
        """Another browser's ticket gets the same answer as one that was never given out."""
        held = self._held.get(ticket.strip())
        if not held or not secrets.compare_digest(held.browser, browser) or self._is_expired(held):
            raise InputError(_GONE, field)
        held.used = self._clock()
        return held

    def path_of(self, browser: str, ticket: str, kind: str, field: str) -> Path:
        held = self.find(browser, ticket, field)
        if held.kind != kind:
            raise InputError("This file was sent for another purpose. Send the right one here.", field)
        if not held.ready:
            raise InputError("The work on this is not finished. Wait for it, or start it again.", field)
        return held.path

    def _is_expired(self, held: Held) -> bool:
        return self._clock() - held.used > KEPT_S

    def expire(self) -> None:
        for held in [one for one in self._held.values() if self._is_expired(one)]:
            self.forget(held)

    def forget(self, held: Held) -> None:
        self._held.pop(held.ticket, None)
        if held.stop:
            held.stop()
        shutil.rmtree(held.folder, ignore_errors=True)

    def close(self) -> None:
        for held in list(self._held.values()):
            with contextlib.suppress(OSError):
                self.forget(held)
        shutil.rmtree(self.root, ignore_errors=True)
