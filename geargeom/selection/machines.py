"""From a driven machine's name, in English, Spanish, Portuguese or as printed, to a maker's own rows.

`catalogs/common/machines.csv` gives common machines in the three languages and, in a column per list, the
rows that stand for them. A column is named for the catalogue, or `catalogue/table` where that has several lists.
`~` marks a row that is the nearest one rather than the same machine.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import takewhile

from geargeom.catalog.registry import common_table
from geargeom.catalog.table import Row
from geargeom.citations import LANGUAGES
from geargeom.errors import did_you_mean
from geargeom.inputs.quantities import folded

Words = frozenset[str]
_FILLERS = {"a", "an", "and", "or", "of", "for", "the", "de", "del", "do", "da", "para", "en", "em", "y", "e"}
_MOST_UNKNOWN_WORDS = 2


def _in_order(text: str) -> list[str]:
    stems = (word.rstrip("s").removesuffix("e").rstrip("s") if len(word) > 3 else word for word in folded(text).split())
    return [stem for stem in stems if stem not in _FILLERS]


@lru_cache(maxsize=4096)
def words(text: str) -> Words:
    """The words that count, without order or plural."""
    return frozenset(_in_order(text))


# Nouns that name a kind of machine by themselves, as "machine", "belt" and "table" do not.
_KINDS = words(
    "conveyor feeder elevator pump compressor blower mill mixer press shear calender dryer saw crane"
    " transportador transportadora alimentador elevador bomba compresor soplante molino mezcladora mezclador prensa"
    " cizalla calandra secador sierra trituradora triturador agitador ventilador centrifugadora"
    " soprador moinho misturador serra"
)
# Words that may stand on either side of the noun.
_ASIDES = words("inclined horizontal vertical heavy light duty large small main primary secondary reversible drive")


def noun(name: str, language: str) -> str:
    """The word that says what the machine is: the last in English, and the first in Spanish or Portuguese."""
    phrase = re.split(r"[,(]| (?:for|with|to|from|into|under|below|above|before|after) ", name.lower())[0]
    stems = [stem for stem in _in_order(phrase) if stem not in _ASIDES and stem.isalpha()]
    return stems[-1 if language == "en" else 0] if stems else ""


def _plain_names(name: str, known: Iterable[tuple[str, str]]) -> list[Words]:
    """The fullest of the `known` (language, name) that `name` qualifies. A crusher feeder is no crusher."""
    typed = words(name) - _ASIDES
    found: dict[Words, None] = {}
    for language, text in known:
        shared = typed & words(text)
        head = noun(text, language) if shared else ""
        is_machine = len(shared) > 1 or head in _KINDS or shared >= words(text.partition(",")[0])
        if head and is_machine and head == noun(name, language):
            found[shared] = None
    fullest = [plain for plain in found if not any(plain < other for other in found)]
    unknown = [word for word in typed.difference(*fullest) if word.isalpha()]
    return fullest if len(unknown) <= _MOST_UNKNOWN_WORDS else []


@dataclass(frozen=True)
class Match:
    """A maker's row for a name. `nearest` says that the maker does not list this very machine."""

    row: Row
    nearest: bool = False


def common_names(entry: Row) -> list[str]:
    return [name for language in LANGUAGES for name in entry.text(language).split(" / ")]


@cache
def _vocabulary() -> dict[Row, list[Words]]:
    return {
        entry: [words(name) for name in (entry.text("id"), *common_names(entry))] for entry in common_table("machines")
    }


def _known_names() -> list[tuple[str, str]]:
    """Each common name, after its language."""
    return [(code, text) for entry in _vocabulary() for code in LANGUAGES for text in entry.text(code).split(" / ")]


def _spellings(row: Row) -> list[Words]:
    name = row.text("name")
    return [words(text) for text in (row.text("id"), row.text("name_en"), name, f"{row.text('group')} {name}")]


def _listed(entry: Row, catalog_id: str, row: Row) -> list[str]:
    return (entry.text(catalog_id) or entry.text(f"{catalog_id}/{row.table.path.stem}")).split()


def _rows_of(entry: Row, catalog_id: str, rows: tuple[Row, ...]) -> list[Match]:
    listed = _listed(entry, catalog_id, rows[0]) if rows else []
    found = [Match(row, f"~{row.key[0]}" in listed) for row in rows if {row.key[0], f"~{row.key[0]}"} & set(listed)]
    names = _vocabulary()[entry]
    return found or [Match(row) for row in rows if any(name in names for name in _spellings(row)[:2])]


def _unique(matches: Iterable[Match]) -> tuple[Match, ...]:
    by_row: dict[Row, Match] = {}
    for match in sorted(matches, key=lambda match: match.nearest):
        by_row.setdefault(match.row, match)
    return tuple(by_row.values())


def _of_entries(entries: Iterable[Row], catalog_id: str, rows: tuple[Row, ...]) -> list[Match]:
    return [match for entry in entries for match in _rows_of(entry, catalog_id, rows)]


