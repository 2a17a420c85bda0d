"""What a heading's symbols, units and words say, by vocabulary.toml."""

import re
import tomllib
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from importlib.resources import files

from geargeom.inputs.quantities import FORCE, MASS, POWER, SPEED, TORQUE, folded
from geargeom.inputs.sheets.footnotes import unmarked

_KINDS = {"speed": SPEED, "torque": TORQUE, "power": POWER, "force": FORCE, "mass": MASS}
_DATA = tomllib.loads(files(__package__).joinpath("vocabulary.toml").read_text("utf-8"))
_TOO_LIKE_LETTERS = ("w", "t", "mw", "kp", "ps", "mkp")
_THOUSAND = "1000 "  # before a unit
_TIMES = re.compile(
    r"[x×*·] ?(?:1[,. ]?000\b|10³|10\^3)|\b10(?:³|\^3)|(?<=[\[(])1,?000 ?[x×]?(?= ?[lNi])|(?:in )?thousands(?: of)?"
)


def _fold(text: str) -> str:
    return folded(text.replace("ı", "i"))


def _spaced(text: str) -> str:
    """A database's `inputSpeedRpm` as words."""
    return re.sub(r"(?<=[a-z]{4})(?=[A-Z])", " ", text)


def _pattern(words: str) -> re.Pattern[str]:
    parts = (rf"\b{_fold(word)}\b" if word[0] == "=" else _fold(word) for word in words.split(", "))
    return re.compile("|".join(parts))


_TOPICS = {topic: _pattern(words) for topic, words in _DATA["topics"].items()}
_REMARKS = {remark: _pattern(words) for remark, words in _DATA["remarks"].items()}
_UNITS = {unit: unit for kind in _KINDS.values() for unit in kind.suffixes if unit not in _TOO_LIKE_LETTERS}
_UNITS |= {other: unit for unit, others in _DATA["units"].items() for other in others.split(", ")}


@dataclass(frozen=True)
class Meaning:
    """A column of our tables, and how makers head it."""

    name: str
    kind: str = ""
    symbols: str = ""
    says: tuple[list[str], ...] = ()
    unless: tuple[str, ...] = ()
    by_unit: bool = False

    def has_symbol_in(self, text: str) -> bool:
        return any(map(self.has_symbol, symbols_in(text)))

    def has_symbol(self, symbol: str) -> bool:
        known = self.symbols.split(", ") if symbol and self.symbols else []
        return any(symbol.startswith(one[:-1]) if one[-1] == "*" else symbol == one for one in known)

    def scale(self, unit: str) -> float | None:
        """The size of a printed unit in this column's own; None if it measures something else."""
        if unit.startswith(_THOUSAND):
            return (single := self.scale(unit.removeprefix(_THOUSAND))) and 1000 * single
        unit = "lb" if (self.kind, unit) == ("mass", "lbs") else unit
        return _KINDS[self.kind].suffixes.get(unit) if self.kind else None


MEANINGS = {name: Meaning(name, **entry) for name, entry in _DATA["columns"].items()}


@lru_cache(maxsize=4096)
def topics_in(text: str) -> frozenset[str]:
    words = _fold(_spaced(re.sub(r"(?<=\w)- (?=[a-z])", "", text)))
    return frozenset(topic for topic, pattern in _TOPICS.items() if pattern.search(words))


def remarks_in(text: str) -> set[str]:
    return {remark for remark, pattern in _REMARKS.items() if pattern.search(_fold(text))}


def _bare(text: str) -> str:
    """Without a remark such as `(n1 = 1450 rpm)`, whose unit is not the column's."""
    text = _spaced(unmarked(_TIMES.sub("", text[:200])))
    text = unicodedata.normalize("NFKC", text).replace("−", "-").replace("_", " ")
    return re.sub(r"\(?\b\w{1,3},?\s*=\s*\d[\d.,]*[^()\[\],;]*\)?", " ", text).strip()


@lru_cache(maxsize=4096)
def unit_in(text: str) -> str:
    """The unit in brackets, or else at the end of a header cell; empty if there is none."""
    text = _bare(text)
    words = re.split(r"[\s,]+", text)
    ends = ["".join(words[-count:]) for count in (3, 2, 1)]
    for candidate in (*re.findall(r"[\[(]([^\[\]()]+)[\])]", text), *ends, text.rpartition("/")[2]):
        spelling = re.sub(r"[\s.·⋅*^]|(?<=[a-z])-(?=[a-z])", "", candidate.lower())
        is_letter = candidate.strip() == "n" and len(words) == 1
        if spelling in _UNITS and not is_letter and not (spelling == "min" and len(words) > 1):
            return _UNITS[spelling]
    return ""


def multiplied(unit: str, texts: Iterable[str]) -> str:
    """The unit of a torque or a force, or a thousand of it if the heading says so, as `lb-in x 1000` does."""
    is_load = unit in TORQUE.suffixes or unit in FORCE.suffixes
    return _THOUSAND + unit if is_load and any(map(_TIMES.search, texts)) else unit


def is_unit(text: str) -> bool:
    """Whether it is a unit and no more."""
    return len(text) > 1 and " " not in text and bool(unit_in(text)) and not text[0].isdigit()


def units_in(text: str) -> list[str]:
    """Those of a title's clauses, as in `Torque, Nm, at 1400 rpm`."""
    return [unit for part in (text, *re.split(r"[,;] | (?=at |bei |à |при )", text[:200])) if (unit := unit_in(part))]


@lru_cache(maxsize=4096)
def symbols_in(text: str) -> tuple[str, ...]:
    """What may be a symbol in a header cell: its start, less the unit, and a short word after a name."""
    start = re.sub(r"\d\)\s*$", "", re.split(r"[\[(=/,]", _bare(text))[0])
    words = [re.sub(r"[\W_]", "", word.lower()) for word in start.split()]
    if len(words) > 1 and unit_in(start):
        words.pop()
    short = [word for word in words if len(word) < 6 and re.search(r"\d", word)]
    return ("".join(words), *short) if len("".join(words)) < 10 else tuple(short)


def is_known(text: str) -> bool:
    """Whether it has a word, a unit or a symbol that heads columns."""
    return bool(topics_in(text) or unit_in(text)) or any(one.has_symbol_in(text) for one in MEANINGS.values())
