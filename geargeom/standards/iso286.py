"""ISO 286 limits and fits: shafts d to u, holes D to U, grades 5 to 11, up to 500 mm."""

import re
from dataclasses import dataclass
from typing import Literal

from geargeom.errors import InputError
from geargeom.numbers import deviation_mm
from geargeom.standards.tables import Row, covers, row_for, rows, span

FitKind = Literal["clearance", "transition", "interference"]

_CLEARANCE_LETTERS = ("d", "e", "f", "g", "h")
_TRANSITION_LETTERS = ("k", "m", "n")
LETTERS = (*_CLEARANCE_LETTERS, "js", *_TRANSITION_LETTERS, "p", "r", "s", "u")
GRADES = range(5, 12)


@dataclass(frozen=True)
class Limits:
    """A tolerance zone. `tolerance_class` is None for one given as limits or as measured."""

    nominal_mm: float
    upper_um: float
    lower_um: float
    tolerance_class: str | None = None

    @property
    def max_mm(self) -> float:
        return round(self.nominal_mm + self.upper_um / 1000, 6)

    @property
    def min_mm(self) -> float:
        return round(self.nominal_mm + self.lower_um / 1000, 6)

    @property
    def deviations(self) -> str:
        """As on a drawing, in millimetres: `+0.035/+0.013`."""
        return f"{deviation_mm(self.upper_um)}/{deviation_mm(self.lower_um)}"

    def __str__(self) -> str:
        if self.tolerance_class:
            return f"{self.nominal_mm:g} {self.tolerance_class} ({self.deviations})"
        if self.upper_um == self.lower_um:
            return f"{self.max_mm:.10g}"
        return f"{self.nominal_mm:g} {self.deviations}"


@dataclass(frozen=True)
class Fit:
    """A hole on a shaft. A negative clearance is an interference."""

    hole: Limits
    shaft: Limits

    @property
    def min_clearance_um(self) -> float:
        return round((self.hole.min_mm - self.shaft.max_mm) * 1000, 3)

    @property
    def max_clearance_um(self) -> float:
        return round((self.hole.max_mm - self.shaft.min_mm) * 1000, 3)

    @property
    def kind(self) -> FitKind:
        if self.min_clearance_um >= 0:
            return "clearance"
        return "interference" if self.max_clearance_um <= 0 else "transition"


def fit(nominal_mm: float, hole_class: str, shaft_class: str) -> Fit:
    return Fit(limits(nominal_mm, hole_class), limits(nominal_mm, shaft_class))


def limits(nominal_mm: float, tolerance_class: str) -> Limits:
    """The zone of a class: capitals are holes (`H7`), small letters shafts (`m6`)."""
    letter, grade = _split(tolerance_class)
    grades = row_for("iso286_it_grades", nominal_mm)
    deviations = row_for("iso286_shaft_deviations", nominal_mm)
    if grades is None or deviations is None:
        sizes = span("iso286_it_grades")
        raise InputError(f"{nominal_mm:g} mm is outside the ISO 286 tables ({sizes}). Give a size in that range.")
    width = int(grades[f"IT{grade}_um"])
    upper: float
    if letter == "j":
        if (row := row_for("iso286_j6", nominal_mm)) is None:
            sizes = span("iso286_j6")
            raise InputError(f"j6 is tabulated {sizes}, not for {nominal_mm:g} mm. Use js6 or give the limits.")
        upper = int(row["upper_um"])
    elif letter.lower() == "js":
        upper = width / 2 if width % 2 else width // 2
    elif letter in _CLEARANCE_LETTERS:
        upper = int(deviations[f"{letter}_es_um"])
    elif letter.lower() in _CLEARANCE_LETTERS:
        upper = width - int(deviations[f"{letter.lower()}_es_um"])
    elif letter.islower():
        upper = width + (0 if letter == "k" and grade >= 8 else int(deviations[f"{letter}_ei_um"]))
    else:
        upper = _tight_hole_upper(nominal_mm, letter, grade, grades, deviations)
    return Limits(nominal_mm, upper, upper - width, f"{letter}{grade}")


def _split(tolerance_class: str) -> tuple[str, int]:
    match = re.fullmatch(r"([A-Za-z]{1,2})([0-9]{1,2})", tolerance_class.strip())
    if not match:
        raise InputError(f"{tolerance_class!r} is not a tolerance class. Write one like H7 or m6.")
    letter = match[1].upper() if match[1][0].isupper() else match[1]
    grade = int(match[2])
    if (letter, grade) != ("j", 6) and (letter.lower() not in LETTERS or grade not in GRADES):
        raise InputError(
            f"Class {tolerance_class} is not in the ISO 286 tables here. They hold shafts "
            f"{' '.join(LETTERS)}, the same holes in capitals, grades {GRADES[0]} to {GRADES[-1]}, "
            "and j6. Give the limits instead, like 140 -0.01/-0.03."
        )
    return letter, grade


def _tight_hole_upper(nominal_mm: float, letter: str, grade: int, grades: Row, deviations: Row) -> int:
    """Holes K to U mirror their shafts, shifted in the fine grades so that P7/h6 equals H7/p6."""
    for row in rows("iso286_exceptions"):
        if row["class"] == f"{letter}{grade}" and covers(row, nominal_mm):
            return int(row["upper_um"])
    mirrored = -int(deviations[f"{letter.lower()}_ei_um"])
    if float(grades["over_mm"]) == 0:
        return mirrored
    if grade <= (8 if letter.lower() in _TRANSITION_LETTERS else 7):
        return mirrored + int(grades[f"IT{grade}_um"]) - int(grades[f"IT{grade - 1}_um"])
    if letter == "K":
        raise InputError(f"ISO 286 does not define K{grade} over 3 mm. Use K8 or finer, or JS{grade}.")
    return 0 if letter == "N" else mirrored
