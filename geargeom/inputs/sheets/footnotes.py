"""The mark of a footnote, which is no part of the figure or the header that it follows."""

import re
import unicodedata

_RAISED = r"⁽?[¹²³⁴⁵⁶⁷⁸⁹][⁰¹²³⁴⁵⁶⁷⁸⁹]?[⁾)]?|\*{1,3}\)?|[†‡]"
_SQUARED = re.compile(r"(kg|t|lb)[\s.·⋅*-]*(c?m|ft|in)$", re.I)
_MARK = re.compile(rf"(?<![⁻⁰¹²³⁴⁵⁶⁷⁸⁹*-])(?:{_RAISED}|\((?:\*+|(?:[Nn]ot[ae] ?)?[1-9])\))(?![\w*])")
_FOOTNOTE = re.compile(rf"({_RAISED}|\(\*+\)|\(?[1-9]\)|[Nn]ot[ae] ?[1-9])[\s:.-]*(\w.*)", re.S)


def _key(mark: str) -> str:
    return re.sub(r"[()\sA-Za-z]", "", unicodedata.normalize("NFKC", mark))


def split_marks(text: str) -> tuple[str, list[str]]:
    """The text without its marks, and those as `1` or `*`. The powers in `min⁻¹` and `kg·m²` are none."""
    marks = []
    for found in reversed(list(_MARK.finditer(text))):
        before = text[: found.start()]
        closes_a_bracket = before.count("(") > before.count(")") and not found[0].startswith("(")
        mark = found[0].removesuffix(")") if closes_a_bracket else found[0]
        if before.strip() and not (mark == "²" and _SQUARED.search(before)):
            marks.append(_key(mark))
            text = before + text[found.start() + len(mark) :]
    return text.strip(), marks[::-1]


def unmarked(text: str) -> str:
    """Without its marks. On a printed page they may also stand on the line, as in `45 1)`, or follow each other."""
    return re.sub(r"(?<=\S)(?:\s+[1-9]\))+$", "", split_marks(re.sub(r"(?<=⁾)(?=[¹²³⁴⁵⁶⁷⁸⁹⁽])", " ", text))[0])


def footnote(text: str) -> tuple[str, str] | None:
    """The mark and the words of a line that is a footnote."""
    found = _FOOTNOTE.fullmatch(text[:300])
    return (_key(found[1]), found[2]) if found else None
