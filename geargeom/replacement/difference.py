"""One difference between two units, as work on site, and the scale by which such work is ranked."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from geargeom.catalog.legend import Grade
from geargeom.drawing.words import MARKS
from geargeom.numbers import figure, trimmed
from geargeom.records import Record
from geargeom.replacement.fixture import Fixture
from geargeom.spec.values import weakest

SAME_MM = 0.5
NOTICED_MM = 5  # of growth; less is within what an envelope knows
# Our own points of effort: a fixed part, and a part for each mm, hole or per cent. They rank; they are no cost.
EFFORT = {
    "check": (0.25, 0.0),
    "packer": (1.0, 0.01),
    "adapter": (3.0, 0.01),
    "stool": (6.0, 0.01),
    "lower base": (10.0, 0.02),
    "drill": (2.0, 0.25),
    "plug": (0.0, 0.25),
    "extend base": (1.0, 0.01),
    "input hub": (1.5, 0.0),
    "output hub": (3.0, 0.0),
    "move hub": (2.0, 0.05),
    "turn shaft": (6.0, 0.0),
    "new shaft": (9.0, 0.0),
    "shift motor": (0.25, 0.01),
    "raise motor": (1.0, 0.01),
    "lower motor": (4.0, 0.01),
    "motor base": (12.0, 0.0),
    "upend motor": (20.0, 0.0),
    "motor": (6.0, 0.0),
    "mating flange": (5.0, 0.0),
    "arm": (1.0, 0.01),
    "room": (0.25, 0.005),
    "speed": (0.0, 0.5),
    "fan": (0.5, 0.0),
    "water": (5.0, 0.0),
    "cooler": (10.0, 0.0),
}
_FITS = {"heavy work": 6, "moderate work": 3, "light work": 0}  # from so many points for the heaviest job

Value = float | str | None


class Work(NamedTuple):
    """What has to be done on site, and its points of effort. The default is none."""

    text: str = ""
    effort: float = 0

    def for_change(self, what: str, old: Value = None, new: Value = None) -> "Difference":
        return Difference(what, old, new, self.text, effort=self.effort)


def work(kind: str, text: str, amount: float = 0) -> Work:
    fixed, rate = EFFORT[kind]
    return Work(text, fixed + rate * abs(amount))


def distance(value: float) -> str:
    """A length without its sign, as a fitter would give it."""
    return f"{trimmed(abs(value), 1)} mm"


@dataclass(frozen=True)
class Difference(Record):
    """With no `work`, the two units agree. `doubt` is set where that rests on an inferred or assumed dimension."""

    what: str
    old: Value
    new: Value
    work: str = ""
    grade: Grade = "printed"
    doubt: str | None = None
    effort: float = 0  # our own points; a candidate's are their sum

    @property
    def mark(self) -> str:
        return MARKS.get(self.grade, "")

    def row(self) -> tuple[str, str, str, str]:
        """For a table: what, old, new and the work."""
        old, new = (figure(one) if isinstance(one, int | float) else one or "-" for one in (self.old, self.new))
        return self.what + self.mark, old, new, self.work or "none"


def class_of_fit(jobs: Sequence[Difference]) -> str:
    heaviest = max((one.effort for one in jobs), default=0)
    if heaviest <= EFFORT["check"][0]:
        return "checks only"
    return next(name for name, points in _FITS.items() if heaviest >= points)


class Pair(NamedTuple):
    """The old unit, and a new one in its place."""

    old: Fixture
    new: Fixture

    def difference(self, what: str, values: Sequence[Value], grades: Sequence[Grade], work: Work) -> Difference:
        """`values` and `grades` are those of the old unit, then the new."""
        old, new = values
        unsure = [f"{grade} for {unit.name}" for unit, grade in zip(self, grades, strict=True) if grade in MARKS]
        doubt = f"Rests on a dimension that is {' and '.join(unsure)}: measure it, or have the maker confirm it."
        return Difference(what, old, new, work.text, weakest(*grades), doubt if unsure else None, work.effort)
