"""What a title says for the rows under it: a size, a ratio, an input speed, a motor's power."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import replace

from geargeom.importing.cells import Line, is_figure
from geargeom.importing.page import Box, Page, Word
from geargeom.importing.vocabulary import MEANINGS, remarks_in, topics_in, unit_in
from geargeom.inputs.delimited import readings

_RPM = r"(\d[ .,]?\d{3}|\d{2,3})(?![\d.,]*\d)"
_SPEED = re.compile(rf"(?<![a-z])n\s?[^\s2a=]?\s*[=:]\s*{_RPM}", re.IGNORECASE)
_PER_MINUTE = r"r\.?p\.?m|(?:1|r|U|tr|rev|giri|obr)?/min|min|об"
_SPEED_WITH_UNIT = re.compile(rf"(?<![\w.,≤<]){_RPM}\s*(?:{_PER_MINUTE})", re.IGNORECASE)
_MOTOR = re.compile(r"(?:P\w{0,3}\s*=\s*)?(\d[\d.,]*)\s*(kW|hp|cv|кВт)\b.{0,15}", re.IGNORECASE)
_NAME = re.compile(
    r"(?<![\w.])(\d?[^\W\d_][\w.]{0,7}?[ -]?\d{1,4}(?:[.,/]\d{1,3}\b)?[^\W\d_]?(?:-\d{1,4})?)(?![\w=]|\s*=)"
)
_STANDARDS = re.compile(r"(ISO|DIN|IEC|EN|AGMA|NEMA|IP|IE|VG|CLP|GG|GJL|GJS|SAE|AISI)\b|[MS]\d$|(SF|FS|FB) ?\d[.,]")
_SPAN = re.compile(r"\b([A-ZА-Я]{1,6})[ -]?(\d+) ?(?:[-–…÷]|\.{2,3}|to|bis|à|a) ?\1[ -]?(?!\2\b)\d")  # of several sizes
_SENTENCE = 8  # words

Parser = Callable[[str], str]


def speed_in(text: str) -> str:
    """The input speed that a title or a heading states, in whole rpm."""
    text = unicodedata.normalize("NFKC", text[:200])
    topics = topics_in(text)
    found = _SPEED.search(text)
    if not found and remarks_in(text) & {"over", "under"}:
        return ""
    if not found and not {"output", "most"} & topics and not re.search("[≤<]", text):
        found = _SPEED_WITH_UNIT.search(text)
    if not found and {"input", "speed"} <= topics:
        found = re.search(rf"(?<![\w.,]){_RPM}", text)
    return re.sub(r"\D", "", found[1]) if found else ""


def motor_in(text: str) -> str:
    """The power in kW of a title such as `P1 = 0.37 kW`."""
    found = _MOTOR.fullmatch(unicodedata.normalize("NFKC", text[:60]))
    powers = readings(found[1]) if found else {}
    if not found or not powers:
        return ""
    return f"{min(powers.values()) * (MEANINGS['motor_kw'].scale(unit_in(found[2])) or 1):.4g}"


def ratio_in(text: str) -> str:
    """The ratio of a title such as `Nominal ratio 10/1` or `i = 12,5`."""
    found = re.fullmatch(r"(\D{1,40}?)[ =:]+(?:1[:/])?(\d{1,4}(?:[.,]\d{1,2})?)(?: ?[:/] ?1)?", text)
    is_ratio = found and ("ratio" in topics_in(found[1]) or ("=" in text and found[1] in ("i", "iN", "u")))
    return found[2].replace(",", ".") if found and is_ratio else ""


def size_in(text: str) -> str:
    """A designation in capitals, such as `R37` or `NMRV 050`, or what follows the word for a size."""
    text = unicodedata.normalize("NFKC", text[:200])
    if _SPAN.search(text):
        return ""
    for found in _NAME.finditer(text):
        name = found[1]
        letters = re.sub(r"[\W\d_]", "", name)
        is_symbol = (
            len(name) < 3
            or re.fullmatch(r"\D\d\D", name)
            or any(one.has_symbol(name.lower()) for one in MEANINGS.values() if len(name) < 4)
        )
        is_symbol = is_symbol or bool(re.match(r"\s*°", text[found.end() :]))
        if letters.isupper() and not is_symbol and not _STANDARDS.match(name) and not topics_in(letters):
            return name
    named = re.search(r"(\w+)[ :]+(\d{1,4}[A-Z]?)(?:$|[,;]|\s+(?!to\b|bis\b|[-–…]))", text)
    return named[2] if named and "size" in topics_in(named[1]) else ""


def _phrases(line: Line) -> Iterable[Word]:
    """Its cells, and then each with the figure that follows it, as in `Size | 30`."""
    yield from line.cells
    for label, value in zip(line.cells, line.cells[1:], strict=False):
        if is_figure(value) and len(line.figures) <= 2:
            yield replace(value, text=f"{label.text} {value.text}", number=None, other="")


def stated(parser: Parser, lines: Iterable[Line]) -> Word | None:
    """What the lowest of these lines states. It keeps a doubt only if the two readings differ in that.

    A sentence may name an oil or a steel, so its size gives way to that of a title close over it.
    """
    held = None
    reach = -math.inf
    for line in sorted(lines, key=lambda line: -line.y):
        if held and line.y < reach:
            break
        for cell in _phrases(line):
            reach = line.y - 6 * cell.box.height
            if found := parser(cell.text):
                is_agreed = bool(cell.other) and parser(cell.other) == found
                word = Word(found, cell.box, "" if is_agreed else cell.doubt)
                if parser is not size_in or len(re.findall(r"\b[^\W\d]{2,}\b", cell.text)) < _SENTENCE:
                    return word
                held = held or word
    return held


def in_sheet_name(parser: Parser, page: Page) -> Word | None:
    found = parser(page.title)
    return Word(found, Box(0, 0, 0, 0)) if found else None


def completed(size: Word, beside: Iterable[Word]) -> Word:
    """A title may leave a place open, as `A.B100` does, which a label such as `A2B..` beside the rows fills."""
    found = re.fullmatch(r"([^\W\d]+\.[^\W\d]+)(\d.*)", size.text)
    for label in beside if found else ():
        if found and not label.doubt and (filled := re.fullmatch(rf"({found[1]})[A-Z]?\.*", label.text)):
            return replace(size, text=filled[1] + found[2])
    return size
