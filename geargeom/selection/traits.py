"""What a driven machine's name says of its load, whichever maker is asked.

In `catalogs/common`, `machine_traits.csv` gives the traits of common machines and of makers' rows, by id.
`trait_words.csv` gives the words that show a trait in any other name.
"""

from collections.abc import Iterable
from functools import lru_cache

from geargeom.catalog.registry import common_table
from geargeom.catalog.table import Row
from geargeom.citations import LANGUAGES
from geargeom.selection import machines

SQUARE = "square"  # its torque goes with the square of its speed
JAMS = "jams"
HOIST = "hoist"  # its load hangs on the drive, and is lowered too
RUNS_BACK = "runs-back"  # its load turns the drive back when the motor stops

Traits = frozenset[str]


def _shows(rule: Row, name: str) -> bool:
    typed = machines.words(name)
    beside = machines.words(rule.text("beside"))
    if typed & machines.words(rule.text("unless")) or (beside and not typed & beside):
        return False
    for language in LANGUAGES:
        searched = {machines.noun(name, language)} if rule.text("place") == "noun" else typed
        if any(text and machines.words(text) <= searched for text in rule.text(language).split(" / ")):
            return True
    return False


def _by_words(name: str, qualifiers_only: bool = False) -> Traits:
    rules = (rule for rule in common_table("trait_words") if rule.text("beside") or not qualifiers_only)
    return frozenset(trait for rule in rules if _shows(rule, name) for trait in rule.text("traits").split())


def _of_row(row: Row) -> Traits:
    """Of a common machine or a maker's row. One that is not listed goes by its English name."""
    listed = common_table("machine_traits").get(row.key[0])
    if listed is not None:
        return frozenset(listed.text("traits").split())
    return _by_words(row.text("name_en") or row.text("en").partition(" / ")[0] or row.text("name"))


def _of_any(rows: Iterable[Row]) -> Traits:
    """Of a name that can mean any of `rows`. A mere chance of a hoist is a load that may run back."""
    each = [_of_row(row) for row in rows]
    traits = frozenset().union(*each)
    if HOIST in traits and not all(HOIST in one for one in each):
        return traits - {HOIST} | {RUNS_BACK}
    return traits


def _in_common(rows: Iterable[Row]) -> Traits:
    """Of a vague name: what all its machines share. For the square law, which only asks more, one is enough."""
    each = [_of_row(row) for row in rows]
    return frozenset(trait for one in each for trait in one if trait == SQUARE or all(trait in other for other in each))


@lru_cache(maxsize=1024)
def traits_of(name: str, rows: tuple[Row, ...]) -> Traits:
    """The traits of the machine `name`. `rows` are the makers' lists of machines."""
    if named := machines.named_exactly(name, rows):
        return _of_any(named) | _by_words(name, qualifiers_only=True)
    return _by_words(name) or _in_common(machines.named_loosely(name))
