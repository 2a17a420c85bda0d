"""The words of a driven machine's name, and the known machine within a name that qualifies it."""

import re
from collections.abc import Iterable
from functools import lru_cache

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


def _noun(name: str, language: str) -> str:
    """The word that says what the machine is: the last in English, and the first in Spanish or Portuguese."""
    phrase = re.split(r"[,(]| for | with ", name.lower())[0]
    stems = [stem for stem in _in_order(phrase) if stem not in _ASIDES and stem.isalpha()]
    return stems[-1 if language == "en" else 0] if stems else ""


def plain_names(name: str, known: Iterable[tuple[str, str]]) -> list[Words]:
    """The fullest of the `known` (language, name) that `name` qualifies. A crusher feeder is no crusher."""
    typed = words(name) - _ASIDES
    found: dict[Words, None] = {}
    for language, text in known:
        shared = typed & words(text)
        noun = _noun(text, language) if shared else ""
        is_machine = len(shared) > 1 or noun in _KINDS or shared >= words(text.partition(",")[0])
        if noun and is_machine and noun == _noun(name, language):
            found[shared] = None
    fullest = [plain for plain in found if not any(plain < other for other in found)]
    unknown = [word for word in typed.difference(*fullest) if word.isalpha()]
    return fullest if len(unknown) <= _MOST_UNKNOWN_WORDS else []