def _containing(typed: Words, rows: tuple[Row, ...]) -> tuple[list[Row], list[Match]]:
    """The common machines and the maker's rows whose names hold all these words."""
    entries = [entry for entry, names in _vocabulary().items() if any(typed <= name for name in names)]
    return entries, [Match(row) for row in rows if any(typed <= name for name in _spellings(row)[:3])]


@lru_cache(maxsize=4096)
def find(
    name: str, catalog_id: str, rows: tuple[Row, ...], others: tuple[tuple[str, tuple[Row, ...]], ...] = ()
) -> tuple[Match, ...]:
    """The rows that `name` can mean. Several mean that it is too vague.

    `others` holds every maker's list, and widens the search: to their names, and then to a name with qualifying words.
    """
    typed = words(name)
    if not typed:
        return ()
    by_id = [Match(row) for row in rows if row.key[0] == name.strip().lower()]
    entries = [entry for entry, names in _vocabulary().items() if typed in names]
    if by_id or entries:
        return _unique(by_id or _of_entries(entries, catalog_id, rows))
    same = [Match(row) for row in rows if typed in _spellings(row)]
    entries, wider = _containing(typed, rows)
    # One printed word, such as a subheading, may be another machine's name in another language.
    if same and (not entries or len(typed) > 1 or any(typed in _spellings(match.row)[:2] for match in same)):
        return tuple(same)
    if others and not entries and not wider:
        elsewhere = [(other, row) for other, listed in others for row in listed if typed in _spellings(row)]
        entries = [e for e in _vocabulary() for other, row in elsewhere if row.key[0] in _listed(e, other, row)]
        english = {words(row.text("name_en")) for _, row in elsewhere}
        wider = [Match(row) for row in rows if words(row.text("name_en")) in english]
        if not entries and not wider:
            return _qualified(name, catalog_id, rows, [row for _, listed in others for row in listed])
    return _unique([*(same or wider), *_of_entries(entries, catalog_id, rows)])


def _qualified(name: str, catalog_id: str, rows: tuple[Row, ...], elsewhere: list[Row]) -> tuple[Match, ...]:
    """Every row of each known machine within the name, so that the harshest is never milder than the plain name's."""
    known = _known_names()
    for row in (*rows, *elsewhere):  # a row of one word, such as "Belt", may make sense only under its heading
        names = (("en", row.text("name_en")), ("es", row.text("name")))
        known += [(language, text) for language, text in names if len(words(text.partition(",")[0])) > 1]
    found: list[Match] = []
    for plain in _plain_names(name, known):
        entries, wider = _containing(plain, rows)
        matches = wider + _of_entries(entries, catalog_id, rows)
        if not matches:  # a welding generator is no mere generator, even where it is not listed
            return ()
        found += matches
    return _unique(Match(match.row, nearest=True) for match in found)


def named_exactly(name: str, rows: tuple[Row, ...]) -> list[Row]:
    """The common machines that have this very name; else the makers' `rows` that have it."""
    typed = words(name)
    if not typed:
        return []
    entries = [entry for entry, names in _vocabulary().items() if typed in names]
    return entries or [row for row in rows if typed in _spellings(row)]


def named_loosely(name: str) -> list[Row]:
    """The common machines that a vague name covers, or that a longer one qualifies."""
    if words(name) and (entries := _containing(words(name), ())[0]):
        return entries
    return [entry for plain in _plain_names(name, _known_names()) for entry in _containing(plain, ())[0]]


def translated_machine(name: str, row: Row | None, lang: str, printed_in: str) -> str:
    """A machine's name in `lang`: its common name, or else the maker's `row` for it. An unknown one stays as typed."""
    names = {one.text(lang).partition(" / ")[0] for one in named_exactly(name, ()) or named_loosely(name)}
    alike = takewhile(lambda words: len(set(words)) == 1, zip(*map(str.split, names), strict=False))
    shared = " ".join(words[0] for words in alike)  # what all say, so that no qualifier is added
    if shared:
        return re.sub(r"( (de|a|para|con|com))+$", "", shared)
    if row is None:
        return name
    if lang == printed_in and row.text("name"):
        return f"{row.text('name')} ({row.text('group')})" if row.text("group") else row.text("name")
    common = named_exactly(row.text("name_en"), ())
    return common[0].text(lang).partition(" / ")[0] if common else row.text("name") or name


def label(row: Row) -> str:
    """A row in English, with its printed name."""
    english = row.text("name_en")
    printed = row.text("name")
    return f"{english} ({printed})" if english and printed and english != printed else english or printed or row.key[0]


def suggestions(name: str, rows: Iterable[Row]) -> str:
    """A sentence that offers the names nearest to `name`."""
    names = [name for entry in _vocabulary() for name in common_names(entry)]
    names += [row.text(column) for row in rows for column in ("name_en", "name")]
    near = did_you_mean(name, dict.fromkeys(f"'{text.partition(',')[0]}'" for text in names))
    sharing = list(dict.fromkeys(f"'{text}'" for text in names if words(text) & words(name)))[:3]
    return near or (f" Did you mean {' or '.join(sharing)}?" if sharing else "")
