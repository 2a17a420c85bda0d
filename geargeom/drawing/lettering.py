"""How wide text is. PDF and SVG embed Liberation Sans. DXF asks for Arial, which has the same widths."""

from functools import lru_cache

from geargeom.drawing.scripts import font, font_of, is_right_to_left, joined

NOTE = FIGURE = 2.5  # this and the next are heights of capitals on paper, from ISO 3098
HEADING = 3.5
CAPITAL = 1409 / 2048  # of the font size
DESCENT = 0.3  # of a capital's height
_OTHER = 0.78  # font sizes, generous: a letter that our fonts lack
_WIDE = 1.05  # an East Asian one


@lru_cache(maxsize=4096)
def _advance(character: str) -> float:
    if name := font_of(character):
        return font(name).stringWidth(character, 1) / CAPITAL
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
