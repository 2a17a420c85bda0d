"""Text in other scripts than Latin: which font has a letter, and right-to-left text as a PDF must be given it.

A PDF shows glyphs from left to right as they come, whereas a browser or a CAD program joins and orders letters itself.
"""

import re
import unicodedata
from functools import cache
from itertools import groupby
from pathlib import Path

from reportlab.pdfbase.ttfonts import TTFont

FONTS = ("LiberationSans", "DejaVuSans")  # the second is for the letters that the first lacks
_PRESENTATION_FORMS = (*range(0xFB50, 0xFC00), *range(0xFE80, 0xFEFD))
_TATWEEL = "\u0640"
_LAM_ALEF = re.compile("\u0644[\u0622\u0623\u0625\u0627]|.", re.S)
_MIRRORED = str.maketrans("()[]{}<>«»", ")(][}{><»«")


def font_file(name: str) -> Path:
    return Path(__file__).with_name("writers") / "fonts" / f"{name}.ttf"


@cache
def font(name: str) -> TTFont:
    return TTFont(name, font_file(name))


@cache
def font_of(character: str) -> str | None:
    """The first of our fonts that has it."""
    return next((name for name in FONTS if ord(character) in font(name).face.charToGlyph), None)


def is_east_asian(character: str) -> bool:
    return "\u2e80" <= character <= "\ud7af" or "\uf900" <= character <= "\ufaff" or "\uff00" <= character <= "\uffef"


def is_embedded(character: str) -> bool:
    """Whether a PDF can show it with no font of the viewer's."""
    return font_of(character) is not None


def is_right_to_left(text: str) -> bool:
    return not text.isascii() and any(unicodedata.bidirectional(one) in ("R", "AL") for one in text)


@cache
def _forms() -> dict[tuple[str, str], str]:
    """By an Arabic letter or ligature and its place in a word, as Unicode names it: the character of that shape."""
    found = {}
    for code in _PRESENTATION_FORMS:
        place, *letters = unicodedata.decomposition(chr(code)).split() or [""]
        found["".join(chr(int(letter, 16)) for letter in letters), place.strip("<>")] = chr(code)
    return found


def joined(text: str) -> str:
    """Each Arabic letter in the shape that its neighbours give it."""
    forms = _forms()
    units = _LAM_ALEF.findall(text)
    letters = [index for index, unit in enumerate(units) if unicodedata.category(unit[0]) != "Mn"]
    plain = [" ", *(units[index] for index in letters), " "]

    def links(first: str, second: str) -> bool:
        reaches = first == _TATWEEL or (first, "initial") in forms
        return reaches and (second == _TATWEEL or (second, "final") in forms)

    for index, before, own, after in zip(letters, plain, plain[1:], plain[2:], strict=False):
        if links(before, own):
            place = "medial" if links(own, after) else "final"
        else:
            place = "initial" if links(own, after) else "isolated"
        shaped = forms.get((own, place), own)
        units[index] = shaped if all(map(is_embedded, shaped)) else own
    return "".join(units)


def _levels(text: str) -> list[int]:
    """After Unicode's bidirectional algorithm, for one line with no embedding codes. An odd level runs leftward."""
    names = {"L": "L", "R": "R", "AL": "R", "EN": "N", "AN": "N", "ES": "s", "CS": "s", "ET": "t", "NSM": "m"}
    kinds = "".join(names.get(unicodedata.bidirectional(one), " ") for one in text)
    kinds = re.sub("(.)m+", lambda found: found[1] * len(found[0]), kinds)
    base = next((kind for kind in kinds if kind in "LR"), "L")
    kinds = re.sub("t*N+(sN+)*t*", lambda found: "N" * len(found[0]), kinds)  # a number, with its signs
    kinds = re.sub("L[^R]*", lambda found: found[0].replace("N", "L"), base + kinds) + base
    sides = kinds.replace("N", "R")
    for gap in re.finditer("[^LR]+", sides):
        side = sides[gap.end()] if sides[gap.start() - 1] == sides[gap.end()] else base
        kinds = kinds[: gap.start()] + side * len(gap[0]) + kinds[gap.end() :]
    return [{"L": 0 if base == "L" else 2, "R": 1, "N": 2}[kind] for kind in kinds[1:-1]]


def visual(text: str) -> str:
    """`text` as its glyphs stand from left to right."""
    if not is_right_to_left(text):
        return text
    shaped = joined(text)
    pairs = zip(_levels(shaped), shaped, strict=True)
    glyphs = [(level, one.translate(_MIRRORED) if level == 1 else one) for level, one in pairs]
    for least in (2, 1):
        runs = [(turned, list(run)) for turned, run in groupby(glyphs, lambda glyph: glyph[0] >= least)]  # noqa: B023
        glyphs = [glyph for turned, run in runs for glyph in (run[::-1] if turned else run)]
    return "".join(one for _, one in glyphs)
