"""The dimension's letter in a column's heading, with its ISO class, and the doubt that a scan leaves on it."""

import re
import unicodedata
from dataclasses import replace

from geargeom.importing.headings import Heading
from geargeom.importing.page import Word
from geargeom.importing.vocabulary import topics_in, unit_in
from geargeom.inputs.sheets.footnotes import unmarked

_LETTER = re.compile(r"[A-Za-zΑ-ωА-я]{1,3}\d{0,2}'?(?:[-–][^\W\d_]\d?|@[\d.]+-[\d.]+)?")
_CLASS = re.compile(r"(?:[E-HJKNe-hjkmnp]|js|JS)(?:[5-9]|1[01])")
_FUSED = re.compile(rf"^([Øø⌀∅]?[A-Za-z]\d?)(?={_CLASS.pattern}$)")  # a class printed as an index
_INDICES = str.maketrans("lI|Oo", "11100")


def _class_in(words: list[Word]) -> str:
    """The ISO class that follows a letter, as in `D H7`, `d (k6)`, or on the line under it."""
    found = re.search(rf"[\s(\[]({_CLASS.pattern})\b", " ".join(word.text for word in words))
    return found[1] if found and not any(word.doubt for word in words) else ""


def _is_under_letter(heading: Heading) -> bool:
    """Whether the lowest cell stands right under a diameter's letter, and so is its class."""
    if len(heading.own) < 2:
        return False
    above, foot = heading.own[-2:]
    is_close = foot.box.y - above.box.y < 3.5 * max(above.box.height, foot.box.height)
    return is_close and bool(re.fullmatch(r"[Øø⌀∅]?\s?[A-Za-z]\d?|[Øø⌀∅]", above.text))


def _bare(text: str) -> str:
    """Without its count of holes, its sign for a diameter, its footnote, unit and class."""
    text = unicodedata.normalize("NFKC", re.sub(r"\s*\d\)$|\s*[\[(].*", "", unmarked(text)))
    text = re.sub(r"^(?:(?:\d{1,2}|n) ?[-x×] ?)?[Øø⌀∅Φφ]\s*(?=\w)|^\d{1,2} ?[-x×] ?(?=[^\W\d])|^n-(?=d)", "", text)
    return re.sub(r" (?=\d$)| (mm|in|[A-Za-z]\d{1,2})$", "", text)


def _on_scan(text: str, word: Word) -> tuple[str, str]:
    """The likelier letter where strokes and rings may be letters or digits, and its doubt."""
    doubt = f"It reads as '{text}'."
    if re.fullmatch(r"[1I|]\d(-[1I|]\d)?", text):
        return re.sub(r".(\d)", r"l\1", text), doubt
    if re.fullmatch(r"[A-Za-z][lI|Oo]", text) and text != "No":
        return text[0] + text[1].translate(_INDICES), doubt
    if word.other and _bare(word.other.lstrip("[(|")) != text:
        return text, word.doubt or f"It reads as '{text}' and as '{word.other}'."
    return text, word.doubt or ("A scan hardly tells l from I." if text in ("l", "I") else "")


def _beside_words(heading: Heading) -> Word | None:
    """The letter at either end of a worded heading of a length, such as `Hub length G (mm)`."""
    found = re.fullmatch(r"(.*?)[\s,]+[\[(]?(?:mm|in)\.?[\])]?", heading.text[-80:])
    words = re.findall(r"\w+", found[1]) if found else []
    ends = [word for word in (*words[-1:], *words[:1]) if re.fullmatch(r"[A-Za-z]\d?", word)]
    if len(words) < 2 or len(ends) != 1 or not heading.own:
        return None
    return Word(ends[0], heading.own[-1].box, next((word.doubt for word in heading.own if word.doubt), ""))


def letter_in(heading: Heading, is_scanned: bool) -> Word | None:
    """The lowest header cell that is a dimension's letter. Its `suffix` is the class."""
    heading = Heading([replace(word, text=_FUSED.sub(r"\1 ", word.text)) for word in heading.own], heading.shared)
    for word in reversed(heading.own[-4:]):
        text = _bare(word.text)
        if word is heading.own[-1] and _CLASS.fullmatch(text) and _is_under_letter(heading):
            continue
        text, doubt = _on_scan(text, word) if is_scanned else (text, word.doubt)
        if _LETTER.fullmatch(text) and text != "mm" and not topics_in(text) and not (unit_in(text) and len(text) > 1):
            return Word(text, word.box, doubt, suffix=_class_in(heading.own[heading.own.index(word) :]))
    return _beside_words(heading)
