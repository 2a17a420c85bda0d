"""What a tag or a label of a company's title block means. The words are in vocabulary.toml."""

import re
import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

from geargeom.inputs.quantities import folded

OLD = "OLD"  # the key of a place whose text is about another drawing, and for which we have no value
_NUMBER = re.compile(r"\b(no|n o|nr|nro|num|n|numero|nbr)\b")
_WRAPPING = re.compile(r"\{[\d.,]*\}$|^\$PRP(SHEET)?:|^(TB|TITLEBLOCK|FC|SW)[-_:]|\([^)]*\)$", re.I)
_HISTORY = re.compile(r"(rev|revision|revisao|r)\d+\w*|rev(ision)?(date|desc|description|by|note)\d*")
_RATIO = re.compile(r"\d+([.,]\d+)? ?: ?\d+([.,]\d+)?")
_PLACEHOLDER = re.compile(r"[<\[{#%$]+([^<>\[\]{}#%$]+)[>\]}#%$]*")


@cache
def vocabulary() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("vocabulary.toml").read_text(encoding="utf-8"))


def _spelling(text: str) -> str:
    joined = _NUMBER.sub("number", folded(text.replace("#", " no"))).replace(" ", "")
    return re.sub(r"^(dwg|drg|drw|doc|drawing|sheet|rev|tag|part)(no|nr|num)$", r"\1number", joined)


@cache
def _keys() -> dict[str, str]:
    return {_spelling(word): key for key, words in vocabulary()["values"].items() for word in words.split(",")}


def label_key(text: str) -> str:
    """Empty if the text is no label that we know. One in two languages, as `Escala / Scale`, is known by either."""
    if len(text) > 60 or _PLACEHOLDER.fullmatch(text.strip()):
        return ""
    spellings = (_spelling(_WRAPPING.sub("", part.strip())) for part in (text, *text.split("/")))
    return next((_keys()[spelling] for spelling in spellings if spelling in _keys()), "")


def tag_key(tag: str) -> str:
    """Of an attribute. Rows of an earlier drawing's revisions, as `REV2_DATE`, are OLD."""
    return label_key(tag) or (OLD if _HISTORY.fullmatch(_spelling(tag)) else "")


def placeholder_key(text: str) -> str:
    """Of a text that stands for a value, as `<title>`, `${DATE}` and `1:1` do."""
    if found := _PLACEHOLDER.fullmatch(text.strip()):
        return label_key(found[1])
    return "SCALE" if _RATIO.fullmatch(text.strip()) else ""


def split_label(text: str) -> tuple[str, str]:
    """The label at the start of `Scale 1:1` or `Drawn: AB`, and the value after it. Both are empty if it has none."""
    for found in re.finditer(r"[:.]\s*(?=\S)|\s+(?=\d|_)", text[:40]):
        label = text[: found.end()].rstrip()
        if label_key(label) not in ("", "OTHER", "SHEET_COUNT") and not label_key(text):
            return label, text[found.end() :]
    return "", ""
