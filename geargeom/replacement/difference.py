"""One difference between two units, as work on site, and the scale by which such work is ranked."""

from dataclasses import dataclass, field

from geargeom.catalog.legend import Grade
from geargeom.drawing.words import MARKS
from geargeom.numbers import figure
from geargeom.records import Record
from geargeom.replacement.fixture import Fixture
from geargeom.spec.values import weakest

SAME_MM = 0.5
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

Value = float | str | None


def effort(kind: str, amount: float = 0) -> float:
    fixed, rate = EFFORT[kind]
    return fixed + rate * abs(amount)


def mm(value: float) -> str:
    """A length without its sign, as a fitter would give it."""
    return f"{round(abs(value), 1):g} mm"


def shown(value: Value) -> str:
    """One side of a difference, for a table."""
    return "-" if value is None else value if isinstance(value, str) else figure(value) if value else "0"


@dataclass(frozen=True)
class Difference(Record):
    """With no `work`, the two units agree. `doubt` is set where that rests on an inferred or assumed dimension."""

    what: str
    old: Value
    new: Value
    work: str = ""
    grade: Grade = "printed"
    doubt: str | None = None
    _effort: float = field(default=0, repr=False)

    @property
    def mark(self) -> str:
        return MARKS.get(self.grade, "")


@dataclass(frozen=True)
class Pair:
    """The old unit, and a new one in its place."""

    old: Fixture
    new: Fixture

    def difference(
        self, what: str, values: tuple[Value, Value], grades: tuple[Grade, Grade], work: str = "", points: float = 0
    ) -> Difference:
        named = zip((self.old.name, self.new.name), grades, strict=True)
        unsure = [f"{grade} for {name}" for name, grade in named if grade in MARKS]
        doubt = f"Rests on a dimension that is {' and '.join(unsure)}: measure it, or have the maker confirm it."
        return Difference(what, *values, work, weakest(*grades), doubt if unsure else None, points)
