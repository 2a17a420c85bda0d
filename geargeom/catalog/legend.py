"""Legends: what each letter of each dimension table means, and how sure we are."""

from dataclasses import dataclass
from typing import Literal

from geargeom.catalog.table import Table

Grade = Literal["confirmed", "printed", "derived", "inferred", "assumed"]
GRADES: tuple[Grade, ...] = ("confirmed", "printed", "derived", "inferred", "assumed")  # surest first
UNCERTAIN: tuple[Grade, ...] = ("inferred", "assumed")  # marked wherever they appear


@dataclass(frozen=True)
class Letter:
    """One letter of one table. Templates ask for the `role`. `TDN.G` borrows that table's cell for the same size."""

    letter: str
    role: str
    meaning: str
    grade: Grade
    evidence: str


def read_legend(table: Table) -> dict[str, list[Letter]]:
    """The letters of each dimension table."""
    table.require("tables", "letter", "role", "meaning", "grade")
    legends: dict[str, list[Letter]] = {}
    for row in table:
        grade = row.choice("grade", GRADES)
        letter = Letter(row.text("letter"), row.text("role"), row.text("meaning"), grade, row.text("evidence"))
        for name in row.text("tables").split():
            legends.setdefault(name, []).append(letter)
    return legends
