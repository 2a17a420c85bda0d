"""One spelling for names that differ only by a space, or by a letter that looks the same in another alphabet."""

import re
from collections import Counter
from collections.abc import Iterable

from geargeom.catalog.table import key_text

_LOOK_ALIKES = str.maketrans("АВЕЗКМНОРСТХ", "ABE3KMHOPCTX")


def shape(name: str) -> str:
    """What is left of a name for the eye. A space between two digits counts."""
    return re.sub(r"(?<!\d)\s+|\s+(?!\d)", "", name).translate(_LOOK_ALIKES)


def size_number(size: str) -> str:
    """The `40` of `SG 040`, by which another page may name it."""
    return key_text(re.sub(r"^.*[^\d.,]", "", size))


def usual_spellings(names: Iterable[str], settled: Iterable[str]) -> dict[str, str]:
    """For each name, the spelling that is `settled` already, or else the commonest."""
    counted = Counter(names)
    held = list(settled)
    usual: dict[str, str] = {}
    for name in (*held, *(name for name, _ in counted.most_common())):
        usual.setdefault(shape(name), name)
    return {name: name if name in held else usual[shape(name)] for name in counted}
