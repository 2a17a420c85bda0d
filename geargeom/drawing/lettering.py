"""How wide text is. DXF asks for Arial, PDF uses Helvetica, and the two have the same widths."""

from functools import lru_cache

from reportlab.pdfbase import pdfmetrics

from geargeom.drawing.scripts import is_embedded, is_latin, is_right_to_left, joined, other_font

NOTE = 1.8  # this and the next are heights of capitals on paper, from ISO 3098
FIGURE = HEADING = 2.5
CAPITAL = 0.718  # of the font size
DESCENT = 0.3  # of a capital's height
_OTHER = 0.78  # font sizes, generous: a letter that our fonts lack
_WIDE = 1.05  # an East Asian one


@lru_cache(maxsize=4096)
def _advance(character: str) -> float:
    if is_latin(character):
        return pdfmetrics.stringWidth(character, "Helvetica", 1) / CAPITAL
    if is_embedded(character):
        return other_font().stringWidth(character, 1) / CAPITAL
    return (_OTHER if character < "\u2e80" else _WIDE) / CAPITAL


@lru_cache(maxsize=4096)
def width(text: str, height: float) -> float:
    return sum(map(_advance, joined(text) if is_right_to_left(text) else text)) * height


def wrapped(text: str, height: float, room: float) -> list[str]:
    """`text` in lines no wider than `room`. A no-break space joins words, and one too long for a line is cut."""
    lines = [""]
    for word in text.split(" "):
        longer = f"{lines[-1]} {word}" if lines[-1] else word
        if not lines[-1] or width(longer, height) <= room:
            lines[-1] = longer
        else:
            lines.append(word)
        while width(lines[-1], height) > room and len(lines[-1]) > 1:
            long = lines.pop()
            cut = max(1, sum(width(long[:end], height) <= room for end in range(1, len(long))))
            lines += [long[:cut], long[cut:]]
    return [line.replace("\u00a0", " ") for line in lines]
