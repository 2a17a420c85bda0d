"""Citations, and the headings of errata, as data that travels inside text.

Each is packed between Unicode noncharacters, as a `mention` is, so it survives formatting and joining. A person is
given it `worded`: a page, or a title and a row. JSON and fingerprints are given it `as_filed`: the line of the source.
"""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

LANGUAGES = ("en", "es", "pt")  # in the order of the versions of every phrase

_CITATION = re.compile("\ufdd4([^\ufdd5]*)\ufdd5")
_CITATIONS = re.compile(f"{_CITATION.pattern}(?:; {_CITATION.pattern})*")
_DAMAGE = re.compile("\ufdd6([^\ufdd7]*)\ufdd7")
_BETWEEN = "\ufdd8"
_SPACE = "\ufdd9"  # so that nothing splits or wraps the text inside one

_WORDS = {
    "page": ("page {}", "pág. {}", "pág. {}"),
    "pages": ("pages {}", "págs. {}", "págs. {}"),
    "from page": ("from page {}", "desde la pág. {}", "a partir da pág. {}"),
    "table": ("table {}", "tabla {}", "tabela {}"),
    "size": ("size {}", "tamaño {}", "tamanho {}"),
    "row": ("row {}", "fila {}", "linha {}"),
    "column": ("column {}", "columna {}", "coluna {}"),
    "heading": ("under “{}”", "en “{}”", "em “{}”"),
    "and": (" and ", " y ", " e "),
    "printed": ("printed {}, ", "impreso {}, ", "impresso {}, "),
    "nothing": ("nothing", "nada", "nada"),
    "used": ("used {}", "usado {}", "usado {}"),
    "repaired": ("is repaired", "está corregido", "foi corrigido"),
    "derived": ("is derived", "está deducido", "foi deduzido"),
    "disputed": ("is disputed", "es dudoso", "é duvidoso"),
    "unusable": ("is unusable", "es inutilizable", "é inutilizável"),
}


def _word(key: str, lang: str, value: str = "") -> str:
    return _WORDS[key][LANGUAGES.index(lang)].format(value)


def _packed(fields: Iterable[str]) -> str:
    return _BETWEEN.join(fields).replace(" ", _SPACE)


def _unpacked(text: str) -> list[str]:
    return text.replace(_SPACE, " ").split(_BETWEEN)


class Place(NamedTuple):
    """Part of a catalogue. `page` is `4.1`, `14-15`, `24-` for that page onward, or empty. `title` is as printed."""

    page: str
    title: str

    def worded(self, lang: str = "en") -> str:
        """One page says enough. Among several, or with none, the title finds the table."""
        title = f"“{self.title}”" if self.title else ""
        if not self.page:
            return title
        if "-" not in self.page:
            return _word("page", lang, self.page)
        first, _, last = self.page.partition("-")
        pages = _word("pages", lang, self.page) if last else _word("from page", lang, first)
        return f"{pages}, {title}" if title else pages


def _places_worded(places: Iterable[Place], lang: str) -> str:
    """A range of pages is named once, before its first title."""
    named = set()
    texts = []
    for place in dict.fromkeys(places):
        is_repeat = "-" in place.page and place.page in named
        texts.append((Place("", place.title) if is_repeat else place).worded(lang))
        named.add(place.page)
    return _word("and", lang).join(dict.fromkeys(filter(None, texts)))


