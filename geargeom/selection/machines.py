"""From a driven machine's name, in English, Spanish, Portuguese or as printed, to a maker's own rows.

`catalogs/common/machines.csv` gives common machines in the three languages and, in a column per list, the
rows that stand for them. A column is named for the catalogue, or `catalogue/table` where that has several lists.
`~` marks a row that is the nearest one rather than the same machine.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, lru_cache

from geargeom.catalog.common import common_table
from geargeom.catalog.table import Row
from geargeom.errors import did_you_mean
from geargeom.inputs.quantities import folded

Words = frozenset[str]
LANGUAGES = ("en", "es", "pt")
_FILLERS = frozenset(
    {"a", "an", "and", "or", "of", "for", "the", "de", "del", "do", "da", "para", "en", "em", "y", "e"}
)


@dataclass(frozen=True)
class Match:
    """A maker's row for a name. `nearest` says that the maker does not list this very machine."""

    row: Row
    nearest: bool = False


@lru_cache(maxsize=4096)
def words(text: str) -> Words:
    """The words that count, without order or plural."""
    singular = (
        word.rstrip("s").removesuffix("e").rstrip("s") if len(word) > 3 else word for word in folded(text).split()
    )
    return frozenset(singular) - _FILLERS


def common_names(entry: Row) -> list[str]:
    return [name for language in LANGUAGES for name in entry.text(language).split(" / ")]


@cache
def _vocabulary() -> dict[Row, list[Words]]:
    return {
        entry: [words(name) for name in (entry.text("id"), *common_names(entry))] for entry in common_table("machines")
    }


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


@lru_cache(maxsize=4096)
def find(
    name: str, catalog_id: str, rows: tuple[Row, ...], others: tuple[tuple[str, tuple[Row, ...]], ...] = ()
) -> tuple[Match, ...]:
    """The rows that `name` can mean. Several mean that it is too vague; `others` lets another maker's name be used."""
    typed, vocabulary = words(name), _vocabulary()
    if not typed:
        return ()
    by_id = [Match(row) for row in rows if row.key[0] == name.strip().lower()]
    entries = [entry for entry, names in vocabulary.items() if typed in names]
    if by_id or entries:
        return _unique(by_id or (match for entry in entries for match in _rows_of(entry, catalog_id, rows)))
    same = [Match(row) for row in rows if typed in _spellings(row)]
    entries = [entry for entry, names in vocabulary.items() if any(typed <= name for name in names)]
    # One printed word, such as a subheading, may be another machine's name in another language.
    if same and (not entries or len(typed) > 1 or any(typed in _spellings(match.row)[:2] for match in same)):
        return tuple(same)
    wider = [Match(row) for row in rows if any(typed <= name for name in _spellings(row)[:3])]
    if not entries and not wider:
        elsewhere = [(other, row) for other, listed in others for row in listed if typed in _spellings(row)]
        entries = [e for e in vocabulary for other, row in elsewhere if row.key[0] in _listed(e, other, row)]
        english = {words(row.text("name_en")) for _, row in elsewhere}
        wider = [Match(row) for row in rows if words(row.text("name_en")) in english]
    return _unique([*(same or wider), *(match for entry in entries for match in _rows_of(entry, catalog_id, rows))])


def label(row: Row) -> str:
    """A row in English, with its printed name."""
    english, printed = row.text("name_en"), row.text("name")
    return f"{english} ({printed})" if english and printed and english != printed else english or printed or row.key[0]


def suggestions(name: str, rows: Iterable[Row]) -> str:
    """A sentence that offers the names nearest to `name`."""
    names = [name for entry in _vocabulary() for name in common_names(entry)]
    names += [row.text(column) for row in rows for column in ("name_en", "name")]
    near = did_you_mean(name, dict.fromkeys(f"'{text.partition(',')[0]}'" for text in names))
    sharing = list(dict.fromkeys(f"'{text}'" for text in names if words(text) & words(name)))[:3]
    return near or (f" Did you mean {' or '.join(sharing)}?" if sharing else "")
