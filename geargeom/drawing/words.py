"""A sheet's words and numbers in its language. The words are in phrases/."""

import re
from dataclasses import dataclass

from geargeom import numbers
from geargeom.catalog.header_units import is_in_inches
from geargeom.catalog.legend import Grade
from geargeom.citations import LANGUAGES, has_citations, worded
from geargeom.drawing.phrases import phrases
from geargeom.drawing.proposals import is_proposal
from geargeom.drawing.translations import translated
from geargeom.spec.values import Dim

MARKS: dict[Grade, str] = {"inferred": "*", "assumed": "**"}


def mark_of(dim: Dim) -> str:
    return "" if is_proposal(dim) else MARKS.get(dim.grade, "")


def has_mark(text: str) -> bool:
    """Whether a figure in `text` is marked as inferred or assumed."""
    return re.search(r"\w\*", text) is not None


def exact_decimals(dim: Dim, decimals: int = 2) -> int:
    """An inch size is not rounded, or the limits of a fit would be read from the wrong figure."""
    needs_more = decimals == 2 and round(dim.value, 2) != round(dim.value, 4)
    return 4 if needs_more and is_in_inches(dim.value) else decimals


@dataclass(frozen=True)
class Words:
    lang: str = "en"

    def __call__(self, key: str, /, **values: str | float) -> str:
        """The phrase `key`, with `values` filled in."""
        texts = {name: value if isinstance(value, str) else self.number(value) for name, value in values.items()}
        return worded(phrases()[key][LANGUAGES.index(self.lang)].format(**texts), self.lang)

    def name(self, english: str) -> str:
        """A name that a template or a caller chose: translated if we know it, else as it is."""
        return phrases()[english][LANGUAGES.index(self.lang)] if english in phrases() else english

    def text(self, english: str) -> str:
        """Notes, descriptions and citations, which templates and catalogues word in English."""
        text = translated(worded(english, self.lang), self.lang)
        return text if has_citations(english) else re.sub(r"(?<=\d)\.(?=\d)", self.point, text)  # not in page 4.2

    @property
    def point(self) -> str:
        """The decimal mark."""
        return "." if self.lang == "en" else ","

    def number(self, value: float, decimals: int = 2) -> str:
        """With no trailing zeros, as a dimension is written."""
        return numbers.trimmed(value, decimals).replace(".", self.point)

    def figure(self, value: float) -> str:
        """A load or a rating, to three significant digits or more."""
        return numbers.figure(value, 3).replace(".", self.point)

    def marked(self, dim: Dim, decimals: int = 2) -> str:
        return self.number(dim.value, exact_decimals(dim, decimals)) + mark_of(dim)

    def scale(self, scale: float) -> str:
        return f"{self.number(scale)}:1" if scale > 1.001 else f"1:{self.number(1 / scale)}"
