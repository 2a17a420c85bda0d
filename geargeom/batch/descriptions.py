"""The machine that a free description is of: `Feed conveyor to crusher` is a conveyor."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache

from geargeom.batch.words import VALUES
from geargeom.catalog.registry import Catalogs, common_table
from geargeom.catalog.table import Row
from geargeom.errors import InputError
from geargeom.inputs.quantities import folded
from geargeom.messages import mention
from geargeom.selection import machines
from geargeom.selection.traits import traits_of

_WORDS = VALUES["descriptions"]
_NUMBERING = re.compile(
    r"(?:\b(?:no|nr|n[º°]|n\.º)\.?\s*|#\s*|(?<![^\s(]))(?:[A-Z]{1,4}-?)?\d(?!\d*[ -]c[yi]l)[\w-]*(?: m?m\b)?", re.I
)
_DRIVE_OF = re.compile(r"^(?:main )?(?:drive|gearbox|ac?cionami?ento|reduc?tor) (?:for|of|para|del?|d[oa]) ", re.I)
_JOINED = re.compile(r"\s(?:and|or|y|e|ou)\s|[&+/]", re.I)
_QUALIFIER = re.compile(r"[,(]|\s(?:for|with|of)\s", re.I)


@cache
def _nouns(*languages: str) -> frozenset[str]:
    """The words that say what each common machine is."""
    names = ((code, entry.text(code)) for entry in common_table("machines") for code in languages)
    return frozenset(machines.noun(name, code) for code, text in names for name in text.split(" / ")) - {""}


def _is_latin(phrase: str) -> bool:
    return machines.noun(phrase, "es") in _nouns("es", "pt")


def _is_machine(phrase: str) -> bool:
    """`Sand` is part of a machine's name, and no machine."""
    return not machines.words(phrase).isdisjoint(_nouns("en", "es", "pt")) and bool(machines.named_loosely(phrase))


def _with_belts(phrase: str) -> str:
    """Offices call a belt conveyor by its belt."""
    typed = phrase.split()
    if typed and folded(typed[0]) in _WORDS["belts"]:
        rest = [word for word in typed[1:] if not folded(word).startswith("transportador")]
        return " ".join(["cinta transportadora", *rest])
    return (
        f"{phrase} conveyor" if typed and folded(typed[-1]) == "belt" and "conveyor" not in phrase.lower() else phrase
    )


def _parted(text: str) -> tuple[str, str]:
    """What stands before the first word of place, and after it. In English, `A` numbers a machine."""
    typed = text.split()
    places = _WORDS["places"] + (_WORDS["latin_places"] if _is_latin(_with_belts(text)) else [])
    at = next((k for k, word in enumerate(typed) if k and (folded(word) or word) in places), len(typed))
    return " ".join(typed[:at]).strip(" ,("), " ".join(typed[at + 1 :])


def _shorter(phrase: str) -> Iterator[str]:
    """The phrase, then ever less of it around its noun. Two words stay, as `table` or `machine` alone says nothing."""
    yield phrase
    is_latin = _is_latin(phrase)
    typed = (phrase if is_latin else _QUALIFIER.split(phrase)[0]).split()
    for size in range(len(typed), 0, -1):
        part = " ".join(typed[:size] if is_latin else typed[-size:])
        if size == len(typed) or len(machines.words(part)) > 1:
            yield re.sub(r"(\s(de|del|do|da|para|con|com))+$", "", part, flags=re.I).strip(" ,(")


def _named(phrase: str) -> str:
    return next(filter(_is_machine, _shorter(_with_belts(phrase.strip()))), "")


def _carries(name: str) -> bool:
    return machines.noun(name, "en") in machines.words(" ".join(_WORDS["carriers"]))


def _unnamed(problem: str) -> InputError:
    return InputError(f"{problem} Name the one that is driven, or give {mention('service_factor')}.", "machine")


def _refuse_two_machines(text: str, head: str, place: str) -> None:
    """`Crusher and conveyor` names two; and `Crusher to screen conveyor` may be the conveyor between them."""
    named = list(filter(None, map(_named, _JOINED.split(head))))
    if len(named) == 1 and not _is_latin(named[0]) and not _carries(named[0]) and _carries(_named(place)):
        named.append(_named(place))
    if len({machines.noun(name, "es" if _is_latin(name) else "en") for name in named}) > 1:
        problem = f"{mention('machine')} is '{text}', which could mean '{named[0]}' or '{named[-1]}'."
        raise _unnamed(problem)


def _with_traits(name: str, text: str) -> str:
    """A word such as `inclined` bears on the duty wherever it stands."""
    for word in re.findall(r"[^\W\d]+", text):
        if traits_of(f"{name}, {word}", ()) > traits_of(name, ()):
            name = f"{name}, {word}"
    return name


@lru_cache(maxsize=8)
def _makers_rows(catalogs: Catalogs) -> tuple[Row, ...]:
    return tuple(row for one in catalogs if one.has("factors/machines") for row in one.table("factors/machines").rows)


@lru_cache(maxsize=4096)
def driven_machine(catalogs: Catalogs, text: str) -> str:
    """The name to select for. One that is listed stays as it is, and an unknown one is left for selection to refuse."""
    if len(text) > 200 or machines.named_exactly(text, _makers_rows(catalogs)):
        return text
    bare = _NUMBERING.sub(" ", _DRIVE_OF.sub("", text))
    area, dash, rest = bare.partition(" - ")
    head, place = _parted(rest if dash and not _named(_parted(area)[0]) else bare)
    _refuse_two_machines(text, head, place)
    if not place and _is_machine(text) and not (dash or _DRIVE_OF.match(text)):
        return text
    if name := head if machines.named_exactly(head, _makers_rows(catalogs)) else _named(head):
        return _with_traits(name, text)
    if place and _named(place):
        problem = f"{mention('machine')} is '{text}': '{head}' is no known machine, and the rest only says where it is."
        raise _unnamed(problem)
    return text
