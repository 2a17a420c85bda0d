"""A sheet's words and numbers in its language. The words are in phrases/."""

from dataclasses import dataclass

from geargeom import numbers
from geargeom.catalog.legend import Grade
from geargeom.citations import LANGUAGES, worded
from geargeom.drawing.phrases import phrases
from geargeom.spec.values import Dim

MARKS: dict[Grade, str] = {"inferred": "*", "assumed": "**"}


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
        return self.number(dim.value, decimals) + MARKS.get(dim.grade, "")

    def scale(self, scale: float) -> str:
        return f"{self.number(scale)}:1" if scale > 1.001 else f"1:{self.number(1 / scale)}"
