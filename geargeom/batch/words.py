"""The words of a list's headers and cells, in one spelling whatever their language."""

import re
import tomllib
from functools import cache, lru_cache
from importlib.resources import files

from geargeom.inputs.quantities import folded

HEADERS = tomllib.loads(files("geargeom.batch").joinpath("headers.toml").read_text(encoding="utf-8"))
VALUES = tomllib.loads(files("geargeom.batch").joinpath("values.toml").read_text(encoding="utf-8"))
_USUAL = {other: word.split() for word, others in HEADERS["words"].items() for other in others}
_REVISION = re.compile(r"\b(rev|revision|revisao) ?([a-z]|[0-9]{1,2})\b")
_PHRASES = {other: phrase for phrase, others in HEADERS["phrases"].items() for other in others}
_PHRASE = re.compile(rf"\b({'|'.join(_PHRASES)})\b", re.I)

Words = frozenset[str]


def rephrased(header: str) -> str:
    return _PHRASE.sub(lambda found: _PHRASES.get(found[0].lower(), found[0]), header)


@lru_cache(maxsize=8192)
def words(text: str) -> Words:
    typed = folded(rephrased(text)).split()
    return frozenset(word for one in typed for word in _USUAL.get(one, (one,))).difference(HEADERS["fillers"])


@lru_cache(maxsize=8192)
def main_words(text: str) -> Words:
    """Without those that seldom change a header's meaning, as in `Required power rev B`."""
    return words(_REVISION.sub(" ", folded(rephrased(text)))).difference(HEADERS["soft"])


@cache
def _phrases(kind: str) -> frozenset[Words]:
    return frozenset(map(words, HEADERS[kind]))


def is_among(text: str, kind: str) -> bool:
    """Whether a header is one of those that headers.toml lists under `kind`."""
    return words(text[:200]) in _phrases(kind)


def has_word(text: str, kind: str) -> bool:
    """Whether a text has one of the words that headers.toml lists under `kind`."""
    return not words(text[:400]).isdisjoint(HEADERS[kind])


def says(text: str, kind: str) -> bool:
    """Whether a cell holds just one of the values that values.toml lists under `kind`."""
    return len(text) < 20 and _spelling(text) in VALUES[kind]


_spelling = lru_cache(maxsize=8192)(folded)
