"""A maker's pages and titles, from pages.csv: what makes a line of the source a citation that a user can find."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable
from functools import cache, cached_property
from typing import NamedTuple

from geargeom.citations import LANGUAGES, Citation, Place

_FIRST_LINES = re.compile(r"(\d{1,9})(?:[-–]\d+)?")  # a range is cited by its start
_IN_PROSE = re.compile(r"\b[Ll]ine \d+\b|\b[Ll]ines \d+(?:(?:[-–]|, | and | to )\d+)*\b")


class Part(NamedTuple):
    """A row of pages.csv. It holds for a table, for a `table:column`, or from a line up to the next part."""

    table: str
    from_line: float | None
    place: Place


class Pages:
    """`names` are the document's, in each language. `read` is called when the first citation is made."""

    def __init__(self, *names: str, read: Callable[[], Iterable[Part]] = tuple) -> None:
        self.source = names[0]
        self.names = (*names, *[self.source] * len(LANGUAGES))[: len(LANGUAGES)]
        self._read = read
        self.places = cache(self._places)
        self.cite = cache(self._cite)
        self.in_prose = cache(self._in_prose)

    @cached_property
    def _parts(self) -> tuple[Part, ...]:
        return tuple(self._read())

    @cached_property
    def _by_line(self) -> list[tuple[float, Place]]:
        return sorted((part.from_line, part.place) for part in self._parts if part.from_line is not None)

    def _places(self, lines: str, table: str = "") -> tuple[Place, ...]:
        """Where these lines are printed; failing that, where the table is."""
        after = (bisect_right(self._by_line, float(n), key=lambda one: one[0]) for n in _FIRST_LINES.findall(lines))
        found = [self._by_line[index - 1][1] for index in after if index]
        found = found or [part.place for part in self._parts if table and part.table == table]
        return tuple(dict.fromkeys(filter(any, found)))

    @cached_property
    def _headings(self) -> dict[str, str]:
        return {part.table: part.place.title for part in self._parts if ":" in part.table}

    def heading(self, table: str, column: str) -> str:
        """The column's heading as it is printed; empty if that is not known."""
        return self._headings.get(f"{table}:{column}", "")

    def filed(self, lines: str) -> str:
        return f"{self.source}, line{'' if lines.isdigit() else 's'} {lines}"

    def _cite(self, lines: str) -> str:
        """A rule of the text, at one line or several; with none, the source alone."""
        return Citation(self.filed(lines), self.names, self.places(lines)).text if lines else self.source

    def _in_prose(self, text: str) -> str:
        """Evidence from the folder, with each `line 762` as a citation. One that has no place stays as written."""
        return _IN_PROSE.sub(self._mentioned, text)

    def _mentioned(self, match: re.Match[str]) -> str:
        places = self.places(match[0])
        if not places:
            return match[0]
        is_aside = match.string.endswith(("(", " at "), 0, match.start())
        lines = "lines" if match[0].lower().startswith("lines") else "a line"
        lead = "" if is_aside else f"{lines} {'on' if places[0].page.replace('.', '').isdigit() else 'in'} "
        return Citation(match[0], places=places, lead=lead.capitalize() if match[0][0] == "L" else lead).text
