"""The errors that a user can cause or cure. Each message names the cause and the fix."""

import sys
from collections.abc import Iterable
from typing import NamedTuple

from geargeom.messages import spelt

_INSTALL = 'In the project, run `{launcher} --install {extra}`, or in your own environment `pip install ".[{extra}]"`.'


class GeargeomError(Exception):
    """Root of every error that is reported as one message, without a traceback."""

    @property
    def message(self) -> str:
        """With its references to inputs still open, for a front to spell or for another message to quote."""
        return super().__str__()

    def __str__(self) -> str:
        return spelt(self.message)


class InputError(GeargeomError, ValueError):
    """An argument or a user's file cannot be used. `field` is the argument's name, where one is to blame."""

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field


class NotOffered(InputError):
    """The catalogue has no such unit or option."""


class Location(NamedTuple):
    """A file of a catalogue, by its path within the maker's folder, and a line of it."""

    file: str
    line: int | None = None


SETTINGS_FILE = Location("catalog.toml")


class DataError(GeargeomError):
    """A catalogue's data is to blame. `location` is where lint reports it."""

    def __init__(self, message: str, location: Location = SETTINGS_FILE) -> None:
        super().__init__(message)
        self.location = location


class CatalogError(DataError, ValueError):
    """A catalogue folder breaks its format."""


class DamagedData(DataError, LookupError):
    """The answer needs cells that are lost in the source."""


class OutputError(GeargeomError, OSError):
    """A file cannot be written."""


class MissingDependency(GeargeomError, ImportError):
    """A system library or an optional package is not installed."""


def how_to_install(extra: str) -> str:
    """A sentence with the launcher's command for an extra, and pip's."""
    return _INSTALL.format(launcher="py run.py" if sys.platform == "win32" else "./run", extra=extra)


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A sentence, with a leading space, that offers the nearest choices; empty if none is near."""
    import difflib

    by_fold = {choice.casefold(): choice for choice in choices}
    typed = word.casefold()[:80]
    near = difflib.get_close_matches(typed, by_fold, n=12, cutoff=0.6)
    near = sorted(near, key=lambda name: sorted(name) != sorted(typed))[:3]  # swapped letters are the likeliest slip
    return f" Did you mean {' or '.join(by_fold[name] for name in near)}?" if near else ""
