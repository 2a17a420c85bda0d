"""The user's own figures, in place of those of our screening rules."""

import re
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from geargeom.errors import InputError
from geargeom.inputs import quantities as q
from geargeom.inputs.values import Parsed
from geargeom.messages import mention

_FIGURE = q.Kind("", {}, 0.0001, 10_000)
_BETWEEN_PAIRS = re.compile(r"[;,\s]\s*(?=[A-Za-z][\w-]{0,60}\s?=)")
_MAX_TEXT = 1000


class _Named(dict[str, float]):
    """Shown as it is typed."""

    def __str__(self) -> str:
        return "; ".join(f"{figure}={value:g}" for figure, value in self.items())


def _read(known: Sequence[str], typed: Any, name: str) -> dict[str, float]:
    """A mapping, or texts like `name=value`. One text may hold several, as a cell or a drive file's key must."""
    if not isinstance(typed, Mapping):
        texts = [str(text) for text in (typed if isinstance(typed, (list, tuple)) else [typed])]
        pieces = (piece for text in texts for piece in _BETWEEN_PAIRS.split(text) if piece.strip())
        pairs = [piece.partition("=") for piece in pieces] if sum(map(len, texts)) <= _MAX_TEXT else []
        if not pairs or not all(sign for _, sign, _ in pairs):
            raise InputError(f"Write {mention(name)} as NAME=VALUE, like torsion_safety_factor=3.", name)
        typed = {figure.strip(): value.strip(" ;") for figure, _, value in pairs}
    return _Named({q.choice(key, list(known), name): q.quantity(value, _FIGURE, name) for key, value in typed.items()})


def named_figures(known: Sequence[str]) -> Parsed:
    """The value of a Field that sets any of the figures in `known`."""
    return Parsed(partial(_read, known), repeated=True, metavar="NAME=VALUE")
