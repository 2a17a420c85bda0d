"""What a certified drawing says of one unit, before any of it is applied."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from geargeom.errors import InputError
from geargeom.records import Record
from geargeom.spec.unit import Unit
from geargeom.spec.values import Dim

Action = Literal["", "move", "add", "remove"]
REMOVED = "removed"  # the value of a hole that the drawing does not have
GRAVITY = tuple(f"centre of gravity {axis}" for axis in "xyz")
MOST_CHANGE = 4  # times; a confirmed value further from ours is a slip of decimal mark or unit


def usual_spelling(name: str) -> str:
    """One spelling for a name in words. Not for a letter, whose case is its meaning."""
    return " ".join(name.lower().replace("_", " ").replace("-", " ").replace("center", "centre").split())


def is_name(letter: str) -> bool:
    """Whether the column `letter` holds a name in words. `mass_kg` and `compact-2.P` are a catalogue's columns."""
    words = usual_spelling(letter)
    return words in ("mass", "oil") or (
        " " in words and "." not in words and words not in ("mass kg", "oil l") and len(words) > 8
    )


@dataclass(frozen=True)
class Confirmation(Record):
    """One thing that a certified drawing settled: a letter, a named size, a fit, or the `hole` of a `mount`."""

    name: str
    value: float | str
    drawing: str
    mount: str = ""
    hole: int | None = None

    @property
    def text(self) -> str:
        value = self.value if isinstance(self.value, str) else f"{self.value:g}"
        return f"{self.name} = {value} ({self.drawing})"


@dataclass(frozen=True)
class HoleRow:
    """A row of a hole table. What is None stays as it is. `where` names the row in a message."""

    where: str
    drawing: str
    mount: str  # empty for the face that carries the unit
    number: int | None
    action: Action
    xyz: tuple[float | None, ...]
    polar: tuple[float, float] | None  # a circle's diameter, and degrees on it
    diameter: float | None
    tapped: bool
    depth: float | None
    form: tuple[tuple[str, str], ...] = ()  # the options that the row is tied to

    def is_for(self, unit: Unit) -> bool:
        """Whether a unit with settled options has the row's form."""
        options = {"position": 1, "input": "shaft"} | unit.options
        return all(usual_spelling(str(options.get(option, ""))) == usual_spelling(value) for option, value in self.form)

    def error(self, problem: str) -> InputError:
        return InputError(f"{self.where}: {problem}", "confirmed")


@dataclass(frozen=True, eq=False)
class Confirmed:
    """The user's values by the letters that `show` prints, or by name; fits by name; and holes.

    `drawings` holds the drawing of each value that names one, and `source` stands for the rest.
    """

    values: Mapping[str, float]
    source: str
    fits: Mapping[str, str] = field(default_factory=dict)
    holes: tuple[HoleRow, ...] = ()
    drawings: Mapping[str, str] = field(default_factory=dict)

    @property
    def names(self) -> tuple[str, ...]:
        return (*self.values, *self.fits)

    def of(self, name: str) -> Confirmation:
        return Confirmation(name, self.fits.get(name) or self.values[name], self.drawings.get(name) or self.source)

    def dim(self, name: str, ours: float | None, unit: str, meaning: str = "") -> Dim:
        """The value of `name`, unless it is too far from `ours` to be believed."""
        given = self.values[name]
        if ours and not 1 / MOST_CHANGE < given / ours < MOST_CHANGE:
            known = f"the catalogue has {ours:g} ({meaning})" if meaning else f"ours is {ours:g}"
            raise InputError(
                f"The confirmed {name} of {unit} is {given:g}, where {known}."
                " Check the letter, the decimal mark, and that it is in mm.",
                "confirmed",
            )
        return Dim(given, "confirmed", name if meaning else "", self.of(name).drawing)
