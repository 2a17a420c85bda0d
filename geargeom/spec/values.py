"""The values that a Spec is made of: graded dimensions, vectors and simple volumes. Millimetres throughout."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

from geargeom.catalog.legend import GRADES, UNCERTAIN, Grade
from geargeom.citations import as_filed


def weakest(*grades: Grade) -> Grade:
    """The least certain of `grades`."""
    return max(grades, key=GRADES.index)


def _joined(first: str, second: str, separator: str) -> str:
    if not first or not second or first == second:
        return first or second
    parts: dict[str, str] = {}
    for part in filter(None, (*first.split(separator), *second.split(separator))):
        parts.setdefault(as_filed(part), part)
    return separator.join(parts.values())


@dataclass(frozen=True, slots=True)
class Dim:
    """A number with the grade of its meaning and its origin.

    Arithmetic keeps the weakest grade and spells the formula in `letter`, so `H - h` stays traceable.
    `note` carries the erratum, if the cell has one.
    """

    value: float
    grade: Grade
    letter: str = ""
    source: str = ""
    note: str = ""

    @property
    def uncertain(self) -> bool:
        """Whether this must be marked wherever it appears."""
        return self.grade in UNCERTAIN

    @property
    def sources(self) -> tuple[str, ...]:
        """Each of the citations that arithmetic has joined."""
        return tuple(filter(None, self.source.split("; ")))

    @property
    def errata(self) -> tuple[str, ...]:
        return tuple(filter(None, self.note.split(" | ")))

    def at_best(self, grade: Grade) -> Dim:
        """The same number, graded no better than `grade`: for a sound cell used in a doubtful way."""
        return Dim(self.value, weakest(self.grade, grade), self.letter, self.source, self.note)

    def _term(self, bracket: bool) -> str:
        text = self.letter or f"{self.value:g}"
        return f"({text})" if bracket and any(sign in text for sign in "+−") else text

    def _with(self, other: Dim | float, sign: str, value: float) -> Dim:
        second = other if isinstance(other, Dim) else Dim(other, self.grade)
        formula = f"{self._term(sign in '·/')}{sign}{second._term(sign != '+')}"
        return Dim(
            value,
            weakest(self.grade, second.grade),
            formula if self.letter or second.letter else "",
            _joined(self.source, second.source, "; "),
            _joined(self.note, second.note, " | "),
        )

    def __add__(self, other: Dim | float) -> Dim:
        return self._with(other, "+", self.value + float(other))

    def __sub__(self, other: Dim | float) -> Dim:
        return self._with(other, "−", self.value - float(other))

    def __mul__(self, other: Dim | float) -> Dim:
        return self._with(other, "·", self.value * float(other))

    def __truediv__(self, other: Dim | float) -> Dim:
        return self._with(other, "/", self.value / float(other))

    __radd__ = __add__
    __rmul__ = __mul__

    def __float__(self) -> float:
        return float(self.value)


def assumed(value: float, rule: str) -> Dim:
    """A dimension that the catalogue does not give; `rule` says how we chose it."""
    return Dim(value, "assumed", source=rule)


@dataclass(frozen=True, slots=True)
class Vec:
    """A point or a direction."""

    x: float
    y: float
    z: float

    @property
    def xyz(self) -> tuple[float, float, float]:
        return (self.x, self.y, self.z)

    @property
    def length(self) -> float:
        return math.hypot(self.x, self.y, self.z)

    def __add__(self, other: Vec) -> Vec:
        return Vec(self.x + other.x, self.y + other.y, self.z + other.z)

    def __sub__(self, other: Vec) -> Vec:
        return Vec(self.x - other.x, self.y - other.y, self.z - other.z)

    def __mul__(self, factor: Dim | float) -> Vec:
        k = float(factor)
        return Vec(self.x * k + 0.0, self.y * k + 0.0, self.z * k + 0.0)  # + 0.0 turns -0.0 into 0.0

    def __neg__(self) -> Vec:
        return self * -1

    def dot(self, other: Vec) -> float:
        return self.x * other.x + self.y * other.y + self.z * other.z

    def cross(self, other: Vec) -> Vec:
        return Vec(
            self.y * other.z - self.z * other.y + 0.0,
            self.z * other.x - self.x * other.z + 0.0,
            self.x * other.y - self.y * other.x + 0.0,
        )


ORIGIN = Vec(0, 0, 0)
X = Vec(1, 0, 0)
Y = Vec(0, 1, 0)
Z = Vec(0, 0, 1)


@dataclass(frozen=True, slots=True)
class Box:
    """An axis-parallel box. Any two opposite corners may be given; they are stored as least and greatest."""

    low: Vec
    high: Vec

    def __post_init__(self) -> None:
        a = self.low.xyz
        b = self.high.xyz
        object.__setattr__(self, "low", Vec(*map(min, a, b)))
        object.__setattr__(self, "high", Vec(*map(max, a, b)))

    @property
    def size(self) -> Vec:
        return self.high - self.low

    @property
    def bounds(self) -> Box:
        return self

    @property
    def corners(self) -> tuple[Vec, Vec]:
        return self.low, self.high


@dataclass(frozen=True, slots=True)
class Cylinder:
    """A cylinder between the centres of its two ends."""

    start: Vec
    end: Vec
    diameter: float

    @property
    def bounds(self) -> Box:
        axis = self.end - self.start
        reach = Vec(*(self.diameter / 2 * math.sqrt(max(0.0, 1 - (c / axis.length) ** 2)) for c in axis.xyz))
        ends = Box(self.start, self.end)
        return Box(ends.low - reach, ends.high + reach)


Volume = Box | Cylinder


def bounds(volumes: Iterable[Volume]) -> Box:
    """The box around all of `volumes`."""
    corners = [corner.xyz for volume in volumes for corner in volume.bounds.corners]
    return Box(Vec(*map(min, *corners)), Vec(*map(max, *corners)))


@dataclass(frozen=True, slots=True)
class Turn:
    """A rotation about the origin by right angles, given as where the unit's own X, Y and Z point afterwards."""

    x: Vec = X
    y: Vec = Y
    z: Vec = Z

    def __call__(self, v: Vec) -> Vec:
        return self.x * v.x + self.y * v.y + self.z * v.z

    @property
    def inverse(self) -> Turn:
        return Turn(*(Vec(*column) for column in zip(self.x.xyz, self.y.xyz, self.z.xyz, strict=True)))

    @staticmethod
    def upright(up: Vec) -> Turn:
        """The turn that makes the unit's own axis `up` point along +Z. It keeps X, or else Y, where it was."""
        return (Turn(Y.cross(up), Y, up) if up.x else Turn(X, up.cross(X), up)).inverse