class Citation(NamedTuple):
    """Where something is printed. A size, a ratio and a speed name a cell, whichever way its table runs."""

    filed: str  # for maintainers, such as "ACME catalogue, line 762"
    names: tuple[str, ...] = ("", "", "")  # of the document, in each of LANGUAGES; empty within the maker's own notes
    places: tuple[Place, ...] = ()
    table: str = ""  # its name in the folder, which stands in for a place
    size: str = ""
    ratio: str = ""
    rpm: str = ""
    row: str = ""  # of a table that has other keys
    column: str = ""
    lead: str = ""  # the words before it in a sentence
    heading: str = ""  # as printed over or beside the cell; it stands in for `column`

    @property
    def text(self) -> str:
        """What stands for it in a message or a Dim."""
        cell = (self.table, self.size, self.ratio, self.rpm, self.row, self.column, self.lead, self.heading)
        places = (part for place in self.places for part in place)
        return f"\ufdd4{_packed((self.filed, *self.names, *cell, *places))}\ufdd5"

    def name(self, lang: str = "en") -> str:
        return self.names[LANGUAGES.index(lang)]

    def where(self, lang: str = "en") -> str:
        """Within the document."""
        places = _places_worded(self.places, lang)
        places = places or (self.table and _word("table", lang, self.table))
        column = self.column and _word("column", lang, self.column)
        cell = (
            self.size and _word("size", lang, self.size),
            self.ratio and f"i = {self.ratio if lang == 'en' else self.ratio.replace('.', ',')}",
            self.rpm and f"{self.rpm} rpm",
            self.row and _word("row", lang, self.row),
            _word("heading", lang, self.heading) if self.heading else column,
        )
        return ", ".join(filter(None, (places, *cell)))

    def worded(self, lang: str = "en") -> str:
        return self.lead + ", ".join(filter(None, (self.name(lang), self.where(lang))))


def _citation(packed: str) -> Citation:
    filed, en, es, pt, table, size, ratio, rpm, row, column, lead, heading, *rest = _unpacked(packed)
    places = tuple(map(Place, rest[::2], rest[1::2]))
    return Citation(filed, (en, es, pt), places, table, size, ratio, rpm, row, column, lead, heading)


class Damage(NamedTuple):
    """The heading of an erratum: the cell, and what was done with it."""

    table: str
    row: str
    column: str
    printed: str
    used: str
    status: str

    @property
    def text(self) -> str:
        return f"\ufdd6{_packed(self)}\ufdd7"

    def worded(self, lang: str = "en") -> str:
        printed = "" if self.printed == self.used else _word("printed", lang, self.printed or _word("nothing", lang))
        change = printed + _word("used", lang, self.used)
        return f"{self.table} {self.row} {self.column} {_word(self.status, lang)} ({change})"


def damages_in(text: str) -> list[Damage]:
    return [Damage(*_unpacked(packed)) for packed in _DAMAGE.findall(text)]


def has_citations(text: str) -> bool:
    return "\ufdd4" in text or "\ufdd6" in text


def _with_damages(text: str, lang: str) -> str:
    return _DAMAGE.sub(lambda match: Damage(*_unpacked(match[1])).worded(lang), text)


def _each_once(citations: str, lang: str) -> str:
    """Several lines of the transcript may be one place in the catalogue."""
    return "; ".join(dict.fromkeys(_citation(packed).worded(lang) for packed in _CITATION.findall(citations)))


@lru_cache(maxsize=16_384)
def worded(text: str, lang: str = "en") -> str:
    """`text` for a person, who has the catalogue and not its transcript."""
    return _CITATIONS.sub(lambda match: _each_once(match[0], lang), _with_damages(text, lang))


@lru_cache(maxsize=16_384)
def as_filed(text: str) -> str:
    """`text` for a maintainer or a program. Locks hold fingerprints of it, so its spelling must not change."""
    return _CITATION.sub(lambda match: _unpacked(match[1])[0], _with_damages(text, "en"))


def gathered(sources: Iterable[str], lang: str = "en") -> str:
    """Several sources worded, with each document named once."""
    by_name: dict[str, dict[str, None]] = {}
    for source in sources:
        if found := _CITATION.fullmatch(source):
            citation = _citation(found[1])
            by_name.setdefault(citation.name(lang), {})[citation.where(lang)] = None
        else:
            by_name.setdefault(worded(source, lang), {})
    parts = ((name, _word("and", lang).join(filter(None, places))) for name, places in by_name.items())
    return "; ".join(", ".join(filter(None, part)) for part in parts)


def parts_cited(sources: Iterable[str], lang: str = "en") -> str:
    """Like `gathered`, but each page or title once, with no cells."""
    whole: dict[str, None] = {}
    by_names: dict[tuple[str, ...], tuple[Place, ...]] = {}
    for source in sources:
        if found := _CITATION.fullmatch(source):
            citation = _citation(found[1])
            by_names[citation.names] = by_names.get(citation.names, ()) + citation.places
        else:
            whole[worded(source, lang)] = None
    return "; ".join((*(Citation("", names, places).worded(lang) for names, places in by_names.items()), *whole))
