"""How much of a catalogue stands as printed."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass

from geargeom.lint.book import RECORDS, Book
from geargeom.records import Record


@dataclass(frozen=True)
class Census(Record):
    """Cells by status. `cells` counts those that hold a number and are no key, and any other with an erratum."""

    catalog: str
    cells: int
    clean: int
    repaired: int
    derived: int
    disputed: int
    unusable: int


def take_census(book: Book, names: Collection[str]) -> Census:
    counts: Counter[str] = Counter()
    for name in names:
        if name not in RECORDS and (table := book.open(name)):
            filled = {(row.key, column) for column in book.values(table) for row in table if row.text(column)}
            counts["clean"] += len(filled - table.errata.keys())
            counts.update(erratum.status for (key, _), erratum in table.errata.items() if table.get(*key))
    return Census(
        book.id, counts.total(), *(counts[s] for s in ("clean", "repaired", "derived", "disputed", "unusable"))
    )
