"""A progress bar on standard error, if that is a terminal; and the same steps for whoever else watches."""

import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Watcher = Callable[[int, int, str], None]  # takes the steps that are done, all steps, and what is going on
_BAR = 24
_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


@contextmanager
def watched(watcher: Watcher) -> Iterator[None]:
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def tell(doing: str, done: int = 0, total: int = 0) -> None:
    """For a watcher only. With no `total`, the work has no steps to count."""
    if watcher := _watcher.get():
        watcher(done, total, doing)


class Progress:
    def __init__(self, total: int, first: str = "loading the CAD kernel", doing: str = "Working") -> None:
        self._doing = doing
        self._total = total
        self._done = 0
        self._start = time.monotonic()
        self._shown = total > 0 and sys.stderr is not None and sys.stderr.isatty()
        self._draw(first)
        tell(f"{doing}: 0 of {total}", 0, total)

    def _line(self, text: str) -> None:
        if self._shown:
            width = shutil.get_terminal_size().columns - 1
            print(f"\r{text[:width]:<{width}}\r", end="", file=sys.stderr, flush=True)

    def _draw(self, text: str) -> None:
        filled = _BAR * self._done // max(self._total, 1)
        self._line(f"[{'#' * filled:<{_BAR}}] {self._done}/{self._total}  {text}")

    def advance(self, name: str) -> None:
        self._done += 1
        left = round((time.monotonic() - self._start) / self._done * (self._total - self._done))
        self._draw(f"{left // 60}:{left % 60:02} left  {name}")
        last = f" ({name})" if name else ""
        tell(f"{self._doing}: {self._done} of {self._total}{last}", self._done, self._total)

    def close(self) -> None:
        self._line("")
