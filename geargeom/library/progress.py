"""A progress bar on standard error, if that is a terminal."""

import shutil
import sys
import time

_BAR = 24


class Progress:
    def __init__(self, total: int, first: str = "loading the CAD kernel") -> None:
        self._total = total
        self._done = 0
        self._start = time.monotonic()
        self._shown = total > 0 and sys.stderr is not None and sys.stderr.isatty()
        self._draw(first)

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

    def close(self) -> None:
        self._line("")
