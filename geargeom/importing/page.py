"""A page as words with their places, whatever kind of file it came from."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

_RULE_CONTRAST = 16  # grey levels between a rule, or the edge of a tint, and what lies beside it


class Box(NamedTuple):
    """In the page's pixels, from its top left corner."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        return (self.top + self.bottom) / 2

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def overlap(self, other: "Box") -> float:
        """How far the two lie over each other from left to right; less than zero is the gap between them."""
        return min(self.right, other.right) - max(self.left, other.left)


def around(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


@dataclass(frozen=True)
class Word:
    """A word, or the words of one cell. `doubt` says why the text may be misread. A workbook knows the `number`."""

    text: str
    box: Box
    doubt: str = ""
    number: float | None = None
    other: str = ""  # a second reading that differs
    suffix: str = ""  # what was printed after the text: a letter's ISO class, or a figure's unit
    parts: tuple["Word", ...] = field(default=(), compare=False)  # the words that were joined into it


def joined(first: Word, second: Word) -> Word:
    return Word(f"{first.text} {second.text}", around((first.box, second.box)), first.doubt or second.doubt)


@dataclass(frozen=True, eq=False)
class Page:
    """`grey` is the upright page as an array. A worksheet has none, and each of its words is a whole cell."""

    file: str
    number: int
    words: tuple[Word, ...]
    grey: Any = None
    scanned: bool = False
    title: str = ""  # a worksheet's name

    @property
    def place(self) -> str:
        return f"{self.file}, page {self.number}"

    @cached_property
    def _blank(self) -> Any:
        """The page with its words painted out, which leaves rules and tints."""
        blank = self.grey.copy()
        for word in self.words:
            left, top, right, bottom = (max(round(edge), 1) for edge in word.box)
            patch = blank[top - 1 : bottom + 1, left - 1 : right + 1]
            if patch.size:
                patch[:] = np.median(np.concatenate([patch[0], patch[-1], patch[:, 0], patch[:, -1]]))
        return blank

    def _is_crossed(self, strip: Box, axis: int) -> bool:
        if self.grey is None:
            return False
        left, top, right, bottom = (max(round(edge), 0) for edge in strip)
        patch = self._blank[top : bottom + 1, left : right + 1]
        return bool(patch.size) and bool(np.ptp(np.median(patch, axis=axis)) > _RULE_CONTRAST)

    def has_level_rule(self, strip: Box) -> bool:
        """Whether a rule, or the edge of a tint, runs through the strip from left to right."""
        return self._is_crossed(strip, 1)

    def has_upright_rule(self, strip: Box) -> bool:
        return self._is_crossed(strip, 0)
