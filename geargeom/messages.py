"""Messages that refer to an input. Each front spells the reference its own way: as a flag, a key, a column or a label.

A reference is marked with Unicode noncharacters, so it survives formatting and joining. Whatever hands text to a user
passes it through `spelt`, which also words its citations. Results and JSON take it through `filed`.
"""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from geargeom.citations import as_filed, has_citations, worded

_FIELD = re.compile("\ufdd0([^\ufdd1]*)\ufdd1")
_TERMINAL = re.compile("\ufdd2([^\ufdd3]*)\ufdd3")


def mention(field: str) -> str:
    """A reference to the input called `field`, for use inside a message."""
    return f"\ufdd0{field}\ufdd1"


def terminal_only(text: str) -> str:
    """Advice that names a command, with its leading space. The page leaves it out."""
    return f"\ufdd2{text}\ufdd3"


def flag(field: str) -> str:
    return f"--{field.replace('_', '-')}"


class Front(NamedTuple):
    """How one front names an input, and whether its user can run commands."""

    name: Callable[[str], str] = flag
    has_terminal: bool = True
    cites_lines: bool = True  # in its JSON; the page shows its JSON to a person


COMMAND_LINE = Front()


class _Filed(str):
    """A result's text, which cites lines. It keeps its citations, so that it can still be `spelt` for a person."""

    cited: str


def spelt(text: str, front: Front = COMMAND_LINE) -> str:
    """`text` as a user of `front` reads it."""
    if text.isascii() and type(text) is str:
        return text
    text = _with_inputs(text.cited if isinstance(text, _Filed) else text, front)
    return worded(text) if has_citations(text) else text


def filed(text: str, front: Front = COMMAND_LINE) -> str:
    """`text` as a result holds it: its inputs spelt for `front`, and its citations as lines of the source."""
    if text.isascii():
        return text
    text = _with_inputs(text, front)
    if not has_citations(text):
        return text
    result = _Filed(as_filed(text))
    result.cited = text
    return result


def _with_inputs(text: str, front: Front) -> str:
    if "\ufdd2" in text:
        text = _TERMINAL.sub(lambda match: match[1] if front.has_terminal else "", text)
    if "\ufdd0" in text:
        text = _FIELD.sub(lambda match: front.name(match[1]), text)
    return text


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def first_few(names: Sequence[str], most: int) -> str:
    listed = ", ".join(names[:most])
    return f"{listed} and {len(names) - most} more" if len(names) > most else listed
